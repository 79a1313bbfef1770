//! The names of the model's enumerations. They are here, since only this crate can match every variant.

use steplens_base::{Message, message};

use crate::{
    computed::{DensitySource, MassBasis, MassSource},
    entities::{founding::UncertaintyLevel, link::LinkKind, spaces::Joint},
};

/// What a link of this kind does.
pub fn link_meaning(kind: LinkKind) -> Message {
    match kind {
        LinkKind::Transformation => message!("meaning-transformation"),
        LinkKind::Association => message!("meaning-association"),
        LinkKind::Relationship => message!("meaning-relationship"),
    }
}

pub fn joint(joint: Joint) -> Message {
    match joint {
        Joint::Transformation => message!("kind-transformation"),
        Joint::Mapping => message!("kind-mapping"),
        Joint::SameShape => message!("kind-same-shape"),
        Joint::Association => message!("kind-association"),
        Joint::Relationship => message!("kind-relationship"),
    }
}

pub fn uncertainty_level(level: UncertaintyLevel) -> Message {
    match level {
        UncertaintyLevel::Item => message!("given-by-item"),
        UncertaintyLevel::Representation => message!("given-by-representation"),
        UncertaintyLevel::Context => message!("given-by-context"),
    }
}

/// How a mass came about, and what it rests on if that says more.
pub fn mass_source(source: MassSource, basis: MassBasis) -> Message {
    let sum = |sum: Message| match basis {
        MassBasis::Stated => sum,
        MassBasis::Computed => message!("sum-with-computed", sum = sum),
        MassBasis::Assumed => message!("sum-with-assumed", sum = sum),
    };
    match source {
        MassSource::Stated if basis != MassBasis::Stated => message!("mass-stated-estimate"),
        MassSource::Stated => message!("mass-stated"),
        MassSource::Computed => message!("mass-computed"),
        MassSource::Estimated if basis == MassBasis::Assumed => message!("mass-assumed"),
        MassSource::Estimated => message!("mass-measured"),
        MassSource::RolledUp => sum(message!("mass-rolled-up")),
        MassSource::Partial => sum(message!("mass-partial")),
    }
}

/// `pattern` is the one that the part's material has matched.
pub fn density_source(source: DensitySource, pattern: &str) -> Message {
    match source {
        DensitySource::Stated => message!("density-stated"),
        DensitySource::Material => message!("density-of-material", pattern = pattern),
        DensitySource::Default => message!("density-default"),
    }
}
