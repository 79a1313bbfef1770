//! Units (ISO 10303-41, measure_schema): their symbols, their sizes in SI and their dimensions.

use foldhash::HashMap;
use steplens_base::{Language, Localize, UnitSymbol, limits};
use steplens_p21::Value;

use super::{
    Model,
    item::Measure,
    si::{self, Dimensions},
};
use crate::{
    dictionary::{Attribute, attribute, entity},
    population::{Instance, Population, Row, view},
};

const EXPONENTS: [Attribute; 7] = [
    attribute!(dimensional_exponents.length_exponent),
    attribute!(dimensional_exponents.mass_exponent),
    attribute!(dimensional_exponents.time_exponent),
    attribute!(dimensional_exponents.electric_current_exponent),
    attribute!(dimensional_exponents.thermodynamic_temperature_exponent),
    attribute!(dimensional_exponents.amount_of_substance_exponent),
    attribute!(dimensional_exponents.luminous_intensity_exponent),
];

/// The length at which a symbol is cut. Units made of units could otherwise double theirs at every
/// level.
const MAX_SYMBOL_CHARACTERS: usize = 120;

view!(AnyUnit = named_unit | derived_unit);

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Unit {
    pub symbols: UnitSymbol,
    /// The size in coherent SI. `None` if the file gives none, as for "parts" or a currency.
    pub scale: Option<f64>,
    /// The SI value of this unit's zero.
    pub(crate) offset: f64,
    pub dimensions: Option<Dimensions>,
    is_declared_length: bool,
    pub(crate) is_plane_angle: bool,
}

/// The size of an angle unit in degrees. Writers round the degree itself, to as few as four digits.
pub fn degrees(radians: f64) -> f64 {
    Some(radians.to_degrees()).filter(|size| (size - 1.0).abs() > 5e-3).unwrap_or(1.0)
}

impl Unit {
    /// A unit of which only the symbols are known.
    pub fn from_symbols(symbols: UnitSymbol) -> Self {
        Self { symbols, ..Self::default() }
    }

    pub fn symbol(&self, language: Language) -> &str {
        self.symbols.text(language)
    }

    pub fn to_si(&self, value: f64) -> Option<f64> {
        Some(round_off(value * self.scale? + self.offset)).filter(|si| si.is_finite())
    }

    pub fn is_length(&self) -> bool {
        self.is_declared_length || self.dimensions == Some(si::LENGTH)
    }

    /// The size in radians, if this is a unit of plane angle.
    pub fn radians(&self) -> Option<f64> {
        self.scale.filter(|_| self.is_plane_angle)
    }

    /// Whether both measure the same kind of quantity.
    pub fn is_like(&self, other: &Self) -> bool {
        self.dimensions.is_some()
            && self.dimensions == other.dimensions
            && self.is_plane_angle == other.is_plane_angle
    }

    /// A text that is the same for units that are [alike](Self::is_like).
    pub fn kind(&self) -> String {
        format!(
            "{:?} {}",
            self.dimensions.map(|it| it.map(|power| power + 0.0)),
            self.is_plane_angle
        )
    }

    /// A difference of two values in SI, in which the zero of the scale cancels out.
    pub fn span_to_si(&self, span: f64) -> Option<f64> {
        Some(round_off(span * self.scale?))
    }

    /// Whether the unit is mass per volume; `None` if the dimensions are unknown.
    pub fn is_density(&self) -> Option<bool> {
        Some(self.dimensions? == si::DENSITY)
    }

    /// The coherent SI unit of the same kind: a named one such as the pascal, or a product of base units.
    pub fn coherent(&self) -> Option<Self> {
        let dimensions = self.dimensions?;
        if dimensions == [0.0; 7] {
            return Some(if self.is_plane_angle {
                Self::named(si::RADIAN)
            } else {
                Self::default()
            });
        }
        let own_name = si::NAMES[..si::GENERAL_NAMES]
            .iter()
            .find(|unit| unit.exponents.map(f64::from) == dimensions);
        Some(own_name.copied().map_or_else(|| Self::of_bases(dimensions), Self::named))
    }

    fn named(si::SiUnit { name, symbols, .. }: si::SiUnit) -> Self {
        let symbols = if name == "gram" { si::KILOGRAM } else { symbols };
        Self::from_symbols(UnitSymbol::new(symbols[0], symbols[1]))
    }

    /// The product of base units that has these dimensions.
    pub fn of_bases(dimensions: Dimensions) -> Self {
        let bases =
            [1, 0, 2, 3, 4, 5, 6].map(|axis| (Self::named(si::NAMES[axis]), dimensions[axis]));
        let factors = bases.iter().filter(|(_, power)| *power != 0.0);
        Self::product(&Vec::from_iter(factors.map(|(base, power)| (base, *power))))
    }

    /// Units raised to powers and multiplied. In a product, a degree Celsius is just a kelvin's width.
    pub fn product(factors: &[(&Self, f64)]) -> Self {
        let scale: Option<f64> =
            factors.iter().map(|(unit, power)| Some(unit.scale?.powf(*power))).product();
        let dimensions = factors.iter().try_fold([0.0; 7], |sum: Dimensions, (unit, power)| {
            let own = unit.dimensions?;
            Some(std::array::from_fn(|axis| sum[axis] + own[axis] * power))
        });
        let symbols = UnitSymbol::from_fn(|language| product_symbol(factors, language));
        Self {
            symbols,
            scale: scale.map(round_off).filter(|scale| scale.is_finite()),
            dimensions,
            ..Self::default()
        }
    }
}

/// Rounds away the last bit or two, so that 7.85 g/cm³ is 7850 and not 7849.999999999999.
pub fn round_off(value: f64) -> f64 {
    format!("{value:.14e}").parse().unwrap_or(value)
}

/// The symbol of a product of units, such as `kg·m/s²`, `W/(m·K)` or `s⁻¹`.
fn product_symbol(factors: &[(&Unit, f64)], language: Language) -> String {
    let join = |factors: &[&(&Unit, f64)], sign: f64| {
        let powers: Vec<String> = factors
            .iter()
            .map(|(unit, power)| raised(unit.symbol(language), power * sign))
            .collect();
        powers.join("·")
    };
    let (below, above): (Vec<_>, Vec<_>) = factors.iter().partition(|(_, power)| *power < 0.0);
    let symbol = match (above.len(), below.len()) {
        (_, 0) => join(&above, 1.0),
        (0, _) => join(&below, 1.0),
        (_, 1) => format!("{}/{}", join(&above, 1.0), join(&below, -1.0)),
        _ => format!("{}/({})", join(&above, 1.0), join(&below, -1.0)),
    };
    symbol.chars().take(MAX_SYMBOL_CHARACTERS).collect()
}

fn raised(symbol: &str, power: f64) -> String {
    const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    if power == 1.0 {
        symbol.to_owned()
    } else if power.fract() == 0.0 && power.abs() < 100.0 {
        let superscript =
            |c: char| c.to_digit(10).map_or('⁻', |digit| SUPERSCRIPTS[digit as usize]);
        symbol.chars().chain((power as i8).to_string().chars().map(superscript)).collect()
    } else {
        format!("{symbol}^{}", Language::English.number(power))
    }
}

/// Every unit of the file, worked out once.
pub struct Units(HashMap<Row, Unit>);

impl Model {
    pub fn unit(&self, instance: Instance) -> Option<&Unit> {
        self.units.get_or_init(|| Units::new(&self.population)).0.get(&instance.row())
    }
}

impl Units {
    fn new(population: &Population) -> Self {
        let mut units = Self(HashMap::default());
        population.all().for_each(|unit: AnyUnit| _ = units.resolve(Some(*unit), 0));
        units
    }

    fn resolve(&mut self, unit: Option<Instance>, depth: usize) -> Unit {
        let unknown = || Unit { symbols: UnitSymbol::new("?", "?"), ..Unit::default() };
        let Some(unit) =
            unit.filter(|unit| unit.cast::<AnyUnit>().is_some() && depth < limits::UNIT_CHAIN)
        else {
            return unknown();
        };
        if let Some(known) = self.0.get(&unit.row()) {
            return known.clone();
        }
        // A unit defined through itself meets this entry, and so has no size.
        self.0.insert(unit.row(), unknown());
        let mut resolved = if unit.is_a(entity!(si_unit)) {
            si_unit(unit).unwrap_or_else(unknown)
        } else if unit.is_a(entity!(conversion_based_unit)) {
            self.converted(unit, depth + 1)
        } else if unit.is_a(entity!(derived_unit)) {
            self.derived(unit, depth + 1).unwrap_or_else(unknown)
        } else {
            context_dependent(unit)
        };
        resolved.is_declared_length = unit.is_a(entity!(length_unit));
        resolved.is_plane_angle = unit.is_a(entity!(plane_angle_unit));
        self.0.insert(unit.row(), resolved.clone());
        resolved
    }

    fn converted(&mut self, unit: Instance, depth: usize) -> Unit {
        let factor = unit.follow::<Measure>(attribute!(conversion_based_unit.conversion_factor));
        let base = self.resolve(factor.and_then(Measure::unit_instance), depth);
        let amount =
            factor.and_then(|factor| factor.real(attribute!(measure_with_unit.value_component)));
        // A factor cannot say where the zero of a temperature scale is, unless it is the same scale.
        let scale = amount.filter(|&amount| base.offset == 0.0 || amount == 1.0).zip(base.scale);
        let scale =
            scale.map(|(amount, base)| round_off(amount * base)).filter(|scale| scale.is_finite());

        let name = unit.text(attribute!(conversion_based_unit.name));
        let lower_case = name.trim().to_lowercase();
        let customary = si::CUSTOMARY.into_iter().find(|known| {
            lower_case.starts_with(known.name)
                && scale.is_some_and(|scale| (scale / known.factor - 1.0).abs() < 1e-4)
        });
        let [international, russian] = customary.map_or([&*name; 2], |known| known.symbols);
        let symbols = UnitSymbol::new(international, russian);
        let dimensions = base.dimensions.or_else(|| stated_dimensions(unit));
        Unit { symbols, scale, offset: base.offset, dimensions, ..Unit::default() }
    }

    fn derived(&mut self, unit: Instance, depth: usize) -> Option<Unit> {
        let mut factors = Vec::new();
        for element in unit.members(attribute!(derived_unit.elements)) {
            let element: Instance = unit.resolve(element)?;
            let base = self.resolve(element.follow(attribute!(derived_unit_element.unit)), depth);
            factors.push((base, element.real(attribute!(derived_unit_element.exponent))?));
        }
        let factors: Vec<_> = factors.iter().map(|(base, power)| (base, *power)).collect();
        (!factors.is_empty()).then(|| Unit::product(&factors))
    }
}

fn si_unit(unit: Instance) -> Option<Unit> {
    let Value::Enumeration(name) = unit.get(attribute!(si_unit.name))? else { return None };
    let si::SiUnit { name, symbols, exponents } =
        si::NAMES.into_iter().find(|known| name.is(known.name))?;
    let prefix = match unit.get(attribute!(si_unit.prefix))? {
        Value::Enumeration(prefix) => {
            si::PREFIXES.into_iter().find(|known| prefix.is(known.name))?
        }
        _ => si::NO_PREFIX,
    };
    Some(Unit {
        symbols: UnitSymbol::from_fn(|language| {
            [prefix.symbols, symbols].map(|it| it[language as usize]).concat()
        }),
        scale: Some(if name == "gram" { round_off(prefix.factor / 1e3) } else { prefix.factor }),
        offset: if name == "degree_celsius" { si::CELSIUS_ZERO } else { 0.0 },
        dimensions: Some(exponents.map(f64::from)),
        ..Unit::default()
    })
}

/// A unit that only its context explains, or a bare ratio.
fn context_dependent(unit: Instance) -> Unit {
    let name = unit.text(attribute!(context_dependent_unit.name));
    let is_ratio = unit.is_a(entity!(ratio_unit)) && !unit.is_a(entity!(context_dependent_unit));
    Unit {
        symbols: UnitSymbol::new(&*name, &*name),
        scale: is_ratio.then_some(1.0),
        dimensions: stated_dimensions(unit),
        ..Unit::default()
    }
}

pub fn stated_dimensions(unit: Instance) -> Option<Dimensions> {
    let exponents: Instance = unit.follow(attribute!(named_unit.dimensions))?;
    EXPONENTS
        .into_iter()
        .map(|exponent| exponents.real(exponent))
        .collect::<Option<Vec<f64>>>()?
        .try_into()
        .ok()
}
