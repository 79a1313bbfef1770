//! Products, their versions and their definitions (ISO 10303-41, product_definition_schema).

use std::borrow::Cow;

use super::{property::Property, representation::Representation};
use crate::{
    dictionary::{attribute, entity},
    population::{Instance, View, view},
};

/// The name of the context that marks an effectivity-controlled assembly.
pub const EFFECTIVITY_CONTROLLED: &str = "effectivity controlled assembly definition";

view!(Product = product);

impl<'a> Product<'a> {
    pub fn id(self) -> Cow<'a, str> {
        self.text(attribute!(product.id))
    }

    pub fn name(self) -> Cow<'a, str> {
        self.text(attribute!(product.name))
    }

    pub fn description(self) -> Cow<'a, str> {
        self.text(attribute!(product.description))
    }

    pub fn categories(self) -> impl Iterator<Item = Cow<'a, str>> {
        self.used_in(attribute!(product_related_product_category.products))
            .map(|category: Instance| category.text(attribute!(product_category.name)))
    }

    pub fn versions(self) -> impl Iterator<Item = Version<'a>> {
        self.used_in(attribute!(product_definition_formation.of_product))
    }

    pub fn definitions(self) -> impl Iterator<Item = Definition<'a>> {
        self.versions().flat_map(Version::definitions)
    }
}

view!(Version = product_definition_formation);

impl<'a> Version<'a> {
    pub fn id(self) -> Cow<'a, str> {
        self.text(attribute!(product_definition_formation.id))
    }

    pub fn description(self) -> Cow<'a, str> {
        self.text(attribute!(product_definition_formation.description))
    }

    pub fn product(self) -> Option<Product<'a>> {
        self.follow(attribute!(product_definition_formation.of_product))
    }

    pub fn definitions(self) -> impl Iterator<Item = Definition<'a>> {
        self.used_in(attribute!(product_definition.formation))
    }
}

view!(
    /// One view of one version of a product: the node of an assembly, and the usual owner of properties.
    Definition = product_definition
);

impl<'a> Definition<'a> {
    pub fn id(self) -> Cow<'a, str> {
        self.text(attribute!(product_definition.id))
    }

    pub fn description(self) -> Cow<'a, str> {
        self.text(attribute!(product_definition.description))
    }

    pub fn version(self) -> Option<Version<'a>> {
        self.follow(attribute!(product_definition.formation))
    }

    pub fn product(self) -> Option<Product<'a>> {
        self.version()?.product()
    }

    /// The records that together are this part: itself, what stands in for it, and their versions and products.
    pub fn identities(self) -> impl Iterator<Item = Instance<'a>> {
        std::iter::once(self).chain(self.stand_ins().map(Self::wrap)).flat_map(|definition| {
            [
                Some(*definition),
                definition.version().map(|it| *it),
                definition.product().map(|it| *it),
            ]
            .into_iter()
            .flatten()
        })
    }

    /// Every property of the part but its shape.
    pub fn properties(self) -> impl Iterator<Item = Property<'a>> {
        self.identities().flat_map(Property::non_shape_of)
    }

    /// The names of the contexts that associations add to its own, such as `assembly definition`.
    pub fn further_contexts(self) -> impl Iterator<Item = Cow<'a, str>> {
        let associations =
            self.used_in::<Instance>(attribute!(product_definition_context_association.definition));
        let contexts = associations.filter_map(|association| {
            association.follow::<Instance>(attribute!(
                product_definition_context_association.frame_of_reference
            ))
        });
        contexts.map(|context| context.text(attribute!(application_context_element.name)))
    }

    /// Whether each of its usages needs an effectivity to be valid (ISO/TS 10303-1345, 4.3.3).
    pub fn is_effectivity_controlled(self) -> bool {
        self.further_contexts().any(|name| name == EFFECTIVITY_CONTROLLED)
    }

    /// Whether it is a part in the plain sense. AP210 also has definitions of layers, templates and
    /// requirements, which no bill counts.
    pub fn is_plain_part(self) -> bool {
        let is_plain = ["product_definition", "product_definition_with_associated_documents"]
            .contains(&&*self.layout().name);
        let context = self.context_name();
        is_plain
            && !["template", "requirement", "technology", "functional"]
                .iter()
                .any(|it| context.contains(it))
    }

    pub fn is_document(self) -> bool {
        self.context_name().ends_with("document definition")
            || self.product().is_some_and(|it| it.categories().any(|name| name == "document"))
    }

    /// Whether some part is made from it.
    pub fn is_stock(self) -> bool {
        let mut relationships = self.used_in::<Instance>(attribute!(
            product_definition_relationship.related_product_definition
        ));
        relationships.any(|relationship| relationship.is_a(entity!(make_from_usage_option)))
    }

    /// The kind of view, such as `part definition`.
    pub fn context_name(self) -> Cow<'a, str> {
        self.context()
            .map(|context| context.text(attribute!(application_context_element.name)))
            .unwrap_or_default()
    }

    pub fn life_cycle_stage(self) -> Cow<'a, str> {
        self.context()
            .map(|context| context.text(attribute!(product_definition_context.life_cycle_stage)))
            .unwrap_or_default()
    }

    /// The representations of its shape.
    pub fn shapes(self) -> impl Iterator<Item = Representation<'a>> {
        Property::shapes_of(*self).flat_map(Property::representations)
    }

    pub fn context(self) -> Option<Instance<'a>> {
        self.follow(attribute!(product_definition.frame_of_reference))
    }
}
