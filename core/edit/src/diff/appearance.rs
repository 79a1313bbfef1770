//! Which colours and layers each part's geometry has.

use std::collections::BTreeMap;

use foldhash::HashMap;
use steplens_model::{
    Model,
    dictionary::{attribute, entity},
    entities::{
        bodies::Bodies, item::Item, layer::Layer, product::Definition,
        representation::Representation,
    },
    population::Instance,
};
use steplens_shape::{Paint, context_usages};

/// A colour or a layer.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    /// The colour, its transparency, and the rows of the usages to which it is confined.
    Paint(Option<[u8; 3]>, u8, Vec<u32>),
    /// A layer's name, its description, and whether it is hidden.
    Layer(String, String, bool),
}

/// The items that have one mark, and the records that give it.
#[derive(Default)]
pub struct Marked<'a> {
    pub items: Vec<Instance<'a>>,
    pub sources: Vec<Instance<'a>>,
}

/// The marks on the geometry of each part. Those on callouts and other loose geometry are under `None`.
pub type Appearance<'a> = HashMap<Option<Definition<'a>>, BTreeMap<Mark, Marked<'a>>>;

pub fn appearance(model: &Model) -> Appearance<'_> {
    let mut parts_of: HashMap<Representation, Vec<Definition>> = HashMap::default();
    for part in model.all::<Definition>() {
        let shapes = Bodies::of_part(part).into_representations().into_iter();
        shapes.for_each(|shape| parts_of.entry(shape).or_default().push(part));
    }
    let mut appearance = Appearance::default();
    let mut add = |mark: Mark, item: Option<_>, sources: &[_]| {
        let holders = item.into_iter().flat_map(representations_with);
        let mut parts =
            Vec::from_iter(holders.filter_map(|it| parts_of.get(&it)).flatten().copied().map(Some));
        parts.sort_unstable_by_key(|part| part.map(|it| it.row()));
        parts.dedup();
        parts.extend(parts.is_empty().then_some(None));
        for part in parts {
            let marked = appearance.entry(part).or_default().entry(mark.clone()).or_default();
            marked.items.extend(item);
            marked.sources.extend(sources);
        }
    };
    for styled in model.all_of(entity!(styled_item)) {
        let paint = Some(Paint::of_style(styled)).filter(|&paint| paint != Paint::default());
        if let Some(Paint { colour, transparency }) = paint {
            add(
                Mark::Paint(colour, transparency, context_usages(styled)),
                styled.follow(attribute!(styled_item.item)),
                &[styled],
            );
        }
    }
    for layer in model.all::<Layer>() {
        let mark = Mark::Layer(
            layer.name().trim().to_owned(),
            layer.description().trim().to_owned(),
            layer.is_hidden(),
        );
        let items = layer.items().map(Some).chain(layer.items().next().is_none().then_some(None));
        let hiding = layer.used_in(attribute!(invisibility.invisible_items));
        let sources = Vec::from_iter([*layer].into_iter().chain(hiding));
        items.for_each(|item| add(mark.clone(), item, &sources));
    }
    appearance
}

/// The representations that `target` is, or is in. A style's own list of items is none of them.
fn representations_with(target: Instance<'_>) -> Vec<Representation<'_>> {
    let foundings = target.cast::<Item>().map(Item::foundings).unwrap_or_default().into_iter();
    let own = foundings.filter(|it| !it.through.iter().any(|step| step.is_a(entity!(styled_item))));
    own.map(|founding| founding.representation).chain(target.cast()).collect()
}
