//! A description of one picture, which the renderer then draws.

use std::ops::Range;

use glam::{DAffine3, DVec4};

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
    /// One over the distance of the eye; 0 without perspective.
    pub convergence: f64,
    /// The equation of the section's plane, in the pixels of the view. It is positive for what is kept.
    pub section: Option<DVec4>,
    /// Each of these lists of passes shows through all that was drawn before it.
    pub sheets: Vec<Vec<Pass<'a>>>,
}

pub struct Pass<'a> {
    pub layer: Layer,
    /// Ranges of triangles, or for [`Layer::Lines`] of points.
    pub ranges: Vec<(&'a GpuPiece, Range<u32>)>,
    /// The states of the occurrences to draw.
    pub states: &'static [State],
    pub view: DAffine3,
    pub style: Style,
}

/// What a pass draws. Those that can be seen through come last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    /// The faces that are opaque.
    Opaque,
    /// The cut through each solid, in the plane of the section.
    Cap,
    /// All faces, as if they were opaque.
    Coat,
    Lines,
    /// The faces that are not opaque.
    Transparent,
    /// All faces, half transparent.
    Film,
    /// All faces, faintly.
    Veil,
}

impl Layer {
    /// The opacity that replaces that of the faces.
    pub fn opacity(self) -> Option<f32> {
        match self {
            Self::Cap | Self::Coat => Some(1.0),
            Self::Film => Some(0.55),
            Self::Veil => Some(0.22),
            Self::Opaque | Self::Lines | Self::Transparent => None,
        }
    }
}

/// How an occurrence is drawn.
#[derive(Clone, Copy, PartialEq)]
pub enum State {
    Unselected,
    Selected,
    /// Selected, and carried by the selected link.
    Moved,
    SeeThrough,
    SelectedSeeThrough,
    Hidden,
}

impl State {
    pub const COUNT: usize = Self::Hidden as usize + 1;
    pub const SHOWN: &[Self] = &[
        Self::Unselected,
        Self::Selected,
        Self::Moved,
        Self::SeeThrough,
        Self::SelectedSeeThrough,
    ];
    /// The states in which an occurrence's selected faces are lit.
    pub const LIT: &[Self] = &[Self::Selected, Self::SelectedSeeThrough];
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
    /// Whether it is a callout, which no light shades and no section cuts.
    pub is_callout: bool,
}

impl Style {
    pub const PLAIN: Self =
        Self { width: 1.3, fade: 0.0, tint: None, is_pickable: true, is_callout: false };
}
