//! What differs between two files, or what an edit did.

use serde::{Deserialize, Serialize};
use steplens_base::{Language, json::FORMAT, say};
use steplens_model::{
    entities::{item::Item, representation::Context},
    facts::{self, PartFact},
    population::Instance,
    typed::ValueType,
    wording::{Entry, Words},
};

/// What `diff` and `edit` give.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Changes {
    /// The version of this structure. Fields may be added without a change to it.
    pub format: u32,
    /// Empty if the files say the same.
    pub changes: Vec<Change>,
    /// The number of other differences between the records. They are in `changes` only if all were asked for.
    /// It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub other: usize,
    /// What the edits left as it was, and may no longer be true. It is left out when it is empty.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}

impl From<Vec<Change>> for Changes {
    fn from(changes: Vec<Change>) -> Self {
        Self { format: FORMAT, changes, other: 0, warnings: Vec::new() }
    }
}

/// One thing that is different.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Change {
    /// What sort of thing it is.
    pub topic: Topic,
    /// What became of it.
    pub kind: ChangeKind,
    /// The id of the product that it belongs to; for a usage, that of the assembly. It may be empty.
    pub product: String,
    /// The part, the usage or the shape aspect in words. It is empty for the file as a whole.
    pub subject: String,
    /// Which of the subject's things it is: a property's name, a component, a rule's id, or else the topic in words.
    pub name: String,
    /// Null if it was added.
    pub old: Option<Side>,
    /// Null if it was removed.
    pub new: Option<Side>,
}

/// A thing as one of the two files has it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Side {
    /// Its value in words or, if it was renamed, its name.
    pub text: String,
    /// A measure in coherent SI, a bare number, or a quantity.
    pub si: Option<f64>,
    /// The sides of a size in millimetres, longest first. Other values have none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub size: Option<[f64; 3]>,
    /// Whether the value is computed, and not stated by the file. It is left out when it is not.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub computed: bool,
    /// What an edit understood a new value to be. Other sides have none.
    #[serde(default, rename = "type", skip_serializing_if = "Option::is_none")]
    pub value_type: Option<ValueType>,
    /// The record that says it.
    pub instance: Option<u64>,
    /// The line of that record.
    pub line: Option<usize>,
}

/// What a change is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Topic {
    /// A whole part or assembly.
    Part,
    /// A product's id.
    Id,
    /// A product's name.
    Name,
    /// The description of a product, a version, a usage, a property or an aspect.
    Description,
    /// The id of a product's version.
    Version,
    /// A property of a part, a usage or a shape aspect.
    Property,
    /// A dimension, a tolerance or a datum.
    Annotation,
    /// A unit or an uncertainty of a shape's context.
    Unit,
    /// An approval, a date, a person, a document and the like.
    Management,
    /// The shape of a part.
    Geometry,
    /// The size of a part whose shape has changed. It is computed.
    Size,
    /// The volume of a part whose shape has changed. It is computed, whatever the file states.
    Volume,
    /// The mass of a part whose shape has changed, where it is computed in at least one file.
    Mass,
    /// How much of a component an assembly has.
    Quantity,
    /// Where a component is in its assembly.
    Placement,
    /// The schemas that the header names. Only an edit has it.
    Schema,
    /// A departure from the standard that was put right. Only an edit has it.
    Mend,
    /// The stage of the life cycle that a definition is for.
    Stage,
    /// A colour, and the solids and faces that have it.
    Colour,
    /// A layer, and the items on it.
    Layer,
    /// A measure, an item or a colour that is in none of the above.
    Value,
    /// Any other difference between the records.
    Record,
    /// A name, a path or a comment that was removed. Only an edit has it.
    Personal,
}

/// What became of a thing.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ChangeKind {
    /// Only the new file has it.
    Added,
    /// Only the old file has it.
    Removed,
    /// Its value is another.
    Changed,
    /// Its name is another, and its value the same.
    Renamed,
}

/// What a change is listed under: its subject, or the rule that was fixed.
pub fn heading(change: &Change) -> &str {
    if change.topic == Topic::Mend { &change.name } else { &change.subject }
}

/// What a person reads before a change's values.
pub fn label(change: &Change, language: Language) -> String {
    let (name, line) = (&*change.name, change.old.as_ref().and_then(|old| old.line));
    match (change.topic, change.kind) {
        (Topic::Part, _) => say!(language, "changed-part"),
        (Topic::Quantity, _) => say!(language, "changed-quantity", name = name),
        (Topic::Placement, _) => say!(language, "changed-placement", name = name),
        (Topic::Size | Topic::Volume | Topic::Mass, _) => {
            say!(language, "computed-heading", name = name)
        }
        (Topic::Mend, _) => say!(language, "changed-line", line = line.unwrap_or(1)),
        (_, ChangeKind::Renamed) => say!(language, "changed-property-name"),
        _ => name.to_owned(),
    }
}

/// The facts of a part that have a topic of their own.
static FACT_TOPICS: [(&PartFact, Topic); 8] = [
    (&facts::DESIGNATION, Topic::Id),
    (&facts::NAME, Topic::Name),
    (&facts::DESCRIPTION, Topic::Description),
    (&facts::VERSION, Topic::Version),
    (&facts::LIFE_CYCLE_STAGE, Topic::Stage),
    (&facts::SIZE, Topic::Size),
    (&facts::VOLUME, Topic::Volume),
    (&facts::MASS, Topic::Mass),
];

/// A fact without a topic of its own counts as a property.
pub(crate) fn topic_of(fact: &PartFact) -> Topic {
    FACT_TOPICS.iter().find(|(own, _)| *own == fact).map_or(Topic::Property, |&(_, topic)| topic)
}

/// The name of a change that has no other name than its topic.
pub(crate) fn topic_name(topic: Topic, language: Language) -> String {
    match topic {
        Topic::Geometry => say!(language, "changed-geometry"),
        Topic::Colour => say!(language, "changed-colour"),
        Topic::Layer => say!(language, "changed-layer"),
        Topic::Schema => say!(language, "changed-schema"),
        _ => {
            let own = FACT_TOPICS.iter().find(|(_, own)| *own == topic);
            own.map(|(fact, _)| fact.label().text(language)).unwrap_or_default()
        }
    }
}

impl ChangeKind {
    pub(crate) fn between<T>(old: &Option<T>, new: &Option<T>) -> Self {
        match (old, new) {
            (None, _) => Self::Added,
            (_, None) => Self::Removed,
            _ => Self::Changed,
        }
    }
}

impl Side {
    pub(crate) fn at(instance: Instance, text: String) -> Self {
        let line = instance.file().exchange.line(instance.record().start());
        Self { text, instance: Some(instance.number()), line: Some(line), ..Self::default() }
    }

    /// The value of a property.
    pub(crate) fn of_entry<'a>(words: Words<'a>, entry: &Entry<'a>) -> Self {
        let Some((item, representation)) = entry.value else {
            return Self::at(*entry.property, String::new());
        };
        let side = Self::of_item(words, item, representation.context());
        Self { si: side.si, ..Self::at(*entry.property, side.text) }
    }

    pub(crate) fn of_item<'a>(
        words: Words<'a>,
        item: Item<'a>,
        context: Option<Context<'a>>,
    ) -> Self {
        let quantity = item.quantity(words.model, context);
        let si = quantity.and_then(|it| if it.unit.is_some() { it.si() } else { it.number() });
        Self { si, ..Self::at(*item, words.item(item, context)) }
    }
}
