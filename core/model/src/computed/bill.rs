//! The bill of materials: how much of each part an assembly takes, and what that weighs.
//!
//! It multiplies along the graph of usages, and so never expands the occurrences.

use foldhash::{HashMap, HashSet};
use steplens_base::limits;

use super::{Computed, Mass, MassSource, Physical, mass::Volume};
use crate::{
    dictionary::attribute,
    entities::{
        Model,
        effectivity::{EffectivityFilter, effectivities},
        product::Definition,
        si,
        structure::{Relationship, Usage},
        usage::RelationshipKind,
        used_amount::UsedAmount,
    },
    population::{Instance, View},
};

/// Every use of one component, in one kind of unit, by one assembly.
pub struct Line<'a> {
    pub part: Definition<'a>,
    pub amount: UsedAmount<'a>,
    pub usages: Vec<Usage<'a>>,
    /// Whether it stands for the solids that the assembly `part` has beside its components.
    pub is_own_solids: bool,
}

impl<'a> Line<'a> {
    pub fn one(part: Definition<'a>) -> Self {
        Self { part, amount: UsedAmount::ONE, usages: Vec::new(), is_own_solids: false }
    }
}

pub struct Bill<'a> {
    model: &'a Model,
    computed: &'a Computed,
    pub roots: Vec<Definition<'a>>,
    /// The definitions that nothing uses and that are no goods: documents, stock, tools and the like.
    pub uncounted: Vec<Definition<'a>>,
    /// Every part that the roots take, each assembly before its components.
    pub parts: Vec<Definition<'a>>,
    lines: HashMap<Definition<'a>, Vec<Line<'a>>>,
    /// The mass of one piece of each part: the stated one, or else the computed one.
    masses: HashMap<Definition<'a>, Mass>,
    /// The mass of each assembly's components and own solids.
    sums: HashMap<Definition<'a>, Mass>,
    /// The assemblies that the filter has changed, at any depth.
    filtered: HashSet<Definition<'a>>,
}

impl<'a> Bill<'a> {
    pub fn new(model: &'a Model, computed: &'a Computed, filter: &EffectivityFilter) -> Self {
        Self::of_part(model, computed, filter, None)
    }

    /// The bill of one part or subassembly, or without one of the whole model.
    pub fn of_part(
        model: &'a Model,
        computed: &'a Computed,
        filter: &EffectivityFilter,
        part: Option<Definition<'a>>,
    ) -> Self {
        let original = |part: Definition<'a>| (vec![Definition::wrap(part.original())], Vec::new());
        let (roots, uncounted) = part.map_or_else(|| roots(model), original);
        let mut bill = Self {
            model,
            computed,
            roots,
            uncounted,
            parts: Vec::new(),
            lines: HashMap::default(),
            masses: HashMap::default(),
            sums: HashMap::default(),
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
                self.filtered.extend(self.is_filtered(part).then_some(part));
                self.sums.extend(self.add_up(part, filter).map(|sum| (part, sum)));
                self.masses.extend(self.physical(&Line::one(part)).mass().map(|mass| (part, mass)));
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

    /// The figures of one piece of a line. A filtered assembly has only the sum of its masses, as its
    /// shape and its stated figures are those of all its components.
    pub fn physical(&self, line: &Line<'a>) -> Physical<'a> {
        let physical = Physical::of(self.model, self.computed, line.part);
        if line.is_own_solids {
            physical.own_solids()
        } else if line.amount.unit.is_some() {
            physical.in_bulk()
        } else {
            physical.with_components(self.sum_of(line.part), !self.filtered.contains(&line.part))
        }
    }

    pub(super) fn sum_of(&self, assembly: Definition<'a>) -> Option<Mass> {
        self.sums.get(&assembly).copied()
    }

    /// Whether it is an assembly whose mass is stated, so that those of its components do not count.
    pub fn is_weighed_whole(&self, part: Definition<'a>) -> bool {
        !self.is_leaf(part)
            && self.masses.get(&part).is_some_and(|it| it.source == MassSource::Stated)
    }

    /// The mass of one piece, or of one unit of a part that is measured out.
    pub fn mass(&self, line: &Line<'a>) -> Option<Mass> {
        match line.amount.unit {
            _ if line.is_own_solids => self.physical(line).mass(),
            None => self.masses.get(&line.part).copied(),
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
        let terms = lines.iter().map(|line| Some(self.mass(line)?.times(line.amount)));
        Mass::sum(terms).filter(|sum| sum.kilograms.is_finite() && !self.computed.is_measuring())
    }

    /// The mass of an assembly's lines.
    fn add_up(&self, part: Definition<'a>, filter: &EffectivityFilter) -> Option<Mass> {
        let sum = self.total(self.lines(part))?;
        Some(Mass {
            mixes_variants: sum.mixes_variants || self.mixes_variants(part, filter),
            ..sum
        })
    }

    /// Whether an assembly keeps a component whose effectivities the filter does not decide.
    pub fn mixes_variants(&self, part: Definition<'a>, filter: &EffectivityFilter) -> bool {
        let is_undecided = |object| {
            effectivities(self.model, object).next().is_some()
                && filter.admits(self.model, object).is_none()
        };
        let usages = self.lines(part).iter().flat_map(|line| &line.usages);
        usages.flat_map(effective_objects).any(is_undecided)
    }

    /// One line for each leaf part and kind of unit, with the quantity in all the roots together.
    pub fn leaves(&self) -> Vec<Line<'a>> {
        self.broken_down(|part| self.is_leaf(part))
    }

    /// The lines whose masses make the total: leaf parts, and assemblies whose mass is stated.
    pub fn weighed_lines(&self) -> Vec<Line<'a>> {
        self.broken_down(|part| self.is_leaf(part) || self.is_weighed_whole(part))
    }

    /// Breaks the roots down to the parts that `is_whole` accepts.
    fn broken_down(&self, is_whole: impl Fn(Definition<'a>) -> bool) -> Vec<Line<'a>> {
        let (mut totals, mut pieces) = (LineTotals::default(), HashMap::default());
        let mut add = |line: &Line<'a>, times, pieces: &mut HashMap<_, UsedAmount<'a>>| {
            if line.is_own_solids || is_whole(line.part) {
                return totals.add(line, times);
            }
            let more = UsedAmount { unit: None, ..line.amount.times(times) };
            let earlier = pieces.get(&line.part).and_then(|it: &UsedAmount| it.plus(more));
            pieces.insert(line.part, earlier.unwrap_or(more));
        };
        self.roots.iter().for_each(|&root| add(&Line::one(root), UsedAmount::ONE, &mut pieces));
        for &assembly in &self.parts {
            let Some(&times) = pieces.get(&assembly) else { continue };
            self.lines(assembly).iter().for_each(|line| add(line, times, &mut pieces));
        }
        totals.all
    }
}

/// The roots that a bill counts, and those that it does not.
fn roots(model: &Model) -> (Vec<Definition<'_>>, Vec<Definition<'_>>) {
    let structure = model.structure();
    let is_in_assembly =
        |&part: &Definition| structure.is_assembly(part) || structure.first_usage(part).is_some();
    let assembled: HashSet<_> =
        structure.parts().filter(is_in_assembly).filter_map(Definition::product).collect();
    let has_assembly = structure.roots().any(|root| structure.is_assembly(root));
    // Beside an assembly, a lone definition may be another view of one of its parts, or only serve one.
    let is_aside = |root: Definition| {
        !root.is_plain_part()
            || root.product().is_some_and(|product| assembled.contains(&product))
            || serves_another_part(root)
    };
    // A file that an assembly refers to may hold more than the assembly takes from it.
    let referenced: HashSet<_> = model.population.referenced_files().filter(|&it| it > 0).collect();
    structure.roots().partition(|&root| {
        let is_goods = structure.is_assembly(root)
            || !(root.is_document() || root.is_stock() || has_assembly && is_aside(root));
        is_goods && !referenced.contains(&root.address().file)
    })
}

/// Whether a definition is a tool, a replacement, a substitute or a promised component.
fn serves_another_part(part: Definition) -> bool {
    use RelationshipKind::{Promissory, Replacement, Tool};
    let kinds = |end| part.used_in::<Relationship>(end).map(Relationship::kind);
    let mut substitutions =
        part.used_in::<Instance>(attribute!(product_definition_substitute.substitute_definition));
    kinds(attribute!(product_definition_relationship.relating_product_definition))
        .any(|it| it == Tool)
        || kinds(attribute!(product_definition_relationship.related_product_definition))
            .any(|it| matches!(it, Replacement | Promissory))
        || substitutions.next().is_some()
}

/// Adds up lines of the same part and kind of unit, and keeps their order.
#[derive(Default)]
struct LineTotals<'a> {
    all: Vec<Line<'a>>,
    /// The indices of each part's lines.
    positions: HashMap<Definition<'a>, Vec<usize>>,
}

impl<'a> LineTotals<'a> {
    fn add(&mut self, line: &Line<'a>, times: UsedAmount<'a>) {
        let (amount, positions) =
            (line.amount.times(times), self.positions.entry(line.part).or_default());
        match positions.iter().find_map(|&at| Some((at, self.all[at].amount.plus(amount)?))) {
            Some((at, sum)) => {
                self.all[at].amount = sum;
                self.all[at].usages.extend(&line.usages);
            }
            None => {
                positions.push(self.all.len());
                self.all.push(Line { amount, usages: line.usages.clone(), ..*line });
            }
        }
    }
}

/// The usages that are never in effect: those of an effectivity-controlled assembly that have no
/// effectivity (ISO/TS 10303-1345, 4.3.3).
pub fn uncontrolled_usages<'a>(
    model: &'a Model,
    assembly: Definition<'a>,
) -> impl Iterator<Item = Usage<'a>> {
    let usages = assembly.is_effectivity_controlled().then(|| model.structure().usages(assembly));
    let has_none = move |usage: &Usage<'a>| {
        effective_objects(usage).all(|it| effectivities(model, it).next().is_none())
    };
    usages.into_iter().flatten().filter(has_none)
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
    let invalid: HashSet<_> =
        uncontrolled_usages(model, assembly).filter(|_| filter.is_set()).collect();
    let is_in_effect = |usage: &Usage<'a>| {
        !invalid.contains(usage)
            && effective_objects(usage).all(|object| filter.admits(model, object) != Some(false))
    };
    for usage in model.structure().usages(assembly).filter(is_in_effect) {
        let Some(part) = usage.component() else { continue };
        let amount = usage.relationship().amount(model);
        let part = replacement_of(model, part, filter);
        lines.add(&Line { amount, usages: vec![usage], ..Line::one(part) }, UsedAmount::ONE);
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
