//! Parts against properties: a row for each part, and a column for each name of a property.

use foldhash::{HashMap, HashSet};

use super::{Cell, Column, Row, Table};
use crate::{
    Error, Model, limits, message,
    model::{product::Definition, property::Property, representation::Representation},
    order::order,
    outline::Voice,
    say,
    wording::{Entry, Words, meaningful},
};

/// About what a value costs in memory and time, apart from its text.
const BYTES_OF_A_VALUE: usize = 128;

impl Table {
    /// The name and the designation come first, and then the columns that most parts have.
    pub fn of_parts(model: &Model, voice: Voice) -> Result<Self, Error> {
        let (words, parts) = (voice.words(model), parts(model));
        let mut properties = Properties::new(words);
        for (row, &part) in parts.iter().enumerate() {
            part.properties().try_for_each(|property| properties.add(row, property))?;
        }
        let mut columns = own_columns(words, &parts);
        columns.extend(instance_column(words, &parts, &columns));
        let is_taken = |key: &str| columns.iter().any(|column| column.key == key);
        for column in properties.columns.iter_mut().filter(|column| is_taken(&column.key)) {
            column.key.insert_str(0, "property:");
        }
        columns.retain(|column| {
            column.filled() > 0 || column.key == "designation" || column.key == "name"
        });
        let material = Column::of("material", say!(words, "material"), &parts, &|part| {
            Cell::text(&part.substance(model).material?)
        });
        columns.extend(properties.absorb(material));
        for column in &mut properties.columns {
            let heading = column.heading.to_lowercase();
            if columns.iter().any(|own| own.heading.to_lowercase() == heading) {
                column.heading = say!(words, "property-column", name = &*column.heading);
            }
        }
        columns.append(&mut properties.columns);

        let weight = |index: usize| if index < 2 { usize::MAX } else { columns[index].filled() };
        let places = order(columns.len(), &|a, b| weight(b).cmp(&weight(a)));
        Ok(Self {
            title: say!(words, "sheet-parts"),
            columns: places.iter().map(|&place| std::mem::take(&mut columns[place])).collect(),
            rows: parts.iter().map(|it| Row { level: 0, address: Some(it.address()) }).collect(),
            notes: Vec::new(),
            has_gaps: true,
        })
    }
}

/// Each part and assembly once, in the order of the tree. Documents and stock are not parts.
fn parts(model: &Model) -> Vec<Definition<'_>> {
    let structure = model.structure();
    let is_part = |root: &Definition| {
        structure.is_assembly(*root) || !(root.is_document() || root.is_stock())
    };
    let mut pending: Vec<Definition> = structure.roots().filter(is_part).collect();
    pending.reverse();
    let (mut parts, mut seen) = (Vec::new(), HashSet::default());
    while let Some(part) = pending.pop() {
        if seen.insert(part) {
            parts.push(part);
            pending.extend(structure.usages(part).rev().filter_map(|usage| usage.component()));
        }
    }
    parts
}

/// What the product's own records say.
fn own_columns<'a>(words: Words<'a>, parts: &[Definition<'a>]) -> Vec<Column> {
    let label = |text: &str| Cell::text(&meaningful(text)?);
    let column =
        |key, heading, cell: &dyn Fn(&Definition<'a>) -> _| Column::of(key, heading, parts, cell);
    vec![
        column("name", say!(words, "name"), &|part| Cell::text(&words.part(*part).0)),
        column("designation", say!(words, "designation"), &|part| label(&part.product()?.id())),
        // Only this tells the rows of one product apart.
        column("definition", say!(words, "definition"), &|part| {
            part.product()?.definitions().nth(1)?;
            label(&words.own_name(**part)?)
        }),
        column("version", say!(words, "version"), &|part| label(&part.version()?.id())),
        column("description", say!(words, "description"), &|part| {
            label(&part.product()?.description())
        }),
    ]
}

/// Some systems give many parts one name and no designation. A table could not come back without this.
fn instance_column<'a>(
    words: Words<'a>,
    parts: &[Definition<'a>],
    own: &[Column],
) -> Option<Column> {
    let labels = |row| {
        let naming = own.iter().filter(|column| ["name", "designation"].contains(&&*column.key));
        Vec::from_iter(naming.map(|column| column.cell(row).map(|cell| &cell.text)))
    };
    let has_twins = HashSet::from_iter((0..parts.len()).map(labels)).len() < parts.len();
    let number = |part: &Definition| Cell::text(&format!("#{}", part.number()));
    (has_twins && words.model.files().len() == 1)
        .then(|| Column::of("instance", say!(words, "instance"), parts, &number))
}

/// Gathers the columns of properties, row by row.
struct Properties<'a> {
    words: Words<'a>,
    columns: Vec<Column>,
    by_key: HashMap<String, usize>,
    /// Parts may share one long value or list of them, so a small file can ask for a vast table.
    bytes_left: usize,
}

impl<'a> Properties<'a> {
    fn new(words: Words<'a>) -> Self {
        let bytes_left = limits::TABLE_BYTES;
        Self { words, columns: Vec::new(), by_key: HashMap::default(), bytes_left }
    }

    fn add(&mut self, row: usize, property: Property<'a>) -> Result<(), Error> {
        self.words.entries(property).try_for_each(|Entry { heading, value, .. }| {
            let cell = |(item, holder): (_, Representation<'a>)| {
                Cell::of_item(self.words, item, holder.context())
            };
            self.put(row, heading, value.and_then(cell))
        })
    }

    /// A property without a value still makes its column, where it shows as a gap.
    fn put(&mut self, row: usize, heading: String, cell: Option<Cell>) -> Result<(), Error> {
        let cost = BYTES_OF_A_VALUE + heading.len() + cell.as_ref().map_or(0, |it| it.text.len());
        self.bytes_left = self.bytes_left.checked_sub(cost).ok_or_else(|| {
            message!("table-too-large", megabytes = limits::TABLE_BYTES / 1_000_000)
        })?;
        let key = heading.to_lowercase();
        let place = *self.by_key.entry(key.clone()).or_insert(self.columns.len());
        if place == self.columns.len() {
            self.columns.push(Column { key, heading, ..Column::default() });
        }
        let cells = &mut self.columns[place].cells;
        match (cells.last_mut(), cell) {
            (Some((last, earlier)), Some(cell)) if *last == row => earlier.join(&cell),
            (_, cell) => cells.extend(cell.map(|cell| (row, cell))),
        }
        Ok(())
    }

    /// A material may come from several properties or from none. Its column is given back,
    /// unless one of theirs says just the same.
    fn absorb(&mut self, material: Column) -> Option<Column> {
        if material.filled() == 0 {
            return None;
        }
        if let Some(&namesake) = self.by_key.get(&material.key) {
            self.columns[namesake].key.insert_str(0, "property:");
        }
        let Some(same) = self.columns.iter_mut().find(|column| column.cells == material.cells)
        else {
            return Some(material);
        };
        same.key = material.key;
        None
    }
}
