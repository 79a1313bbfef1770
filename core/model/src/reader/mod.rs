//! From bytes to a [`Model`], through each layer in turn.

mod file_set;

use bytes::Bytes;
use steplens_base::{Error, message};
use steplens_p21::{Encoding, Exchange, is_step_name};
use unicode_normalization::UnicodeNormalization;

use crate::{
    dictionary::Protocol,
    entities::Model,
    population::{File, Population},
};
use file_set::FileSet;
pub use file_set::{Compose, comparable_name};

/// The options of reading. `steplens::Reader` documents them for users.
#[derive(Default)]
pub struct Reader<'a> {
    /// The encoding of raw non-ASCII text. `None` detects it.
    pub encoding: Option<Encoding>,
    /// The dictionary to read by. `None` lets the file's header decide.
    pub protocol: Option<Protocol>,
    /// Called with the fraction of the current file that has been read.
    pub progress: Option<Box<dyn FnMut(f32) + 'a>>,
}

impl Reader<'_> {
    /// Reads one file: plain, gzip or zip.
    pub fn read(mut self, bytes: impl AsRef<[u8]> + Send + 'static) -> Result<Model, Error> {
        let file = self.parse(String::new(), Bytes::from_owner(bytes))?;
        Ok(Model::new(Population::new(vec![file])))
    }

    /// Reads the file called `name`, and every STEP file that it refers to and that `load` gives.
    pub fn read_following(
        mut self,
        name: &str,
        bytes: impl AsRef<[u8]> + Send + 'static,
        compose: Compose,
        mut load: impl FnMut(&str) -> Option<Vec<u8>>,
    ) -> Result<Model, Error> {
        let mut parse = |name, bytes| self.parse(name, bytes);
        let mut files = FileSet::new(&mut parse, compose);
        files.add(name, Bytes::from_owner(bytes));
        files.finish(name, &mut load)
    }

    /// Reads the STEP files among `paths` into one model.
    pub fn read_all(
        mut self,
        paths: &[impl AsRef<str>],
        compose: Compose,
        mut load: impl FnMut(&str) -> Option<Vec<u8>>,
    ) -> Result<Model, Error> {
        let is_wanted = |path: &&str| {
            paths.len() == 1 || is_step_name(path) || path.to_lowercase().ends_with(".zip")
        };
        let wanted: Vec<&str> = paths.iter().map(AsRef::as_ref).filter(is_wanted).collect();
        let mut parse = |name, bytes| self.parse(name, bytes);
        let mut files = FileSet::new(&mut parse, compose);
        for path in &wanted {
            load(path).into_iter().for_each(|bytes| files.add(path, bytes.into()));
        }
        files.finish(wanted.first().unwrap_or(&""), &mut |_| None)
    }

    fn parse(&mut self, name: String, bytes: Bytes) -> Result<File, Error> {
        let mut report =
            |fraction| self.progress.iter_mut().for_each(|progress| progress(fraction));
        let exchange = Exchange::read(bytes, self.encoding, &mut report)?;
        let protocol = match self.protocol {
            Some(given) => Some(given),
            None => protocol(&exchange)?,
        };
        exchange.require_content()?;
        Ok(File::new(name, exchange, protocol))
    }
}

impl Model {
    /// Reads a whole file, with no options.
    pub fn open(bytes: Vec<u8>) -> Result<Self, Error> {
        Reader::default().read(bytes)
    }
}

/// The protocol that the header names. IFC is an error: it shares only the syntax, and would read as a
/// misleading empty model.
fn protocol(exchange: &Exchange) -> Result<Option<Protocol>, Error> {
    let Some((offset, names)) = exchange.schema_names() else { return Ok(None) };
    match names.iter().find(|name| name.trim_start().to_ascii_uppercase().starts_with("IFC")) {
        Some(name) => {
            Err(message!("ifc-model", schema = name.as_ref()).at_line(exchange.line(offset)))
        }
        None => Ok(names.iter().find_map(|name| Protocol::identify(name))),
    }
}

/// The [`Compose`] of a program that has no other.
pub fn composed(name: &str) -> String {
    name.nfc().collect()
}
