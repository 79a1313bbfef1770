//! The user's own EXPRESS schema.

use std::fmt;

use crate::Mistake;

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
pub struct Schema(pub(crate) steplens_check::Schema);

impl Schema {
    /// Loads the schemas of `files`, each a name and its bytes in any encoding. They may use one another.
    ///
    /// The tables of its names and attributes stay in memory until the program ends.
    ///
    /// # Errors
    /// The mistakes in their syntax or their declarations, of which there is at least one.
    pub fn load(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Result<Self, Vec<Mistake>> {
        steplens_check::Schema::load(files).map(Self)
    }

    /// In capitals. Of several schemas, it is the first that no other uses.
    pub fn name(&self) -> &str {
        self.0.name()
    }

    /// The mistakes within its expressions. A rule that runs into one is reported as not checked.
    pub fn warnings(&self) -> Vec<Mistake> {
        self.0.warnings()
    }
}

impl fmt::Debug for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Schema").field(&self.name()).finish()
    }
}
