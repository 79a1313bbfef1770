//! Computed sizes, volumes and masses in the trees, the details, the tables and the bill.

use std::rc::Rc;

use serde_json::{Value, to_value};
use steplens_base::{
    LANGUAGES,
    Language::{English, Russian},
};
use steplens_edit::build::{Builder, Placement};
use steplens_model::{
    Address, Model,
    computed::{Computed, Densities, Measuring},
    dictionary::entity,
    entities::product::Definition,
};
use steplens_report::BillOptions;
use steplens_shape::measure_all;
use steplens_test_support::*;
use steplens_views::{
    outline::{self, Action},
    table::{self, Arrangement, Format, Table, import::Import},
};

use crate::support::{Driver, computed_rows};

/// An assembly with a plate of its own. The foot has the leg's shape, and the cover's volume is stated wrongly.
fn stand() -> Builder {
    let mut file = Builder::new();
    let stand = file.part("S", "Stand").unwrap();
    file.block(stand, [0.0, 0.0, -2.0], [100.0, 50.0, 2.0]).unwrap();
    let components: [(_, _, u8, &[_]); 4] = [
        ("Leg", [10.0, 10.0, 80.0], 4, &[("material", "Steel 45")]),
        ("Foot", [80.0, 10.0, 10.0], 1, &[("material", "Steel 20"), ("density", "7.8 g/cm3")]),
        ("Motor", [40.0, 30.0, 20.0], 1, &[("mass", "500 g")]),
        ("Cover", [50.0, 20.0, 1.0], 1, &[("volume", "2 cm3")]),
    ];
    for (name, size, count, properties) in components {
        let part = file.part(name, name).unwrap();
        file.block(part, [0.0; 3], size).unwrap();
        properties.iter().for_each(|&(name, value)| file.property(part, name, value).unwrap());
        for index in 0..count {
            file.place(stand, part, Placement::at([20.0 * f64::from(index), 0.0, 0.0])).unwrap();
        }
    }
    file
}

fn read(file: &Builder) -> Model {
    Model::open(file.finish().into()).unwrap()
}

/// Densities by pattern. The empty one stands for the default.
fn densities(given: &[(&str, &str)]) -> Densities {
    let mut densities = Densities::default();
    for &(pattern, density) in given {
        match pattern {
            "" => densities.set_default(density.parse().ok()),
            _ => densities.set_material(pattern, density.parse().unwrap()),
        }
    }
    densities
}

const STEEL_AND_REST: &[(&str, &str)] = &[("steel*", "8 g/cm3"), ("", "1 g/cm3")];

fn measured(model: &Model, given: &[(&str, &str)]) -> Computed {
    Computed::new(model, measure_all(model), densities(given))
}

fn bill(model: &Model, computed: &Computed, flat: bool) -> Value {
    let mut options = BillOptions::default();
    options.flat = flat;
    to_value(steplens_report::bill(model, computed, &options, English).unwrap()).unwrap()
}

fn part(model: &Model, name: &str) -> Address {
    let is_named = |part: &Definition| part.product().is_some_and(|it| it.name() == name);
    model.all().find(is_named).unwrap().address()
}

fn driver(model: &Model, computed: Computed) -> Driver<'_> {
    let mut driver = Driver::new(model);
    driver.explorer.show_computed(Rc::new(computed));
    driver
}

fn texts(table: &Table, key: &str) -> Vec<String> {
    let column = &table.columns[table.find(key).unwrap()];
    let text = |row| column.cell(row).map(|cell| cell.text.clone()).unwrap_or_default();
    (0..table.rows.len()).map(text).collect()
}

#[track_caller]
fn assert_has(lines: &[String], wanted: &[&str]) {
    for wanted in wanted {
        assert!(lines.iter().any(|line| line.starts_with(wanted)), "{wanted} in {lines:#?}");
    }
}

#[test]
fn a_mass_is_the_stated_one_or_else_density_times_volume() {
    let model = read(&stand());
    assert_json!(bill(&model, &measured(&model, STEEL_AND_REST), false), {
        "mass": 0.8304, "mass_basis": "assumed", "without_mass": [],
        "rows": [
            { "name": "Stand", "mass": 0.8304, "mass_source": "rolled_up", "mass_basis": "assumed",
              "computed": { "size": [100, 82, 50], "volume": 75000 } },
            { "name": "Leg", "mass": 0.064, "total_mass": 0.256, "mass_source": "estimated", "mass_basis": "assumed",
              "computed": { "density": 8000, "density_source": "material", "density_pattern": "steel*" } },
            { "name": "Foot", "mass": 0.0624, "mass_source": "estimated", "mass_basis": "computed",
              "computed": { "density": 7800, "density_source": "stated" } },
            { "name": "Motor", "mass": 0.5, "mass_source": "stated", "mass_basis": "stated",
              "computed": { "volume": 24000, "density": null, "mass": null, "disagreements": [] } },
            { "name": "Cover", "mass": 0.002, "stated_volume": 2000,
              "computed": { "volume": 1000, "density_source": "default", "disagreements": ["volume"] } },
            { "name": "Stand", "own_solids": true, "level": 1, "mass": 0.01, "computed": { "volume": 10000 } },
        ],
    });
}

#[test]
fn a_sum_says_what_it_lacks_and_what_it_rests_on() {
    let model = read(&stand());
    let computed = measured(&model, &[]);
    assert_json!(bill(&model, &computed, false)["rows"][0], { "mass": 0.5624, "mass_source": "partial", "mass_basis": "computed" });
    let table = Table::of_bill(&model, &computed, &BillOptions::default(), English).unwrap();
    assert_eq!(texts(&table, "mass"), ["≳ 0.5624", "", "≈ 0.0624", "0.5", "", ""]);
    assert_has(
        &table.notes,
        &[
            "Total mass: ≈ 0.5624 kg",
            "It leaves out the parts that have no mass (3): Leg, Cover, Stand: own solids.",
        ],
    );
}

#[test]
fn own_solids_count_as_often_as_their_assembly_is_used() {
    let mut file = Builder::new();
    let [top, frame, pin] = ["Top", "Frame", "Pin"].map(|name| file.part(name, name).unwrap());
    file.block(frame, [0.0; 3], [10.0, 10.0, 20.0]).unwrap();
    file.block(pin, [0.0; 3], [10.0; 3]).unwrap();
    for (assembly, component) in [(top, frame), (top, frame), (top, frame), (frame, pin)] {
        file.place(assembly, component, Placement::at([0.0; 3])).unwrap();
    }
    let model = read(&file);
    let computed = measured(&model, &[("", "1 g/cm3")]);
    assert_json!(bill(&model, &computed, true), { "mass": 0.009, "rows": [
        { "name": "Pin", "quantity": 3, "total_mass": 0.003 },
        { "name": "Frame", "own_solids": true, "quantity": 3, "total_mass": 0.006 },
    ] });
    assert_json!(bill(&model, &computed, false)["rows"][0], { "name": "Top", "mass": 0.009 });
}

#[test]
fn the_more_exact_material_wins_in_any_order() {
    let model = read(&stand());
    let patterns = [("STEEL 45", "3 g/cm3"), ("*", "1 g/cm3"), ("steel*", "2 g/cm3")];
    for (skipped, density) in [(0, 3000), (1, 2000)] {
        let rows = bill(&model, &measured(&model, &patterns[skipped..]), false)["rows"].take();
        assert_json!(rows[1]["computed"], { "density": density });
        // A part without a material matches no pattern.
        assert_json!(rows[4]["computed"], { "density": null });
    }
}

#[test]
fn a_stated_figure_is_contradicted_only_beyond_its_rounding_and_a_zero_is_none() {
    for (mass, kilograms, disagreements) in [
        ("0.0078 kg", 0.0078, 0),
        ("0.008 kg", 0.008, 0),
        ("7.9 g", 0.0079, 0),
        ("8 g", 0.008, 0),
        ("8.1 g", 0.0081, 1),
        ("0.01 kg", 0.01, 1),
        ("0.009 kg", 0.009, 1),
        ("0 kg", 0.00784, 0),
    ] {
        let mut file = Builder::new();
        let cube = file.part("C", "Cube").unwrap();
        file.block(cube, [0.0; 3], [10.0; 3]).unwrap();
        for (name, value) in [("mass", mass), ("density", "7.84 g/cm3"), ("volume", "0 mm3")] {
            file.property(cube, name, value).unwrap();
        }
        let model = read(&file);
        let row = bill(&model, &measured(&model, &[]), true)["rows"][0].take();
        assert_json!(row, { "mass": kilograms });
        assert_eq!(
            row["computed"]["disagreements"].as_array().unwrap().len(),
            disagreements,
            "{mass}"
        );
    }
}

#[test]
fn a_sum_over_variants_says_so_until_a_filter_has_chosen() {
    let model = Model::open(sample("effectivities.stp")).unwrap();
    let caveats = |date: &str, serial: &str, lot: &str| {
        let mut options = BillOptions::default();
        [options.date, options.serial, options.lot] = [date, serial, lot].map(|it| Some(it.into()));
        let mut bill = steplens_report::bill(&model, Computed::none(), &options, English).unwrap();
        bill.rows.remove(0).computed.caveats
    };
    assert_eq!(caveats("", "", ""), ["mixed-variants"]);
    assert_eq!(caveats("2025-08-01", "120", "EX-7"), [""; 0]);
}

#[test]
fn the_tree_has_a_row_for_each_figure_that_the_file_lacks() {
    let model = read(&stand());
    let mut rows = computed_rows(&model, &measured(&model, &[]), outline::View::Properties);
    rows.retain(|row| ["Size", "Volume", "Mass"].iter().any(|label| row.starts_with(label)));
    assert_eq!(
        rows,
        [
            "Size: ≈ 100 × 82 × 50 mm",
            "Volume: ≈ 75 cm³",
            "Mass: ≳ 0.5624 kg",
            "Size: ≈ 80 × 10 × 10 mm",
            "Volume: ≈ 8 cm³",
            "Size: ≈ 80 × 10 × 10 mm",
            "Volume: ≈ 8 cm³",
            "Mass: ≈ 62.4 g",
            "Size: ≈ 40 × 30 × 20 mm",
            "Volume: ≈ 24 cm³",
            "Size: ≈ 50 × 20 × 1 mm",
            "Volume: 2 cm³ ⚠ The file states a volume of 2 cm³, and the shape has 1 cm³.",
        ]
    );
}

#[test]
fn the_details_say_where_each_figure_comes_from() {
    let model = read(&stand());
    let mut driver = driver(&model, measured(&model, &STEEL_AND_REST[..1]));
    let mut facts = |name| driver.facts(Action::Go(part(&model, name).into()));
    assert_has(
        &facts("Leg"),
        &[
            "Size: ≈ 80 × 10 × 10 mm · computed",
            "Density: ≈ 8 g/cm³ · assumed for “steel*”",
            "Mass: ≈ 64 g · assumed density × volume",
            "Foot: #",
        ],
    );
    assert_has(&facts("Foot"), &["Density: 7.8 g/cm³ · from the file", "Leg: #"]);
    assert_has(
        &facts("Cover"),
        &["Volume: 2 cm³ · from the file; computed: ≈ 1 cm³", "Mass: not known · no density"],
    );
    assert_has(
        &facts("Stand"),
        &["Own solids: ≈ 10 cm³", "Mass: ≳ 0.8184 kg · incomplete sum, with assumed"],
    );
}

#[test]
fn a_solid_shows_its_figures_or_why_it_has_none() {
    let mut file = Builder::new();
    let part = file.part("B", "Block").unwrap();
    file.block(part, [0.0; 3], [30.0, 20.0, 10.0]).unwrap();
    let details = |text: String, entity| {
        let model = Model::open(text.into()).unwrap();
        let item = model.all_of(entity).next().unwrap().address();
        driver(&model, measured(&model, &[])).facts(Action::Go(item.into()))
    };
    let solid = entity!(manifold_solid_brep);
    assert_has(
        &details(file.finish(), solid),
        &["Volume: ≈ 6 cm³", "Area: ≈ 22 cm²", "Centroid: (15, 10, 5) mm"],
    );

    let damaged = file.finish().replacen("=PLANE(", "=NO_SUCH_SURFACE(", 1);
    assert_has(
        &details(damaged.clone(), solid),
        &[
            "Volume: not known · some faces could not be measured",
            "Face: its surface cannot be read #",
        ],
    );
    assert_has(
        &details(damaged.clone(), entity!(face)),
        &["Not measured: its surface cannot be read"],
    );
    assert_has(
        &details(damaged, entity!(product_definition)),
        &["Volume: not known · a solid has no volume"],
    );
}

#[test]
fn while_shapes_are_measured_there_is_no_total() {
    let model = read(&stand());
    let pending = Computed::new(&model, Measuring::UnderWay, densities(STEEL_AND_REST));
    let table = Table::of_bill(&model, &pending, &BillOptions::default(), English).unwrap();
    assert_eq!(texts(&table, "mass"), ["", "", "", "0.5", "≈ 0.002"]);
    assert_eq!(texts(&table, "notes")[1], "measuring…");
    assert!(matches!(&table.notes[..], [note] if note.contains("being measured")));
    let rows = computed_rows(&model, &pending, outline::View::Properties);
    assert_eq!(rows[1..4], ["Size: measuring…", "Volume: measuring…", "Mass: measuring…"]);
}

#[test]
fn figures_that_arrive_keep_what_is_open_and_selected() {
    let model = read(&stand());
    let mut driver =
        driver(&model, Computed::new(&model, Measuring::UnderWay, Densities::default()));
    driver.act(Action::Go(part(&model, "Leg").into()));
    driver.act(Action::Expand);
    driver.act(Action::Step(2));
    let before = driver.act(Action::Refresh);

    driver.explorer.show_computed(Rc::new(measured(&model, STEEL_AND_REST)));
    let after = driver.act(Action::Refresh);
    let row = &after.page.rows[after.page.cursor.unwrap() - after.page.start].caption;
    assert_eq!([&row.label, &row.value], ["Volume", "≈ 8 cm³"]);
    // The leg has gained a row for its mass.
    assert_eq!((after.place, after.page.total), (before.place, before.page.total + 1));
    assert!(after.summary.unwrap().properties > 5);
}

#[test]
fn computed_columns_come_last_and_make_no_gaps() {
    let model = read(&stand());
    let table = |computed: &Computed| Table::of_parts(&model, computed, English.into()).unwrap();
    let (stated, whole) = (table(Computed::none()), table(&measured(&model, STEEL_AND_REST)));
    assert_eq!(whole.columns[..stated.columns.len()], stated.columns);
    assert!(whole.columns[stated.columns.len()..].iter().all(|it| it.key.starts_with("computed:")));
    assert_eq!(texts(&whole, "mass"), ["", "", "", "500 g", ""]);
    assert_eq!(
        texts(&whole, "computed:mass"),
        ["≈ 0.8304 kg", "≈ 0.064 kg", "≈ 0.0624 kg", "", "≈ 0.002 kg"]
    );
    assert_eq!(texts(&whole, "same-shape"), ["", "Foot", "Leg", "", ""]);

    let gaps = |columns: &[&str]| {
        let columns = Some(columns.iter().map(|&it| it.to_owned()).collect());
        table::View::new(
            whole.clone(),
            &Arrangement { columns, only_gaps: true, ..Default::default() },
        )
        .rows
    };
    assert_eq!(gaps(&["designation", "computed:mass"]), [0; 0]);
    assert_eq!(gaps(&["computed:mass"]), [3]);
}

#[test]
fn an_exported_table_has_numbers_and_comes_back_without_an_edit() {
    let mut file = stand();
    let odd = file.part("O", "Odd").unwrap();
    file.property(odd, "Volume (computed)", "by hand").unwrap();
    let (model, editor) = (read(&file), steplens_edit::Editor::open(file.finish().into()).unwrap());
    for language in LANGUAGES {
        let table = Table::of_parts(&model, &measured(&model, STEEL_AND_REST), language.into());
        let view = table::View::new(table.unwrap(), &Arrangement::default());
        let bytes = view.export(Format::Csv(English.into()), language).unwrap();
        let records =
            csv::ReaderBuilder::new().has_headers(false).from_reader(&bytes[..]).into_records();
        let records = Vec::from_iter(records.map(Result::unwrap));
        let heading = if language == Russian {
            "Габариты (расчёт): ширина, мм"
        } else {
            "Size (computed): width, mm"
        };
        let width = records[0].iter().position(|it| it == heading).unwrap();
        assert_eq!(&records[1][width], "82");

        let import = Import::read(&editor, &bytes);
        assert_eq!((import.edits, import.errors), (Vec::new(), Vec::new()));
    }
    assert_eq!(Import::read(&editor, b"Name,Cost (computed)\nOdd,12").edits.len(), 1);
}

#[test]
fn a_density_is_found_by_the_grade_and_then_by_its_description() {
    let shackle = String::from_utf8(sample("shackle.stp")).unwrap().replace("'density", "'other");
    let model = Model::open(shackle.into()).unwrap();
    let pattern = |given: &[(&str, &str)]| {
        bill(&model, &measured(&model, given), true)["rows"][0]["computed"]["density_pattern"]
            .take()
    };
    let [by_description, by_grade] = [("Stainless steel 316", "8 g/cm3"), ("1.44*", "7.9 g/cm3")];
    assert_eq!(pattern(&[by_description]), "Stainless steel 316");
    assert_eq!(pattern(&[by_grade, by_description]), "1.44*");
}
