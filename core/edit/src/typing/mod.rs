//! The one rule for values: which property a name stands for, and of what type its value must be.
//!
//! The type comes from the catalogue, then from what the bill takes the property for, then from the
//! value that is replaced, then from the values that other owners have. Only where none of these
//! says anything does the spelling decide.

mod expected;
mod precedent;
mod property_index;
mod spelling;

use std::cell::OnceCell;

use steplens_base::Language;
use steplens_check::{Catalogue, PropertyType};
use steplens_model::{
    Model,
    dictionary::{Protocol, entity},
    entities::{physical::Meaning, property::Property, unit::Unit},
    facts::PartFact,
    population::Instance,
    typed::DecimalMark,
    wording::{Entry, Words},
};

use crate::write::{Id, Value, numbers_in};
pub use expected::{Expected, Understood};
use precedent::{Columns, Precedent};
pub(crate) use property_index::PropertyIndex;
pub use spelling::with_unit;

/// Looks up the names and the types of one model's properties.
pub struct Typing<'a> {
    words: Words<'a>,
    pub catalogue: &'a Catalogue,
    mark: DecimalMark,
    units: Vec<(Id, &'a Unit)>,
    columns: OnceCell<Columns<'a>>,
    /// The questions about one owner come in a row, so its index is kept.
    index: Option<PropertyIndex<'a>>,
}

/// What a name stands for among the properties of one owner.
#[derive(Clone)]
pub struct Subject<'a> {
    /// The values that it stands for. There are none if the owner lacks the property.
    pub entries: Vec<Entry<'a>>,
    /// Other values of that very name, which the bill passes over. They must not be left behind.
    pub(crate) namesakes: Vec<Entry<'a>>,
    /// The name that the property has, or would get.
    pub name: String,
    pub listed: Option<&'a PropertyType>,
    pub(crate) meaning: Option<Meaning>,
}

impl<'a> Typing<'a> {
    pub fn new(model: &'a Model, catalogue: &'a Catalogue, mark: DecimalMark) -> Self {
        let units = model.population.select(|layout| {
            layout.is_a(entity!(named_unit)) || layout.is_a(entity!(derived_unit))
        });
        let units = units.filter_map(|it| Some((it.into(), model.unit(it)?))).collect();
        // Headings are the same in every language.
        let words = Words::new(model, Language::English);
        Self { words, catalogue, mark, units, columns: OnceCell::new(), index: None }
    }

    /// The values of `owner` that have this very name, heading or `#number`.
    pub fn entries_called(&mut self, owner: Instance<'a>, name: &str) -> Vec<Entry<'a>> {
        self.index.take_if(|index| index.owner != owner);
        self.index.get_or_insert_with(|| PropertyIndex::new(self.words.model, owner)).find(name)
    }

    /// What `name` stands for. `value` is what it is about to be set to, if anything.
    pub fn subject(
        &mut self,
        owner: Instance<'a>,
        name: &str,
        value: Option<&Value>,
    ) -> Subject<'a> {
        let (name, named) = (name.trim(), self.entries_called(owner, name));
        let Some(first) = named.first() else {
            return self.under_another_name(owner, name, value);
        };
        let listed = self.catalogue.of_entry(self.words, first);
        let by_value = || {
            let (item, representation) = first.value?;
            Some(first.property.recognise(self.words.model, item, representation)?.meaning)
        };
        let meaning = match listed {
            Some(listed) => listed.meaning,
            None => by_value().or_else(|| meaning_of(&first.heading, value)),
        };
        let (heading, by_label) =
            (first.heading.clone(), meaning.filter(|&it| PartFact::of_meaning(it).is_called(name)));
        let Some(billed) = by_label.and_then(|meaning| self.billed(owner, meaning)) else {
            return Subject {
                entries: named,
                namesakes: Vec::new(),
                name: heading,
                listed,
                meaning,
            };
        };
        let is_namesake = |it: &Entry| {
            it.property != billed.property && it.heading.to_lowercase() == name.to_lowercase()
        };
        let namesakes = named.into_iter().filter(is_namesake).collect();
        Subject { name: billed.heading.clone(), entries: vec![billed], namesakes, listed, meaning }
    }

    /// The subject of a name that no property of `owner` has.
    fn under_another_name(
        &mut self,
        owner: Instance<'a>,
        name: &str,
        value: Option<&Value>,
    ) -> Subject<'a> {
        let by_name = self.catalogue.find(name);
        let meaning = by_name.map_or_else(|| meaning_of(name, value), |listed| listed.meaning);
        let listed = by_name.or_else(|| self.catalogue.of_meaning(meaning?));
        let mut entries = Vec::from_iter(meaning.and_then(|meaning| self.billed(owner, meaning)));
        for alias in listed.into_iter().flat_map(PropertyType::names) {
            if entries.is_empty() {
                entries = self.entries_called(owner, alias);
            }
        }
        // A new property takes the name that the other parts have for it, so that it is in their column.
        let of_others = || {
            let columns = meaning.map(|_| self.columns())?;
            Some(&columns.find(name, meaning)?.first.heading)
        };
        let known = entries.first().map(|it| &it.heading).or(listed.map(|it| &it.name));
        let name = known.or_else(of_others).map_or(name, String::as_str).to_owned();
        Subject { entries, namesakes: Vec::new(), name, listed, meaning }
    }

    /// The value that the bill uses, or would if its unit were right.
    fn billed(&self, owner: Instance<'a>, meaning: Meaning) -> Option<Entry<'a>> {
        let words = self.words;
        if let Some(entry) = words.entry_standing_for(owner, meaning) {
            return Some(entry);
        }
        let properties = (meaning == Meaning::Density).then(|| Property::shown_under(owner))?;
        let mut entries = properties.into_iter().flat_map(|property| words.entries(property));
        entries.find(|entry| precedent::is_false_density(words.model, entry))
    }

    /// What a value must be to replace `entry`, or to be the subject's first.
    pub fn expected(&self, subject: &Subject<'a>, entry: Option<&Entry<'a>>) -> Expected<'_> {
        let own = entry.and_then(|entry| Precedent::of(self.words.model, entry));
        let of_column = || {
            let precedent = self.columns().find(&subject.name, subject.meaning)?.precedent.clone();
            precedent.map(|precedent| Precedent { is_own: false, ..precedent })
        };
        let protocol = self.words.model.protocol().filter(|&it| it != Protocol::Ap203Edition1);
        Expected {
            name: entry.map_or(&subject.name, |entry| &entry.heading).clone(),
            listed: subject.listed,
            meaning: subject.meaning,
            precedent: own.or_else(of_column),
            mark: self.mark,
            file_units: &self.units,
            catalogue: Some(self.catalogue),
            has_ranges: protocol.is_none_or(|it| it.has_entity("value_range")),
        }
    }

    /// Whether other owners have this property in the form of the CAx-IF practice for materials.
    pub(crate) fn follows_material_practice(&self, subject: &Subject) -> bool {
        matches!(subject.meaning, Some(Meaning::Material | Meaning::Density))
            && (self.columns().find(&subject.name, None))
                .is_some_and(|column| column.first.property.is_material_property())
    }

    fn columns(&self) -> &Columns<'a> {
        self.columns.get_or_init(|| Columns::new(self.words))
    }
}

/// What the bill would take a property of this name for. A weight that is given as a force is no mass.
fn meaning_of(name: &str, value: Option<&Value>) -> Option<Meaning> {
    let meaning = Meaning::of_name(name).filter(|_| numbers_in(name).is_none())?;
    let may_be_force = meaning == Meaning::Mass && !PartFact::of_meaning(meaning).is_called(name);
    (!may_be_force || !value.is_some_and(spelling::is_force)).then_some(meaning)
}
