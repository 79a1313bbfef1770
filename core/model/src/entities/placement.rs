//! Finds what places a usage: a link, or a mapped item.

use foldhash::HashMap;

use super::{
    Model,
    link::{Link, MappedItem, Placement},
    property::Property,
    representation::Representation,
    shapes::ShapeAttachment,
    structure::Usage,
};
use crate::population::{Row, View};

/// The mapped items that place usages with no explicit placement: `usage -> (item, its representation)`.
pub struct InferredMappings(HashMap<Row, (Row, Row)>);

impl<'a> Usage<'a> {
    /// Everything that gives this usage a shape in its assembly.
    pub fn placements(self, model: &'a Model) -> impl Iterator<Item = Placement<'a>> {
        let inferred = std::iter::once_with(move || self.inferred_placement(model)).flatten();
        self.explicit_placements(model).chain(inferred)
    }

    /// The first of [`placements`](Self::placements) that gives the component a transformation.
    pub fn placement(self, model: &'a Model) -> Option<Placement<'a>> {
        self.placements(model).find(|it| it.transformation.is_some() && !it.is_of_sub_element())
    }

    fn explicit_placements(self, model: &'a Model) -> impl Iterator<Item = Placement<'a>> {
        let links = Link::all_of(*self).map(|link| link.placement(model));
        let mapped = self.explicit_mappings(model).map(move |(item, parent)| {
            item.placement(model, Some(self.relationship()), Some(parent))
        });
        links.chain(mapped)
    }

    /// The mapped items in the usage's own shape, except those that map another component.
    fn explicit_mappings(
        self,
        model: &'a Model,
    ) -> impl Iterator<Item = (MappedItem<'a>, Representation<'a>)> {
        let is_another_part = move |item: &MappedItem| {
            item.mapped().zip(self.relationship().component()).is_some_and(|(shape, component)| {
                model.shape_attachment(shape, component) == ShapeAttachment::None
                    && model.shape_owner(shape).is_some()
            })
        };
        let shapes = Property::shapes_of(*self).flat_map(Property::representations);
        let listed = shapes.flat_map(move |parent| {
            let mapped = parent.items().filter_map(|item| item.cast::<MappedItem>());
            mapped.filter(move |item| !is_another_part(item)).map(move |item| (item, parent))
        });
        let itself = self.as_mapped_item().and_then(|item| {
            Some((item, item.parents().find(|&parent| model.shape_owner(parent).is_some())?))
        });
        listed.chain(itself)
    }

    fn inferred_placement(self, model: &'a Model) -> Option<Placement<'a>> {
        let InferredMappings(pairs) =
            model.inferred_mappings.get_or_init(|| InferredMappings::new(model));
        let &(item, parent) = pairs.get(&self.row())?;
        let (item, parent) = (
            MappedItem::wrap(model.population.at(item)),
            Representation::wrap(model.population.at(parent)),
        );
        Some(Placement {
            is_inferred: true,
            ..item.placement(model, Some(self.relationship()), Some(parent))
        })
    }
}

impl InferredMappings {
    /// Where an assembly has as many unclaimed mapped items of a component as unplaced usages of it,
    /// the set of placements is certain. Which usage has which is taken from the order of the file.
    fn new(model: &Model) -> Self {
        let mut unclaimed: HashMap<_, Vec<(Row, Row)>> = HashMap::default();
        for item in model.all::<MappedItem>().filter(|item| item.usage().is_none()) {
            let component = item.mapped().and_then(|shape| model.shape_owner(shape));
            let parent =
                item.parents().find_map(|parent| Some((parent, model.shape_owner(parent)?)));
            if let (Some(component), Some((parent, assembly))) = (component, parent) {
                unclaimed
                    .entry((assembly, component))
                    .or_default()
                    .push((item.row(), parent.row()));
            }
        }
        let mut unplaced: HashMap<_, Vec<Row>> = HashMap::default();
        for usage in model.all::<Usage>().take_while(|_| !unclaimed.is_empty()) {
            let ends = usage
                .assembly()
                .zip(usage.relationship().component())
                .filter(|ends| unclaimed.contains_key(ends));
            if let Some(ends) = ends.filter(|_| usage.explicit_placements(model).next().is_none()) {
                unplaced.entry(ends).or_default().push(usage.row());
            }
        }
        let matched =
            unplaced.into_iter().filter(|(ends, usages)| unclaimed[ends].len() == usages.len());
        Self(
            matched
                .flat_map(|(ends, usages)| usages.into_iter().zip(unclaimed[&ends].iter().copied()))
                .collect(),
        )
    }
}
