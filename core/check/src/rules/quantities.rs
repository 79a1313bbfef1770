//! The kinds of quantity of ISO 10303-41. Each has a unit entity and a measure entity with a rule
//! apiece, and seventeen have an entity for their SI unit too.

use steplens_base::{Message, message};
use steplens_model::{
    dictionary::{Entity, attribute, entity},
    entities::si::Dimensions,
    population::Instance,
    wording::exactly_one,
};

use super::units::{exponents, in_base_units};
use crate::{
    breach::Breach,
    context::RuleContext,
    rule::{Check, PerInstance, Rule, formal},
    source::Source::Part,
};

/// One table gives the rules of the measure and the unit, and the dimensions by the quantity's name.
macro_rules! quantities {
    ($rules:ident, $table:ident: $($name:ident $measure:literal $unit:literal $exponents:expr;)+) => {
        const $table: &[(&str, [i8; 7])] = &[$((stringify!($name), $exponents)),+];

        pub static $rules: &[Rule] = &[$(
            formal(
                concat!(stringify!($name), "_measure_with_unit.WR1"),
                Part(41, concat!("19.4.", $measure)),
                &UnitIs(concat!(stringify!($name), "_unit")),
            ),
            formal(
                concat!(stringify!($name), "_unit.WR1"),
                Part(41, concat!("19.4.", $unit)),
                &HasDimensions($exponents),
            ),
        )+];
    };
}

quantities! { NAMED, NAMED_EXPONENTS:
    amount_of_substance        5  6 [ 0,  0,  0,  0, 0, 1, 0];
    electric_current          23 24 [ 0,  0,  0,  1, 0, 0, 0];
    length                    38 39 [ 1,  0,  0,  0, 0, 0, 0];
    luminous_flux             40 41 [ 0,  0,  0,  0, 0, 0, 1];
    luminous_intensity        42 43 [ 0,  0,  0,  0, 0, 0, 1];
    mass                      48 49 [ 0,  1,  0,  0, 0, 0, 0];
    plane_angle               52 53 [ 0,  0,  0,  0, 0, 0, 0];
    ratio                     62 63 [ 0,  0,  0,  0, 0, 0, 0];
    solid_angle               84 85 [ 0,  0,  0,  0, 0, 0, 0];
    thermodynamic_temperature 86 87 [ 0,  0,  0,  0, 1, 0, 0];
    time                      88 89 [ 0,  0,  1,  0, 0, 0, 0];
}

quantities! { DERIVED, DERIVED_EXPONENTS:
    absorbed_dose              1  2 [ 2,  0, -2,  0, 0, 0, 0];
    acceleration               3  4 [ 1,  0, -2,  0, 0, 0, 0];
    area                       7  8 [ 2,  0,  0,  0, 0, 0, 0];
    capacitance                9 10 [-2, -1,  4,  2, 0, 0, 0];
    conductance               12 13 [-2, -1,  3,  2, 0, 0, 0];
    dose_equivalent           19 20 [ 2,  0, -2,  0, 0, 0, 0];
    electric_charge           21 22 [ 0,  0,  1,  1, 0, 0, 0];
    electric_potential        25 26 [ 2,  1, -3, -1, 0, 0, 0];
    energy                    27 28 [ 2,  1, -2,  0, 0, 0, 0];
    force                     29 30 [ 1,  1, -2,  0, 0, 0, 0];
    frequency                 31 32 [ 0,  0, -1,  0, 0, 0, 0];
    illuminance               34 35 [-2,  0,  0,  0, 0, 0, 1];
    inductance                36 37 [ 2,  1, -2, -2, 0, 0, 0];
    magnetic_flux_density     44 45 [ 0,  1, -2, -1, 0, 0, 0];
    magnetic_flux             46 47 [ 2,  1, -2, -1, 0, 0, 0];
    power                     56 57 [ 2,  1, -3,  0, 0, 0, 0];
    pressure                  58 59 [-1,  1, -2,  0, 0, 0, 0];
    radioactivity             60 61 [ 0,  0, -1,  0, 0, 0, 0];
    resistance                64 65 [ 2,  1, -3, -2, 0, 0, 0];
    velocity                  90 91 [ 1,  0, -1,  0, 0, 0, 0];
    volume                    92 93 [ 3,  0,  0,  0, 0, 0, 0];
}

macro_rules! si_units {
    ($($name:ident $clause:literal $unit:ident;)+) => {
        /// The name of each such unit, and its entity.
        pub const SI_ENTITIES: &[(&str, &str)] =
            &[$((stringify!($unit), concat!("si_", stringify!($name), "_unit"))),+];

        pub static SI: &[Rule] = &[$(
            formal(
                concat!("si_", stringify!($name), "_unit.WR1"),
                Part(41, concat!("19.4.", $clause)),
                &IsNamed(stringify!($unit)),
            ),
            formal(
                concat!("si_", stringify!($name), "_unit.WR2"),
                Part(41, concat!("19.4.", $clause)),
                &PerInstance("si-named-twice", named_twice),
            ),
        )+];
    };
}

si_units! {
    absorbed_dose         66 gray;
    capacitance           67 farad;
    conductance           68 siemens;
    dose_equivalent       69 sievert;
    electric_charge       70 coulomb;
    electric_potential    71 volt;
    energy                72 joule;
    force                 73 newton;
    frequency             74 hertz;
    illuminance           75 lux;
    inductance            76 henry;
    magnetic_flux_density 77 tesla;
    magnetic_flux         78 weber;
    power                 79 watt;
    pressure              80 pascal;
    radioactivity         81 becquerel;
    resistance            82 ohm;
}

/// The dimensions of a quantity by its name in the standard, such as `plane_angle`, or of `density`.
pub fn dimensions(name: &str) -> Option<Dimensions> {
    let all = NAMED_EXPONENTS.iter().chain(DERIVED_EXPONENTS);
    let listed = all.copied().find(|&(own, _)| own == name);
    let unlisted = (name == "density").then_some(steplens_model::entities::si::DENSITY);
    listed.map(|(_, exponents)| exponents.map(f64::from)).or(unlisted)
}

/// The quantity that a unit's entity declares.
pub fn declared(unit: Instance) -> Option<&'static str> {
    let mut names = NAMED_EXPONENTS.iter().chain(DERIVED_EXPONENTS).map(|&(name, _)| name);
    names.find(|name| unit.is_a(Entity::named(&format!("{name}_unit"))))
}

/// The entity that the unit of a measure must be of.
pub struct UnitIs(pub &'static str);

impl Check for UnitIs {
    fn message(&self, _: &'static str) -> Message {
        message!("unit-of-measure", wanted = self.0)
    }

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach> {
        let (component, wanted) =
            (attribute!(measure_with_unit.unit_component), Entity::named(self.0));
        let breach = |measure: Instance| {
            let unit =
                measure.follow::<Instance>(component).filter(|it| it.is_surely_not(wanted))?;
            Some(Breach::at(measure, component).with("found", unit).caused_by(measure))
        };
        rule.instances(cx).filter_map(breach).collect()
    }
}

struct HasDimensions([i8; 7]);

impl Check for HasDimensions {
    fn message(&self, _: &'static str) -> Message {
        message!("unit-dimensions", wanted = in_base_units(self.0.map(f64::from)))
    }

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach> {
        let breach = |unit: Instance| {
            let found = exponents(cx.model, unit).filter(|&it| it != self.0.map(f64::from))?;
            let attribute = if unit.is_a(entity!(derived_unit)) {
                attribute!(derived_unit.elements)
            } else if unit.is_a(entity!(si_unit)) {
                attribute!(si_unit.name)
            } else {
                attribute!(named_unit.dimensions)
            };
            Some(Breach::at(unit, attribute).with("found", in_base_units(found)))
        };
        rule.instances(cx).filter_map(breach).collect()
    }
}

/// The si_unit_name that the rule's entity must have.
struct IsNamed(&'static str);

impl Check for IsNamed {
    fn message(&self, _: &'static str) -> Message {
        message!("si-name", wanted = self.0.to_uppercase())
    }

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach> {
        let name = attribute!(si_unit.name);
        let is_another = |unit: &Instance| {
            unit.has(name) && !unit.get(name).is_some_and(|it| it.is_item(self.0))
        };
        rule.instances(cx).filter(is_another).map(|unit| Breach::at(unit, name)).collect()
    }
}

/// A derived attribute is indeterminate unless exactly one instance gives it.
fn named_twice(_: &RuleContext, unit: Instance) -> Option<Breach> {
    let giver: Instance = exactly_one(unit.used_in(attribute!(name_attribute.named_item)))?;
    Some(Breach::of(unit).with("giver", giver))
}
