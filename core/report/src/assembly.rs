//! The assembly structure, with the world placement of each occurrence.

use foldhash::HashMap;
use glam::DAffine3;
use serde::Serialize;
use steplens_base::{Error, json::is_first_file, limits, message};
use steplens_model::{
    Model,
    entities::{
        item::Quantity, link::Placement, specified::Descent, structure, usage::RelationshipKind,
    },
    population::Instance,
};

use crate::matrix::{Matrix, row_major};

/// The use of a component in an assembly.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Usage {
    /// The usage instance, or the mapped_item of a part that the file has no usage of.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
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
    /// The file of that definition, if an anchor leads to another one. It is left out otherwise.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub component_file: Option<usize>,
    /// How much of the component it takes, if the file says. A usage that does not takes one.
    pub quantity: Option<Amount>,
    /// The least and the greatest quantity, if it is chosen at assembly.
    pub selection: Option<[f64; 2]>,
    /// The link or the mapped_item that places the component.
    pub placed_by: Option<u64>,
    /// From the component's coordinates to the assembly's.
    pub transformation: Option<Matrix>,
    /// A frame's context has no length unit, so that of the product's own shape was taken.
    pub unit_assumed: bool,
    /// The usage makes a part contain itself, and no path goes on through it.
    pub cyclic: bool,
}

/// A quantity of a part.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Amount {
    /// As written.
    pub value: Option<f64>,
    /// The symbol of its unit, such as `each` or `mL`.
    pub unit: Option<String>,
    /// In coherent SI units, if the unit has a size.
    pub si: Option<f64>,
}

/// A relationship of two definitions that is no level of the tree.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Relationship {
    /// The product_definition_relationship.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// What it means.
    pub kind: RelationshipKind,
    /// Its name.
    pub name: String,
    /// The first definition; for a usage, the assembly.
    pub relating: Option<u64>,
    /// The second definition; for a usage, the component.
    pub related: Option<u64>,
    /// The reference designator.
    pub designator: String,
    /// How much of the related one it takes.
    pub quantity: Option<Amount>,
    /// For a higher usage, the usages of the occurrence that it names.
    pub path: Vec<u64>,
}

/// A component at one place in the whole assembly.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Occurrence {
    /// The usages that lead to it from a root.
    pub path: Vec<u64>,
    /// The component's definition, unless the file has lost it.
    pub definition: Option<u64>,
    /// From its coordinates to the root's; `None` unless the file places every usage of the path.
    pub world: Option<Matrix>,
    /// The link that places this occurrence alone, in place of its usage's. It is left out if there is none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub specified_by: Option<u64>,
    /// The file of each usage of the path, and last that of the definition. It is left out if all are the first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub files: Vec<usize>,
}

impl Usage {
    pub(crate) fn new<'a>(
        model: &'a Model,
        usage: structure::Usage<'a>,
        placement: Option<Placement<'a>>,
    ) -> Self {
        let relationship = usage.relationship();
        let transformation = placement.as_ref().and_then(|placement| placement.transformation);
        let component = relationship.component().map(|it| it.address());
        Self {
            instance: usage.number(),
            file: usage.address().file,
            id: relationship.id().into(),
            name: relationship.name().into(),
            designator: relationship.designator().into(),
            assembly: usage.assembly().map(|assembly| assembly.number()),
            component: component.map(|it| it.number),
            component_file: component.map(|it| it.file).filter(|&it| it != usage.address().file),
            quantity: relationship.quantity(model).map(Amount::new),
            selection: relationship.selection().and_then(|item| {
                let [lower, upper] = item
                    .range()
                    .unwrap_or([item; 2])
                    .map(|limit| limit.quantity(model, None)?.number());
                Some([lower?, upper?])
            }),
            placed_by: placement.as_ref().map(|placement| placement.source.number()),
            transformation: transformation.map(row_major),
            unit_assumed: placement.is_some_and(|placement| placement.assumes_unit()),
            cyclic: model.structure().is_cyclic(usage),
        }
    }
}

impl Amount {
    fn new(quantity: Quantity) -> Self {
        Self { value: quantity.number(), unit: quantity.symbol(), si: quantity.si() }
    }
}

pub(crate) fn relationships<'a>(model: &'a Model) -> Vec<Relationship> {
    let report = |relationship: structure::Relationship<'a>| Relationship {
        instance: relationship.number(),
        file: relationship.address().file,
        kind: relationship.kind(),
        name: relationship.name().into(),
        relating: relationship.assembly().map(|end| end.number()),
        related: relationship.component().map(|end| end.number()),
        designator: relationship.designator().into(),
        quantity: relationship.quantity(model).map(Amount::new),
        path: relationship.path().into_iter().map(Instance::number).collect(),
    };
    model
        .all()
        .filter(|relationship: &structure::Relationship| {
            relationship.kind() != RelationshipKind::Next
        })
        .map(report)
        .collect()
}

/// Fails if the assembly expands to more occurrences than a report can hold.
pub(crate) fn require_listable(model: &Model) -> Result<(), Error> {
    let size = model.structure().size();
    if size.occurrences > limits::LISTED_OCCURRENCES || size.path_steps > limits::LISTED_PATH_STEPS
    {
        return Err(message!("too-many-occurrences", count = size.occurrences).into());
    }
    Ok(())
}

pub(crate) fn usages_and_occurrences(model: &Model) -> (Vec<Usage>, Vec<Occurrence>) {
    let mut transformations = HashMap::default();
    let usages = model.structure().all_usages().map(|usage: structure::Usage| {
        let placement = usage.placement(model);
        let transformation = placement.as_ref().and_then(|placement| placement.transformation);
        transformations.extend(transformation.map(|transformation| (usage, transformation)));
        Usage::new(model, usage, placement)
    });
    (usages.collect(), occurrences(model, &transformations))
}

fn occurrences(
    model: &Model,
    transformations: &HashMap<structure::Usage, DAffine3>,
) -> Vec<Occurrence> {
    let structure = model.structure();
    let mut all = Vec::with_capacity(structure.size().occurrences as usize);
    let mut path = Vec::new();
    for root in structure.roots() {
        let mut levels =
            vec![(structure.usages(root), Some(DAffine3::IDENTITY), Descent::default())];
        while let Some((usages, outer, descent)) = levels.last_mut() {
            let (Some(usage), outer) = (usages.next(), *outer) else {
                levels.pop();
                continue;
            };
            let step = descent.enter(model, usage.row(), transformations.get(&usage).copied());
            let world = outer
                .zip(step.transformation)
                .map(|(outer, own)| outer * own)
                .filter(DAffine3::is_finite);
            let component = usage.component();
            path.truncate(levels.len() - 1);
            path.push(*usage);
            let files = path
                .iter()
                .copied()
                .chain(component.map(|part| *part))
                .map(|it: Instance| it.address().file);
            all.push(Occurrence {
                path: path.iter().map(|usage| usage.number()).collect(),
                files: if files.clone().all(|file| file == 0) {
                    Vec::new()
                } else {
                    files.collect()
                },
                definition: component.map(|part| part.number()),
                world: world.map(row_major),
                specified_by: step.specified_by.map(|link| model.at(link).number()),
            });
            levels.extend(
                component
                    .filter(|_| !structure.is_cyclic(usage))
                    .map(|part| (structure.usages(part), world, step.below)),
            );
        }
    }
    all
}
