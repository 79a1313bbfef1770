//! Finds records by their entity, or by words in their names and values.

use std::collections::BTreeMap;

use serde::Serialize;
use steplens_base::{Language, batch::Batch, json::FORMAT};
use steplens_check::Owners;
use steplens_model::{
    Model,
    dictionary::{Layout, entity, long_name_in},
    entities::item::Item,
    population::Instance,
    typed::matches,
    wording::{Words, joined, meaningful, truncated},
};
use steplens_p21::Value;

use crate::fold::fold;

/// What to look for. With neither, every record is found.
#[derive(Debug, Clone, Copy)]
pub struct Search<'s> {
    /// Entities, with their subtypes. `*` stands for any text.
    pub entities: &'s [String],
    /// Words that must each be in a text or the value of a record, in any letter case.
    pub words: &'s str,
    /// Whether to count what is found by entity, and not list it.
    pub counts: bool,
}

/// What `find` gives.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
pub struct Found {
    /// The version of this structure. Fields may be added without a change to it.
    pub format: u32,
    /// The path of each file that was searched, which `file` is an index into.
    pub files: Vec<String>,
    /// Why others could not be searched, by their paths.
    pub unreadable: BTreeMap<String, String>,
    /// The number of records that were found.
    pub total: usize,
    /// Each of them, in the order of the files. It is empty if they were only counted.
    pub records: Vec<FoundRecord>,
    /// If they were counted, how many each file has of each entity, the most first.
    pub counts: Vec<EntityCount>,
}

/// One record that was found.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
pub struct FoundRecord {
    /// The index in `files`.
    pub file: usize,
    /// Its number.
    pub instance: u64,
    /// The line that it begins on, counted from 1.
    pub line: usize,
    /// Its entity.
    pub entity: String,
    /// The part that it belongs to, if it is one part's alone.
    pub part: Option<String>,
    /// Its texts and its value.
    pub text: String,
}

/// The number of one file's records of one entity.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
pub struct EntityCount {
    /// The index in `files`.
    pub file: usize,
    /// The entity. A complex instance has several, joined by ` + `.
    pub entity: String,
    /// How many there are.
    pub count: usize,
}

/// Whether a layout is of the entity, or one of the entities, that `pattern` names.
pub fn is_of(model: &Model, layout: &Layout, pattern: &str) -> bool {
    let pattern = pattern.trim().to_ascii_lowercase().replace(' ', "_");
    let pattern = long_name_in(&pattern, model.protocol());
    let mut names = layout.entity_names().iter().copied().chain(layout.name.split(" + "));
    !layout.name.is_empty() && names.any(|name| matches(pattern, name))
}

impl Search<'_> {
    pub fn run<'a>(self, model: &'a Model, language: Language) -> Found {
        let (words, wanted) = (Words::new(model, language), fold(self.words));
        let wanted = Vec::from_iter(wanted.split_whitespace());
        let is_wanted = |layout: &Layout| {
            !layout.name.is_empty()
                && (self.entities.is_empty()
                    || self.entities.iter().any(|it| is_of(model, layout, it)))
        };
        let has_words = |&record: &Instance<'a>| {
            let text =
                if wanted.is_empty() { String::new() } else { fold(&text_of(words, record)) };
            wanted.iter().all(|word| text.contains(word))
        };
        let records = Vec::from_iter(model.population.select(is_wanted).filter(has_words));
        let mut found = Found { total: records.len(), ..Found::default() };
        if self.counts {
            found.counts = counts(&records);
        } else if !records.is_empty() {
            let owners = Owners::new(model);
            found.records.extend(records.into_iter().map(|record| FoundRecord {
                file: record.address().file,
                instance: record.number(),
                line: record.file().exchange.line(record.record().start()),
                entity: record.layout().name.clone(),
                part: owners.of(record.row()).map(|row| words.name(model.at(row))),
                text: excerpt(&text_of(words, record), &wanted),
            }));
        }
        found
    }
}

/// A long text is cut, unless that would hide what it was found by.
fn excerpt(text: &str, wanted: &[&str]) -> String {
    let short = truncated(text);
    let folded = fold(&short);
    if wanted.iter().all(|word| folded.contains(word)) { short } else { text.to_owned() }
}

/// The texts of a record, and its value with its unit if it is a measure or a number.
fn text_of<'a>(words: Words<'a>, record: Instance<'a>) -> String {
    let values = record.parts().flatten().flat_map(|value| match value {
        // The long lists of geometry have no texts.
        Value::List(_) if record.is_a(entity!(representation_item)) => None.into_iter().flatten(),
        _ => Some(value.members()).into_iter().flatten(),
    });
    let mut texts =
        Vec::from_iter(values.filter_map(|it| meaningful(record.file().exchange.string(it)?)));
    let item = record.cast::<Item>().filter(|it| !it.is_geometric());
    let quantity =
        item.and_then(|it| it.quantity(words.model, None)).filter(|it| it.number().is_some());
    texts.extend(quantity.map(|it| words.quantity(&it)));
    texts.dedup();
    joined(texts, " · ")
}

fn counts(records: &[Instance]) -> Vec<EntityCount> {
    let mut counts = BTreeMap::<_, usize>::new();
    records
        .iter()
        .for_each(|it| *counts.entry((it.address().file, &it.layout().name)).or_default() += 1);
    let count = |((file, entity), count): ((usize, &String), usize)| EntityCount {
        file,
        entity: entity.clone(),
        count,
    };
    let mut counts = Vec::from_iter(counts.into_iter().map(count));
    counts.sort_by_key(|it| (it.file, std::cmp::Reverse(it.count)));
    counts
}

impl From<Batch<Self>> for Found {
    fn from(Batch { files, answers, unreadable }: Batch<Self>) -> Self {
        let mut all = Self { format: FORMAT, files, unreadable, ..Self::default() };
        for (first, next) in answers {
            all.total += next.total;
            all.records.extend(
                next.records.into_iter().map(|it| FoundRecord { file: first + it.file, ..it }),
            );
            all.counts.extend(
                next.counts.into_iter().map(|it| EntityCount { file: first + it.file, ..it }),
            );
        }
        all
    }
}
