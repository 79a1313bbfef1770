//! Statements in words: "approved 2024-03-05 by A. Ivanov (Plant 7)".

use steplens_base::say;

use super::{
    Words,
    describer::{Describer, with_details},
    joined, meaningful,
};
use crate::{
    dictionary::entity,
    entities::{
        link::Link, statement::Statement, structure::Relationship, usage::RelationshipKind,
    },
    population::Instance,
};

/// A statement in the user's language.
pub struct StatementText<'a> {
    /// The kind of statement, such as "Approval".
    pub topic: String,
    /// The role as the file has it, such as `design_owner`.
    pub role: String,
    /// The role in words, or else the topic.
    pub label: String,
    pub text: String,
    /// The records that the words were drawn from.
    pub sources: Vec<Instance<'a>>,
}

/// The words for a statement, before its label is chosen.
struct Wording {
    topic: String,
    role: Option<String>,
    text: String,
}

impl<'a> Words<'a> {
    pub fn statement(self, statement: Statement<'a>) -> StatementText<'a> {
        let mut describer = self.describer();
        let role = statement.role().and_then(|(role, association)| {
            describer.sources.extend([Some(role), association].into_iter().flatten());
            self.own_name(role)
        });
        let Wording { topic, role, text } = if statement.topic.is_relationship() {
            describer.relationship(statement)
        } else {
            let is_language =
                statement.subject().is_some_and(|subject| subject.is_a(entity!(language)));
            let is_exclusion = statement.record.is_a(entity!(applied_ineffectivity_assignment));
            let topic = if is_language {
                "language"
            } else if is_exclusion {
                "ineffectivity"
            } else {
                statement.topic.name
            };
            let topic = self.lookup("topic", topic).unwrap_or_default();
            Wording { topic, role, text: describer.assignment(statement) }
        };
        let label = match role.as_deref() {
            None => topic.clone(),
            // These roles say how binding a document is, and not what it is.
            Some(role @ ("mandatory" | "informative")) => format!("{topic} ({})", self.term(role)),
            Some(role) => self.term(role),
        };
        StatementText {
            topic,
            role: role.unwrap_or_default(),
            label,
            text,
            sources: describer.sources,
        }
    }
}

impl<'a> Describer<'a> {
    fn assignment(&mut self, statement: Statement<'a>) -> String {
        let (record, object) = (statement.record, statement.object_attribute());
        let Some(subject) = statement.subject_attribute() else {
            return self.describe_without(record, object.as_slice());
        };
        let subject_text =
            record.get(subject).map(|value| self.value(record, value)).unwrap_or_default();
        // When the record is itself the object, its other attributes are no part of the statement.
        let Some(object) = object else { return subject_text };
        let role = statement.role_attribute();
        let mut details = self.attribute_texts(record, &[subject, object, role.unwrap_or(subject)]);
        details.extend(self.language_of(record));
        with_details(subject_text, details)
    }

    /// The language of a translated attribute, which is assigned to the translation.
    fn language_of(&mut self, record: Instance<'a>) -> Option<String> {
        let subjects = self.words.model.statements(record).filter_map(Statement::subject);
        subjects
            .into_iter()
            .find(|subject| subject.is_a(entity!(language)))
            .map(|language| self.describe(language))
    }

    fn relationship(&mut self, statement: Statement<'a>) -> Wording {
        let (words, record) = (self.words, statement.record);
        let other = statement
            .subject()
            .map_or_else(|| say!(words, "missing-part"), |other| self.describe(other));
        let of_definitions = record.cast::<Relationship>();
        let is_relating = statement.topic.name == "relating";
        let either =
            |relating: String, related: String| Some(if is_relating { relating } else { related });
        let meaning = match of_definitions.map(Relationship::kind) {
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
        let Some((meaning, of_definitions)) = meaning.zip(of_definitions) else {
            let ends = [statement.subject_attribute(), statement.object_attribute()]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>();
            let mut pieces = self.attribute_texts(record, &ends).into_iter();
            let role = pieces.next();
            let arrow = if is_relating { "→" } else { "←" };
            let text = with_details(format!("{arrow} {other}"), pieces.collect());
            return Wording { topic: say!(words, "relationship"), role, text };
        };
        let path =
            joined(of_definitions.path().into_iter().map(|usage| self.describe(usage)), " / ");
        let quantity =
            of_definitions.quantity(words.model).map(|quantity| words.quantity(&quantity));
        let motion = Link::all_of(record)
            .find_map(|link| link.placement(words.model).transformation)
            .map(|matrix| words.motion(matrix));
        let conditions = words
            .model
            .statements(record)
            .filter(|it| it.topic.name == "effectivity")
            .filter_map(Statement::subject);
        let conditions: Vec<String> =
            conditions.map(|effectivity| self.describe(effectivity)).collect();
        let details = [
            Some(path),
            quantity,
            motion,
            meaningful(of_definitions.designator()),
            meaningful(of_definitions.description()),
        ];
        let text = with_details(other, details.into_iter().flatten().chain(conditions).collect());
        Wording { topic: meaning, role: None, text }
    }
}
