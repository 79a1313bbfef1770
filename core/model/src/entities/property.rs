//! Properties and their owners (GOST R 77.304, clauses 5 and 6).

use std::borrow::Cow;

use steplens_base::limits;
use steplens_p21::Value;

use super::{
    product::Definition,
    representation::{Representation, representations_of},
};
use crate::{
    dictionary::{attribute, entity},
    population::{Instance, view},
};

view!(
    /// A property of one object. Its shape is one too.
    Property = property_definition
);

impl<'a> Property<'a> {
    /// Every property of `owner`, its shape included.
    pub fn all_of(owner: Instance<'a>) -> impl Iterator<Item = Self> {
        let itself = owner.cast::<Self>().filter(|property| property.owner() == Some(owner));
        let others = owner.used_in(attribute!(property_definition.definition));
        itself.into_iter().chain(others.filter(move |other| Some(*other) != itself))
    }

    pub fn shapes_of(owner: Instance<'a>) -> impl Iterator<Item = Self> {
        Self::all_of(owner).filter(|property| property.is_shape())
    }

    /// The properties of `owner` and of its shape, except the shape itself. Writers attach a volume or a
    /// material to either.
    pub fn non_shape_of(owner: Instance<'a>) -> impl Iterator<Item = Self> {
        let shapes =
            Self::shapes_of(owner).map(|shape| *shape).filter(move |&shape| shape != owner);
        std::iter::once(owner)
            .chain(shapes)
            .flat_map(Self::all_of)
            .filter(|property| !property.is_shape())
    }

    /// The properties that are shown under `owner`. A part also has those of its version and its
    /// product.
    pub fn shown_under(owner: Instance<'a>) -> Vec<Self> {
        match owner.cast::<Definition>() {
            Some(part) => part.properties().collect(),
            None => Self::non_shape_of(owner).collect(),
        }
    }

    /// Whether the property is the definition of its owner (ISO/TS 10303-1399).
    pub fn is_defining(self) -> bool {
        self.is_a(entity!(single_property_is_definition))
    }

    /// The properties that a property_definition_relationship groups under this one.
    pub fn members(self) -> impl Iterator<Item = Self> {
        let relationships = self.used_in::<Instance>(attribute!(
            property_definition_relationship.relating_property_definition
        ));
        relationships.filter_map(|relationship| {
            relationship
                .follow(attribute!(property_definition_relationship.related_property_definition))
        })
    }

    /// The properties that it is a member of.
    pub fn groups(self) -> impl Iterator<Item = Self> {
        let relationships = self.used_in::<Instance>(attribute!(
            property_definition_relationship.related_property_definition
        ));
        relationships.filter_map(|it| {
            it.follow(attribute!(property_definition_relationship.relating_property_definition))
        })
    }

    pub fn name(self) -> Cow<'a, str> {
        self.text(attribute!(property_definition.name))
    }

    pub fn description(self) -> Cow<'a, str> {
        self.text(attribute!(property_definition.description))
    }

    pub fn is_shape(self) -> bool {
        self.is_a(entity!(product_definition_shape))
    }

    pub fn owner(self) -> Option<Instance<'a>> {
        match self.get(attribute!(property_definition.definition)) {
            // AP210 makes one instance both a definition and its shape, and derives this attribute.
            Some(Value::Derived) | None if self.is_a(entity!(product_definition)) => Some(*self),
            value => self.resolve(value?),
        }
    }

    /// The type of the property (5.4).
    pub fn general_property(self) -> Option<GeneralProperty<'a>> {
        self.used_in(attribute!(general_property_association.derived_definition)).find_map(
            |association: Instance<'a>| {
                association.follow(attribute!(general_property_association.base_definition))
            },
        )
    }

    pub fn representations(self) -> impl Iterator<Item = Representation<'a>> {
        representations_of(*self)
    }

    /// The aspects of a shape.
    pub fn aspects(self) -> impl Iterator<Item = ShapeAspect<'a>> {
        let mut aspects: Vec<ShapeAspect> =
            self.used_in(attribute!(shape_aspect.of_shape)).collect();
        let mut next = 0;
        while let Some(&parent) = aspects.get(next) {
            let constituents =
                parent.used_in::<ShapeAspect>(attribute!(constituent_shape_aspect.parent));
            aspects.extend(
                constituents
                    .filter(|it| it.follow::<Self>(attribute!(shape_aspect.of_shape)).is_none()),
            );
            next += 1;
        }
        aspects.into_iter()
    }
}

view!(
    /// A type of property, apart from any object that has it (5.2).
    GeneralProperty = general_property
);

impl<'a> GeneralProperty<'a> {
    pub fn id(self) -> Cow<'a, str> {
        self.text(attribute!(general_property.id))
    }

    pub fn name(self) -> Cow<'a, str> {
        self.text(attribute!(general_property.name))
    }

    pub fn description(self) -> Cow<'a, str> {
        self.text(attribute!(general_property.description))
    }

    /// The properties of this type.
    pub fn properties(self) -> impl Iterator<Item = Property<'a>> {
        self.used_in(attribute!(general_property_association.base_definition)).filter_map(
            |association: Instance<'a>| {
                association.follow(attribute!(general_property_association.derived_definition))
            },
        )
    }
}

view!(ShapeAspect = shape_aspect);

impl<'a> ShapeAspect<'a> {
    /// Whether it lies on the physical boundary of the part; `None` if the file does not know.
    pub fn is_on_boundary(self) -> Option<bool> {
        match self.get(attribute!(shape_aspect.product_definitional))? {
            Value::Enumeration(word) if !word.is("u") => Some(word.is("t")),
            _ => None,
        }
    }

    /// The geometry that is identified as this very aspect, such as faces.
    pub fn items(self) -> impl Iterator<Item = Instance<'a>> {
        let usages =
            self.used_in::<Instance>(attribute!(item_identified_representation_usage.definition));
        // A callout is drawn for an aspect, and is no part of it.
        let identified = (usages.filter(|it| !it.is_a(entity!(draughting_model_item_association))))
            .flat_map(|it| {
                it.follow_all(attribute!(item_identified_representation_usage.identified_item))
            });
        // Older files list the geometry in a shape of the aspect's own.
        let shapes = Property::all_of(*self)
            .flat_map(Property::representations)
            .chain(representations_of(*self));
        let listed = shapes
            .filter(|it| it.is_a(entity!(shape_representation)))
            .flat_map(Representation::items);
        identified.chain(listed.filter(|item| item.is_geometric()).map(|item| *item))
    }

    /// The aspects that it is made of or derived from, each with the relationship that says so.
    pub fn members(self) -> impl Iterator<Item = (Instance<'a>, Self)> {
        let relationships =
            self.used_in::<Instance>(attribute!(shape_aspect_relationship.relating_shape_aspect));
        relationships.filter_map(|relationship| {
            let member: Self =
                relationship.follow(attribute!(shape_aspect_relationship.related_shape_aspect))?;
            // A feature is also related to the datum that it establishes, and to what it is measured from.
            let is_member = !relationship.is_a(entity!(dimensional_location))
                && !relationship.is_a(entity!(feature_for_datum_target_relationship))
                && !member.is_a(entity!(datum));
            is_member.then_some((relationship, member))
        })
    }

    pub fn shape(self) -> Option<Property<'a>> {
        // A constituent has no shape of its own, and takes its parent's.
        let parents = std::iter::successors(Some(*self), |aspect| {
            aspect.follow(attribute!(constituent_shape_aspect.parent))
        });
        parents
            .take(limits::REFERENCE_CHAIN)
            .find_map(|aspect| aspect.follow(attribute!(shape_aspect.of_shape)))
    }
}
