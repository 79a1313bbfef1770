//! The lazy trees and the detail pane, as the viewer drives them.

use steplens_base::{
    Language::{English, Russian},
    Localize,
};
use steplens_model::Model;
use steplens_test_support::*;
use steplens_views::outline::{Action, Content, Style, View};

use crate::support::{Driver, text};

#[test]
fn the_arrow_keys_walk_open_and_close() {
    let model = Model::open(sample("shackle.stp")).unwrap();
    let mut driver = Driver::new(&model);
    assert_eq!(driver.lands_on(Action::Step(1)), "Bow shackle");
    assert_eq!(driver.lands_on(Action::Expand), "Properties");
    assert_eq!(driver.lands_on(Action::Step(4)), "working load limit");
    let closed = driver.act(Action::Scroll).page.total;
    assert_eq!(driver.act(Action::Expand).page.total, closed + 2);
    assert_eq!(driver.lands_on(Action::Expand), "as rated");
    assert_eq!(driver.lands_on(Action::Collapse), "working load limit");
    assert_eq!(driver.act(Action::Collapse).page.total, closed);
    assert_eq!(driver.lands_on(Action::Step(i32::MAX)), "Property types");
    assert_eq!(driver.lands_on(Action::Step(i32::MIN)), "Bow shackle");
}

#[test]
fn folding_the_selection_away_selects_what_hides_it() {
    let model = Model::open(sample("shackle.stp")).unwrap();
    let mut driver = Driver::new(&model);
    driver.act(Action::Follow(30.into()));
    assert_eq!(driver.act(Action::Toggle(0)).detail.unwrap().caption.label, "Bow shackle");
}

#[test]
fn one_selection_drives_every_view_and_back_undoes_a_jump() {
    let model = Model::open(sample("faulty-export.stp")).unwrap();
    let mut driver = Driver::new(&model);
    assert_eq!(driver.lands_on(Action::Follow(52.into())), "front right");
    driver.view = View::Contexts;
    assert_eq!(driver.lands_on(Action::Refresh), "Caster");
    driver.view = View::Links;
    assert_eq!(driver.act(Action::Refresh).page.cursor, Some(2));
    let place = driver.act(Action::Refresh).place.unwrap();
    driver.act(Action::Follow(41.into()));
    assert_eq!(driver.act(Action::Go(place)).detail.unwrap().caption.number, Some(52));
}

#[test]
fn a_nested_occurrence_shows_its_world_placement() {
    let model =
        Model::open(std::fs::read(path("tests/cases/nested-prefixes.stp")).unwrap()).unwrap();
    let last = steplens_report::inspect(&model, English).unwrap().occurrences.pop().unwrap();
    let mut driver = Driver::new(&model);
    driver.act(Action::Select(0));
    driver.act(Action::OpenAll);
    let total = driver.act(Action::Scroll).page.total;
    let details = (0..total).rev().map(|index| driver.act(Action::Select(index)).detail.unwrap());
    let detail = details
        .into_iter()
        .find(|detail| detail.caption.number == last.path.last().copied())
        .unwrap();
    let shown = detail.sections.iter().find_map(|section| {
        if let Content::Matrix(cells) = &section.content { Some(cells) } else { None }
    });
    assert_eq!(
        (last.path.len(), shown.unwrap().as_slice()),
        (2, &last.world.unwrap().map(|cell| English.number(cell))[..])
    );
}

#[test]
fn a_detail_has_the_source_with_links_named_attributes_and_referrers() {
    let model = Model::open(sample("shackle.stp")).unwrap();
    let mut driver = Driver::new(&model);
    let source = driver.act(Action::Follow(35.into())).detail.unwrap().source.unwrap();
    assert_eq!(
        (source.line, text(&source.spans).as_str()),
        (43, "#35=MEASURE_REPRESENTATION_ITEM('mass',MASS_MEASURE(250.),#10);")
    );
    assert!(source.spans.iter().any(|span| span.style == Style::Link(10.into())));
    let facts = driver.facts(Action::Refresh);
    for wanted in [
        "Value: 250 g",
        "In SI: 0.25 kg",
        "value_component: MASS_MEASURE(250.)",
        "representation: mass #34",
    ] {
        assert!(facts.contains(&wanted.to_owned()), "{wanted} in {facts:#?}");
    }
    driver.language = Russian;
    assert!(driver.facts(Action::Follow(47.into())).contains(&"Значение: 7,98 кг/дм³".to_owned()));
}

#[test]
fn unknown_and_damaged_records_are_browsable() {
    let model = open("#20=ACME_WIDGET('x',#21,#999); #21=POINT(1 2);");
    let mut driver = Driver::new(&model);
    assert_eq!(
        driver.facts(Action::Follow(20.into())),
        ["1: 'x'", "2: #21 damaged record", "3: #999"]
    );
    let damaged = driver.act(Action::Follow(21.into())).detail.unwrap();
    assert_eq!(text(&damaged.source.unwrap().spans), "#21=POINT(1 2);");
    assert!(damaged.caption.warnings[0].contains("expected “,” or “)”"));
    assert_eq!(driver.act(Action::Follow(999.into())).detail, None);
}

#[test]
fn values_can_be_shown_in_si() {
    let model = Model::open(sample("shackle.stp")).unwrap();
    let mut driver = Driver::new(&model);
    driver.is_in_si = true;
    let facts = driver.facts(Action::Follow(8.into()));
    for wanted in [
        "mass: 0.25 kg #30",
        "service temperature: 233.15 K; 473.15 K #60",
        "working load limit: 8896.443231 N; WLL 0.9 t #50",
    ] {
        assert!(facts.contains(&wanted.to_owned()), "{wanted} in {facts:#?}");
    }
}
