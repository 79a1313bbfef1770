//! Representations, and the graph of what joins them.

use serde::Serialize;
use steplens_base::json::is_first_file;
use steplens_model::{
    Model,
    dictionary::{attribute, entity},
    entities::{
        item::Item,
        link::transform_items,
        representation,
        spaces::{Edge, Joint},
    },
    population::Instance,
    wording::Words,
};

use crate::{
    contexts::Uncertainty,
    matrix::{Matrix, row_major},
    properties::Value,
};

/// A set of items in a context.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Representation {
    /// The representation.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// Its entity, such as `advanced_brep_shape_representation`.
    pub entity: String,
    /// Its name.
    pub name: String,
    /// Its context.
    pub context: Option<u64>,
    /// The definition whose shape it is, or is joined to.
    pub shape_of: Option<u64>,
    /// Its own uncertainty, which overrules that of its context.
    pub uncertainties: Vec<Uncertainty>,
    /// The solids and sheets that it lists. It is left out if there are none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub bodies: Vec<Body>,
    /// What it represents besides properties and their types: aspects, relationships, dimensions. It is left
    /// out if there is nothing.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub of: Vec<u64>,
    /// Its non-geometric items. They are left out if a property or a type of property has them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub values: Vec<Value>,
}

/// A solid or a sheet.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Body {
    /// The representation item.
    pub instance: u64,
    /// Its entity, such as `manifold_solid_brep`.
    pub entity: String,
    /// Its name.
    pub name: String,
}

/// A representation_relationship or a mapped_item: an edge in the graph of contexts.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Connection {
    /// The relationship or the mapped item.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// How it joins the two.
    pub kind: Joint,
    /// Whether the first representation is part of the definition of the second.
    pub definitional: bool,
    /// The two representations, the placed one first. Either may be a reference to one in another file.
    pub representations: [Option<u64>; 2],
    /// Their contexts.
    pub contexts: [Option<u64>; 2],
    /// The item_defined_transformation, the explicit operator, or the representation_map.
    pub operator: Option<u64>,
    /// From the first one's coordinates to the second's.
    pub transformation: Option<Matrix>,
    /// The items that an association pairs.
    pub pairs: Vec<[Option<u64>; 2]>,
}

impl Representation {
    pub(crate) fn new<'a>(
        words: Words<'a>,
        representation: representation::Representation<'a>,
    ) -> Self {
        let (model, is_property) = (words.model, |it: &Instance| {
            it.is_a(entity!(property_definition)) || it.is_a(entity!(general_property))
        });
        let (properties, others): (Vec<_>, Vec<_>) = representation.owners().partition(is_property);
        let body = |item: Item| Body {
            instance: item.number(),
            entity: item.layout().name.clone(),
            name: item.name().into(),
        };
        Self {
            instance: representation.number(),
            file: representation.address().file,
            entity: representation.layout().name.clone(),
            name: representation.name().into(),
            context: representation.context().map(|context| context.number()),
            shape_of: model.shape_owner(representation).map(|part| part.number()),
            uncertainties: representation
                .uncertainties()
                .map(|it| Uncertainty::new(model, it))
                .collect(),
            bodies: representation.items().filter(|item| item.is_body()).map(body).collect(),
            of: others.into_iter().map(Instance::number).collect(),
            values: properties
                .is_empty()
                .then(|| Value::all_of(words, representation))
                .into_iter()
                .flatten()
                .collect(),
        }
    }
}

pub(crate) fn connections(model: &Model) -> Vec<Connection> {
    let edges = model
        .spaces()
        .edges
        .iter()
        .filter(|edge| model.at(edge.via).original() == model.at(edge.via));
    let mut connections: Vec<_> = edges.map(|edge| Connection::of_edge(model, edge)).collect();
    // A relationship with an end elsewhere, or lost, is no edge of the graph and is listed all the same.
    let has_missing_end = |relationship: &representation::RepresentationRelationship| {
        relationship.ends().iter().any(|end| end.and_then(|it| it.context()).is_none())
    };
    connections.extend(model.all().filter(has_missing_end).map(|relationship| {
        let ends = [
            attribute!(representation_relationship.rep_1),
            attribute!(representation_relationship.rep_2),
        ];
        Connection::new(
            *relationship,
            Joint::Relationship,
            ends.map(|end| relationship.follow(end)),
        )
    }));
    connections
}

impl Connection {
    fn new(via: Instance, kind: Joint, ends: [Option<Instance>; 2]) -> Self {
        let relationship = via.cast::<representation::RepresentationRelationship>();
        let operators = [
            attribute!(representation_relationship_with_transformation.transformation_operator),
            attribute!(mapped_item.mapping_source),
        ];
        let pair = |pair| transform_items(pair).map(|item| item.map(Instance::number));
        Self {
            instance: via.number(),
            file: via.address().file,
            kind,
            definitional: match kind {
                Joint::Transformation | Joint::Mapping => true,
                Joint::Association => false,
                _ => relationship.is_some_and(|relationship| relationship.is_definitional()),
            },
            representations: ends.map(|end| end.map(Instance::number)),
            contexts: ends.map(|end| {
                Some(end?.cast::<representation::Representation>()?.context()?.number())
            }),
            operator: operators
                .into_iter()
                .find_map(|attribute| via.follow(attribute))
                .map(Instance::number),
            transformation: None,
            pairs: relationship
                .into_iter()
                .flat_map(|relationship| relationship.associations())
                .map(pair)
                .collect(),
        }
    }

    fn of_edge(model: &Model, edge: &Edge) -> Self {
        let plain =
            Self::new(model.at(edge.via), edge.joint, edge.ends.map(|row| Some(model.at(row))));
        Self { transformation: edge.transformation.map(row_major), ..plain }
    }
}
