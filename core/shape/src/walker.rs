//! Walks from the items of a representation down to curves, points and the file's own triangles, in slices
//! of bounded work. It draws what the kernel does not mesh: wireframes, callouts and selected edges.

use foldhash::HashSet;
use glam::DAffine3;
use steplens_base::limits;
use steplens_model::{
    Address, Model,
    dictionary::{Attribute, attribute, entity},
    entities::{
        representation::Representation,
        transformation::{frame, point},
    },
    population::{Instance, Row},
};

use crate::{
    curves::{CurveReader, points},
    geometry::millimetres,
    style::{colour_of, is_hidden},
    tessellation::TessellationReader,
};
use steplens_brep::{Colour, MeshBuilder, Segment};

/// The attributes through which an item is made of others. The first that an item has is followed.
const CHILD_ATTRIBUTES: &[Attribute] = &[
    attribute!(oriented_edge.edge_element),
    attribute!(oriented_path.path_element),
    attribute!(path.edge_list),
    attribute!(face_bound.bound),
    attribute!(oriented_face.face_element),
    attribute!(face.bounds),
    attribute!(oriented_closed_shell.closed_shell_element),
    attribute!(oriented_open_shell.open_shell_element),
    attribute!(connected_face_set.cfs_faces),
    attribute!(manifold_solid_brep.outer),
    attribute!(solid_replica.parent_solid),
    attribute!(shell_based_surface_model.sbsm_boundary),
    attribute!(face_based_surface_model.fbsm_faces),
    attribute!(shell_based_wireframe_model.sbwm_boundary),
    attribute!(edge_based_wireframe_model.ebwm_boundary),
    attribute!(wire_shell.wire_shell_extent),
    attribute!(connected_edge_set.ces_edges),
    attribute!(vertex_point.vertex_geometry),
    attribute!(geometric_set.elements),
    attribute!(curve_bounded_surface.boundaries),
    attribute!(tessellated_solid.items),
    attribute!(tessellated_shell.items),
    attribute!(tessellated_wire.items),
    attribute!(tessellated_geometric_set.children),
    attribute!(compound_representation_item.item_element),
    attribute!(draughting_callout.contents),
    attribute!(annotation_fill_area.boundaries),
    attribute!(styled_item.item),
];

/// The attributes that transform an item's children.
const TRANSFORM_ATTRIBUTES: [Attribute; 2] =
    [attribute!(solid_replica.transformation), attribute!(repositioned_tessellated_item.location)];

/// The work of one batch, in vertices made or their like: some tens of milliseconds in a browser.
pub const BATCH_WORK: usize = 80_000;

/// The cost of visiting a record, where making a vertex costs 1.
pub const RECORD_WORK: usize = 8;

/// Whether an item that a shape lists is there to be seen, and is not a frame or a value.
pub fn is_drawable(item: Instance) -> bool {
    let kinds = [
        entity!(curve),
        entity!(surface),
        entity!(tessellated_item),
        entity!(edge),
        entity!(solid_model),
    ];
    child_attribute(item).is_some() || kinds.iter().any(|&kind| item.is_a(kind))
}

fn child_attribute(item: Instance) -> Option<Attribute> {
    CHILD_ATTRIBUTES.iter().copied().find(|&children| item.layout().slot(children).is_some())
}

#[derive(Clone, Copy)]
struct Pending<'a> {
    item: Instance<'a>,
    /// The colour inherited from the parent item.
    colour: Colour,
    /// An index into the walker's frames.
    frame: u32,
}

pub struct ShapeWalker<'a> {
    pending: Vec<Pending<'a>>,
    /// The `(item, frame)` pairs that were visited, since an edge is met through both of its faces.
    seen: HashSet<(Row, u32)>,
    frames: Vec<DAffine3>,
    /// The size of the context's angle unit, in radians.
    radians: f64,
    tessellations: TessellationReader,
    /// Whether to draw what the file hides, as is done for items that the user has selected.
    shows_hidden: bool,
    /// The curves so far that cannot be read, and the edges that are drawn as their chords.
    pub failed_curves: Vec<Address>,
    /// Whether a limit on replicas or on curves has left something out.
    pub is_truncated: bool,
}

impl<'a> ShapeWalker<'a> {
    pub fn of_shape(model: &'a Model, shape: Representation<'a>) -> Self {
        let items: Vec<_> = shape.items().map(|item| *item).filter(|&it| is_drawable(it)).collect();
        let mut walker = Self { shows_hidden: false, ..Self::of_items(model, shape, &items) };
        let colour = colour_of(*shape);
        walker.pending.iter_mut().for_each(|pending| pending.colour = colour);
        walker
    }

    pub fn of_items(
        model: &'a Model,
        representation: Representation<'a>,
        items: &[Instance<'a>],
    ) -> Self {
        let mut units =
            representation.context().into_iter().flat_map(|context| context.units(model));
        Self {
            pending: items
                .iter()
                .rev()
                .map(|&item| Pending { item, colour: None, frame: 0 })
                .collect(),
            seen: HashSet::default(),
            frames: vec![DAffine3::from_scale([millimetres(model, representation); 3].into())],
            radians: units.find_map(|(_, unit)| unit.radians()).unwrap_or(1.0),
            tessellations: TessellationReader::default(),
            shows_hidden: true,
            failed_curves: Vec::new(),
            is_truncated: false,
        }
    }

    pub fn is_done(&self) -> bool {
        self.pending.is_empty()
    }

    /// Draws pending items until none is left or `budget` is spent. It leaves out those that `is_meshed`
    /// accepts, with all that they are made of.
    pub fn advance(
        &mut self,
        budget: &mut usize,
        mut is_meshed: impl FnMut(Instance<'a>) -> bool,
    ) -> MeshBuilder {
        let mut builder = MeshBuilder::default();
        while *budget > 0
            && let Some(next) = self.pending.pop()
        {
            let (size, mut curves) = (builder.mesh.size(), CurveReader::new(self.radians));
            if self.seen.insert((next.item.row(), next.frame)) && !is_meshed(next.item) {
                self.visit(next, &mut curves, &mut builder);
            }
            self.failed_curves.extend((curves.failed > 0).then(|| next.item.address()));
            self.is_truncated |= curves.is_truncated;
            *budget = budget.saturating_sub(RECORD_WORK + curves.work + builder.mesh.size() - size);
        }
        builder
    }

    fn visit(
        &mut self,
        mut next: Pending<'a>,
        curves: &mut CurveReader,
        builder: &mut MeshBuilder,
    ) {
        let item = next.item;
        // A hidden body is still the part's shape. Hidden curves and surfaces are construction geometry.
        let is_body = item.is_a(entity!(topological_representation_item))
            || item.is_a(entity!(solid_model))
            || item.is_a(entity!(tessellated_solid));
        if !self.shows_hidden && !is_body && is_hidden(item) {
            return;
        }
        if let Some(moved) =
            TRANSFORM_ATTRIBUTES.iter().find_map(|&it| frame(item.follow(it)?, 1.0))
        {
            if self.frames.len() > limits::SHAPE_REPLICAS {
                self.is_truncated = true;
                return;
            }
            self.frames.push(self.frames[next.frame as usize] * moved);
            next.frame = self.frames.len() as u32 - 1;
        }
        next.colour = colour_of(item).or(next.colour);
        (builder.colour, builder.frame) = (next.colour, self.frames[next.frame as usize]);

        let Some(children) = child_attribute(item) else { return self.draw(item, curves, builder) };
        let earlier = self.pending.len();
        for children in [children, attribute!(brep_with_voids.voids)] {
            self.pending.extend(item.follow_all(children).map(|item| Pending { item, ..next }));
        }
        self.pending[earlier..].reverse();
        curves.work += self.pending.len() - earlier;
    }

    fn draw(&mut self, item: Instance, curves: &mut CurveReader, builder: &mut MeshBuilder) {
        let mut polyline = None;
        if item.is_a(entity!(edge)) {
            polyline = curves.edge(item);
        } else if item.is_a(entity!(curve)) {
            polyline = curves.whole_curve(item);
        } else if item.is_a(entity!(poly_loop)) {
            let mut corners = points(item, attribute!(poly_loop.polygon));
            corners.extend(corners.first().copied());
            polyline = Some(corners);
        } else if let Some(at) = point(item) {
            builder.add_dot(at);
        } else {
            self.tessellations.draw(item, builder);
        }
        builder.add_polyline(&polyline.unwrap_or_default(), Segment::Line);
    }
}
