//! The values that are compared: what a file says, in a form that holds no instance number and no unit.

use foldhash::HashSet;
use steplens_base::{Language, digest::digest, say};
use steplens_model::{
    dictionary::{attribute, entity},
    entities::{
        annotation::Annotation,
        item::{Datum, Item},
        product::Definition,
        property::Property,
        representation::{Context, Representation},
        statement::Statement,
        transformation::point,
    },
    facts::FACTS,
    population::Instance,
    wording::{Entry, Words, meaningful},
};

use super::pairing::Pairing;
use crate::changes::{ChangeKind, Side, Topic, topic_of};

/// Numbers are the same within this share of their size. Files give conversion factors to about nine digits.
const PRECISION: f64 = 1e-8;

/// Topics that are not compared, as they follow from the application protocol or from the geometry.
const IGNORED_TOPICS: [&str; 4] = ["context", "protocol", "identified-item", "related"];

/// One thing that a file says of a part, a usage or itself: a name, a property, a unit and so on.
pub struct ComparedValue<'a> {
    pub topic: Topic,
    pub owner: Instance<'a>,
    /// Which thing within the part, the usage or the file it is about, such as an aspect.
    place: String,
    pub name: String,
    pub side: Side,
    /// The text that must be equal in both files.
    key: String,
    /// The numbers, in SI, that must be nearly equal.
    numbers: Vec<f64>,
}

impl ComparedValue<'_> {
    pub fn digest(&self) -> u64 {
        digest((self.identity(), self.value_digest()))
    }

    fn identity(&self) -> u64 {
        digest((self.topic, &self.place, &self.name))
    }

    fn value_digest(&self) -> u64 {
        digest((&self.key, Vec::from_iter(self.numbers.iter().map(|it| it.to_bits()))))
    }

    fn magnitude(&self) -> f64 {
        self.numbers.iter().fold(0.0, |most, it| it.abs().max(most))
    }

    fn is_like(&self, other: &Self) -> bool {
        let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= PRECISION * self.magnitude();
        (&self.key, self.numbers.len()) == (&other.key, other.numbers.len())
            && self.numbers.iter().zip(&other.numbers).all(is_near)
    }
}

pub type Difference<'f, 'a> =
    (ChangeKind, Option<&'f ComparedValue<'a>>, Option<&'f ComparedValue<'a>>);

pub fn compare<'f, 'a>(values: [&'f [ComparedValue<'a>]; 2]) -> Vec<Difference<'f, 'a>> {
    let (mut differences, mut unpaired) = (Vec::new(), Pairing::new([], []));
    for mut group in Pairing::grouped(values, ComparedValue::identity, ComparedValue::identity) {
        group.by(|value| Some(value.value_digest()));
        let tolerance = group.old.iter().fold(0.0, |most, it| it.magnitude().max(most)) * PRECISION;
        group.near(ComparedValue::magnitude, tolerance, ComparedValue::is_like);
        group.pairs.clear();
        group.in_order(|value| value.side.text.clone());
        differences
            .extend(group.pairs.iter().map(|it| (ChangeKind::Changed, Some(it.0), Some(it.1))));
        unpaired.old.append(&mut group.old);
        unpaired.new.append(&mut group.new);
    }
    let has_value =
        |value: &ComparedValue| value.topic == Topic::Property && !value.side.text.is_empty();
    unpaired.by(|value| has_value(value).then(|| digest((&value.place, value.value_digest()))));
    differences
        .extend(unpaired.pairs.iter().map(|it| (ChangeKind::Renamed, Some(it.0), Some(it.1))));
    differences.extend(unpaired.old.iter().map(|&old| (ChangeKind::Removed, Some(old), None)));
    differences.extend(unpaired.new.iter().map(|&new| (ChangeKind::Added, None, Some(new))));
    differences
}

/// Collects values, and remembers whose it has visited, so that the rest can go to the file as a whole.
pub struct Collector<'a> {
    words: Words<'a>,
    /// The wording for keys: English, and in SI.
    in_si: Words<'a>,
    visited: HashSet<Instance<'a>>,
    values: Vec<ComparedValue<'a>>,
    /// The owner and the place of the next values.
    current: Option<(Instance<'a>, String)>,
}

impl<'a> Collector<'a> {
    pub fn new(words: Words<'a>) -> Self {
        let in_si = Words { language: Language::English, is_in_si: true, ..words };
        Self { words, in_si, visited: HashSet::default(), values: Vec::new(), current: None }
    }

    pub fn of_part(
        &mut self,
        part: Definition<'a>,
        shapes: &[Representation<'a>],
    ) -> Vec<ComparedValue<'a>> {
        self.current = Some((*part, String::new()));
        let words = self.words;
        for fact in FACTS.iter().filter(|fact| fact.is_compared) {
            let Some(value) = fact.of(words, part) else { continue };
            let (side, key) =
                (Side::at(value.record, value.text(words)), fact.text(self.in_si, &value));
            self.add(topic_of(fact), fact.label().text(words), side, key, vec![]);
        }
        self.units(shapes);
        self.of_object(*part, part.identities().collect())
    }

    pub fn of_usage(&mut self, usage: Instance<'a>) -> Vec<ComparedValue<'a>> {
        self.current = Some((usage, String::new()));
        if let Some(text) =
            meaningful(usage.text(attribute!(assembly_component_usage.reference_designator)))
        {
            let name = say!(self.words, "designator");
            self.add(Topic::Management, name, Side::at(usage, text.clone()), text, vec![]);
        }
        self.of_object(usage, vec![usage])
    }

    fn of_object(
        &mut self,
        owner: Instance<'a>,
        identities: Vec<Instance<'a>>,
    ) -> Vec<ComparedValue<'a>> {
        let statements = identities.iter().flat_map(|&it| self.words.model.statements(it));
        Vec::from_iter(Statement::distinct(statements))
            .into_iter()
            .for_each(|it| self.statement(it));
        self.visited.extend(identities);
        Property::shown_under(owner).into_iter().for_each(|it| self.property(it));
        let mut annotations = Vec::new();
        for shape in Property::shapes_of(owner) {
            let holders = shape.aspects().map(|it| *it).chain([*shape]);
            annotations.extend(holders.flat_map(|it| Annotation::all_on(it).chain(it.cast())));
        }
        let nested = Vec::from_iter(annotations.iter().flat_map(|&it| Annotation::all_on(*it)));
        annotations.extend(nested);
        annotations.sort_unstable_by_key(|it| it.row());
        annotations.dedup();
        annotations.into_iter().for_each(|it| self.annotation(it));
        for aspect in Property::shapes_of(owner).flat_map(Property::aspects) {
            self.current = Some((*aspect, self.in_si.name(*aspect)));
            Property::non_shape_of(*aspect).for_each(|it| self.property(it));
        }
        std::mem::take(&mut self.values)
    }

    /// The values that belong to no part and no usage.
    pub fn of_the_rest(mut self) -> Vec<ComparedValue<'a>> {
        let (model, visited) = (self.words.model, std::mem::take(&mut self.visited));
        for property in model.all::<Property>().filter(|it| !it.is_shape() && !visited.contains(it))
        {
            self.set_owner(property.owner().unwrap_or(*property));
            self.property(property);
        }
        for annotation in model.all::<Annotation>().filter(|it| !visited.contains(it)) {
            self.set_owner(*annotation);
            self.annotation(annotation);
        }
        let is_rest = |it: &Statement| {
            !(it.topic.is_routine || it.topic.is_relationship() || visited.contains(&it.object))
        };
        for statement in model.all_statements().filter(is_rest) {
            self.set_owner(statement.object);
            self.statement(statement);
        }
        for product in model.all_of(entity!(product)).filter(|it| !visited.contains(it)) {
            self.set_owner(product);
            let id = product.text(attribute!(product.id)).into_owned();
            self.add(Topic::Part, String::new(), Side::at(product, id.clone()), id, vec![]);
        }
        self.values
    }

    /// Sets the owner of the next values. Its own name is their place, which survives the renaming of a part.
    fn set_owner(&mut self, owner: Instance<'a>) {
        let name = self.in_si.own_name(owner).unwrap_or_default();
        self.current = Some((owner, name));
    }

    fn add(&mut self, topic: Topic, name: String, side: Side, key: String, numbers: Vec<f64>) {
        let Some((owner, place)) = self.current.clone() else { return };
        self.values.push(ComparedValue { topic, owner, place, name, side, key, numbers });
    }

    fn property(&mut self, property: Property<'a>) {
        self.visited.insert(*property);
        for entry in self.words.entries(property) {
            let value = entry
                .value
                .map(|(item, representation)| self.value(item, representation.context()));
            let ((key, numbers), side) =
                (value.unwrap_or_default(), Side::of_entry(self.words, &entry));
            let Entry { heading, .. } = entry;
            self.add(Topic::Property, heading, side, key, numbers);
        }
    }

    fn value(&self, item: Item<'a>, context: Option<Context<'a>>) -> (String, Vec<f64>) {
        let (words, model) = (self.in_si, self.words.model);
        if let Some(quantity) = item.quantity(model, context) {
            let mut key = Vec::from_iter(item.qualifiers().filter_map(|it| words.qualifier(it)));
            key.sort();
            key.push(match (&quantity.datum, quantity.si().and(quantity.unit.as_ref())) {
                (Datum::Number(_), Some(unit)) => unit.kind(),
                (Datum::Number(_), None) => quantity.symbol().unwrap_or_default(),
                (datum, _) => format!("{datum:?}"),
            });
            return (key.join(" "), Vec::from_iter(quantity.si().or(quantity.number())));
        }
        let metres = context.and_then(|it| it.length_unit(model)?.1.scale).unwrap_or(1.0);
        if let Some(point) = point(*item) {
            return ("point".to_owned(), (point * metres).to_array().into());
        }
        let mut key =
            Vec::from_iter(item.elements().chain([item]).map(|it| words.item(it, context)));
        key.sort();
        (key.join("; "), Vec::new())
    }

    fn statement(&mut self, statement: Statement<'a>) {
        if !IGNORED_TOPICS.contains(&statement.topic.name) {
            let (worded, key) =
                (self.words.statement(statement), self.in_si.statement(statement).text);
            self.add(
                Topic::Management,
                worded.label,
                Side::at(statement.record, worded.text),
                key,
                vec![],
            );
        }
    }

    fn annotation(&mut self, annotation: Annotation<'a>) {
        self.visited.insert(*annotation);
        let ((name, text), (_, key)) =
            (self.words.annotation(annotation), self.in_si.annotation(annotation));
        self.add(Topic::Annotation, name, Side::at(*annotation, text), key, vec![]);
    }

    /// Adds each unit and uncertainty once, however many contexts have it.
    fn units(&mut self, shapes: &[Representation<'a>]) {
        let (words, first) = (self.words, self.values.len());
        for context in shapes.iter().filter_map(|shape| shape.context()) {
            for (record, unit) in context.units(words.model) {
                let name = match unit.radians() {
                    Some(_) => say!(words, "changed-angle-unit"),
                    None if unit.is_length() => say!(words, "changed-length-unit"),
                    None => continue,
                };
                let side =
                    Side { si: unit.scale, ..Side::at(record, unit.symbol(words.language).into()) };
                self.add(Topic::Unit, name, side, String::new(), Vec::from_iter(unit.scale));
            }
            for uncertainty in context.uncertainties() {
                let si = uncertainty
                    .measure()
                    .quantity(words.model)
                    .and_then(|it| it.difference_in_si());
                let side = Side { si, ..Side::at(*uncertainty, words.uncertainty(uncertainty)) };
                self.add(
                    Topic::Unit,
                    say!(words, "uncertainty"),
                    side,
                    String::new(),
                    Vec::from_iter(si),
                );
            }
        }
        let mut seen = HashSet::default();
        self.values.extract_if(first.., |value| !seen.insert(value.digest())).for_each(drop);
    }
}
