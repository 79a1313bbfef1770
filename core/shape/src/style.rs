//! The colours that styled items give (ISO 10303-46), and what a file hides.

use serde::{Deserialize, Serialize};
use steplens_model::{
    dictionary::{Attribute, attribute, entity},
    entities::{
        layer::{Layer, is_always_invisible},
        link::{Link, MappedItem},
        representation::Representation,
    },
    population::{Instance, Row},
};

use steplens_brep::Colour;

/// The attributes that lead from a style down to its colour.
const COLOUR_PATH: [Attribute; 10] = [
    attribute!(styled_item.styles),
    attribute!(presentation_style_assignment.styles),
    attribute!(surface_style_usage.style),
    attribute!(surface_side_style.styles),
    attribute!(surface_style_fill_area.fill_area),
    attribute!(fill_area_style.fill_styles),
    attribute!(fill_area_style_colour.fill_colour),
    attribute!(surface_style_rendering.surface_colour),
    attribute!(curve_style.curve_colour),
    attribute!(point_style.marker_colour),
];

/// The most records of one style that are searched for its colour.
const MAX_STYLE_RECORDS: usize = 64;

/// The predefined colours. Bits 0, 1 and 2 of a name's index are its red, green and blue.
const PRE_DEFINED: [&str; 8] =
    ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

/// How a face looks.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Paint {
    pub colour: Colour,
    /// From 0 for an opaque face to 255 for one that cannot be seen.
    pub transparency: u8,
}

impl Paint {
    /// The paint that one styled item gives.
    pub fn of_style(styled: Instance) -> Self {
        let transparency = transparency_of_style(styled).unwrap_or(0);
        Self { colour: colour_of_style(styled), transparency }
    }

    /// The paint of `item` inside something that has this one. An item with a colour of its own inherits
    /// nothing.
    pub fn within(self, item: Instance) -> Self {
        let own = styled_items(item).filter(|&styled| context_usages(styled).is_empty());
        let transparency = own.filter_map(transparency_of_style).last();
        match colour_of(item) {
            None => Self { transparency: transparency.unwrap_or(self.transparency), ..self },
            colour => Self { colour, transparency: transparency.unwrap_or(0) },
        }
    }
}

fn transparency_of_style(styled: Instance) -> Option<u8> {
    let path = [
        attribute!(styled_item.styles),
        attribute!(presentation_style_assignment.styles),
        attribute!(surface_style_usage.style),
        attribute!(surface_side_style.styles),
        attribute!(surface_style_rendering_with_properties.properties),
    ];
    let styles = path.iter().fold(vec![styled], |styles: Vec<Instance>, &step| {
        styles.iter().flat_map(|it| it.follow_all(step)).take(MAX_STYLE_RECORDS).collect()
    });
    let share =
        styles.iter().find_map(|it| it.real(attribute!(surface_style_transparent.transparency)))?;
    Some((share * 255.0).round() as u8)
}

fn styled_items(item: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    item.used_in(attribute!(styled_item.item)).take(MAX_STYLE_RECORDS)
}

/// The colour that `item` has wherever it is used. An overriding style wins.
pub fn colour_of(item: Instance) -> Colour {
    let mut found = None;
    for styled in styled_items(item).filter(|&styled| context_usages(styled).is_empty()) {
        if found.is_none() || styled.is_a(entity!(over_riding_styled_item)) {
            found = colour_of_style(styled).or(found);
        }
    }
    found
}

/// Whether the file hides `item`, or a layer that it is on, in every view.
pub fn is_hidden(item: Instance) -> bool {
    let is_invisible = |it: Instance| {
        is_always_invisible(it)
            || it
                .used_in(attribute!(presentation_layer_assignment.assigned_items))
                .any(Layer::is_hidden)
    };
    is_invisible(item)
        || (styled_items(item).next().is_some() && styled_items(item).all(is_invisible))
}

/// The surface colour of a styled item, or else its curve colour.
fn colour_of_style(styled: Instance) -> Colour {
    let mut pending = vec![styled];
    let mut of_curves = None;
    for _ in 0..MAX_STYLE_RECORDS {
        let Some(style) = pending.pop() else { break };
        if let Some(colour) = colour(style) {
            return Some(colour);
        }
        let Some(&step) = COLOUR_PATH.iter().find(|&&it| style.layout().slot(it).is_some()) else {
            continue;
        };
        if style.is_a(entity!(curve_style)) || style.is_a(entity!(point_style)) {
            of_curves = of_curves.or_else(|| colour(style.follow(step)?));
        } else {
            let earlier = pending.len();
            pending.extend(style.follow_all::<Instance>(step).take(MAX_STYLE_RECORDS));
            pending[earlier..].reverse();
        }
    }
    of_curves
}

fn colour(colour: Instance) -> Colour {
    if colour.is_a(entity!(pre_defined_colour)) {
        let name = colour.text(attribute!(pre_defined_item.name));
        let bits = PRE_DEFINED.iter().position(|known| known.eq_ignore_ascii_case(name.trim()))?;
        return Some([1, 2, 4].map(|bit| if bits & bit == 0 { 0 } else { u8::MAX }));
    }
    let channel = |share: Attribute| Some((colour.real(share)? * 255.0).round() as u8);
    Some([
        channel(attribute!(colour_rgb.red))?,
        channel(attribute!(colour_rgb.green))?,
        channel(attribute!(colour_rgb.blue))?,
    ])
}

/// The usages, from the top down, to which a style is confined. Empty if it holds everywhere.
pub fn context_usages(styled: Instance) -> Vec<Row> {
    let mut contexts: Vec<Instance> = styled
        .follow_all(attribute!(context_dependent_over_riding_styled_item.style_context))
        .collect();
    for style in styled.follow_all::<Instance>(attribute!(styled_item.styles)) {
        contexts.extend(
            style.follow::<Instance>(attribute!(presentation_style_by_context.style_context)),
        );
    }
    contexts.into_iter().filter_map(usage_behind).map(Instance::row).collect()
}

fn usage_behind(context: Instance<'_>) -> Option<Instance<'_>> {
    if let Some(item) = context.cast::<MappedItem>() {
        return Some(item.usage().map_or(context, |usage| *usage));
    }
    let usage = match context.cast::<Representation>() {
        Some(shape) => shape.properties().next()?.owner(),
        None => {
            Link::all_through(context).next().or(context.cast()).map_or(Some(context), Link::usage)
        }
    };
    usage.filter(|usage| usage.is_a(entity!(product_definition_relationship)))
}
