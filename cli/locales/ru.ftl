error = ошибка
warning = предупреждение
standard-input = стандартный ввод
cannot-read = файл не читается: { $cause }
no-such-file = такого файла нет
is-a-folder = это папка, а не файл
cannot-write = не удаётся вывести результат: { $cause }
not-an-address = «{ $text }» не указывает на запись: нужен номер, например 12 или part.stp#12
files = файлов: { $count }

instances =
    { $count } { $count ->
        [one] экземпляр
        [few] экземпляра
       *[many] экземпляров
    }
view-properties = Изделия и свойства
view-contexts = Контексты представлений
view-links = Связи форм
nothing = нет
