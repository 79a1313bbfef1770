//! Computed figures in words.

use steplens_base::say;

use super::{Words, joined, kinds};
use crate::{
    computed::{
        Amount, DIGITS, Disagreement, DisplayUnit, Mass, MassBasis, MassSource, PartDensity,
    },
    entities::physical::Meaning,
};

/// What goes before a number to say how far it can be trusted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    /// The file states it, or all its terms.
    Exact,
    Computed,
    /// A sum of stated values that lacks some.
    AtLeast,
    /// A computed value that lacks some parts.
    AtLeastAbout,
}

impl Sign {
    pub fn new(is_computed: bool, is_partial: bool) -> Self {
        match (is_computed, is_partial) {
            (false, false) => Self::Exact,
            (true, false) => Self::Computed,
            (false, true) => Self::AtLeast,
            (true, true) => Self::AtLeastAbout,
        }
    }

    /// The sign of a mass, from the two fields that reports have for it.
    pub fn of_mass(source: Option<MassSource>, basis: Option<MassBasis>) -> Self {
        Self::new(basis != Some(MassBasis::Stated), source == Some(MassSource::Partial))
    }

    pub fn is_partial(self) -> bool {
        matches!(self, Self::AtLeast | Self::AtLeastAbout)
    }

    pub fn is_computed(self) -> bool {
        matches!(self, Self::Computed | Self::AtLeastAbout)
    }

    /// The sign, with the space that follows it.
    pub fn prefix(self) -> &'static str {
        match self {
            Self::Exact => "",
            Self::Computed => "≈ ",
            Self::AtLeast => "≥ ",
            Self::AtLeastAbout => "≳ ",
        }
    }
}

impl Words<'_> {
    /// A text such as "≈ 12.1 cm³".
    pub fn amount(self, sign: Sign, amount: Amount) -> String {
        self.amount_in(sign, amount, if self.is_in_si { amount.si_unit() } else { amount.unit() })
    }

    pub fn amount_in(self, sign: Sign, amount: Amount, unit: DisplayUnit) -> String {
        format!("{}{}", sign.prefix(), amount.text(unit, DIGITS, self.language))
    }

    /// How a computed mass came about. A density is given with its value and its source.
    pub fn mass_origin(self, mass: Option<Mass>, density: Option<PartDensity>) -> Option<String> {
        let Mass { source, basis, .. } = mass?;
        let density = density.map(|it| {
            let value = self.amount(Sign::Exact, Amount::Density(it.value));
            say!(
                self,
                "density-and-source",
                value = value,
                source = kinds::density_source(it.source, it.pattern)
            )
        });
        let is_product = matches!(source, MassSource::Computed | MassSource::Estimated);
        let other = (!is_product).then(|| kinds::mass_source(source, basis).text(self));
        Some(joined(other.into_iter().chain(density), "; "))
    }

    pub fn disagreement(self, Disagreement { meaning, stated, computed }: Disagreement) -> String {
        let unit = if self.is_in_si { computed.si_unit() } else { computed.unit() };
        let [stated, computed] = [stated, computed].map(|it| self.amount_in(Sign::Exact, it, unit));
        if meaning == Meaning::Volume {
            say!(self, "volumes-disagree", stated = stated, computed = computed)
        } else {
            say!(self, "masses-disagree", stated = stated, computed = computed)
        }
    }
}
