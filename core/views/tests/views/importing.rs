//! A table of parts that comes back from a spreadsheet.

use steplens_base::Language::English;
use steplens_edit::{Editor, build::Builder};
use steplens_model::computed::Computed;
use steplens_views::table::{Format, ImportedCell, Table, View, import};

use crate::edits::change_lines;

fn editor() -> Editor {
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

/// The changes that a table makes, or its errors. Its cells are separated by `|`.
fn outcome(table: &str) -> Vec<String> {
    let mut editor = editor();
    let rows =
        table.lines().map(|line| line.split('|').map(|it| ImportedCell::Text(it.into())).collect());
    let outcomes = import::edits(editor.model(), &Vec::from_iter((1..).zip(rows)));
    let errors = outcomes.iter().filter_map(|it| it.as_ref().err());
    let errors =
        Vec::from_iter(errors.map(|it| format!("{} {}", it.line().unwrap_or(0), it.code())));
    editor.apply(&Vec::from_iter(outcomes.into_iter().flatten().map(|(_, edit)| edit))).unwrap();
    if errors.is_empty() { change_lines(editor.changes(English)) } else { errors }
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
fn a_unit_in_capitals_is_the_columns_own() {
    assert_eq!(outcome("DESIGNATION|SIZE, MPA\nЙ 1|3"), ["Й 1 Гайка М8 | size: 2 MPa → 3 MPa"]);
    assert_eq!(outcome("DESIGNATION|LOAD, MPA\nЙ 1|3"), ["1 unknown-unit"]);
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
        outcome(&format!("{headings}\nAxle|A-1|{first}|5\nAxle|A-1|#1|5")),
        ["2 other-part", "3 other-part"]
    );
}

#[test]
fn every_wrong_row_is_named() {
    let table = "Designation|Name|mass\nA-2|Axle|1\nT|Right|1\n||5\nA-1||1\nA-1||2";
    assert_eq!(
        outcome(table),
        ["2 unknown-part", "3 ambiguous-part", "4 row-without-part", "6 rows-disagree"]
    );
    assert_eq!(outcome("\nDesignation|mass, kgg\nA-1|1"), ["2 unknown-unit"]);
    assert_eq!(outcome("Designation|mass|mass, g\nA-1|1|2"), ["1 repeated-heading"]);
    assert_eq!(
        outcome("DESIGNATION|COST, KG|note\nA-1|n/a\nA-1|1.250,5\nA-1|2 t|#1\nB-1|1|#DIV/0!"),
        ["2 not-a-number-here", "3 not-a-number-here", "5 failed-formula"]
    );
    assert_eq!(outcome("A-1|1"), ["0 no-headings"]);
}
