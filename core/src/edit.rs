//! Changes a file, and leaves every byte that no edit is about as it was.

use std::fmt;

pub use steplens_edit::{Edit, Extract, Field, Value};

use crate::{Error, Language, model::Model, report::Changes, schema::Schema, settings::Settings};

/// One file, and the edits that have been made to it. [`Reader::edit`](crate::Reader::edit) opens one with options.
///
/// ```
/// use steplens::{Language, edit::{Edit, Editor}};
///
/// let mut editor = Editor::open(include_bytes!("../../www/samples/gasket-association.stp").to_vec())?;
/// editor.apply(&[Edit::set("GK-7", "mass", "12 g"), Edit::set("GK-7", "material", "Paronite")])?;
/// assert_eq!(editor.changes(Language::English).changes[0].new.as_ref().unwrap().si, Some(0.012));
/// let bytes = editor.save()?;
/// # Ok::<(), steplens::Error>(())
/// ```
pub struct Editor {
    inner: steplens_edit::Editor,
    /// The inner editor's model, with the schema that it was read by.
    model: Model,
}

impl Editor {
    /// Reads a whole file: plain, gzip or zip, in any encoding.
    ///
    /// # Errors
    /// As [`Reader::read`](crate::Reader::read).
    pub fn open(bytes: Vec<u8>) -> Result<Self, Error> {
        Ok(Self::new(steplens_edit::Editor::open(bytes)?, None))
    }

    /// The file as it now is.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Holds later edits to the catalogue of `settings`, which gives properties their names, types and units.
    ///
    /// ```
    /// use steplens::{Language, edit::{Edit, Editor}};
    ///
    /// let mut editor = Editor::open(include_bytes!("../../www/samples/gasket-association.stp").to_vec())?;
    /// editor.use_catalogue(&"[[property]]\nname = 'Hardness'\nunit = 'HRC'\nmax = 70".parse()?);
    /// assert!(editor.apply(&[Edit::set("GK-7", "hardness", "90")]).is_err());
    /// editor.apply(&[Edit::set("GK-7", "hardness", "45")])?;
    /// assert_eq!(editor.changes(Language::English).changes[0].new.as_ref().unwrap().text, "45 HRC");
    /// # Ok::<(), steplens::Error>(())
    /// ```
    pub fn use_catalogue(&mut self, settings: &Settings) {
        self.inner.catalogue = settings.0.catalogue.clone();
    }

    /// Says in which language values are typed. In Russian `1,250` is 1.25. In English, the default, it
    /// may be 1250 too, and so is an error.
    pub fn set_language(&mut self, language: Language) {
        self.inner.mark = language.into();
    }

    /// Makes the edits in their order, as one step of the history. Each `of` is looked up before any is made.
    ///
    /// # Errors
    /// When any of them cannot be made. Then none is.
    pub fn apply(&mut self, edits: &[Edit]) -> Result<(), Error> {
        self.change(|editor| editor.apply(edits))
    }

    /// Fixes what has one right answer, such as raw text and the order of a complex instance, as one step.
    ///
    /// # Errors
    /// When the fixed text would be beyond a limit.
    pub fn fix(&mut self) -> Result<(), Error> {
        self.change(steplens_edit::Editor::fix)
    }

    /// Removes people, organisations, local paths and comments, as one step. [`changes`](Self::changes) lists them.
    /// An archive is then saved anew, without its other entries.
    ///
    /// # Errors
    /// When some text of the file cannot be read, and so may hide a name.
    pub fn anonymize(&mut self) -> Result<(), Error> {
        self.change(steplens_edit::Editor::anonymize)
    }

    /// Takes back the last step, and says whether there was one.
    ///
    /// # Errors
    /// When there is no memory for the other text.
    pub fn undo(&mut self) -> Result<bool, Error> {
        self.change(steplens_edit::Editor::undo)
    }

    /// Makes the step that was last taken back, and says whether there was one.
    ///
    /// # Errors
    /// As [`undo`](Self::undo).
    pub fn redo(&mut self) -> Result<bool, Error> {
        self.change(steplens_edit::Editor::redo)
    }

    /// What the steps that stand have changed, in their order.
    pub fn changes(&self, language: Language) -> Changes {
        self.inner.changes(language)
    }

    /// The bytes of the file, in the encoding and the archive that it came in. With no edit they are the same bytes.
    ///
    /// # Errors
    /// When a part of the file that was not read would be lost, as in a damaged archive.
    pub fn save(&self) -> Result<Vec<u8>, Error> {
        self.inner.save()
    }

    pub(crate) fn new(inner: steplens_edit::Editor, schema: Option<Schema>) -> Self {
        Self { model: Model::new(inner.shared_model(), schema), inner }
    }

    fn change<T>(&mut self, step: impl FnOnce(&mut steplens_edit::Editor) -> T) -> T {
        let outcome = step(&mut self.inner);
        self.model = Model::new(self.inner.shared_model(), self.model.schema().cloned());
        outcome
    }
}

impl fmt::Debug for Editor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.fmt(f)
    }
}
