//! The densities that the user gives for parts whose file has none.

use std::str::FromStr;

use serde::{Deserialize, Serialize};
use steplens_base::{Error, Message, message};

use crate::{
    entities::{physical::PhysicalProperties, si},
    typed::{UnitSpelling, exactness, leading_number, matches},
};

/// No material is denser, in kg/m³. A greater value has the wrong unit.
const MAX_DENSITY: f64 = 25_000.0;

/// Shorthands of volume that are usual in a density, and their symbols.
const VOLUME_SPELLINGS: [(&str, &str); 8] = [
    ("cc", "cm3"),
    ("ml", "cm3"),
    ("мл", "cm3"),
    ("куб.см", "cm3"),
    ("куб.дм", "dm3"),
    ("куб.м", "m3"),
    ("cu.in", "in3"),
    ("cu.ft", "ft3"),
];

/// A density that the user gave. It parses from a text such as `7.85 g/cm3` or `7850 кг/м³`.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Density(f64);

impl FromStr for Density {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(Self::parse(text.trim())?)
    }
}

impl Density {
    /// The value in kg/m³.
    pub fn si(self) -> f64 {
        self.0
    }

    fn parse(text: &str) -> Result<Self, Message> {
        let (number, rest) =
            leading_number(text).ok_or_else(|| message!("density-without-number"))?;
        let unit = match rest.trim() {
            "" => return Err(message!("density-without-unit")),
            symbol => unit(symbol).ok_or_else(|| message!("not-a-density-unit", unit = symbol))?,
        };
        // English groups thousands with the comma that Russian puts before decimals.
        let decimals = text[..text.len() - rest.len()].split_once(',').map(|(_, after)| after);
        let may_be_thousands = number >= 1.0 && decimals.is_some_and(|digits| digits.len() == 3);
        match unit.to_si(number) {
            ..=0.0 => Err(message!("density-not-positive")),
            value if value > MAX_DENSITY => Err(message!("density-too-great")),
            value if may_be_thousands && value * 1e3 <= MAX_DENSITY => {
                Err(message!("density-ambiguous"))
            }
            value => Ok(Self(value)),
        }
    }
}

/// A unit of density, in any letter case unless the case tells two units apart.
fn unit(symbol: &str) -> Option<UnitSpelling> {
    let parse = |it: &str| UnitSpelling::parse(it).filter(|it| it.dimensions() == si::DENSITY);
    let plain = symbol.to_lowercase().replace(char::is_whitespace, "");
    let plain = plain.trim_end_matches('.');
    let spelled_out = || {
        let (mass, volume) = plain.split_once('/')?;
        let (_, volume) = VOLUME_SPELLINGS.into_iter().find(|(short, _)| *short == volume)?;
        parse(&format!("{mass}/{volume}"))
    };
    // `G` is no unit, and `Mg` is not `mg`.
    parse(symbol).or_else(|| parse(plain)).or_else(spelled_out)
}

/// Where a part's density comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DensitySource {
    /// The file gives it.
    Stated,
    /// The user gave it for the part's material.
    Material,
    /// The user gave it for all parts that have no other.
    Default,
}

/// The density that a part's mass is computed with.
#[derive(Debug, Clone, Copy)]
pub struct PartDensity<'a> {
    /// The value in kg/m³.
    pub value: f64,
    pub source: DensitySource,
    /// The pattern that the part's material has matched. It is empty for other sources.
    pub pattern: &'a str,
}

/// The densities of parts whose file gives none: by their material, and for all the rest.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Densities {
    /// The more exact patterns come later.
    by_material: Vec<(String, Density)>,
    default: Option<Density>,
}

impl Densities {
    /// Gives a density to the materials that match `pattern` in any letter case, with any text for
    /// each `*`. The more exact pattern wins, and of two alike the later.
    pub fn set_material(&mut self, pattern: &str, density: Density) {
        let pattern = pattern.trim();
        let place = self.by_material.partition_point(|it| exactness(&it.0) <= exactness(pattern));
        self.by_material.insert(place, (pattern.to_owned(), density));
    }

    /// Gives a density to the parts that have no other, or takes it away.
    pub fn set_default(&mut self, density: Option<Density>) {
        self.default = density;
    }

    /// Adds all that `other` has, as if it had been set later.
    pub fn extend(&mut self, other: &Self) {
        other.by_material.iter().for_each(|(pattern, it)| self.set_material(pattern, *it));
        self.default = other.default.or(self.default);
    }

    pub(super) fn of(&self, stated: &PhysicalProperties) -> Option<PartDensity<'_>> {
        let density = |value, source, pattern| PartDensity { value, source, pattern };
        let of_material = || {
            let mut names = [&stated.material, &stated.material_description].into_iter().flatten();
            let (pattern, it) = names
                .find_map(|name| self.by_material.iter().rfind(|it| matches(&it.0, name.trim())))?;
            Some(density(it.si(), DensitySource::Material, pattern.as_str()))
        };
        (stated.density_in_si().map(|value| density(value, DensitySource::Stated, "")))
            .or_else(of_material)
            .or_else(|| Some(density(self.default?.si(), DensitySource::Default, "")))
    }
}

#[cfg(test)]
mod tests {
    use super::Density;

    fn parse(text: &str) -> Result<f64, &'static str> {
        text.parse().map(Density::si).map_err(|error| error.code())
    }

    #[test]
    fn a_density_is_read_as_people_type_it() {
        let steel = "7.85 g/cm3|7,85 г/см³|7850 кг/м3| 7 850 kg/m^3 |7.85g/cc|7.85 G/CM3|7.85 t/m³|\
            7,850 g / cm3|7.85 кг/л|7.85 г/мл|7,85 г/куб. см|7850 кг/куб.м.|7.85e-6 kg/mm3|7.85 Mg/m3";
        for text in steel.split('|') {
            assert_eq!(parse(text), Ok(7850.0), "{text}");
        }
        assert_eq!(parse("0.284 lb/in3").map(f64::round), Ok(7861.0));
    }

    #[test]
    fn anything_else_says_what_is_wrong() {
        for (text, code) in [
            ("", "density-without-number"),
            ("steel", "density-without-number"),
            ("1e999 g/cm3", "density-without-number"),
            ("7,", "density-without-unit"),
            ("7.85", "density-without-unit"),
            ("7.85 g/", "not-a-density-unit"),
            ("7.85 g/cm", "not-a-density-unit"),
            ("7.85 kg", "not-a-density-unit"),
            ("0 g/cm3", "density-not-positive"),
            ("-1 g/cm3", "density-not-positive"),
            ("7850 g/cm3", "density-too-great"),
            ("1e308 t/mm3", "density-too-great"),
            ("7,850 kg/m3", "density-ambiguous"),
        ] {
            assert_eq!(parse(text), Err(code), "{text}");
        }
    }
}
