//! Values with units (ISO 10303-41, measure_schema).

use steplens_base::{Message, message};
use steplens_model::{
    dictionary::{Attribute, attribute},
    population::Instance,
};
use steplens_p21::Value;

use super::{
    quantities::{self, UnitIs},
    ranges::InRange,
    units::{exponents, in_base_units},
};
use crate::{
    breach::Breach,
    context::RuleContext,
    rule::{Check, PerInstance, Rule, Surveyed, error, formal},
    source::Source::{Gost, Part},
};

const VALUE: Attribute = attribute!(measure_with_unit.value_component);
const UNIT: Attribute = attribute!(measure_with_unit.unit_component);

pub static RULES: &[Rule] = &[
    formal("non_negative_length_measure.WR1", Part(41, "19.3.27"), &InRange),
    formal("positive_length_measure.WR1", Part(41, "19.3.31"), &InRange),
    formal("positive_plane_angle_measure.WR1", Part(41, "19.3.32"), &InRange),
    formal("positive_ratio_measure.WR1", Part(41, "19.3.33"), &InRange),
    formal(
        "celsius_temperature_measure_with_unit.WR1",
        Part(41, "19.4.11"),
        &UnitIs("thermodynamic_temperature_unit"),
    ),
    formal(
        "measure_with_unit.WR1",
        Part(41, "19.4.50"),
        &PerInstance("value-and-unit", value_and_unit),
    ),
    error("measure_with_unit.oneof1", Part(41, "19.4.50"), &Surveyed("oneof-of")),
    formal(
        "positive_length_measure_with_unit.WR1",
        Part(41, "19.4.54"),
        &ValueIs("positive_length_measure"),
    ),
    formal(
        "positive_plane_angle_measure_with_unit.WR1",
        Part(41, "19.4.55"),
        &ValueIs("positive_plane_angle_measure"),
    ),
    formal(
        "uncertainty_measure_with_unit.WR1",
        Gost("A.3"),
        &PerInstance("uncertainty", |_, measure| {
            let value = measure.real(VALUE).filter(|&value| value <= 0.0)?;
            Some(Breach::at(measure, VALUE).with("found", value))
        }),
    ),
];

fn type_of_value(measure: Instance) -> Option<String> {
    let Value::Typed(name, _) = measure.get(VALUE)? else { return None };
    Some(steplens_model::dictionary::long_name(&name.as_written().to_ascii_lowercase()).to_owned())
}

/// The standard's valid_units. A count, a parameter and the like go with any unit.
fn value_and_unit(cx: &RuleContext, measure: Instance) -> Option<Breach> {
    let type_name = type_of_value(measure)?;
    let quantity = match type_name.strip_suffix("_measure")? {
        "celsius_temperature" => "thermodynamic_temperature",
        name => name.trim_start_matches("positive_").trim_start_matches("non_negative_"),
    };
    let unit: Instance = measure.follow(UNIT)?;
    let (wanted, found) = (quantities::dimensions(quantity)?, exponents(cx.model, unit)?);
    (found != wanted).then(|| {
        (Breach::at(measure, UNIT).caused_by(unit).with("type", type_name.to_uppercase()))
            .with("unit", unit)
            .with("found", in_base_units(found))
            .with("wanted", in_base_units(wanted))
    })
}

/// The type that the value must be written as.
struct ValueIs(&'static str);

impl Check for ValueIs {
    fn message(&self, _: &'static str) -> Message {
        message!("type-of-value", wanted = self.0.to_uppercase())
    }

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach> {
        let breach = |measure: Instance| {
            let found = type_of_value(measure).filter(|found| found != self.0)?;
            Some(Breach::at(measure, VALUE).with("found", found.to_uppercase()))
        };
        rule.instances(cx).filter_map(breach).collect()
    }
}
