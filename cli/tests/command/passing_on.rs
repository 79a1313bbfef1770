//! `extract`, `edit --anonymize`, and the bill as ESKD has it.

use std::fs;

use serde_json::json;
use steplens_test_support::*;

use crate::process::{Desk, assert_snapshot};

#[test]
fn an_extract_has_one_part_with_its_measures_and_never_replaces_its_source() {
    let desk = Desk::with("hatch.stp");
    assert_eq!(desk.inside("extract old.stp Крышка -o lid.stp.gz").status, 0);
    let [whole, alone] =
        ["old.stp --part Крышка", "lid.stp.gz"].map(|it| desk.inside(&format!("bom {it}")).out);
    assert!(whole == alone && alone.contains("Сталь 20"), "{whole}{alone}");
    assert_eq!(desk.inside("check lid.stp.gz --profile import").status, 0);

    for refused in ["Крышка -o old.stp", "nothing -o other.stp"] {
        assert_eq!(desk.inside(&format!("extract old.stp {refused}")).status, 2);
    }
    assert_eq!(
        (desk.names().len(), fs::read(desk.path("old.stp")).unwrap()),
        (2, sample("hatch.stp"))
    );
}

#[test]
fn an_anonymous_file_has_no_name_or_path_and_says_what_it_lost() {
    let desk = Desk::with("management.stp");
    let note =
        r"#900=DESCRIPTIVE_REPRESENTATION_ITEM('checked by PETROVA','C:\\Users\\mp\\shaft.prt');";
    let text = String::from_utf8(sample("management.stp"))
        .unwrap()
        .replace("DATA;", &format!("DATA;\n/* Ivanov's */{note}"));
    desk.put("old.stp", text);
    let listed = desk.inside("edit old.stp --anonymize -o new.stp").out;
    let left = fs::read_to_string(desk.path("new.stp")).unwrap().to_lowercase();
    for name in ["Ivanov", "Petrova", "Plant 7", "Tula", "Users"] {
        assert!(listed.contains(name) && !left.contains(&name.to_lowercase()), "{name}: {listed}");
    }
    assert!(left.contains("checked by") && left.contains("shaft.prt"));
    assert_eq!(desk.inside("check new.stp --ignore representation_item.WR1").status, 0);
    assert_eq!(
        desk.inside("edit new.stp --anonymize -o again.stp --json").json()["changes"],
        json!([])
    );
}

#[test]
fn a_specification_has_the_sections_and_the_positions_of_eskd() {
    let desk = Desk::with("hatch.stp");
    assert_snapshot("bom-eskd", &desk.inside("bom old.stp --eskd --lang ru").out);
}

#[test]
fn a_workbook_has_a_picture_of_each_part() {
    let desk = Desk::with("hatch.stp");
    assert_eq!(desk.inside("bom old.stp --pictures").status, 2);
    assert_eq!(desk.inside("bom old.stp --pictures -o bill.xlsx").status, 0);
    let workbook = ::zip::ZipArchive::new(fs::File::open(desk.path("bill.xlsx")).unwrap()).unwrap();
    assert_eq!(workbook.file_names().flatten().filter(|it| it.ends_with(".png")).count(), 7);
}
