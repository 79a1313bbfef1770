//! A record that has no type of its own here, by its entity and its attributes.

use serde::Serialize;
use steplens_model::{
    entities::{
        content::{self, Content},
        item::{Datum, Quantity},
    },
    wording::Words,
};

/// A number or a text.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(untagged)]
pub enum Scalar {
    /// A JSON number.
    Number(f64),
    /// A JSON string.
    Text(String),
}

/// What a record says beyond the typed fields around it.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct OtherRecord {
    /// The record.
    pub instance: u64,
    /// Its entity.
    pub entity: String,
    /// Those of its attributes that no typed field gives.
    pub attributes: Vec<NamedValue>,
}

/// An attribute of a record, or a parameter of a feature.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct NamedValue {
    /// Its name. It is empty for an attribute that no schema has.
    pub name: String,
    /// The value in words.
    pub text: String,
    /// The value as written, if it is one number or one text.
    pub value: Option<Scalar>,
    /// The symbol of its unit.
    pub unit: Option<String>,
    /// The value in coherent SI units.
    pub si: Option<f64>,
    /// The least and the greatest value that its tolerance allows, in SI. It is left out if it has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub limits: Option<[f64; 2]>,
}

impl Scalar {
    pub(crate) fn of(datum: &Datum) -> Self {
        match datum {
            Datum::Number(number) => Self::Number(*number),
            Datum::Text(text) => Self::Text(text.to_string()),
            Datum::Logical(truth) => {
                Self::Text(truth.map_or_else(|| "unknown".to_owned(), |it| it.to_string()))
            }
        }
    }
}

impl OtherRecord {
    pub(crate) fn new<'a>(words: Words<'a>, record: &content::Record<'a>) -> Self {
        let attributes =
            record.attributes.iter().map(|(name, it)| NamedValue::of_content(words, name, it));
        Self {
            instance: record.instance.number(),
            entity: record.instance.layout().name.clone(),
            attributes: attributes.collect(),
        }
    }
}

impl NamedValue {
    pub(crate) fn new(name: &str, text: String, quantity: Option<&Quantity>) -> Self {
        Self {
            name: name.to_owned(),
            text,
            value: quantity.map(|it| Scalar::of(&it.datum)),
            unit: quantity.and_then(Quantity::symbol),
            si: quantity.and_then(Quantity::si),
            limits: None,
        }
    }

    pub(crate) fn of_content<'a>(words: Words<'a>, name: &str, content: &Content<'a>) -> Self {
        let quantity =
            if let Content::Quantity(quantity) = content { Some(quantity) } else { None };
        Self::new(name, words.content(content), quantity)
    }
}
