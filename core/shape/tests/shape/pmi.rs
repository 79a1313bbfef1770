//! Callouts, labels, datum targets and saved views in the scene.

use glam::DVec3;
use steplens_base::Language::English;
use steplens_model::{Model, wording::Words};
use steplens_shape::{Mark, Pmi, Scene};
use steplens_test_support::*;

use crate::support::{all_batches, assert_near, strokes};

fn pmi_of(model: &Model) -> Pmi {
    let mut scene = Scene::new(model);
    all_batches(&mut scene);
    scene.pmi(Words::new(model, English))
}

fn records(mark: &Mark) -> Vec<u64> {
    mark.records.iter().map(|it| it.number).collect()
}

fn points(mark: &Mark) -> Vec<DVec3> {
    strokes(mark.piece.as_slice()).into_iter().flat_map(|it| it.points).collect()
}

/// The inch bolt, placed in the bracket, with a stick (#61) that the aspect #62 stands for.
fn bolt(more: &str) -> Model {
    let assembly = replaced(
        &bolt_in_bracket("#42", &link(50, 24, 34, "#44")),
        &[["SHAPE_REPRESENTATION('',(#40)", "SHAPE_REPRESENTATION('',(#40,#63)"]],
    );
    open(&format!(
        "{assembly} #60=CARTESIAN_POINT('',(1.,0.,2.)); #61=POLYLINE('',(#41,#60)); #63=GEOMETRIC_CURVE_SET('',(#61));
         #62=SHAPE_ASPECT('',$,#23,.T.); #64=GEOMETRIC_ITEM_SPECIFIC_USAGE('',$,#62,#24,#61);
         #65=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.01),#2); #66=STRAIGHTNESS_TOLERANCE('',$,#65,#62); {more}"
    ))
}

#[test]
fn each_saved_view_of_the_sample_has_its_own_callouts_and_a_size_with_none_gets_a_label() {
    let pmi = pmi_of(&Model::open(sample("bushing.stp")).unwrap());
    let views =
        pmi.views.iter().map(|it| (it.name.as_str(), it.marks.len(), it.clipping_planes.len()));
    assert_eq!(
        Vec::from_iter(views),
        [("Overview", 10, 0), ("Front", 5, 0), ("Top", 5, 0), ("Section", 5, 1)]
    );
    assert!(pmi.views[1].marks.iter().all(|it| !pmi.views[2].marks.contains(it)));
    let (callouts, labelled): (Vec<_>, Vec<_>) =
        pmi.marks.iter().partition(|it| it.piece.is_some());
    assert!(
        callouts.len() == 10
            && callouts.iter().all(|it| it.records.len() == 2 && it.plane.is_some())
    );
    let [label] = &Vec::from_iter(labelled.iter().flat_map(|it| &it.labels))[..] else {
        panic!("{labelled:?}")
    };
    assert_eq!(label.text, "⌀80 ±0.3 mm");
    assert!((label.at.truncate().length() - 40.0).abs() < 0.2 && pmi.undrawn.is_empty());
}

#[test]
fn a_polyline_callout_is_drawn_where_its_part_is_placed_and_in_its_unit() {
    let pmi = pmi_of(&bolt(
        "#70=CARTESIAN_POINT('',(2.,0.,0.)); #71=POLYLINE('',(#41,#70)); #72=GEOMETRIC_CURVE_SET('',(#71));
         #73=ANNOTATION_CURVE_OCCURRENCE('',(),#72); #74=DRAUGHTING_CALLOUT('',(#73));
         #75=DRAUGHTING_MODEL('',(#74),#25); #76=DRAUGHTING_MODEL_ITEM_ASSOCIATION('',$,#66,#75,#74);",
    ));
    assert_eq!(Vec::from_iter(pmi.marks.iter().map(records)), [[66, 74]]);
    assert_near(points(&pmi.marks[0]), &[[10.0, 0.0, 25.0], [10.0, 25.4, 25.0]]);
}

#[test]
fn a_tolerance_with_no_callout_is_labelled_on_its_geometry_and_one_with_no_geometry_is_reported() {
    let pmi =
        pmi_of(&bolt("#70=SHAPE_ASPECT('',$,#23,.T.); #71=FLATNESS_TOLERANCE('',$,#65,#70);"));
    assert_eq!(
        (records(&pmi.marks[0]), pmi.marks.len(), &pmi.undrawn[..]),
        (vec![66], 1, &[71.into()][..])
    );
    assert!(pmi.marks[0].labels[0].text.starts_with('⏤'));
    assert_near([pmi.marks[0].labels[0].at], &[[10.0, 0.0, 50.4]]);
}

#[test]
fn a_datum_target_has_its_outline_and_its_name() {
    let size = |n, name, value| {
        format!(
            "#{n}=(LENGTH_MEASURE_WITH_UNIT()MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT(LENGTH_MEASURE({value}),#2)REPRESENTATION_ITEM('{name}'));"
        )
    };
    let pmi = pmi_of(&bolt(&format!(
        "#70=PLACED_DATUM_TARGET_FEATURE('','rectangle',#23,.T.,'1'); #71=DATUM('',$,#23,.F.,'A'); #72=SHAPE_ASPECT_RELATIONSHIP('',$,#70,#71);
         #73=PROPERTY_DEFINITION('',$,#70); #74=SHAPE_DEFINITION_REPRESENTATION(#73,#75); #75=SHAPE_REPRESENTATION_WITH_PARAMETERS('',(#76,#77,#78),#25);
         #76=AXIS2_PLACEMENT_3D('orientation',#41,$,$); {} {}",
        size(77, "target length", "2."),
        size(78, "target width", "1."),
    )));
    let marks = Vec::from_iter(pmi.marks.iter().filter(|it| records(it) == [70]));
    let corners = [
        [22.7, -25.4, 25.0],
        [22.7, 25.4, 25.0],
        [-2.7, 25.4, 25.0],
        [-2.7, -25.4, 25.0],
        [22.7, -25.4, 25.0],
    ];
    assert_near(points(marks[0]), &corners);
    assert_eq!(marks[1].labels[0].text, "A1");
}

#[test]
fn pmi_that_is_left_off_some_occurrences_says_so() {
    let uses = |count: u64| {
        String::from_iter(
            (0..count)
                .map(|at| 200 + 10 * at)
                .map(|at| usage(at, 30, 20) + &link(at, 24, 34, "#44")),
        )
    };
    assert_eq!([15, 16].map(|more| pmi_of(&bolt(&uses(more))).is_truncated), [false, true]);
}
