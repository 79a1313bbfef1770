error = ошибка
warning = предупреждение
standard-input = стандартный ввод
cannot-read = файл не читается: { $cause }
no-such-file = такого файла нет
is-a-folder = это папка, а не файл
cannot-write = не удаётся вывести результат: { $cause }
not-an-address = «{ $text }» не указывает на запись: нужен номер, например 12 или part.stp#12
files = файлов: { $count }

instances =
    { $count } { $count ->
        [one] экземпляр
        [few] экземпляра
       *[many] экземпляров
    }
view-properties = Изделия и свойства
view-contexts = Контексты представлений
view-links = Связи форм
nothing = нет

## Tables

unknown-column = «{ $name }» нет ни у одного изделия. Пустой столбец добавит --new-column. Есть столбцы: { $known }
columns-left-out = наименее заполненные столбцы опущены ({ $count }). Назовите их в --column
unknown-extension = по расширению формат не определить. Укажите его в --format
workbook-on-terminal = книга Excel — не текст. Запишите её в файл, например: -o parts.xlsx

## Measuring

measuring-shapes = Измерение тел
nothing-to-measure = Нет ни тел, ни поверхностей, которые можно измерить.
heading-part = Изделие
heading-size = Габариты
heading-volume = Объём
heading-area = Площадь
heading-mass = Масса
heading-centroid = Центр объёма, мм
solid-number = тело #{ $number }
sheet-number = поверхность #{ $number }
bodies-of-no-part = Вне изделий:
more-bodies = и ещё { $count }; их показывает --part
figures-are-computed = Все значения, кроме заданной в файле массы, вычислены по геометрии, для одного изделия в его собственных координатах.
heading-same-shape = Одинаковая форма под разными наименованиями
heading-failed-faces = Грани, которые не удалось измерить
failed-faces-of = { $count ->
    [1] грань { $faces } в #{ $body }: { $cause }
   *[other] грани { $faces } в #{ $body }, причина для каждой: { $cause }
}

## Exporting

meshing = Построение сеток
unknown-mesh-format = имя должно оканчиваться на .glb, .stl или .png; иначе укажите формат в --format
not-a-length = нужна длина с единицей, например 0,05мм или 20мкм
not-a-picture-size = нужны ширина и высота в пикселях, например 1920x1080
size-without-picture = размер задаётся только для PNG. Сетка сохраняет размеры модели
export-over-step = результат заменил бы собой файл STEP. Укажите в -o другое имя
export-on-terminal = результат экспорта — не текст. Запишите его в файл, например: -o model.glb
more-omissions = таких же ещё { $count }
glb-without-shape = геометрии для экспорта нет, поэтому в GLB только наименования и свойства
no-shape-to-write = геометрии, которую хранит этот формат, нет, поэтому ничего не записано

## Checks

note = примечание
empty-folder = в папке нет файлов STEP
line = строка { $line }
label-product = изделие
label-clause = источник
label-mend = как исправить
label-also = также
label-follows = следствие
alike = таких же ещё { $count }: { $places }
no-findings = замечаний нет
counts =
    { $errors } { $errors ->
        [one] ошибка
        [few] ошибки
       *[many] ошибок
    }, { $warnings } { $warnings ->
        [one] предупреждение
        [few] предупреждения
       *[many] предупреждений
    }, { $notes } { $notes ->
        [one] примечание
        [few] примечания
       *[many] примечаний
    }
checked = проверено правил: { $count }
checked-against = проверено правил: { $count }, по объектам схемы { $schema }
unchecked = не проверено из-за потерянных записей или достигнутого предела: { $count }
evaluations = выполнено вычислений правил схемы: { $completed } из { $total }
halted = не вычислено: { $rule } × { $count }{ $first }: { $reason }
more-halted = и ещё { $count }; их показывает --all
no-schemas = в этой папке нет файлов .exp
schema-not-loaded = в схеме есть ошибки, поэтому ничего не прочитано
unreadable-files = не прочитано: { $count }
notes-are-folded = Примечания — это советы, которым не следует большинство файлов. Их показывает --all.
checked-as = Оно относится к прикладным объектам и проверяется как { $rule }.
failing-example = Так правило нарушено
passing-example = Так оно соблюдено

## The viewer

no-viewer = в этой сборке нет программы просмотра, нужной командам `view` и `report`. В клоне проекта выполните `scripts/package`, затем `cargo install --locked --path cli`
serving = Просмотр доступен по этому адресу, пока не нажато Ctrl-C.
cannot-serve = не удалось занять порт { $port }: { $cause }
output-is-input = результат заменил бы собой файл, который читает эта команда. Укажите в -o другое имя

## Editing and comparing

expected-form = ожидается запись вида { $form }
owner-changed = теперь файл принадлежит вам: вернуть его прежнему владельцу или группе не удалось
draft-over-file = такой файл уже есть, а черновик ничего не заменяет. Укажите в -o новое имя
unwritable-archive = steplens записывает обычные файлы, .gz и .zip, но не .{ $extension }
edit-in-progress = другая программа удерживает этот файл уже минуту. Ничего не записано
changed-meanwhile = во время правки файл изменила другая программа. Ничего не записано: повторите команду
nothing-written = ничего не записано
whole-file = Файл
changes-made = { $count ->
    [0] Изменений нет.
   *[other] Изменений: { $count }.
}
changes-not-made = { $count ->
    [0] Изменений нет.
   *[other] Изменений: { $count }.
} Ничего не записано.
differences = { $count ->
    [0] Различий нет.
   *[other] Различий: { $count }.
}
unlisted-differences = Прочих различий в записях: { $count }. Их перечислит ключ --all.
needs-two-files = для diff нужны два файла: OLD и NEW
