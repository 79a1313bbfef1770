//! Layers: named sets of items, by which a CAD system shows and hides them (ISO 10303-46).

use std::borrow::Cow;

use foldhash::HashMap;

use super::Model;
use crate::{
    dictionary::{attribute, entity},
    population::{Instance, Row, View, view},
};

view!(Layer = presentation_layer_assignment);

impl<'a> Layer<'a> {
    pub fn name(self) -> Cow<'a, str> {
        self.text(attribute!(presentation_layer_assignment.name))
    }

    pub fn description(self) -> Cow<'a, str> {
        self.text(attribute!(presentation_layer_assignment.description))
    }

    /// The items on it. Writers list an item or its style, and mean the item.
    pub fn items(self) -> impl Iterator<Item = Instance<'a>> {
        let listed =
            self.follow_all::<Instance>(attribute!(presentation_layer_assignment.assigned_items));
        listed.map(|item| item.follow(attribute!(styled_item.item)).unwrap_or(item))
    }

    /// Whether the file hides it in every view.
    pub fn is_hidden(self) -> bool {
        is_always_invisible(*self)
    }
}

/// The layers of each name. Some writers give every item a layer of its own, all of one name.
pub struct LayerIndex(HashMap<String, Vec<Row>>);

impl Model {
    /// Every layer that has the name of `layer`.
    pub fn layers_like<'a>(&'a self, layer: Layer) -> impl Iterator<Item = Layer<'a>> + use<'a> {
        let LayerIndex(by_name) = self.layers.get_or_init(|| {
            let mut by_name: HashMap<String, Vec<Row>> = HashMap::default();
            self.all()
                .for_each(|it: Layer| by_name.entry(it.name().into()).or_default().push(it.row()));
            LayerIndex(by_name)
        });
        by_name.get(&*layer.name()).into_iter().flatten().map(|&row| Layer::wrap(self.at(row)))
    }
}

/// Whether an invisibility that depends on no view lists `object`.
pub fn is_always_invisible(object: Instance) -> bool {
    let mut lists = object.used_in::<Instance>(attribute!(invisibility.invisible_items));
    lists.any(|list| !list.is_a(entity!(context_dependent_invisibility)))
}
