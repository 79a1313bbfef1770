//! ISO 10303-21 in all its editions, and files as they are really saved.

use encoding_rs::{EUC_KR, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use serde_json::Value;
use steplens_model::Reader;
use steplens_test_support::*;

fn product_named(name: &str) -> String {
    file(&format!("#1=PRODUCT('','{name}','',());"))
}

#[test]
fn a_file_gives_the_same_model_however_it_was_saved() {
    let model_of = |bytes: Vec<u8>| {
        let mut report = report_of_file(bytes);
        ["encoding", "container", "files"].iter().for_each(|&key| report[key] = Value::Null);
        report
    };
    for name in ["hatch.stp", "shackle.stp"] {
        let text = String::from_utf8(sample(name)).unwrap();
        let one_line = text.replace('\n', "");
        let wrapped =
            |width: usize| one_line.as_bytes().chunks(width).collect::<Vec<_>>().join(&b"\r\n"[..]);
        let utf16 =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let variants: [(&str, Vec<u8>); 13] = [
            ("CR LF", text.replace('\n', "\r\n").into()),
            ("CR", text.replace('\n', "\r").into()),
            ("one line", one_line.clone().into()),
            ("wrapped at 72", wrapped(72)),
            ("wrapped at 1", wrapped(1)),
            (
                "spaced",
                text.replace(",#", " ,\t#").replace(");", " ) ;").replace('=', " = ").into(),
            ),
            ("BOM", format!("\u{feff}\n\n{text}").into()),
            ("trailing NUL and Ctrl-Z", format!("{text}\0\0\x1a").into()),
            ("UTF-16LE", utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)),
            ("UTF-16BE", utf16(&format!("\u{feff}{text}"), u16::to_be_bytes)),
            ("UTF-16LE, unmarked", utf16(&text, u16::to_le_bytes)),
            ("gzip", gzip(text.as_bytes())),
            ("zip", zip(&[("readme.txt", b"hello"), ("модель", text.as_bytes())])),
        ];
        let wanted = model_of(text.clone().into());
        for (how, bytes) in variants {
            assert!(model_of(bytes) == wanted, "{name}, {how}");
        }
    }
}

#[test]
fn letter_case_code_page_and_a_mail_header_change_nothing_that_the_file_says() {
    let content = |bytes: &[u8]| {
        let mut report = report_of_file(bytes);
        ["encoding", "files", "problems"].iter().for_each(|&key| report[key] = Value::Null);
        report
    };
    let text = String::from_utf8(sample("shackle.stp")).unwrap().replace("Bow shackle", "Скоба");
    let outside_strings = |(index, piece): (usize, &str)| {
        if index % 2 == 0 { piece.to_lowercase() } else { piece.to_owned() }
    };
    let lower = Vec::from_iter(text.split('\'').enumerate().map(outside_strings)).join("'");
    let mail = format!("From: Иван <ivan@example.com>\r\nSubject: it's #1; DATA;\r\n\r\n{text}");
    let wanted = content(text.as_bytes());
    assert_json!(wanted["products"], [{ "name": "Скоба" }]);
    for (how, bytes) in [
        ("lower case", lower.as_bytes()),
        ("mail", mail.as_bytes()),
        ("Windows-1251", &WINDOWS_1251.encode(&text).0),
        ("mail in Windows-1251", &WINDOWS_1251.encode(&mail).0),
    ] {
        assert!(content(bytes) == wanted, "{how}");
    }
}

#[test]
fn raw_text_is_detected_beside_escapes() {
    for (encoding, label, name) in [
        (WINDOWS_1251, "windows-1251", "Втулка"),
        (WINDOWS_1252, "windows-1252", "Gehäuse für Lager"),
        (WINDOWS_1250, "windows-1250", "Łożysko kulkowe"),
        (GBK, "gbk", "减速器总成"),
        (SHIFT_JIS, "shift_jis", "表面ソケット"),
        (EUC_KR, "euc-kr", "볼트 조립체"),
    ] {
        let report =
            report_of_file(encoding.encode(&product_named(&format!(r"{name} \X2\2300\X0\8"))).0);
        assert_json!(report, { "encoding": label, "products": [{ "name": format!("{name} ⌀8") }] });
    }
}

#[test]
fn the_user_can_override_the_encoding() {
    let bytes = WINDOWS_1251.encode(&product_named("Вал")).0.into_owned();
    let encoding = Some("CP1252".parse().unwrap());
    let model = Reader { encoding, ..Reader::default() }.read(bytes).unwrap();
    assert_json!(json_of(&model), { "encoding": "windows-1252", "products": [{ "name": "Âàë" }] });
    assert_eq!("klingon".parse::<steplens_p21::Encoding>().unwrap_err().code(), "unknown-encoding");
}

#[test]
fn edition_3_sections_are_listed_and_none_counts_as_instances() {
    let text = file("#1=PRODUCT('P','',@7,(#9,#ORIGIN));\nENDSEC;\nDATA('more',('S'));\n#2=PRODUCT_DEFINITION_FORMATION('B',$,#1);")
        .replace("DATA;", "ANCHOR;\n<part>=#1{note:'a;b'};\nENDSEC;\nREFERENCE;\n#9=<lib.stp#ctx>;\n@7=<lib.stp#text>;\nENDSEC;\nDATA;");
    let report = report_of_file(text + "SIGNATURE\nMIIB/w+A==\nENDSEC;\nSIGNATURE;QUJD\nENDSEC;\n");
    assert_json!(report, { "instances": 2, "problems": [], "products": [{ "versions": [{ "id": "B" }] }] });
    assert_json!(report["sections"], {
        "data": ["", "more"],
        "anchors": [{ "name": "<part>", "value": "#1{note:'a;b'}" }],
        "references": [{ "name": "#9", "value": "<lib.stp#ctx>" }, { "name": "@7", "value": "<lib.stp#text>" }],
        "signatures": 2,
    });
}

#[test]
fn edition_1_scopes_user_entities_and_print_directives_are_read() {
    let report = report_of_file(file(
        "#3=&SCOPE #1=PRODUCT('in','','',()); #2=&SCOPE #4=!MINE(\"0FF\"); ENDSCOPE PRODUCT_DEFINITION_FORMATION('v',$,#1);
         ENDSCOPE /#1,#2/ \\N\\ PRODUCT('out','','',());",
    ));
    assert_json!(report, { "instances": 4, "problems": [], "products": [{ "instance": 1, "versions": [{ "instance": 2 }] }, { "instance": 3, "id": "out" }] });
}

#[test]
fn an_archive_with_several_models_reads_the_root_and_says_so() {
    let (part, root) = (product_named("part"), product_named("root"));
    let report =
        report_of_file(zip(&[("part.stp", part.as_bytes()), ("ISO-10303.p21", root.as_bytes())]));
    assert_json!(report, { "container": "zip", "products": [{ "name": "root" }], "problems": [{ "code": "archive-has-more" }] });
}

#[test]
fn header_records_are_found_by_name_and_read_leniently() {
    let report = report_of_file(
        "ISO-10303-21;HEADER;FILE_SCHEMA(('automotive_design {1 0 10303 214 1 1 1 1}'));
         FILE_NAME('a.stp','Unknown','Ann',$,'pre','CAD 1','');FILE_DESCRIPTION('no list','1');ENDSEC;DATA;ENDSEC;END-ISO-10303-21;",
    );
    assert_json!(report["header"], {
        "schemas": ["AUTOMOTIVE_DESIGN"], "protocol": "AP214", "description": ["no list"], "implementation_level": "1",
        "time_stamp": "Unknown", "author": ["Ann"], "organization": [], "originating_system": "CAD 1",
    });
}

#[test]
fn an_unknown_schema_is_read_with_the_common_entities() {
    for schema in ["", "CCDCLG"] {
        let report =
            report_of_file(file_in(schema, "#1=PRODUCT('P','',$,()); #2=ACME_WIDGET(#1);"));
        assert_json!(report, { "instances": 2, "header": { "protocol": null }, "products": [{ "id": "P" }] });
    }
}

#[test]
fn an_instance_of_another_edition_keeps_the_attributes_that_it_has() {
    let data = format!("{COMMON}{}#30=FUNCTIONAL_UNIT('net',$,#22,#8);", part(20, "Board"));
    let report = report_of_file(file_in(
        "AP210_ELECTRONIC_ASSEMBLY_INTERCONNECT_AND_PACKAGING_DESIGN_MIM",
        &data,
    ));
    assert_json!(report["products"][0]["definitions"][1], { "instance": 30, "id": "net", "context": "part definition" });
    assert_json!(entry(&report["properties"], 30), { "of": 30 });
}

#[test]
fn a_long_file_reports_progress_and_reads_whole() {
    let points: String =
        (1..=400_000).map(|n| format!("#{n}=CARTESIAN_POINT('',({n}.5,0.,-1.E-3));\n")).collect();
    let mut fractions = Vec::new();
    let progress = Box::new(|fraction| fractions.push(fraction));
    let model =
        Reader { progress: Some(progress), ..Reader::default() }.read(file(&points)).unwrap();
    assert_json!(json_of(&model), { "instances": 400_000, "problems": [] });
    assert!(
        !fractions.is_empty()
            && fractions.is_sorted()
            && fractions.iter().all(|fraction| (0.0..=1.0).contains(fraction)),
        "{fractions:?}"
    );
}
