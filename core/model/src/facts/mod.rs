//! What is known of a part, as one table. Details, the table of parts, `diff` and requirements all read it,
//! so a new fact is a row here and a label in `locales`.

mod figures;

use std::{borrow::Cow, fmt};

use steplens_base::{LANGUAGES, Language, Message};

use crate::{
    CATALOG,
    computed::Physical,
    dictionary::{Attribute, attribute},
    entities::{
        item::{Datum, Quantity},
        physical::Meaning,
        product::{Definition, Product},
    },
    population::{Instance, View},
    wording::{Words, joined, meaningful},
};
pub use figures::{Estimate, Figure};

/// The facts that follow from a part's shape, for trees, tables and `diff`.
pub static SHAPE_FACTS: [&PartFact; 3] = [&SIZE, &VOLUME, &MASS];

/// Every fact, in the order of a part's details.
pub static FACTS: &[&PartFact] = &[
    &DESIGNATION,
    &NAME,
    &DESCRIPTION,
    &CATEGORY,
    &VERSION,
    &VIEW,
    &DEFINITION,
    &LIFE_CYCLE_STAGE,
    &MATERIAL,
    &MATERIAL_DESCRIPTION,
    &SIZE,
    &VOLUME,
    &DENSITY,
    &MASS,
];

pub static DESIGNATION: PartFact = PartFact {
    in_details: Some(Shown::Plain),
    column: Some(1),
    is_compared: true,
    is_verbatim: true,
    field: Some("id"),
    ..PartFact::new("designation", Source::Attribute(Holder::Product, attribute!(product.id)))
};

pub static NAME: PartFact = PartFact {
    in_details: Some(Shown::Linked),
    column: Some(0),
    is_compared: true,
    is_verbatim: true,
    field: Some("name"),
    ..PartFact::new("name", Source::Attribute(Holder::Product, attribute!(product.name)))
};

pub static DESCRIPTION: PartFact = PartFact {
    in_details: Some(Shown::Plain),
    column: Some(4),
    is_compared: true,
    field: Some("description"),
    ..PartFact::new(
        "description",
        Source::Attribute(Holder::Product, attribute!(product.description)),
    )
};

pub static CATEGORY: PartFact = PartFact {
    in_details: Some(Shown::Plain),
    is_verbatim: true,
    ..PartFact::new("category", Source::Derived(Holder::Product, categories))
};

pub static VERSION: PartFact = PartFact {
    in_details: Some(Shown::Linked),
    column: Some(3),
    is_compared: true,
    field: Some("version"),
    ..PartFact::new(
        "version",
        Source::Attribute(Holder::Version, attribute!(product_definition_formation.id)),
    )
};

/// The kind of view, such as `part definition`.
pub static VIEW: PartFact = PartFact {
    label: "definition",
    in_details: Some(Shown::Linked),
    ..PartFact::new("view", Source::Derived(Holder::Definition, view))
};

/// The definition's own name, where only that tells it from the others of its product.
pub static DEFINITION: PartFact = PartFact {
    column: Some(2),
    ..PartFact::new("definition", Source::Derived(Holder::Definition, name_among_siblings))
};

pub static LIFE_CYCLE_STAGE: PartFact = PartFact {
    in_details: Some(Shown::Plain),
    is_compared: true,
    ..PartFact::new("life-cycle-stage", Source::Derived(Holder::Definition, life_cycle_stage))
};

pub static MATERIAL: PartFact = PartFact {
    in_details: Some(Shown::Plain),
    column: Some(5),
    is_verbatim: true,
    ..PartFact::new("material", Source::Property(Meaning::Material))
};

pub static MATERIAL_DESCRIPTION: PartFact = PartFact {
    in_details: Some(Shown::Plain),
    ..PartFact::new(
        "material-description",
        Source::Derived(Holder::Definition, material_description),
    )
};

pub static SIZE: PartFact = PartFact::computed("size", Source::Shape, figures::size);
pub static VOLUME: PartFact =
    PartFact::computed("volume", Source::Property(Meaning::Volume), figures::volume);
pub static DENSITY: PartFact =
    PartFact::computed("density", Source::Property(Meaning::Density), figures::density);
pub static MASS: PartFact =
    PartFact::computed("mass", Source::Property(Meaning::Mass), figures::mass);

/// One kind of fact: where it comes from, and where it is shown.
pub struct PartFact {
    /// Its name in JSON and in flags, which is the same in every language.
    pub key: &'static str,
    /// The key of its label.
    label: &'static str,
    pub source: Source,
    pub in_details: Option<Shown>,
    /// Its place among the columns of the table of parts that are as full as it is.
    pub column: Option<u8>,
    /// Whether `diff` compares it. One that is a property is compared as that.
    pub is_compared: bool,
    /// Whether a placeholder such as `NONE` counts as a value.
    pub is_verbatim: bool,
    /// What `field` in a requirement calls it. A recognised property goes by its label.
    pub field: Option<&'static str>,
    /// Gives its stated and its computed value, if it may be computed.
    figure: Option<for<'a> fn(&Physical<'a>) -> Figure<'a>>,
}

#[derive(Clone, Copy)]
pub enum Source {
    /// An attribute of one of the part's own records, which an edit can change.
    Attribute(Holder, Attribute),
    /// A property that is recognised whatever the file calls it.
    Property(Meaning),
    /// A value that is worked out from one of the part's own records.
    Derived(Holder, for<'a> fn(Words<'a>, Instance<'a>) -> Option<Quantity<'a>>),
    /// No file states it, so it has only a [`Figure`].
    Shape,
}

/// One of the three records that together are a part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holder {
    Product,
    Version,
    Definition,
}

/// How the details show a fact.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shown {
    Plain,
    /// With a link to its record, even if it has no value.
    Linked,
}

/// What one part says of one fact.
pub struct FactValue<'a> {
    /// The record that says it. For a property, it is the part's definition.
    pub record: Instance<'a>,
    pub attribute: Option<Attribute>,
    /// `None` if the record gives no value.
    pub quantity: Option<Quantity<'a>>,
}

impl PartFact {
    const fn new(key: &'static str, source: Source) -> Self {
        Self {
            key,
            label: key,
            source,
            in_details: None,
            column: None,
            is_compared: false,
            is_verbatim: false,
            field: None,
            figure: None,
        }
    }

    const fn computed(
        key: &'static str,
        source: Source,
        figure: for<'a> fn(&Physical<'a>) -> Figure<'a>,
    ) -> Self {
        Self { field: Some(key), figure: Some(figure), ..Self::new(key, source) }
    }

    pub fn label(&self) -> Message {
        CATALOG.message(self.label)
    }

    /// Whether `text` is its label in `language`, in any letter case.
    pub fn is_labelled(&self, text: &str, language: Language) -> bool {
        self.label().text(language).to_lowercase() == text.to_lowercase()
    }

    /// Whether `text` is its key, or its label in any language.
    pub fn is_called(&self, text: &str) -> bool {
        let text = text.trim();
        self.key.eq_ignore_ascii_case(text)
            || LANGUAGES.into_iter().any(|language| self.is_labelled(text, language))
    }

    /// The fact that a recognised property gives.
    pub fn of_meaning(meaning: Meaning) -> &'static Self {
        match meaning {
            Meaning::Material => &MATERIAL,
            Meaning::Density => &DENSITY,
            Meaning::Volume => &VOLUME,
            Meaning::Mass => &MASS,
        }
    }

    pub fn holder(&self) -> Holder {
        match self.source {
            Source::Attribute(holder, _) | Source::Derived(holder, _) => holder,
            Source::Property(_) | Source::Shape => Holder::Definition,
        }
    }

    pub fn may_be_computed(&self) -> bool {
        self.figure.is_some()
    }

    /// Its stated and its computed value. It is empty for a fact that is never computed.
    pub fn figure<'a>(&self, physical: &Physical<'a>) -> Figure<'a> {
        self.figure.map(|figure| figure(physical)).unwrap_or_default()
    }

    /// What the file states. It is `None` if the part has lost the record that would say it.
    pub fn of<'a>(&self, words: Words<'a>, part: Definition<'a>) -> Option<FactValue<'a>> {
        let record = match self.holder() {
            Holder::Product => *part.product()?,
            Holder::Version => *part.version()?,
            Holder::Definition => *part,
        };
        Some(self.in_record(words, record))
    }

    /// `record` is of the fact's [`holder`](Self::holder).
    pub fn in_record<'a>(&self, words: Words<'a>, record: Instance<'a>) -> FactValue<'a> {
        let (attribute, quantity) = match self.source {
            Source::Attribute(_, it) => (Some(it), record.string(it).map(text)),
            Source::Derived(_, derive) => (None, derive(words, record)),
            Source::Property(meaning) => (None, recognised(words, record, meaning)),
            Source::Shape => (None, None),
        };
        FactValue { record, attribute, quantity }
    }

    /// The value in words. It is empty for a placeholder, unless the fact is verbatim.
    pub fn text(&self, words: Words, value: &FactValue) -> String {
        let text = value.text(words);
        if self.is_verbatim { text } else { meaningful(text).unwrap_or_default() }
    }
}

impl PartialEq for PartFact {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl fmt::Debug for PartFact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.key)
    }
}

impl FactValue<'_> {
    /// A text as the file has it, or a measure in words. It is empty if there is no value.
    pub fn text(&self, words: Words) -> String {
        match &self.quantity {
            Some(Quantity { datum: Datum::Text(text), .. }) => text.to_string(),
            Some(quantity) => words.quantity(quantity),
            None => String::new(),
        }
    }
}

fn text<'a>(text: impl Into<Cow<'a, str>>) -> Quantity<'a> {
    Quantity { datum: Datum::Text(text.into()), unit: None }
}

fn recognised<'a>(words: Words<'a>, part: Instance<'a>, meaning: Meaning) -> Option<Quantity<'a>> {
    let physical = Definition::wrap(part).physical_properties(words.model);
    match meaning {
        Meaning::Material => physical.material.map(text),
        Meaning::Density => physical.density,
        Meaning::Volume => physical.volume,
        Meaning::Mass => physical.mass,
    }
}

fn material_description<'a>(words: Words<'a>, part: Instance<'a>) -> Option<Quantity<'a>> {
    Definition::wrap(part).physical_properties(words.model).material_description.map(text)
}

fn categories<'a>(_: Words<'a>, product: Instance<'a>) -> Option<Quantity<'a>> {
    Some(text(joined(Product::wrap(product).categories().map(String::from), ", ")))
}

fn view<'a>(_: Words<'a>, part: Instance<'a>) -> Option<Quantity<'a>> {
    let part = Definition::wrap(part);
    meaningful(part.context_name()).or_else(|| meaningful(part.id())).map(text)
}

fn name_among_siblings<'a>(words: Words<'a>, part: Instance<'a>) -> Option<Quantity<'a>> {
    Definition::wrap(part).product()?.definitions().nth(1)?;
    words.own_name(part).map(text)
}

fn life_cycle_stage<'a>(_: Words<'a>, part: Instance<'a>) -> Option<Quantity<'a>> {
    Some(text(Definition::wrap(part).life_cycle_stage()))
}
