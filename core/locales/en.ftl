## Why nothing could be read

at-line = line { $line }: { $message }
empty-file = the file is empty
not-step = this is not a STEP file: it does not begin with ISO-10303-21;
other-format = this is not a STEP file: its format is { $format }. steplens reads ISO 10303-21 text (.stp, .step, .stpZ)
git-lfs-pointer = this is a Git LFS pointer, not the STEP file itself. Fetch the file with “git lfs pull”
ifc-model = this is an IFC building model (schema { $schema }), not STEP product data. Open it in an IFC viewer
archive-without-step = the zip archive holds no STEP file
damaged-archive = the archive is damaged or cut short ({ $cause })
too-large = the text is longer than { $gigabytes } GB, the most that steplens reads
unpacks-too-far = the archive unpacks to more than { $ratio } times its size, as no real export does. If you trust it, unpack it yourself
archive-encrypted = the archive needs a password. Unpack it first
archive-method = the archive is packed by method { $method }, and steplens reads only Deflate. Unpack it first
out-of-memory = there is not enough memory to read the file
too-many-signatures = the file has more than { $limit } different entity names and combinations of them
nothing-readable = no record could be read: { $cause }
unknown-encoding = unknown encoding “{ $name }”. Try utf-8, windows-1251, windows-1252, gbk, shift_jis or euc-kr
too-many-occurrences = the assembly expands to { $count } occurrences, too many to list with their paths. The tree shows it all the same

## Problems that reading goes on after

truncated = the file is cut short: it ends without END-ISO-10303-21;
truncated-record = the file is cut short: it ends inside record #{ $number }
damaged-record = record #{ $number } is damaged and was skipped: { $cause }
damaged-header = a header record is damaged and was skipped: { $cause }
damaged-text = text that is no record was skipped: { $cause }
duplicate-number = #{ $number } is defined a second time; the first record is the one used
missing-marker = “{ $marker }” is missing
lone-apostrophe = an apostrophe inside a string is not doubled; it was read as text
text-before-start = the text before ISO-10303-21; was skipped
text-after-end = the text after END-ISO-10303-21; was skipped
archive-has-more = the archive holds { $count } STEP files; only “{ $name }” was read
more-problems =
    and { $count } more { $count ->
        [one] problem
       *[other] problems
    }

unexpected-token = expected { $expected }, found “{ $found }”
expected-record = a record such as #1=…
expected-entity-name = an entity name
expected-value = a value
expected-symbol = “{ $symbol }”
expected-comma = “,” or “)”
malformed-number = “{ $found }” is not a number
unclosed-string = a string has no closing apostrophe
unclosed-comment = a comment has no closing */
nested-too-deep = lists are nested more than { $limit } deep
string-too-long = a string is longer than { $mebibytes } MiB
decimal-comma = a number has a decimal comma, as in 2,5, where STEP needs a point. If a program wrote it, set its decimal separator to a point and export again
too-many-parts = a complex instance has more than { $limit } parts
instance-number-too-large = the instance number needs more than 64 bits

## Settings of a check

bad-settings = these are not valid settings: { $cause }
unknown-rule = no rule is named "{ $id }". "steplens rules" lists them
repeated-requirement = the requirement { $id } is given twice
requirement-without-subject = the requirement "{ $id }" needs either a property or a field
unknown-quantity = "{ $name }" is not a quantity. Try mass, length, area, volume or density
bad-pattern = "{ $pattern }" is not a regular expression: { $cause }

## Warnings on a row

false-density = This is not a density: its unit, { $unit }, is not mass per volume. The value is shown as written.
reversed-link = rep_1 is the assembly and rep_2 the component, the reverse of the standard’s order. The transformation was inverted.
swapped-items = The two items of the transformation are each in the other’s representation. They were exchanged.
assumed-unit = A frame’s context has no length unit. The unit of the product’s own shape is assumed, or else millimetres.
untied-mapping = No property ties this mapped item to its usage. They were paired by their order in the file.
unreadable-transformation = The transformation cannot be worked out: a frame is missing, damaged or not a placement.
cyclic-usage = This usage makes the part contain itself, so it is not expanded.
lost-component = The component’s definition is missing from the file, or damaged.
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
general-properties = Property types
geometric-contexts = Coordinate spaces
other-contexts = Non-geometric contexts
parametric-contexts = Parameter spaces
other-links = Links outside the assembly tree
see-above = (see above)
missing-part = (missing part)
damaged = damaged record
external-instance = instance in another file
no-value = no value
no-representation = no representation
empty-text = (empty)
not-placed = not placed
only-frames = no geometry, { $frames }
shared-context = Shared by { $count } parts
true = yes
false = no
unknown = unknown

solids =
    { $count } { $count ->
        [one] solid
       *[other] solids
    }
surfaces =
    { $count } { $count ->
        [one] surface
       *[other] surfaces
    }
faces =
    { $count } { $count ->
        [one] face
       *[other] faces
    }
curves =
    { $count } { $count ->
        [one] curve
       *[other] curves
    }
points =
    { $count } { $count ->
        [one] point
       *[other] points
    }
frames =
    { $count } { $count ->
        [one] frame
       *[other] frames
    }
mapped-items =
    { $count } { $count ->
        [one] mapped item
       *[other] mapped items
    }
items =
    { $count } { $count ->
        [one] item
       *[other] items
    }

identity = in place
move = move { $vector } mm
turn = turn { $angle }° about { $axis }
mirror = mirror { $axis }
scale = scale ×{ $factor }
origin-at = at { $vector } mm
component-in = { $component }, in { $assembly }
kind-transformation = transformation
kind-association = association
kind-relationship = relationship
kind-mapping = mapped item
meaning-transformation = the component’s shape becomes part of the assembly’s
meaning-association = items correspond pair by pair, and nothing is placed
meaning-relationship = the two shapes are related, with no transformation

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
designation = Designation
name = Name
description = Description
identifier = Identifier
category = Category
version = Version
definition = Definition
definitions = Definitions
life-cycle-stage = Life-cycle stage
used-in = Used in
usage = Usage
assembly = Assembly
component = Component
designator = Reference designator
placement = Placement
in-root = In the root assembly
world-matrix = World placement, mm

property = Property
owner = Property of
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
uncertainty = Uncertainty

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

## Several files, and questions that have no answer

no-step-files = there is no STEP file among these
missing-file = the referenced file “{ $name }” is missing
unreadable-part = the file “{ $name }” cannot be read: { $cause }
no-such-instance = the file has no #{ $number }
not-an-item = #{ $number } is no representation item: its entity is { $entity }
not-a-date = “{ $text }” is not a date. Write it as 2024-03-05 or 05.03.2024
bill-too-long = the indented bill would have more than { $limit } rows. Ask for the flat one
files = Files
in-file = in { $name }

## Values, contexts and relations

material = Material
quantity = Quantity
mass-each = Mass, kg
mass-in-all = In all, kg
total-mass = Total mass: { $mass } kg.
no-masses = No part has a mass.
without-mass = It leaves out the parts that have no mass ({ $count }): { $names }.
computed-mass = ≈ marks a mass worked out from density and volume.
significant-digits = significant digits: { $count }
defining = defining
defining-means = this property is the definition of its owner
stands-for = Stands for
annotations = Dimensions and tolerances
applies-to = Applies to
founded-in = Where it is
unfounded = none, so the item has no context
through = through
given-by-item = given for the item
given-by-representation = given by the representation
given-by-context = given by the context
related-contexts = Related contexts
related-representations = Related representations
definitional = Definitional
sub-element = Occurrence inside it
kind-same-shape = same shape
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
way = Chain of contexts
way-number = Occurrence { $number }
starts-in = Starts in
distance = Distance
transformation = Transformation
millimetres = { $length } mm

## Statements

management = Management data and relationships
about = About
drawn-from = Drawn from
relationship = Relationship
will-use = Will use
will-be-used-in = Will be used in
names-occurrence = Names an occurrence of
named-in = Has a named occurrence in
shares-shape = Shares its shape with
replaced-by = Replaced by
replaces = Replaces
tool-for = Tool for
made-with = Made with
made-from = Made from
stock-for = Stock for
approved-by = { $what } by { $people }
no-such-date = no such date ({ $numbers })
from = from { $from }
until = until { $to }
from-to = from { $from } to { $to }
serial-numbers = serial numbers { $range }
lot = lot { $lot }
topic-approval = Approval
topic-person = Person
topic-organization = Organization
topic-project = Project
topic-date = Date
topic-time = Time
topic-period = Period
topic-event = Event
topic-document = Document
topic-medium = Medium
topic-security = Security classification
topic-certification = Certification
topic-contract = Contract
topic-action = Action
topic-method = Method
topic-request = Request
topic-solution = Solution
topic-status = Status
topic-resource = Resource
topic-effectivity = In effect
topic-ineffectivity = Not in effect
topic-substitute = Substitute
topic-group = Group
topic-class = Class
topic-language = Language
topic-translation = Translation
topic-identifier = Identifier
topic-name = Name
topic-description = Description
topic-external-name = External name
topic-external-definition = Defined elsewhere
topic-attribute = Attribute
topic-location = Location
topic-address = Address
topic-type = Type
topic-position = Position
topic-experience = Experience
topic-qualification = Qualification
topic-material = Material
topic-occurrence-of = Occurrence of
topic-part-of = Part of
topic-identified-item = Identified item
topic-source = Source
topic-category = Category
topic-context = Context
topic-protocol = Application protocol

## Words that the standards and the practices fix. Any other is shown as the file has it

term-approved = approved
term-not-yet-approved = not yet approved
term-disapproved = disapproved
term-withdrawn = withdrawn
term-creator = creator
term-design-owner = design owner
term-design-supplier = design supplier
term-part-supplier = part supplier
term-id-owner = id owner
term-classification-officer = classification officer
term-creation-date = creation date
term-classification-date = classification date
term-release-date = release date
term-start-date = start date
term-request-date = request date
term-approver = approver
term-owner = owner
term-additional-context = additional context
term-part-definition-type = part definition type
term-external-document-id-and-location = external document id and location
term-document-source = document source
term-alias = alias
term-mandatory = mandatory
term-informative = informative
term-unclassified = unclassified
term-classified = classified
term-confidential = confidential
term-proprietary = proprietary
term-secret = secret
term-top-secret = top secret
term-made = made
term-bought = bought
term-not-known = not known
term-maximum = maximum
term-minimum = minimum
term-nominal = nominal
term-typical = typical
term-measured = measured
term-designed = designed
term-dimension = dimension
term-diameter = diameter
term-radius = radius
term-spherical-diameter = spherical diameter
term-spherical-radius = spherical radius
term-thickness = thickness
term-linear-distance = linear distance
term-curve-length = curve length
term-angle = angle
term-datum = datum
term-tolerance = tolerance
term-straightness = straightness
term-flatness = flatness
term-roundness = roundness
term-cylindricity = cylindricity
term-line-profile = line profile
term-surface-profile = surface profile
term-parallelism = parallelism
term-perpendicularity = perpendicularity
term-angularity = angularity
term-position = position
term-concentricity = concentricity
term-coaxiality = coaxiality
term-symmetry = symmetry
term-circular-runout = circular runout
term-total-runout = total runout

## Search

found-numbers = By number
found-parts = Products
found-properties = Properties and values
found-entities = Entity types
found-texts = Other text
