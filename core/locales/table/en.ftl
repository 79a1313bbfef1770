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
mass-stated = stated
mass-computed = density × volume
mass-rolled-up = sum of components
mass-partial = incomplete sum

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
