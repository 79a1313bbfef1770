//! Reads B-spline curves and surfaces.

use glam::DVec3;
use steplens_brep::{KnotSpacing, Knots, Spline, SplineSurface};
use steplens_model::{
    dictionary::{Attribute, attribute, entity},
    population::Instance,
};
use steplens_p21::Value;

use super::point;

/// The attributes that give the degree, the knots and their multiplicities, in one direction.
type KnotAttributes = [Attribute; 3];

const OF_CURVE: KnotAttributes = [
    attribute!(b_spline_curve.degree),
    attribute!(b_spline_curve_with_knots.knots),
    attribute!(b_spline_curve_with_knots.knot_multiplicities),
];
const ALONG_U: KnotAttributes = [
    attribute!(b_spline_surface.u_degree),
    attribute!(b_spline_surface_with_knots.u_knots),
    attribute!(b_spline_surface_with_knots.u_multiplicities),
];
const ALONG_V: KnotAttributes = [
    attribute!(b_spline_surface.v_degree),
    attribute!(b_spline_surface_with_knots.v_knots),
    attribute!(b_spline_surface_with_knots.v_multiplicities),
];

pub fn curve(curve: Instance) -> Option<Spline> {
    let mut points = Vec::new();
    let weights = curve.get(attribute!(rational_b_spline_curve.weights_data));
    add_row(
        curve,
        curve.get(attribute!(b_spline_curve.control_points_list))?,
        weights,
        &mut points,
    )?;
    Spline::new(knots(curve, OF_CURVE, points.len())?, &points)
}

pub fn surface(surface: Instance) -> Option<SplineSurface> {
    let mut weights = surface.members(attribute!(rational_b_spline_surface.weights_data));
    let (mut points, mut rows, mut columns) = (Vec::new(), 0, None);
    for row in surface.members(attribute!(b_spline_surface.control_points_list)) {
        add_row(surface, row, weights.next(), &mut points)?;
        rows += 1;
        if points.len() != rows * *columns.get_or_insert(points.len()) {
            return None;
        }
    }
    SplineSurface::new(
        [knots(surface, ALONG_U, rows)?, knots(surface, ALONG_V, columns?)?],
        &points,
    )
}

/// Adds control points with their weights. Where there are weights, each point needs one above zero.
fn add_row<'a>(
    spline: Instance<'a>,
    row: Value<'a>,
    weights: Option<Value<'a>>,
    points: &mut Vec<(DVec3, f64)>,
) -> Option<()> {
    let mut weights = weights.filter(|it| !matches!(it, Value::Unset)).map(Value::members);
    for reference in row.members() {
        let weight = match &mut weights {
            Some(weights) => weights.next()?.number().filter(|it| (1e-15..1e15).contains(it))?,
            None => 1.0,
        };
        points.push((point(spline.resolve(reference)?)?, weight));
    }
    Some(())
}

fn knots(
    spline: Instance,
    [degree, knots, multiplicities]: KnotAttributes,
    poles: usize,
) -> Option<Knots> {
    let listed = spline.members(knots).zip(spline.members(multiplicities));
    let listed = listed.map(|(knot, times)| Some((knot.number()?, times.number()? as usize)));
    let listed: Vec<_> = listed.collect::<Option<_>>()?;
    Knots::new(spline.real(degree)? as usize, poles, &listed, spacing(spline))
}

fn spacing(spline: Instance) -> KnotSpacing {
    if spline.is_a(entity!(uniform_curve)) || spline.is_a(entity!(uniform_surface)) {
        KnotSpacing::Uniform
    } else if spline.is_a(entity!(bezier_curve)) || spline.is_a(entity!(bezier_surface)) {
        KnotSpacing::Bezier
    } else {
        KnotSpacing::QuasiUniform
    }
}
