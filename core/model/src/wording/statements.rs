//! Statements in words: "approved 2024-03-05 by A. Ivanov (Plant 7)".
//!
//! Most subjects read well as their name with their other attributes after it, which the dictionary
//! gives. Those that have a phrase of their own are in [`phrases`](super::phrases).

use steplens_base::{Localize, limits, say};
use steplens_p21::Value;

use super::{Words, joined, meaningful};
use crate::{
    dictionary::{Attribute, attribute, entity},
    entities::{
        link::Link,
        statement::{Statement, has_own_place},
        structure::Relationship,
        usage::RelationshipKind,
    },
    population::Instance,
};

/// How many members of a list are spelled out, and how deep references are followed.
const LISTED_MEMBERS: usize = 12;
const DEPTH: usize = 6;

/// The attribute that a description starts with, the best first.
const LEADS: [&str; 3] = ["security_level", "name", "id"];

pub struct Told<'a> {
    /// What kind of thing is said, such as "Approval".
    pub topic: String,
    /// The role as the file has it, such as `design_owner`.
    pub role: String,
    /// The role in words, or else the topic.
    pub label: String,
    pub text: String,
    /// The records that the words were drawn from.
    pub sources: Vec<Instance<'a>>,
}

/// Describes instances, and remembers which.
pub struct Teller<'a> {
    pub words: Words<'a>,
    pub sources: Vec<Instance<'a>>,
    path: Vec<Instance<'a>>,
}

impl<'a> Words<'a> {
    pub fn teller(self) -> Teller<'a> {
        Teller { words: self, sources: Vec::new(), path: Vec::new() }
    }

    pub fn statement(self, statement: Statement<'a>) -> Told<'a> {
        let mut teller = self.teller();
        let role = statement.role().and_then(|(role, association)| {
            teller.sources.extend([Some(role), association].into_iter().flatten());
            self.own_name(role)
        });
        let (topic, role, text) = if statement.topic.is_relationship() {
            teller.relationship(statement)
        } else {
            let is_language =
                statement.subject().is_some_and(|subject| subject.is_a(entity!(language)));
            let is_exclusion = statement.tie.is_a(entity!(applied_ineffectivity_assignment));
            let topic = if is_language {
                "language"
            } else if is_exclusion {
                "ineffectivity"
            } else {
                statement.topic.name
            };
            (self.lookup("topic", topic).unwrap_or_default(), role, teller.assignment(statement))
        };
        let label = match role.as_deref() {
            None => topic.clone(),
            // These say how binding a document is, and not what it is.
            Some(role @ ("mandatory" | "informative")) => format!("{topic} ({})", self.term(role)),
            Some(role) => self.term(role),
        };
        Told { topic, role: role.unwrap_or_default(), label, text, sources: teller.sources }
    }
}

impl<'a> Teller<'a> {
    fn assignment(&mut self, statement: Statement<'a>) -> String {
        let (tie, object) = (statement.tie, statement.object_attribute());
        let Some(subject) = statement.subject_attribute() else {
            return self.describe_without(tie, object.as_slice());
        };
        let said = tie.get(subject).map(|value| self.value(tie, value)).unwrap_or_default();
        // An object's other attributes are no part of what one of them says.
        let Some(object) = object else { return said };
        let role = statement.role_attribute();
        let mut details = self.pieces(tie, &[subject, object, role.unwrap_or(subject)]);
        details.extend(self.language_of(tie));
        with_details(said, details)
    }

    /// The language of a translated attribute is assigned to the translation.
    fn language_of(&mut self, tie: Instance<'a>) -> Option<String> {
        let subjects = self.words.model.statements(tie).filter_map(Statement::subject);
        subjects
            .into_iter()
            .find(|subject| subject.is_a(entity!(language)))
            .map(|language| self.describe(language))
    }

    /// The topic, the role and the text.
    fn relationship(&mut self, statement: Statement<'a>) -> (String, Option<String>, String) {
        let (words, tie) = (self.words, statement.tie);
        let other = statement
            .subject()
            .map_or_else(|| say!(words, "missing-part"), |other| self.describe(other));
        let parts = tie.cast::<Relationship>();
        let is_relating = statement.topic.name == "relating";
        let either =
            |relating: String, related: String| Some(if is_relating { relating } else { related });
        let meaning = match parts.map(Relationship::kind) {
            Some(RelationshipKind::Promissory) => {
                either(say!(words, "will-use"), say!(words, "will-be-used-in"))
            }
            Some(RelationshipKind::Higher) => {
                either(say!(words, "names-occurrence"), say!(words, "named-in"))
            }
            Some(RelationshipKind::Geometrical) => Some(say!(words, "shares-shape")),
            Some(RelationshipKind::Replacement) => {
                either(say!(words, "replaced-by"), say!(words, "replaces"))
            }
            Some(RelationshipKind::Tool) => {
                either(say!(words, "tool-for"), say!(words, "made-with"))
            }
            Some(RelationshipKind::MakeFrom) => {
                either(say!(words, "made-from"), say!(words, "stock-for"))
            }
            _ => None,
        };
        let Some((meaning, parts)) = meaning.zip(parts) else {
            let ends = [statement.subject_attribute(), statement.object_attribute()]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>();
            let mut pieces = self.pieces(tie, &ends).into_iter();
            let role = pieces.next();
            return (
                say!(words, "relationship"),
                role,
                with_details(
                    format!("{} {other}", if is_relating { "→" } else { "←" }),
                    pieces.collect(),
                ),
            );
        };
        let path = joined(parts.path().into_iter().map(|usage| self.describe(usage)), " / ");
        let quantity = parts.quantity(words.model).map(|quantity| words.quantity(&quantity));
        let motion = Link::all_of(tie)
            .find_map(|link| link.placement(words.model).transformation)
            .map(|matrix| words.motion(matrix));
        let conditions = words
            .model
            .statements(tie)
            .filter(|it| it.topic.name == "effectivity")
            .filter_map(Statement::subject);
        let conditions: Vec<String> =
            conditions.map(|effectivity| self.describe(effectivity)).collect();
        let details = [
            Some(path),
            quantity,
            motion,
            meaningful(parts.designator()),
            meaningful(parts.description()),
        ];
        (
            meaning,
            None,
            with_details(other, details.into_iter().flatten().chain(conditions).collect()),
        )
    }

    pub fn describe(&mut self, instance: Instance<'a>) -> String {
        self.describe_without(instance, &[])
    }

    pub fn describe_attribute(&mut self, holder: Instance<'a>, attribute: Attribute) -> String {
        holder.get(attribute).map(|value| self.value(holder, value)).unwrap_or_default()
    }

    fn describe_without(&mut self, instance: Instance<'a>, skipped: &[Attribute]) -> String {
        let is_spent = self.path.len() >= DEPTH
            || self.sources.len() >= limits::STATEMENT_SOURCES
            || self.path.contains(&instance);
        if !self.sources.contains(&instance) {
            self.sources.push(instance);
        }
        if is_spent || !instance.layout().is_known || has_own_place(instance) {
            return self.words.name(instance);
        }
        self.path.push(instance);
        let text = self.phrase(instance).unwrap_or_else(|| {
            let mut pieces = self.pieces(instance, skipped).into_iter();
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

    /// Each attribute that says something, in words, the naming one first.
    pub fn pieces(&mut self, instance: Instance<'a>, skipped: &[Attribute]) -> Vec<String> {
        let mut slots: Vec<_> = instance
            .layout()
            .slots()
            .iter()
            .filter(|slot| !skipped.contains(&slot.attribute))
            .collect();
        slots.sort_by_key(|slot| {
            LEADS.iter().position(|lead| *lead == slot.name).unwrap_or(LEADS.len())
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

    fn value(&mut self, holder: Instance<'a>, value: Value<'a>) -> String {
        match value.untyped() {
            Value::Number(number) => {
                number.value().map(|number| self.words.language.number(number)).unwrap_or_default()
            }
            Value::Enumeration(word) => self.words.term(&word.as_written().to_lowercase()),
            Value::List(mut members) => {
                let listed: Vec<String> = members
                    .by_ref()
                    .take(LISTED_MEMBERS)
                    .map(|member| self.value(holder, member))
                    .collect();
                joined(listed.into_iter().chain(members.next().map(|_| "…".to_owned())), "; ")
            }
            reference @ Value::Reference(_) => {
                holder.resolve(reference).map(|target| self.describe(target)).unwrap_or_default()
            }
            other => holder.file().exchange.string(other).and_then(meaningful).unwrap_or_default(),
        }
    }
}

/// "first (second, third)"
pub fn with_details(first: String, mut details: Vec<String>) -> String {
    details.retain(|detail| !detail.is_empty() && *detail != first);
    match (first.is_empty(), details.is_empty()) {
        (_, true) => first,
        (true, false) => details.join(", "),
        (false, false) => format!("{first} ({})", details.join(", ")),
    }
}
