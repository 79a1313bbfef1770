## Editing

unknown-property = свойства «{ $name }» здесь нет
ambiguous-property = «{ $name }» может означать свойства { $numbers }. Укажите нужный номер
several-values = у свойства «{ $name }» несколько значений: { $numbers }. Укажите заголовок или номер одного из них
property-exists = свойство «{ $name }» здесь уже есть
no-property-name = «{ $name }» не может быть наименованием свойства
cannot-own = у { $record } не может быть свойств
lacks-attribute = у { $record } нет этого атрибута
not-a-plain-value = «{ $name }» — это { $record }, а не число и не текст. Удалите свойство и добавьте новое
unknown-unit = неизвестная единица «{ $unit }»
unknown-unit-or-text = неизвестная единица «{ $unit }». Если это текст, заключите его в двойные кавычки: "{ $value }"
not-a-number = «{ $name }» — число, а «{ $value }» — нет{ $open ->
    [yes] . Чтобы заменить число текстом, заключите текст в двойные кавычки
   *[no] . Запишите число, например 1250,5, или удалите свойство
}
not-finite = число должно быть конечным
not-a-boolean = «{ $name }» принимает значения «да» и «нет», а указано «{ $value }»
needs-unit = для «{ $name }» нужна единица. Укажите её после числа
negative-value = «{ $name }» не может быть меньше нуля, а указано { $value }
not-its-meaning = «{ $name }» не может быть { $value }: { $kind ->
    [material] материал задаётся текстом
   *[other] это другая величина. Укажите значение в единице вроде { $unit }
}
wrong-quantity = «{ $name }» задаётся в { $unit }, а { $value } — другая величина. Исправьте значение или задайте его под другим наименованием
wrong-type = «{ $name }» имеет тип «{ $wanted }», а { $value } — нет. Исправьте значение или задайте его под другим наименованием
reversed-range = начало диапазона { $value } больше его конца
no-ranges = в схеме этого файла нет диапазонов. Задайте два свойства или текст в двойных кавычках
against-catalogue = { $cause }. См. каталог в steplens.toml
not-in-catalogue = каталог в steplens.toml закрыт: { $cause }
density-stays = у изделия { $part } новый материал, а плотность прежняя: { $value }. Если она другая, задайте и её
stock-stays = у изделия { $part } новый материал, а заготовка прежняя: { $stock }
and-other-parts = { $count ->
    [0] { $cause }
   *[other] { $cause }. Других таких изделий: { $count }
}
id-taken = обозначение «{ $id }» уже есть у другого изделия
still-needed = #{ $number } нельзя удалить: эта запись нужна { $user }
named-outside = #{ $number } нельзя удалить: на эту запись ссылается якорь или повреждённая запись
gone-by-now = объект удалён предыдущей правкой
would-damage = в этом месте файл слишком необычен, чтобы изменить его без потерь
guess-is-lost = после этих правок неэкранированный текст уже не похож на { $encoding } и может быть прочитан неверно. Исправьте файл: текст будет экранирован
marked-unicode = { $encoding } с меткой порядка байтов
changed-schema = Схема
changed-geometry = Геометрия

## Comparing

designator = Позиционное обозначение
uncertainty = Погрешность
changed-size = { $name ->
        [radius] радиус
       *[other] размер { $name }
    } { $size } мм
changed-point = точка { $point } мм
changed-part = Изделие
changed-quantity = Количество ({ $name })
changed-placement = Положение ({ $name })
changed-line = строка { $line }
changed-property-name = Наименование свойства
changed-length-unit = Единица длины
changed-angle-unit = Единица угла
changed-unmeasured = нет данных ({ $cause })
changed-assumed = при принятой плотности { $density }
changed-unplaced = положение не задано
changed-description = Описание: { $name }
changed-item-name = Имя значения: { $name }
changed-usage = применение
changed-value = Значение
changed-colour = Цвет
changed-layer = Слой
changed-hidden = скрыт
changed-transparent = прозрачность { $percent } %
changed-on = на { $items }
changed-auxiliary = Геометрия элементов формы и свойств
other-differences = Прочие различия записей ({ $count })

## Building

no-time-stamp = «{ $text }» не имеет вида 2026-03-05T14:30:00
no-length-unit-named = «{ $unit }» — не единица длины
not-a-size = размер должен быть конечным числом больше нуля
no-pairs = для ассоциации нужна хотя бы одна пара точек
contains-itself = изделие «{ $id }» входило бы само в себя
wrong-handle = здесь нужно другое изделие, применение или контекст

## Extracting and anonymizing

part-is-elsewhere = «{ $name }» уже находится в отдельном файле: { $file }
extract-left-out = { $count ->
    [one] { $count } свойство или аннотация этих изделий относится и к другим изделиям и не включается: { $numbers }
    [few] { $count } свойства или аннотации этих изделий относятся и к другим изделиям и не включаются: { $numbers }
   *[many] { $count } свойств или аннотаций этих изделий относятся и к другим изделиям и не включаются: { $numbers }
}
extract-needs-files = { $count ->
    [one] он ссылается на { $count } файл, который нужно передать вместе с ним: { $names }
    [few] он ссылается на { $count } файла, которые нужно передать вместе с ним: { $names }
   *[many] он ссылается на { $count } файлов, которые нужно передать вместе с ним: { $names }
}
extract-of-damaged = в исходном файле есть повреждённые записи, поэтому изделие может быть выделено не полностью
cannot-anonymize = в файле есть нечитаемый текст, в котором могут быть имена: { $cause }
removed-people = Люди
removed-organizations = Организации
removed-addresses = Адреса
removed-mentions = Пути и имена в других текстах
removed-unreadable = Текст вне исправных записей
removed-comments = Комментарии
all-comments = все

extract-mixed-units = #{ $number } замещает изделие из другого файла, а его система координат задана в других единицах. Объединить эти файлы нельзя
extract-of-several-schemas = изделия взяты из файлов с разными схемами, а в результате указана схема первого
