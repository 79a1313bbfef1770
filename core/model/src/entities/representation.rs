//! Representations and their contexts (GOST R 77.304, clause 7).

use std::borrow::Cow;

use super::{
    Model,
    item::{Item, Measure},
    property::Property,
    unit::Unit,
};
use crate::{
    dictionary::{Attribute, attribute, entity},
    population::{Instance, View, view},
};

/// The records that give an object a representation: the attribute that names each.
const ASSOCIATIONS: [[Attribute; 2]; 3] = [
    [
        attribute!(property_definition_representation.definition),
        attribute!(property_definition_representation.used_representation),
    ],
    [
        attribute!(action_property_representation.property),
        attribute!(action_property_representation.representation),
    ],
    [
        attribute!(resource_property_representation.property),
        attribute!(resource_property_representation.representation),
    ],
];

view!(Representation = representation);

/// The representations of a property, a type of property, an aspect or a relationship (6.3).
pub fn representations_of(owner: Instance<'_>) -> impl Iterator<Item = Representation<'_>> {
    ASSOCIATIONS.into_iter().flat_map(move |[to_owner, to_representation]| {
        // AP210's parameter_assignment is the association and the representation at once.
        let associations = owner.used_in::<Instance>(to_owner);
        associations.filter_map(move |it| it.follow(to_representation).or_else(|| it.cast()))
    })
}

impl<'a> Representation<'a> {
    /// The size of its context's length unit, in millimetres.
    pub fn millimetres(self, model: &'a Model) -> Option<f64> {
        Some(self.context()?.length_unit(model)?.1.scale? * 1e3)
    }

    pub fn name(self) -> Cow<'a, str> {
        self.text(attribute!(representation.name))
    }

    /// The listed items, those of unknown entities included.
    pub fn items(self) -> impl Iterator<Item = Item<'a>> {
        self.follow_all(attribute!(representation.items)).map(Item::wrap)
    }

    /// Whether `item` is one of the listed items.
    pub fn lists(self, item: Instance) -> bool {
        self.refers_to(attribute!(representation.items), item)
    }

    pub fn context(self) -> Option<Context<'a>> {
        self.follow_indexed(attribute!(representation.context_of_items))
    }

    /// Its own uncertainty, which overrules that of its context (7.4).
    pub fn uncertainties(self) -> impl Iterator<Item = Uncertainty<'a>> {
        self.follow_all(attribute!(uncertainty_assigned_representation.uncertainty))
    }

    /// The properties that have this representation as a value.
    pub fn properties(self) -> impl Iterator<Item = Property<'a>> {
        self.used_in(attribute!(property_definition_representation.used_representation)).filter_map(
            |association: Instance<'a>| {
                association.follow(attribute!(property_definition_representation.definition))
            },
        )
    }

    /// Every object that it represents, be that a property or not.
    pub fn owners(self) -> impl Iterator<Item = Instance<'a>> {
        let of_dimension = [
            attribute!(dimensional_characteristic_representation.dimension),
            attribute!(dimensional_characteristic_representation.representation),
        ];
        ASSOCIATIONS.into_iter().chain([of_dimension]).flat_map(move |[to_owner, to_self]| {
            let associations = self.used_in::<Instance>(to_self).chain([*self]);
            associations.filter_map(move |association| association.follow(to_owner))
        })
    }

    pub fn relationships(self) -> impl Iterator<Item = RepresentationRelationship<'a>> {
        self.used_in(attribute!(representation_relationship.rep_1))
            .chain(self.used_in(attribute!(representation_relationship.rep_2)))
    }
}

view!(RepresentationRelationship = representation_relationship);

impl<'a> RepresentationRelationship<'a> {
    /// rep_1 and rep_2.
    pub fn ends(self) -> [Option<Representation<'a>>; 2] {
        [
            attribute!(representation_relationship.rep_1),
            attribute!(representation_relationship.rep_2),
        ]
        .map(|end| self.follow(end))
    }

    /// Whether rep_1 is part of the definition of rep_2 (7.2.2, 7.2.3).
    pub fn is_definitional(self) -> bool {
        self.is_a(entity!(definitional_representation_relationship))
    }

    /// Whether it only joins two representations of one object, and places nothing.
    pub fn is_plain(self) -> bool {
        let mut links = self.used_in::<Instance>(attribute!(
            context_dependent_shape_representation.representation_relation
        ));
        !self.is_a(entity!(representation_relationship_with_transformation))
            && links.next().is_none()
    }
}

view!(Context = representation_context);

impl<'a> Context<'a> {
    pub fn identifier(self) -> Cow<'a, str> {
        self.text(attribute!(representation_context.context_identifier))
    }

    pub fn context_type(self) -> Cow<'a, str> {
        self.text(attribute!(representation_context.context_type))
    }

    /// The number of coordinates, if the context is a space.
    pub fn dimension(self) -> Option<u32> {
        self.real(attribute!(geometric_representation_context.coordinate_space_dimension))
            .map(|count| count as u32)
    }

    /// Whether it is the parameter space of a surface, in which lengths have no unit.
    pub fn is_parametric(self) -> bool {
        self.is_a(entity!(parametric_representation_context))
    }

    pub fn units(self, model: &'a Model) -> impl Iterator<Item = (Instance<'a>, &'a Unit)> {
        self.follow_all(attribute!(global_unit_assigned_context.units))
            .filter_map(|unit| Some((unit, model.unit(unit)?)))
    }

    pub fn length_unit(self, model: &'a Model) -> Option<(Instance<'a>, &'a Unit)> {
        self.units(model).find(|(_, unit)| unit.is_length())
    }

    /// The uncertainty of every number in the context (7.4).
    pub fn uncertainties(self) -> impl Iterator<Item = Uncertainty<'a>> {
        self.follow_all(attribute!(global_uncertainty_assigned_context.uncertainty))
    }

    pub fn representations(self) -> impl Iterator<Item = Representation<'a>> {
        self.used_in(attribute!(representation.context_of_items))
    }
}

view!(Uncertainty = uncertainty_measure_with_unit);

impl<'a> Uncertainty<'a> {
    pub fn name(self) -> Cow<'a, str> {
        self.text(attribute!(uncertainty_measure_with_unit.name))
    }

    pub fn measure(self) -> Measure<'a> {
        Measure::wrap(*self)
    }
}
