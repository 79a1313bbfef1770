//! The catalogue, from its draft to a table that is filled in.

use std::fs;

use crate::process::Desk;

#[test]
fn a_draft_is_written_once_and_then_guides_edit_and_check() {
    let desk = Desk::with("hatch.stp");
    let draft = ["catalogue", "@old.stp", "-o", "@team.toml"];
    assert_eq!([desk.run(&draft).status, desk.run(&draft).status], [0, 2]);
    let text = fs::read_to_string(desk.path("team.toml")).unwrap();
    fs::write(desk.path("team.toml"), text.replace("closed = false", "closed = true")).unwrap();
    assert_eq!(desk.run(&["check", "@old.stp", "--config", "@team.toml"]).status, 0);

    let misspelt = ["edit", "@old.stp", "--set", "Фланец:Литерра=А", "-o", "@new.stp"];
    let refused = desk.run(&[&misspelt[..], &["--config", "@team.toml"]].concat());
    assert!(
        refused.status == 2 && refused.errors.contains("Is it “Литера”?"),
        "{}",
        refused.errors
    );
    assert_eq!(desk.run(&misspelt).status, 0);
    let checked = desk.run(&["check", "@new.stp", "--config", "@team.toml"]);
    assert!(checked.status == 1 && checked.out.contains("catalogue.unlisted"), "{}", checked.out);
}

#[test]
fn a_table_has_empty_columns_to_fill_in_and_names_its_rows() {
    let desk = Desk::with("gasket-association.stp");
    fs::write(desk.path("team.toml"), "[[property]]\nname = 'Hardness'\nunit = 'HRC'").unwrap();
    let columns = ["--column", "mass", "--column", "hardness", "--new-column", "Finish", "--gaps"];
    let config = ["--config", "@team.toml"];
    let exported =
        desk.run(&[&["table", "@old.stp", "--format", "csv"], &columns[..], &config].concat()).out;
    let headings = "\u{feff}Name,\"Mass, kg\",\"Hardness, HRC\",Finish,Designation\r\n";
    assert!(exported.starts_with(headings), "{exported}");

    fs::write(desk.path("t.csv"), exported.replace(",,,GK-7", "0.012,45,zinc,GK-7")).unwrap();
    let edited = desk.run(&[&["edit", "@old.stp", "--from", "@t.csv", "-i"], &config[..]].concat());
    for line in ["+ Mass: 0.012 kg  (measure)", "+ Hardness: 45 HRC  (measure)"] {
        assert!(edited.out.contains(line), "{}{}", edited.out, edited.errors);
    }
    let left =
        desk.run(&["table", "@old.stp", "--column", "mass", "--gaps", "--format", "csv"]).out;
    assert_eq!(
        (left.contains("GK-7"), left.lines().count()),
        (false, exported.lines().count() - 1)
    );
}
