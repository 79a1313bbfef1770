//! CSV and XLSX, read back by other people's readers.

use std::{
    fs,
    io::{Cursor, Read},
};

use calamine::{Data, Reader, Xlsx};
use steplens_base::Language::{self, English, Russian};
use steplens_check::report::{self, Check, Finding};
use steplens_model::{Model, computed::Computed};
use steplens_report::BillOptions;
use steplens_test_support::*;
use steplens_views::table::{Arrangement, Format, Sort, Table, View};

use crate::tables::{parts, view, with_columns};

fn csv_text(view: &View, language: Language) -> String {
    String::from_utf8(view.export(Format::Csv(language.into()), language).unwrap()).unwrap()
}

/// The cells of the CSV export. Every record must have as many fields as the first.
fn csv(view: &View, language: Language) -> Vec<Vec<String>> {
    let text = csv_text(view, language);
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).delimiter(if language == Russian { b';' } else { b',' });
    let records = reader.from_reader(text.as_bytes()).into_records();
    records.map(|record| record.unwrap().iter().map(String::from).collect()).collect()
}

fn xlsx(view: &View) -> Vec<Vec<Data>> {
    let mut book = Xlsx::new(Cursor::new(view.export(Format::Xlsx, English).unwrap())).unwrap();
    let sheet = book.sheet_names().remove(0);
    assert!(book.worksheet_formula(&sheet).unwrap().is_empty());
    book.worksheet_range(&sheet).unwrap().rows().map(<[Data]>::to_vec).collect()
}

fn sheet_xml(view: &View) -> String {
    let bytes = Cursor::new(view.export(Format::Xlsx, English).unwrap());
    let (mut zip, mut xml) = (zip::ZipArchive::new(bytes).unwrap(), String::new());
    zip.by_name("xl/worksheets/sheet1.xml").unwrap().read_to_string(&mut xml).unwrap();
    xml
}

fn whole(table: Table) -> View {
    View::new(table, &Arrangement::default())
}

fn text(text: &str) -> Data {
    Data::String(text.into())
}

#[test]
fn csv_follows_the_ways_of_each_excel() {
    let model = parts(&[("Вал, \"1\"", &[("shift", "-2.5 mm")]), ("007", &[])]);
    let file = |language| csv_text(&view(&model, language, &with_columns(&["shift"])), language);
    assert_eq!(
        file(English),
        "\u{feff}Name,\"shift, mm\",Designation\r\n\"Вал, \"\"1\"\"\",-2.5,\"Вал, \"\"1\"\"\"\r\n\"007\t\",,\"007\t\"\r\n"
    );
    assert_eq!(
        file(Russian),
        "\u{feff}Наименование;shift, мм;Обозначение\r\n\"Вал, \"\"1\"\"\";-2,5;\"Вал, \"\"1\"\"\"\r\n\"007\t\";;\"007\t\"\r\n"
    );
}

#[test]
fn a_column_has_one_unit_or_a_column_of_units() {
    let model = parts(&[
        ("A", &[("same", "250. g"), ("alike", "250. g"), ("unlike", "3. mm"), ("part", "5. g")]),
        ("B", &[("same", "10. g"), ("alike", "2. kg"), ("unlike", "4. kg"), ("part", "12")]),
    ]);
    let view = view(&model, English, &with_columns(&["same", "alike", "unlike", "part"]));
    assert_eq!(
        csv(&view, English),
        [
            [
                "Name",
                "same, g",
                "alike, kg",
                "unlike",
                "unlike, unit",
                "part",
                "part, unit",
                "Designation"
            ],
            ["A", "250", "0.25", "3", "mm", "5", "g", "A"],
            ["B", "10", "2", "4", "kg", "12", "", "B"],
        ]
    );
    let number = Data::Float;
    assert_eq!(
        xlsx(&view)[2][..7],
        [text("B"), number(10.), number(2.), number(4.), text("kg"), text("12"), Data::Empty]
    );
}

#[test]
fn an_export_has_the_rows_and_the_columns_that_are_shown() {
    let model =
        parts(&[("a1", &[("m", "1. g")]), ("b", &[("m", "3. kg")]), ("a2", &[("m", "2. g")])]);
    let sort = Some(Sort { column: "m".into(), is_descending: true });
    let view =
        view(&model, English, &Arrangement { sort, filter: "A".into(), ..with_columns(&["m"]) });
    assert_eq!(
        csv(&view, English),
        [["Name", "m, g", "Designation"], ["a2", "2", "a2"], ["a1", "1", "a1"]]
    );
    let xml = sheet_xml(&view);
    assert!(xml.contains(r#"<autoFilter ref="A1:C3"/>"#) && xml.contains(r#"state="frozen""#));
}

#[test]
fn markup_and_formulas_stay_text_in_every_export() {
    let model = Model::open(fs::read(path("tests/fixtures/markup.stp")).unwrap()).unwrap();
    let Check { findings, files, .. } = report::check(&model, &Default::default(), None, English);
    let views = [
        Table::of_parts(&model, Computed::none(), English.into()).unwrap(),
        Table::of_bill(&model, Computed::none(), &BillOptions::default(), English).unwrap(),
        Table::of_findings(&findings, &files, English),
    ]
    .map(whole);
    for view in &views {
        for language in [English, Russian] {
            let cells = csv(view, language).concat();
            let is_live = |cell: &&String| cell.starts_with(['=', '+', '-', '@', '\t', '\r']);
            let live: Vec<_> = cells.iter().filter(is_live).collect();
            assert!(live.iter().all(|cell| ["-2.5", "-2,5"].contains(&cell.as_str())), "{live:?}");
            assert!(cells.contains(&"'=1+1".to_owned()));
        }
        let cells = xlsx(view).concat();
        assert!(cells.contains(&text("=1+1")));
        assert!(cells.contains(&text(r#"<img src=x onerror=alert("part")>"#)));
    }
    let xml = sheet_xml(&views[0]);
    assert!(xml.contains("&lt;i&gt;_x005F_x003D__x0001_&lt;/i&gt;&#13;\n=4+4"), "{xml}");
    assert!(xlsx(&views[0]).concat().contains(&Data::Float(-2.5)));
}

#[test]
fn the_bill_spells_out_what_the_screen_shows_by_signs_and_indents() {
    let model = Model::open(sample("effectivities.stp")).unwrap();
    let mut options = BillOptions::default();
    (options.serial, options.date) = (Some("120".into()), Some("2025-08-01".into()));
    options.columns = vec!["mass".into()];
    let rows =
        csv(&whole(Table::of_bill(&model, Computed::none(), &options, English).unwrap()), English);
    assert_eq!(
        [0, 1, 5, 6].map(|row| rows[row][..11].join("|")),
        [
            "Level|Name|Designation|Quantity|Quantity, unit|Material|Mass, kg|In all, kg|Source of mass|Reference designator|mass, kg",
            "0|Pump|P-100|1|||1.42|1.42|incomplete sum||",
            "1|Bolt M8|P-105|6|||0.02|0.12|stated||0.02",
            "1|Oil|P-107|0.25|kg||1|0.25|stated||",
        ]
    );
    assert_eq!(
        rows[0][11..].join("|"),
        "Size (computed)|Volume each|Source of volume|Density used|Source of density|Same shape as|Notes|Notes on the bill"
    );
    assert!(rows[1][18].contains("2025-08-01, serial number 120"), "{}", rows[1][18]);
}

#[test]
fn a_workbook_keeps_within_the_limits_of_excel() {
    let (fits, long) = ("x".repeat(32_767), "𝄞".repeat(20_000));
    let model = parts(&[("P", &[("fits", &fits), ("long", &long)])]);
    let cut = text(&("𝄞".repeat(16_383) + "…"));
    assert_eq!(
        xlsx(&view(&model, English, &with_columns(&["fits", "long"])))[1][1..3],
        [text(&fits), cut]
    );

    let none: [Finding; 0] = [];
    let mut view = whole(Table::of_findings(&none, &[], English));
    assert_eq!(xlsx(&view).len(), 1);
    view.rows = vec![0; 1_048_576];
    assert_eq!(view.export(Format::Xlsx, English).unwrap_err().code(), "sheet-too-large");
}
