//! Faces that a file gives as triangles.

use foldhash::HashMap;
use glam::DVec3;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Facets {
    pub points: Vec<DVec3>,
    /// A unit normal for each point, or none at all.
    pub normals: Vec<DVec3>,
    /// Indices into `points`, anticlockwise as seen from outside.
    pub triangles: Vec<[u32; 3]>,
    /// Whether the border is an edge of the shape, and so is drawn.
    pub has_outline: bool,
}

impl Facets {
    pub(crate) fn corners(&self, triangle: &[u32; 3]) -> [DVec3; 3] {
        triangle.map(|corner| self.points[corner as usize])
    }

    /// Winds the triangles the other way, if on the whole their normals say so.
    pub fn follow_normals(&mut self) {
        let agreement = |triangle: &[u32; 3]| {
            let ([a, b, c], normal) =
                (self.corners(triangle), self.normals.get(triangle[0] as usize));
            normal.map_or(0.0, |normal| normal.dot((b - a).cross(c - a)))
        };
        if self.triangles.iter().map(agreement).sum::<f64>() < 0.0 {
            self.triangles.iter_mut().for_each(|triangle| triangle.reverse());
        }
    }

    /// The sides that only one triangle has; none if the border is not to be drawn.
    pub fn outline(&self) -> Vec<[DVec3; 2]> {
        if !self.has_outline {
            return Vec::new();
        }
        let welded = first_alike(&self.points);
        let triangles = self.triangles.iter().map(|it| it.map(|corner| welded[corner as usize]));
        let sides = triangles.flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]);
        let mut sides = Vec::from_iter(sides.map(|[from, to]| [from.min(to), from.max(to)]));
        sides.sort_unstable();
        let single = sides.chunk_by(|a, b| a == b).filter(|alike| alike.len() == 1);
        single.map(|side| side[0].map(|corner| self.points[corner])).collect()
    }
}

/// For each point, the index of the first that has the same coordinates.
pub fn first_alike(points: &[DVec3]) -> Vec<usize> {
    let mut first = HashMap::default();
    // Adding zero makes -0 and 0 one.
    let key = |point: &DVec3| (point + DVec3::ZERO).to_array().map(f64::to_bits);
    points
        .iter()
        .enumerate()
        .map(|(index, point)| *first.entry(key(point)).or_insert(index))
        .collect()
}
