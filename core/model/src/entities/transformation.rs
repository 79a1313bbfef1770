//! Coordinate frames and explicit operators as matrices (ISO 10303-42), in millimetres.

use glam::{DAffine3, DMat3, DVec3};

use crate::{
    dictionary::{Attribute, attribute, entity},
    population::Instance,
};

/// The threshold under which a component of a unit vector, or a change of scale, counts as zero.
pub(super) const NEGLIGIBLE: f64 = 1e-9;

/// The matrix of an axis2_placement or a cartesian_transformation_operator, 2D or 3D.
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

/// A list of up to three numbers. A longer list is rejected, since decimal commas turn three numbers
/// into six.
fn vector(instance: Instance, list: Attribute) -> Option<DVec3> {
    let mut numbers = instance.members(list).map(|member| member.number());
    let (x, mut next) = (numbers.next()??, || numbers.next().unwrap_or(Some(0.0)));
    let vector = DVec3::new(x, next()?, next()?);
    numbers.next().is_none().then_some(vector)
}

pub fn direction(instance: Instance, attribute: Attribute) -> Option<DVec3> {
    vector(instance.follow(attribute)?, attribute!(direction.direction_ratios))?.try_normalize()
}

/// The unit vector perpendicular to `axis` that is nearest to `hint`.
fn perpendicular(axis: DVec3, hint: DVec3) -> Option<DVec3> {
    Some(hint.reject_from_normalized(axis))
        .filter(|rest| rest.length() > NEGLIGIBLE)
        .map(DVec3::normalize)
}

/// The standard's first_proj_axis. That is undefined for a hint along `z`, where the default axis is
/// used.
fn first_axis(z: DVec3, hint: Option<DVec3>) -> DVec3 {
    hint.into_iter().chain([DVec3::X]).find_map(|hint| perpendicular(z, hint)).unwrap_or(DVec3::Y)
}

/// The standard's base_axis. Unlike a placement's, these axes may be left-handed.
fn operator_axes(operator: Instance) -> DMat3 {
    let first = direction(operator, attribute!(cartesian_transformation_operator.axis1));
    let second = direction(operator, attribute!(cartesian_transformation_operator.axis2));
    let z = direction(operator, attribute!(cartesian_transformation_operator_3d.axis3))
        .unwrap_or(DVec3::Z);
    let is_2d = operator.is_a(entity!(cartesian_transformation_operator_2d));

    let x = first_axis(z, first.or(second.filter(|_| is_2d).map(|y| y.cross(z))));
    let right_handed = z.cross(x);
    let side = second.unwrap_or(if is_2d { right_handed } else { DVec3::Y }).dot(right_handed);
    DMat3::from_cols(x, if side < -NEGLIGIBLE { -right_handed } else { right_handed }, z)
}
