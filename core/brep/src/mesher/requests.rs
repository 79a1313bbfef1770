//! The points that a face asks its edges for, where their chords are too coarse for it.

use super::boundary::{Boundary, Crossing, Segment};
use crate::{
    body::Body,
    geometry::{distance_to_segment, steps},
    trim::{Link, Needs, Region, Split},
};

/// The most cells that one segment of an edge may span.
const MAX_SPAN: f64 = 2.2;

pub struct Requests<'a, 'b> {
    pub body: &'a Body,
    pub region: &'a Region<'b>,
    pub boundary: &'a Boundary,
    /// The distance under which a bulge is the file's noise.
    pub noise: f64,
}

impl Requests<'_, '_> {
    /// How far a segment is from its edge, and the split that halves it; `None` if that would gain nothing.
    fn bulge(&self, segment: &Segment) -> Option<(f64, Split)> {
        let Link::Edge { edge, from, to } = segment.link else { return None };
        let ([start, end], middle) =
            (segment.ends.map(|it| self.boundary.corners[it]), from.midpoint(to));
        // A straight edge may still bend in the parameters, so the chord is taken there.
        let on_chord =
            [start.uv, start.uv.midpoint(end.uv), end.uv].map(|uv| self.region.chart.at(uv).point);
        let on_edge =
            self.region.chart.invert(self.body.edge_point(edge, middle), Some(start.uv)).uv;
        let on_edge = self.region.chart.at(on_edge).point;
        let halves =
            on_chord.windows(2).map(|half| distance_to_segment(on_edge, half[0], half[1]).0);
        let distance = halves.fold(f64::INFINITY, f64::min);
        (distance > 0.1 * self.noise).then_some((distance, (edge, middle)))
    }

    /// Asks for what may part the segments that cross. Returns whether there is any such thing.
    pub fn uncross(&self, crossings: &[Crossing], needs: &mut Needs) -> bool {
        let seams = self.region.seams();
        let is_seam = |it: &Segment| match it.link {
            Link::Edge { edge, .. } => seams.binary_search(&edge).is_ok(),
            _ => false,
        };
        for pair in
            crossings.iter().map(|pair| pair.map(|(index, _)| &self.boundary.segments[index]))
        {
            needs.drops_seams |=
                pair.into_iter().any(is_seam) && self.region.chart.periods != [None; 2];
            // Halving both would keep the ratio of their sags, and so the crossing of two tangent arcs.
            let bulges = pair.into_iter().filter_map(|segment| self.bulge(segment));
            needs.splits.extend(bulges.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, split)| split));
        }
        needs.drops_seams || !needs.splits.is_empty()
    }

    /// The split of the segment that is nearest to a triangle, among those of other rings. A small hole may
    /// lie wholly between an edge and its chord.
    pub fn nearest_split(&self, triangle: [usize; 3]) -> Option<Split> {
        let own = self.boundary.segments.get(*triangle.iter().min()?)?;
        let distance = |segment: &&Segment| {
            let [start, end] = self.boundary.points(segment);
            distance_to_segment(self.boundary.points(own)[0], start, end).0
        };
        let others = self.boundary.segments.iter().filter(|segment| segment.ring != own.ring);
        Some(self.bulge(others.min_by(|a, b| distance(a).total_cmp(&distance(b)))?)?.1)
    }
}

/// The splits that bring a segment of an edge down to about a cell each, if it spans several.
pub fn splits_if_long(
    boundary: &Boundary,
    segment: &Segment,
) -> impl Iterator<Item = Split> + use<> {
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
