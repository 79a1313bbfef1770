//! The records of a property and its value.
//!
//! The forms are those of the CAx-IF practice for user-defined attributes, as far as a protocol has them.

use std::fmt;

use steplens_base::{Message, message};
use steplens_check::PropertyType;
use steplens_model::{entities::item::LIMITS, typed::UnitSpelling, wording::meaningful};
use steplens_p21::spelling::{list, logical, require_writable, string};

use super::{
    Id, Writer,
    value::{Literal, MeasureUnit},
};

const USER_DEFINED: &str = "'user defined attribute'";

/// The records that hold one value of a property.
#[derive(Clone, Copy)]
pub struct ValueIds {
    pub item: Id,
    /// The representation that lists the item.
    pub representation: Id,
}

/// The two attributes of a measure_with_unit. They print with a comma between them.
pub struct MeasureAttributes {
    /// The typed number, such as `MASS_MEASURE(2.5)`.
    pub value: String,
    pub unit: Id,
}

impl fmt::Display for MeasureAttributes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", self.value, self.unit)
    }
}

impl Writer {
    /// The general property of this name. If there is none yet, `record` becomes it.
    pub(crate) fn general_property(&mut self, name: &str, record: String) -> Id {
        self.general_properties.get(name).copied().unwrap_or_else(|| {
            let id = self.add(record);
            self.general_properties.insert(name.to_owned(), id);
            id
        })
    }

    /// Gives `owner` a property that has no value yet.
    pub(crate) fn property(&mut self, owner: Id, name: &str, listed: Option<&PropertyType>) -> Id {
        let general = self.type_of_property(name, listed);
        let property =
            self.add(format!("PROPERTY_DEFINITION({},{USER_DEFINED},{owner})", string(name)));
        self.associate(general, property);
        property
    }

    /// The general property of this name, with what the catalogue says of it.
    pub(crate) fn type_of_property(&mut self, name: &str, listed: Option<&PropertyType>) -> Id {
        let id = string(listed.map_or("", |it| &it.id));
        let description = listed.and_then(|it| it.description.as_deref());
        let description = description.map_or(USER_DEFINED.to_owned(), string);
        self.general_property(
            name,
            format!("GENERAL_PROPERTY({id},{},{description})", string(name)),
        )
    }

    pub(crate) fn associate(&mut self, general: Id, property: Id) {
        self.add(format!("GENERAL_PROPERTY_ASSOCIATION('',$,{general},{property})"));
    }

    /// Gives `owner` a property of the CAx-IF practice for materials, which has no value yet.
    pub(crate) fn material_property(&mut self, owner: Id, name: &str) -> Id {
        self.add(format!("PROPERTY_DEFINITION('material property',{},{owner})", string(name)))
    }

    /// Gives a property a value. `context` must assign units, as a bare number needs that.
    pub(crate) fn represent(
        &mut self,
        property: Id,
        [representation_name, item_name]: [&str; 2],
        value: &Literal,
        context: Option<Id>,
    ) -> ValueIds {
        let context = context.unwrap_or_else(|| self.context_of_values());
        let record = self.item(item_name, value, true);
        let (item, name) = (self.add(record), string(representation_name));
        let representation = self.add(format!("REPRESENTATION({name},({item}),{context})"));
        self.add(format!("PROPERTY_DEFINITION_REPRESENTATION({property},{representation})"));
        ValueIds { item, representation }
    }

    fn context_of_values(&mut self) -> Id {
        let metre = self.unit(&UnitSpelling::METRE);
        self.share(format!("GLOBAL_UNIT_ASSIGNED_CONTEXT('',{USER_DEFINED},({metre}))"))
    }

    /// The record of an item. `has_units` says whether the context that it will be in assigns any.
    pub fn item(&mut self, name: &str, value: &Literal, has_units: bool) -> String {
        let has = |entity| self.protocol.has_entity(entity);
        let (entity, values) = match *value {
            Literal::Text(ref text) => ("DESCRIPTIVE", string(text)),
            Literal::Boolean(value) if has("boolean_representation_item") => {
                ("BOOLEAN", logical(value).to_owned())
            }
            Literal::Boolean(value) => ("DESCRIPTIVE", string(&value.to_string().to_uppercase())),
            Literal::Number(number) if has("integer_representation_item") => {
                // Readers keep an integer in 32 bits.
                match f64::from(number as i32) == number {
                    true => ("INTEGER", (number as i32).to_string()),
                    false => ("REAL", self.real(number)),
                }
            }
            Literal::Number(number) if has_units => {
                ("VALUE", format!("NUMERIC_MEASURE({})", self.real(number)))
            }
            Literal::Number(number) => {
                ("MEASURE", format!("NUMERIC_MEASURE({}),{}", self.real(number), self.ratio_unit()))
            }
            Literal::Measure(number, ref unit) => {
                ("MEASURE", self.measure(number, unit).to_string())
            }
            Literal::Range(limits, ref unit) => return self.range(name, limits, unit),
        };
        format!("{entity}_REPRESENTATION_ITEM({},{values})", string(name))
    }

    /// The record of a value_range, whose limits it writes.
    fn range(&mut self, name: &str, limits: [f64; 2], unit: &MeasureUnit) -> String {
        let members = LIMITS.into_iter().zip(limits).map(|(name, limit)| {
            let record = self.item(name, &Literal::Measure(limit, unit.clone()), true);
            self.add(record)
        });
        format!("VALUE_RANGE({},SET_REPRESENTATION_ITEM({}))", string(name), list(members))
    }

    /// Spells a number with its unit, and writes the unit if it is new.
    pub fn measure(&mut self, number: f64, unit: &MeasureUnit) -> MeasureAttributes {
        let (quantity, unit) = match unit {
            MeasureUnit::Spelled(unit) => (unit.quantity(), self.unit(unit)),
            MeasureUnit::Existing(unit) => ("numeric", *unit),
            MeasureUnit::Own(name) => ("numeric", self.own_unit(name)),
        };
        let name = Some(format!("{quantity}_measure")).filter(|it| self.protocol.has_type(it));
        let name = name.map_or("NUMERIC_MEASURE".into(), |name| name.to_uppercase());
        MeasureAttributes { value: format!("{name}({})", self.real(number)), unit }
    }
}

/// The instance numbers in a name such as `#90`, or `#90/#93` for one value of a property.
pub fn numbers_in(name: &str) -> Option<Vec<u64>> {
    name.split('/').map(|it| it.trim().strip_prefix('#')?.parse().ok()).collect()
}

/// Fails unless `name` can be the name of a property.
pub fn require_name(name: &str) -> Result<(), Message> {
    // The reader passes over placeholders, so such a property could not be found again.
    if meaningful(name).is_none() || numbers_in(name).is_some() {
        return Err(message!("no-property-name", name = name));
    }
    require_writable(name)
}
