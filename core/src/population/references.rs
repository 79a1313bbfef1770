//! Who refers to whom.

use memchr::memmem;

use super::{Instance, Population, Row};
use crate::{
    exchange::Value,
    schema::Layout,
    threads::{BATCH, in_batches},
};

/// A set of references, searchable from either end.
pub struct References {
    /// `(source, target)`, in the order of the file.
    forward: Vec<(Row, Row)>,
    /// `(target, source)`, sorted.
    backward: Vec<(Row, Row)>,
}

impl References {
    pub fn new<'a, V>(
        population: &'a Population,
        is_source: impl Fn(&Layout) -> bool,
        values: impl Fn(Instance<'a>) -> V + Sync,
    ) -> Self
    where
        V: IntoIterator<Item = Value<'a>>,
    {
        // Whoever else needs this index is waiting for it, so there are cores to spare.
        let forward = in_batches(&population.rows(is_source), 4 * BATCH, |rows| {
            let mut pairs = Vec::new();
            for source in rows.iter().map(|&row| population.at(row)) {
                let mut add = |number| {
                    pairs.extend(source.file().row(number).map(|target| (source.row(), target)))
                };
                values(source).into_iter().for_each(|value| value.each_reference(&mut add));
            }
            pairs
        });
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

/// What stands beside `key` in pairs that are sorted by it.
pub fn paired_with<T: Copy>(pairs: &[(Row, T)], key: Row) -> impl Iterator<Item = T> {
    let first = pairs.partition_point(|&(left, _)| left < key);
    pairs[first..].iter().take_while(move |&&(left, _)| left == key).map(|&(_, right)| right)
}

impl<'a> Instance<'a> {
    /// The instances that refer to this one through any attribute.
    ///
    /// It searches the text, which for one question is far cheaper than an index of all references.
    pub fn referrers(self) -> impl Iterator<Item = Self> {
        let (file, number) = (self.file(), self.number());
        let text = file.exchange.text();
        let name = format!("#{number}");
        let name_length = name.len();
        let mut last_index = None;
        memmem::Finder::new(&name)
            .find_iter(text)
            .into_owned()
            .filter(move |at| !text.get(at + name_length).is_some_and(u8::is_ascii_digit))
            .filter_map(|at| file.records().holding(at.checked_sub(1)?))
            .filter(move |&index| last_index.replace(index) != Some(index))
            .map(move |index| self.population().at(file.first_row + index as Row))
            .filter(move |candidate| {
                let mut refers = false;
                let values = candidate.parts().flatten();
                values
                    .for_each(|value| value.each_reference(&mut |found| refers |= found == number));
                refers
            })
    }

    /// [`referrers`](Self::referrers) for a walk that asks many times.
    pub fn indexed_referrers(self) -> impl Iterator<Item = Self> {
        let population = self.population();
        let index = || References::new(population, |_| true, |source| source.parts().flatten());
        population
            .all_references
            .get_or_init(index)
            .sources(self.row())
            .map(|row| population.at(row))
    }

    /// The instance in another file whose place this one holds, or else itself.
    pub fn original(self) -> Self {
        paired_with(&self.population().stand_ins, self.row())
            .next()
            .map_or(self, |row| self.population().at(row))
    }

    /// The instances that hold this one's place in other files.
    pub fn stand_ins(self) -> impl Iterator<Item = Self> {
        paired_with(&self.population().originals, self.row())
            .map(move |row| self.population().at(row))
    }
}
