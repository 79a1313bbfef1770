//! The table and the form while the user edits.

use steplens_base::Language::English;
use steplens_check::Settings;
use steplens_edit::{Edit, Editor, build::Builder};
use steplens_model::computed::Computed;
use steplens_views::{
    DisplayOptions,
    form::{FormBinding, Submission},
    table::{Arrangement, Browser, Kind, Page, Query, Sort, TableOptions},
};

use crate::edits::change_lines;

/// The parts A, B and C. Only A has a finish, and C has no mass.
fn editor() -> Editor {
    let mut file = Builder::new();
    let [first, second, _] = ["A", "B", "C"].map(|id| file.part(id, id).unwrap());
    for (part, name, value) in
        [(first, "mass", "10 g"), (second, "mass", "20 g"), (first, "finish", "zinc")]
    {
        file.property(part, name, value).unwrap();
    }
    Editor::open(file.finish().into()).unwrap()
}

fn page(
    browser: &mut Browser,
    editor: &Editor,
    arrangement: &Arrangement,
    display: DisplayOptions,
) -> Page {
    let choice = Some(TableOptions { arrangement: arrangement.clone(), ..Default::default() });
    let query =
        Query { kind: Kind::Parts, display, choice, window: 0..9, selected: None, picked: None };
    browser.query(editor.model(), Computed::none(), query)
}

fn form(editor: &Editor, row: usize, key: &str, is_in_si: bool) -> FormBinding {
    let (mut browser, display) =
        (Browser::default(), DisplayOptions { language: English, is_in_si });
    browser.use_catalogue(&editor.catalogue);
    let table = browser.parts(editor.model(), Computed::none(), display);
    let column = table.columns.iter().find(|column| column.key == key);
    FormBinding::new(editor, table.rows[row].address.unwrap(), column, display)
}

#[test]
fn no_row_or_column_moves_under_an_edit() {
    let (mut editor, mut browser) = (editor(), Browser::default());
    let sort = Some(Sort { column: "finish".into(), is_descending: false });
    let arrangement = Arrangement { sort, only_gaps: true, ..Default::default() };
    let layout = |page: &Page| {
        let keys = Vec::from_iter(page.head.columns.iter().map(|column| column.key.clone()));
        (keys, Vec::from_iter(page.rows.iter().map(|row| row.part)))
    };
    let before = page(&mut browser, &editor, &arrangement, English.into());
    editor.apply(&[Edit::set("B", "finish", "z"), Edit::set("C", "finish", "a")]).unwrap();
    browser.follow_edit();
    let after = page(&mut browser, &editor, &arrangement, English.into());
    assert_eq!(layout(&after), layout(&before));
    assert_eq!(
        Vec::from_iter(after.rows.iter().map(|row| row.cells.join(" "))),
        ["B B 1 20 g z", "C C 1  a"]
    );
}

#[test]
fn a_bare_number_is_in_the_unit_that_the_user_sees() {
    let typed = |row, is_in_si, text: &str| {
        let mut editor = editor();
        let edits =
            form(&editor, row, "mass", is_in_si).edits(Submission::Apply(vec![Some(text.into())]));
        editor.apply(&edits.unwrap()).unwrap();
        change_lines(editor.changes(English)).concat()
    };
    assert_eq!(typed(0, false, "12"), "A | mass: 10 g → 12 g");
    assert_eq!(typed(0, true, "0.012"), "A | mass: 10 g → 0.012 kg");
    assert_eq!(typed(0, true, "0.01 kg"), "");
    assert_eq!(typed(2, false, "30"), "C | mass: ∅ → 30 g");
    assert_eq!(typed(2, true, "0.3"), "C | mass: ∅ → 0.3 kg");
}

#[test]
fn the_form_offers_the_names_and_the_values_of_the_catalogue() {
    let mut editor = editor();
    let catalogue = "[[property]]\nname = 'Finish'\none_of = ['zinc', 'paint']\n\
                     [[property]]\nname = 'Hardness'\nunit = 'HRC'\nrequired = 'parts'";
    editor.catalogue = Settings::catalogue_in(catalogue.as_bytes()).unwrap();
    let offers = |row| {
        Vec::from_iter(form(&editor, row, "name", false).form.offers.into_iter().map(|it| it.label))
    };
    assert_eq!((offers(0), offers(1).len()), (vec!["Hardness".to_owned()], 2));
    assert_eq!(form(&editor, 1, "finish", false).form.inputs[0].choices, ["zinc", "paint"]);
    assert_eq!(form(&editor, 1, "hardness", false).form.inputs[0].unit, "HRC");
}
