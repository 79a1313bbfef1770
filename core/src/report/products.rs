//! Products, and the assembly structure with its world placements.

use foldhash::HashMap;
use glam::DAffine3;
use serde::Serialize;

use super::{Matrix, matrix};
use crate::{
    Error, Model, limits, message,
    model::{product, structure},
};

/// A product: a part, an assembly, a material or a document.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Product {
    /// The product instance.
    pub instance: u64,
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
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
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
}

/// The use of a component in an assembly.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Usage {
    /// The usage instance.
    pub instance: u64,
    /// Its identifier.
    pub id: String,
    /// Its name.
    pub name: String,
    /// The reference designator, such as `R12`.
    pub designator: String,
    /// The assembly's definition.
    pub assembly: Option<u64>,
    /// The component's definition.
    pub component: Option<u64>,
    /// The link or the mapped_item that places the component.
    pub placed_by: Option<u64>,
    /// From the component's coordinates to the assembly's.
    pub transformation: Option<Matrix>,
    /// A frame's context has no length unit, so that of the product's own shape was taken.
    pub unit_assumed: bool,
    /// The usage makes a part contain itself, and no path goes on through it.
    pub cyclic: bool,
}

/// A component at one place in the whole assembly.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Occurrence {
    /// The usages that lead to it from a root.
    pub path: Vec<u64>,
    /// The component's definition, unless the file has lost it.
    pub definition: Option<u64>,
    /// From its coordinates to the root's; `None` unless the file places every usage of the path.
    pub world: Option<Matrix>,
}

impl Product {
    pub(super) fn new(product: product::Product) -> Self {
        let version = |version: product::Version| Version {
            instance: version.number(),
            id: version.id().into(),
            description: version.description().into(),
        };
        let definitions = product.versions().flat_map(|version| {
            version.definitions().map(move |definition| Definition {
                instance: definition.number(),
                id: definition.id().into(),
                description: definition.description().into(),
                version: version.number(),
                context: definition.context_name().into(),
                life_cycle_stage: definition.life_cycle_stage().into(),
            })
        });
        Self {
            instance: product.number(),
            id: product.id().into(),
            name: product.name().into(),
            description: product.description().into(),
            categories: product.categories().map(String::from).collect(),
            versions: product.versions().map(version).collect(),
            definitions: definitions.collect(),
        }
    }
}

pub(super) fn structure(model: &Model) -> Result<(Vec<Usage>, Vec<Occurrence>), Error> {
    let size = model.structure().size();
    if size.occurrences > limits::LISTED_OCCURRENCES || size.path_steps > limits::LISTED_PATH_STEPS
    {
        return Err(message!("too-many-occurrences", count = size.occurrences).into());
    }
    let mut transformations = HashMap::default();
    let usages = model.all().filter(|&usage| model.structure().has_usage(usage)).map(
        |usage: structure::Usage| {
            let (relationship, placement) = (usage.relationship(), usage.placement(model));
            let transformation = placement.as_ref().and_then(|placement| placement.transformation);
            transformations.extend(transformation.map(|transformation| (usage, transformation)));
            Usage {
                instance: usage.number(),
                id: relationship.id().into(),
                name: relationship.name().into(),
                designator: relationship.designator().into(),
                assembly: usage.assembly().map(|assembly| assembly.number()),
                component: usage.component().map(|component| component.number()),
                placed_by: placement.as_ref().map(|placement| placement.source.number()),
                transformation: transformation.map(matrix),
                unit_assumed: placement.is_some_and(|placement| placement.assumes_unit()),
                cyclic: model.structure().is_cyclic(usage),
            }
        },
    );
    Ok((usages.collect(), occurrences(model.structure(), &transformations)))
}

fn occurrences(
    structure: structure::Structure,
    transformations: &HashMap<structure::Usage, DAffine3>,
) -> Vec<Occurrence> {
    let mut all = Vec::with_capacity(structure.size().occurrences as usize);
    let mut path = Vec::new();
    for root in structure.roots() {
        let mut levels = vec![(structure.usages(root), Some(DAffine3::IDENTITY))];
        while let Some((usages, outer)) = levels.last_mut() {
            let (Some(usage), outer) = (usages.next(), *outer) else {
                levels.pop();
                continue;
            };
            let world = outer
                .zip(transformations.get(&usage))
                .map(|(outer, own)| outer * *own)
                .filter(DAffine3::is_finite);
            let component = usage.component();
            path.truncate(levels.len() - 1);
            path.push(usage.number());
            all.push(Occurrence {
                path: path.clone(),
                definition: component.map(|part| part.number()),
                world: world.map(matrix),
            });
            levels.extend(
                component
                    .filter(|_| !structure.is_cyclic(usage))
                    .map(|part| (structure.usages(part), world)),
            );
        }
    }
    all
}
