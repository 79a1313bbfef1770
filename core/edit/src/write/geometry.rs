//! The records of geometry and topology (ISO 10303-42).

use glam::DVec3;
use steplens_p21::spelling::{list, logical, real, string};

use super::{Id, Writer, rounded};

/// Directions are always rounded, so that a right angle has zeros on every machine.
const DIRECTION_DECIMALS: u32 = 14;

/// Whether a loop is the outline of its face, or a hole in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BoundKind {
    Outer,
    Inner,
}

impl Writer {
    pub fn point(&mut self, at: DVec3) -> Id {
        self.add(format!("CARTESIAN_POINT('',{})", list(at.to_array().map(|it| self.real(it)))))
    }

    /// `along` is a unit vector.
    fn direction(&mut self, along: DVec3) -> Id {
        let decimals = self.decimals.unwrap_or(DIRECTION_DECIMALS);
        let ratios = along.to_array().map(|ratio| real(rounded(ratio, decimals)));
        self.share(format!("DIRECTION('',{})", list(ratios)))
    }

    /// An axis2_placement_3d. `z` and `x` are unit vectors.
    pub fn frame(&mut self, origin: DVec3, z: DVec3, x: DVec3) -> Id {
        let (origin, z, x) = (self.point(origin), self.direction(z), self.direction(x));
        self.add(format!("AXIS2_PLACEMENT_3D('',{origin},{z},{x})"))
    }

    /// `along` is a unit vector.
    pub fn line(&mut self, point: Id, along: DVec3) -> Id {
        let direction = self.direction(along);
        let vector = self.share(format!("VECTOR('',{direction},1.)"));
        self.add(format!("LINE('',{point},{vector})"))
    }

    /// `normal` and `x` are unit vectors.
    pub fn plane(&mut self, origin: DVec3, normal: DVec3, x: DVec3) -> Id {
        let frame = self.frame(origin, normal, x);
        self.add(format!("PLANE('',{frame})"))
    }

    pub fn vertex(&mut self, point: Id) -> Id {
        self.add(format!("VERTEX_POINT('',{point})"))
    }

    /// An edge between two vertices, in the direction of its curve.
    pub fn edge(&mut self, from: Id, to: Id, curve: Id) -> Id {
        self.add(format!("EDGE_CURVE('',{from},{to},{curve},.T.)"))
    }

    pub fn oriented_edge(&mut self, edge: Id, is_forward: bool) -> Id {
        self.add(format!("ORIENTED_EDGE('',*,*,{edge},{})", logical(is_forward)))
    }

    pub fn bound(&mut self, kind: BoundKind, oriented_edges: &[Id], is_forward: bool) -> Id {
        let entity = match kind {
            BoundKind::Outer => "FACE_OUTER_BOUND",
            BoundKind::Inner => "FACE_BOUND",
        };
        let edge_loop = self.add(format!("EDGE_LOOP('',{})", list(oriented_edges)));
        self.add(format!("{entity}('',{edge_loop},{})", logical(is_forward)))
    }

    pub fn face(&mut self, bounds: &[Id], surface: Id, same_sense: bool) -> Id {
        self.add(format!("ADVANCED_FACE('',{},{surface},{})", list(bounds), logical(same_sense)))
    }

    /// A solid that one closed shell of `faces` bounds.
    pub fn solid(&mut self, name: &str, faces: &[Id]) -> Id {
        let shell = self.add(format!("CLOSED_SHELL('',{})", list(faces)));
        self.add(format!("MANIFOLD_SOLID_BREP({},{shell})", string(name)))
    }
}
