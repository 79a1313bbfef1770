//! Single faces and edges, and the distances between two, against their closed forms.

use std::f64::consts::{FRAC_PI_2, PI};

use glam::{DAffine3, DQuat, DVec3};
use steplens_brep::{Element, Kind};
use steplens_model::{Model, entities::relation::Separation};
use steplens_shape::Gauge;

use crate::{
    sketch::{Id, Sketch, up},
    support::{assert_close, only_body, shape_file},
};

fn gauge(model: &Model, item: Id) -> Gauge<'_> {
    Gauge::of(model, model.instance((item as u64).into()).unwrap().cast().unwrap()).unwrap()
}

fn between(model: &Model, first: Id, second: Id) -> Separation {
    Gauge::separation([&gauge(model, first), &gauge(model, second)], &DAffine3::IDENTITY)
}

#[test]
fn a_face_has_its_kind_its_radius_and_its_area_and_an_edge_its_length() {
    let sketch = Sketch::default();
    let faces @ [wall, _, top] = sketch.cylinder(DVec3::X, 10.0, 20.0);
    let [start, end] = [DVec3::X * 4.0, DVec3::Y * 4.0].map(|it| sketch.vertex(it));
    let (arc, chord) =
        (sketch.arc(start, end, DVec3::ZERO, DVec3::Z, 4.0), sketch.line(end, start));
    let segment = sketch.flat(DVec3::ZERO, DVec3::Z, &[&[arc, chord]]);
    let model = sketch.model(&[sketch.solid(&faces), sketch.sheet(&[segment])]);
    let kinds = [wall, top, arc, chord, start].map(|it| gauge(&model, it).form().kind);
    assert_eq!(
        kinds,
        [
            Kind::Cylinder { radius: 10.0 },
            Kind::Plane,
            Kind::Circle { radius: 4.0 },
            Kind::Line,
            Kind::Point
        ]
    );
    for (face, area) in [(wall, 400.0 * PI), (top, 100.0 * PI), (segment, 4.0 * PI - 8.0)] {
        assert_close(gauge(&model, face).area().unwrap(), area);
    }
    assert_close(gauge(&model, arc).length().unwrap(), 2.0 * PI);
    assert_close(gauge(&model, chord).length().unwrap(), 32f64.sqrt());
}

#[test]
fn the_distance_is_between_the_bounded_faces_and_the_offset_between_their_axes_or_planes() {
    let sketch = Sketch::default();
    let (thick, thin) = (
        sketch.cylinder(DVec3::ZERO, 10.0, 20.0),
        sketch.cylinder(DVec3::new(30.0, 40.0, 6.0), 5.0, 20.0),
    );
    let model = sketch.model(&[sketch.solid(&thick), sketch.solid(&thin)]);
    let walls = between(&model, thick[0], thin[0]);
    assert_close(walls.distance().unwrap(), 35.0);
    assert_eq!((walls.offset, walls.angle), (Some((["axis", "axis"], 50.0)), Some(0.0)));

    let tops = between(&model, thick[2], thin[2]);
    assert_close(tops.distance().unwrap(), 35f64.hypot(6.0));
    assert_eq!(tops.offset, Some((["plane", "plane"], 6.0)));

    // An axis that meets a plane has no distance from it.
    let across = between(&model, thick[0], thin[2]);
    assert_eq!((across.offset, across.angle), (None, Some(FRAC_PI_2)));
    assert!(between(&model, thick[0], thick[2]).distance().unwrap() < 1e-9);
}

#[test]
fn a_point_is_nearest_to_the_inside_of_a_face_or_to_the_rim_of_its_hole() {
    let sketch = Sketch::default();
    let [outer, inner] = [10.0, 3.0].map(|radius| sketch.rim(DVec3::ZERO, radius, 0.0));
    let washer = sketch.flat(DVec3::ZERO, DVec3::Z, &[&[outer], &[-inner]]);
    let points = [DVec3::new(-3.0, 5.0, 4.0), up(4.0), DVec3::new(0.0, -13.0, -4.0)]
        .map(|it| sketch.point(it));
    let model = sketch.model(&[&[sketch.sheet(&[washer])], &points[..]].concat());
    for (point, distance) in points.into_iter().zip([4.0, 5.0, 5.0]) {
        assert_close(between(&model, point, washer).distance().unwrap(), distance);
    }
}

#[test]
fn crossed_cylinders_and_tilted_planes_have_their_distance_and_their_angle() {
    let sketch = Sketch::default();
    let faces @ [wall, _, top] = sketch.cylinder(up(-50.0), 4.0, 100.0);
    let model = sketch.model(&[sketch.solid(&faces)]);
    let placement =
        DAffine3::from_rotation_translation(DQuat::from_rotation_x(PI / 6.0), DVec3::X * 11.0);
    let [walls, tops] =
        [wall, top].map(|it| Gauge::separation([&gauge(&model, it); 2], &placement));
    assert_close(walls.distance().unwrap(), 3.0);
    assert_close(walls.offset.unwrap().1, 11.0);
    assert_close(walls.angle.unwrap(), PI / 6.0);
    assert_close(tops.angle.unwrap(), PI / 6.0);
    assert_eq!(tops.offset, None);
}

#[test]
fn two_balls_are_as_far_apart_as_their_centres_less_their_radii_also_as_splines() {
    for name in ["sphere", "spline-sphere"] {
        let ball = Element(only_body(&Model::open(shape_file(name)).unwrap()));
        let diameter = (6.0 * ball.0.measure().volume.unwrap() / PI).cbrt();
        for gaps in [0.01, 3.0] {
            let shift = DVec3::new(2.0, -3.0, 6.0) / 7.0 * diameter * (1.0 + gaps);
            let [first, second] =
                Element::nearest_points([&ball; 2], &DAffine3::from_translation(shift)).unwrap();
            assert!(
                (first.distance(second) / diameter - gaps).abs() < 1e-6,
                "{name}: {}",
                first.distance(second)
            );
        }
    }
}
