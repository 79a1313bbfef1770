//! The referrers of an instance through any attribute, and its stand-ins in other files.

use memchr::memmem;

use super::{Instance, Row, values_of};

impl<'a> Instance<'a> {
    /// [`referrers`](Self::referrers) by a search of the text, which for one question is far cheaper
    /// than indexing every reference.
    pub fn search_referrers(self) -> impl Iterator<Item = Self> {
        let (file, number) = (self.file(), self.number());
        let text = file.exchange.text();
        let name = format!("#{number}");
        let name_length = name.len();
        let mut last_index = None;
        memmem::Finder::new(&name)
            .find_iter(text)
            .into_owned()
            .filter(move |at| !text.get(at + name_length).is_some_and(u8::is_ascii_digit))
            .filter_map(|at| file.records().index_at_offset(at.checked_sub(1)?))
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

    /// The instances that refer to this one through any attribute, each once and in the order of the file.
    pub fn referrers(self) -> impl Iterator<Item = Self> {
        let population = self.population();
        let rows = population.references().backward().neighbours(self.row());
        let distinct = rows.chunk_by(PartialEq::eq).map(|run| population.at(run[0]));
        distinct.filter(|referrer| !referrer.is_duplicate())
    }

    /// The instance in another file that this one stands in for, or else this one.
    pub fn original(self) -> Self {
        values_of(&self.population().stand_ins, self.row())
            .next()
            .map_or(self, |row| self.population().at(row))
    }

    /// The instances that stand in for this one in other files.
    pub fn stand_ins(self) -> impl Iterator<Item = Self> {
        values_of(&self.population().originals, self.row())
            .map(move |row| self.population().at(row))
    }
}
