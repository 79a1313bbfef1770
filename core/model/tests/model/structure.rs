//! Products, and the assembly tree.

use steplens_base::Language::English;
use steplens_test_support::*;

#[test]
fn a_product_lists_its_versions_and_their_definitions() {
    let more = "#30=PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE('B','bought',#21,.BOUGHT.);
        #31=PRODUCT_DEFINITION('analysis',$,#30,#8); #32=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#21));";
    assert_json!(report(&(part(20, "Axle") + more))["products"], [{
        "instance": 21, "id": "Axle", "categories": ["part"],
        "versions": [{ "instance": 22, "id": "A" }, { "instance": 30, "id": "B", "description": "bought" }],
        "definitions": [{ "instance": 20, "version": 22, "life_cycle_stage": "design" }, { "instance": 31, "version": 30, "id": "analysis" }],
    }]);
}

#[test]
fn a_subassembly_used_twice_gives_a_path_for_each_use() {
    let parts = [part(20, "Car"), part(30, "Axle"), part(40, "Wheel")].concat();
    let higher = "#80=SPECIFIED_HIGHER_USAGE_OCCURRENCE('','',$,#20,#40,$,#50,#70);";
    let report = report(
        &[&parts, &usage(50, 20, 30), &usage(60, 20, 30), &usage(70, 30, 40), higher].concat(),
    );
    assert_json!(report["roots"], [20]);
    assert_json!(column(&report["occurrences"], "path"), [[50], [50, 70], [60], [60, 70]]);
}

#[test]
fn a_usage_may_reach_its_component_through_an_occurrence() {
    let data = [
        &part(20, "Car"),
        &part(30, "Wheel"),
        "#40=PRODUCT_DEFINITION_OCCURRENCE('w1',$,$,#30,$);",
        &usage(50, 20, 40),
    ]
    .concat();
    assert_json!(report(&data), { "roots": [20], "occurrences": [{ "path": [50], "definition": 30 }] });
}

#[test]
fn a_part_that_contains_itself_is_still_a_root_and_the_repeat_is_marked() {
    let data = [part(20, "Board"), part(30, "Chip"), usage(50, 20, 20), usage(60, 20, 30)].concat();
    assert_json!(report(&data), { "roots": [20], "usages": [{ "cyclic": true }, { "cyclic": false }], "occurrences": [{ "path": [50] }, { "path": [60] }] });
}

#[test]
fn a_cycle_that_nothing_leads_into_is_shown() {
    let data = [part(20, "Hen"), part(30, "Egg"), usage(50, 20, 30), usage(60, 30, 20)].concat();
    assert_json!(report(&data), { "roots": [20], "occurrences": [{ "path": [50] }, { "path": [50, 60] }] });
}

#[test]
fn a_lost_component_keeps_its_place() {
    let data = part(20, "Car") + &usage(50, 20, 999);
    assert_json!(report(&data)["occurrences"], [{ "path": [50], "definition": null }]);
}

#[test]
fn a_tree_too_large_to_list_is_refused_at_once() {
    let model = open(&tower(12, 10));
    assert_eq!(
        steplens_report::inspect(&model, English).unwrap_err().to_string().split(" occ").next(),
        Some("the assembly expands to 1111111111110")
    );
}

#[test]
fn an_assembly_deeper_than_the_call_stack_is_walked() {
    let model = open(&tower(20_000, 1));
    assert_eq!(
        steplens_report::inspect(&model, English).unwrap_err().code(),
        "too-many-occurrences"
    );
}
