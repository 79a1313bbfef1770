//! The bill of materials: how much of each part an assembly takes, and what that weighs.
//!
//! It multiplies along the graph of usages, and so never expands the occurrences.

use foldhash::{HashMap, HashSet};
use steplens_base::{Language, limits};

use super::{Computed, Mass, Physical, mass::Volume};
use crate::{
    dictionary::attribute,
    entities::{
        Model,
        effectivity::{EffectivityFilter, effectivities},
        product::Definition,
        si,
        structure::{Relationship, Usage},
        unit::Unit,
    },
    population::Instance,
};

/// Every use of one component, in one unit, by one assembly.
pub struct Line<'a> {
    pub part: Definition<'a>,
    pub quantity: f64,
    /// The unit of the quantity; `None` for a number of pieces.
    pub unit: Option<&'a Unit>,
    pub usages: Vec<Usage<'a>>,
    /// Whether it stands for the solids that the assembly `part` has beside its components.
    pub is_own_solids: bool,
}

impl<'a> Line<'a> {
    pub fn one(part: Definition<'a>) -> Self {
        Self { part, quantity: 1.0, unit: None, usages: Vec::new(), is_own_solids: false }
    }
}

pub struct Bill<'a> {
    model: &'a Model,
    computed: &'a Computed,
    pub roots: Vec<Definition<'a>>,
    /// Every part that the roots take, each assembly before its components.
    pub parts: Vec<Definition<'a>>,
    lines: HashMap<Definition<'a>, Vec<Line<'a>>>,
    masses: HashMap<Definition<'a>, Mass>,
    /// The assemblies that the filter has changed, at any depth.
    filtered: HashSet<Definition<'a>>,
}

impl<'a> Bill<'a> {
    pub fn new(model: &'a Model, computed: &'a Computed, filter: &EffectivityFilter) -> Self {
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
            computed,
            roots,
            parts: Vec::new(),
            lines: HashMap::default(),
            masses: HashMap::default(),
            filtered: HashSet::default(),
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
                self.masses.extend(self.compute_mass(part, filter).map(|mass| (part, mass)));
                self.filtered.extend(self.is_filtered(part).then_some(part));
                self.parts.push(part);
            } else if !self.lines.contains_key(&part) {
                on_path.insert(part);
                let mut lines = lines(self.model, part, filter);
                lines.retain(|line| !on_path.contains(&line.part));
                pending.push((part, true));
                pending.extend(lines.iter().map(|line| (line.part, false)));
                lines.extend(self.own_solids(part));
                self.lines.insert(part, lines);
            }
        }
        self.parts.reverse();
    }

    /// The line for the solids that an assembly has beside its components, if it has any.
    fn own_solids(&self, part: Definition<'a>) -> Option<Line<'a>> {
        let shape = self.computed.part(part).filter(|_| !self.is_leaf(part))?;
        shape.own_solids.as_ref().map(|_| Line { is_own_solids: true, ..Line::one(part) })
    }

    /// Whether the filter has left out or replaced anything below a part whose components are walked.
    fn is_filtered(&self, part: Definition<'a>) -> bool {
        let lines = self.lines(part);
        let kept = lines.iter().flat_map(|line| {
            line.usages.iter().filter(|usage| usage.component() == Some(line.part))
        });
        let structure = self.model.structure();
        let all = structure
            .usages(part)
            .filter(|&it| it.component().is_some() && !structure.is_cyclic(it));
        kept.count() < all.count() || lines.iter().any(|line| self.filtered.contains(&line.part))
    }

    /// The lines that a line breaks down into.
    pub fn below(&self, line: &Line<'a>) -> &[Line<'a>] {
        if line.is_own_solids { &[] } else { self.lines(line.part) }
    }

    pub fn lines(&self, assembly: Definition<'a>) -> &[Line<'a>] {
        self.lines.get(&assembly).map_or(&[], Vec::as_slice)
    }

    /// Whether the part has no components. An assembly stays one even if none of its components is in
    /// effect.
    pub fn is_leaf(&self, part: Definition<'a>) -> bool {
        !self.model.structure().is_assembly(part)
    }

    /// The figures of one piece of a line. A filtered assembly has no size and no volume, as its shape
    /// is that of all its components.
    pub fn physical(&self, line: &Line<'a>) -> Physical<'a> {
        let physical = Physical::of(self.model, self.computed, line.part);
        if line.is_own_solids {
            physical.own_solids()
        } else if line.unit.is_some() {
            physical.in_bulk()
        } else {
            physical
                .with_components(self.piece_mass(line.part), !self.filtered.contains(&line.part))
        }
    }

    pub(super) fn piece_mass(&self, part: Definition<'a>) -> Option<Mass> {
        self.masses.get(&part).copied()
    }

    /// The mass of one piece, or of one unit of a part that is measured out.
    pub fn mass(&self, line: &Line<'a>) -> Option<Mass> {
        match line.unit {
            _ if line.is_own_solids => self.physical(line).mass(),
            None => self.piece_mass(line.part),
            Some(unit) => match unit.dimensions? {
                si::MASS => Some(Mass::stated(unit.scale?)),
                si::VOLUME => {
                    Some(Mass::of(self.physical(line).density?, Volume::Stated(unit.scale?)))
                }
                _ => None,
            },
        }
    }

    /// The mass of some lines. There is none while shapes are being measured, as it would lack theirs.
    pub fn total(&self, lines: &[Line<'a>]) -> Option<Mass> {
        let terms = lines.iter().map(|line| Some(self.mass(line)?.times(line.quantity)));
        Mass::sum(terms).filter(|sum| sum.kilograms.is_finite() && !self.computed.is_measuring())
    }

    fn compute_mass(&self, part: Definition<'a>, filter: &EffectivityFilter) -> Option<Mass> {
        if self.is_leaf(part) {
            return Physical::of(self.model, self.computed, part).mass();
        }
        let lines = self.lines(part);
        let sum = self.total(lines)?;
        let is_undecided = |object| {
            effectivities(self.model, object).next().is_some()
                && filter.admits(self.model, object).is_none()
        };
        let mut objects = lines.iter().flat_map(|line| &line.usages).flat_map(effective_objects);
        Some(Mass { mixes_variants: sum.mixes_variants || objects.any(is_undecided), ..sum })
    }

    /// One line for each leaf part and unit, with the quantity in all the roots together.
    pub fn leaves(&self) -> Vec<Line<'a>> {
        let mut pieces: HashMap<Definition, f64> =
            self.roots.iter().map(|&root| (root, 1.0)).collect();
        let mut leaves = LineTotals::default();
        self.roots
            .iter()
            .filter(|&&root| self.is_leaf(root))
            .for_each(|&root| leaves.add(&Line::one(root), 1.0));
        for &assembly in &self.parts {
            let times = pieces.get(&assembly).copied().unwrap_or_default();
            for line in self.lines(assembly) {
                if line.is_own_solids || self.is_leaf(line.part) {
                    leaves.add(line, times);
                } else {
                    *pieces.entry(line.part).or_default() += times * line.quantity;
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
    fn add(&mut self, line: &Line<'a>, times: f64) {
        let key = (line.part, line.unit.map(|unit| unit.symbol(Language::English)));
        let position = *self.positions.entry(key).or_insert_with(|| {
            self.all.push(Line { quantity: 0.0, usages: Vec::new(), ..*line });
            self.all.len() - 1
        });
        self.all[position].quantity += times * line.quantity;
        self.all[position].usages.extend(&line.usages);
    }
}

/// The records whose effectivities decide whether a usage is in effect.
fn effective_objects<'a>(usage: &Usage<'a>) -> impl Iterator<Item = Instance<'a>> + use<'a> {
    let end = usage.follow(attribute!(product_definition_relationship.related_product_definition));
    [Some(**usage), end].into_iter().flatten()
}

fn lines<'a>(
    model: &'a Model,
    assembly: Definition<'a>,
    filter: &EffectivityFilter,
) -> Vec<Line<'a>> {
    let mut lines = LineTotals::default();
    let is_in_effect = |usage: &Usage<'a>| {
        effective_objects(usage).all(|object| filter.admits(model, object) != Some(false))
    };
    for usage in model.structure().usages(assembly).filter(is_in_effect) {
        let Some(part) = usage.component() else { continue };
        let (quantity, unit) = usage.relationship().amount(model);
        let part = replacement_of(model, part, filter);
        lines.add(&Line { quantity, unit, usages: vec![usage], ..Line::one(part) }, 1.0);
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
