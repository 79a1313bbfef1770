//! Coordinate frames and explicit operators as matrices (ISO 10303-42), in millimetres.

use glam::{DAffine3, DMat3, DQuat, DVec3};

use crate::{
    dictionary::{Attribute, attribute, entity},
    population::Instance,
};

/// Below this, a length of a unit vector or an angle counts as zero.
const NEGLIGIBLE: f64 = 1e-9;

/// What an axis2_placement or a cartesian_transformation_operator, 2D or 3D, makes of the origin's axes.
///
/// `millimetres` is the size of the length unit in the item's own context.
pub fn frame(item: Instance, millimetres: f64) -> Option<DAffine3> {
    let (axes, origin) = if item.is_a(entity!(placement)) {
        let z = direction(item, attribute!(axis2_placement_3d.axis)).unwrap_or(DVec3::Z);
        let hint = direction(item, attribute!(axis2_placement_3d.ref_direction))
            .or_else(|| direction(item, attribute!(axis2_placement_2d.ref_direction)));
        let x = first_axis(z, hint);
        (DMat3::from_cols(x, z.cross(x), z), attribute!(placement.location))
    } else if item.is_a(entity!(cartesian_transformation_operator)) {
        let scale = item.real(attribute!(cartesian_transformation_operator.scale)).unwrap_or(1.0);
        (operator_axes(item) * scale, attribute!(cartesian_transformation_operator.local_origin))
    } else {
        return None;
    };
    let origin = point(item.follow(origin)?)? * millimetres;
    Some(DAffine3::from_mat3_translation(axes, origin)).filter(DAffine3::is_finite)
}

/// The transformation that takes frame `from` onto frame `to`.
pub fn between(from: DAffine3, to: DAffine3) -> Option<DAffine3> {
    Some(to * from.inverse()).filter(DAffine3::is_finite)
}

/// The coordinates of a cartesian_point, with zeros for those that its space lacks.
pub fn point(point: Instance) -> Option<DVec3> {
    vector(point, attribute!(cartesian_point.coordinates))
}

/// A fourth number leaves the first three in doubt: decimal commas make six of them.
fn vector(holder: Instance, list: Attribute) -> Option<DVec3> {
    let mut numbers = holder.members(list).map(|member| member.number());
    let (x, mut next) = (numbers.next()??, || numbers.next().unwrap_or(Some(0.0)));
    let vector = DVec3::new(x, next()?, next()?);
    numbers.next().is_none().then_some(vector)
}

pub fn direction(holder: Instance, attribute: Attribute) -> Option<DVec3> {
    vector(holder.follow(attribute)?, attribute!(direction.direction_ratios))?.try_normalize()
}

/// The unit vector across `axis` that is nearest to `hint`.
fn across(axis: DVec3, hint: DVec3) -> Option<DVec3> {
    Some(hint.reject_from_normalized(axis))
        .filter(|rest| rest.length() > NEGLIGIBLE)
        .map(DVec3::normalize)
}

/// The standard's first_proj_axis. It gives nothing for a hint along `z`; the default stands in.
fn first_axis(z: DVec3, hint: Option<DVec3>) -> DVec3 {
    hint.into_iter().chain([DVec3::X]).find_map(|hint| across(z, hint)).unwrap_or(DVec3::Y)
}

/// The standard's base_axis. Unlike a placement's, these axes may be left-handed.
fn operator_axes(operator: Instance) -> DMat3 {
    let first = direction(operator, attribute!(cartesian_transformation_operator.axis1));
    let second = direction(operator, attribute!(cartesian_transformation_operator.axis2));
    let z = direction(operator, attribute!(cartesian_transformation_operator_3d.axis3))
        .unwrap_or(DVec3::Z);
    let is_flat = operator.is_a(entity!(cartesian_transformation_operator_2d));

    let x = first_axis(z, first.or(second.filter(|_| is_flat).map(|y| y.cross(z))));
    let right_handed = z.cross(x);
    let side = second.unwrap_or(if is_flat { right_handed } else { DVec3::Y }).dot(right_handed);
    DMat3::from_cols(x, if side < -NEGLIGIBLE { -right_handed } else { right_handed }, z)
}

/// A transformation taken apart, for putting into words. A part is `None` if it is under a micrometre or a thousandth of a degree.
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
