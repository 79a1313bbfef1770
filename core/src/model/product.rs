//! Products, their versions and their definitions (ISO 10303-41, product_definition_schema).

use std::borrow::Cow;

use crate::{
    population::{Instance, view},
    schema::attribute,
};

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

    fn context(self) -> Option<Instance<'a>> {
        self.follow(attribute!(product_definition.frame_of_reference))
    }
}
