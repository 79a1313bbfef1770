//! A description of one picture, which the renderer then draws.

use glam::DAffine3;
use web_sys::{WebGlBuffer, WebGlTexture};

pub type Rgb = [f32; 3];

/// A piece of the scene on the GPU.
pub struct GpuPiece {
    pub texture: WebGlTexture,
    pub indices: Option<WebGlBuffer>,
    pub copy_count: i32,
    pub point_count: i32,
    pub index_count: i32,
}

/// One picture, as passes that are drawn over one another.
pub struct DrawList<'a> {
    pub surface: Rgb,
    pub ink: Rgb,
    /// The least and the greatest Z of anything, in the pixels of the view.
    pub far: f64,
    pub near: f64,
    pub passes: Vec<Pass<'a>>,
}

pub struct Pass<'a> {
    pub pieces: Vec<&'a GpuPiece>,
    /// The state of the occurrences to draw; `None` draws them all.
    pub state: Option<u8>,
    pub view: DAffine3,
    pub style: Style,
    /// Whether the pass shows through what was drawn before it.
    pub is_on_top: bool,
}

#[derive(Clone, Copy)]
pub struct Style {
    /// The width of lines, in CSS pixels.
    pub width: f32,
    /// How far colours are mixed with the background, from 0 to 1.
    pub fade: f32,
    /// A colour that takes the place of the file's own.
    pub tint: Option<Rgb>,
}
