//! What the instances mean: small typed views over the population, and the few indexes they share.
//!
//! Nothing here is copied out of the file ahead of time, and nothing knows how it will be shown.

pub mod annotation;
pub mod bill;
pub mod calendar;
pub mod effectivity;
pub mod external;
pub mod founding;
pub mod geometry;
pub mod item;
pub mod link;
pub mod placement;
pub mod product;
pub mod property;
pub mod relation;
pub mod representation;
mod shapes;
pub mod si;
pub mod spaces;
pub mod statement;
pub mod structure;
pub mod substance;
pub mod transformation;
pub mod unit;
pub mod usage;

use std::{fmt, sync::OnceLock};

use crate::{
    Schema,
    exchange::Exchange,
    population::{Address, File, Instance, Population, Row, View},
    schema::{Entity, Protocol},
};

/// A STEP file, or an assembly of them, read. Its answers are worked out when they are asked for.
pub struct Model {
    pub(crate) population: Population,
    /// The user's, which its files were read by.
    pub(crate) schema: Option<Schema>,
    /// What the rules of that come to, if that was asked ahead of a check.
    pub(crate) outcomes: OnceLock<Vec<steplens_express::Outcome>>,
    units: OnceLock<unit::Units>,
    shapes: OnceLock<shapes::Shapes>,
    structure: OnceLock<structure::Index>,
    untied_mappings: OnceLock<placement::UntiedMappings>,
    statements: OnceLock<statement::Statements>,
    spaces: OnceLock<spaces::Spaces>,
}

impl Model {
    pub(crate) fn new(population: Population) -> Self {
        Self {
            population,
            schema: None,
            outcomes: OnceLock::new(),
            units: OnceLock::new(),
            shapes: OnceLock::new(),
            structure: OnceLock::new(),
            untied_mappings: OnceLock::new(),
            statements: OnceLock::new(),
            spaces: OnceLock::new(),
        }
    }

    pub(crate) fn with_schema(self, schema: Option<Schema>) -> Self {
        Self { schema, ..self }
    }

    /// The one that it was [read by](crate::Reader::schema).
    pub fn schema(&self) -> Option<&Schema> {
        self.schema.as_ref()
    }

    pub(crate) fn files(&self) -> &[File] {
        &self.population.files
    }

    /// That of the first file.
    pub(crate) fn exchange(&self) -> &Exchange {
        &self.files()[0].exchange
    }

    pub(crate) fn protocol(&self) -> Option<Protocol> {
        self.files()[0].protocol
    }

    pub(crate) fn instance(&self, address: Address) -> Option<Instance<'_>> {
        self.population.get(address)
    }

    pub(crate) fn at(&self, row: Row) -> Instance<'_> {
        self.population.at(row)
    }

    pub(crate) fn all<'a, V: View<'a>>(&'a self) -> impl ExactSizeIterator<Item = V> + use<'a, V> {
        self.population.all()
    }

    /// [`all`](Self::all) for an entity that has no view.
    pub(crate) fn all_of(&self, entity: Entity) -> impl Iterator<Item = Instance<'_>> {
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
