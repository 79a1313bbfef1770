//! The words of a model, folded once, so that each keystroke is one pass over plain text.

use memchr::memmem::Finder;
use steplens_model::{
    Model,
    computed::Computed,
    dictionary::entity,
    entities::{
        annotation::Annotation, link::Link, product::Definition, property::Property,
        representation::Context,
    },
    facts::SHAPE_FACTS,
    population::{Instance, Row},
    wording::{AnnotationText, joined},
};

use super::{Group, strings};
use crate::{display::DisplayOptions, fold::fold, outline::caption::Captions};

pub struct Index {
    /// The options that the index was built with, since values are indexed as they are shown.
    pub display: DisplayOptions,
    parts: Haystack,
    properties: Haystack,
    texts: Haystack,
}

/// The text to search in, with one line for each instance.
#[derive(Default)]
struct Haystack {
    text: String,
    /// The end of each line in `text`, and its instance's row.
    rows: Vec<(usize, Row)>,
}

impl Index {
    pub fn new(model: &Model, computed: &Computed, display: DisplayOptions) -> Self {
        let words = Captions::new(model, display).with(computed);
        let [mut parts, mut properties, mut texts] = std::array::from_fn(|_| Haystack::default());
        for part in model.all::<Definition>().filter(|part| part.original() == **part) {
            let (name, designation) = words.part(part);
            let described = part.product().into_iter().flat_map(|product| strings(*product));
            let physical = words.physical(part);
            let figures = SHAPE_FACTS.into_iter().map(|fact| fact.figure(&physical));
            let figures = figures.filter_map(|figure| Some(figure.estimate()?.text(*words)));
            parts.add(*part, [name, designation].into_iter().chain(described).chain(figures));
        }
        for property in model.all::<Property>().filter(|property| !property.is_shape()) {
            properties.add(
                *property,
                property_words(words, property).into_iter().chain(strings(*property)),
            );
        }
        for annotation in model.all::<Annotation>() {
            let AnnotationText { label: name, text: value, .. } = words.annotation(annotation);
            properties.add(*annotation, [name, value].into_iter().chain(strings(*annotation)));
        }
        for instance in model.population.records().filter(|&it| !is_indexed_elsewhere(it)) {
            texts.add(instance, strings(instance).chain(shown_value(words, instance)));
        }
        Self { display, parts, properties, texts }
    }

    pub fn find(&self, terms: &[&str]) -> [(Group, Vec<Row>); 3] {
        [
            (Group::Parts, &self.parts),
            (Group::Properties, &self.properties),
            (Group::Texts, &self.texts),
        ]
        .map(|(group, haystack)| (group, haystack.find(terms)))
    }
}

fn property_words<'a>(words: Captions<'a>, property: Property<'a>) -> [String; 3] {
    let (name, note) = words.property_name(property);
    [name, words.property_value(property), note.unwrap_or_default()]
}

/// The numbers that the row of a context or of a link shows.
fn shown_value<'a>(words: Captions<'a>, instance: Instance<'a>) -> Option<String> {
    let context =
        instance.cast().filter(|it: &Context| !it.is_parametric()).map(|it| words.context(it));
    context.or_else(|| words.placement_motion(&instance.cast::<Link>()?.placement(words.model)))
}

fn is_indexed_elsewhere(instance: Instance) -> bool {
    instance.is_a(entity!(product))
        || instance.cast::<Annotation>().is_some()
        || instance.cast().is_some_and(|property: Property| !property.is_shape())
}

impl Haystack {
    fn add(&mut self, instance: Instance, words: impl IntoIterator<Item = String>) {
        let line = fold(&joined(words, " "));
        if !line.is_empty() {
            self.text.extend([line.as_str(), "\n"]);
            self.rows.push((self.text.len(), instance.row()));
        }
    }

    /// The instances whose line has every term. Lines that begin with the first term come first.
    fn find(&self, terms: &[&str]) -> Vec<Row> {
        let Some(longest) = terms.iter().max_by_key(|term| term.len()) else { return Vec::new() };
        let (finder, mut from) = (Finder::new(longest), 0);
        let (mut best, mut rest) = (Vec::new(), Vec::new());
        while let Some(offset) = finder.find(&self.text.as_bytes()[from..]) {
            let index = self.rows.partition_point(|&(end, _)| end <= from + offset);
            let start = index.checked_sub(1).map_or(0, |before| self.rows[before].0);
            let (end, row) = self.rows[index];
            let line = &self.text[start..end];
            if terms.iter().all(|term| line.contains(term)) {
                if line.starts_with(terms[0]) { &mut best } else { &mut rest }.push(row);
            }
            from = end;
        }
        best.extend(rest);
        best
    }
}
