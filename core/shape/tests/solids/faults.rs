//! Solids that their files get wrong. Each is put right and says so, or fails and says why.

use std::f64::consts::PI;

use glam::{DVec3, dvec3};
use steplens_brep::{Cause, Doubt, Repair, Tolerance};
use steplens_model::Model;
use steplens_shape::Measurements;
use steplens_test_support::{Document, Piece, open, shaped_part};

use crate::{sketch::*, support::*};

const ZERO: DVec3 = DVec3::ZERO;

/// The faces of the box from the origin to (2, 3, 4), with edges and planes. `change` may spoil each loop.
fn block(s: &Sketch, shares_edges: bool, change: impl Fn(usize, &mut Vec<Id>)) -> Vec<Id> {
    let corner = |number: usize| box_corner(number) * dvec3(2., 3., 4.);
    let (vertices, mut edges) =
        (Vec::from_iter((0..8).map(|it| s.vertex(corner(it)))), [[0; 8]; 8]);
    let face = |(index, face): (usize, &[usize; 4])| {
        let mut uses = Vec::from_iter((0..4).map(|side| {
            let [from, to] = [face[side], face[(side + 1) % 4]];
            if !shares_edges {
                return s.line(s.vertex(corner(from)), s.vertex(corner(to) + 1e-7));
            } else if edges[to][from] == 0 {
                edges[from][to] = s.line(vertices[from], vertices[to]);
            }
            edges[from][to] - edges[to][from]
        }));
        change(index, &mut uses);
        let [a, b, c, _] = face.map(corner);
        s.flat(a, (b - a).cross(c - a).normalize(), &[&uses])
    };
    BOX.iter().enumerate().map(face).collect()
}

fn turned(s: &Sketch, face: Id) -> Id {
    s.add(format!("ORIENTED_FACE('',*,#{face},.F.)"))
}

#[test]
fn faults_that_the_rest_of_the_solid_puts_right() {
    let repairs = |faces: &dyn Fn(&Sketch) -> Vec<Id>| {
        let s = Sketch::default();
        assert_solid(&s.model(&[s.solid(&faces(&s))]), 24.0, 52.0).repairs
    };
    assert_eq!(repairs(&|s| block(s, true, |_, _| {})), []);
    assert_eq!(repairs(&|s| block(s, true, |_, uses| uses.swap(1, 2))), [Repair::JoinedLoops]);
    assert_eq!(repairs(&|s| block(s, true, |_, uses| uses[2] *= -1)), [Repair::JoinedLoops]);
    assert_eq!(repairs(&|s| block(s, false, |_, _| {})), [Repair::JoinedLoops, Repair::SewnEdges]);
    let turning = |count: usize| {
        repairs(&|s| {
            let mut faces = block(s, true, |_, _| {});
            faces[..count].iter_mut().for_each(|face| *face = turned(s, *face));
            faces
        })
    };
    assert_eq!([turning(2), turning(6)], [[Repair::TurnedFaces], [Repair::InsideOut]]);
}

#[test]
fn a_loop_that_runs_the_wrong_way_on_a_sphere_follows_its_neighbour() {
    let s = Sketch::default();
    let rim = s.rim(up(3.0), 4.0, 0.0);
    let sphere = s.about("SPHERICAL_SURFACE", ZERO, DVec3::Z, &[5.0]);
    let faces = [s.face(sphere, true, &[&[rim]]), s.flat(up(3.0), DVec3::Z, &[&[rim]])];
    let measure = assert_solid(&s.model(&[s.solid(&faces)]), PI * 64.0 * 7.0 / 3.0, 96.0 * PI);
    assert_eq!(measure.repairs, [Repair::TurnedFaces]);
}

#[test]
fn a_fillet_whose_normal_is_wrong_is_not_taken_for_the_rest_of_its_torus() {
    let s = Sketch::default();
    let [low, side, top] =
        [s.rim(ZERO, 5.0, 0.0), s.rim(up(4.0), 5.0, 0.0), s.rim(up(5.0), 4.0, 0.0)];
    let faces = [
        s.flat(ZERO, -DVec3::Z, &[&[-low]]),
        s.face(s.about("CYLINDRICAL_SURFACE", ZERO, DVec3::Z, &[5.0]), true, &[&[low], &[-side]]),
        s.face(
            s.about("TOROIDAL_SURFACE", up(4.0), DVec3::Z, &[4.0, 1.0]),
            false,
            &[&[side], &[-top]],
        ),
        s.flat(up(5.0), DVec3::Z, &[&[top]]),
    ];
    let (volume, area) = (PI * (116.0 + 2.0 * PI + 2.0 / 3.0), PI * (83.0 + 4.0 * PI));
    assert_eq!(
        assert_solid(&s.model(&[s.solid(&faces)]), volume, area).repairs,
        [Repair::TurnedFaces]
    );
}

#[test]
fn an_outer_loop_on_a_torus_holds_its_face_whatever_the_normal() {
    let s = Sketch::default();
    let [a, b, c, d] =
        [dvec3(12., 0., 0.), dvec3(0., 12., 0.), dvec3(0., 8., 0.), dvec3(8., 0., 0.)]
            .map(|it| s.vertex(it));
    let edges = [
        s.arc(a, b, ZERO, DVec3::Z, 12.0),
        s.arc(b, c, DVec3::Y * 10.0, DVec3::X, 2.0),
        s.arc(c, d, ZERO, -DVec3::Z, 8.0),
        s.arc(d, a, DVec3::X * 10.0, DVec3::Y, 2.0),
    ];
    let bound = s.bound(&edges);
    let sheet = s.sheet(&[s.face_in(
        s.about("TOROIDAL_SURFACE", ZERO, DVec3::Z, &[10.0, 2.0]),
        false,
        &[bound],
    )]);
    assert_close(only_body(&s.model(&[sheet])).measure().area.unwrap(), 70.0 * PI * PI);
    s.edit(bound, |it| it.replace("FACE_BOUND", "FACE_OUTER_BOUND"));
    let measure = only_body(&s.model(&[sheet])).measure();
    assert_close(measure.area.unwrap(), 10.0 * PI * PI);
    assert_eq!(measure.repairs, [Repair::TurnedFaces]);
}

#[test]
fn a_separate_lump_adds_and_a_cavity_subtracts_in_whichever_shell() {
    let s = Sketch::default();
    let [outer, apart, inner] = [(0.0, 4.0), (10.0, 12.0), (1.0, 2.0)]
        .map(|(low, high)| s.block(DVec3::splat(low), DVec3::splat(high)));
    let void = s.add(format!("ORIENTED_CLOSED_SHELL('',*,#{},.F.)", s.shell(&apart)));
    let shell = s.shell(&[outer, inner.map(|face| turned(&s, face))].concat());
    let measure = assert_solid(
        &s.model(&[s.add(format!("BREP_WITH_VOIDS('',#{shell},(#{void}))"))]),
        71.0,
        126.0,
    );
    assert_eq!(measure.repairs, [Repair::InsideOut]);
}

#[test]
fn a_cone_is_read_in_the_unit_that_fits_its_edges() {
    const DEGREE: &str = "#50=(CONVERSION_BASED_UNIT('DEGREE',#51)NAMED_UNIT(*)PLANE_ANGLE_UNIT());
        #51=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.0174533),#52);
        #52=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));";
    let half_angle = 1.2f64;
    let cases = [
        ("#50", half_angle, false),
        ("#52", half_angle, true),
        ("#50", half_angle.to_radians(), true),
    ];
    for (unit, written, is_repaired) in cases {
        let (s, top) = (Sketch::default(), 2.0 + 10.0 * half_angle.to_radians().tan());
        let [low, high] = [s.rim(ZERO, 2.0, 0.0), s.rim(up(10.0), top, 0.0)];
        let solid = s.solid(&[
            s.face(
                s.about("CONICAL_SURFACE", ZERO, DVec3::Z, &[2.0, written]),
                true,
                &[&[low], &[-high]],
            ),
            s.flat(ZERO, -DVec3::Z, &[&[-low]]),
            s.flat(up(10.0), DVec3::Z, &[&[high]]),
        ]);
        let part = shaped_part(100, "pin", &list(&[solid]), &format!("#1,{unit}"));
        let volume = PI * 10.0 * (4.0 + 2.0 * top + top * top) / 3.0;
        let area = PI * ((2.0 + top) * (top - 2.0).hypot(10.0) + 4.0 + top * top);
        let measure = assert_solid(&open(&[DEGREE, &s.records(), &part].concat()), volume, area);
        assert_eq!(measure.repairs == [Repair::AngleUnit], is_repaired);
    }
}

#[test]
fn edges_that_stray_a_little_still_close_the_mesh() {
    let s = Sketch::default();
    let [low, high] = [s.rim(dvec3(0.002, 0.0, 0.001), 4.003, 0.0), s.rim(up(10.0), 3.998, 1.0)];
    let wall =
        s.face(s.about("CYLINDRICAL_SURFACE", ZERO, DVec3::Z, &[4.0]), true, &[&[low], &[-high]]);
    let faces = [wall, s.flat(ZERO, -DVec3::Z, &[&[-low]]), s.flat(up(10.0), DVec3::Z, &[&[high]])];
    let body = only_body(&s.model(&[s.solid(&faces)]));
    let measure = body.measure();
    assert!(
        (measure.volume.unwrap() / (160.0 * PI) - 1.0).abs() < 1e-3
            && (0.004..0.0051).contains(&measure.gap)
    );
    assert!(is_closed(&body.mesh(Tolerance::default())));
}

#[test]
fn a_face_that_fails_costs_only_itself_and_keeps_its_edges() {
    let spoil = |cause: Cause, s: &Sketch| match cause {
        Cause::OpenLoop => {
            block(s, true, |face, uses| uses.truncate(if face == 5 { 3 } else { 4 }))
        }
        Cause::Edge => block(s, true, |face, uses| uses.extend((face == 5).then_some(999_999))),
        _ => {
            let faces = block(s, true, |_, _| {});
            let surface = match cause {
                Cause::StrayEdge => s.about("PLANE", DVec3::X * 3.0, DVec3::X, &[]),
                _ => s.about("CYLINDRICAL_SURFACE", ZERO, DVec3::X, &[-1.0]),
            };
            s.edit(faces[5], |it| format!("{}),#{surface},.T.)", it.split("),").next().unwrap()));
            faces
        }
    };
    for cause in [Cause::OpenLoop, Cause::Edge, Cause::StrayEdge, Cause::Surface] {
        let s = Sketch::default();
        let faces = spoil(cause, &s);
        let model = s.model(&[s.solid(&faces)]);
        let body = &Measurements::of(&model, |_| {}).bodies[0];
        assert_eq!(body.failed_faces, [((faces[5] as u64).into(), cause)]);
        assert_eq!(
            (body.volume, body.area, body.bounds, body.doubt),
            (None, None, None, Some(Doubt::FailedFaces))
        );
        let mesh = only_body(&model).mesh(Tolerance::default());
        assert_eq!((mesh.triangles.len(), mesh.edges.len(), mesh.failures.len()), (10, 12, 1));
    }
}

#[test]
fn edges_that_jump_about_on_their_surface_get_only_so_many_points() {
    // One of the control points that make the pole is pulled out into a spike.
    let mut document = Document::new(&shape_file("spline-sphere"));
    let pole = document.records.iter_mut().find(|it| it.number == 57).unwrap();
    *pole.body.iter_mut().rfind(|it| matches!(it, Piece::Word(_))).unwrap() =
        Piece::Word("17.6".into());
    let mesh = only_body(&Model::open(document.bytes()).unwrap()).mesh(Tolerance::default());
    assert!(mesh.positions.len() + mesh.edge_points.len() < 100_000);
}

#[test]
fn a_cylinder_with_one_rim_has_no_region() {
    let s = Sketch::default();
    let face = s.face(
        s.about("CYLINDRICAL_SURFACE", ZERO, DVec3::Z, &[1.0]),
        true,
        &[&[s.rim(ZERO, 1.0, 0.0)]],
    );
    assert_eq!(
        only_body(&s.model(&[s.sheet(&[face])])).measure().failures[0].cause,
        Cause::NoRegion
    );
}

#[test]
fn a_solid_that_lacks_a_face_has_no_volume() {
    let s = Sketch::default();
    let mut faces = block(&s, true, |_, _| {});
    let open = only_body(&s.model(&[s.solid(&faces[..5])])).measure();
    assert_eq!((open.volume, open.doubt), (None, Some(Doubt::Open)));
    assert_close(open.area.unwrap(), 40.0);

    let s = Sketch::default();
    faces = block(&s, true, |_, _| {});
    faces[5] = 999_999;
    assert_eq!(only_body(&s.model(&[s.solid(&faces)])).measure().failures[0].cause, Cause::Missing);
}

#[test]
fn faces_that_do_not_fit_their_edges_give_no_volume() {
    let s = Sketch::default();
    let [low, high] = [s.rim(ZERO, 4.0, 0.0), s.rim(up(10.0), 4.0, 0.0)];
    let wall =
        s.face(s.about("CYLINDRICAL_SURFACE", ZERO, DVec3::Z, &[4.3]), true, &[&[low], &[-high]]);
    let faces = [wall, s.flat(ZERO, -DVec3::Z, &[&[-low]]), s.flat(up(10.0), DVec3::Z, &[&[high]])];
    let measure = only_body(&s.model(&[s.solid(&faces)])).measure();
    assert_eq!(
        (measure.volume, measure.area, measure.doubt),
        (None, None, Some(Doubt::Inconsistent))
    );
}

#[test]
fn a_loop_that_crosses_itself_is_named() {
    let s = Sketch::default();
    let bow = s.polygon(&[ZERO, dvec3(6., 4., 0.), dvec3(6., 0., 0.), dvec3(0., 3., 0.)]);
    let body = only_body(&s.model(&[s.sheet(&[bow])]));
    assert_eq!(body.mesh(Tolerance::default()).failures[0].cause, Cause::CrossingLoops);
    assert_eq!(body.measure().failures[0].cause, Cause::CrossingLoops);
}
