//! The columns of the table of parts that are made when they are asked for: those of a property that
//! goes by several names, and those that no part has yet.

use std::collections::BTreeMap;

use foldhash::HashSet;
use steplens_base::{Language, Message, message};
use steplens_check::{Catalogue, PropertyType, Required};
use steplens_model::{
    Model,
    entities::{physical::Meaning, product::Definition},
    facts::{FACTS, PartFact, Source},
    typed::unit_or_own,
};

use super::{Column, KEY_PREFIX, Table, parts::fact_column};
use crate::display::DisplayOptions;

/// What such columns are made from.
#[derive(Clone, Copy)]
pub struct Gathering<'a> {
    pub model: &'a Model,
    pub catalogue: &'a Catalogue,
    pub display: DisplayOptions,
}

impl Table {
    /// The keys of the columns that `name` asks for; none if it is unknown. A fact that an edit can
    /// set, and a property of the catalogue, get a column even if no part has them.
    pub fn columns_for(&mut self, from: Gathering, name: &str) -> Vec<String> {
        let found = self.find(name).map(|index| &self.columns[index]);
        let Some(gathered) = self.gathered(from, name) else {
            return Vec::from_iter(found.map(|column| column.key.clone()));
        };
        // Where the file states nothing, what is computed is the answer, beside the column to fill in.
        let computed = self.column(&format!("{KEY_PREFIX}{}", gathered.key));
        let computed = computed.filter(|_| found.is_none_or(|it| it.is_computed));
        let keys =
            [Some(&gathered), computed].into_iter().flatten().map(|it| it.key.clone()).collect();
        self.put(gathered);
        keys
    }

    /// The error for a name that asks for no column.
    pub fn unknown_column(&self, name: &str) -> Message {
        const NAMED: usize = 40;
        let known = self.columns.iter().map(|it| it.key.as_str()).take(NAMED);
        let known = Vec::from_iter(known.chain(self.columns.get(NAMED).map(|_| "…")));
        message!("unknown-column", name = name, known = known.join("; "))
    }

    /// Gives the material, the density, the volume, the mass and each property of the catalogue one column
    /// under one heading, whatever the file calls them. Tables of different writers can then be merged.
    pub fn unify_columns(&mut self, from: Gathering) {
        let words = from.display.words(from.model);
        for meaning in [Meaning::Material, Meaning::Density, Meaning::Volume, Meaning::Mass] {
            let fact = PartFact::of_meaning(meaning);
            let listed = from.catalogue.of_meaning(meaning);
            let heading = listed.map_or_else(|| fact.label().text(words), |it| it.name.clone());
            let Some(column) = self.gathered(from, fact.key).filter(|it| it.filled() > 0) else {
                continue;
            };
            let stating = |&(row, _): &(usize, _)| {
                let entry = words
                    .entry_standing_for(from.model.instance(self.rows[row].address?)?, meaning)?;
                Some((entry.heading.to_lowercase(), row))
            };
            let moved = HashSet::from_iter(column.cells.iter().filter_map(stating));
            // A cell that joins several values says more than the one that was recognised.
            self.columns.retain_mut(|it| {
                let (key, filled) =
                    (it.key.trim_start_matches("property:").to_owned(), it.filled());
                it.cells.retain(|(row, cell)| {
                    !(moved.contains(&(key.clone(), *row)) && column.cell(*row) == Some(cell))
                });
                it.key != column.key && (filled == 0 || it.filled() > 0)
            });
            self.put(Column { key: fact.key.to_owned(), heading, ..column });
        }
        for listed in from.catalogue.types().iter().filter(|it| it.meaning.is_none()) {
            let Some(column) = self.gathered(from, &listed.name).filter(|it| it.filled() > 0)
            else {
                continue;
            };
            let is_alias = |it: &Column| listed.names().any(|name| name.to_lowercase() == it.key);
            let is_merged =
                |it: &Column| it.cells.iter().all(|(row, cell)| column.cell(*row) == Some(cell));
            self.columns.retain(|it| !(is_alias(it) && is_merged(it)));
            self.put(Column {
                key: listed.name.to_lowercase(),
                heading: listed.name.clone(),
                ..column
            });
        }
    }

    /// Adds an empty column for a new property, unless there is one of that name, and gives its key.
    pub fn add_column(&mut self, name: &str) -> String {
        let name = name.trim();
        if let Some(column) = self.stated(name) {
            return column.key.clone();
        }
        let key = name.to_lowercase();
        self.put(Column { key: key.clone(), heading: name.to_owned(), ..Column::default() });
        key
    }

    /// Adds an empty column for each property that the catalogue requires and no part has.
    pub fn add_required_columns(&mut self, from: Gathering) {
        let is_required = |it: &&PropertyType| it.required.is_some_and(|it| it != Required::Usages);
        for listed in from.catalogue.types().iter().filter(is_required) {
            if let Some(column) = self.gathered(from, &listed.name).filter(|it| it.filled() == 0) {
                self.put(column);
            }
        }
    }

    /// The column with each part's value of the fact or the catalogue's property `name`, whatever the
    /// part calls that.
    pub(super) fn gathered(&self, from: Gathering, name: &str) -> Option<Column> {
        let (words, listed) = (from.display.words(from.model), from.catalogue.find(name));
        let is_settable =
            |it: &&PartFact| matches!(it.source, Source::Attribute(..) | Source::Property(_));
        let fact = match listed {
            Some(listed) => listed.meaning.map(PartFact::of_meaning),
            None => Some(FACTS.iter().copied().filter(is_settable).find(|it| it.is_called(name))?),
        };
        let meaning =
            fact.and_then(|it| if let Source::Property(it) = it.source { Some(it) } else { None });
        let listed = listed.or_else(|| from.catalogue.of_meaning(meaning?));

        let names = [name].into_iter().chain(listed.into_iter().flat_map(PropertyType::names));
        let named =
            Vec::from_iter(names.chain(fact.map(|it| it.key)).filter_map(|it| self.stated(it)));
        let parts = self.rows.iter().filter_map(|row| from.model.instance(row.address?)?.cast());
        let of_fact =
            fact.map(|fact| fact_column(words, &Vec::<Definition>::from_iter(parts), fact));
        let mut cells = BTreeMap::new();
        for (row, cell) in named.iter().copied().chain(&of_fact).flat_map(|column| &column.cells) {
            cells.entry(*row).or_insert_with(|| cell.clone());
        }
        let (key, heading) = match (named.first().copied(), listed, &of_fact) {
            (Some(column), ..) | (None, None, Some(column)) => {
                (column.key.clone(), column.heading.clone())
            }
            (None, Some(listed), _) => (
                fact.map_or(listed.name.to_lowercase(), |it| it.key.to_owned()),
                listed.name.clone(),
            ),
            (None, None, None) => return None,
        };
        let empty_unit = unit_to_fill_in(listed, meaning, words.language);
        Some(Column {
            key,
            heading,
            empty_unit,
            cells: cells.into_iter().collect(),
            ..Column::default()
        })
    }

    fn stated(&self, name: &str) -> Option<&Column> {
        self.find(name).map(|index| &self.columns[index]).filter(|column| !column.is_computed)
    }

    /// Replaces the column of the same key, or else adds it before the computed ones.
    fn put(&mut self, new: Column) {
        match self.columns.iter_mut().find(|column| column.key == new.key) {
            Some(column) => *column = new,
            None => self.columns.insert(self.columns.partition_point(|it| !it.is_computed), new),
        }
    }
}

fn unit_to_fill_in(
    listed: Option<&PropertyType>,
    meaning: Option<Meaning>,
    language: Language,
) -> Option<String> {
    let usual = || Some(unit_or_own(meaning?.usual_unit()?));
    Some(listed.and_then(PropertyType::unit).cloned().or_else(usual)?.symbol(language).to_owned())
}
