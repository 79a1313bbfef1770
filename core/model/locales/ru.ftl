## Why nothing could be read

ifc-model = это модель здания в формате IFC (схема { $schema }), а не данные STEP об изделии. Откройте её в программе для IFC

## Problems that reading goes on after

duplicate-number = номер #{ $number } определён повторно; используется первая запись

## Warnings on a value or a placement

false-density = Это не плотность: единица { $unit } не является отношением массы к объёму. Значение показано как записано.
cubed-unit = Единица этого объёма определена как единица длины. В качестве объёма детали значение читается в { $unit }.
reversed-link = В rep_1 указана сборочная единица, а в rep_2 — составная часть, вопреки стандарту. Преобразование обращено.
swapped-items = Каждый из двух элементов преобразования находится в представлении другого. Они переставлены.
assumed-unit = В контексте системы координат нет единицы длины. Принята единица формы самого изделия, а без неё — миллиметр.
untied-mapping = Отображённый элемент не связан со своим применением. Они сопоставлены по порядку в файле.
unreadable-transformation = Преобразование не вычисляется: система координат отсутствует, повреждена или задана другим объектом.

## Names, counts, motions and kinds

missing-part = (изделие отсутствует)
unnamed-part = (деталь без имени)
unnamed-part-like = (деталь без имени: { $name })
open-quantity = по потребности
damaged = повреждённая запись
external-instance = экземпляр в другом файле
no-value = нет значения
empty-text = (пусто)
only-frames = без геометрии, { $frames }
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
move = перенос { $vector }
turn = поворот { $angle }° вокруг { $axis }
mirror = отражение по { $axis }
scale = масштаб ×{ $factor }
kind-transformation = преобразование
kind-association = ассоциация
kind-relationship = связь
mass-stated = задана
mass-stated-estimate = указана как оценка
mass-computed = плотность × объём
mass-measured = плотность × вычисленный объём
mass-assumed = принятая плотность × объём
mass-rolled-up = сумма составных частей
mass-partial = неполная сумма
sum-with-computed = { $sum }, с вычисленными массами
sum-with-assumed = { $sum }, с принятыми плотностями
given-by-item = задана для элемента
given-by-representation = задана представлением
given-by-context = задана контекстом
kind-same-shape = та же форма
meaning-transformation = форма составной части входит в форму сборочной единицы
meaning-association = элементы сопоставлены попарно, положение не задаётся
meaning-relationship = две формы связаны без преобразования
kind-mapping = отображённый элемент

## Facts of a part

designation = Обозначение
name = Наименование
description = Описание
category = Категория
version = Версия
definition = Определение
life-cycle-stage = Стадия жизненного цикла
material = Материал
material-description = Описание материала
size = Габариты
density = Плотность
volume = Объём
mass = Масса

## Computed figures

computed = вычислено
computed-heading = { $name } (расчёт)
measuring = вычисляется…
not-known = нет данных
from-file = из файла
from-file-and-computed = из файла; вычислено: { $value }
density-stated = из файла
density-of-material = принята для «{ $pattern }»
density-default = принята
density-and-source = плотность { $value }, { $source }
mass-origin = масса: { $origin }
mixed-variants = учтены все исполнения, не исключённые датой, заводским номером или партией
volumes-disagree = В файле указан объём { $stated }, а по геометрии выходит { $computed }.
masses-disagree = В файле указана масса { $stated }, а по расчёту выходит { $computed }.

## A density that the user types

density-without-number = плотность задаётся числом с единицей, например 7,85 г/см3
density-without-unit = добавьте единицу, например г/см3 или кг/м3
not-a-density-unit = «{ $unit }» — не единица плотности. Подойдут г/см3, кг/м3 или т/м3
density-not-positive = плотность должна быть больше нуля
density-too-great = таких плотных материалов нет. Проверьте единицу: у стали 7,85 г/см3, или 7850 кг/м3
density-ambiguous = запятая может отделять и тысячи, и дробную часть. Уберите её или поставьте точку

## Several files, and questions that have no answer

no-step-files = среди них нет файлов STEP
missing-file = нет файла «{ $name }», на который дана ссылка
missing-anchor = в файле «{ $name }», на который дана ссылка, нет якоря «{ $anchor }»
unreadable-part = файл «{ $name }» не читается: { $cause }
not-a-date = «{ $text }» не является датой. Запишите её как 2024-03-05 или 05.03.2024
ambiguous-number = «{ $text }» — это { $whole } или { $fraction }? Запишите число одним из этих способов
value-type = { $kind ->
    [integer] целое
    [number] число
    [measure] величина
    [range] диапазон
    [boolean] логическое
    [date] дата
   *[text] текст
}

## Qualifiers of a value

significant-digits = значащих цифр: { $count }
value-format = формат { $format }
unreadable-value = { $text } (не читается)

## Dimensions and tolerances

rounded-from = { $shown } округлено с { $number }
composite-upper = верхняя строка составной рамки
composite-lower = нижняя строка составной рамки
between = между двумя элементами
between-features = между { $from } ↔ { $to }
counted-by-faces = число элементов определено по геометрии

## Statements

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
term-all-around = по контуру
term-all-over = по всей поверхности
term-datum-target = базовый участок
term-surface-texture = шероховатость
term-directed = от начала отсчёта
term-large-angle = больший угол
term-statistical = статистический допуск
term-controlled-radius = контролируемый радиус
term-continuous-feature = непрерывный элемент
term-common-zone = общее поле
term-separate-requirement = раздельное требование
term-unless-otherwise-specified = если не указано иное
term-between-two-equidistant-surfaces = между двумя эквидистантными поверхностями
term-between-two-parallel-planes = между двумя параллельными плоскостями
term-point = точка
term-line = линия
term-circle = круг
term-rectangle = прямоугольник
term-area = площадка
term-orientation = положение
term-target-diameter = диаметр
term-target-length = длина
term-target-width = ширина
term-round-hole = отверстие
term-basic-round-hole = отверстие
term-counterbore-hole = отверстие с цековкой
term-countersink-hole = отверстие с зенковкой
term-counterdrill-hole = ступенчатое отверстие
term-spotface-hole = отверстие с подрезкой
term-thread = резьба
term-depth = глубина
term-through-hole = сквозное
term-drilled-hole-diameter = диаметр отверстия
term-drilled-hole-depth = глубина отверстия
term-counterbore-diameter = диаметр цековки
term-counterbore-depth = глубина цековки
term-countersink-diameter = диаметр зенковки
term-countersink-angle = угол зенковки
term-measuring-method = метод измерения
term-material-removal-condition = удаление материала
term-estimated = оценка

## Lengths, and the inspection list

millimetre-symbol = мм
metre-symbol = м
bonus-tolerance = зависимый допуск: растёт с отходом элемента от предела материала
basic-dimension = теоретически точный размер: его ограничивает рамка допуска
reference-dimension = справочный размер
limits-of-class = в файле только поле допуска { $class }: отклонения возьмите из ГОСТ 25347
no-limits = пределы в файле не заданы

no-such-occurrence = { $path } — не вхождение: в пути перечисляют применения от верхней сборки вниз

unknown-part = изделия «{ $name }» нет
ambiguous-part = «{ $name }» может означать { $numbers }. Укажите нужный номер
