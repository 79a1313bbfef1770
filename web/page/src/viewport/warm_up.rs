//! Draws a triangle that nobody sees. A driver compiles its shaders at their first use, which then
//! overlaps with the choice of a file or with meshing, and does not delay the first picture.

use std::cell::Cell;

use glam::{DAffine3, DVec2};
use steplens_brep::{BodyMesh, MeshedEdge, MeshedFace};
use steplens_shape::Paint;
use steplens_web_protocol::geometry::Geometry;
use web_sys::HtmlCanvasElement;

use super::{
    backbuffer::new_canvas,
    draw_list::{DrawList, Layer, Pass, State, Style},
    gpu_piece::{GpuPiece, PieceCopy},
    palette::Palette,
    renderer::{Quality, Renderer},
};

thread_local! {
    static SPARE: Cell<Option<Renderer>> = const { Cell::new(None) };
}

/// Makes a renderer for the next 3D pane, unless there is one.
pub fn prepare_renderer() {
    let make = || warm_renderer(&new_canvas()?, &[Quality::Smooth, Quality::Draft]);
    SPARE.set(take_prepared().or_else(make));
}

pub fn take_prepared() -> Option<Renderer> {
    SPARE.take().filter(|renderer| !renderer.gl.is_context_lost())
}

/// A renderer whose GPU is getting ready for pictures in these qualities; `None` without WebGL 2.
pub fn warm_renderer(canvas: &HtmlCanvasElement, qualities: &[Quality]) -> Option<Renderer> {
    let mut renderer = Renderer::new(canvas)?;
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
        states: State::SHOWN,
        view: DAffine3::IDENTITY,
        style: Style::PLAIN,
    };
    let sheets = vec![[(Layer::Opaque, 0..1), (Layer::Lines, 0..3)].map(pass).into()];
    renderer.set_states(&[[0; 4]]);
    let draw_list = DrawList {
        palette: Palette::default(),
        far: 0.0,
        near: 0.0,
        convergence: 0.0,
        section: None,
        sheets,
    };
    let size = DVec2::new(canvas.width().into(), canvas.height().into());
    qualities.iter().for_each(|&quality| renderer.show(&draw_list, size, quality));
    piece.delete(&renderer.gl);
    renderer.mark_end();
    Some(renderer)
}
