//! Assemblies and their usages, as ISO/TS 10303-1345 maps them.

use foldhash::HashSet;
use steplens_model::{
    dictionary::{Attribute, attribute, entity},
    entities::{
        product::Definition,
        structure::{Relationship, Usage},
        usage::RelationshipKind,
    },
    population::{Instance, View},
    wording::truncated,
};

use super::products::{PART_DEFINITION, RELATED, RELATING, first_non_part_end, has_effectivity};
use crate::{
    breach::Breach,
    context::RuleContext,
    rule::{CheckedAs, PerInstance, PerModel, Rule, error, formal, warning},
    source::Source::Module,
};

const ASSEMBLY: &str = "assembly definition";
const CONTROLLED: &str = steplens_model::entities::product::EFFECTIVITY_CONTROLLED;
const ASSOCIATION: &str = "product_definition_context_association";
const USAGE: &str = "assembly_component_usage";
const HIGHER: &str = "specified_higher_usage_occurrence";
const CONTEXT_NAME: Attribute = attribute!(application_context_element.name);

pub static RULES: &[Rule] = &[
    warning(
        "1345.effectivity_controlled_needs_configuration",
        Module(1345, "4.3.3"),
        &PerInstance("uncontrolled-usage", uncontrolled_usage),
    )
    .on(USAGE)
    .needs_whole_file(),
    error(
        "1345.geometrical_distinct_parts",
        Module(1345, "4.3.4"),
        &PerInstance("own-mirror", own_mirror),
    )
    .on("product_definition_relationship"),
    formal(
        "mandatory_part_occurrence_definition_relationship.WR1",
        Module(1345, "4.4.2"),
        &CheckedAs { key: "unmarked-assembly", rule: "1345.parent_is_assembly_definition" },
    ),
    warning(
        "1345.assembly_definition_role",
        Module(1345, "5.1.1"),
        &PerInstance("assembly-role", role),
    )
    .on(ASSOCIATION),
    warning(
        "1345.parent_is_assembly_definition",
        Module(1345, "5.1.2.1"),
        &PerModel("unmarked-assembly", unmarked_assemblies),
    )
    .needs_whole_file(),
    warning(
        "1345.effectivity_controlled_category",
        Module(1345, "5.1.4"),
        &PerInstance("controlled-category", |_, it| uncategorised(it, CONTROLLED)),
    )
    .on("product_definition")
    .needs_whole_file(),
    formal(
        "restrict_assembly_category.WR1",
        Module(1345, "5.2.2.2"),
        &PerInstance("assembly-category", |_, it| uncategorised(it, ASSEMBLY)),
    )
    .on("product_definition")
    .needs_whole_file(),
    warning(
        "1345.usage_ends_are_part_definitions",
        Module(1345, "F.1"),
        &PerModel("usage-ends", usage_ends),
    ),
    warning(
        "1345.selected_instance_usage",
        Module(1345, "F.1"),
        &PerInstance("selection", selection),
    )
    .on(USAGE),
    error(
        "1345.higher_usage_not_combined",
        Module(1345, "F.1"),
        &PerInstance("combined-higher-usage", |_, it| {
            let others =
                [entity!(next_assembly_usage_occurrence), entity!(promissory_usage_occurrence)];
            others.iter().any(|&other| it.is_a(other)).then(|| Breach::of(it).caused_by(it))
        }),
    )
    .on(HIGHER),
    error(
        "1345.higher_usage_chain",
        Module(1345, "F.1"),
        &PerInstance("higher-chain", higher_chain),
    )
    .on(HIGHER),
];

fn is_marked(definition: Definition, marks: &[&str]) -> bool {
    definition.further_contexts().any(|name| marks.contains(&&*name))
}

fn uncontrolled_usage(_: &RuleContext, usage: Instance) -> Option<Breach> {
    let assembly = Usage::wrap(usage).assembly().filter(|&it| is_marked(it, &[CONTROLLED]))?;
    let mut own = usage.used_in::<Instance>(attribute!(product_definition_effectivity.usage));
    let is_controlled = own.next().is_some()
        || has_effectivity(usage)
        || usage.follow::<Instance>(RELATED).is_some_and(|component| {
            component.is_a(entity!(product_definition_occurrence)) && has_effectivity(component)
        });
    (!is_controlled).then(|| Breach::of(usage).with("assembly", *assembly))
}

fn own_mirror(_: &RuleContext, instance: Instance) -> Option<Breach> {
    let relationship = Relationship::wrap(instance);
    (relationship.kind() == RelationshipKind::Geometrical).then_some(())?;
    let product = relationship.assembly()?.product()?;
    (relationship.component()?.product()? == product)
        .then(|| Breach::at(instance, RELATED).with("found", truncated(&product.id())))
}

fn mark_of(association: Instance) -> Option<&'static str> {
    let context: Instance = association
        .follow(attribute!(product_definition_context_association.frame_of_reference))?;
    let name = context.text(CONTEXT_NAME);
    [ASSEMBLY, CONTROLLED].into_iter().find(|&mark| mark == name)
}

fn role(_: &RuleContext, association: Instance) -> Option<Breach> {
    let attribute = attribute!(product_definition_context_association.role);
    let role: Instance = mark_of(association).and(association.follow(attribute))?;
    let name = role.string(attribute!(product_definition_context_role.name))?;
    (name != "part definition type")
        .then(|| Breach::at(association, attribute).with("found", truncated(&name)))
}

/// The usages of each file that has one of `markers`.
fn usages_in_files_with<'a>(
    cx: &RuleContext<'a>,
    markers: impl Iterator<Item = Instance<'a>>,
) -> impl Iterator<Item = Usage<'a>> {
    let files: HashSet<usize> = markers.map(|marker| marker.address().file).collect();
    cx.model.all::<Usage>().filter(move |usage| files.contains(&usage.address().file))
}

/// One finding for an assembly, at its first usage.
fn unmarked_assemblies(cx: &RuleContext) -> Vec<Breach> {
    let marks = cx.all_named(ASSOCIATION).filter(|&it| mark_of(it).is_some());
    let mut seen = HashSet::default();
    let breach = |usage: Usage| {
        let assembly = usage.follow::<Definition>(RELATING).filter(|it| seen.insert(it.row()))?;
        // Other modules have subtypes that are assemblies of something else than parts.
        let is_part = assembly.layout().name.starts_with("product_definition");
        (is_part && !is_marked(assembly, &[ASSEMBLY, CONTROLLED]))
            .then(|| Breach::at(*usage, RELATING).with("found", *assembly))
    };
    usages_in_files_with(cx, marks).filter_map(breach).collect()
}

/// Erratum E15: only a category that lists the product itself counts.
fn uncategorised(instance: Instance, mark: &str) -> Option<Breach> {
    let definition = Some(Definition::wrap(instance)).filter(|&it| is_marked(it, &[mark]))?;
    let product = definition.product()?;
    (product.categories().all(|name| name != "assembly"))
        .then(|| Breach::of(instance).with("found", *product))
}

fn usage_ends(cx: &RuleContext) -> Vec<Breach> {
    let contexts = cx.all_named("product_definition_context");
    let of_parts = contexts.filter(|context| context.text(CONTEXT_NAME) == PART_DEFINITION);
    let is_part = |end: Definition| {
        let is_of_parts = |name: &str| ["part", "assembly", "detail"].contains(&name);
        end.product().is_some_and(|product| product.categories().any(|name| is_of_parts(&name)))
    };
    let usages = usages_in_files_with(cx, of_parts);
    usages.filter_map(|usage| first_non_part_end(*usage, is_part)).collect()
}

fn selection(_: &RuleContext, instance: Instance) -> Option<Breach> {
    let usage =
        Some(Relationship::wrap(instance)).filter(|it| it.name() == "selected instance usage")?;
    let is_amount = |item: &Instance| {
        item.is_a(entity!(measure_representation_item)) || item.is_a(entity!(value_range))
    };
    let case = if instance.is_a(entity!(quantified_assembly_component_usage)) {
        "quantified"
    } else {
        usage.selection().filter(|item| is_amount(item)).is_none().then_some("missing")?
    };
    Some(Breach::of(instance).with("case", case))
}

/// Erratum E18: one relationship of definitions may stand between the two usages.
fn higher_chain(_: &RuleContext, higher: Instance) -> Option<Breach> {
    let upper_usage = attribute!(specified_higher_usage_occurrence.upper_usage);
    let next_usage = attribute!(specified_higher_usage_occurrence.next_usage);
    let (upper, next): (Relationship, Relationship) =
        (higher.follow(upper_usage)?, higher.follow(next_usage)?);
    let own = Relationship::wrap(higher);
    let (end, start) = (upper.component()?, next.assembly()?);
    let is_bridged = |[from, to]: [Attribute; 2]| {
        end.used_in::<Instance>(from).any(|relationship| relationship.follow(to) == Some(*start))
    };
    let (case, attribute, found, wanted) = if upper.assembly()? != own.assembly()? {
        ("top", upper_usage, upper.assembly()?, own.assembly()?)
    } else if next.component()? != own.component()? {
        ("bottom", next_usage, next.component()?, own.component()?)
    } else if end != start && !is_bridged([RELATING, RELATED]) && !is_bridged([RELATED, RELATING]) {
        ("middle", next_usage, start, end)
    } else {
        return None;
    };
    Some(
        Breach::at(higher, attribute)
            .with("case", case)
            .with("found", *found)
            .with("wanted", *wanted),
    )
}
