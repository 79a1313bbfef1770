//! `table`, `bom` and `measure` over files, folders and archives.

use steplens_test_support::*;

use crate::process::{Desk, Outcome};

/// A part with one mass.
fn weighed(name: &str, property_name: &str, value: &str, prefix: &str) -> String {
    let mass = format!(
        "#105=MEASURE_REPRESENTATION_ITEM('',MASS_MEASURE({value}),#200);#200=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT({prefix},.GRAM.));"
    );
    file(&[COMMON, &part(20, name), &property(100, property_name, 20, "#105"), &mass].concat())
}

/// Three such files, in a folder and in an archive.
fn desk() -> Desk {
    let desk = Desk::with("shackle.stp");
    desk.put("in/a.stp", weighed("=A", "Weight", "500.", "$"));
    let [b, c] = [weighed("B", "mass", "2.", ".KILO."), weighed("007", "MASS", "3.", ".KILO.")];
    desk.put("in/more.zip", zip(&[("b.stp", b.as_bytes()), ("c.stp", c.as_bytes())]));
    desk
}

/// The cells under the headings that start with `headings`.
fn cells(csv: &str, headings: &[&str]) -> Vec<String> {
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    let all = reader.headers().unwrap().clone();
    let at = Vec::from_iter(headings.iter().map(|&it| {
        all.iter().position(|own| own.starts_with(it)).unwrap_or_else(|| panic!("{all:?}"))
    }));
    reader
        .records()
        .map(|row| {
            Vec::from_iter(at.iter().map(|&at| row.as_ref().unwrap()[at].to_owned())).join(" ")
        })
        .collect()
}

#[test]
fn files_folders_and_archives_make_one_table_with_one_column_of_masses() {
    let out = desk().inside("table in --format csv --raw").out;
    assert_eq!(out.lines().next().unwrap().to_lowercase().matches("mass").count(), 1, "{out}");
    assert_eq!(
        cells(&out, &["File", "Name", "Mass"]),
        ["in/a.stp =A 0.5", "in/more.zip/b.stp B 2", "in/more.zip/c.stp 007 3"]
    );
}

#[test]
fn the_long_form_has_one_value_to_a_row() {
    let out = desk().inside("table in --long --format csv --raw").out;
    let rows = cells(&out, &["Name", "Property", "Number", "Unit", "In SI"]);
    let masses = Vec::from_iter(rows.iter().filter(|it| it.contains("Mass")));
    assert_eq!(masses, ["=A Mass 500 g 0.5", "B Mass 2 kg 2", "007 Mass 3 kg 3"]);
}

#[test]
fn only_raw_csv_leaves_texts_unguarded() {
    let desk = desk();
    let [guarded, raw] = ["", " --raw --lang ru"]
        .map(|it| desk.inside(&format!("table in/a.stp --format csv{it}")).out);
    assert!(guarded.starts_with('\u{feff}') && !guarded.contains("\n=A"), "{guarded}");
    assert!(!raw.starts_with('\u{feff}') && raw.contains("\n=A,"), "{raw}");
}

#[test]
fn a_file_that_cannot_be_read_is_named_and_stops_no_other() {
    let desk = desk();
    desk.put("in/0.stp", "no STEP");
    for command in ["table", "bom", "measure"] {
        let outcome = desk.inside(&format!("{command} in --json"));
        assert!(outcome.status == 2 && outcome.errors.contains("in/0.stp"), "{command}");
        let report = outcome.json();
        assert_eq!(report["files"].as_array().unwrap().len(), 3, "{command}");
        assert!(report["unreadable"]["in/0.stp"].is_string(), "{command}");
    }
}

#[test]
fn bills_and_measures_have_a_file_column_and_any_number_of_threads_gives_the_same() {
    let desk = Desk::with("hatch.stp");
    desk.put("second.stp", sample("bushing.stp"));
    for command in ["bom", "measure"] {
        let [one, two] =
            [1, 2].map(|jobs| desk.inside(&format!("{command} . --format csv --raw -j {jobs}")));
        let Outcome { status, out, .. } = one;
        let mut files = cells(&out, &["File"]);
        assert_eq!((status, files.len(), &out), (0, 8, &two.out), "{out}");
        files.dedup();
        assert_eq!(files, ["./old.stp", "./second.stp"]);
    }
}
