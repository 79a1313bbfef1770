//! Reads what people type, in flags, settings, forms and spreadsheets: numbers, units and patterns.

mod amount;
mod number;
mod pattern;
mod unit;
mod value;

pub use amount::Amount;
pub use number::{DecimalMark, grouped_number, leading_number, may_be_thousands, parse_number};
pub use pattern::{exactness, matches};
pub use unit::{ConversionBased, NamedUnit, UnitSpelling, are_alike, unit_or_own};
pub use value::{PropertyValue, ValueType, parse_boolean};
