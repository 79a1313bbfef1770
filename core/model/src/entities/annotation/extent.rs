//! What an annotation applies to: its faces, how many features those are, and how far it reaches.

use foldhash::{HashMap, HashSet};
use steplens_base::limits;

use super::Annotation;
use crate::{
    dictionary::{attribute, entity},
    entities::{
        bodies::Bodies,
        item_counts::{faces, is_face},
        property::{Property, ShapeAspect},
        shapes::connected_components,
    },
    population::{Instance, Row},
};

#[derive(Default)]
pub struct Extent<'a> {
    /// The faces, edges and other geometry, each once.
    pub items: Vec<Instance<'a>>,
    /// The aspects on the way that have no geometry and no members.
    pub bare_aspects: Vec<ShapeAspect<'a>>,
    pub count: Option<Count>,
    pub is_all_around: bool,
    /// Whether it is on the part as a whole, and so on all its faces.
    pub is_all_over: bool,
    /// The features at which it starts and ends, if it holds only between two. A file may name neither.
    pub between: Option<[Option<ShapeAspect<'a>>; 2]>,
}

/// The number of alike features that one callout stands for: the 4 of `4X`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Count {
    pub features: usize,
    /// Whether no pattern gives it, and its faces or edges were counted by which of them touch.
    pub is_inferred: bool,
}

impl<'a> Extent<'a> {
    pub fn faces(&self) -> impl Iterator<Item = Instance<'a>> {
        self.items.iter().copied().filter(|&item| is_face(item))
    }
}

impl<'a> Annotation<'a> {
    pub fn extent(self) -> Extent<'a> {
        let (mut extent, mut seen) = (Extent::default(), HashSet::default());
        let (mut pending, mut is_diameter) = (vec![*self], false);
        while let Some(next) = pending.pop().filter(|_| seen.len() < limits::ANNOTATED_ASPECTS) {
            if !seen.insert(next) {
                continue;
            }
            let first = pending.len();
            pending.extend(next.cast().map(Self::targets).unwrap_or_default());
            is_diameter |= next.text(attribute!(dimensional_size.name)).ends_with("diameter");
            if let Some(aspect) = next.cast::<ShapeAspect>() {
                let members = aspect.members().map(|(_, member)| *member);
                let count = extent.items.len();
                extent.items.extend(aspect.items());
                pending.extend(members);
                let is_bare =
                    extent.items.len() == count && pending[first..].iter().all(|&it| it == next);
                extent.bare_aspects.extend(is_bare.then_some(aspect));
                extent.note(aspect);
            } else if next.cast::<Self>().is_none() {
                pending.extend(
                    [super::RELATING, super::RELATED]
                        .into_iter()
                        .filter_map(|it| next.follow::<Instance>(it)),
                );
                for shape in next.cast().into_iter().chain(Property::shapes_of(next)) {
                    match shape.owner().filter(|it| it.cast::<ShapeAspect>().is_some()) {
                        Some(feature) => pending.push(feature),
                        None => extent.add_whole(shape),
                    }
                }
            }
            pending[first..].reverse();
        }
        let mut listed = HashSet::default();
        extent.items.retain(|&item| listed.insert(item));
        // A pattern may list the two halves of each bore, or of its rim, as two features.
        let are_rims = extent.items.iter().all(|item| item.is_a(entity!(edge)));
        if is_diameter || are_rims && extent.count.is_some() {
            let items = extent.items.iter().copied().filter(|&item| are_rims || is_face(item));
            let features = separate_groups(items);
            if extent.count.is_none_or(|stated| stated.features == 2 * features) {
                extent.count = (features > 1).then_some(Count { features, is_inferred: true });
            }
        }
        // A datum is one thing, however many features establish it.
        extent.count.take_if(|_| self.is_a(entity!(datum)));
        extent
    }
}

impl<'a> Extent<'a> {
    /// Takes what the entity and the names of an aspect say.
    fn note(&mut self, aspect: ShapeAspect<'a>) {
        self.is_all_around |= aspect.is_a(entity!(all_around_shape_aspect));
        if aspect.is_a(entity!(between_shape_aspect)) {
            self.between = Some(["start feature", "end feature"].map(|role| {
                let has_role = |relationship: Instance| {
                    let texts = [
                        attribute!(shape_aspect_relationship.name),
                        attribute!(shape_aspect_relationship.description),
                    ];
                    texts
                        .into_iter()
                        .any(|it| relationship.text(it).trim().eq_ignore_ascii_case(role))
                };
                aspect.members().find(|&(it, _)| has_role(it)).map(|(_, member)| member)
            }));
        }
        let mut texts =
            [attribute!(shape_aspect.name), attribute!(shape_aspect.description)].into_iter();
        if self.count.is_none()
            && texts.any(|it| aspect.text(it).trim().eq_ignore_ascii_case("pattern of features"))
        {
            let features = HashSet::from_iter(aspect.members().map(|(_, member)| member)).len();
            self.count = (features > 1).then_some(Count { features, is_inferred: false });
        }
    }

    fn add_whole(&mut self, shape: Property<'a>) {
        self.is_all_over = true;
        self.items.extend(Bodies::of_shape(shape).items().flat_map(|body| faces(*body)));
    }
}

/// The number of groups of faces that share no edge, or of edges that share no vertex.
fn separate_groups<'a>(items: impl Iterator<Item = Instance<'a>>) -> usize {
    let mut neighbours: HashMap<Row, Vec<Row>> = HashMap::default();
    for item in items {
        let bounds = item.follow_all::<Instance>(attribute!(face.bounds));
        let loops = bounds.filter_map(|it| it.follow::<Instance>(attribute!(face_bound.bound)));
        let edges = loops.flat_map(|it| it.follow_all::<Instance>(attribute!(path.edge_list)));
        let edges =
            edges.filter_map(|it| it.follow::<Instance>(attribute!(oriented_edge.edge_element)));
        let vertices =
            [attribute!(edge.edge_start), attribute!(edge.edge_end)].map(|it| item.follow(it));
        for border in edges.chain(vertices.into_iter().flatten()) {
            neighbours.entry(item.row()).or_default().push(border.row());
            neighbours.entry(border.row()).or_default().push(item.row());
        }
    }
    HashSet::from_iter(connected_components(&neighbours).into_values()).len()
}
