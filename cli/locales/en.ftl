error = error
warning = warning
standard-input = standard input
cannot-read = cannot read the file: { $cause }
no-such-file = there is no such file
is-a-folder = this is a folder, not a file
cannot-write = cannot write the output: { $cause }
not-an-address = “{ $text }” names no record: give a number, such as 12 or part.stp#12
files = { $count } files

instances =
    { $count } { $count ->
        [one] instance
       *[other] instances
    }
view-properties = Products and properties
view-contexts = Representation contexts
view-links = Shape links
nothing = none
