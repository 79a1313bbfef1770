//! Search, the rows of the source, and places.

use steplens_base::Language::{English, Russian};
use steplens_model::{Model, Place};
use steplens_test_support::*;
use steplens_views::outline::{Action, Neighbours, SourcePage, SourceRow, SourceRows, Style, View};

use crate::support::{Driver, assert_source_windows_agree};

fn search(driver: &mut Driver, text: &str) -> Vec<String> {
    driver.view = View::Search;
    let rows = driver.act(Action::Search(text.into())).page.rows;
    rows.into_iter().map(|row| row.caption.label).collect()
}

#[test]
fn search_groups_what_it_finds_and_selects_the_first() {
    let model = Model::open(sample("hatch.stp")).unwrap();
    let mut driver = Driver::new(&model);
    assert_eq!(search(&mut driver, "m8x35 БОЛТ")[..3], ["Products", "Болт М8×35", "Other text"]);
    assert_eq!(driver.act(Action::Refresh).detail.unwrap().caption.label, "Болт М8×35");
    assert_eq!(search(&mut driver, "1,729 kg"), ["Properties and values", "Масса"]);
    assert_eq!(
        search(&mut driver, "dependent_shape")[..2],
        ["Entity types", "context dependent shape representation"]
    );
    assert_eq!(search(&mut driver, " #1")[0], "By number");
    for nothing in ["болт фланец", "#99999999", "#"] {
        assert_eq!(search(&mut driver, nothing), [""; 0], "{nothing}");
    }

    driver.language = Russian;
    assert_eq!(search(&mut driver, "1.729 КГ"), ["Свойства и значения", "Масса"]);
}

#[test]
fn search_reads_escapes_nested_strings_and_unknown_entities() {
    let model =
        open(r"#1=WIDGET((('x','\X2\04120410041B\X0\')));#2=WIDGET((LABEL('Ось')));#3=WIDGET('вал");
    let mut driver = Driver::new(&model);
    for (text, number) in [("вал", 1), ("ОСЬ", 2)] {
        search(&mut driver, text);
        assert_eq!(
            driver.act(Action::Refresh).place,
            Some(steplens_model::Address::from(number).into())
        );
    }
}

#[test]
fn a_place_names_one_occurrence_of_a_shared_subassembly() {
    let parts =
        [part(10, "car"), part(20, "front"), part(30, "rear"), part(40, "wheel"), part(50, "tyre")];
    let usages = [
        usage(100, 10, 20),
        usage(110, 10, 30),
        usage(120, 20, 40),
        usage(130, 30, 40),
        usage(140, 40, 50),
    ];
    let model = open(&(parts.concat() + &usages.concat()));
    let go = |text: &str| {
        let mut driver = Driver::new(&model);
        let cursor = driver.act(Action::Go(Place::parse(text).unwrap())).page.cursor.unwrap();
        driver.act(Action::Select(cursor)).place.unwrap().to_string()
    };
    assert_eq!(go("110/130/140"), "#110/#130/#140");
    assert_eq!(go("140"), "#100/#120/#140");
    assert_eq!(go("100/130/140"), "#100/#120/#140", "a path that the model lacks is dropped");
}

fn whole_source(model: &Model, selected: Option<u64>) -> SourcePage {
    SourceRows::new(model, 0).page(model, 0..1 << 20, 20, selected.map(Into::into), English.into())
}

fn text_of(row: &SourceRow, with_names: bool) -> String {
    let piece = |span: &steplens_views::outline::Span| match span.style {
        Style::Hint if with_names => format!("{}:", span.text),
        Style::Hint => String::new(),
        _ => span.text.clone(),
    };
    row.spans.iter().map(piece).collect()
}

#[test]
fn the_source_is_the_text_of_the_file_line_for_line() {
    for name in ["hatch.stp", "faulty-export.stp"] {
        let text = String::from_utf8(sample(name)).unwrap();
        for end in ["\n", "\r\n", "\r"] {
            let model = Model::open(text.replace('\n', end).into_bytes()).unwrap();
            let rows = whole_source(&model, None).rows;
            let joined: String = rows
                .iter()
                .map(|row| {
                    if row.line.is_some() { "\n" } else { "" }.to_owned() + &text_of(row, false)
                })
                .collect();
            assert_eq!(joined.trim(), text.trim(), "{name}");
            assert_eq!(rows.last().unwrap().line, Some(text.lines().count()));
            assert_source_windows_agree(&model, name);
        }
    }
}

#[test]
fn the_source_names_attributes_across_lines_and_in_complex_records() {
    let text = file(
        "#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));\n\
         #2=MEASURE_REPRESENTATION_ITEM('a,\n(b', /* c, */ LENGTH_MEASURE(1.),\n#9);\n#3=WIDGET(1);",
    );
    let page = whole_source(&Model::open(text.into()).unwrap(), Some(2));
    let rows: Vec<String> = page.rows[page.selected.start - 1..=page.selected.end]
        .iter()
        .map(|row| text_of(row, true))
        .collect();
    assert_eq!(
        rows,
        [
            "#1=(LENGTH_UNIT()NAMED_UNIT(dimensions:*)SI_UNIT(prefix:.MILLI.,name:.METRE.));",
            "#2=MEASURE_REPRESENTATION_ITEM(name:'a,",
            "(b', /* c, */ value_component:LENGTH_MEASURE(1.),",
            "unit_component:#9);",
            "#3=WIDGET(1);",
        ]
    );
    assert_eq!(page.rows[page.selected.end - 1].spans[1].style, Style::Dangling);
    let Neighbours { first, page_up, previous, next, page_down, last } = page.neighbours;
    assert_eq!(
        [first, page_up, previous, next, page_down, last].map(|it| it.unwrap().number),
        [1, 1, 1, 3, 3, 3]
    );
}

#[test]
fn a_long_line_is_cut_between_records_and_never_within_a_letter() {
    let records: String =
        (1..=100).map(|n| format!("#{n}=PRODUCT('{}','','',());", "я".repeat(n * 3))).collect();
    let rows = whole_source(&open(&records), None).rows;
    assert!(rows.iter().all(|row| text_of(row, false).len() <= 400));
    assert!(rows.iter().map(|row| text_of(row, false)).collect::<String>().contains(&records));
}
