//! Where a rule is written.

use steplens_base::{Message, message};

/// A document, with the clause.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Gost(&'static str),
    /// The notes on GOST R 77.304.
    GostNotes,
    /// A part of ISO 10303.
    Part(u16, &'static str),
    /// An application module, which is a technical specification.
    Module(u16, &'static str),
    /// What importers need, and the CAx-IF recommends.
    Practice,
    /// The user's `steplens.toml`.
    Team,
}

impl Source {
    pub fn cite(self) -> Message {
        match self {
            Self::Gost(clause) => message!("source-gost", clause = clause),
            Self::GostNotes => message!("source-notes"),
            Self::Part(part, clause) => {
                message!("source-part", part = part.to_string(), clause = clause)
            }
            Self::Module(part, clause) => {
                message!("source-module", part = part.to_string(), clause = clause)
            }
            Self::Practice => message!("source-practice"),
            Self::Team => message!("source-team"),
        }
    }
}
