//! A table that waits for the user to accept its changes.

use steplens_base::Language;
use steplens_edit::{Edit, Editor, changes::Changes};
use steplens_views::table::import::Import;
use steplens_web_protocol::{editing::ImportPreview, error::WorkerError, files::InputFile};

use crate::{changes::change_list, files::read_bytes};

/// How many errors a preview lists. It counts them all.
const LISTED_ERRORS: usize = 200;

pub struct PendingImport {
    name: String,
    bytes: Vec<u8>,
    /// What it comes to with the file and the catalogue as they are, and the language of that.
    outcome: Option<(Language, Import, Changes)>,
}

impl PendingImport {
    pub fn read(file: &InputFile) -> Result<Self, WorkerError> {
        Ok(Self { name: file.name(), bytes: read_bytes(&file.handle, |_| {})?, outcome: None })
    }

    /// Call it when the file or the catalogue has changed.
    pub fn forget_outcome(&mut self) {
        self.outcome = None;
    }

    /// The edits of the good rows.
    pub fn edits(&mut self, editor: &Editor, language: Language) -> Vec<Edit> {
        self.outcome(editor, language).1.plain_edits()
    }

    pub fn preview(
        &mut self,
        editor: &Editor,
        language: Language,
        max_rows: usize,
    ) -> ImportPreview {
        let name = self.name.clone();
        let (_, Import { errors, warnings, .. }, changes) = self.outcome(editor, language);
        let listed = errors.iter().take(LISTED_ERRORS).cloned();
        let of_cells = warnings.iter().map(|warning| warning.text(language));
        ImportPreview {
            name,
            changes: change_list(&Vec::from_iter(&changes.changes), max_rows, language, None),
            errors: listed.map(|error| Import::worded(error).text(language)).collect(),
            error_count: errors.len(),
            warnings: of_cells.chain(changes.warnings.iter().cloned()).collect(),
        }
    }

    fn outcome(&mut self, editor: &Editor, language: Language) -> &(Language, Import, Changes) {
        self.outcome.take_if(|(cached, ..)| *cached != language);
        self.outcome.get_or_insert_with(|| {
            let mut import = Import::read(editor, &self.bytes);
            let changes = import.rehearse(editor, language);
            (language, import, changes)
        })
    }
}
