## The start page

headline = Что записано в файле STEP
lead = Свойства и их значения, единицы и контексты, положение каждой формы в сборочной единице.
drop-here = Перетащите на эту страницу файл STEP или папку со сборкой
drop-now = Отпустите, чтобы открыть
choose-file = Выбрать файл
choose-folder = Выбрать папку
formats = .stp, .step, .p21, .stpZ или .gz · AP203, AP214, AP242, AP209, AP210, AP239
privacy = Файл читается в вашем браузере и никуда не отправляется.
samples = Или откройте пример
sample-hatch = Люк смотровой
sample-hatch-about = Сборка с материалами, массами, дюймовой пробкой и прокладкой, форма которой зависит от применения.
sample-bushing = Втулка фланцевая
sample-bushing-about = Деталь с размерами и допусками на модели, сохранёнными видами и списком для контроля.
sample-shackle = Скоба такелажная
sample-shackle-about = Свойства разных видов в единицах СИ, внесистемных и производных.
sample-faulty = Экспорт с ошибками
sample-faulty-about = Обращённые связи, неверная плотность и повреждённая запись, как у настоящих конвертеров.
sample-management = Утверждения и исполнители
sample-effectivities = Применяемость
sample-tolerances = Размеры и допуски
sample-uncertainty = Уровни погрешности
sample-mirrored = Зеркальная деталь
sample-association = Ассоциация прокладки

## Opening a file

open = Открыть
reading = Чтение файла { $name }…
cancel = Отмена
cannot-open = Не удалось открыть { $name }:
dismiss = Закрыть
unreadable-file = браузер не смог его прочитать. Возможно, он изменился после выбора
too-large = он не помещается в память браузера. Его может прочитать команда steplens
worker-stopped = чтение прервалось; скорее всего, браузеру не хватило памяти
worker-missing = модуль чтения не запустился. Обновите страницу. Если у неё есть Content-Security-Policy, она должна разрешать worker
download-failed = файл не загрузился. Проверьте его адрес и то, что сервер разрешает этой странице его читать
partly-read = Часть файла не прочитана. Остальное показано.
leniently-read = Файл отступает от ISO 10303-21, но прочитан.
line = строка { $line }
parts-elsewhere = Составных частей в других файлах: { $count }. Чтобы увидеть их, перетащите всю папку или все файлы сразу.

## The bars and tabs around the model

home = Начальная страница
about-file = О файле
language = Язык
views = Разделы
view-properties = Свойства
view-contexts = Контексты
view-links = Связи форм
view-bill = Спецификация
flat = Только детали
on-date = На дату
serial-number = Заводской №
lot = Партия
density-field = Плотность
density-field-hint = Для деталей, у которых нет плотности ни в файле, ни в настройках
density-example = напр. 7,85 г/см3
density-kept = { $cause }. Пока действует { $density }
add-column = Добавить свойство…
remove-column = Убрать столбец
pin = Соотнести…
pinned = Выберите другой элемент, чтобы узнать, как он связан с { $name }.
unpin = Готово
units = Единицы
as-written = как в файле
in-si = СИ
files = файлов: { $count }
details = Подробности
back = Назад
source = Запись в файле, строка { $line }
no-products = В этом файле нет ни изделий, ни свойств.
no-contexts = В этом файле нет контекстов представлений.
no-links = Ни одна форма не размещена в другой.
encoding = Кодировка
detect-encoding = определить
detected-encoding = { $name } (определена)
kilobytes = { $size } кБ
megabytes = { $size } МБ
products =
    { $count } { $count ->
        [one] изделие
        [few] изделия
       *[many] изделий
    }
instances =
    { $count } { $count ->
        [one] экземпляр
        [few] экземпляра
       *[many] экземпляров
    }

## Navigation, search and help

view-map = Карта
view-table = Таблица
view-source = Исходный текст
file = Файл
attribute-names = Имена атрибутов
forward = Вперёд
resize = Изменить размер панелей
search = Поиск
search-hint = Имя, значение, тип объекта, #номер
search-results = Результаты поиска
nothing-found = Ничего не найдено. Введите часть имени, значение, тип объекта или #номер.
link-needs-file = Ссылка ведёт в файл { $name }. Откройте его, чтобы перейти по ней.
theme-auto = Тема: как в системе
theme-light = Тема: светлая
theme-dark = Тема: тёмная
help = Справка
manual = Руководство (на английском)
keys = Клавиатура
key-search = Поиск
key-views = Выбрать раздел
key-rows = Перейти по строкам
key-fold = Свернуть или развернуть строку
key-open-all = Развернуть всё вложенное
key-history = Назад, вперёд
key-panes = Следующая панель или ссылка
key-help = Этот список
link-hint = Адрес страницы хранит раздел и выбранный объект: скопируйте его, чтобы показать это место коллеге. Содержимого файла в адресе нет.

## Findings

view-findings = Замечания
checking = Идёт проверка правил…
errors = Ошибки
warnings = Предупреждения
notes = Примечания
no-findings = Замечаний нет.
checked = Проверено правил: { $count }.
checked-against = Проверено правил: { $count }, по объектам схемы { $schema }.
unchecked = Проверено не полностью: { $count }.
check-scope = Остальные правила схемы, например геометрические, не проверяются.
use-settings = Загрузить steplens.toml…
remove-settings = Не использовать эти настройки
use-schema = Загрузить схему EXPRESS…
remove-schema = Не использовать эту схему
schema-waits = Файлы будут проверяться по схеме
checker-missing = не удалось загрузить модуль проверки по схеме
badge = Замечаний: { $count }
card-product = Изделие
card-rule = Правило
card-fix = Как исправить
card-note = Примечание

## The 3D view

viewport-label = Трёхмерный вид. Стрелки поворачивают его, с Shift — сдвигают; плюс и минус меняют масштаб.
viewport-fit = Показать всё (F)
viewport-fit-selection = Приблизить выбранное (Z)
viewport-isolate = Показать только выбранное (I)
viewport-play = Переместить составную часть в сборку (пробел)
viewport-travel = Из контекста составной части в контекст сборки

viewport-frame-component = Оси составной части
viewport-frame-assembly = Оси в сборке
viewport-frame-item = Система координат
viewport-frame-origin = Начало координат контекста

viewport-loading = Построение форм…
viewport-empty = В этой модели нет рёбер и сеток, которые можно показать.
viewport-no-webgl = Для трёхмерного вида нужен WebGL 2, а в этом браузере его нет. Всё остальное работает и без него.
viewport-lost = Браузер приостановил трёхмерный вид. Чтобы продолжить, закройте эту панель и откройте снова.
viewport-cut = Модель слишком велика, чтобы показать её целиком: часть пропущена.
viewport-unplaced = Составные части, положение которых в файле не задано, показаны в начале координат своей сборки.
viewport-coarse = Модель большая, поэтому криволинейные грани показаны упрощённо.

viewport-failed-faces = Не закрашено граней: { $count }.
viewport-unmeshed-bodies = Не показано тел: { $count }.
viewport-unread-solids = Не прочитано тел: { $count }.
viewport-failed-curves = Не прочитано кривых: { $count }.
viewport-face-cause = Грань показана только рёбрами, так как { $cause }:
viewport-unmeshed-cause = Процесс, строивший сетку тела, остановился или не запустился:
viewport-unread-cause = Тело задано не гранями, а, например, булевыми операциями или заметанием:
viewport-curve-cause = Кривая пропущена или её ребро показано отрезком:
viewport-more = и ещё { $count }

glb-hint = сборка с именами, цветами и свойствами
stl-hint = только треугольники, в миллиметрах
exporter-missing = Не удалось загрузить модуль экспорта. Проверьте соединение и повторите попытку.
exporting-shapes = Построение сетки для экспорта…

## The table of parts, and exports

filter-parts = Отбор изделий
only-gaps = Только с пропусками
gap = нет значения
columns = Столбцы { $shown }/{ $all }
all-columns = Показать все
no-columns = Скрыть все
part-count =
    { $all ->
        [0] В файле нет изделий.
        [one] { $all } изделие
        [few] { $all } изделия
       *[many] { $all } изделий
    }
parts-shown = Показано изделий: { $shown } из { $all }
export = Экспорт
workbook = книга Excel
csv-commas = для английского Excel: запятые, 1.5
csv-semicolons = для русского Excel: точки с запятой, 1,5
not-saved = Браузер не смог сохранить файл.

## Editing and comparing

edit = Править
edit-one-file = Для правки откройте один файл отдельно
editor-missing = не удалось загрузить редактор
editing = Правка
edit-hint = Выберите изделие, применение, элемент формы, свойство или ячейку таблицы.
apply = Применить
remove = Удалить
new-property = Новое свойство
new-value = Его значение
awaited-value = Новое значение
refused = { $subject }: «{ $text }» не применено: { $cause }
import = Импорт таблицы
import-preview = Предпросмотр импорта
import-summary = { $name }. Изменений: { $changes }. Ошибок: { $errors }.
import-apply = { $errors ->
    [0] Применить изменения
   *[other] Применить строки без ошибок
}
table-without-model = это таблица. Откройте тот файл STEP, к которому она относится, и затем импортируйте её
undo = Отменить
redo = Повторить
fix = Исправить
fixed = { $count ->
    [0] Нарушений, которые исправляются однозначно, нет.
   *[other] Исправлено: { $count }. Список — на вкладке «Изменения».
}
save = Сохранить
drop-changes = Есть несохранённые изменения. Отказаться от них?
view-changes = Изменения
before = Было
after = Стало
compare = Сравнить
view-comparison = Сравнение
swap = Поменять местами
stop-comparing = Закончить сравнение
added = Добавлено
removed = Удалено
changed = Изменено
no-differences = Различий нет.
show-more = Показать ещё (осталось { $count })
key-edit = Править выбранное
key-undo = Отменить, повторить, сохранить

## Waiting, and what was not found

open-folder = Открыть папку
open-again = Открыть модель снова
downloading = Загрузка файла { $name }…
downloading-program = Загрузка редактора и модуля схем…
evaluating-rules = Проверка файла { $name } по правилам схемы…
comparing = Чтение файла { $name } и поиск различий…
recovering = Повторное чтение файла { $name } с вашими правками…
nothing-to-open = Нечего открыть:
empty-folder = в папке нет файлов
schema-left-out = Модель открыта без файла { $name }: он не читается как схема EXPRESS:
missing-files = { $count ->
    [one] Не хватает { $count } файла. Остальное показано.
    [few] Не хватает { $count } файлов. Остальное показано.
   *[many] Не хватает { $count } файлов. Остальное показано.
}
cannot-show = Не удалось показать «{ $name }»:
select-not-found = { $detail }
unknown-camera = камера задаётся словом iso, front, back, left, right, top, bottom или двумя углами в градусах; можно добавить perspective и y-up
no-saved-views = в файле нет сохранённых видов
unknown-saved-view = в файле есть такие сохранённые виды: { $detail }
settings-wait = Файлы будут проверяться с настройками
refused-settings = { $name } не действует
remove-refused-settings = Забыть эти настройки

## The tools of the 3D view, and PMI

view-inspection = Контроль
filter-characteristics = Отбор характеристик
viewport-views = Виды
view-iso = Изометрия
view-front = Спереди
view-back = Сзади
view-left = Слева
view-right = Справа
view-top = Сверху
view-bottom = Снизу
viewport-perspective = Перспектива (P)
viewport-y-up = Ось Y вверх
viewport-section = Разрез (S)
section-across = Разрез поперёк оси { $axis }
section-flip = Оставить другую сторону
section-position = Положение секущей плоскости
section-level = { $level } мм
uncapped-bodies = { $count ->
    [one] { $count } тело в разрезе незамкнуто, его сечение не заштриховано.
    [few] { $count } тела в разрезе незамкнуты, их сечения не заштрихованы.
   *[many] { $count } тел в разрезе незамкнуты, их сечения не заштрихованы.
}
viewport-explode = Разнести детали (E)
explosion = Разнесение
viewport-colours = Раскрасить по свойству (C)
legend = Легенда
colour-property = Свойство для раскраски
no-parts-to-colour = Ни одна форма не относится к изделию.
viewport-measure = Измерить (M)
measurement = Измерение
measure-first = Укажите грань, ребро или вершину.
measure-second = Укажите второй элемент: появятся расстояние и угол.
measure-again = Следующий щелчок начнёт новое измерение.
measure-assembled = Измерено в собранном состоянии, а не в разнесённом.
measure-unmeasurable = Это измерить нельзя. Укажите грань, ребро или вершину тела.
viewport-picture = Сохранить изображение
hide-part = Скрыть или показать (H)
see-through-part = Сделать прозрачным (T)
isolate-part = Показать только это (I)
show-all = Показать все детали
hidden-parts = { $count ->
    [one] Скрыта { $count } деталь.
    [few] Скрыты { $count } детали.
   *[many] Скрыто { $count } деталей.
}
free-shape = Контуром показана свободная форма составной части. В сборке у неё другая форма.
saved-views = Выноски и сохранённые виды
all-callouts = Все выноски
no-callouts = Без выносок
crowded-labels = { $count ->
    [one] { $count } надписи не хватило места: приблизьте вид.
    [few] { $count } надписям не хватило места: приблизьте вид.
   *[many] { $count } надписям не хватило места: приблизьте вид.
}
first-clipping-plane = Секущих плоскостей в этом виде: { $count }; применена только первая.
viewport-undrawn-annotations = Не показано обозначений: { $count }.
viewport-annotation-cause = У обозначения нет ни выноски, ни геометрии, к которой можно привязать надпись:
key-looks = Скрыть выбранное, сделать прозрачным, показать только его; показать всё
key-camera = В 3D: показать всё, приблизить выбранное, перспектива
key-tools = В 3D: разрез, разнесение, раскраска, измерение

profile = Что проверять
profile-import = Импорт
profile-import-about = Что теряет или искажает данные при импорте
profile-standard = Стандарты
profile-standard-about = Где файл нарушает стандарты
step-hint = только выбранная деталь со свойствами, цветами и PMI
step-hint-unselected = одна деталь или сборочная единица: сначала выберите её
