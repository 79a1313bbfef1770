//! Parts against properties: a row for each part, and a column for each name of a property.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};
use steplens_base::{Error, limits, message, order::Order, say};
use steplens_model::{
    Model,
    computed::{Computed, Physical},
    entities::{product::Definition, property::Property, representation::Representation},
    facts::{self, DESIGNATION, FACTS, NAME, PartFact, Source},
    wording::{Entry, Words, meaningful},
};
use steplens_report::computed_facts;

use super::{
    Cell, Column, Row, Table,
    computed::{self, ComputedRow, KEY_PREFIX, is_computed_heading},
    roles::INSTANCE,
};
use crate::display::DisplayOptions;

/// The name and the designation, which every table has first.
pub(super) const NAMING_COLUMNS: usize = 2;

/// About what a value costs in memory and time, apart from its text.
const BYTES_PER_VALUE: usize = 128;

impl Table {
    /// The name and the designation come first, and then the columns that most parts have. Computed
    /// columns are last, so that they move no others.
    pub fn of_parts(
        model: &Model,
        computed: &Computed,
        display: DisplayOptions,
    ) -> Result<Self, Error> {
        let (words, parts) = (Words { computed, ..display.words(model) }, parts(model));
        let mut properties = PropertyColumns::new(words);
        for (row, &part) in parts.iter().enumerate() {
            part.properties().try_for_each(|property| properties.add(row, property))?;
        }
        // A fact that is a property comes after the part's own, since a property's column may stand
        // for it.
        let mut facts = Vec::from_iter(FACTS.iter().filter(|fact| fact.column.is_some()));
        facts.order_by_key(|fact| fact.column);
        let (recognised, own): (Vec<&PartFact>, Vec<_>) =
            facts.into_iter().partition(|fact| matches!(fact.source, Source::Property(_)));
        let column = |fact: &&PartFact| fact_column(words, &parts, fact);
        let mut columns = Vec::from_iter(own.iter().map(column));
        columns.extend(instance_column(words, &parts, &columns));
        let is_taken = |key: &str| {
            key.starts_with(KEY_PREFIX) || columns.iter().any(|column| column.key == key)
        };
        for column in properties.columns.iter_mut().filter(|column| is_taken(&column.key)) {
            column.key.insert_str(0, "property:");
        }
        columns.extract_if(NAMING_COLUMNS.., |column| column.filled() == 0).for_each(drop);
        columns.extend(recognised.iter().filter_map(|it| properties.merge_fact(it, &parts)));
        for column in &mut properties.columns {
            let heading = column.heading.to_lowercase();
            if is_computed_heading(&heading)
                || columns.iter().any(|own| own.heading.to_lowercase() == heading)
            {
                column.heading = say!(words, "property-column", name = &*column.heading);
            }
        }
        columns.append(&mut properties.columns);

        columns[NAMING_COLUMNS..].order_by_key(|column| Reverse(column.filled()));
        columns.extend(computed_columns(words, &parts));
        Ok(Self {
            title: say!(words, "sheet-parts"),
            columns,
            rows: parts.iter().map(|it| Row::of(it.address(), 0)).collect(),
            notes: Vec::from_iter(computed.is_measuring().then(|| say!(words, "measuring-note"))),
            has_gaps: true,
            ..Self::default()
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

pub(super) fn fact_column<'a>(
    words: Words<'a>,
    parts: &[Definition<'a>],
    fact: &PartFact,
) -> Column {
    Column::of(fact.key, fact.label().text(words), parts, |&part| {
        // The first columns name the row, so it always has a name, and a placeholder is no designation.
        if *fact == NAME {
            return Cell::text(&words.part(part).0);
        }
        let value = fact.of(words, part)?;
        match &value.quantity {
            Some(quantity) if quantity.number().is_some() => Cell::of_quantity(words, quantity),
            _ if *fact == DESIGNATION => Cell::text(&meaningful(value.text(words))?),
            _ => Cell::text(&fact.text(words, &value)),
        }
    })
}

/// The computed columns that have any cell.
fn computed_columns<'a>(words: Words<'a>, parts: &[Definition<'a>]) -> Vec<Column> {
    let describe = |&part| {
        let physical = Physical::of(words.model, words.computed, part);
        let origin = words.mass_origin(physical.computed_mass(), physical.own_density());
        (computed_facts(words, part, &physical), origin)
    };
    let (facts, origins): (Vec<_>, Vec<_>) = parts.iter().map(describe).unzip();
    let row = |(&part, facts)| ComputedRow { words, part: Some(part), facts };
    let rows = Vec::from_iter(parts.iter().zip(&facts).map(row));
    let language = words.language;
    let of_fact = |fact: &PartFact, cell: fn(&ComputedRow) -> _| {
        computed::column(fact.key, fact.label().text(words), language, &rows, cell)
    };
    let mut columns = vec![
        of_fact(&facts::SIZE, |row| row.size()),
        of_fact(&facts::VOLUME, |row| row.volume()),
        of_fact(&facts::MASS, |row| row.mass()),
        computed::column("mass-source", say!(words, "mass-source"), language, &origins, |it| {
            Cell::text(it.as_ref()?)
        }),
        computed::column("same-shape", say!(words, "same-shape"), language, &rows, |it| {
            it.same_shape()
        }),
        computed::column("notes", say!(words, "notes"), language, &rows, |it| it.notes()),
    ];
    columns.retain(|column| column.filled() > 0);
    columns
}

/// The column of `#number`s, if two parts have the same name and designation. Without it, an import
/// could not tell their rows apart.
fn instance_column<'a>(
    words: Words<'a>,
    parts: &[Definition<'a>],
    own: &[Column],
) -> Option<Column> {
    let labels = |row| {
        let naming = own.iter().take(NAMING_COLUMNS);
        Vec::from_iter(naming.map(|column| column.cell(row).map(|cell| &cell.text)))
    };
    let has_duplicates = HashSet::from_iter((0..parts.len()).map(labels)).len() < parts.len();
    let number = |part: &Definition| Cell::text(&format!("#{}", part.number()));
    (has_duplicates && words.model.files().len() == 1)
        .then(|| Column::of(INSTANCE, say!(words, "instance"), parts, number))
}

/// Gathers the columns of properties, row by row.
struct PropertyColumns<'a> {
    words: Words<'a>,
    columns: Vec<Column>,
    by_key: HashMap<String, usize>,
    /// Parts may share one long value or list of them, so a small file can ask for a vast table.
    bytes_left: usize,
}

impl<'a> PropertyColumns<'a> {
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
        let cost = BYTES_PER_VALUE + heading.len() + cell.as_ref().map_or(0, |it| it.text.len());
        self.bytes_left = self.bytes_left.checked_sub(cost).ok_or_else(|| {
            message!("table-too-large", megabytes = limits::TABLE_BYTES / 1_000_000)
        })?;
        let key = heading.to_lowercase();
        let index = *self.by_key.entry(key.clone()).or_insert(self.columns.len());
        if index == self.columns.len() {
            self.columns.push(Column { key, heading, ..Column::default() });
        }
        let cells = &mut self.columns[index].cells;
        match (cells.last_mut(), cell) {
            (Some((last, earlier)), Some(cell)) if *last == row => earlier.join(&cell),
            (_, cell) => cells.extend(cell.map(|cell| (row, cell))),
        }
        Ok(())
    }

    /// Merges the column of a recognised fact into that of the property that gives it, or else returns
    /// it: the fact may come from several properties, or from none.
    fn merge_fact(&mut self, fact: &PartFact, parts: &[Definition<'a>]) -> Option<Column> {
        let recognised = fact_column(self.words, parts, fact);
        let &(row, _) = recognised.cells.first()?;
        if let Some(&same_key) = self.by_key.get(&recognised.key) {
            self.columns[same_key].key.insert_str(0, "property:");
        }
        let stating = self.stating(fact, parts[row]).map(|index| &mut self.columns[index]);
        let Some(same) = stating.filter(|column| column.cells == recognised.cells) else {
            return Some(recognised);
        };
        same.key = recognised.key;
        None
    }

    /// The column of the property that gives `part` this fact. Another may have the same cells by chance.
    fn stating(&self, fact: &PartFact, part: Definition<'a>) -> Option<usize> {
        let Source::Property(meaning) = fact.source else { return None };
        let entry = self.words.entry_standing_for(*part, meaning)?;
        self.by_key.get(&entry.heading.to_lowercase()).copied()
    }
}
