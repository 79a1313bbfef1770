//! Who refers to whom.

use memchr::memmem;

use super::{Instance, Population, Row};
use crate::schema::Attribute;

/// Every reference that goes through one attribute, searchable from either end.
pub struct References {
    /// `(source, target)`, in the order of the file.
    forward: Vec<(Row, Row)>,
    /// `(target, source)`, sorted.
    backward: Vec<(Row, Row)>,
}

impl References {
    pub fn new(population: &Population, attribute: Attribute) -> Self {
        let mut forward = Vec::new();
        for source in population.rows_where(|layout| layout.slot(attribute).is_some()) {
            let Some(value) = population.at(source).get(attribute) else { continue };
            value.each_reference(&mut |number| {
                forward.extend(population.numbers.row(number).map(|target| (source, target)))
            });
        }
        let mut backward: Vec<_> =
            forward.iter().map(|&(source, target)| (target, source)).collect();
        backward.sort_unstable();
        backward.dedup();
        Self { forward, backward }
    }

    pub fn targets(&self, source: Row) -> impl Iterator<Item = Row> {
        paired_with(&self.forward, source)
    }

    pub fn sources(&self, target: Row) -> impl Iterator<Item = Row> {
        paired_with(&self.backward, target)
    }

    pub fn joins(&self, source: Row, target: Row) -> bool {
        self.backward.binary_search(&(target, source)).is_ok()
    }
}

fn paired_with(pairs: &[(Row, Row)], key: Row) -> impl Iterator<Item = Row> {
    let first = pairs.partition_point(|&(left, _)| left < key);
    pairs[first..].iter().take_while(move |&&(left, _)| left == key).map(|&(_, right)| right)
}

impl<'a> Instance<'a> {
    /// The instances that refer to this one through any attribute.
    ///
    /// It searches the text: an index of all references would outweigh the table itself.
    pub fn referrers(self) -> impl Iterator<Item = Self> {
        let (population, number) = (self.population(), self.number());
        let (text, records) = (population.exchange.text(), &population.exchange.contents.records);
        let name = format!("#{number}");
        let name_length = name.len();
        let mut last_row = None;
        memmem::Finder::new(&name)
            .find_iter(text)
            .into_owned()
            .filter(move |at| !text.get(at + name_length).is_some_and(u8::is_ascii_digit))
            .filter_map(|at| records.partition_point(|record| record.start() < at).checked_sub(1))
            .filter(move |&row| last_row.replace(row) != Some(row))
            .map(|row| population.at(row as Row))
            .filter(move |candidate| {
                let mut refers = false;
                let values = candidate.parts().flatten();
                values
                    .for_each(|value| value.each_reference(&mut |found| refers |= found == number));
                refers
            })
    }
}
