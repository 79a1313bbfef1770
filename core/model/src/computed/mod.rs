//! What follows from a file and is not in it: sizes, volumes, masses and the bill of materials.
//!
//! A model never changes, and this crate cannot measure a shape. So the figures of shapes come from
//! above, as plain [`Shapes`], and are kept beside the model in a [`Computed`], with the user's
//! [`Densities`]. [`Physical`] sets them against what one part states.

mod amount;
pub mod bill;
mod density;
mod mass;
mod physical;
mod shapes;

use std::sync::{Arc, LazyLock};

use foldhash::{HashMap, HashSet};

use crate::{
    entities::{Model, effectivity::EffectivityFilter, product::Definition},
    population::{Address, Instance},
};
pub use amount::{Amount, DIGITS, DisplayUnit};
use bill::Bill;
pub use density::{Densities, Density, DensitySource, PartDensity};
pub use mass::{Mass, MassBasis, MassSource};
pub use physical::{Disagreement, Physical};
pub use shapes::{BodyShape, Flaw, Measured, PartShape, Shapes};

/// How far the measuring of a model's shapes has come.
#[derive(Debug, Clone, Default)]
pub enum Measuring {
    /// Nobody has asked for it.
    #[default]
    Off,
    /// The figures are yet to come, so no sum can be trusted.
    UnderWay,
    Done(Arc<Shapes>),
}

/// All that one model's computed facts rest on.
#[derive(Debug, Default)]
pub struct Computed {
    measuring: Measuring,
    densities: Densities,
    /// The mass of each assembly's components and own solids.
    sums: HashMap<Address, Mass>,
    /// The parts of each group of one shape, with each name once.
    groups: HashMap<u32, Vec<Address>>,
}

impl Computed {
    /// Nothing: the facts are those that the file states.
    pub fn none() -> &'static Self {
        static NONE: LazyLock<Computed> = LazyLock::new(Computed::default);
        &NONE
    }

    pub fn new(model: &Model, measuring: Measuring, densities: Densities) -> Self {
        let mut computed = Self { measuring, densities, ..Self::default() };
        if !computed.is_measuring() {
            computed.sums = computed.add_up(model);
            computed.groups = computed.group_by_shape(model);
        }
        computed
    }

    pub fn measuring(&self) -> &Measuring {
        &self.measuring
    }

    pub fn densities(&self) -> &Densities {
        &self.densities
    }

    pub fn is_measuring(&self) -> bool {
        matches!(self.measuring, Measuring::UnderWay)
    }

    pub fn shapes(&self) -> Option<&Shapes> {
        if let Measuring::Done(shapes) = &self.measuring { Some(shapes) } else { None }
    }

    pub fn part(&self, part: Definition) -> Option<&PartShape> {
        self.shapes()?.parts.get(&part.address())
    }

    pub fn body(&self, item: Instance) -> Option<&BodyShape> {
        self.shapes()?.bodies.get(&item.address())
    }

    /// The parts that have the shape of `part` under other names.
    pub fn same_shape<'a>(
        &'a self,
        model: &'a Model,
        part: Definition<'a>,
    ) -> impl Iterator<Item = Definition<'a>> {
        let group = self.part(part).and_then(|shape| self.groups.get(&shape.group?));
        let members = group.into_iter().flatten().filter_map(|&it| model.instance(it)?.cast());
        members.filter(move |&other| names(other) != names(part))
    }

    fn add_up(&self, model: &Model) -> HashMap<Address, Mass> {
        let bill = Bill::new(model, self, &EffectivityFilter::default());
        let assemblies = bill.parts.iter().filter(|&&part| !bill.is_leaf(part));
        assemblies.filter_map(|&part| Some((part.address(), bill.sum_of(part)?))).collect()
    }

    fn group_by_shape(&self, model: &Model) -> HashMap<u32, Vec<Address>> {
        let (mut groups, mut seen) = (HashMap::<_, Vec<_>>::default(), HashSet::default());
        for part in model.all::<Definition>() {
            if let Some(group) = self.part(part).and_then(|shape| shape.group)
                && seen.insert((group, names(part)))
            {
                groups.entry(group).or_default().push(part.address());
            }
        }
        groups
    }
}

/// What people tell parts apart by. Several definitions of one product count as one part.
fn names(part: Definition<'_>) -> impl Eq + std::hash::Hash {
    part.product().map(|product| (product.id(), product.name()))
}
