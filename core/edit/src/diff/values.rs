//! What a file says of one thing, in a form that holds no instance number and no unit.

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

/// These follow from the application protocol or from the geometry.
const UNTOLD_TOPICS: [&str; 4] = ["context", "protocol", "identified-item", "related"];

pub struct Fact<'a> {
    pub topic: Topic,
    pub owner: Instance<'a>,
    /// Which thing within the part, the usage or the file it is about, such as an aspect.
    place: String,
    pub name: String,
    pub side: Side,
    /// What must be equal, and what must be nearly so.
    gist: String,
    numbers: Vec<f64>,
}

impl Fact<'_> {
    pub fn digest(&self) -> u64 {
        digest((self.slot(), self.value()))
    }

    fn slot(&self) -> u64 {
        digest((self.topic, &self.place, &self.name))
    }

    fn value(&self) -> u64 {
        digest((&self.gist, Vec::from_iter(self.numbers.iter().map(|it| it.to_bits()))))
    }

    fn size(&self) -> f64 {
        self.numbers.iter().fold(0.0, |most, it| it.abs().max(most))
    }

    fn is_like(&self, other: &Self) -> bool {
        let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= PRECISION * self.size();
        (&self.gist, self.numbers.len()) == (&other.gist, other.numbers.len())
            && self.numbers.iter().zip(&other.numbers).all(is_near)
    }
}

pub type Difference<'f, 'a> = (ChangeKind, Option<&'f Fact<'a>>, Option<&'f Fact<'a>>);

pub fn compare<'f, 'a>(facts: [&'f [Fact<'a>]; 2]) -> Vec<Difference<'f, 'a>> {
    let (mut differences, mut lone) = (Vec::new(), Pairing::new([], []));
    for mut group in Pairing::grouped(facts, [&Fact::slot; 2]) {
        group.by(&|fact| Some(fact.value()));
        let reach = group.old.iter().fold(0.0, |most, it| it.size().max(most)) * PRECISION;
        group.near(&Fact::size, reach, &Fact::is_like);
        group.pairs.clear();
        group.in_order(|fact| fact.side.text.clone());
        differences
            .extend(group.pairs.iter().map(|it| (ChangeKind::Changed, Some(it.0), Some(it.1))));
        lone.old.append(&mut group.old);
        lone.new.append(&mut group.new);
    }
    let has_value = |fact: &Fact| fact.topic == Topic::Property && !fact.side.text.is_empty();
    lone.by(&|fact| has_value(fact).then(|| digest((&fact.place, fact.value()))));
    differences.extend(lone.pairs.iter().map(|it| (ChangeKind::Renamed, Some(it.0), Some(it.1))));
    differences.extend(lone.old.iter().map(|&old| (ChangeKind::Removed, Some(old), None)));
    differences.extend(lone.new.iter().map(|&new| (ChangeKind::Added, None, Some(new))));
    differences
}

/// Gathers facts, and remembers whose it has, so that the rest can go to the file as a whole.
pub struct Gatherer<'a> {
    words: Words<'a>,
    /// For gists.
    in_si: Words<'a>,
    told: HashSet<Instance<'a>>,
    facts: Vec<Fact<'a>>,
    /// The owner and the place of the next facts.
    about: Option<(Instance<'a>, String)>,
}

impl<'a> Gatherer<'a> {
    pub fn new(words: Words<'a>) -> Self {
        let in_si = Words { language: Language::English, is_in_si: true, ..words };
        Self { words, in_si, told: HashSet::default(), facts: Vec::new(), about: None }
    }

    pub fn of_part(
        &mut self,
        part: Definition<'a>,
        shapes: &[Representation<'a>],
    ) -> Vec<Fact<'a>> {
        self.about = Some((*part, String::new()));
        let words = self.words;
        for fact in FACTS.iter().filter(|fact| fact.is_compared) {
            let Some(value) = fact.of(words, part) else { continue };
            let (side, gist) =
                (Side::at(value.record, value.text(words)), fact.text(self.in_si, &value));
            self.add(topic_of(fact), fact.label().text(words), side, gist, vec![]);
        }
        self.units(shapes);
        self.of_object(*part, part.identities().collect())
    }

    pub fn of_usage(&mut self, usage: Instance<'a>) -> Vec<Fact<'a>> {
        self.about = Some((usage, String::new()));
        if let Some(text) =
            meaningful(usage.text(attribute!(assembly_component_usage.reference_designator)))
        {
            let name = say!(self.words, "designator");
            self.add(Topic::Management, name, Side::at(usage, text.clone()), text, vec![]);
        }
        self.of_object(usage, vec![usage])
    }

    fn of_object(&mut self, owner: Instance<'a>, identities: Vec<Instance<'a>>) -> Vec<Fact<'a>> {
        let statements = identities.iter().flat_map(|&it| self.words.model.statements(it));
        Vec::from_iter(Statement::distinct(statements))
            .into_iter()
            .for_each(|it| self.statement(it));
        self.told.extend(identities);
        Property::shown_under(owner).into_iter().for_each(|it| self.property(it));
        let mut annotations = HashSet::default();
        for shape in Property::shapes_of(owner) {
            let holders = shape.aspects().map(|it| *it).chain([*shape]);
            annotations.extend(holders.flat_map(|it| Annotation::all_on(it).chain(it.cast())));
        }
        let nested = Vec::from_iter(annotations.iter().flat_map(|&it| Annotation::all_on(*it)));
        annotations.extend(nested);
        annotations.into_iter().for_each(|it| self.annotation(it));
        for aspect in Property::shapes_of(owner).flat_map(Property::aspects) {
            self.about = Some((*aspect, self.in_si.name(*aspect)));
            Property::plain_of(*aspect).for_each(|it| self.property(it));
        }
        std::mem::take(&mut self.facts)
    }

    /// All that belongs to no part and no usage.
    pub fn of_the_rest(mut self) -> Vec<Fact<'a>> {
        let (model, told) = (self.words.model, std::mem::take(&mut self.told));
        for property in model.all::<Property>().filter(|it| !it.is_shape() && !told.contains(it)) {
            self.turn_to(property.owner().unwrap_or(*property));
            self.property(property);
        }
        for annotation in model.all::<Annotation>().filter(|it| !told.contains(it)) {
            self.turn_to(*annotation);
            self.annotation(annotation);
        }
        let is_rest = |it: &Statement| {
            !(it.topic.is_routine || it.topic.is_relationship() || told.contains(&it.object))
        };
        for statement in model.all_statements().filter(is_rest) {
            self.turn_to(statement.object);
            self.statement(statement);
        }
        for product in model.all_of(entity!(product)).filter(|it| !told.contains(it)) {
            self.turn_to(product);
            let id = product.text(attribute!(product.id)).into_owned();
            self.add(Topic::Part, String::new(), Side::at(product, id.clone()), id, vec![]);
        }
        self.facts
    }

    /// A thing that a part's name stands for would move when the part is renamed, so it goes by its own.
    fn turn_to(&mut self, owner: Instance<'a>) {
        let name = self.in_si.own_name(owner).unwrap_or_default();
        self.about = Some((owner, name));
    }

    fn add(&mut self, topic: Topic, name: String, side: Side, gist: String, numbers: Vec<f64>) {
        let Some((owner, place)) = self.about.clone() else { return };
        self.facts.push(Fact { topic, owner, place, name, side, gist, numbers });
    }

    fn property(&mut self, property: Property<'a>) {
        self.told.insert(*property);
        for entry in self.words.entries(property) {
            let value = entry.value.map(|(item, holder)| self.value(item, holder.context()));
            let ((gist, numbers), side) =
                (value.unwrap_or_default(), Side::of_entry(self.words, &entry));
            let Entry { heading, .. } = entry;
            self.add(Topic::Property, heading, side, gist, numbers);
        }
    }

    fn value(&self, item: Item<'a>, context: Option<Context<'a>>) -> (String, Vec<f64>) {
        let (words, model) = (self.in_si, self.words.model);
        if let Some(quantity) = item.quantity(model, context) {
            let mut gist = Vec::from_iter(item.qualifiers().filter_map(|it| words.qualifier(it)));
            gist.sort();
            gist.push(match (&quantity.datum, quantity.si().and(quantity.unit.as_ref())) {
                (Datum::Number(_), Some(unit)) => unit.kind(),
                (Datum::Number(_), None) => quantity.symbol().unwrap_or_default(),
                (datum, _) => format!("{datum:?}"),
            });
            return (gist.join(" "), Vec::from_iter(quantity.si().or(quantity.number())));
        }
        let metres = context.and_then(|it| it.length_unit(model)?.1.scale).unwrap_or(1.0);
        if let Some(point) = point(*item) {
            return ("point".to_owned(), (point * metres).to_array().into());
        }
        let mut gist =
            Vec::from_iter(item.elements().chain([item]).map(|it| words.item(it, context)));
        gist.sort();
        (gist.join("; "), Vec::new())
    }

    fn statement(&mut self, statement: Statement<'a>) {
        if !UNTOLD_TOPICS.contains(&statement.topic.name) {
            let (told, gist) =
                (self.words.statement(statement), self.in_si.statement(statement).text);
            self.add(
                Topic::Management,
                told.label,
                Side::at(statement.tie, told.text),
                gist,
                vec![],
            );
        }
    }

    fn annotation(&mut self, annotation: Annotation<'a>) {
        self.told.insert(*annotation);
        let ((name, text), (_, gist)) =
            (self.words.annotation(annotation), self.in_si.annotation(annotation));
        self.add(Topic::Annotation, name, Side::at(*annotation, text), gist, vec![]);
    }

    /// Each once, however many contexts have it.
    fn units(&mut self, shapes: &[Representation<'a>]) {
        let (words, first) = (self.words, self.facts.len());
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
                let si = uncertainty.measure().quantity(words.model).and_then(|it| it.span_in_si());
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
        self.facts.extract_if(first.., |fact| !seen.insert(fact.digest())).for_each(drop);
    }
}
