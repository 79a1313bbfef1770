//! Where each body of an export goes: the tree of nodes, and what each node holds.

use foldhash::{HashMap, HashSet};
use glam::DAffine3;
use steplens_base::{Message, limits, message};
use steplens_brep::Colour;
use steplens_model::{
    dictionary::entity,
    entities::{product::Definition, representation::Representation, structure::Usage},
    population::{Instance, Row},
    wording::{Words, truncated},
};

use super::{
    curves::has_curves,
    omission::{Omission, short_name},
};
use crate::{
    body::{BodySource, HeldBodies, HeldBody},
    measure::Measurements,
    occurrences::{Occurrence, OccurrenceTree},
    style::Paint,
    walker::millimetres,
};

/// The range of a placement's scale, and its greatest shift in millimetres. Single precision holds
/// what lies within them.
const SCALES: std::ops::Range<f64> = 1e-9..1e9;
const MAX_SHIFT: f64 = 1e15;

#[derive(Default)]
pub struct Layout<'a> {
    /// Depth first, so a node comes after its parent.
    pub nodes: Vec<Node<'a>>,
    /// What is to be meshed, each once.
    pub sources: Vec<Source<'a>>,
    pub styles: Vec<Styled<'a>>,
    /// Lists of bodies, which the nodes of one part share.
    contents: Vec<Vec<BodyCopy>>,
    /// The entries of `styles` that no node shows, such as a gasket as made where only its squeezed
    /// shape is used.
    pub unused: Vec<usize>,
}

/// An occurrence of a part or of a shape.
pub struct Node<'a> {
    pub parent: Option<usize>,
    pub world: DAffine3,
    /// The definition or the representation that it shows.
    pub content: Instance<'a>,
    pub part: Option<Definition<'a>>,
    pub usage: Option<Usage<'a>>,
    pub tint: Tint,
    /// An index into the layout's `contents`.
    bodies: usize,
}

/// The colours that an occurrence gives to its bodies.
#[derive(Clone, Copy, Default)]
pub struct Tint {
    default: Colour,
    replacement: Colour,
}

#[derive(Clone, Copy)]
pub enum Source<'a> {
    Body(BodySource<'a>),
    /// The curves and points of a shape that has no faces.
    Curves(Representation<'a>),
}

/// A source with the colours of one way in which it is held.
pub struct Styled<'a> {
    /// An index into the layout's `sources`.
    pub source: usize,
    /// `None` for curves.
    pub held: Option<HeldBody<'a>>,
}

/// A body within its node.
#[derive(Clone, Copy)]
pub struct BodyCopy {
    /// An index into the layout's `styles`.
    pub style: usize,
    pub frame: DAffine3,
}

impl Tint {
    pub fn apply(self, paint: Paint) -> Paint {
        Paint { colour: self.replacement.or(paint.colour).or(self.default), ..paint }
    }
}

impl<'a> Source<'a> {
    pub fn record(self) -> Instance<'a> {
        match self {
            Self::Body(body) => body.item,
            Self::Curves(shape) => *shape,
        }
    }

    /// The part that has it, or else its representation.
    pub fn owner(self, words: Words<'a>) -> Instance<'a> {
        let (Self::Body(BodySource { representation, .. }) | Self::Curves(representation)) = self;
        words.model.shape_owner(representation).map_or(*representation, |part| *part)
    }
}

impl<'a> Layout<'a> {
    /// The layout of the whole model, or of `part` in its own coordinates.
    pub fn new(
        words: Words<'a>,
        part: Option<Definition<'a>>,
    ) -> Result<(Self, Vec<Omission>), Message> {
        let (mut tree, mut budget) = (OccurrenceTree::new(words.model), usize::MAX);
        tree.advance(&mut budget);
        let mut builder = Builder::new(words, &tree);
        match part {
            Some(part) => builder.add_part(part)?,
            None => builder.add_model(),
        }
        Ok(builder.finish())
    }

    pub fn bodies(&self, node: &Node) -> &[BodyCopy] {
        &self.contents[node.bodies]
    }
}

fn is_usable(placement: DAffine3) -> bool {
    SCALES.contains(&placement.matrix3.determinant().abs().cbrt())
        && placement.translation.length() < MAX_SHIFT
}

struct Builder<'a, 'b> {
    words: Words<'a>,
    tree: &'b OccurrenceTree<'a>,
    layout: Layout<'a>,
    omissions: Vec<Omission>,
    /// The key and the record of each omission, since a part may occur many times.
    reported: HashSet<(&'static str, Row)>,
    /// Indices into the layout's lists. An item that is listed in two units has two meshes.
    source_of: HashMap<(Row, u64), usize>,
    style_of: HashMap<(usize, Paint), usize>,
    bodies_of: HashMap<Row, usize>,
    /// The shapes of each entry of the layout's `contents`.
    shapes: Vec<Vec<Representation<'a>>>,
    copies: usize,
    is_truncated: bool,
}

impl<'a, 'b> Builder<'a, 'b> {
    fn new(words: Words<'a>, tree: &'b OccurrenceTree<'a>) -> Self {
        Self {
            words,
            tree,
            layout: Layout::default(),
            omissions: Vec::new(),
            reported: HashSet::default(),
            source_of: HashMap::default(),
            style_of: HashMap::default(),
            bodies_of: HashMap::default(),
            shapes: Vec::new(),
            copies: 0,
            is_truncated: false,
        }
    }

    fn add_model(&mut self) {
        let tree = self.tree;
        for root in tree.occurrences.iter().filter(|it| it.parent.is_none()) {
            // Documents and stock are roots too, and have nothing to show.
            if root.subtree.len() > 1 || !tree.shapes(root).is_empty() {
                self.add_subtree(root);
            }
        }
        self.is_truncated |= tree.omissions.is_truncated;
        if !self.is_truncated {
            self.add_solids_outside_tree();
        }
    }

    fn add_part(&mut self, part: Definition<'a>) -> Result<(), Message> {
        let tree = self.tree;
        let usable = || tree.occurrences.iter().filter(|it| is_usable(it.world));
        let root = (usable().find(|it| it.content == part.row()))
            .or_else(|| usable().find(|it| self.part_of(it) == Some(part)))
            .ok_or_else(|| message!("part-not-reached", name = short_name(self.words, *part)))?;
        self.add_subtree(root);
        self.is_truncated |=
            tree.omissions.is_truncated && root.subtree.end as usize == tree.occurrences.len();
        Ok(())
    }

    fn part_of(&self, occurrence: &Occurrence<'a>) -> Option<Definition<'a>> {
        let (model, content) = (self.words.model, self.words.model.at(occurrence.content));
        let used = || model.structure().as_usage(occurrence.via)?.component();
        content.cast().or_else(used).or_else(|| model.shape_owner(content.cast()?))
    }

    fn add_subtree(&mut self, root: &Occurrence<'a>) {
        let (tree, model, to_root) = (self.tree, self.words.model, root.world.inverse());
        let mut node_of = HashMap::default();
        let mut next = root.subtree.start;
        while next < root.subtree.end && !self.is_truncated {
            let occurrence = &tree.occurrences[next as usize];
            let world = to_root * occurrence.world;
            if !is_usable(world) {
                self.report(occurrence.via, message!("degenerate-placement"));
                next = occurrence.subtree.end;
                continue;
            }
            let parent = occurrence.parent.and_then(|it| node_of.get(&it).copied());
            let content = model.at(occurrence.content);
            let node = Node {
                parent,
                world,
                content,
                part: self.part_of(occurrence),
                usage: parent.and_then(|_| model.structure().as_usage(occurrence.via)),
                tint: Tint {
                    default: occurrence.default_colour,
                    replacement: occurrence.override_colour,
                },
                bodies: self.bodies(content, tree.shapes(occurrence)),
            };
            node_of.insert(next, self.layout.nodes.len());
            self.add_node(node);
            next += 1;
        }
    }

    fn add_node(&mut self, node: Node<'a>) {
        self.copies += self.layout.bodies(&node).len();
        self.is_truncated |= self.copies > limits::EXPORTED_BODIES;
        if !self.is_truncated {
            self.layout.nodes.push(node);
        }
    }

    /// A solid that no product holds becomes a root. One of a part is only kept as a mesh.
    fn add_solids_outside_tree(&mut self) {
        let model = self.words.model;
        let shown: HashSet<Row> = self.layout.sources.iter().map(|it| it.record().row()).collect();
        let is_solid = |item: Instance| {
            item.is_a(entity!(manifold_solid_brep)) || item.is_a(entity!(tessellated_solid))
        };
        for source in Measurements::sources(model) {
            if shown.contains(&source.item.row()) || !is_solid(source.item) {
                continue;
            }
            let frame = DAffine3::IDENTITY;
            let copy = self.copy(HeldBody { source, frame, holders: Vec::new() });
            if let Some(part) = model.shape_owner(source.representation) {
                let name = short_name(self.words, *part);
                self.report(source.item, message!("unused-solid", name = name));
                self.layout.unused.push(copy.style);
                continue;
            }
            self.report(source.item, message!("solid-without-product"));
            let bodies = self.add_contents(vec![copy], &[]);
            let (content, tint) = (*source.representation, Tint::default());
            let (parent, part, usage) = (None, None, None);
            self.add_node(Node { parent, world: frame, content, part, usage, tint, bodies });
        }
    }

    /// The index of the list of the bodies in `shapes`, which together are the shape of `content`.
    fn bodies(&mut self, content: Instance<'a>, shapes: &[Representation<'a>]) -> usize {
        if let Some(&known) = self.bodies_of.get(&content.row()) {
            return known;
        }
        let (model, mut copies, mut seen) = (self.words.model, Vec::new(), HashSet::default());
        for &shape in shapes {
            let HeldBodies { bodies, unread, is_truncated } = HeldBodies::of(model, shape);
            for item in unread {
                self.report(item, message!("unread-item", entity = self.words.entity(item)));
            }
            if is_truncated {
                self.report(*shape, message!("too-many-replicas", limit = limits::SHAPE_REPLICAS));
            }
            if !bodies.is_empty() && !self.has_unit(shape) {
                self.report(*shape, message!("shape-without-unit"));
            }
            for held in bodies {
                let place = held.frame.to_cols_array().map(f64::to_bits);
                if !is_usable(held.frame) {
                    self.report(held.source.item, message!("degenerate-placement"));
                } else if seen.insert((held.source.item.row(), place)) {
                    copies.push(self.copy(held));
                }
            }
        }
        let index = self.add_contents(copies, shapes);
        self.bodies_of.insert(content.row(), index);
        index
    }

    fn add_contents(&mut self, copies: Vec<BodyCopy>, shapes: &[Representation<'a>]) -> usize {
        self.shapes.push(shapes.to_vec());
        self.layout.contents.push(copies);
        self.layout.contents.len() - 1
    }

    fn has_unit(&self, shape: Representation<'a>) -> bool {
        let model = self.words.model;
        let of_owner = model.shape_owner(shape).into_iter().flat_map(Definition::shapes);
        [shape].into_iter().chain(of_owner).any(|it| it.millimetres(model).is_some())
    }

    fn copy(&mut self, held: HeldBody<'a>) -> BodyCopy {
        let (BodySource { item, representation }, frame) = (held.source, held.frame);
        let outer = [*representation].into_iter().chain(held.holders.iter().copied());
        let paint = outer.fold(Paint::default(), Paint::within);
        let unit = millimetres(self.words.model, representation).to_bits();
        let source = Source::Body(held.source);
        BodyCopy { style: self.style((item.row(), unit), source, paint, Some(held)), frame }
    }

    fn style(
        &mut self,
        key: (Row, u64),
        source: Source<'a>,
        inherited: Paint,
        held: Option<HeldBody<'a>>,
    ) -> usize {
        let Layout { sources, styles, .. } = &mut self.layout;
        let source = *self.source_of.entry(key).or_insert_with(|| {
            sources.push(source);
            sources.len() - 1
        });
        *self.style_of.entry((source, inherited)).or_insert_with(|| {
            styles.push(Styled { source, held });
            styles.len() - 1
        })
    }

    /// Gives its curves to each shape that has no faces in or below it. Beside faces they are sketches and
    /// axes.
    fn add_curves(&mut self) {
        let is_beside_faces = self.below_or_in(|layout, node| !layout.bodies(node).is_empty());
        let mut is_wanted = vec![None; self.shapes.len()];
        for (node, is_beside_faces) in self.layout.nodes.iter().zip(is_beside_faces) {
            *is_wanted[node.bodies].get_or_insert(true) &= !is_beside_faces;
        }
        let mut is_any_left_out = false;
        for (index, shapes) in std::mem::take(&mut self.shapes).into_iter().enumerate() {
            let mut shapes = shapes.into_iter().filter(|&shape| has_curves(shape));
            if is_wanted[index] == Some(false) {
                is_any_left_out = is_any_left_out || shapes.next().is_some();
                continue;
            }
            for shape in shapes {
                let style =
                    self.style((shape.row(), 0), Source::Curves(shape), Paint::default(), None);
                self.layout.contents[index].push(BodyCopy { style, frame: DAffine3::IDENTITY });
            }
        }
        if is_any_left_out {
            self.omissions.push(Omission::new(self.words, message!("curves-beside-faces")));
        }
    }

    /// For each node, whether `holds` is true of it or of a node below it.
    fn below_or_in(&self, holds: impl Fn(&Layout, &Node) -> bool) -> Vec<bool> {
        let nodes = &self.layout.nodes;
        let mut found = Vec::from_iter(nodes.iter().map(|node| holds(&self.layout, node)));
        for (index, node) in nodes.iter().enumerate().rev() {
            if let Some(parent) = node.parent {
                found[parent] |= found[index];
            }
        }
        found
    }

    /// Reports the components that have no shape, and those with a shape that have no place.
    fn report_components(&mut self) {
        let (words, model) = (self.words, self.words.model);
        let has_shape = self.below_or_in(|layout, node| !layout.bodies(node).is_empty());
        let mut seen = HashSet::default();
        for (index, has_shape) in has_shape.into_iter().enumerate() {
            let Node { content, usage, .. } = self.layout.nodes[index];
            let Some(part) = content.cast::<Definition>() else { continue };
            if !seen.insert(usage.map_or(content, |usage| *usage)) {
                continue;
            }
            let name = || short_name(words, content);
            if let Some(usage) = usage.filter(|_| has_shape && self.tree.omissions.has_unplaced) {
                if usage.placement(model).and_then(|it| it.transformation).is_none() {
                    self.report(*usage, message!("component-at-origin", name = name()));
                }
            } else if !has_shape && !model.structure().is_assembly(part) {
                let message = match part.external_file() {
                    Some((file, _)) => message!("shape-in-other-file", file = truncated(&file)),
                    None if usage.is_some() => message!("component-without-shape"),
                    None => continue,
                };
                self.report(content, message.with("name", name()));
            }
        }
    }

    fn report(&mut self, record: Instance, message: Message) {
        if self.reported.insert((message.key, record.row())) {
            self.omissions.push(Omission::of(self.words, record, message));
        }
    }

    fn finish(mut self) -> (Layout<'a>, Vec<Omission>) {
        self.add_curves();
        self.report_components();
        if self.is_truncated {
            let message = message!(
                "too-many-occurrences",
                occurrences = limits::SCENE_OCCURRENCES,
                bodies = limits::EXPORTED_BODIES
            );
            self.omissions.insert(0, Omission::new(self.words, message));
        }
        (self.layout, self.omissions)
    }
}
