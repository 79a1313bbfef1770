//! Edits that keep the syntax whole, so that they reach the model and the rules.

use fastrand::Rng;
use steplens_test_support::{Document, Piece, Record};

#[derive(Debug, Clone, Copy)]
pub enum Damage {
    /// A reference leads to any record.
    Retarget,
    /// A reference leads to another record of the entity that it had.
    Confuse,
    /// A reference leads to its own record, or to one that refers to that.
    Loop,
    /// A copy of the record has two of its references swapped, as a relationship in reverse.
    Reverse,
    /// A value becomes one at the edge of its range, or of another type.
    Extreme,
    /// A real number changes a little or a lot, or becomes one that its kind of record has elsewhere.
    Nudge,
    /// A flag of sense or orientation is turned over.
    Flip,
    /// The record becomes one of another entity of the file.
    Rename,
    Remove,
}

impl Damage {
    pub const ALL: [Self; 9] = [
        Self::Retarget,
        Self::Confuse,
        Self::Loop,
        Self::Reverse,
        Self::Extreme,
        Self::Nudge,
        Self::Flip,
        Self::Rename,
        Self::Remove,
    ];
}

const EXTREMES: &str = "$ * () '' 0 0. -0. -1 -1. 1.E308 -1.E308 1.E999 1.E-320 2147483648 4294967296
    9223372036854775807 -9223372036854775808 99999999999999999999 .T. .U. .X. \"0\" ((())) A(0.) #0";

/// Does `kind` of damage to the record at `index`, if it has anything that can be damaged so.
pub fn damage(document: &mut Document, index: usize, kind: Damage, random: &mut Rng) -> Option<()> {
    let records = &document.records;
    let mut record = records.get(index)?.clone();
    let own = record.number;
    let mut references = record.references();
    random.shuffle(&mut references);
    let mut any = |is_fit: &dyn Fn(&Record) -> bool| {
        random.choice(Vec::from_iter(records.iter().filter(|it| is_fit(it))))
    };
    match (kind, &mut references[..]) {
        (Damage::Retarget, [first, ..]) => **first = any(&|_| true)?.number,
        (Damage::Confuse, [first, ..]) => {
            let entity = any(&|it| it.number == **first)?.name();
            **first = any(&|it| it.name() == entity)?.number;
        }
        (Damage::Loop, [first, ..]) => {
            let reference = Piece::Reference(own);
            **first = any(&|it| it.number == own || it.body.contains(&reference))?.number;
        }
        (Damage::Reverse, [first, second, ..]) => {
            std::mem::swap(*first, *second);
            record.number = records.iter().map(|it| it.number).max()?.checked_add(1)?;
            document.records.push(record);
            return Some(());
        }
        (Damage::Extreme, _) => {
            let value = random.choice(Vec::from_iter(EXTREMES.split_whitespace()))?;
            let at = random.choice(places(&record, false))?;
            record.body[at] = Piece::Word(value.to_owned());
        }
        (Damage::Nudge, _) => {
            let name = records[index].name();
            let other = reals(any(&|it| it.name() == name)?);
            let (at, value) = random.choice(reals(&record))?;
            let step = (random.f64() - 0.5) * 10f64.powi(random.i32(-12..3));
            let values = [value + step, value * (1.0 + step), -value, random.choice(other)?.1];
            record.body[at] = Piece::Word(format!("{:.15E}", random.choice(values)?));
        }
        (Damage::Flip, _) => {
            let flags = [".T.", ".F."].map(|flag| Piece::Word(flag.to_owned()));
            let at = random.choice(Vec::from_iter(
                (0..record.body.len()).filter(|&at| flags.contains(&record.body[at])),
            ))?;
            record.body[at] = flags[usize::from(record.body[at] == flags[0])].clone();
        }
        (Damage::Rename, _) => {
            let name = any(&|_| true)?.name().to_owned();
            let at = random.choice(places(&record, true))?;
            record.body[at] = Piece::Word(name);
        }
        (Damage::Remove, _) => {
            document.records.remove(index);
            return Some(());
        }
        _ => return None,
    }
    document.records[index] = record;
    Some(())
}

/// The indexes of the names in the body of `record`, or else those of its values.
fn places(record: &Record, of_names: bool) -> Vec<usize> {
    let is_name = |at: usize| record.body.get(at + 1) == Some(&Piece::Mark('('));
    let places = (0..record.body.len()).filter(|&at| !matches!(record.body[at], Piece::Mark(_)));
    places.filter(|&at| is_name(at) == of_names).collect()
}

/// The real numbers in the body of `record`, with their indexes.
fn reals(record: &Record) -> Vec<(usize, f64)> {
    let real = |(at, piece): (usize, &Piece)| match piece {
        Piece::Word(word) if word.contains('.') => Some((at, word.parse().ok()?)),
        _ => None,
    };
    record.body.iter().enumerate().filter_map(real).collect()
}

/// The text of a file after up to `most` kinds of damage to random records.
pub fn damaged(bytes: &[u8], most: usize, random: &mut Rng) -> Option<Vec<u8>> {
    let mut document = Document::new(bytes);
    let mut is_damaged = false;
    for _ in 0..random.usize(1..=most) {
        let (index, kind) =
            random.choice(0..document.records.len()).zip(random.choice(Damage::ALL))?;
        is_damaged |= damage(&mut document, index, kind, random).is_some();
    }
    is_damaged.then(|| document.bytes())
}
