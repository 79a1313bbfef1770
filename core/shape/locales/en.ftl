## Why a face fails

unreadable-surface = its surface cannot be read
unreadable-edge = one of its edges cannot be read
open-loop = its edges do not join
stray-edge = an edge lies far from its surface
no-region = its edges enclose no definite part of its surface
crossing-loops = its edges cross
too-complex = it needs more points than one face may have

## Why a body has no volume

failed-faces = some faces could not be measured
open-shell = its faces leave an opening
inconsistent-faces = its faces do not add up to a closed surface

## What a part's figures lack

unmeasured-solid = a solid has no volume that can be trusted
unread-solid = a solid is of a kind that is not read
open-surfaces = open surfaces count in the size and add no volume
tessellated-figures = measured on the file's own triangles
shapeless-component = a component has no shape and adds nothing
unplaced-component = a component is not placed
assumed-millimetres = the file gives no unit of length, so millimetres are assumed
shape-too-large = the shape has more copies than can be followed
