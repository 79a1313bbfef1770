//! A computed figure with its kind, and how it is rounded and given a unit for people.

use steplens_base::{Argument, Language, Localize, UnitSymbol};

use crate::entities::{
    si::{self, Dimensions, Symbols},
    unit::round_off,
};

/// The significant digits that a computed figure is shown with.
pub const DIGITS: usize = 4;

/// A side that is shorter than this share of the longest is noise, and is shown as 0.
const FLAT: f64 = 1e-9;

/// A figure in the units of the reports: millimetres, kilograms, and kg/m³ for a density.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Amount {
    /// The sides of a box, longest first.
    Size([f64; 3]),
    Area(f64),
    Volume(f64),
    Mass(f64),
    Density(f64),
}

/// A unit that amounts of one kind are shown in.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct DisplayUnit {
    symbols: Symbols,
    /// The size in the units of [`Amount`].
    size: f64,
}

impl DisplayUnit {
    const MILLIMETRE: Self = Self::new(["mm", "мм"], 1.0);
    const METRE: Self = Self::new(["m", "м"], 1e3);
    const SQUARE_MILLIMETRE: Self = Self::new(["mm²", "мм²"], 1.0);
    const SQUARE_CENTIMETRE: Self = Self::new(["cm²", "см²"], 1e2);
    const SQUARE_METRE: Self = Self::new(["m²", "м²"], 1e6);
    const CUBIC_MILLIMETRE: Self = Self::new(["mm³", "мм³"], 1.0);
    const CUBIC_CENTIMETRE: Self = Self::new(["cm³", "см³"], 1e3);
    const CUBIC_METRE: Self = Self::new(["m³", "м³"], 1e9);
    const MILLIGRAM: Self = Self::new(["mg", "мг"], 1e-6);
    const GRAM: Self = Self::new(["g", "г"], 1e-3);
    const KILOGRAM: Self = Self::new(si::KILOGRAM, 1.0);
    const GRAM_PER_CUBIC_CENTIMETRE: Self = Self::new(["g/cm³", "г/см³"], 1e3);
    const KILOGRAM_PER_CUBIC_METRE: Self = Self::new(["kg/m³", "кг/м³"], 1.0);

    const fn new(symbols: Symbols, size: f64) -> Self {
        Self { symbols, size }
    }

    pub fn symbol(self, language: Language) -> &'static str {
        self.symbols[language as usize]
    }
}

impl Amount {
    /// One number, or the three sides of a size.
    pub fn values(&self) -> &[f64] {
        match self {
            Self::Size(sides) => sides,
            Self::Area(it) | Self::Volume(it) | Self::Mass(it) | Self::Density(it) => {
                std::slice::from_ref(it)
            }
        }
    }

    /// The one number, or the longest side.
    pub fn value(self) -> f64 {
        self.values()[0]
    }

    pub fn values_in(&self, unit: DisplayUnit) -> impl Iterator<Item = f64> {
        self.values().iter().map(move |value| round_off(value / unit.size))
    }

    pub fn value_in(self, unit: DisplayUnit) -> f64 {
        round_off(self.value() / unit.size)
    }

    pub fn si(self) -> f64 {
        self.value_in(self.si_unit())
    }

    pub fn dimensions(self) -> Dimensions {
        match self {
            Self::Size(_) => si::LENGTH,
            Self::Area(_) => si::LENGTH.map(|power| 2.0 * power),
            Self::Volume(_) => si::VOLUME,
            Self::Mass(_) => si::MASS,
            Self::Density(_) => si::DENSITY,
        }
    }

    pub fn si_unit(self) -> DisplayUnit {
        match self {
            Self::Size(_) => DisplayUnit::METRE,
            Self::Area(_) => DisplayUnit::SQUARE_METRE,
            Self::Volume(_) => DisplayUnit::CUBIC_METRE,
            Self::Mass(_) => DisplayUnit::KILOGRAM,
            Self::Density(_) => DisplayUnit::KILOGRAM_PER_CUBIC_METRE,
        }
    }

    /// The unit for every amount of this kind, as a column of them needs.
    pub fn column_unit(self) -> DisplayUnit {
        match self {
            Self::Size(_) => DisplayUnit::MILLIMETRE,
            Self::Area(_) => DisplayUnit::SQUARE_CENTIMETRE,
            Self::Volume(_) => DisplayUnit::CUBIC_CENTIMETRE,
            Self::Mass(_) => DisplayUnit::KILOGRAM,
            Self::Density(_) => DisplayUnit::GRAM_PER_CUBIC_CENTIMETRE,
        }
    }

    /// The unit in which this amount reads best.
    pub fn unit(self) -> DisplayUnit {
        match self {
            Self::Area(..1e3) => DisplayUnit::SQUARE_MILLIMETRE,
            Self::Volume(..1e3) => DisplayUnit::CUBIC_MILLIMETRE,
            Self::Mass(..1e-4) => DisplayUnit::MILLIGRAM,
            Self::Mass(..0.1) => DisplayUnit::GRAM,
            Self::Area(1e6..) | Self::Volume(1e8..) => self.si_unit(),
            _ => self.column_unit(),
        }
    }

    /// The numbers that are shown in `unit`, to so many significant digits.
    pub fn rounded(&self, unit: DisplayUnit, digits: usize) -> impl Iterator<Item = f64> {
        let noise = self.value_in(unit) * FLAT;
        self.values_in(unit).map(move |value| match value.abs() {
            size if size <= noise => 0.0,
            size if size >= 10f64.powi(digits as i32) => value.round(),
            _ => format!("{value:.0$e}", digits - 1).parse().unwrap_or(value),
        })
    }

    /// A text such as "120 × 80 × 6 mm".
    pub fn text(self, unit: DisplayUnit, digits: usize, language: Language) -> String {
        let numbers = Vec::from_iter(self.rounded(unit, digits).map(|it| language.number(it)));
        format!("{} {}", numbers.join(" × "), unit.symbol(language))
    }

    /// The same for a message, whose language is not known yet.
    pub fn argument(self, digits: usize) -> Argument {
        let unit = self.unit();
        let sides = self.rounded(unit, digits).flat_map(|it| [" × ".into(), it.into()]);
        let symbol = UnitSymbol::from_fn(|language| unit.symbol(language).to_owned());
        Argument::measure(Argument::Sequence(sides.skip(1).collect()), &symbol)
    }
}

#[cfg(test)]
mod tests {
    use steplens_base::Language::{English, Russian};

    use super::{Amount, DIGITS};

    #[test]
    fn an_amount_is_rounded_in_the_unit_that_suits_it() {
        for (amount, english) in [
            (Amount::Size([119.999_98, 80.0, 0.035]), "120 × 80 × 0.035 mm"),
            (Amount::Size([12_345.6, 10.0, 3e-13]), "12346 × 10 × 0 mm"),
            (Amount::Volume(664.381), "664.4 mm³"),
            (Amount::Volume(12_100.4), "12.1 cm³"),
            (Amount::Volume(2.5e9), "2.5 m³"),
            (Amount::Mass(0.410_02), "0.41 kg"),
            (Amount::Mass(0.005_215_4), "5.215 g"),
            (Amount::Mass(3e-6), "3 mg"),
            (Amount::Density(7850.0), "7.85 g/cm³"),
        ] {
            assert_eq!(amount.text(amount.unit(), DIGITS, English), english);
        }
        let volume = Amount::Volume(12_100.4);
        assert_eq!(volume.text(volume.unit(), 6, Russian), "12,1004 см³");
        assert_eq!(volume.text(volume.si_unit(), DIGITS, English), "1.21e-5 m³");
    }
}
