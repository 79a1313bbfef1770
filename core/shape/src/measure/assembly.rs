//! The parts and shapes of a model as a graph, each once however often it is placed.

use foldhash::{HashMap, HashSet};
use glam::DAffine3;
use steplens_model::{
    Address, Model,
    dictionary::{attribute, entity},
    entities::{product::Definition, representation::Representation, specified::Descent},
    population::{Instance, Row, View},
};

use super::Caveat;
use crate::{
    body::{BodySource, HeldBodies},
    geometry::stated_millimetres,
    prototype::{OwnShapes, Prototype},
};

pub struct Assembly<'a> {
    pub bodies: Vec<OwnedBody<'a>>,
    /// Each node comes after those that it places.
    pub nodes: Vec<Node>,
}

pub struct OwnedBody<'a> {
    pub source: BodySource<'a>,
    /// The first part that was found to have it.
    pub definition: Option<Address>,
}

/// A part, or a shape that is placed in one.
pub struct Node {
    /// The part; `None` for a shape, and for one occurrence in which a link moves something.
    pub definition: Option<Address>,
    /// Indices of the assembly's bodies, each with its place.
    pub bodies: Vec<(usize, DAffine3)>,
    pub children: Vec<Placed>,
    /// What is known to be missing before anything is measured.
    pub caveats: Vec<Caveat>,
}

pub struct Placed {
    pub node: usize,
    /// `None` if the file does not say where it is.
    pub frame: Option<DAffine3>,
    /// The number of pieces that one usage stands for.
    pub count: f64,
    /// Whether it is a component of its own, and not a piece of the part's shape.
    pub is_component: bool,
}

/// A node whose children are being gathered.
struct Level<'a> {
    content: Instance<'a>,
    /// The part that it is, or whose shape it is in.
    owner: Option<Address>,
    prototype: Prototype<'a>,
    /// Unless this is empty, a link moves something below this one occurrence, whose node is then its own.
    descent: Descent<'a>,
    children: Vec<Placed>,
    next_child: usize,
    has_cycle: bool,
}

struct Builder<'a> {
    model: &'a Model,
    assembly: Assembly<'a>,
    body_of: HashMap<Row, usize>,
    /// The index of each node; `None` while the walk is inside it.
    node_of: HashMap<Row, Option<usize>>,
    /// The representations whose bodies have been listed.
    read: HashSet<Row>,
    own_shapes: OwnShapes,
}

impl<'a> Assembly<'a> {
    pub fn new(model: &'a Model) -> Self {
        let (body_of, node_of, read, own_shapes) = Default::default();
        let assembly = Self { bodies: Vec::new(), nodes: Vec::new() };
        let mut builder = Builder { model, assembly, body_of, node_of, read, own_shapes };
        for part in model.all::<Definition>() {
            builder.add(part.original());
        }
        // A solid that no part has is still measured. So is a sheet, if no part has a shape at all.
        let takes_sheets = builder.assembly.bodies.is_empty();
        for shape in model.all_of(entity!(shape_representation)) {
            let held = builder
                .read
                .insert(shape.row())
                .then(|| HeldBodies::of(model, Representation::wrap(shape)));
            for body in held
                .iter()
                .flat_map(|it| &it.bodies)
                .filter(|it| takes_sheets || it.source.is_solid())
            {
                builder.body(body.source, None);
            }
        }
        builder.assembly
    }

    pub fn sources(&self) -> impl ExactSizeIterator<Item = BodySource<'a>> {
        self.bodies.iter().map(|body| body.source)
    }
}

impl<'a> Builder<'a> {
    /// Adds the node of a part, after all that it places.
    fn add(&mut self, part: Instance<'a>) {
        let mut path = Vec::from_iter(
            (!self.node_of.contains_key(&part.row()))
                .then(|| self.enter(part, None, Descent::default())),
        );
        let mut just_left = None;
        while let Some(level) = path.last_mut() {
            let Some(child) =
                level.prototype.child(self.model, level.next_child, &mut self.own_shapes)
            else {
                just_left = path.pop().map(|level| self.leave(level));
                continue;
            };
            let usage = self.model.structure().as_usage(child.via);
            let (child, below) = child.at(self.model, &level.descent);
            let shared =
                self.node_of.get(&child.content.row()).copied().filter(|_| below.is_empty());
            match just_left.take().map(Some).or(shared) {
                None => {
                    let owner =
                        usage.and_then(|it| it.component()).map(|it| it.address()).or(level.owner);
                    path.push(self.enter(child.content, owner, below));
                    continue;
                }
                Some(None) => level.has_cycle = true,
                Some(Some(node)) => {
                    let amount = usage.map(|it| it.relationship().amount(self.model));
                    let count = amount.and_then(|it| it.pieces()).unwrap_or(1.0);
                    let frame = child.transformation.filter(|it| it.is_finite() && count == 1.0);
                    level.children.push(Placed {
                        node,
                        frame,
                        count,
                        is_component: usage.is_some(),
                    });
                }
            }
            level.next_child += 1;
        }
    }

    fn enter(
        &mut self,
        content: Instance<'a>,
        owner: Option<Address>,
        descent: Descent<'a>,
    ) -> Level<'a> {
        if descent.is_empty() {
            self.node_of.insert(content.row(), None);
        }
        let of_shape = || self.model.shape_owner(content.cast()?).map(|it| it.address());
        let owner = content.cast::<Definition>().map(|it| it.address()).or_else(of_shape).or(owner);
        let prototype = Prototype::new(self.model, content);
        Level {
            content,
            owner,
            prototype,
            descent,
            children: Vec::new(),
            next_child: 0,
            has_cycle: false,
        }
    }

    /// Adds the node of a level, and returns its index.
    fn leave(&mut self, level: Level<'a>) -> usize {
        let is_shared = level.descent.is_empty();
        let definition =
            level.content.cast::<Definition>().filter(|_| is_shared).map(|it| it.address());
        let mut node =
            Node { definition, bodies: Vec::new(), children: level.children, caveats: Vec::new() };
        // Two representations of one part may list the same solid.
        let mut listed = HashSet::default();
        for &shape in &level.prototype.shapes {
            self.read.insert(shape.row());
            let held = HeldBodies::of(self.model, shape);
            let has_no_unit =
                !held.bodies.is_empty() && stated_millimetres(self.model, shape).is_none();
            // The flat outlines of AP210 count as solids of two dimensions.
            let is_flat = shape.context().and_then(|it| it.dimension()) == Some(2);
            let caveats = [
                (!held.unread.is_empty() && !is_flat, Caveat::UnreadSolid),
                (has_lost_item(shape), Caveat::LostItem),
                (held.is_truncated, Caveat::Truncated),
                (has_no_unit, Caveat::AssumedUnit),
            ];
            node.caveats
                .extend(caveats.into_iter().filter_map(|(holds, caveat)| holds.then_some(caveat)));
            for body in held.bodies {
                if listed
                    .insert((body.source.item.row(), body.frame.to_cols_array().map(f64::to_bits)))
                {
                    node.bodies.push((self.body(body.source, level.owner), body.frame));
                }
            }
        }
        node.caveats.extend(level.has_cycle.then_some(Caveat::Truncated));
        let index = self.assembly.nodes.len();
        self.node_of.extend(is_shared.then_some((level.content.row(), Some(index))));
        self.assembly.nodes.push(node);
        index
    }

    fn body(&mut self, source: BodySource<'a>, definition: Option<Address>) -> usize {
        *self.body_of.entry(source.item.row()).or_insert_with(|| {
            self.assembly.bodies.push(OwnedBody { source, definition });
            self.assembly.bodies.len() - 1
        })
    }
}

/// Whether a shape lists a record that is missing or damaged, which may have been a solid.
fn has_lost_item(shape: Representation) -> bool {
    let mut items =
        shape.members(attribute!(representation.items)).map(|it| shape.resolve::<Instance>(it));
    items.any(|item| item.is_none_or(|it| !it.record().is_instance()))
}
