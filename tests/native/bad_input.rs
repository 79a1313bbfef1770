//! Every bad input gets its cause and its line, and costs no more than it must.

use steplens::{
    Language::{English, Russian},
    Model,
};

use crate::{
    explorer::exercise,
    placements::bolt_in_bracket,
    reading::{gzip, zip},
    support::*,
};

fn refusal(bytes: impl Into<Vec<u8>>) -> String {
    Model::open(bytes.into()).unwrap_err().to_string()
}

/// `middle` is line 9, between two sound products.
fn between_products(middle: &str) -> serde_json::Value {
    inspect(file(&format!(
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
        assert!(refusal(bytes).contains(words), "{words}: {}", refusal(bytes));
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
        check!(report["problems"], [{ "severity": "error", "line": 9, "instance": 2, "message": message }]);
        check!(column(&report["products"], "id"), ["before", "after"]);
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
        check!(problems, [{ "code": "damaged-record", "line": 9 }]);
        assert!(problems[0]["message"].as_str().unwrap().contains("decimal comma"), "{record}");
    }

    // These have sound syntax, and too many numbers.
    let data = bolt_in_bracket("#42", &(link(50, 24, 34, "#44") + "#60=CIRCLE('',#11,2,5);"));
    let model = open(&data.replace("(10.,0.,25.)", "(10,5,0,0,25,5)"));
    check!(json_of(&model)["occurrences"], [{ "world": null }]);
    let findings = model.check(&Default::default(), English).findings;
    let named = findings.iter().filter(|it| it.message.contains("decimal comma"));
    assert_eq!(Vec::from_iter(named.map(|it| it.instance)), [Some(43), Some(60)]);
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
        check!(report["problems"], [{ "code": code, "line": 9 }]);
        check!(column(&report["products"], "id"), ids);
    }
}

#[test]
fn text_around_the_structure_and_a_damaged_header_are_passed_over() {
    let text =
        file("#1=PRODUCT('P','','',());").replace("FILE_NAME('',", "FILE_NAME(Default name,");
    let report =
        inspect(format!("<<<<<<< Updated upstream\n{text}=======\nversion https://git-lfs"));
    check!(report, { "header": { "protocol": "AP242" }, "products": [{ "id": "P" }] });
    check!(report["problems"], [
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
                check!(report["problems"], [{ "severity": "error", "line": cut.trim_ascii_end().split(|&byte| byte == b'\n').count() }]);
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
        let report = inspect(&archive[..archive.len() * 3 / 4]);
        assert_eq!(report["products"][1]["name"], "Фланец");
        assert_eq!(report["problems"][0]["code"], "damaged-archive");
    }
}

#[test]
fn a_flood_of_damage_is_counted_and_not_listed() {
    let damage: String = (2..50_002).map(|n| format!("#{n}=A(/* 1 2);\n")).collect();
    let problems = Model::open(file(&format!("#1=A();\n{}", damage.replace("/*", ""))).into())
        .unwrap()
        .problems(English);
    assert_eq!(
        (problems.len(), problems[1000].message.as_str()),
        (1001, "and 49000 more problems")
    );
    // Each of these comments runs to the end of the file. Going back for every one would never finish.
    assert!(
        !Model::open(file(&format!("#1=A();\n{damage}")).into())
            .unwrap()
            .problems(English)
            .is_empty()
    );
}

#[test]
fn references_that_lead_anywhere_break_nothing() {
    let mut seed = 0x2545_f491_4f6c_dd1d_u64;
    let mut random = move |below: u64| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) % below
    };
    for round in 0..300 {
        let text =
            String::from_utf8(sample(["shackle.stp", "faulty-export.stp"][round % 2])).unwrap();
        let mut pieces = text.split('#');
        let mut mutated = pieces.next().unwrap().to_owned();
        for piece in pieces {
            let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
            let is_retargeted = !rest.starts_with('=') && random(8) == 0;
            mutated +=
                &if is_retargeted { format!("#{}{rest}", random(95)) } else { format!("#{piece}") };
        }
        let model = Model::open(mutated.into()).unwrap();
        assert!(json_of(&model)["instances"].as_u64() >= Some(53));
        exercise(&model, &format!("round {round}"));
    }
}

#[test]
fn an_aspect_that_has_the_shape_it_is_part_of_is_listed_once() {
    let text = file(
        "#1=PRODUCT_DEFINITION_SHAPE('','',#2); #2=SHAPE_ASPECT('loop','',#1,.T.);
         #3=PROPERTY_DEFINITION('finish','',#2);",
    );
    let rows = rows(&Model::open(text.into()).unwrap(), steplens::outline::View::Properties);
    assert_eq!(rows.iter().filter(|row| row.starts_with("finish")).count(), 1, "{rows:?}");
}

#[test]
fn a_file_long_enough_for_threads_keeps_every_record_and_every_fault() {
    let record = |n: usize| match n {
        _ if n.is_multiple_of(50_000) => format!("#{n}=PRODUCT('{n}' '');\n"),
        _ if n % 50_000 == 1 => format!("#{n}=PRODUCT('{n}','','',());\n"),
        _ => format!("#{n}=CARTESIAN_POINT('not; #1=PRODUCT(',(0.,0.,0.));\n"),
    };
    let report = inspect(file(&String::from_iter((1..=200_000).map(record))));
    assert_eq!(report["instances"], 199_996);
    check!(column(&report["products"], "id"), ["1", "50001", "100001", "150001"]);
    check!(column(&report["problems"], "instance"), [50_000, 100_000, 150_000, 200_000]);
}
