//! Lines and triangles, ready for a graphics card.

use glam::{DAffine3, DVec3};
use serde::{Deserialize, Serialize};

/// Red, green and blue. `None` where the file gives no colour.
pub type Colour = Option<[u8; 3]>;

/// A transformation by its columns: the three axes and then the origin, in millimetres.
pub type ColumnMatrix = [f64; 12];

/// Further out than this, in millimetres, a point is a mistake that would shrink the rest to nothing.
const FARTHEST: f64 = 1e15;

/// In millimetres from a point of its own, so that single precision serves far from the origin too.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Mesh {
    pub points: Vec<Point>,
    pub corners: Vec<Corner>,
    /// Three indices into `corners` for each.
    pub triangles: Vec<u32>,
}

/// A point of a polyline.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub at: [f32; 3],
    pub colour: Colour,
    pub pen: Pen,
}

/// What is drawn on the way to a point.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Pen {
    Lifted,
    Line,
    /// The border of a shaded face.
    Outline,
    Dot,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Corner {
    pub at: [f32; 3],
    pub colour: Colour,
    /// Zero if the file gives none.
    pub normal: [f32; 3],
}

impl Mesh {
    /// What it costs to draw once.
    pub fn size(&self) -> usize {
        self.points.len() + self.corners.len().max(self.triangles.len() / 6)
    }
}

/// A mesh in the making.
#[derive(Default)]
pub struct MeshBuilder {
    pub mesh: Mesh,
    pub origin: Option<DVec3>,
    /// From the coordinates of the item being drawn to its representation's, in millimetres.
    pub frame: DAffine3,
    pub colour: Colour,
}

impl MeshBuilder {
    fn place(&mut self, at: DVec3) -> Option<[f32; 3]> {
        let at = Some(self.frame.transform_point3(at)).filter(|at| at.length() < FARTHEST)?;
        Some((at - *self.origin.get_or_insert(at)).to_array().map(|it| it as f32))
    }

    pub fn stroke(&mut self, points: &[DVec3], pen: Pen) {
        let mut next = Pen::Lifted;
        for &at in points {
            let Some(at) = self.place(at) else { return };
            self.mesh.points.push(Point { at, colour: self.colour, pen: next });
            next = pen;
        }
    }

    pub fn dot(&mut self, at: DVec3) {
        self.stroke(&[at, at], Pen::Dot);
    }

    /// Gives the index of the new corner.
    pub fn corner(&mut self, at: DVec3, normal: DVec3) -> Option<u32> {
        let normal = self.frame.transform_vector3(normal).normalize_or_zero();
        let (at, normal) = (self.place(at)?, normal.to_array().map(|it| it as f32));
        self.mesh.corners.push(Corner { at, colour: self.colour, normal });
        Some(self.mesh.corners.len() as u32 - 1)
    }
}
