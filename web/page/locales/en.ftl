## The start page

headline = See what a STEP file says
lead = Properties and their values, units and contexts, and how each shape is placed in its assembly.
drop-here = Drop a STEP file, or a whole assembly’s folder, anywhere on this page
drop-now = Drop to open
choose-file = Choose a file
choose-folder = Choose a folder
formats = .stp, .step, .p21, .stpZ or .gz · AP203, AP214, AP242, AP209, AP210, AP239
privacy = The file is read in your browser. Nothing is uploaded.
samples = Or try a sample
sample-hatch = Inspection hatch
sample-hatch-about = An assembly with materials, masses, an inch plug and a gasket that changes shape in use.
sample-bushing = Flanged bushing
sample-bushing-about = A part with its PMI on the model, saved views and an inspection list.
sample-shackle = Bow shackle
sample-shackle-about = Properties of every sort, in SI, converted and derived units.
sample-faulty = Faulty export
sample-faulty-about = Swapped links, a false density and a damaged record, as real exporters write them.
sample-management = Approvals and people
sample-effectivities = Effectivities
sample-tolerances = Dimensions and tolerances
sample-uncertainty = Levels of uncertainty
sample-mirrored = Mirrored part
sample-association = Gasket association

## Opening a file

open = Open
reading = Reading { $name }…
cancel = Cancel
cannot-open = Cannot open { $name }:
dismiss = Dismiss
unreadable-file = the browser could not read it. It may have changed since it was chosen
too-large = it is too large for the browser’s memory. The steplens command can read it
worker-stopped = the reader stopped, most likely because the browser ran out of memory
worker-missing = the reader did not start. Reload the page. If it has a Content-Security-Policy, that must allow the worker
download-failed = it could not be downloaded. Check its address, and that its server allows this page to read it
partly-read = Part of the file could not be read. The rest is shown.
leniently-read = The file departs from ISO 10303-21, and was read all the same.
line = line { $line }
parts-elsewhere = Parts in other files: { $count }. To see them, drop the whole folder, or all the files together.

## The bars and tabs around the model

home = Start page
about-file = About this file
language = Language
views = Views
view-properties = Properties
view-contexts = Contexts
view-links = Shape links
view-bill = Bill of materials
flat = Leaf parts only
on-date = On date
serial-number = Serial no.
lot = Lot
density-field = Density
density-field-hint = For the parts that have no density in the file or in the settings
density-example = e.g. 7.85 g/cm3
density-kept = { $cause }. { $density } is still in use
add-column = Add a property…
remove-column = Remove this column
pin = Relate…
pinned = Select another item to relate it to { $name }.
unpin = Done
units = Units
as-written = as written
in-si = SI
files = { $count } files
details = Details
back = Back
source = Source, line { $line }
no-products = This file has no products and no properties.
no-contexts = This file has no representation contexts.
no-links = No shape is placed in another.
encoding = Encoding
detect-encoding = detect
detected-encoding = { $name } (detected)
kilobytes = { $size } kB
megabytes = { $size } MB
products =
    { $count } { $count ->
        [one] product
       *[other] products
    }
instances =
    { $count } { $count ->
        [one] instance
       *[other] instances
    }

## Navigation, search and help

view-map = Map
view-table = Table
view-source = Source
file = File
attribute-names = Attribute names
forward = Forward
resize = Resize the panes
search = Search
search-hint = Search names, values, types, #numbers
search-results = Search results
nothing-found = Nothing matches. Try part of a name, a value, an entity type or a #number.
link-needs-file = This link points into { $name }. Open that file to go there.
theme-auto = Theme: as the system
theme-light = Theme: light
theme-dark = Theme: dark
help = Help
manual = Manual
keys = Keyboard
key-search = Search
key-views = Choose a view
key-rows = Move through the rows
key-fold = Close or open a row
key-open-all = Open everything below
key-history = Back, forward
key-panes = Next pane or link
key-help = This list
link-hint = The address of the page holds the view and the selection: copy it to point a colleague here. It holds none of the file’s content.

## Findings

view-findings = Findings
checking = Checking the rules…
errors = Errors
warnings = Warnings
notes = Notes
no-findings = No findings.
checked = Rules checked: { $count }.
checked-against = Rules checked: { $count }, with the entities of { $schema }.
unchecked = Not checked in full: { $count }.
check-scope = The schema's other rules, such as those of geometry, are not checked.
use-settings = Use a steplens.toml…
remove-settings = Stop using these settings
use-schema = Use an EXPRESS schema…
remove-schema = Stop using this schema
schema-waits = Files will be checked against
checker-missing = the engine for schemas could not be downloaded
badge = Findings: { $count }
card-product = Product
card-rule = Rule
card-fix = To fix
card-note = Note

## The 3D view

viewport-label = 3D view. Arrows turn it, with Shift they move it; plus and minus zoom.
viewport-fit = Fit all (F)
viewport-fit-selection = Zoom to the selection (Z)
viewport-isolate = Show only the selection (I)
viewport-play = Move the component into the assembly (Space)
viewport-travel = From the component's context to the assembly's

viewport-frame-component = Component's frame
viewport-frame-assembly = Assembly's frame
viewport-frame-item = Frame
viewport-frame-origin = Origin of the context

viewport-loading = Drawing the shapes…
viewport-empty = This model has no edges or meshes to draw.
viewport-no-webgl = The 3D view needs WebGL 2, which this browser does not offer. Everything else works without it.
viewport-lost = The browser has paused the 3D view. To resume, close this pane and open it again.
viewport-cut = The model is too large to draw whole: some of it is left out.
viewport-unplaced = Components that the file does not place are drawn at the origin of their assembly.
viewport-coarse = The model is large, so curved faces are drawn coarsely.

viewport-failed-faces =
    { $count ->
        [one] { $count } face is not shaded.
       *[other] { $count } faces are not shaded.
    }
viewport-unmeshed-bodies =
    { $count ->
        [one] { $count } body is not drawn.
       *[other] { $count } bodies are not drawn.
    }
viewport-unread-solids =
    { $count ->
        [one] { $count } solid is not read.
       *[other] { $count } solids are not read.
    }
viewport-failed-curves =
    { $count ->
        [one] { $count } curve is not read.
       *[other] { $count } curves are not read.
    }
viewport-face-cause = A face has only its edges, since { $cause }:
viewport-unmeshed-cause = The worker that meshes a body stopped, or could not start:
viewport-unread-cause = A solid is not given by its faces, as CSG and swept solids are not:
viewport-curve-cause = A curve is left out, or its edge is drawn straight:
viewport-more = and { $count } more

glb-hint = the assembly, with names, colours and properties
stl-hint = triangles alone, in millimetres
exporter-missing = The part of the viewer that exports could not be downloaded. Check the connection and try again.
exporting-shapes = Meshing for the export…

## The table of parts, and exports

filter-parts = Filter the parts
only-gaps = Only with gaps
gap = no value
columns = Columns { $shown }/{ $all }
all-columns = Show all
no-columns = Hide all
part-count =
    { $all ->
        [0] The file has no parts.
        [one] { $all } part
       *[other] { $all } parts
    }
parts-shown =
    { $shown } of { $all } { $all ->
        [one] part
       *[other] parts
    }
export = Export
workbook = Excel workbook
csv-commas = for English Excel: commas, 1.5
csv-semicolons = for Russian Excel: semicolons, 1,5
not-saved = The browser could not save the file.

## Editing and comparing

edit = Edit
edit-one-file = Open one file by itself to edit it
editor-missing = the editor could not be downloaded
editing = Editing
edit-hint = Select a part, a usage, a shape aspect, a property or a cell of the table.
apply = Apply
remove = Remove
new-property = New property
new-value = Its value
awaited-value = New value
refused = { $subject }: “{ $text }” was not applied: { $cause }
import = Import a table
import-preview = Preview of the import
import-summary = { $name }. Changes: { $changes }. Errors: { $errors }.
import-apply = { $errors ->
    [0] Apply the changes
   *[other] Apply the good rows
}
table-without-model = this is a table. Open the one STEP file that it is for, and then import it
undo = Undo
redo = Redo
fix = Fix
fixed = { $count ->
    [0] There is nothing with one right answer to fix.
   *[other] Fixed: { $count }. The Changes tab lists them.
}
save = Save
drop-changes = There are unsaved changes. Drop them?
view-changes = Changes
before = Before
after = After
compare = Compare
view-comparison = Comparison
swap = Swap the sides
stop-comparing = Stop comparing
added = Added
removed = Removed
changed = Changed
no-differences = Nothing is different.
show-more = Show more ({ $count } left)
key-edit = Edit the selection
key-undo = Undo, redo, save

## Waiting, and what was not found

open-folder = Open a folder
open-again = Open the model again
downloading = Downloading { $name }…
downloading-program = Downloading the editor and the schema engine…
evaluating-rules = Checking { $name } against the schema’s rules…
comparing = Reading { $name } and finding what differs…
recovering = Reading { $name } again, with your edits…
nothing-to-open = Nothing to open:
empty-folder = the folder has no files
schema-left-out = The model is opened without { $name }, which does not load as an EXPRESS schema:
missing-files = { $count ->
    [one] { $count } file is missing. The rest is shown.
   *[other] { $count } files are missing. The rest is shown.
}
cannot-show = Cannot show “{ $name }”:
select-not-found = { $detail }
unknown-camera = a camera is iso, front, back, left, right, top, bottom or two angles in degrees, and may add perspective and y-up
no-saved-views = the file has no saved views
unknown-saved-view = the file’s saved views are { $detail }
settings-wait = Files will be checked with
refused-settings = { $name } is not in use
remove-refused-settings = Forget these settings

## The tools of the 3D view, and PMI

view-inspection = Inspection
filter-characteristics = Filter the list
viewport-views = Views
view-iso = Isometric
view-front = Front
view-back = Back
view-left = Left
view-right = Right
view-top = Top
view-bottom = Bottom
viewport-perspective = Perspective (P)
viewport-y-up = Y is up
viewport-section = Section (S)
section-across = Cut across { $axis }
section-flip = Keep the other side
section-position = Position of the section
section-level = { $level } mm
uncapped-bodies = { $count ->
    [one] { $count } cut body is not closed, so its cut is not filled.
   *[other] { $count } cut bodies are not closed, so their cuts are not filled.
}
viewport-explode = Exploded view (E)
explosion = Apart
viewport-colours = Colour by a property (C)
legend = Legend
colour-property = Property to colour by
no-parts-to-colour = No shape belongs to a part.
viewport-measure = Measure (M)
measurement = Measurement
measure-first = Click a face, an edge or a corner.
measure-second = Click another for the distance and the angle.
measure-again = The next click starts anew.
measure-assembled = This is measured as assembled, and not as exploded.
measure-unmeasurable = That cannot be measured. Click a face, an edge or a corner of a body.
viewport-picture = Save a picture
hide-part = Hide or show (H)
see-through-part = See through (T)
isolate-part = Show only this (I)
show-all = Show all parts
hidden-parts = { $count ->
    [one] { $count } part is hidden.
   *[other] { $count } parts are hidden.
}
free-shape = The ghost is the component’s free shape. The assembly gives it another.
saved-views = Callouts and saved views
all-callouts = All callouts
no-callouts = No callouts
crowded-labels = { $count ->
    [one] { $count } label has no room: zoom in.
   *[other] { $count } labels have no room: zoom in.
}
first-clipping-plane = Only the first of this view’s { $count } cutting planes is applied.
viewport-undrawn-annotations = { $count ->
    [one] { $count } annotation is not drawn.
   *[other] { $count } annotations are not drawn.
}
viewport-annotation-cause = An annotation has no callout, and no geometry to put a label on:
key-looks = Hide, see through or isolate the selection; show all
key-camera = In 3D: fit all, zoom to the selection, perspective
key-tools = In 3D: section, explode, colours, measure

profile = What to check
profile-import = Import
profile-import-about = What loses or distorts data on import
profile-standard = Standards
profile-standard-about = Where the file breaks the standards
step-hint = the selected part alone, with its properties, colours and PMI
step-hint-unselected = one part or subassembly: select it first
