//! Findings in the trees.

use steplens_model::Model;
use steplens_p21::Severity;
use steplens_test_support::*;
use steplens_views::outline::{Action, BySeverity, Icon, View};

use crate::support::Driver;

#[test]
fn the_explorer_lists_filters_and_badges_findings() {
    let model = Model::open(sample("faulty-export.stp")).unwrap();
    let mut driver = Driver::checked(&model);
    let badge = |driver: &mut Driver| {
        driver.view = View::Properties;
        let rows = driver.act(Action::Refresh).page.rows;
        rows.iter().filter_map(|row| Some(row.badge?.severity)).min()
    };
    assert!(badge(&mut driver).is_some());

    driver.view = View::Findings;
    let first =
        |driver: &mut Driver, shown| driver.act(Action::Filter(shown)).page.rows[0].caption.icon;
    let icon = Icon::Finding;
    assert_eq!(first(&mut driver, BySeverity::from_fn(|_| true)), icon(Severity::Error));
    assert_eq!(
        first(&mut driver, BySeverity::from_fn(|it| it == Severity::Warning)),
        icon(Severity::Warning)
    );
    driver.act(Action::Filter(BySeverity::default()));
    assert_eq!(badge(&mut driver), None);
}
