//! Management data and relationships, as statements about objects.

use serde::Serialize;
use steplens_base::json::is_first_file;
use steplens_model::{entities::statement, population::Instance, wording::Words};

/// One thing that the file says about one object, other than a property.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Statement {
    /// The assignment or the relationship that says it.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// The object that it is about.
    pub of: u64,
    /// Such as `approval`, `person`, `date` or `effectivity`. A relationship gives a `relating` and a `related` one.
    pub topic: String,
    /// The role as written, such as `design_owner`; for a relationship with no fixed meaning, its name.
    pub role: String,
    /// The role in words, or else the topic.
    pub label: String,
    /// What is said, in words.
    pub text: String,
    /// The thing that is assigned, or the other end of the relationship.
    pub subject: Option<u64>,
    /// The records that the words were drawn from. Further statements may be about these.
    pub sources: Vec<u64>,
}

impl Statement {
    pub(crate) fn new<'a>(words: Words<'a>, statement: statement::Statement<'a>) -> Self {
        let wording = words.statement(statement);
        Self {
            instance: statement.record.number(),
            file: statement.record.address().file,
            of: statement.object.number(),
            topic: statement.topic.name.to_owned(),
            role: wording.role,
            label: wording.label,
            text: wording.text,
            subject: statement.subject().map(Instance::number),
            sources: wording.sources.into_iter().map(Instance::number).collect(),
        }
    }
}
