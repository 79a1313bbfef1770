
## The diagram of a link

diagram-related = Related product
diagram-relating = Relating product
diagram-usage-shape = Shape of the usage
diagram-relationship = Representation relationship
diagram-mapped-item = Mapped item
diagram-map = Representation map
diagram-shared-context = Context of both
diagram-missing = missing or damaged
diagram-unreadable = cannot be read
diagram-swapped = given for the other end
diagram-untied = paired by order only
diagram-no-unit = no length unit
diagram-pairs =
    { $count } { $count ->
        [one] pair
       *[other] pairs
    } of items

## The map of contexts

map-island = Island { $number }
map-lone = Related to no other
map-lone-count = { $count } related to no other
map-left-out = not drawn: { $what }
map-repeat = drawn again; Enter goes to its own place
map-no-unit = no unit
map-other-units = other
map-placing = placement
map-comparing = comparable, not placed
map-relating = related, no transformation
map-crossing = across units
map-contexts =
    { $count } { $count ->
        [one] context
       *[other] contexts
    }
map-islands =
    { $count } { $count ->
        [one] island
       *[other] islands
    }
map-parametric =
    { $count } parameter { $count ->
        [one] space
       *[other] spaces
    }
map-not-geometric =
    { $count } non-geometric { $count ->
        [one] context
       *[other] contexts
    }
map-inner-placements =
    { $count } { $count ->
        [one] placement
       *[other] placements
    } within
