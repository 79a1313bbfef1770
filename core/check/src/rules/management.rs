//! Who, when and by what authority: the management resources of ISO 10303-41.

use steplens_model::{
    dictionary::{Attribute, attribute},
    population::Instance,
    wording::truncated,
};

use super::{
    attributes::AtLeastOne,
    codes,
    cycles::Acyclic,
    keys::{Unique, canonical},
};
use crate::{
    breach::Breach,
    context::RuleContext,
    rule::{PerInstance, Rule, Surveyed, error, formal, warning},
    source::Source::Part,
};

const MULTIPLE: &str = "externally_defined_item_with_multiple_references";

#[rustfmt::skip]
const ADDRESS: &[&str] = &[
    "internal_location", "street_number", "street", "postal_box", "town", "region", "postal_code",
    "country", "facsimile_number", "telephone_number", "electronic_mail_address", "telex_number",
];

const fn acyclic(id: &'static str, clause: &'static str, ends: &'static Acyclic) -> Rule {
    formal(id, Part(41, clause), ends)
}

pub static RULES: &[Rule] = &[
    acyclic(
        "action_directive_relationship.WR1",
        "4.4.3",
        &Acyclic("action_directive_relationship", "relating", "related"),
    ),
    error(
        "41.action_directive_relationship.name_unique",
        Part(41, "4.4.3"),
        &Unique(&[("action_directive_relationship", "name")]),
    )
    .on("action_directive_relationship"),
    formal(
        "dated_effectivity.WR1",
        Part(41, "12.4.4"),
        &AtLeastOne(&["effectivity_start_date", "effectivity_end_date"]),
    ),
    error("effectivity.oneof1", Part(41, "12.4.5"), &Surveyed("oneof-of")),
    formal(
        "externally_defined_item_with_multiple_references.UR1",
        Part(41, "14.4.5"),
        &Unique(&[(MULTIPLE, "references")]),
    ),
    formal(
        "externally_defined_item_with_multiple_references.WR1",
        Part(41, "14.4.5"),
        &PerInstance("own-id-among-references", own_id_among_references),
    ),
    error(
        "externally_defined_item_with_multiple_references.references",
        Part(41, "14.4.5"),
        &Surveyed("duplicate-member"),
    ),
    formal("language.WR1", Part(41, "16.3.1"), &PerInstance("unnamed-language", unnamed_language)),
    warning("41.language.code", Part(41, "16.3.1"), &PerInstance("language-code", language_code))
        .on("language"),
    acyclic(
        "assignment_object_relationship.WR1",
        "18.4.6",
        &Acyclic("assignment_object_relationship", "relating", "related"),
    ),
    warning(
        "41.attribute_classification_assignment.attribute_name",
        Part(41, "18.4.7"),
        &PerInstance("no-such-attribute", |_, it| {
            no_such_attribute(it, attribute!(attribute_classification_assignment.attribute_name))
        }),
    )
    .on("attribute_classification_assignment"),
    warning(
        "41.attribute_value_assignment.attribute_name",
        Part(41, "18.4.8"),
        &PerInstance("no-such-attribute", |_, it| {
            no_such_attribute(it, attribute!(attribute_value_assignment.attribute_name))
        }),
    )
    .on("attribute_value_assignment"),
    acyclic(
        "classification_assignment_relationship.WR1",
        "18.4.12",
        &Acyclic("classification_assignment_relationship", "relating", "related"),
    ),
    acyclic(
        "external_identification_assignment_relationship.WR1",
        "18.4.30",
        &Acyclic("external_identification_assignment_relationship", "relating", "related"),
    ),
    formal(
        "external_referent_assignment.UR1",
        Part(41, "18.4.31"),
        &Unique(&[("external_referent_assignment", "assigned_name")]),
    ),
    formal(
        "library_assignment.UR1",
        Part(41, "18.4.36"),
        &Unique(&[("library_assignment", "frame_of_reference")]),
    ),
    formal("address.WR1", Part(41, "20.4.1"), &AtLeastOne(ADDRESS)),
    formal("person.WR1", Part(41, "20.4.10"), &AtLeastOne(&["last_name", "first_name"])),
];

fn own_id_among_references(_: &RuleContext, item: Instance) -> Option<Breach> {
    let references = attribute!(externally_defined_item_with_multiple_references.references);
    let id = canonical(item, item.get(attribute!(externally_defined_item.item_id))?, 0)?;
    (item.members(references).any(|member| canonical(item, member, 0).as_ref() == Some(&id)))
        .then(|| Breach::at(item, references).with("found", truncated(&id)))
}

fn unnamed_language(_: &RuleContext, language: Instance) -> Option<Breach> {
    let name = attribute!(group.name);
    language.string(name)?.is_empty().then(|| Breach::at(language, name))
}

/// A description is free text unless it has the look of a country code.
fn language_code(_: &RuleContext, language: Instance) -> Option<Breach> {
    let [name, country] = [attribute!(group.name), attribute!(group.description)];
    let breach = |attribute, case| {
        let found = truncated(&language.text(attribute));
        Breach::at(language, attribute).with("case", case).with("found", found)
    };
    let code = language.string(name).filter(|code| !code.is_empty())?;
    if !codes::is_language(&code) {
        return Some(breach(name, "language"));
    }
    let code = language.text(country);
    let looks_like_one = code.len() == 2 && code.bytes().all(|byte| byte.is_ascii_alphabetic());
    (looks_like_one && !codes::is_country(&code)).then(|| breach(country, "country"))
}

/// The subtype that lists the items differs from schema to schema, but always calls them `items`.
fn no_such_attribute(assignment: Instance, attribute: Attribute) -> Option<Breach> {
    const ASSIGNED_ATTRIBUTES: [&str; 4] = ["id", "name", "description", "role"];
    let name = assignment.string(attribute)?;
    let has = |own: &str| own.eq_ignore_ascii_case(&name);
    if ASSIGNED_ATTRIBUTES.into_iter().any(has) {
        return None;
    }
    let list = assignment.layout().slots().iter().find(|slot| slot.name == "items")?;
    let item = assignment.follow_all::<Instance>(list.attribute).find(|item| {
        item.layout().is_fully_known && !item.layout().slots().iter().any(|slot| has(slot.name))
    })?;
    Some(Breach::at(assignment, attribute).with("found", truncated(&name)).with("item", item))
}
