//! A description of one picture, which the renderer then draws.

use std::ops::Range;

use glam::DAffine3;

use super::{
    gpu_piece::GpuPiece,
    palette::{Palette, Rgb},
};

/// One picture, as passes that are drawn over one another.
pub struct DrawList<'a> {
    pub palette: Palette,
    /// The least and the greatest Z of anything, in the pixels of the view.
    pub far: f64,
    pub near: f64,
    /// Each of these lists of passes shows through all that was drawn before it.
    pub sheets: Vec<Vec<Pass<'a>>>,
}

pub struct Pass<'a> {
    pub layer: Layer,
    /// Ranges of triangles, or for [`Layer::Lines`] of points.
    pub ranges: Vec<(&'a GpuPiece, Range<u32>)>,
    /// The state of the occurrences to draw; `None` draws them all.
    pub state: Option<State>,
    pub view: DAffine3,
    pub style: Style,
}

/// What a pass draws. Those that can be seen through come last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    /// The faces that are opaque.
    Opaque,
    /// All faces, as if they were opaque.
    Coat,
    Lines,
    /// The faces that are not opaque.
    Transparent,
    /// All faces, faintly.
    Veil,
}

impl Layer {
    /// The opacity that replaces that of the faces.
    pub fn opacity(self) -> Option<f32> {
        match self {
            Self::Coat => Some(1.0),
            Self::Veil => Some(0.22),
            Self::Opaque | Self::Lines | Self::Transparent => None,
        }
    }
}

/// An occurrence's part in the selection.
#[derive(Clone, Copy, PartialEq)]
pub enum State {
    Unselected,
    Selected,
    /// Selected, and carried by the selected link.
    Moved,
}

#[derive(Clone, Copy)]
pub struct Style {
    /// The width of lines, in CSS pixels.
    pub width: f32,
    /// How far colours are mixed with the background, from 0 to 1.
    pub fade: f32,
    /// A colour, and how far it takes the place of a face's own. Lines take it wholly.
    pub tint: Option<(Rgb, f32)>,
    pub is_pickable: bool,
}

impl Style {
    pub const PLAIN: Self = Self { width: 1.3, fade: 0.0, tint: None, is_pickable: true };
}
