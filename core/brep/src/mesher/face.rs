//! The triangles of one face.

use glam::{DVec2, DVec3};

use super::{
    boundary::{Boundary, Corner, Crossing, Segment},
    delaunay::Delaunay,
    patch::{area, patches},
    simple,
};
use crate::{
    body::Body,
    failure::Cause,
    geometry::{distance_to_segment, divide::Limits, steps, surface::Surface},
    grid::Grid,
    trim::{Link, Needs, Region, Split},
};

/// The most corners of one face.
const MAX_CORNERS: usize = 1_000_000;

/// The most cells that one segment of an edge may span.
const MAX_SPAN: f64 = 2.2;

/// The most rounds in which triangles that stray from the surface are split.
const MAX_ROUNDS: usize = 7;

/// The share of a face's area that may be patches.
const MAX_PATCHED: f64 = 0.05;

#[derive(Default)]
pub struct FaceMesh {
    pub points: Vec<DVec3>,
    pub normals: Vec<DVec3>,
    pub triangles: Vec<[usize; 3]>,
    /// Whether a limit on its size kept it coarser than was asked.
    pub is_coarse: bool,
}

impl FaceMesh {
    pub fn reverse(&mut self) {
        self.normals.iter_mut().for_each(|normal| *normal = -*normal);
        self.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
    }

    pub fn corners(&self, triangle: &[usize; 3]) -> [DVec3; 3] {
        triangle.map(|corner| self.points[corner])
    }

    /// The volume of the cone from `origin` to the triangles, and that between them and the surface.
    pub fn volumes(&self, origin: DVec3) -> (f64, f64) {
        let (mut cone, mut beyond) = (0.0, 0.0);
        for triangle @ &[a, b, c] in &self.triangles {
            let [first, second, third] = self.corners(triangle);
            let twice_area = (second - first).cross(third - first);
            cone += (first - origin).dot(twice_area);
            beyond += twice_area.length() * (self.sag(a, b) + self.sag(b, c) + self.sag(c, a));
        }
        (cone / 6.0, beyond / 6.0)
    }

    /// How far the surface bulges beyond the middle of a side, as the normals at its ends show.
    fn sag(&self, from: usize, to: usize) -> f64 {
        (self.normals[to] - self.normals[from]).dot(self.points[to] - self.points[from]) / 8.0
    }
}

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
                && self.ask_to_uncross(&boundary, &crossings, needs)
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
            needs.splits.extend(self.nearest_split(&boundary, corners));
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
        DVec2::select(
            cells.cmpeq(DVec2::ONE) & DVec2::new(cells.y, cells.x).cmpgt(DVec2::ONE),
            DVec2::splat(0.3),
            DVec2::ONE,
        )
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

    /// How far a segment is from its edge, and the split that halves it; `None` if that would gain nothing.
    fn bulge(&self, boundary: &Boundary, segment: &Segment) -> Option<(f64, Split)> {
        let Link::Edge { edge, from, to } = segment.link else { return None };
        let ([start, end], middle) =
            (segment.ends.map(|it| boundary.corners[it]), from.midpoint(to));
        // A straight edge may still bend in the parameters, so the chord is taken there.
        let on_chord =
            [start.uv, start.uv.midpoint(end.uv), end.uv].map(|uv| self.region.chart.at(uv).point);
        let on_edge =
            self.region.chart.invert(self.body.edge_point(edge, middle), Some(start.uv)).uv;
        let on_edge = self.region.chart.at(on_edge).point;
        let halves =
            on_chord.windows(2).map(|half| distance_to_segment(on_edge, half[0], half[1]).0);
        let distance = halves.fold(f64::INFINITY, f64::min);
        (distance > 0.1 * self.limits.noise).then_some((distance, (edge, middle)))
    }

    /// Asks for what may part the segments that cross. Returns whether there is any such thing.
    fn ask_to_uncross(
        &self,
        boundary: &Boundary,
        crossings: &[Crossing],
        needs: &mut Needs,
    ) -> bool {
        let seams = self.region.seams();
        for pair in crossings.iter().map(|pair| pair.map(|(index, _)| &boundary.segments[index])) {
            let is_seam = |it: &Segment| matches!(it.link, Link::Edge { edge, .. } if seams.binary_search(&edge).is_ok());
            needs.drops_seams |=
                pair.into_iter().any(is_seam) && self.region.chart.periods != [None; 2];
            // Halving both would keep the ratio of their sags, and so the crossing of two tangent arcs.
            let bulges = pair.into_iter().filter_map(|segment| self.bulge(boundary, segment));
            needs.splits.extend(bulges.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, split)| split));
        }
        needs.drops_seams || !needs.splits.is_empty()
    }

    /// The split of the segment that is nearest to a triangle, among those of other rings. A small hole may
    /// lie wholly between an edge and its chord.
    fn nearest_split(&self, boundary: &Boundary, triangle: [usize; 3]) -> Option<Split> {
        let own = boundary.segments.get(*triangle.iter().min()?)?;
        let distance = |segment: &&Segment| {
            let [start, end] = boundary.points(segment);
            distance_to_segment(boundary.points(own)[0], start, end).0
        };
        let others = boundary.segments.iter().filter(|segment| segment.ring != own.ring);
        Some(self.bulge(boundary, others.min_by(|a, b| distance(a).total_cmp(&distance(b)))?)?.1)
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
        let straying = sides.filter(|&[from, to]| {
            let allowed = self
                .limits
                .chord
                .min(self.limits.angle / 2.0 * mesh.points[from].distance(mesh.points[to]));
            from < to
                && !on_boundary(from, to)
                && mesh.sag(from, to).abs() > 1.2 * allowed.max(0.05 * self.limits.chord)
        });
        let cells = straying.map(|side| side.map(|corner| boundary.corners[corner].cell));
        let middles = cells
            .filter(|[start, end]| start.distance(*end) > 0.05)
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

/// The splits that bring a segment of an edge down to about a cell each, if it spans several.
fn splits_if_long(boundary: &Boundary, segment: &Segment) -> impl Iterator<Item = Split> + use<> {
    let [start, end] = boundary.cells(segment);
    let span = (end - start).abs().max_element();
    let (edge, range, pieces) = match segment.link {
        Link::Edge { edge, from, to } if span > MAX_SPAN => {
            (edge, [from, to], (span / 1.4).ceil() as usize)
        }
        _ => (0, [0.0; 2], 1),
    };
    steps(range, pieces).take(pieces).skip(1).map(move |fraction| (edge, fraction))
}
