//! Properties and their values.

use foldhash::HashSet;
use serde::Serialize;
use steplens_base::{
    Language,
    json::is_first_file,
    threads::{BATCH, in_batches},
};
use steplens_model::{
    dictionary::entity,
    entities::{
        item::{Datum, Item, ValueItem},
        physical::Meaning,
        property,
        representation::{Representation, representations_of},
    },
    population::Instance,
    wording::Words,
};

use crate::{
    items::ItemUncertainty,
    records::{NamedValue, OtherRecord, Scalar},
};

/// A type of property, apart from any object that has it.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct GeneralProperty {
    /// The general_property.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// Its identifier.
    pub id: String,
    /// Its name.
    pub name: String,
    /// Its description.
    pub description: String,
    /// The properties of this type.
    pub properties: Vec<u64>,
    /// The objects that have those.
    pub objects: Vec<u64>,
    /// Values of the type itself, such as those that it allows.
    pub values: Vec<Value>,
}

/// A property of one object.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Property {
    /// The property_definition.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// Its entity, such as `property_definition` or `product_definition_shape`.
    pub entity: String,
    /// Its name.
    pub name: String,
    /// Its description.
    pub description: String,
    /// The object that has the property, unless the file has lost it.
    pub of: Option<u64>,
    /// The type of the property.
    pub general_property: Option<u64>,
    /// What it is recognised to be.
    pub meaning: Option<Meaning>,
    /// It is the very definition of its owner (ISO/TS 10303-1399).
    pub defining: bool,
    /// The properties that are grouped under it.
    pub members: Vec<u64>,
    /// The representations of its value.
    pub representations: Vec<u64>,
    /// The non-geometric items of all of them. The members of a compound item follow it.
    pub values: Vec<Value>,
}

/// One item of a property's representation.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Value {
    /// The representation_item.
    pub item: u64,
    /// Its entity.
    pub entity: String,
    /// The item's name.
    pub name: String,
    /// What sort of value it is.
    pub kind: ValueKind,
    /// The value as written. A date is `2024-03-05`, and a whole number beyond 2⁵³ is its digits.
    pub value: Option<Scalar>,
    /// The symbol of its unit, such as `g/cm³`.
    pub unit: Option<String>,
    /// The value in coherent SI units (kg, m, s, K), if its unit has a size.
    pub si: Option<f64>,
    /// The exponents of length, mass, time, current, temperature, amount and luminous intensity.
    pub dimensions: Option<[f64; 7]>,
    /// The value in words, with its unit and qualifiers.
    pub text: String,
    /// Its qualifiers in words, such as `maximum`.
    pub qualifiers: Vec<String>,
    /// The uncertainty that holds for it.
    pub uncertainty: Option<ItemUncertainty>,
    /// The object that a proxy stands for.
    pub stands_for: Option<u64>,
    /// The compound item that it is a member of.
    pub within: Option<u64>,
    /// It is called a density, and its unit is not mass per volume.
    pub false_density: bool,
    /// The members of a compound item, in their order and with their repeats. It is left out if there are none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub members: Vec<u64>,
    /// The attributes that no other field gives. It is left out if there are none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub attributes: Vec<NamedValue>,
}

/// The sorts of value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ValueKind {
    /// A number, with or without a unit.
    Number,
    /// A text.
    Text,
    /// The text `true`, `false` or `unknown`.
    Logical,
    /// No value of its own: its members have it as `within`.
    Compound,
    /// A compound item whose members are a `lower limit`, an `upper limit` or both.
    Range,
    /// It stands for another object.
    Proxy,
    /// Any other item. Its `entity` and its `attributes` say what it holds.
    Other,
    /// A day, or a day and a time.
    Date,
}

impl GeneralProperty {
    pub(crate) fn new<'a>(words: Words<'a>, general: property::GeneralProperty<'a>) -> Self {
        let values = representations_of(*general).flat_map(|it| Value::all_of(words, it));
        Self {
            instance: general.number(),
            file: general.address().file,
            properties: general.properties().map(|property| property.number()).collect(),
            objects: general
                .properties()
                .filter_map(|property| property.owner())
                .map(Instance::number)
                .collect(),
            values: values.collect(),
            id: general.id().into(),
            name: general.name().into(),
            description: general.description().into(),
        }
    }
}

pub(crate) fn properties(words: Words) -> Vec<Property> {
    in_batches(&Vec::from_iter(words.model.all()), BATCH, |batch| report_batch(words, batch))
}

pub(crate) fn report_batch<'a>(
    words: Words<'a>,
    properties: &[property::Property<'a>],
) -> Vec<Property> {
    let model = words.model;
    // Many properties may share one large shape, which is then looked through once.
    let mut valueless = HashSet::default();
    let report = |property: property::Property<'a>| {
        let (mut representations, mut values) = (Vec::new(), Vec::new());
        let mut seen = HashSet::default();
        for representation in property.representations() {
            representations.push(representation.number());
            let items = if valueless.contains(&representation) {
                Vec::new()
            } else {
                representation.values()
            };
            if items.is_empty() {
                valueless.insert(representation);
            }
            values.reserve_exact(if values.is_empty() { items.len() } else { 0 });
            let new = items.into_iter().filter(|it| seen.insert(it.item));
            values.extend(new.map(|it| Value::new(words, it, Some(representation))));
        }
        Property {
            instance: property.number(),
            file: property.address().file,
            entity: property.layout().name.clone(),
            name: property.name().into(),
            description: property.description().into(),
            of: property.owner().map(|owner| owner.number()),
            meaning: property.recognised(model).next().map(|recognised| recognised.meaning),
            defining: property.is_defining(),
            members: property.members().map(|member| member.number()).collect(),
            general_property: property.general_property().map(|general| general.number()),
            representations,
            values,
        }
    };
    properties.iter().copied().map(report).collect()
}

impl Value {
    pub(crate) fn all_of<'a>(
        words: Words<'a>,
        holder: Representation<'a>,
    ) -> impl Iterator<Item = Self> {
        holder.values().into_iter().map(move |value| Self::new(words, value, Some(holder)))
    }

    fn new<'a>(
        words: Words<'a>,
        ValueItem { item, within }: ValueItem<'a>,
        holder: Option<Representation<'a>>,
    ) -> Self {
        let (model, context) = (words.model, holder.and_then(Representation::context));
        let quantity = item.quantity(model, context);
        let quantity = quantity.as_ref();
        let kind = match quantity.map(|quantity| &quantity.datum) {
            Some(Datum::Number(_)) => ValueKind::Number,
            Some(Datum::Text(_)) => ValueKind::Text,
            Some(Datum::Logical(_)) => ValueKind::Logical,
            None if item.is_date() => ValueKind::Date,
            None if item.limits().is_some() => ValueKind::Range,
            None if item.stands_for().is_some() => ValueKind::Proxy,
            None if item.is_a(entity!(compound_representation_item)) => ValueKind::Compound,
            None => ValueKind::Other,
        };
        let date = || {
            item.is_date().then(|| Scalar::Text(Words::new(model, Language::English).moment(item)))
        };
        Self {
            item: item.number(),
            entity: item.layout().name.clone(),
            name: item.name().into(),
            kind,
            value: quantity.map(|it| Scalar::of(&it.datum)).or_else(date),
            unit: quantity.and_then(|quantity| quantity.symbol()),
            si: quantity.and_then(|quantity| quantity.si()),
            dimensions: quantity.and_then(|quantity| quantity.unit.as_ref()?.dimensions),
            text: words.item(item, context),
            qualifiers: item
                .qualifiers()
                .filter_map(|qualifier| words.qualifier(qualifier))
                .collect(),
            uncertainty: holder
                .and_then(|it| item.uncertainty(model, it))
                .map(ItemUncertainty::new),
            stands_for: item.stands_for().map(Instance::number),
            within: within.map(|compound| compound.number()),
            false_density: quantity.is_some_and(|quantity| item.is_false_density(quantity)),
            members: item.elements().map(|member| member.number()).collect(),
            attributes: OtherRecord::new(words, &item.rest(model)).attributes,
        }
    }
}

/// The value of an item that is in no representation.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct UnownedValue {
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// The item and what it holds.
    pub value: Value,
}

impl UnownedValue {
    pub(crate) fn new<'a>(words: Words<'a>, item: Item<'a>) -> Self {
        let value = Value::new(words, ValueItem { item, within: None }, None);
        Self { file: item.address().file, value }
    }
}
