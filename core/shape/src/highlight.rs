//! What the 3D pane shows of a selection.

use std::ops::Range;

use glam::DAffine3;
use serde::{Deserialize, Serialize};
use steplens_base::limits;
use steplens_brep::ColumnMatrix;
use steplens_model::{
    Model, Place,
    dictionary::{attribute, entity},
    entities::{
        link::{Link, MappedItem, Placement},
        representation::{Context, Representation, RepresentationRelationship},
        structure::Relationship,
        transformation::frame,
    },
    population::{Instance, Row},
};

use crate::{
    layout::{Layout, Occurrence},
    piece::Piece,
    subject::{marks, owner, placing},
    tracer::{BATCH_WORK, Tracer, millimetres},
};

/// Frames that are labelled at once. More would hide one another.
const FRAMES: usize = 8;

/// It is empty if the selection has no place in space.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Highlight {
    /// Those that are selected, or that carry what is. In order, and apart.
    pub occurrences: Vec<Range<u32>>,
    /// The faces, edges and points that are selected within them.
    pub lit: Vec<Piece>,
    /// For a link, the component's and then the assembly's.
    pub frames: Vec<Frame>,
    /// The occurrences that a link carries from its first frame to its second.
    pub moved: Option<Range<u32>>,
    pub is_link: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub world: ColumnMatrix,
    pub role: Role,
    /// The item that it is, if the file has one.
    pub number: Option<u64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// A link's frame in the component, before the link has moved it.
    Component,
    /// Where the link takes that frame.
    Assembly,
    Item,
    /// That of a context.
    Origin,
}

struct Search<'a, 'b> {
    model: &'a Model,
    layout: &'b Layout<'a>,
    /// For each occurrence, whether the selection's path leads to it.
    is_on_path: Vec<bool>,
}

impl Highlight {
    pub(super) fn new<'a>(model: &'a Model, layout: &Layout<'a>, place: &Place) -> Option<Self> {
        let instance = model.instance(place.address)?;
        let owner = owner(model, instance);
        let steps = place.path.iter().filter_map(|&step| model.instance(step));
        let higher = owner.and_then(Instance::cast).map(Relationship::path).unwrap_or_default();
        let mut path: Vec<Row> = steps.chain(higher.iter().copied()).map(Instance::row).collect();
        path.dedup();
        let search = Search::new(model, layout, &path);

        let mut highlight = Self::default();
        let mut hosts = higher.last().copied().or(owner).map_or(Vec::new(), |it| search.being(it));
        if let Some(source) = placing(instance) {
            hosts = highlight.show_link(&search, source).unwrap_or(hosts);
        } else if let Some(context) = instance.cast::<Context>() {
            let mut shapes: Vec<Row> = context.representations().map(|it| it.row()).collect();
            shapes.sort();
            hosts = search.all(&|it| {
                layout.shapes(it).iter().any(|it| shapes.binary_search(&it.row()).is_ok())
            });
            let origin = hosts.first().map(|&host| search.world(host));
            highlight.frames.extend(origin.map(|world| Frame::new(world, Role::Origin, None)));
        } else if let Some(showing) = instance.cast().and_then(|shape| search.showing(shape)) {
            hosts = showing;
        } else {
            let mut budget = limits::LIT_BATCHES * BATCH_WORK;
            let owners = std::mem::take(&mut hosts);
            for (holder, items) in marks(model, instance).into_iter().take(limits::LIT_SHAPES) {
                let carriers = search.showing(holder).unwrap_or_else(|| owners.clone());
                highlight.light(&search, holder, &items, &carriers, &mut budget);
                hosts.extend(carriers);
            }
            if hosts.is_empty() {
                hosts = owners;
            }
        }
        hosts.sort();
        for host in hosts {
            if highlight.occurrences.last().is_none_or(|last| last.end <= host) {
                highlight.occurrences.push(layout.occurrences[host as usize].subtree.clone());
            }
        }
        Some(highlight)
    }

    /// Gives the occurrences of the link's component.
    fn show_link<'a>(&mut self, search: &Search<'a, '_>, source: Instance<'a>) -> Option<Vec<u32>> {
        let usage = source.cast().and_then(Link::usage);
        let placed = search.all(&|it| it.source == Some(source.row()) || Some(it.via) == usage);
        let first = placed.first().map(|&index| &search.layout.occurrences[index as usize]);
        let placement = search.placement(source, first)?;
        self.is_link = true;
        self.moved =
            first.filter(|it| it.source == Some(source.row())).map(|it| it.subtree.clone());
        let (assembly, hosts) = match first {
            Some(first) => (first.parent?, placed),
            None => {
                let hosts = search.showing(placement.assembly.representation?)?;
                (*hosts.first()?, hosts)
            }
        };
        if let Some(transformation) = placement.transformation {
            let (world, own) =
                (search.world(assembly), placement.component.frame.unwrap_or_default());
            self.frames = vec![
                Frame::new(world * own, Role::Component, placement.component.item),
                Frame::new(world * transformation * own, Role::Assembly, placement.assembly.item),
            ];
        }
        Some(hosts)
    }

    fn light<'a>(
        &mut self,
        search: &Search<'a, '_>,
        holder: Representation<'a>,
        items: &[Instance<'a>],
        carriers: &[u32],
        budget: &mut usize,
    ) {
        let mut tracer = Tracer::of_items(search.model, holder, items);
        let builder = tracer.trace(budget);
        let room = (limits::DRAWN_VERTICES / 8 / builder.mesh.size().max(1)).min(carriers.len());
        // Half a solid would mislead, and its part is emphasised anyway.
        if tracer.is_done() {
            self.lit.extend(Piece::new(builder, search.layout, &carriers[..room]));
        }
        let unit = millimetres(search.model, holder);
        for &item in items.iter().filter(|item| item.is_a(entity!(placement))) {
            let Some(own) = frame(item, unit) else { continue };
            for &carrier in carriers.iter().take(FRAMES - self.frames.len()) {
                self.frames.push(Frame::new(search.world(carrier) * own, Role::Item, Some(item)));
            }
        }
    }
}

impl Frame {
    fn new(world: DAffine3, role: Role, item: Option<Instance>) -> Self {
        Self { world: world.to_cols_array(), role, number: item.map(Instance::number) }
    }
}

impl<'a, 'b> Search<'a, 'b> {
    /// A path may skip levels, where a row of the tree stands for all the usages of a component.
    fn new(model: &'a Model, layout: &'b Layout<'a>, path: &[Row]) -> Self {
        let mut matched: Vec<usize> = Vec::new();
        for occurrence in &layout.occurrences {
            let above = occurrence.parent.map_or(0, |parent| matched[parent as usize]);
            matched.push(above + usize::from(path.get(above) == Some(&occurrence.via.row())));
        }
        Self { model, layout, is_on_path: matched.iter().map(|&it| it == path.len()).collect() }
    }

    /// The occurrences on the path that pass `test`, or any that do if none of those does.
    fn all(&self, test: &dyn Fn(&Occurrence<'a>) -> bool) -> Vec<u32> {
        let passing = self.layout.occurrences.iter().filter(|it| test(it));
        let mut found: Vec<u32> = passing.map(|it| it.subtree.start).collect();
        if found.iter().any(|&index| self.is_on_path[index as usize]) {
            found.retain(|&index| self.is_on_path[index as usize]);
        }
        found
    }

    /// The occurrences of a definition or a usage.
    fn being(&self, owner: Instance<'a>) -> Vec<u32> {
        let ends = attribute!(product_definition_relationship.related_product_definition);
        self.all(&|it| {
            it.via == owner || it.content == owner.row() || it.via.refers_to(ends, owner)
        })
    }

    /// Those whose shape `shape` is a part of, if there are any.
    fn showing(&self, shape: Representation<'a>) -> Option<Vec<u32>> {
        Some(self.all(&|it| self.layout.shapes(it).contains(&shape))).filter(|it| !it.is_empty())
    }

    fn world(&self, occurrence: u32) -> DAffine3 {
        self.layout.occurrences[occurrence as usize].world
    }

    fn placement(
        &self,
        source: Instance<'a>,
        placed: Option<&Occurrence<'a>>,
    ) -> Option<Placement<'a>> {
        let model = self.model;
        if let Some(link) = source.cast::<Link>() {
            return Some(link.placement(model));
        }
        if let Some(usage) = placed.and_then(|it| model.structure().as_usage(it.via)) {
            return usage.placement(model);
        }
        match source.cast::<MappedItem>() {
            Some(item) => Some(item.placement(model, item.usage(), item.holders().next())),
            None => {
                Some(source.cast::<RepresentationRelationship>()?.placement(model, source, None))
            }
        }
    }
}
