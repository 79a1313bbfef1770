//! A table of parts that comes back from a spreadsheet.

use steplens_base::Language::{English, Russian};
use steplens_edit::{Editor, build::Builder};
use steplens_model::computed::Computed;
use steplens_report::BillOptions;
use steplens_views::table::{Format, Table, View, import::Import};

use crate::edits::change_lines;

pub fn editor() -> Editor {
    let mut file = Builder::new();
    for (id, name, values) in [
        ("A-1", "Axle", ["1234.56789012 g", "\"007\"", "Steel", "5 mm³"]),
        ("Й 1", "Гайка М8", ["1 g", "x", "Ст 3", "2 MPa"]),
        ("B-1", "Bush", ["2 kg", "=1+1", "Ø bronze", "1 m"]),
    ] {
        let part = file.part(id, name).unwrap();
        for (name, value) in ["mass", "code", "Werkstoff", "size"].into_iter().zip(values) {
            file.property(part, name, value).unwrap();
        }
    }
    for (id, name) in [("", "Nameless"), ("twin1", "Left"), ("twin2", "Right"), ("twin3", "Right")]
    {
        file.part(id, name).unwrap();
    }
    let text =
        ["twin1", "twin2", "twin3"].iter().fold(file.finish(), |text, id| text.replace(id, "T"));
    Editor::open(text.into()).unwrap()
}

/// The changes that a file makes, or its errors; and its warnings.
pub fn imported(mut editor: Editor, bytes: &[u8]) -> (Vec<String>, Vec<String>) {
    let mut import = Import::read(&editor, bytes);
    let preview = import.rehearse(&editor, English);
    editor.apply(&import.plain_edits()).unwrap();
    assert_eq!(editor.changes(English), preview);
    let errors = import.errors.iter().map(|it| format!("{} {}", it.line().unwrap_or(0), it.code()));
    let outcome = if import.errors.is_empty() { change_lines(preview) } else { errors.collect() };
    (outcome, import.warnings.iter().map(|it| it.text(English)).collect())
}

/// What a table comes to whose cells are separated by `|`.
fn outcome(table: &str) -> Vec<String> {
    imported(editor(), table.replace('|', ";").as_bytes()).0
}

fn of_csv(text: &str) -> Vec<String> {
    imported(editor(), text.as_bytes()).0
}

#[test]
fn what_a_spreadsheet_does_to_untouched_cells_changes_nothing() {
    let table = "Parts of the pump\n\nName|Designation|mass, kg|code|Werkstoff|size|size, unit\n\
                 Axle|A-1|1,23456789|7|Steel|5|mm?\n||\nBush|B-1|2|'=1+1|? bronze|1|m\nRight|T\nRight|T";
    assert_eq!(outcome(table), [""; 0]);
}

#[test]
fn a_difference_that_cannot_be_seen_is_none() {
    let table =
        "Name|Designation|Werkstoff|code\nГаи\u{306}ка\u{a0}М8|И\u{306}\u{a0}1|Ст\u{202f}3|y";
    assert_eq!(outcome(table), ["Й 1 Гайка М8 | code: x → y"]);
}

#[test]
fn a_column_that_happens_to_equal_the_material_is_not_taken_for_it() {
    let mut file = Builder::new();
    let part = file.part("A", "").unwrap();
    ["code", "Werkstoff"].iter().for_each(|name| file.property(part, name, "x").unwrap());
    let editor = Editor::open(file.finish().into()).unwrap();
    assert_eq!(imported(editor, b"Designation,code\nA,y").0, ["A | code: x → y"]);
}

#[test]
fn a_unit_in_capitals_is_the_columns_own() {
    assert_eq!(outcome("DESIGNATION|SIZE, MPA\nЙ 1|3"), ["Й 1 Гайка М8 | size: 2 MPa → 3 MPa"]);
    assert_eq!(outcome("DESIGNATION|LOAD, MPA\nЙ 1|3"), ["1 unknown-unit-in-heading"]);
}

#[test]
fn changed_and_new_cells_become_edits() {
    let table = "Обозначение|Наименование|mass, кг|code|Материал|size|size, единица|Покрытие|Ra (мкм)\n\
                 A-1|Ось|1,2346|008|Ст3|6|мм?|цинк|1,6\nB-1||||||||\nT|Left|3|9\nN-1|Nameless";
    assert_eq!(
        outcome(table),
        [
            "A-1 Axle | Name: Axle → Ось",
            "A-1 Axle | mass: 1234.56789 g → 1.2346 kg",
            "A-1 Axle | code: 007 → 008",
            "A-1 Axle | Werkstoff: Steel → Ст3",
            "A-1 Axle | size: 5 mm³ → 6 mm³",
            "A-1 Axle | Покрытие: ∅ → цинк",
            "A-1 Axle | Ra: ∅ → 1.6 µm",
            "T Left | mass: ∅ → 3 kg",
            "T Left | code: ∅ → 9",
            "Nameless | Designation:  → N-1",
        ]
    );
    assert_eq!(outcome("Part number|mass\nB-1|3"), ["B-1 Bush | mass: 2 kg → 3 kg"]);
}

#[test]
fn parts_of_one_name_are_told_apart_by_their_instances() {
    let view = View::new(
        Table::of_parts(editor().model(), Computed::none(), English.into()).unwrap(),
        &Default::default(),
    );
    let export =
        String::from_utf8(view.export(Format::Csv(English.into()), English).unwrap()).unwrap();
    assert!(export.contains("Name,Designation,Version,Instance,"), "{export}");
    let numbers = |name| {
        let rows = export.lines().filter(|line| line.starts_with(name));
        Vec::from_iter(rows.map(|line| line.split(',').nth(3).unwrap()))
    };
    let ([first, second], [nameless]) = (&numbers("Right")[..], &numbers("Nameless")[..]) else {
        panic!("{export}")
    };

    let headings = "Name|Designation|Instance|mass, g";
    assert_eq!(
        outcome(&format!("{headings}\nRight|T|{first}|5\nRight|T-2|{second}\nPin|P-1|{nameless}")),
        [
            "T Right | mass: ∅ → 5 g",
            "T Right | Designation: T → T-2",
            "Nameless | Name: Nameless → Pin",
            "Nameless | Designation:  → P-1"
        ]
    );
    assert_eq!(
        outcome(&format!("{headings}\nCap|C-1|{first}")),
        ["T Right | Name: Right → Cap", "T Right | Designation: T → C-1"]
    );
    assert_eq!(
        outcome(&format!("{headings}\nAxle|A-1|{first}|5\nAxle|A-1|#1|5")),
        ["2 other-part", "3 other-part"]
    );
}

#[test]
fn every_wrong_row_is_named() {
    let table = "Designation|Name|mass\nA-2|Axle|1\nT|Right|1\n||5\nA-1||1\nA-1||2";
    assert_eq!(
        outcome(table),
        ["2 unknown-part", "3 ambiguous-row", "4 row-without-part", "6 rows-disagree"]
    );
    assert_eq!(outcome("\nDesignation|mass, kgg\nA-1|1"), ["2 unknown-unit-in-heading"]);
    assert_eq!(outcome("Designation|mass|mass, g\nA-1|1|2"), ["1 repeated-heading"]);
    assert_eq!(
        outcome("DESIGNATION|COST, KG|note\nA-1|n/a\nA-1|1.25.5\nA-1|2 t|#1\nB-1|1|#DIV/0!"),
        ["2 not-a-number-here", "3 not-a-number-here", "5 failed-formula"]
    );
    assert_eq!(outcome("A-1|1"), ["0 no-headings"]);
}

#[test]
fn a_row_whose_cells_may_have_moved_is_an_error() {
    assert_eq!(of_csv("Designation,\"mass, g\"\nA-1,0,9"), ["2 extra-fields"]);
    assert_eq!(of_csv("Designation,\"mass, g\",code\nA-1,0,9,\nB-1,3,x,"), ["2 extra-fields"]);
    assert_eq!(of_csv("Designation,,code\nA-1,lost,x"), ["2 no-heading"]);
    assert_eq!(of_csv("Designation,code\nA-1,\"1/2 inch\nB-1,x"), ["2 unclosed-quote"]);
    assert_eq!(of_csv("Designation,code\nA-1,\"1/2\nB-1,\"x\""), ["2 unclosed-quote"]);
    assert_eq!(of_csv("Designation,code\nA-1,1/2\" pipe"), ["A-1 Axle | code: 007 → 1/2\" pipe"]);
}

#[test]
fn a_cell_has_the_type_of_its_column() {
    assert_eq!(
        of_csv("Designation,code,Material\nA-1,\"101,102\",316 L\nB-1,1E5,1.4401"),
        [
            "A-1 Axle | code: 007 → 101,102",
            "A-1 Axle | Werkstoff: Steel → 316 L",
            "B-1 Bush | code: =1+1 → 1E5",
            "B-1 Bush | Werkstoff: Ø bronze → 1.4401"
        ]
    );
    assert_eq!(
        outcome("Designation|thread\nA-1|6g\nB-1|6H"),
        ["A-1 Axle | thread: ∅ → 6g", "B-1 Bush | thread: ∅ → 6H"]
    );
    assert_eq!(outcome("Designation|load\nA-1|6 kN\nB-1|7"), ["3 needs-unit"]);
    assert_eq!(
        outcome("Designation|mass, g\nA-1|5 mm\nB-1|-3"),
        ["2 other-quantity-here", "3 negative-value"]
    );
    assert_eq!(outcome("Name|mass\nLeft|3"), ["2 needs-unit"]);
    assert_eq!(
        outcome("Designation|heat, °C\nA-1|-40…85"),
        ["A-1 Axle | heat: ∅ → -40 °C … 85 °C"]
    );
    assert_eq!(
        outcome("Designation|Revision (A)\nA-1|draft"),
        ["A-1 Axle | Revision (A): ∅ → draft"]
    );
    assert_eq!(outcome("Designation|mass|weight\nA-1|1 kg|2 kg"), ["2 cells-disagree"]);
}

#[test]
fn the_other_numbers_of_a_sheet_say_what_a_comma_is() {
    let mass = |rows: &str, separator: &str| {
        let table = format!("Designation|mass (g)\nB-1|{rows}").replace('|', separator);
        of_csv(&table)[0].replace("B-1 Bush | mass: 2 kg → ", "")
    };
    assert_eq!(mass("\"1,250\"", ","), "1250 g");
    assert_eq!(mass("\"1,250\"\nA-1|\"0,5\"", ","), "1.25 g");
    assert_eq!(mass("1,250", ";"), "1.25 g");
    assert_eq!(mass("1,250\nA-1|0.5", ";"), "1250 g");
    assert_eq!(mass("1.250,5", ";"), "1250.5 g");
    assert_eq!(mass("1.250\nA-1|0,5", ";"), "2 ambiguous-number");
    assert_eq!(mass("1,250", "\t"), "2 ambiguous-number");
}

#[test]
fn a_bill_is_not_taken_for_a_table_of_parts() {
    for (flat, language) in [(false, English), (true, Russian)] {
        let mut options = BillOptions::default();
        options.flat = flat;
        let bill = Table::of_bill(editor().model(), Computed::none(), &options, language).unwrap();
        let bytes = View::new(bill, &Default::default()).export(Format::Xlsx, language).unwrap();
        assert_eq!(imported(editor(), &bytes).0, ["1 table-is-a-bill"]);
    }
    assert_eq!(outcome("Designation|Qty.\nA-1|2"), ["1 table-is-a-bill"]);
    assert_eq!(outcome("Designation|Quantity (property)\nA-1|2"), ["A-1 Axle | Quantity: ∅ → 2"]);
}

#[test]
fn cells_that_differ_and_make_no_edit_are_named() {
    let table =
        "Author;Date\nDesignation;code;Werkstoff;Mass (computed), kg\nA-1;7;;1\nB-1;'=1+1;? bronze";
    let (changes, warnings) = imported(editor(), table.as_bytes());
    let cells = Vec::from_iter(warnings.iter().map(|it| it.rsplit_once(" (").unwrap().1));
    assert_eq!((changes.len(), cells), (0, vec!["1): A1", "1): C3", "2): B3, C4", "1): D3"]));
}
