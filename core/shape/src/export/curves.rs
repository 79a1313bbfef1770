//! The curves of a wireframe, in the form that the kernel gives to the edges of faces.

use steplens_base::limits;
use steplens_brep::{BodyMesh, Colour, MeshedEdge, MeshedFace, Segment};
use steplens_model::{
    Address, Model,
    dictionary::{attribute, entity},
    entities::representation::Representation,
    population::Instance,
};

use crate::{
    body::BodySource,
    occurrences::Occurrence,
    style::{Paint, is_hidden},
    walker::ShapeWalker,
};

/// Whether `shape` shows curves that are not the edges of faces.
pub fn has_curves(shape: Representation) -> bool {
    let kinds = [
        entity!(curve),
        entity!(edge),
        entity!(edge_based_wireframe_model),
        entity!(shell_based_wireframe_model),
        entity!(tessellated_wire),
        entity!(tessellated_curve_set),
    ];
    let is_curve = |item: Instance| kinds.iter().any(|&it| item.is_a(it)) && !is_hidden(item);
    shape.items().any(|item| {
        let mut members = item.follow_all(attribute!(geometric_set.elements));
        is_curve(*item) || members.any(is_curve) && !is_hidden(*item)
    })
}

/// What the mesh of a shape's curves does not say.
#[derive(Default)]
pub struct Wireframe {
    /// The colour of each polyline.
    colours: Vec<Colour>,
    pub failed_curves: Vec<Address>,
    /// Whether a limit has left some curves out.
    pub is_truncated: bool,
}

impl Wireframe {
    /// Each polyline of the mesh is the edge of a face without triangles, which carries its paint.
    pub fn of<'a>(model: &'a Model, shape: Representation<'a>) -> (Self, BodyMesh) {
        let (mut walker, mut budget) =
            (ShapeWalker::of_shape(model, shape), limits::SCENE_VERTICES);
        let drawn = walker.advance(&mut budget, BodySource::accepts);
        let origin = drawn.origin.unwrap_or_default().to_array();
        let (mut mesh, mut colours) = (BodyMesh { origin, ..BodyMesh::default() }, Vec::new());
        let runs = drawn.mesh.points.chunk_by(|_, next| next.segment != Segment::None);
        for polyline in runs.filter(|run| run.get(1).is_some_and(|it| it.segment != Segment::Dot)) {
            let (start, face) = (mesh.edge_points.len() as u32, mesh.faces.len() as u32);
            mesh.edge_points.extend(polyline.iter().map(|point| point.at));
            let points = start..mesh.edge_points.len() as u32;
            mesh.edges.push(MeshedEdge { points, faces: [face; 2] });
            mesh.faces.push(MeshedFace::default());
            colours.push(polyline[0].colour);
        }
        let is_truncated = walker.is_truncated || !walker.is_done();
        (Self { colours, failed_curves: walker.failed_curves, is_truncated }, mesh)
    }

    pub fn paints(&self, occurrence: &Occurrence) -> Vec<Paint> {
        let colour =
            |&own: &Colour| occurrence.override_colour.or(own).or(occurrence.default_colour);
        self.colours.iter().map(|own| Paint { colour: colour(own), transparency: 0 }).collect()
    }
}
