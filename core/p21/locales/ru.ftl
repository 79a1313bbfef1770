## Errors that stop reading

empty-file = файл пуст
not-step = это не файл STEP: он не начинается с ISO-10303-21;
other-format = это не файл STEP: его формат — { $format }. steplens читает текст по ISO 10303-21 (.stp, .step, .stpZ)
git-lfs-pointer = это указатель Git LFS, а не сам файл STEP. Получите файл командой «git lfs pull»
archive-without-step = в архиве zip нет файла STEP
damaged-archive = архив повреждён или оборван ({ $cause })
unpacks-too-far = при распаковке архив растёт более чем в { $ratio } раз; у настоящих моделей так не бывает. Если вы ему доверяете, распакуйте его сами
archive-encrypted = архив защищён паролем. Сначала распакуйте его
archive-method = архив сжат методом { $method }, а steplens читает только Deflate. Сначала распакуйте его
too-many-signatures = в файле больше { $limit } разных имён объектов и их сочетаний
nothing-readable = не прочитано ни одной записи: { $cause }
unknown-encoding = неизвестная кодировка «{ $name }». Попробуйте utf-8, windows-1251, windows-1252, gbk, shift_jis или euc-kr

## Problems that reading recovers from

truncated = файл оборван: в конце нет END-ISO-10303-21;
truncated-record = файл оборван: он кончается внутри записи #{ $number }
damaged-record = запись #{ $number } повреждена и пропущена: { $cause }
damaged-header = запись заголовка повреждена и пропущена: { $cause }
damaged-text = пропущен текст, который не является записью: { $cause }
missing-marker = пропущено «{ $marker }»
lone-apostrophe = апостроф внутри строки не удвоен; он прочитан как часть текста
text-before-start = текст перед ISO-10303-21; пропущен
text-after-end = текст после END-ISO-10303-21; пропущен
archive-has-more = в архиве несколько файлов STEP ({ $count }); прочитан только «{ $name }», но не { $others }. Ключ --follow читает все
archive-cut-short = архив оборван или повреждён: список его файлов утерян, поэтому части файлов может не хватать
entries-not-read = эти файлы архива повреждены, закрыты паролем или упакованы повторно и не прочитаны: { $names }. Сначала распакуйте архив
number-overflow = число выходит за пределы вещественных чисел (1,8E308) и не имеет значения
unexpected-token = ожидается { $expected }, а стоит «{ $found }»
expected-record = запись вида #1=…
expected-entity-name = имя объекта
expected-value = значение
expected-symbol = «{ $symbol }»
expected-comma = «,» или «)»
malformed-number = «{ $found }» не является числом
unclosed-string = у строки нет закрывающего апострофа
unclosed-comment = у комментария нет закрывающего */
nested-too-deep = вложенность списков больше { $limit }
string-too-long = строка длиннее { $mebibytes } МиБ
decimal-comma = в числе стоит десятичная запятая, как в 2,5, а в STEP нужна точка. Если файл записала программа, задайте в ней точку как десятичный разделитель и повторите экспорт
too-many-parts = в сложном экземпляре больше { $limit } частей
instance-number-too-large = номер экземпляра не помещается в 64 бита

## Editing

broken-utf16 = в файле есть ошибки UTF-16, эти данные были бы потеряны
cannot-repack = архив нельзя записать заново без потерь: { $cause }
text-too-long = в экранированном виде текст занимает { $length } байт, а ГОСТ Р ИСО 10303-21 допускает { $limit }. Сократите его
tar-archive = это архив tar, и правка повредила бы его. Распакуйте архив и измените сам файл STEP
entries-left-out = остальные файлы архива не вошли в результат: { $names }
