//! Representation items and their qualifiers in words.

use steplens_base::{Localize, say};

use super::{Words, joined, meaningful, rounded};
use crate::{
    dictionary::{attribute, entity},
    entities::{
        content::Record, item::Item, item_counts::ItemCounts, motion::Motion,
        representation::Context, transformation::frame,
    },
    population::Instance,
};

/// How many members of a compound item its text shows, and to what depth. Each has a row of its own too.
const PREVIEWED_MEMBERS: usize = 12;
const PREVIEWED_LEVELS: usize = 2;

impl<'a> Words<'a> {
    /// An item's value with its qualifiers. For geometry, its position or its number of faces.
    pub fn item(self, item: Item<'a>, context: Option<Context<'a>>) -> String {
        self.nested_item(item, context, PREVIEWED_LEVELS)
    }

    fn nested_item(self, item: Item<'a>, context: Option<Context<'a>>, levels: usize) -> String {
        if item.is_geometric() {
            return self.geometric_item(item, context);
        }
        let (value, rest) = (self.worded_value(item, context, levels), item.rest(self.model));
        // An item with no wording is its entity and its attributes.
        let rest = (value.is_none() || !rest.attributes.is_empty()).then(|| self.record(&rest));
        let mut pieces = value.into_iter().chain(rest);
        let text = pieces.next().unwrap_or_default();
        let qualifiers = item.qualifiers().filter_map(|qualifier| self.qualifier(qualifier));
        let details = joined(
            item.grade_description().map(String::from).into_iter().chain(pieces).chain(qualifiers),
            ", ",
        );
        if details.is_empty() { text } else { format!("{text} ({details})") }
    }

    fn worded_value(
        self,
        item: Item<'a>,
        context: Option<Context<'a>>,
        levels: usize,
    ) -> Option<String> {
        let member = |member| {
            levels
                .checked_sub(1)
                .map_or_else(|| "…".to_owned(), |it| self.nested_item(member, context, it))
        };
        if let Some(fraction) = item.fraction() {
            Some(fraction.map(|number| self.language.number(number)).join("/"))
        } else if item.is_date() {
            Some(self.moment(item))
        } else if item.value_attribute().is_some()
            || item.is_a(entity!(descriptive_representation_item))
        {
            item.quantity(self.model, context).map(|quantity| self.quantity(&quantity))
        } else if let Some(limits) = item.limits() {
            match limits.map(|limit| limit.map(member)) {
                [Some(lower), Some(upper)] => Some(format!("{lower} … {upper}")),
                [Some(lower), None] => Some(format!("≥ {lower}")),
                [None, upper] => upper.map(|upper| format!("≤ {upper}")),
            }
        } else if let Some(target) = item.stands_for() {
            Some(format!("→ {}", self.name(target)))
        } else {
            item.elements().next()?;
            let more = item.elements().nth(PREVIEWED_MEMBERS).map(|_| "…".to_owned());
            Some(format!(
                "[{}]",
                joined(item.elements().take(PREVIEWED_MEMBERS).map(member).chain(more), "; ")
            ))
        }
    }

    /// The date of an item, with its time if it has one.
    pub fn moment(self, item: Item<'a>) -> String {
        let parts =
            [attribute!(date_and_time.date_component), attribute!(date_and_time.time_component)];
        let parts = joined(parts.map(|it| self.describer().describe_attribute(*item, it)), " ");
        meaningful(parts).or_else(|| self.describer().phrase(*item)).unwrap_or_default()
    }

    /// A qualifier in words; `None` if it is blank.
    pub fn qualifier(self, qualifier: Instance<'a>) -> Option<String> {
        let number =
            |attribute| qualifier.real(attribute).map(|number| self.language.number(number));
        let words = [
            attribute!(type_qualifier.name),
            attribute!(qualitative_uncertainty.uncertainty_value),
        ];
        let about = [
            attribute!(uncertainty_qualifier.measure_name),
            attribute!(uncertainty_qualifier.description),
        ];
        let about = about.into_iter().filter_map(|it| meaningful(qualifier.text(it)));
        if let Some(spread) = number(attribute!(standard_uncertainty.uncertainty_value)) {
            let factor = number(attribute!(expanded_uncertainty.coverage_factor))
                .map(|it| format!("k = {it}"));
            Some(joined([format!("±{spread}")].into_iter().chain(factor).chain(about), ", "))
        } else if let Some(count) = qualifier.real(attribute!(precision_qualifier.precision_value))
        {
            Some(say!(self, "significant-digits", count = count as usize))
        } else if let Some(format) =
            qualifier.string(attribute!(value_format_type_qualifier.format_type))
        {
            Some(say!(self, "value-format", format = meaningful(format)?))
        } else if let Some(word) = words.into_iter().find_map(|it| qualifier.string(it)) {
            meaningful(joined(
                meaningful(word).map(|it| self.term(&it)).into_iter().chain(about),
                ", ",
            ))
        } else {
            Some(self.record(&Record::of(self.model, qualifier)))
        }
    }

    fn geometric_item(self, item: Item<'a>, context: Option<Context<'a>>) -> String {
        let point = item.follow(attribute!(placement.location)).unwrap_or(*item);
        if !point.is_a(entity!(cartesian_point)) {
            return match ItemCounts::of([item].into_iter()) {
                _ if item.is_a(entity!(direction)) || item.is_a(entity!(vector)) => {
                    self.record(&item.rest(self.model))
                }
                counts if item.is_a(entity!(geometric_set)) => self.item_counts(counts),
                counts if item.is_body() && counts.faces > 0 => {
                    say!(self, "faces", count = counts.faces)
                }
                _ => String::new(),
            };
        }
        let unit =
            context.and_then(|context| context.length_unit(self.model)).map(|(_, unit)| unit);
        let metres =
            unit.filter(|_| self.is_in_si).and_then(|unit| unit.scale.zip(unit.coherent()));
        let coordinates = point
            .members(attribute!(cartesian_point.coordinates))
            .take(3)
            .filter_map(|value| value.number());
        let shown = coordinates
            .map(|value| rounded(value, 6) * metres.as_ref().map_or(1.0, |(scale, _)| *scale));
        let position = self.with_unit(
            self.language.tuple(shown),
            metres.as_ref().map(|(_, metre)| metre).or(unit),
        );
        let axes = frame(*item, 0.0).filter(|&it| Motion::of(it).rotation.is_some());
        joined([position].into_iter().chain(axes.map(|it| self.motion(it))), ", ")
    }

    pub fn item_warning(self, item: Item<'a>, context: Option<Context<'a>>) -> Option<String> {
        if let Some(unit) = item.cubed_unit(self.model) {
            return Some(say!(self, "cubed-unit", unit = unit.symbol(self.language)));
        }
        let quantity = item.quantity(self.model, context).filter(|it| item.is_false_density(it))?;
        Some(say!(self, "false-density", unit = quantity.unit?.symbol(self.language)))
    }
}
