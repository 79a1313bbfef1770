//! The parameters of holes and other features, of surface textures, and of datum targets.

use foldhash::HashSet;

use super::{Annotation, Dimension, Magnitude};
use crate::{
    dictionary::{Slot, attribute, entity},
    entities::{
        Model,
        content::{Content, Record},
        item::Item,
        property::{Property, ShapeAspect},
        representation::{Context, Representation, representations_of},
    },
    population::Instance,
};

/// The most components of one feature, such as its depth and its bottom, that are searched.
const MAX_COMPONENTS: usize = 64;

pub struct Parameter<'a> {
    /// Its name in the file or in the schema, with spaces between the words.
    pub name: String,
    pub value: ParameterValue<'a>,
}

pub enum ParameterValue<'a> {
    /// A measure of a hole's definition, with its tolerance.
    Size(Box<Dimension<'a>>),
    /// An item of one of its representations.
    Item(Item<'a>, Option<Context<'a>>),
    /// Any other attribute.
    Other(Content<'a>),
}

impl<'a> Parameter<'a> {
    pub(super) fn of_item(item: Item<'a>, context: Option<Context<'a>>) -> Self {
        Self { name: item.name().trim().to_owned(), value: ParameterValue::Item(item, context) }
    }
}

impl<'a> Annotation<'a> {
    /// The record that defines a feature. Its occurrences share it.
    fn definition(self) -> Instance<'a> {
        self.follow(attribute!(shape_aspect_occurrence.definition)).unwrap_or(*self)
    }

    /// The entity that says what kind of feature it is.
    pub(super) fn feature_entity(self) -> &'a str {
        let name = &self.definition().layout().name;
        let own = name.split(" + ").find(|it| *it != "instanced_feature").unwrap_or(name);
        own.trim_end_matches("_definition")
    }

    /// The representations that hold its parameters.
    pub fn parameter_representations(self) -> Vec<Representation<'a>> {
        if let Some(texture) = self.cast::<Representation>() {
            // AP242 groups the parameters of a texture under a property that says how it is made.
            let groups =
                texture.properties().flat_map(Property::groups).flat_map(Property::representations);
            return [texture]
                .into_iter()
                .chain(groups.filter(|it| it.cast::<Self>().is_none()))
                .collect();
        }
        if ![entity!(datum_target), entity!(instanced_feature), entity!(shape_aspect_occurrence)]
            .into_iter()
            .any(|it| self.is_a(it))
        {
            return Vec::new();
        }
        let (mut holders, mut found) = (vec![self.definition()], Vec::new());
        for next in 0..MAX_COMPONENTS {
            let Some(&holder) = holders.get(next) else { break };
            let own = Property::all_of(holder)
                .flat_map(Property::representations)
                .chain(representations_of(holder));
            found.extend(own.filter(|it| it.is_a(entity!(shape_representation))));
            let components = Vec::from_iter(components(holder).filter(|it| !holders.contains(it)));
            holders.extend(components);
        }
        found
    }

    pub(super) fn parameters(self, model: &'a Model) -> Vec<Parameter<'a>> {
        let mut parameters = Vec::new();
        if self.definition() != *self {
            add_attributes(model, self.definition(), "", &mut parameters);
        }
        let mut seen = HashSet::default();
        for representation in self.parameter_representations() {
            // A frame says where a datum target is, and a feature's is part of its shape.
            let is_wanted = |item: &Item| {
                !item.is_geometric()
                    || item.is_a(entity!(placement)) && self.is_a(entity!(datum_target))
            };
            let items = representation.items().filter(|item| is_wanted(item) && seen.insert(*item));
            parameters.extend(items.map(|item| Parameter::of_item(item, representation.context())));
        }
        parameters
    }
}

/// The aspects of a feature's own shape, and the components that define those (ISO 10303-522).
fn components(holder: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    let own =
        Property::shapes_of(holder).flat_map(Property::aspects).map(|aspect: ShapeAspect| *aspect);
    let defining = holder.used_in::<Instance>(super::RELATED).filter(|it| {
        it.is_a(entity!(feature_component_relationship))
            || it.is_a(entity!(shape_defining_relationship))
    });
    own.chain(defining.filter_map(|it| it.follow(super::RELATING)))
}

/// Adds the attributes of a hole's definition. Each `x_tolerance` goes with its `x`.
fn add_attributes<'a>(
    model: &'a Model,
    definition: Instance<'a>,
    prefix: &str,
    parameters: &mut Vec<Parameter<'a>>,
) {
    let slots = definition.layout().slots();
    let tolerance_of =
        |slot: &Slot| slots.iter().find(|it| it.name.strip_suffix("_tolerance") == Some(slot.name));
    let name = |name: &str| format!("{prefix}{}", name.replace('_', " "));
    let is_plain = |slot: &&Slot| slot.entity == "characterized_object" || slot.name == "placement";
    let mut typed = Vec::from_iter(slots.iter().filter(is_plain).map(|it| it.attribute));
    for slot in slots {
        if let Some(nominal) = Magnitude::at(model, definition, slot.attribute) {
            let tolerance = tolerance_of(slot).map(|it| it.attribute);
            let size = Dimension::with_range(
                model,
                nominal,
                tolerance.and_then(|it| definition.follow(it)),
            );
            parameters.push(Parameter {
                name: name(slot.name),
                value: ParameterValue::Size(size.into()),
            });
            typed.extend([slot.attribute].into_iter().chain(tolerance));
        }
        let bores = definition.follow_all::<Instance>(slot.attribute);
        for bore in bores.filter(|it| prefix.is_empty() && it.is_a(entity!(round_hole))) {
            add_attributes(model, bore, &format!("{} ", slot.name), parameters);
            typed.push(slot.attribute);
        }
    }
    let bottoms = definition.used_in::<Instance>(attribute!(round_hole_bottom_condition.target));
    let bottoms = bottoms
        .map(|it| Record::without(model, it, &[attribute!(round_hole_bottom_condition.target)]));
    let rest = [Record::without(model, definition, &typed)]
        .into_iter()
        .chain(bottoms)
        .flat_map(|it| it.attributes);
    parameters.extend(
        rest.map(|(own, it)| Parameter { name: name(own), value: ParameterValue::Other(it) }),
    );
}
