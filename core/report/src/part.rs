//! One node of the product tree, for a program that walks the tree and wants no whole report.

use serde::Serialize;
use steplens_base::{Error, Language, json::is_first_file, message};
use steplens_model::{
    Address, Model, entities::product::Definition, population::View, wording::Words,
};

use crate::{
    assembly::Usage,
    properties::{Property, report_batch},
};

/// A part or an assembly, with its own properties and the usages of its direct components.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Part {
    /// Its definition.
    pub definition: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// The product's designation.
    pub id: String,
    /// The product's name.
    pub name: String,
    /// The product's description.
    pub description: String,
    /// The id of its version.
    pub version: String,
    /// Its properties, and those of its version, its product and its shape.
    pub properties: Vec<Property>,
    /// The uses of its components. Each `component` is the definition of another part.
    pub usages: Vec<Usage>,
}

/// The part whose definition is at `address`. For a stand-in, it is the original in the other file.
pub fn part(model: &Model, address: Address, language: Language) -> Result<Part, Error> {
    let record = model
        .instance(address)
        .filter(|&it| it.cast::<Definition>().is_some() || model.structure().contains(it));
    let part = Definition::wrap(
        record.ok_or_else(|| message!("no-definition", number = address.number))?.original(),
    );
    let product = part.product();
    Ok(Part {
        definition: part.number(),
        file: part.address().file,
        id: product.map(|it| it.id().into()).unwrap_or_default(),
        name: product.map(|it| it.name().into()).unwrap_or_default(),
        description: product.map(|it| it.description().into()).unwrap_or_default(),
        version: part.version().map(|it| it.id().into()).unwrap_or_default(),
        properties: report_batch(Words::new(model, language), &Vec::from_iter(part.properties())),
        usages: model
            .structure()
            .usages(part)
            .map(|it| Usage::new(model, it, it.placement(model)))
            .collect(),
    })
}
