//! How units are put together (ISO 10303-41, measure_schema and annex F.3).

use steplens_base::Argument;
use steplens_model::{
    Model,
    dictionary::{Attribute, attribute, entity},
    entities::{
        item::Measure,
        representation::Context,
        si::{self, Dimensions},
        unit::{Unit, stated_dimensions},
    },
    population::{Instance, View},
    wording::exactly_one,
};
use steplens_p21::Value;

use super::quantities::{self, SI_ENTITIES};
use crate::{
    breach::Breach,
    context::RuleContext,
    rule::{PerInstance, Rule, Surveyed, error, formal, note, warning},
    source::Source::Part,
};

const ELEMENTS: Attribute = attribute!(derived_unit.elements);
const PREFIX: Attribute = attribute!(si_unit.prefix);

pub static RULES: &[Rule] = &[
    formal(
        "conversion_based_unit.WR1",
        Part(41, "19.4.15"),
        &PerInstance("conversion", conversion),
    ),
    formal("derived_unit.WR1", Part(41, "19.4.16"), &PerInstance("trivial-unit", trivial_unit)),
    error("derived_unit.oneof1", Part(41, "19.4.16"), &Surveyed("oneof-of")),
    error(
        "41.global_unit_assigned_context.IP1",
        Part(41, "19.4.33"),
        &PerInstance("rival-units", conflicting_units),
    )
    .on("global_unit_assigned_context"),
    error("named_unit.oneof1", Part(41, "19.4.51"), &Surveyed("oneof-of")),
    error("named_unit.oneof2", Part(41, "19.4.51"), &Surveyed("oneof-of")),
    formal(
        "si_unit.WR1",
        Part(41, "19.4.83"),
        &PerInstance("mass-prefix", |_, unit| {
            let is_wrong = matches!(unit.get(PREFIX)?, Value::Enumeration(it) if !it.is("kilo"));
            mass_in_derived_unit(unit).filter(|_| is_wrong)
        }),
    ),
    error("si_unit.dimensions", Part(41, "19.4.83"), &Surveyed("derived")),
    note("41.derived_unit.named", Part(41, "F.3.1.2.1"), &PerInstance("unnamed-unit", unnamed))
        .on("derived_unit")
        .needs_whole_file(),
    warning(
        "41.si_unit.derived_form",
        Part(41, "F.3.1.2.2"),
        &PerInstance("bare-si-unit", bare_si_unit),
    )
    .on("si_unit"),
    warning(
        "41.derived_unit.one_system",
        Part(41, "F.3.1.3"),
        &PerInstance("mixed-systems", mixed_systems),
    )
    .on("derived_unit"),
    warning(
        "41.si_unit.kilogram_in_derived_unit",
        Part(41, "F.3.1.4.1"),
        &PerInstance("bare-gram", |_, unit| {
            mass_in_derived_unit(unit).filter(|_| !unit.has(PREFIX))
        }),
    )
    .on("si_unit"),
];

/// The standard's derive_dimensional_exponents, which believes what a named unit says of itself.
pub fn exponents(model: &Model, unit: Instance) -> Option<Dimensions> {
    let of_named = |unit: Instance| {
        let stated = stated_dimensions(unit).filter(|_| !unit.is_a(entity!(si_unit)));
        stated.or_else(|| model.unit(unit)?.dimensions)
    };
    if !unit.is_a(entity!(derived_unit)) || !unit.has(ELEMENTS) {
        return of_named(unit);
    }
    unit.members(ELEMENTS).try_fold([0.0; 7], |sum: Dimensions, element| {
        let element: Instance = unit.resolve(element)?;
        let own = of_named(element.follow(attribute!(derived_unit_element.unit))?)?;
        let power = element.real(attribute!(derived_unit_element.exponent))?;
        Some(std::array::from_fn(|axis| sum[axis] + own[axis] * power))
    })
}

/// Dimensions as a product of base units: `kg/m³`.
pub fn in_base_units(dimensions: Dimensions) -> Argument {
    if dimensions == [0.0; 7] {
        return steplens_base::message!("pure-number").into();
    }
    Argument::Unit(Unit::of_bases(dimensions).symbols)
}

fn conversion(cx: &RuleContext, unit: Instance) -> Option<Breach> {
    let factor: Measure = unit.follow(attribute!(conversion_based_unit.conversion_factor))?;
    let base = factor.unit_instance()?;
    let (stated, wanted) = (stated_dimensions(unit)?, exponents(cx.model, base)?);
    (stated != wanted).then(|| {
        let matches_its_entity =
            quantities::declared(unit).and_then(quantities::dimensions) == Some(stated);
        let culprit = if matches_its_entity { base } else { unit };
        (Breach::at(unit, attribute!(named_unit.dimensions)).caused_by(culprit))
            .with("found", in_base_units(stated))
            .with("wanted", in_base_units(wanted))
            .with("base", base)
    })
}

fn trivial_unit(_: &RuleContext, unit: Instance) -> Option<Breach> {
    let only: Instance = unit.resolve(exactly_one(unit.members(ELEMENTS))?)?;
    (only.real(attribute!(derived_unit_element.exponent))? == 1.0)
        .then(|| Breach::at(unit, ELEMENTS))
}

/// Two angles and a ratio have no dimensions, so only their entities tell them apart.
fn conflicting_units<'a>(cx: &RuleContext<'a>, context: Instance<'a>) -> Option<Breach> {
    let mut seen: Vec<(Instance, Option<&str>, Option<Dimensions>)> = Vec::new();
    for (instance, unit) in Context::wrap(context).units(cx.model) {
        let kind = quantities::declared(instance);
        let dimensions = unit.dimensions.filter(|&it| it != [0.0; 7]);
        let conflicting = seen.iter().find(|&&(other, other_kind, other_dimensions)| {
            let is_alike = match kind.zip(other_kind) {
                Some((own, other)) => own == other,
                None => dimensions.is_some() && dimensions == other_dimensions,
            };
            is_alike && other != instance
        });
        if let Some(&(conflicting, ..)) = conflicting {
            let breach = Breach::at(context, attribute!(global_unit_assigned_context.units));
            return Some(breach.with("first", conflicting).with("second", instance));
        }
        if kind.is_some() || dimensions.is_some() {
            seen.push((instance, kind, dimensions));
        }
    }
    None
}

fn mass_in_derived_unit(unit: Instance) -> Option<Breach> {
    let element = unit.used_in::<Instance>(attribute!(derived_unit_element.unit)).next()?;
    unit.is_a(entity!(mass_unit)).then(|| Breach::at(unit, PREFIX).with("element", element))
}

fn factors(unit: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    let elements = unit.follow_all::<Instance>(ELEMENTS);
    elements.filter_map(|element| element.follow(attribute!(derived_unit_element.unit)))
}

fn schema_has(instance: Instance, entity: &str) -> bool {
    instance.file().protocol.is_some_and(|protocol| protocol.has_entity(entity))
}

fn unnamed(_: &RuleContext, unit: Instance) -> Option<Breach> {
    let is_si = |unit: Instance| unit.is_a(entity!(si_unit));
    let is_named = unit.is_a(entity!(named_unit))
        || unit.used_in::<Instance>(attribute!(name_attribute.named_item)).next().is_some();
    (!is_named && factors(unit).all(is_si) && schema_has(unit, "name_attribute"))
        .then(|| Breach::of(unit))
}

fn bare_si_unit(_: &RuleContext, unit: Instance) -> Option<Breach> {
    let name = unit.get(attribute!(si_unit.name))?;
    let &(_, entity) = SI_ENTITIES.iter().find(|(own, _)| name.is_item(own))?;
    (unit.is_surely_not(entity!(derived_unit)) && schema_has(unit, entity))
        .then(|| Breach::of(unit).with("wanted", entity.to_uppercase()))
}

/// Only lengths and masses have a system. A unit is metric if its size is a power of ten.
fn mixed_systems(cx: &RuleContext, unit: Instance) -> Option<Breach> {
    let is_metric = |factor: Instance| {
        let unit = cx.model.unit(factor)?;
        let power = unit.scale?.log10();
        [si::LENGTH, si::MASS]
            .contains(&unit.dimensions?)
            .then(|| (power - power.round()).abs() < 1e-6)
    };
    let [metric, other] =
        [true, false].map(|it| factors(unit).find(|&one| is_metric(one) == Some(it)));
    Some(Breach::at(unit, ELEMENTS).with("metric", metric?).with("other", other?))
}
