//! The kinds of figure that validation properties state, and how two of one kind are compared.

use glam::DVec3;
use steplens_base::{Argument, Message, message};
use steplens_model::{computed::Amount, wording::rounded};

/// The significant digits of a figure in words.
const DIGITS: usize = 6;
/// The deviation that may be left once a wrong unit is allowed for.
const EXPLAINED: f64 = 0.01;
/// The units of length that writers confuse, in millimetres, each by its name in the messages.
const UNITS: [(&str, f64); 6] =
    [("mm", 1.0), ("in", 25.4), ("m", 1e3), ("cm", 10.0), ("ft", 304.8), ("um", 1e-3)];

/// A figure, in millimetres.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Figure {
    Volume(f64),
    Area(f64),
    Centroid(DVec3),
    /// The least corner and the greatest.
    Bounds([DVec3; 2]),
    Count(f64),
}

impl Figure {
    /// Its name in JSON.
    pub fn kind(self) -> &'static str {
        match self {
            Self::Volume(_) => "volume",
            Self::Area(_) => "area",
            Self::Centroid(_) => "centroid",
            Self::Bounds(_) => "bounds",
            Self::Count(_) => "count",
        }
    }

    pub fn numbers(self) -> Vec<f64> {
        match self {
            Self::Volume(number) | Self::Area(number) | Self::Count(number) => vec![number],
            Self::Centroid(point) => point.to_array().into(),
            Self::Bounds(corners) => corners.map(Into::<[f64; 3]>::into).concat(),
        }
    }

    /// The number of items that state it.
    pub(super) fn item_count(self) -> usize {
        if matches!(self, Self::Bounds(_)) { 2 } else { 1 }
    }

    /// How far it is from `computed`: as a share of that, or for points of `length`.
    pub(super) fn deviation(self, computed: Self, length: f64) -> f64 {
        let share = match (self, computed) {
            (Self::Centroid(own), Self::Centroid(other)) => own.distance(other) / length,
            (Self::Bounds(own), Self::Bounds(other)) => {
                own[0].distance(other[0]).max(own[1].distance(other[1])) / length
            }
            (Self::Count(own), Self::Count(other)) => (own - other) / other.max(1.0),
            _ => self.numbers()[0] / computed.numbers()[0] - 1.0,
        };
        if share.is_nan() { 0.0 } else { share.clamp(f64::MIN, f64::MAX) }
    }

    /// The same figure, if every length were `factor` times as long.
    fn scaled(self, factor: f64) -> Option<(Self, f64)> {
        Some(match self {
            Self::Volume(volume) => (Self::Volume(volume * factor.powi(3)), factor.powi(3)),
            Self::Area(area) => (Self::Area(area * factor.powi(2)), factor.powi(2)),
            Self::Centroid(point) => (Self::Centroid(point * factor), factor),
            Self::Bounds(corners) => (Self::Bounds(corners.map(|it| it * factor)), factor),
            Self::Count(_) => return None,
        })
    }

    /// The two units whose confusion would make this figure of `computed`.
    pub(super) fn wrong_unit(self, computed: Self, length: f64) -> Option<Message> {
        let pairs = UNITS.into_iter().flat_map(|meant| UNITS.map(|given| (meant, given)));
        pairs.filter(|(meant, given)| meant.1 == 1.0 || given.1 == 1.0).find_map(
            |(meant, given)| {
                let (right, factor) = self.scaled(meant.1 / given.1)?;
                // A point that is shrunk a thousand times is near any other that is near the origin.
                let reach = if let Self::Centroid(it) = computed {
                    length.min(it.length())
                } else {
                    length
                };
                (right.deviation(computed, reach).abs() <= EXPLAINED).then(|| {
                    let (case, times) =
                        if factor < 1.0 { ("large", 1.0 / factor) } else { ("small", factor) };
                    let [meant, given] =
                        [meant, given].map(|(unit, _)| message!("length-unit-name", unit = unit));
                    message!(
                        "wrong-unit",
                        case = case,
                        factor = significant(times, 5),
                        meant = meant,
                        given = given
                    )
                })
            },
        )
    }

    pub(super) fn argument(self) -> Argument {
        let point = |point: DVec3| {
            let [x, y, z] = point.to_array().map(|it| rounded(it, 4) + 0.0);
            message!("point", x = x, y = y, z = z)
        };
        match self {
            Self::Volume(volume) => Amount::Volume(volume).argument(DIGITS),
            Self::Area(area) => Amount::Area(area).argument(DIGITS),
            Self::Centroid(at) => message!("point-in-mm", point = point(at)).into(),
            Self::Bounds([low, high]) => {
                message!("box-in-mm", low = point(low), high = point(high)).into()
            }
            Self::Count(count) => count.into(),
        }
    }
}

/// Rounds to so many significant digits, but to no more than four decimals and to no less than none.
pub fn significant(value: f64, digits: i32) -> f64 {
    let whole_digits = value.abs().log10().floor().clamp(-9.0, 9.0) as i32 + 1;
    rounded(value, (digits - whole_digits).clamp(0, 4)) + 0.0
}
