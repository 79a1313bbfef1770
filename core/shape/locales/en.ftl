## Why a face fails

missing-face = its record is missing or damaged (a missing face goes by the number of its shell)
unreadable-surface = its surface cannot be read
unreadable-edge = one of its edges cannot be read
open-loop = its edges do not join
stray-edge = an edge lies far from its surface
no-region = its edges enclose no definite part of its surface
crossing-loops = its edges cross
too-complex = it needs more points than one face may have

## What an export leaves out or assumes

nothing-to-export = there is no shape to export
failed-face = face #{ $number } of “{ $name }” is left out: { $cause }
failed-curve = the curve #{ $number } of “{ $name }” cannot be read, and is left out or drawn straight
too-many-curves = the shape #{ $number } of “{ $name }” has more curves than can be followed, and the rest are left out
empty-body = #{ $number } of “{ $name }” is left out: it has nothing that can be read
unread-item = #{ $number } ({ $entity }) is left out: shapes of this kind are not read
degenerate-placement = #{ $number } is left out: its placement has no size, or is impossibly far away
component-at-origin = the usage #{ $number } of “{ $name }” is not placed, so it is at the origin of its assembly
component-without-shape = the component #{ $number } “{ $name }” has no shape
shape-in-other-file = the shape of #{ $number } “{ $name }” is in { $file }, which was not read
solid-without-product = the solid #{ $number } belongs to no product, so it is not shown. A GLB has it in a second scene
unused-body = the body #{ $number } of “{ $name }” is not shown, because the part is shown in another shape
one-of-many = the usage #{ $number } stands for { $count } pieces of “{ $name }”, and only one is shown
open-solid = the solid #{ $number } of “{ $name }” is not watertight: its triangles leave an opening
repaired-body = in #{ $number } of “{ $name }”, { $repair }
coarse-faces = #{ $number } of “{ $name }” has faces that are meshed more coarsely than the tolerance ({ $count })
sheets-in-stl = some bodies are surfaces and not solids, so the STL may not be watertight
shape-without-unit = the shape #{ $number } has no unit of length, so millimetres are assumed
curves-beside-faces = curves that accompany faces, such as sketches and axes, are left out
curves-in-stl = curves are left out, since STL has only triangles. GLB and PNG show them
far-from-origin = some bodies are so far from the origin that STL rounds their points to { $step } mm. GLB keeps them exact
too-many-replicas = the shape #{ $number } has more than { $limit } replicas, and the rest are left out
too-many-occurrences = the assembly has more than { $occurrences } occurrences or { $bodies } bodies, and the rest are left out

## Why an export is refused

part-not-reached = “{ $name }” is not among the occurrences that can be exported
tolerance-not-positive = the tolerance must be a length greater than zero
tolerance-too-fine = the tolerance is too fine for #{ $number }, which is { $size } mm across: a mesh file keeps only seven digits. Try { $finest } mm or more
too-many-triangles = the meshes have more than { $limit } triangles. Give a coarser tolerance, or export one part
too-many-placed-triangles = all the occurrences have more than { $limit } triangles. Give a coarser tolerance, or export one part, or export to GLB, which holds each part once
too-much-text = the names and properties of all the occurrences take more than { $megabytes } MB. Export one part
glb-too-large = a GLB cannot be larger than 4 GB. Give a coarser tolerance, or export one part
picture-size = each side of a picture must have from { $least } to { $most } pixels
picture-too-dense = more than { $limit } faces lie behind one another, which is too many to draw. Export one part

## Why a body has no volume

failed-faces = some faces could not be measured
open-shell = its faces leave an opening
inconsistent-faces = its faces do not add up to a closed surface

## What was put right in a body

joined-loops = edges that were out of order or apart were joined
sewn-edges = faces that shared no edges were sewn together
angle-unit = a cone's angle fits its edges only in another unit, and was read in that
both-lobes = a face with no edges was taken to cover both lobes of a surface that crosses its axis
turned-faces = faces that pointed the other way than their neighbours were turned over
inside-out = a shell that was inside out was turned over

## What a part's figures lack

unmeasured-solid = a solid has no volume that can be trusted
lost-item = the shape lists an item that is missing or damaged
unread-solid = a solid is of a kind that is not read
failed-surface = a surface could not be measured
open-surfaces = open surfaces count in the size and add no volume
ignored-surfaces = surfaces beside the solids are left out
ignored-triangles = triangles beside the exact solids are taken for a copy of them, and left out
repaired-solid = a solid was measured after faults of the file were put right
tessellated-figures = measured on the file's own triangles
shapeless-component = a component has no shape and adds nothing
unplaced-component = a component is not placed
assumed-millimetres = the file gives no unit of length, so millimetres are assumed
shape-too-large = the shape has more copies than can be followed
