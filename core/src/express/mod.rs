//! The user's own EXPRESS schema: it becomes the dictionary, and all its rules are evaluated.
//!
//! The engine is `steplens-express`. The rest of this crate reaches it only through [`Engine`], so a
//! program that never loads a schema, such as the viewer's first module, has none of its code.

mod mistakes;
mod records;
mod verdicts;

use std::{fmt, fmt::Write, sync::Arc};

use steplens_express::{Outcome, Row, Source};

use crate::{
    Model, Settings, decode_document,
    message::Catalog,
    rules::Findings,
    schema::{Dictionary, Protocol},
};
pub use mistakes::Mistake;

static WORDS: Catalog = Catalog::new(
    include_str!("../../locales/express/en.ftl"),
    include_str!("../../locales/express/ru.ftl"),
);

/// An EXPRESS schema (ISO 10303-11) to read and check files by. A clone shares the original.
///
/// ```
/// use steplens::{Language, Reader, Schema, Settings};
///
/// let text = "SCHEMA shop; ENTITY bolt; size : REAL; WHERE wr1: size > 0; END_ENTITY; END_SCHEMA;";
/// let schema = Schema::load(&[("shop.exp", text)]).expect("it has no mistakes");
///
/// let file = "ISO-10303-21;DATA;#1=BOLT(-8.);ENDSEC;END-ISO-10303-21;";
/// let check = Reader::new().schema(&schema).read(file)?.check(&Settings::default(), Language::English);
/// assert!(check.findings.iter().any(|finding| finding.rule == "bolt.WR1"));
/// # Ok::<(), steplens::Error>(())
/// ```
#[derive(Clone)]
pub struct Schema {
    dictionary: &'static Dictionary,
    pub(crate) engine: Arc<dyn Engine>,
}

pub(crate) trait Engine: Send + Sync {
    fn rule_ids(&self) -> Vec<String>;

    fn warnings(&self) -> Vec<Mistake>;

    /// An outcome for each file of the model.
    fn evaluate(&self, model: &Model, settings: &Settings, progress: &dyn Fn(f32)) -> Vec<Outcome>;

    /// Adds what the schema's rules find to what the built-in ones have.
    fn add_findings(&self, model: &Model, settings: &Settings, findings: &mut Findings);
}

struct Loaded {
    schema: steplens_express::Schema,
    file_names: Vec<String>,
}

impl Schema {
    /// Loads the schemas of `files`, each a name and its bytes in any encoding. They may use one another.
    ///
    /// The tables of its names and attributes stay in memory until the program ends.
    ///
    /// # Errors
    /// The mistakes in their syntax or their declarations, of which there is at least one.
    pub fn load(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Result<Self, Vec<Mistake>> {
        let file_names = Vec::from_iter(files.iter().map(|(name, _)| name.as_ref().to_owned()));
        let texts = Vec::from_iter(files.iter().map(|(_, bytes)| decode_document(bytes.as_ref())));
        match steplens_express::Schema::load(&Vec::from_iter(
            texts.iter().map(|text| Source { text }),
        )) {
            Ok(schema) => Ok(Self::new(schema, file_names)),
            Err(errors) => Err(errors.iter().map(|it| Mistake::new(it, &file_names)).collect()),
        }
    }

    /// For the tests, which also load schemas in other ways.
    #[doc(hidden)]
    pub fn new(schema: steplens_express::Schema, file_names: Vec<String>) -> Self {
        let rules = schema.rules().iter().map(|rule| rule.id.to_ascii_lowercase() + "\t\n");
        let mut rules = Vec::from_iter(rules);
        rules.sort_unstable();
        let tables = [table(schema.entity_rows()), table(schema.type_rows()), rules.concat()];
        let dictionary = Dictionary::of(&schema.names()[0].to_ascii_uppercase(), tables);
        Self { dictionary, engine: Arc::new(Loaded { schema, file_names }) }
    }

    /// In capitals. Of several schemas, it is the first that no other uses.
    pub fn name(&self) -> &str {
        self.dictionary.name
    }

    /// The mistakes within its expressions. A rule that runs into one is reported as not checked.
    pub fn warnings(&self) -> Vec<Mistake> {
        self.engine.warnings()
    }

    pub(crate) fn protocol(&self) -> Protocol {
        Protocol::Given(self.dictionary)
    }
}

impl fmt::Debug for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Schema").field(&self.name()).finish()
    }
}

impl Model {
    /// Evaluates every rule of its schema now, so that checks with any settings are quick afterwards.
    #[doc(hidden)]
    pub fn evaluate_ahead(&self, progress: &dyn Fn(f32)) {
        if let Some(schema) = &self.schema {
            self.outcomes
                .get_or_init(|| schema.engine.evaluate(self, &Settings::default(), progress));
        }
    }
}

/// The column of the schemas' letters is empty.
fn table<'a>(rows: impl Iterator<Item = Row<'a>>) -> String {
    let mut text = String::new();
    rows.for_each(|Row { name, columns, .. }| _ = writeln!(text, "{name}\t\t{columns}"));
    text
}
