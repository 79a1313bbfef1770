## Why no report could be made

too-many-occurrences = the assembly expands to { $count } occurrences, too many to list with their paths. The tree shows it all the same

## Problems that reading goes on after

more-problems =
    and { $count } more { $count ->
        [one] problem
       *[other] problems
    }

## Questions that have no answer

no-such-instance = the file has no #{ $number }
not-an-item = #{ $number } is no representation item: its entity is { $entity }
bill-too-long = the indented bill would have more than { $limit } rows. Ask for the flat one
