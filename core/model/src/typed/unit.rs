//! Reads a unit as people type it: `kg`, `г/см³`, `N*m`, `W/(m·K)`.

use std::borrow::Cow;

use steplens_base::{Language, UnitSymbol};

use crate::entities::{
    si::{self, Dimensions, NAMES, PREFIXES},
    unit::{Unit, round_off},
};

/// What each of [`NAMES`] measures, in the words of ISO 10303-41.
const QUANTITIES: &str = "length mass time electric_current thermodynamic_temperature \
    amount_of_substance luminous_intensity plane_angle solid_angle frequency force pressure energy \
    power electric_charge electric_potential capacitance resistance conductance magnetic_flux \
    magnetic_flux_density inductance celsius_temperature luminous_flux illuminance radioactivity \
    absorbed_dose dose_equivalent";

/// The quantities whose `…_unit` entity is a named unit, and not a derived one.
const NAMED_QUANTITIES: &str = "length mass time electric_current thermodynamic_temperature \
    amount_of_substance luminous_intensity luminous_flux plane_angle solid_angle ratio";

/// A unit that is a multiple of another.
#[derive(Debug, PartialEq)]
pub struct ConversionBased {
    /// The international symbol, the Russian one, and then other spellings.
    spellings: &'static str,
    pub name: &'static str,
    pub factor: f64,
    /// The other unit, as it is typed. It is empty for a ratio.
    base: &'static str,
}

#[rustfmt::skip]
const CONVERSION_BASED: [ConversionBased; 14] = {
    const fn unit(spellings: &'static str, name: &'static str, factor: f64, base: &'static str) -> ConversionBased {
        ConversionBased { spellings, name, factor, base }
    }
    [
        unit("in дюйм inch",        "INCH",        25.4,                          "mm"),
        unit("ft фут foot feet",    "FOOT",        304.8,                         "mm"),
        unit("° ° deg град degree", "DEGREE",      std::f64::consts::PI / 180.0,  "rad"),
        unit("lb фунт lbm lbs",     "POUND",       0.453_592_37,                  "kg"),
        unit("oz унция",            "OUNCE",       0.028_349_523_125,             "kg"),
        unit("t т",                 "TONNE",       1e3,                           "kg"),
        unit("lbf фунт-сила",       "POUND-FORCE", 4.448_221_615_260_5,           "N"),
        unit("kgf kgf кгс",         "kgf",         9.806_65,                      "N"),
        unit("bar bar бар",         "bar",         1e5,                           "Pa"),
        unit("psi psi",             "psi",         6_894.757_293_168_361,         "Pa"),
        unit("L л l",               "LITRE",       1e-3,                          "m3"),
        unit("min мин",             "MINUTE",      60.0,                          "s"),
        unit("h ч",                 "HOUR",        3600.0,                        "s"),
        unit("% %",                 "%",           0.01,                          ""),
    ]
};

const PIECES: [&str; 3] = ["pcs", "шт", "шт."];

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum NamedUnit {
    /// An SI unit, by its indexes in [`PREFIXES`] and [`NAMES`].
    Si(Option<usize>, usize),
    ConversionBased(&'static ConversionBased),
    Pieces(&'static str),
}

/// A unit as a product of named units with their powers. There is at least one.
#[derive(Debug, Clone, PartialEq)]
pub struct UnitSpelling(Cow<'static, [(NamedUnit, i8)]>);

impl NamedUnit {
    pub const KILOGRAM: Self = Self::Si(Some(5), 1);

    fn parse(symbol: &str) -> Option<Self> {
        let name = |symbol: &str| {
            let symbol = if symbol.eq_ignore_ascii_case("ohm") { "Ω" } else { symbol };
            NAMES.iter().position(|unit| unit.symbols.contains(&symbol))
        };
        let prefixed = || {
            PREFIXES.iter().enumerate().find_map(|(index, prefix)| {
                let name = prefix.symbols.iter().find_map(|it| name(symbol.strip_prefix(it)?))?;
                Some(Self::Si(Some(index), name))
            })
        };
        let converted =
            CONVERSION_BASED.iter().find(|it| it.spellings.split(' ').any(|it| it == symbol));
        (converted.map(Self::ConversionBased))
            .or_else(|| PIECES.into_iter().find(|it| *it == symbol).map(Self::Pieces))
            .or_else(|| name(symbol).map(|name| Self::Si(None, name)))
            .or_else(prefixed)
    }

    pub fn symbol(self, language: Language) -> String {
        let language = language as usize;
        match self {
            Self::Si(prefix, name) => [
                prefix.map_or("", |it| PREFIXES[it].symbols[language]),
                NAMES[name].symbols[language],
            ]
            .concat(),
            Self::ConversionBased(unit) => {
                unit.spellings.split(' ').nth(language).unwrap_or("").into()
            }
            Self::Pieces(name) => name.to_owned(),
        }
    }

    pub fn dimensions(self) -> Dimensions {
        match self {
            Self::Si(_, name) => NAMES[name].exponents.map(f64::from),
            Self::ConversionBased(unit) => unit.base().map_or([0.0; 7], |base| base.dimensions()),
            Self::Pieces(_) => [0.0; 7],
        }
    }

    /// The size in coherent SI units.
    fn scale(self) -> f64 {
        match self {
            Self::Si(prefix, _) => {
                let factor = prefix.map_or(1.0, |it| PREFIXES[it].factor);
                if self.dimensions() == si::MASS { factor / 1e3 } else { factor }
            }
            Self::ConversionBased(unit) => unit.factor * unit.base().map_or(1.0, |it| it.scale()),
            Self::Pieces(_) => 1.0,
        }
    }

    pub fn quantity(self) -> &'static str {
        match self {
            Self::Si(_, name) => QUANTITIES.split_ascii_whitespace().nth(name).unwrap_or_default(),
            Self::ConversionBased(unit) => unit.base().map_or("ratio", |base| base.quantity()),
            Self::Pieces(_) => "count",
        }
    }

    /// The subtype of named_unit that says what it measures, if there is one.
    pub fn entity(self) -> Option<String> {
        let quantity = self.quantity().replace("celsius", "thermodynamic");
        NAMED_QUANTITIES
            .split_ascii_whitespace()
            .any(|it| it == quantity)
            .then(|| quantity + "_unit")
    }
}

impl ConversionBased {
    pub fn base(&self) -> Option<UnitSpelling> {
        UnitSpelling::parse(self.base)
    }
}

impl UnitSpelling {
    pub const METRE: Self = Self(Cow::Borrowed(&[(NamedUnit::Si(None, 0), 1)]));
    pub const MILLIMETRE: Self = Self(Cow::Borrowed(&[(NamedUnit::Si(Some(10), 0), 1)]));
    pub const KILOGRAM: Self = Self(Cow::Borrowed(&[(NamedUnit::KILOGRAM, 1)]));
    pub const RADIAN: Self = Self(Cow::Borrowed(&[(NamedUnit::Si(None, 7), 1)]));
    pub const STERADIAN: Self = Self(Cow::Borrowed(&[(NamedUnit::Si(None, 8), 1)]));

    /// Reads a symbol such as `W/(m·K)`. All that follows a `/` divides.
    pub fn parse(text: &str) -> Option<Self> {
        // Keyboards and fonts have several signs for micro, ohm and Celsius.
        let same = [("μ", "µ"), ("\u{2126}", "Ω"), ("℃", "°C"), ("°С", "°C"), ("degC", "°C")];
        let text = same.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to));
        let mut factors = Vec::new();
        for (index, side) in text.split('/').map(str::trim).enumerate() {
            if index == 0 && side == "1" {
                continue;
            }
            let side = side.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(side);
            for factor in side.split(['*', '·', '⋅', '×']) {
                let (symbol, power) = split_power(factor.trim())?;
                let micro = || NamedUnit::parse(&format!("µ{}", symbol.strip_prefix('u')?));
                let named = NamedUnit::parse(symbol).or_else(micro)?;
                factors.push((named, if index == 0 { power } else { -power }));
            }
        }
        let repeats = (1..factors.len()).any(|at| factors[..at].contains(&factors[at]));
        (!factors.is_empty() && !repeats).then(|| Self(factors.into()))
    }

    /// The named units, each with its power.
    pub fn factors(&self) -> &[(NamedUnit, i8)] {
        &self.0
    }

    /// The named unit, unless this is a product of units.
    pub fn named(&self) -> Option<NamedUnit> {
        if let [(named, 1)] = *self.0 { Some(named) } else { None }
    }

    /// The symbol, as the reader will show it.
    pub fn symbol(&self, language: Language) -> String {
        let called =
            |named: NamedUnit| Unit::from_symbols(UnitSymbol::from_fn(|it| named.symbol(it)));
        let units = Vec::from_iter(self.0.iter().map(|&(named, power)| (called(named), power)));
        let factors = Vec::from_iter(units.iter().map(|(unit, power)| (unit, f64::from(*power))));
        Unit::product(&factors).symbol(language).to_owned()
    }

    pub fn dimensions(&self) -> Dimensions {
        let along = |axis: usize| {
            self.0.iter().map(|&(named, power)| named.dimensions()[axis] * f64::from(power)).sum()
        };
        std::array::from_fn(along)
    }

    /// A value of this unit in coherent SI units.
    pub fn to_si(&self, value: f64) -> f64 {
        round_off(value * self.scale() + self.offset())
    }

    /// The unit, as the reader will find it in a file.
    pub fn unit(&self) -> Unit {
        let mut unit = Unit::from_symbols(UnitSymbol::from_fn(|language| self.symbol(language)));
        unit.scale = (self.quantity() != "count").then(|| round_off(self.scale()));
        (unit.offset, unit.dimensions) = (self.offset(), Some(self.dimensions()));
        unit.is_plane_angle = self.quantity() == "plane_angle";
        unit
    }

    fn offset(&self) -> f64 {
        if self.quantity() == "celsius_temperature" { si::CELSIUS_ZERO } else { 0.0 }
    }

    fn scale(&self) -> f64 {
        self.0.iter().map(|&(named, power)| named.scale().powi(power.into())).product()
    }

    /// The name of its type of measure. A newton metre may be a torque, so few products have one.
    pub fn quantity(&self) -> &'static str {
        match (self.named(), self.dimensions()) {
            (Some(named), _) => named.quantity(),
            (_, [2., 0., 0., 0., 0., 0., 0.]) => "area",
            (_, si::VOLUME) => "volume",
            (_, [1., 0., -1., 0., 0., 0., 0.]) => "velocity",
            (_, [1., 0., -2., 0., 0., 0., 0.]) => "acceleration",
            _ => "numeric",
        }
    }
}

/// The unit that `symbol` spells, or else a team's own unit of that name, such as HRC.
pub fn unit_or_own(symbol: &str) -> Unit {
    let own = || Unit::from_symbols(UnitSymbol::new(symbol, symbol));
    UnitSpelling::parse(symbol).map_or_else(own, |spelling| spelling.unit())
}

/// Whether both units measure one quantity. A unit with no size is like itself alone.
pub fn are_alike(first: &Unit, second: &Unit) -> bool {
    let symbols = [first, second].map(|unit| unit.symbol(Language::English));
    match first.scale.and(second.scale) {
        _ if symbols[0] == symbols[1] => true,
        Some(_) => first.is_like(second),
        None => symbols.iter().all(|symbol| PIECES.contains(symbol)),
    }
}

/// Splits the power off `m²`, `m^2` or `m2`.
///
/// Without a sign of its own only 2, 3 and 4 are powers: `T6` is an alloy's temper.
fn split_power(factor: &str) -> Option<(&str, i8)> {
    const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    let symbol = factor.trim_end_matches(|c| SUPERSCRIPTS.contains(c));
    let plain = |c| Some(b"0123456789-"[SUPERSCRIPTS.chars().position(|it| it == c)?] as char);
    let (symbol, power) = match factor.split_once('^') {
        Some((symbol, power)) => (symbol, power.to_owned()),
        None if symbol != factor => (symbol, factor.chars().filter_map(plain).collect()),
        None => match factor.strip_suffix(['2', '3', '4']) {
            Some(symbol) => (symbol, factor[symbol.len()..].to_owned()),
            None => return Some((factor, 1)),
        },
    };
    Some((symbol, power.parse().ok().filter(|power| matches!(power, -9..=-1 | 1..=9))?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_symbol_that_the_reader_shows() {
        for (typed, symbol) in [
            ("кг", "kg"),
            ("г", "g"),
            ("Гн", "H"),
            ("мкм", "µm"),
            ("um", "µm"),
            ("min", "min"),
            ("kOhm", "kΩ"),
            ("°С", "°C"),
            ("г/см3", "g/cm³"),
            ("kg * m^-3", "kg/m³"),
            ("W/(m·K)", "W/(m·K)"),
            ("W/m/K", "W/(m·K)"),
            ("1/s", "s⁻¹"),
            ("мин⁻¹", "min⁻¹"),
        ] {
            let read = UnitSpelling::parse(typed).map(|it| it.symbol(Language::English));
            assert_eq!(read.as_deref(), Some(symbol), "{typed}");
        }
        for typed in ["", "1", "kgg", "T6", "m^0", "m^-128", "m/", "m*m", "k", "holes", "m s"] {
            assert_eq!(UnitSpelling::parse(typed), None, "{typed}");
        }
    }

    #[test]
    fn a_value_is_converted_to_si() {
        let cases = [("г/см3", 2e3), ("t/m3", 2e3), ("in", 0.0508), ("L", 2e-3), ("°C", 275.15)];
        for (typed, si) in cases {
            assert_eq!(UnitSpelling::parse(typed).map(|it| it.to_si(2.0)), Some(si), "{typed}");
        }
    }

    #[test]
    fn the_tables_are_in_step() {
        assert_eq!(QUANTITIES.split_ascii_whitespace().count(), NAMES.len());
        use UnitSpelling as U;
        let named = [U::METRE, U::MILLIMETRE, U::KILOGRAM, U::RADIAN, U::STERADIAN];
        assert_eq!(named.map(|it| it.symbol(Language::English)), ["m", "mm", "kg", "rad", "sr"]);
    }
}
