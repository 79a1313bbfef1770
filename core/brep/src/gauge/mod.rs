//! Measures single faces, edges and points, and between two of them, on their exact curves and surfaces.

mod form;
mod nearest;

pub use form::{Form, Kind, Reference};
use glam::{DAffine3, DVec3};
use nearest::Locator;
use steplens_base::order::Order;

use crate::{
    body::{Body, FaceGeometry},
    body_mesh::{Chord, Tolerance},
    geometry::subdivided,
    trim::TrimmedBody,
};

/// The polylines that say where a face ends. They only guide the search: its result is on the exact geometry.
const FINE: Tolerance = Tolerance { chord: Chord::Relative(2e-6), angle: 0.1 };

/// The points of each kind that are tried as the start of a search, and how many of the best are followed up.
const SAMPLES: usize = 96;
const STARTS: usize = 6;

const MAX_ROUNDS: usize = 60;

/// A body that is one face, one edge or one vertex. All its figures are in millimetres.
pub struct Element(pub Body);

impl Element {
    pub fn form(&self) -> Form {
        let body = &self.0;
        let own = match (body.faces.first().map(|face| &face.geometry), &body.edges[..]) {
            (Some(FaceGeometry::Surface { surface, .. }), _) => {
                Form::of_surface(&body.surfaces[*surface as usize])
            }
            (Some(FaceGeometry::Facets(_)), _) => Form::free(Kind::Triangles),
            (Some(FaceGeometry::Failed(_)), _) => Form::free(Kind::Surface),
            (None, [edge]) if let Some(curve) = &edge.curve => Form::of_curve(&curve.curve),
            (None, _) => {
                let [start, end] = [body.vertices.first(), body.vertices.last()]
                    .map(|it| it.copied().unwrap_or_default());
                Form::of_line(start, end - start)
            }
        };
        own.transformed(&self.in_millimetres())
    }

    fn in_millimetres(&self) -> DAffine3 {
        DAffine3::from_scale(DVec3::splat(self.0.millimetres))
    }

    /// The length of an edge, or of all the edges of a face that are no seams.
    pub fn length(&self) -> f64 {
        let uses = || self.0.faces.iter().flat_map(|face| face.loops.iter().flatten());
        let borders = self
            .0
            .edges
            .iter()
            .zip(0..)
            .filter(|&(_, index)| uses().filter(|it| it.edge == index).count() < 2);
        let lengths = borders.map(|(edge, index)| {
            let Some(curve) = &edge.curve else {
                return self.0.edge_point(index, 0.0).distance(self.0.edge_point(index, 1.0));
            };
            // Gauss's rule of two points, which are never on a corner of the curve.
            let piece = |ends: &[f64]| {
                let (middle, half) = (ends[0].midpoint(ends[1]), (ends[1] - ends[0]) / 2.0);
                let speed =
                    |side: f64| curve.with_tangent(middle + side * half / 3f64.sqrt()).1.length();
                half.abs() * (speed(-1.0) + speed(1.0))
            };
            subdivided(curve.stops(), 32).windows(2).map(piece).sum()
        });
        lengths.sum::<f64>() * self.0.millimetres
    }

    /// The area of a face; `None` for anything else, and for a face that the kernel cannot make sense of.
    pub fn area(&self) -> Option<f64> {
        let faces = self.0.measure().face_figures;
        (!faces.is_empty()).then(|| faces.iter().map(|face| face.area).sum())
    }

    /// The two points at which the elements are nearest, in the coordinates of the second. `placement`
    /// takes the first one there. A face that the kernel cannot make sense of gives `None`.
    pub fn nearest_points(elements: [&Self; 2], placement: &DAffine3) -> Option<[DVec3; 2]> {
        let trimmed = elements.map(|Self(body)| {
            let size = body.rough_bounds().diagonal();
            let limits = FINE.limits(size, body.millimetres);
            (TrimmedBody::new(body, size, limits), limits)
        });
        if trimmed
            .iter()
            .any(|(it, _)| (0..it.body.faces.len()).any(|face| it.failure(face).is_some()))
        {
            return None;
        }
        let locators = trimmed.each_ref().map(|(trimmed, limits)| Locator::new(trimmed, *limits));
        let frames = [*placement * elements[0].in_millimetres(), elements[1].in_millimetres()];
        let inverses = frames.map(|frame| frame.inverse());
        let nearest = |side: usize, to: DVec3| {
            frames[side]
                .transform_point3(locators[side].nearest(inverses[side].transform_point3(to)))
        };
        // The pair that a point near the second element leads to.
        let pair = |near: DVec3| {
            let first = nearest(0, near);
            [first, nearest(1, first)]
        };
        let samples = |side: usize| {
            locators[side]
                .samples(SAMPLES)
                .into_iter()
                .map(move |it| frames[side].transform_point3(it))
        };
        let mut starts =
            Vec::from_iter(samples(0).map(|it| nearest(1, it)).chain(samples(1)).map(pair));
        starts.order_by(|a, b| gap(a).total_cmp(&gap(b)));
        let ends = starts.into_iter().take(STARTS).map(|start| approach(start, &pair));
        ends.filter(|it| gap(it).is_finite()).min_by(|a, b| gap(a).total_cmp(&gap(b)))
    }
}

fn gap([first, second]: &[DVec3; 2]) -> f64 {
    first.distance(*second)
}

/// Projects each point onto the other element in turn. Between surfaces that nearly touch those steps are
/// short, so each is doubled for as long as that helps.
fn approach(mut best: [DVec3; 2], pair: &impl Fn(DVec3) -> [DVec3; 2]) -> [DVec3; 2] {
    for _ in 0..MAX_ROUNDS {
        let (before, next) = (best, pair(best[1]));
        let farther = (0..24)
            .map(|doublings| pair(before[1] + (next[1] - before[1]) * f64::from(1 << doublings)));
        for tried in [next].into_iter().chain(farther) {
            if gap(&tried) < gap(&best) {
                best = tried;
            } else {
                break;
            }
        }
        if best == before {
            break;
        }
    }
    best
}
