//! Reads B-spline curves, and the rows of B-spline surfaces (ISO 10303-42).

use steplens_brep::{KnotSpacing, Spline};
use steplens_model::{
    dictionary::{Attribute, attribute, entity},
    entities::transformation::point,
    population::Instance,
};
use steplens_p21::Value;

/// The attributes that give the degree and the knots of a curve, or of a surface in one direction.
#[derive(Clone, Copy)]
pub struct KnotAttributes {
    pub degree: Attribute,
    pub knots: Attribute,
    pub multiplicities: Attribute,
}

pub fn of_curve(curve: Instance) -> Option<Spline> {
    read(
        curve,
        curve.members(attribute!(b_spline_curve.control_points_list)).collect(),
        curve.members(attribute!(rational_b_spline_curve.weights_data)).collect(),
        KnotAttributes {
            degree: attribute!(b_spline_curve.degree),
            knots: attribute!(b_spline_curve_with_knots.knots),
            multiplicities: attribute!(b_spline_curve_with_knots.knot_multiplicities),
        },
    )
}

/// Reads a curve, or one row of a surface. A weight that is missing or not above zero counts as one.
pub fn read<'a>(
    instance: Instance<'a>,
    points: Vec<Value<'a>>,
    weights: Vec<Value<'a>>,
    KnotAttributes { degree, knots, multiplicities }: KnotAttributes,
) -> Option<Spline> {
    let mut weights = weights.into_iter().map(Value::number);
    let points = points.into_iter().map(|reference| {
        let weight = weights.next().flatten().filter(|&weight| weight > 0.0).unwrap_or(1.0);
        Some((point(instance.resolve(reference)?)?, weight))
    });
    let points: Vec<_> = points.collect::<Option<_>>()?;
    let knots = instance.members(knots).zip(instance.members(multiplicities));
    let knots = knots.map(|(knot, times)| Some((knot.number()?, times.number()? as usize)));
    let knots: Vec<_> = knots.collect::<Option<_>>()?;
    Spline::new(instance.real(degree)? as usize, &points, &knots, spacing(instance))
}

fn spacing(instance: Instance) -> KnotSpacing {
    if instance.is_a(entity!(uniform_curve)) || instance.is_a(entity!(uniform_surface)) {
        KnotSpacing::Uniform
    } else if instance.is_a(entity!(bezier_curve)) || instance.is_a(entity!(bezier_surface)) {
        KnotSpacing::Bezier
    } else {
        KnotSpacing::QuasiUniform
    }
}
