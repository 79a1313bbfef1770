//! Surfaces that enclose nothing.

use std::f64::consts::PI;

use glam::{DVec3, dvec3};
use steplens_brep::{Doubt, Tolerance};
use steplens_model::Model;

use crate::{sketch::*, support::*};

#[track_caller]
fn assert_sheet(model: &Model, area: f64) {
    let body = only_body(model);
    let (measure, mesh) = (body.measure(), body.mesh(Tolerance::default()));
    assert_eq!(
        (measure.volume, measure.doubt, &mesh.failures[..]),
        (None, Some(Doubt::Open), &[][..])
    );
    assert_close(measure.area.unwrap(), area);
    assert!((mesh_area(&mesh) / area - 1.0).abs() < 0.01, "the mesh has {}", mesh_area(&mesh));
}

#[test]
fn an_open_shell_has_an_area_and_no_volume() {
    let s = Sketch::default();
    assert_sheet(&s.model(&[s.sheet(&s.cylinder(DVec3::ZERO, 2.0, 5.0)[..2])]), 24.0 * PI);
    // A tube's normals cancel as a closed shell's do.
    assert_sheet(&s.model(&[s.sheet(&s.cylinder(DVec3::ZERO, 2.0, 5.0)[..1])]), 20.0 * PI);
}

#[test]
fn a_surface_model_that_closes_has_a_volume() {
    let s = Sketch::default();
    assert_solid(&s.model(&[s.sheet(&s.cylinder(DVec3::ZERO, 2.0, 5.0))]), 20.0 * PI, 28.0 * PI);
}

#[test]
fn a_rectangle_of_parameters() {
    let trimmed = |entity: &str, numbers: &[f64], trims: &str| {
        let s = Sketch::default();
        let basis = s.about(entity, DVec3::ZERO, DVec3::Z, numbers);
        s.model(&[s.add(format!("RECTANGULAR_TRIMMED_SURFACE('',#{basis},{trims})"))])
    };
    assert_sheet(&trimmed("PLANE", &[], "1.,4.,5.,-2.,.T.,.F."), 21.0);
    assert_sheet(
        &trimmed("CYLINDRICAL_SURFACE", &[2.0], "5.,1.,0.,3.,.T.,.T."),
        6.0 * (2.0 * PI - 4.0),
    );
    assert_sheet(
        &trimmed("CYLINDRICAL_SURFACE", &[2.0], "0.,6.283185307179586,0.,3.,.T.,.T."),
        12.0 * PI,
    );
    assert_sheet(&trimmed("SPHERICAL_SURFACE", &[2.0], "0.,1.,0.,1.5707963267948966,.T.,.T."), 4.0);
}

#[test]
fn a_patch_by_itself() {
    // The saddle z = xy, over the unit square.
    let s = Sketch::default();
    let [a, b, c, d] = [DVec3::ZERO, DVec3::Y, DVec3::X, DVec3::ONE].map(|it| s.point(it));
    let patch = s
        .add(format!("BEZIER_SURFACE('',1,1,((#{a},#{b}),(#{c},#{d})),.UNSPECIFIED.,.F.,.F.,.F.)"));
    let model = s.model(&[patch]);
    assert_sheet(&model, 1.280_789_275_273_404);
    let mesh = only_body(&model).mesh(Tolerance::default());
    let centres = triangles(&mesh).map(|[a, b, c]| (a + b + c) / 3.0 + DVec3::from(mesh.origin));
    let farthest = centres.map(|at| (at.z - at.x * at.y).abs()).fold(0.0, f64::max);
    assert!(farthest < 0.004, "a triangle is {farthest} off the twisted surface");
}

#[test]
fn a_surface_that_curves_bound_in_space_and_in_its_parameters() {
    let s = Sketch::default();
    let cylinder = s.about("CYLINDRICAL_SURFACE", DVec3::ZERO, DVec3::Z, &[3.0]);
    let boundary = |entity: &str, curves: &[(Id, bool)]| {
        let segment = |&(curve, sense): &(Id, bool)| {
            s.add(format!("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,{},#{curve})", flag(sense)))
        };
        s.add(format!("{entity}('',({}),.F.)", list(&Vec::from_iter(curves.iter().map(segment)))))
    };
    let pcurve = |flat: Id| {
        let definition = s.add(format!("DEFINITIONAL_REPRESENTATION('',(#{flat}),#9)"));
        s.add(format!("PCURVE('',#{cylinder},#{definition})"))
    };
    let polyline = |points: &[DVec3]| {
        s.add(format!(
            "POLYLINE('',({}))",
            list(&Vec::from_iter(points.iter().map(|&it| s.point(it))))
        ))
    };
    let three_sides =
        pcurve(polyline(&[DVec3::ZERO, dvec3(2., 0., 0.), dvec3(2., 4., 0.), dvec3(0., 4., 0.)]));
    let outer = boundary(
        "OUTER_BOUNDARY_CURVE",
        &[(three_sides, true), (polyline(&[dvec3(3., 0., 0.), dvec3(3., 0., 4.)]), false)],
    );
    let hole = boundary(
        "BOUNDARY_CURVE",
        &[(pcurve(s.about("CIRCLE", dvec3(1., 2., 0.), DVec3::Z, &[0.5])), false)],
    );
    let surface = s.add(format!("CURVE_BOUNDED_SURFACE('',#{cylinder},(#{outer},#{hole}),.F.)"));
    assert_sheet(
        &s.model(&[s.add(format!("GEOMETRIC_SET('',(#{surface}))"))]),
        3.0 * (8.0 - PI / 4.0),
    );
}

#[test]
fn a_loose_curve_on_a_sphere_bounds_the_smaller_side() {
    for sense in [true, false] {
        let s = Sketch::default();
        let circle = s.about("CIRCLE", up(3.0), DVec3::Z, &[4.0]);
        let segment =
            s.add(format!("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,{},#{circle})", flag(sense)));
        let boundary = s.add(format!("OUTER_BOUNDARY_CURVE('',(#{segment}),.F.)"));
        let sphere = s.about("SPHERICAL_SURFACE", DVec3::ZERO, DVec3::Z, &[5.0]);
        assert_sheet(
            &s.model(&[s.add(format!("CURVE_BOUNDED_SURFACE('',#{sphere},(#{boundary}),.F.)"))]),
            20.0 * PI,
        );
    }
}

#[test]
fn holes_that_touch_the_rim_or_hide_beside_its_chords() {
    for (centre, radius, angle) in [(6.0, 4.0, 0.0), (9.99, 0.005, 0.0), (0.0, 9.995, 0.1)] {
        let s = Sketch::default();
        let loops = [[s.rim(DVec3::ZERO, 10.0, 0.05)], [-s.rim(DVec3::X * centre, radius, angle)]];
        let body = only_body(&s.model(&[s.sheet(&[s.flat(
            DVec3::ZERO,
            DVec3::Z,
            &[&loops[0], &loops[1]],
        )])]));
        let (area, mesh) = (PI * (100.0 - radius * radius), body.mesh(Tolerance::default()));
        assert_close(body.measure().area.unwrap(), area);
        assert!(
            mesh.failures.is_empty() && (mesh_area(&mesh) - area).abs() < 1.0,
            "{}",
            mesh_area(&mesh)
        );
        let folded: f64 = triangles(&mesh).map(|[a, b, c]| (b - a).cross(c - a).z.min(0.0)).sum();
        assert!(folded > -1e-5, "triangles of {folded} are upside down for {centre}");
    }
}
