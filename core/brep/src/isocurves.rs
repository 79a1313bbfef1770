//! Lines of constant parameter, which show a surface that has no edges.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use glam::{DAffine3, DVec3};

use crate::curve::Curve;

/// The meridians and parallels of a torus about the Z axis of `position`. With no major radius it is a sphere.
pub fn torus_isocurves(position: DAffine3, major: f64, minor: f64) -> Vec<Curve> {
    let mut circles = Vec::new();
    for step in 0..if major == 0.0 { 2 } else { 8 } {
        let angle = f64::from(step) * if major == 0.0 { FRAC_PI_2 } else { FRAC_PI_4 };
        let meridian = DAffine3::from_rotation_z(angle)
            * DAffine3::from_translation(DVec3::X * major)
            * DAffine3::from_rotation_x(FRAC_PI_2);
        circles.push(Curve::circle(position * meridian, minor));
    }
    for (radial, axial) in [(minor, 0.0), (0.0, minor), (-minor, 0.0), (0.0, -minor)] {
        if major + radial > 0.0 {
            let level = position * DAffine3::from_translation(DVec3::Z * axial);
            circles.push(Curve::circle(level, major + radial));
        }
    }
    circles
}
