## The empty page

headline = See what a STEP file says
lead = Properties and their values, units and contexts, and how each shape is placed in its assembly.
drop-here = Drop a STEP file anywhere on this page
drop-now = Drop to open
choose-file = Choose a file
formats = .stp, .step, .p21, .stpZ or .gz · AP203, AP214, AP242, AP209, AP210, AP239
privacy = The file is read in your browser. Nothing is uploaded.
samples = Or try a sample
sample-hatch = Inspection hatch
sample-hatch-about = An assembly with materials, masses, an inch plug and a gasket that changes shape in use.
sample-shackle = Bow shackle
sample-shackle-about = Properties of every sort, in SI, converted and derived units.
sample-faulty = Faulty export
sample-faulty-about = Swapped links, a false density and a damaged record, as real exporters write them.

## Opening

open = Open
reading = Reading { $name }…
cancel = Cancel
cannot-open = Cannot open { $name }:
dismiss = Dismiss
unreadable-file = the browser could not read it. It may be a folder, or it has changed since it was chosen
too-large = it is too large for the browser’s memory. The steplens command can read it
worker-stopped = the reader stopped, most likely because the browser ran out of memory
worker-missing = the reader did not start. Serve the viewer over HTTP, and reload the page
sample-missing = the sample could not be downloaded
partly-read = Part of the file could not be read. The rest is shown.
leniently-read = The file departs from ISO 10303-21, and was read all the same.
line = line { $line }

## Around the model

home = Start page
about-file = About this file
language = Language
views = Views
view-properties = Properties
view-contexts = Contexts
view-links = Shape links
details = Details
back = Back
source = Source, line { $line }
no-products = This file has no products and no properties.
no-contexts = This file has no representation contexts.
no-links = No shape is placed in another: this file has no assembly.
encoding = Encoding
detect-encoding = detect
detected-encoding = { $name } (detected)
kilobytes = { $size } kB
megabytes = { $size } MB
products =
    { $count } { $count ->
        [one] product
       *[other] products
    }
instances =
    { $count } { $count ->
        [one] instance
       *[other] instances
    }
