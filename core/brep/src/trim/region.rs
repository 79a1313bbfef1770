//! The part of a surface that a face covers, as rings in the plane of its parameters.

use glam::{DVec2, DVec3};
use steplens_base::order::Order;

use super::{
    cuts::cut_open,
    edges::{Edges, Split},
    nesting::Nest,
    ring::{Link, Node, Ring, Window},
    seams::{seams, without_seams},
    walk::Walker,
};
use crate::{
    body::{Body, EdgeUse, FaceGeometry, reverse_loop},
    chart::Chart,
    failure::Cause,
    geometry::{Bounds, steps, surface::Surface},
};

/// The distance of an edge from its surface at which a face fails: a fraction of the face's size, and of
/// the body's. It must pass both.
const STRAY: [f64; 2] = [0.05, 3e-3];

pub struct Region<'a> {
    pub chart: Chart<'a>,
    /// Rings that close, each with the face on its left.
    pub rings: Vec<Ring>,
    pub window: Window,
    /// Whether the face's normal is the surface's.
    pub same_sense: bool,
    /// The greatest distance of an edge from the surface.
    pub gap: f64,
    /// Whether the loops would enclose the rest of the surface if they ran the other way.
    pub has_other_side: bool,
    /// Whether it is all of a closed surface but for holes.
    pub is_whole: bool,
    /// Whether the file's loops run against its normal.
    pub is_backwards: bool,
}

/// The parts of a [`Region`] that its loops decide.
struct Rings {
    rings: Vec<Ring>,
    gap: f64,
    is_whole: bool,
    is_clockwise: bool,
}

/// How to read a face otherwise than the file says.
#[derive(Debug, Clone, Copy, Default)]
pub struct Reading {
    pub drops_seams: bool,
    pub reverses_loops: bool,
    pub reverses_normal: bool,
}

/// What a region is made from.
pub struct Trimmer<'a, 'b> {
    pub body: &'a Body,
    pub edges: &'b Edges,
    /// The size of the body.
    pub size: f64,
    pub splits: &'b mut Vec<Split>,
}

impl<'a> Trimmer<'a, '_> {
    /// The region of a face; `None` for one that is given as triangles.
    pub fn trim(&mut self, face: usize, reading: Reading) -> Result<Option<Region<'a>>, Cause> {
        let face = &self.body.faces[face];
        let (surface, same_sense) = match face.geometry {
            FaceGeometry::Surface { surface, same_sense } => {
                (&self.body.surfaces[surface as usize], same_sense != reading.reverses_normal)
            }
            FaceGeometry::Facets(_) => return Ok(None),
            FaceGeometry::Failed(cause) => return Err(cause),
        };
        let seams = if let Surface::Plane(_) = surface { Vec::new() } else { seams(&face.loops) };
        let is_all_seams = 2 * seams.len() == face.loops.iter().map(Vec::len).sum::<usize>();
        // A sphere's axis is turned away from its edges, so the file's seam is of no use.
        let may_keep_seams = !(seams.is_empty() || reading.drops_seams || surface.is_sphere());

        let mut first_error = None;
        for keeps_seams in [true, false].into_iter().skip(usize::from(!may_keep_seams)) {
            let mut loops = match keeps_seams || seams.is_empty() {
                true => face.loops.clone(),
                false => without_seams(&face.loops, &seams),
            };
            let polylines =
                loops.iter().flatten().map(|it| &self.edges.polylines[it.edge as usize].points[..]);
            let chart = Chart::new(surface, &Vec::from_iter(polylines), !seams.is_empty());
            if keeps_seams && is_all_seams && chart.is_closed() {
                continue;
            }
            let mut is_reversed = false;
            // Loops that enclose nothing finite may well run the wrong way.
            for is_retry in [false, true] {
                if is_reversed != (same_sense == reading.reverses_loops) ^ is_retry {
                    loops.iter_mut().for_each(|uses| reverse_loop(uses));
                    is_reversed ^= true;
                }
                match self.rings(&chart, &loops, keeps_seams) {
                    Ok(Rings { rings, gap, is_whole, is_clockwise }) => {
                        let window =
                            rings.iter().flat_map(|ring| &ring.0).map(|it| it.uv).collect();
                        let has_other_side = chart.is_closed() && !keeps_seams;
                        return Ok(Some(Region {
                            chart,
                            rings,
                            window,
                            same_sense,
                            gap,
                            has_other_side,
                            is_whole,
                            is_backwards: is_retry != is_clockwise,
                        }));
                    }
                    Err(Cause::NoRegion) => first_error = first_error.or(Some(Cause::NoRegion)),
                    Err(cause) => return Err(cause),
                }
            }
        }
        Err(first_error.unwrap_or(Cause::NoRegion))
    }

    fn rings(
        &mut self,
        chart: &Chart,
        loops: &[Vec<EdgeUse>],
        has_seams: bool,
    ) -> Result<Rings, Cause> {
        let mut walker =
            Walker { body: self.body, edges: self.edges, chart, splits: self.splits, gap: 0.0 };
        let mut rings = Vec::with_capacity(loops.len());
        for uses in loops {
            rings.extend(walker.walk(uses)?);
        }
        if walker.gap > (STRAY[0] * chart.size).max(STRAY[1] * self.size) {
            return Err(Cause::StrayEdge);
        }
        let (circling, mut closing): (Vec<_>, Vec<_>) =
            rings.into_iter().partition(|ring| ring.shift() != DVec2::ZERO);
        if closing.len() > 1 {
            closing.order_by_cached_key(|ring| std::cmp::Reverse(ring.area().abs().to_bits()));
        }
        let is_hole = |ring: &Ring| !has_seams && ring.area() < 0.0 && !ring.is_thin(chart);
        let is_whole =
            chart.is_closed() && circling.is_empty() && closing.first().is_none_or(is_hole);

        let (outer, inner, outer_sign) = if has_seams && !circling.is_empty() {
            return Err(Cause::NoRegion);
        } else if is_whole || !circling.is_empty() {
            let (outer, holes) = cut_open(chart, circling, closing)?;
            (outer, holes, 1.0)
        } else if closing.is_empty() {
            return Err(Cause::NoRegion);
        } else {
            let mut outer = closing.remove(0);
            let sign = outer.area().signum();
            outer.orient(false);
            (vec![outer], closing, sign)
        };
        let (gap, is_clockwise) = (walker.gap, outer_sign < 0.0);
        if inner.is_empty() {
            return Ok(Rings { rings: outer, gap, is_whole, is_clockwise });
        }
        let mut nest = Nest::new(outer, chart.periods);
        for ring in inner {
            let is_stated_hole = ring.area() * outer_sign < 0.0;
            nest.add(ring, is_stated_hole);
        }
        Ok(Rings { rings: nest.into_rings(), gap, is_whole, is_clockwise })
    }
}

impl Region<'_> {
    pub fn segments(&self) -> impl Iterator<Item = (&Node, &Node)> + Clone {
        self.rings.iter().flat_map(Ring::segments)
    }

    /// The edges as they run with the face on their left, seen from the side of its normal.
    pub fn edge_uses(&self) -> impl Iterator<Item = EdgeUse> {
        self.segments().filter_map(|(node, _)| match node.link {
            Link::Edge { edge, from, to } if from == 0.0 || to == 0.0 => {
                Some(EdgeUse { edge, is_forward: (from < to) == self.same_sense })
            }
            _ => None,
        })
    }

    /// The edges that the rings have twice, sorted.
    pub fn seams(&self) -> Vec<u32> {
        let mut edges = Vec::from_iter(self.edge_uses().map(|it| it.edge));
        edges.order();
        edges.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]).collect()
    }

    /// The size of the face, where its edges do not show it: a ball may have a tiny flat, or no edge at all.
    pub fn size(&self) -> f64 {
        if self.is_larger_side() { self.bounds(5).diagonal() } else { self.chart.size }
    }

    /// A box around the edges, and around a grid of `count` steps each way over a face that may bulge.
    pub fn bounds(&self, count: usize) -> Bounds {
        let [along_u, along_v] = [0, 1].map(|axis| steps(self.window.range(axis), count));
        let grid = along_u.flat_map(|u| along_v.clone().map(move |v| DVec2::new(u, v)));
        let may_bulge = !(0..2).any(|axis| self.chart.surface.is_ruled(axis));
        let inner = grid.take_while(|_| may_bulge).map(|uv| self.chart.at(uv).point);
        self.segments().map(|(node, _)| node.point).chain(inner).collect()
    }

    /// The face's unit normal.
    pub fn normal(&self, uv: DVec2) -> DVec3 {
        if self.same_sense { self.chart.normal(uv) } else { -self.chart.normal(uv) }
    }

    pub fn contains(&self, uv: DVec2) -> bool {
        self.rings.iter().map(|ring| ring.winding(uv)).sum::<i32>() > 0
    }

    /// Whether the face is so thin that its sense cannot be told from its chords.
    pub fn is_thin(&self) -> bool {
        self.rings.first().is_none_or(|outer| outer.is_thin(&self.chart))
    }

    /// Whether it is the larger of the two sides that its loops have on a closed surface.
    pub fn is_larger_side(&self) -> bool {
        let whole: f64 = self.chart.ranges.iter().map(|[low, high]| high - low).product();
        self.has_other_side && self.rings.iter().map(Ring::area).sum::<f64>() > whole / 2.0
    }
}
