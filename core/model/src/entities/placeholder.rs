//! Records that say nothing to a reader. A protocol demands them, or a receiving program counts by them.

use super::{Model, is_placeholder, property::Property, statement::Statement};
use crate::{
    dictionary::{attribute, entity},
    population::Instance,
};

/// What writers number to make up the name of a person or an organisation.
const MADE_UP_NAMES: [&str; 5] = ["nauo-per", "nauo-org", "person id", "organization id", "ip"];

impl<'a> Statement<'a> {
    /// Whether it is a blank person, a date in the year 0, an approval that nobody has given, or
    /// "unclassified" by nobody. The dates of the last two are only those of the export.
    pub fn is_placeholder(self, model: &'a Model) -> bool {
        let Some(subject) = self.subject().filter(|_| !self.topic.is_relationship()) else {
            return false;
        };
        let name_of =
            |link, name| subject.follow::<Instance>(link).map(|it| it.text(name).to_lowercase());
        if subject.is_a(entity!(security_classification)) {
            let level = name_of(
                attribute!(security_classification.security_level),
                attribute!(security_classification_level.name),
            );
            let is_empty = |it: Self| match it.topic.name {
                "approval" => it.subject().is_some_and(has_no_approver),
                "person" | "organization" => it.subject().is_some_and(is_nobody),
                other => other == "date",
            };
            level.is_none_or(|it| it.trim() == "unclassified" || is_placeholder(&it))
                && model.statements(subject).all(is_empty)
        } else if subject.is_a(entity!(approval)) {
            let status = name_of(attribute!(approval.status), attribute!(approval_status.name));
            status.is_none_or(|it| {
                it.trim().replace('_', " ") == "not yet approved" || is_placeholder(&it)
            }) && has_no_approver(subject)
        } else {
            let date = subject.follow(attribute!(date_and_time.date_component)).unwrap_or(subject);
            date.real(attribute!(date.year_component)) == Some(0.0) || is_nobody(subject)
        }
    }
}

fn has_no_approver(approval: Instance) -> bool {
    let approvers =
        approval.used_in::<Instance>(attribute!(approval_person_organization.authorized_approval));
    let mut people = approvers
        .filter_map(|it| it.follow(attribute!(approval_person_organization.person_organization)));
    people.all(is_nobody)
}

/// Whether it is a person, an organisation or both, with no real name.
fn is_nobody(party: Instance) -> bool {
    let members = [
        attribute!(person_and_organization.the_person),
        attribute!(person_and_organization.the_organization),
    ];
    let names = [
        attribute!(person.id),
        attribute!(person.first_name),
        attribute!(person.last_name),
        attribute!(organization.id),
        attribute!(organization.name),
    ];
    let is_blank = |name: &str| {
        let name = name.trim().to_lowercase();
        let stem = name.trim_end_matches(|it: char| it.is_ascii_digit()).trim_end();
        is_placeholder(&name) || MADE_UP_NAMES.contains(&stem)
    };
    let kinds = [entity!(person), entity!(organization), entity!(person_and_organization)];
    let mut records = members.into_iter().filter_map(|it| party.follow(it)).chain([party]);
    kinds.into_iter().any(|kind| party.is_a(kind))
        && records.all(|it: Instance| names.into_iter().all(|name| is_blank(&it.text(name))))
}

impl Property<'_> {
    /// Whether it is a validation property that only lets a program test its import: a count, or the
    /// strokes of a callout. A volume, an area or a centroid tells a reader something too.
    pub fn is_placeholder(self) -> bool {
        let is_geometric = || self.name().trim_start().to_lowercase().starts_with("geometric");
        let mut items = self.representations().flat_map(|it| it.items());
        self.is_for_validation()
            && (!is_geometric() || items.all(|it| it.name().to_lowercase().starts_with("number")))
    }
}
