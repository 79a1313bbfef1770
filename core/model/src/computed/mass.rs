//! A mass, and how far it can be trusted.

use serde::Serialize;

use super::density::{DensitySource, PartDensity};
use crate::entities::used_amount::UsedAmount;

/// Where a part's mass comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum MassSource {
    /// The file gives it.
    Stated,
    /// The file gives a density and a volume.
    Computed,
    /// It is the sum of the components, and every one of them has a mass.
    RolledUp,
    /// It is the sum of those components that have a mass, each in its least quantity.
    Partial,
    /// It is density times volume, where the volume is measured on the shape or the density is the user's.
    Estimated,
}

/// What a mass rests on. A sum has the last of these that any of its terms has.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum MassBasis {
    /// Masses that the file gives.
    Stated,
    /// A density that the file gives, times a volume, or a mass that the file calls an estimate.
    Computed,
    /// A density that the user gave, times a volume.
    Assumed,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Mass {
    pub kilograms: f64,
    /// How much more it is with the greatest quantities, where those are ranges. It may be infinite.
    pub spread: f64,
    pub source: MassSource,
    pub basis: MassBasis,
    /// Whether it is a sum over components that may not all be in effect at once.
    pub mixes_variants: bool,
}

/// A volume in cubic metres, and who says so.
#[derive(Clone, Copy)]
pub enum Volume {
    Stated(f64),
    Measured(f64),
}

impl Mass {
    pub(super) fn stated(kilograms: f64) -> Self {
        Self {
            kilograms,
            spread: 0.0,
            source: MassSource::Stated,
            basis: MassBasis::Stated,
            mixes_variants: false,
        }
    }

    pub(super) fn of(density: PartDensity, volume: Volume) -> Self {
        let (Volume::Stated(cubic_metres) | Volume::Measured(cubic_metres)) = volume;
        let (source, basis) = match (density.source, volume) {
            (DensitySource::Stated, Volume::Stated(_)) => {
                (MassSource::Computed, MassBasis::Computed)
            }
            (DensitySource::Stated, _) => (MassSource::Estimated, MassBasis::Computed),
            _ => (MassSource::Estimated, MassBasis::Assumed),
        };
        Self { source, basis, ..Self::stated(density.value * cubic_metres) }
    }

    /// The sum of the terms that have a mass; `None` if none has.
    pub fn sum(terms: impl Iterator<Item = Option<Self>>) -> Option<Self> {
        let mut is_partial = false;
        let lacks_some = |term: Self| term.is_partial() || term.spread > 0.0;
        let known = terms.inspect(|term| is_partial |= term.is_none_or(lacks_some)).flatten();
        let sum = known.reduce(|sum, term| Self {
            kilograms: sum.kilograms + term.kilograms,
            spread: sum.spread + term.spread,
            basis: sum.basis.max(term.basis),
            mixes_variants: sum.mixes_variants || term.mixes_variants,
            ..sum
        })?;
        Some(Self {
            source: if is_partial { MassSource::Partial } else { MassSource::RolledUp },
            ..sum
        })
    }

    pub fn times(self, amount: UsedAmount) -> Self {
        let piece =
            UsedAmount { least: self.kilograms, most: self.kilograms + self.spread, unit: None };
        let UsedAmount { least, most, .. } = piece.times(amount);
        Self { kilograms: least, spread: most - least, ..self }
    }

    pub fn is_partial(self) -> bool {
        self.source == MassSource::Partial
    }
}
