//! Search as you type: over numbers, parts, properties, entity types and every other string.

mod index;

use foldhash::HashSet;
use steplens_base::{order::Order, say};
use steplens_model::{
    Address, Model, Place,
    entities::{item::Item, property::Property},
    population::{Instance, Row},
    wording::{joined, meaningful},
};
use steplens_p21::{Token, Value};

use super::{
    Caption, Icon,
    node::{Folder, Node},
};
use crate::{fold::fold, outline::caption::Captions};

pub use index::Index;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Group {
    Number,
    Parts,
    Properties,
    /// Entity types, each represented by one of its instances.
    Entities,
    Texts,
}

/// What one search found, in the order of showing.
pub struct Hits(Vec<(Group, Vec<Row>)>);

impl Hits {
    /// A hit must have each word of `query`, in any order.
    pub fn new(model: &Model, index: &Index, query: &str) -> Self {
        let folded = fold(query);
        let terms: Vec<&str> = folded.split_whitespace().collect();
        let [parts, properties, texts] = index.find(&terms);
        let mut groups = vec![parts, properties, (Group::Entities, entities(model, &terms)), texts];
        // A bare number is more often a value or a designation.
        let position = if query.trim_start().starts_with('#') { 0 } else { 2 };
        groups.insert(position, (Group::Number, numbered(model, query)));
        groups.retain(|(_, rows)| !rows.is_empty());
        Self(groups)
    }

    pub fn children<'a>(&self, model: &'a Model, node: Node<'a>) -> Vec<Node<'a>> {
        match node {
            Node::Top(_) => {
                self.0.iter().map(|(group, rows)| Node::Hits(*group, rows.len())).collect()
            }
            Node::Hits(wanted, _) => {
                let rows =
                    self.0.iter().filter(|(group, _)| *group == wanted).flat_map(|(_, rows)| rows);
                let node = |&row: &Row| match model.at(row) {
                    example if wanted == Group::Entities => {
                        Node::Folder(Folder::Instances(example))
                    }
                    instance => Node::Hit(instance),
                };
                rows.map(node).collect()
            }
            _ => node.children(model).collect(),
        }
    }
}

/// The instance of that number in each file.
fn numbered(model: &Model, query: &str) -> Vec<Row> {
    let Some(Place { address, .. }) = Place::parse(query) else { return Vec::new() };
    let instance = |file| model.instance(Address { file, ..address });
    (0..model.files().len()).filter_map(instance).map(Instance::row).collect()
}

/// One instance of each entity that matches. The shortest names, which match best, come first.
fn entities(model: &Model, terms: &[&str]) -> Vec<Row> {
    let mut seen = HashSet::default();
    let matches =
        |example: &Instance| terms.iter().all(|term| example.layout().name.contains(term));
    let examples =
        model.population.examples().filter(|it| it.record().is_instance()).filter(matches);
    let mut found = Vec::from_iter(examples.filter(|it| seen.insert(it.layout().name.as_str())));
    found.order_by_key(|example| (example.layout().name.len(), example.row()));
    found.into_iter().map(Instance::row).collect()
}

/// The strings of a record that say something.
fn strings(instance: Instance<'_>) -> impl Iterator<Item = String> {
    let exchange = &instance.file().exchange;
    let mut lexer = instance.record().is_instance().then(|| exchange.body(instance.record()));
    let raw = std::iter::from_fn(move || {
        let lexer = lexer.as_mut()?;
        loop {
            match lexer.next_token() {
                Token::String => return lexer.slice().get(1..lexer.slice().len() - 1),
                Token::Semicolon | Token::End => return None,
                _ => {}
            }
        }
    });
    raw.filter(|raw| !raw.is_empty())
        .filter_map(|raw| meaningful(exchange.string(Value::String(raw))?))
}

impl<'a> Captions<'a> {
    pub(super) fn hits(self, group: Group, count: usize) -> Caption {
        let label = match group {
            Group::Number => say!(self, "found-numbers"),
            Group::Parts => say!(self, "found-parts"),
            Group::Properties => say!(self, "found-properties"),
            Group::Entities => say!(self, "found-entities"),
            Group::Texts => say!(self, "found-texts"),
        };
        Caption { icon: Icon::Folder, label, count: count.to_string(), ..Caption::default() }
    }

    /// The caption of a hit. It names the owner, and the file among several, since no tree around the row does.
    pub(super) fn hit(self, instance: Instance<'a>) -> Caption {
        let caption = self.hit_alone(instance);
        let file = (self.model.files().len() > 1).then(|| instance.file().name.clone());
        Caption { note: joined(file.into_iter().chain([caption.note]), " · "), ..caption }
    }

    fn hit_alone(self, instance: Instance<'a>) -> Caption {
        let owner_name = |owner: Instance<'a>| {
            self.name(owner.cast().and_then(Property::owner).unwrap_or(owner))
        };
        if let Some(usage) = self.model.structure().as_usage(instance) {
            let note = usage.assembly().map(|assembly| self.name(*assembly)).unwrap_or_default();
            Caption { note, value: joined(strings(instance), " · "), ..self.placed_usage(usage) }
        } else if let Some(part) = instance.cast() {
            self.part_caption(Some(part))
        } else if let Some(property) = instance.cast::<Property>() {
            let node =
                if property.is_shape() { Node::Shape(property) } else { Node::Property(property) };
            Caption {
                note: property.owner().map(owner_name).unwrap_or_default(),
                ..self.caption(node)
            }
        } else if let Some(item) = instance.cast::<Item>() {
            self.item_caption(item, item.representations().next().and_then(|it| it.context()))
        } else {
            let node = (instance.cast().map(Node::Annotation))
                .or(instance.cast().map(Node::Context))
                .or(instance.cast().map(Node::Link))
                .or(instance.cast().map(Node::Representation));
            node.map(|node| self.caption(node)).unwrap_or_else(|| {
                let plain = self.object(instance);
                let others = strings(instance).filter(|text| *text != plain.label);
                Caption { value: joined(others, " · "), ..plain }
            })
        }
    }
}
