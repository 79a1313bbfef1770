//! Everything about the selected thing: what it means, then the record that says so.

pub mod diagram;
mod figures;
mod file;
mod gauge;
mod overview;
mod placement;
mod products;
mod properties;
mod record;
mod relation;
mod statements;

use serde::{Deserialize, Serialize};
use steplens_base::{Error, say};
use steplens_model::{
    Address, Model, Place,
    computed::Computed,
    entities::{
        item::Item, link::MappedItem, representation::RepresentationRelationship, structure::Usage,
    },
    population::Instance,
    wording::meaningful,
};
use steplens_report::require_item;

use super::{Caption, Card, node::Node, review::ImportCheck};
use crate::{display::DisplayOptions, outline::caption::Captions};
use diagram::Diagram;

/// The longest list that a detail shows. The trees have the rest.
const MAX_LISTED_FACTS: usize = 50;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Detail {
    pub caption: Caption,
    pub entity: String,
    pub cards: Vec<Card>,
    pub sections: Vec<Section>,
    /// The record as it stands in the file.
    pub source: Option<Source>,
    /// The selection is a representation item, which can be related to another.
    pub is_item: bool,
    /// The name of the item that others are being related to.
    pub pinned: Option<String>,
    /// The part or the occurrence that the selection is or belongs to.
    pub part: Option<Place>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Source {
    /// The file's name; empty unless several files are open.
    pub file: String,
    pub line: usize,
    pub spans: Vec<Span>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Section {
    pub heading: String,
    pub content: Content,
    /// Whether it is closed until the user opens it.
    pub is_folded: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Content {
    Facts(Vec<Fact>),
    Diagram(Diagram),
    /// Three rows of four numbers.
    Matrix(Vec<String>),
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Fact {
    pub label: String,
    /// More about the label, for a tooltip.
    pub hint: String,
    pub value: Vec<Span>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Span {
    pub text: String,
    pub style: Style,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Style {
    Plain,
    Muted,
    Keyword,
    String,
    Number,
    Link(Address),
    /// A `#number` that the file does not define.
    Dangling,
    /// The name of the attribute that follows. It is not in the file.
    Hint,
}

/// The selected instance.
#[derive(Clone)]
pub struct Subject<'a> {
    pub instance: Instance<'a>,
    /// The row that was selected, which may know more than the instance does.
    node: Option<Node<'a>>,
    /// The usages above that row, from the root down.
    pub path: Vec<Usage<'a>>,
}

impl<'a> Subject<'a> {
    pub fn new(instance: Instance<'a>) -> Self {
        Self { instance, node: None, path: Vec::new() }
    }

    /// A path that the model does not have is dropped, and the instance is still selected.
    pub fn at(model: &'a Model, place: &Place) -> Option<Self> {
        let instance = model.instance(place.address)?;
        Some(Self { instance, node: None, path: place.usages(model).unwrap_or_default() })
    }

    /// The part or the occurrence that it is or belongs to.
    fn part(&self, model: &'a Model) -> Option<Place> {
        let owner = steplens_shape::owner(model, self.instance)?;
        let last =
            self.path.last().filter(|usage| usage.component().is_some_and(|it| *it == owner));
        // The row of a repeated component has the path of its assembly, and means all its usages there.
        Some(Place {
            address: last.map_or(owner.address(), |usage| usage.address()),
            ..self.place()
        })
    }

    pub fn place(&self) -> Place {
        let path = self.path.iter().map(|usage| usage.address()).collect();
        Place { address: self.instance.address(), path }
    }

    /// The subject of a row. `ancestry` starts at the row and goes up.
    pub fn of_row(ancestry: impl Iterator<Item = Node<'a>>) -> Option<Self> {
        let ancestry: Vec<_> = ancestry.collect();
        let node = *ancestry.first()?;
        Some(Self {
            instance: node.subject()?,
            node: Some(node),
            path: ancestry.iter().rev().filter_map(|node| node.usage()).collect(),
        })
    }
}

impl Detail {
    /// The detail of one representation item, for printing.
    pub fn of_item(
        model: &Model,
        computed: &Computed,
        item: Address,
        display: DisplayOptions,
    ) -> Result<Self, Error> {
        Ok(Self::new(
            Captions::new(model, display).with(computed),
            Some(&Subject::new(*require_item(model, item)?)),
            None,
            None,
        ))
    }

    /// The detail of how two representation items are related, for printing.
    pub fn of_relation(
        model: &Model,
        [first, second]: [&Place; 2],
        display: DisplayOptions,
    ) -> Result<Self, Error> {
        let mut builder = DetailBuilder::new(Captions::new(model, display));
        let items = [require_item(model, first.address)?, require_item(model, second.address)?];
        builder.relation(items, [&first.usages(model)?, &second.usages(model)?]);
        Ok(builder.detail)
    }

    pub(super) fn new<'a>(
        words: Captions<'a>,
        subject: Option<&Subject<'a>>,
        pinned: Option<&Subject<'a>>,
        import: Option<&'a ImportCheck>,
    ) -> Self {
        let mut builder = DetailBuilder { import, ..DetailBuilder::new(words) };
        builder.detail = Self {
            is_item: subject.is_some_and(|it| it.instance.cast::<Item>().is_some()),
            pinned: pinned
                .map(|it| format!("{} #{}", words.name(it.instance), it.instance.number())),
            part: subject.and_then(|it| it.part(words.model)),
            ..Self::default()
        };
        if let Some((first, second)) =
            pinned.zip(subject).filter(|(first, second)| first.place() != second.place())
            && let [Some(a), Some(b)] = [first, second].map(|it| it.instance.cast())
        {
            builder.relation([a, b], [&first.path, &second.path]);
        }
        match subject {
            Some(subject) => builder.instance(subject),
            None => builder.file(),
        }
        builder.detail
    }
}

/// Builds a [`Detail`], section by section. Each submodule adds the methods for its entities.
struct DetailBuilder<'a> {
    words: Captions<'a>,
    detail: Detail,
    /// The placeholders and validation counts, which get one folded section.
    placeholders: Vec<Fact>,
    import: Option<&'a ImportCheck>,
}

impl<'a> DetailBuilder<'a> {
    fn new(words: Captions<'a>) -> Self {
        Self { words, detail: Detail::default(), placeholders: Vec::new(), import: None }
    }

    fn instance(&mut self, subject: &Subject<'a>) {
        let (model, instance) = (self.words.model, subject.instance);
        let of_mapping = || {
            let item = instance.cast().filter(|_| model.structure().as_usage(instance).is_none());
            item.map(|item: MappedItem<'a>| {
                item.placement(model, item.usage(), item.parents().next())
            })
        };
        let placement = subject
            .node
            .and_then(|node| node.placement(model))
            .or_else(|| Node::Link(instance.cast()?).placement(model))
            .or_else(of_mapping);

        let placement = placement.or_else(|| {
            Some(instance.cast::<RepresentationRelationship>()?.placement(model, instance, None))
        });

        let mut caption = if let Some(Node::Statement(statement)) = subject.node {
            self.statement(statement)
        } else if let Some(annotation) = instance.cast() {
            self.annotation(annotation)
        } else if let Some(placement) = placement {
            self.placement(&placement)
        } else if let Some(usage) = model.structure().as_usage(instance) {
            self.usage(usage, &subject.path)
        } else if let Some(part) = instance.cast() {
            self.part(part)
        } else if let Some(product) = instance.cast() {
            self.product(product)
        } else if let Some(property) = instance.cast() {
            self.property(property)
        } else if let Some(representation) = instance.cast() {
            self.representation(representation)
        } else if let Some(context) = instance.cast() {
            self.context(context)
        } else if let Some(item) = instance.cast() {
            self.item(item, subject.node)
        } else {
            self.object(instance)
        };
        self.validations(instance);
        self.statements(instance);
        let placeholders = std::mem::take(&mut self.placeholders);
        if !placeholders.is_empty() {
            self.facts(say!(self.words, "placeholders"), placeholders);
            self.detail.sections.last_mut().into_iter().for_each(|it| it.is_folded = true);
        }
        caption.number = Some(instance.number());
        caption.warnings.extend(self.record_warnings(instance));
        self.detail.caption = caption;
        self.detail.entity.clone_from(&instance.layout().name);
        self.record(instance);
    }

    fn section(&mut self, heading: String, content: Content) {
        self.detail.sections.push(Section { heading, content, is_folded: false });
    }

    /// Adds a section of facts, of which the placeholders go to the folded section.
    fn facts_or_placeholders<T>(
        &mut self,
        heading: String,
        subjects: impl Iterator<Item = T>,
        is_placeholder: impl Fn(&T) -> bool,
        fact: impl Fn(T) -> Fact,
    ) {
        let mut shown = Vec::new();
        for subject in subjects {
            if shown.len() > MAX_LISTED_FACTS {
                break;
            }
            let list = if is_placeholder(&subject) { &mut self.placeholders } else { &mut shown };
            list.extend((list.len() <= MAX_LISTED_FACTS).then(|| fact(subject)));
        }
        self.facts(heading, shown);
    }

    /// Adds a section of facts. Facts with no value are left out, and so is an empty section.
    fn facts(&mut self, heading: String, facts: impl IntoIterator<Item = Fact>) {
        let mut facts: Vec<Fact> = facts
            .into_iter()
            .filter(|fact| !fact.value.is_empty())
            .take(MAX_LISTED_FACTS + 1)
            .collect();
        if let Some(overflow) = facts.get_mut(MAX_LISTED_FACTS) {
            *overflow = Fact::new(String::new(), vec![Span::muted(say!(self.words, "and-more"))]);
        }
        if !facts.is_empty() {
            self.section(heading, Content::Facts(facts));
        }
    }
}

impl Fact {
    fn new(label: String, value: Vec<Span>) -> Self {
        Self { label, value, hint: String::new() }
    }

    fn text(label: String, text: impl AsRef<str>) -> Self {
        Self::new(
            label,
            Some(text.as_ref().trim())
                .filter(|text| !text.is_empty())
                .map(Span::plain)
                .into_iter()
                .collect(),
        )
    }

    /// Like [`text`](Self::text), but silent about a writer's placeholders.
    fn name(label: String, text: impl AsRef<str>) -> Self {
        Self::text(label, meaningful(text).unwrap_or_default())
    }

    /// A fact whose value is a text, followed by a link to the instance.
    fn linked(label: String, text: impl AsRef<str>, instance: Instance) -> Self {
        let mut fact = Self::text(label, text);
        fact.value.extend((!fact.value.is_empty()).then(|| Span::plain(" ")));
        fact.value.push(Span::link(instance));
        fact
    }
}

impl Span {
    /// Appends a span. Plain text joins the plain text before it.
    pub(super) fn append(spans: &mut Vec<Self>, text: String, style: Style) {
        match spans.last_mut() {
            Some(last) if last.style == style && style == Style::Plain => last.text += &text,
            _ => spans.extend((!text.is_empty()).then_some(Self { text, style })),
        }
    }

    fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), style: Style::Plain }
    }

    fn muted(text: impl Into<String>) -> Self {
        Self { text: text.into(), style: Style::Muted }
    }

    fn link(target: Instance) -> Self {
        Self { text: format!("#{}", target.number()), style: Style::Link(target.address()) }
    }
}

impl<'a> Captions<'a> {
    /// A fact whose value is another instance, by its name.
    fn link_fact(self, label: String, target: Option<Instance<'a>>) -> Fact {
        target.map(|target| Fact::linked(label, self.name(target), target)).unwrap_or_default()
    }
}
