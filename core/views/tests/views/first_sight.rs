//! What is seen first: the overview of a file, and trees whose placeholders are folded away.

use steplens_base::Language::English;
use steplens_check::{Profile, Settings};
use steplens_model::computed::Measuring;
use steplens_model::{Model, Reader, composed, computed::Computed};
use steplens_shape::measure_all;
use steplens_test_support::*;
use steplens_views::outline::{self, Action, ListingOptions, Summary, View};

use crate::support::{Driver, rows};

/// A part with an approval by nobody in the year 0, a validation count, and a real owner.
fn shaft(status: &str) -> Model {
    open(&format!(
        "{} #30=APPROVAL(#31,''); #31=APPROVAL_STATUS('{status}'); #32=CC_DESIGN_APPROVAL(#30,(#20));
         #33=PERSON('',$,$,$,$,$); #34=ORGANIZATION('','',''); #35=PERSON_AND_ORGANIZATION(#33,#34);
         #36=PERSON_AND_ORGANIZATION_ROLE('creator'); #37=CC_DESIGN_PERSON_AND_ORGANIZATION_ASSIGNMENT(#35,#36,(#20));
         #38=CALENDAR_DATE(0,1,1); #39=DATE_ROLE('creation_date'); #40=APPLIED_DATE_ASSIGNMENT(#38,#39,(#20));
         #41=ORGANIZATION('','Works',''); #42=ORGANIZATION_ROLE('owner'); #43=APPLIED_ORGANIZATION_ASSIGNMENT(#41,#42,(#20));
         {} #53=INTEGER_REPRESENTATION_ITEM('part user attributes',3);",
        part(20, "Shaft"),
        property(50, "attribute validation property", 20, "#53"),
    ))
}

fn listed(model: &Model, options: ListingOptions) -> Vec<String> {
    let rows = outline::listing(model, Computed::none(), View::Properties, English.into(), options);
    rows.map(|it| {
        format!("{} {} {}", it.caption.label, it.caption.count, it.caption.value).trim().to_owned()
    })
    .collect()
}

#[test]
fn placeholders_are_one_row_and_what_says_something_stays() {
    let folded = listed(&shaft("not_yet_approved"), ListingOptions::default());
    assert_eq!(folded.last().unwrap(), "Placeholders and validation counts 4");
    assert!(folded.len() == 5 && folded[3].ends_with("Works"), "{folded:?}");
    assert_eq!(listed(&shaft("approved"), ListingOptions::default()).len(), 6);
    assert_eq!(
        listed(&shaft("not_yet_approved"), ListingOptions { is_unfolded: true, depth: None }).len(),
        9
    );
    assert_eq!(
        listed(&shaft("approved"), ListingOptions { is_unfolded: true, depth: Some(0) }),
        ["Shaft"]
    );
}

#[test]
fn a_folded_property_is_still_reached_and_a_parts_details_fold_it_last() {
    let model = shaft("not_yet_approved");
    let mut driver = Driver::new(&model);
    let page = driver.act(Action::Follow(50.into())).page;
    assert_eq!(page.rows[page.cursor.unwrap() - page.start].caption.number, Some(50));
    let sections = driver.act(Action::Follow(20.into())).detail.unwrap().sections;
    let folded =
        Vec::from_iter(sections.iter().filter(|it| it.is_folded).map(|it| it.heading.as_str()));
    assert_eq!(
        (folded, sections[0].is_folded),
        (vec!["Placeholders and validation counts"], false)
    );
}

#[test]
fn the_first_details_say_what_the_file_is_and_claim_no_more_than_was_looked_at() {
    let overview = |name| Driver::new(&Model::open(sample(name)).unwrap()).facts(Action::Refresh);
    let hatch = overview("hatch.stp");
    assert!(hatch[0].starts_with("Product: Люк смотровой · АБВГ.305312.001"), "{hatch:?}");
    for line in [
        "Made of: 6 different parts, 1 assembly",
        "Written by: steplens sample",
        "Import: not checked yet: see Findings",
    ] {
        assert!(hatch.iter().any(|it| it == line), "{line} in {hatch:?}");
    }
}

#[test]
fn the_first_details_keep_the_verdict_of_an_import_check() {
    let verdict = |model: &Model, is_measured: bool| {
        let (mut driver, mut settings) = (Driver::new(model), Settings::default());
        settings.profile = Profile::Import;
        let measuring = if is_measured { measure_all(model) } else { Measuring::UnderWay };
        let computed = Computed::new(model, measuring, Default::default());
        driver.explorer.show_findings(steplens_check::run_with(model, &computed, &settings, None));
        driver.explorer.show_findings(steplens_check::run(model, &Settings::default(), None));
        driver.facts(Action::Refresh).into_iter().find(|it| it.starts_with("Import")).unwrap()
    };
    let [hatch, faulty] =
        ["hatch.stp", "faulty-export.stp"].map(|it| Model::open(sample(it)).unwrap());
    assert!(verdict(&hatch, true).contains("should import intact"));
    assert!(!verdict(&hatch, false).contains("should import intact"), "{}", verdict(&hatch, false));
    assert!(verdict(&faulty, false).contains("will not import intact (1 record is damaged)"));
    assert!(
        verdict(&Model::open(sample("shackle.stp")).unwrap(), true)
            .contains("no faces, curves or meshes to import")
    );
}

#[test]
fn an_assembly_of_files_counts_each_product_once_and_says_which_file_a_row_lacks() {
    let folder = car_folder();
    let paths = Vec::from_iter(folder.keys().copied());
    let model =
        Reader::default().read_all(&paths, composed, |path| folder.get(path).cloned()).unwrap();
    let summary = Summary::new(&model, Computed::none(), English);
    assert_eq!(
        (summary.products, summary.problems.iter().filter(|it| it.is_missing_file).count()),
        (4, 1)
    );
    assert!(
        rows(&model, View::Properties)
            .iter()
            .any(|it| it.ends_with("⚠ Its file “seat.stp” is missing, or could not be read."))
    );

    let mut driver = Driver { view: View::Search, ..Driver::new(&model) };
    let hits = driver.act(Action::Search("#60".into())).page.rows;
    assert!(
        hits[1..4]
            .iter()
            .zip(["car.stp", "axle.stp", "parts/колесо.stp"])
            .all(|(hit, file)| hit.caption.note.starts_with(file)),
        "{hits:?}"
    );
}

#[test]
fn a_shape_that_only_a_mapped_item_places_is_among_the_links() {
    let model = open(&format!(
        "{}{} #40=REPRESENTATION_MAP(#11,#20); #41=MAPPED_ITEM('',#40,#11);",
        shape(20, "#11", "#1"),
        shape(30, "#41", "#1")
    ));
    assert_eq!(
        (Summary::new(&model, Computed::none(), English).links, rows(&model, View::Links).len()),
        (1, 2)
    );
}

#[test]
fn a_link_moves_in_the_unit_of_its_assembly_or_in_metres() {
    let model = open(&replaced(
        &bolt_in_bracket("#42", &link(50, 24, 34, "#44")),
        &[["CONTEXT((#1))", "CONTEXT((#2))"]],
    ));
    for (is_in_si, motion) in
        [(false, "move (10, -1, 25) in"), (true, "move (0.254, -0.0254, 0.635) m")]
    {
        let page =
            Driver { view: View::Links, is_in_si, ..Driver::new(&model) }.act(Action::Refresh).page;
        assert!(page.rows[1].caption.value.starts_with(motion), "{:?}", page.rows[1]);
    }
}
