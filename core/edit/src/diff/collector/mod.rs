//! Collects all that a file says, as values to compare.

mod loose;
mod shapes;
mod statements;

use foldhash::HashSet;
use steplens_base::{Language, say};
use steplens_model::{
    dictionary::{Attribute, attribute, entity},
    entities::{
        annotation::Annotation,
        link::Link,
        product::Definition,
        property::{Property, ShapeAspect},
        representation::{Representation, representations_of},
        statement::Statement,
    },
    facts::{self, FACTS},
    population::Instance,
    wording::{AnnotationText, Words, items, joined, meaningful},
};

use super::{
    appearance::{Appearance, appearance},
    fact::{Fact, FactReader},
    values::ComparedValue,
};
use crate::changes::{Side, Topic, topic_of};
pub use loose::loose_value;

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
        model.value_holders().for_each(|holder| self.of_other_owners(holder));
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

    /// Adds the values of a representation for those of its owners that have not had them.
    fn of_other_owners(&mut self, holder: Representation<'a>) {
        // AP210's parameter_assignment is its own association, which only names its type.
        let has_owners = !holder.is_a(entity!(property_definition_representation));
        let mut owners = Vec::from_iter(holder.owners().filter(|_| has_owners));
        if self.visited.contains(&holder) {
            owners.retain(|it| {
                !it.is_a(entity!(property_definition))
                    && !it.is_a(entity!(shape_aspect))
                    && it.cast::<Annotation>().is_none()
            });
        } else if owners.is_empty() {
            // A removed property may leave its representation behind, which is then no new value.
            let first = self.values.len();
            self.representation(&self.named(*holder), holder);
            self.values[first..].iter_mut().for_each(|value| value.is_incidental = true);
        }
        owners.into_iter().for_each(|owner| self.representation(&self.named(owner), holder));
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
}
