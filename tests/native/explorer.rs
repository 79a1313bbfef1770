//! The lazy trees and the detail pane, as the viewer drives them.

use std::collections::BTreeSet;

use steplens::{
    Address,
    Language::{self, English, Russian},
    Model,
    outline::{Action, Answer, Content, Explorer, Query, Span, Style, View, Voice},
    report::Property,
};

use crate::support::*;

pub struct Driver<'a> {
    explorer: Explorer<'a>,
    pub view: View,
    pub language: Language,
    pub is_in_si: bool,
}

impl<'a> Driver<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self {
            explorer: Explorer::new(model),
            view: View::Properties,
            language: English,
            is_in_si: false,
        }
    }

    pub fn checked(model: &'a Model) -> Self {
        let mut driver = Self::new(model);
        driver.explorer.check(&Default::default());
        driver
    }

    pub fn act(&mut self, action: Action) -> Answer {
        self.explorer.ask(Query {
            voice: Voice { language: self.language, is_in_si: self.is_in_si },
            view: self.view,
            window: 0..8,
            action,
        })
    }

    /// The label of the row that the cursor is on after `action`.
    fn lands_on(&mut self, action: Action) -> String {
        let page = self.act(action).page;
        page.rows[page.cursor.unwrap() - page.start].caption.label.clone()
    }

    /// The facts of the detail after `action`, as `label: value`.
    pub fn facts(&mut self, action: Action) -> Vec<String> {
        let sections = self.act(action).detail.unwrap().sections.into_iter();
        let facts = sections.flat_map(|section| {
            if let Content::Facts(facts) = section.content { facts } else { Vec::new() }
        });
        facts.map(|fact| format!("{}: {}", fact.label, text(&fact.value))).collect()
    }
}

fn text(spans: &[Span]) -> String {
    spans.iter().map(|span| span.text.as_str()).collect()
}

/// Every property, context and link must have a row, and following its number must land on that row.
pub fn exercise(model: &Model, name: &str) {
    crate::diagrams::exercise(model, name);
    crate::navigation::exercise_source(model, name);
    let report = model.inspect(English).unwrap();
    let usages: BTreeSet<u64> = report
        .usages
        .iter()
        .map(|usage| usage.instance)
        .chain(report.links.iter().filter_map(|link| link.usage))
        .collect();
    // A usage's shape has no row of its own, and AP210 makes some shapes the definitions themselves.
    let has_row = |property: &&Property| {
        property.entity == "property_definition"
            || property.entity == "product_definition_shape"
                && !property.of.is_some_and(|of| usages.contains(&of))
    };
    let is_no_part = |property: &&Property| {
        report
            .usages
            .iter()
            .all(|usage| ![usage.assembly, usage.component].contains(&Some(property.instance)))
    };
    let wanted: [Vec<Address>; 3] = [
        report
            .properties
            .iter()
            .filter(has_row)
            .filter(is_no_part)
            .map(|it| Address { file: it.file, number: it.instance })
            .collect(),
        report.contexts.iter().map(|it| Address { file: it.file, number: it.instance }).collect(),
        report.links.iter().map(|it| Address { file: it.file, number: it.instance }).collect(),
    ];
    for (view, numbers) in View::ALL.into_iter().zip(wanted) {
        let mut driver = Driver { view, ..Driver::new(model) };
        for &address in numbers.iter().step_by(numbers.len() / 150 + 1) {
            let page = driver.act(Action::Follow(address)).page;
            let row = page.cursor.map(|cursor| &page.rows[cursor - page.start].caption);
            assert_eq!(
                row.and_then(|row| row.number),
                Some(address.number),
                "{name}, {view:?}: {row:?}"
            );
        }
        assert_eq!(
            rows(model, view).is_empty(),
            driver.act(Action::Refresh).page.total == 0,
            "{name}, {view:?}"
        );
    }
}

#[test]
fn everything_in_the_samples_and_the_cases_can_be_reached() {
    let files = [
        files_under(&path("www/samples")),
        files_under(&path("tests/cases")),
        files_under(&path("tests/fixtures")),
    ]
    .concat();
    for file in
        files.iter().filter(|file| file.extension().unwrap().to_str().unwrap().starts_with("stp"))
    {
        exercise(&Model::open(std::fs::read(file).unwrap()).unwrap(), file.to_str().unwrap());
    }
}

#[test]
fn the_arrow_keys_walk_open_and_close() {
    let model = Model::open(sample("shackle.stp")).unwrap();
    let mut driver = Driver::new(&model);
    assert_eq!(driver.lands_on(Action::Step(1)), "Bow shackle");
    assert_eq!(driver.lands_on(Action::Inwards), "Properties");
    assert_eq!(driver.lands_on(Action::Step(4)), "working load limit");
    let closed = driver.act(Action::Scroll).page.total;
    assert_eq!(driver.act(Action::Inwards).page.total, closed + 2);
    assert_eq!(driver.lands_on(Action::Inwards), "as rated");
    assert_eq!(driver.lands_on(Action::Outwards), "working load limit");
    assert_eq!(driver.act(Action::Outwards).page.total, closed);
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
    let last = model.inspect(English).unwrap().occurrences.pop().unwrap();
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
    let facts = Driver { is_in_si: true, ..Driver::new(&model) }.facts(Action::Follow(8.into()));
    for wanted in [
        "mass: 0.25 kg #30",
        "service temperature: 233.15 K; 473.15 K #60",
        "working load limit: 8896.443231 N; WLL 0.9 t #50",
    ] {
        assert!(facts.contains(&wanted.to_owned()), "{wanted} in {facts:#?}");
    }
}
