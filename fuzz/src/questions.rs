//! Asks what the command and the viewer ask. Any answer will do, but a panic or a hang will not.

use std::hint::black_box;

use steplens_base::Language::{English, Russian};
use steplens_check::Settings;
use steplens_model::{
    Model,
    computed::{Computed, Densities},
};
use steplens_report::BillOptions;
use steplens_shape::{Bookmark, Scene, export, measure_all};
use steplens_views::{
    DisplayOptions,
    outline::{Action, Answer, Explorer, Map, MapQuery, Query, SourceRows, View},
    table::Table,
};

const ROWS: usize = 40;

pub fn inspect_and_check(model: &Model) {
    black_box((
        steplens_report::inspect(model, English).ok(),
        steplens_check::report::check(model, &Settings::default(), None, Russian),
    ));
}

pub fn ask_everything(model: &Model) {
    inspect_and_check(model);
    tabulate(model);
    for pair in browse(model).windows(2) {
        black_box((
            steplens_report::item(model, pair[0]).ok(),
            steplens_report::relate(model, pair[0], pair[1]).ok(),
        ));
    }
    let (language, window) = (Russian, 0..ROWS);
    black_box(SourceRows::new(model, 0).page(model, window.clone(), 20, None, language.into()));
    black_box(Map::new(model).query(MapQuery { language, window, action: Action::OpenAll }));
}

fn tabulate(model: &Model) {
    let computed = Computed::new(model, measure_all(model), Densities::default());
    black_box(export::glb(model, &export::Options::default()).ok());
    let mut options = BillOptions::default();
    black_box(Table::of_bill(model, &computed, &options, English).ok());
    (options.flat, options.date, options.serial) =
        (true, Some("2024-03-05".into()), Some("7".into()));
    black_box(steplens_report::bill(model, &computed, &options, Russian).ok());
    black_box(
        Table::of_parts(model, &computed, DisplayOptions { language: Russian, is_in_si: true })
            .ok(),
    );
}

/// Selects rows of each tree, and gives the numbers of their records.
fn browse(model: &Model) -> Vec<u64> {
    let (mut scene, mut next) = (Scene::new(model), Some(Bookmark::default()));
    while let Some(from) = next {
        next = scene.batch(from).and_then(|batch| batch.next);
    }
    let (mut explorer, mut numbers) = (Explorer::new(model), Vec::new());
    explorer.show_findings(steplens_check::run(model, &Settings::default(), None));
    for view in View::OF_MODEL.into_iter().chain([View::Findings, View::Search]) {
        let mut ask =
            |action| explorer.query(Query { display: English.into(), view, window: 0..4, action });
        ask(if view == View::Search { Action::Search("a".into()) } else { Action::Refresh });
        let total = ask(Action::OpenAll).page.total;
        for row in (0..total).step_by(total / ROWS + 1) {
            let Answer { place, detail, .. } = ask(Action::Select(row));
            black_box(place.map(|place| scene.highlight(&place)));
            numbers.extend(detail.and_then(|detail| detail.caption.number));
        }
    }
    numbers
}
