//! Turns occurrences into nodes, and says which of them cannot be shown as the file means them.

use foldhash::{HashMap, HashSet};
use glam::DAffine3;
use steplens_base::{Message, limits, message};
use steplens_model::{
    dictionary::entity,
    entities::{product::Definition, structure::Usage},
    population::{Instance, Row},
    wording::{Words, truncated},
};

use super::{
    Contents, Layout, Node,
    contents::{check_unit, is_usable, report_unused},
};
use crate::{
    body::{BodySource, HeldBody},
    export::{
        curves::has_curves,
        omission::{OmissionLog, short_name},
    },
    measure::Measurements,
    occurrences::{Occurrence, OccurrenceTree},
};

pub struct Builder<'a, 'b> {
    words: Words<'a>,
    tree: &'b OccurrenceTree<'a>,
    log: &'b mut OmissionLog,
    layout: Layout<'a>,
    /// For each occurrence, the first that paints bodies as it does.
    first_of_style: Vec<u32>,
    /// For a content and such a first occurrence: the index of its list of bodies, and an occurrence
    /// that has the list.
    lists: HashMap<(Row, u32), (usize, u32)>,
    /// The bodies of all the nodes so far.
    copies: usize,
    is_truncated: bool,
}

impl<'a, 'b> Builder<'a, 'b> {
    pub fn new(words: Words<'a>, tree: &'b OccurrenceTree<'a>, log: &'b mut OmissionLog) -> Self {
        let mut first = HashMap::default();
        let styles = tree.occurrences.iter().map(Occurrence::style).zip(0..);
        Self {
            words,
            tree,
            log,
            layout: Layout { nodes: Vec::new(), contents: Contents::default(), unused: Vec::new() },
            first_of_style: styles.map(|(style, at)| *first.entry(style).or_insert(at)).collect(),
            lists: HashMap::default(),
            copies: 0,
            is_truncated: false,
        }
    }

    pub fn add_model(&mut self) {
        let tree = self.tree;
        for root in tree.occurrences.iter().filter(|it| it.parent.is_none()) {
            // Documents and stock are roots too, and have nothing to show.
            let has_file = || self.part_of(root).and_then(Definition::external_file).is_some();
            if root.subtree.len() > 1 || !tree.shapes(root).is_empty() || has_file() {
                self.add_subtree(root);
            }
        }
        self.is_truncated |= tree.omissions.is_truncated;
        if !self.is_truncated {
            self.add_solids_outside_tree();
        }
    }

    pub fn add_part(&mut self, part: Definition<'a>) -> Result<(), Message> {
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

    pub fn finish(mut self) -> Layout<'a> {
        if self.is_truncated {
            self.log.add(message!(
                "too-many-occurrences",
                occurrences = limits::SCENE_OCCURRENCES,
                bodies = limits::EXPORTED_BODIES
            ));
        }
        self.add_curves();
        self.report_components();
        self.layout
    }

    fn part_of(&self, occurrence: &Occurrence<'a>) -> Option<Definition<'a>> {
        let (model, content) = (self.words.model, self.words.model.at(occurrence.content));
        let used = || model.structure().as_usage(occurrence.via)?.component();
        content.cast().or_else(used).or_else(|| model.shape_owner(content.cast()?))
    }

    fn add_subtree(&mut self, root: &Occurrence<'a>) {
        let (tree, model, to_root) = (self.tree, self.words.model, root.world.inverse());
        let (mut node_of, mut next) = (HashMap::default(), root.subtree.start);
        while next < root.subtree.end && !self.is_truncated {
            let occurrence = &tree.occurrences[next as usize];
            let world = to_root * occurrence.world;
            if !is_usable(world) {
                self.log.add_for(occurrence.via, message!("degenerate-placement"));
                next = occurrence.subtree.end;
                continue;
            }
            let parent = occurrence.parent.and_then(|it| node_of.get(&it).copied());
            let node = Node {
                parent,
                world,
                content: model.at(occurrence.content),
                part: self.part_of(occurrence),
                usage: parent.and_then(|_| model.structure().as_usage(occurrence.via)),
                list: self.list_of(next),
            };
            node_of.insert(next, self.layout.nodes.len());
            self.add_node(node);
            next += 1;
        }
    }

    fn list_of(&mut self, index: u32) -> usize {
        let (occurrence, contents) =
            (&self.tree.occurrences[index as usize], &mut self.layout.contents);
        let style = self.first_of_style[index as usize];
        let (list, _) = *self.lists.entry((occurrence.content, style)).or_insert_with(|| {
            let bodies = contents.bodies(self.words, self.tree.shapes(occurrence), style, self.log);
            (contents.add_list(bodies), index)
        });
        list
    }

    fn add_node(&mut self, node: Node<'a>) {
        self.copies += self.layout.bodies(&node).len();
        self.is_truncated |= self.copies > limits::EXPORTED_BODIES;
        if !self.is_truncated {
            self.layout.nodes.push(node);
        }
    }

    /// Solids that the assembly does not show are mostly a feature's volume or another state of a part, and
    /// would spoil its shape. So they become roots only if it shows no body at all.
    fn add_solids_outside_tree(&mut self) {
        let (model, world) = (self.words.model, DAffine3::IDENTITY);
        let shown = HashSet::from_iter(self.layout.contents.sources.iter().map(|it| it.record()));
        let solids = [entity!(manifold_solid_brep), entity!(tessellated_solid)];
        // Finding the sources walks the whole assembly again, and few files need it.
        if solids.into_iter().flat_map(|kind| model.all_of(kind)).all(|it| shown.contains(&it)) {
            return;
        }
        let is_missing = |it: &BodySource<'a>| it.is_solid() && !shown.contains(&it.item);
        for source in Measurements::sources(model).into_iter().filter(is_missing) {
            let held = HeldBody { source, frame: world, holders: Vec::new() };
            let copy = self.layout.contents.body(model, held, None);
            check_unit(model, source.representation, self.log);
            let owner = model.shape_owner(source.representation);
            if shown.is_empty() && owner.is_none() {
                let (content, list) = (source.item, self.layout.contents.add_list(vec![copy]));
                self.add_node(Node { parent: None, world, content, part: None, usage: None, list });
                continue;
            }
            self.layout.unused.push(copy);
            match owner {
                Some(_) => report_unused(self.words, source, self.log),
                None => self.log.add_for(source.item, message!("solid-without-product")),
            }
        }
    }

    /// Gives its curves to each shape that has no faces in or below it. Beside faces they are sketches and
    /// axes.
    fn add_curves(&mut self) {
        let (model, tree) = (self.words.model, self.tree);
        let nodes = self.layout.nodes.iter().zip(self.layout.holding_bodies());
        let with_faces = HashSet::from_iter(nodes.filter(|it| it.1).map(|(node, _)| node.list));
        let mut lists = Vec::from_iter(self.lists.values().copied());
        lists.sort_unstable();
        let mut is_any_left_out = false;
        for (list, index) in lists {
            let shapes = tree.shapes(&tree.occurrences[index as usize]).iter().copied();
            let mut shapes = shapes.filter(|&shape| has_curves(shape));
            if with_faces.contains(&list) {
                is_any_left_out = is_any_left_out || shapes.next().is_some();
                continue;
            }
            for shape in shapes {
                check_unit(model, shape, self.log);
                let contents = &mut self.layout.contents;
                let copy = contents.curves(model, shape, self.first_of_style[index as usize]);
                contents.lists[list].push(copy);
            }
        }
        if is_any_left_out {
            self.log.add(message!("curves-beside-faces"));
        }
    }

    fn report_components(&mut self) {
        let mut seen = HashSet::default();
        for (node, has_shape) in self.layout.nodes.iter().zip(self.layout.holding_bodies()) {
            let Node { content, usage, .. } = *node;
            if let Some(part) = content.cast::<Definition>()
                && seen.insert(usage.map_or(content, |usage| *usage))
                && let Some((record, message)) = self.flaw(part, usage, has_shape)
            {
                self.log.add_for(record, message.with("name", short_name(self.words, content)));
            }
        }
    }

    /// What keeps an occurrence of `part` from being shown as the file means it, and the record to blame.
    fn flaw(
        &self,
        part: Definition<'a>,
        usage: Option<Usage<'a>>,
        has_shape: bool,
    ) -> Option<(Instance<'a>, Message)> {
        let model = self.words.model;
        if has_shape {
            let usage = usage?;
            let is_placed = || usage.placement(model).is_some_and(|it| it.transformation.is_some());
            return match usage.relationship().amount(model).pieces() {
                _ if self.tree.omissions.has_unplaced && !is_placed() => {
                    Some((*usage, message!("component-at-origin")))
                }
                Some(count @ 2.0..) => Some((*usage, message!("one-of-many", count = count))),
                _ => None,
            };
        }
        match part.external_file() {
            _ if model.structure().is_assembly(part) => None,
            Some((file, _)) => {
                Some((*part, message!("shape-in-other-file", file = truncated(&file))))
            }
            None => usage.map(|_| (*part, message!("component-without-shape"))),
        }
    }
}
