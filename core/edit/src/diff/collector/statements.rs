//! Management data as values.

use steplens_model::{
    dictionary::{Attribute, attribute},
    entities::{
        content::Record,
        link::Link,
        statement::{Statement, is_primary_object},
    },
};

use super::{Collector, Subject};
use crate::{
    changes::{Side, Topic},
    diff::fact::Fact,
};

/// Topics that are not compared, as they follow from the application protocol or from the geometry.
const IGNORED_TOPICS: [&str; 4] = ["context", "protocol", "identified-item", "related"];

impl<'a> Collector<'a> {
    pub(super) fn statement(&mut self, subject: &Subject<'a>, statement: Statement<'a>) {
        if !IGNORED_TOPICS.contains(&statement.topic.name) {
            let worded = self.words.statement(statement);
            let (side, fact) =
                (Side::at(statement.record, worded.text), self.statement_fact(statement));
            let value =
                subject.value(Topic::Management, worded.label, side, fact, statement.record);
            let details = worded.sources.into_iter().filter(|&it| !is_primary_object(it));
            self.values.push_mut(value).sources.extend(details);
        }
    }

    fn statement_fact(&self, statement: Statement<'a>) -> Fact {
        let (model, record) = (self.words.model, statement.record);
        let is_own = |attribute: &Attribute| match (
            statement.object_attribute(),
            statement.subject_attribute(),
        ) {
            // When the record is itself the object, its other attributes are no part of the statement.
            (None, Some(subject)) => *attribute == subject,
            (object, _) => {
                Some(*attribute) != object && Some(*attribute) != statement.role_attribute()
            }
        };
        let skipped = Vec::from_iter(
            record.layout().slots().iter().map(|slot| slot.attribute).filter(|it| !is_own(it)),
        );
        let mut fact = self.facts.attributes(&Record::without(model, record, &skipped));
        // An approval's people and dates refer to it.
        let of_approval = [
            attribute!(approval_person_organization.authorized_approval),
            attribute!(approval_date_time.dated_approval),
        ];
        let details = statement.subject().into_iter().flat_map(|subject| {
            of_approval.into_iter().flat_map(move |to_approval| {
                subject
                    .used_in(to_approval)
                    .map(move |it| Record::without(model, it, &[to_approval]))
            })
        });
        fact.members(details.map(|it| self.facts.record(&it)), false);
        let motions = Link::all_of(record).filter_map(|link| link.placement(model).transformation);
        motions
            .filter(|_| statement.topic.is_relationship())
            .for_each(|matrix| fact.motion(matrix));
        fact
    }
}
