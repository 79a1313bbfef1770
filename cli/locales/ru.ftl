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

columns-left-out = наименее заполненные столбцы пропущены ({ $count }). Укажите их в --column или добавьте --long
unknown-extension = по расширению формат не определить. Укажите его в --format
workbook-on-terminal = книга Excel — не текст. Запишите её в файл, например: -o parts.xlsx

## Measuring

measuring-shapes = Измерение тел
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
more-with-all = и ещё { $count }; их показывает --all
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

## Batches, baselines and single records

skipped-folder-link = эта ссылка на папку пропущена. Чтобы её прочитать, укажите её явно
skipped-broken-link = эта ссылка не ведёт ни к какому файлу
skipped-excluded = исключён
skipped-paths = Пропущено ({ $count }): { $paths }
reading-files = Чтение файлов
more-problems = и ещё { $count }: их перечислит check
two-causes = { $first }; { $next }
pictures-need-workbook = изображения бывают только в книге Excel. Запишите её, например: -o bom.xlsx
show-what = укажите, что показать: номер экземпляра, например 747, или сущность
refers-to = Ссылается на
referred-to-by = На него ссылаются
missing-record = (нет или повреждена)
inherited-from = из { $entity }
derived-attribute = вычисляемый
subtypes = Подтипы: { $names }
extracted = { $count ->
    [one] Записано { $count } изделие; записей: { $records } из { $all }.
    [few] Записаны { $count } изделия; записей: { $records } из { $all }.
   *[many] Записано { $count } изделий; записей: { $records } из { $all }.
}
on-import = при импорте — { $severity }
label-repeats = то же в
validations = Контрольные свойства: совпадают — { $agree }, расходятся — { $differ }, не пересчитаны — { $unknown }
validations-with-all = --all покажет их
accepted-findings = в базовом списке ещё { $count }
ignored-findings = для этого пути отключено ещё { $count }
mended-findings = Замечаний из базового списка, которых больше нет: { $count }. --write-baseline уберёт их.
not-a-baseline = это не базовый список, какой записывает --write-baseline
newer-baseline = этот базовый список записан более новой версией steplens
baseline-over-file = этот файл существует и не является базовым списком, поэтому он не заменяется
sarif-left-out = в журнале оставлены { $limit } важнейших результатов, сколько принимает GitHub; пропущено: { $count }
heading-files = Файлов
heading-findings = Замечаний
heading-habits = Из них известных особенностей
verdict-of-batch = { $count ->
    [0] Все модели ({ $all }) должны импортироваться без потерь
   *[other] Не импортируются без потерь модели: { $count } из { $all }
}{ $unsure ->
    [0] {"."}
   *[other] ; проверены не полностью: { $unsure }.
}

baseline-written = Замечаний принято в { $path }: { $count }.
