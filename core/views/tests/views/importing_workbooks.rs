//! A workbook's cells have types of their own.

use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook, Worksheet};
use steplens_edit::{Editor, build::Builder};

use crate::importing::{editor, imported};

/// A workbook with a column under `heading`, and a row for each of A-1 and B-1.
fn workbook(heading: &str, fill: impl FnOnce(&mut Worksheet)) -> Workbook {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_column(0, 0, ["Designation", "A-1", "B-1"]).unwrap().write(0, 1, heading).unwrap();
    fill(sheet);
    book
}

/// The new values, or the errors.
fn values(heading: &str, fill: impl FnOnce(&mut Worksheet)) -> Vec<String> {
    let (lines, _) = imported(editor(), &workbook(heading, fill).save_to_buffer().unwrap());
    lines.iter().map(|line| line.rsplit(" → ").next().unwrap().to_owned()).collect()
}

fn number(heading: &str, value: f64, format: &str) -> String {
    let format = Format::new().set_num_format(format);
    values(heading, |sheet| _ = sheet.write_with_format(1, 1, value, &format).unwrap()).concat()
}

#[test]
fn a_number_is_what_its_format_shows() {
    for (heading, value, format, wanted) in [
        ("elongation, %", 0.05, "0%", "5 %"),
        ("elongation", 0.125, "0.0%", "12.5 %"),
        ("elongation, %", 5.0, "General", "5 %"),
        ("width, mm", 0.05, "0%", "2 other-quantity-here"),
        ("width", 2.5, "0.0\" mm\"", "2.5 mm"),
        ("serial", 8.0, "000", "008"),
        ("code", 1.1, "0.00", "1.10"),
        ("code", 7.0, "000", ""),
        ("cycle", 750.0 / 86_400.0, "mm:ss", "00:12:30"),
        ("cycle", 1.5, "[h]:mm", "36:00"),
        ("made", 45_356.0, "dd.mm.yyyy", "2024-03-05"),
        ("mass, g", 45_413.0, "d-mmm", "2 became-a-date"),
        ("Version", 45_413.0, "d-mmm", "2 became-a-date"),
    ] {
        assert_eq!(number(heading, value, format), wanted, "{heading} {format}");
    }
    let day = ExcelDateTime::from_ymd(2024, 3, 5).unwrap().and_hms(14, 30, 0).unwrap();
    assert_eq!(number("made", day.to_excel(), "yyyy-mm-dd hh:mm"), "2024-03-05T14:30:00");
}

#[test]
fn a_text_stays_a_text_unless_its_property_has_another_type() {
    let texts =
        |heading, texts: [&str; 2]| values(heading, |it| _ = it.write_column(1, 1, texts).unwrap());
    assert_eq!(texts("thread", ["6g", "1E5"]), ["6g", "1E5"]);
    assert_eq!(texts("code", ["7", "=1+1"]), ["7"]);
    assert_eq!(texts("mass", ["300", "1 lb"]), ["300 g", "1 lb"]);
}

#[test]
fn a_formula_needs_its_result() {
    let formula = |result| {
        values("mass, g", |it| {
            _ = it.write(1, 1, Formula::new("2*150").set_result(result)).unwrap()
        })
    };
    assert_eq!(formula("300"), ["300 g"]);
    assert_eq!(formula("#DIV/0!"), ["2 failed-formula"]);
    let mut zero = workbook("mass, g", |it| _ = it.write(1, 1, Formula::new("2*150")).unwrap());
    let zero = zero.save_to_buffer().unwrap();
    assert!(imported(editor(), &zero).1[0].starts_with("the formula in B2 gives 0"));

    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(zero)).unwrap();
    let parts = Vec::from_iter((0..archive.len()).map(|index| {
        let part = archive.by_index(index).unwrap();
        let name = String::from_utf8(part.name_raw().to_vec()).unwrap();
        (name, std::io::read_to_string(part).unwrap().replace("</f><v>0</v>", "</f><v/>"))
    }));
    let parts = Vec::from_iter(parts.iter().map(|(name, xml)| (&**name, xml.as_bytes())));
    assert_eq!(
        imported(editor(), &steplens_test_support::zip(&parts)).0,
        ["2 uncalculated-formula"]
    );
}

#[test]
fn a_merged_cell_holds_for_each_of_its_rows() {
    assert_eq!(
        values("finish", |it| _ = it.merge_range(1, 1, 2, 1, "zinc", &Format::new()).unwrap()),
        ["zinc"; 2]
    );
}

#[test]
fn a_hidden_sheet_is_passed_over_and_another_table_is_named() {
    let mut book = workbook("note", |it| _ = it.write(1, 1, "stale").unwrap().set_hidden(true));
    for note in ["fresh", "other"] {
        let sheet = book.add_worksheet().set_active(note == "fresh");
        sheet.write_row_matrix(0, 0, [["Designation", "note"], ["A-1", note]]).unwrap();
    }
    let (changes, warnings) = imported(editor(), &book.save_to_buffer().unwrap());
    assert_eq!(changes, ["A-1 Axle | note: ∅ → fresh"]);
    assert_eq!(warnings, ["the sheet “Sheet3” is not read: only “Sheet2” is"]);
}

#[test]
fn a_designation_that_became_a_number_never_edits_another_part() {
    let parts = || {
        let mut file = Builder::new();
        for (id, name) in [("7", "Seven"), ("007", "Bond"), ("1.10", "Late")] {
            file.part(id, name).unwrap();
        }
        Editor::open(file.finish().into()).unwrap()
    };
    let outcome = |id: f64, name: &str| {
        let mut book = Workbook::new();
        let sheet = book.add_worksheet().write_row(0, 0, ["Designation", "Name", "note"]).unwrap();
        sheet.write(1, 0, id).unwrap().write_row(1, 1, [name, "x"]).unwrap();
        imported(parts(), &book.save_to_buffer().unwrap()).0
    };
    assert_eq!(outcome(7.0, "Bond"), ["007 Bond | note: ∅ → x"]);
    assert_eq!(outcome(7.0, "Seven"), ["7 Seven | note: ∅ → x"]);
    assert_eq!(outcome(1.1, ""), ["1.10 Late | note: ∅ → x"]);
    assert_eq!(outcome(7.0, ""), ["2 ambiguous-row"]);

    let (changes, warnings) = imported(parts(), b"Designation,note\n7,x");
    assert_eq!((&*changes[0], warnings.len()), ("7 Seven | note: ∅ → x", 1));
}
