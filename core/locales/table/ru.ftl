## Tables and exports. Excel takes at most 31 characters as the name of a sheet.

sheet-parts = Изделия
sheet-bill = Спецификация
sheet-findings = Замечания
table-too-large = таблица изделий заняла бы больше { $megabytes } МБ
sheet-too-large = на листе помещается не больше { $rows } строк и { $columns } столбцов. Экспортируйте в CSV
property-column = { $name } (свойство)
unit-column = единица

level = Уровень
mass-source = Источник массы
mass-stated = задана
mass-computed = плотность × объём
mass-rolled-up = сумма составных частей
mass-partial = неполная сумма

finding-file = Файл
finding-severity = Важность
finding-message = Замечание
finding-rule = Правило
finding-line = Строка
finding-record = Запись
finding-attribute = Атрибут
finding-clause = Пункт
finding-mend = Как исправить
finding-note = Примечание
finding-group = Группа
finding-consequence = Следствие
severity-error = ошибка
severity-warning = предупреждение
severity-note = примечание
