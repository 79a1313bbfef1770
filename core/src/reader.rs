//! From bytes to a [`Model`], through each layer in turn.

use crate::{
    Encoding, Error, Model,
    exchange::{Exchange, Value},
    message,
    population::Population,
    schema::Protocol,
};

/// Opens a file with options. [`Model::open`] does it with none.
///
/// ```
/// let bytes = b"ISO-10303-21;DATA;#1=PRODUCT('','\xc2\xe0\xeb','',());ENDSEC;END-ISO-10303-21;";
/// let model = steplens::Reader::new().encoding("cp1251".parse()?).read(bytes.to_vec())?;
/// assert_eq!(model.inspect(Default::default())?.products[0].name, "Вал");
/// # Ok::<(), steplens::Error>(())
/// ```
#[derive(Default)]
#[must_use]
pub struct Reader<'a> {
    encoding: Option<Encoding>,
    progress: Option<Box<dyn FnMut(f32) + 'a>>,
}

impl<'a> Reader<'a> {
    /// A reader that detects the encoding and reports no progress.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads raw non-ASCII text in this encoding, and detects none.
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.encoding = Some(encoding);
        self
    }

    /// Calls `progress` now and then with the fraction that has been read, from 0 to 1.
    pub fn on_progress(mut self, progress: impl FnMut(f32) + 'a) -> Self {
        self.progress = Some(Box::new(progress));
        self
    }

    /// Reads a whole file: plain, gzip or zip. The model keeps the bytes.
    ///
    /// # Errors
    /// When nothing can be read: the file is empty, of another format, or beyond a limit.
    pub fn read(self, bytes: Vec<u8>) -> Result<Model, Error> {
        let mut progress = self.progress.unwrap_or_else(|| Box::new(|_| ()));
        let exchange = Exchange::read(bytes, self.encoding, &mut progress)?;
        let protocol = protocol(&exchange)?;
        exchange.require_content()?;
        Ok(Model::new(Population::new(exchange, protocol), protocol))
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
    let Some((offset, values)) = exchange.header("file_schema") else { return Ok(None) };
    let names: Vec<_> =
        values.flat_map(Value::members).filter_map(|value| exchange.string(value)).collect();
    match names.iter().find(|name| name.trim_start().to_ascii_uppercase().starts_with("IFC")) {
        Some(name) => {
            Err(Error::at(exchange.line(offset), message!("ifc-model", schema = name.as_ref())))
        }
        None => Ok(names.iter().find_map(|name| Protocol::identify(name))),
    }
}
