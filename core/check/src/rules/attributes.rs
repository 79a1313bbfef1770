//! Rules on the presence of attributes: optional ones, inverse ones, and those that another entity assigns.

use steplens_base::{Message, message};
use steplens_model::{
    dictionary::{Attribute, attribute},
    population::Instance,
    wording::numbers,
};

use crate::{
    breach::Breach,
    context::RuleContext,
    rule::{Check, Rule, formal},
    source::Source::{Gost, Part},
};

const ID: AtMostOne = AtMostOne("id_attribute", attribute!(id_attribute.identified_item));
const NAME: AtMostOne = AtMostOne("name_attribute", attribute!(name_attribute.named_item));
const DESCRIPTION: AtMostOne =
    AtMostOne("description_attribute", attribute!(description_attribute.described_item));
const ROLE: AtMostOne = AtMostOne("role_association", attribute!(role_association.item_with_role));

pub static RULES: &[Rule] = &[
    formal("action.WR1", Part(41, "4.4.1"), &ID),
    formal("action_request_solution.WR1", Part(41, "4.4.7"), &DESCRIPTION),
    formal("action_request_solution.WR2", Part(41, "4.4.7"), &NAME),
    formal("directed_action_assignment.WR1", Part(41, "4.4.14"), &ROLE),
    formal("application_context.WR1", Part(41, "5.4.1"), &DESCRIPTION),
    formal("application_context.WR2", Part(41, "5.4.1"), &ID),
    formal("approval_date_time.WR1", Part(41, "6.4.2"), &ROLE),
    formal("approval_role.WR1", Part(41, "6.4.5"), &DESCRIPTION),
    formal("date_role.WR1", Part(41, "10.4.5"), &DESCRIPTION),
    formal("date_time_role.WR1", Part(41, "10.4.6"), &DESCRIPTION),
    formal("time_role.WR1", Part(41, "10.4.18"), &DESCRIPTION),
    formal("effectivity.WR1", Part(41, "12.4.5"), &NAME),
    formal("effectivity.WR2", Part(41, "12.4.5"), &DESCRIPTION),
    formal("external_source.WR1", Part(41, "14.4.1"), &DESCRIPTION),
    formal("group.WR1", Part(41, "15.4.1"), &ID),
    formal("action_assignment.WR1", Part(41, "18.4.1"), &ROLE),
    formal("action_request_assignment.WR1", Part(41, "18.4.4"), &ROLE),
    formal("approval_assignment.WR1", Part(41, "18.4.5"), &ROLE),
    formal("certification_assignment.WR1", Part(41, "18.4.10"), &ROLE),
    formal("contract_assignment.WR1", Part(41, "18.4.14"), &ROLE),
    formal("document_reference.WR1", Part(41, "18.4.17"), &ROLE),
    formal("effectivity_assignment.WR1", Part(41, "18.4.20"), &ROLE),
    formal("external_referent_assignment.WR1", Part(41, "18.4.31"), &ROLE),
    formal("group_assignment.WR1", Part(41, "18.4.32"), &ROLE),
    formal("name_assignment.WR1", Part(41, "18.4.41"), &ROLE),
    formal("security_classification_assignment.WR1", Part(41, "18.4.61"), &ROLE),
    formal("derived_unit.WR2", Part(41, "19.4.16"), &NAME),
    formal("organization_role.WR1", Part(41, "20.4.4"), &DESCRIPTION),
    formal("organizational_project.WR1", Part(41, "20.4.8"), &ID),
    formal("person_and_organization.WR1", Part(41, "20.4.11"), &NAME),
    formal("person_and_organization.WR2", Part(41, "20.4.11"), &DESCRIPTION),
    formal("person_and_organization_role.WR1", Part(41, "20.4.12"), &DESCRIPTION),
    formal("person_role.WR1", Part(41, "20.4.13"), &DESCRIPTION),
    formal("product_category.WR1", Part(41, "21.4.5"), &ID),
    formal("product_definition.WR1", Part(41, "21.4.7"), &NAME),
    formal("product_definition_substitute.WR2", Part(41, "21.4.19"), &NAME),
    formal("property_definition.WR1", Part(41, "22.4.9"), &ID),
    formal("shape_aspect.WR1", Part(41, "22.4.10"), &ID),
    formal("shape_aspect_relationship.WR1", Part(41, "22.4.12"), &ID),
    formal("context_dependent_shape_representation.WR2", Part(41, "23.4.4"), &DESCRIPTION),
    formal("context_dependent_shape_representation.WR3", Part(41, "23.4.4"), &NAME),
    formal("property_definition_representation.WR1", Part(41, "23.4.6"), &DESCRIPTION),
    formal("property_definition_representation.WR2", Part(41, "23.4.6"), &NAME),
    formal("representation.WR1", Gost("A.3"), &ID),
    formal("representation.WR2", Gost("A.3"), &DESCRIPTION),
];

/// A check that an attribute is assigned once at most: the entity that assigns it, and its reference.
struct AtMostOne(&'static str, Attribute);

impl Check for AtMostOne {
    fn message(&self, _: &'static str) -> Message {
        message!("at-most-one", giver = self.0)
    }

    /// It starts from the assignments, which are far fewer than the instances that could have one.
    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach> {
        let breach = |assignment: Instance| {
            let subject: Instance = assignment.follow(self.1).filter(|&it| rule.is_about(it))?;
            let assignments = || subject.used_in::<Instance>(self.1);
            (assignments().nth(1)? == assignment)
                .then(|| Breach::of(subject).with("givers", numbers(assignments())))
        };
        cx.all_named(self.0).filter_map(breach).collect()
    }
}

/// Optional attributes of the rule's entity, not all of which may be left out.
pub struct AtLeastOne(pub &'static [&'static str]);

impl Check for AtLeastOne {
    fn message(&self, _: &'static str) -> Message {
        message!("at-least-one", attributes = self.0.join(", "))
    }

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach> {
        let attributes = || self.0.iter().map(|name| Attribute::named(rule.subject, name));
        let lacks_all = |instance: &Instance| !attributes().any(|it| instance.has(it));
        rule.instances(cx).filter(lacks_all).map(Breach::of).collect()
    }
}

/// An INVERSE attribute with a lower bound of one: the entity that must refer, and by which attribute.
pub struct RequiredInverse(pub &'static str, pub &'static str);

impl Check for RequiredInverse {
    fn message(&self, _: &'static str) -> Message {
        message!("unreferred", user = self.0, role = self.1)
    }

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach> {
        let role = Attribute::named(self.0, self.1);
        let is_unused = |instance: &Instance| {
            let mut referrers = cx.references.backward().neighbours(instance.row()).iter();
            // An entity that the dictionary lacks may be a subtype of the one that must refer.
            instance.used_in::<Instance>(role).next().is_none()
                && referrers.all(|&row| cx.model.at(row).layout().is_fully_known)
        };
        rule.instances(cx).filter(is_unused).map(Breach::of).collect()
    }
}
