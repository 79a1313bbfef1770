//! Recognises a part's material, density, volume and mass among its properties.
//!
//! The standards fix no names for these, so this goes by the CAx-IF practices and by what CAD systems write.

use serde::Serialize;

use super::{
    Model,
    item::{Datum, Item, Quantity},
    product::Definition,
    property::Property,
    si,
};
use crate::{
    dictionary::{attribute, entity},
    population::Instance,
};

/// What a property is recognised to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Meaning {
    /// A text that names the material.
    Material,
    /// Called a density, and measured in mass per volume.
    Density,
    /// Called a volume, and measured as one.
    Volume,
    /// Called a mass or a weight, and measured as a mass.
    Mass,
}

const MATERIAL_NAMES: [&str; 12] = [
    "material",
    "material name",
    "ptc material name",
    "sw material",
    "материал",
    "марка материала",
    "наименование материала",
    "werkstoff",
    "matériau",
    "materiale",
    "材料",
    "材質",
];

/// The dimensions of each measure, and the words that name it. A name may have only filler words
/// besides.
const MEASURES: [(Meaning, si::Dimensions, &[&str]); 3] = [
    (
        Meaning::Mass,
        si::MASS,
        &["mass", "weight", "масса", "вес", "masse", "gewicht", "质量", "重量"],
    ),
    (Meaning::Density, si::DENSITY, &["density", "плотность", "dichte", "densité", "密度"]),
    (Meaning::Volume, si::VOLUME, &["volume", "объём", "объем"]),
];

/// Words to ignore in a name: "Mass of part" and "PRO_MP_MASS" are the mass, but "payload mass" is not.
const FILLER_WORDS: [&str; 12] =
    ["measure", "of", "part", "the", "net", "pro", "mp", "sw", "cad", "кг", "детали", "изделия"];

/// A property's item that is recognised as a material, a density, a volume or a mass.
pub struct Recognised<'a> {
    pub meaning: Meaning,
    pub item: Item<'a>,
    pub quantity: Quantity<'a>,
}

impl<'a> Property<'a> {
    pub fn recognised(self, model: &'a Model) -> impl Iterator<Item = Recognised<'a>> {
        self.representations().filter(move |_| !self.is_shape()).flat_map(move |representation| {
            let context = representation.context();
            representation.items().filter_map(move |item| {
                let quantity = item.quantity(model, context)?;
                let names = || {
                    let general =
                        self.general_property().map(|general| general.name()).unwrap_or_default();
                    [self.name(), self.description(), general, representation.name(), item.name()]
                        .map(|name| words(&name))
                };
                let meaning = match &quantity.datum {
                    Datum::Text(_) => names()
                        .iter()
                        .any(|name| MATERIAL_NAMES.contains(&name.join(" ").as_str()))
                        .then_some(Meaning::Material)?,
                    _ => {
                        let dimensions = quantity.unit.as_ref()?.dimensions?;
                        let (meaning, _, known) =
                            MEASURES.into_iter().find(|(_, wanted, _)| *wanted == dimensions)?;
                        let is_known = |name: &Vec<String>| {
                            let mut significant =
                                name.iter().filter(|word| !FILLER_WORDS.contains(&word.as_str()));
                            significant.next().is_some_and(|word| known.contains(&word.as_str()))
                                && significant.next().is_none()
                        };
                        names().iter().any(is_known).then_some(meaning)?
                    }
                };
                Some(Recognised { meaning, item, quantity })
            })
        })
    }
}

fn words(name: &str) -> Vec<String> {
    name.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

/// The first material, density, volume and mass among a part's properties.
#[derive(Default)]
pub struct PhysicalProperties<'a> {
    pub material: Option<String>,
    pub density: Option<Quantity<'a>>,
    pub volume: Option<Quantity<'a>>,
    pub mass: Option<Quantity<'a>>,
}

impl PhysicalProperties<'_> {
    pub fn density_in_si(&self) -> Option<f64> {
        unless_placeholder(self.density.as_ref())
    }

    pub fn volume_in_si(&self) -> Option<f64> {
        unless_placeholder(self.volume.as_ref())
    }

    pub fn mass_in_si(&self) -> Option<f64> {
        unless_placeholder(self.mass.as_ref())
    }
}

/// The value in SI. Writers put a zero where they have no value.
fn unless_placeholder(quantity: Option<&Quantity>) -> Option<f64> {
    quantity?.si().filter(|&si| si > 0.0)
}

impl<'a> Definition<'a> {
    pub fn physical_properties(self, model: &'a Model) -> PhysicalProperties<'a> {
        let mut physical = self.own_physical_properties(model);
        let designation = self.used_in(attribute!(material_designation.definitions)).next();
        physical.material =
            physical.material.or(designation
                .map(|it: Instance| it.text(attribute!(material_designation.name)).into()));
        // The older practice makes the material a product, which the part is made from.
        if let Some(stock) = self.made_from() {
            let of_stock = stock.own_physical_properties(model);
            let name = stock.product().map(|product| [product.name(), product.id()]);
            let name =
                name.into_iter().flatten().find(|name| !name.trim().is_empty()).map(String::from);
            physical.material = physical.material.or(of_stock.material).or(name);
            physical.density = physical.density.or(of_stock.density);
        }
        physical
    }

    fn made_from(self) -> Option<Self> {
        let options = self.used_in::<Instance>(attribute!(
            product_definition_relationship.relating_product_definition
        ));
        let mut options = options.filter(|option| option.is_a(entity!(make_from_usage_option)));
        options
            .next()?
            .follow(attribute!(product_definition_relationship.related_product_definition))
    }

    fn own_physical_properties(self, model: &'a Model) -> PhysicalProperties<'a> {
        let mut physical = PhysicalProperties::default();
        for Recognised { meaning, item, quantity } in
            self.properties().flat_map(|property| property.recognised(model))
        {
            match (meaning, &quantity.datum) {
                // The practice puts the grade in the item's name and its description beside it; writers fill either.
                (Meaning::Material, Datum::Text(text)) => {
                    let named = || {
                        Some(item.name()).filter(|name| {
                            !MATERIAL_NAMES.contains(&words(name).join(" ").as_str())
                        })
                    };
                    let text =
                        Some(text.clone()).filter(|text| !text.trim().is_empty()).or_else(named);
                    physical.material = physical.material.take().or(text
                        .map(|text| text.trim().to_owned())
                        .filter(|text| !text.is_empty()));
                }
                (Meaning::Material, _) => {}
                (Meaning::Density, _) => _ = physical.density.get_or_insert(quantity),
                (Meaning::Volume, _) => _ = physical.volume.get_or_insert(quantity),
                (Meaning::Mass, _) => _ = physical.mass.get_or_insert(quantity),
            }
        }
        physical
    }
}
