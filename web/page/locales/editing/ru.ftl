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
