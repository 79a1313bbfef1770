//! Writes a value for a finding, in the notation of EXPRESS.

use super::{Datum, Evaluator, Value};
use crate::print::{self, Quoted};

/// Members of an aggregate that are shown.
const MAX_MEMBERS: usize = 5;

/// Aggregates within aggregates whose members are shown.
const MAX_LEVELS: usize = 2;

const MAX_CHARACTERS: usize = 80;

impl Evaluator<'_> {
    pub fn show(&self, value: &Value) -> String {
        self.show_within(value, 0)
    }

    fn show_within(&self, value: &Value, level: usize) -> String {
        let list = |members: &[Value], most: usize| {
            let most = if level < MAX_LEVELS { most } else { 0 };
            let shown = members.iter().take(most).map(|it| self.show_within(it, level + 1));
            let rest = (members.len() > most).then(|| format!("… +{}", members.len() - most));
            print::joined(shown.chain(rest))
        };
        match &value.datum {
            Datum::Indeterminate => "?".to_owned(),
            Datum::Logical(truth) => print::logical(*truth).to_owned(),
            Datum::Integer(number) => number.to_string(),
            Datum::Real(number) => format!("{number:?}"),
            Datum::Item(item) => self.schema[*item].clone(),
            Datum::Instance(id) => self.store.population.label(*id),
            Datum::String(text) => Quoted(&print::cut(text, MAX_CHARACTERS)).to_string(),
            Datum::Binary(bits) => {
                print::cut(&print::binary(&bits[..bits.len().min(MAX_CHARACTERS)]), MAX_CHARACTERS)
            }
            Datum::Aggregate(aggregate) => format!("[{}]", list(&aggregate.members, MAX_MEMBERS)),
            Datum::Constructed(constructed) => {
                let name =
                    constructed.layout.entities.last().map_or("", |&it| &self.schema[it].info.name);
                format!("{name}({})", list(&constructed.values, 2 * MAX_MEMBERS))
            }
        }
    }
}
