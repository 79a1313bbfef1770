//! The rows that the trees give to awkward models.

use steplens_model::{Model, Reader, composed};
use steplens_test_support::*;
use steplens_views::outline::View;

use crate::support::{assert_reachable, rows};

#[test]
fn a_property_may_belong_to_any_kind_of_owner() {
    let owners = [
        &part(20, "Pump"),
        &part(30, "Seal"),
        &usage(40, 20, 30),
        "#50=SHAPE_ASPECT('lip',$,#33,.T.); #51=SHAPE_ASPECT('seat',$,#23,.T.); #52=SHAPE_ASPECT_RELATIONSHIP('fit',$,#50,#51);
         #53=CHARACTERIZED_OBJECT('bench',$); #54=PRODUCT_DEFINITION_RELATIONSHIP('','spare',$,#20,#30);
         #55=PRODUCT_DEFINITION_OCCURRENCE('s1',$,$,#30,$); #56=ACME_THING('x'); #60=DESCRIPTIVE_REPRESENTATION_ITEM('','white');",
    ];
    let numbered = || {
        [20, 23, 40, 41, 50, 52, 53, 54, 55, 56, 21, 22, 999].into_iter().zip((100..).step_by(10))
    };
    let data = owners.concat()
        + &numbered()
            .map(|(owner, n)| property(n, &format!("p{owner}"), owner, "#60"))
            .collect::<String>();
    let (report, shown) = (report(&data), rows(&open(&data), View::Properties));
    for (owner, n) in numbered() {
        assert_json!(entry(&report["properties"], n), { "of": (owner != 999).then_some(owner), "values": [{ "item": 60, "value": "white" }] });
        assert!(shown.contains(&format!("p{owner}: white")), "p{owner} in {shown:#?}");
    }
    assert_reachable(&open(&data), "owners");
}

#[test]
fn p3_types_of_property_are_related_with_no_product_at_all() {
    let data = "#20=GENERAL_PROPERTY('','reliability',$); #21=GENERAL_PROPERTY('','failure rate',$); #22=GENERAL_PROPERTY_RELATIONSHIP('indicator',$,#20,#21);";
    assert_eq!(
        [statements_about(&report(data), 20), statements_about(&report(data), 21)],
        [["indicator: → failure rate"], ["indicator: ← reliability"]]
    );
    assert!(rows(&open(data), View::Properties).contains(&"indicator: → failure rate".to_owned()));
}

#[test]
fn a_group_lists_its_members_and_a_value_its_qualifiers() {
    let more = "#30=PROPERTY_DEFINITION('ratings',$,#20); #31=PROPERTY_DEFINITION_RELATIONSHIP('decomposition','',#30,#40); #32=PROPERTY_DEFINITION_RELATIONSHIP('','',#40,#30);
        #50=(MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT(LENGTH_MEASURE(2.),#1)QUALIFIED_REPRESENTATION_ITEM((#51,#52))REPRESENTATION_ITEM(''));
        #51=TYPE_QUALIFIER('maximum'); #52=VALUE_FORMAT_TYPE_QUALIFIER('NR2 1.3');";
    let data = [&part(20, "P"), &property(40, "gap", 20, "#50"), more].concat();
    assert_json!(entry(&report(&data)["properties"], 30), { "members": [40] });
    assert_json!(entry(&report(&data)["properties"], 40)["values"], [{ "qualifiers": ["maximum", "format NR2 1.3"], "text": "2 mm (maximum, format NR2 1.3)" }]);
    assert_reachable(&open(&data), "a group that contains itself");
}

#[test]
fn an_aspect_that_has_the_shape_it_is_part_of_is_listed_once() {
    let text = file(
        "#1=PRODUCT_DEFINITION_SHAPE('','',#2); #2=SHAPE_ASPECT('loop','',#1,.T.);
         #3=PROPERTY_DEFINITION('finish','',#2);",
    );
    let rows = rows(&Model::open(text.into()).unwrap(), View::Properties);
    assert_eq!(rows.iter().filter(|row| row.starts_with("finish")).count(), 1, "{rows:?}");
}

#[test]
fn habits_of_real_writers_read_well_in_the_tree() {
    let text = file(
        "#1=PRODUCT('P','pin','',()); #2=PRODUCT_DEFINITION_FORMATION('','',#1); #3=PRODUCT_DEFINITION('','',#2,$);
         #10=CALENDAR_DATE(0,1,1); #11=DATE_ROLE('creation_date'); #12=APPLIED_DATE_ASSIGNMENT(#10,#11,(#2,#3));
         #20=DOCUMENT('pin.pdf','',$,$); #21=APPLIED_DOCUMENT_REFERENCE(#20,'',(#3));
         #22=OBJECT_ROLE('mandatory',$); #23=ROLE_ASSOCIATION(#22,#21);
         #30=PROPERTY_DEFINITION('geometric_validation_property','',#3); #31=PROPERTY_DEFINITION_REPRESENTATION(#30,#32);
         #32=REPRESENTATION('volume',(#33),$); #33=DESCRIPTIVE_REPRESENTATION_ITEM('','5');",
    );
    let rows = rows(&Model::open(text.into()).unwrap(), View::Properties);
    for wanted in ["creation date: 0000-01-01", "Document (mandatory): pin.pdf", "volume: 5"] {
        assert_eq!(rows.iter().filter(|row| *row == wanted).count(), 1, "{wanted}: {rows:?}");
    }
}

#[test]
fn a_usage_that_makes_a_part_contain_itself_has_a_warning() {
    let data = [part(20, "Board"), part(30, "Chip"), usage(50, 20, 20), usage(60, 20, 30)].concat();
    assert!(
        rows(&open(&data), View::Properties)
            .iter()
            .any(|row| row.starts_with("Board:  ⚠ This usage makes the part contain itself"))
    );
}

#[test]
fn a_lost_component_has_a_row_with_a_warning() {
    let data = part(20, "Car") + &usage(50, 20, 999);
    assert!(rows(&open(&data), View::Properties).last().unwrap().starts_with("(missing part):  ⚠"));
}

#[test]
fn a_tree_too_large_to_list_has_its_rows() {
    let model = open(&tower(12, 10));
    assert_eq!(
        rows(&model, View::Properties).iter().filter(|row| row.starts_with("Leaf")).count(),
        11
    );
}

#[test]
fn an_assembly_deeper_than_the_call_stack_has_its_rows() {
    let model = open(&tower(20_000, 1));
    assert_eq!(
        rows(&model, View::Properties).iter().filter(|row| row.starts_with("Level")).count(),
        20_000
    );
}

#[test]
fn a_mapped_item_that_is_not_tied_to_its_usage_has_a_warning() {
    let mapped = "#60=MAPPED_ITEM('',#46,#42);";
    let tie =
        "#61=SHAPE_REPRESENTATION('',(#60),#35); #62=SHAPE_DEFINITION_REPRESENTATION(#51,#61);";
    for (rest, is_warned) in [([mapped, tie].concat(), false), (mapped.to_owned(), true)] {
        let data = bolt_in_bracket("#42,#60", &rest);
        assert_eq!(rows(&open(&data), View::Links)[1].contains("paired by their order"), is_warned);
    }
}

#[test]
fn an_assembly_in_many_files_is_one_tree() {
    let files = car_folder();
    let load = |path: &str| files.get(path.to_lowercase().as_str()).cloned();
    let archive = zip(&Vec::from_iter(files.iter().map(|(name, bytes)| (*name, bytes.as_slice()))));
    for model in [
        Reader::default().read_all(&Vec::from_iter(files.keys()), composed, load).unwrap(),
        Reader::default().read_following("car.zip", archive, composed, |_| None).unwrap(),
    ] {
        assert!(
            rows(&model, View::Properties).iter().any(|it| it.starts_with("stub: in seat.stp ⚠"))
        );
        assert_reachable(&model, "car");
    }
}
