//! What an address or an attribute selects.

use steplens_model::Model;
use steplens_test_support::*;
use steplens_views::outline::{Action, Answer, View};

use crate::support::Driver;

fn find(model: &Model, text: &str) -> (String, Option<String>) {
    let mut driver = Driver::new(model);
    driver.act(Action::Select(1));
    let Answer { detail, unfound, .. } = driver.act(Action::Find(text.into()));
    let caption = detail.unwrap().caption;
    (
        format!("{} {}", caption.label, caption.value).trim().to_owned(),
        unfound.map(|(_, cause)| cause),
    )
}

#[test]
fn names_select_the_same_in_a_renumbered_file() {
    let renumbered = Document::new(&sample("hatch.stp")).shuffled().bytes();
    let shifted = String::from_utf8(renumbered).unwrap().replace('#', "#7");
    for model in [sample("hatch.stp"), shifted.into_bytes()].map(|it| Model::open(it).unwrap()) {
        for (text, start) in [
            ("АБВГ.711142.003", "Крышка"),
            ("Крышка:Материал", "Материал Сталь 20"),
            ("АБВГ.305312.001:mass", "Масса 1.729 kg"),
            ("АБВГ.305312.001/поз. 5/2:Момент затяжки", "Момент затяжки 18"),
        ] {
            let (selected, unfound) = find(&model, text);
            assert!(
                selected.starts_with(start) && unfound.is_none(),
                "{text}: {selected} {unfound:?}"
            );
        }
    }
}

#[test]
fn what_the_file_lacks_is_said_and_leaves_no_earlier_selection() {
    let model = Model::open(sample("hatch.stp")).unwrap();
    for (text, cause) in [("#99999", "no instance #99999"), ("Крышка:Цена", "Цена"), ("Вал", "Вал")]
    {
        let (selected, unfound) = find(&model, text);
        assert!(
            selected == "About this file" && unfound.as_ref().is_some_and(|it| it.contains(cause)),
            "{text}: {selected} {unfound:?}"
        );
    }
}

#[test]
fn a_backwards_path_selects_the_usage_and_says_so() {
    let model = open(&tower(2, 1));
    assert_eq!(find(&model, "#110/#210").1, None);
    assert!(find(&model, "#210/#110").1.unwrap().contains("from the top assembly down"));
}

#[test]
fn search_finds_the_numbers_that_rows_show_and_a_link_opens_as_its_diagram() {
    let model = Model::open(sample("hatch.stp")).unwrap();
    let mut driver = Driver { view: View::Search, ..Driver::new(&model) };
    for text in ["0.005", "11.6"] {
        assert!(driver.act(Action::Search(text.into())).page.total > 1, "{text}");
    }
    let detail = driver.act(Action::Search("#1974".into())).detail.unwrap();
    assert!(
        detail
            .sections
            .iter()
            .any(|it| matches!(it.content, steplens_views::outline::Content::Diagram(_)))
    );
}
