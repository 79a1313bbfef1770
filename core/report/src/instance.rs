//! Any one record as it is written, with the names of its attributes and its neighbours.

use foldhash::HashSet;
use serde::Serialize;
use steplens_base::{
    Error, Language,
    json::{FORMAT, is_first_file},
    message,
};
use steplens_model::{Address, Model, dictionary::Slot, population::Instance, wording::Words};
use steplens_p21::Value;

/// One instance.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct InstanceReport {
    /// The version of this structure. Fields may be added without a change to it.
    pub format: u32,
    /// Its number.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// The line that it begins on, counted from 1.
    pub line: usize,
    /// Its entity, such as `product` or `length_unit + si_unit`. It is empty if the record is damaged.
    pub entity: String,
    /// The record as the file has it.
    pub source: String,
    /// Its values, in the order of the record.
    pub attributes: Vec<InstanceAttribute>,
    /// The instances that it refers to, each once for each attribute.
    pub refers_to: Vec<Neighbour>,
    /// Those that refer to it, in the order of the file.
    pub referrers: Vec<Neighbour>,
}

/// One value of a record.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct InstanceAttribute {
    /// Its name. It is empty if no schema has the entity, or the record has too many values.
    pub name: String,
    /// Its type in EXPRESS. It is empty if the name is.
    #[serde(rename = "type")]
    pub declared_type: String,
    /// The value, with its texts decoded.
    pub value: Written,
}

/// A value of ISO 10303-21.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(untagged)]
#[non_exhaustive]
pub enum Written {
    /// `$`, which is null in JSON.
    Unset,
    /// An integer or a real.
    Number(f64),
    /// A string.
    Text(String),
    /// A list, a set, a bag or an array.
    List(Vec<Written>),
    /// `#12`
    Reference {
        /// The number, which the file may lack.
        reference: u64,
    },
    /// `.MILLI.`, or a logical such as `.T.`
    Enumeration {
        /// The item in lower case.
        enumeration: String,
    },
    /// `LENGTH_MEASURE(2.)`
    Typed {
        /// The name of the type in lower case.
        #[serde(rename = "type")]
        name: String,
        /// The value inside.
        value: Box<Written>,
    },
    /// Anything else: `*`, a binary, or a number that a double cannot hold.
    Other {
        /// As the file has it.
        written: String,
    },
}

/// An instance at the other end of a reference.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Neighbour {
    /// Its number.
    pub instance: u64,
    /// Its entity. It is empty if the record is missing or damaged.
    pub entity: String,
    /// What it calls itself. It may be empty.
    pub name: String,
    /// The attribute that holds the reference.
    pub attribute: String,
}

/// The record at `address`.
pub fn instance(model: &Model, address: Address) -> Result<InstanceReport, Error> {
    let missing = || message!("no-such-instance", number = address.number);
    let record = model.instance(address).ok_or_else(missing)?;
    let (exchange, words) = (&record.file().exchange, Words::new(model, Language::English));
    let span = exchange.span(record.index());
    let neighbour = |number: u64, attribute: &str| {
        let other = model.instance(Address { number, ..address });
        Neighbour {
            instance: number,
            entity: other.map(|it| it.layout().name.clone()).unwrap_or_default(),
            name: other.and_then(|it| words.own_name(it)).unwrap_or_default(),
            attribute: attribute.to_owned(),
        }
    };
    let referrers = record.referrers().flat_map(|user| {
        let through = references(user).filter(|&(_, number)| number == address.number);
        through.map(move |(attribute, _)| neighbour(user.number(), attribute))
    });
    let attributes = record.attributes().map(|(slot, value)| InstanceAttribute {
        name: name_of(slot).to_owned(),
        declared_type: slot.map(Slot::domain).unwrap_or_default(),
        value: Written::new(record, value),
    });
    Ok(InstanceReport {
        format: FORMAT,
        instance: address.number,
        file: address.file,
        line: exchange.line(span.start),
        entity: record.layout().name.clone(),
        source: exchange.verbatim(&exchange.text()[span]).into_owned(),
        attributes: attributes.collect(),
        refers_to: references(record)
            .map(|(attribute, number)| neighbour(number, attribute))
            .collect(),
        referrers: referrers.collect(),
    })
}

fn name_of(slot: Option<&Slot>) -> &'static str {
    slot.map_or("", |slot| slot.name)
}

/// Each attribute with each number that it refers to, once.
fn references(record: Instance<'_>) -> impl Iterator<Item = (&'static str, u64)> {
    record.attributes().flat_map(|(slot, value)| {
        let (mut numbers, mut seen) = (Vec::new(), HashSet::default());
        value.each_reference(&mut |number| numbers.extend(seen.insert(number).then_some(number)));
        numbers.into_iter().map(move |number| (name_of(slot), number))
    })
}

impl Written {
    fn new<'a>(holder: Instance<'a>, value: Value<'a>) -> Self {
        let other = |written: String| Self::Other { written };
        match value {
            Value::Unset => Self::Unset,
            Value::Derived => other("*".to_owned()),
            Value::Number(number) => {
                let exact = number.value().filter(|_| number.long_digits().is_none());
                exact.map_or_else(|| other(number.as_written()), Self::Number)
            }
            Value::String(_) => {
                Self::Text(holder.file().exchange.string(value).unwrap_or_default().into())
            }
            Value::Enumeration(word) => {
                Self::Enumeration { enumeration: word.as_written().to_lowercase() }
            }
            Value::Reference(Some(reference)) => Self::Reference { reference },
            Value::Reference(None) => other("#?".to_owned()),
            Value::List(members) => Self::List(members.map(|it| Self::new(holder, it)).collect()),
            Value::Typed(name, mut inner) => Self::Typed {
                name: name.as_written().to_lowercase(),
                value: inner.next().map_or(Self::Unset, |it| Self::new(holder, it)).into(),
            },
            Value::Other(word) => other(word.as_written()),
        }
    }
}
