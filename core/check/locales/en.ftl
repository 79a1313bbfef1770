### A message says what was found. Its .meaning is what must hold, and its .fix what to do.
### In the profile import, its .advice takes the place of .fix, and its .loss goes into the verdict.
### Its .edit names the command that puts it right.
### $entity is the entity or the type that the rule is about.

## Sources, and why an error is only a warning

source-gost = GOST R 77.304, { $clause }
source-notes = Notes on GOST R 77.304
source-part = ISO 10303-{ $part }, { $clause }
source-module = ISO/TS 10303-{ $part }, { $clause }
source-practice = Exchange practice
source-team = Your steplens.toml

rule-not-in-edition = { $schema }, the schema that this file is held against, does not have this rule, so it is only a warning.
allowed-elsewhere = { $other } allows this and { $schema } does not. The file may follow another edition, so it is only a warning.
another-edition = The file declares a draft or another edition of { $schema }, which may differ here, so it is only a warning.
holds-in-schema = The given schema has this rule too, and as it is written there it holds, so it is only a warning.
value-is-computed = A reader computes this value and passes over what is written, so it is only a warning.
schema-is-unknown = The file's schema is not known and may have this entity, so it is only a warning.

## ISO 10303-21

damaged-archive = { $problem }
    .meaning = A compressed file unpacks to its end.
    .fix = Copy or download the file again.
    .loss = the archive is damaged
unread-files = { $problem }
    .meaning = Every STEP file of an archive is checked.
    .fix = Add --follow, or unpack the archive and check its files.
    .advice = Unpack the archive, and check its files. If it cannot be unpacked, ask the sender for them.
    .loss = some files of the archive could not be checked
truncated = { $problem }
    .meaning = The file ends with END-ISO-10303-21;.
    .fix = Export or copy the file again: its end is lost.
    .advice = Copy or download the file again. If it is still cut short, ask the sender for it.
    .loss = its end is cut off
damaged-record = { $problem }
    .meaning = Every record follows the grammar of the exchange structure.
    .fix = Correct the text at the marked place.
    .advice = { import-damaged-value.fix }
    .loss = { $count ->
        [one] { $count } record is damaged
       *[other] { $count } records are damaged
    }
missing-marker = { $problem }
    .meaning = Every section has its opening and closing keywords, and every record its semicolon.
    .fix = Write what is missing at the marked place.
    .advice = If your system refuses the file, ask the sender to export it again.
text-outside = { $problem }
    .meaning = Nothing but signatures stands before ISO-10303-21; or after END-ISO-10303-21;.
    .fix = Remove that text.
lower-case = { $found } has lower-case letters
    .meaning = Keywords, enumeration items and exponents are written in upper case.
    .fix = Write it in upper case.
    .advice = Strict readers lose such a record.
    .edit = { raw-text.edit }
number-form = { $case ->
        [integer] { $found } has a decimal point where an integer is required
       *[real] { $found } is not written as a real number
    }
    .meaning = A real has a digit and then a decimal point before any exponent. An integer has no point.
    .fix = Write reals as 1. or 0.5 or 1.E-7, and integers as 1.
    .edit = { raw-text.edit }
number-overflow = { $problem }
    .meaning = Every number fits a 64-bit real, as all readers need.
    .fix = Find why the writer computed an infinite value, and export again.
    .advice = { import-damaged-value.fix }
    .loss = { $count ->
        [one] { $count } number is too large to read
       *[other] { $count } numbers are too large to read
    }
lone-apostrophe = { $problem }
    .meaning = An apostrophe inside a string is written twice.
    .fix = Double the apostrophe.
    .advice = Strict readers lose such a record.
    .edit = { raw-text.edit }
    .loss = { $count ->
        [one] { $count } text has a stray apostrophe
       *[other] { $count } texts have a stray apostrophe
    }
escape = { $found } has a lone backslash or a malformed escape
    .meaning = A backslash in a string is doubled, or begins a complete \X\, \X2\, \X4\, \S\ or \P escape.
    .fix = Write a backslash as \\, hexadecimal digits in upper case, and \X0\ after each \X2\.
    .advice = Check this text after import.
    .edit = { raw-text.edit }
raw-text = { $case ->
        [mark] the file begins with a byte order mark or is in UTF-16
       *[string] { $found } has characters that are not escaped
    }
    .meaning = A file is printable ASCII, with other characters escaped. Edition 3 (level 4;1) also allows UTF-8 in strings.
    .fix = Write such characters as \X2\…\X0\, and no byte order mark. Otherwise each reader guesses the encoding.
    .advice = Check the names after import: each reader guesses their encoding.
    .edit = “steplens edit FILE --fix -o OUT” puts it right.
part-order = { $case ->
        [twice] the complex instance has the part { $first } twice
       *[order] { $first } stands before { $second } in a complex instance
    }
    .meaning = The parts of a complex instance are in alphabetical order, each once.
    .fix = Sort the parts by name.
    .edit = { raw-text.edit }
header-records = { $case ->
        [missing] the header has no { $name }
       *[misplaced] { $name } is out of its place in the header
    }
    .meaning = The header begins with FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA, in that order.
    .fix = Write those three records first.
header-value = { $found } does not fit the header's schema, which has { $wanted }
    .meaning = Each header record has the values that the header's schema declares.
    .fix = Give every value. An unknown text is '', and an unknown list of texts is ('').
implementation-level = '{ $found }' is not an implementation level
    .meaning = FILE_DESCRIPTION gives the edition and the conformance class of the syntax.
    .fix = Write '2;1', or '4;1' for a file that uses edition 3.
time-stamp = '{ $found }' is not a date and time in the extended form of ISO 8601
    .meaning = The time stamp is a full date, T, a full time, and perhaps a time zone.
    .fix = Write it as 2024-03-15T09:30:00 or 2024-03-15T09:30:00+03:00.
schema-name = '{ $found }' is not a schema that steplens knows, so each record is held against any that has its entity
    .meaning = FILE_SCHEMA names the schema of the data.
    .fix = Write the schema's own name, such as AUTOMOTIVE_DESIGN. For a private schema, ignore this rule.

## Structure

unknown-entity = { $name } is not an entity of any schema that steplens knows
    .meaning = Every instance is of an entity of the file's schema.
    .fix = Correct the name. An entity of your own begins with an exclamation mark.
foreign-type = { $case ->
        [several] the file has more than { $schema } offers, in { $names }
        [member] { $attribute } cannot be { $found } in { $schema }, though it can in { $other }
       *[entity] { $name } is not in { $schema }, though it is in { $other }
    }
    .meaning = A file uses only the subtypes and the select members that its own schema includes.
    .fix = Declare a schema that has it, or use what the declared one offers.
duplicate-number = { $problem }
    .meaning = No two records have the same instance number.
    .fix = Give one of them a new number, and correct the references that mean it.
    .advice = { import-damaged-value.fix }
    .loss = { $count ->
        [one] { $count } record repeats another's number
       *[other] { $count } records repeat others' numbers
    }
dangling-reference = { $found } is not in the file
    .meaning = Every reference is to a record of the file.
    .fix = Write the missing record, or correct the number.
    .advice = { import-damaged-value.fix }
    .loss = { $count ->
        [one] { $count } reference leads to a missing record
       *[other] { $count } references lead to missing records
    }
attribute-count = { $count } { $count ->
        [one] value is
       *[other] values are
    } given where the schema has { $expected }: { $names }{ $case ->
        [comma] {"."} A decimal comma, as in 2,5, makes two numbers of one
       *[plain] {""}
    }
    .meaning = A record has one value for each explicit attribute, inherited ones first.
    .fix = Give a value for every attribute, with $ for an optional one that has none.
attribute-type = { $attribute } is { $found }, and must be { $expected }
    .meaning = Every value is of the type of its attribute.
    .fix = Give a value of the declared type, or refer to an instance of it.
missing-value = { $attribute } of { $owner } is required, and has no value
    .meaning = $ stands only for an OPTIONAL attribute.
    .fix = Give a value. A text that is not known may be ''.
untyped-select = { $attribute } is { $found }, with no name of a type from { $expected }
    .meaning = A value of a select that is not a reference is written with the name of its type.
    .fix = Name the type, as in LENGTH_MEASURE(25.4).
enumeration = { $attribute } is { $found }, and must be one of { $items }
    .meaning = An enumeration's value is one of its declared items.
    .fix = Write one of the declared items.
aggregate-size = { $attribute } has { $count } { $count ->
        [one] member
       *[other] members
    }, and must be { $expected }{ $case ->
        [comma] {"."} A decimal comma, as in 2,5, makes two numbers of one
       *[plain] {""}
    }
    .meaning = The size of a list, a set, a bag or an array is within its bounds.
    .fix = Give as many members as the bounds ask. If there are none, leave out the record, or write $ where the attribute is optional.
duplicate-member = { $attribute } holds { $found } more than once
    .meaning = A set, or a list of UNIQUE members, holds nothing twice.
    .fix = Remove the repeat.
derived = { $case ->
        [derived] { $subtype } derives { $attribute }, so it must be *, and not { $found }
       *[explicit] { $attribute } is *, and no subtype derives it
    }
    .meaning = An attribute is written as * exactly when a subtype redeclares it as derived.
    .fix = Write * for a derived attribute, and a value or $ for any other.
    .edit = “steplens edit FILE --fix -o OUT” writes * where a computed attribute has $.
redeclaration = { $attribute } is { $found }, and in a { $subtype } it must be { $expected }
    .meaning = A value is of the narrower type that a subtype redeclares its attribute with.
    .fix = Give a value of the narrower type, or use the supertype.
missing-supertype = the complex instance lacks its part { $name }
    .meaning = A complex instance has a part for every supertype of its entities.
    .fix = Add the missing part with its values.
oneof = { $first } and { $second } are subtypes of { $name } that exclude each other
    .meaning = An instance is of at most one of the subtypes in a ONEOF.
    .fix = Keep one of them, or write two instances.
oneof-of = { oneof }
    .meaning = An instance of { $entity } is of at most one of the subtypes in this ONEOF.
    .fix = { oneof.fix }
abstract = { $name } is abstract, and the instance is of none of its subtypes
    .meaning = An abstract entity is instantiated only through a subtype.
    .fix = Use a subtype. For an assignment, that is the one that lists the items, usually named APPLIED_….
abstract-of = { abstract }
    .meaning = { $entity } is instantiated only through a subtype.
    .fix = { abstract.fix }

## Rules that many entities share

at-most-one = this { $entity } has more than one { $giver }: { $givers }
    .meaning = At most one { $giver } refers to an instance of { $entity }.
    .fix = Keep one { $giver }. With several, the value counts as absent.
at-least-one = none of { $attributes } has a value
    .meaning = In { $entity }, at least one of { $attributes } has a value.
    .fix = Give one of them, or leave the record out.
unreferred = no { $user } has this { $entity } as its { $role }
    .meaning = Every { $entity } is the { $role } of at least one { $user }.
    .fix = Use it, or leave the record out.
unique = this { $entity } shares its { $attributes } ({ $key }) with { $others }
    .meaning = No two instances of { $entity } have the same { $attributes }.
    .fix = Write one record and refer to it from everywhere, or make them differ.
acyclic = this { $entity } is part of a cycle: { $cycle }
    .meaning = No chain of { $entity }, from { $from } to { $to }, returns to its start.
    .fix = Remove one relationship of the cycle, or swap its ends if they are the wrong way round.
out-of-range = { $attribute } is { $found }, and must be { $range }
    .meaning = A value of { $entity } is { $range }.
    .fix = Give a value that is { $range }. Do not write a dummy for one that is not known.
range-between = from { $low } to { $high }
range-above = above { $low }
range-at-least = at least { $low }

## Management

own-id-among-references = item_id { $found } is also among the references
    .meaning = The item_id of an item with multiple references is not one of those references.
    .fix = Remove it from the list.
unnamed-language = the language has an empty name
    .meaning = The name of a language is not empty.
    .fix = Give its ISO 639-2 code, such as 'eng'.
language-code = { $case ->
        [country] '{ $found }' is not an ISO 3166-1 country code
       *[language] '{ $found }' is not an ISO 639-2 language code
    }
    .meaning = A language is named by its ISO 639-2 code, and its country by an ISO 3166-1 code.
    .fix = Write three letters for the language, such as 'eng', and two for the country, such as 'GB'.
no-such-attribute = { $item } has no attribute '{ $found }'
    .meaning = The attribute_name of { $entity } names an attribute of each item that it is assigned to.
    .fix = Write the attribute's name as the schema has it.

## Dates

day-of-month = { $case ->
        [month] there is no month { $month }
       *[day] the day is { $day }, and month { $month } of that year has { $days } days
    }
    .meaning = The day of a calendar_date exists in its month and year.
    .fix = Correct the date. Its values stand in the order year, day, month.
day-of-year = the day is { $day }, and that year has { $days } days
    .meaning = The day of an ordinal_date exists in its year.
    .fix = Correct the day.
week-of-leap-year = the week and the day come to day { $day }, and that year has { $days } days
    .meaning = In a leap year, day + 7 × (week − 1) is from 1 to 366.
    .fix = Correct the date. The rule also refuses some true dates of week 53: write those as a calendar_date.
week-of-common-year = { week-of-leap-year }
    .meaning = In a common year, day + 7 × (week − 1) is from 1 to 365.
    .fix = { week-of-leap-year.fix }
offset-range = { $part } is { $found }, and must be from 0 to { $high }
    .meaning = The { $part } of an offset from UTC is from 0 to { $high }.
    .fix = Give hours and minutes without a sign, and the direction as .AHEAD. or .BEHIND.
exact-offset = the sense is .EXACT., and the offset is not zero
    .meaning = An exact offset from UTC has no hours and no minutes.
    .fix = Write .AHEAD. or .BEHIND., or make the offset zero.
seconds-alone = the time has seconds and no minutes
    .meaning = A local_time that has seconds has minutes too.
    .fix = Give the minutes, even if they are 0.
overdetermined-interval = the interval has both bounds and a duration too
    .meaning = An interval has at most two of its primary bound, its secondary bound and its duration.
    .fix = Write $ for one of the three.
duration-from-start = the interval runs from its primary bound, and its duration is { $found }
    .meaning = With a primary bound alone, the duration is above 0.
    .fix = Give a positive duration.
duration-to-end = the interval runs back from its secondary bound, and its duration is { $found }
    .meaning = With a secondary bound alone, the duration is below 0.
    .fix = Give a negative duration.

## Units and measures

pure-number = a pure number
point = ({ $x }; { $y }; { $z })
unit-of-measure = the unit { $found } is no { $wanted }
    .meaning = The unit of { $entity } is an instance of { $wanted }.
    .fix = Make the unit an instance of { $wanted }, or use the measure entity that fits it.
unit-dimensions = this { $entity } has the dimensions of { $found }, and must have those of { $wanted }
    .meaning = Every { $entity } has the dimensions of { $wanted }.
    .fix = Correct its exponents, its elements or its SI name, or declare it as the unit that it is.
si-name = this { $entity } is not named .{ $wanted }.
    .meaning = The name of { $entity } is .{ $wanted }.
    .fix = Write .{ $wanted }., or use the entity that fits the name.
si-named-twice = the unit has an SI name, and { $giver } names it again
    .meaning = No name_attribute names an instance of { $entity }.
    .fix = Remove the name_attribute.
conversion = the unit states the dimensions of { $found }, and is converted from { $base }, which has those of { $wanted }
    .meaning = A converted unit has the dimensions of the unit of its conversion factor.
    .fix = Correct the exponents, or convert from a unit of the same kind.
trivial-unit = the derived unit is one unit to the power of 1
    .meaning = A derived unit has several elements, or one whose exponent is not 1.
    .fix = Refer to the named unit itself.
rival-units = { $first } and { $second } are units of the same quantity
    .meaning = A context has at most one unit for each kind of quantity.
    .fix = Keep the one that the values are in.
mass-prefix = this mass unit is not the kilogram, and { $element } puts it in a derived unit
    .meaning = An SI mass unit in a derived unit has the prefix .KILO.
    .fix = Build the derived unit on the kilogram, and convert the values.
bare-gram = this unit is the gram, and { $element } puts it in a derived unit
    .meaning = The mass in a derived unit is in kilograms, and not in grams.
    .fix = { mass-prefix.fix }
unnamed-unit = the derived unit has no name
    .meaning = A derived unit made of SI units has a name, unless it is an si_unit itself.
    .fix = Add a name_attribute, such as 'square millimetre'.
bare-si-unit = the unit is a bare si_unit, where the schema has { $wanted }
    .meaning = The newton, the pascal and the other named derived units are written with their elements, if the schema can do so.
    .fix = Use the si_…_unit subtype, and list the base units.
mixed-systems = the unit mixes { $metric }, which is metric, with { $other }, which is not
    .meaning = The elements of a derived unit belong to one system of units.
    .fix = Build it on the units of one system, and convert the values.
value-and-unit = { $type } needs the dimensions of { $wanted }, and the unit { $unit } has those of { $found }
    .meaning = The unit of a measure has the dimensions of its value's type.
    .fix = Correct the unit, or the type of the value. For a quantity that has no type of its own, write NUMERIC_MEASURE.
type-of-value = the value is written as { $found }, and not as { $wanted }
    .meaning = The value of { $entity } is written as { $wanted }.
    .fix = Write { $wanted }(…).
uncertainty = the uncertainty is { $found }
    .meaning = An uncertainty that is a number is above 0.
    .fix = Give the tolerance that the model was built to, such as 1.E-7.

## Products

bare-exchange-context = the context depends on neither an identification nor a language
    .meaning = A dependent exchange context is identification dependent, language dependent, or both.
    .fix = Use one of its two subtypes.
assigned-effectivity = { $found } assigns an effectivity that already names its usage
    .meaning = No effectivity_assignment assigns a product_definition_effectivity.
    .fix = Remove the assignment, or assign a plain effectivity.
own-substitute = { $found } is given as a substitute for itself in { $usage }
    .meaning = A substitute is not the definition that it stands in for.
    .fix = Refer to the other part's definition.
document-context = the definition of a document has the context '{ $found }'
    .meaning = A product in the category 'document' has definitions in the context 'digital document definition' or 'physical document definition'.
    .fix = Use one of those contexts, or take the product out of the category.
timeless-replacement = no effectivity says when this replacement applies
    .meaning = Every relationship named 'definition replacement' has an effectivity assigned to it.
    .fix = List it in an applied_effectivity_assignment.
relationship-ends = { $end } has the context '{ $found }', and not 'part definition'
    .meaning = Both ends of a 'geometrical relationship' or a 'definition replacement' are in a context named 'part definition'.
    .fix = Give the definition a product_definition_context named 'part definition'.
tool-ends = { relationship-ends }
    .meaning = Both ends of a 'tool part relationship' are in a context named 'part definition'.
    .fix = { relationship-ends.fix }

## Properties

unnamed-property = the property has neither a name nor a general_property
    .meaning = A property other than a shape has a name, or a general_property that gives its kind.
    .fix = Name it after what it measures or describes.
shared-value = this representation is the value of both '{ $first }' and '{ $second }'
    .meaning = Properties that share a representation are of one kind.
    .fix = Give each kind of property its own representation.
plain-shape-tie = a plain property_definition_representation ties a shape to its shape_representation
    .meaning = A shape is tied to its shape_representation by a shape_definition_representation.
    .fix = Write SHAPE_DEFINITION_REPRESENTATION, with the same values.
two-kinds = { $found } is also given its kind by { $others }
    .meaning = A property has one general_property_association, unless it is a dimension or a tolerance.
    .fix = Keep one association.
other-name = { $property } is named '{ $found }', and its kind { $kind } is named '{ $wanted }'
    .meaning = A property has the name of its general_property, unless it is a dimension or a tolerance.
    .fix = Give both the same name, letter for letter.
shape-owner = { $found } cannot have a product_definition_shape
    .meaning = A product_definition_shape belongs to a definition, an occurrence, a relationship of those, or a characterized_object.
    .fix = For the shape of a shape aspect, write a plain property_definition.
aspect-id = this shape aspect shares its id and its shape ({ $key }) with { $others }
    .meaning = No two aspects of one shape have the same id.
    .fix = Give each aspect its own id_attribute value.
own-occurrence = this occurrence is defined through itself: { $cycle }
    .meaning = The chain of definitions of a shape_aspect_occurrence never returns to it.
    .fix = End the chain at a shape aspect that is no occurrence.
not-of-shape = { $found } is neither a shape nor a property of a shape or of a shape aspect
    .meaning = A shape_definition_representation represents a product_definition_shape, or a property of one, of a shape aspect or of a relationship of aspects.
    .fix = Make it a property of the shape, or use property_definition_representation.
shape-tie-property = definition is { $found }, and must be a property_definition
    .meaning = The definition of a shape_definition_representation is a property_definition.
    .fix = Put a property_definition between the two.
shape-tie-representation = used_representation is { $found }, and must be a shape_representation
    .meaning = A shape_definition_representation uses a shape_representation.
    .fix = Make it a shape_representation, or use property_definition_representation.
one-defining-property = a definition has two defining properties
    .meaning = No two Single_property_is_definition objects describe the same element.
    .fix = Keep one, and make the other a plain property.
defining-property-owner = definition is { $found }, and must be a product_definition
    .meaning = A single_property_is_definition belongs to a product_definition.
    .fix = Refer to the definition itself.

## Representations

not-parametric = the context { $found } is not parametric
    .meaning = A definitional_representation is in a parametric_representation_context.
    .fix = Add PARAMETRIC_REPRESENTATION_CONTEXT() to the context.
own-definition = a representation is made part of itself by { $cycle }
    .meaning = No chain of definitional relationships leads from a representation back to it.
    .fix = Remove one relationship of the cycle. rep_1 is the part, and rep_2 the whole.
two-contexts = rep_1 is in { $first }, and rep_2 in { $second }
    .meaning = Both representations of a relationship "with same context" have one and the same context.
    .fix = Put both in one context, or relate them with a transformation.
one-context = a transformation relates two representations that are both in context #{ $context }
    .meaning = The two representations of a relationship with a transformation are in different contexts.
    .fix = Give each part's shape a context of its own. The contexts may share their units.
foreign-frame = { $case ->
        [swapped] the items of #{ $operator } are swapped: transform_item_1 is in rep_2, and transform_item_2 in rep_1
       *[absent] transform_item_{ $side } of #{ $operator } is { $item }, which rep_{ $side }, { $representation }, does not use
    }
    .meaning = rep_1 uses transform_item_1, and rep_2 uses transform_item_2.
    .fix = List each frame among the items of its own representation, and give the two in the order of the representations.
foreign-pair = { foreign-frame }
    .meaning = In each pair of a set of transformations, rep_1 uses the first item and rep_2 the second.
    .fix = Take the first item of each pair from rep_1, and the second from rep_2.
bare-operator = { $found } has only a name, so nothing can be computed from it
    .meaning = A transformation has an operator that can be computed.
    .fix = Use an item_defined_transformation or a cartesian_transformation_operator.
definitional-association = a relationship that associates items pair by pair is also definitional
    .meaning = A relationship whose operator is a set of transformations is not definitional.
    .fix = Remove the definitional part, or give a single transformation.
own-mapping = a representation is mapped into itself by { $cycle }
    .meaning = No chain of mapped items brings a representation into itself.
    .fix = Make the representation_map refer to the component's representation, and not to the one that holds the item.
foreign-origin = the origin { $found } is not in #{ $context }, the context of { $representation }
    .meaning = The origin of a representation_map is in the context of the representation that it maps.
    .fix = List the origin among the items of the mapped representation.
link-owner = the link is for the shape of { $found }, which is no relationship of definitions
    .meaning = A context_dependent_shape_representation is for the shape of a product_definition_relationship.
    .fix = Give the usage a product_definition_shape of its own, and refer to that.
no-shape-related = neither representation is a shape: rep_1 is { $found }
    .meaning = At least one end of a shape_representation_relationship is a shape_representation or a reference to one.
    .fix = Make one a shape_representation, or use a plain representation_relationship.
not-an-occurrence = the usage's component is { $found }, which is no product_definition_occurrence
    .meaning = A link for a specified occurrence belongs to a usage of a product_definition_occurrence.
    .fix = Make the usage refer to an occurrence, or use a plain link.
foreign-sub-element = { $found } is not below { $top }
    .meaning = The sub_element of a link is a descendant of the occurrence that its usage places.
    .fix = Refer to a specified occurrence whose occurrence_usage leads to that one.

## Items

unused-item = no representation uses this item, directly or through other items
    .meaning = Every representation_item is used by at least one representation.
    .fix = List it in the representation that it belongs to, or do not write it. Without one it has no context and no units.
broken-byte = the value has { $bits } bits
    .meaning = A bytes_representation_item holds a whole number of bytes.
    .fix = Begin the binary with 0, and follow that with an even number of digits.
value-without-units = { $representation } uses this value in { $context }, which assigns no units
    .meaning = Every representation that uses a value_representation_item is in a global_unit_assigned_context.
    .fix = Give the context units, or use a measure_representation_item, which has its own.
broken-chain = { $case ->
        [link] { $found } does not join { $first } to { $second }
       *[nodes] the nodes are not all different and one more than the links
    }
    .meaning = Each link of a chain joins its two nodes: it is their common context, their relationship, or a mapped item of the first that maps the second.
    .fix = List the representations from the top down, with one link between each two.
item-elsewhere = { $representation } does not use { $item }{ $case ->
        [elsewhere] , which is in { $users }
       *[nowhere] , and neither does any other
    }
    .meaning = The representation of { $entity } uses its item, directly or through other items.
    .fix = Name the representation that holds the item, or add the item to this one.
items-elsewhere = { item-elsewhere }
    .meaning = The representation of { $entity } uses every one of its several items.
    .fix = { item-elsewhere.fix }

## Assemblies

uncontrolled-usage = { $assembly } is controlled by effectivity, and this usage in it has none
    .meaning = Every usage in an 'effectivity controlled assembly definition' has an effectivity.
    .fix = Assign an effectivity to the usage, or mark the assembly as a plain 'assembly definition'.
own-mirror = both ends are definitions of the product '{ $found }'
    .meaning = A 'geometrical relationship' relates definitions of two different products.
    .fix = Make the moved or mirrored part a product of its own.
assembly-role = the role is named '{ $found }', and not 'part definition type'
    .meaning = The association that marks an assembly definition has the role 'part definition type'.
    .fix = Give the role that name.
unmarked-assembly = { $found } has components, and is not marked as an assembly as others in the file are
    .meaning = In a file that marks assembly definitions, every definition that has components is marked.
    .fix = Associate it with the context 'assembly definition', in the role 'part definition type'.
assembly-category = the definition is marked as an assembly, and { $found } is not in the category 'assembly'
    .meaning = The product of an 'assembly definition' is listed in a category named 'assembly'.
    .fix = List the product in a product_related_product_category named 'assembly'.
controlled-category = { assembly-category }
    .meaning = The product of an 'effectivity controlled assembly definition' is listed in a category named 'assembly'.
    .fix = { assembly-category.fix }
usage-ends = { relationship-ends }
    .meaning = In a file that has the context 'part definition', both ends of a usage of parts are in such a context.
    .fix = { relationship-ends.fix }
selection = { $case ->
        [quantified] a selected instance usage has a fixed quantity
       *[missing] a selected instance usage has no 'selection quantity'
    }
    .meaning = A 'selected instance usage' gives its quantity as a measure or a range named 'selection quantity', in a representation named 'selection criteria'.
    .fix = Give the usage such a property, and no quantity of its own.
combined-higher-usage = a higher usage is also a next or a promissory usage
    .meaning = A specified_higher_usage_occurrence is neither a next nor a promissory usage.
    .fix = Write them as separate usages.
higher-chain = { $case ->
        [top] upper_usage begins at { $found }, and this usage at { $wanted }
        [bottom] next_usage ends at { $found }, and this usage at { $wanted }
       *[middle] next_usage begins at { $found }, and upper_usage ends at { $wanted }
    }
    .meaning = upper_usage and next_usage form one path from the higher usage's assembly to its component.
    .fix = Make next_usage the last step down, and upper_usage all that comes before it.

## Placements

component-first = { $case ->
        [swapped] rep_1 and rep_2 are swapped: rep_1 is the shape of the relating definition of #{ $usage }, and rep_2 that of the related one
       *[foreign] { $found } is the shape of { $owner }, where that of { $wanted } belongs
    }
    .meaning = In the link of a usage, rep_1 is the component's shape and rep_2 the assembly's.
    .fix = Give the related definition's shape as rep_1 and the relating one's as rep_2, with the frames in the same order. Otherwise some readers invert the placement.
    .advice = After import, check that the components are in their places.
related-first = { component-first }
    .meaning = In the link of a 'geometrical relationship', rep_1 is the related definition's shape and rep_2 the relating one's.
    .fix = { component-first.fix }
dependent-first = { component-first }
    .meaning = In a link, rep_1 is the dependent shape and rep_2 the shape that sets the context.
    .fix = Give the related definition's shape as rep_1, and the relating one's as rep_2.
placed-twice = #{ $first } already places { $usage } by another transformation
    .meaning = A usage has at most one transformation between the same two representations.
    .fix = Write a usage for each place that the component stands in.
scaled = the placement has the scale { $found }
    .meaning = The operator that places a component does not scale it.
    .fix = Make the scale 1. A part of another size is another product, and contexts convert units by themselves.
    .advice = { component-first.advice }
scaled-mirror = { scaled }
    .meaning = The transformation of a 'geometrical relationship' moves, turns or mirrors, and does not scale.
    .fix = Make the scale 1.
unplaced-mirror = no transformation says how the two shapes are related
    .meaning = Every 'geometrical relationship' has a link with a transformation.
    .fix = Give it a product_definition_shape, and a context_dependent_shape_representation with a transformation.
untied-mapping = the mapped item seems to place { $usage }, and nothing ties the two
    .meaning = A mapped item that places a component is also in a shape_representation of the usage's own shape.
    .fix = Give the usage a product_definition_shape whose representation lists this item.
untied-transformation = the transformation seems to place { $usage }, and no link ties the two
    .meaning = A transformation between the shapes of a component and its assembly is tied to their usage.
    .fix = Add a context_dependent_shape_representation from it to the usage's product_definition_shape.
    .advice = { import-damaged-value.fix }
    .loss = { $count ->
        [one] { $count } placement is tied to no component
       *[other] { $count } placements are tied to no component
    }
frame-order = transform_item_1 is in the assembly's representation, and transform_item_2 in the component's
    .meaning = transform_item_1 is the component's frame, and transform_item_2 the assembly's.
    .fix = Swap the two items. Otherwise some readers invert the placement.
    .advice = { component-first.advice }
frame-types = the placement goes from { $first } to { $second }
    .meaning = A placement goes from an axis2_placement to another, or to a cartesian operator, of the same dimension.
    .fix = Use an axis2_placement_3d at both ends.
other-operator = { $found } is no cartesian_transformation_operator
    .meaning = A functionally defined transformation that places a component is a cartesian_transformation_operator.
    .fix = Use a cartesian operator, or an item_defined_transformation.

## Practice

missing-file = { $problem }
    .meaning = Every file that an assembly refers to is there and can be read. This is checked when references are followed.
    .fix = Send the file with the assembly, under the name that the reference gives.
cyclic-assembly = an assembly contains itself through { $cycle }
    .meaning = No assembly is its own component, at any depth.
    .fix = Remove one of these usages, or swap its ends: the assembly comes first.
    .advice = { import-damaged-value.fix }
    .loss = an assembly contains itself
unplaced-usage = nothing says where '{ $component }' stands in its assembly
    .meaning = A usage of a component that has a shape has a placement.
    .fix = Add a link with a transformation, even for the origin. Otherwise readers drop the component or guess its place.
    .advice = { import-damaged-value.fix }
    .loss = { $count ->
        [one] { $count } component has no place
       *[other] { $count } components have no place
    }
degenerate-frame = the reference direction is parallel to the axis, so the frame has no X axis
    .meaning = The two directions of a frame that places a component are not parallel.
    .fix = Give a reference direction at right angles to the axis.
no-length-unit = the context of { $representation } has no length unit
    .meaning = The geometric context of a shape assigns a length unit.
    .fix = Add a global_unit_assigned_context with a length_unit. Otherwise each reader guesses the size.
unit-size = the unit named '{ $name }' is defined as { $found }, and that name means { $wanted }
    .meaning = A converted unit with a customary name has the customary size, to 0.1%.
    .fix = Correct the factor or the name. Some readers go by the one, and some by the other.
    .advice = { import-missing-unit.fix }
    .loss = { $count ->
        [one] { $count } unit has the wrong size
       *[other] { $count } units have the wrong size
    }
density-unit = the density is in { $found }, which is not mass per volume
    .meaning = The unit of a density is a mass divided by a volume.
    .fix = Give the mass unit the exponent 1, and the length unit −3.
    .advice = Do not trust a mass that your system computes from this density.
number-of-children = the file states { $found } as the number of children, and the assembly has { $count }
    .meaning = The validation property 'number of children' equals the number of the assembly's direct usages.
    .fix = Find the usages that were lost or added, or compute the property again.
solids-centroid = the file states the centroid { $found }, and the placements give { $wanted }
    .meaning = The validation property 'notional solids centroid' is the mean of the point (10, 10, 10) of every child, to 0.1%.
    .fix = Find the placement that is wrong, or compute the property again.

## A team's own requirements

team = { $case ->
        [quantity] { $subject } is { $found }, and must be a quantity of { $wanted }
        [unit] { $subject } is { $found }, and must be in { $wanted } or a unit like it
        [type] { $subject } is '{ $found }' ({ $given }), and its type must be { $wanted }
        [pattern] { $subject } is '{ $found }', which does not match { $wanted }
        [choice] { $subject } is '{ $found }', and must be one of: { $wanted }
        [range] { $subject } is { $found }, and must be { $wanted }
        [computed] { $subject } is { $found }, and must be { $wanted }
        [partial] { $subject } is only known to be { $found }, since some components have none
        [unmeasured] the product has no { $subject }: { $found }
       *[missing] the product has no { $subject }
    }
    .meaning = { $scope ->
        [parts] Every part
        [assemblies] Every assembly
       *[all] Every product
    } meets your requirement on its { $subject }.
    .fix = { $advice }
team-advice = Set { $subject } in the CAD system and export the file again, or set it with steplens edit.
team-estimate = { $value } ({ $origin })
team-no-density = none is stated, and there is no density and volume to compute it from
catalogue-missing = { $cause }
    .meaning = Every object has the properties that your catalogue requires of it.
    .fix = Set it in the CAD system, or with steplens edit --set.
catalogue-type = { $cause }
    .meaning = Every value is of the type that your catalogue gives its property.
    .fix = Set it again with steplens edit --set, which writes it in that type.
catalogue-value = { $cause }
    .meaning = Every value is one that your catalogue allows.
    .fix = Correct the value, or widen the catalogue.
catalogue-unlisted = { $cause }
    .meaning = Every property is listed in your catalogue, which is closed.
    .fix = Rename the property with steplens edit --rename, or add the name or an alias to the catalogue.
within-bounds = { $bounds ->
    [min] at least { $limits }
    [max] at most { $limits }
   *[both] within { $limits }
}
required-property = { $name } is required, and is not given
unlisted-property = “{ $name }” is not in the catalogue
misspelt-property = “{ $name }” is not in the catalogue. Is it “{ $listed }”?
no-plain-value = { $subject } is no number or text, and its type must be { $wanted }

## Settings of a check

bad-settings = these are not valid settings: { $cause }
unknown-rule = no rule is named "{ $id }". "steplens rules" lists them
repeated-requirement = the requirement { $id } is given twice
requirement-without-subject = the requirement "{ $id }" needs either a property or a field
unknown-quantity = "{ $name }" is not a quantity. Try mass, length, area, volume or density
bad-density = the density of "{ $material }": { $cause }
bad-limit = "{ $limit }" is not a limit such as "5 kg" or "300 x 200 x 100 mm". A unit of your own must be given as unit too
limit-does-not-fit = the requirement "{ $id }" has a limit or a quantity that does not fit { $subject }
figure-is-no-text = the requirement "{ $id }" is about { $subject }, which takes min and max, and no pattern or one_of
bad-pattern = "{ $pattern }" is not a regular expression: { $cause }
type-without-name = a property needs a name
repeated-type = two properties have the name or the alias "{ $name }"
type-has-no-unit = "{ $name }" is of the type { $kind }, which has no unit. Make it a measure
own-unit-does-not-fit = "{ $unit }" is no known unit, and "{ $name }" needs one
bounds-do-not-fit = the min or the max of "{ $name }" does not fit its type, its unit or the other bound

## Mistakes in the text of the user's schema

express-mistake = { $file }:{ $line }: { $cause }
express-unexpected = expected { $expected }, found { $found }
express-element = { $kind ->
        [name] a name
        [type] a type
        [expression] an expression
        [statement] a statement
        [number] a number
        [string] a string
        [binary] a binary literal
        [end] the end of the text
        [entity] an entity
        [function] a function
        [variable] a variable
        [value] a value
       *[token] `{ $token }`
    }
express-stray = the character “{ $character }” (U+{ $code }) has no meaning in EXPRESS
express-unclosed-remark = this remark is never closed
express-unclosed-string = this string is never closed
express-literal = { $text } is not a valid literal
express-too-deep = constructs are nested more than { $limit } deep
express-too-large = the schema is larger than steplens can load
express-missing-schema = the schema `{ $name }` is in none of the given files
express-not-in-schema = the schema `{ $schema }` has no `{ $name }` to give in this way
express-duplicate = `{ $name }` is declared twice
express-undeclared = `{ $name }` is not declared
express-misused = `{ $name }` is not { $expected }
express-circular = `{ $name }` is defined through itself, or through too many others
express-no-attribute = `{ $entity }` has no attribute `{ $name }`
express-arguments = `{ $name }` is given { $found } { $found ->
        [one] argument
       *[other] arguments
    }, and takes { $expected }

## The rules of the user's schema

express-rule = { $case ->
        [twin] { $twin } has the same values: { $values }
        [values] the schema's rule is false, with { $values }
       *[bare] the schema's rule is false
    }
    .meaning = { $text }
    .fix = { $kind ->
        [unique] Give the instance values of its own, or merge the two: { $text }
        [inverse] Add or remove instances that refer to this one: { $text }
        [subtypes] Make the instance of the subtypes that the schema asks for: { $text }
       *[where] Make this true: { $text }
    }
    .clause = { $file }, line { $line }
express-halted = { $reason }
    .meaning = Not evaluated: { $reason }. { $text }
    .clause = { $file }, line { $line }
express-reason = { $case ->
        [steps] it used up its steps
        [depth] its calls go too deep, as they do on instances that refer to themselves
        [foreign] it depends on { $other }, which is not of the schema's entities
        [unreadable] it depends on a value of { $other } that is not as the schema declares
        [incomplete] it goes by what the file lacks, and records were lost
        [flawed] it runs into a mistake in the schema
        [operands] the schema applies an operation to a value of the wrong type
        [arithmetic] it divides by zero, overflows, or leaves the domain of a function
       *[ambiguous] an instance has two attributes of the name that it asks for
    }
express-in-routine = { $reason }, in `{ $name }`
express-name = the file declares the schema { $found }, and is checked against { $schema }
    .meaning = FILE_SCHEMA names the schema that the file is checked against.
    .fix = Give the schema that the file was written for, or correct FILE_SCHEMA.
    .clause = ISO 10303-21, 8.2.4

## Import

import-damaged-value = { $problem }
    .meaning = The records of shapes, placements and units have all the values that they need.
    .fix = Ask the sender to export the model again.
    .loss = { $count ->
        [one] { $count } value of the geometry or the assembly is damaged
       *[other] { $count } values of the geometry or the assembly are damaged
    }
import-missing-file = { $problem }
    .meaning = Every file that holds a part of the assembly is there and can be read.
    .fix = Keep all the files in one folder, and open them together. Ask the sender for those that you lack, or for the assembly as one file.
    .loss = { $count ->
        [one] { $count } file that it refers to is missing
       *[other] { $count } files that it refers to are missing
    }
import-missing-unit = { $representation } has no unit of length, so each reader guesses its size
    .meaning = The shape of every part has a unit of length.
    .fix = Ask the sender which unit is meant, and check a known size after import.
    .loss = { $count ->
        [one] { $count } shape has no unit of length
       *[other] { $count } shapes have no unit of length
    }
import-direction = { $case ->
        [zero] the direction has no length
       *[parallel] the reference direction is parallel to the axis, so the frame has no X axis
    }
    .meaning = No direction is zero, and the two directions of a frame are not parallel.
    .fix = { import-damaged-value.fix }
    .loss = { $count ->
        [one] { $count } direction is degenerate
       *[other] { $count } directions are degenerate
    }
import-lost-shape = { $case ->
        [stray] { $found } is in no part's shape, so readers leave it out
        [untied] nothing says that this is the shape of '{ $name }'
       *[part] '{ $name }' has no geometry
    }
    .meaning = Every solid belongs to a part, and every part that declares a shape has one.
    .fix = Ask the sender to export the model again, with all its bodies visible and resolved.
    .loss = { $count ->
        [one] { $count } shape is lost or belongs to no part
       *[other] { $count } shapes are lost or belong to no part
    }
import-empty-part = '{ $name }' has no geometry
    .meaning = A part has some geometry. A skeleton or a placeholder may rightly have none.
    .fix = Ask the sender whether the part is meant to be empty.
import-broken-loop = the edge #{ $first } does not end where #{ $second } starts
    .meaning = Each edge of a loop starts where the one before it ends.
    .fix = Ask the sender to check and repair the body in the CAD system, and to export it again.
    .loss = { $count ->
        [one] { $count } loop of edges is broken
       *[other] { $count } loops of edges are broken
    }
import-broken-face = the face cannot be built: { $problem }
    .meaning = Every face has a surface, and edges that enclose a part of it.
    .fix = { import-broken-loop.fix }
    .loss = { $count ->
        [one] { $count } face cannot be built
       *[other] { $count } faces cannot be built
    }
import-stray-edge = { $case ->
        [measured] an edge is { $gap } mm from the surface of this face, in a body that is { $length } mm long
        [line] the line of this edge passes far from its vertices
       *[far] an edge lies far from the surface of this face
    }
    .meaning = Every edge lies on its face's surface and on its vertices, to 0.2% of the body's length or 0.5 mm.
    .fix = { import-broken-loop.fix }
    .loss = { $count ->
        [one] { $count } edge is far from its face
       *[other] { $count } edges are far from their faces
    }
import-open-solid = { $case ->
        [unsewn] the faces of the solid do not share all their edges, so readers may take it for loose surfaces
       *[open] the faces of the solid do not close, so it has no volume
    }
    .meaning = The faces of a solid close, and each edge joins two of them.
    .fix = { import-broken-loop.fix }
    .loss = { $count ->
        [one] { $count } solid is open
       *[other] { $count } solids are open
    }
import-inside-out = { $case ->
        [faces] some faces of the solid point into its material
       *[whole] the solid is inside out: its faces point into its material
    }
    .meaning = Every face of a solid points out of its material.
    .fix = Check the volume after import: some readers turn the faces over, and others get a negative volume. { import-broken-loop.fix }
    .loss = { $count ->
        [one] { $count } solid is inside out, wholly or in part
       *[other] { $count } solids are inside out, wholly or in part
    }
import-angle-unit = the angle of a cone fits its edges only in another unit than the file's
    .meaning = Angles are in the unit that their context gives.
    .fix = { import-damaged-value.fix }
    .loss = { $count ->
        [one] { $count } body has a wrong unit of angle
       *[other] { $count } bodies have a wrong unit of angle
    }
import-unchecked-shape = this shape was not checked: { $problem }
    .meaning = Every shape is of a kind that steplens can check.
    .fix = Look at it after import. Many readers leave out solids that are not given by their faces.
import-validation = { $name }: { $figures }
    .meaning = Every validation property agrees with the records: a figure to 1% or to the limit of the settings, and a count exactly.
    .fix = Ask the sender which is right, the stated figure or the shape. Either was changed, or exported wrongly.
    .loss = { $count ->
        [one] { $count } stated figure does not match the model
       *[other] { $count } stated figures do not match the model
    }

file-not-given = the file “{ $name }”, which holds this part, is not among those that were read
unread-kind = solids of this kind are not read
repeated = { $count ->
    [one] { $message } ({ $count } record)
   *[other] { $message } ({ $count } records)
}
habit = This is a known habit of { $writer }, and nothing in the model causes it. To accept it, ignore the rule { $id }.
bad-tolerance = the tolerance "{ $value }" is not a share such as "0.5%"
verdict-clean = The file should import intact: nothing was found that loses or distorts data.
verdict-incomplete = Nothing was found that loses or distorts data on import, but not everything was checked.
verdict-no-geometry = The file is not damaged, but it has no faces, curves or meshes to import.
verdict-lossy = { $case ->
    [parts] The file will not import intact ({ $losses }), so please check { $parts } and send it again.
   *[file] The file will not import intact ({ $losses }), so please correct it and send it again.
}
validation-name = { $kind ->
    [volume] volume
    [area] area
    [centroid] centroid
    [bounds] bounds
   *[count] { $name }
}
recomputed = stated { $stated }, computed { $computed }, deviation { $deviation }
recomputed-with-remark = { $figures }: { $cause }
not-recomputed = stated { $stated }, not computed: { $cause }
deviation-share = { $percent }%
deviation-of-size = { $percent }% of the diagonal
deviation-count = { $difference }
wrong-unit = { $case ->
    [large] it is { $factor } times too large, as if { $meant } were labelled { $given }
   *[small] it is { $factor } times too small, as if { $meant } were labelled { $given }
}
length-unit-name = { $unit ->
    [in] inches
    [m] metres
    [cm] centimetres
    [ft] feet
    [um] micrometres
   *[mm] millimetres
}
point-in-mm = { $point } mm
box-in-mm = { $low } … { $high } mm
not-measured = the shape has no such figure that can be trusted
about-no-body = it is about no solid or surface of the file
partly-missing = some components have no shape in the files that were read
views-of-several-parts = the file has several parts, and which has which view is not known

read-for-whole-part = the writer names one solid, and gives the figure of the whole part
read-in-assembly = the writer gives it in the coordinates of an assembly above
