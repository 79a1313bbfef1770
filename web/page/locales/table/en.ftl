## The table of parts, and exports

filter-parts = Filter the parts
only-gaps = Only with gaps
gap = no value
columns = Columns { $shown }/{ $all }
all-columns = Show all
no-columns = Hide all
part-count =
    { $all ->
        [0] The file has no parts.
        [one] { $all } part
       *[other] { $all } parts
    }
parts-shown =
    { $shown } of { $all } { $all ->
        [one] part
       *[other] parts
    }
export = Export
workbook = Excel workbook
csv-commas = for English Excel: commas, 1.5
csv-semicolons = for Russian Excel: semicolons, 1,5
not-saved = The browser could not save the file.
