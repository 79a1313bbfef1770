//! What an export says of all that it leaves out, and what it refuses.

use serde_json::to_value;
use steplens_base::Language;
use steplens_model::Model;
use steplens_shape::export::{self, Export, Options};
use steplens_test_support::*;

use super::{glb::Glb, of_part, omitted, stl, two_wedges, wedge};
use crate::support::STICK;

fn glb(data: &str) -> Export {
    export::glb(&open(data), &Options::default()).unwrap()
}

#[test]
fn a_failed_face_costs_only_itself_and_is_named_in_the_file_too() {
    let model = open(&two_wedges().replace("#1042=POLY_LOOP", "#1042=NO_LOOP"));
    let options = Options { language: Language::Russian, ..Options::default() };
    let export = export::glb(&model, &options).unwrap();
    assert_eq!(omitted(&export), [("failed-face", Some(1040))]);
    let failure = &export.omissions[0];
    assert!(
        failure.cause.is_some() && failure.message.starts_with("грань #1040 в «Wedge» пропущена")
    );

    let glb = Glb::read(&export.bytes);
    assert_eq!(glb.json["extras"]["omissions"], to_value(&export.omissions).unwrap());
    assert_eq!(Vec::from_iter(glb.drawn().iter().map(Vec::len)), [3, 3]);
    assert_eq!(glb.json["materials"][0]["doubleSided"], true);
}

#[test]
fn a_solid_that_lacks_a_face_is_said_to_be_open_and_shows_its_inside() {
    let model = open(&two_wedges().replace("#1030,#1040)", "#1030)"));
    let [as_glb, as_stl] = [export::glb, export::stl].map(|it| it(&model, &Options::default()));
    let (as_glb, expected) = (as_glb.unwrap(), [("open-solid", Some(1000))]);
    assert_eq!([omitted(&as_glb), omitted(&as_stl.unwrap())], [expected, expected]);
    assert_eq!(Glb::read(&as_glb.bytes).json["materials"][0]["doubleSided"], true);
}

#[test]
fn faces_and_shells_that_are_turned_over_are_named() {
    let repairs = |wrong: &[u64]| {
        let turn = |data: String, polygon| {
            data.replace(&format!("#{polygon},.T."), &format!("#{polygon},.F."))
        };
        let omissions = glb(&wrong.iter().fold(two_wedges(), turn)).omissions;
        Vec::from_iter(omissions.into_iter().map(|it| format!("{} {}", it.code, it.cause.unwrap())))
    };
    assert_eq!(repairs(&[1022]), ["repaired-body turned-faces"]);
    assert_eq!(repairs(&[1012, 1022, 1032, 1042]), ["repaired-body inside-out"]);
}

#[test]
fn components_without_a_place_or_a_shape_are_named() {
    assert_eq!(omitted(&glb(&two_wedges())), []);
    let more =
        [usage(600, 100, 200), part(700, "Glue"), usage(710, 100, 700), usage(720, 100, 700)];
    let model = open(&(two_wedges() + &more.concat()));
    let whole = export::glb(&model, &Options::default()).unwrap();
    let expected = [("component-at-origin", Some(600)), ("component-without-shape", Some(700))];
    assert_eq!(omitted(&whole), expected);
    assert_eq!(omitted(&export::glb(&model, &of_part(&model, 200)).unwrap()), []);

    let model = Model::open(referring_part("Car", &["seat.stp"])).unwrap();
    let export = export::glb(&model, &Options::default()).unwrap();
    assert!(export.omissions[0].message.ends_with("is in seat.stp, which was not read"));
}

#[test]
fn a_solid_of_no_product_is_kept_beside_the_assembly_or_else_shown() {
    let stray = wedge(2000, 9.0) + &shape(700, "#2000", "#1");
    let export = glb(&(two_wedges() + &stray));
    assert_eq!(omitted(&export), [("solid-without-product", Some(2000))]);
    let both = Glb::read(&export.bytes);
    assert_eq!([0, 1].map(|scene| both.scene(scene).len()), [2, 1]);

    for others in [String::new(), STICK.to_owned() + &shaped_part(200, "Stick", "#20", "#1")] {
        let export = export::stl(&open(&(others + &stray)), &Options::default()).unwrap();
        assert_eq!(stl::read(&export.bytes).len(), 4);
    }
}

#[test]
fn triangles_beside_an_exact_solid_do_not_double_it() {
    let copy = "#30=TESSELLATED_SOLID('',(#31),$); #31=TRIANGULATED_FACE('',#32,4,(),$,(),((1,3,2),(1,2,4),(1,4,3),(2,3,4)));
        #32=COORDINATES_LIST('',4,((0.,0.,0.),(1.,0.,0.),(0.,2.,0.),(0.,0.,3.)));";
    let export =
        glb(&[copy, &wedge(1000, 0.0), &shaped_part(200, "Twice", "#30,#1000", "#1")].concat());
    assert_eq!(omitted(&export), [("unused-body", Some(30))]);
    assert_eq!(Glb::read(&export.bytes).drawn().len(), 1);
}

#[test]
fn an_unread_solid_an_assumed_unit_and_a_sketch_are_owned_up_to() {
    let ball = "#30=CSG_SOLID('',#31); #31=SPHERE('',1.,#10);";
    let part = shaped_part(200, "Mixed", "#20,#30,#1000", "");
    let export = glb(&[STICK, ball, &wedge(1000, 0.0), &part].concat());
    let expected = [
        ("unread-item", Some(30)),
        ("shape-without-unit", Some(204)),
        ("curves-beside-faces", None),
    ];
    assert_eq!(omitted(&export), expected);
}

#[test]
fn a_placement_that_no_number_can_hold_is_left_out() {
    for (from, to) in [("#32,1.,#7", "#32,0.,#7"), ("(0.,0.,50.)", "(0.,0.,1.E200)")] {
        let export = export::stl(&open(&two_wedges().replace(from, to)), &Options::default());
        let export = export.unwrap();
        assert_eq!(omitted(&export), [("degenerate-placement", Some(500))]);
        assert_eq!(stl::read(&export.bytes).len(), 4);
    }
}

#[test]
fn a_trillion_occurrences_are_cut_short_and_their_part_is_still_whole() {
    let leaf = wedge(5000, 0.0) + &shape(6000, "#5000", "#1");
    let model =
        open(&(tower(12, 10) + &leaf + "#6010=SHAPE_DEFINITION_REPRESENTATION(#1303,#6000);"));
    let whole = export::stl(&model, &Options::default()).unwrap();
    assert_eq!(whole.omissions[0].code, "too-many-occurrences");
    assert_eq!(omitted(&export::stl(&model, &of_part(&model, 1300)).unwrap()), []);
}

#[test]
fn an_impossible_tolerance_is_refused() {
    let model = open(&two_wedges());
    let error = |tolerance| {
        export::glb(&model, &Options { tolerance: Some(tolerance), ..Options::default() }).err()
    };
    for tolerance in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert_eq!(error(tolerance).unwrap().code(), "tolerance-not-positive");
    }
    assert!(error(1e-9).unwrap().to_string().contains("#1000, which is 3.7 mm across"));
    assert_eq!([error(1e-5), error(1e300)], [None, None]);
}
