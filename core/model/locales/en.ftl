## Why nothing could be read

ifc-model = this is an IFC building model (schema { $schema }), not STEP product data. Open it in an IFC viewer

## Problems that reading goes on after

duplicate-number = #{ $number } is defined a second time; the first record is the one used

## Warnings on a value or a placement

false-density = This is not a density: its unit, { $unit }, is not mass per volume. The value is shown as written.
cubed-unit = The unit of this volume is defined as a length. As the part’s volume it is read in { $unit }.
reversed-link = rep_1 is the assembly and rep_2 the component, the reverse of the standard’s order. The transformation was inverted.
swapped-items = The two items of the transformation are each in the other’s representation. They were exchanged.
assumed-unit = A frame’s context has no length unit. The unit of the product’s own shape is assumed, or else millimetres.
untied-mapping = No property ties this mapped item to its usage. They were paired by their order in the file.
unreadable-transformation = The transformation cannot be worked out: a frame is missing, damaged or not a placement.

## Names, counts, motions and kinds

missing-part = (missing part)
unnamed-part = (unnamed part)
unnamed-part-like = (unnamed part: { $name })
open-quantity = as required
damaged = damaged record
external-instance = instance in another file
no-value = no value
empty-text = (empty)
only-frames = no geometry, { $frames }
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
move = move { $vector }
turn = turn { $angle }° about { $axis }
mirror = mirror { $axis }
scale = scale ×{ $factor }
kind-transformation = transformation
kind-association = association
kind-relationship = relationship
mass-stated = stated
mass-stated-estimate = stated as an estimate
mass-computed = density × volume
mass-measured = density × computed volume
mass-assumed = assumed density × volume
mass-rolled-up = sum of components
mass-partial = incomplete sum
sum-with-computed = { $sum }, with computed masses
sum-with-assumed = { $sum }, with assumed densities
given-by-item = given for the item
given-by-representation = given by the representation
given-by-context = given by the context
kind-same-shape = same shape
meaning-transformation = the component’s shape becomes part of the assembly’s
meaning-association = items correspond pair by pair, and nothing is placed
meaning-relationship = the two shapes are related, with no transformation
kind-mapping = mapped item

## Facts of a part

designation = Designation
name = Name
description = Description
category = Category
version = Version
definition = Definition
life-cycle-stage = Life-cycle stage
material = Material
material-description = Material description
size = Size
density = Density
volume = Volume
mass = Mass

## Computed figures

computed = computed
computed-heading = { $name } (computed)
measuring = measuring…
not-known = not known
from-file = from the file
from-file-and-computed = from the file; computed: { $value }
density-stated = from the file
density-of-material = assumed for “{ $pattern }”
density-default = assumed
density-and-source = density { $value }, { $source }
mass-origin = mass: { $origin }
mixed-variants = counts all variants that no date, serial number or lot has ruled out
volumes-disagree = The file states a volume of { $stated }, and the shape has { $computed }.
masses-disagree = The file states a mass of { $stated }, and the computed one is { $computed }.

## A density that the user types

density-without-number = a density is a number and a unit, such as 7.85 g/cm3
density-without-unit = add a unit, such as g/cm3 or kg/m3
not-a-density-unit = “{ $unit }” is not a unit of density. Try g/cm3, kg/m3 or lb/in3
density-not-positive = a density must be above zero
density-too-great = no material is so dense. Check the unit: steel has 7.85 g/cm3, or 7850 kg/m3
density-ambiguous = the comma may mark thousands or decimals. Leave it out, or write a point

## Several files, and questions that have no answer

no-step-files = there is no STEP file among these
missing-file = the referenced file “{ $name }” is missing
missing-anchor = the referenced file “{ $name }” has no anchor “{ $anchor }”
unreadable-part = the file “{ $name }” cannot be read: { $cause }
not-a-date = “{ $text }” is not a date. Write it as 2024-03-05 or 05.03.2024
ambiguous-number = is “{ $text }” { $whole } or { $fraction }? Write it as one of those
value-type = { $kind ->
    [integer] integer
    [number] number
    [measure] measure
    [range] range
    [boolean] boolean
    [date] date
   *[text] text
}

## Qualifiers of a value

significant-digits = significant digits: { $count }
value-format = format { $format }
unreadable-value = { $text } (unreadable)

## Dimensions and tolerances

rounded-from = { $shown } is rounded from { $number }
composite-upper = upper segment of a composite frame
composite-lower = lower segment of a composite frame
between = between two features
between-features = between { $from } ↔ { $to }
counted-by-faces = the count is taken from its geometry

## Statements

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
term-all-around = all around
term-all-over = all over
term-datum-target = datum target
term-surface-texture = surface texture
term-directed = directed
term-large-angle = large angle
term-statistical = statistical
term-controlled-radius = controlled radius
term-continuous-feature = continuous feature
term-common-zone = common zone
term-separate-requirement = separate requirement
term-unless-otherwise-specified = unless otherwise specified
term-between-two-equidistant-surfaces = between two equidistant surfaces
term-between-two-parallel-planes = between two parallel planes
term-point = point
term-line = line
term-circle = circle
term-rectangle = rectangle
term-area = area
term-orientation = orientation
term-target-diameter = target diameter
term-target-length = target length
term-target-width = target width
term-round-hole = round hole
term-basic-round-hole = basic round hole
term-counterbore-hole = counterbore hole
term-countersink-hole = countersink hole
term-counterdrill-hole = counterdrill hole
term-spotface-hole = spotface hole
term-thread = thread
term-depth = depth
term-through-hole = through hole
term-drilled-hole-diameter = drilled hole diameter
term-drilled-hole-depth = drilled hole depth
term-counterbore-diameter = counterbore diameter
term-counterbore-depth = counterbore depth
term-countersink-diameter = countersink diameter
term-countersink-angle = countersink angle
term-measuring-method = measuring method
term-material-removal-condition = material removal condition
term-estimated = estimated

## Lengths, and the inspection list

millimetre-symbol = mm
metre-symbol = m
bonus-tolerance = the zone grows as the feature departs from its material limit
basic-dimension = a basic dimension, which its frame controls
reference-dimension = for reference only
limits-of-class = the file gives only the class { $class }: take its limits from ISO 286
no-limits = the file gives no limits

no-such-occurrence = { $path } is no occurrence: a path lists usages from the top assembly down

unknown-part = there is no part “{ $name }”
ambiguous-part = “{ $name }” may be any of { $numbers }. Give the number of the one that you mean
