//! What the 3D pane shows of a selection.

use std::ops::Range;

use foldhash::HashSet;
use glam::DAffine3;
use serde::{Deserialize, Serialize};
use steplens_base::{limits, order::Order};
use steplens_brep::ColumnMatrix;
use steplens_model::{
    Address, Model, Place,
    dictionary::entity,
    entities::{
        bodies::Bodies,
        link::Link,
        representation::{Context, Representation},
        structure::Relationship,
        transformation::frame,
    },
    population::{Instance, Row},
};

use crate::{
    body::HeldBodies,
    geometry::millimetres,
    occurrence_search::OccurrenceSearch,
    occurrences::{Occurrence, OccurrenceTree},
    piece::{Piece, shaded},
    selection::{ItemGroup, owner, placement_source, selected_items},
    walker::{BATCH_WORK, ShapeWalker},
};

/// The most frames that are labelled at once. More would hide one another.
const MAX_FRAMES: usize = 8;

/// The geometry of a selection. It is empty if the selection has no place in space.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Highlight {
    /// The occurrences that are selected or contain the selection, as sorted, disjoint ranges.
    pub occurrences: Vec<Range<u32>>,
    /// The faces of bodies that are selected within them. The scene has their triangles already.
    pub faces: Vec<Address>,
    /// All else that is selected within them: edges, points, and faces of no body.
    pub pieces: Vec<Piece>,
    /// The coordinate frames to draw. A link has the component's and then the assembly's.
    pub frames: Vec<Frame>,
    /// The occurrences that a link moves from its first frame to its second.
    pub moved: Option<Range<u32>>,
    /// The component's own shape, where a link's usage has another: a gasket before it is squeezed.
    pub free_shape: Option<Piece>,
    pub is_link: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub world: ColumnMatrix,
    pub role: Role,
    /// The instance number of the frame's item, if the file has one.
    pub number: Option<u64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// A link's frame in the component, before the link has moved it.
    Component,
    /// The component's frame after the link has moved it.
    Assembly,
    Item,
    /// The origin of a context.
    Origin,
}

impl Highlight {
    pub(super) fn new<'a>(
        model: &'a Model,
        tree: &OccurrenceTree<'a>,
        meshed_faces: &HashSet<Address>,
        place: &Place,
    ) -> Option<Self> {
        let instance = model.instance(place.address)?;
        let owner = owner(model, instance);
        let steps = place.path.iter().filter_map(|&step| model.instance(step));
        let higher = owner.and_then(Instance::cast).map(Relationship::path).unwrap_or_default();
        let mut path: Vec<Row> = steps.chain(higher.iter().copied()).map(Instance::row).collect();
        path.dedup();
        let search = OccurrenceSearch::new(model, tree, &path);

        let mut highlight = Self::default();
        let mut selected =
            higher.last().copied().or(owner).map_or(Vec::new(), |it| search.occurrences_of(it));
        if let Some(source) = placement_source(instance) {
            selected = highlight.add_link(&search, source).unwrap_or(selected);
        } else if let Some(context) = instance.cast::<Context>() {
            let mut shapes: Vec<Row> = context.representations().map(|it| it.row()).collect();
            shapes.order();
            selected = search.find(|it| {
                tree.shapes(it).iter().any(|it| shapes.binary_search(&it.row()).is_ok())
            });
            let origin = selected.first().map(|&index| search.world(index));
            highlight.frames.extend(origin.map(|world| Frame::new(world, Role::Origin, None)));
        } else if let Some(showing) =
            instance.cast().and_then(|shape| search.occurrences_showing(shape))
        {
            selected = showing;
        } else {
            let mut budget = limits::HIGHLIGHT_BATCHES * BATCH_WORK;
            let owners = std::mem::take(&mut selected);
            for ItemGroup { representation, items } in
                selected_items(model, instance).into_iter().take(limits::HIGHLIGHTED_SHAPES)
            {
                let occurrences =
                    search.occurrences_showing(representation).unwrap_or_else(|| owners.clone());
                highlight.add_items(
                    &search,
                    meshed_faces,
                    ItemGroup { representation, items },
                    &occurrences,
                    &mut budget,
                );
                selected.extend(occurrences);
            }
            if selected.is_empty() {
                selected = owners;
            }
        }
        selected.order();
        for index in selected {
            if highlight.occurrences.last().is_none_or(|last| last.end <= index) {
                highlight.occurrences.push(tree.occurrences[index as usize].subtree.clone());
            }
        }
        Some(highlight)
    }

    /// Adds the frames of a link, and returns the occurrences of its component.
    fn add_link<'a>(
        &mut self,
        search: &OccurrenceSearch<'a, '_>,
        source: Instance<'a>,
    ) -> Option<Vec<u32>> {
        let usage = source.cast().and_then(Link::usage);
        let placed = search.find(|it| it.source == Some(source.row()) || Some(it.via) == usage);
        let first = placed.first().map(|&index| &search.tree.occurrences[index as usize]);
        let placement = search.placement(source, first)?;
        self.is_link = true;
        self.moved =
            first.filter(|it| it.source == Some(source.row())).map(|it| it.subtree.clone());
        self.free_shape = first.and_then(|first| free_shape(search, first));
        let (assembly, selected) = match first {
            Some(first) => (first.parent?, placed),
            None => {
                let selected = search.occurrences_showing(placement.assembly.representation?)?;
                (*selected.first()?, selected)
            }
        };
        if let Some(transformation) = placement.transformation {
            let (world, own) =
                (search.world(assembly), placement.component.frame.unwrap_or_default());
            self.frames = vec![
                Frame::new(world * own, Role::Component, placement.component.item),
                Frame::new(world * transformation * own, Role::Assembly, placement.assembly.item),
            ];
        }
        Some(selected)
    }

    fn add_items<'a>(
        &mut self,
        search: &OccurrenceSearch<'a, '_>,
        meshed_faces: &HashSet<Address>,
        ItemGroup { representation, items }: ItemGroup<'a>,
        occurrences: &[u32],
        budget: &mut usize,
    ) {
        let mut walker = ShapeWalker::of_items(search.model, representation, &items);
        let mut faces = Vec::new();
        let builder = walker.advance(budget, |item| {
            let is_meshed = meshed_faces.contains(&item.address());
            faces.extend(is_meshed.then(|| item.address()));
            is_meshed
        });
        let copies =
            (limits::DRAWN_VERTICES / 8 / builder.mesh.size().max(1)).min(occurrences.len());
        // A half-drawn solid would mislead, and its part is emphasised anyway.
        if walker.is_done() {
            self.faces.append(&mut faces);
            self.pieces.extend(Piece::new(builder, search.tree, &occurrences[..copies]));
        }
        let unit = millimetres(search.model, representation);
        for &item in items.iter().filter(|item| item.is_a(entity!(placement))) {
            let Some(own) = frame(item, unit) else { continue };
            for &index in occurrences.iter().take(MAX_FRAMES - self.frames.len()) {
                self.frames.push(Frame::new(search.world(index) * own, Role::Item, Some(item)));
            }
        }
    }
}

/// The shape of an occurrence's component in its own context, if the occurrence shows another.
fn free_shape<'a>(search: &OccurrenceSearch<'a, '_>, occurrence: &Occurrence<'a>) -> Option<Piece> {
    let model = search.model;
    model.at(occurrence.content).cast::<Representation>()?;
    let shapes = Bodies::of_part(model.structure().as_usage(occurrence.via)?.component()?)
        .into_representations();
    let held = shapes.iter().flat_map(|&shape| HeldBodies::of(model, shape).bodies);
    let bodies = Vec::from_iter(held.map(|it| (it.source.read(model).body, it.frame)));
    let faces: usize = bodies.iter().map(|(body, _)| body.faces.len()).sum();
    let outlined = || {
        let mut drawn = shapes
            .iter()
            .map(|&it| ShapeWalker::of_shape(model, it).advance(&mut { BATCH_WORK }, |_| false));
        drawn.find(|it| it.origin.is_some())
    };
    let builder =
        (1..=limits::GHOST_FACES).contains(&faces).then(|| shaded(&bodies)).or_else(outlined)?;
    Piece::new(builder, search.tree, &[occurrence.parent?])
}

impl Frame {
    fn new(world: DAffine3, role: Role, item: Option<Instance>) -> Self {
        Self { world: world.to_cols_array(), role, number: item.map(Instance::number) }
    }
}
