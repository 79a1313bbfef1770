//! The user's own EXPRESS schema, loaded by `steplens-express`. It becomes the dictionary that files are read by.

mod mistakes;

use std::{fmt::Write, sync::Arc};

use steplens_express::{DictionaryRow, Source};
use steplens_model::dictionary::{Dictionary, Protocol, Tables};
use steplens_p21::decode_document;

pub use mistakes::Mistake;

/// The rule that a file names the schema that it is checked against.
pub const NAME_RULE: &str = "express.schema_name";

/// A loaded schema. It is cheap to clone.
#[derive(Clone)]
pub struct Schema {
    dictionary: &'static Dictionary,
    pub(crate) compiled: Arc<steplens_express::Schema>,
    /// The name of each source text.
    pub(crate) file_names: Arc<[String]>,
}

impl Schema {
    /// Loads the schemas of `files`, each a name and its bytes in any encoding.
    pub fn load(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Result<Self, Vec<Mistake>> {
        let file_names = Vec::from_iter(files.iter().map(|(name, _)| name.as_ref().to_owned()));
        let texts = Vec::from_iter(files.iter().map(|(_, bytes)| decode_document(bytes.as_ref())));
        let sources = Vec::from_iter(texts.iter().map(|text| Source { text }));
        match steplens_express::Schema::load(&sources) {
            Ok(compiled) => Ok(Self::new(compiled, file_names)),
            Err(errors) => Err(errors.iter().map(|it| Mistake::new(it, &file_names)).collect()),
        }
    }

    pub fn new(compiled: steplens_express::Schema, file_names: Vec<String>) -> Self {
        let rules = compiled.rules().iter().map(|rule| rule.id.to_ascii_lowercase() + "\t\n");
        let mut rules = Vec::from_iter(rules);
        rules.sort_unstable();
        let tables = Tables {
            entities: table(compiled.entity_rows()),
            types: table(compiled.type_rows()),
            rules: rules.concat(),
        };
        let dictionary = Dictionary::intern(&compiled.names()[0].to_ascii_uppercase(), tables);
        Self { dictionary, compiled: compiled.into(), file_names: file_names.into() }
    }

    /// The name, in capitals. Of several schemas, it names the first that no other uses.
    pub fn name(&self) -> &str {
        self.dictionary.name
    }

    /// The mistakes within its expressions.
    pub fn warnings(&self) -> Vec<Mistake> {
        self.compiled.warnings().iter().map(|it| Mistake::new(it, &self.file_names)).collect()
    }

    /// What a reader is given to read by this schema.
    pub fn protocol(&self) -> Protocol {
        Protocol::User(self.dictionary)
    }

    pub(crate) fn rule_ids(&self) -> Vec<String> {
        self.compiled.rules().iter().map(|rule| rule.id.clone()).chain([NAME_RULE.into()]).collect()
    }
}

/// Rows as the dictionary's tables have them. The column of the protocols' letters is empty.
fn table<'a>(rows: impl Iterator<Item = DictionaryRow<'a>>) -> String {
    let mut text = String::new();
    rows.for_each(|DictionaryRow { name, columns, .. }| _ = writeln!(text, "{name}\t\t{columns}"));
    text
}
