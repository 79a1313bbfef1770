//! The assembly structure (ISO/TS 10303-1345): which definition uses which, and from which roots.
//!
//! It is a graph of usages and never a list of occurrences, which may be astronomically many.

use std::{borrow::Cow, sync::OnceLock};
use steplens_base::order::Order;

use foldhash::{HashMap, HashSet};

use super::{
    Model, bodies::part_shaped_by, link::MappedItem, product::Definition, usage::RelationshipKind,
};
use crate::{
    dictionary::{attribute, entity},
    population::{Instance, Population, Row, View, view},
};

/// How many product_definition_occurrence instances may stand between a usage and its definition.
const MAX_OCCURRENCE_CHAIN: usize = 16;

view!(
    /// The use of a component in an assembly. Direct usages make the tree. Where a file has no usage of a
    /// part, each mapped item of its shape stands in for one, and only [`Structure`] gives those.
    Usage = assembly_component_usage
);

view!(
    /// Any relationship of two definitions; a usage is one.
    Relationship = product_definition_relationship
);

impl<'a> Relationship<'a> {
    pub fn id(self) -> Cow<'a, str> {
        self.text(attribute!(product_definition_relationship.id))
    }

    pub fn name(self) -> Cow<'a, str> {
        self.text(attribute!(product_definition_relationship.name))
    }

    pub fn description(self) -> Cow<'a, str> {
        self.text(attribute!(product_definition_relationship.description))
    }

    pub fn designator(self) -> Cow<'a, str> {
        self.text(attribute!(assembly_component_usage.reference_designator))
    }

    /// The relating end, which for a usage is the assembly.
    pub fn assembly(self) -> Option<Definition<'a>> {
        self.follow(attribute!(product_definition_relationship.relating_product_definition))
            .map(definition_behind)
            .or_else(|| self.cast::<MappedItem>()?.parents().find_map(part_shaped_by))
    }

    /// The related end, which for a usage is the component.
    pub fn component(self) -> Option<Definition<'a>> {
        self.follow(attribute!(product_definition_relationship.related_product_definition))
            .map(definition_behind)
            .or_else(|| part_shaped_by(self.cast::<MappedItem>()?.mapped()?))
    }
}

/// The definition at the end of a chain of occurrences. A damaged or unknown end is taken as it is,
/// since it still holds the tree together.
pub(super) fn definition_behind(end: Instance<'_>) -> Definition<'_> {
    let chain = std::iter::successors(Some(end), |step| {
        step.follow(attribute!(product_definition_occurrence.definition))
    });
    Definition::wrap(chain.take(MAX_OCCURRENCE_CHAIN).last().unwrap_or(end))
}

impl<'a> Usage<'a> {
    pub fn relationship(self) -> Relationship<'a> {
        Relationship::wrap(*self)
    }

    pub fn assembly(self) -> Option<Definition<'a>> {
        self.relationship().assembly()
    }

    /// The component. Where the file has only a stand-in, this is the original in the other file.
    pub fn component(self) -> Option<Definition<'a>> {
        self.relationship().component().map(|part| Definition::wrap(part.original()))
    }

    /// Whether the component is in the next assembly up, and not promised or named deeper down.
    pub fn is_direct(self) -> bool {
        self.relationship().kind() == RelationshipKind::Next
    }

    /// The mapped item that it is, if the file has no usage for it.
    pub fn as_mapped_item(self) -> Option<MappedItem<'a>> {
        self.cast()
    }
}

/// The mapped items that put one part's shape into another's, where no relationship says why.
fn mapped_usages(population: &Population) -> Vec<Usage<'_>> {
    // Subtypes of mapped_item, such as AP210's, mean something else.
    let items = population.select(|it| it.is_a(entity!(mapped_item)) && it.name == "mapped_item");
    let untied = items.filter(|&item| MappedItem::wrap(item).usage().is_none()).map(Usage::wrap);
    let mut usages = Vec::from_iter(untied);
    if usages.is_empty() {
        return usages;
    }
    let (mut used, mut related) = (HashSet::default(), HashSet::default());
    for relationship in population.all::<Relationship>() {
        let (first, second) = (relationship.assembly(), relationship.component());
        used.extend(second.filter(|_| relationship.kind() == RelationshipKind::Next));
        related.extend([(first, second), (second, first)]);
    }
    usages.retain(|usage| match (usage.assembly(), usage.relationship().component()) {
        ends @ (Some(assembly), Some(part)) => {
            assembly.product() != part.product()
                && !used.contains(&part)
                && !related.contains(&ends)
        }
        _ => false,
    });
    usages
}

#[derive(Default)]
pub struct Index {
    roots: Vec<Row>,
    /// The mapped items that stand in for usages, in rising order.
    mapped: Vec<Row>,
    /// For each assembly, its usages with their components.
    usages: HashMap<Row, Vec<(Row, Option<Row>)>>,
    /// For each component, the usage through which a walk from the roots first reaches it.
    first_usage: HashMap<Row, Row>,
    /// The usages that close a cycle. Without them the graph has none.
    cyclic: HashSet<Row>,
    /// For each definition, how much lies below it.
    sizes: HashMap<Row, Size>,
    /// For each assembly and component, the usages that join them.
    usages_by_ends: OnceLock<HashMap<(Row, Row), Vec<Row>>>,
}

/// The size of a fully expanded tree. The counts saturate.
#[derive(Debug, Clone, Copy, Default)]
pub struct Size {
    pub occurrences: u64,
    /// The lengths of their paths, added up.
    pub path_steps: u64,
}

impl Size {
    fn plus(self, other: Self) -> Self {
        Self {
            occurrences: self.occurrences.saturating_add(other.occurrences),
            path_steps: self.path_steps.saturating_add(other.path_steps),
        }
    }

    /// The size of the subtree from one usage above: one more occurrence, and every path a step longer.
    fn under_usage(self) -> Self {
        self.plus(Self { occurrences: 1, path_steps: self.occurrences.saturating_add(1) })
    }
}

impl Index {
    fn new(population: &Population) -> Self {
        let mut index = Self::default();
        let mut definitions: Vec<Row> = population
            .all::<Definition>()
            .filter(|it| it.original() == **it)
            .map(|it| it.row())
            .collect();
        let mut components = HashSet::default();
        let mapped = mapped_usages(population);
        index.mapped = mapped.iter().map(|usage| usage.row()).collect();
        for usage in population.all::<Usage>().filter(|usage| usage.is_direct()).chain(mapped) {
            let Some(assembly) = usage.assembly().map(|assembly| assembly.row()) else { continue };
            let component = usage.component().map(|component| component.row());
            index.usages.entry(assembly).or_default().push((usage.row(), component));
            components.extend(component.filter(|&component| component != assembly));
            definitions.push(assembly);
        }
        // A cycle that nothing leads into has no natural root, so its first assembly becomes one.
        let natural = definitions.iter().filter(|definition| !components.contains(definition));
        let assemblies: Vec<Row> =
            definitions.iter().copied().filter(|row| index.usages.contains_key(row)).collect();
        for &root in natural.chain(&assemblies) {
            if !index.sizes.contains_key(&root) {
                index.roots.push(root);
                index.walk(root);
            }
        }
        index
    }

    /// Walks depth first on an explicit stack, since an assembly may be deeper than the call stack.
    fn walk(&mut self, root: Row) {
        let mut path = vec![(root, 0)];
        let mut on_path = HashSet::from_iter([root]);
        while let Some((assembly, next)) = path.last_mut() {
            let usages = self.usages.get(assembly).map_or(&[][..], Vec::as_slice);
            let Some(&(usage, component)) = usages.get(*next) else {
                let below = |component: Option<Row>| {
                    component.and_then(|row| self.sizes.get(&row).copied())
                };
                let sizes = usages
                    .iter()
                    .map(|&(_, component)| below(component).unwrap_or_default().under_usage());
                let size = sizes.fold(Size::default(), Size::plus);
                self.sizes.insert(*assembly, size);
                on_path.remove(assembly);
                path.pop();
                continue;
            };
            *next += 1;
            match component {
                Some(component) if on_path.contains(&component) => _ = self.cyclic.insert(usage),
                Some(component) if !self.sizes.contains_key(&component) => {
                    self.first_usage.insert(component, usage);
                    on_path.insert(component);
                    path.push((component, 0));
                }
                _ => {}
            }
        }
    }
}

#[derive(Clone, Copy)]
pub struct Structure<'a> {
    population: &'a Population,
    index: &'a Index,
}

impl Model {
    pub fn structure(&self) -> Structure<'_> {
        Structure {
            population: &self.population,
            index: self.structure.get_or_init(|| Index::new(&self.population)),
        }
    }
}

impl<'a> Structure<'a> {
    /// The definitions that nothing else uses, in the order of the file.
    pub fn roots(self) -> impl Iterator<Item = Definition<'a>> {
        self.index.roots.iter().map(move |&row| Definition::wrap(self.population.at(row)))
    }

    pub fn usages(
        self,
        assembly: Definition,
    ) -> impl ExactSizeIterator<Item = Usage<'a>> + DoubleEndedIterator + use<'a> {
        let usages = self.index.usages.get(&assembly.row()).map_or(&[][..], Vec::as_slice);
        usages.iter().map(move |&(row, _)| Usage::wrap(self.population.at(row)))
    }

    /// The usages of an assembly, each with its component's row, or with its own row if the component is
    /// lost.
    pub fn components(
        self,
        assembly: Definition,
    ) -> impl Iterator<Item = (Usage<'a>, Row)> + use<'a> {
        let usages = self.index.usages.get(&assembly.row()).into_iter().flatten();
        usages.map(move |&(row, part)| (Usage::wrap(self.population.at(row)), part.unwrap_or(row)))
    }

    /// Every usage of the same component in the same assembly.
    pub fn usages_like(self, usage: Usage) -> impl Iterator<Item = Usage<'a>> + use<'a> {
        let usages_by_ends = self.index.usages_by_ends.get_or_init(|| {
            let mut usages_by_ends: HashMap<_, Vec<Row>> = HashMap::default();
            for (&assembly, usages) in &self.index.usages {
                for &(row, part) in usages {
                    usages_by_ends.entry((assembly, part.unwrap_or(row))).or_default().push(row);
                }
            }
            usages_by_ends
        });
        let part = usage.component().map_or(usage.row(), |part| part.row());
        let rows =
            usage.assembly().and_then(|assembly| usages_by_ends.get(&(assembly.row(), part)));
        rows.into_iter().flatten().map(move |&row| Usage::wrap(self.population.at(row)))
    }

    pub fn contains(self, instance: Instance) -> bool {
        self.index.sizes.contains_key(&instance.row())
    }

    /// Every node of the tree, in the order of the file.
    pub fn parts(self) -> impl Iterator<Item = Definition<'a>> {
        let mut rows = Vec::from_iter(self.index.sizes.keys().copied());
        rows.order();
        rows.into_iter().map(move |row| Definition::wrap(self.population.at(row)))
    }

    /// Every edge of the tree.
    pub fn all_usages(self) -> impl Iterator<Item = Usage<'a>> {
        let mapped = self.index.mapped.iter().map(move |&row| Usage::wrap(self.population.at(row)));
        self.population.all().filter(|&usage| is_edge(usage)).chain(mapped)
    }

    /// The instance as a usage, if it is an edge of the tree.
    pub fn as_usage(self, instance: Instance<'a>) -> Option<Usage<'a>> {
        let is_mapped = || self.index.mapped.binary_search(&instance.row()).is_ok();
        instance.cast().map_or_else(is_mapped, is_edge).then(|| Usage::wrap(instance))
    }

    pub fn is_assembly(self, part: Definition) -> bool {
        self.usages(part).len() > 0
    }

    /// Whether the usage makes a part contain itself. A walk must not go on through it.
    pub fn is_cyclic(self, usage: Usage) -> bool {
        self.index.cyclic.contains(&usage.row())
    }

    /// The first usage of `component`. Following these from assembly to assembly leads to a root.
    pub fn first_usage(self, component: Definition) -> Option<Usage<'a>> {
        self.index
            .first_usage
            .get(&component.row())
            .map(|&row| Usage::wrap(self.population.at(row)))
    }

    pub fn size_below(self, definition: Definition) -> Size {
        self.index.sizes.get(&definition.row()).copied().unwrap_or_default()
    }

    pub fn size(self) -> Size {
        self.roots().map(|root| self.size_below(root)).fold(Size::default(), Size::plus)
    }
}

fn is_edge(usage: Usage) -> bool {
    usage.is_direct() && usage.assembly().is_some()
}
