//! Edits and compares a file. Any error will do, but a panic, a hang or a loss will not.

use std::hint::black_box;

use steplens_base::Language::{English, Russian};
use steplens_edit::Editor;
use steplens_model::Model;
use steplens_views::form::{FormBinding, Submission};

/// How many parts are edited, and how many properties.
const EDITED: usize = 3;

pub fn edit_and_compare(bytes: &[u8]) {
    let (Ok(old), Ok(mut editor)) = (Model::open(bytes.to_vec()), Editor::open(bytes.to_vec()))
    else {
        return;
    };
    assert_eq!(steplens_edit::diff(&old, editor.model(), English).changes, []);
    let Ok(report) = steplens_report::inspect(&old, English) else { return };
    let parts = report.products.iter().flat_map(|it| &it.definitions).map(|it| it.instance);
    let valued = Vec::from_iter(report.properties.iter().filter(|it| !it.values.is_empty()));
    let properties = valued.iter().step_by(valued.len() / EDITED + 1).map(|it| it.instance);
    for number in parts.take(EDITED).chain(properties) {
        for submission in [
            Submission::Add {
                owner: 0, name: "плотность".into(), value: "7,8 г/см³".into()
            },
            Submission::Apply(vec![Some("4 in".into()), Some(format!("new {number}"))]),
            Submission::Remove,
        ] {
            let edits =
                FormBinding::new(&editor, number.into(), None, Russian.into()).edits(submission);
            black_box(editor.apply(&edits.unwrap_or_default()).ok());
        }
    }
    black_box((
        editor.fix().ok(),
        steplens_edit::diff(&old, editor.model(), Russian),
        editor.save().ok(),
    ));
    while editor.undo() == Ok(true) {}
    let is_plain = report.container.is_none();
    assert!(
        !is_plain
            || editor
                .model()
                .exchange()
                .encoded_like(&bytes.to_vec().into())
                .ok()
                .is_none_or(|text| text == bytes)
    );
}
