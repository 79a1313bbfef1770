//! Edges and curves of every kind, as the 3D scene draws them.

use glam::{DVec3, dvec3};
use steplens_test_support::*;

use crate::support::{Stroke, assert_near, draw, strokes};

/// #21 to #24 are the corners of a square around the origin, from +X anticlockwise; #31 to #34 their vertices.
/// #40 is the circle through them, and #50 the degree.
const SQUARE: &str = "#21=CARTESIAN_POINT('',(10.,0.,0.)); #22=CARTESIAN_POINT('',(0.,10.,0.));
    #23=CARTESIAN_POINT('',(-10.,0.,0.)); #24=CARTESIAN_POINT('',(0.,-10.,0.));
    #31=VERTEX_POINT('',#21); #32=VERTEX_POINT('',#22); #33=VERTEX_POINT('',#23); #34=VERTEX_POINT('',#24);
    #40=CIRCLE('',#11,10.); #50=(CONVERSION_BASED_UNIT('DEGREE',#51)NAMED_UNIT(#53)PLANE_ANGLE_UNIT());
    #51=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.0174532925199),#52);
    #52=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.)); #53=DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.);";

/// What the item #60 of `data` draws.
fn drawn(data: &str) -> Vec<Stroke> {
    strokes(&draw(&[SQUARE, data, &shaped_part(100, "wire", "#60", "#1,#50")].concat()).pieces)
}

fn only_polyline(data: &str) -> Vec<DVec3> {
    let mut strokes = drawn(data);
    assert_eq!(strokes.len(), 1);
    strokes.remove(0).points
}

fn length(points: &[DVec3]) -> f64 {
    points.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

fn ends(points: &[DVec3]) -> [DVec3; 2] {
    [points[0], points[points.len() - 1]]
}

#[track_caller]
fn assert_arc(data: &str, from: [f64; 3], to: [f64; 3], quarters: f64) {
    let points = only_polyline(data);
    assert_near(ends(&points), &[from, to]);
    assert!(points.iter().all(|point| (point.length() - 10.0).abs() < 1e-4), "{points:?}");
    let got = length(&points) / (5.0 * std::f64::consts::PI);
    assert!((got - quarters).abs() < 0.01, "{got} quarters");
}

const EAST: [f64; 3] = [10., 0., 0.];
const NORTH: [f64; 3] = [0., 10., 0.];
const SOUTH: [f64; 3] = [0., -10., 0.];

#[test]
fn an_edge_goes_the_way_round_that_its_senses_say() {
    // The same circle as a rational B-spline, with its seam in the east.
    let spline = "#42=CARTESIAN_POINT('',(10.,10.,0.)); #43=CARTESIAN_POINT('',(-10.,10.,0.));
        #44=CARTESIAN_POINT('',(-10.,-10.,0.)); #45=CARTESIAN_POINT('',(10.,-10.,0.));
        #41=(BOUNDED_CURVE()B_SPLINE_CURVE(2,(#21,#42,#22,#43,#23,#44,#24,#45,#21),.UNSPECIFIED.,.F.,.F.)
        B_SPLINE_CURVE_WITH_KNOTS((3,2,2,2,3),(0.,1.,2.,3.,4.),.UNSPECIFIED.)CURVE()GEOMETRIC_REPRESENTATION_ITEM()
        RATIONAL_B_SPLINE_CURVE((1.,W,1.,W,1.,W,1.,W,1.))REPRESENTATION_ITEM(''));"
        .replace(",W", ",0.70710678118655");
    for curve in ["#40", "#41"] {
        let edge = |rest: &str| {
            format!(
                "{spline} #61=SEAM_CURVE('',{curve},(),.CURVE_3D.); #60=EDGE_CURVE('',{rest});
                 #62=TRIMMED_CURVE('',{curve},(#22),(#24),.F.,.CARTESIAN.);
                 #63=VERTEX_POINT('',#64); #64=CARTESIAN_POINT('',(6.,8.,0.));"
            )
        };
        assert_arc(&edge("#31,#32,#61,.T."), EAST, NORTH, 1.0);
        assert_arc(&edge("#31,#32,#61,.F."), EAST, NORTH, 3.0);
        assert_arc(&edge("#32,#31,#61,.T."), NORTH, EAST, 3.0);
        assert_arc(&edge("#34,#32,#61,.T."), SOUTH, NORTH, 2.0);
        assert_arc(&edge("#63,#32,#61,.T."), [6., 8., 0.], NORTH, 0.41);
        assert_arc(&edge("#32,#31,#62,.T."), NORTH, EAST, 1.0);
        assert_arc(&edge("#31,#31,#61,.F."), EAST, EAST, 4.0);
        assert_arc(&edge("#63,#63,#61,.T."), [6., 8., 0.], [6., 8., 0.], 4.0);
    }
}

#[test]
fn a_trim_is_a_point_or_a_parameter_in_the_unit_of_the_context() {
    let trim = |rest: &str| format!("#60=TRIMMED_CURVE('',#40,{rest},.UNSPECIFIED.);");
    assert_arc(&trim("(PARAMETER_VALUE(270.)),(PARAMETER_VALUE(90.)),.T."), SOUTH, NORTH, 2.0);
    assert_arc(&trim("(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(90.)),.F."), EAST, NORTH, 3.0);
    assert_arc(&trim("(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(360.)),.T."), EAST, EAST, 4.0);
    assert_arc(&trim("(#21),(PARAMETER_VALUE(1.57),#22),.T."), EAST, NORTH, 1.0);

    let line = "#61=LINE('',#21,#62); #62=VECTOR('',#7,5.);
        #60=TRIMMED_CURVE('',#61,(PARAMETER_VALUE(-1.)),(PARAMETER_VALUE(2.)),.T.,.PARAMETER.);";
    assert_near(only_polyline(line), &[[10., 0., -5.], [10., 0., 10.]]);
}

#[test]
fn each_conic_satisfies_its_equation() {
    let check = |conic: &str, [x, y]: [f64; 2], miss: fn(DVec3) -> f64| {
        let points = only_polyline(&format!(
            "#61={conic}; #62=CARTESIAN_POINT('',({x:?},{:?},0.)); #63=CARTESIAN_POINT('',({x:?},{y:?},0.));
             #60=TRIMMED_CURVE('',#61,(#62),(#63),.T.,.CARTESIAN.);",
            -y
        ));
        assert_near(ends(&points), &[[x, -y, 0.], [x, y, 0.]]);
        assert!(points.len() > 8 && points.into_iter().all(|at| miss(at).abs() < 1e-4));
    };
    check("ELLIPSE('',#11,5.,2.5)", [3., 2.], |at| at.x * at.x / 25. + at.y * at.y / 6.25 - 1.);
    check("HYPERBOLA('',#11,3.,6.)", [5., 8.], |at| at.x * at.x / 9. - at.y * at.y / 36. - 1.);
    check("PARABOLA('',#11,2.)", [8., 8.], |at| at.y * at.y - 8. * at.x);
}

#[test]
fn a_full_circle_survives_a_rounded_degree() {
    for degree in ["0.0174533", "0.01745", "0.0175"] {
        let data = "#60=TRIMMED_CURVE('',#40,(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(360.)),.T.,.PARAMETER.);";
        let records = [
            &SQUARE.replace("0.0174532925199", degree),
            data,
            &shaped_part(100, "wire", "#60", "#1,#50"),
        ]
        .concat();
        assert!(
            (length(&strokes(&draw(&records).pieces)[0].points) - 62.8).abs() < 0.05,
            "{degree}"
        );
    }
}

#[test]
fn an_offset_curve_keeps_its_distance() {
    // The normal is Z, so a positive distance is towards the centre.
    let points = only_polyline("#60=OFFSET_CURVE_3D('',#40,4.,.F.,#7);");
    assert!(points.len() > 30 && points.iter().all(|point| (point.length() - 6.0).abs() < 1e-4));
}

#[test]
fn knots_may_be_implied() {
    let spline = |entity: &str, poles: &str| {
        only_polyline(&format!("#60={entity}('',2,({poles}),.UNSPECIFIED.,.F.,.F.);"))
    };
    let passes = |points: &[DVec3], at: DVec3| points.iter().any(|it| it.abs_diff_eq(at, 1e-4));

    let bezier = spline("BEZIER_CURVE", "#21,#22,#23,#24,#21");
    assert!(
        [dvec3(0., 5., 0.), dvec3(-10., 0., 0.), dvec3(0., -5., 0.)].map(|at| passes(&bezier, at))
            == [true; 3]
    );
    let quasi_uniform = spline("QUASI_UNIFORM_CURVE", "#21,#22,#23,#24");
    assert_near(ends(&quasi_uniform), &[EAST, SOUTH]);
    assert!(passes(&quasi_uniform, dvec3(-5., 5., 0.)));
    assert_near(ends(&spline("UNIFORM_CURVE", "#21,#22,#23,#24")), &[[5., 5., 0.], [-5., -5., 0.]]);
}

#[test]
fn a_composite_curve_joins_its_segments_in_their_senses() {
    let points = only_polyline(
        "#61=TRIMMED_CURVE('',#40,(#21),(#22),.T.,.CARTESIAN.); #62=POLYLINE('',(#24,#22));
         #63=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#61); #64=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.F.,#62);
         #60=COMPOSITE_CURVE('',(#63,#64),.F.);",
    );
    assert_near(ends(&points), &[EAST, SOUTH]);
    assert!((length(&points) - 35.7).abs() < 0.01);
}

#[test]
fn a_ball_a_ring_and_a_patch_are_shaded_though_they_have_no_edges() {
    let face = "#60=ADVANCED_FACE('',(#61),#63,.T.); #61=FACE_BOUND('',#62,.T.); #62=VERTEX_LOOP('',#31); #63=";
    let patch =
        "#60=QUASI_UNIFORM_SURFACE('',1,1,((#21,#22),(#24,#23)),.UNSPECIFIED.,.F.,.F.,.F.);";
    for (data, height) in [
        (format!("{face}SPHERICAL_SURFACE('',#11,10.);"), 10.0),
        (format!("{face}TOROIDAL_SURFACE('',#11,8.,2.);"), 2.0),
        (patch.to_owned(), 0.0),
    ] {
        let bodies =
            draw(&[SQUARE, &data, &shaped_part(100, "sheet", "#60", "#1")].concat()).bodies;
        let mesh = bodies[0].body.mesh(bodies[0].tolerance);
        let points = mesh
            .positions
            .iter()
            .map(|at| DVec3::from(at.map(f64::from)) + DVec3::from(mesh.origin));
        let greatest = points.fold(DVec3::MIN, DVec3::max);
        assert!(greatest.abs_diff_eq(dvec3(10.0, 10.0, height), 0.1), "{data}: {greatest}");
    }
}

#[test]
fn absurd_curves_draw_nothing_absurd() {
    let spline = |degree: &str, knots: &str| {
        format!(
            "#60=B_SPLINE_CURVE_WITH_KNOTS('',{degree},(#21,#22,#23),.UNSPECIFIED.,.F.,.F.,{knots},.UNSPECIFIED.);"
        )
    };
    for data in [
        &spline("99999999999", "(3,3),(0.,1.)"),
        &spline("2", "(99999999999999,3),(0.,1.)"),
        &spline("2", "(3,3),(1.,0.)"),
        &spline("2", "(3,3),(1.,1.)"),
        "#60=CIRCLE('',#11,1.E300);",
        "#60=CIRCLE('',#11,0.);",
        "#60=LINE('',#21,#62); #62=VECTOR('',#7,5.);",
        "#60=TRIMMED_CURVE('',#60,(#21),(#22),.T.,.CARTESIAN.);",
        "#60=COMPOSITE_CURVE('',(#61,#61,#61,#61),.F.); #61=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#60);",
        "#60=SOLID_REPLICA('',#60,#61); #61=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,$,$,#21,$,$);",
        "#60=GEOMETRIC_SET('',(#60));",
    ] {
        assert!(drawn(data).is_empty(), "{data}");
    }
    let vast = drawn(&spline("2", "(3,3),(-1.E308,1.E308)"));
    assert!(vast.iter().flat_map(|stroke| &stroke.points).all(|point| point.length() < 11.0));
}
