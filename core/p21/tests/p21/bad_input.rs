//! Every bad input gets its cause and its line, and costs no more than it must.

use steplens_base::Language::{English, Russian};
use steplens_model::Model;
use steplens_test_support::*;

fn error_text(bytes: impl Into<Vec<u8>>) -> String {
    Model::open(bytes.into()).unwrap_err().to_string()
}

/// The report of a file in which `middle` is line 9, between two sound products.
fn between_products(middle: &str) -> serde_json::Value {
    report_of_file(file(&format!(
        "#1=PRODUCT('before','','',());\n{middle}\n#3=PRODUCT('after','','',());"
    )))
}

#[test]
fn other_formats_are_named() {
    let binary_stl = [&[0; 80][..], &[1, 0, 0, 0], &[7; 50]].concat();
    let iges = format!("{:72}S      1\n", "made by CAD");
    for (bytes, words) in [
        (&b""[..], "line 1: the file is empty"),
        (b"\xef\xbb\xbf \r\n", "line 1: the file is empty"),
        (b"solid cube\n facet normal 0 0 1", "its format is STL."),
        (&binary_stl, "its format is STL."),
        (b"<?xml version=\"1.0\"?><a/>", "its format is XML."),
        (b"<!DOCTYPE html><html>", "its format is HTML."),
        (iges.as_bytes(), "its format is IGES."),
        (b"%PDF-1.7", "its format is PDF."),
        (
            b"version https://git-lfs.github.com/spec/v1\noid sha256:4d7a",
            "line 1: this is a Git LFS pointer",
        ),
        (
            file_in("IFC4", "#1=IFCWALL('a');").as_bytes(),
            "line 5: this is an IFC building model (schema IFC4)",
        ),
        (b"Dear colleague,", "does not begin with ISO-10303-21;"),
        (&gzip(b"solid cube"), "its format is STL."),
        (&zip(&[("a.txt", b"hello")]), "holds no STEP file"),
        (b"\x1f\x8bnot gzip at all", "the archive is damaged"),
        (
            b"ISO-10303-21;\nHEADER;\nFILE_NAME('a",
            "line 3: no record could be read: the file is cut short",
        ),
    ] {
        assert!(error_text(bytes).contains(words), "{words}: {}", error_text(bytes));
    }
    assert_eq!(Model::open(Vec::new()).unwrap_err().message(Russian), "строка 1: файл пуст");
}

#[test]
fn a_damaged_record_costs_that_record_alone() {
    let deep = format!("#2=A({}{});", "(".repeat(100_000), ")".repeat(100_000));
    let wide = format!("#2=({});", "A()".repeat(300));
    for (record, cause) in [
        ("#2=POINT('',(1. 2.));", "expected “,” or “)”, found “2.”"),
        ("#2=POINT('',(1.,2.);", "expected “,” or “)”, found “;”"),
        ("#2=POINT('',(1.,2.)));", "expected “;”, found “)”"),
        ("#2=POINT('',1.),(2.);", "expected “;”, found “,”"),
        ("#2=POINT('',,1.);", "expected a value, found “,”"),
        ("#2=POINT('',1.E);", "“1.E” is not a number"),
        ("#2=POINT(unquoted);", "expected a value, found “unquoted”"),
        ("#2=POINT('lost quote,1.);", "expected “,” or “)”, found “after”"),
        ("#2=POINT(/* open,1.);", "a comment has no closing */"),
        ("#2=POINT('',(1.,", "expected “,” or “)”, found “=”"),
        ("#2 POINT(1.);", "expected “=”, found “POINT”"),
        ("#2=(1.);", "expected an entity name, found “1.”"),
        (&deep, "lists are nested more than 128 deep"),
        (&wide, "a complex instance has more than 256 parts"),
    ] {
        let report = between_products(record);
        let message = format!("record #2 is damaged and was skipped: {cause}");
        assert_json!(report["problems"], [{ "severity": "error", "line": 9, "instance": 2, "message": message }]);
        assert_json!(column(&report["products"], "id"), ["before", "after"]);
    }
}

#[test]
fn a_decimal_comma_is_named_and_never_guessed_at() {
    for record in [
        "#2=MASS_MEASURE_WITH_UNIT(MASS_MEASURE(2,5),#1);",
        "#2=MASS_MEASURE_WITH_UNIT(MASS_MEASURE(-2,),#1);",
        "#2=CARTESIAN_POINT('',(0,,1,,0,));",
        "#2=CIRCLE('',#1,5,);",
        "#2=CIRCLE('',#1,1,E-07);",
    ] {
        let problems = &between_products(record)["problems"];
        assert_json!(problems, [{ "code": "damaged-record", "line": 9 }]);
        assert!(problems[0]["message"].as_str().unwrap().contains("decimal comma"), "{record}");
    }
}

#[test]
fn what_can_be_read_in_only_one_way_is_kept_with_a_word_about_it() {
    for (record, code, ids) in [
        ("#2=PRODUCT('Bob's','','',());", "lone-apostrophe", &["before", "Bob's", "after"][..]),
        ("#2=PRODUCT('whole','','',())", "missing-marker", &["before", "whole", "after"]),
        ("#1=PRODUCT('again','','',());", "duplicate-number", &["before", "after"]),
        ("=======", "damaged-text", &["before", "after"]),
        ("#99999999999999999999=A();", "damaged-text", &["before", "after"]),
    ] {
        let report = between_products(record);
        assert_json!(report["problems"], [{ "code": code, "line": 9 }]);
        assert_json!(column(&report["products"], "id"), ids);
    }
}

#[test]
fn text_around_the_structure_and_a_damaged_header_are_passed_over() {
    let text =
        file("#1=PRODUCT('P','','',());").replace("FILE_NAME('',", "FILE_NAME(Default name,");
    let report =
        report_of_file(format!("<<<<<<< Updated upstream\n{text}=======\nversion https://git-lfs"));
    assert_json!(report, { "header": { "protocol": "AP242" }, "products": [{ "id": "P" }] });
    assert_json!(report["problems"], [
        { "code": "text-before-start", "line": 1 }, { "code": "damaged-header", "line": 5 }, { "code": "text-after-end", "line": 12 },
    ]);
}

#[test]
fn a_file_cut_at_any_byte_says_so_and_keeps_its_whole_records() {
    let text = sample("shackle.stp");
    for length in "ISO-10303-21;".len()..text.len() - ";\n".len() {
        let cut = &text[..length];
        let whole = cut
            .split(|&byte| byte == b'\n')
            .filter(|line| line.starts_with(b"#") && line.ends_with(b";"))
            .count();
        match Model::open(cut.to_vec()) {
            Ok(model) => {
                let report = json_of(&model);
                assert_eq!(report["instances"], whole, "cut at {length}");
                assert_json!(report["problems"], [{ "severity": "error", "line": cut.trim_ascii_end().split(|&byte| byte == b'\n').count() }]);
                assert!(
                    report["problems"][0]["code"].as_str().unwrap().starts_with("truncated"),
                    "cut at {length}"
                );
            }
            Err(error) => assert!(
                whole == 0 && error.to_string().contains("cut short"),
                "cut at {length}: {error}"
            ),
        }
    }
}

#[test]
fn a_cut_archive_gives_what_was_unpacked() {
    let text = sample("hatch.stp");
    for archive in [gzip(&text), zip(&[("hatch.stp", &text)])] {
        let report = report_of_file(&archive[..archive.len() * 3 / 4]);
        assert_eq!(report["products"][1]["name"], "Фланец");
        assert_eq!(report["problems"][0]["code"], "damaged-archive");
    }
}

#[test]
fn entries_that_were_not_read_are_named() {
    let text = sample("shackle.stp");
    let archive = zip(&[
        ("a.stp", &text),
        ("b.stp", &text),
        ("more.zip", &zip(&[("c.stp", &text)])),
        ("a.pdf", b"%PDF"),
    ]);
    let problems = report_of_file(archive)["problems"].take();
    assert_json!(column(&problems, "code"), ["entries-not-read", "archive-has-more"]);
    assert!(problems[0]["message"].as_str().unwrap().contains("not read: more.zip."), "{problems}");
    assert!(problems[1]["message"].as_str().unwrap().contains("and not b.stp"), "{problems}");
}

#[test]
fn a_real_that_overflows_is_a_problem_wherever_it_stands_in_a_record() {
    let problems = |number: &str, padding: usize| {
        between_products(&format!("#2=CARTESIAN_POINT('{}',({number},0.));", "x".repeat(padding)))["problems"].take()
    };
    for padding in 0..130 {
        for number in ["1.E999", "-2.5e+309", "1.8E308"] {
            assert_json!(problems(number, padding), [{ "code": "number-overflow", "line": 9, "instance": 2 }]);
        }
        for number in ["1.7E308", "1.E-999", "1.E+007"] {
            assert_json!(problems(number, padding), []);
        }
    }
}

#[test]
fn a_flood_of_damage_is_counted_and_not_listed() {
    let damage: String = (2..50_002).map(|n| format!("#{n}=A(/* 1 2);\n")).collect();
    let problems = steplens_report::problems(
        &Model::open(file(&format!("#1=A();\n{}", damage.replace("/*", ""))).into()).unwrap(),
        English,
    );
    assert_eq!(
        (problems.len(), problems[1000].message.as_str()),
        (1001, "and 49000 more problems")
    );
    // Each of these comments runs to the end of the file. Going back for every one would never finish.
    assert!(
        !steplens_report::problems(
            &Model::open(file(&format!("#1=A();\n{damage}")).into()).unwrap(),
            English
        )
        .is_empty()
    );
}

#[test]
fn a_file_long_enough_for_threads_keeps_every_record_and_every_fault() {
    let record = |n: usize| match n {
        _ if n.is_multiple_of(50_000) => format!("#{n}=PRODUCT('{n}' '');\n"),
        _ if n % 50_000 == 1 => format!("#{n}=PRODUCT('{n}','','',());\n"),
        _ => format!("#{n}=CARTESIAN_POINT('not; #1=PRODUCT(',(0.,0.,0.));\n"),
    };
    let report = report_of_file(file(&String::from_iter((1..=200_000).map(record))));
    assert_eq!(report["instances"], 199_996);
    assert_json!(column(&report["products"], "id"), ["1", "50001", "100001", "150001"]);
    assert_json!(column(&report["problems"], "instance"), [50_000, 100_000, 150_000, 200_000]);
}
