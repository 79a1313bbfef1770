//! Describes any instance from its attributes, following its references.
//!
//! Most instances read well as their name with their other attributes after it. The entities that
//! have a phrase of their own are in [`phrases`](super::phrases).

use steplens_base::{Localize, limits, order::Order};
use steplens_p21::Value;

use super::{Words, joined, meaningful};
use crate::{
    dictionary::{Attribute, attribute, entity},
    entities::statement::is_primary_object,
    population::Instance,
};

/// The most members of a list that are spelled out.
const LISTED_MEMBERS: usize = 12;

/// The longest chain of references that is followed.
const MAX_DEPTH: usize = 6;

/// The attributes that a description may start with, the best first.
const LEADING_ATTRIBUTES: [&str; 3] = ["security_level", "name", "id"];

/// Describes instances, and keeps a list of the records that it has read.
pub struct Describer<'a> {
    pub(super) words: Words<'a>,
    pub(super) sources: Vec<Instance<'a>>,
    /// The instances that are being described, outermost first, to stop at a cycle.
    path: Vec<Instance<'a>>,
}

impl<'a> Words<'a> {
    pub fn describer(self) -> Describer<'a> {
        Describer { words: self, sources: Vec::new(), path: Vec::new() }
    }
}

impl<'a> Describer<'a> {
    pub fn describe(&mut self, instance: Instance<'a>) -> String {
        self.describe_without(instance, &[])
    }

    pub(super) fn describe_attribute(
        &mut self,
        instance: Instance<'a>,
        attribute: Attribute,
    ) -> String {
        instance.get(attribute).map(|value| self.value(instance, value)).unwrap_or_default()
    }

    pub(super) fn describe_without(
        &mut self,
        instance: Instance<'a>,
        skipped: &[Attribute],
    ) -> String {
        let must_stop = self.path.len() >= MAX_DEPTH
            || self.sources.len() >= limits::STATEMENT_SOURCES
            || self.path.contains(&instance);
        if !self.sources.contains(&instance) {
            self.sources.push(instance);
        }
        if must_stop || !instance.layout().is_known || is_primary_object(instance) {
            return self.words.name(instance);
        }
        self.path.push(instance);
        let text = self.phrase(instance).unwrap_or_else(|| {
            let mut pieces = self.attribute_texts(instance, skipped).into_iter();
            match pieces.next() {
                Some(first) if instance.is_a(entity!(address)) => {
                    joined([first].into_iter().chain(pieces), ", ")
                }
                Some(first) => with_details(first, pieces.collect()),
                None => String::new(),
            }
        });
        self.path.pop();
        text
    }

    /// The text of each attribute that is not empty, the naming attribute first.
    pub(super) fn attribute_texts(
        &mut self,
        instance: Instance<'a>,
        skipped: &[Attribute],
    ) -> Vec<String> {
        let mut slots: Vec<_> = instance
            .layout()
            .slots()
            .iter()
            .filter(|slot| !skipped.contains(&slot.attribute))
            .collect();
        slots.order_by_key(|slot| {
            LEADING_ATTRIBUTES
                .iter()
                .position(|lead| *lead == slot.name)
                .unwrap_or(LEADING_ATTRIBUTES.len())
        });
        let mut pieces = Vec::new();
        for slot in slots {
            let mut piece = self.describe_attribute(instance, slot.attribute);
            if slot.attribute == attribute!(security_classification_level.name) {
                piece = self.words.term(&piece);
            }
            if !piece.is_empty() && !pieces.contains(&piece) {
                pieces.push(piece);
            }
        }
        pieces
    }

    pub(super) fn value(&mut self, instance: Instance<'a>, value: Value<'a>) -> String {
        match value.untyped() {
            Value::Number(number) => {
                number.value().map(|number| self.words.language.number(number)).unwrap_or_default()
            }
            Value::Enumeration(word) => self.words.term(&word.as_written().to_lowercase()),
            Value::List(mut members) => {
                let listed: Vec<String> = members
                    .by_ref()
                    .take(LISTED_MEMBERS)
                    .map(|member| self.value(instance, member))
                    .collect();
                joined(listed.into_iter().chain(members.next().map(|_| "…".to_owned())), "; ")
            }
            reference @ Value::Reference(_) => {
                instance.resolve(reference).map(|target| self.describe(target)).unwrap_or_default()
            }
            other => {
                instance.file().exchange.string(other).and_then(meaningful).unwrap_or_default()
            }
        }
    }
}

/// Puts the details in brackets: "first (second, third)".
pub fn with_details(first: String, mut details: Vec<String>) -> String {
    details.retain(|detail| !detail.is_empty() && *detail != first);
    match (first.is_empty(), details.is_empty()) {
        (_, true) => first,
        (true, false) => details.join(", "),
        (false, false) => format!("{first} ({})", details.join(", ")),
    }
}
