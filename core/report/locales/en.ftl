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

## What a bill says of itself

for-date = on { $date }
for-serial = serial number { $serial }
filtered-bill = The bill has only what is in effect: { $criteria }.
bill-of-variants = Some components are in effect only for certain dates, serial numbers or lots. The bill counts all that no filter has ruled out.
uncontrolled-left-out = Usages with no effectivity are not valid in an effectivity-controlled assembly, and are left out ({ $count }): { $names }.
uncontrolled-counted = Usages with no effectivity are not valid in an effectivity-controlled assembly. They are counted here, and any filter leaves them out ({ $count }): { $names }.
files-not-read = Some parts are in files that were not read ({ $count }): { $names }. Their components and masses are missing. Use --follow, or open the whole folder.
bill-of-damaged-file = The file or its archive was not read whole, so parts may be missing.
not-counted = Documents, stock, tools, templates, replacements, other views of a part and the unused parts of referenced files are not counted ({ $count }): { $names }.
bodies-without-part = Bodies that belong to no part are not counted ({ $count }): { $names }.

no-such-entity = no schema has an entity “{ $name }”
no-definition = #{ $number } is not the definition of a part
