//! Holds the properties of a file to a team's catalogue.

use foldhash::HashSet;
use steplens_base::{Language, Message, message};
use steplens_model::{
    Model,
    entities::{
        product::Definition,
        property::{Property, ShapeAspect},
    },
    facts::PartFact,
    population::{Instance, Row},
    typed::{PropertyValue, ValueType},
    wording::{Entry, Words},
};
use steplens_p21::Severity;

use super::{
    catalogue::Catalogue,
    property_type::{PropertyType, Required},
    scope::{Scope, is_exempt},
};
use crate::{breach::Breach, description::Description, source::Source};

#[derive(Clone, Copy)]
enum Fault {
    Missing,
    Type,
    Value,
    Unlisted,
}

/// The id of the rule for each [`Fault`], and the key of its message.
pub const RULES: [(&str, &str); 4] = [
    ("catalogue.missing", "catalogue-missing"),
    ("catalogue.type", "catalogue-type"),
    ("catalogue.value", "catalogue-value"),
    ("catalogue.unlisted", "catalogue-unlisted"),
];

/// Each rule of the catalogue, with its breaches.
pub fn run(model: &Model, catalogue: &Catalogue) -> Vec<(Description, Vec<Breach>)> {
    let words = Words::new(model, Language::English);
    let (breaches, reported) = Default::default();
    let mut check = Conformity { words, catalogue, breaches, reported };
    for part in model.all::<Definition>().filter(|&it| Scope::All.covers(model, it, &[])) {
        check.part(part);
    }
    for usage in model.structure().all_usages() {
        let given = check.properties(*usage, catalogue.is_closed);
        check.require(*usage, &given, |it| {
            it.required == Some(Required::Usages)
                && !usage.component().is_some_and(|part| is_exempt(part, &it.except))
        });
    }
    // Most properties of aspects serve the annotations, and are in no team's catalogue.
    model.all::<ShapeAspect>().for_each(|aspect| drop(check.properties(*aspect, false)));

    let describe = |(id, key): (&str, _)| {
        let message = crate::CATALOG.message(key);
        Description::new(id.to_owned(), Some(Source::Team), Severity::Error, message)
    };
    RULES.into_iter().map(describe).zip(check.breaches).collect()
}

struct Conformity<'a> {
    words: Words<'a>,
    catalogue: &'a Catalogue,
    breaches: [Vec<Breach>; RULES.len()],
    /// Definitions may share a product and its properties, which must not be reported for each.
    reported: HashSet<(Row, &'a str)>,
}

impl<'a> Conformity<'a> {
    fn part(&mut self, part: Definition<'a>) {
        let mut given = self.properties(*part, self.catalogue.is_closed);
        // A material may also come from a designation or from stock, and a volume from the solids.
        for wanted in self.catalogue.types() {
            if let Some(meaning) = wanted.meaning.filter(|_| !given.contains(&*wanted.name))
                && let Some(fact) = PartFact::of_meaning(meaning).of(self.words, part)
                && let Some(value) = fact.quantity.map(PropertyValue::from)
                && self.judge(*part, wanted, &value)
            {
                given.insert(&wanted.name);
            }
        }
        let model = self.words.model;
        self.require(part.product().map_or(*part, |product| *product), &given, |it| {
            let scope = it.required.and_then(Required::scope);
            scope.is_some_and(|scope| scope.covers(model, part, &it.except))
        });
    }

    /// Judges the values of `owner`, and gives the names of the types that it has a value of.
    fn properties(&mut self, owner: Instance<'a>, is_closed: bool) -> HashSet<&'a str> {
        let (words, mut given) = (self.words, HashSet::default());
        let properties = Property::shown_under(owner).into_iter();
        let entries =
            properties.filter(|it| !it.is_for_validation()).flat_map(|it| words.entries(it));
        for entry in entries {
            match self.catalogue.of_entry(words, &entry) {
                Some(wanted) => given.extend(self.entry(&entry, wanted).then_some(&*wanted.name)),
                None if is_closed && entry.value.is_none_or(|(item, _)| !item.is_geometric()) => {
                    let record = entry.value.map_or(*entry.property, |(item, _)| *item);
                    let cause = self.catalogue.unlisted(&entry.heading);
                    self.report(Fault::Unlisted, record, "", cause);
                }
                None => {}
            }
        }
        given
    }

    /// Judges one value, and returns whether there is one.
    fn entry(&mut self, entry: &Entry<'a>, wanted: &'a PropertyType) -> bool {
        let Some((item, representation)) = entry.value else { return false };
        match PropertyValue::of(self.words.model, item, representation.context()) {
            // A range may be written as two items side by side.
            Some(PropertyValue::Measure(limit, unit))
                if item.is_limit() && wanted.value_type == ValueType::Range =>
            {
                self.judge(*item, wanted, &PropertyValue::Range([limit; 2], unit))
            }
            Some(value) => self.judge(*item, wanted, &value),
            None if item.is_date() && wanted.value_type == ValueType::Date => true,
            None => {
                let (name, kind) = (&*wanted.name, wanted.value_type.label());
                let cause = message!("no-plain-value", subject = name, wanted = kind);
                self.report(Fault::Type, *item, name, cause);
                true
            }
        }
    }

    /// Returns whether it is a value at all. Writers put a zero where they have no mass.
    fn judge(&mut self, record: Instance, wanted: &'a PropertyType, value: &PropertyValue) -> bool {
        if value.is_blank() || wanted.meaning.is_some() && value.numbers() == [0.0] {
            return false;
        }
        if let Some(cause) = wanted.wrong_type(value) {
            self.report(Fault::Type, record, &wanted.name, cause);
        } else if let Some(cause) = wanted.wrong_value(value) {
            self.report(Fault::Value, record, &wanted.name, cause);
        }
        true
    }

    fn require(
        &mut self,
        record: Instance,
        given: &HashSet<&str>,
        is_required: impl Fn(&PropertyType) -> bool,
    ) {
        for wanted in self.catalogue.types() {
            if wanted.required.is_some() && !given.contains(&*wanted.name) && is_required(wanted) {
                let cause = message!("required-property", name = &*wanted.name);
                self.report(Fault::Missing, record, &wanted.name, cause);
            }
        }
    }

    fn report(&mut self, fault: Fault, record: Instance, name: &'a str, cause: Message) {
        if self.reported.insert((record.row(), name)) {
            self.breaches[fault as usize].push(Breach::of(record).with("cause", cause));
        }
    }
}
