//! Links that place one occurrence deeper down, and so overrule the usage that places all the others
//! (ISO 10303-41, specified_occurrence_context_dependent_shape_representation and
//! specified_higher_usage_occurrence).

use foldhash::HashMap;
use glam::DAffine3;
use steplens_base::limits;

use super::{
    Model,
    link::Link,
    product::Definition,
    shapes::ShapeAttachment,
    structure::{Relationship, Usage},
    transformation::between,
    usage::RelationshipKind,
};
use crate::{
    dictionary::attribute,
    population::{Instance, Row},
};

/// One occurrence, and where a link puts it.
#[derive(Debug, Clone)]
pub struct SpecifiedPlacement {
    pub link: Row,
    /// The usages that lead to the occurrence, from the top down.
    pub path: Vec<Row>,
    /// The index in `path` of the usage in whose assembly the transformation ends.
    pub level: usize,
    pub transformation: DAffine3,
}

/// The specified placements of a model, by the first usage of their paths.
pub struct SpecifiedIndex(HashMap<Row, Vec<SpecifiedPlacement>>);

impl<'a> Link<'a> {
    /// The usages, from the top down, of the one occurrence that the link is about. It is empty for a link
    /// that holds wherever its usage does, and for one whose path is broken.
    pub fn specified_path(self, model: &'a Model) -> Vec<Usage<'a>> {
        let steps =
            match (self.sub_element(), self.usage().and_then(Instance::cast::<Relationship>)) {
                (Some(occurrence), Some(first)) => usages_to(model, *first, occurrence),
                (None, Some(higher)) if higher.kind() == RelationshipKind::Higher => {
                    Some(higher.path())
                }
                _ => None,
            };
        let usages = steps.into_iter().flatten().map(|step| model.structure().as_usage(step));
        let is_chain = |path: &Vec<Usage>| {
            path.len() > 1 && path.array_windows().all(|[a, b]| a.component() == b.assembly())
        };
        usages.collect::<Option<_>>().filter(is_chain).unwrap_or_default()
    }
}

/// The usage of each plain occurrence that a specified occurrence is made of.
fn usages_to<'a>(
    model: &'a Model,
    first: Instance<'a>,
    occurrence: Instance<'a>,
) -> Option<Vec<Instance<'a>>> {
    let (mut pending, mut plain) = (vec![occurrence], Vec::new());
    for _ in 0..limits::REFERENCE_CHAIN {
        let Some(next) = pending.pop() else { break };
        match next.follow::<Instance>(attribute!(
            product_definition_specified_occurrence.occurrence_usage
        )) {
            Some(upper) => {
                pending.extend([
                    next.follow(attribute!(product_definition_occurrence.definition))?,
                    upper,
                ]);
            }
            None => plain.push(next),
        }
    }
    let mut path = vec![model.structure().as_usage(first)?];
    for occurrence in plain.get(1..).filter(|_| pending.is_empty())? {
        let assembly = path.last()?.component();
        let mut usages = occurrence.used_in::<Usage>(attribute!(
            product_definition_relationship.related_product_definition
        ));
        path.push(usages.find(|usage| usage.assembly() == assembly)?);
    }
    Some(path.into_iter().map(|usage| *usage).collect())
}

impl SpecifiedIndex {
    fn new(model: &Model) -> Self {
        let mut all: HashMap<Row, Vec<_>> = HashMap::default();
        for specified in model.all().filter_map(|link| SpecifiedPlacement::of(model, link)) {
            all.entry(specified.path[0]).or_default().push(specified);
        }
        Self(all)
    }
}

impl SpecifiedPlacement {
    pub fn of<'a>(model: &'a Model, link: Link<'a>) -> Option<Self> {
        let path = Some(link.specified_path(model)).filter(|path| !path.is_empty())?;
        let placement = link.placement(model);
        let owns_outer_shape = |assembly: Definition| {
            let shape = placement.assembly.representation;
            shape.is_some_and(|it| model.shape_attachment(it, assembly) != ShapeAttachment::None)
        };
        Some(Self {
            link: link.row(),
            level: path
                .iter()
                .position(|it| it.assembly().is_some_and(owns_outer_shape))
                .unwrap_or(0),
            path: path.iter().map(|usage| usage.row()).collect(),
            transformation: placement.transformation?,
        })
    }
}

impl Model {
    /// The specified placements whose paths start with the usage at `row`.
    pub fn specified_placements(&self, row: Row) -> &[SpecifiedPlacement] {
        let SpecifiedIndex(all) = self.specified.get_or_init(|| SpecifiedIndex::new(self));
        all.get(&row).map_or(&[], Vec::as_slice)
    }

    /// The last step of a path of usages, and the transformation from its component to the path's root.
    pub fn placement_along<'a>(
        &'a self,
        path: &[Usage<'a>],
    ) -> Option<(Step<'a>, Option<DAffine3>)> {
        let (mut last, mut world) = (None::<Step>, Some(DAffine3::IDENTITY));
        for &usage in path {
            let own = usage.placement(self).and_then(|it| it.transformation);
            let step = last.map(|it| it.below).unwrap_or_default().enter(self, usage.row(), own);
            world = world.zip(step.transformation).map(|(outer, own)| outer * own);
            last = Some(step);
        }
        Some((last?, world.filter(DAffine3::is_finite)))
    }
}

/// What a walk down the assembly carries: the specified placements whose paths it is on.
#[derive(Debug, Clone, Default)]
pub struct Descent<'a>(Vec<Pending<'a>>);

#[derive(Debug, Clone)]
struct Pending<'a> {
    placement: &'a SpecifiedPlacement,
    /// The index in its path of the next usage.
    next: usize,
    /// Where its occurrence is in the assembly that the walk has reached; `None` below an unplaced one.
    target: Option<DAffine3>,
}

/// One step down a usage.
pub struct Step<'a> {
    /// The transformation from this occurrence of the component to its assembly.
    pub transformation: Option<DAffine3>,
    /// The link that gave it, if that is one for this occurrence alone.
    pub specified_by: Option<Row>,
    pub below: Descent<'a>,
}

impl<'a> Descent<'a> {
    /// Whether everything below is placed by its usages alone, or by links that start further down.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Steps down the usage at `row`, which by itself gives the transformation `own`. Of several links for
    /// one occurrence, that of the highest assembly wins.
    pub fn enter(&self, model: &'a Model, row: Row, own: Option<DAffine3>) -> Step<'a> {
        let started = model.specified_placements(row).iter();
        let started =
            started.map(|it| Pending { placement: it, next: 0, target: Some(it.transformation) });
        let continued = self.0.iter().filter(|it| it.placement.path[it.next] == row).cloned();
        let (arrived, mut below): (Vec<_>, Vec<_>) =
            continued.chain(started).partition(|it| it.next + 1 == it.placement.path.len());
        let transformation = arrived.first().map_or(own, |it| it.target);
        for pending in &mut below {
            if pending.next >= pending.placement.level {
                let inverse = transformation.and_then(|it| between(it, DAffine3::IDENTITY));
                pending.target = inverse.zip(pending.target).map(|(inverse, it)| inverse * it);
            }
            pending.next += 1;
        }
        let specified_by = arrived.first().map(|it| it.placement.link);
        Step { transformation, specified_by, below: Self(below) }
    }
}
