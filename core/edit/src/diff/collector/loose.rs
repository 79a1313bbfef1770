//! Numbers that belong to no other value.

use steplens_base::Localize;
use steplens_model::{
    dictionary::{attribute, entity},
    entities::{item::Item, representation::Representation},
    population::{Instance, View},
    wording::{Words, joined},
};

use super::Subject;
use crate::{
    changes::{Side, Topic},
    diff::{fact::Fact, values::ComparedValue},
};

/// A measure, an item or a colour as a value of the file itself. These catch a changed number that no other
/// value has taken in.
pub fn loose_value<'a>(words: Words<'a>, record: Instance<'a>) -> Option<ComparedValue<'a>> {
    let (side, fact) = if record.is_a(entity!(colour_rgb)) {
        let channels =
            [attribute!(colour_rgb.red), attribute!(colour_rgb.green), attribute!(colour_rgb.blue)];
        let (channels, mut fact) =
            (channels.map(|it| record.real(it).unwrap_or_default()), Fact::default());
        // Writers keep colours in single precision, and print that with all its noise.
        channels.into_iter().for_each(|channel| fact.real(channel, 1e3));
        (Side::at(record, words.language.tuple(channels)), fact)
    } else {
        let is_value = record.cast().is_some_and(|it: Item| !it.is_geometric())
            || record.is_a(entity!(measure_with_unit));
        let item =
            is_value.then(|| Item::wrap(record)).filter(|it| it.elements().next().is_none())?;
        let context = item.representations().next().and_then(Representation::context);
        let quantity = item.quantity(words.model, context);
        let mut fact = Fact::default();
        fact.quantity(quantity.as_ref()?);
        (Side { text: words.quantity(&quantity?), ..Side::of_item(words, item, context) }, fact)
    };
    // A measure has no name, and goes by what it is a measure of.
    let name =
        words.own_name(record).or_else(|| record.referrers().map(|user| words.name(user)).min());
    let name = joined([words.entity(record)].into_iter().chain(name), ": ");
    let value = Subject::default().value(Topic::Value, name, side, fact, record);
    Some(ComparedValue { is_incidental: true, ..value })
}
