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
unpacks-too-far = при распаковке архив растёт более чем в { $ratio } раз; у настоящих моделей так не бывает. Если вы ему доверяете, распакуйте его сами
archive-encrypted = архив защищён паролем. Сначала распакуйте его
archive-method = архив сжат методом { $method }, а steplens читает только Deflate. Сначала распакуйте его
out-of-memory = не хватает памяти, чтобы прочитать файл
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
string-too-long = строка длиннее { $mebibytes } МиБ
decimal-comma = в числе стоит десятичная запятая, как в 2,5, а в STEP нужна точка. Если файл записала программа, задайте в ней точку как десятичный разделитель и повторите экспорт
too-many-parts = в сложном экземпляре больше { $limit } частей
instance-number-too-large = номер экземпляра не помещается в 64 бита

## Settings of a check

bad-settings = настройки записаны неверно: { $cause }
unknown-rule = правила «{ $id }» нет. Их список выводит «steplens rules»
repeated-requirement = требование { $id } задано дважды
requirement-without-subject = в требовании «{ $id }» нужно указать либо property, либо field
unknown-quantity = «{ $name }» — не величина. Попробуйте mass, length, area, volume или density
bad-pattern = «{ $pattern }» — не регулярное выражение: { $cause }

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

consequences = Следствия
rules-held = Соблюдённые правила
rules-unchecked = Правила, которые не удалось проверить
properties = Свойства
usage-properties = Данные применения
shape = Форма
shape-aspects = Элементы формы
other-objects = Прочие объекты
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

## Several files, and questions that have no answer

no-step-files = среди них нет файлов STEP
missing-file = нет файла «{ $name }», на который дана ссылка
unreadable-part = файл «{ $name }» не читается: { $cause }
no-such-instance = в файле нет записи #{ $number }
not-an-item = #{ $number } не элемент представления, а { $entity }
not-a-date = «{ $text }» не является датой. Запишите её как 2024-03-05 или 05.03.2024
bill-too-long = в многоуровневой спецификации было бы больше { $limit } строк. Запросите сводную
files = Файлы
in-file = в файле { $name }

## Values, contexts and relations

material = Материал
quantity = Количество
mass-each = Масса, кг
mass-in-all = Всего, кг
total-mass = Общая масса: { $mass } кг.
no-masses = Масса не задана ни у одной детали.
without-mass = В неё не вошли детали без массы ({ $count }): { $names }.
computed-mass = Знаком ≈ отмечена масса, вычисленная по плотности и объёму.
significant-digits = значащих цифр: { $count }
defining = определяющее
defining-means = это свойство является определением своего объекта
stands-for = Представляет
annotations = Размеры и допуски
applies-to = Относится к
founded-in = Где находится
unfounded = нет, поэтому у элемента нет контекста
through = через
given-by-item = задана для элемента
given-by-representation = задана представлением
given-by-context = задана контекстом
related-contexts = Связанные контексты
related-representations = Связанные представления
definitional = Определяющая
sub-element = Вложенное вхождение
kind-same-shape = та же форма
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
way = Цепочка контекстов
way-number = Вхождение { $number }
starts-in = Начало
distance = Расстояние
transformation = Преобразование
millimetres = { $length } мм

## Statements

management = Управляющие данные и связи
about = Объект
drawn-from = Исходные записи
relationship = Связь
will-use = Будет содержать
will-be-used-in = Войдёт в
names-occurrence = Выделяет вхождение
named-in = Выделено как вхождение в
shares-shape = Геометрически связано с
replaced-by = Заменяется на
replaces = Заменяет
tool-for = Инструмент для
made-with = Изготавливается с помощью
made-from = Изготавливается из
stock-for = Заготовка для
approved-by = { $what }, { $people }
no-such-date = несуществующая дата ({ $numbers })
from = с { $from }
until = по { $to }
from-to = с { $from } по { $to }
serial-numbers = заводские номера { $range }
lot = партия { $lot }
topic-approval = Утверждение
topic-person = Лицо
topic-organization = Организация
topic-project = Проект
topic-date = Дата
topic-time = Время
topic-period = Период
topic-event = Событие
topic-document = Документ
topic-medium = Форма документа
topic-security = Гриф
topic-certification = Сертификация
topic-contract = Договор
topic-action = Действие
topic-method = Метод
topic-request = Запрос
topic-solution = Решение
topic-status = Состояние
topic-resource = Ресурс
topic-effectivity = Применяемость
topic-ineffectivity = Не применяется
topic-substitute = Допустимая замена
topic-group = Группа
topic-class = Класс
topic-language = Язык
topic-translation = Перевод
topic-identifier = Идентификатор
topic-name = Наименование
topic-description = Описание
topic-external-name = Внешнее имя
topic-external-definition = Внешнее определение
topic-attribute = Атрибут
topic-location = Местоположение
topic-address = Адрес
topic-type = Тип
topic-position = Должность
topic-experience = Опыт
topic-qualification = Квалификация
topic-material = Материал
topic-occurrence-of = Вхождение элемента
topic-part-of = Часть элемента
topic-identified-item = Элемент представления
topic-source = Происхождение
topic-category = Категория
topic-context = Контекст
topic-protocol = Прикладной протокол

## Words that the standards and the practices fix. Any other is shown as the file has it

term-approved = утверждено
term-not-yet-approved = ещё не утверждено
term-disapproved = отклонено
term-withdrawn = отозвано
term-creator = автор
term-design-owner = держатель подлинника
term-design-supplier = разработчик
term-part-supplier = поставщик
term-id-owner = владелец обозначения
term-classification-officer = ответственный за гриф
term-creation-date = дата создания
term-classification-date = дата присвоения грифа
term-release-date = дата выпуска
term-start-date = дата начала
term-request-date = дата запроса
term-approver = утверждающий
term-owner = владелец
term-additional-context = дополнительный контекст
term-part-definition-type = тип определения изделия
term-external-document-id-and-location = обозначение и место внешнего документа
term-document-source = источник документа
term-alias = другое обозначение
term-mandatory = обязательный
term-informative = справочный
term-unclassified = несекретно
term-classified = засекречено
term-confidential = конфиденциально
term-proprietary = коммерческая тайна
term-secret = секретно
term-top-secret = совершенно секретно
term-made = изготавливается
term-bought = покупное
term-not-known = неизвестно
term-maximum = не более
term-minimum = не менее
term-nominal = номинальное
term-typical = типовое
term-measured = измеренное
term-designed = проектное
term-dimension = размер
term-diameter = диаметр
term-radius = радиус
term-spherical-diameter = диаметр сферы
term-spherical-radius = радиус сферы
term-thickness = толщина
term-linear-distance = расстояние
term-curve-length = длина кривой
term-angle = угол
term-datum = база
term-tolerance = допуск
term-straightness = прямолинейность
term-flatness = плоскостность
term-roundness = круглость
term-cylindricity = цилиндричность
term-line-profile = форма заданного профиля
term-surface-profile = форма заданной поверхности
term-parallelism = параллельность
term-perpendicularity = перпендикулярность
term-angularity = наклон
term-position = позиционный допуск
term-concentricity = концентричность
term-coaxiality = соосность
term-symmetry = симметричность
term-circular-runout = биение
term-total-runout = полное биение

## Search

found-numbers = По номеру
found-parts = Изделия
found-properties = Свойства и значения
found-entities = Типы объектов
found-texts = Прочий текст
