//! Solids with closed forms whose surfaces meet their own axis: apexes, poles and lobes.

use std::f64::consts::{PI, TAU};

use glam::{DQuat, DVec2, DVec3, dvec3};
use steplens_brep::{Body, Repair, Tolerance};
use steplens_model::Model;
use steplens_test_support::{Document, open, shaped_part};

use crate::{sketch::*, support::*};

const ZERO: DVec3 = DVec3::ZERO;

#[test]
fn a_cone_however_its_apex_is_given() {
    let (radius, height) = (3.0, 4.0);
    for form in ["vertex loop", "nothing", "seam", "two halves", "far nappe"] {
        let s = Sketch::default();
        let half_angle = f64::atan(radius / height);
        let cone = match form {
            "far nappe" => {
                s.about("CONICAL_SURFACE", up(2.0 * height), DVec3::Z, &[radius, half_angle])
            }
            _ => s.about("CONICAL_SURFACE", ZERO, -DVec3::Z, &[radius, half_angle]),
        };
        let [east, west, apex] =
            [DVec3::X * radius, DVec3::X * -radius, up(height)].map(|it| s.vertex(it));
        let [north, south] =
            [s.arc(east, west, ZERO, DVec3::Z, radius), s.arc(west, east, ZERO, DVec3::Z, radius)];
        let [rising, falling] = [s.line(east, apex), s.line(apex, west)];
        let mut faces = match form {
            "vertex loop" => {
                vec![s.face_in(cone, true, &[s.bound(&[north, south]), s.vertex_bound(up(height))])]
            }
            "seam" => vec![s.face(cone, true, &[&[north, south, rising, -rising]])],
            "two halves" => vec![
                s.face(cone, true, &[&[north, -falling, -rising]]),
                s.face(cone, true, &[&[south, rising, falling]]),
            ],
            "far nappe" => vec![s.face(cone, false, &[&[north, south]])],
            _ => vec![s.face(cone, true, &[&[north, south]])],
        };
        faces.push(s.flat(ZERO, -DVec3::Z, &[&[-south, -north]]));
        println!("{form}");
        let measure = assert_solid(&s.model(&[s.solid(&faces)]), 12.0 * PI, 24.0 * PI);
        assert_all_close(&measure.centroid.unwrap(), &[0., 0., 1.], 4.0);
        assert_all_close(&measure.bounds.unwrap(), &[-3., -3., 0., 3., 3., 4.], 4.0);
    }
}

#[test]
fn a_circle_on_a_sphere_bounds_either_side() {
    for (sign, cap) in [(1, 2.0), (-1, 8.0)] {
        let s = Sketch::default();
        let rim = s.rim(up(3.0), 4.0, 0.5) * sign;
        let sphere = s.about("SPHERICAL_SURFACE", ZERO, dvec3(0.0, 0.8, 0.6), &[5.0]);
        let faces =
            [s.face(sphere, true, &[&[rim]]), s.flat(up(3.0), up(-sign as f64), &[&[-rim]])];
        let measure = assert_solid(
            &s.model(&[s.solid(&faces)]),
            PI * cap * cap * (15.0 - cap) / 3.0,
            10.0 * PI * cap + 16.0 * PI,
        );
        let reach = if sign > 0 { 4.0 } else { 5.0 };
        assert_close(measure.bounds.unwrap()[3], reach);
        assert_close(
            measure.centroid.unwrap()[2],
            sign as f64 * 0.75 * (10.0 - cap).powi(2) / (15.0 - cap),
        );
    }
}

#[test]
fn an_edge_may_pass_over_a_pole() {
    // Half of a ball, on a semicircle that is revolved. Its rim is one circle through both poles.
    let s = Sketch::default();
    let meridian = s.about("CIRCLE", ZERO, -DVec3::Y, &[5.0]);
    let [bottom, top] = [s.point(up(-5.0)), s.point(up(5.0))];
    let half = s.add(format!("TRIMMED_CURVE('',#{meridian},(#{bottom}),(#{top}),.T.,.CARTESIAN.)"));
    let surface = s.add(format!(
        "SURFACE_OF_REVOLUTION('',#{half},#{})",
        s.add("AXIS1_PLACEMENT('',#10,#7)".into())
    ));
    let vertex = s.vertex(dvec3(0.0, 4.0, 3.0));
    let rim = s.arc(vertex, vertex, ZERO, DVec3::X, 5.0);
    let faces = [s.face(surface, true, &[&[rim]]), s.flat(ZERO, -DVec3::X, &[&[-rim]])];
    let measure = assert_solid(&s.model(&[s.solid(&faces)]), ball(5.0).0 / 2.0, 75.0 * PI);
    assert_all_close(&measure.centroid.unwrap(), &[15.0 / 8.0, 0., 0.], 10.0);
}

/// The radius of the sphere in `spline-sphere.stp`, whose poles are on the z axis.
const RADIUS: f64 = 10.16;

/// The cap of that sphere beyond `height` along `axis`. `spin` turns the vertex of its rim from the level.
fn spline_cap(axis: DVec3, height: f64, spin: f64) -> Body {
    let mut sphere = Document::new(&shape_file("spline-sphere"));
    sphere.records.retain(|it| (22..=57).contains(&it.number));
    let sphere = sphere.to_string();
    let sphere = &sphere[sphere.find("#22").unwrap()..sphere.rfind("ENDSEC").unwrap()];

    let (s, centre) = (Sketch::default(), axis * height);
    let across = (RADIUS * RADIUS - height * height).sqrt();
    let start = DQuat::from_axis_angle(axis, spin) * DVec3::Z.cross(axis).normalize();
    let (vertex, frame) = (s.vertex(centre + start * across), s.frame(centre, axis, start));
    let rim = s.edge(vertex, vertex, s.add(format!("CIRCLE('',#{frame},{across:?})")));
    let solid = s.solid(&[s.face(22, true, &[&[rim]]), s.flat(centre, -axis, &[&[-rim]])]);
    let part = shaped_part(100, "cap", &list(&[solid]), "#1");
    only_body(&open(&[sphere, &s.records(), &part].concat()))
}

#[test]
fn an_edge_may_pass_over_or_just_beside_the_poles_of_a_spline() {
    // The samples of the rim fall on the poles or just short of them.
    for (height, step) in
        [0.0, 1e-4, -0.025, 0.025].into_iter().flat_map(|it| (0..24).map(move |step| (it, step)))
    {
        let (azimuth, tilt) = (f64::from(step / 2) * PI / 6.0, f64::from(step % 2) * 0.002);
        let axis = DVec2::from_angle(azimuth).extend(tilt).normalize();
        let body = spline_cap(axis, height, f64::from(step / 2 % 3) * 0.004);
        let (volume, cap) = (body.measure().volume.unwrap(), RADIUS - height);
        // Such an edge is taken through the pole, which costs a few digits.
        let error = volume / (PI * cap * cap * (RADIUS - cap / 3.0)) - 1.0;
        assert!(error.abs() < 1e-4, "{error} at {height} along {axis}");
        assert!(is_closed(&body.mesh(Tolerance::default())));
    }
}

#[test]
fn a_face_does_not_reach_past_an_edge_that_bends_round_a_pole() {
    for (height, step) in
        [-0.3, -0.15, 0.15, 0.3].into_iter().flat_map(|it| (0..8).map(move |step| (it, step)))
    {
        let measure = spline_cap(DVec3::X, height, f64::from(step) * 0.017).measure();
        assert_all_close(&measure.bounds.unwrap()[..1], &[height], RADIUS);
    }
}

#[test]
fn a_whole_circle_that_is_revolved_has_the_normal_of_the_half_where_it_starts() {
    let starts = [(DVec3::X, true), (-DVec3::X, false), (-DVec3::Z, true)];
    for ((start, same_sense), offset) in starts.into_iter().flat_map(|it| [(it, 0.0), (it, 1.0)]) {
        let s = Sketch::default();
        let frame = s.frame(ZERO, -DVec3::Y, start);
        let meridian = s.add(format!("CIRCLE('',#{frame},{:?})", 5.0 - offset));
        let axis = s.add("AXIS1_PLACEMENT('',#10,#7)".into());
        let mut surface = s.add(format!("SURFACE_OF_REVOLUTION('',#{meridian},#{axis})"));
        if offset > 0.0 {
            let distance = if same_sense { offset } else { -offset };
            surface = s.add(format!("OFFSET_SURFACE('',#{surface},{distance:?},.F.)"));
        }
        let rim = s.rim(up(3.0), 4.0, 0.0);
        let faces =
            [s.face(surface, same_sense, &[&[rim]]), s.flat(up(3.0), -DVec3::Z, &[&[-rim]])];
        let cap = assert_solid(&s.model(&[s.solid(&faces)]), PI * 52.0 / 3.0, 36.0 * PI);
        assert_eq!(cap.repairs, []);
    }
}

/// The volume and the area of an arc about an axis that its circle's centre is `major` from.
fn lobe(major: f64, minor: f64) -> (f64, f64) {
    let (end, radius) = ((-major / minor).acos(), |v: f64| major + minor * v.cos());
    (
        integral(-end, end, |v| PI * radius(v).powi(2) * minor * v.cos()),
        integral(-end, end, |v| TAU * radius(v) * minor),
    )
}

#[test]
fn each_lobe_of_a_degenerate_torus() {
    for (is_outer, major) in [(true, 3.0), (false, 3.0), (true, 5.0)] {
        let s = Sketch::default();
        let torus = s.about("DEGENERATE_TOROIDAL_SURFACE", ZERO, DVec3::Z, &[major, 5.0]);
        s.edit(torus, |it| it.replace(')', &format!(",{})", flag(is_outer))));
        let (volume, area) = lobe(if is_outer { major } else { -major }, 5.0);
        let face = s.face_in(torus, true, &[s.vertex_bound(up(4.0))]);
        assert_eq!(assert_solid(&s.model(&[s.solid(&[face])]), volume, area).repairs, []);
    }
}

#[test]
fn a_face_with_no_edges_covers_both_lobes_of_a_revolved_circle() {
    let (apple, lemon) = (
        lobe(10.667_933_965_994, 14.622_066_034_006),
        lobe(-10.667_933_965_994, 14.622_066_034_006),
    );
    let measure = assert_solid(
        &Model::open(shape_file("apple")).unwrap(),
        apple.0 - lemon.0,
        apple.1 + lemon.1,
    );
    assert_eq!(measure.repairs, [Repair::BothLobes]);
}
