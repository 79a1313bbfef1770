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
    /// The record becomes one of another entity of the file.
    Rename,
    Remove,
}

impl Damage {
    pub const ALL: [Self; 7] = [
        Self::Retarget,
        Self::Confuse,
        Self::Loop,
        Self::Reverse,
        Self::Extreme,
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
