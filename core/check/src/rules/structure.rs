//! What a schema's declarations ask of every instance. The survey finds the breaches.

use super::syntax::ReaderProblems;
use crate::{
    rule::{Rule, Surveyed, error, warning},
    source::Source::{Module, Part},
};

pub static RULES: &[Rule] = &[
    error("structure.unknown_entity", Part(21, "12.2.1"), &Surveyed("unknown-entity"))
        .depends_on_edition(),
    warning("1345.only_imported_types", Module(1345, "5.2"), &Surveyed("foreign-type")),
    error(
        "structure.duplicate_number",
        Part(21, "11.2"),
        &ReaderProblems("duplicate-number", &["duplicate-number"]),
    )
    .breaks_import(),
    error("structure.dangling_reference", Part(21, "12.2.4"), &Surveyed("dangling-reference"))
        .breaks_import(),
    error("structure.attribute_count", Part(21, "12.2.1"), &Surveyed("attribute-count"))
        .depends_on_edition(),
    error("structure.attribute_type", Part(21, "12.1"), &Surveyed("attribute-type"))
        .depends_on_edition(),
    error("structure.missing_value", Part(21, "12.2.2"), &Surveyed("missing-value")),
    error("structure.untyped_select", Part(21, "12.1.8"), &Surveyed("untyped-select")),
    error("structure.enumeration", Part(21, "12.1.7"), &Surveyed("enumeration"))
        .depends_on_edition(),
    error("structure.aggregate_size", Part(11, "8.2"), &Surveyed("aggregate-size")),
    error("structure.duplicate_member", Part(11, "8.2"), &Surveyed("duplicate-member")),
    error("structure.derived", Part(21, "12.2.6"), &Surveyed("derived")),
    error("structure.redeclaration", Part(11, "9.2.3.4"), &Surveyed("redeclaration"))
        .depends_on_edition(),
    error("structure.missing_supertype", Part(21, "12.2.5.3"), &Surveyed("missing-supertype"))
        .depends_on_edition(),
    error("structure.oneof", Part(11, "9.2.5.2"), &Surveyed("oneof")).depends_on_edition(),
    error("structure.abstract", Part(11, "9.2.5.1"), &Surveyed("abstract")).depends_on_edition(),
];

macro_rules! abstract_entities {
    ($($name:ident $clause:literal,)+) => {
        &[$(error(concat!(stringify!($name), ".abstract"), Part(41, $clause), &Surveyed("abstract-of"))),+]
    };
}

pub static ABSTRACT: &[Rule] = abstract_entities! {
    directed_action_assignment "4.4.14",
    dependent_product_definition_exchange_context "5.4.5",
    action_assignment "18.4.1",
    action_method_assignment "18.4.2",
    action_request_assignment "18.4.4",
    approval_assignment "18.4.5",
    attribute_classification_assignment "18.4.7",
    attribute_value_assignment "18.4.8",
    certification_assignment "18.4.10",
    classification_assignment "18.4.11",
    contract_assignment "18.4.14",
    date_and_time_assignment "18.4.15",
    date_assignment "18.4.16",
    document_reference "18.4.17",
    document_usage_constraint_assignment "18.4.18",
    effectivity_assignment "18.4.20",
    effectivity_context_assignment "18.4.21",
    event_occurrence_assignment "18.4.23",
    event_occurrence_context_assignment "18.4.24",
    experience_assignment "18.4.25",
    experience_type_assignment "18.4.27",
    external_identification_assignment "18.4.29",
    external_referent_assignment "18.4.31",
    group_assignment "18.4.32",
    identification_assignment "18.4.33",
    library_assignment "18.4.36",
    location_assignment "18.4.37",
    location_representation_assignment "18.4.38",
    name_assignment "18.4.41",
    organization_assignment "18.4.42",
    organization_type_assignment "18.4.43",
    organizational_project_assignment "18.4.45",
    person_and_organization_assignment "18.4.47",
    person_assignment "18.4.48",
    person_type_assignment "18.4.49",
    person_type_definition_assignment "18.4.50",
    position_in_organization_assignment "18.4.53",
    position_in_organization_type_assignment "18.4.55",
    qualification_assignment "18.4.57",
    qualification_type_assignment "18.4.59",
    security_classification_assignment "18.4.61",
    time_assignment "18.4.62",
    time_interval_assignment "18.4.63",
    generic_product_definition_reference "21.4.3",
};
