//! Meshes one face.

use glam::{DVec2, DVec3};

use super::{
    boundary::{Boundary, Corner, Segment},
    delaunay::Delaunay,
    face_mesh::FaceMesh,
    patch::{area, patches},
    requests::{Requests, splits_if_long},
    simple,
};
use crate::{
    body::Body,
    failure::Cause,
    geometry::{divide::Limits, surface::Surface},
    grid::Grid,
    trim::{Needs, Region},
};

/// The most corners of one face.
const MAX_CORNERS: usize = 1_000_000;

/// The most rounds in which triangles that stray from the surface are split.
const MAX_ROUNDS: usize = 7;

/// The length in cells under which a side is not split, since a crease would have it split for ever.
const SHORTEST_SIDE: f64 = 0.05;

/// The share of a face's area that may be patches.
const MAX_PATCHED: f64 = 0.05;

pub struct FaceMesher<'a, 'b> {
    body: &'a Body,
    region: &'a Region<'b>,
    limits: Limits,
    grid: Grid,
}

impl<'a, 'b> FaceMesher<'a, 'b> {
    pub fn new(body: &'a Body, region: &'a Region<'b>, limits: Limits) -> Self {
        Self { body, region, limits, grid: Grid::new(region, limits) }
    }

    /// The mesh. If it states `needs`, the result is of no use.
    pub fn mesh(&self, mut needs: Option<&mut Needs>) -> Result<FaceMesh, Cause> {
        let boundary = Boundary::new(self.region, &self.grid);
        if boundary.corners.len() > MAX_CORNERS {
            return Err(Cause::TooComplex);
        } else if let Some(needs) = needs.as_deref_mut() {
            needs
                .splits
                .extend(boundary.segments.iter().flat_map(|it| splits_if_long(&boundary, it)));
            if !needs.splits.is_empty() {
                return Ok(FaceMesh::default());
            }
        }
        let simple = match &*self.region.chart.surface {
            Surface::Plane(_) => simple::convex(&boundary),
            surface if surface.is_straight(1) && !matches!(surface, Surface::Revolution { .. }) => {
                simple::band(&boundary)
            }
            _ => None,
        };
        let mut mesh = match simple {
            Some(triangles) => FaceMesh { triangles, ..self.vertices(&boundary) },
            None => self.triangulate(boundary, needs)?,
        };
        // A triangle with two corners on a pole has no area.
        if !self.region.chart.poles.is_empty() {
            let is_whole = |[a, b, c]: [DVec3; 3]| a != b && b != c && c != a;
            mesh.triangles.retain(|triangle| is_whole(triangle.map(|corner| mesh.points[corner])));
        }
        if !self.region.same_sense {
            mesh.reverse();
        }
        Ok(mesh)
    }

    /// The mesh of any boundary, with the surface's own normal.
    fn triangulate(
        &self,
        mut boundary: Boundary,
        mut needs: Option<&mut Needs>,
    ) -> Result<FaceMesh, Cause> {
        let inner = self.grid.inner_nodes(boundary.segments.iter().map(|it| boundary.cells(it)));
        boundary.corners.extend(inner.into_iter().map(|cell| self.corner(cell)));

        let mut delaunay = Delaunay::new(&boundary, self.grid.cells(), self.cell_shape())?;
        let edges = delaunay.has_crossings.then(|| boundary.segments.clone());
        if delaunay.has_crossings {
            let crossings = boundary.crossings();
            if let Some(needs) = needs.as_deref_mut()
                && self.requests(&boundary).uncross(&crossings, needs)
            {
                return Ok(FaceMesh::default());
            }
            boundary = boundary.split_at(&crossings);
            delaunay = Delaunay::new(&boundary, self.grid.cells(), self.cell_shape())?;
        }
        let mut triangles = delaunay.triangles(&boundary)?;
        let overlap =
            triangles.iter().find(|(_, winding)| *winding != 1).map(|(corners, _)| *corners);
        if let (Some(needs), Some(corners), None) = (needs, overlap, &edges) {
            needs.splits.extend(self.requests(&boundary).nearest_split(corners));
            if !needs.splits.is_empty() {
                return Ok(FaceMesh::default());
            }
        }

        let mut mesh = self.vertices(&boundary);
        let is_free_form =
            !matches!(*self.region.chart.surface, Surface::Plane(_) | Surface::Round { .. });
        for _ in (0..MAX_ROUNDS).filter(|_| is_free_form && !self.grid.is_thinned) {
            if !self.refine(&triangles, &mut boundary, &mut delaunay, &mut mesh) {
                break;
            }
            triangles = delaunay.triangles(&boundary)?;
        }
        mesh.triangles =
            triangles.iter().filter(|(_, winding)| *winding > 0).map(|it| it.0).collect();
        if edges.is_some() || overlap.is_some() || delaunay.has_contacts {
            self.patch(&mut mesh, edges.as_deref().unwrap_or(&boundary.segments))?;
        }
        Ok(mesh)
    }

    fn requests<'c>(&'c self, boundary: &'c Boundary) -> Requests<'c, 'b> {
        Requests { body: self.body, region: self.region, boundary, noise: self.limits.noise }
    }

    fn corner(&self, cell: DVec2) -> Corner {
        let uv = self.grid.parameters(cell);
        Corner { cell, uv, point: self.region.chart.at(uv).point }
    }

    /// The proportions of a cell for the triangulation, which makes triangles as round as it can in them.
    fn cell_shape(&self) -> DVec2 {
        let cells = self.grid.cells();
        if let Surface::Plane(_) = *self.region.chart.surface {
            let sides = self.region.window.high - self.region.window.low;
            return (sides / sides.max_element()).max(DVec2::splat(1e-9));
        }
        // Along a straight direction, long triangles are the ones that follow the surface.
        let side = |own: f64, other: f64| if own == 1.0 && other > 1.0 { 0.3 } else { 1.0 };
        DVec2::new(side(cells.x, cells.y), side(cells.y, cells.x))
    }

    /// The corners with the surface's normals.
    fn vertices(&self, boundary: &Boundary) -> FaceMesh {
        let (chart, corners) = (&self.region.chart, boundary.corners.iter());
        let normals = match *chart.surface {
            Surface::Plane(_) => vec![chart.normal(DVec2::ZERO); corners.len()],
            _ => corners.clone().map(|corner| chart.normal(corner.uv)).collect(),
        };
        let points = corners.map(|corner| corner.point).collect();
        FaceMesh { points, normals, triangles: Vec::new(), is_coarse: self.grid.is_thinned }
    }

    /// Adds a corner in the middle of each inner side that strays from the surface, which the grid misses
    /// where the surface twists. Returns whether there was one.
    fn refine(
        &self,
        triangles: &[([usize; 3], i32)],
        boundary: &mut Boundary,
        delaunay: &mut Delaunay,
        mesh: &mut FaceMesh,
    ) -> bool {
        let count = boundary.corners.len();
        let on_boundary = |from: usize, to: usize| {
            boundary.segments.get(from).is_some_and(|it| it.ends == [from, to])
        };
        let sides = triangles.iter().flat_map(|&([a, b, c], _)| [[a, b], [b, c], [c, a]]);
        let Limits { chord, angle, .. } = self.limits;
        let straying = sides.filter(|&[from, to]| {
            let of_turn = angle / 2.0 * mesh.points[from].distance(mesh.points[to]);
            // The sag is an estimate, so a side gets a margin. A turn alone counts only if it shows.
            let allowed = 1.2 * chord.min(of_turn.max(0.05 * chord));
            from < to && !on_boundary(from, to) && mesh.sag(from, to).abs() > allowed
        });
        let cells = straying.map(|side| side.map(|corner| boundary.corners[corner].cell));
        let middles = cells
            .filter(|[start, end]| start.distance(*end) > SHORTEST_SIDE)
            .map(|[start, end]| start.midpoint(end));
        for cell in Vec::from_iter(middles.take(MAX_CORNERS.saturating_sub(count))) {
            if delaunay.add(cell, boundary.corners.len()) {
                let corner = self.corner(cell);
                mesh.points.push(corner.point);
                mesh.normals.push(self.region.chart.normal(corner.uv));
                boundary.corners.push(corner);
            }
        }
        boundary.corners.len() > count
    }

    /// Makes the border of the triangles that of the edges, if thin patches can.
    fn patch(&self, mesh: &mut FaceMesh, edges: &[Segment]) -> Result<(), Cause> {
        let patches = patches(&mesh.points, edges, &mesh.triangles).ok_or(Cause::CrossingLoops)?;
        let total = |triangles: &[[usize; 3]]| {
            triangles.iter().map(|it| area(mesh.corners(it))).sum::<f64>()
        };
        let perimeter: f64 =
            edges.iter().map(|it| mesh.points[it.ends[0]].distance(mesh.points[it.ends[1]])).sum();
        if total(&patches) > MAX_PATCHED * total(&mesh.triangles) + perimeter * self.limits.chord {
            return Err(Cause::CrossingLoops);
        }
        mesh.triangles.extend(patches);
        Ok(())
    }
}
