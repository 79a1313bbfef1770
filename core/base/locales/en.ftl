## Errors that stop reading

at-line = line { $line }: { $message }
too-large = the text is longer than { $gigabytes } GB, the most that steplens reads
out-of-memory = there is not enough memory to read the file

## Editing

