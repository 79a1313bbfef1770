//! The counts that an attribute validation property has (CAx-IF practice for user-defined attributes, section 8).

use steplens_model::{
    Model,
    dictionary::{Entity, entity},
    entities::{
        item::Item,
        product::Definition,
        property::{Property, ShapeAspect},
        structure::Usage,
    },
    population::Instance,
    typed::PropertyValue,
    wording::items,
};
use steplens_p21::Value as Parameter;

/// The counts of the attributes of aspects, by what an aspect stands for.
const OF_GEOMETRY: [(Entity, &str); 8] = [
    (entity!(solid_model), "solid user attributes"),
    (entity!(face), "face user attributes"),
    (entity!(surface), "face user attributes"),
    (entity!(edge), "edge user attributes"),
    (entity!(curve), "edge user attributes"),
    (entity!(geometric_curve_set), "edge user attributes"),
    (entity!(vertex), "vertex user attributes"),
    (entity!(point), "vertex user attributes"),
];

/// One user-defined attribute.
pub(super) struct Attribute {
    /// The names of the counts that it is in.
    pub counts: Vec<&'static str>,
    /// Some writers count such a number as an integer.
    pub is_whole_real: bool,
}

/// The name of each count that an attribute of `owner` is in, once for each attribute.
pub fn counted_under<'a>(model: &'a Model, owner: Instance<'a>) -> Vec<&'static str> {
    under(model, owner).into_iter().flat_map(|it| it.counts).collect()
}

fn under<'a>(model: &'a Model, owner: Instance<'a>) -> Vec<Attribute> {
    let of_geometry = || {
        let item = owner.cast::<ShapeAspect>()?.items().next()?;
        OF_GEOMETRY.into_iter().find(|&(kind, _)| item.is_a(kind)).map(|(_, name)| name)
    };
    let place = (owner.cast().map(|_: Definition| "part user attributes"))
        .or(owner.cast().map(|_: Usage| "instance user attributes"))
        .or_else(of_geometry);
    // The text of a callout is written as an attribute is, under this name or under none.
    let is_pmi = |it: &Property| ["semantic text", ""].contains(&it.name().trim());
    let is_attribute =
        |it: &Property| it.general_property().is_some() && !it.is_for_validation() && !is_pmi(it);
    let attribute = |(item, context)| {
        let value = PropertyValue::of(model, item, context);
        let kinds: &[&str] = match value {
            Some(PropertyValue::Text(_)) => &["text user attributes"],
            Some(PropertyValue::Boolean(_)) => &["boolean user attributes"],
            Some(PropertyValue::Number(_)) if is_integer(item) => &["integer user attributes"],
            Some(PropertyValue::Number(_)) => &["real user attributes"],
            Some(_) => &["real user attributes", "measure value user attributes"],
            None => &[],
        };
        let is_whole = matches!(value, Some(PropertyValue::Number(it)) if it.fract() == 0.0);
        let is_whole_real = is_whole && !is_integer(item) && !item.is_a(entity!(real_literal));
        Attribute {
            counts: place.into_iter().chain(kinds.iter().copied()).collect(),
            is_whole_real,
        }
    };
    Property::shown_under(owner)
        .into_iter()
        .filter(is_attribute)
        .flat_map(items)
        .map(attribute)
        .collect()
}

fn is_integer(item: Item) -> bool {
    let value = item.value_attribute().and_then(|attribute| item.get(attribute));
    item.is_a(entity!(int_literal))
        || matches!(value, Some(Parameter::Typed(name, _)) if name.is("count_measure"))
}

/// The attributes of a part, of its usages and of its aspects.
pub(super) fn of_part<'a>(model: &'a Model, part: Definition<'a>) -> Vec<Attribute> {
    let usages = model.structure().usages(part).map(|it| *it);
    let aspects = Property::shapes_of(*part).flat_map(Property::aspects).map(|it| *it);
    let owners = [*part].into_iter().chain(usages).chain(aspects);
    owners.flat_map(|owner| under(model, owner)).collect()
}

/// Whether `name` is that of a count which [`counted_under`] knows.
pub(super) fn is_known(name: &str) -> bool {
    let kinds = ["part", "instance", "text", "boolean", "integer", "real", "measure value"];
    name.strip_suffix(" user attributes").is_some_and(|kind| kinds.contains(&kind))
        || OF_GEOMETRY.iter().any(|(_, known)| *known == name)
}
