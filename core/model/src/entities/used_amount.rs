//! How much of a component a usage takes.

use steplens_base::Language;
use steplens_p21::Value;

use super::{
    Model,
    item::{Item, Measure},
    unit::{Unit, round_off},
};
use crate::{
    dictionary::attribute,
    population::{Instance, View},
};

/// The names that writers give to a unit that merely counts.
const PIECES: [&str; 14] = [
    "", "each", "ea", "piece", "pc", "part", "item", "unit", "count", "quantity", "number", "шт",
    "штук", "stk",
];

/// How much of a part is used: so many pieces or so much of a unit, exactly or within limits.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct UsedAmount<'a> {
    pub least: f64,
    /// It is infinite if the file gives no number for it, as in "as required".
    pub most: f64,
    /// `None` for a number of pieces.
    pub unit: Option<&'a Unit>,
}

impl<'a> UsedAmount<'a> {
    pub const ONE: Self = Self { least: 1.0, most: 1.0, unit: None };

    /// The amount that a measure or an item gives.
    pub(super) fn of(model: &'a Model, record: Instance<'a>) -> Option<Self> {
        let number = Item::wrap(record).quantity(model, None)?.number()?;
        let is_count = matches!(
            record.get(attribute!(measure_with_unit.value_component)),
            Some(Value::Typed(name, _)) if name.is("count_measure")
        );
        let counts_pieces = |unit: &Unit| {
            let name = unit.symbol(Language::English).to_lowercase();
            unit.dimensions.is_none_or(|it| it == [0.0; 7])
                && (is_count || PIECES.contains(&name.trim_end_matches(['.', 's'])))
        };
        let unit = record.cast().and_then(Measure::unit_instance).and_then(|it| model.unit(it));
        Some(Self { least: number, most: number, unit: unit.filter(|it| !counts_pieces(it)) })
    }

    pub fn is_exact(self) -> bool {
        self.least == self.most
    }

    /// The number of pieces, unless the part is measured out or its quantity is a range.
    pub fn pieces(self) -> Option<f64> {
        (self.unit.is_none() && self.is_exact()).then_some(self.least)
    }

    /// The same amount in another unit, if one converts to the other.
    pub fn in_unit(self, unit: Option<&'a Unit>) -> Option<Self> {
        if self.unit == unit {
            return Some(self);
        }
        let (own, other) = self.unit.zip(unit).filter(|(own, other)| own.is_like(other))?;
        let factor = own.scale? / other.scale?;
        let [least, most] = [self.least, self.most].map(|it| round_off(it * factor));
        Some(Self { least, most, unit })
    }

    /// The sum in this amount's unit, if the other converts to it.
    pub fn plus(self, other: Self) -> Option<Self> {
        let other = other.in_unit(self.unit)?;
        let sum = |a: f64, b: f64| if self.unit.is_some() { round_off(a + b) } else { a + b };
        Some(Self { least: sum(self.least, other.least), most: sum(self.most, other.most), ..self })
    }

    /// The amount in so many assemblies.
    pub fn times(self, assemblies: Self) -> Self {
        // No assembly takes nothing, even of a part that has no upper limit.
        let most =
            if self.most.min(assemblies.most) == 0.0 { 0.0 } else { self.most * assemblies.most };
        Self { least: self.least * assemblies.least, most, ..self }
    }

    /// Adds amounts up: one sum for pieces, and one for each kind of unit.
    pub fn totals(amounts: impl Iterator<Item = Self>) -> Vec<Self> {
        let mut totals: Vec<Self> = Vec::new();
        for amount in amounts {
            match totals.iter_mut().find_map(|total| Some((total.plus(amount)?, total))) {
                Some((sum, total)) => *total = sum,
                None => totals.push(amount),
            }
        }
        totals
    }
}
