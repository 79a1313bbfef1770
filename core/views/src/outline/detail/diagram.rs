//! The instances that make up a link, and the attributes that join them (GOST R 77.304, figure 3).
//!
//! The component is always on the left and the assembly on the right, whichever the file names first.

use serde::{Deserialize, Serialize};
use steplens_base::{message, say};
use steplens_model::{
    Address,
    dictionary::{attribute, entity},
    entities::{
        bodies::Bodies,
        link::{End, Link, LinkKind, MappedItem, Placement},
        property::Property,
        representation::{Context, Representation, RepresentationRelationship},
    },
    population::Instance,
    wording::{joined, meaningful},
};

use crate::outline::{Icon, caption::Captions};

/// The diagram of a link, as tiers from the top down.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Diagram {
    pub tiers: Vec<Tier>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Tier {
    /// The wires from the tier above: one for each side, or one between two tiers that span both.
    pub wires: Vec<Wire>,
    /// A box for each side, or one that spans both. Each is its own block, and then those inside it.
    pub boxes: Vec<Vec<Block>>,
    /// In the tier of representations, whether the first is placed in the second.
    pub is_placing: Option<bool>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Wire {
    /// The attribute's name.
    pub label: String,
    /// A wire points from the instance that has the attribute to its value.
    pub points_up: bool,
    /// The attribute is missing, or is not the one that the standard has here.
    pub is_odd: bool,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Block {
    pub icon: Icon,
    pub role: String,
    pub name: String,
    pub note: String,
    pub warning: String,
    pub entity: String,
    /// The instance; `None` if the file lacks it.
    pub address: Option<Address>,
}

impl Diagram {
    pub(super) fn new<'a>(words: Captions<'a>, placement: &Placement<'a>) -> Self {
        let mut builder = DiagramBuilder { words, placement, tiers: Vec::new() };
        let mapped = placement.source.cast::<MappedItem>();
        builder.products();
        let wires = match mapped {
            Some(item) => builder.mapping(item),
            None => builder.relationship(),
        };
        if let Some(wires) = wires {
            builder.representations(wires, mapped.is_some());
            builder.contexts();
        }
        if let Some(top) = builder.tiers.first_mut() {
            top.wires.clear();
        }
        Self { tiers: builder.tiers }
    }
}

fn down(label: &str) -> Wire {
    Wire { label: label.to_owned(), points_up: false, is_odd: false }
}

fn up(label: &str) -> Wire {
    Wire { points_up: true, ..down(label) }
}

struct DiagramBuilder<'a, 'p> {
    words: Captions<'a>,
    placement: &'p Placement<'a>,
    tiers: Vec<Tier>,
}

impl<'a> DiagramBuilder<'a, '_> {
    fn add(&mut self, wires: Vec<Wire>, boxes: Vec<Vec<Block>>) {
        self.tiers.push(Tier { wires, boxes, is_placing: None });
    }

    /// A block that is labelled with its entity, or says that the instance is missing.
    fn block(&self, icon: Icon, role: String, instance: Option<Instance<'a>>) -> Block {
        let block = Block { icon, role, ..Block::default() };
        let Some(instance) = instance else {
            return Block { warning: say!(self.words, "diagram-missing"), ..block };
        };
        Block { entity: instance.layout().name.clone(), address: Some(instance.address()), ..block }
    }

    fn products(&mut self) {
        let (words, Placement { component, assembly, usage, .. }) = (self.words, self.placement);
        let Some(usage) = *usage else { return };
        let as_usage = usage.cast();
        let [inner, outer, role] = match as_usage {
            Some(_) => [say!(words, "component"), say!(words, "assembly"), say!(words, "usage")],
            None => [
                say!(words, "diagram-related"),
                say!(words, "diagram-relating"),
                say!(words, "relationship"),
            ],
        };
        let product = |end: &End<'a>, role| {
            let (name, note) = end.definition.map(|it| words.part(it)).unwrap_or_default();
            let icon = words.part_caption(end.definition).icon;
            vec![Block { name, note, ..self.block(icon, role, end.definition.map(|it| *it)) }]
        };
        self.add(Vec::new(), vec![product(component, inner), product(assembly, outer)]);
        let name = as_usage.map(|usage| words.usage_name(usage)).or(meaningful(usage.name()));
        let block = self.block(Icon::Part, role, Some(*usage));
        let block = Block { name: name.unwrap_or_default(), ..block };
        let to_part =
            if self.placement.is_of_sub_element() { "related → sub_element" } else { "related" };
        self.add(vec![up(to_part), up("relating")], vec![vec![block]]);
    }

    fn usage_shape(&mut self, shape: Option<Instance<'a>>) {
        let block = self.block(Icon::Shape, say!(self.words, "diagram-usage-shape"), shape);
        self.add(vec![up("definition")], vec![vec![block]]);
    }

    /// Returns the wires to the representations, unless there is nothing for them to come from.
    fn relationship(&mut self) -> Option<Vec<Wire>> {
        let (words, placement) = (self.words, self.placement);
        let mut relationship = placement.source.cast::<RepresentationRelationship>();
        if let Some(link) = placement.source.cast::<Link>() {
            relationship = link.relationship();
            let shape = link.follow(attribute!(
                context_dependent_shape_representation.represented_product_relation
            ));
            if placement.usage.is_none() && shape.is_some() {
                let name = link.usage().map(|owner| words.name(owner)).unwrap_or_default();
                let owner = self.block(Icon::Part, say!(words, "shape-of"), link.usage());
                self.add(Vec::new(), vec![vec![Block { name, ..owner }]]);
            }
            self.usage_shape(shape);
            let block = self.block(Icon::Link, say!(words, "link"), Some(*link));
            self.add(vec![up("represented_product_relation")], vec![vec![block]]);
        }

        let role = say!(words, "diagram-relationship");
        let mut boxes = vec![self.block(Icon::Link, role, relationship.map(|it| *it))];
        if let Some(relationship) = relationship {
            boxes[0].name = words.link_kind(placement);
            boxes[0].note =
                words.counted(message!("diagram-pairs"), relationship.associations().count());
            if placement.kind == LinkKind::Transformation {
                boxes.push(self.operator(say!(words, "transformation"), placement.operator));
            }
        }
        self.add(vec![down("representation_relation")], vec![boxes]);
        let ends = if placement.is_reversed { ["rep_2", "rep_1"] } else { ["rep_1", "rep_2"] };
        let wire = |label| Wire { is_odd: placement.is_reversed, ..down(label) };
        relationship.map(|_| ends.map(wire).into())
    }

    fn mapping(&mut self, item: MappedItem<'a>) -> Option<Vec<Wire>> {
        let (words, placement) = (self.words, self.placement);
        let shape = placement.usage.and_then(|usage| {
            Property::shapes_of(*usage).find(|it| it.representations().any(|it| it.lists(*item)))
        });
        let wire = match shape {
            Some(shape) => {
                self.usage_shape(Some(*shape));
                down("shape_definition_representation")
            }
            None => Wire { is_odd: true, ..up(&say!(words, "diagram-untied")) },
        };
        // Many items may share a map, so the motion is the item's.
        let block = self.operator(say!(words, "diagram-mapped-item"), Some(*item));
        let map = self.block(Icon::Link, say!(words, "diagram-map"), placement.operator);
        self.add(vec![wire], vec![vec![block, map]]);
        Some(vec![down("mapped_representation"), up("items")])
    }

    fn operator(&self, role: String, operator: Option<Instance<'a>>) -> Block {
        let mut block = self.block(Icon::Link, role, operator);
        match self.words.placement_motion(self.placement) {
            Some(motion) => block.name = motion,
            None if operator.is_some() => block.warning = say!(self.words, "diagram-unreadable"),
            None => {}
        }
        block
    }

    fn representations(&mut self, wires: Vec<Wire>, is_mapping: bool) {
        let placement = self.placement;
        let is_item_defined =
            placement.operator.is_some_and(|it| it.is_a(entity!(item_defined_transformation)));
        let frames = if is_mapping {
            Some(["mapping_origin", "mapping_target"])
        } else if placement.is_reversed == placement.has_swapped_items {
            is_item_defined.then_some(["transform_item_1", "transform_item_2"])
        } else {
            Some(["transform_item_2", "transform_item_1"])
        };
        let side = |(index, end): (usize, End<'a>)| {
            let frame = frames.map(|attributes| self.frame(attributes[index], end));
            [self.representation(end.representation)].into_iter().chain(frame).collect()
        };
        let boxes = [placement.component, placement.assembly].into_iter().enumerate().map(side);
        let is_placing = Some(placement.transformation.is_some());
        self.tiers.push(Tier { wires, boxes: boxes.collect(), is_placing });
    }

    fn representation(&self, representation: Option<Representation<'a>>) -> Block {
        let words = self.words;
        let role = say!(words, "representation");
        let block = self.block(Icon::Representation, role, representation.map(|it| *it));
        let Some(representation) = representation else { return block };
        let of_part = || Some(words.part(words.model.shape_owner(representation)?).0);
        let uncertainty = representation.uncertainties().map(|it| words.uncertainty(it)).take(1);
        let geometry = words.geometry(&Bodies::of_representation(representation));
        Block {
            name: words.own_name(*representation).or_else(of_part).unwrap_or_default(),
            note: joined([geometry].into_iter().chain(uncertainty), " · "),
            ..block
        }
    }

    fn frame(&self, attribute: &str, end: End<'a>) -> Block {
        let words = self.words;
        let mut block = self.block(Icon::Shape, say!(words, "frame"), end.item);
        block.note = attribute.to_owned();
        match end.frame {
            Some(frame) => {
                block.name = say!(words, "origin-at", vector = words.vector(frame.translation));
                if self.placement.has_swapped_items {
                    block.warning = say!(words, "diagram-swapped");
                }
            }
            None if end.item.is_some() => block.warning = say!(words, "diagram-unreadable"),
            None => {}
        }
        block
    }

    fn contexts(&mut self) {
        let (words, Placement { component, assembly, .. }) = (self.words, self.placement);
        let contexts = [component, assembly].map(|end| end.representation?.context());
        let block = |role, context: Option<Context<'a>>| {
            let block = self.block(Icon::Context, role, context.map(|it| *it));
            let Some(context) = context else { return vec![block] };
            let lacks_unit =
                context.dimension().is_some() && context.length_unit(words.model).is_none();
            vec![Block {
                name: words.context(context),
                note: words.own_name(*context).unwrap_or_default(),
                warning: if lacks_unit { say!(words, "diagram-no-unit") } else { String::new() },
                ..block
            }]
        };
        let boxes = match contexts {
            [Some(_), _] if contexts[0] == contexts[1] => {
                vec![block(say!(words, "diagram-shared-context"), contexts[0])]
            }
            _ => contexts.map(|context| block(say!(words, "context"), context)).into(),
        };
        self.add(vec![down("context_of_items"); 2], boxes);
    }
}
