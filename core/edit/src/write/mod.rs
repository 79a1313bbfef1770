//! Makes the records of properties, values and units, for the editor and the builder alike.
//!
//! The forms are those of the CAx-IF practice for user-defined attributes, as far as a protocol has them.

mod symbols;
mod units;
mod value;

use std::fmt;

use foldhash::{HashMap, HashSet};
use steplens_base::{Message, limits, message};
use steplens_model::{dictionary::Protocol, wording::meaningful};
use steplens_p21::spelling::{logical, real, string};

pub use symbols::UnitSpelling;
pub use value::{Literal, Measured, Present, Value, is_measure, number};

const USER_DEFINED: &str = "'user defined attribute'";

/// An instance number. It prints as a reference.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Id(pub u64);

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

/// An item, and the representation that lists it.
pub type Held = (Id, Id);

pub struct Writer {
    protocol: Protocol,
    last: u64,
    /// Numbers after `last` that are not to be used.
    taken: HashSet<u64>,
    pub records: Vec<(Id, String)>,
    /// Records that need not be written twice, by their text.
    pub shared: HashMap<String, Id>,
    /// By name.
    pub general_properties: HashMap<String, Id>,
}

impl Writer {
    pub fn new(protocol: Protocol, last: u64, taken: HashSet<u64>) -> Self {
        let (shared, general_properties) = Default::default();
        Self { protocol, last, taken, records: Vec::new(), shared, general_properties }
    }

    pub fn add(&mut self, record: String) -> Id {
        self.last += 1;
        while self.taken.contains(&self.last) {
            self.last += 1;
        }
        self.records.push((Id(self.last), record));
        Id(self.last)
    }

    pub fn share(&mut self, record: impl Into<String>) -> Id {
        let record = record.into();
        self.shared.get(&record).copied().unwrap_or_else(|| {
            let id = self.add(record.clone());
            self.shared.insert(record, id);
            id
        })
    }

    /// The one of this name, or else a new one that is `record`.
    pub fn general_property(&mut self, name: &str, record: String) -> Id {
        self.general_properties.get(name).copied().unwrap_or_else(|| {
            let id = self.add(record);
            self.general_properties.insert(name.to_owned(), id);
            id
        })
    }

    pub fn property(&mut self, owner: Id, name: &str) -> Id {
        let label = string(name);
        let record = format!("GENERAL_PROPERTY('',{label},{USER_DEFINED})");
        let general = self.general_property(name, record);
        let property = self.add(format!("PROPERTY_DEFINITION({label},{USER_DEFINED},{owner})"));
        self.add(format!("GENERAL_PROPERTY_ASSOCIATION('',$,{general},{property})"));
        property
    }

    /// Gives a property a value. `context` must assign units, as a bare number needs that.
    pub fn represent(
        &mut self,
        property: Id,
        name: &str,
        value: &Literal,
        context: Option<Id>,
    ) -> Held {
        let context = context.unwrap_or_else(|| self.context_of_values());
        let record = self.item(name, value, true);
        let item = self.add(record);
        let holder = self.add(format!("REPRESENTATION('',({item}),{context})"));
        self.add(format!("PROPERTY_DEFINITION_REPRESENTATION({property},{holder})"));
        (item, holder)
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
                    false => ("REAL", real(number)),
                }
            }
            Literal::Number(number) if has_units => {
                ("VALUE", format!("NUMERIC_MEASURE({})", real(number)))
            }
            Literal::Number(number) => {
                ("MEASURE", format!("NUMERIC_MEASURE({}),{}", real(number), self.ratio_unit()))
            }
            Literal::Measure(number, ref unit) => ("MEASURE", self.measure(number, unit).join(",")),
        };
        format!("{entity}_REPRESENTATION_ITEM({},{values})", string(name))
    }

    /// The two attributes of a measure_with_unit.
    pub fn measure(&mut self, number: f64, unit: &Measured) -> [String; 2] {
        let (quantity, unit) = match unit {
            Measured::Spelled(unit) => (unit.quantity(), self.unit(unit)),
            Measured::Existing(unit) => ("numeric", *unit),
        };
        let name = Some(format!("{quantity}_measure")).filter(|it| self.protocol.has_type(it));
        let name = name.map_or("NUMERIC_MEASURE".into(), |name| name.to_uppercase());
        [format!("{name}({})", real(number)), unit.to_string()]
    }
}

/// A complex instance of these partial entities.
pub fn complex(mut parts: Vec<String>) -> String {
    parts.sort();
    format!("({})", parts.concat())
}

/// `#90`, or `#90/#93` for one value of a property.
pub fn numbers_in(name: &str) -> Option<Vec<u64>> {
    name.split('/').map(|it| it.trim().strip_prefix('#')?.parse().ok()).collect()
}

pub fn require_name(name: &str) -> Result<(), Message> {
    // The reader passes over placeholders, so such a property could not be found again.
    if meaningful(name).is_none() || numbers_in(name).is_some() {
        return Err(message!("no-property-name", name = name));
    }
    limits::require_writable(name)
}
