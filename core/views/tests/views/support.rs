//! Drives the views as the viewer does. The tests of the workspace use it too.

use std::collections::BTreeSet;

use steplens_base::Language::{self, English, Russian};
use steplens_model::{Address, Model, computed::Computed};
use steplens_report::Property;
use steplens_views::{
    DisplayOptions,
    outline::{
        self, Action, Answer, Content, Explorer, Map, MapNode, MapPage, MapQuery, NodeKind, Query,
        SourceRows, Span, View,
    },
};

pub struct Driver<'a> {
    pub explorer: Explorer<'a>,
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
        driver.explorer.show_findings(steplens_check::run(model, &Default::default(), None));
        driver
    }

    pub fn act(&mut self, action: Action) -> Answer {
        self.explorer.query(Query {
            display: DisplayOptions { language: self.language, is_in_si: self.is_in_si },
            view: self.view,
            window: 0..8,
            action,
        })
    }

    /// The label of the row that the cursor is on after `action`.
    pub fn lands_on(&mut self, action: Action) -> String {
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

pub fn text(spans: &[Span]) -> String {
    spans.iter().map(|span| span.text.as_str()).collect()
}

/// The rows of a view, as `label: value ⚠ warning`.
pub fn rows(model: &Model, view: View) -> Vec<String> {
    computed_rows(model, Computed::none(), view)
}

pub fn computed_rows(model: &Model, computed: &Computed, view: View) -> Vec<String> {
    let line = |row: outline::Row| {
        let warnings: String =
            row.caption.warnings.iter().map(|warning| format!(" ⚠ {warning}")).collect();
        format!("{}: {}{warnings}", row.caption.label, row.caption.value)
    };
    let mut listing = outline::listing(
        model,
        computed,
        view,
        English.into(),
        outline::ListingOptions { is_unfolded: true, depth: None },
    );
    let rows = listing.by_ref().take(1_000_000).map(line).collect();
    assert!(listing.next().is_none(), "the listing does not end");
    rows
}

pub fn ask(map: &mut Map, action: Action) -> MapPage {
    map.query(MapQuery { language: English, window: 0..40, action })
}

pub fn nodes(page: &MapPage) -> impl Iterator<Item = &MapNode> {
    page.rows.iter().flat_map(|row| &row.nodes)
}

/// Every property, context and link must have a row, and following its number must land on that row.
pub fn assert_reachable(model: &Model, name: &str) {
    assert_map_is_whole(model, name);
    assert_source_windows_agree(model, name);
    let report = steplens_report::inspect(model, English).unwrap();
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
    for (view, numbers) in View::OF_MODEL.into_iter().zip(wanted) {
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

/// Every context has one home, every relation is on one line, and every context can be reached.
pub fn assert_map_is_whole(model: &Model, name: &str) {
    let mut map = Map::new(model);
    let page = map.query(MapQuery { language: Russian, window: 0..5_000, action: Action::OpenAll });
    if page.total > page.rows.len() {
        return;
    }
    let homes: Vec<_> = nodes(&page).filter(|node| node.kind == NodeKind::Context).collect();
    let count = |text: &str| text.rsplit(' ').next().unwrap().parse::<usize>().unwrap();
    assert_eq!(homes.len(), page.units.iter().map(|it| count(&it.text)).sum::<usize>(), "{name}");
    for legend in page.lines.iter().filter(|line| !line.crosses_units) {
        let lines = nodes(&page).filter(|it| it.kind != NodeKind::Fold).flat_map(|it| &it.line);
        let drawn: u32 = lines.filter(|it| it.kind == legend.kind).map(|it| it.count).sum();
        assert_eq!(drawn, legend.count, "{name}");
    }
    let mut fresh = Map::new(model);
    for home in homes.iter().step_by(homes.len() / 20 + 1) {
        let context = ask(&mut map, Action::Select(home.id)).chosen.unwrap();
        let page = ask(&mut fresh, Action::Follow(context));
        assert!(nodes(&page).any(|node| node.id == home.id && node.is_selected), "{name}");
    }
}

/// Any window of rows must read as those rows do in a longer one.
pub fn assert_source_windows_agree(model: &Model, name: &str) {
    let source = SourceRows::new(model, 0);
    let page = |start: usize, count: usize| {
        source.page(model, start..start + count, 20, None, English.into())
    };
    let total = page(0, 0).total;
    for start in (0..total.saturating_sub(8)).step_by(total / 50 + 1) {
        assert_eq!(page(start, 8).rows[5..], page(start + 5, 3).rows, "{name}, row {start}");
    }
}
