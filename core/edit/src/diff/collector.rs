//! Collects all that a file says, as values to compare.

use foldhash::{HashMap, HashSet};
use steplens_base::{Language, Localize, say};
use steplens_model::{
    dictionary::{Attribute, attribute, entity},
    entities::{
        annotation::Annotation,
        content::Record,
        item::Item,
        item_counts::ItemCounts,
        link::Link,
        product::Definition,
        property::{Property, ShapeAspect},
        representation::{Representation, representations_of},
        statement::{Statement, is_primary_object},
    },
    facts::{self, FACTS},
    population::{Instance, View},
    wording::{AnnotationText, Words, items, joined, meaningful},
};

use super::{
    appearance::{Appearance, Mark, Marked, appearance},
    fact::{Fact, FactReader},
    values::ComparedValue,
};
use crate::changes::{Side, Topic, topic_name, topic_of};

/// Topics that are not compared, as they follow from the application protocol or from the geometry.
const IGNORED_TOPICS: [&str; 4] = ["context", "protocol", "identified-item", "related"];

/// Collects values, and remembers whose it has visited, so that the rest can go to the file as a whole.
pub struct Collector<'a> {
    words: Words<'a>,
    facts: FactReader<'a>,
    appearance: Appearance<'a>,
    visited: HashSet<Instance<'a>>,
    /// The representations that annotations have taken their values from.
    annotated: HashSet<Representation<'a>>,
    values: Vec<ComparedValue<'a>>,
}

/// What the next values are about.
#[derive(Clone, Default)]
struct Subject<'a> {
    /// `None` for the file as a whole.
    owner: Option<Instance<'a>>,
    place: String,
    anchors: Vec<Instance<'a>>,
}

impl<'a> Subject<'a> {
    /// A part or a usage as a whole.
    fn whole(owner: Instance<'a>) -> Self {
        Self { owner: Some(owner), ..Self::default() }
    }

    fn value(
        &self,
        topic: Topic,
        name: String,
        side: Side,
        fact: Fact,
        record: Instance<'a>,
    ) -> ComparedValue<'a> {
        let Self { owner, place, anchors } = self.clone();
        ComparedValue {
            topic,
            owner,
            place,
            name,
            side,
            fact,
            anchors,
            sources: vec![record],
            is_incidental: false,
        }
    }
}

impl<'a> Collector<'a> {
    pub fn new(words: Words<'a>) -> Self {
        let facts = FactReader(Words { language: Language::English, ..words });
        let (visited, annotated, values) = Default::default();
        Self { words, facts, appearance: appearance(words.model), visited, annotated, values }
    }

    pub fn of_part(
        &mut self,
        part: Definition<'a>,
        shapes: &[Representation<'a>],
    ) -> Vec<ComparedValue<'a>> {
        let (words, subject) = (self.words, Subject::whole(*part));
        for fact in FACTS.iter().filter(|fact| fact.is_compared) {
            let Some(value) = fact.of(words, part) else { continue };
            let (side, text) =
                (Side::at(value.record, value.text(words)), fact.text(self.facts.0, &value));
            let compared = subject.value(
                topic_of(fact),
                fact.label().text(words),
                side,
                Fact::of_text(text),
                value.record,
            );
            let sources = &mut self.values.push_mut(compared).sources;
            sources.extend(part.context().filter(|_| **fact == facts::LIFE_CYCLE_STAGE));
        }
        let records = [
            (
                part.version().map(|it| *it),
                attribute!(product_definition_formation.description),
                facts::VERSION.label(),
            ),
            (Some(*part), attribute!(product_definition.description), facts::DEFINITION.label()),
        ];
        for (record, description, label) in records {
            record
                .into_iter()
                .for_each(|it| self.description(&subject, &label.text(words), it, description));
        }
        self.units(&subject, shapes);
        self.marks(&subject, Some(part));
        self.of_object(*part, part.identities().collect(), shapes)
    }

    pub fn of_usage(&mut self, usage: Instance<'a>) -> Vec<ComparedValue<'a>> {
        let (words, subject) = (self.words, Subject::whole(usage));
        if let Some(text) =
            meaningful(usage.text(attribute!(assembly_component_usage.reference_designator)))
        {
            let (name, side) = (say!(words, "designator"), Side::at(usage, text.clone()));
            self.values.push(subject.value(
                Topic::Management,
                name,
                side,
                Fact::of_text(text),
                usage,
            ));
        }
        self.description(
            &subject,
            &say!(words, "changed-usage"),
            usage,
            attribute!(product_definition_relationship.description),
        );
        for link in Link::all_of(usage).filter(|link| link.sub_element().is_some()) {
            let Some(matrix) = link.placement(words.model).transformation else { continue };
            let path = link.specified_path(words.model).into_iter().map(|it| words.usage(it));
            let (side, mut fact) = (Side::at(*link, words.motion(matrix)), Fact::default());
            fact.motion(matrix);
            self.values.push(subject.value(
                Topic::Placement,
                joined(path, " / "),
                side,
                fact,
                *link,
            ));
        }
        let shapes = Vec::from_iter(Property::shapes_of(usage).flat_map(Property::representations));
        self.of_object(usage, vec![usage], &shapes)
    }

    fn of_object(
        &mut self,
        owner: Instance<'a>,
        identities: Vec<Instance<'a>>,
        shapes: &[Representation<'a>],
    ) -> Vec<ComparedValue<'a>> {
        let (model, subject) = (self.words.model, &Subject::whole(owner));
        let statements = identities.iter().flat_map(|&it| model.statements(it));
        Statement::distinct(statements).for_each(|it| self.statement(subject, it));
        self.visited.extend(identities);
        Property::shapes_of(owner)
            .flat_map(Annotation::of_shape)
            .for_each(|it| self.annotation(subject, it));
        Property::shown_under(owner).into_iter().for_each(|it| self.property(subject, it));
        shapes.iter().for_each(|&shape| self.representation(subject, shape));
        Property::shapes_of(owner).flat_map(Property::aspects).for_each(|it| self.aspect(it));
        std::mem::take(&mut self.values)
    }

    fn aspect(&mut self, aspect: ShapeAspect<'a>) {
        let subject = Subject {
            owner: Some(*aspect),
            place: self.facts.0.name(*aspect),
            anchors: aspect.items().collect(),
        };
        // A datum target's description is its form.
        if !aspect.is_a(entity!(datum_target)) {
            self.description(
                &subject,
                &self.words.entity(*aspect),
                *aspect,
                attribute!(shape_aspect.description),
            );
        }
        Property::non_shape_of(*aspect).for_each(|it| self.property(&subject, it));
        representations_of(*aspect).for_each(|it| self.representation(&subject, it));
    }

    /// The values that belong to no part and no usage.
    pub fn of_the_rest(mut self) -> Vec<ComparedValue<'a>> {
        let (model, visited) = (self.words.model, self.visited.clone());
        for annotation in model.all::<Annotation>().filter(|it| !visited.contains(it)) {
            self.annotation(&self.named(*annotation), annotation);
        }
        for property in model.all::<Property>().filter(|it| !it.is_shape() && !visited.contains(it))
        {
            self.property(&self.named(property.owner().unwrap_or(*property)), property);
        }
        for holder in model.value_holders() {
            if !self.visited.contains(&holder) {
                let owners = Vec::from_iter(holder.owners());
                let owners = if owners.is_empty() { vec![*holder] } else { owners };
                owners
                    .into_iter()
                    .for_each(|owner| self.representation(&self.named(owner), holder));
            }
        }
        let is_rest = |it: &Statement| {
            !(it.topic.is_routine || it.topic.is_relationship() || visited.contains(&it.object))
        };
        for statement in model.all_statements().filter(is_rest) {
            self.statement(&self.named(statement.object), statement);
        }
        for product in model.all_of(entity!(product)).filter(|it| !visited.contains(it)) {
            let id = product.text(attribute!(product.id)).into_owned();
            let (side, fact) = (Side::at(product, id.clone()), Fact::of_text(id));
            self.values.push(self.named(product).value(
                Topic::Part,
                String::new(),
                side,
                fact,
                product,
            ));
        }
        self.marks(&Subject::default(), None);
        self.values
    }

    /// An owner outside the tree. Its own name is the place of its values, which survives the renaming of a part.
    fn named(&self, owner: Instance<'a>) -> Subject<'a> {
        Subject { place: self.facts.0.own_name(owner).unwrap_or_default(), ..Subject::whole(owner) }
    }

    /// Adds the description of the thing called `of`.
    fn description(
        &mut self,
        subject: &Subject<'a>,
        of: &str,
        record: Instance<'a>,
        attribute: Attribute,
    ) {
        let name = say!(self.words, "changed-description", name = of);
        self.remark(subject, name, record, meaningful(record.text(attribute)).unwrap_or_default());
    }

    fn remark(&mut self, subject: &Subject<'a>, name: String, record: Instance<'a>, text: String) {
        let value = subject.value(
            Topic::Description,
            name,
            Side::at(record, text.clone()),
            Fact::of_text(text),
            record,
        );
        self.values.push(ComparedValue { is_incidental: true, ..value });
    }

    fn property(&mut self, subject: &Subject<'a>, property: Property<'a>) {
        let (words, label) = (self.words, self.words.property_name(property).0);
        self.visited.extend(property.representations().map(|it| *it).chain([*property]));
        self.description(subject, &label, *property, attribute!(property_definition.description));
        if let Some((item, _)) = items(property).next() {
            let name = say!(words, "changed-item-name", name = label);
            self.remark(subject, name, *item, words.lone_item_name(property).unwrap_or_default());
        }
        for entry in words.entries(property) {
            if entry.value.is_some_and(|(_, holder)| self.annotated.contains(&holder)) {
                continue;
            }
            let fact = entry.value.map(|(item, holder)| self.facts.item(item, holder.context()));
            let side = Side::of_entry(words, &entry);
            let value = subject.value(
                Topic::Property,
                entry.heading,
                side,
                fact.unwrap_or_default(),
                *property,
            );
            let sources = &mut self.values.push_mut(value).sources;
            sources.extend(entry.value.into_iter().flat_map(|(item, holder)| [*item, *holder]));
        }
    }

    /// Adds the values of a representation that is no property's, or is a shape.
    fn representation(&mut self, subject: &Subject<'a>, holder: Representation<'a>) {
        self.visited.insert(*holder);
        let (words, context) = (self.words, holder.context());
        for item in
            holder.items().filter(|item| !item.is_geometric() && !self.annotated.contains(&holder))
        {
            let name = meaningful(item.name()).or_else(|| meaningful(holder.name()));
            let name = name.unwrap_or_else(|| say!(words, "changed-value"));
            let side = Side::of_item(words, item, context);
            self.values.push(subject.value(
                Topic::Property,
                name,
                side,
                self.facts.item(item, context),
                *item,
            ));
        }
    }

    fn statement(&mut self, subject: &Subject<'a>, statement: Statement<'a>) {
        if !IGNORED_TOPICS.contains(&statement.topic.name) {
            let worded = self.words.statement(statement);
            let (side, fact) =
                (Side::at(statement.record, worded.text), self.statement_fact(statement));
            let value =
                subject.value(Topic::Management, worded.label, side, fact, statement.record);
            let details = worded.sources.into_iter().filter(|&it| !is_primary_object(it));
            self.values.push_mut(value).sources.extend(details);
        }
    }

    fn statement_fact(&self, statement: Statement<'a>) -> Fact {
        let (model, record) = (self.words.model, statement.record);
        let is_own = |attribute: &Attribute| match (
            statement.object_attribute(),
            statement.subject_attribute(),
        ) {
            // When the record is itself the object, its other attributes are no part of the statement.
            (None, Some(subject)) => *attribute == subject,
            (object, _) => {
                Some(*attribute) != object && Some(*attribute) != statement.role_attribute()
            }
        };
        let skipped = Vec::from_iter(
            record.layout().slots().iter().map(|slot| slot.attribute).filter(|it| !is_own(it)),
        );
        let mut fact = self.facts.attributes(&Record::without(model, record, &skipped));
        // An approval's people and dates refer to it.
        let of_approval = [
            attribute!(approval_person_organization.authorized_approval),
            attribute!(approval_date_time.dated_approval),
        ];
        let details = statement.subject().into_iter().flat_map(|subject| {
            of_approval.into_iter().flat_map(move |to_approval| {
                subject
                    .used_in(to_approval)
                    .map(move |it| Record::without(model, it, &[to_approval]))
            })
        });
        fact.members(details.map(|it| self.facts.record(&it)), false);
        let motions = Link::all_of(record).filter_map(|link| link.placement(model).transformation);
        motions
            .filter(|_| statement.topic.is_relationship())
            .for_each(|matrix| fact.motion(matrix));
        fact
    }

    fn annotation(&mut self, subject: &Subject<'a>, annotation: Annotation<'a>) {
        let words = self.words;
        let holders = Vec::from_iter(
            annotation.dimension_representations().chain(annotation.parameter_representations()),
        );
        self.visited.extend(holders.iter().map(|it| **it).chain([*annotation]));
        self.annotated.extend(&holders);

        let (characteristic, extent) =
            (annotation.characteristic(words.model), annotation.extent());
        let AnnotationText { label: name, text, notes } = words.callout(&characteristic, &extent);
        let side = Side::at(*annotation, joined([text].into_iter().chain(notes), "; "));
        let fact = self.facts.annotation(&characteristic, &extent);
        let subject = Subject { anchors: extent.items, ..subject.clone() };
        if annotation.is_a(entity!(geometric_tolerance)) {
            self.description(
                &subject,
                &name,
                *annotation,
                attribute!(geometric_tolerance.description),
            );
        }
        let sources = &mut self
            .values
            .push_mut(subject.value(Topic::Annotation, name, side, fact, *annotation))
            .sources;
        sources.extend(
            holders
                .into_iter()
                .flat_map(Representation::items)
                .filter(|it| !it.is_geometric() || it.is_a(entity!(placement)))
                .map(|it| *it),
        );
        sources.extend(annotation.details());
    }

    /// Adds each colour and each layer of a part once, with all the items that have it.
    fn marks(&mut self, subject: &Subject<'a>, part: Option<Definition<'a>>) {
        let words = self.words;
        for (mark, Marked { items, sources }) in self.appearance.remove(&part).unwrap_or_default() {
            let (topic, place, texts) = match mark {
                Mark::Paint(colour, transparency, usages) => {
                    let colour =
                        colour.map(|[red, green, blue]| format!("#{red:02X}{green:02X}{blue:02X}"));
                    let percent =
                        (transparency > 0).then(|| (f64::from(transparency) / 2.55).round());
                    let names =
                        usages.into_iter().map(|row| self.facts.0.name(words.model.at(row)));
                    (
                        Topic::Colour,
                        joined(names, " / "),
                        [
                            colour,
                            percent.map(|it| say!(words, "changed-transparent", percent = it)),
                            None,
                        ],
                    )
                }
                Mark::Layer(name, description, is_hidden) => (
                    Topic::Layer,
                    String::new(),
                    [
                        Some(format!("“{name}”")),
                        meaningful(description),
                        is_hidden.then(|| say!(words, "changed-hidden")),
                    ],
                ),
            };
            let text = joined(texts.into_iter().flatten(), ", ");
            let counts = words.item_counts(ItemCounts::of(items.iter().copied().map(Item::wrap)));
            let side = Side::at(sources[0], joined([text.clone(), counts, place.clone()], " · "));
            let value = subject.value(
                topic,
                topic_name(topic, words.language),
                side,
                Fact::of_text(text),
                sources[0],
            );
            self.values.push(ComparedValue { place, anchors: items, sources, ..value });
        }
    }

    /// Adds each unit and uncertainty once, however many contexts have it.
    fn units(&mut self, subject: &Subject<'a>, shapes: &[Representation<'a>]) {
        let (words, mut all) = (self.words, Vec::new());
        for context in shapes.iter().filter_map(|shape| shape.context()) {
            for (record, unit) in context.units(words.model) {
                let name = match unit.radians() {
                    Some(_) => say!(words, "changed-angle-unit"),
                    None if unit.is_length() => say!(words, "changed-length-unit"),
                    None => continue,
                };
                all.push((name, record, unit.symbol(words.language).to_owned(), unit.scale));
            }
            for uncertainty in context.uncertainties() {
                let si = uncertainty
                    .measure()
                    .quantity(words.model)
                    .and_then(|it| it.difference_in_si());
                all.push((
                    say!(words, "uncertainty"),
                    *uncertainty,
                    words.uncertainty(uncertainty),
                    si,
                ));
            }
        }
        let mut places = HashMap::default();
        for (name, record, text, si) in all {
            let value = subject.value(
                Topic::Unit,
                name,
                Side { si, ..Side::at(record, text) },
                Fact::of_number(si),
                record,
            );
            match *places.entry(value.digest()).or_insert(self.values.len()) {
                earlier if earlier < self.values.len() => self.values[earlier].sources.push(record),
                _ => self.values.push(value),
            }
        }
    }
}

/// A measure, an item or a colour as a value of the file itself. These catch a changed number that no other
/// value has taken in.
pub fn loose_value<'a>(words: Words<'a>, record: Instance<'a>) -> Option<ComparedValue<'a>> {
    let (side, fact) = if record.is_a(entity!(colour_rgb)) {
        let channels =
            [attribute!(colour_rgb.red), attribute!(colour_rgb.green), attribute!(colour_rgb.blue)];
        let (channels, mut fact) =
            (channels.map(|it| record.real(it).unwrap_or_default()), Fact::default());
        // Writers keep colours in single precision, and print that with all its noise.
        channels.into_iter().for_each(|channel| fact.real(channel, 1e3));
        (Side::at(record, words.language.tuple(channels)), fact)
    } else {
        let is_value = record.cast().is_some_and(|it: Item| !it.is_geometric())
            || record.is_a(entity!(measure_with_unit));
        let item =
            is_value.then(|| Item::wrap(record)).filter(|it| it.elements().next().is_none())?;
        let context = item.representations().next().and_then(Representation::context);
        let quantity = item.quantity(words.model, context);
        let mut fact = Fact::default();
        fact.quantity(quantity.as_ref()?);
        (Side { text: words.quantity(&quantity?), ..Side::of_item(words, item, context) }, fact)
    };
    // A measure has no name, and goes by what it is a measure of.
    let name =
        words.own_name(record).or_else(|| record.referrers().map(|user| words.name(user)).min());
    let name = joined([words.entity(record)].into_iter().chain(name), ": ");
    let value = Subject::default().value(Topic::Value, name, side, fact, record);
    Some(ComparedValue { is_incidental: true, ..value })
}
