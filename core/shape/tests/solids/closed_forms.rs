//! Solids whose volume, area and centroid are known exactly.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use glam::{DVec3, dvec3};
use steplens_brep::{Chord, Tolerance};
use steplens_model::Model;
use steplens_test_support::Document;

use crate::{sketch::*, support::*};

const ZERO: DVec3 = DVec3::ZERO;

fn ellipse_perimeter(a: f64, b: f64) -> f64 {
    integral(0.0, TAU, |angle| (a * angle.sin()).hypot(b * angle.cos()))
}

#[test]
fn files_of_hard_kinds() {
    let tube = |outer: f64, inner: f64, height: f64| {
        let section = PI * (outer * outer - inner * inner);
        (section * height, TAU * (outer + inner) * height + 2.0 * section)
    };
    let (cap, cavity) = (12.0 - 7.65, ball(6.97));
    let [a, b, c, r] = [27.61 - 6.72, 22.64 - 6.72, 11.71 - 6.72, 3.36];
    let (sides, edges) = (a * b + b * c + c * a, a + b + c);
    let cases = [
        ("sphere", ball(13.42)),
        ("spline-sphere", ball(10.16)),
        ("torus", ring(22.81, 3.67)),
        ("spline-torus", ring(12.9, 2.96)),
        ("thin-tube", tube(50.0, 49.9, 1013.76)),
        ("far-from-origin", tube(2.89, 1.1, 5.0)),
        (
            "cone-to-apex",
            (PI * 8.71 * 8.71 * 21.22 / 3.0, PI * 8.71 * (8.71 + 8.71f64.hypot(21.22))),
        ),
        ("spun-ellipse", (TAU * 25.0 * PI * 7.66 * 4.1, TAU * 25.0 * ellipse_perimeter(7.66, 4.1))),
        ("void", (900.0 * 36.78 - cavity.0, 1800.0 + 120.0 * 36.78 + cavity.1)),
        (
            "ball-with-flat",
            (ball(12.0).0 - PI * cap * cap * (36.0 - cap) / 3.0, ball(12.0).1 - PI * cap * cap),
        ),
        (
            "rounded-box",
            (
                a * b * c + 2.0 * r * sides + PI * r * r * edges + ball(r).0,
                2.0 * sides + TAU * r * edges + ball(r).1,
            ),
        ),
    ];
    for (name, (volume, area)) in cases {
        println!("{name}");
        let measure = assert_solid(&Model::open(shape_file(name)).unwrap(), volume, area);
        assert_eq!(measure.repairs, []);
    }
}

#[test]
fn a_cylinder_with_no_seam() {
    let s = Sketch::default();
    let model = s.model(&[s.solid(&s.cylinder(dvec3(1., 2., 3.), 4.0, 10.0))]);
    let measure = assert_solid(&model, 160.0 * PI, 112.0 * PI);
    assert_all_close(&measure.centroid.unwrap(), &[1., 2., 8.], 10.0);
    assert_all_close(&measure.bounds.unwrap(), &[-3., -2., 3., 5., 6., 13.], 10.0);
    assert_all_close(&measure.size.unwrap(), &[10., 8., 8.], 10.0);
    assert_eq!(only_body(&model).mesh(Tolerance::default()).edges.len(), 2);
}

#[test]
fn a_wall_whose_windows_leave_no_straight_cut() {
    // Three windows of 150° each, one above another, overlap all the way round.
    let (s, radius, sweep) = (Sketch::default(), 5.0, 150f64.to_radians());
    let rims = [s.rim(ZERO, radius, 0.0), s.rim(up(10.0), radius, 1.0)];
    let windows = [0.0, 1.0, 2.0].map(|step: f64| {
        let (start, low) = (step * TAU / 3.0, 1.0 + 3.0 * step);
        let corner =
            |angle: f64, z: f64| s.vertex(dvec3(radius * angle.cos(), radius * angle.sin(), z));
        let [a, b, c, d] = [
            corner(start, low),
            corner(start + sweep, low),
            corner(start + sweep, low + 2.0),
            corner(start, low + 2.0),
        ];
        [
            s.line(a, d),
            s.arc(d, c, up(low + 2.0), DVec3::Z, radius),
            s.line(c, b),
            -s.arc(a, b, up(low), DVec3::Z, radius),
        ]
    });
    let wall = s.about("CYLINDRICAL_SURFACE", ZERO, DVec3::Z, &[radius]);
    let face =
        s.face(wall, true, &[&windows[0], &[rims[0]], &windows[1], &[-rims[1]], &windows[2]]);
    let (body, area) =
        (only_body(&s.model(&[s.sheet(&[face])])), radius * (TAU * 10.0 - 6.0 * sweep));
    assert_close(body.measure().area.unwrap(), area);
    assert!((mesh_area(&body.mesh(Tolerance::default())) / area - 1.0).abs() < 0.005);
}

#[test]
fn a_slit_between_two_arcs_that_their_chords_would_invert() {
    // The rounder arc is a spline that needs one chord, and the flatter a circle, which always gets two.
    let (s, radii) = (Sketch::default(), [100.0, 200.0]);
    let centre = |radius: f64, z: f64| dvec3(0.0, -(radius * radius - 16.0).sqrt(), z);
    let [low, high] = [0.0, 1.0].map(|z| {
        let (vertices, depth) = ([-4.0, 4.0].map(|x| s.vertex(dvec3(x, 0.0, z))), -centre(100.0, z).y);
        let net = [dvec3(-4.0, 0.0, z), dvec3(0.0, 16.0 / depth, z), dvec3(4.0, 0.0, z)].map(|it| s.point(it));
        let spline = s.add(format!(
            "(BEZIER_CURVE()BOUNDED_CURVE()B_SPLINE_CURVE(2,({}),.UNSPECIFIED.,.F.,.F.)CURVE()
             GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE((1.,{},1.))REPRESENTATION_ITEM(''))",
            list(&net),
            depth / 100.0
        ));
        let [from, to] = vertices;
        let arcs = [s.edge(from, to, spline), s.arc(from, to, centre(200.0, z), -DVec3::Z, 200.0)];
        (vertices, arcs, s.rim(up(z), 300.0, 0.0))
    });
    let [west, east] = [0, 1].map(|end| s.line(low.0[end], high.0[end]));
    let wall =
        |radius: f64| s.about("CYLINDRICAL_SURFACE", centre(radius, 0.0), DVec3::Z, &[radius]);
    let ([a, b], [e, f]) = (low.1, high.1);
    let faces = [
        s.flat(ZERO, -DVec3::Z, &[&[-low.2], &[b, -a]]),
        s.flat(up(1.0), DVec3::Z, &[&[high.2], &[e, -f]]),
        s.face(
            s.about("CYLINDRICAL_SURFACE", ZERO, DVec3::Z, &[300.0]),
            true,
            &[&[low.2], &[-high.2]],
        ),
        s.face(wall(100.0), false, &[&[a, east, -e, -west]]),
        s.face(wall(200.0), true, &[&[-b, west, f, -east]]),
    ];
    let angles = radii.map(|radius: f64| (radius, 2.0 * (4.0 / radius).asin()));
    let [more, less] = angles.map(|(radius, angle)| radius * radius * (angle - angle.sin()) / 2.0);
    let (section, walls) =
        (90_000.0 * PI - (more - less), angles.iter().map(|it| it.0 * it.1).sum::<f64>());
    let measure =
        assert_solid(&s.model(&[s.solid(&faces)]), section, 2.0 * section + 600.0 * PI + walls);
    assert_eq!(measure.repairs, []);
}

#[test]
fn bands_of_a_torus_in_both_directions() {
    let (major, minor) = (10.0, 2.0);
    let (volume, area) = ring(major, minor);
    for turn in [0.25, 0.75] {
        // A bent rod, whose rims go round the tube.
        let s = Sketch::default();
        let torus = s.about("TOROIDAL_SURFACE", ZERO, DVec3::Z, &[major, minor]);
        let [(first, start), (last, end)] = [0.0, turn * TAU].map(|angle: f64| {
            let (centre, along) = (
                dvec3(angle.cos(), angle.sin(), 0.0) * major,
                dvec3(-angle.sin(), angle.cos(), 0.0),
            );
            let vertex = s.vertex(centre + up(minor));
            (s.arc(vertex, vertex, centre, along, minor), (centre, along))
        });
        let faces = [
            s.face(torus, true, &[&[first], &[-last]]),
            s.flat(start.0, -start.1, &[&[-first]]),
            s.flat(end.0, end.1, &[&[last]]),
        ];
        assert_solid(
            &s.model(&[s.solid(&faces)]),
            volume * turn,
            area * turn + TAU * minor * minor,
        );
    }
    // The lower half of a ring, whose rims go round the axis.
    let s = Sketch::default();
    let [inner, outer] = [s.rim(ZERO, major - minor, 1.0), s.rim(ZERO, major + minor, 4.0)];
    let torus = s.about("TOROIDAL_SURFACE", ZERO, DVec3::Z, &[major, minor]);
    let faces = [
        s.face(torus, true, &[&[inner], &[-outer]]),
        s.flat(ZERO, DVec3::Z, &[&[outer], &[-inner]]),
    ];
    let measure = assert_solid(
        &s.model(&[s.solid(&faces)]),
        volume / 2.0,
        area / 2.0 + 4.0 * PI * major * minor,
    );
    assert_all_close(&measure.bounds.unwrap(), &[-12., -12., -2., 12., 12., 0.], 24.0);
}

#[test]
fn an_ellipse_that_is_extruded_at_a_slant() {
    let (s, [a, b], step) = (Sketch::default(), [6.0, 2.0], dvec3(3.0, 1.0, 8.0));
    let [low, high] = [ZERO, step].map(|centre| {
        let vertex = s.vertex(centre + DVec3::Y * b);
        s.edge(vertex, vertex, s.about("ELLIPSE", centre, DVec3::Z, &[a, b]))
    });
    let vector = s.add(format!("VECTOR('',#{},2.)", s.direction(step)));
    let wall = s.add(format!(
        "SURFACE_OF_LINEAR_EXTRUSION('',#{},#{vector})",
        s.about("ELLIPSE", ZERO, DVec3::Z, &[a, b])
    ));
    let faces = [
        s.face(wall, true, &[&[low], &[-high]]),
        s.flat(ZERO, -DVec3::Z, &[&[-low]]),
        s.flat(step, DVec3::Z, &[&[high]]),
    ];
    let side = integral(0.0, TAU, |angle| {
        dvec3(-a * angle.sin(), b * angle.cos(), 0.0).cross(step).length()
    });
    let measure = assert_solid(&s.model(&[s.solid(&faces)]), PI * a * b * 8.0, side + TAU * a * b);
    assert_all_close(&measure.centroid.unwrap(), &(step / 2.0).to_array(), 10.0);
}

#[test]
fn a_line_and_a_parabola_that_are_revolved() {
    // A hyperboloid of one sheet, from a line that is skew to the axis.
    let s = Sketch::default();
    let vector = s.add(format!("VECTOR('',#{},1.)", s.direction(dvec3(0.0, 1.0, 1.0))));
    let line = s.add(format!("LINE('',#{},#{vector})", s.point(DVec3::X * 3.0)));
    let axis = s.add("AXIS1_PLACEMENT('',#10,$)".into());
    let wall = s.add(format!("SURFACE_OF_REVOLUTION('',#{line},#{axis})"));
    let [low, high] = [s.rim(up(-4.0), 5.0, 0.0), s.rim(up(4.0), 5.0, 0.0)];
    let faces = [
        s.face(wall, true, &[&[low], &[-high]]),
        s.flat(up(-4.0), -DVec3::Z, &[&[-low]]),
        s.flat(up(4.0), DVec3::Z, &[&[high]]),
    ];
    let side = integral(-4.0, 4.0, |z| TAU * (9.0 + 2.0 * z * z).sqrt());
    assert_solid(&s.model(&[s.solid(&faces)]), PI * (72.0 + 128.0 / 3.0), side + 50.0 * PI);

    // A dish, z = r² / 4, from a curve that crosses the axis.
    let s = Sketch::default();
    let axis = s.add("AXIS1_PLACEMENT('',#10,#7)".into());
    let parabola = s.add(format!("PARABOLA('',#{},1.)", s.frame(ZERO, DVec3::Y, DVec3::Z)));
    let dish = s.add(format!("SURFACE_OF_REVOLUTION('',#{parabola},#{axis})"));
    let rim = s.rim(up(4.0), 4.0, 0.3);
    let solid = s.solid(&[s.face(dish, true, &[&[-rim]]), s.flat(up(4.0), DVec3::Z, &[&[rim]])]);
    assert_solid(
        &s.model(&[solid]),
        32.0 * PI,
        integral(0.0, 4.0, |r| TAU * r * (1.0 + r * r / 4.0).sqrt()) + 16.0 * PI,
    );
}

#[test]
fn offsets_of_closed_surfaces() {
    let offset_of = |name: &str, distance: f64| {
        let mut document = Document::new(&shape_file(name));
        let surface =
            document.records.iter().find(|it| it.name() == "BOUNDED_SURFACE").unwrap().number;
        document.records.retain(|it| it.name() != "ADVANCED_FACE");
        let face = format!(
            "#17=ADVANCED_FACE('',(),#9000,.T.); #9000=OFFSET_SURFACE('',#{surface},{distance:?},.F.);\nENDSEC;\nEND"
        );
        Model::open(document.to_string().replace("ENDSEC;\nEND", &face).into()).unwrap()
    };
    let (volume, area) = ring(12.9, 2.96 + 1.0);
    assert_solid(&offset_of("spline-torus", 1.0), volume, area);
    let (volume, area) = ball(10.16 - 2.0);
    assert_solid(&offset_of("spline-sphere", -2.0), volume, area);

    let s = Sketch::default();
    let sphere = s.about("SPHERICAL_SURFACE", ZERO, DVec3::Z, &[2.0]);
    let face = s.face(s.add(format!("OFFSET_SURFACE('',#{sphere},1.5,.F.)")), true, &[]);
    assert_solid(&s.model(&[s.solid(&[face])]), ball(3.5).0, ball(3.5).1);
}

#[test]
fn offsets_of_swept_curves_wherever_their_faces_start() {
    // Cylinders of radius 4, whose normals point outwards. Each is widened to 5.
    let revolved = |s: &Sketch| {
        let line =
            s.add(format!("POLYLINE('',({}))", list(&[0., 9.].map(|z| s.point(dvec3(4., 0., z))))));
        format!("SURFACE_OF_REVOLUTION('',#{line},#{})", s.add("AXIS1_PLACEMENT('',#10,#7)".into()))
    };
    let extruded = |s: &Sketch| {
        let circle = s.about("CIRCLE", ZERO, DVec3::Z, &[4.0]);
        format!("SURFACE_OF_LINEAR_EXTRUSION('',#{circle},#{})", s.add("VECTOR('',#7,1.)".into()))
    };
    for (basis, angle) in [revolved, extruded].into_iter().flat_map(|it| [(it, 0.0), (it, 2.5)]) {
        let s = Sketch::default();
        let wall = s.add(format!("OFFSET_SURFACE('',#{},1.,.F.)", s.add(basis(&s))));
        let [low, high] = [s.rim(ZERO, 5.0, angle), s.rim(up(9.0), 5.0, angle)];
        let faces = [
            s.face(wall, true, &[&[low], &[-high]]),
            s.flat(ZERO, -DVec3::Z, &[&[-low]]),
            s.flat(up(9.0), DVec3::Z, &[&[high]]),
        ];
        assert_solid(&s.model(&[s.solid(&faces)]), 225.0 * PI, 140.0 * PI);
    }
}

#[test]
fn a_cyclide() {
    let (s, [major, minor, skew]) = (Sketch::default(), [10.0, 3.0, 2.0]);
    let face =
        s.face(s.about("DUPIN_CYCLIDE_SURFACE", ZERO, DVec3::Z, &[major, minor, skew]), true, &[]);
    let root = (major * major - skew * skew).sqrt();
    // The standard's own parametrisation, summed over a fine grid, gives the figures.
    let point = |u: f64, v: f64| {
        let x = minor * (skew + major * u.cos() * v.cos()) + root * root * u.cos();
        let (y, z) =
            (root * u.sin() * (major + minor * v.cos()), root * v.sin() * (minor - skew * u.cos()));
        dvec3(x, y, z) / (major + skew * u.cos() * v.cos())
    };
    let (cell, step) = (TAU / 64.0, 1e-5);
    let cones = (0..64 * 64)
        .map(|index| [index / 64, index % 64].map(|it| f64::from(it) * cell))
        .map(|[u, v]| {
            let (du, dv) =
                (point(u + step, v) - point(u - step, v), point(u, v + step) - point(u, v - step));
            let element = du.cross(dv) * (cell / step).powi(2) / 4.0;
            (point(u, v).dot(element) / 3.0, element.length())
        });
    let (volumes, areas): (Vec<_>, Vec<_>) = cones.unzip();
    assert_solid(&s.model(&[s.solid(&[face])]), volumes.iter().sum(), areas.iter().sum());
}

#[test]
fn a_faceted_solid_with_a_void_however_that_is_turned() {
    for keeps_sense in [false, true] {
        let s = Sketch::default();
        let outer = s.shell(&s.block(ZERO, dvec3(4., 5., 6.)));
        let inner = s.shell(&s.block(DVec3::ONE, DVec3::splat(3.0)));
        let void = s.add(format!("ORIENTED_CLOSED_SHELL('',*,#{inner},{})", flag(keeps_sense)));
        let measure = assert_solid(
            &s.model(&[s.add(format!("BREP_WITH_VOIDS('',#{outer},(#{void}))"))]),
            112.0,
            172.0,
        );
        assert_close(measure.centroid.unwrap()[2], (120.0 * 3.0 - 8.0 * 2.0) / 112.0);
        assert_eq!(measure.repairs.is_empty(), !keeps_sense);
    }
}

#[test]
fn a_tessellated_solid_of_strips_and_fans() {
    let s = Sketch::default();
    let corners = (0..8)
        .map(|it| box_corner(it) * dvec3(2., 3., 4.))
        .map(|it| format!("({:?},{:?},{:?})", it.x, it.y, it.z));
    let points = s.add(format!("COORDINATES_LIST('',8,({}))", Vec::from_iter(corners).join(",")));
    let sides = s.add(format!(
        "COMPLEX_TRIANGULATED_FACE('',#{points},8,(),$,(),((5,1,6,2,8,4,7,3,5,1)),())"
    ));
    let ends = s
        .add(format!("COMPLEX_TRIANGULATED_FACE('',#{points},8,(),$,(),(),((1,3,4,2),(5,6,8,7)))"));
    let model = s.model(&[s.add(format!("TESSELLATED_SOLID('',(#{sides},#{ends}),$)"))]);
    let measure = assert_solid(&model, 24.0, 52.0);
    assert!(measure.is_tessellated && measure.repairs.is_empty());
    assert_all_close(&measure.centroid.unwrap(), &[1., 1.5, 2.], 4.0);
}

#[test]
fn a_mesh_keeps_within_its_chord() {
    for name in ["sphere", "spline-sphere"] {
        let body = only_body(&Model::open(shape_file(name)).unwrap());
        let radius = body.measure().size.unwrap()[0] / 2.0;
        for chord in [0.1, 0.01] {
            let mesh = body.mesh(Tolerance { chord: Chord::Millimetres(chord), angle: FRAC_PI_2 });
            let sags = triangles(&mesh)
                .map(|[a, b, c]| radius - ((a + b + c) / 3.0 + DVec3::from(mesh.origin)).length());
            let sag = sags.fold(0.0, f64::max);
            assert!(chord / 8.0 < sag && sag < chord, "{name} sags by {sag} for {chord}");
        }
    }
}
