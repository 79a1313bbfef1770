//! Reads what people type, in flags, settings, forms and spreadsheets: numbers, units and patterns.

mod number;
mod pattern;
mod unit;

pub use number::{leading_number, parse_number};
pub use pattern::{exactness, matches};
pub use unit::{ConversionBased, NamedUnit, UnitSpelling};
