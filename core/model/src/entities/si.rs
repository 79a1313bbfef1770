//! The names and prefixes of SI units (ISO 10303-41, measure_schema), with their international
//! and their Russian symbols (GOST 8.417).

/// Exponents of length, mass, time, current, temperature, amount and luminous intensity.
pub type Dimensions = [f64; 7];

pub const LENGTH: Dimensions = [1., 0., 0., 0., 0., 0., 0.];
pub const MASS: Dimensions = [0., 1., 0., 0., 0., 0., 0.];
pub const VOLUME: Dimensions = [3., 0., 0., 0., 0., 0., 0.];
pub const DENSITY: Dimensions = [-3., 1., 0., 0., 0., 0., 0.];
pub const CELSIUS_ZERO: f64 = 273.15;

/// The English and the Russian symbol.
pub type Symbols = [&'static str; 2];

/// An SI unit that has a name.
#[derive(Clone, Copy)]
pub struct SiUnit {
    pub name: &'static str,
    pub symbols: Symbols,
    /// The [`Dimensions`], which are whole numbers.
    pub exponents: [i8; 7],
}

/// A name that stands for a factor: a prefix, or a unit as a multiple of its SI unit.
#[derive(Clone, Copy)]
pub struct Multiple {
    pub name: &'static str,
    pub symbols: Symbols,
    pub factor: f64,
}

const fn unit(name: &'static str, symbols: Symbols, exponents: [i8; 7]) -> SiUnit {
    SiUnit { name, symbols, exponents }
}

const fn multiple(name: &'static str, symbols: Symbols, factor: f64) -> Multiple {
    Multiple { name, symbols, factor }
}

pub const NO_PREFIX: Multiple = multiple("", ["", ""], 1.0);
pub const KILOGRAM: Symbols = ["kg", "кг"];
pub const RADIAN: SiUnit = NAMES[7];

/// The number of leading [`NAMES`] that fit any quantity of their dimensions, as the hertz does and the
/// becquerel does not.
pub const GENERAL_NAMES: usize = 22;

/// The SI units. The first seven are the base units.
#[rustfmt::skip]
pub const NAMES: [SiUnit; 28] = [
    unit("metre",          ["m",   "м"],    [ 1,  0,  0,  0, 0, 0, 0]),
    unit("gram",           ["g",   "г"],    [ 0,  1,  0,  0, 0, 0, 0]),
    unit("second",         ["s",   "с"],    [ 0,  0,  1,  0, 0, 0, 0]),
    unit("ampere",         ["A",   "А"],    [ 0,  0,  0,  1, 0, 0, 0]),
    unit("kelvin",         ["K",   "К"],    [ 0,  0,  0,  0, 1, 0, 0]),
    unit("mole",           ["mol", "моль"], [ 0,  0,  0,  0, 0, 1, 0]),
    unit("candela",        ["cd",  "кд"],   [ 0,  0,  0,  0, 0, 0, 1]),
    unit("radian",         ["rad", "рад"],  [ 0,  0,  0,  0, 0, 0, 0]),
    unit("steradian",      ["sr",  "ср"],   [ 0,  0,  0,  0, 0, 0, 0]),
    unit("hertz",          ["Hz",  "Гц"],   [ 0,  0, -1,  0, 0, 0, 0]),
    unit("newton",         ["N",   "Н"],    [ 1,  1, -2,  0, 0, 0, 0]),
    unit("pascal",         ["Pa",  "Па"],   [-1,  1, -2,  0, 0, 0, 0]),
    unit("joule",          ["J",   "Дж"],   [ 2,  1, -2,  0, 0, 0, 0]),
    unit("watt",           ["W",   "Вт"],   [ 2,  1, -3,  0, 0, 0, 0]),
    unit("coulomb",        ["C",   "Кл"],   [ 0,  0,  1,  1, 0, 0, 0]),
    unit("volt",           ["V",   "В"],    [ 2,  1, -3, -1, 0, 0, 0]),
    // Several schemas end the farad's exponents with 1, by mistake.
    unit("farad",          ["F",   "Ф"],    [-2, -1,  4,  2, 0, 0, 0]),
    unit("ohm",            ["Ω",   "Ом"],   [ 2,  1, -3, -2, 0, 0, 0]),
    unit("siemens",        ["S",   "См"],   [-2, -1,  3,  2, 0, 0, 0]),
    unit("weber",          ["Wb",  "Вб"],   [ 2,  1, -2, -1, 0, 0, 0]),
    unit("tesla",          ["T",   "Тл"],   [ 0,  1, -2, -1, 0, 0, 0]),
    unit("henry",          ["H",   "Гн"],   [ 2,  1, -2, -2, 0, 0, 0]),
    unit("degree_celsius", ["°C",  "°C"],   [ 0,  0,  0,  0, 1, 0, 0]),
    unit("lumen",          ["lm",  "лм"],   [ 0,  0,  0,  0, 0, 0, 1]),
    unit("lux",            ["lx",  "лк"],   [-2,  0,  0,  0, 0, 0, 1]),
    unit("becquerel",      ["Bq",  "Бк"],   [ 0,  0, -1,  0, 0, 0, 0]),
    unit("gray",           ["Gy",  "Гр"],   [ 2,  0, -2,  0, 0, 0, 0]),
    unit("sievert",        ["Sv",  "Зв"],   [ 2,  0, -2,  0, 0, 0, 0]),
];

#[rustfmt::skip]
pub const PREFIXES: [Multiple; 16] = [
    multiple("exa",   ["E", "Э"],  1e18),  multiple("peta",  ["P",  "П"],  1e15),
    multiple("tera",  ["T", "Т"],  1e12),  multiple("giga",  ["G",  "Г"],  1e9),
    multiple("mega",  ["M", "М"],  1e6),   multiple("kilo",  ["k",  "к"],  1e3),
    multiple("hecto", ["h", "г"],  1e2),   multiple("deca",  ["da", "да"], 1e1),
    multiple("deci",  ["d", "д"],  1e-1),  multiple("centi", ["c",  "с"],  1e-2),
    multiple("milli", ["m", "м"],  1e-3),  multiple("micro", ["µ",  "мк"], 1e-6),
    multiple("nano",  ["n", "н"],  1e-9),  multiple("pico",  ["p",  "п"],  1e-12),
    multiple("femto", ["f", "ф"],  1e-15), multiple("atto",  ["a",  "а"],  1e-18),
];

/// Converted units that have a customary symbol: how their names begin, and their size in SI.
/// The size only confirms the name. A unit's value always comes from the file.
#[rustfmt::skip]
pub const CUSTOMARY: [Multiple; 16] = [
    multiple("inch",        ["in",  "дюйм"],      0.0254),
    multiple("foot",        ["ft",  "фут"],       0.3048),
    multiple("feet",        ["ft",  "фут"],       0.3048),
    multiple("degree",      ["°",   "°"],         std::f64::consts::PI / 180.0),
    multiple("pound",       ["lb",  "фунт"],      0.453_592_37),
    multiple("pound",       ["lbf", "фунт-сила"], 4.448_221_615_260_5),
    multiple("millimet",    ["mm",  "мм"],        1e-3),
    multiple("centimet",    ["cm",  "см"],        1e-2),
    multiple("met",         ["m",   "м"],         1.0),
    multiple("gram",        ["g",   "г"],         1e-3),
    multiple("kilogram",    ["kg",  "кг"],        1.0),
    multiple("tonne",       ["t",   "т"],         1e3),
    multiple("ounce",       ["oz",  "унция"],     0.028_349_523_125),
    multiple("lit",         ["L",   "л"],         1e-3),
    multiple("minute",      ["min", "мин"],       60.0),
    multiple("hour",        ["h",   "ч"],         3600.0),
];
