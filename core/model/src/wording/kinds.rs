//! The names of the model's enumerations. They are here, since only this crate can match every variant.

use steplens_base::{Message, message};

use crate::entities::{
    bill::MassSource, founding::UncertaintyLevel, link::LinkKind, spaces::Joint,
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

pub fn mass_source(source: MassSource) -> Message {
    match source {
        MassSource::Stated => message!("mass-stated"),
        MassSource::Computed => message!("mass-computed"),
        MassSource::RolledUp => message!("mass-rolled-up"),
        MassSource::Partial => message!("mass-partial"),
    }
}
