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

pub const KILOGRAM: Symbols = ["kg", "кг"];
pub const RADIAN: (&str, Symbols, [i8; 7]) = NAMES[7];

/// The number of leading [`NAMES`] that fit any quantity of their dimensions, as the hertz does and the
/// becquerel does not.
pub const GENERAL_NAMES: usize = 22;

/// Each SI unit's name, symbols and dimensions. The first seven are the base units.
#[rustfmt::skip]
pub const NAMES: [(&str, Symbols, [i8; 7]); 28] = [
    ("metre",          ["m",   "м"],    [ 1,  0,  0,  0, 0, 0, 0]),
    ("gram",           ["g",   "г"],    [ 0,  1,  0,  0, 0, 0, 0]),
    ("second",         ["s",   "с"],    [ 0,  0,  1,  0, 0, 0, 0]),
    ("ampere",         ["A",   "А"],    [ 0,  0,  0,  1, 0, 0, 0]),
    ("kelvin",         ["K",   "К"],    [ 0,  0,  0,  0, 1, 0, 0]),
    ("mole",           ["mol", "моль"], [ 0,  0,  0,  0, 0, 1, 0]),
    ("candela",        ["cd",  "кд"],   [ 0,  0,  0,  0, 0, 0, 1]),
    ("radian",         ["rad", "рад"],  [ 0,  0,  0,  0, 0, 0, 0]),
    ("steradian",      ["sr",  "ср"],   [ 0,  0,  0,  0, 0, 0, 0]),
    ("hertz",          ["Hz",  "Гц"],   [ 0,  0, -1,  0, 0, 0, 0]),
    ("newton",         ["N",   "Н"],    [ 1,  1, -2,  0, 0, 0, 0]),
    ("pascal",         ["Pa",  "Па"],   [-1,  1, -2,  0, 0, 0, 0]),
    ("joule",          ["J",   "Дж"],   [ 2,  1, -2,  0, 0, 0, 0]),
    ("watt",           ["W",   "Вт"],   [ 2,  1, -3,  0, 0, 0, 0]),
    ("coulomb",        ["C",   "Кл"],   [ 0,  0,  1,  1, 0, 0, 0]),
    ("volt",           ["V",   "В"],    [ 2,  1, -3, -1, 0, 0, 0]),
    // Several schemas end the farad's exponents with 1, by mistake.
    ("farad",          ["F",   "Ф"],    [-2, -1,  4,  2, 0, 0, 0]),
    ("ohm",            ["Ω",   "Ом"],   [ 2,  1, -3, -2, 0, 0, 0]),
    ("siemens",        ["S",   "См"],   [-2, -1,  3,  2, 0, 0, 0]),
    ("weber",          ["Wb",  "Вб"],   [ 2,  1, -2, -1, 0, 0, 0]),
    ("tesla",          ["T",   "Тл"],   [ 0,  1, -2, -1, 0, 0, 0]),
    ("henry",          ["H",   "Гн"],   [ 2,  1, -2, -2, 0, 0, 0]),
    ("degree_celsius", ["°C",  "°C"],   [ 0,  0,  0,  0, 1, 0, 0]),
    ("lumen",          ["lm",  "лм"],   [ 0,  0,  0,  0, 0, 0, 1]),
    ("lux",            ["lx",  "лк"],   [-2,  0,  0,  0, 0, 0, 1]),
    ("becquerel",      ["Bq",  "Бк"],   [ 0,  0, -1,  0, 0, 0, 0]),
    ("gray",           ["Gy",  "Гр"],   [ 2,  0, -2,  0, 0, 0, 0]),
    ("sievert",        ["Sv",  "Зв"],   [ 2,  0, -2,  0, 0, 0, 0]),
];

/// Each SI prefix's name, symbols and factor.
#[rustfmt::skip]
pub const PREFIXES: [(&str, Symbols, f64); 16] = [
    ("exa",   ["E", "Э"],  1e18),  ("peta",  ["P",  "П"],  1e15),
    ("tera",  ["T", "Т"],  1e12),  ("giga",  ["G",  "Г"],  1e9),
    ("mega",  ["M", "М"],  1e6),   ("kilo",  ["k",  "к"],  1e3),
    ("hecto", ["h", "г"],  1e2),   ("deca",  ["da", "да"], 1e1),
    ("deci",  ["d", "д"],  1e-1),  ("centi", ["c",  "с"],  1e-2),
    ("milli", ["m", "м"],  1e-3),  ("micro", ["µ",  "мк"], 1e-6),
    ("nano",  ["n", "н"],  1e-9),  ("pico",  ["p",  "п"],  1e-12),
    ("femto", ["f", "ф"],  1e-15), ("atto",  ["a",  "а"],  1e-18),
];

/// Converted units that have a customary symbol: how their names begin, and their size in SI.
/// The size only confirms the name. A unit's value always comes from the file.
#[rustfmt::skip]
pub const CUSTOMARY: [(&str, Symbols, f64); 16] = [
    ("inch",        ["in",  "дюйм"],      0.0254),
    ("foot",        ["ft",  "фут"],       0.3048),
    ("feet",        ["ft",  "фут"],       0.3048),
    ("degree",      ["°",   "°"],         std::f64::consts::PI / 180.0),
    ("pound",       ["lb",  "фунт"],      0.453_592_37),
    ("pound",       ["lbf", "фунт-сила"], 4.448_221_615_260_5),
    ("millimet",    ["mm",  "мм"],        1e-3),
    ("centimet",    ["cm",  "см"],        1e-2),
    ("met",         ["m",   "м"],         1.0),
    ("gram",        ["g",   "г"],         1e-3),
    ("kilogram",    ["kg",  "кг"],        1.0),
    ("tonne",       ["t",   "т"],         1e3),
    ("ounce",       ["oz",  "унция"],     0.028_349_523_125),
    ("lit",         ["L",   "л"],         1e-3),
    ("minute",      ["min", "мин"],       60.0),
    ("hour",        ["h",   "ч"],         3600.0),
];
