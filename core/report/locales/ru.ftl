## Why no report could be made

too-many-occurrences = вхождений в сборке слишком много, чтобы перечислить их с путями: { $count }. В виде дерева она открывается

## Problems that reading goes on after

more-problems =
    и ещё { $count } { $count ->
        [one] проблема
        [few] проблемы
       *[many] проблем
    }

## Questions that have no answer

no-such-instance = в файле нет записи #{ $number }
not-an-item = #{ $number } не элемент представления, а { $entity }
bill-too-long = в многоуровневой спецификации было бы больше { $limit } строк. Запросите сводную
