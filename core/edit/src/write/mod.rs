//! The one STEP writer. It numbers, shares and spells records for the editor, the builder and the samples.

mod file;
mod geometry;
mod products;
mod properties;
mod units;
mod value;

use std::fmt;

use foldhash::{HashMap, HashSet};
use steplens_model::{dictionary::Protocol, population::Instance};
use steplens_p21::spelling::real;

pub use file::{Ap242, Header};
pub use geometry::BoundKind;
pub(crate) use properties::{ValueIds, numbers_in, require_name};
pub use steplens_model::typed::UnitSpelling;
pub use value::{Literal, MeasureUnit, Value};

/// An instance number. It prints as a reference.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Id(pub u64);

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

impl From<Instance<'_>> for Id {
    fn from(instance: Instance) -> Self {
        Self(instance.number())
    }
}

/// Collects new records, as text without their `#n=` and `;`.
pub struct Writer {
    /// The schema, which decides the entities that may be written.
    protocol: Protocol,
    /// The number that was given out last.
    last: u64,
    /// Numbers after `last` that are not to be used.
    taken: HashSet<u64>,
    /// The decimals that coordinates and measures are rounded to, if they are.
    decimals: Option<u32>,
    pub(crate) records: Vec<(Id, String)>,
    /// Records that need not be written twice, by their text.
    pub(crate) shared: HashMap<String, Id>,
    /// The general properties, by name.
    pub(crate) general_properties: HashMap<String, Id>,
}

impl Writer {
    /// A writer for a new file, which numbers from `#1`.
    pub fn new(protocol: Protocol) -> Self {
        Self::after(protocol, 0, HashSet::default())
    }

    /// A writer that adds to a file. It numbers on from `last`, and skips the numbers in `taken`.
    pub(crate) fn after(protocol: Protocol, last: u64, taken: HashSet<u64>) -> Self {
        let (records, shared, general_properties) = Default::default();
        Self { protocol, last, taken, decimals: None, records, shared, general_properties }
    }

    /// Rounds coordinates and measures, so that computed ones have the same text on every machine.
    #[must_use]
    pub fn with_decimals(self, decimals: u32) -> Self {
        Self { decimals: Some(decimals), ..self }
    }

    /// Spells a coordinate or a measure.
    pub fn real(&self, value: f64) -> String {
        real(self.decimals.map_or(value, |decimals| rounded(value, decimals)))
    }

    /// Writes a record under the next free number.
    pub fn add(&mut self, record: String) -> Id {
        self.last += 1;
        while self.taken.contains(&self.last) {
            self.last += 1;
        }
        self.records.push((Id(self.last), record));
        Id(self.last)
    }

    /// Like [`add`](Self::add), but the same text is written only once.
    pub fn share(&mut self, record: impl Into<String>) -> Id {
        let record = record.into();
        self.shared.get(&record).copied().unwrap_or_else(|| {
            let id = self.add(record.clone());
            self.shared.insert(record, id);
            id
        })
    }
}

fn rounded(value: f64, decimals: u32) -> f64 {
    let scale = 10u64.pow(decimals) as f64;
    (value * scale).round() / scale
}
