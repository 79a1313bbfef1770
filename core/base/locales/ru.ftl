## Errors that stop reading

at-line = строка { $line }: { $message }
too-large = текст длиннее { $gigabytes } ГБ: больше steplens не читает
out-of-memory = не хватает памяти, чтобы прочитать файл

## Editing

