//! What the instances mean: small typed views over the population, and the few indexes they share.
//!
//! Nothing here is copied out of the file ahead of time, and nothing knows how it will be shown.

pub mod geometry;
pub mod item;
pub mod link;
pub mod placement;
pub mod product;
pub mod property;
pub mod representation;
mod shapes;
mod si;
pub mod structure;
pub mod transformation;
pub mod unit;

use std::{fmt, sync::OnceLock};

use crate::{
    exchange::Exchange,
    population::{Instance, Population, View},
    schema::Protocol,
};

/// One STEP file, read. Its answers are worked out when they are asked for.
pub struct Model {
    population: Population,
    protocol: Option<Protocol>,
    units: OnceLock<unit::Units>,
    shapes: OnceLock<shapes::Shapes>,
    structure: OnceLock<structure::Index>,
    untied_mappings: OnceLock<placement::UntiedMappings>,
}

impl Model {
    pub(crate) fn new(population: Population, protocol: Option<Protocol>) -> Self {
        Self {
            population,
            protocol,
            units: OnceLock::new(),
            shapes: OnceLock::new(),
            structure: OnceLock::new(),
            untied_mappings: OnceLock::new(),
        }
    }

    pub(crate) fn exchange(&self) -> &Exchange {
        &self.population.exchange
    }

    pub(crate) fn protocol(&self) -> Option<Protocol> {
        self.protocol
    }

    pub(crate) fn instance(&self, number: u64) -> Option<Instance<'_>> {
        self.population.get(number)
    }

    pub(crate) fn all<'a, V: View<'a>>(&'a self) -> impl ExactSizeIterator<Item = V> + use<'a, V> {
        self.population.all()
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let records = self.exchange().contents.records.len();
        f.debug_struct("Model")
            .field("protocol", &self.protocol)
            .field("records", &records)
            .finish_non_exhaustive()
    }
}
