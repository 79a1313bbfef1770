//! Reading with options.

use steplens_model::composed;

use crate::{Encoding, Error, edit::Editor, model::Model, schema::Schema};

/// Opens a file with options. [`Model::open`] does it with none.
///
/// ```
/// let bytes = b"ISO-10303-21;DATA;#1=PRODUCT('','\xc2\xe0\xeb','',());ENDSEC;END-ISO-10303-21;";
/// let model = steplens::Reader::new().encoding("cp1251".parse()?).read(bytes)?;
/// assert_eq!(model.inspect(Default::default())?.products[0].name, "Вал");
/// # Ok::<(), steplens::Error>(())
/// ```
#[derive(Default)]
#[must_use]
pub struct Reader<'a> {
    inner: steplens_model::Reader<'a>,
    schema: Option<Schema>,
}

impl<'a> Reader<'a> {
    /// A reader that detects the encoding and reports no progress.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads raw non-ASCII text in this encoding, and detects none.
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.inner.encoding = Some(encoding);
        self
    }

    /// Reads by this schema, whichever the file names, and has [`Model::check`] evaluate all its rules.
    pub fn schema(mut self, schema: &Schema) -> Self {
        self.inner.protocol = Some(schema.0.protocol());
        self.schema = Some(schema.clone());
        self
    }

    /// Calls `progress` now and then with the fraction of the current file that has been read, from 0 to 1.
    pub fn on_progress(mut self, progress: impl FnMut(f32) + 'a) -> Self {
        self.inner.progress = Some(Box::new(progress));
        self
    }

    /// Reads a whole file: plain, gzip or zip. The model keeps the bytes, be they a `Vec` or a mapped file.
    ///
    /// # Errors
    /// When nothing can be read: the file is empty, of another format, or beyond a limit.
    pub fn read(self, bytes: impl AsRef<[u8]> + Send + 'static) -> Result<Model, Error> {
        Ok(Model::new(self.inner.read(bytes)?.into(), self.schema))
    }

    /// Reads a whole file, in order to change it.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn edit(self, bytes: impl AsRef<[u8]> + Send + 'static) -> Result<Editor, Error> {
        Ok(Editor::new(steplens_edit::Editor::read(self.inner, bytes)?, self.schema))
    }

    /// Reads the file called `name` and, into one tree with it, every STEP file that it refers to.
    ///
    /// `load` gives the bytes of a file by its path, or `None` if there is none; it should ignore
    /// letter case, and whether letters such as `й` are decomposed. A path is relative, has `/` between its names, and never has `..` in it.
    /// If `bytes` is an archive of several STEP files, they are all read.
    ///
    /// # Errors
    /// When the first file cannot be read. Any other that is missing or unreadable is a problem.
    pub fn read_following(
        self,
        name: &str,
        bytes: impl AsRef<[u8]> + Send + 'static,
        load: impl FnMut(&str) -> Option<Vec<u8>>,
    ) -> Result<Model, Error> {
        let inner = self.inner.read_following(name, bytes, composed, load)?.into();
        Ok(Model::new(inner, self.schema))
    }

    /// Reads the STEP files among `paths`, such as those of a folder, into one model.
    ///
    /// The head of the assembly is found by the references. Files that nothing refers to are further roots.
    ///
    /// # Errors
    /// When none can be read.
    pub fn read_all(
        self,
        paths: &[impl AsRef<str>],
        load: impl FnMut(&str) -> Option<Vec<u8>>,
    ) -> Result<Model, Error> {
        Ok(Model::new(self.inner.read_all(paths, composed, load)?.into(), self.schema))
    }
}
