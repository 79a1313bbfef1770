//! The constrained Delaunay triangulation of a boundary, in the cells of its face's grid.

use glam::DVec2;
use spade::{
    ConstrainedDelaunayTriangulation, LineIntersectionIterator, Point2, PositionInTriangulation,
    Triangulation, handles::FixedVertexHandle,
};

use super::boundary::Boundary;
use crate::{failure::Cause, trim::crossing};

/// The slant that the plane is given. Points on circles and on grids would otherwise tie in every test,
/// and ties take the slow exact arithmetic.
const SHEAR: f64 = 1.0 / 64.0;

/// The most tests of a triangle against a segment, where a flood fill cannot tell what is inside.
const MAX_WINDING_TESTS: usize = 30_000_000;

/// The most sides of triangles that the boundary may meet as it is put in, and how many more for each corner.
/// A tangled one meets them by the square of its length.
const MAX_SIDES_MET: usize = 500_000;
const SIDES_MET_PER_CORNER: usize = 20;

/// The mark of a vertex of the frame around the face.
const NO_CORNER: usize = usize::MAX;

pub struct Delaunay {
    /// Each directed edge counts the boundary's segments that run along it.
    cdt: ConstrainedDelaunayTriangulation<Point2<f64>, i32>,
    /// The proportions that a cell is given.
    scale: DVec2,
    /// The corner of each vertex.
    corners: Vec<usize>,
    /// Whether a segment was left out, since it crosses another.
    pub has_crossings: bool,
    /// Whether corners coincide or lie on segments, so that the triangles' border differs from the boundary.
    pub has_contacts: bool,
}

impl Delaunay {
    /// Triangulates all the corners, those that no segment has too. `cells` is the extent of the grid.
    pub fn new(boundary: &Boundary, cells: DVec2, scale: DVec2) -> Result<Self, Cause> {
        let count = boundary.corners.len();
        let cdt = ConstrainedDelaunayTriangulation::with_capacity(
            count + 4,
            3 * count + 8,
            2 * count + 4,
        );
        let mut this = Self {
            cdt,
            scale,
            corners: Vec::with_capacity(count + 4),
            has_crossings: false,
            has_contacts: false,
        };
        // A frame keeps the face off the convex hull, where rows of points in line are slow.
        let margin = (cells * scale).max_element() / scale;
        for corner in [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y] {
            this.insert(
                (cells + 2.0 * margin) * corner - margin,
                NO_CORNER,
                FixedVertexHandle::from_index(0),
            )?;
        }
        // From coarse to fine, as points that come in order make for quadratic work. A neighbour is the hint.
        let mut vertices = vec![FixedVertexHandle::from_index(0); count];
        let mut stride = count.next_power_of_two();
        for first in (0..count).take(1) {
            vertices[first] = this.insert(boundary.corners[first].cell, first, vertices[first])?;
        }
        while stride > 1 {
            for index in (stride / 2..count).step_by(stride) {
                vertices[index] =
                    this.insert(boundary.corners[index].cell, index, vertices[index - stride / 2])?;
            }
            stride /= 2;
        }
        let mut work_left = MAX_SIDES_MET + SIDES_MET_PER_CORNER * count;
        for segment in &boundary.segments {
            let [from, to] = segment.ends.map(|corner| vertices[corner]);
            if from == to {
                continue;
            } else if this.cdt.get_edge_from_neighbors(from, to).is_none() {
                let met = LineIntersectionIterator::new_from_handles(&this.cdt, from, to).count();
                work_left = work_left.checked_sub(met).ok_or(Cause::TooComplex)?;
            }
            this.constrain(from, to);
        }
        Ok(this)
    }

    fn position(&self, cell: DVec2) -> Point2<f64> {
        let at = cell * self.scale;
        spade::mitigate_underflow(Point2::new(at.x + SHEAR * at.y, at.y))
    }

    fn insert(
        &mut self,
        cell: DVec2,
        corner: usize,
        hint: FixedVertexHandle,
    ) -> Result<FixedVertexHandle, Cause> {
        let position = self.position(cell);
        let inserted = match self.corners.is_empty() {
            true => self.cdt.insert(position),
            false => self.cdt.insert_with_hint(position, hint),
        };
        let vertex = inserted.map_err(|_| Cause::Surface)?;
        if vertex.index() == self.corners.len() {
            self.corners.push(corner);
        } else {
            self.has_contacts = true;
        }
        Ok(vertex)
    }

    fn constrain(&mut self, from: FixedVertexHandle, to: FixedVertexHandle) {
        let edges = self.cdt.try_add_constraint(from, to);
        self.has_crossings |= edges.is_empty();
        self.has_contacts |= edges.len() > 1;
        for edge in edges {
            *self.cdt.directed_edge_data_mut(edge) += 1;
        }
    }

    /// Adds a corner within the face. Returns `false` if it would be on the boundary or on another.
    pub fn add(&mut self, cell: DVec2, corner: usize) -> bool {
        let position = self.position(cell);
        let is_free = match self.cdt.locate(position) {
            PositionInTriangulation::OnFace(_) => true,
            PositionInTriangulation::OnEdge(edge) => {
                !self.cdt.is_constraint_edge(edge.as_undirected())
            }
            _ => false,
        };
        let is_added = is_free && self.cdt.insert(position).is_ok();
        self.corners.extend(is_added.then_some(corner));
        is_added
    }

    /// The triangles that the boundary goes round, by their corners, with the number of times that it does.
    /// That is 1 for all of them unless rings overlap.
    pub fn triangles(&self, boundary: &Boundary) -> Result<Vec<([usize; 3], i32)>, Cause> {
        if self.has_crossings
            && self.cdt.num_all_faces() * boundary.segments.len() > MAX_WINDING_TESTS
        {
            return Err(Cause::CrossingLoops);
        }
        let flooded = if self.has_crossings { Vec::new() } else { self.flood() };
        let triangles = self.cdt.inner_faces().filter_map(|face| {
            let corners = face.vertices().map(|vertex| self.corners[vertex.index()]);
            if corners.contains(&NO_CORNER) {
                return None;
            }
            let winding = flooded.get(face.index()).copied().flatten().unwrap_or_else(|| {
                let centre =
                    corners.iter().map(|&it| boundary.corners[it].cell).sum::<DVec2>() / 3.0;
                let segments = boundary.segments.iter().map(|segment| boundary.cells(segment));
                segments.map(|[start, end]| crossing(centre, start, end)).sum()
            });
            (winding != 0).then_some((corners, winding))
        });
        Ok(triangles.collect())
    }

    /// The winding number of each triangle, by a flood fill from outside.
    fn flood(&self) -> Vec<Option<i32>> {
        let mut windings = vec![None; self.cdt.num_all_faces()];
        // Edges into the triangle on their left, with the winding number on their right.
        let mut entries =
            Vec::from_iter(self.cdt.convex_hull().take(1).map(|edge| (edge.rev(), 0)));
        while let Some((edge, outside)) = entries.pop() {
            let known = &mut windings[edge.face().index()];
            if known.is_none() && !edge.is_outer_edge() {
                let winding = *known.insert(outside + edge.data() - edge.rev().data());
                entries.extend([edge.next(), edge.prev()].map(|side| (side.rev(), winding)));
            }
        }
        windings
    }
}
