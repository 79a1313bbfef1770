## Warnings on a row

cyclic-usage = Из-за этого применения изделие входит само в себя, поэтому оно не раскрывается.
lost-component = Определение составной части отсутствует в файле или повреждено.
usage-from-mapping = В файле нет применения этой детали. Она считается компонентом, так как её форму сюда помещает отображённый элемент.
only-occurrence = только для вхождения { $path }
lost-sub-element = К вхождению, которое названо в этой связи, не ведёт ни одна цепочка применений, поэтому связь ничего не перемещает.
unknown-entity = Этого объекта нет ни в одной известной steplens схеме, поэтому атрибуты показаны по номерам.

## Rows

consequences = Следствия
rules-held = Соблюдённые правила
rules-unchecked = Правила, которые не удалось проверить
properties = Свойства
usage-properties = Данные применения
shape = Форма
shape-aspects = Элементы формы
other-objects = Прочие объекты
unowned-bodies = Тела без изделия
unowned-values = Значения без владельца
layers = Слои
unnamed-layer = (слой без имени)
hidden-layer = скрыт
no-geometry = без геометрии
general-properties = Типы свойств
geometric-contexts = Координатные пространства
other-contexts = Негеометрические контексты
parametric-contexts = Пространства параметров
other-links = Связи вне структуры сборки
see-above = (см. выше)
no-representation = нет представления
not-placed = положение не задано
shared-context = Общий для изделий: { $count }
origin-at = в { $vector } мм
component-in = { $component } в составе «{ $assembly }»

## The detail pane

about-file = О файле
contents = Состав
instance = Экземпляр
instances = Экземпляры
products = Изделия
usages = Применения
occurrences = Вхождения
contexts = Контексты
header = Заголовок
schema = Схема
time-stamp = Записан
author = Автор
organization = Организация
originating-system = Система
preprocessor = Конвертер
authorization = Разрешил
encoding = Кодировка
data-sections = Секции данных
signatures = Подписи (не проверены)
anchors = Якоря
references = Ссылки на другие файлы
product = Изделие
identifier = Идентификатор
definitions = Определения
used-in = Куда входит
usage = Применение
assembly = Сборочная единица
component = Составная часть
placement = Положение
in-root = В головной сборке
world-matrix = Положение в головной сборке, мм
property = Свойство
owner = Объект
in-part = Деталь
general-property = Тип свойства
objects-with-property = Объекты с этим свойством
value = Значение
values = Значения
in-si = В СИ
unit = Единица
representation = Представление
representations = Представления
representation-item = Элемент представления
representation-items = Элементы представления
shape-of = Форма изделия
value-of = Значение свойства
context = Контекст
context-type = Тип
dimension = Размерность
link = Связь форм
kind = Вид
frame = Система координат
operator = Оператор
associated-items = Сопоставленные элементы
matrix = Матрица преобразования, мм
attributes = Атрибуты
referenced-by = Кто ссылается
unset = не задано
derived = вычисляется
and-more = … и другие

## Several files

files = Файлы
in-file = в файле { $name }

## Values, contexts and relations

quantity = Количество
mass-each = Масса, кг
mass-in-all = Всего, кг
total-mass = Общая масса: { $mass } кг.
no-masses = Масса не задана ни у одной детали.
without-mass = В неё не вошли детали без массы ({ $count }): { $names }.
weighed-whole = Указанная в файле масса сборки учтена вместо суммы масс её деталей ({ $count }): { $names }.
bill-notes = Примечания к ведомости
assumed-densities = В расчёте использованы заданные вами плотности, которых нет в файле.
density-wanted = Задайте плотность, чтобы вычислить массу деталей, у которых известен объём.
signs = Знаком ≈ отмечены вычисленные и принятые значения, а знаками ≥ и ≳ — учитывающие не все детали.
measuring-note = Идёт расчёт по геометрии. Габариты, объёмы и суммарные массы появятся позже.
defining = определяющее
defining-means = это свойство является определением своего объекта
stands-for = Представляет
annotations = Размеры и допуски
applies-to = Относится к
annotated-geometry = Грани и рёбра
founded-in = Где находится
unfounded = нет, поэтому у элемента нет контекста
through = через
related-contexts = Связанные контексты
related-representations = Связанные представления
definitional = Определяющая
sub-element = Вложенное вхождение
placed-in = Размещён в
holds = Содержит
joined-to = Связан с
relation = Связь двух элементов
first-item = Первый
second-item = Второй
verdict = Элементы
unrelated = не связаны: их контексты ничем не соединены
related-only = связаны, но несравнимы: между их контекстами нет преобразования
comparable = связаны и сравнимы
comparable-if-assumed = сравнимы при допущении: файл связывает два контекста без преобразования, и их координаты приняты совпадающими
identity-assumed = координаты приняты совпадающими
way = Цепочка контекстов
way-number = Вхождение { $number }
starts-in = Начало
distance = Расстояние
transformation = Преобразование
millimetres = { $length } мм

## Computed figures

size-and-mass = Габариты и масса
no-density = плотность неизвестна. Её можно задать над спецификацией
own-solids = Собственные тела
own-solids-of = { $name }: собственные тела
same-shape = Совпадает по форме
computed-figures = Вычисленные характеристики
area = Площадь
centroid = Центр тяжести
face = Грань
failed-faces-heading = Грани, которые не удалось измерить: { $count }
not-measured = Не измерено
solid-not-measured = тело задано неподдерживаемым способом или не является самостоятельной формой
volume-each = Объём 1 шт.
density-used = Плотность в расчёте
volume-source = Источник объёма
density-source = Источник плотности
notes = Примечания
side-length = длина
side-width = ширина
side-height = высота

## Statements

management = Управляющие данные и связи
about = Объект
drawn-from = Исходные записи

## Search

found-numbers = По номеру
found-parts = Изделия
found-properties = Свойства и значения
found-entities = Типы объектов
found-texts = Прочий текст

## The diagram of a link

diagram-related = Связанное изделие
diagram-relating = Исходное изделие
diagram-usage-shape = Форма применения
diagram-relationship = Связь представлений
diagram-mapped-item = Отображённый элемент
diagram-map = Отображение представления
diagram-shared-context = Общий контекст
diagram-missing = записи нет или она повреждена
diagram-unreadable = не читается
diagram-swapped = указана для другой стороны
diagram-untied = сопоставлен лишь по порядку
diagram-no-unit = нет единицы длины
diagram-pairs =
    { $count } { $count ->
        [one] пара
        [few] пары
       *[many] пар
    } элементов

## The map of contexts

map-island = Группа { $number }
map-lone = Без связей с другими
map-lone-count = без связей: { $count }
map-left-out = не показаны: { $what }
map-repeat = показан повторно; Enter ведёт к основному месту
map-no-unit = без единицы
map-other-units = прочие
map-placing = размещение
map-comparing = сравнимы, без размещения
map-relating = связаны без преобразования
map-crossing = разные единицы
map-contexts =
    { $count } { $count ->
        [one] контекст
        [few] контекста
       *[many] контекстов
    }
map-islands =
    { $count } { $count ->
        [one] связная группа
        [few] связные группы
       *[many] связных групп
    }
map-parametric =
    { $count } { $count ->
        [one] пространство
        [few] пространства
       *[many] пространств
    } параметров
map-not-geometric =
    { $count } { $count ->
        [one] негеометрический контекст
        [few] негеометрических контекста
       *[many] негеометрических контекстов
    }
map-inner-placements =
    { $count } { $count ->
        [one] размещение
        [few] размещения
       *[many] размещений
    } внутри

## The editing form

form-property = Свойство
form-value = Значение
add-to-part = Добавить изделию
add-to-usage = Добавить применению
add-to-aspect = Добавить элементу формы

## Importing a table

no-headings = ни в одной строке нет заголовка «Обозначение» или «Наименование»
repeated-heading = у двух столбцов один заголовок «{ $name }»
units-without-values = для «{ $name }» есть столбец единиц, но перед ним нет столбца значений
other-part = в этом файле { $number } — не изделие «{ $name }». Возможно, таблица сделана по другой редакции
row-without-part = в строке нет ни обозначения, ни наименования
rows-disagree = в строке { $row } у того же изделия другое значение
failed-formula = формула дала ошибку { $value }
not-a-number-here = у столбца «{ $name }» есть единица, а «{ $value }» — не число вида 1250,5
fixed-column = столбец «{ $name }» изменить нельзя
cells-disagree = две ячейки строки задают одному свойству разные значения
ambiguous-row = «{ $name }» может означать { $numbers }. Укажите обозначение текстом или один из этих номеров в столбце «Экземпляр»
other-quantity-here = столбец «{ $name }» задан в { $unit }, а «{ $value }» — другая величина
unknown-unit-in-heading = неизвестная единица «{ $unit }» в заголовке «{ $name }». Собственная единица должна быть в каталоге
became-a-date = в столбце «{ $name }» дата или время { $value }: возможно, таблица сама преобразовала ввод. Введите значение заново в ячейке с текстовым форматом
uncalculated-formula = у формулы в столбце «{ $name }» нет сохранённого результата. Откройте книгу в табличном редакторе и сохраните её
unclosed-quote = двойная кавычка не закрыта и захватывает то, что идёт следом. Закройте её, а кавычки внутри текста удвойте
extra-fields = полей в строке: { $count }, а заголовков: { $headings }. Значение с разделителем, например "0,9", заключите в двойные кавычки
no-heading = у столбца { $column } со значением «{ $value }» нет заголовка. Озаглавьте столбец или очистите ячейку
table-is-a-bill = это ведомость состава (есть столбец «{ $name }»), а её числа — не свойства изделий. Импортируйте таблицу изделий, удалите столбец или назовите его «{ $marked }»
old-workbook = это книга Excel 2003 или книга с паролем. Сохраните её как XLSX или CSV
bad-workbook = книгу XLSX не удалось прочитать: { $cause }
misplaced-cell = книга повреждена: ячейка { $cell } стоит не по порядку
in-row = строка { $row }: { $cause }
other-sheet = лист «{ $name }» не прочитан: читается только «{ $taken }»
formula-gives-zero = формула в { $cell } даёт 0. Если книгу записала программа, откройте её в табличном редакторе и сохраните
about-cells = { $cause } ({ $count }): { $cells }
above-headings = строки над заголовками не прочитаны
emptied-cells = пустые ячейки оставляют значения в файле прежними
garbled-cells = ячейки вроде 7 вместо 007 или ? вместо буквы сочтены неизменёнными
may-be-another-part = обозначения взяты как есть, хотя таблица могла получить их из обозначений других изделий, как 7 из 007
computed-cells = ячейки вычисляемых столбцов не импортируются
no-input-here = здесь нет значения, которое можно изменить
no-new-value = у нового свойства должны быть наименование и значение
draft-heading = Черновик от steplens catalogue. Проверьте его и добавьте в steplens.toml.
draft-closed = true: свойство не из списка станет замечанием
draft-count = Значений: { $count }
draft-also = Встречаются также (check о них сообщит): { $kinds }
draft-compound = составное значение
draft-no-headings = нет строки хотя бы с двумя заголовками
repeated-property = «{ $name }» встречается в списке дважды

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

## The file at a glance

placeholders = Заглушки и контрольные счётчики
file-not-found = Его файл «{ $name }» отсутствует или не прочитан.
no-such-instance = в файле нет экземпляра { $place }
first-of-roots = { $count ->
    [one] в дереве ещё { $count } изделие верхнего уровня
    [few] в дереве ещё { $count } изделия верхнего уровня
   *[many] в дереве ещё { $count } изделий верхнего уровня
}
made-of = Состав
part-kinds = { $count ->
    [one] { $count } деталь
    [few] { $count } разные детали
   *[many] { $count } разных деталей
}
assembly-kinds = { $count ->
    [one] { $count } сборка
    [few] { $count } сборки
   *[many] { $count } сборок
}
other-materials = { $count ->
    [one] ещё { $count }
    [few] ещё { $count }
   *[many] ещё { $count }
}
parts-without-material = { $count ->
    [one] у { $count } детали не указан
    [few] у { $count } деталей не указан
   *[many] у { $count } деталей не указан
}
not-stated = в файле нет сведений
written-by = Записан в
import = Импорт
import-unknown = ещё не проверен: см. «Замечания»

## Measuring

form-point = точка
form-line = прямое ребро
form-circle = окружность или дуга
form-ellipse = эллипс
form-curve = кривая
form-plane = плоскость
form-cylinder = цилиндр
form-cone = конус
form-sphere = сфера
form-torus = тор
form-surface = поверхность свободной формы
form-triangles = треугольники, без точной поверхности
diameter = Диаметр
radius = Радиус
ring-radius = Радиус кольца
semi-axis = Полуось
apex-angle = Угол при вершине
edge-length = Длина
coordinates = Координаты
unreadable-face = нет данных: грань не читается
millimetres-assumed = в файле не задана, приняты миллиметры
between-triangles = по треугольникам из файла
between-centres = Между центрами
centre-to-axis = От центра до оси
centre-to-plane = От центра до плоскости
between-axes = Между осями
axis-to-plane = От оси до плоскости
between-planes = Между плоскостями
angle = Угол
parallel-angle = 0°, параллельны
either-angle = { $acute } или { $obtuse }
uncertainty-not-stated = в файле не указана

## The inspection list, and legends

sheet-inspection = Контроль
characteristic-number = №
requirement = Требование
characteristic = Характеристика
feature-count = Кол.
nominal = Номинал
lower-limit = Наим.
upper-limit = Наиб.
measured-value = Измерено
datums = Базы
with-dimension = К №
annotated-faces = Грани
no-characteristics = В файле нет размеров и допусков в виде данных.
unlisted-callouts = { $count ->
    [one] { $count } выноска только нарисована, как примечание, и в список не вошла.
    [few] { $count } выноски только нарисованы, как примечания, и в список не вошли.
   *[many] { $count } выносок только нарисованы, как примечания, и в список не вошли.
}
other-values = { $count ->
    [one] ещё { $count } значение
    [few] ещё { $count } значения
   *[many] ещё { $count } значений
}
nothing-to-measure = Нет ни тел, ни поверхностей, которые можно измерить.
figures-are-computed = Все значения, кроме заданной в файле массы, вычислены по геометрии, для одного изделия в его собственных координатах.

## Many files

finding-habit = Особенность программы
problem-column = Не прочитан
number-column = Число
si-unit-column = Единица СИ
picture-column = Изображение
no-picture = нет формы
sheet-measures = Измерения
body-of-no-part = Тело #{ $number } вне изделий
sheet-found = Найдено
entity-column = Сущность
text-column = Текст
count-column = Количество
records-found = { $count ->
    [one] Найдена { $count } запись.
    [few] Найдены { $count } записи.
   *[many] Найдено { $count } записей.
}
validation-properties = Контрольные свойства

## ESKD

sheet-specification = Спецификация
specification-of = Спецификация: { $name }
no-specification = спецификация бывает только у сборочной единицы, а здесь нет составных частей
sections-inferred = Разделы определены по структуре и наименованиям. Свойство «Раздел спецификации» задаёт раздел явно.
own-specifications = Свои спецификации, которые выводит --part, есть у: { $names }.
eskd-format = Формат
eskd-zone = Зона
eskd-position = Поз.
eskd-designation = Обозначение
eskd-name = Наименование
eskd-quantity = Кол.
eskd-note = Примечание
eskd-documents = Документация
eskd-complexes = Комплексы
eskd-assemblies = Сборочные единицы
eskd-parts = Детали
eskd-standard-items = Стандартные изделия
eskd-other-items = Прочие изделия
eskd-materials = Материалы
eskd-kits = Комплекты

materials-in-table = см. таблицу изделий
unknown-column = «{ $name }» нет ни у одного изделия. Пустой столбец добавит --new-column. Есть столбцы: { $known }
