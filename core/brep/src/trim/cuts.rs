//! Cuts open a face that goes all the way round its surface, so that it lies flat.
//!
//! Here x is the parameter that goes round, and y the other. A band lies above a ring that runs towards +x
//! and below one that runs back. A pole, or a line round a torus, stands in for a ring that is missing.

use glam::{DVec2, DVec3};
use steplens_base::order::Order;

use super::ring::{Link, Node, Ring};
use crate::{chart::Chart, failure::Cause, geometry::steps};

/// The number of segments in a ring that is not the file's.
const SEGMENTS: usize = 12;

/// The most segments that the cuts of one face may be tested against.
const MAX_WORK: usize = 200_000_000;

/// The outer rings of the face cut open, and the holes that no cut has reached. `circling` go round the
/// surface once. With none of them, the face is all of a closed surface but for the holes.
pub fn cut_open(
    chart: &Chart,
    mut circling: Vec<Ring>,
    mut holes: Vec<Ring>,
) -> Result<(Vec<Ring>, Vec<Ring>), Cause> {
    holes.iter_mut().for_each(|hole| hole.orient(true));
    let axis = match circling.first() {
        Some(ring) => usize::from(ring.shift().x == 0.0),
        None if let Some(pole) = chart.poles.first() => 1 - pole.axis,
        None => usize::from(free_level(&holes, 1, chart.periods[1]).is_none()),
    };
    let period = chart.periods[axis].ok_or(Cause::NoRegion)?;
    let mut cutter = Cutter { chart, axis, period, cuts: SEGMENTS as u32, work: 0 };
    for ring in circling.iter_mut().chain(&mut holes) {
        ring.map(|uv| cutter.to_xy(uv));
    }
    let goes_round_once =
        |ring: &Ring| (ring.shift().abs() - DVec2::X * period).length() < 1e-6 * period;
    if !circling.iter().all(goes_round_once) {
        return Err(Cause::NoRegion);
    }
    let rims = match chart.periods[1 - axis] {
        Some(height) => cutter.rims_on_torus(circling, &mut holes, height)?,
        None => cutter.rims(circling)?,
    };
    let (mut rims, mut outer) = (rims.into_iter(), Vec::new());
    while let (Some(bottom), Some(top)) = (rims.next(), rims.next()) {
        outer.push(cutter.join(bottom, top, &mut holes)?);
    }
    for ring in outer.iter_mut().chain(&mut holes) {
        ring.map(|xy| cutter.to_uv(xy));
    }
    Ok((outer, holes))
}

/// The middle of the widest stretch of a periodic coordinate that no hole reaches.
fn free_level(holes: &[Ring], axis: usize, period: Option<f64>) -> Option<f64> {
    let period = period?;
    let span = |hole: &Ring| {
        let [low, high] = hole.window().range(axis);
        [low.rem_euclid(period), low.rem_euclid(period) + high - low]
    };
    let mut spans = Vec::from_iter(holes.iter().map(span));
    spans.order_by(|a, b| a[0].total_cmp(&b[0]));
    let mut reached = spans.iter().map(|span| span[1] - period).fold(f64::NEG_INFINITY, f64::max);
    let (mut level, mut widest) = (holes.is_empty().then_some(0.0), 0.0);
    for [low, high] in spans {
        if low - reached > widest {
            (level, widest) = (Some(low.midpoint(reached)), low - reached);
        }
        reached = reached.max(high);
    }
    level
}

/// The mean y of a ring that goes round.
fn level(ring: &Ring) -> f64 {
    let strips = ring.segments().map(|(a, b)| a.uv.y.midpoint(b.uv.y) * (b.uv.x - a.uv.x));
    strips.sum::<f64>() / ring.shift().x
}

fn is_bottom(ring: &Ring) -> bool {
    ring.shift().x > 0.0
}

/// The index of the highest node among some of a ring's.
fn highest(ring: &Ring, among: std::ops::Range<usize>) -> usize {
    let start = among.start;
    among.max_by(|&a, &b| ring.0[a].uv.y.total_cmp(&ring.0[b].uv.y)).unwrap_or(start)
}

struct Cutter<'a, 'b> {
    chart: &'a Chart<'b>,
    /// The parameter that is x.
    axis: usize,
    period: f64,
    /// The number of the next cut.
    cuts: u32,
    work: usize,
}

/// A node of one of the rings that a cut may end on, and the copy of it that is meant.
#[derive(Clone, Copy)]
struct Target {
    ring: usize,
    node: usize,
    xy: DVec2,
}

impl Cutter<'_, '_> {
    fn to_xy(&self, uv: DVec2) -> DVec2 {
        if self.axis == 0 { uv } else { -uv.perp() }
    }

    fn to_uv(&self, xy: DVec2) -> DVec2 {
        if self.axis == 0 { xy } else { xy.perp() }
    }

    /// The rims of the bands from the bottom up, on a surface that does not close along y.
    fn rims(&self, mut rings: Vec<Ring>) -> Result<Vec<Ring>, Cause> {
        rings.order_by(|a, b| level(a).total_cmp(&level(b)));
        let is_odd = rings.len() % 2 == 1;
        let lacks_bottom = rings.first().is_none_or(|ring| is_odd && !is_bottom(ring));
        let lacks_top = rings.is_empty() || (is_odd && !lacks_bottom);
        let start = rings.first().map_or(0.0, |ring| ring.0[highest(ring, 0..ring.0.len())].uv.x);
        if lacks_bottom {
            rings.insert(0, self.pole_ring(false, start)?);
        }
        if lacks_top {
            rings.push(self.pole_ring(true, start)?);
        }
        for (index, ring) in rings.iter_mut().enumerate() {
            if is_bottom(ring) != (index % 2 == 0) {
                ring.reverse();
            }
        }
        Ok(rings)
    }

    fn pole_ring(&self, is_top: bool, start: f64) -> Result<Ring, Cause> {
        let mut poles = self.chart.poles.iter().filter(|pole| pole.axis != self.axis);
        let pole = poles
            .find(|pole| (pole.is_upper == (self.axis == 0)) == is_top)
            .ok_or(Cause::NoRegion)?;
        let y = self.to_xy(DVec2::AXES[pole.axis] * pole.value).y;
        Ok(self.level_ring(DVec2::new(start, y), |_, _| (pole.point, Link::Pole)))
    }

    /// A ring round the surface towards +x. `node` gives the point and the link for a node's number and place.
    fn level_ring(&self, start: DVec2, node: impl Fn(u32, DVec2) -> (DVec3, Link)) -> Ring {
        let places = steps([start.x, start.x + self.period], SEGMENTS).map(|x| start.with_x(x));
        let mut nodes = Vec::from_iter(places.zip(0..).map(|(uv, number)| {
            let (point, link) = node(number, uv);
            Node { uv, point, link }
        }));
        nodes[SEGMENTS].point = nodes[0].point;
        Ring(nodes)
    }

    /// The two rims of a band on a surface that closes along y too, with the holes moved between them.
    fn rims_on_torus(
        &self,
        rings: Vec<Ring>,
        holes: &mut [Ring],
        height: f64,
    ) -> Result<Vec<Ring>, Cause> {
        let [mut bottom, mut top] = match <[Ring; 2]>::try_from(rings) {
            Ok(rims) => rims,
            Err(none) if none.is_empty() => {
                let y = free_level(holes, 1, Some(height)).ok_or(Cause::NoRegion)?;
                let node = |number, xy| (self.chart.at(self.to_uv(xy)).point, Link::Cut(number));
                let bottom = self.level_ring(DVec2::new(0.0, y), node);
                let mut top = bottom.clone();
                top.reverse();
                [bottom, top]
            }
            Err(_) => return Err(Cause::NoRegion),
        };
        let rise =
            |from: &Ring, to: &Ring| ((level(to) - level(from)) / height - 1e-6).rem_euclid(1.0);
        // Rims that run the same way do not say which band is meant. The narrower is the likelier.
        let is_swapped = match (is_bottom(&bottom), is_bottom(&top)) {
            (first, second) if first == second => rise(&bottom, &top) > 0.5,
            (first, _) => !first,
        };
        if is_swapped {
            std::mem::swap(&mut bottom, &mut top);
        }
        for (ring, should_be_bottom) in [(&mut bottom, true), (&mut top, false)] {
            if is_bottom(ring) != should_be_bottom {
                ring.reverse();
            }
        }
        let half = rise(&bottom, &top) * height / 2.0;
        let raise = |ring: &mut Ring, from: f64, to: f64| {
            let shift = DVec2::Y * ((to - from) / height).round() * height;
            ring.map(|xy| xy + shift);
        };
        let (floor, ceiling) = (level(&bottom), level(&top));
        raise(&mut top, ceiling, floor + 2.0 * half);
        holes.iter_mut().for_each(|hole| raise(hole, hole.window().centre().y, floor + half));
        Ok(vec![bottom, top])
    }

    /// One ring that closes, from two rims and a cut between them. The cut goes straight up from the highest
    /// point so far, and through any hole that it meets.
    fn join(&mut self, mut joined: Ring, top: Ring, holes: &mut Vec<Ring>) -> Result<Ring, Cause> {
        holes.push(top);
        let mut from = highest(&joined, 0..joined.0.len() - 1);
        loop {
            self.work += holes.iter().map(|ring| ring.0.len()).sum::<usize>();
            if self.work > MAX_WORK {
                return Err(Cause::TooComplex);
            }
            let target = self.target_above(joined.0[from].uv, holes);
            let other = holes.remove(target.ring);
            self.splice(&mut joined, from, &other, target);
            if target.ring == holes.len() {
                let last = joined.0.len() - 1;
                joined.0[last].uv = joined.0[0].uv;
                return Ok(joined);
            }
            from = highest(&joined, from + 1..from + other.0.len());
        }
    }

    /// The node that can be seen from `from`, nearest to straight up. The last of `rings` is the top rim.
    fn target_above(&self, from: DVec2, rings: &[Ring]) -> Target {
        let near =
            |xy: DVec2, to: f64| xy + DVec2::X * ((to - xy.x) / self.period).round() * self.period;
        let nodes = |ring: usize| {
            let all = &rings[ring].0;
            let target = move |node: usize| Target { ring, node, xy: near(all[node].uv, from.x) };
            (0..all.len() - 1).map(target)
        };
        let slack = 1e-9 * self.period;
        let mut hit: Option<(f64, Target)> = None;
        for start in (0..rings.len()).flat_map(nodes) {
            let all = &rings[start.ring].0;
            let xy = start.xy + all[start.node + 1].uv - all[start.node].uv;
            let end = Target { node: (start.node + 1) % (all.len() - 1), xy, ..start };
            let [a, b] = [start, end].map(|it| it.xy - from);
            let (height, target) = if a.x.abs() <= slack {
                (a.y, start)
            } else if a.x * b.x < 0.0 {
                let nearer = if a.x.abs() < b.x.abs() { start } else { end };
                let higher = if a.y > b.y { start } else { end };
                (
                    a.y + (b.y - a.y) * a.x / (a.x - b.x),
                    if nearer.xy.y > from.y { nearer } else { higher },
                )
            } else {
                continue;
            };
            if height >= -slack && hit.is_none_or(|(least, _)| height < least) {
                hit = Some((height, target));
            }
        }
        let Some((height, target)) = hit else {
            // The rims touch, and rounding has put the top one below.
            let distance = |it: &Target| it.xy.distance_squared(from);
            let nearest = nodes(rings.len() - 1).min_by(|a, b| distance(a).total_cmp(&distance(b)));
            return nearest.unwrap_or(Target { ring: rings.len() - 1, node: 0, xy: from });
        };
        // A node in the triangle between the ray and the target hides it. The one nearest the ray is seen.
        let (up, aside) = (DVec2::Y * height, target.xy - from);
        let hides = |it: &Target| {
            let at = it.xy - from;
            let sides = [-at.x, (aside - up).perp_dot(at - up), at.perp_dot(aside)];
            sides.iter().all(|side| side * aside.x < -slack * slack)
        };
        let lean = |it: &Target| (it.xy.x - from.x).abs() / (it.xy.y - from.y);
        let hiding = (0..rings.len()).flat_map(nodes).filter(hides);
        hiding.min_by(|a, b| lean(a).total_cmp(&lean(b))).unwrap_or(target)
    }

    /// Leads `ring` from a node along a new cut, round `other`, and back along the cut.
    fn splice(&mut self, ring: &mut Ring, at: usize, other: &Ring, target: Target) {
        let link = Link::Cut(self.cuts);
        self.cuts += 1;
        let turns = ((target.xy.x - other.0[target.node].uv.x) / self.period).round();
        let (shift, round) = (DVec2::X * turns * self.period, other.shift());
        let moved = |by: DVec2| move |node: &Node| Node { uv: node.uv + by, ..*node };
        let rest = ring.0.split_off(at);
        ring.0.push(Node { link, ..rest[0] });
        ring.0.extend(other.0[target.node..other.0.len() - 1].iter().map(moved(shift)));
        ring.0.extend(other.0[..target.node].iter().map(moved(shift + round)));
        ring.0.push(Node { link, ..moved(shift + round)(&other.0[target.node]) });
        ring.0.extend(rest.iter().map(moved(round)));
    }
}
