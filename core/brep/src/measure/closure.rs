//! Checks that a body's faces enclose a space, before that is given a volume.

use glam::DVec3;

use super::moments::Moments;
use crate::{
    failure::{Doubt, Repair},
    trim::{Orientation, TrimmedBody},
};

/// The doubt that the integrals of a closed shell may leave about its volume, as a share of it. Edges that
/// stray from their surfaces cause some.
const MAX_DOUBT: f64 = 1e-2;

/// The doubt under which faces count as closed although their edges do not pair off.
const NO_DOUBT: f64 = 1e-6;

/// The same for a file's own triangles, whose points are rounded.
const NO_DOUBT_IN_FACETS: f64 = 1e-4;

/// The mean thickness that the doubt may have, as a fraction of the body's diagonal, for the area to be
/// given. A thin solid's volume is in doubt long before its area is.
const MAX_MISFIT: f64 = 2e-4;

pub struct Closure {
    /// The moments of the space that the faces enclose, if they surely do.
    pub enclosed: Result<Moments, Doubt>,
    /// Whether the faces fit their edges well enough for their area to be trusted.
    pub has_area: bool,
    pub repairs: Vec<Repair>,
}

/// Turns the moments of the faces outwards, and judges their sum. `sides` are those of the body's box.
pub fn close(
    trimmed: &TrimmedBody,
    orientation: &Orientation,
    faces: &mut [Moments],
    sides: DVec3,
) -> Closure {
    let body = trimmed.body;
    let mut repairs = Vec::from_iter(trimmed.repair_of(orientation));
    for (face, _) in faces.iter_mut().zip(&orientation.is_turned).filter(|(_, it)| **it) {
        *face = face.turned();
    }
    let (allowed, doubt) = match (body.is_tessellated(), orientation.is_closed) {
        (true, _) => (NO_DOUBT_IN_FACETS, Doubt::Open),
        (false, true) => (MAX_DOUBT, Doubt::Inconsistent),
        (false, false) if body.is_solid => (NO_DOUBT, Doubt::Open),
        (false, false) => return Closure { enclosed: Err(Doubt::Open), has_area: true, repairs },
    };
    let turns = trimmed.inside_out(&Vec::from_iter(faces.iter().map(Moments::volume)), orientation);
    for (face, _) in faces.iter_mut().zip(turns).filter(|(_, is_inside_out)| *is_inside_out) {
        *face = face.turned();
        repairs.extend(body.is_solid.then_some(Repair::InsideOut));
    }

    let total = faces.iter().fold(Moments::default(), |sum, &face| sum + face);
    // Over a closed surface the three volumes agree, and moving the origin within the box changes none.
    let spread = (total.volumes - total.volume()).abs().max_element();
    let in_doubt = spread.max((total.normal * sides).abs().element_sum() / 6.0);
    let thickness = |volume: f64| volume / total.area / sides.length();
    let is_sure = in_doubt < allowed * total.volume() && thickness(total.volume()) > 1e-9;
    let has_area = is_sure || doubt == Doubt::Open || thickness(in_doubt) <= MAX_MISFIT;
    Closure { enclosed: if is_sure { Ok(total) } else { Err(doubt) }, has_area, repairs }
}
