//! A file of two parts, and ways to edit it.

use steplens_base::Language::{English, Russian};
use steplens_edit::{Edit, Editor};
use steplens_model::Model;
use steplens_test_support::*;

use crate::support::{change_lines, new_findings};

pub const AP203: &str = "CONFIG_CONTROL_DESIGN";

/// The parts A, #20, and B, #30, with `data` after them.
pub fn two_parts(schema: &str, data: &str) -> String {
    let parts = shaped_part(20, "A", "#11", "#1") + &shaped_part(30, "B", "#11", "#1");
    file_in(schema, &format!("{COMMON}\n{parts}\n{data}"))
}

pub fn editor(data: &str) -> Editor {
    Editor::open(two_parts(AP242, data).into()).unwrap()
}

pub fn text(editor: &Editor) -> String {
    String::from_utf8(editor.save().unwrap()).unwrap()
}

/// What `diff` finds after the edits, which must leave no new finding.
#[track_caller]
pub fn apply(editor: &mut Editor, edits: &[Edit]) -> Vec<String> {
    let old = Model::open(editor.save().unwrap()).unwrap();
    editor.apply(edits).unwrap();
    let new = Model::open(editor.save().unwrap()).unwrap();
    assert_eq!(new_findings(&old, &new), [""; 0], "{edits:?}");
    change_lines(steplens_edit::diff(&old, &new, English))
}

#[track_caller]
pub fn error_code(editor: &mut Editor, edit: Edit) -> &'static str {
    let before = editor.save().unwrap();
    let error = editor.apply(&[Edit::set("B", "harmless", 1.0), edit]).unwrap_err();
    assert!(editor.save().unwrap() == before && error.message(Russian) != error.code());
    error.code()
}
