## Why nothing could be read

at-line = строка { $line }: { $message }
empty-file = файл пуст
not-step = это не файл STEP: он не начинается с ISO-10303-21;
other-format = это не файл STEP: его формат — { $format }. steplens читает текст по ISO 10303-21 (.stp, .step, .stpZ)
git-lfs-pointer = это указатель Git LFS, а не сам файл STEP. Получите файл командой «git lfs pull»
ifc-model = это модель здания в формате IFC (схема { $schema }), а не данные STEP об изделии. Откройте её в программе для IFC
archive-without-step = в архиве zip нет файла STEP
damaged-archive = архив повреждён или оборван ({ $cause })
too-large = текст длиннее { $gigabytes } ГБ: больше steplens не читает
out-of-memory = не хватает памяти, чтобы распаковать файл
too-many-signatures = в файле больше { $limit } разных имён объектов и их сочетаний
nothing-readable = не прочитано ни одной записи: { $cause }
unknown-encoding = неизвестная кодировка «{ $name }». Попробуйте utf-8, windows-1251, windows-1252, gbk, shift_jis или euc-kr
too-many-occurrences = вхождений в сборке слишком много, чтобы перечислить их с путями: { $count }. В виде дерева она открывается

## Problems that reading goes on after

truncated = файл оборван: в конце нет END-ISO-10303-21;
truncated-record = файл оборван: он кончается внутри записи #{ $number }
damaged-record = запись #{ $number } повреждена и пропущена: { $cause }
damaged-header = запись заголовка повреждена и пропущена: { $cause }
damaged-text = пропущен текст, который не является записью: { $cause }
duplicate-number = номер #{ $number } определён повторно; используется первая запись
missing-marker = пропущено «{ $marker }»
lone-apostrophe = апостроф внутри строки не удвоен; он прочитан как часть текста
text-before-start = текст перед ISO-10303-21; пропущен
text-after-end = текст после END-ISO-10303-21; пропущен
archive-has-more = файлов STEP в архиве: { $count }; прочитан только «{ $name }»
more-problems =
    и ещё { $count } { $count ->
        [one] проблема
        [few] проблемы
       *[many] проблем
    }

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
too-many-parts = в сложном экземпляре больше { $limit } частей
instance-number-too-large = номер экземпляра не помещается в 64 бита

## Warnings on a row

false-density = Это не плотность: единица { $unit } не является отношением массы к объёму. Значение показано как записано.
reversed-link = В rep_1 указана сборочная единица, а в rep_2 — составная часть, вопреки стандарту. Преобразование обращено.
swapped-items = Каждый из двух элементов преобразования находится в представлении другого. Они переставлены.
assumed-unit = В контексте системы координат нет единицы длины. Принята единица формы самого изделия, а без неё — миллиметр.
untied-mapping = Отображённый элемент не связан со своим применением. Они сопоставлены по порядку в файле.
unreadable-transformation = Преобразование не вычисляется: система координат отсутствует, повреждена или задана другим объектом.
cyclic-usage = Из-за этого применения изделие входит само в себя, поэтому оно не раскрывается.
lost-component = Определение составной части отсутствует в файле или повреждено.
unknown-entity = Этого объекта нет ни в одной известной steplens схеме, поэтому атрибуты показаны по номерам.

## Rows

properties = Свойства
usage-properties = Свойства применения
shape = Форма
shape-aspects = Элементы формы
other-objects = Прочие объекты со свойствами
general-properties = Типы свойств
geometric-contexts = Координатные пространства
other-contexts = Негеометрические контексты
parametric-contexts = Пространства параметров
other-links = Связи вне структуры сборки
see-above = (см. выше)
missing-part = (изделие отсутствует)
damaged = повреждённая запись
external-instance = экземпляр в другом файле
no-value = нет значения
no-representation = нет представления
empty-text = (пусто)
not-placed = положение не задано
only-frames = без геометрии, { $frames }
shared-context = Общий для изделий: { $count }
true = да
false = нет
unknown = неизвестно

solids =
    { $count } { $count ->
        [one] тело
        [few] тела
       *[many] тел
    }
surfaces =
    { $count } { $count ->
        [one] поверхность
        [few] поверхности
       *[many] поверхностей
    }
faces =
    { $count } { $count ->
        [one] грань
        [few] грани
       *[many] граней
    }
curves =
    { $count } { $count ->
        [one] кривая
        [few] кривые
       *[many] кривых
    }
points =
    { $count } { $count ->
        [one] точка
        [few] точки
       *[many] точек
    }
frames =
    { $count } { $count ->
        [one] система координат
        [few] системы координат
       *[many] систем координат
    }
mapped-items =
    { $count } { $count ->
        [one] отображённый элемент
        [few] отображённых элемента
       *[many] отображённых элементов
    }
items =
    { $count } { $count ->
        [one] элемент
        [few] элемента
       *[many] элементов
    }

identity = без смещения
move = перенос { $vector } мм
turn = поворот { $angle }° вокруг { $axis }
mirror = отражение по { $axis }
scale = масштаб ×{ $factor }
origin-at = в { $vector } мм
component-in = { $component } в составе «{ $assembly }»
kind-transformation = преобразование
kind-association = ассоциация
kind-relationship = связь
kind-mapping = отображённый элемент
meaning-transformation = форма составной части входит в форму сборочной единицы
meaning-association = элементы сопоставлены попарно, положение не задаётся
meaning-relationship = две формы связаны без преобразования

## The detail pane

about-file = О файле
contents = Состав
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
designation = Обозначение
name = Наименование
description = Описание
identifier = Идентификатор
category = Категория
version = Версия
definition = Определение
definitions = Определения
life-cycle-stage = Стадия жизненного цикла
used-in = Куда входит
usage = Применение
assembly = Сборочная единица
component = Составная часть
designator = Позиционное обозначение
placement = Положение
in-root = В головной сборке
world-matrix = Положение в головной сборке, мм

property = Свойство
owner = Объект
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
uncertainty = Погрешность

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
