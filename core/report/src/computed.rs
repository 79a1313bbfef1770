//! What follows from a part's shape and density, apart from what the file states.

use serde::Serialize;
use steplens_model::{
    computed::{DensitySource, MassBasis, MassSource, Physical},
    entities::{physical::Meaning, product::Definition, unit::round_off},
    facts::SHAPE_FACTS,
    wording::Words,
};

/// The figures of a part that the file does not state. One that cannot be trusted is null.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ComputedFacts {
    /// The sides of a tight box around its shape, in millimetres, longest first.
    pub size: Option<[f64; 3]>,
    /// The volume of its shape, in mm³.
    pub volume: Option<f64>,
    /// Whether a component has no shape, so that the whole may be larger than `size` and `volume`.
    pub partial: bool,
    /// The density that its own solids are weighed with, in kg/m³.
    pub density: Option<f64>,
    /// Where that density comes from.
    pub density_source: Option<DensitySource>,
    /// The pattern of materials that gave the density, if one did.
    pub density_pattern: Option<String>,
    /// Density times volume, or the sum of an assembly, in kilograms. A stated volume wins in it.
    pub mass: Option<f64>,
    /// How that mass came about.
    pub mass_source: Option<MassSource>,
    /// What that mass rests on.
    pub mass_basis: Option<MassBasis>,
    /// A number that it shares with the parts that have its shape under other names.
    pub shape_group: Option<u32>,
    /// The codes of what these figures leave out or assume, such as `open-surfaces`.
    pub caveats: Vec<String>,
    /// The stated figures that these contradict: `volume`, `mass` or both.
    pub disagreements: Vec<Meaning>,
    /// The caveats and the disagreements in words.
    pub notes: Vec<String>,
}

pub fn computed_facts<'a>(
    words: Words<'a>,
    part: Definition<'a>,
    physical: &Physical<'a>,
) -> ComputedFacts {
    let mut caveats = Vec::new();
    for caveat in SHAPE_FACTS.iter().flat_map(|fact| fact.figure(physical).caveats) {
        if !caveats.contains(&caveat) {
            caveats.push(caveat);
        }
    }
    let disagreements = physical.disagreements().map(|it| words.disagreement(it));
    let (density, mass) = (physical.own_density(), physical.computed_mass());
    let has_twin = words.computed.same_shape(words.model, part).next().is_some();
    ComputedFacts {
        size: physical.size(),
        volume: physical.computed_volume(),
        partial: physical.shape.is_some_and(|shape| shape.is_partial),
        density: density.map(|it| it.value),
        density_source: density.map(|it| it.source),
        density_pattern: density.map(|it| it.pattern.to_owned()).filter(|it| !it.is_empty()),
        mass: mass.map(|it| round_off(it.kilograms)),
        mass_source: mass.map(|it| it.source),
        mass_basis: mass.map(|it| it.basis),
        shape_group: physical.shape.and_then(|shape| shape.group).filter(|_| has_twin),
        caveats: caveats.iter().map(|it| it.key.to_owned()).collect(),
        disagreements: physical.disagreements().map(|it| it.meaning).collect(),
        notes: caveats.iter().map(|it| it.text(words)).chain(disagreements).collect(),
    }
}
