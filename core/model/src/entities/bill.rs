//! The bill of materials: how much of each part an assembly takes, and what that weighs.
//!
//! It multiplies along the graph of usages, and so never expands the occurrences.

use foldhash::{HashMap, HashSet};
use serde::Serialize;
use steplens_base::{Language, limits};

use super::{
    Model,
    effectivity::EffectivityFilter,
    product::Definition,
    si,
    structure::{Relationship, Usage},
    unit::Unit,
};
use crate::dictionary::attribute;

/// Where a part's mass comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum MassSource {
    /// The file gives it.
    Stated,
    /// The file gives a density and a volume.
    Computed,
    /// It is the sum of the components, and every one of them has a mass.
    RolledUp,
    /// It is the sum of those components that have a mass.
    Partial,
}

/// Every use of one component, in one unit, by one assembly.
pub struct Line<'a> {
    pub part: Definition<'a>,
    pub quantity: f64,
    /// The unit of the quantity; `None` for a number of pieces.
    pub unit: Option<&'a Unit>,
    pub usages: Vec<Usage<'a>>,
}

#[derive(Clone, Copy)]
pub struct Mass {
    pub kilograms: f64,
    pub source: MassSource,
}

pub struct Bill<'a> {
    model: &'a Model,
    pub roots: Vec<Definition<'a>>,
    /// Every part that the roots take, each assembly before its components.
    pub parts: Vec<Definition<'a>>,
    lines: HashMap<Definition<'a>, Vec<Line<'a>>>,
    masses: HashMap<Definition<'a>, Mass>,
}

impl<'a> Bill<'a> {
    pub fn new(model: &'a Model, filter: &EffectivityFilter) -> Self {
        let structure = model.structure();
        let mut roots: Vec<_> = structure.roots().collect();
        // Beside an assembly, a lone definition is a document, a material, a tool or a spare.
        if roots.iter().any(|&root| structure.is_assembly(root)) {
            roots.retain(|&root| structure.is_assembly(root));
        } else {
            roots.retain(|root| !root.is_document() && !root.is_stock());
        }
        let mut bill = Self {
            model,
            roots,
            parts: Vec::new(),
            lines: HashMap::default(),
            masses: HashMap::default(),
        };
        bill.walk(filter);
        bill
    }

    /// Walks the structure depth first. It checks for cycles itself, since a replacement may close a new
    /// one.
    fn walk(&mut self, filter: &EffectivityFilter) {
        let mut pending: Vec<_> = self.roots.iter().map(|&root| (root, false)).collect();
        let mut on_path = HashSet::default();
        while let Some((part, is_finished)) = pending.pop() {
            if is_finished {
                on_path.remove(&part);
                self.masses.extend(self.compute_mass(part).map(|mass| (part, mass)));
                self.parts.push(part);
            } else if !self.lines.contains_key(&part) {
                on_path.insert(part);
                let mut lines = lines(self.model, part, filter);
                lines.retain(|line| !on_path.contains(&line.part));
                pending.push((part, true));
                pending.extend(lines.iter().map(|line| (line.part, false)));
                self.lines.insert(part, lines);
            }
        }
        self.parts.reverse();
    }

    pub fn lines(&self, assembly: Definition<'a>) -> &[Line<'a>] {
        self.lines.get(&assembly).map_or(&[], Vec::as_slice)
    }

    /// Whether the part has no components. An assembly stays one even if none of its components is in
    /// effect.
    pub fn is_leaf(&self, part: Definition<'a>) -> bool {
        !self.model.structure().is_assembly(part)
    }

    /// The mass of one piece, or of one `unit` of a part that is measured out.
    pub fn mass(&self, part: Definition<'a>, unit: Option<&Unit>) -> Option<Mass> {
        let Some(unit) = unit else { return self.masses.get(&part).copied() };
        match unit.dimensions? {
            si::MASS => Some(Mass { kilograms: unit.scale?, source: MassSource::Stated }),
            si::VOLUME => Some(Mass {
                kilograms: unit.scale? * part.physical_properties(self.model).density?.si()?,
                source: MassSource::Computed,
            }),
            _ => None,
        }
    }

    fn compute_mass(&self, part: Definition<'a>) -> Option<Mass> {
        if self.is_leaf(part) {
            let physical = part.physical_properties(self.model);
            let stated = physical
                .mass
                .as_ref()
                .and_then(|mass| mass.si())
                .map(|kilograms| Mass { kilograms, source: MassSource::Stated });
            return stated.or_else(|| {
                Some(Mass { kilograms: physical.computed_mass()?, source: MassSource::Computed })
            });
        }
        let masses: Vec<_> = self
            .lines(part)
            .iter()
            .map(|line| Some((self.mass(line.part, line.unit)?, line.quantity)))
            .collect();
        let is_complete = masses
            .iter()
            .all(|mass| mass.is_some_and(|(mass, _)| mass.source != MassSource::Partial));
        let kilograms = masses
            .iter()
            .flatten()
            .map(|(mass, quantity)| mass.kilograms * quantity)
            .reduce(|a, b| a + b)?;
        Some(Mass {
            kilograms,
            source: if is_complete { MassSource::RolledUp } else { MassSource::Partial },
        })
    }

    /// One line for each leaf part and unit, with the quantity in all the roots together.
    pub fn leaves(&self) -> Vec<Line<'a>> {
        let mut pieces: HashMap<Definition, f64> =
            self.roots.iter().map(|&root| (root, 1.0)).collect();
        let mut leaves = LineTotals::default();
        self.roots
            .iter()
            .filter(|&&root| self.is_leaf(root))
            .for_each(|&root| leaves.add(root, 1.0, None, &[]));
        for &assembly in &self.parts {
            let times = pieces.get(&assembly).copied().unwrap_or_default();
            for line in self.lines(assembly) {
                *pieces.entry(line.part).or_default() += times * line.quantity;
                if self.is_leaf(line.part) {
                    leaves.add(line.part, times * line.quantity, line.unit, &line.usages);
                }
            }
        }
        leaves.all
    }
}

/// Adds up lines of the same part and unit, and keeps their order.
#[derive(Default)]
struct LineTotals<'a> {
    all: Vec<Line<'a>>,
    positions: HashMap<(Definition<'a>, Option<&'a str>), usize>,
}

impl<'a> LineTotals<'a> {
    fn add(
        &mut self,
        part: Definition<'a>,
        quantity: f64,
        unit: Option<&'a Unit>,
        usages: &[Usage<'a>],
    ) {
        let key = (part, unit.map(|unit| unit.symbol(Language::English)));
        let position = *self.positions.entry(key).or_insert_with(|| {
            self.all.push(Line { part, quantity: 0.0, unit, usages: Vec::new() });
            self.all.len() - 1
        });
        self.all[position].quantity += quantity;
        self.all[position].usages.extend(usages);
    }
}

fn lines<'a>(
    model: &'a Model,
    assembly: Definition<'a>,
    filter: &EffectivityFilter,
) -> Vec<Line<'a>> {
    let mut lines = LineTotals::default();
    let is_in_effect = |usage: &Usage<'a>| {
        let end =
            usage.follow(attribute!(product_definition_relationship.related_product_definition));
        [Some(**usage), end]
            .into_iter()
            .flatten()
            .all(|object| filter.admits(model, object) != Some(false))
    };
    for usage in model.structure().usages(assembly).filter(is_in_effect) {
        let Some(part) = usage.component() else { continue };
        let (quantity, unit) = usage.relationship().amount(model);
        lines.add(replacement_of(model, part, filter), quantity, unit, &[usage]);
    }
    lines.all
}

/// The part itself, or what a definition replacement that is in effect puts in its place.
fn replacement_of<'a>(
    model: &'a Model,
    part: Definition<'a>,
    filter: &EffectivityFilter,
) -> Definition<'a> {
    let replace = |part: &Definition<'a>| {
        let mut relationships = part.used_in::<Relationship>(attribute!(
            product_definition_relationship.relating_product_definition
        ));
        relationships
            .find(|relationship| {
                relationship.is_replacement() && filter.admits(model, **relationship) == Some(true)
            })?
            .component()
    };
    std::iter::successors(Some(part), replace).take(limits::REFERENCE_CHAIN).last().unwrap_or(part)
}
