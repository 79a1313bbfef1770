## Warnings on a row

cyclic-usage = This usage makes the part contain itself, so it is not expanded.
lost-component = The component’s definition is missing from the file, or damaged.
usage-from-mapping = The file has no usage of this part. It is a component because a mapped item puts its shape here.
only-occurrence = only at { $path }
lost-sub-element = No path of usages leads to the occurrence that this link names, so the link moves nothing.
unknown-entity = No schema that steplens knows has this entity, so its attributes are shown by position.

## Rows

consequences = What follows from it
rules-held = Rules that hold
rules-unchecked = Rules that could not be checked
properties = Properties
usage-properties = About this usage
shape = Shape
shape-aspects = Shape aspects
other-objects = Other objects
unowned-bodies = Bodies with no product
unowned-values = Values with no owner
layers = Layers
unnamed-layer = (unnamed layer)
hidden-layer = hidden
no-geometry = no geometry
general-properties = Property types
geometric-contexts = Coordinate spaces
other-contexts = Non-geometric contexts
parametric-contexts = Parameter spaces
other-links = Links outside the assembly tree
see-above = (see above)
no-representation = no representation
not-placed = not placed
shared-context = Shared by { $count } parts
origin-at = at { $vector } mm
component-in = { $component }, in { $assembly }

## The detail pane

about-file = About this file
contents = Contents
instance = Instance
instances = Instances
products = Products
usages = Usages
occurrences = Occurrences
contexts = Contexts
header = Header
schema = Schema
time-stamp = Written
author = Author
organization = Organization
originating-system = System
preprocessor = Exporter
authorization = Authorized by
encoding = Encoding
data-sections = Data sections
signatures = Signatures (not verified)
anchors = Anchors
references = References to other files
product = Product
identifier = Identifier
definitions = Definitions
used-in = Used in
usage = Usage
assembly = Assembly
component = Component
placement = Placement
in-root = In the root assembly
world-matrix = World placement, mm
property = Property
owner = Property of
in-part = Part
general-property = Property type
objects-with-property = Objects with this property
value = Value
values = Values
in-si = In SI
unit = Unit
representation = Representation
representations = Representations
representation-item = Representation item
representation-items = Representation items
shape-of = Shape of
value-of = Value of
context = Context
context-type = Type
dimension = Dimension
link = Shape link
kind = Kind
frame = Frame
operator = Operator
associated-items = Associated items
matrix = Transformation matrix, mm
attributes = Attributes
referenced-by = Referenced by
unset = not set
derived = derived
and-more = … and more

## Several files

files = Files
in-file = in { $name }

## Values, contexts and relations

quantity = Quantity
mass-each = Mass, kg
mass-in-all = In all, kg
total-mass = Total mass: { $mass } kg.
no-masses = No part has a mass.
without-mass = It leaves out the parts that have no mass ({ $count }): { $names }.
weighed-whole = The stated mass of an assembly counts in place of the sum of its parts ({ $count }): { $names }.
bill-notes = Notes on the bill
assumed-densities = The total rests on densities that you gave, which are not in the file.
density-wanted = Give a density to weigh the parts that have a volume and no mass.
signs = ≈ marks what is computed or assumed, and ≥ or ≳ a figure that lacks some parts.
measuring-note = The shapes are being measured. Sizes, volumes and total masses will follow.
defining = defining
defining-means = this property is the definition of its owner
stands-for = Stands for
annotations = Dimensions and tolerances
applies-to = Applies to
annotated-geometry = Faces and edges
founded-in = Where it is
unfounded = none, so the item has no context
through = through
related-contexts = Related contexts
related-representations = Related representations
definitional = Definitional
sub-element = Occurrence inside it
placed-in = Placed in
holds = Holds
joined-to = Joined to
relation = Relation of two items
first-item = First
second-item = Second
verdict = They are
unrelated = unrelated: nothing joins their contexts
related-only = related, and not comparable: no transformation joins their contexts
comparable = related and comparable
comparable-if-assumed = comparable on an assumption: the file joins two contexts with no transformation, and their coordinates are taken to be the same
identity-assumed = same coordinates assumed
way = Chain of contexts
way-number = Occurrence { $number }
starts-in = Starts in
distance = Distance
transformation = Transformation
millimetres = { $length } mm

## Computed figures

size-and-mass = Size and mass
no-density = no density is known. Give one above the bill of materials
own-solids = Own solids
own-solids-of = { $name }: own solids
same-shape = Same shape as
computed-figures = Computed figures
area = Area
centroid = Centroid
face = Face
failed-faces-heading = Faces that could not be measured: { $count }
not-measured = Not measured
solid-not-measured = it is of a kind that is not read, or is not a shape of its own
volume-each = Volume each
density-used = Density used
volume-source = Source of volume
density-source = Source of density
notes = Notes
side-length = length
side-width = width
side-height = height

## Statements

management = Management data and relationships
about = About
drawn-from = Drawn from

## Search

found-numbers = By number
found-parts = Products
found-properties = Properties and values
found-entities = Entity types
found-texts = Other text

## The diagram of a link

diagram-related = Related product
diagram-relating = Relating product
diagram-usage-shape = Shape of the usage
diagram-relationship = Representation relationship
diagram-mapped-item = Mapped item
diagram-map = Representation map
diagram-shared-context = Context of both
diagram-missing = missing or damaged
diagram-unreadable = cannot be read
diagram-swapped = given for the other end
diagram-untied = paired by order only
diagram-no-unit = no length unit
diagram-pairs =
    { $count } { $count ->
        [one] pair
       *[other] pairs
    } of items

## The map of contexts

map-island = Island { $number }
map-lone = Related to no other
map-lone-count = { $count } related to no other
map-left-out = not drawn: { $what }
map-repeat = drawn again; Enter goes to its own place
map-no-unit = no unit
map-other-units = other
map-placing = placement
map-comparing = comparable, not placed
map-relating = related, no transformation
map-crossing = across units
map-contexts =
    { $count } { $count ->
        [one] context
       *[other] contexts
    }
map-islands =
    { $count } { $count ->
        [one] island
       *[other] islands
    }
map-parametric =
    { $count } parameter { $count ->
        [one] space
       *[other] spaces
    }
map-not-geometric =
    { $count } non-geometric { $count ->
        [one] context
       *[other] contexts
    }
map-inner-placements =
    { $count } { $count ->
        [one] placement
       *[other] placements
    } within

## The editing form

form-property = Property
form-value = Value
add-to-part = Add to the part
add-to-usage = Add to this usage
add-to-aspect = Add to the aspect

## Importing a table

no-headings = no row has the heading “Designation” or “Name”
repeated-heading = two columns have the heading “{ $name }”
units-without-values = there are units for “{ $name }”, and no column of its values before them
other-part = { $number } is not the part “{ $name }” in this file. The table may be of another revision
row-without-part = the row has no designation and no name
rows-disagree = row { $row } gives the same part another value
failed-formula = a formula has failed with { $value }
not-a-number-here = “{ $name }” has a unit, and “{ $value }” is not a number such as 1250.5
fixed-column = “{ $name }” cannot be changed
cells-disagree = two cells of the row give one property different values
ambiguous-row = “{ $name }” may be any of { $numbers }. Give the designation as text, or one of these numbers in a column “Instance”
other-quantity-here = “{ $name }” is in { $unit }, and “{ $value }” is another quantity
unknown-unit-in-heading = unknown unit “{ $unit }” in the heading “{ $name }”. A unit of your own must be in the catalogue
became-a-date = “{ $name }” is the date or time { $value }, which the spreadsheet may have made of what you typed. Type it again in a cell formatted as text
uncalculated-formula = the formula under “{ $name }” has no stored result. Open the workbook in a spreadsheet, and save it
unclosed-quote = a double quote is not closed, and takes in what follows. Close it, and double any quote within a text
extra-fields = the row has { $count } fields under { $headings } headings. Put a value that has the separator in it, such as "0,9", in double quotes
no-heading = “{ $value }” is in column { $column }, which has no heading. Give it one, or clear the cell
table-is-a-bill = this is a bill of materials, as it has “{ $name }”, and its figures are no properties of parts. Import a table of parts, or delete the column, or call it “{ $marked }”
old-workbook = this workbook is of Excel 2003, or has a password. Save it as XLSX or CSV
bad-workbook = this is no XLSX workbook that can be read: { $cause }
misplaced-cell = the workbook is damaged: its cell { $cell } is out of order
in-row = row { $row }: { $cause }
other-sheet = the sheet “{ $name }” is not read: only “{ $taken }” is
formula-gives-zero = the formula in { $cell } gives 0. If a program wrote the workbook, open it in a spreadsheet and save it
about-cells = { $cause } ({ $count }): { $cells }
above-headings = rows above the headings are not read
emptied-cells = empty cells leave the file’s values as they are
garbled-cells = cells such as 7 for 007, or ? for a letter, are taken as unchanged
may-be-another-part = designations are taken as they stand, though a spreadsheet may have made them of another part’s, as 7 of 007
computed-cells = cells of computed columns are not imported
no-input-here = this has no value to edit
no-new-value = the new property needs a name and a value
draft-heading = A draft by steplens catalogue. Read it through, and add it to steplens.toml.
draft-closed = true makes a property that is not listed a finding
draft-count = Values: { $count }
draft-also = Also, which check will report: { $kinds }
draft-compound = compound value
draft-no-headings = no row has two headings
repeated-property = “{ $name }” is in the list twice

## Tables and exports. Excel takes at most 31 characters as the name of a sheet.

sheet-parts = Parts
sheet-bill = Bill of materials
sheet-findings = Findings
table-too-large = the table of parts would take more than { $megabytes } MB
sheet-too-large = a sheet holds at most { $rows } rows and { $columns } columns. Export CSV instead
property-column = { $name } (property)
unit-column = unit
level = Level
mass-source = Source of mass
finding-file = File
finding-severity = Severity
finding-message = Finding
finding-rule = Rule
finding-line = Line
finding-record = Record
finding-attribute = Attribute
finding-clause = Clause
finding-mend = To mend
finding-note = Note
finding-group = Group
finding-consequence = Consequence
severity-error = error
severity-warning = warning
severity-note = note

## The file at a glance

placeholders = Placeholders and validation counts
file-not-found = Its file “{ $name }” is missing, or could not be read.
no-such-instance = the file has no instance { $place }
first-of-roots = { $count ->
    [one] { $count } more top-level product is in the tree
   *[other] { $count } more top-level products are in the tree
}
made-of = Made of
part-kinds = { $count ->
    [one] { $count } part
   *[other] { $count } different parts
}
assembly-kinds = { $count ->
    [one] { $count } assembly
   *[other] { $count } assemblies
}
other-materials = { $count ->
    [one] { $count } other
   *[other] { $count } others
}
parts-without-material = { $count ->
    [one] { $count } part has none
   *[other] { $count } parts have none
}
not-stated = not stated
written-by = Written by
import = Import
import-unknown = not checked yet: see Findings

## Measuring

form-point = point
form-line = straight edge
form-circle = circle or arc
form-ellipse = ellipse
form-curve = curve
form-plane = plane
form-cylinder = cylinder
form-cone = cone
form-sphere = sphere
form-torus = torus
form-surface = free-form surface
form-triangles = triangles, with no exact surface
diameter = Diameter
radius = Radius
ring-radius = Radius of the ring
semi-axis = Semi-axis
apex-angle = Angle at the apex
edge-length = Length
coordinates = Coordinates
unreadable-face = not known: a face cannot be read
millimetres-assumed = the file gives none, so millimetres are assumed
between-triangles = between the file’s triangles
between-centres = Between centres
centre-to-axis = Centre to axis
centre-to-plane = Centre to plane
between-axes = Between axes
axis-to-plane = Axis to plane
between-planes = Between planes
angle = Angle
parallel-angle = 0°, parallel
either-angle = { $acute } or { $obtuse }
uncertainty-not-stated = the file states none

## The inspection list, and legends

sheet-inspection = Inspection
characteristic-number = No.
requirement = Requirement
characteristic = Characteristic
feature-count = Count
nominal = Nominal
lower-limit = Lower
upper-limit = Upper
measured-value = Measured
datums = Datums
with-dimension = With no.
annotated-faces = Faces
no-characteristics = The file has no dimensions or tolerances as data.
unlisted-callouts = { $count ->
    [one] { $count } callout is only drawn, as a note is, and is not in this list.
   *[other] { $count } callouts are only drawn, as notes are, and are not in this list.
}
other-values = { $count ->
    [one] { $count } other value
   *[other] { $count } other values
}
nothing-to-measure = There are no solids or surfaces to measure.
figures-are-computed = All figures are computed from the geometry, except a stated mass. They are for one piece in its own coordinates.

## Many files

finding-habit = Habit of
problem-column = Not read
number-column = Number
si-unit-column = SI unit
picture-column = Picture
no-picture = no shape
sheet-measures = Measures
body-of-no-part = Body #{ $number } of no part
sheet-found = Found
entity-column = Entity
text-column = Text
count-column = Count
records-found = { $count ->
    [one] Found { $count } record.
   *[other] Found { $count } records.
}
validation-properties = Validation properties

## ESKD

sheet-specification = Specification
specification-of = Specification of { $name }
no-specification = only an assembly has a specification, and this has no components
sections-inferred = Sections are inferred from the structure and the names. A property “Раздел спецификации” or “Section” sets one.
own-specifications = These have specifications of their own, which --part gives: { $names }.
eskd-format = Формат / Format
eskd-zone = Зона / Zone
eskd-position = Поз. / Item
eskd-designation = Обозначение / Designation
eskd-name = Наименование / Name
eskd-quantity = Кол. / Qty
eskd-note = Примечание / Note
eskd-documents = Документация / Documents
eskd-complexes = Комплексы / Complexes
eskd-assemblies = Сборочные единицы / Assemblies
eskd-parts = Детали / Parts
eskd-standard-items = Стандартные изделия / Standard items
eskd-other-items = Прочие изделия / Other items
eskd-materials = Материалы / Materials
eskd-kits = Комплекты / Kits

materials-in-table = see the table of parts
unknown-column = no part has “{ $name }”. --new-column adds it, to fill in. The columns are: { $known }
