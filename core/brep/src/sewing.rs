//! Joins what a file leaves apart: the edges of a loop, and faces that have no edge in common.

use glam::DVec3;
use petgraph::unionfind::UnionFind;
use steplens_base::order::Order;

use crate::{
    body::{Body, EdgeUse, FaceGeometry},
    failure::{Cause, Repair},
};

/// The widest gap in a loop that is closed, as a fraction of the body's size.
const LOOP_GAP: f64 = 2e-3;

/// The widest gap between two faces that is sewn, as a fraction of the body's size.
const SEAM_GAP: f64 = 1e-4;

/// The most edges that are tried as the next one of a loop, or vertices as the twin of one.
const MAX_CANDIDATES: usize = 1_000;

impl Body {
    /// Makes every loop a closed chain of edges, or fails its face; and has faces that meet share an edge.
    pub fn sew(&mut self) {
        let is_chained = |uses: &Vec<EdgeUse>| {
            let next = uses.iter().cycle().skip(1);
            uses.iter().zip(next).all(|(&a, &b)| self.ends(a)[1] == self.ends(b)[0])
        };
        let faces = self.faces.iter().enumerate();
        let broken = faces.filter(|(_, face)| !face.loops.iter().all(is_chained));
        let broken = Vec::from_iter(broken.map(|(index, _)| index));
        let free = self.free_edges();
        if broken.is_empty() && free.is_empty() {
            return;
        }
        let size = self.rough_bounds().diagonal();
        let mut welds = UnionFind::new(self.vertices.len());
        for face in broken {
            self.join_loops(face, LOOP_GAP * size, &mut welds);
        }
        self.weld_free_ends(&free, SEAM_GAP * size, &mut welds);
        for edge in &mut self.edges {
            edge.vertices = edge.vertices.map(|vertex| welds.find_mut(vertex));
        }
        self.merge_twins(free, LOOP_GAP * size);
    }

    /// The edges that only one loop has, once.
    fn free_edges(&self) -> Vec<u32> {
        let mut counts = vec![0u32; self.edges.len()];
        for edge_use in self.faces.iter().flat_map(|face| &face.loops).flatten() {
            counts[edge_use.edge as usize] += 1;
        }
        (0..self.edges.len() as u32).filter(|&edge| counts[edge as usize] == 1).collect()
    }

    fn join_loops(&mut self, face: usize, gap: f64, welds: &mut UnionFind<u32>) {
        if !matches!(self.faces[face].geometry, FaceGeometry::Surface { .. }) {
            return;
        }
        let chains = self.faces[face].loops.iter().map(|uses| self.chains(uses, gap));
        let Some(chains) = chains.collect::<Option<Vec<_>>>() else {
            self.faces[face].geometry = FaceGeometry::Failed(Cause::OpenLoop);
            return;
        };
        let loops = chains.concat();
        for uses in &loops {
            for (&a, &b) in uses.iter().zip(uses.iter().cycle().skip(1)) {
                welds.union(self.ends(a)[1], self.ends(b)[0]);
            }
        }
        self.faces[face].loops = loops;
        self.note(Repair::JoinedLoops);
    }

    /// The closed chains that some edges make, end to nearest end. The order and the senses that the file
    /// gives are kept wherever they fit.
    fn chains(&self, uses: &[EdgeUse], gap: f64) -> Option<Vec<Vec<EdgeUse>>> {
        let point =
            |edge_use: EdgeUse, end: usize| self.vertices[self.ends(edge_use)[end] as usize];
        let mut rest = Vec::from_iter(uses.iter().rev().copied());
        let mut chains = Vec::new();
        while let Some(first) = rest.pop() {
            let (mut chain, mut reached) = (vec![first], point(first, 1));
            loop {
                let stated = rest.iter().copied().enumerate().rev().take(MAX_CANDIDATES);
                let candidates =
                    stated.clone().chain(stated.map(|(index, it)| (index, it.reversed())));
                let mut nearest = None;
                let mut least = reached.distance(point(first, 0)).min(gap) + 1e-3 * gap;
                for (index, candidate) in candidates {
                    let distance = reached.distance(point(candidate, 0));
                    if distance < least {
                        (nearest, least) = (Some((index, candidate)), distance - 1e-3 * gap);
                    }
                }
                let Some((index, next)) = nearest else { break };
                rest.remove(index);
                chain.push(next);
                reached = point(next, 1);
            }
            if reached.distance(point(first, 0)) > gap {
                return None;
            }
            chains.push(chain);
        }
        Some(chains)
    }

    /// Welds the vertices of free edges that coincide. No edge collapses: a vertex reaches only a fraction
    /// of the way along its shortest one.
    fn weld_free_ends(&self, free: &[u32], gap: f64, welds: &mut UnionFind<u32>) {
        let mut reach = vec![None; self.vertices.len()];
        for &edge in free {
            let length = self.edge_point(edge, 0.0).distance(self.edge_point(edge, 0.5));
            for vertex in self.edges[edge as usize].vertices {
                let known: &mut f64 = reach[vertex as usize].get_or_insert(gap);
                *known = known.min(0.2 * length);
            }
        }
        // A sweep along a slanted direction, since many vertices share a coordinate.
        let depth = |point: DVec3| point.dot(DVec3::new(0.48, 0.6, 0.64));
        let ends = self.vertices.iter().zip(reach).zip(0u32..);
        let mut ends =
            Vec::from_iter(ends.filter_map(|((&at, reach), index)| Some((at, reach?, index))));
        ends.order_by(|a, b| depth(a.0).total_cmp(&depth(b.0)));
        for (position, &(at, reach, vertex)) in ends.iter().enumerate() {
            let ahead = ends[position + 1..].iter().take(MAX_CANDIDATES);
            for other in ahead.take_while(|other| depth(other.0) - depth(at) <= reach) {
                if at.distance(other.0) <= reach.min(other.1) {
                    welds.union(vertex, other.2);
                }
            }
        }
    }

    /// Replaces each free edge that runs along another, between the same vertices, by that one.
    fn merge_twins(&mut self, mut free: Vec<u32>, gap: f64) {
        let key = |&edge: &u32| {
            let [start, end] = self.edges[edge as usize].vertices;
            (start.min(end), start.max(end))
        };
        free.order_by_key(key);
        let mut twins = vec![None; self.edges.len()];
        for alike in free.chunk_by(|a, b| key(a) == key(b)) {
            let mut waiting: Vec<u32> = Vec::new();
            for &edge in alike.iter().take(MAX_CANDIDATES.isqrt()) {
                let mut others = waiting.iter().enumerate();
                match others
                    .find_map(|(index, &other)| Some((index, self.twin_sense(edge, other, gap)?)))
                {
                    Some((index, is_forward)) => {
                        twins[edge as usize] =
                            Some(EdgeUse { edge: waiting.remove(index), is_forward });
                    }
                    None => waiting.push(edge),
                }
            }
        }
        for edge_use in self.faces.iter_mut().flat_map(|face| &mut face.loops).flatten() {
            if let Some(twin) = twins[edge_use.edge as usize] {
                *edge_use = if edge_use.is_forward { twin } else { twin.reversed() };
            }
        }
        if twins.iter().any(Option::is_some) {
            self.note(Repair::SewnEdges);
        }
    }

    /// Whether two edges with the same vertices run the same way; `None` if they take different paths.
    fn twin_sense(&self, edge: u32, other: u32, gap: f64) -> Option<bool> {
        let fraction_near = |point: DVec3| {
            let distance = |fraction: f64| self.edge_point(other, fraction).distance(point);
            let coarse = (1..16).map(|step| f64::from(step) / 16.0);
            let start = coarse.min_by(|&a, &b| distance(a).total_cmp(&distance(b)))?;
            let best = crate::geometry::least_at([start - 0.0625, start + 0.0625], 20, distance);
            let length = self.edge_point(edge, 0.0).distance(self.edge_point(edge, 0.5));
            (distance(best) <= gap.min(0.02 * length)).then_some(best)
        };
        let [early, late] =
            [0.3, 0.7].map(|fraction| fraction_near(self.edge_point(edge, fraction)));
        Some(early? < late?)
    }

    /// Notes a repair. Loose faces and curves are the rule in a sheet, and no fault.
    pub fn note(&mut self, repair: Repair) {
        if (self.is_solid || !matches!(repair, Repair::JoinedLoops | Repair::SewnEdges))
            && !self.repairs.contains(&repair)
        {
            self.repairs.push(repair);
        }
    }
}
