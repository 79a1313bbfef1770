//! The trees, the details, the table, `diff` and the scene agree on what a part is made of and on its facts.

use steplens_base::Language::{English, Russian};
use steplens_model::{Address, Model, computed::Computed, facts::FACTS};
use steplens_shape::{Bookmark, Scene};
use steplens_test_support::*;
use steplens_views::{
    outline::{Action, View},
    table::Table,
};

use crate::{
    edits::change_lines,
    support::{Driver, rows},
};

/// A solid #n with one face, which has one edge of this length.
fn solid(n: u64, length: u32) -> String {
    let [shell, face, bound, edge_loop, start, end] = [1, 2, 3, 4, 5, 6].map(|step| n + step);
    format!(
        "#{n}=FACETED_BREP('',#{shell}); #{shell}=CLOSED_SHELL('',(#{face})); #{face}=FACE('',(#{bound}));
         #{bound}=FACE_BOUND('',#{edge_loop},.T.); #{edge_loop}=POLY_LOOP('',(#10,#{start},#{end}));
         #{start}=CARTESIAN_POINT('',({length}.,0.,0.)); #{end}=CARTESIAN_POINT('',(0.,1.,0.));"
    )
}

/// The shape of `A` is related to that of `B`, and to a saved view. Each of the three has one solid.
fn related_shapes([a, b, view]: [u32; 3]) -> Model {
    let data = [
        &shaped_part(100, "A", "#11", "#1"),
        &shape(110, "#120", "#1"),
        &solid(120, a),
        &shaped_part(200, "B", "#220", "#1"),
        &solid(220, b),
        "#300=(DRAUGHTING_MODEL()REPRESENTATION('',(#320),#105)SHAPE_REPRESENTATION());",
        &solid(320, view),
        "#400=SHAPE_REPRESENTATION_RELATIONSHIP('','',#104,#110);
         #401=SHAPE_REPRESENTATION_RELATIONSHIP('','',#104,#204);
         #402=SHAPE_REPRESENTATION_RELATIONSHIP('','',#104,#300);",
    ];
    open(&data.concat())
}

#[test]
fn the_tree_counts_only_a_part_s_own_solids() {
    let mut shapes = rows(&related_shapes([10, 20, 30]), View::Properties);
    shapes.retain(|row| row.starts_with("Shape"));
    assert_eq!(shapes, ["Shape: 1 solid, 1 face"; 2]);
}

#[test]
fn the_scene_draws_only_a_part_s_own_solids() {
    let model = related_shapes([10, 20, 30]);
    let bodies = Scene::new(&model).batch(Bookmark::default()).unwrap().bodies;
    let drawn = bodies.iter().map(|body| (body.layout.item.number, body.layout.copies.len()));
    assert_eq!(Vec::from_iter(drawn), [(120, 1), (220, 1)]);
}

#[test]
fn diff_gives_a_changed_solid_to_its_own_part_and_loses_none() {
    let subjects = |lengths| {
        let changes =
            steplens_edit::diff(&related_shapes([10, 20, 30]), &related_shapes(lengths), English);
        Vec::from_iter(
            change_lines(changes).iter().map(|line| line.split(':').next().unwrap().to_owned()),
        )
    };
    assert_eq!(subjects([11, 20, 30]), ["A | Geometry", "A | Size (computed)"]);
    assert_eq!(subjects([10, 21, 30]), ["B | Geometry", "B | Size (computed)"]);
    // A saved view belongs to no part, so its change has no subject.
    assert_eq!(subjects([10, 20, 31]), [" | Geometry"]);
}

#[test]
fn a_fact_has_the_same_label_and_value_in_the_details_and_in_the_table() {
    let model = Model::open(sample("shackle.stp")).unwrap();
    for language in [English, Russian] {
        let mut driver = Driver::new(&model);
        driver.language = language;
        let details = driver.facts(Action::Go(Address { file: 0, number: 8 }.into()));
        let table = Table::of_parts(&model, Computed::none(), language.into()).unwrap();
        let in_both =
            FACTS.iter().filter(|fact| fact.in_details.is_some() && fact.column.is_some());
        let cells = in_both.map(|fact| {
            let column = &table.columns[table.find(fact.key).unwrap()];
            format!("{}: {}", fact.label().text(language), column.cell(0).unwrap().text)
        });
        let cells = Vec::from_iter(cells);
        assert_eq!(cells.len(), 5);
        for cell in cells {
            assert!(details.iter().any(|fact| fact.starts_with(&cell)), "{cell} in {details:?}");
        }
    }
}
