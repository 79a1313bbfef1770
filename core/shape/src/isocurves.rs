//! Isocurves for a surface that has no edges to show it by: a sphere, a torus, an untrimmed patch.

use steplens_brep::{Curve, torus_isocurves};
use steplens_model::{
    dictionary::{Attribute, attribute, entity},
    entities::transformation::frame,
    population::Instance,
};
use steplens_p21::Value;

use crate::spline::{self, KnotAttributes};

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
        let boundary: Instance = bound.follow(attribute!(face_bound.bound))?;
        if boundary.is_a(entity!(poly_loop)) {
            return None;
        }
        for edge in boundary.follow_all::<Instance>(attribute!(path.edge_list)) {
            edges.push(edge.follow(attribute!(oriented_edge.edge_element)).unwrap_or(edge).row());
        }
    }
    edges.sort();
    edges.chunks(2).all(|pair| pair.len() == 2 && pair[0] == pair[1]).then_some(surface)
}

pub fn isocurves(surface: Instance) -> Vec<Curve> {
    circles(surface).unwrap_or_else(|| borders(surface))
}

/// The circles of a torus or a sphere, which is a torus with a major radius of zero.
fn circles(surface: Instance) -> Option<Vec<Curve>> {
    let position = frame(surface.follow(attribute!(elementary_surface.position))?, 1.0)?;
    let major = surface.real(attribute!(toroidal_surface.major_radius)).unwrap_or(0.0);
    let minor = surface.real(attribute!(toroidal_surface.minor_radius));
    let minor = minor.or(surface.real(attribute!(spherical_surface.radius)))?;
    Some(torus_isocurves(position, major, minor))
}

/// The curves of the four outer rows of a B-spline surface's net.
fn borders(surface: Instance) -> Vec<Curve> {
    let grid = |list: Attribute| -> Vec<Vec<Value>> {
        surface.members(list).map(|row| row.members().collect()).collect()
    };
    let points = grid(attribute!(b_spline_surface.control_points_list));
    let weights = grid(attribute!(rational_b_spline_surface.weights_data));
    let along_u = KnotAttributes {
        degree: attribute!(b_spline_surface.u_degree),
        knots: attribute!(b_spline_surface_with_knots.u_knots),
        multiplicities: attribute!(b_spline_surface_with_knots.u_multiplicities),
    };
    let along_v = KnotAttributes {
        degree: attribute!(b_spline_surface.v_degree),
        knots: attribute!(b_spline_surface_with_knots.v_knots),
        multiplicities: attribute!(b_spline_surface_with_knots.v_multiplicities),
    };
    let mut splines = Vec::new();
    for is_last in [false, true] {
        let [points_v, weights_v] = [&points, &weights]
            .map(|grid| first_or_last(grid, is_last).cloned().unwrap_or_default());
        let [points_u, weights_u] = [&points, &weights].map(|grid| {
            grid.iter().filter_map(|row| first_or_last(row, is_last).cloned()).collect()
        });
        splines.extend(spline::read(surface, points_u, weights_u, along_u));
        splines.extend(spline::read(surface, points_v, weights_v, along_v));
    }
    splines.into_iter().map(Curve::Spline).collect()
}

fn first_or_last<T>(list: &[T], is_last: bool) -> Option<&T> {
    if is_last { list.last() } else { list.first() }
}
