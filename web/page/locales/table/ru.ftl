## The table of parts, and exports

filter-parts = Отбор изделий
only-gaps = Только с пропусками
gap = нет значения
columns = Столбцы { $shown }/{ $all }
all-columns = Показать все
no-columns = Скрыть все
part-count =
    { $all ->
        [0] В файле нет изделий.
        [one] { $all } изделие
        [few] { $all } изделия
       *[many] { $all } изделий
    }
parts-shown = Показано изделий: { $shown } из { $all }
export = Экспорт
workbook = книга Excel
csv-commas = для английского Excel: запятые, 1.5
csv-semicolons = для русского Excel: точки с запятой, 1,5
not-saved = Браузер не смог сохранить файл.
