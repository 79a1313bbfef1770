//! The bodies of the 3D scene: their copies, their paints, their highlights, and what is left out.

use steplens_model::Address;
use steplens_shape::{Hit, Paint, Scene};
use steplens_test_support::*;

use crate::support::{Drawing, STICK, all_batches, draw, place, strokes};

const RED: Option<[u8; 3]> = Some([255, 0, 0]);
const GREEN: Option<[u8; 3]> = Some([0, 255, 0]);
const BLUE: Option<[u8; 3]> = Some([0, 0, 255]);

/// The tetrahedron #n, whose shell is #n+1 and whose faces are #n+10, #n+20, #n+30 and #n+40.
fn tetrahedron(n: u64) -> String {
    let [shell, x, y, z] = [1, 2, 3, 4].map(|step| n + step);
    let mut data = format!(
        "#{n}=FACETED_BREP('',#{shell}); #{shell}=CLOSED_SHELL('',(#{},#{},#{},#{}));
         #{x}=CARTESIAN_POINT('',(1.,0.,0.)); #{y}=CARTESIAN_POINT('',(0.,1.,0.)); #{z}=CARTESIAN_POINT('',(0.,0.,1.));",
        n + 10,
        n + 20,
        n + 30,
        n + 40
    );
    for (step, [a, b, c]) in (1..).zip([[10, y, x], [10, x, z], [10, z, y], [x, y, z]]) {
        let [face, bound, corners] = [0, 1, 2].map(|it| n + 10 * step + it);
        data += &format!(
            "#{face}=FACE('',(#{bound})); #{bound}=FACE_OUTER_BOUND('',#{corners},.T.);
             #{corners}=POLY_LOOP('',(#{a},#{b},#{c}));"
        );
    }
    data
}

/// The style assignment #n.
fn style(n: u64, colour: &str, transparency: f64) -> String {
    let [a, b, c, d, e] = [1, 2, 3, 4, 5].map(|step| n + step);
    format!(
        "#{n}=PRESENTATION_STYLE_ASSIGNMENT((#{a})); #{a}=SURFACE_STYLE_USAGE(.BOTH.,#{b});
         #{b}=SURFACE_SIDE_STYLE('',(#{c})); #{c}=SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,#{d},(#{e}));
         #{d}=DRAUGHTING_PRE_DEFINED_COLOUR('{colour}'); #{e}=SURFACE_STYLE_TRANSPARENT({transparency:?});"
    )
}

/// A part of the tetrahedra #1000 and #2000, used by #400, #500 and #600.
fn assembly(more: &str) -> String {
    let data = [
        STICK,
        &tetrahedron(1000),
        &tetrahedron(2000),
        &shaped_part(100, "frame", "#22", "#1"),
        &shaped_part(200, "pair", "#11,#1000,#2000", "#1"),
        &[400, 500, 600].map(|n| usage(n, 100, 200) + &link(n, 204, 104, "#24")).concat(),
        more,
    ];
    data.concat()
}

/// The paints of each copy of a body.
fn paints(drawing: &Drawing, body: usize) -> Vec<&[Paint]> {
    let layout = &drawing.bodies[body].layout;
    layout.copies.iter().map(|copy| &layout.palettes[copy.palette as usize][..]).collect()
}

#[test]
fn a_body_comes_once_with_all_its_copies_and_the_walker_leaves_it_alone() {
    let again =
        shape(300, "#1000", "#1") + "#310=SHAPE_REPRESENTATION_RELATIONSHIP('','',#204,#300);";
    let drawing = draw(&assembly(&again));
    let layouts = drawing.bodies.iter().map(|it| &it.layout);
    let found: Vec<_> =
        layouts.map(|it| (it.item.number, it.copies.len(), it.palettes.len())).collect();
    assert_eq!(found, [(1000, 3, 1), (2000, 3, 1)]);
    assert_eq!(drawing.bodies[0].layout.faces, [1010, 1020, 1030, 1040].map(Address::from));
    assert_eq!(drawing.pieces.len(), drawing.bodies.len());
    assert!(!drawing.omissions.is_coarse);
}

#[test]
fn one_occurrence_may_repaint_one_solid_or_one_face() {
    let more = [
        style(700, "red", 0.5),
        style(710, "green", 0.0),
        style(720, "blue", 0.25),
        "#730=STYLED_ITEM('',(#700),#1000); #731=STYLED_ITEM('',(#710),#1020);
         #732=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#720),#1030,#730,(#503));
         #733=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#720),#1040,#730,(#603));
         #734=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#710),#1000,#730,(#603));"
            .to_owned(),
    ];
    let drawing = draw(&assembly(&more.concat()));
    let [red, green, blue] = [(RED, 128), (GREEN, 0), (BLUE, 64)]
        .map(|(colour, transparency)| Paint { colour, transparency });
    let wanted = [[red, green, red, red], [red, green, blue, red], [green, green, green, blue]];
    assert_eq!(paints(&drawing, 0), wanted);
    assert_eq!(paints(&drawing, 1), [[Paint::default(); 4]; 3]);
}

#[test]
fn a_click_gives_the_face_whose_highlight_needs_no_new_mesh_even_after_an_edit() {
    let model = open(&assembly(""));
    let mut scene = Scene::new(&model);
    all_batches(&mut scene);
    let clicked = scene.place_of(2, Hit::Face(1020.into())).unwrap();
    assert_eq!(clicked, place(1020, &[500]));
    for scene in [&scene, &scene.carry_over(&model)] {
        let highlight = scene.highlight(&clicked);
        assert_eq!((highlight.faces, highlight.pieces), (vec![1020.into()], Vec::new()));
        assert_eq!(Vec::from_iter(highlight.occurrences.into_iter().flatten()), [2]);
        assert_eq!(scene.highlight(&place(2000, &[])).faces.len(), 4);
    }
}

#[test]
fn a_face_of_no_body_is_highlighted_by_its_edges() {
    let aspect = "#700=SHAPE_ASPECT('',$,#203,.T.); #701=GEOMETRIC_ITEM_SPECIFIC_USAGE('',$,#700,#204,#3010);";
    let model = open(&assembly(&(tetrahedron(3000) + aspect)));
    let mut scene = Scene::new(&model);
    all_batches(&mut scene);
    let highlight = scene.highlight(&place(700, &[400]));
    assert_eq!((highlight.faces.len(), strokes(&highlight.pieces)[0].points.len()), (0, 4));
}

#[test]
fn many_copies_are_meshed_coarsely_and_none_is_refused() {
    let parts = [
        STICK,
        &tetrahedron(1000),
        &shaped_part(100, "frame", "#22", "#1"),
        &shaped_part(200, "tip", "#11,#1000", "#1"),
    ];
    let usages = (200..10_200).map(|n| usage(10 * n, 100, 200) + &link(10 * n, 204, 104, "#24"));
    let Drawing { bodies, omissions, .. } = draw(&(parts.concat() + &usages.collect::<String>()));
    assert_eq!(bodies[0].layout.copies.len(), 10_000);
    assert!(bodies[0].tolerance.angle > 1.5 * draw(&assembly("")).bodies[0].tolerance.angle);
    assert!(omissions.is_coarse && !omissions.is_truncated);
}

#[test]
fn solids_and_curves_that_are_not_read_are_named() {
    let data = "#30=CSG_SOLID('',#31); #31=BLOCK('',#11,1.,1.,1.); #40=CIRCLE('',$,1.);";
    let parts = [shaped_part(100, "block", "#30", "#1"), shaped_part(200, "ring", "#40", "#1")];
    let drawing = draw(&(parts.concat() + data));
    assert_eq!((drawing.unread_solids, drawing.failed_curves), (vec![30.into()], vec![40.into()]));
}

#[test]
fn the_limit_on_replicas_is_owned_up_to() {
    let moved = |n| {
        format!(
            "#{n}=(GEOMETRIC_REPRESENTATION_ITEM()REPOSITIONED_TESSELLATED_ITEM(#11)REPRESENTATION_ITEM('')TESSELLATED_GEOMETRIC_SET((#21))TESSELLATED_ITEM());"
        )
    };
    let lines = "#20=COORDINATES_LIST('',2,((0.,0.,0.),(1.,0.,0.))); #21=TESSELLATED_CURVE_SET('',#20,((1,2)));";
    for (count, is_truncated) in [(10_000, false), (10_001, true)] {
        let numbers = 1000..1000 + count;
        let items = Vec::from_iter(numbers.clone().map(|n| format!("#{n}"))).join(",");
        let drawing = draw(
            &(shaped_part(100, "lines", &items, "#1")
                + lines
                + &numbers.map(moved).collect::<String>()),
        );
        assert_eq!(
            (strokes(&drawing.pieces).len(), drawing.omissions.is_truncated),
            (10_000, is_truncated)
        );
    }
}
