//! B-rep solids of one family: prisms stacked along Z, with round holes through them.

use std::f64::consts::{PI, TAU};

use glam::{DVec2, DVec3};
use steplens_edit::write::{BoundKind, Id, Writer};

#[derive(Clone, Copy)]
pub enum Profile {
    Round { diameter: f64 },
    Hexagon { across_flats: f64 },
}

impl Profile {
    fn corners(self) -> Vec<DVec2> {
        let (count, radius) = match self {
            Self::Round { diameter } => (2, diameter / 2.0),
            Self::Hexagon { across_flats } => (6, across_flats / 3f64.sqrt()),
        };
        (0..count)
            .map(|corner| DVec2::from_angle(TAU * f64::from(corner) / f64::from(count)) * radius)
            .collect()
    }

    fn area(self) -> f64 {
        match self {
            Self::Round { diameter } => PI * diameter * diameter / 4.0,
            Self::Hexagon { across_flats } => 3f64.sqrt() / 2.0 * across_flats * across_flats,
        }
    }
}

/// A profile swept from one height to another.
#[derive(Clone, Copy)]
pub struct Prism {
    pub profile: Profile,
    pub centre: DVec2,
    pub heights: [f64; 2],
}

impl Prism {
    fn volume(&self) -> f64 {
        self.profile.area() * (self.heights[1] - self.heights[0])
    }
}

/// Each layer starts where the last one ends, and one's profile lies inside the other's.
/// Each hole runs from one flat face to another.
pub struct Solid {
    pub layers: Vec<Prism>,
    pub holes: Vec<Prism>,
}

pub struct SolidIds {
    pub brep: Id,
    /// The walls of the layers and of the holes, and then the flat faces from the bottom up.
    pub faces: Vec<Id>,
}

/// The edges around one end of a prism, anticlockwise.
struct Rim {
    height: f64,
    area: f64,
    vertices: Vec<Id>,
    edges: Vec<Id>,
    /// Whether a flat face that has this rim as its outline faces up.
    is_top: bool,
}

impl Solid {
    pub fn volume(&self) -> f64 {
        self.layers.iter().map(Prism::volume).sum::<f64>()
            - self.holes.iter().map(Prism::volume).sum::<f64>()
    }

    pub fn write(&self, out: &mut Writer, name: &str) -> SolidIds {
        let (mut faces, mut rims) = (Vec::new(), Vec::new());
        let prisms = self
            .layers
            .iter()
            .map(|layer| (layer, true))
            .chain(self.holes.iter().map(|hole| (hole, false)));
        for (prism, is_outside) in prisms {
            let ends = [false, true].map(|is_top| rim(out, prism, is_top));
            faces.extend(walls(out, prism, &ends, is_outside));
            rims.extend(ends);
        }
        // The widest rim at each height outlines a flat face, and the others are cut out of it.
        rims.sort_by(|a, b| a.height.total_cmp(&b.height).then(b.area.total_cmp(&a.area)));
        faces.extend(rims.chunk_by(|a, b| a.height == b.height).map(|level| flat_face(out, level)));

        SolidIds { brep: out.solid(name, &faces), faces }
    }
}

fn rim(out: &mut Writer, prism: &Prism, is_top: bool) -> Rim {
    let height = prism.heights[usize::from(is_top)];
    let corners: Vec<DVec3> = prism
        .profile
        .corners()
        .into_iter()
        .map(|corner| (prism.centre + corner).extend(height))
        .collect();
    let vertex = |&corner: &DVec3| {
        let point = out.point(corner);
        out.vertex(point)
    };
    let vertices: Vec<Id> = corners.iter().map(vertex).collect();
    let side = |from: usize| {
        let to = (from + 1) % corners.len();
        let curve = match prism.profile {
            Profile::Round { diameter } => {
                let frame = out.frame(prism.centre.extend(height), DVec3::Z, DVec3::X);
                out.add(format!("CIRCLE('',{frame},{})", out.real(diameter / 2.0)))
            }
            Profile::Hexagon { .. } => line(out, corners[from], corners[to] - corners[from]),
        };
        out.edge(vertices[from], vertices[to], curve)
    };
    let edges = (0..corners.len()).map(side).collect();
    Rim { height, area: prism.profile.area(), vertices, edges, is_top }
}

fn walls(out: &mut Writer, prism: &Prism, [bottom, top]: &[Rim; 2], is_outside: bool) -> Vec<Id> {
    let corners: Vec<DVec3> = prism
        .profile
        .corners()
        .into_iter()
        .map(|corner| (prism.centre + corner).extend(bottom.height))
        .collect();
    let vertical = |corner: usize| {
        let curve = line(out, corners[corner], DVec3::Z);
        out.edge(bottom.vertices[corner], top.vertices[corner], curve)
    };
    let verticals: Vec<Id> = (0..corners.len()).map(vertical).collect();
    let wall = |from: usize| {
        let to = (from + 1) % corners.len();
        let surface = match prism.profile {
            Profile::Round { diameter } => {
                let frame = out.frame(prism.centre.extend(bottom.height), DVec3::Z, DVec3::X);
                out.add(format!("CYLINDRICAL_SURFACE('',{frame},{})", out.real(diameter / 2.0)))
            }
            Profile::Hexagon { .. } => {
                let normal = (corners[to] - corners[from]).cross(DVec3::Z).normalize();
                out.plane(corners[from], normal, DVec3::Z)
            }
        };
        let edges = [
            (bottom.edges[from], true),
            (verticals[to], true),
            (top.edges[from], false),
            (verticals[from], false),
        ];
        let outline = bound(out, BoundKind::Outer, edges, is_outside);
        out.face(&[outline], surface, is_outside)
    };
    (0..corners.len()).map(wall).collect()
}

fn flat_face(out: &mut Writer, rims: &[Rim]) -> Id {
    let faces_up = rims[0].is_top;
    let rim_bound = |(index, rim): (usize, &Rim)| {
        let kind = if index == 0 { BoundKind::Outer } else { BoundKind::Inner };
        bound(out, kind, rim.edges.iter().map(|&edge| (edge, true)), faces_up == (index == 0))
    };
    let bounds: Vec<Id> = rims.iter().enumerate().map(rim_bound).collect();
    let surface = out.plane(DVec3::Z * rims[0].height, DVec3::Z, DVec3::X);
    out.face(&bounds, surface, faces_up)
}

fn line(out: &mut Writer, from: DVec3, along: DVec3) -> Id {
    let point = out.point(from);
    out.line(point, along.normalize())
}

/// Each of `edges` comes with whether the loop runs along it.
fn bound(
    out: &mut Writer,
    kind: BoundKind,
    edges: impl IntoIterator<Item = (Id, bool)>,
    is_forward: bool,
) -> Id {
    let oriented: Vec<Id> =
        edges.into_iter().map(|(edge, sense)| out.oriented_edge(edge, sense)).collect();
    out.bound(kind, &oriented, is_forward)
}
