//! Finds the properties of one owner by what a person calls them.

use foldhash::HashMap;
use steplens_base::Language;
use steplens_model::{
    Model,
    entities::property::Property,
    population::Instance,
    wording::{Entry, Words},
};

use crate::write::numbers_in;

pub struct PropertyIndex<'a> {
    pub(super) owner: Instance<'a>,
    /// Each value of each property, with the name of the whole property.
    entries: Vec<(Entry<'a>, String)>,
    /// Indexes of `entries`, by heading and name in lower case, and by the `#number` of the property and the item.
    index: HashMap<String, Vec<usize>>,
}

impl<'a> PropertyIndex<'a> {
    pub fn new(model: &'a Model, owner: Instance<'a>) -> Self {
        // Headings are the same in every language.
        let words = Words::new(model, Language::English);
        let mut properties = Self { owner, entries: Vec::new(), index: HashMap::default() };
        for property in Property::shown_under(owner) {
            let label = words.property_name(property).0;
            words.entries(property).for_each(|entry| properties.add(entry, label.clone()));
        }
        properties
    }

    fn add(&mut self, entry: Entry<'a>, label: String) {
        let names = [&entry.heading, &label].map(|name| name.to_lowercase());
        for key in numbers_of(&entry).map(|number| format!("#{number}")).chain(names) {
            let places = self.index.entry(key).or_default();
            places.extend(Some(self.entries.len()).filter(|it| places.last() != Some(it)));
        }
        self.entries.push((entry, label));
    }

    /// The entries that `name` means: a table heading, or else a property's name. An exact letter case wins.
    pub fn find(&self, name: &str) -> Vec<Entry<'a>> {
        let (name, numbers) = (name.trim(), numbers_in(name));
        let last = numbers.iter().flatten().last();
        let key = last.map_or_else(|| name.to_lowercase(), |number| format!("#{number}"));
        let matching = |test: &dyn Fn(&Entry<'a>, &str) -> bool| {
            let all = self.index.get(&key)?.iter().map(|&index| &self.entries[index]);
            let found = all.filter(|(entry, label)| test(entry, label)).map(|it| it.0.clone());
            Some(Vec::from_iter(found)).filter(|found| !found.is_empty())
        };
        let found = match &numbers {
            Some(all) => {
                matching(&|entry, _| all.iter().all(|&it| numbers_of(entry).any(|own| own == it)))
            }
            None => (matching(&|entry, _| entry.heading == name))
                .or_else(|| matching(&|_, label| label == name))
                .or_else(|| matching(&|entry, _| entry.heading.to_lowercase() == key))
                .or_else(|| matching(&|_, _| true)),
        };
        found.unwrap_or_default()
    }
}

fn numbers_of(entry: &Entry) -> impl Iterator<Item = u64> {
    [Some(entry.property.number()), entry.value.map(|(item, _)| item.number())]
        .into_iter()
        .flatten()
}
