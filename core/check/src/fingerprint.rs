//! What a finding is known by in another export of the same model.
//!
//! It is a hash of the rule, the product and what the record says. Instance numbers, lines, layout and the
//! language play no part. Users store these, so neither the hash nor what goes into it may change.

use foldhash::HashMap;
use steplens_base::Argument;
use steplens_model::{
    Model,
    entities::product::Product,
    population::{Instance, Row},
};
use steplens_p21::Value;

use crate::findings::{Finding, Findings};

/// How many records deep a finding's own is read. That reaches from a face to the origin of its surface.
const DEPTH: u8 = 4;
/// A longer list counts for nothing, or any new face would make a new finding of an old one on its shell.
const MAX_MEMBERS: usize = 8;

/// FNV-1a, which is the same on every machine.
#[derive(Clone, Copy)]
struct Hash(u64);

impl Hash {
    const START: Self = Self(0xcbf2_9ce4_8422_2325);

    fn bytes(self, bytes: impl AsRef<[u8]>) -> Self {
        let step =
            |state: u64, &byte: &u8| (state ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        // The last byte keeps neighbouring texts apart.
        Self(bytes.as_ref().iter().chain(&[0xff]).fold(self.0, step))
    }

    fn number(self, number: u64) -> Self {
        self.bytes(number.to_le_bytes())
    }

    fn product(self, product: Product) -> Self {
        self.bytes(&*product.id()).bytes(&*product.name())
    }

    fn spelled(self) -> String {
        format!("{:016x}", self.0)
    }
}

pub struct Fingerprints<'a> {
    model: &'a Model,
    /// The hash of each record so far, by the depth that it was read to.
    records: HashMap<(Row, u8), Hash>,
}

impl<'a> Fingerprints<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self { model, records: HashMap::default() }
    }

    pub fn of(&mut self, findings: &Findings, finding: &Finding) -> String {
        let rule = Hash::START.bytes(&findings.rules[finding.rule].id);
        if let Some([entity, attribute]) = findings.fact_of(self.model, finding) {
            return rule.bytes(entity).bytes(attribute).spelled();
        }
        let place = finding
            .product(self.model)
            .into_iter()
            .fold(rule.bytes(finding.attribute()), Hash::product);
        // A catalogue may find several properties wanting in one part.
        let subject = finding.breach.arguments.iter().find(|(name, _)| *name == "cause");
        let place = subject.into_iter().fold(place, |it, (_, cause)| it.bytes(subject_of(cause)));
        finding
            .instance(self.model)
            .map_or(place, |it| place.number(self.record(it, DEPTH).0))
            .spelled()
    }

    fn record(&mut self, record: Instance<'a>, depth: u8) -> Hash {
        if let Some(&known) = self.records.get(&(record.row(), depth)) {
            return known;
        }
        let mut hash = Hash::START.bytes(&record.layout().name);
        if depth > 0 {
            for value in record.parts().flatten() {
                hash = hash.number(self.value(record, value, depth).0);
            }
        }
        self.records.insert((record.row(), depth), hash);
        hash
    }

    fn value(&mut self, holder: Instance<'a>, value: Value<'a>, depth: u8) -> Hash {
        let start = Hash::START;
        match value {
            Value::Reference(_) => {
                holder.resolve(value).map_or(start, |it| self.record(it, depth - 1))
            }
            Value::Number(number) => {
                start.number((number.value().unwrap_or_default() + 0.0).to_bits())
            }
            Value::String(_) => {
                let text = holder.file().exchange.string(value).unwrap_or_default();
                // Some writers name records by their numbers.
                let is_number = text.trim_start_matches('#').parse::<u64>().is_ok();
                start.bytes(if is_number { "" } else { &text })
            }
            Value::Enumeration(word) | Value::Other(word) => {
                start.bytes(word.as_written().to_uppercase())
            }
            Value::List(members) | Value::Typed(_, members) => {
                let members = Vec::from_iter(members.take(MAX_MEMBERS + 1));
                let members = if members.len() > MAX_MEMBERS { Vec::new() } else { members };
                // The order of references means nothing in a set, and that of coordinates does.
                members.into_iter().fold(start, |sum, member| match member {
                    Value::Reference(_) => {
                        Hash(sum.0.wrapping_add(self.value(holder, member, depth).0))
                    }
                    _ => sum.number(self.value(holder, member, depth).0),
                })
            }
            Value::Unset | Value::Derived => start,
        }
    }
}

/// The property that a catalogue's complaint names.
fn subject_of(cause: &Argument) -> &str {
    let Argument::Message(cause) = cause else { return "" };
    match cause.arguments.iter().find(|(name, _)| ["name", "subject"].contains(name)) {
        Some((_, Argument::Text(name))) => name,
        _ => "",
    }
}

/// For each file, a hash of its products, by which it is recognised under another name. It is empty without any.
pub fn of_files(model: &Model) -> Vec<String> {
    let mut sums = vec![None; model.files().len()];
    for product in model.all::<Product>() {
        let sum: &mut u64 = sums[product.address().file].get_or_insert(0);
        *sum = sum.wrapping_add(Hash::START.product(product).0);
    }
    sums.into_iter().map(|sum| sum.map(|it| Hash(it).spelled()).unwrap_or_default()).collect()
}
