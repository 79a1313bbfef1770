//! The kernel's input: a solid or a sheet, as plain arrays that refer to one another by index.

use std::ops::Range;

use glam::DVec3;
use serde::{Deserialize, Serialize};

use crate::{
    facets::Facets,
    failure::{Cause, Repair},
    geometry::{
        Bounds,
        curve::{Curve, TrimmedCurve},
        surface::Surface,
    },
};

/// A solid, or faces that may enclose nothing. Once it is filled, [`sew`](Self::sew) makes it ready.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Body {
    /// The size of the length unit. The kernel's results are in millimetres.
    pub millimetres: f64,
    /// Whether the file calls it a solid.
    pub is_solid: bool,
    pub vertices: Vec<DVec3>,
    pub edges: Vec<Edge>,
    pub surfaces: Vec<Surface>,
    pub faces: Vec<Face>,
    /// The shells, whose ranges follow one another through all the faces.
    pub shells: Vec<Shell>,
    /// What had to be put right before the kernel could start.
    pub repairs: Vec<Repair>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Edge {
    pub vertices: [u32; 2],
    /// The curve from the first vertex to the second; `None` for a straight line.
    pub curve: Option<Box<TrimmedCurve>>,
}

/// An edge in a loop.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct EdgeUse {
    pub edge: u32,
    pub is_forward: bool,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Face {
    pub geometry: FaceGeometry,
    /// The loops. Seen from the side of its normal, each has the face on its left. With none, the face is
    /// all of a closed surface.
    pub loops: Vec<Vec<EdgeUse>>,
    pub side: SideHint,
}

/// What a file says, besides the direction of the loops, of which side of them a face is on. It matters on
/// a closed surface.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum SideHint {
    None,
    /// One loop is marked as the outer one.
    OuterLoop,
    /// The loops are loose curves, whose direction writers neglect.
    LooseCurves,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum FaceGeometry {
    /// A part of a surface, and whether the face's normal is the surface's.
    Surface {
        surface: u32,
        same_sense: bool,
    },
    Facets(Box<Facets>),
    /// Nothing that can be used. The face's edges are still drawn.
    Failed(Cause),
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Shell {
    pub faces: Range<u32>,
    /// Whether it bounds a cavity.
    pub is_void: bool,
}

impl Body {
    /// An estimate of the work of meshing or measuring it, in microseconds of one core.
    pub fn cost(&self) -> usize {
        let of_face = |face: &Face| match &face.geometry {
            FaceGeometry::Surface { surface, .. } => match &self.surfaces[*surface as usize] {
                Surface::Plane(_) => 3,
                surface if surface.is_straight(1) => 20,
                surface => 100 + surface.pole_count(),
            },
            FaceGeometry::Facets(facets) => facets.triangles.len() / 10,
            FaceGeometry::Failed(_) => 0,
        };
        let curved = self.edges.iter().filter(|edge| edge.curve.is_some()).count();
        1 + self.faces.iter().map(of_face).sum::<usize>() + 10 * curved
    }

    /// Adds an edge along a curve, with vertices of its own.
    pub fn add_curve(&mut self, curve: TrimmedCurve) -> EdgeUse {
        let first = self.vertices.len() as u32;
        self.vertices.extend([curve.at(0.0), curve.at(1.0)]);
        self.edges.push(Edge { vertices: [first, first + 1], curve: Some(Box::new(curve)) });
        EdgeUse { edge: self.edges.len() as u32 - 1, is_forward: true }
    }

    /// Adds the edges around a rectangle of a surface's parameters, and returns their loop. It has none at
    /// a pole.
    pub fn add_border(
        &mut self,
        surface: u32,
        [[left, right], [bottom, top]]: [[f64; 2]; 2],
    ) -> Vec<EdgeUse> {
        let corners = [[left, bottom], [right, bottom], [right, top], [left, top]]
            .map(|[u, v]| DVec3::new(u, v, 0.0));
        let sides = [0, 1, 2, 3].map(|side| {
            let curve = Box::new(Curve::Line {
                origin: corners[side],
                step: corners[(side + 1) % 4] - corners[side],
            });
            let surface = Box::new(self.surfaces[surface as usize].clone());
            TrimmedCurve { curve: Curve::OnSurface { curve, surface }, range: [0.0, 1.0] }
        });
        let length = |side: &TrimmedCurve| {
            side.at(0.0).distance(side.at(0.4)) + side.at(0.4).distance(side.at(1.0))
        };
        let longest = sides.iter().map(length).fold(0.0, f64::max);
        sides
            .into_iter()
            .filter(|side| length(side) > 1e-7 * longest)
            .map(|side| self.add_curve(side))
            .collect()
    }

    /// The rest of a face that has no edges, if its surface has a second lobe. The kernel takes one lobe
    /// at a time.
    pub fn rest_of(&mut self, face: &Face) -> Option<Face> {
        let (&FaceGeometry::Surface { surface, same_sense }, []) =
            (&face.geometry, &face.loops[..])
        else {
            return None;
        };
        self.surfaces.push(self.surfaces[surface as usize].second_lobe()?);
        self.note(Repair::BothLobes);
        let geometry =
            FaceGeometry::Surface { surface: self.surfaces.len() as u32 - 1, same_sense };
        Some(Face::new(geometry, Vec::new()))
    }

    pub(crate) fn is_tessellated(&self) -> bool {
        self.faces.iter().any(|face| face.facets().is_some())
    }

    /// The vertex at which an edge use starts, and that at which it ends.
    pub fn ends(&self, edge_use: EdgeUse) -> [u32; 2] {
        let [start, end] = self.edges[edge_use.edge as usize].vertices;
        if edge_use.is_forward { [start, end] } else { [end, start] }
    }

    /// The point of an edge at a fraction of its parameter. Its ends are exactly its vertices.
    pub(crate) fn edge_point(&self, edge: u32, fraction: f64) -> DVec3 {
        let edge = &self.edges[edge as usize];
        let [start, end] = edge.vertices.map(|vertex| self.vertices[vertex as usize]);
        match &edge.curve {
            _ if fraction == 0.0 => start,
            _ if fraction == 1.0 => end,
            Some(curve) => curve.at(fraction),
            None => start.lerp(end, fraction),
        }
    }

    /// A box around the vertices, some points of each curve and the facets. Faces may bulge out of it.
    pub(crate) fn rough_bounds(&self) -> Bounds {
        let curves = self.edges.iter().filter_map(|edge| edge.curve.as_deref());
        let on_curves =
            curves.flat_map(|curve| [0.25, 0.5, 0.75].map(|fraction| curve.at(fraction)));
        let on_facets = self.faces.iter().filter_map(Face::facets).flat_map(|it| &it.points);
        self.vertices.iter().chain(on_facets).copied().chain(on_curves).collect()
    }
}

impl Face {
    pub fn new(geometry: FaceGeometry, loops: Vec<Vec<EdgeUse>>) -> Self {
        Self { geometry, loops, side: SideHint::None }
    }
    pub(crate) fn facets(&self) -> Option<&Facets> {
        if let FaceGeometry::Facets(facets) = &self.geometry { Some(facets) } else { None }
    }

    /// Turns the face over.
    pub fn reverse(&mut self) {
        self.loops.iter_mut().for_each(|uses| reverse_loop(uses));
        match &mut self.geometry {
            FaceGeometry::Surface { same_sense, .. } => *same_sense ^= true,
            FaceGeometry::Facets(facets) => {
                facets.triangles.iter_mut().for_each(|triangle| triangle.reverse());
                facets.normals.iter_mut().for_each(|normal| *normal = -*normal);
            }
            FaceGeometry::Failed(_) => {}
        }
    }
}

impl EdgeUse {
    pub fn reversed(self) -> Self {
        Self { is_forward: !self.is_forward, ..self }
    }
}

pub fn reverse_loop(uses: &mut [EdgeUse]) {
    uses.reverse();
    uses.iter_mut().for_each(|it| *it = it.reversed());
}
