//! A record that has no wording, by its entity's name and its attributes.

use steplens_base::{Localize, say};

use super::{Words, joined};
use crate::entities::{
    content::{Content, Record},
    item::{Datum, Quantity},
};

impl<'a> Words<'a> {
    /// A text such as "fea mass density (fea constant = 7850)".
    pub fn record(self, record: &Record<'a>) -> String {
        let is_blank = |it: &Content| matches!(it, Content::Quantity(Quantity { datum: Datum::Text(text), .. }) if text.trim().is_empty());
        let attributes = record.attributes.iter().filter(|(_, content)| !is_blank(content));
        let attributes =
            attributes.map(|(name, it)| joined([name.replace('_', " "), self.content(it)], " = "));
        match (self.entity(record.instance), joined(attributes, self.language.separator())) {
            (entity, attributes) if attributes.is_empty() => entity,
            (entity, attributes) => format!("{entity} ({attributes})"),
        }
    }

    pub fn content(self, content: &Content<'a>) -> String {
        match content {
            Content::Quantity(quantity) => self.quantity(quantity),
            Content::Term(term) => self.term(&term.replace('_', " ")),
            Content::Unit(unit) => unit.symbol(self.language).to_owned(),
            Content::List { members, .. } => {
                format!(
                    "[{}]",
                    joined(members.iter().map(|it| self.content(it)), self.language.separator())
                )
            }
            Content::Record(record) => self.record(record),
            Content::Object(object) => format!("→ {}", self.name(*object)),
            Content::Unreadable(text) => say!(self, "unreadable-value", text = text.as_str()),
            Content::Cut => "…".to_owned(),
        }
    }
}
