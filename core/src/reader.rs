//! From bytes to a [`Model`], through each layer in turn.

use bytes::Bytes;

use crate::{
    Encoding, Error, Model, Schema,
    edit::Editor,
    exchange::Exchange,
    following::Gathering,
    message,
    model::external,
    population::{File, Population},
    schema::Protocol,
};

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
    encoding: Option<Encoding>,
    schema: Option<Schema>,
    progress: Option<Box<dyn FnMut(f32) + 'a>>,
}

impl<'a> Reader<'a> {
    /// The most bytes that it reads, for a caller that knows a file's size before it has them.
    #[doc(hidden)]
    pub const MOST_BYTES: usize = crate::limits::TEXT_BYTES;

    /// A reader that detects the encoding and reports no progress.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads raw non-ASCII text in this encoding, and detects none.
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.encoding = Some(encoding);
        self
    }

    /// Reads by this schema, whichever the file names, and has [`Model::check`] evaluate all its rules.
    pub fn schema(mut self, schema: &Schema) -> Self {
        self.schema = Some(schema.clone());
        self
    }

    /// Calls `progress` now and then with the fraction of the current file that has been read, from 0 to 1.
    pub fn on_progress(mut self, progress: impl FnMut(f32) + 'a) -> Self {
        self.progress = Some(Box::new(progress));
        self
    }

    /// Reads a whole file: plain, gzip or zip. The model keeps the bytes, be they a `Vec` or a mapped file.
    ///
    /// # Errors
    /// When nothing can be read: the file is empty, of another format, or beyond a limit.
    pub fn read(mut self, bytes: impl AsRef<[u8]> + Send + 'static) -> Result<Model, Error> {
        let file = self.parse(String::new(), Bytes::from_owner(bytes))?;
        Ok(Model::new(Population::new(vec![file])).with_schema(self.schema))
    }

    /// Reads a whole file, in order to change it.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn edit(mut self, bytes: impl AsRef<[u8]> + Send + 'static) -> Result<Editor, Error> {
        let bytes = Bytes::from_owner(bytes);
        let file = self.parse(String::new(), bytes.clone())?;
        Ok(Editor::new(bytes, Model::new(Population::new(vec![file])).with_schema(self.schema)))
    }

    /// Reads the file called `name` and, into one tree with it, every STEP file that it refers to.
    ///
    /// `load` gives the bytes of a file by its path, or `None` if there is none; it should ignore
    /// letter case. A path is relative, has `/` between its names, and never has `..` in it.
    /// If `bytes` is an archive of several STEP files, they are all read.
    ///
    /// # Errors
    /// When the first file cannot be read. Any other that is missing or unreadable is a problem.
    pub fn read_following(
        mut self,
        name: &str,
        bytes: impl AsRef<[u8]> + Send + 'static,
        mut load: impl FnMut(&str) -> Option<Vec<u8>>,
    ) -> Result<Model, Error> {
        let mut parse = |name, bytes| self.parse(name, bytes);
        let mut gathering = Gathering::new(&mut parse);
        gathering.add(name, Bytes::from_owner(bytes));
        Ok(gathering.finish(name, &mut load)?.with_schema(self.schema))
    }

    /// Reads the STEP files among `paths`, such as those of a folder, into one model.
    ///
    /// The head of the assembly is found by the references. Files that nothing refers to are further roots.
    ///
    /// # Errors
    /// When none can be read.
    pub fn read_all(
        mut self,
        paths: &[impl AsRef<str>],
        mut load: impl FnMut(&str) -> Option<Vec<u8>>,
    ) -> Result<Model, Error> {
        let is_wanted = |path: &&str| {
            paths.len() == 1
                || external::is_step_name(path)
                || path.to_lowercase().ends_with(".zip")
        };
        let wanted: Vec<&str> = paths.iter().map(AsRef::as_ref).filter(is_wanted).collect();
        let mut parse = |name, bytes| self.parse(name, bytes);
        let mut gathering = Gathering::new(&mut parse);
        for path in &wanted {
            load(path).into_iter().for_each(|bytes| gathering.add(path, bytes.into()));
        }
        Ok(gathering.finish(wanted.first().unwrap_or(&""), &mut |_| None)?.with_schema(self.schema))
    }

    fn parse(&mut self, name: String, bytes: Bytes) -> Result<File, Error> {
        let mut report =
            |fraction| self.progress.iter_mut().for_each(|progress| progress(fraction));
        let exchange = Exchange::read(bytes, self.encoding, &mut report)?;
        let protocol = match &self.schema {
            Some(schema) => Some(schema.protocol()),
            None => protocol(&exchange)?,
        };
        exchange.require_content()?;
        Ok(File::new(name, exchange, protocol))
    }
}

impl Model {
    /// Reads a whole file: plain, gzip or zip, in any encoding.
    ///
    /// # Errors
    /// As [`Reader::read`].
    pub fn open(bytes: Vec<u8>) -> Result<Self, Error> {
        Reader::new().read(bytes)
    }
}

/// IFC shares the syntax and nothing else, so reading it would show an empty model and mislead.
fn protocol(exchange: &Exchange) -> Result<Option<Protocol>, Error> {
    let Some((offset, names)) = exchange.schema_names() else { return Ok(None) };
    match names.iter().find(|name| name.trim_start().to_ascii_uppercase().starts_with("IFC")) {
        Some(name) => {
            Err(Error::at(exchange.line(offset), message!("ifc-model", schema = name.as_ref())))
        }
        None => Ok(names.iter().find_map(|name| Protocol::identify(name))),
    }
}
