//! A box as a B-rep (ISO 10303-42).

use foldhash::HashMap;
use glam::{BVec3, DAffine3, DMat3, DVec3};
use steplens_p21::spelling::{list, logical};

use crate::write::{Id, Writer};

/// The corners of each face, anticlockwise from outside. A corner's bits say along which axes it is far.
const FACES: [[usize; 4]; 6] =
    [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];

/// A corner of the unit cube.
fn unit(corner: usize) -> DVec3 {
    BVec3::from_array([1, 2, 4].map(|bit| corner & bit != 0)).into()
}

impl Writer {
    pub(super) fn block(&mut self, start: DVec3, size: DVec3) -> Id {
        let points: [Id; 8] = std::array::from_fn(|corner| self.point(start + size * unit(corner)));
        let vertices = points.map(|point| self.add(format!("VERTEX_POINT('',{point})")));
        let mut edges = HashMap::default();
        let faces = FACES.map(|corners| {
            let sides = [0, 1, 2, 3].map(|side| {
                let (from, to) = (corners[side], corners[(side + 1) % 4]);
                let (low, high) = (from.min(to), from.max(to));
                let edge = *edges.entry((low, high)).or_insert_with(|| {
                    let along = self.direction(unit(high) - unit(low));
                    let vector = self.share(format!("VECTOR('',{along},1.)"));
                    let line = self.add(format!("LINE('',{},{vector})", points[low]));
                    self.add(format!(
                        "EDGE_CURVE('',{},{},{line},.T.)",
                        vertices[low], vertices[high]
                    ))
                });
                self.add(format!("ORIENTED_EDGE('',*,*,{edge},{})", logical(from < to)))
            });
            let outline = self.add(format!("EDGE_LOOP('',{})", list(sides)));
            let bound = self.add(format!("FACE_OUTER_BOUND('',{outline},.T.)"));
            let [x, y] = [1, 3].map(|side| unit(corners[side]) - unit(corners[0]));
            let origin = start + size * unit(corners[0]);
            let frame = self
                .frame(DAffine3::from_mat3_translation(DMat3::from_cols(x, y, x.cross(y)), origin));
            let plane = self.add(format!("PLANE('',{frame})"));
            self.add(format!("ADVANCED_FACE('',({bound}),{plane},.T.)"))
        });
        let shell = self.add(format!("CLOSED_SHELL('',{})", list(faces)));
        self.add(format!("MANIFOLD_SOLID_BREP('',{shell})"))
    }
}
