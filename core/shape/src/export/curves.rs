//! The curves of a wireframe, in the form that the kernel gives to the edges of faces.

use steplens_brep::{BodyMesh, MeshedEdge, MeshedFace, Segment};
use steplens_model::{
    Model,
    dictionary::{attribute, entity},
    entities::representation::Representation,
    population::Instance,
};

use crate::{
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

/// The polylines of `shape`. Each is the edge of a face without triangles, which carries its paint.
pub fn mesh<'a>(model: &'a Model, shape: Representation<'a>) -> (BodyMesh, Vec<Paint>) {
    let mut budget = usize::MAX;
    let drawn = ShapeWalker::of_shape(model, shape).advance(&mut budget, |_| false);
    let origin = drawn.origin.unwrap_or_default().to_array();
    let (mut mesh, mut paints) = (BodyMesh { origin, ..BodyMesh::default() }, Vec::new());
    let polylines = drawn.mesh.points.chunk_by(|_, next| next.segment != Segment::None);
    for polyline in polylines.filter(|it| it.get(1).is_some_and(|it| it.segment != Segment::Dot)) {
        let (start, face) = (mesh.edge_points.len() as u32, mesh.faces.len() as u32);
        mesh.edge_points.extend(polyline.iter().map(|point| point.at));
        let points = start..mesh.edge_points.len() as u32;
        mesh.edges.push(MeshedEdge { points, faces: [face; 2] });
        mesh.faces.push(MeshedFace::default());
        paints.push(Paint { colour: polyline[0].colour, transparency: 0 });
    }
    (mesh, paints)
}
