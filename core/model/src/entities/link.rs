//! How one shape is placed in the context of another (GOST R 77.304, 6.5 and 7.3; ISO/TS 10303-1345,
//! F.2).

use glam::DAffine3;
use serde::Serialize;
use steplens_p21::Value;

use super::{
    Model,
    item::Item,
    product::Definition,
    property::Property,
    representation::{Representation, RepresentationRelationship},
    structure::{Relationship, definition_behind},
    transformation::{between, frame},
};
use crate::{
    dictionary::{attribute, entity},
    population::{Instance, View, view},
};

view!(
    /// The record that places the shape of a component in the shape of its assembly.
    Link = context_dependent_shape_representation
);
view!(MappedItem = mapped_item);

/// What a link says of its two shapes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum LinkKind {
    /// The component's shape is placed in the assembly's.
    Transformation,
    /// Items of the two correspond, pair by pair. Nothing is placed.
    Association,
    /// They are related with no transformation. If they share a context, the component stays where it is.
    Relationship,
}

/// What a link or a mapped item says, with the component and the assembly told apart.
#[derive(Debug, Clone)]
pub struct Placement<'a> {
    /// The link or the mapped item.
    pub source: Instance<'a>,
    pub usage: Option<Relationship<'a>>,
    pub kind: LinkKind,
    pub component: End<'a>,
    pub assembly: End<'a>,
    /// The item_defined_transformation, the explicit operator or the representation_map.
    pub operator: Option<Instance<'a>>,
    /// The transformation from the component's coordinates to the assembly's, in millimetres.
    pub transformation: Option<DAffine3>,
    /// Whether rep_1 is the assembly, against the standard's order.
    pub is_reversed: bool,
    /// Whether transform_item_1 is in rep_2, and transform_item_2 in rep_1.
    pub has_swapped_items: bool,
    /// Whether the mapped item was paired with the usage by file order, since no property links them.
    pub is_inferred: bool,
}

/// The component's or the assembly's side of a placement.
#[derive(Debug, Clone, Copy)]
pub struct End<'a> {
    pub definition: Option<Definition<'a>>,
    pub representation: Option<Representation<'a>>,
    /// The item that stands for this end in the transformation.
    pub item: Option<Instance<'a>>,
    /// That item as a matrix, in millimetres.
    pub frame: Option<DAffine3>,
    /// The size of the length unit that the frame is read in, in millimetres.
    pub millimetres: f64,
    /// Whether the representation's context has no length unit.
    pub is_unit_assumed: bool,
}

impl<'a> End<'a> {
    /// Without a unit of its own, an end takes that of its product's shape, or else of the `assembly`'s.
    fn new(
        model: &'a Model,
        definition: Option<Definition<'a>>,
        representation: Option<Representation<'a>>,
        assembly: Option<Definition<'a>>,
    ) -> Self {
        let size = |representation: Representation<'a>| representation.millimetres(model);
        let of_shape = |owner: Definition<'a>| owner.shapes().find_map(size);
        let own = representation.and_then(size);
        let millimetres = own
            .or_else(|| definition.into_iter().chain(assembly).find_map(of_shape))
            .unwrap_or(1.0);
        Self {
            definition,
            representation,
            item: None,
            frame: None,
            millimetres,
            is_unit_assumed: own.is_none(),
        }
    }

    fn set_item(&mut self, item: Option<Instance<'a>>) {
        self.item = item;
        self.frame = item.and_then(|item| frame(item, self.millimetres));
    }

    fn lists(&self, item: Option<Instance>) -> bool {
        self.representation
            .zip(item)
            .is_some_and(|(representation, item)| representation.lists(item))
    }
}

impl<'a> Placement<'a> {
    fn new(
        model: &'a Model,
        source: Instance<'a>,
        usage: Option<Relationship<'a>>,
        [inner, outer]: [Option<Representation<'a>>; 2],
    ) -> Self {
        let [component, assembly] = parts_placed(source, usage);
        Self {
            source,
            usage,
            kind: LinkKind::Transformation,
            component: End::new(model, component, inner, assembly),
            assembly: End::new(model, assembly, outer, None),
            operator: None,
            transformation: None,
            is_reversed: false,
            has_swapped_items: false,
            is_inferred: false,
        }
    }

    fn set_items(&mut self, [inner, outer]: [Option<Instance<'a>>; 2]) {
        self.component.set_item(inner);
        self.assembly.set_item(outer);
        self.transformation =
            self.component.frame.zip(self.assembly.frame).and_then(|(from, to)| between(from, to));
    }

    /// Each item belongs to the representation that lists it, whatever order the file gives them in.
    fn set_item_defined(&mut self, operator: Instance<'a>) {
        let [first, second] = transform_items(operator);
        let [inner, outer] = if self.is_reversed { [second, first] } else { [first, second] };
        let listed = |inner, outer| {
            usize::from(self.component.lists(inner)) + usize::from(self.assembly.lists(outer))
        };
        self.has_swapped_items = listed(outer, inner) > listed(inner, outer);
        self.set_items(if self.has_swapped_items { [outer, inner] } else { [inner, outer] });
    }

    /// An explicit operator maps rep_1 into rep_2, so its origin is in rep_2's unit.
    fn set_explicit(&mut self, operator: Instance<'a>) {
        if self.is_reversed {
            self.component.set_item(Some(operator));
            self.transformation =
                self.component.frame.and_then(|frame| between(frame, DAffine3::IDENTITY));
        } else {
            self.assembly.set_item(Some(operator));
            self.transformation = self.assembly.frame;
        }
    }

    /// Whether the component's shape becomes part of the assembly's. A transformation always makes it so.
    pub fn is_definitional(&self) -> bool {
        let relationship = self.source.cast().and_then(Link::relationship).or(self.source.cast());
        match self.kind {
            LinkKind::Transformation => true,
            LinkKind::Association => false,
            LinkKind::Relationship => {
                relationship.is_some_and(RepresentationRelationship::is_definitional)
            }
        }
    }

    /// Whether it is for one occurrence below the usage's component, and not for that component.
    pub fn is_of_sub_element(&self) -> bool {
        self.source.cast().and_then(Link::sub_element).is_some()
    }

    /// Whether a frame was read in a unit that its own context does not give.
    pub fn assumes_unit(&self) -> bool {
        [self.component, self.assembly].iter().any(|end| end.is_unit_assumed && end.frame.is_some())
    }
}

/// The component and the assembly. A link for a specified occurrence places that, and not the usage's own
/// component.
fn parts_placed<'a>(
    source: Instance<'a>,
    usage: Option<Relationship<'a>>,
) -> [Option<Definition<'a>>; 2] {
    let specified = source.cast().and_then(Link::sub_element).map(definition_behind);
    [specified.or_else(|| usage?.component()), usage.and_then(Relationship::assembly)]
}

pub fn transform_items(operator: Instance<'_>) -> [Option<Instance<'_>>; 2] {
    [
        attribute!(item_defined_transformation.transform_item_1),
        attribute!(item_defined_transformation.transform_item_2),
    ]
    .map(|item| operator.follow(item))
}

impl<'a> Link<'a> {
    /// The links that give `usage` a shape.
    pub fn all_of(usage: Instance<'a>) -> impl Iterator<Item = Self> {
        Property::shapes_of(usage).flat_map(|shape| {
            shape.used_in(attribute!(
                context_dependent_shape_representation.represented_product_relation
            ))
        })
    }

    /// The links that use a relationship of representations.
    pub fn all_through(relationship: Instance<'a>) -> impl Iterator<Item = Self> {
        relationship
            .used_in(attribute!(context_dependent_shape_representation.representation_relation))
    }

    /// The relationship of definitions that the link is about: nearly always a usage.
    pub fn usage(self) -> Option<Instance<'a>> {
        self.follow::<Property>(attribute!(
            context_dependent_shape_representation.represented_product_relation
        ))?
        .owner()
    }

    pub fn relationship(self) -> Option<RepresentationRelationship<'a>> {
        self.follow(attribute!(context_dependent_shape_representation.representation_relation))
    }

    /// The occurrence deeper down whose shape this is, if the link names one.
    pub fn sub_element(self) -> Option<Instance<'a>> {
        self.follow(attribute!(
            specified_occurrence_context_dependent_shape_representation.sub_element
        ))
    }

    pub fn placement(self, model: &'a Model) -> Placement<'a> {
        let usage = self.usage().and_then(Instance::cast);
        match self.relationship() {
            Some(relationship) => relationship.placement(model, *self, usage),
            None => Placement {
                kind: LinkKind::Relationship,
                ..Placement::new(model, *self, usage, [None, None])
            },
        }
    }
}

impl<'a> RepresentationRelationship<'a> {
    pub fn operator(self) -> Option<Value<'a>> {
        self.get(attribute!(
            representation_relationship_with_transformation.transformation_operator
        ))
    }

    /// The item_defined_transformation instances of an association.
    pub fn associations(self) -> impl Iterator<Item = Instance<'a>> {
        let set = self.operator().filter(is_set);
        set.into_iter().flat_map(Value::members).filter_map(move |member| self.resolve(member))
    }

    /// The placement that the relationship gives. `source` is the link that uses it, or the relationship
    /// itself.
    pub fn placement(
        self,
        model: &'a Model,
        source: Instance<'a>,
        usage: Option<Relationship<'a>>,
    ) -> Placement<'a> {
        let [first, second] = self.ends();
        let parts = parts_placed(source, usage);
        let is_reversed = usage.is_some()
            && agreement(model, parts, [second, first]) > agreement(model, parts, [first, second]);
        let ends = if is_reversed { [second, first] } else { [first, second] };
        let mut placement = Placement { is_reversed, ..Placement::new(model, source, usage, ends) };

        match self.operator() {
            // A set relates items pair by pair, and places nothing.
            Some(operator) if is_set(&operator) => placement.kind = LinkKind::Association,
            Some(operator) => {
                placement.operator = self.resolve(operator);
                match placement.operator {
                    Some(operator) if operator.is_a(entity!(item_defined_transformation)) => {
                        placement.set_item_defined(operator)
                    }
                    Some(operator) => placement.set_explicit(operator),
                    None => {}
                }
            }
            None => {
                let [inner, outer] = ends.map(|end| end?.context());
                placement.kind = LinkKind::Relationship;
                placement.transformation =
                    (inner.is_some() && inner == outer).then_some(DAffine3::IDENTITY);
            }
        }
        placement
    }
}

/// Whether a transformation operator is a set of item pairs, which makes an association.
pub fn is_set(operator: &Value) -> bool {
    matches!(operator, Value::Typed(..) | Value::List(_))
}

/// A score of how well the product structure agrees that `inner` is the component's shape and `outer`
/// the assembly's.
fn agreement(
    model: &Model,
    [component, assembly]: [Option<Definition>; 2],
    [inner, outer]: [Option<Representation>; 2],
) -> u8 {
    let score = |pair: Option<(Representation, Definition)>| {
        pair.map_or(0, |(shape, owner)| model.shape_attachment(shape, owner) as u8)
    };
    score(inner.zip(component)) + score(outer.zip(assembly))
}

impl<'a> MappedItem<'a> {
    fn map(self) -> Option<Instance<'a>> {
        self.follow(attribute!(mapped_item.mapping_source))
    }

    /// The representation that this item maps.
    pub fn mapped(self) -> Option<Representation<'a>> {
        self.map()?.follow(attribute!(representation_map.mapped_representation))
    }

    /// The representations that list this mapped item.
    pub fn parents(self) -> impl Iterator<Item = Representation<'a>> {
        Item::wrap(*self).representations()
    }

    /// The usage whose shape lists this item.
    pub fn usage(self) -> Option<Relationship<'a>> {
        self.parents()
            .flat_map(Representation::properties)
            .filter(|property| property.is_shape())
            .find_map(|shape| shape.owner()?.cast())
    }

    /// The placement that the item gives. Its target is read in the context of `parent`.
    pub fn placement(
        self,
        model: &'a Model,
        usage: Option<Relationship<'a>>,
        parent: Option<Representation<'a>>,
    ) -> Placement<'a> {
        let mut placement = Placement::new(model, *self, usage, [self.mapped(), parent]);
        placement.operator = self.map();
        let origin =
            self.map().and_then(|map| map.follow(attribute!(representation_map.mapping_origin)));
        placement.set_items([origin, self.follow(attribute!(mapped_item.mapping_target))]);
        placement
    }
}
