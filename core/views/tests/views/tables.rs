//! The table of parts: its columns, its order, its filters and its gaps.

use steplens_base::Language::{self, English, Russian};
use steplens_model::{Model, computed::Computed};
use steplens_test_support::*;
use steplens_views::{
    DisplayOptions,
    table::{Arrangement, Sort, Table, View},
};

/// #20 g, #21 kg.
const MASS_UNITS: &str = "#20=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT($,.GRAM.));
    #21=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.KILO.,.GRAM.));";

/// Parts with properties. A value such as `250. g` is a measure, and any other is text.
pub fn parts(parts: &[(&str, &[(&str, &str)])]) -> Model {
    let mut data = MASS_UNITS.to_owned();
    for ((name, properties), n) in parts.iter().zip((100..).step_by(100)) {
        data += &part(n, name);
        for ((name, value), at) in properties.iter().zip((n + 10..).step_by(4)) {
            let measure = |number, unit| {
                format!("MEASURE_REPRESENTATION_ITEM('',NUMERIC_MEASURE({number}),#{unit})")
            };
            let item = match value.split_once(' ') {
                Some((number, "mm")) => measure(number, 1),
                Some((number, "g")) => measure(number, 20),
                Some((number, "kg")) => measure(number, 21),
                _ => format!("DESCRIPTIVE_REPRESENTATION_ITEM('','{value}')"),
            };
            data += &property(at, name, n, &format!("#{}", at + 3));
            data += &format!("#{}={item};", at + 3);
        }
    }
    open(&data)
}

pub fn view(model: &Model, language: Language, arrangement: &Arrangement) -> View {
    View::new(Table::of_parts(model, Computed::none(), language.into()).unwrap(), arrangement)
}

pub fn with_columns(columns: &[&str]) -> Arrangement {
    let columns = Some(columns.iter().map(|name| name.to_string()).collect());
    Arrangement { columns, ..Arrangement::default() }
}

fn texts<'a>(view: &'a View, name: &str) -> Vec<&'a str> {
    let column = &view.table.columns[view.table.find(name).unwrap()];
    view.rows.iter().map(|&row| column.cell(row).map_or("—", |cell| &cell.text)).collect()
}

fn keys(view: &View) -> Vec<&str> {
    view.shown().map(|column| column.key.as_str()).collect()
}

fn sorted(model: &Model, column: &str, is_descending: bool) -> String {
    let sort = Some(Sort { column: column.into(), is_descending });
    texts(&view(model, English, &Arrangement { sort, ..Default::default() }), column).join("|")
}

fn fasteners() -> Model {
    parts(&[
        ("Болт М10", &[("finish", "zinc"), ("mass", "1. kg"), ("pitch", "0.3")]),
        ("болт М8", &[("Mass", "250. g"), ("finish", " "), ("pitch", "0,25")]),
        ("Ёрш", &[("supplier", "Tula")]),
        ("Шайба", &[("mass", "900. g")]),
    ])
}

#[test]
fn the_most_filled_columns_come_first_and_blank_text_is_a_gap() {
    let view = view(&fasteners(), English, &Arrangement::default());
    let keys = keys(&view);
    assert_eq!(keys, ["name", "designation", "version", "mass", "pitch", "finish", "supplier"]);
    assert_eq!(Vec::from_iter(view.shown().map(|it| it.filled())), [4, 4, 4, 3, 2, 1, 1]);
    assert_eq!(texts(&view, "FINISH"), ["zinc", "—", "—", "—"]);
}

#[test]
fn measures_sort_by_size_and_text_naturally_with_gaps_last() {
    let model = fasteners();
    assert_eq!(sorted(&model, "mass", false), "250 g|900 g|1 kg|—");
    assert_eq!(sorted(&model, "mass", true), "1 kg|900 g|250 g|—");
    assert_eq!(sorted(&model, "name", false), "болт М8|Болт М10|Ёрш|Шайба");
    assert_eq!(sorted(&model, "pitch", false), "0,25|0.3|—|—");
}

#[test]
fn the_filter_and_the_gaps_go_by_the_shown_columns() {
    let model = fasteners();
    let names = |columns, filter: &str, only_gaps| {
        let arrangement = Arrangement { filter: filter.into(), only_gaps, ..with_columns(columns) };
        texts(&view(&model, English, &arrangement), "name").join("|")
    };
    assert_eq!(names(&["finish"], "БОЛТ", false), "Болт М10|болт М8");
    assert_eq!(names(&["finish"], "ZINC болт", false), "Болт М10");
    assert_eq!(names(&["mass"], "zinc", false), "");
    assert_eq!(names(&["mass"], "", true), "Ёрш");
    assert_eq!(names(&["mass", "finish"], "болт", true), "болт М8");
}

#[test]
fn named_values_get_a_column_each_and_the_material_is_recognised() {
    let model = Model::open(sample("shackle.stp")).unwrap();
    let table = Table::of_parts(
        &model,
        Computed::none(),
        DisplayOptions { language: English, is_in_si: true },
    )
    .unwrap();
    let view = View::new(table, &Arrangement::default());
    assert_eq!(texts(&view, "service temperature: lower limit"), ["233.15 K"]);
    assert_eq!(texts(&view, "working load limit: marking"), ["WLL 0.9 t"]);
    assert_eq!(texts(&view, "material"), ["1.4401"]);
    assert_eq!(texts(&view, "material name"), ["1.4401 (Stainless steel 316)"]);

    let plain = parts(&[("P", &[("material name", "C45")])]);
    let table = Table::of_parts(&plain, Computed::none(), English.into()).unwrap();
    assert_eq!(table.find("material"), table.find("material name"));
}

#[test]
fn a_property_named_like_a_field_keeps_its_own_column_and_repeats_are_joined() {
    let model = parts(&[("P", &[("Name", "other"), ("tag", "a"), ("tag", "a"), ("tag", "b")])]);
    for language in [English, Russian] {
        let view = view(&model, language, &Arrangement::default());
        assert_eq!(keys(&view), ["name", "designation", "version", "property:name", "tag"]);
        assert_eq!([texts(&view, "property:name"), texts(&view, "tag")], [["other"], ["a; b"]]);
        let heading = &view.shown().nth(3).unwrap().heading;
        assert_eq!(heading, if language == English { "Name (property)" } else { "Name" });
    }
}

#[test]
fn shared_and_cyclic_parts_have_one_row_in_the_order_of_the_tree() {
    let parts = [part(100, "leaf"), part(200, "top"), part(300, "middle")].concat();
    let usages = [(400, 200, 300), (410, 300, 100), (420, 200, 100), (430, 100, 300)];
    let model = open(&(parts + &usages.map(|(n, a, b)| usage(n, a, b)).concat()));
    assert_eq!(
        texts(&view(&model, English, &with_columns(&[])), "name"),
        ["top", "middle", "leaf"]
    );
}

#[test]
fn parts_that_share_no_property_make_a_table_that_is_mostly_gaps() {
    let each = |n: u64| part(n, "P") + &property(n + 4, &format!("p{n}"), n, "#10");
    let model = open(&(10..20_010).map(|n| each(n * 10)).collect::<String>());
    let all = view(&model, English, &Arrangement { only_gaps: true, ..Default::default() });
    assert_eq!((all.table.columns.len(), all.shown().count()), (20_004, 1_000));
    assert_eq!(all.rows.len(), 20_000);
    assert_eq!(keys(&view(&model, English, &with_columns(&["p200000"]))), ["name", "p200000"]);
}
