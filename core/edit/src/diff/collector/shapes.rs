//! What shapes have besides their geometry: colours, layers and units.

use foldhash::HashMap;
use steplens_base::say;
use steplens_model::{
    entities::{
        item::Item, item_counts::ItemCounts, product::Definition, representation::Representation,
    },
    population::View,
    wording::{joined, meaningful},
};

use super::{Collector, Subject};
use crate::{
    changes::{Side, Topic, topic_name},
    diff::{
        appearance::{Mark, Marked},
        fact::Fact,
        values::ComparedValue,
    },
};

impl<'a> Collector<'a> {
    /// Adds each colour and each layer of a part once, with all the items that have it.
    pub(super) fn marks(&mut self, subject: &Subject<'a>, part: Option<Definition<'a>>) {
        let words = self.words;
        for (mark, Marked { items, sources }) in self.appearance.remove(&part).unwrap_or_default() {
            let (topic, place, texts) = match mark {
                Mark::Paint(colour, transparency, usages) => {
                    let colour =
                        colour.map(|[red, green, blue]| format!("#{red:02X}{green:02X}{blue:02X}"));
                    let percent =
                        (transparency > 0).then(|| (f64::from(transparency) / 2.55).round());
                    let names =
                        usages.into_iter().map(|row| self.facts.0.name(words.model.at(row)));
                    (
                        Topic::Colour,
                        joined(names, " / "),
                        [
                            colour,
                            percent.map(|it| say!(words, "changed-transparent", percent = it)),
                            None,
                        ],
                    )
                }
                Mark::Layer(name, description, is_hidden) => (
                    Topic::Layer,
                    String::new(),
                    [
                        Some(format!("“{name}”")),
                        meaningful(description),
                        is_hidden.then(|| say!(words, "changed-hidden")),
                    ],
                ),
            };
            let text = joined(texts.into_iter().flatten(), ", ");
            let counts = words.item_counts(ItemCounts::of(items.iter().copied().map(Item::wrap)));
            let side = Side::at(sources[0], joined([text.clone(), counts, place.clone()], " · "));
            let value = subject.value(
                topic,
                topic_name(topic, words.language),
                side,
                Fact::of_text(text),
                sources[0],
            );
            self.values.push(ComparedValue { place, anchors: items, sources, ..value });
        }
    }

    /// Adds each unit and uncertainty once, however many contexts have it.
    pub(super) fn units(&mut self, subject: &Subject<'a>, shapes: &[Representation<'a>]) {
        let (words, mut all) = (self.words, Vec::new());
        for context in shapes.iter().filter_map(|shape| shape.context()) {
            for (record, unit) in context.units(words.model) {
                let name = match unit.radians() {
                    Some(_) => say!(words, "changed-angle-unit"),
                    None if unit.is_length() => say!(words, "changed-length-unit"),
                    None => continue,
                };
                all.push((name, record, unit.symbol(words.language).to_owned(), unit.scale));
            }
            for uncertainty in context.uncertainties() {
                let si = uncertainty
                    .measure()
                    .quantity(words.model)
                    .and_then(|it| it.difference_in_si());
                all.push((
                    say!(words, "uncertainty"),
                    *uncertainty,
                    words.uncertainty(uncertainty),
                    si,
                ));
            }
        }
        let mut places = HashMap::default();
        for (name, record, text, si) in all {
            let value = subject.value(
                Topic::Unit,
                name,
                Side { si, ..Side::at(record, text) },
                Fact::of_number(si),
                record,
            );
            match *places.entry(value.digest()).or_insert(self.values.len()) {
                earlier if earlier < self.values.len() => self.values[earlier].sources.push(record),
                _ => self.values.push(value),
            }
        }
    }
}
