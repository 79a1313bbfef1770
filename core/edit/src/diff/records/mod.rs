//! Compares two files record by record, whatever the numbers and the order of the records.

mod explained;
mod graph;
mod matching;

use foldhash::HashMap;
use steplens_base::digest::{digest, digest_unordered};
use steplens_model::{
    Model,
    population::{Instance, Row},
    wording::{joined, truncated},
};
use steplens_p21::Value;

use super::pairing::{NEW, OLD};
use crate::changes::Side;
pub use explained::{Account, Explained};
use graph::{Attribute, Edge, ValueReader, attributes, unparsed_text};
pub use graph::{Detail, RecordGraph};
use matching::Matching;

/// The most members of a list that a difference spells out.
const SPELLED_MEMBERS: usize = 8;

/// The records that differ between two files.
pub struct Records<'a, 'g> {
    models: [&'a Model; 2],
    graphs: [&'g RecordGraph; 2],
    matching: Matching,
    /// The old and the new row of each pair that differs.
    changed: Vec<[Row; 2]>,
    /// The rows of each side that have no partner.
    unpaired: [Vec<Row>; 2],
}

/// A record that was added or removed, or one attribute that has changed.
pub struct RecordDifference<'a> {
    records: [Option<Instance<'a>>; 2],
    /// The attribute on each side. Neither has one if it is about the whole record.
    attributes: [Option<Attribute<'a>>; 2],
    /// The references of each side that the other lacks, if nothing else differs.
    references: Option<[Vec<Row>; 2]>,
}

impl<'a, 'g> Records<'a, 'g> {
    pub fn new(models: [&'a Model; 2], graphs: [&'g RecordGraph; 2]) -> Self {
        let namesake = |row: usize| {
            let record = Some(models[OLD].at(row as Row)).filter(|it| !it.is_duplicate())?;
            Some(models[NEW].instance(record.address())?.row())
        };
        let matching = Matching::new(graphs, &Vec::from_iter((0..graphs[OLD].len()).map(namesake)));
        let rows = |side: usize| 0..graphs[side].len() as Row;
        let unpaired = [OLD, NEW].map(|side| {
            rows(side)
                .filter(|&row| !matching.is_rest_alike && matching.partner(side, row).is_none())
                .collect()
        });
        let mut records = Self { models, graphs, matching, changed: Vec::new(), unpaired };
        let pairs = rows(NEW).filter_map(|new| Some([records.matching.partner(NEW, new)?, new]));
        records.changed = pairs
            .filter(|&[old, new]| records.digest(OLD, old) != records.digest(NEW, new))
            .collect();
        records
    }

    /// A number that a record shares with its partner, and with no other.
    pub fn id(&self, side: usize, row: Row) -> Option<Row> {
        self.matching.partner(side, row).map(|partner| if side == OLD { row } else { partner })
    }

    fn edge_digest(&self, side: usize, Edge { target, label }: Edge) -> u64 {
        let open = || if self.matching.is_rest_alike { (0, 0) } else { (1 + side, target) };
        digest((label, self.id(side, target).ok_or_else(open)))
    }

    fn digest(&self, side: usize, row: Row) -> (u64, u64) {
        let edges = self.graphs[side].edges(row).iter().map(|&edge| self.edge_digest(side, edge));
        (self.graphs[side].digest(row, Detail::Exact), digest_unordered(edges))
    }

    /// The records of one side that have changed, or have no partner.
    pub fn differing(&self, side: usize) -> impl Iterator<Item = Instance<'a>> {
        let rows = self
            .changed
            .iter()
            .map(move |pair| pair[side])
            .chain(self.unpaired[side].iter().copied());
        rows.map(move |row| self.models[side].at(row))
    }

    /// The differences that are not `explained`: changes first, then what was removed, then what was added.
    pub fn others<'s>(
        &'s self,
        explained: &'s mut [Explained<'a, 'g>; 2],
    ) -> impl Iterator<Item = RecordDifference<'a>> + use<'s, 'a, 'g> {
        explained
            .iter_mut()
            .zip(&self.unpaired)
            .for_each(|(explained, rows)| explained.spread(rows));
        let explained = &*explained;
        let changed = self.changed.iter().flat_map(|&rows| self.changed_attributes(rows));
        let unpaired = [OLD, NEW].into_iter().flat_map(move |side| {
            self.unpaired[side].iter().filter(move |&&row| !explained[side].contains(row)).map(
                move |&row| {
                    let mut records = [None; 2];
                    records[side] = Some(self.models[side].at(row));
                    RecordDifference { records, attributes: [None, None], references: None }
                },
            )
        });
        changed.filter(|it| !it.is_explained(explained)).chain(unpaired)
    }

    fn changed_attributes(&self, rows: [Row; 2]) -> Vec<RecordDifference<'a>> {
        let records = [OLD, NEW].map(|side| self.models[side].at(rows[side]));
        let whole = || RecordDifference {
            records: records.map(Some),
            attributes: [None, None],
            references: None,
        };
        let mut pairs = Vec::from_iter(attributes(records[OLD]).map(|it| [Some(it), None]));
        let places: HashMap<u64, usize> =
            attributes(records[OLD]).map(|it| it.key).zip(0..).collect();
        for new in attributes(records[NEW]) {
            match places.get(&new.key) {
                Some(&at) => pairs[at][NEW] = Some(new),
                None => pairs.push([None, Some(new)]),
            }
        }
        if pairs.is_empty() {
            return vec![whole()];
        }
        let compared = pairs.into_iter().filter_map(|attributes| {
            let [(old_literals, old), (new_literals, new)] = [OLD, NEW].map(|side| {
                let mut edges = Vec::new();
                let mut reader = ValueReader::new(records[side], &mut edges);
                attributes[side].clone().into_iter().for_each(|it| reader.attribute(it));
                (reader.digests[0], edges)
            });
            let references = (old_literals == new_literals).then(|| self.lacking([old, new]));
            let differs =
                references.as_ref().is_none_or(|sides| sides.iter().any(|it| !it.is_empty()));
            differs.then(|| RecordDifference { attributes, references, ..whole() })
        });
        compared.collect()
    }

    /// The targets of each side's references that the other side has not.
    fn lacking(&self, edges: [Vec<Edge>; 2]) -> [Vec<Row>; 2] {
        [OLD, NEW].map(|side| {
            let mut others: HashMap<u64, usize> = HashMap::default();
            edges[1 - side]
                .iter()
                .for_each(|&it| *others.entry(self.edge_digest(1 - side, it)).or_default() += 1);
            let is_lacking = |edge: &&Edge| {
                let count =
                    others.get_mut(&self.edge_digest(side, **edge)).filter(|count| **count > 0);
                count.map(|count| *count -= 1).is_none()
            };
            edges[side].iter().filter(is_lacking).map(|edge| edge.target).collect()
        })
    }
}

impl<'a> RecordDifference<'a> {
    fn is_explained(&self, explained: &[Explained; 2]) -> bool {
        let is_covered = |side: usize| {
            self.records[side].is_some_and(|record| {
                let value = self.attributes[side].clone().map(|it| it.value);
                explained[side].covers(
                    record.row(),
                    value.and_then(|it| record.file().exchange.string(it)).as_deref(),
                )
            })
        };
        // A list that only gains or loses explained records, or has them in place of others.
        let follows_from_targets = self.references.as_ref().is_some_and(|sides| {
            let [old, new] = [OLD, NEW].map(|side| {
                sides[side].iter().filter(|&&row| explained[side].contains(row)).count()
            });
            sides[OLD].len() - old <= new && sides[NEW].len() - new <= old
        });
        is_covered(OLD) && is_covered(NEW) || follows_from_targets
    }

    /// The entity, and the attribute if it is about one.
    pub fn name(&self) -> String {
        let entity =
            self.records.iter().flatten().next().map(|record| record.layout().name.clone());
        let attribute = self.attributes.iter().flatten().next();
        let attribute =
            attribute.map(|it| it.name.map_or_else(|position| position.to_string(), str::to_owned));
        Some(joined(entity.into_iter().chain(attribute), "."))
            .filter(|it| !it.is_empty())
            .unwrap_or_else(|| "?".to_owned())
    }

    pub fn sides(&self) -> [Option<Side>; 2] {
        let is_whole = self.attributes.iter().all(Option::is_none);
        let mut texts = [OLD, NEW].map(|side| {
            let record = self.records[side]?;
            Some(match (&self.attributes[side], &self.references) {
                (Some(_), Some(references)) => spelled_list(references[side].iter().map(|&row| {
                    let target = record.population().at(row);
                    format!("#{} ({})", target.number(), target.layout().name)
                })),
                (Some(attribute), None) => spelled(record, attribute.value.clone()),
                (None, _) if !record.record().is_instance() => unparsed_text(record),
                (None, _) if is_whole => format!(
                    "({})",
                    spelled_list(attributes(record).map(|it| spelled(record, it.value)))
                ),
                (None, _) => String::new(),
            })
        });
        // Two long texts start to show where they part.
        if let [Some(old), Some(new)] = &mut texts {
            let common = old.chars().zip(new.chars()).take_while(|(a, b)| a == b).count();
            if let Some(skipped) = common.checked_sub(60) {
                [old, new].into_iter().for_each(|text| {
                    *text = ['…'].into_iter().chain(text.chars().skip(skipped + 40)).collect()
                });
            }
        }
        [OLD, NEW].map(|side| Some(Side::at(self.records[side]?, truncated(texts[side].as_ref()?))))
    }
}

/// A value as a file would have it, with its strings decoded.
fn spelled<'a>(record: Instance<'a>, value: Value<'a>) -> String {
    let list =
        |members: steplens_p21::Values<'a>| joined(members.map(|it| spelled(record, it)), ",");
    match value {
        Value::Unset => "$".to_owned(),
        Value::Derived => "*".to_owned(),
        Value::Number(number) => number.as_written(),
        Value::String(_) => {
            format!("'{}'", record.file().exchange.string(value).unwrap_or_default())
        }
        Value::Enumeration(word) => format!(".{}.", word.as_written()),
        Value::Reference(number) => format!("#{}", number.unwrap_or(u64::MAX)),
        Value::List(members) => format!("({})", list(members)),
        Value::Typed(name, members) => format!("{}({})", name.as_written(), list(members)),
        Value::Other(word) => word.as_written(),
    }
}

fn spelled_list(mut members: impl Iterator<Item = String>) -> String {
    let shown = Vec::from_iter(members.by_ref().take(SPELLED_MEMBERS));
    joined(shown.into_iter().chain(members.next().map(|_| "…".to_owned())), ",")
}
