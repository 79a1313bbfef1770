//! Decomposes a transformation into a translation, a rotation, a mirror and a scale.

use glam::{DAffine3, DMat3, DQuat, DVec3};

use super::transformation::NEGLIGIBLE;

/// A decomposed transformation, for putting into words. A part is `None` if it is under a micrometre or
/// a thousandth of a degree.
#[derive(Debug, PartialEq)]
pub struct Motion {
    pub translation: Option<DVec3>,
    /// The axis and the angle in degrees.
    pub rotation: Option<(DVec3, f64)>,
    /// The normal of the mirror plane. The mirror acts before the rotation.
    pub mirror: Option<DVec3>,
    pub scale: Option<f64>,
}

impl Motion {
    pub fn of(transformation: DAffine3) -> Self {
        let determinant = transformation.matrix3.determinant();
        let scale = determinant.abs().cbrt();
        let axes = transformation.matrix3 / scale;
        // Of the three coordinate mirrors, the one that leaves the least to turn.
        let mirrored = |normal: DVec3| axes * DMat3::from_diagonal(DVec3::ONE - 2.0 * normal);
        let trace = |normal: &DVec3| mirrored(*normal).diagonal().element_sum();
        let mirror = DVec3::AXES
            .into_iter()
            .rev()
            .max_by(|a, b| trace(a).total_cmp(&trace(b)))
            .filter(|_| determinant < 0.0);

        let turn = DQuat::from_mat3(&mirror.map_or(axes, mirrored)).normalize();
        let (axis, angle) = (if turn.w < 0.0 { -turn } else { turn }).to_axis_angle();
        // "−90° about Z" reads better than "90° about −Z", and half a turn has no sign.
        let sign = axis[axis.abs().max_position()].signum();
        let degrees =
            angle.to_degrees() * if std::f64::consts::PI - angle < 1e-5 { 1.0 } else { sign };
        Self {
            translation: Some(transformation.translation)
                .filter(|shift| shift.abs().max_element() >= 5e-4),
            rotation: (angle.to_degrees() >= 5e-4).then_some((axis * sign, degrees)),
            mirror,
            scale: ((scale - 1.0).abs() > NEGLIGIBLE).then_some(scale),
        }
    }
}

#[test]
fn a_motion_names_the_turn_the_mirror_and_the_scale() {
    let turn = Motion::of(DAffine3::from_rotation_z(270f64.to_radians()));
    let (axis, degrees) = turn.rotation.unwrap();
    assert!(axis.abs_diff_eq(DVec3::Z, 1e-12) && (degrees + 90.0).abs() < 1e-9, "{turn:?}");

    let mirror = Motion::of(DAffine3::from_scale(DVec3::new(2.0, -2.0, 2.0)));
    assert_eq!(
        mirror,
        Motion { translation: None, rotation: None, mirror: Some(DVec3::Y), scale: Some(2.0) }
    );
}
