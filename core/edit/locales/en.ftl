## Editing

unknown-property = there is no property “{ $name }” there
ambiguous-property = “{ $name }” may be any of the properties { $numbers }. Give the number of the one that you mean
several-values = “{ $name }” has several values: { $numbers }. Give the heading or the number of one
property-exists = there is a property “{ $name }” there already
no-property-name = “{ $name }” cannot be the name of a property
cannot-own = { $record } cannot have properties
lacks-attribute = { $record } lacks that attribute
not-a-plain-value = “{ $name }” is { $record }, which is no number or text. Remove it, and add a new one
unknown-unit = unknown unit “{ $unit }”
unknown-unit-or-text = unknown unit “{ $unit }”. If this is a text, put it in double quotes: "{ $value }"
not-a-number = “{ $name }” is a number, and “{ $value }” is none{ $open ->
    [yes] . To make it a text, put it in double quotes
   *[no] . Write one such as 1250.5, or remove the property
}
not-finite = a number must be finite
not-a-boolean = “{ $name }” is yes or no, and “{ $value }” is neither
needs-unit = “{ $name }” needs a unit. Write it after the number
negative-value = “{ $name }” cannot be { $value }, which is below zero
not-its-meaning = “{ $name }” cannot be { $value }: { $kind ->
    [material] a material is a text
   *[other] that is no { $kind }. Give it in a unit such as { $unit }
}
wrong-quantity = “{ $name }” is in { $unit }, and { $value } is another quantity. Correct it, or give it under another name
wrong-type = “{ $name }” is of the type { $wanted }, and { $value } is not. Correct it, or give it under another name
reversed-range = the range { $value } begins above its end
no-ranges = the schema of this file has no ranges. Give two properties, or a text in double quotes
against-catalogue = { $cause }. See the catalogue in steplens.toml
not-in-catalogue = the catalogue in steplens.toml is closed: { $cause }
density-stays = { $part } has a new material, and still the density { $value }. Set that too if it differs
stock-stays = { $part } has a new material, and is still made from the stock { $stock }
and-other-parts = { $count ->
    [0] { $cause }
   *[other] { $cause }. Other such parts: { $count }
}
id-taken = another product has the id “{ $id }”
still-needed = #{ $number } cannot be removed: { $user } needs it
named-outside = #{ $number } cannot be removed: an anchor or a damaged record names it
gone-by-now = an earlier edit has removed it
would-damage = the file is too irregular at that place to be changed safely
guess-is-lost = after these edits the raw text no longer looks like { $encoding }, and may be misread. Mend the file, which escapes that text
marked-unicode = { $encoding } with a byte order mark
changed-schema = Schema
changed-geometry = Geometry

## Comparing

designator = Reference designator
uncertainty = Uncertainty
changed-size = with { $name } { $size } mm
changed-point = with a point at { $point } mm
changed-part = Part
changed-quantity = Quantity of { $name }
changed-placement = Placement of { $name }
changed-line = line { $line }
changed-property-name = Name of a property
changed-length-unit = Length unit
changed-angle-unit = Angle unit
changed-unmeasured = not known ({ $cause })
changed-assumed = at an assumed { $density }
changed-unplaced = not placed
changed-description = Description of { $name }
changed-item-name = Name of the value of { $name }
changed-usage = the usage
changed-value = Value
changed-colour = Colour
changed-layer = Layer
changed-hidden = hidden
changed-transparent = { $percent }% transparent
changed-on = on { $items }
changed-auxiliary = Geometry of aspects and properties
other-differences = Other differences between the records ({ $count })

## Building

no-time-stamp = “{ $text }” is not of the form 2026-03-05T14:30:00
no-length-unit-named = “{ $unit }” is no unit of length
not-a-size = a size must be a finite number above zero
no-pairs = an association needs a pair of points
contains-itself = “{ $id }” would contain itself
wrong-handle = that is not a part, a usage or a context that fits here

## Extracting and anonymizing

part-is-elsewhere = “{ $name }” is in a file of its own already: { $file }
extract-left-out = { $count ->
    [one] { $count } property or annotation of these parts is left out, because it is about other parts too: { $numbers }
   *[other] { $count } properties or annotations of these parts are left out, because they are about other parts too: { $numbers }
}
extract-needs-files = { $count ->
    [one] it refers to { $count } file, which must go with it: { $names }
   *[other] it refers to { $count } files, which must go with it: { $names }
}
extract-of-damaged = the original has damaged records, so the extract may lack some of the part
cannot-anonymize = the file has text that cannot be read, and may have names in it: { $cause }
removed-people = People
removed-organizations = Organisations
removed-addresses = Addresses
removed-mentions = Paths and names in other texts
removed-unreadable = Text that is no sound record
removed-comments = Comments
all-comments = all

extract-mixed-units = #{ $number } stands in for a part of another file, and its frame is in another unit than that part. The two files cannot be joined
extract-of-several-schemas = the parts come from files of different schemas, and the extract names that of the first
