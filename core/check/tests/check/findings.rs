//! What a check says, and how settings and editions change it.

use serde_json::{Value, json, to_value};
use steplens_base::Language::{self, English, Russian};
use steplens_check::{Settings, report};
use steplens_model::{Model, Reader, composed, computed::Computed};
use steplens_test_support::*;

fn check_json(bytes: impl Into<Vec<u8>>, settings: &str, language: Language) -> Value {
    let model = Model::open(bytes.into()).unwrap();
    to_value(report::check(&model, &settings.parse().unwrap(), None, language)).unwrap()
}

fn failing_example(id: &str) -> String {
    report::rule_example(id).unwrap().failing
}

/// The findings, as `severity rule`.
fn finding_lines(bytes: impl Into<Vec<u8>>, settings: &str) -> Vec<String> {
    let check = check_json(bytes, settings, English);
    let line = |it: &Value| format!("{} {}", it["severity"], it["rule"]).replace('"', "");
    check["findings"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn a_finding_names_its_place_its_product_and_its_mend_in_both_languages() {
    let text = String::from_utf8(sample("shackle.stp")).unwrap().replace("#7,#4);", "#7,$);");
    let line = 1 + text.lines().position(|line| line.starts_with("#8=")).unwrap();
    let [english, russian] = [English, Russian].map(|it| check_json(text.clone(), "", it));
    assert_json!(english["findings"], [{
        "rule": "structure.missing_value", "severity": "error", "instance": 8, "line": line,
        "attribute": "frame_of_reference", "product": { "id": "SH-12", "name": "Bow shackle" },
        "excerpt": { "marked": "$", "column": 37 },
    }]);
    for field in ["message", "mend"] {
        assert_ne!(english["findings"][0][field], russian["findings"][0][field]);
    }
}

#[test]
fn one_cause_gives_one_group() {
    let text = String::from_utf8(sample("hatch.stp")).unwrap();
    let check = check_json(
        text.replacen("SI_UNIT(.MILLI.,.METRE.)", "SI_UNIT(.MILLI.,.GRAM.)", 1),
        "",
        English,
    );
    let findings = check["findings"].as_array().unwrap();
    assert!(findings.len() > 1);
    assert!(findings.iter().all(|finding| finding["group"] == 0), "{findings:#?}");
    assert_eq!(findings.iter().filter(|finding| finding["consequence"] == false).count(), 1);
}

#[test]
fn a_rule_that_the_edition_lacks_is_a_warning_and_says_so() {
    let strict = failing_example("product_definition_formation.UR1");
    assert_eq!(finding_lines(strict, ""), ["error product_definition_formation.UR1"; 2]);

    let older = failing_example("si_unit.WR1").replace(AP242, "CONFIG_CONTROL_DESIGN");
    let check = check_json(older.clone(), "[rules]\nselect = ['si_unit.*']", English);
    assert_json!(check["findings"], [{ "severity": "warning" }]);
    assert!(check["findings"][0]["note"].as_str().unwrap().contains("does not have this rule"));
    let raised = "[rules]\nselect = ['si_unit.*']\nerror = ['si_unit.WR1']";
    assert_eq!(finding_lines(older, raised), ["error si_unit.WR1"]);
}

#[test]
fn rules_that_go_by_absence_are_not_claimed_for_a_file_that_lost_records() {
    let text = String::from_utf8(sample("shackle.stp")).unwrap();
    let [whole, cut] = [text.len(), text.find("#43=").unwrap() + 20]
        .map(|length| check_json(&text[..length], "", English)["files"][0].clone());
    let unchecked = cut["unchecked"].as_array().unwrap().len() as u64;
    assert!(unchecked > 0 && whole["unchecked"] == json!([]));
    assert_eq!(cut["checked"].as_u64().unwrap() + unchecked, whole["checked"]);
}

#[test]
fn the_rules_that_no_text_file_can_break_are_found() {
    let two = zip(&[("a.stp", &sample("shackle.stp")), ("b.stp", &sample("shackle.stp"))]);
    assert_json!(check_json(two, "", English)["findings"], [{ "rule": "syntax.unread_files", "severity": "error" }]);

    use std::io::Write;
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    packer.write_all(&sample("hatch.stp")).unwrap();
    let packed = packer.finish().unwrap();
    let only = "[rules]\nselect = ['syntax.damaged_archive']";
    assert_eq!(finding_lines(&packed[..packed.len() / 2], only), ["error syntax.damaged_archive"]);
    assert_eq!(finding_lines(packed, only), [""; 0]);

    let top = file(
        "#1=PRODUCT_DEFINITION('','',$,$); #2=DOCUMENT_FILE('pin.stp','',$,$,'',$);
         #3=APPLIED_DOCUMENT_REFERENCE(#2,'',(#1));",
    );
    let is_missed = |pin: Option<Vec<u8>>| {
        let model = Reader::default()
            .read_following("top.stp", top.clone(), composed, |_| pin.clone())
            .unwrap();
        let findings = report::check(&model, &Settings::default(), None, English).findings;
        findings.iter().any(|finding| finding.rule == "practice.missing_file")
    };
    assert_eq!([None, Some(sample("shackle.stp"))].map(is_missed), [true, false]);
}

#[test]
fn settings_select_ignore_and_grade() {
    let with =
        |rules: &str| finding_lines(failing_example("si_unit.WR1"), &format!("[rules]\n{rules}"));
    assert_eq!(with(""), ["error si_unit.WR1"]);
    assert_eq!(with("ignore = ['SI_*']"), [""; 0]);
    assert_eq!(with("select = ['syntax.*']"), [""; 0]);
    assert_eq!(with("note = ['si_unit.WR1']\nwarning = ['*']"), ["note si_unit.WR1"]);
}

#[test]
fn a_mistake_in_the_settings_is_named_with_its_line() {
    for (text, line, cause) in [
        ("[rules]\n\nignore = ['si_unit.WR9']", 3, "si_unit.WR9"),
        ("[rules]\nignor = []", 2, "ignor"),
        ("\n[[require]]\nid = 'a'", 2, "property"),
        ("[[require]]\nid = 'a'\nfield = 'id'\npattern = '('", 1, "("),
        ("[[require]]\nid = 'a'\nproperty = 'm'\nquantity = 'weight'", 1, "weight"),
    ] {
        let error = text.parse::<Settings>().unwrap_err();
        assert_eq!(error.line(), Some(line), "{text}");
        assert!(error.message(English).contains(cause), "{error}");
    }
}

#[test]
fn a_team_has_its_own_requirements() {
    let lacking = |requirement: &str| {
        let check = check_json(
            sample("hatch.stp"),
            &format!("[[require]]\nid = 'ours'\n{requirement}"),
            English,
        );
        let name = |it: &Value| it["product"]["name"].as_str().unwrap().to_owned();
        check["findings"].as_array().unwrap().iter().map(name).collect::<Vec<_>>()
    };
    assert_eq!(lacking("property = 'material'"), [""; 0]);
    assert_eq!(lacking("property = 'mass'\nquantity = 'mass'\nof = 'all'"), [""; 0]);
    assert_eq!(
        lacking("property = 'mass'\nquantity = 'length'\nof = 'assemblies'"),
        ["Люк смотровой"]
    );
    assert_eq!(lacking("property = 'Масса'\nof = 'all'\nmax = 1.7"), ["Люк смотровой"]);
    assert_eq!(lacking("property = 'цвет'\noptional = true"), [""; 0]);
    assert_eq!(
        lacking("property = 'цвет'\nexcept = ['АБВГ.*']"),
        lacking("field = 'id'\npattern = 'АБВГ\\.\\d{6}\\.\\d{3}'")
    );
    assert!(!lacking("property = 'цвет'\nexcept = ['АБВГ.*']").is_empty());
}

#[test]
fn settings_are_read_as_editors_save_them() {
    let text = "[[require]]\r\nid = 'масса'\r\nproperty = 'вес'\r\n";
    let utf16: Vec<u8> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let model = Model::open(sample("shackle.stp")).unwrap();
    for bytes in [
        text.into(),
        format!("\u{feff}{text}").into(),
        utf16,
        encoding_rs::WINDOWS_1251.encode(text).0.into(),
    ] {
        let findings =
            report::check(&model, &Settings::for_schema(&bytes, None).unwrap(), None, English)
                .findings;
        assert_eq!(findings[0].rule, "team.масса");
    }
}

#[test]
fn a_decimal_comma_is_named_where_it_only_makes_too_many_numbers() {
    let data = bolt_in_bracket("#42", &(link(50, 24, 34, "#44") + "#60=CIRCLE('',#11,2,5);"));
    let model = open(&data.replace("(10.,0.,25.)", "(10,5,0,0,25,5)"));
    assert_json!(json_of(&model)["occurrences"], [{ "world": null }]);
    let findings = report::check(&model, &Default::default(), None, English).findings;
    let named = findings.iter().filter(|it| it.message.contains("decimal comma"));
    assert_eq!(Vec::from_iter(named.map(|it| it.instance)), [Some(43), Some(60)]);
}

#[test]
fn a_check_in_slices_finds_what_a_whole_one_does() {
    let points: String = (1_000..60_000)
        .map(|n| {
            format!("#{n}=CARTESIAN_POINT('',({}));", if n % 9_000 == 0 { "'x'" } else { "0." })
        })
        .collect();
    let settings = Settings::default();
    for bytes in [sample("faulty-export.stp"), file(&points).into_bytes()] {
        let model = Model::open(bytes).unwrap();
        let mut run = steplens_check::SlicedRun::new(&model);
        let sliced = std::iter::repeat_with(|| run.step(Computed::none(), &settings, None))
            .flatten()
            .next()
            .unwrap();
        let [sliced, whole] = [sliced, steplens_check::run(&model, &settings, None)].map(|it| {
            Vec::from_iter(
                it.all.iter().map(|it| (it.group, it.instance(&model).map(|it| it.number()))),
            )
        });
        assert!(sliced.len() > 3 && sliced == whole, "{sliced:?} {whole:?}");
    }
}
