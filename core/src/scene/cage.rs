//! Lines on a surface that has no edges to show it by: a ball, a ring, a bare patch.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use glam::{DAffine3, DVec3};

use super::{curve::Curve, spline::Spline};
use crate::{
    exchange::Value,
    model::transformation::frame,
    order::Order,
    population::Instance,
    schema::{Attribute, attribute, entity},
};

/// The surface of a face that covers all of it: any edge that the face has is a seam, met twice.
pub fn unbounded_surface(face: Instance<'_>) -> Option<Instance<'_>> {
    let surface: Instance = face.follow(attribute!(face_surface.face_geometry))?;
    let may_close =
        [entity!(spherical_surface), entity!(toroidal_surface), entity!(b_spline_surface)];
    if !may_close.iter().any(|&entity| surface.is_a(entity)) {
        return None;
    }
    let mut edges = Vec::new();
    for bound in face.follow_all::<Instance>(attribute!(face.bounds)) {
        let outline: Instance = bound.follow(attribute!(face_bound.bound))?;
        if outline.is_a(entity!(poly_loop)) {
            return None;
        }
        for edge in outline.follow_all::<Instance>(attribute!(path.edge_list)) {
            edges.push(edge.follow(attribute!(oriented_edge.edge_element)).unwrap_or(edge).row());
        }
    }
    edges.order();
    edges.chunks(2).all(|pair| pair.len() == 2 && pair[0] == pair[1]).then_some(surface)
}

pub fn cage(surface: Instance) -> Vec<Curve> {
    circles(surface).unwrap_or_else(|| borders(surface))
}

/// A sphere is a torus whose tube has its centre on the axis.
fn circles(surface: Instance) -> Option<Vec<Curve>> {
    let position = frame(surface.follow(attribute!(elementary_surface.position))?, 1.0)?;
    let major = surface.real(attribute!(toroidal_surface.major_radius)).unwrap_or(0.0);
    let minor = surface.real(attribute!(toroidal_surface.minor_radius));
    let minor = minor.or(surface.real(attribute!(spherical_surface.radius)))?;
    let mut circles = Vec::new();
    for step in 0..if major == 0.0 { 2 } else { 8 } {
        let angle = f64::from(step) * if major == 0.0 { FRAC_PI_2 } else { FRAC_PI_4 };
        let meridian = DAffine3::from_rotation_z(angle)
            * DAffine3::from_translation(DVec3::X * major)
            * DAffine3::from_rotation_x(FRAC_PI_2);
        circles.push(Curve::circle(position * meridian, minor));
    }
    for (out, up) in [(minor, 0.0), (0.0, minor), (-minor, 0.0), (0.0, -minor)] {
        if major + out > 0.0 {
            let level = position * DAffine3::from_translation(DVec3::Z * up);
            circles.push(Curve::circle(level, major + out));
        }
    }
    Some(circles)
}

/// The curves of the four outer rows of a B-spline surface's net.
fn borders(surface: Instance) -> Vec<Curve> {
    let grid = |list: Attribute| -> Vec<Vec<Value>> {
        surface.members(list).map(|row| row.members().collect()).collect()
    };
    let points = grid(attribute!(b_spline_surface.control_points_list));
    let weights = grid(attribute!(rational_b_spline_surface.weights_data));
    let along_u = [
        attribute!(b_spline_surface.u_degree),
        attribute!(b_spline_surface_with_knots.u_knots),
        attribute!(b_spline_surface_with_knots.u_multiplicities),
    ];
    let along_v = [
        attribute!(b_spline_surface.v_degree),
        attribute!(b_spline_surface_with_knots.v_knots),
        attribute!(b_spline_surface_with_knots.v_multiplicities),
    ];
    let mut splines = Vec::new();
    for is_last in [false, true] {
        let [points_v, weights_v] =
            [&points, &weights].map(|grid| outer(grid, is_last).cloned().unwrap_or_default());
        let [points_u, weights_u] = [&points, &weights]
            .map(|grid| grid.iter().filter_map(|row| outer(row, is_last).cloned()).collect());
        splines.extend(Spline::read(surface, points_u, weights_u, along_u));
        splines.extend(Spline::read(surface, points_v, weights_v, along_v));
    }
    splines.into_iter().map(Curve::Spline).collect()
}

fn outer<T>(list: &[T], is_last: bool) -> Option<&T> {
    if is_last { list.last() } else { list.first() }
}
