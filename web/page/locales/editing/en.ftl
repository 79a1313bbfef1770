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
