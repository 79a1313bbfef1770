//! The points of a surface that is another one moved along its normal.

use glam::{DVec2, DVec3};

use super::surface::{Surface, SurfacePoint};

/// The step of a difference, and the margin at a border that may be a pole, as fractions of a range.
const STEP: f64 = 1e-6;
const MARGIN: f64 = 1e-5;

/// The cosine of the angle within which a normal at a border agrees with the one beside it.
const AGREEMENT: f64 = 0.9;

/// `borders` has the ends of each parameter, if the surface stops there or has a pole.
pub fn offset_point(
    basis: &Surface,
    distance: f64,
    borders: [Option<[f64; 2]>; 2],
    uv: DVec2,
) -> SurfacePoint {
    let normal_at = |uv: DVec2| normal(basis, borders, uv, basis.at(uv));
    // Differences of the normal stand in for second derivatives.
    let [du, dv] = [0, 1].map(|axis| {
        let step = STEP * basis.domain(axis).map_or(1.0, |[first, last]| last - first);
        let shift = DVec2::AXES[axis] * step;
        (normal_at(uv + shift) - normal_at(uv - shift)) * (distance / (2.0 * step))
    });
    let on = basis.at(uv);
    let point = on.point + normal(basis, borders, uv, on) * distance;
    SurfacePoint { point, du: on.du + du, dv: on.dv + dv }
}

/// The unit normal at `uv`, where the surface has the point `on`. A pole has none, and beyond it the normal
/// turns over, so at a border it is held to the one just within.
fn normal(surface: &Surface, borders: [Option<[f64; 2]>; 2], uv: DVec2, on: SurfacePoint) -> DVec3 {
    let inside = |axis: usize| match borders[axis] {
        Some([first, last]) => {
            let margin = MARGIN * (last - first);
            uv[axis].max(first + margin).min(last - margin)
        }
        None => uv[axis],
    };
    let within = DVec2::new(inside(0), inside(1));
    let beside = (within != uv).then(|| surface.at(within).normal()).flatten();
    match (on.normal(), beside) {
        (Some(own), Some(beside)) if own.dot(beside).abs() > AGREEMENT => {
            own * own.dot(beside).signum()
        }
        (own, beside) => beside.or(own).unwrap_or_default(),
    }
}
