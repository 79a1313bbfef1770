## Errors that stop reading

empty-file = the file is empty
not-step = this is not a STEP file: it does not begin with ISO-10303-21;
other-format = this is not a STEP file: its format is { $format }. steplens reads ISO 10303-21 text (.stp, .step, .stpZ)
git-lfs-pointer = this is a Git LFS pointer, not the STEP file itself. Fetch the file with “git lfs pull”
archive-without-step = the zip archive holds no STEP file
damaged-archive = the archive is damaged or cut short ({ $cause })
unpacks-too-far = the archive unpacks to more than { $ratio } times its size, as no real export does. If you trust it, unpack it yourself
archive-encrypted = the archive needs a password. Unpack it first
archive-method = the archive is packed by method { $method }, and steplens reads only Deflate. Unpack it first
too-many-signatures = the file has more than { $limit } different entity names and combinations of them
nothing-readable = no record could be read: { $cause }
unknown-encoding = unknown encoding “{ $name }”. Try utf-8, windows-1251, windows-1252, gbk, shift_jis or euc-kr

## Problems that reading recovers from

truncated = the file is cut short: it ends without END-ISO-10303-21;
truncated-record = the file is cut short: it ends inside record #{ $number }
damaged-record = record #{ $number } is damaged and was skipped: { $cause }
damaged-header = a header record is damaged and was skipped: { $cause }
damaged-text = text that is no record was skipped: { $cause }
missing-marker = “{ $marker }” is missing
lone-apostrophe = an apostrophe inside a string is not doubled; it was read as text
text-before-start = the text before ISO-10303-21; was skipped
text-after-end = the text after END-ISO-10303-21; was skipped
archive-has-more = the archive holds { $count } STEP files; only “{ $name }” was read, and not { $others }. --follow reads them all
archive-cut-short = the archive is cut short or damaged: its list of files is lost, so some of them may be missing
entries-not-read = these files of the archive are damaged, locked or packed again, and were not read: { $names }. Unpack the archive first
number-overflow = a number is beyond the range of a real (1.8E308), and has no value
unexpected-token = expected { $expected }, found “{ $found }”
expected-record = a record such as #1=…
expected-entity-name = an entity name
expected-value = a value
expected-symbol = “{ $symbol }”
expected-comma = “,” or “)”
malformed-number = “{ $found }” is not a number
unclosed-string = a string has no closing apostrophe
unclosed-comment = a comment has no closing */
nested-too-deep = lists are nested more than { $limit } deep
string-too-long = a string is longer than { $mebibytes } MiB
decimal-comma = a number has a decimal comma, as in 2,5, where STEP needs a point. If a program wrote it, set its decimal separator to a point and export again
too-many-parts = a complex instance has more than { $limit } parts
instance-number-too-large = the instance number needs more than 64 bits

## Editing

broken-utf16 = the file has broken UTF-16, which would be lost
cannot-repack = the archive cannot be written again without loss: { $cause }
text-too-long = with its escapes the text takes { $length } bytes, and ISO 10303-21 allows { $limit }. Shorten it
tar-archive = this is a tar archive, which an edit would damage. Unpack it, and edit the STEP file itself
entries-left-out = the other files of the archive are not in the output: { $names }
