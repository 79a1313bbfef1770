//! Makes neighbouring faces agree on which side is outside, and tells whether they close.

use petgraph::unionfind::UnionFind;
use steplens_base::order::Order;

use super::{
    TrimmedBody,
    region::{Reading, Region},
    ring::{Link, Node},
    seams::seams,
};
use crate::{
    body::{EdgeUse, SideHint},
    failure::Repair,
};

/// The most edges of a face that are looked at for a fold.
const MAX_FOLD_PROBES: usize = 8;

/// The cosine of the angle within which two faces count as tangent.
const TANGENT: f64 = 0.995;

pub struct Orientation {
    /// Whether each face has to be turned over to agree with most of those that it is joined to.
    pub is_turned: Vec<bool>,
    /// Whether each edge then runs as often one way as the other.
    pub is_closed: bool,
}

impl<'a> TrimmedBody<'a> {
    pub fn orientation(&self) -> Orientation {
        let mut uses: Vec<(EdgeUse, usize)> = Vec::new();
        for (face, region) in self.regions() {
            uses.extend(
                region.edge_uses().filter(|it| self.has_length(it.edge)).map(|it| (it, face)),
            );
        }
        let closes = |is_turned: &[bool]| {
            let mut balance = vec![0i32; self.body.edges.len()];
            for (it, face) in &uses {
                balance[it.edge as usize] += if it.is_forward == is_turned[*face] { -1 } else { 1 };
            }
            balance.iter().all(|&it| it == 0)
        };
        let is_turned = vec![false; self.faces.len()];
        if closes(&is_turned) {
            return Orientation { is_turned, is_closed: true };
        }
        let is_turned = self.minority(uses.clone());
        Orientation { is_closed: closes(&is_turned), is_turned }
    }

    /// The repair that `orientation` and the choice of sides amount to, if the file had a face wrong.
    pub fn repair_of(&self, orientation: &Orientation) -> Option<Repair> {
        // A sheet has no outside, and the sense of a hair-thin face is lost in its chords.
        let was_wrong = |(face, region): (usize, &Region)| {
            let Reading { reverses_loops, reverses_normal, .. } = self.faces[face].reading;
            let is_turned =
                (orientation.is_turned[face] || region.is_backwards) && self.body.is_solid;
            (reverses_loops || reverses_normal || is_turned) && !region.is_thin()
        };
        self.regions().any(was_wrong).then_some(Repair::TurnedFaces)
    }

    fn has_length(&self, edge: u32) -> bool {
        let points = &self.edges.polylines[edge as usize].points;
        points.iter().any(|point| point.distance(points[0]) > 1e-9 * self.size)
    }

    /// The faces that disagree with most of those that they are joined to.
    fn minority(&self, mut uses: Vec<(EdgeUse, usize)>) -> Vec<bool> {
        uses.order_by_key(|(it, _)| it.edge);
        let pairs = uses.chunk_by(|a, b| a.0.edge == b.0.edge).filter_map(|alike| match alike {
            [a, b] => Some((a.1, b.1, a.0.is_forward == b.0.is_forward)),
            _ => None,
        });
        let mut pairs = Vec::from_iter(pairs);
        pairs.order_by_key(|&(_, _, disagree)| disagree);
        // Each face has two members here, as it is and turned over. A set is one way to orient a component.
        let mut sets = UnionFind::<usize>::new(2 * self.faces.len());
        for (a, b, disagree) in pairs {
            let (front, back) = (2 * b + usize::from(disagree), 2 * b + usize::from(!disagree));
            if !sets.equiv(2 * a, back) {
                sets.union(2 * a, front);
                sets.union(2 * a + 1, back);
            }
        }
        let set = sets.into_labeling();
        let mut votes = vec![0usize; set.len()];
        for (face, region) in self.regions() {
            // Geometry has confirmed the loops of a face with one side, so its vote counts for more.
            votes[set[2 * face]] += if region.has_other_side { 1 } else { 2 };
        }
        let standing = |member: usize| (votes[set[member]], set[member]);
        (0..self.faces.len()).map(|face| standing(2 * face) < standing(2 * face + 1)).collect()
    }

    /// Takes the other side of a closed surface for each face whose neighbours show that the file's loops
    /// or normal mean that one.
    pub(super) fn choose_sides(&mut self) {
        let two_sided = self.regions().filter(|(_, region)| region.has_other_side);
        let two_sided = Vec::from_iter(two_sided.map(|(face, _)| face));
        if two_sided.is_empty() {
            return;
        }
        let mut is_turned = self.orientation().is_turned;
        for face in two_sided {
            if std::mem::take(&mut is_turned[face]) {
                self.faces[face].reading.reverses_loops = true;
                self.trim(face, &mut Vec::new());
            }
            let region = self.region(face).filter(|region| region.is_larger_side());
            if region.is_some_and(|region| {
                self.folds_back(face, region, &is_turned) || self.is_hinted_smaller(face, region)
            }) {
                self.faces[face].reading.reverses_normal = true;
                self.trim(face, &mut Vec::new());
            }
        }
    }

    /// Whether the file's hint speaks for the smaller side, where a face has come out as the larger.
    fn is_hinted_smaller(&self, face: usize, region: &Region) -> bool {
        let face = &self.body.faces[face];
        let mut edges =
            region.segments().filter(|(node, _)| matches!(node.link, Link::Edge { .. }));
        let runs_straight = |(start, end): (&Node, &Node)| {
            let step = (end.uv - start.uv).abs();
            step.min_element() <= 1e-3 * step.max_element()
        };
        match face.side {
            _ if face.loops.is_empty() || !seams(&face.loops).is_empty() => false,
            SideHint::None => false,
            SideHint::LooseCurves => true,
            // Some writers call a hole in a whole ring outer. But a patch is the likelier in a sheet, or
            // between meridians and parallels, and early writers got its normal wrong.
            SideHint::OuterLoop => {
                region.is_whole
                    && region.chart.poles.is_empty()
                    && (!self.body.is_solid || edges.all(runs_straight))
            }
        }
    }

    /// Whether a face meets its tangent neighbours as a knife's edge, as the wrong side of a fillet does.
    fn folds_back(&self, face: usize, region: &Region, is_turned: &[bool]) -> bool {
        let cosine = |edge: u32| {
            let other = self.edges.faces_of(edge).find(|&it| it as usize != face)? as usize;
            let points = &self.edges.polylines[edge as usize].points;
            let normal = |region: &Region| {
                let on_edge = |link| matches!(link, Link::Edge { edge: it, .. } if it == edge);
                let mut nodes =
                    region.segments().filter(|(it, _)| on_edge(it.link)).flat_map(|(a, b)| [a, b]);
                Some(region.normal(nodes.find(|it| it.point == points[points.len() / 2])?.uv))
            };
            let cosine = normal(region)?.dot(normal(self.region(other)?)?);
            Some(if is_turned[other] { -cosine } else { cosine })
        };
        let cosines = region.edge_uses().take(MAX_FOLD_PROBES).filter_map(|it| cosine(it.edge));
        let tangent = Vec::from_iter(cosines.filter(|cosine| cosine.abs() > TANGENT));
        !tangent.is_empty() && tangent.iter().all(|&cosine| cosine < 0.0)
    }
}
