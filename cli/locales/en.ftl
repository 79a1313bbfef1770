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

columns-left-out = the least filled columns are left out ({ $count }). Name them with --column, or take --long
unknown-extension = the extension names no format. Give one with --format
workbook-on-terminal = a workbook is not text. Write it to a file, as with -o parts.xlsx

## Measuring

measuring-shapes = Measuring bodies
heading-part = Part
heading-size = Size
heading-volume = Volume
heading-area = Area
heading-mass = Mass
heading-centroid = Centroid, mm
solid-number = solid #{ $number }
sheet-number = surface #{ $number }
bodies-of-no-part = In no part:
more-bodies = and { $count } more, which --part lists
heading-same-shape = The same shape under different names
heading-failed-faces = Faces that could not be measured
failed-faces-of = { $count ->
    [1] face { $faces } of #{ $body }: { $cause }
   *[other] faces { $faces } of #{ $body }, each because { $cause }
}

## Exporting

meshing = Meshing bodies
unknown-mesh-format = the name must end in .glb, .stl or .png, or --format must name the format
not-a-length = give a length with its unit, such as 0.05mm or 0.002in
not-a-picture-size = give the width and the height in pixels, such as 1920x1080
size-without-picture = only a PNG has a size. A mesh keeps that of the model
export-over-step = the export would replace a STEP file. Give -o another name
export-on-terminal = the export is not text. Write it to a file, as with -o model.glb
more-omissions = and { $count } more like it
glb-without-shape = there is no shape to export, so the GLB has only names and properties
no-shape-to-write = there is no shape that this format can hold, so nothing was written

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
more-with-all = and { $count } more, which --all shows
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
output-is-input = the output would replace a file that this command reads. Give -o another name

## Editing and comparing

expected-form = this is not of the form { $form }
owner-changed = the file now belongs to you: it could not be given back to its owner or group
draft-over-file = this file exists, and a draft replaces none. Give -o a new name
unwritable-archive = steplens writes plain files, .gz and .zip, and no .{ $extension }
edit-in-progress = another program has held this file for a minute. Nothing was written
changed-meanwhile = another program changed this file during the edit. Nothing was written: run the command again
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
unlisted-differences = { $count ->
    [one] The records differ in 1 other place, which --all lists.
   *[other] The records differ in { $count } other places, which --all lists.
}
needs-two-files = diff needs two files: OLD and NEW

## Batches, baselines and single records

skipped-folder-link = this link to a folder is not followed. Name it to have it read
skipped-broken-link = this link leads to no file
skipped-excluded = excluded
skipped-paths = Skipped ({ $count }): { $paths }
reading-files = Reading files
more-problems = and { $count } more, which check lists
two-causes = { $first }; { $next }
pictures-need-workbook = only a workbook can hold pictures. Write one, as with -o bom.xlsx
show-what = say what to show: an instance's number, such as 747, or an entity
refers-to = Refers to
referred-to-by = Referred to by
missing-record = (missing or damaged)
inherited-from = from { $entity }
derived-attribute = derived
subtypes = Subtypes: { $names }
extracted = { $count ->
    [one] Wrote { $count } part, in { $records } of the { $all } records.
   *[other] Wrote { $count } parts and assemblies, in { $records } of the { $all } records.
}
on-import = { $severity } on import
label-repeats = the same in
validations = Validation properties: { $agree } agree, { $differ } do not, { $unknown } not recomputed
validations-with-all = --all lists them
accepted-findings = { $count } more in the baseline
ignored-findings = { $count } more ignored at this path
mended-findings = Findings of the baseline that no longer occur: { $count }. --write-baseline drops them.
not-a-baseline = this is not a baseline, as --write-baseline writes one
newer-baseline = this baseline was written by a newer steplens
baseline-over-file = this file exists and is no baseline, so it is not replaced
sarif-left-out = the log keeps the { $limit } gravest results that GitHub takes, and leaves out { $count }
heading-files = Files
heading-findings = Findings
heading-habits = Known habits
verdict-of-batch = { $count ->
    [0] All { $all } models should import intact
   *[other] { $count } of { $all } models will not import intact
}{ $unsure ->
    [0] {"."}
   *[other] , and { $unsure } could not be checked in full.
}

baseline-written = Findings accepted in { $path }: { $count }.
