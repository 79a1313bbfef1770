//! What the instances mean: small typed views over the population, and the few indexes they share.
//!
//! Nothing here is copied out of the file ahead of time, and nothing knows how it will be shown.

pub mod annotation;
pub mod bodies;
pub mod calendar;
pub mod content;
pub mod effectivity;
pub mod external;
pub mod founding;
pub mod item;
pub mod item_counts;
pub mod layer;
pub mod link;
pub(crate) mod motion;
pub mod physical;
mod placeholder;
mod placement;
pub mod presentation;
pub mod product;
pub mod property;
pub mod relation;
pub mod representation;
pub mod shapes;
pub mod si;
pub mod spaces;
pub mod specified;
pub mod statement;
pub mod structure;
pub mod transformation;
pub mod unit;
pub mod usage;
pub mod used_amount;

use std::{fmt, sync::OnceLock};

use steplens_p21::Exchange;

use crate::{
    dictionary::{Entity, Protocol},
    population::{Address, File, Instance, Population, Row, View},
};

/// The placeholders that writers put where they have nothing to say.
const PLACEHOLDERS: [&str; 11] = [
    "",
    "-",
    "none",
    "any",
    "unknown",
    "unspecified",
    "not specified",
    "/null",
    "undefined",
    "$",
    "/ignore",
];

/// Whether a text is one that writers put where they have nothing to say.
pub fn is_placeholder(text: &str) -> bool {
    PLACEHOLDERS.iter().any(|placeholder| text.trim().eq_ignore_ascii_case(placeholder))
}

/// A parsed STEP file, or an assembly of them. Each index is built when it is first needed.
pub struct Model {
    pub population: Population,

    units: OnceLock<unit::Units>,
    shapes: OnceLock<shapes::ShapeIndex>,
    structure: OnceLock<structure::Index>,
    inferred_mappings: OnceLock<placement::InferredMappings>,
    specified: OnceLock<specified::SpecifiedIndex>,
    layers: OnceLock<layer::LayerIndex>,
    value_holders: OnceLock<Vec<Row>>,
    statements: OnceLock<statement::StatementIndex>,
    spaces: OnceLock<spaces::Spaces>,
}

impl Model {
    pub fn new(population: Population) -> Self {
        Self {
            population,

            units: OnceLock::new(),
            shapes: OnceLock::new(),
            structure: OnceLock::new(),
            inferred_mappings: OnceLock::new(),
            specified: OnceLock::new(),
            layers: OnceLock::new(),
            value_holders: OnceLock::new(),
            statements: OnceLock::new(),
            spaces: OnceLock::new(),
        }
    }

    pub fn files(&self) -> &[File] {
        &self.population.files
    }

    /// The path of the file that has this index in a report, if it was read with others.
    pub fn file_name(&self, file: usize) -> Option<&str> {
        self.files().get(file).map(|file| file.name.as_str()).filter(|name| !name.is_empty())
    }

    pub fn instance_count(&self) -> usize {
        self.files().iter().map(File::instance_count).sum()
    }

    /// The exchange structure of the first file.
    pub fn exchange(&self) -> &Exchange {
        &self.files()[0].exchange
    }

    pub fn protocol(&self) -> Option<Protocol> {
        self.files()[0].protocol
    }

    pub fn instance(&self, address: Address) -> Option<Instance<'_>> {
        self.population.get(address)
    }

    pub fn at(&self, row: Row) -> Instance<'_> {
        self.population.at(row)
    }

    pub fn all<'a, V: View<'a>>(&'a self) -> impl ExactSizeIterator<Item = V> + use<'a, V> {
        self.population.all()
    }

    /// [`all`](Self::all) for an entity that has no view.
    pub fn all_of(&self, entity: Entity) -> impl Iterator<Item = Instance<'_>> {
        self.population.select(move |layout| layout.is_a(entity))
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let records = self.exchange().contents.records.len();
        f.debug_struct("Model")
            .field("protocol", &self.protocol())
            .field("records", &records)
            .finish_non_exhaustive()
    }
}
