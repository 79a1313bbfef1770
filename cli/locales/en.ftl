error = error
warning = warning
standard-input = standard input
cannot-read = cannot read the file: { $cause }
no-such-file = there is no such file
is-a-folder = this is a folder, not a file
cannot-write = cannot write the output: { $cause }
not-an-address = “{ $text }” names no record: give a number, such as 12 or part.stp#12
files = { $count } files

instances =
    { $count } { $count ->
        [one] instance
       *[other] instances
    }
view-properties = Products and properties
view-contexts = Representation contexts
view-links = Shape links
nothing = none

## Tables

unknown-column = no part has “{ $name }”. The columns are: { $known }
columns-left-out = the least filled columns are left out ({ $count }). Name them with --column
unknown-extension = the extension names no format. Give one with --format
workbook-on-terminal = a workbook is not text. Write it to a file, as with -o parts.xlsx

## Checks

note = note
empty-folder = the folder has no STEP files
line = line { $line }
label-product = product
label-clause = clause
label-mend = to mend
label-also = also
label-follows = follows from it
alike = { $count } more like it: { $places }
no-findings = no findings
counts =
    { $errors } { $errors ->
        [one] error
       *[other] errors
    }, { $warnings } { $warnings ->
        [one] warning
       *[other] warnings
    }, { $notes } { $notes ->
        [one] note
       *[other] notes
    }
checked =
    { $count } { $count ->
        [one] rule
       *[other] rules
    } checked
checked-against =
    { $count } { $count ->
        [one] rule
       *[other] rules
    } checked, with the entities of { $schema }
unchecked = { $count } not checked, because records were lost or a limit was met
evaluations = { $completed } of { $total } evaluations of the schema's rules were completed
halted = not evaluated: { $rule } × { $count }{ $first }: { $reason }
more-halted = and { $count } more, which --all shows
no-schemas = this folder has no .exp file
schema-not-loaded = the schema has mistakes, so nothing was read
unreadable-files = { $count } unreadable
notes-are-folded = Notes are advice that most files ignore. --all shows them.
checked-as = It is about application objects, and is checked as { $rule }.
failing-example = This breaks it
passing-example = This keeps it

## The viewer

no-viewer = this build has no viewer in it, which `view` and `report` need. In a clone of the project, run `scripts/package` and then `cargo install --locked --path cli`
serving = The viewer is at this address until you press Ctrl-C.
cannot-serve = cannot listen on port { $port }: { $cause }
output-is-input = the page would replace the file that it shows. Give -o another name

## Editing and comparing

in-row = row { $row }: { $cause }
expected-form = this is not of the form { $form }
old-workbook = this workbook is of Excel 2003, or has a password. Save it as XLSX or CSV
bad-workbook = this is no XLSX workbook that can be read: { $cause }
nothing-written = nothing was written
whole-file = The file
changes-made = { $count ->
    [0] No changes.
    [one] 1 change.
   *[other] { $count } changes.
}
changes-not-made = { $count ->
    [0] No changes.
    [one] 1 change.
   *[other] { $count } changes.
} Nothing was written.
differences = { $count ->
    [0] No differences.
    [one] 1 difference.
   *[other] { $count } differences.
}
needs-two-files = diff needs two files: OLD and NEW
