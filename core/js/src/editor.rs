//! The editor, for JavaScript.

use serde::Deserialize;
use steplens::{
    Error, Language,
    edit::{self, Field},
};
use wasm_bindgen::prelude::*;

use crate::{
    convert::{ConfigOption, InputValue, from_options, read, throw, to_js},
    model::Model,
};

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "camelCase")]
enum Edit {
    Set { of: String, name: String, value: InputValue },
    Add { of: String, name: String, value: InputValue },
    Rename { of: String, name: String, to: String },
    Remove { of: String, name: String },
    SetId { of: String, to: String },
    SetName { of: String, to: String },
}

impl From<Edit> for edit::Edit {
    fn from(edit: Edit) -> Self {
        match edit {
            Edit::Set { of, name, value } => Self::Set { of, name, value: value.into() },
            Edit::Add { of, name, value } => Self::Add { of, name, value: value.into() },
            Edit::Rename { of, name, to } => Self::Rename { of, name, to },
            Edit::Remove { of, name } => Self::Remove { of, name },
            Edit::SetId { of, to } => Self::SetField { of, field: Field::Id, text: to },
            Edit::SetName { of, to } => Self::SetField { of, field: Field::Name, text: to },
        }
    }
}

/// One STEP file, and the edits that have been made to it.
#[wasm_bindgen]
pub struct Editor {
    editor: edit::Editor,
    language: Language,
}

/// Reads a STEP file in order to change it. It throws as `open` does.
#[wasm_bindgen]
pub fn edit(
    bytes: Vec<u8>,
    #[wasm_bindgen(
        unchecked_optional_param_type = "{ encoding?: string, language?: \"en\" | \"ru\", config?: string }"
    )]
    options: Option<js_sys::Object>,
) -> Result<Editor, JsValue> {
    let ConfigOption { config } = from_options(options.clone())?;
    let (mut editor, language) = read(options, |reader| reader.edit(bytes))?;
    editor.use_catalogue(&config.parse().map_err(|error| throw(&error, language))?);
    editor.set_language(language);
    Ok(Editor { editor, language })
}

#[wasm_bindgen]
impl Editor {
    /// Makes all the edits as one step, or throws and makes none.
    pub fn apply(&mut self, edits: JsValue) -> Result<(), JsValue> {
        let edits: Vec<Edit> = serde_wasm_bindgen::from_value(edits)?;
        self.run(|editor| editor.apply(&Vec::from_iter(edits.into_iter().map(Into::into))))
    }

    /// Fixes what has one right answer.
    pub fn fix(&mut self) -> Result<(), JsValue> {
        self.run(edit::Editor::fix)
    }

    /// Removes people, organisations, local paths and comments.
    pub fn anonymize(&mut self) -> Result<(), JsValue> {
        self.run(edit::Editor::anonymize)
    }

    /// Whether there was a step to take back.
    pub fn undo(&mut self) -> Result<bool, JsValue> {
        self.run(edit::Editor::undo)
    }

    /// Whether there was a step to make again.
    pub fn redo(&mut self) -> Result<bool, JsValue> {
        self.run(edit::Editor::redo)
    }

    /// The object that `steplens edit --json` prints.
    pub fn changes(&self) -> Result<JsValue, JsValue> {
        to_js(&self.editor.changes(self.language))
    }

    /// The file as it now is. Later edits do not change what this gives.
    pub fn model(&self) -> Model {
        Model::new((self.editor.model().clone(), self.language))
    }

    /// The bytes of the file.
    pub fn save(&mut self) -> Result<Vec<u8>, JsValue> {
        self.run(|editor| editor.save())
    }

    fn run<T>(
        &mut self,
        act: impl FnOnce(&mut edit::Editor) -> Result<T, Error>,
    ) -> Result<T, JsValue> {
        act(&mut self.editor).map_err(|error| throw(&error, self.language))
    }
}
