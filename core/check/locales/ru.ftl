### The keys and the arguments are those of en.ftl.

## Sources, and why an error is only a warning

source-gost = ГОСТ Р 77.304, { $clause }
source-notes = Пояснения к ГОСТ Р 77.304
source-part = ISO 10303-{ $part }, { $clause }
source-module = ISO/TS 10303-{ $part }, { $clause }
source-practice = Практика обмена
source-team = Ваш steplens.toml

rule-not-in-edition = В схеме { $schema }, по которой проверяется файл, этого правила нет, поэтому это лишь предупреждение.
allowed-elsewhere = { $other } это допускает, а { $schema } — нет. Файл может следовать другой редакции, поэтому это лишь предупреждение.
another-edition = Файл объявляет проект или другую редакцию схемы { $schema }, где это может быть иначе, поэтому это лишь предупреждение.
holds-in-schema = Это правило есть и в данной схеме, и в её редакции оно выполняется, поэтому это лишь предупреждение.
value-is-computed = Читающая программа вычисляет это значение и записанное не использует, поэтому это лишь предупреждение.
schema-is-unknown = Схема файла неизвестна и может содержать этот объект, поэтому это лишь предупреждение.

## ISO 10303-21

damaged-archive = { $problem }
    .meaning = Сжатый файл распаковывается до конца.
    .fix = Скопируйте или скачайте файл заново.
unread-files = { $problem }
    .meaning = Проверяется каждый файл STEP в архиве.
    .fix = Добавьте --follow или распакуйте архив и проверьте его файлы.
truncated = { $problem }
    .meaning = Файл кончается строкой END-ISO-10303-21;.
    .fix = Экспортируйте или скопируйте файл заново: его конец потерян.
damaged-record = { $problem }
    .meaning = Каждая запись следует грамматике структуры обмена.
    .fix = Исправьте текст в отмеченном месте.
missing-marker = { $problem }
    .meaning = У каждой секции есть начальное и конечное ключевые слова, у каждой записи — точка с запятой.
    .fix = Допишите пропущенное в отмеченном месте.
text-outside = { $problem }
    .meaning = Перед ISO-10303-21; и после END-ISO-10303-21; нет ничего, кроме подписей.
    .fix = Удалите этот текст.
lower-case = в { $found } есть строчные буквы
    .meaning = Ключевые слова, элементы перечислений и знак порядка пишутся прописными буквами.
    .fix = Запишите прописными буквами.
number-form = { $case ->
        [integer] в числе { $found } стоит точка, а требуется целое
       *[real] { $found } не записано как вещественное число
    }
    .meaning = В вещественном числе перед порядком стоят цифра и десятичная точка. В целом точки нет.
    .fix = Пишите вещественные числа как 1., 0.5 или 1.E-7, а целые — как 1.
number-overflow = { $problem }
    .meaning = Каждое число умещается в 64-разрядное вещественное, как нужно всем читающим программам.
    .fix = Выясните, почему программа получила бесконечное значение, и повторите экспорт.
lone-apostrophe = { $problem }
    .meaning = Апостроф внутри строки удваивается.
    .fix = Удвойте апостроф.
escape = в { $found } есть одиночная обратная косая черта или неверная управляющая последовательность
    .meaning = Обратная косая черта в строке удвоена или начинает полную последовательность \X\, \X2\, \X4\, \S\ или \P.
    .fix = Пишите обратную косую черту как \\, шестнадцатеричные цифры — прописными, а каждую \X2\ закрывайте \X0\.
raw-text = { $case ->
        [mark] файл начинается с метки порядка байтов или записан в UTF-16
       *[string] в { $found } есть незакодированные символы
    }
    .meaning = Файл состоит из печатных символов ASCII, прочие кодируются. Редакция 3 (уровень 4;1) допускает в строках и UTF-8.
    .fix = Записывайте такие символы как \X2\…\X0\ и не ставьте метку порядка байтов. Иначе каждая программа угадывает кодировку.
part-order = { $case ->
        [twice] часть { $first } входит в сложный экземпляр дважды
       *[order] в сложном экземпляре { $first } стоит перед { $second }
    }
    .meaning = Части сложного экземпляра идут по алфавиту и не повторяются.
    .fix = Упорядочьте части по имени.
header-records = { $case ->
        [missing] в заголовке нет записи { $name }
       *[misplaced] запись { $name } стоит в заголовке не на своём месте
    }
    .meaning = Заголовок начинается с FILE_DESCRIPTION, FILE_NAME и FILE_SCHEMA, в этом порядке.
    .fix = Запишите эти три записи первыми.
header-value = { $found } не соответствует схеме заголовка, где объявлено { $wanted }
    .meaning = В каждой записи заголовка стоят значения, объявленные его схемой.
    .fix = Укажите все значения. Неизвестный текст — это '', неизвестный список текстов — ('').
implementation-level = «{ $found }» не является уровнем реализации
    .meaning = FILE_DESCRIPTION указывает редакцию и класс соответствия синтаксиса.
    .fix = Пишите '2;1', а для файла по редакции 3 — '4;1'.
time-stamp = «{ $found }» — не дата и время в расширенном формате ISO 8601
    .meaning = Отметка времени — это полная дата, T, полное время и, возможно, часовой пояс.
    .fix = Пишите 2024-03-15T09:30:00 или 2024-03-15T09:30:00+03:00.
schema-name = схема «{ $found }» неизвестна steplens, поэтому каждая запись проверяется по любой схеме, где есть её объект
    .meaning = FILE_SCHEMA называет схему данных.
    .fix = Укажите имя схемы, например AUTOMOTIVE_DESIGN. Для собственной схемы отключите это правило.

## Structure

unknown-entity = объекта { $name } нет ни в одной известной steplens схеме
    .meaning = Каждый экземпляр относится к объекту из схемы файла.
    .fix = Исправьте имя. Имя собственного объекта начинается с восклицательного знака.
foreign-type = { $case ->
        [member] в { $schema } атрибут { $attribute } не может быть { $found }, хотя в { $other } может
       *[entity] объекта { $name } нет в { $schema }, хотя он есть в { $other }
    }
    .meaning = Файл использует только те подтипы и варианты выбора, которые входят в его схему.
    .fix = Объявите схему, где это есть, или пользуйтесь средствами объявленной.
duplicate-number = { $problem }
    .meaning = Номера экземпляров не повторяются.
    .fix = Дайте одной из записей новый номер и исправьте ссылки на неё.
dangling-reference = записи { $found } нет в файле
    .meaning = Каждая ссылка ведёт на запись файла.
    .fix = Добавьте недостающую запись или исправьте номер.
attribute-count = указано { $count } { $count ->
        [one] значение
        [few] значения
       *[many] значений
    }, а по схеме их { $expected }: { $names }{ $case ->
        [comma] {"."} Десятичная запятая, как в 2,5, превращает одно число в два
       *[plain] {""}
    }
    .meaning = В записи по одному значению на каждый явный атрибут, начиная с унаследованных.
    .fix = Укажите значение каждого атрибута; для незаданного необязательного пишите $.
attribute-type = { $attribute } — это { $found }, а требуется { $expected }
    .meaning = Каждое значение имеет тип своего атрибута.
    .fix = Укажите значение объявленного типа или сошлитесь на его экземпляр.
missing-value = обязательный атрибут { $attribute } объекта { $owner } не задан
    .meaning = Знак $ ставится только вместо необязательного атрибута.
    .fix = Укажите значение. Неизвестный текст можно записать как ''.
untyped-select = { $attribute } — это { $found } без имени типа из { $expected }
    .meaning = Значение выбираемого типа, если это не ссылка, пишется с именем своего типа.
    .fix = Назовите тип, например LENGTH_MEASURE(25.4).
enumeration = { $attribute } — это { $found }, а допустимы { $items }
    .meaning = Значение перечисления — один из объявленных элементов.
    .fix = Укажите один из объявленных элементов.
aggregate-size = в { $attribute } { $count } { $count ->
        [one] элемент
        [few] элемента
       *[many] элементов
    }, а требуется { $expected }{ $case ->
        [comma] {"."} Десятичная запятая, как в 2,5, превращает одно число в два
       *[plain] {""}
    }
    .meaning = Размер списка, множества, пакета или массива лежит в его границах.
    .fix = Укажите столько элементов, сколько требуют границы. Если их нет, не пишите запись, а для необязательного атрибута пишите $.
duplicate-member = { $found } входит в { $attribute } больше одного раза
    .meaning = В множестве и в списке с UNIQUE нет повторов.
    .fix = Удалите повтор.
derived = { $case ->
        [derived] в { $subtype } атрибут { $attribute } вычисляется, поэтому нужен знак *, а не { $found }
       *[explicit] вместо { $attribute } стоит *, но ни один подтип его не вычисляет
    }
    .meaning = Знак * ставится тогда и только тогда, когда подтип переобъявляет атрибут как вычисляемый.
    .fix = Пишите * для вычисляемого атрибута, а для остальных — значение или $.
redeclaration = { $attribute } — это { $found }, а в { $subtype } требуется { $expected }
    .meaning = Значение имеет тот более узкий тип, с которым подтип переобъявил атрибут.
    .fix = Укажите значение более узкого типа или используйте супертип.
missing-supertype = в сложном экземпляре нет части { $name }
    .meaning = В сложном экземпляре есть часть для каждого супертипа его объектов.
    .fix = Добавьте недостающую часть с её значениями.
oneof = { $first } и { $second } — взаимоисключающие подтипы { $name }
    .meaning = Экземпляр относится не более чем к одному подтипу из ONEOF.
    .fix = Оставьте один из них или запишите два экземпляра.
oneof-of = { oneof }
    .meaning = Экземпляр { $entity } относится не более чем к одному подтипу из этого ONEOF.
    .fix = { oneof.fix }
abstract = объект { $name } абстрактный, а экземпляр не относится ни к одному его подтипу
    .meaning = Экземпляры абстрактного объекта создаются только через подтип.
    .fix = Используйте подтип. Для назначения это подтип со списком items, обычно с именем APPLIED_….
abstract-of = { abstract }
    .meaning = Экземпляры { $entity } создаются только через подтип.
    .fix = { abstract.fix }

## Rules that many entities share

at-most-one = у этого { $entity } больше одного { $giver }: { $givers }
    .meaning = На экземпляр { $entity } ссылается не более одного { $giver }.
    .fix = Оставьте один { $giver }. Если их несколько, значение считается незаданным.
at-least-one = не задан ни один из атрибутов { $attributes }
    .meaning = В { $entity } задан хотя бы один из атрибутов { $attributes }.
    .fix = Задайте один из них или не пишите эту запись.
unreferred = ни один { $user } не указывает этот { $entity } в { $role }
    .meaning = Каждый { $entity } указан в { $role } хотя бы одного { $user }.
    .fix = Используйте эту запись или не пишите её.
unique = у этого { $entity } те же { $attributes } ({ $key }), что и у { $others }
    .meaning = Нет двух экземпляров { $entity } с одинаковыми { $attributes }.
    .fix = Оставьте одну запись и ссылайтесь на неё отовсюду либо сделайте записи разными.
acyclic = этот { $entity } входит в цикл: { $cycle }
    .meaning = Цепочка { $entity } от { $from } к { $to } не возвращается к своему началу.
    .fix = Удалите одну связь цикла или поменяйте её концы местами, если они перепутаны.
out-of-range = { $attribute } равен { $found }, а должен быть { $range }
    .meaning = Значение { $entity } — { $range }.
    .fix = Укажите значение { $range }. Не пишите заглушку вместо неизвестного значения.
range-between = от { $low } до { $high }
range-above = больше { $low }
range-at-least = не меньше { $low }

## Management

own-id-among-references = item_id { $found } есть и среди references
    .meaning = item_id элемента с несколькими ссылками не входит в число этих ссылок.
    .fix = Удалите его из списка.
unnamed-language = у языка пустое имя
    .meaning = Имя языка не пусто.
    .fix = Укажите его код по ISO 639-2, например 'rus'.
language-code = { $case ->
        [country] «{ $found }» — не код страны по ISO 3166-1
       *[language] «{ $found }» — не код языка по ISO 639-2
    }
    .meaning = Язык называют кодом по ISO 639-2, а его страну — кодом по ISO 3166-1.
    .fix = Пишите три буквы для языка, например 'rus', и две для страны, например 'RU'.
no-such-attribute = у { $item } нет атрибута «{ $found }»
    .meaning = attribute_name в { $entity } называет атрибут каждого элемента, к которому относится назначение.
    .fix = Укажите имя атрибута так, как оно записано в схеме.

## Dates

day-of-month = { $case ->
        [month] месяца с номером { $month } не бывает
       *[day] указан день { $day }, а последний день месяца { $month } в том году — { $days }
    }
    .meaning = День в calendar_date существует в указанных месяце и году.
    .fix = Исправьте дату. Её значения идут в порядке: год, день, месяц.
day-of-year = указан день { $day }, а в том году { $days } дней
    .meaning = День в ordinal_date существует в указанном году.
    .fix = Исправьте день.
week-of-leap-year = неделя и день дают день { $day }, а в том году { $days } дней
    .meaning = В високосном году день + 7 × (неделя − 1) лежит в пределах от 1 до 366.
    .fix = Исправьте дату. Правило отвергает и некоторые настоящие даты 53-й недели: записывайте их как calendar_date.
week-of-common-year = { week-of-leap-year }
    .meaning = В невисокосном году день + 7 × (неделя − 1) лежит в пределах от 1 до 365.
    .fix = { week-of-leap-year.fix }
offset-range = { $part } равен { $found }, а должен быть от 0 до { $high }
    .meaning = { $part } в смещении от UTC лежит в пределах от 0 до { $high }.
    .fix = Указывайте часы и минуты без знака, а направление — как .AHEAD. или .BEHIND.
exact-offset = указано .EXACT., а смещение не равно нулю
    .meaning = У точного смещения от UTC нет ни часов, ни минут.
    .fix = Укажите .AHEAD. или .BEHIND. либо обнулите смещение.
seconds-alone = во времени есть секунды, но нет минут
    .meaning = Если в local_time заданы секунды, заданы и минуты.
    .fix = Укажите минуты, даже если их 0.
overdetermined-interval = у интервала заданы обе границы и ещё длительность
    .meaning = Из первичной границы, вторичной границы и длительности интервала заданы не более двух.
    .fix = Замените одно из трёх значений на $.
duration-from-start = интервал отсчитан от первичной границы, а его длительность равна { $found }
    .meaning = Если задана только первичная граница, длительность больше 0.
    .fix = Укажите положительную длительность.
duration-to-end = интервал отсчитан назад от вторичной границы, а его длительность равна { $found }
    .meaning = Если задана только вторичная граница, длительность меньше 0.
    .fix = Укажите отрицательную длительность.

## Units and measures

pure-number = 1
point = ({ $x }; { $y }; { $z })
unit-of-measure = единица { $found } не является { $wanted }
    .meaning = Единица в { $entity } — экземпляр { $wanted }.
    .fix = Сделайте единицу экземпляром { $wanted } или возьмите подходящий ей объект величины.
unit-dimensions = размерность этой { $entity } — { $found }, а должна быть { $wanted }
    .meaning = Размерность { $entity } — { $wanted }.
    .fix = Исправьте показатели, элементы или имя СИ либо объявите единицу тем, чем она является.
si-name = эта { $entity } названа не .{ $wanted }.
    .meaning = Имя { $entity } — .{ $wanted }.
    .fix = Укажите .{ $wanted }. или возьмите объект, подходящий к имени.
si-named-twice = у единицы есть имя СИ, а { $giver } называет её ещё раз
    .meaning = На экземпляр { $entity } не ссылается name_attribute.
    .fix = Удалите name_attribute.
conversion = у единицы указана размерность { $found }, а выражена она через { $base } с размерностью { $wanted }
    .meaning = Пересчитываемая единица имеет размерность единицы своего коэффициента.
    .fix = Исправьте показатели или выразите её через единицу того же рода.
trivial-unit = производная единица состоит из одной единицы в степени 1
    .meaning = У производной единицы несколько элементов либо один с показателем, отличным от 1.
    .fix = Ссылайтесь на саму именованную единицу.
rival-units = { $first } и { $second } — единицы одной и той же величины
    .meaning = В контексте не более одной единицы на каждый род величины.
    .fix = Оставьте ту, в которой записаны значения.
mass-prefix = эта единица массы — не килограмм, а { $element } включает её в производную единицу
    .meaning = Единица массы СИ в производной единице имеет приставку .KILO.
    .fix = Постройте производную единицу на килограмме и пересчитайте значения.
bare-gram = эта единица — грамм, а { $element } включает её в производную единицу
    .meaning = Масса в производной единице выражена в килограммах, а не в граммах.
    .fix = { mass-prefix.fix }
unnamed-unit = у производной единицы нет имени
    .meaning = У производной единицы из единиц СИ есть имя, если она сама не si_unit.
    .fix = Добавьте name_attribute, например 'square millimetre'.
bare-si-unit = единица записана просто как si_unit, хотя в схеме есть { $wanted }
    .meaning = Ньютон, паскаль и другие именованные производные единицы пишутся со своими элементами, если схема это позволяет.
    .fix = Используйте подтип si_…_unit и перечислите основные единицы.
mixed-systems = в единице смешаны метрическая { $metric } и неметрическая { $other }
    .meaning = Элементы производной единицы принадлежат одной системе единиц.
    .fix = Постройте её из единиц одной системы и пересчитайте значения.
value-and-unit = для { $type } нужна размерность { $wanted }, а у единицы { $unit } она { $found }
    .meaning = Единица величины имеет размерность типа её значения.
    .fix = Исправьте единицу или тип значения. Для величины без собственного типа пишите NUMERIC_MEASURE.
type-of-value = значение записано как { $found }, а не как { $wanted }
    .meaning = Значение в { $entity } записано как { $wanted }.
    .fix = Пишите { $wanted }(…).
uncertainty = неопределённость равна { $found }
    .meaning = Числовая неопределённость больше 0.
    .fix = Укажите точность, с которой построена модель, например 1.E-7.

## Products

bare-exchange-context = контекст не зависит ни от идентификации, ни от языка
    .meaning = Зависимый контекст обмена зависит от идентификации, от языка или от обоих.
    .fix = Используйте один из двух его подтипов.
assigned-effectivity = { $found } назначает применяемость, в которой уже указано её применение
    .meaning = product_definition_effectivity не назначается через effectivity_assignment.
    .fix = Удалите назначение или назначьте обычную применяемость.
own-substitute = { $found } указано заменой самому себе в { $usage }
    .meaning = Замена не совпадает с заменяемым определением.
    .fix = Сошлитесь на определение другого изделия.
document-context = у определения документа контекст «{ $found }»
    .meaning = Определения изделия из категории 'document' имеют контекст 'digital document definition' или 'physical document definition'.
    .fix = Укажите один из этих контекстов или исключите изделие из категории.
timeless-replacement = не указано, когда действует эта замена
    .meaning = Каждой связи с именем 'definition replacement' назначена применяемость.
    .fix = Включите связь в applied_effectivity_assignment.
relationship-ends = у { $end } контекст «{ $found }», а не «part definition»
    .meaning = Оба конца связи 'geometrical relationship' или 'definition replacement' имеют контекст 'part definition'.
    .fix = Дайте определению product_definition_context с именем 'part definition'.
tool-ends = { relationship-ends }
    .meaning = Оба конца связи 'tool part relationship' имеют контекст 'part definition'.
    .fix = { relationship-ends.fix }

## Properties

unnamed-property = у свойства нет ни имени, ни типа (general_property)
    .meaning = У свойства, кроме формы, есть имя или тип, заданный через general_property.
    .fix = Назовите свойство по тому, что оно измеряет или описывает.
shared-value = это представление служит значением сразу для «{ $first }» и «{ $second }»
    .meaning = Свойства с общим представлением относятся к одному типу.
    .fix = Дайте каждому типу свойства своё представление.
plain-shape-tie = форма связана со своим shape_representation простым property_definition_representation
    .meaning = Форму связывает с её shape_representation объект shape_definition_representation.
    .fix = Пишите SHAPE_DEFINITION_REPRESENTATION с теми же значениями.
two-kinds = тип свойства { $found } задан ещё и в { $others }
    .meaning = У свойства один general_property_association, если это не размер и не допуск.
    .fix = Оставьте одну связь.
other-name = свойство { $property } названо «{ $found }», а его тип { $kind } — «{ $wanted }»
    .meaning = Свойство названо так же, как его general_property, если это не размер и не допуск.
    .fix = Дайте обоим одно имя, буква в букву.
shape-owner = у { $found } не может быть product_definition_shape
    .meaning = product_definition_shape принадлежит определению, вхождению, их связи или characterized_object.
    .fix = Для формы элемента формы пишите простой property_definition.
aspect-id = у этого элемента формы те же идентификатор и форма ({ $key }), что и у { $others }
    .meaning = У элементов одной формы нет одинаковых идентификаторов.
    .fix = Дайте каждому элементу своё значение id_attribute.
own-occurrence = это вхождение определено через само себя: { $cycle }
    .meaning = Цепочка определений shape_aspect_occurrence не возвращается к нему.
    .fix = Закончите цепочку элементом формы, который не является вхождением.
not-of-shape = { $found } — не форма и не свойство формы или её элемента
    .meaning = shape_definition_representation представляет product_definition_shape либо свойство формы, её элемента или связи элементов.
    .fix = Сделайте его свойством формы или используйте property_definition_representation.
shape-tie-property = definition — это { $found }, а требуется property_definition
    .meaning = definition в shape_definition_representation — это property_definition.
    .fix = Поставьте между ними property_definition.
shape-tie-representation = used_representation — это { $found }, а требуется shape_representation
    .meaning = shape_definition_representation использует shape_representation.
    .fix = Сделайте его shape_representation или используйте property_definition_representation.
one-defining-property = у определения два определяющих свойства
    .meaning = Нет двух объектов Single_property_is_definition, описывающих один элемент.
    .fix = Оставьте одно, а другое сделайте обычным свойством.
defining-property-owner = definition — это { $found }, а требуется product_definition
    .meaning = single_property_is_definition принадлежит product_definition.
    .fix = Сошлитесь на само определение.

## Representations

not-parametric = контекст { $found } не параметрический
    .meaning = Контекст definitional_representation — это parametric_representation_context.
    .fix = Добавьте в контекст PARAMETRIC_REPRESENTATION_CONTEXT().
own-definition = представление входит само в себя через { $cycle }
    .meaning = Цепочка определяющих связей не приводит представление к нему самому.
    .fix = Удалите одну связь цикла. rep_1 — это часть, rep_2 — целое.
two-contexts = rep_1 находится в { $first }, а rep_2 — в { $second }
    .meaning = У обоих представлений связи «с общим контекстом» один и тот же контекст.
    .fix = Поместите оба в один контекст или свяжите их преобразованием.
one-context = преобразование связывает два представления из одного контекста #{ $context }
    .meaning = Представления, связанные преобразованием, находятся в разных контекстах.
    .fix = Дайте форме каждого изделия свой контекст. Единицы у контекстов могут быть общими.
foreign-frame = { $case ->
        [swapped] элементы в #{ $operator } переставлены: transform_item_1 находится в rep_2, а transform_item_2 — в rep_1
       *[absent] transform_item_{ $side } в #{ $operator } — это { $item }, которого нет в rep_{ $side }, { $representation }
    }
    .meaning = rep_1 использует transform_item_1, а rep_2 — transform_item_2.
    .fix = Включите каждую систему координат в элементы её представления и укажите их в том же порядке, что и представления.
foreign-pair = { foreign-frame }
    .meaning = В каждой паре из набора преобразований первый элемент взят из rep_1, а второй — из rep_2.
    .fix = Берите первый элемент каждой пары из rep_1, а второй — из rep_2.
bare-operator = у { $found } есть только имя, и вычислить по нему ничего нельзя
    .meaning = У преобразования есть вычислимый оператор.
    .fix = Используйте item_defined_transformation или cartesian_transformation_operator.
definitional-association = связь, которая попарно сопоставляет элементы, объявлена ещё и определяющей
    .meaning = Связь, оператор которой — набор преобразований, не является определяющей.
    .fix = Удалите определяющую часть или укажите одно преобразование.
own-mapping = представление отображается само в себя через { $cycle }
    .meaning = Цепочка отображённых элементов не вводит представление в него самого.
    .fix = Укажите в representation_map представление составной части, а не то, в котором находится элемент.
foreign-origin = начало { $found } не находится в #{ $context }, контексте { $representation }
    .meaning = Начало representation_map находится в контексте отображаемого представления.
    .fix = Включите начало в элементы отображаемого представления.
link-owner = связь относится к форме { $found }, а это не связь определений
    .meaning = context_dependent_shape_representation относится к форме product_definition_relationship.
    .fix = Дайте применению собственный product_definition_shape и сошлитесь на него.
no-shape-related = ни одно из представлений не является формой: rep_1 — это { $found }
    .meaning = Хотя бы один конец shape_representation_relationship — shape_representation или ссылка на него.
    .fix = Сделайте одно из них shape_representation или используйте простой representation_relationship.
not-an-occurrence = составная часть применения — { $found }, а не product_definition_occurrence
    .meaning = Связь для указанного вхождения относится к применению product_definition_occurrence.
    .fix = Сошлитесь в применении на вхождение или используйте обычную связь.
foreign-sub-element = { $found } не входит в { $top }
    .meaning = sub_element связи — потомок того вхождения, которое размещает её применение.
    .fix = Сошлитесь на вхождение, occurrence_usage которого ведёт к нужному.

## Items

unused-item = этот элемент не используется ни одним представлением: ни прямо, ни через другие элементы
    .meaning = Каждый representation_item используется хотя бы одним представлением.
    .fix = Включите элемент в его представление или не пишите его. Без представления у него нет ни контекста, ни единиц.
broken-byte = длина значения в битах — { $bits }
    .meaning = bytes_representation_item содержит целое число байтов.
    .fix = Начните двоичное значение с 0, а далее укажите чётное число цифр.
value-without-units = { $representation } использует это значение в контексте { $context }, где не заданы единицы
    .meaning = Каждое представление с value_representation_item находится в global_unit_assigned_context.
    .fix = Задайте единицы в контексте или используйте measure_representation_item с собственной единицей.
broken-chain = { $case ->
        [link] { $found } не соединяет { $first } с { $second }
       *[nodes] узлы повторяются или их не на один больше, чем звеньев
    }
    .meaning = Каждое звено цепочки соединяет два своих узла: это их общий контекст, их связь или отображённый элемент первого, вводящий второй.
    .fix = Перечислите представления сверху вниз, по одному звену между соседними.
item-elsewhere = { $representation } не использует { $item }{ $case ->
        [elsewhere] : он находится в { $users }
       *[nowhere] , как и все остальные представления
    }
    .meaning = Представление в { $entity } использует указанный элемент, прямо или через другие элементы.
    .fix = Укажите представление, в котором находится элемент, или добавьте элемент в это.
items-elsewhere = { item-elsewhere }
    .meaning = Представление в { $entity } использует каждый из нескольких указанных элементов.
    .fix = { item-elsewhere.fix }

## Assemblies

uncontrolled-usage = состав { $assembly } управляется применяемостью, а у этого применения её нет
    .meaning = У каждого применения в 'effectivity controlled assembly definition' есть применяемость.
    .fix = Назначьте применению применяемость или пометьте сборочную единицу как обычную 'assembly definition'.
own-mirror = оба конца — определения изделия «{ $found }»
    .meaning = 'geometrical relationship' связывает определения двух разных изделий.
    .fix = Сделайте смещённую или зеркальную деталь отдельным изделием.
assembly-role = роль названа «{ $found }», а не «part definition type»
    .meaning = Связь, помечающая определение сборочной единицы, имеет роль 'part definition type'.
    .fix = Дайте роли это имя.
unmarked-assembly = у { $found } есть составные части, но, в отличие от других в файле, нет пометки сборочной единицы
    .meaning = Если файл помечает определения сборочных единиц, помечено каждое определение с составными частями.
    .fix = Свяжите его с контекстом 'assembly definition' в роли 'part definition type'.
assembly-category = определение помечено как сборочная единица, а { $found } не входит в категорию «assembly»
    .meaning = Изделие с определением 'assembly definition' входит в категорию 'assembly'.
    .fix = Включите изделие в product_related_product_category с именем 'assembly'.
controlled-category = { assembly-category }
    .meaning = Изделие с определением 'effectivity controlled assembly definition' входит в категорию 'assembly'.
    .fix = { assembly-category.fix }
usage-ends = { relationship-ends }
    .meaning = Если в файле есть контекст 'part definition', оба конца применения изделий имеют такой контекст.
    .fix = { relationship-ends.fix }
selection = { $case ->
        [quantified] у применения с выбором задано постоянное количество
       *[missing] у применения с выбором нет «selection quantity»
    }
    .meaning = Количество в 'selected instance usage' задано величиной или диапазоном 'selection quantity' в представлении 'selection criteria'.
    .fix = Дайте применению такое свойство и не задавайте ему собственного количества.
combined-higher-usage = применение верхнего уровня объявлено ещё и непосредственным или предварительным
    .meaning = specified_higher_usage_occurrence не является ни непосредственным, ни предварительным применением.
    .fix = Запишите их отдельными применениями.
higher-chain = { $case ->
        [top] upper_usage начинается с { $found }, а это применение — с { $wanted }
        [bottom] next_usage кончается на { $found }, а это применение — на { $wanted }
       *[middle] next_usage начинается с { $found }, а upper_usage кончается на { $wanted }
    }
    .meaning = upper_usage и next_usage образуют один путь от сборочной единицы применения до его составной части.
    .fix = Укажите в next_usage последний шаг вниз, а в upper_usage — всё, что ему предшествует.

## Placements

component-first = { $case ->
        [swapped] rep_1 и rep_2 переставлены: в rep_1 форма связывающего (relating) определения из #{ $usage }, а в rep_2 — связанного (related)
       *[foreign] { $found } — это форма { $owner }, а здесь нужна форма { $wanted }
    }
    .meaning = В связи применения rep_1 — форма составной части, а rep_2 — форма сборочной единицы.
    .fix = Укажите форму связанного определения в rep_1, связывающего — в rep_2, и системы координат в том же порядке. Иначе некоторые программы обратят размещение.
related-first = { component-first }
    .meaning = В связи для 'geometrical relationship' rep_1 — форма связанного определения, а rep_2 — связывающего.
    .fix = { component-first.fix }
dependent-first = { component-first }
    .meaning = В связи форм rep_1 — зависимая форма, а rep_2 — форма, задающая контекст.
    .fix = Укажите форму связанного определения в rep_1, а связывающего — в rep_2.
placed-twice = #{ $first } уже размещает { $usage } другим преобразованием
    .meaning = У применения не более одного преобразования между одними и теми же представлениями.
    .fix = Запишите отдельное применение для каждого места составной части.
scaled = у размещения масштаб { $found }
    .meaning = Оператор, размещающий составную часть, не меняет её масштаб.
    .fix = Задайте масштаб 1. Деталь другого размера — другое изделие, а единицы пересчитываются по контекстам.
scaled-mirror = { scaled }
    .meaning = Преобразование в 'geometrical relationship' сдвигает, поворачивает или отражает, но не масштабирует.
    .fix = Задайте масштаб 1.
unplaced-mirror = нет преобразования, связывающего две формы
    .meaning = У каждой 'geometrical relationship' есть связь форм с преобразованием.
    .fix = Добавьте ей product_definition_shape и context_dependent_shape_representation с преобразованием.
untied-mapping = отображённый элемент, по-видимому, размещает { $usage }, но ничем с ним не связан
    .meaning = Отображённый элемент, размещающий составную часть, входит и в shape_representation формы самого применения.
    .fix = Дайте применению product_definition_shape, представление которой содержит этот элемент.
untied-transformation = преобразование, по-видимому, размещает { $usage }, но ничем с ним не связано
    .meaning = Преобразование между формами составной части и сборочной единицы связано с их применением.
    .fix = Добавьте context_dependent_shape_representation от него к product_definition_shape применения.
frame-order = transform_item_1 находится в представлении сборочной единицы, а transform_item_2 — составной части
    .meaning = transform_item_1 — система координат составной части, а transform_item_2 — сборочной единицы.
    .fix = Поменяйте элементы местами. Иначе некоторые программы обратят размещение.
frame-types = размещение задано от { $first } к { $second }
    .meaning = Размещение задаётся от axis2_placement к другому такому же или к декартову оператору той же размерности.
    .fix = Используйте axis2_placement_3d на обоих концах.
other-operator = { $found } не является cartesian_transformation_operator
    .meaning = Функционально заданное преобразование, размещающее составную часть, — это cartesian_transformation_operator.
    .fix = Используйте декартов оператор или item_defined_transformation.

## Practice

missing-file = { $problem }
    .meaning = Каждый файл, на который ссылается сборка, есть и читается. Проверяется при чтении по ссылкам.
    .fix = Передавайте файл вместе со сборкой под именем, указанным в ссылке.
cyclic-assembly = сборочная единица входит сама в себя через { $cycle }
    .meaning = Сборочная единица не является своей составной частью ни на каком уровне.
    .fix = Удалите одно из этих применений или поменяйте его концы местами: первой идёт сборочная единица.
unplaced-usage = не указано, где «{ $component }» стоит в сборочной единице
    .meaning = У применения составной части, имеющей форму, есть размещение.
    .fix = Добавьте связь с преобразованием, даже для начала координат. Иначе программы теряют составную часть или угадывают её место.
degenerate-frame = опорное направление параллельно оси, поэтому у системы координат нет оси X
    .meaning = Два направления системы координат, размещающей составную часть, не параллельны.
    .fix = Укажите опорное направление, перпендикулярное оси.
no-length-unit = в контексте { $representation } нет единицы длины
    .meaning = В геометрическом контексте формы задана единица длины.
    .fix = Добавьте global_unit_assigned_context с length_unit. Иначе каждая программа угадывает размер.
unit-size = единица «{ $name }» определена как { $found }, а это имя означает { $wanted }
    .meaning = Пересчитываемая единица с общепринятым именем имеет общепринятый размер с точностью 0,1 %.
    .fix = Исправьте коэффициент или имя. Одни программы смотрят на первое, другие — на второе.
density-unit = плотность указана в { $found }, а это не отношение массы к объёму
    .meaning = Единица плотности — масса, делённая на объём.
    .fix = Задайте единице массы показатель 1, а единице длины — −3.
number-of-children = в файле указано число составных частей { $found }, а в сборочной единице их { $count }
    .meaning = Контрольное свойство 'number of children' равно числу непосредственных применений в сборочной единице.
    .fix = Найдите потерянные или лишние применения либо вычислите свойство заново.
solids-centroid = в файле указан центр { $found }, а по размещениям получается { $wanted }
    .meaning = Контрольное свойство 'notional solids centroid' равно среднему точек (10, 10, 10) всех составных частей с точностью 0,1 %.
    .fix = Найдите неверное размещение или вычислите свойство заново.

## A team's own requirements

team = { $case ->
        [quantity] { $subject }: указано { $found }, а требуется величина { $wanted }
        [unit] { $subject }: указано { $found }, а требуется значение в { $wanted } или однородной единице
        [type] { $subject }: указано «{ $found }» ({ $given }), а требуется тип «{ $wanted }»
        [pattern] { $subject }: «{ $found }» не соответствует шаблону { $wanted }
        [choice] { $subject }: указано «{ $found }», а допустимы: { $wanted }
        [range] { $subject }: указано { $found }, а требуется { $wanted }
        [computed] { $subject }: получается { $found }, а требуется { $wanted }
        [partial] { $subject }: известна лишь оценка { $found }, так как учтены не все составные части
        [unmeasured] у изделия не определено: { $subject } ({ $found })
       *[missing] у изделия не задано: { $subject }
    }
    .meaning = { $scope ->
        [parts] Каждая деталь
        [assemblies] Каждая сборочная единица
       *[all] Каждое изделие
    } отвечает вашему требованию: { $subject }.
    .fix = { $advice }
team-advice = Задайте «{ $subject }» в САПР и экспортируйте файл заново.
team-estimate = { $value } ({ $origin })
team-no-density = в файле её нет, а для расчёта нужны плотность и объём
catalogue-missing = { $cause }
    .meaning = У каждого объекта есть свойства, которых требует ваш каталог.
    .fix = Задайте свойство в САПР или командой steplens edit --set.
catalogue-type = { $cause }
    .meaning = Каждое значение имеет тип, указанный для свойства в вашем каталоге.
    .fix = Задайте значение заново командой steplens edit --set: она запишет его в нужном типе.
catalogue-value = { $cause }
    .meaning = Каждое значение допускается вашим каталогом.
    .fix = Исправьте значение или расширьте каталог.
catalogue-unlisted = { $cause }
    .meaning = Каждое свойство есть в вашем закрытом каталоге.
    .fix = Переименуйте свойство командой steplens edit --rename либо добавьте в каталог наименование или синоним.
within-bounds = { $bounds ->
    [min] не менее { $limits }
    [max] не более { $limits }
   *[both] в пределах { $limits }
}
required-property = не задано обязательное свойство «{ $name }»
unlisted-property = свойства «{ $name }» нет в каталоге
misspelt-property = свойства «{ $name }» нет в каталоге. Может быть, «{ $listed }»?
no-plain-value = { $subject }: значение не является ни числом, ни текстом, а требуется тип «{ $wanted }»

## Settings of a check

bad-settings = настройки записаны неверно: { $cause }
unknown-rule = правила «{ $id }» нет. Их список выводит «steplens rules»
repeated-requirement = требование { $id } задано дважды
requirement-without-subject = в требовании «{ $id }» нужно указать либо property, либо field
unknown-quantity = «{ $name }» — не величина. Попробуйте mass, length, area, volume или density
bad-density = плотность материала «{ $material }»: { $cause }
bad-limit = «{ $limit }» — не предел вида "5 кг" или "300 x 200 x 100 мм". Собственную единицу укажите также в ключе unit
limit-does-not-fit = в требовании «{ $id }» предел или величина не подходят для { $subject }
figure-is-no-text = в требовании «{ $id }» для { $subject } задаются min и max, а не pattern или one_of
bad-pattern = «{ $pattern }» — не регулярное выражение: { $cause }
type-without-name = у свойства должно быть наименование
repeated-type = у двух свойств одно наименование или синоним «{ $name }»
type-has-no-unit = свойство «{ $name }» имеет тип { $kind }, у которого нет единицы. Укажите тип measure
own-unit-does-not-fit = единица «{ $unit }» неизвестна, а свойству «{ $name }» нужна известная
bounds-do-not-fit = min или max свойства «{ $name }» не подходит к его типу, единице или другой границе

## Mistakes in the text of the user's schema

express-mistake = { $file }:{ $line }: { $cause }
express-unexpected = ожидается { $expected }, а здесь { $found }
express-element = { $kind ->
        [name] имя
        [type] тип
        [expression] выражение
        [statement] оператор
        [number] число
        [string] строка
        [binary] двоичный литерал
        [end] конец текста
        [entity] объект
        [function] функция
        [variable] переменная
        [value] значение
       *[token] `{ $token }`
    }
express-stray = знак «{ $character }» (U+{ $code }) в языке EXPRESS не используется
express-unclosed-remark = этот комментарий не закрыт
express-unclosed-string = эта строка не закрыта
express-literal = { $text } — неверный литерал
express-too-deep = глубина вложенности конструкций больше { $limit }
express-too-large = схема больше, чем steplens может загрузить
express-missing-schema = схемы `{ $name }` нет ни в одном из данных файлов
express-not-in-schema = в схеме `{ $schema }` нет имени `{ $name }`, которое можно так импортировать
express-duplicate = имя `{ $name }` объявлено дважды
express-undeclared = имя `{ $name }` не объявлено
express-misused = `{ $name }` — не { $expected }
express-circular = `{ $name }` определяется через себя или через слишком многие другие
express-no-attribute = у объекта `{ $entity }` нет атрибута `{ $name }`
express-arguments = аргументов у `{ $name }`: { $found }, а должно быть { $expected }

## The rules of the user's schema

express-rule = { $case ->
        [twin] у { $twin } те же значения: { $values }
        [values] правило схемы ложно при { $values }
       *[bare] правило схемы ложно
    }
    .meaning = { $text }
    .fix = { $kind ->
        [unique] Дайте экземпляру собственные значения или объедините оба: { $text }
        [inverse] Добавьте или удалите экземпляры, которые ссылаются на этот: { $text }
        [subtypes] Составьте экземпляр из подтипов, которых требует схема: { $text }
       *[where] Должно быть истинно: { $text }
    }
    .clause = { $file }, строка { $line }
express-halted = { $reason }
    .meaning = Не вычислено: { $reason }. { $text }
    .clause = { $file }, строка { $line }
express-reason = { $case ->
        [steps] исчерпан предел шагов
        [depth] вызовы слишком глубоки, как бывает с экземплярами, которые ссылаются на себя
        [foreign] правило зависит от { $other }, а такого объекта в схеме нет
        [unreadable] правило зависит от значения в { $other }, которое записано не по схеме
        [incomplete] правило судит по отсутствию данных, а часть записей потеряна
        [flawed] вычисление упирается в ошибку в схеме
        [operands] схема применяет операцию к значению не того типа
        [arithmetic] деление на ноль, переполнение или выход из области определения функции
       *[ambiguous] у экземпляра два атрибута с запрошенным именем
    }
express-in-routine = { $reason }, в `{ $name }`
express-name = файл объявляет схему { $found }, а проверяется по схеме { $schema }
    .meaning = FILE_SCHEMA называет схему, по которой проверяется файл.
    .fix = Укажите схему, для которой записан файл, или исправьте FILE_SCHEMA.
    .clause = ISO 10303-21, 8.2.4
