//! The table of parts, and the exports of every table.

use std::{fs, path::Path};

use calamine::{Data, Reader};
use serde_json::{Value, json};

use crate::process::*;

fn command(line: &str) -> Outcome {
    run(&line.split(' ').collect::<Vec<_>>(), b"")
}

/// The status, and the path of what was written.
fn written(line: &str, name: &str) -> (i32, String) {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    let _ = fs::remove_file(&path);
    let outcome = run(&line.split(' ').chain(["-o", &path]).collect::<Vec<_>>(), b"");
    assert_eq!(outcome.out, "");
    (outcome.status, path)
}

fn sheet(path: &str) -> Vec<Vec<Data>> {
    let range = calamine::open_workbook_auto(path).unwrap().worksheet_range_at(0);
    range.unwrap().unwrap().rows().map(<[Data]>::to_vec).collect()
}

#[test]
fn the_table_prints_as_its_snapshot() {
    let Outcome { status, out, errors } =
        command("table effectivities.stp --sort mass --descending");
    assert_eq!((status, errors.as_str()), (0, ""));
    assert_snapshot("table", &out);
}

#[test]
fn json_has_the_value_as_written_and_in_si() {
    let out = command("table shackle.stp --column MASS --si --lang ru --json").out;
    let table: Value = serde_json::from_str(&out).unwrap();
    assert_eq!(
        table["columns"][0],
        json!({ "key": "name", "heading": "Наименование", "filled": 1 })
    );
    assert_eq!(
        table["rows"][0]["cells"]["mass"],
        json!({ "text": "0,25 кг", "value": 250.0, "unit": "g", "si": 0.25 })
    );
}

#[test]
fn the_language_and_the_flags_choose_the_ways_of_csv() {
    for (flags, row) in [
        ("--lang en", "Bow shackle,0.25,SH-12"),
        ("--lang ru", "Bow shackle;0,25;SH-12"),
        ("--lang ru --separator comma", "Bow shackle,0.25,SH-12"),
        ("--separator ;", "Bow shackle;0,25;SH-12"),
        ("--separator ; --decimal point", "Bow shackle;0.25;SH-12"),
        ("--separator tab --decimal comma", "Bow shackle\t0,25\tSH-12"),
    ] {
        let out =
            command(&format!("table shackle.stp --column mass --si --format csv {flags}")).out;
        assert!(out.starts_with('\u{feff}') && out.ends_with(&format!("\r\n{row}\r\n")), "{out}");
    }
}

#[test]
fn the_extension_picks_the_format_unless_a_flag_does() {
    let read = |line, name| fs::read_to_string(written(line, name).1).unwrap();
    assert!(read("bom hatch.stp", "bom.CSV").starts_with("\u{feff}Level,Name,"));
    assert!(read("bom hatch.stp --json", "bom.csv.out").starts_with(r#"{"format":1"#));
    assert_eq!(read("table hatch.stp", "table.txt"), command("table hatch.stp").out);
    assert!(read("check hatch.stp", "check.xml").contains("<testsuites"));

    let rows = sheet(&written("bom hatch.stp --flat", "bom.xlsx").1);
    assert_eq!(rows[5][..3], ["Болт М8×35".into(), "ГОСТ 7798-70".into(), Data::Float(4.0)]);

    let (status, path) = written("table hatch.stp", "table.stp");
    assert_eq!((status, Path::new(&path).exists()), (2, false));
}

#[test]
fn the_findings_of_many_files_make_one_sheet_and_keep_the_status() {
    let files = "check faulty-export.stp ../../tests/fixtures/markup.stp";
    assert_eq!(written(files, "findings.csv").0, 1);
    let report: Value = serde_json::from_str(&command(&format!("{files} --json")).out).unwrap();

    let (status, path) = written(&format!("{files} absent.stp"), "findings.xlsx");
    let rows = sheet(&path);
    assert_eq!((status, rows.len()), (2, report["findings"].as_array().unwrap().len() + 2));
    assert_eq!(rows[1][3], report["findings"][0]["rule"].as_str().unwrap());
    assert_eq!(rows[rows.len() - 1][..3], ["absent.stp", "error", "there is no such file"]);
}

#[test]
fn an_unknown_column_and_an_unwritable_file_are_refused() {
    for (line, errors) in [
        ("table hatch.stp --gaps --column mas", "no part has “mas”. --new-column adds it"),
        ("table hatch.stp -o absent/table.csv", "cannot write the output: absent/table.csv: "),
    ] {
        let outcome = command(line);
        assert_eq!((outcome.status, outcome.out.as_str()), (2, ""));
        assert!(outcome.errors.contains(errors), "{}", outcome.errors);
    }
}
