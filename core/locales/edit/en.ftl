## Editing.

unknown-part = there is no part “{ $name }”
ambiguous-part = “{ $name }” may be any of { $numbers }. Give the number of the one that you mean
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
not-a-number = “{ $value }” is not a number. To replace a number with a text, put that in double quotes
not-finite = a number must be finite
text-too-long = a text may have at most { $limit } characters
id-taken = another product has the id “{ $id }”
still-needed = #{ $number } cannot be removed: { $user } needs it
named-outside = #{ $number } cannot be removed: an anchor or a damaged record names it
gone-by-now = an earlier edit has removed it
would-damage = the file is too irregular at that place to be changed safely
broken-utf16 = the file has broken UTF-16, which would be lost
cannot-repack = the archive cannot be written again without loss: { $cause }
guess-is-lost = after these edits the raw text no longer looks like { $encoding }, and may be misread. Mend the file, which escapes that text
marked-unicode = { $encoding } with a byte order mark
form-property = Property
form-value = Value
add-to-part = Add to the part
add-to-usage = Add to this usage
add-to-aspect = Add to the aspect
changed-schema = Schema
changed-geometry = Geometry

## Comparing.

changed-size = with { $name } { $size } mm
changed-point = with a point at { $point } mm
changed-part = Part
changed-quantity = Quantity of { $name }
changed-placement = Placement of { $name }
changed-line = line { $line }
changed-property-name = Name of a property
changed-length-unit = Length unit
changed-angle-unit = Angle unit
changed-unplaced = not placed

## A table that comes back from a spreadsheet.

no-headings = no row has the heading “Designation” or “Name”
repeated-heading = two columns have the heading “{ $name }”
units-without-values = there are units for “{ $name }”, and no column of its values before them
other-part = { $number } is not the part “{ $name }” in this file. The table may be of another revision
row-without-part = the row has no designation and no name
rows-disagree = row { $row } gives the same part another value
failed-formula = a formula has failed with { $value }
not-a-number-here = “{ $name }” has a unit, and “{ $value }” is not a number such as 1250.5
fixed-column = “{ $name }” cannot be changed

## Building.

no-time-stamp = “{ $text }” is not of the form 2026-03-05T14:30:00
no-length-unit-named = “{ $unit }” is no unit of length
not-a-size = a size must be a finite number above zero
no-pairs = an association needs a pair of points
contains-itself = “{ $id }” would contain itself
wrong-handle = that is not a part, a usage or a context that fits here
