//! Finds what places a usage: a link, or a mapped item.

use foldhash::HashMap;

use super::{
    Model,
    link::{Link, MappedItem, Placement},
    property::Property,
    representation::Representation,
    shapes::ShapeTie,
    structure::Usage,
};
use crate::{
    dictionary::entity,
    population::{Row, View},
};

/// For a usage that nothing else places, a mapped item of the assembly's shape and the representation that lists it.
pub struct UntiedMappings(HashMap<Row, (Row, Row)>);

impl<'a> Usage<'a> {
    /// Everything that gives this usage a shape in its assembly.
    pub fn placements(self, model: &'a Model) -> impl Iterator<Item = Placement<'a>> {
        let untied = std::iter::once_with(move || self.untied_placement(model)).flatten();
        self.tied_placements(model).chain(untied)
    }

    /// The first of [`placements`](Self::placements) that has a transformation.
    pub fn placement(self, model: &'a Model) -> Option<Placement<'a>> {
        self.placements(model).find(|placement| placement.transformation.is_some())
    }

    fn tied_placements(self, model: &'a Model) -> impl Iterator<Item = Placement<'a>> {
        // A link for one occurrence comes after those for all, wherever it stands in the file.
        let is_special = |link: &Link| {
            link.is_a(entity!(specified_occurrence_context_dependent_shape_representation))
        };
        let links = Link::all_of(*self).filter(move |link| !is_special(link));
        let links = links.chain(Link::all_of(*self).filter(is_special));
        let links = links.map(|link| link.placement(model));
        let mapped = self.tied_mappings(model).map(move |(item, holder)| {
            item.placement(model, Some(self.relationship()), Some(holder))
        });
        links.chain(mapped)
    }

    /// The shape of a usage may list mapped items of other components too, which are passed over.
    fn tied_mappings(
        self,
        model: &'a Model,
    ) -> impl Iterator<Item = (MappedItem<'a>, Representation<'a>)> {
        let is_another_part = move |item: &MappedItem| {
            item.mapped().zip(self.relationship().component()).is_some_and(|(shape, component)| {
                model.shape_tie(shape, component) == ShapeTie::None
                    && model.shape_owner(shape).is_some()
            })
        };
        Property::shapes_of(*self).flat_map(Property::representations).flat_map(move |holder| {
            let mapped = holder.items().filter_map(|item| item.cast::<MappedItem>());
            mapped.filter(move |item| !is_another_part(item)).map(move |item| (item, holder))
        })
    }

    fn untied_placement(self, model: &'a Model) -> Option<Placement<'a>> {
        let UntiedMappings(pairs) =
            model.untied_mappings.get_or_init(|| UntiedMappings::new(model));
        let &(item, holder) = pairs.get(&self.row())?;
        let (item, holder) = (
            MappedItem::wrap(model.population.at(item)),
            Representation::wrap(model.population.at(holder)),
        );
        Some(Placement {
            is_untied: true,
            ..item.placement(model, Some(self.relationship()), Some(holder))
        })
    }
}

impl UntiedMappings {
    /// Where an assembly has as many spare mapped items of a component as unplaced usages of it,
    /// the set of placements is certain. Which usage has which is taken from the order of the file.
    fn new(model: &Model) -> Self {
        let mut spare: HashMap<_, Vec<(Row, Row)>> = HashMap::default();
        for item in model.all::<MappedItem>().filter(|item| item.usage().is_none()) {
            let component = item.mapped().and_then(|shape| model.shape_owner(shape));
            let holder =
                item.holders().find_map(|holder| Some((holder, model.shape_owner(holder)?)));
            if let (Some(component), Some((holder, assembly))) = (component, holder) {
                spare.entry((assembly, component)).or_default().push((item.row(), holder.row()));
            }
        }
        let mut unplaced: HashMap<_, Vec<Row>> = HashMap::default();
        for usage in model.all::<Usage>().take_while(|_| !spare.is_empty()) {
            let ends = usage
                .assembly()
                .zip(usage.relationship().component())
                .filter(|ends| spare.contains_key(ends));
            if let Some(ends) = ends.filter(|_| usage.tied_placements(model).next().is_none()) {
                unplaced.entry(ends).or_default().push(usage.row());
            }
        }
        let matched =
            unplaced.into_iter().filter(|(ends, usages)| spare[ends].len() == usages.len());
        Self(
            matched
                .flat_map(|(ends, usages)| usages.into_iter().zip(spare[&ends].iter().copied()))
                .collect(),
        )
    }
}
