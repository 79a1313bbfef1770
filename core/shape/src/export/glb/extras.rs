//! The names and properties of a GLB's nodes. Those of a part or a usage are worded once.

use foldhash::HashMap;
use steplens_base::{Message, limits, message};
use steplens_model::{
    entities::{product::Definition, property::Property, structure::Usage},
    population::Instance,
    wording::{Entry, Words, meaningful},
};

use super::document::{NodeExtras, PartExtras, Properties, UsageExtras};
use crate::export::{layout::Node, model::MeshedModel};

/// About what a property costs apart from its text.
const BYTES_PER_PROPERTY: usize = 16;

#[derive(Default)]
pub struct Labels<'a> {
    names: Cache<'a, String>,
    parts: Cache<'a, PartExtras>,
    usages: Cache<'a, UsageExtras>,
}

/// A value for each record, with the bytes of its text.
type Cache<'a, T> = HashMap<Instance<'a>, (T, usize)>;

impl<'a> Labels<'a> {
    /// Every node repeats its part's text, so a small file can ask for too much of it.
    pub fn new(model: &MeshedModel<'a>) -> Result<Self, Message> {
        let (words, mut labels, mut total) = (model.words, Self::default(), 0);
        for node in &model.layout.nodes {
            let named = named_record(node);
            let name = || Some(words.name(named)).map(|name| (name.len(), name));
            let bytes = [
                cached(&mut labels.names, named, name),
                node.part.map_or(Some(0), |it| cached(&mut labels.parts, *it, || part(words, it))),
                (node.usage)
                    .map_or(Some(0), |it| cached(&mut labels.usages, *it, || usage(words, it))),
            ];
            total = (bytes.into_iter().sum::<Option<usize>>().map(|bytes| total + bytes))
                .filter(|&total| total <= limits::EXPORTED_TEXT_BYTES)
                .ok_or_else(|| {
                    message!("too-much-text", megabytes = limits::EXPORTED_TEXT_BYTES / 1_000_000)
                })?;
        }
        Ok(labels)
    }

    pub fn of(&self, node: &Node<'a>) -> (&str, Option<NodeExtras<'_>>) {
        let usage = node.usage.map(|usage| &self.usages[&*usage].0);
        let extras = node.part.map(|part| NodeExtras { part: &self.parts[&*part].0, usage });
        (&self.names[&named_record(node)].0, extras)
    }
}

fn named_record<'a>(node: &Node<'a>) -> Instance<'a> {
    node.part.map_or(node.content, |part| *part)
}

/// Makes the value for `record` unless it is known, and returns its bytes.
fn cached<'a, T>(
    cache: &mut Cache<'a, T>,
    record: Instance<'a>,
    make: impl FnOnce() -> Option<(usize, T)>,
) -> Option<usize> {
    if let Some((_, bytes)) = cache.get(&record) {
        return Some(*bytes);
    }
    let (bytes, value) = make()?;
    cache.insert(record, (value, bytes));
    Some(bytes)
}

fn part<'a>(words: Words<'a>, part: Definition<'a>) -> Option<(usize, PartExtras)> {
    let (bytes, properties) = properties(words, part.properties())?;
    let designation = part.product().map(|it| it.id().into_owned()).unwrap_or_default();
    let material = part.physical_properties(words.model).material;
    let bytes = bytes + designation.len() + material.as_ref().map_or(0, String::len);
    let (definition, file) = (part.number(), part.address().file);
    Some((bytes, PartExtras { definition, file, designation, material, properties }))
}

fn usage<'a>(words: Words<'a>, usage: Usage<'a>) -> Option<(usize, UsageExtras)> {
    let (bytes, properties) = properties(words, Property::non_shape_of(*usage))?;
    let name = meaningful(usage.relationship().designator()).or_else(|| words.own_name(*usage));
    let (instance, file, name) = (usage.number(), usage.address().file, name.unwrap_or_default());
    Some((bytes + name.len(), UsageExtras { instance, file, name, properties }))
}

/// The values under the headings that the table of parts gives them. `None` if they exceed the limit.
fn properties<'a>(
    words: Words<'a>,
    all: impl Iterator<Item = Property<'a>>,
) -> Option<(usize, Properties)> {
    let (mut bytes, mut properties) = (0, Properties::new());
    for Entry { heading, value, .. } in all.flat_map(|property| words.entries(property)) {
        let Some((item, holder)) = value else { continue };
        let text = words.item(item, holder.context());
        bytes += BYTES_PER_PROPERTY + heading.len() + text.len();
        if bytes > limits::EXPORTED_TEXT_BYTES {
            return None;
        }
        if text.is_empty() {
            continue;
        }
        let values = properties.entry(heading).or_default();
        if *values != text {
            values.extend([if values.is_empty() { "" } else { "; " }, &text]);
        }
    }
    Some((bytes, properties))
}
