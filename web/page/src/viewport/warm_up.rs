//! Draws a triangle that nobody sees. A driver compiles its shaders at their first use, which then
//! overlaps with meshing and does not delay the first picture.

use glam::{DAffine3, DVec2};
use steplens_brep::{BodyMesh, MeshedEdge, MeshedFace};
use steplens_shape::Paint;
use steplens_web_protocol::geometry::Geometry;

use super::{
    draw_list::{DrawList, Layer, Pass, State, Style},
    gpu_piece::{GpuPiece, PieceCopy},
    palette::Palette,
    renderer::Renderer,
};

/// `size` is that of the canvas, in CSS pixels.
pub fn warm_up(renderer: &mut Renderer, size: DVec2) -> Option<()> {
    let corners = vec![[0.0; 3], [2.0, 0.0, 0.0], [0.0, 2.0, 0.0]];
    let mesh = BodyMesh {
        positions: corners.clone(),
        normals: vec![[0.0, 0.0, 1.0]; 3],
        triangles: vec![[0, 1, 2]],
        faces: vec![MeshedFace { vertices: 0..3, triangles: 0..1 }],
        edge_points: corners,
        edges: vec![MeshedEdge { points: 0..3, faces: [0; 2] }],
        ..BodyMesh::default()
    };
    // It is drawn in the same way as a solid.
    let geometry = Geometry { is_watertight: true, ..Geometry::of_body(mesh) };
    let copy = PieceCopy { occurrence: 0, world: DAffine3::IDENTITY, palette: 0 };
    let piece = GpuPiece::new(&renderer.gl, &geometry, &[vec![Paint::default()]], &[copy], 0)?;
    let pass = |(layer, range)| Pass {
        layer,
        ranges: vec![(&piece, range)],
        state: None,
        view: DAffine3::IDENTITY,
        style: Style::PLAIN,
    };
    let sheets = vec![[(Layer::Opaque, 0..1), (Layer::Lines, 0..3)].map(pass).into()];
    renderer.set_states(&[State::Unselected]);
    renderer.show(&DrawList { palette: Palette::default(), far: 0.0, near: 0.0, sheets }, size);
    piece.delete(&renderer.gl);
    renderer.mark_end();
    Some(())
}
