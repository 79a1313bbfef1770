//! What a selection shows in the 3D scene, and what a click there selects.

use glam::DVec3;
use steplens_brep::Segment;
use steplens_model::Model;
use steplens_shape::{Highlight, Hit, Role, Scene};
use steplens_test_support::*;

use crate::support::{STICK, all_batches, assert_near, place, strokes};

/// Occurrences: 0 is the top (#100); 1 and 4 are a pair (#200, by #400 and #410), each followed by
/// its two sticks (#300, by #420 and #430). The sticks are in inches.
fn model(more: &str) -> Model {
    let placed =
        |n, outer: u64, inner: u64| usage(n, outer, inner) + &link(n, inner + 4, outer + 4, "#24");
    let data = [
        STICK,
        "#25=POLYLINE('',(#10,#23)); #26=GEOMETRIC_SET('',(#20,#25));",
        &shaped_part(100, "top", "#22", "#1"),
        &shaped_part(200, "pair", "#11,#22", "#1"),
        &shaped_part(300, "stick", "#11,#26", "#2"),
        &[placed(400, 100, 200), placed(410, 100, 200)].concat(),
        &[placed(420, 200, 300), placed(430, 200, 300)].concat(),
        more,
    ];
    open(&data.concat())
}

fn highlight(more: &str, number: u64, path: &[u64]) -> Highlight {
    let model = model(more);
    let mut scene = Scene::new(&model);
    all_batches(&mut scene);
    scene.highlight(&place(number, path))
}

fn selected(highlight: &Highlight) -> Vec<u32> {
    highlight.occurrences.iter().cloned().flatten().collect()
}

fn origins(highlight: &Highlight) -> Vec<DVec3> {
    highlight.frames.iter().map(|frame| DVec3::from_slice(&frame.world[9..])).collect()
}

#[test]
fn a_path_narrows_a_part_or_a_usage_down_to_its_occurrences() {
    let more = property(600, "mass", 300, "")
        + "#610=SPECIFIED_HIGHER_USAGE_OCCURRENCE('','',$,#100,#300,$,#410,#420);";
    let of = |number, path: &[u64]| selected(&highlight(&more, number, path));
    for part in [300, 301, 303, 304, 305, 600] {
        assert_eq!(of(part, &[]), [2, 3, 5, 6], "#{part}");
    }
    assert_eq!(of(300, &[410]), [5, 6]);
    assert_eq!(of(430, &[430]), [3, 6]);
    assert_eq!(of(430, &[400, 430]), [3]);
    assert_eq!(of(410, &[]), [4, 5, 6]);
    assert_eq!(of(610, &[]), [5]);
    assert_eq!(highlight("", 1, &[]), Highlight::default());
}

#[test]
fn a_click_selects_the_usage_or_its_link_and_that_shows_the_same_occurrence() {
    let model = model("");
    let mut scene = Scene::new(&model);
    all_batches(&mut scene);
    assert_eq!(scene.place_of(6, Hit::Occurrence), Some(place(430, &[410, 430])));
    assert_eq!(scene.place_of(6, Hit::Link), Some(place(432, &[410, 430])));
    assert_eq!(scene.place_of(0, Hit::Link), Some(place(100, &[])));
    assert_eq!(scene.place_of(7, Hit::Occurrence), None);
    for hit in [Hit::Occurrence, Hit::Link] {
        assert_eq!(selected(&scene.highlight(&scene.place_of(6, hit).unwrap())), [6]);
    }
}

#[test]
fn a_link_has_a_frame_where_its_component_starts_and_one_where_it_ends() {
    for number in [432, 433] {
        let link = highlight("", number, &[410]);
        let labels: Vec<_> = link.frames.iter().map(|frame| (frame.role, frame.number)).collect();
        assert_eq!(labels, [(Role::Component, Some(11)), (Role::Assembly, Some(22))]);
        assert_near(origins(&link), &[[100., 0., 0.], [100., 100., 0.]]);
        assert_eq!((link.is_link, link.moved), (true, Some(6..7)));
    }
}

#[test]
fn an_aspect_and_what_is_said_of_it_light_its_items() {
    let more = "#600=SHAPE_ASPECT('direct',$,#303,.T.); #601=GEOMETRIC_ITEM_SPECIFIC_USAGE('',$,#600,#304,#20);
        #610=COMPOSITE_SHAPE_ASPECT('group',$,#303,.T.); #611=SHAPE_ASPECT_RELATIONSHIP('',$,#610,#600);
        #612=SHAPE_ASPECT_RELATIONSHIP('',$,#600,#610); #620=FLATNESS_TOLERANCE('',$,$,#610);
        #630=SHAPE_ASPECT('set',$,#303,.T.);
        #631=ITEM_IDENTIFIED_REPRESENTATION_USAGE('',$,#630,#304,SET_REPRESENTATION_ITEM((#20)));
        #640=SHAPE_ASPECT('own',$,#303,.T.); #641=PROPERTY_DEFINITION('',$,#640);
        #642=SHAPE_REPRESENTATION('',(#20),#305); #643=SHAPE_DEFINITION_REPRESENTATION(#641,#642);
        #644=SHAPE_REPRESENTATION('a saved view',(#20),#305);"
        .to_owned()
        + &property(650, "roughness", 600, "");
    for number in [600, 610, 620, 630, 640, 650, 20] {
        let highlighted = highlight(&more, number, &[400, 420]);
        assert_eq!(selected(&highlighted), [2], "#{number}");
        let points: Vec<_> =
            strokes(&highlighted.pieces).into_iter().flat_map(|it| it.points).collect();
        assert_near(points, &[[100., 100., 0.], [100. - 25.4, 100. - 50.8, 76.2]]);
    }
}

#[test]
fn a_point_is_a_dot_and_a_placement_a_frame() {
    let dots = strokes(&highlight("", 21, &[400]).pieces);
    let dots: Vec<_> = dots.iter().map(|dot| (dot.occurrence, dot.segment)).collect();
    assert_eq!(dots, [(2, Segment::Dot), (3, Segment::Dot)]);
    assert_near(origins(&highlight("", 22, &[])), &[[100., 0., 0.]]);
}
