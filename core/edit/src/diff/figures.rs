//! Compares the size, the volume and the mass of a part whose shape has changed.

use steplens_base::say;
use steplens_model::{
    computed::{Amount, DIGITS, DisplayUnit, Physical},
    entities::product::Definition,
    facts::{self, Figure, PartFact},
    wording::{Sign, Words, joined},
};

use crate::changes::Side;

/// The share by which two figures may differ and be the same. For a size it is a share of the longest
/// side. Exports of one shape by different systems agree within it.
const TOLERANCE: f64 = 1e-5;

/// The digits that show any change above the tolerance.
const MAX_DIGITS: usize = 8;

/// One file's value of a figure.
#[derive(Clone, Copy)]
struct Value {
    amount: Amount,
    sign: Sign,
    is_stated: bool,
}

impl Value {
    /// A stated mass wins. A stated volume does not: it is compared as a property, and may be stale.
    fn of(fact: &PartFact, figure: &Figure, physical: &Physical) -> Option<Self> {
        let stated = physical.stated.mass_in_si().filter(|_| *fact == facts::MASS);
        let stated =
            stated.map(|it| Self { amount: Amount::Mass(it), sign: Sign::Exact, is_stated: true });
        let computed = figure.computed.as_ref();
        stated.or(computed.map(|it| Self { amount: it.amount, sign: it.sign, is_stated: false }))
    }
}

/// The two sides of a change in `fact`; `None` if it has not changed, or is only stated.
pub fn compare(
    fact: &PartFact,
    physical: &[Physical; 2],
    parts: [Definition; 2],
    words: Words,
) -> Option<[Option<Side>; 2]> {
    let figures = physical.each_ref().map(|it| fact.figure(it));
    let values = [0, 1].map(|side| Value::of(fact, &figures[side], &physical[side]));
    let unit = values.iter().flatten().find(|it| !it.is_stated)?.amount.unit();
    let digits = match values {
        [Some(old), Some(new)] => digits_to_tell_apart([old.amount, new.amount], unit)?,
        _ => DIGITS,
    };
    Some([0, 1].map(|side| {
        let (figure, record) = (&figures[side], *parts[side]);
        let Some(Value { amount, sign, is_stated }) = values[side] else {
            let why = joined(figure.caveats.iter().map(|it| it.text(words)), "; ");
            let text = (!why.is_empty()).then(|| say!(words, "changed-unmeasured", cause = why))?;
            return Some(Side { computed: true, ..Side::at(record, text) });
        };
        // The label says that it is computed, so only a partial figure needs its sign.
        let prefix = if sign.is_partial() { sign.prefix() } else { "" };
        let mut text = format!("{prefix}{}", amount.text(unit, digits, words.language));
        let notes = match is_stated {
            true => say!(words, "from-file"),
            false => joined(remarks(fact, figure, &physical[side], words), "; "),
        };
        if !notes.is_empty() {
            text = format!("{text} ({notes})");
        }
        let (size, si) = match amount {
            Amount::Size(sides) => (Some(sides), None),
            _ => (None, Some(amount.si())),
        };
        Some(Side { si, size, computed: !is_stated, ..Side::at(record, text) })
    }))
}

/// The caveats of a figure. A mass says first which density it has, if that is the user's.
fn remarks(fact: &PartFact, figure: &Figure, physical: &Physical, words: Words) -> Vec<String> {
    let assumed = facts::DENSITY.figure(physical).computed.filter(|_| *fact == facts::MASS);
    let density = assumed
        .map(|it| say!(words, "changed-assumed", density = words.amount(Sign::Exact, it.amount)));
    density.into_iter().chain(figure.caveats.iter().map(|it| it.text(words))).collect()
}

/// The significant digits at which each value that has changed shows by how much; `None` if none has.
fn digits_to_tell_apart([old, new]: [Amount; 2], unit: DisplayUnit) -> Option<usize> {
    let tolerance = TOLERANCE * old.value_in(unit).max(new.value_in(unit));
    let pairs = old.values_in(unit).zip(new.values_in(unit));
    let changed = pairs.filter(|(old, new)| (old - new).abs() > tolerance);
    let digits = changed.map(|(old, new)| {
        let magnitude = |value: f64| value.log10().floor();
        (magnitude(old.max(new)) - magnitude((old - new).abs())) as usize + 1
    });
    Some(digits.max()?.clamp(DIGITS, MAX_DIGITS))
}
