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
add-column = Добавить свойство…
remove-column = Убрать столбец
pin = Сравнить…
pinned = Выберите другой элемент, чтобы сравнить его с { $name }.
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
no-links = Ни одна форма не размещена в другой: в этом файле нет сборки.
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
