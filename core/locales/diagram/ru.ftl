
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
