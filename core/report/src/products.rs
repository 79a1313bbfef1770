//! Products, their versions and their definitions.

use serde::Serialize;
use steplens_base::json::is_first_file;
use steplens_model::{
    Address,
    computed::Physical,
    entities::{product, unit::round_off},
    population::Instance,
    wording::Words,
};

use crate::computed::{ComputedFacts, computed_facts};

/// A product: a part, an assembly, a material or a document.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Product {
    /// The product instance.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// The designation or part number.
    pub id: String,
    /// What it is called.
    pub name: String,
    /// Its description.
    pub description: String,
    /// The categories that list it, such as `part`.
    pub categories: Vec<String>,
    /// Its versions.
    pub versions: Vec<Version>,
    /// The definitions of all its versions.
    pub definitions: Vec<Definition>,
}

/// A version of a product.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Version {
    /// The product_definition_formation.
    pub instance: u64,
    /// The revision.
    pub id: String,
    /// Its description.
    pub description: String,
}

/// One view of one version of a product.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Definition {
    /// The product_definition.
    pub instance: u64,
    /// Its identifier, often `design`.
    pub id: String,
    /// Its description.
    pub description: String,
    /// The version that it defines.
    pub version: u64,
    /// The kind of view, such as `part definition`.
    pub context: String,
    /// The stage that it is for, such as `design`.
    pub life_cycle_stage: String,
    /// The kinds of view that associations add, such as `assembly definition`.
    pub further_contexts: Vec<String>,
    /// Its material, if one is recognised.
    pub material: Option<String>,
    /// What the file says of the material beside its grade.
    pub material_description: Option<String>,
    /// Its mass in kilograms, if the file gives one. A zero is a placeholder, here and in the next two.
    pub mass: Option<f64>,
    /// Its density in kg/m³, if the file gives one.
    pub density: Option<f64>,
    /// Its volume in mm³, if the file gives one.
    pub volume: Option<f64>,
    /// What follows from its shape and its density. It is left out unless measuring was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub computed: Option<ComputedFacts>,
    /// The name of the STEP file that holds the rest of it.
    pub external_file: Option<String>,
    /// The definition in that file, if the file was read.
    pub original: Option<Address>,
}

impl Product {
    pub(crate) fn new<'a>(words: Words<'a>, product: product::Product<'a>) -> Self {
        let version = |version: product::Version| Version {
            instance: version.number(),
            id: version.id().into(),
            description: version.description().into(),
        };
        let definitions = product.versions().flat_map(|version| {
            version
                .definitions()
                .map(move |definition| Definition::new(words, definition, version.number()))
        });
        Self {
            instance: product.number(),
            file: product.address().file,
            id: product.id().into(),
            name: product.name().into(),
            description: product.description().into(),
            categories: product.categories().map(String::from).collect(),
            versions: product.versions().map(version).collect(),
            definitions: definitions.collect(),
        }
    }
}

impl Definition {
    fn new<'a>(words: Words<'a>, definition: product::Definition<'a>, version: u64) -> Self {
        let physical = Physical::of(words.model, words.computed, definition);
        Self {
            instance: definition.number(),
            id: definition.id().into(),
            description: definition.description().into(),
            version,
            context: definition.context_name().into(),
            life_cycle_stage: definition.life_cycle_stage().into(),
            further_contexts: definition.further_contexts().map(String::from).collect(),
            volume: physical.stated_volume().map(round_off),
            computed: words.computed.shapes().map(|_| computed_facts(words, definition, &physical)),
            mass: physical.stated.mass_in_si(),
            density: physical.stated.density_in_si(),
            material: physical.stated.material,
            material_description: physical.stated.material_description,
            external_file: definition.external_file().map(|(name, _)| name),
            original: Some(definition.original())
                .filter(|&original| original != *definition)
                .map(Instance::address),
        }
    }
}
