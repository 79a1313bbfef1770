//! One part's stated figures, set against those that are computed. A stated value wins.

use super::{
    Amount, Computed, DensitySource, Mass, MassBasis, PartDensity, PartShape, mass::Volume,
};
use crate::entities::{
    Model,
    item::Quantity,
    physical::{Meaning, PhysicalProperties},
    product::Definition,
};

/// The share by which a stated and a computed figure may differ. The CAx-IF practices allow as much.
const AGREEMENT: f64 = 0.01;

/// The greatest share that is put down to rounding. "1 kg" is not taken to cover 1.4 kg.
const MAX_ROUNDING: f64 = 0.1;

const CUBIC_MILLIMETRES_IN_A_CUBIC_METRE: f64 = 1e9;

pub struct Physical<'a> {
    pub stated: PhysicalProperties<'a>,
    /// What its shape measures.
    pub shape: Option<&'a PartShape>,
    /// The file's density, or else the user's.
    pub density: Option<PartDensity<'a>>,
    pub is_assembly: bool,
    /// Whether it has a shape or components, and their figures are yet to come.
    pub is_pending: bool,
    /// The mass of an assembly's components and own solids.
    sum: Option<Mass>,
}

/// A figure that the file states, and that comes out otherwise.
#[derive(Debug, Clone, Copy)]
pub struct Disagreement {
    pub meaning: Meaning,
    pub stated: Amount,
    pub computed: Amount,
}

impl<'a> Physical<'a> {
    pub fn of(model: &'a Model, computed: &'a Computed, part: Definition<'a>) -> Self {
        let stated = part.physical_properties(model);
        let is_assembly = model.structure().is_assembly(part);
        Self {
            shape: computed.part(part),
            density: computed.densities.of(&stated),
            is_assembly,
            is_pending: computed.is_measuring() && (is_assembly || part.shapes().next().is_some()),
            sum: computed.sums.get(&part.address()).copied(),
            stated,
        }
    }

    /// The same part with components that together weigh `sum`. If they are not all, neither its shape nor
    /// its stated figures are theirs.
    pub(super) fn with_components(self, sum: Option<Mass>, are_all: bool) -> Self {
        if are_all {
            return Self { sum, ..self };
        }
        let stated = PhysicalProperties { volume: None, mass: None, ..self.stated };
        Self { stated, sum, shape: None, ..self }
    }

    /// The own solids of an assembly, as if they were a part.
    pub(super) fn own_solids(self) -> Self {
        let shape = self.shape.and_then(|shape| shape.own_solids.as_deref());
        let stated = PhysicalProperties { volume: None, mass: None, ..self.stated };
        Self { stated, shape, is_assembly: false, sum: None, ..self }
    }

    /// A part that is measured out, such as oil or wire. Its shape is not that of the amount used.
    pub(super) fn in_bulk(self) -> Self {
        Self { shape: None, is_pending: false, sum: None, ..self }
    }

    pub fn size(&self) -> Option<[f64; 3]> {
        self.shape?.size.value
    }

    /// The volume that the file states, in mm³.
    pub fn stated_volume(&self) -> Option<f64> {
        Some(self.stated.volume_in_si()? * CUBIC_MILLIMETRES_IN_A_CUBIC_METRE)
    }

    /// The volume of its shape, in mm³.
    pub fn computed_volume(&self) -> Option<f64> {
        self.shape?.volume.value
    }

    /// The stated mass, or else the computed one.
    pub fn mass(&self) -> Option<Mass> {
        let basis =
            if self.stated.is_mass_estimated { MassBasis::Computed } else { MassBasis::Stated };
        let stated = self.stated.mass_in_si().map(|it| Mass { basis, ..Mass::stated(it) });
        stated.or_else(|| self.computed_mass())
    }

    /// Density times volume or, for an assembly, the sum of its components and its own solids.
    pub fn computed_mass(&self) -> Option<Mass> {
        if self.is_assembly {
            return self.sum;
        }
        let stated = self.stated.volume_in_si().map(Volume::Stated);
        let volume = stated.or_else(|| self.computed_volume().map(measured))?;
        Some(Mass::of(self.own_density()?, volume)).filter(|mass| mass.kilograms.is_finite())
    }

    /// The density, unless it is only the default one and has nothing to weigh: the file states the
    /// mass, or there is no volume of the part's own.
    pub fn own_density(&self) -> Option<PartDensity<'a>> {
        let needs_default = if self.is_assembly {
            self.shape.is_some_and(|shape| shape.own_solids.is_some())
        } else {
            let volume = self.stated_volume().or(self.computed_volume());
            self.stated.mass_in_si().is_none() && (volume.is_some() || self.is_pending)
        };
        self.density.filter(|it| needs_default || it.source != DensitySource::Default)
    }

    pub fn disagreements(&self) -> impl Iterator<Item = Disagreement> + use<> {
        [self.volume_disagreement(), self.mass_disagreement()].into_iter().flatten()
    }

    pub fn volume_disagreement(&self) -> Option<Disagreement> {
        let (stated, computed) = (self.stated_volume()?, self.computed_volume()?);
        let is_partial = self.shape?.is_partial;
        differs(self.stated.volume.as_ref()?, computed / stated, is_partial).then_some(
            Disagreement {
                meaning: Meaning::Volume,
                stated: Amount::Volume(stated),
                computed: Amount::Volume(computed),
            },
        )
    }

    pub fn mass_disagreement(&self) -> Option<Disagreement> {
        let (stated, computed) = (self.stated.mass_in_si()?, self.computed_mass()?);
        // Such a sum is too rough to contradict the file.
        let is_rough =
            computed.mixes_variants || self.is_assembly && computed.basis == MassBasis::Assumed;
        let ratio = computed.kilograms / stated;
        (!is_rough && differs(self.stated.mass.as_ref()?, ratio, computed.is_partial())).then_some(
            Disagreement {
                meaning: Meaning::Mass,
                stated: Amount::Mass(stated),
                computed: Amount::Mass(computed.kilograms),
            },
        )
    }
}

fn measured(cubic_millimetres: f64) -> Volume {
    Volume::Measured(cubic_millimetres / CUBIC_MILLIMETRES_IN_A_CUBIC_METRE)
}

/// Whether a figure that is `ratio` times the stated one contradicts it. One that is partial can only
/// be too great.
fn differs(stated: &Quantity, ratio: f64, is_partial: bool) -> bool {
    let slack = AGREEMENT.max(stated.number().map_or(0.0, rounding));
    ratio > 1.0 + slack || !is_partial && ratio < 1.0 - slack
}

/// The share by which a number may be off, if it was rounded to its last digit.
fn rounding(number: f64) -> f64 {
    let decimals = number.to_string().split_once('.').map_or(0, |(_, decimals)| decimals.len());
    (0.5 * 0.1_f64.powi(decimals as i32) / number).min(MAX_ROUNDING)
}
