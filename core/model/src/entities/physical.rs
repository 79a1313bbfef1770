//! Recognises a part's material, density, volume and mass among its properties.
//!
//! The standards fix no names for these, so this goes by the CAx-IF practices and by what CAD systems write.

use std::borrow::Cow;

use foldhash::HashSet;
use serde::Serialize;

use super::{
    Model,
    bodies::Bodies,
    is_placeholder,
    item::{Datum, Item, Measure, Quantity},
    product::Definition,
    property::{Property, ShapeAspect},
    representation::Representation,
    si,
    unit::{Unit, round_off},
};
use crate::{
    dictionary::{attribute, entity},
    population::Instance,
};

/// What a property is recognised to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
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

const DENSITY_NAMES: &[&str] = &["density", "плотность", "dichte", "densité", "密度"];

/// The dimensions of each measure, and the words that name it. A name may have only filler words
/// besides.
const MEASURES: [(Meaning, si::Dimensions, &[&str]); 3] = [
    (
        Meaning::Mass,
        si::MASS,
        &["mass", "weight", "масса", "вес", "masse", "gewicht", "质量", "重量"],
    ),
    (Meaning::Density, si::DENSITY, DENSITY_NAMES),
    (Meaning::Volume, si::VOLUME, &["volume", "объём", "объем"]),
];

/// Words to ignore in a name: "Mass of part" and "PRO_MP_MASS" are the mass, but "payload mass" is not.
const FILLER_WORDS: [&str; 12] =
    ["measure", "of", "part", "the", "net", "pro", "mp", "sw", "cad", "кг", "детали", "изделия"];

/// Words that may stand beside a name of [`MATERIAL_NAMES`] in a label, as in `Materials\Material`.
const LABEL_WORDS: [&str; 6] = ["materials", "property", "type", "grade", "value", "designation"];

/// The qualifiers that make a stated value an estimate.
const ESTIMATES: [&str; 5] = ["estimated", "estimate", "approximate", "approximately", "typical"];

/// A property's item that is recognised as a material, a density, a volume or a mass.
pub struct Recognised<'a> {
    pub meaning: Meaning,
    pub item: Item<'a>,
    pub quantity: Quantity<'a>,
}

#[doc(hidden)]
impl Meaning {
    /// What a property of this name is, provided that its value fits.
    pub fn of_name(name: &str) -> Option<Self> {
        let name = words(name);
        let measure = MEASURES.into_iter().find(|(_, _, known)| is_called(&name, known));
        let is_material = MATERIAL_NAMES.contains(&name.join(" ").as_str());
        measure.map(|(meaning, ..)| meaning).or(is_material.then_some(Self::Material))
    }

    /// The dimensions of its unit. A material has none.
    pub fn dimensions(self) -> Option<si::Dimensions> {
        MEASURES.into_iter().find(|(meaning, ..)| *meaning == self).map(|(_, it, _)| it)
    }

    /// The symbol of the unit that it is usually given in.
    pub fn usual_unit(self) -> Option<&'static str> {
        match self {
            Self::Material => None,
            Self::Density => Some("g/cm³"),
            Self::Volume => Some("mm³"),
            Self::Mass => Some("kg"),
        }
    }
}

impl<'a> Property<'a> {
    pub fn recognised(self, model: &'a Model) -> impl Iterator<Item = Recognised<'a>> {
        self.representations().filter(move |_| !self.is_shape()).flat_map(move |representation| {
            representation
                .items()
                .filter_map(move |item| self.recognise(model, item, representation))
        })
    }

    /// What one of its values is recognised to be.
    pub fn recognise(
        self,
        model: &'a Model,
        item: Item<'a>,
        representation: Representation<'a>,
    ) -> Option<Recognised<'a>> {
        // A measure has its own unit, and finding the context would take as long as the rest.
        let mut quantity = match item.cast::<Measure>() {
            Some(measure) => measure.quantity(model)?,
            None => item.quantity(model, representation.context())?,
        };
        quantity.unit = item.cubed_unit(model).map(Cow::Owned).or(quantity.unit);
        let meaning = match &quantity.datum {
            Datum::Text(_) => Meaning::Material,
            _ => {
                let dimensions = quantity.unit.as_ref()?.dimensions?;
                MEASURES.into_iter().find(|(_, wanted, _)| *wanted == dimensions)?.0
            }
        };
        let general = self.general_property().map(|general| general.name()).unwrap_or_default();
        let names = [self.name(), self.description(), general, representation.name(), item.name()];
        let is_called_so = names.iter().any(|name| Meaning::of_name(name) == Some(meaning));
        is_called_so.then_some(Recognised { meaning, item, quantity })
    }

    /// The value that the bill takes for the material, the density, the volume or the mass of `owner`,
    /// or else the placeholder that stands in its place.
    pub fn standing_for(
        model: &'a Model,
        owner: Instance<'a>,
        meaning: Meaning,
    ) -> Option<(Self, Item<'a>)> {
        let all = Self::shown_under(owner).into_iter().flat_map(|property| {
            let values = property.recognised(model).filter(move |it| it.meaning == meaning);
            values.map(move |value| (property, value))
        });
        let (property, value) = all.min_by_key(|(_, value)| !value.is_given())?;
        Some((property, value.item))
    }

    /// Whether it is there for an importer to check its result by, and says nothing of its own.
    pub fn is_for_validation(self) -> bool {
        words(&self.name()).ends_with(&["validation".into(), "property".into()])
    }

    /// Whether it gives a material or its density in the form of the CAx-IF practice.
    pub fn is_material_property(self) -> bool {
        words(&self.name()) == ["material", "property"]
    }
}

impl Recognised<'_> {
    /// The material that it names. Some writers have that in the item's name alone.
    fn material(&self) -> Option<String> {
        let Datum::Text(text) = &self.quantity.datum else { return None };
        let name = self.item.name();
        given(text).or(given(&name).filter(|_| Meaning::of_name(&name) != Some(Meaning::Material)))
    }

    fn is_given(&self) -> bool {
        self.material().is_some() || unless_placeholder(Some(&self.quantity)).is_some()
    }
}

fn given(text: &str) -> Option<String> {
    Some(text.trim().to_owned()).filter(|it| !it.is_empty())
}

impl<'a> Item<'a> {
    /// Whether its name is a material's grade, and so its value. The CAx-IF practice has it so, with a
    /// description beside it. In an ordinary attribute the name is only a label.
    pub fn is_named_by_grade(self) -> bool {
        let Some(description) =
            self.string(attribute!(descriptive_representation_item.description))
        else {
            return false;
        };
        let follows_practice = |holder: Representation| {
            let is_practice = |name: Cow<str>| words(&name) == ["material", "name"];
            holder.properties().any(|property| {
                property.is_material_property()
                    && (is_practice(holder.name()) || is_practice(property.description()))
            })
        };
        let is_label_word = |word: &String| {
            let of_names = MATERIAL_NAMES.iter().flat_map(|name| name.split(' '));
            of_names.chain(LABEL_WORDS).any(|known| known == word)
        };
        let name = self.name();
        let is_label = || is_placeholder(&name) || words(&name).iter().all(is_label_word);
        name != description && self.representations().any(follows_practice) && !is_label()
    }

    /// The description beside a material's grade.
    pub fn grade_description(self) -> Option<Cow<'a, str>> {
        let description = self.string(attribute!(descriptive_representation_item.description))?;
        (!is_placeholder(&description) && self.is_named_by_grade()).then_some(description)
    }

    /// Whether it is called a density and has a unit that is not mass per volume. The only number of a
    /// representation also goes by the names of that and of its properties.
    pub fn is_false_density(self, quantity: &Quantity) -> bool {
        // "Current density" and the like are rightly something else.
        let is_density = |name: Cow<str>| is_called(&words(&name), DENSITY_NAMES);
        let is_its_density = |holder: Representation| {
            let mut of_properties =
                holder.properties().flat_map(|it| [it.name(), it.description()]);
            (is_density(holder.name()) || of_properties.any(is_density))
                && holder.items().filter_map(|it| it.cast::<Measure>()).nth(1).is_none()
        };
        quantity.unit.as_ref().is_some_and(|unit| unit.is_density() == Some(false))
            && (is_density(self.name()) || self.representations().any(is_its_density))
    }

    /// The unit that is meant where a volume_unit is defined as a length, as Pro/ENGINEER once wrote it.
    pub fn cubed_unit(self, model: &'a Model) -> Option<Unit> {
        let record =
            self.cast::<Measure>()?.unit_instance().filter(|it| it.is_a(entity!(volume_unit)))?;
        let unit = model.unit(record).filter(|unit| unit.dimensions == Some(si::LENGTH))?;
        Some(Unit::product(&[(unit, 3.0)]))
    }

    fn is_estimate(self) -> bool {
        let mut names = self.qualifiers().map(|it| it.text(attribute!(type_qualifier.name)));
        names.any(|name| ESTIMATES.contains(&name.trim().to_lowercase().as_str()))
    }
}

/// Whether a name is one of `known`, with nothing but filler words besides.
fn is_called(name: &[String], known: &[&str]) -> bool {
    let mut significant = name.iter().filter(|word| !FILLER_WORDS.contains(&word.as_str()));
    significant.next().is_some_and(|word| known.contains(&word.as_str()))
        && significant.next().is_none()
}

fn words(name: &str) -> Vec<String> {
    name.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

/// The first material, density, volume and mass among a part's properties. A zero gives way to a later value.
#[derive(Default)]
pub struct PhysicalProperties<'a> {
    pub material: Option<String>,
    /// What the file says of the material beside its grade.
    pub material_description: Option<String>,
    pub density: Option<Quantity<'a>>,
    pub volume: Option<Quantity<'a>>,
    pub mass: Option<Quantity<'a>>,
    /// Whether the file itself qualifies the mass as an estimate.
    pub is_mass_estimated: bool,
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
        if physical.volume_in_si().is_none() {
            physical.volume = self.volume_of_solids(model).or(physical.volume);
        }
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
            if physical.material.is_none() {
                physical.material = of_stock.material.or(name);
                physical.material_description = of_stock.material_description;
            }
            if let Some(density) = of_stock.density {
                offer(&mut physical.density, density);
            }
        }
        physical
    }

    /// The stock that it is made from.
    pub fn made_from(self) -> Option<Self> {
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
        for value in self.properties().flat_map(|property| property.recognised(model)) {
            match value.meaning {
                Meaning::Material if physical.material.is_none() => {
                    physical.material = value.material();
                    physical.material_description =
                        value.item.grade_description().and_then(|it| given(&it));
                }
                Meaning::Material => {}
                Meaning::Density => _ = offer(&mut physical.density, value.quantity),
                Meaning::Volume => _ = offer(&mut physical.volume, value.quantity),
                Meaning::Mass => {
                    if offer(&mut physical.mass, value.quantity) {
                        physical.is_mass_estimated = value.item.is_estimate();
                    }
                }
            }
        }
        physical
    }

    /// The sum of the volumes that are stated for its solids, if each solid has one. Validation properties
    /// hang on an aspect that stands for a solid, or on the solid itself.
    fn volume_of_solids(self, model: &'a Model) -> Option<Quantity<'a>> {
        let volume_of = |owner: Instance<'a>| {
            let all = Property::non_shape_of(owner).flat_map(|property| property.recognised(model));
            let mut volumes = all.filter(|it| it.meaning == Meaning::Volume).map(|it| it.quantity);
            volumes.find(|volume| unless_placeholder(Some(volume)).is_some())
        };
        let is_solid =
            |it: &Instance| it.is_a(entity!(solid_model)) || it.is_a(entity!(tessellated_solid));
        let solids = Vec::from_iter(Bodies::of_part(self).items().map(|it| *it).filter(is_solid));
        let of_aspects = Property::shapes_of(*self).flat_map(Property::aspects).filter_map(
            |it: ShapeAspect<'a>| {
                Some((volume_of(*it)?, Vec::from_iter(it.items().filter(is_solid))))
            },
        );
        let of_items = solids.iter().flat_map(|&solid| {
            let owners = solid.used_in(attribute!(characterized_item_within_representation.item));
            owners.filter_map(move |owner| Some((volume_of(owner)?, vec![solid])))
        });
        let (mut left, mut terms) = (HashSet::from_iter(solids.iter().copied()), Vec::new());
        for (volume, own) in of_aspects.chain(of_items) {
            if !own.is_empty() && own.iter().all(|solid| left.contains(solid)) {
                own.iter().for_each(|solid| _ = left.remove(solid));
                terms.push(volume);
            }
        }
        // Triangles beside exact solids only repeat them.
        let has_exact = solids.iter().any(|it| it.is_a(entity!(solid_model)));
        left.iter().all(|it| has_exact && it.is_a(entity!(tessellated_solid))).then_some(())?;
        let unit = terms.first()?.unit.clone()?;
        let sum = terms.iter().map(Quantity::si).sum::<Option<f64>>()? / unit.scale?;
        Some(Quantity { datum: Datum::Number(round_off(sum)), unit: Some(unit) })
    }
}

/// Keeps `quantity` if there is no value yet, or only a placeholder. Returns whether it was kept.
fn offer<'a>(kept: &mut Option<Quantity<'a>>, quantity: Quantity<'a>) -> bool {
    let is_better = kept.is_none()
        || unless_placeholder(kept.as_ref()).is_none()
            && unless_placeholder(Some(&quantity)).is_some();
    if is_better {
        *kept = Some(quantity);
    }
    is_better
}
