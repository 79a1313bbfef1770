### The keys and the arguments are those of en.ftl.

## Mistakes in its text

express-unexpected = ожидается { $expected }, а здесь { $found }
express-piece = { $kind ->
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

## Its rules

express-rule = { $case ->
        [twin] у { $twin } те же значения: { $values }
        [values] правило схемы ложно при { $values }
       *[bare] правило схемы ложно
    }
    .meaning = { $text }
    .mend = { $kind ->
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
    .mend = Укажите схему, для которой записан файл, или исправьте FILE_SCHEMA.
    .clause = ISO 10303-21, 8.2.4
