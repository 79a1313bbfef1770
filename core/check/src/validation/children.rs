//! Assembly validation properties: the number of an assembly's children, and their notional centroid.

use glam::DVec3;
use steplens_model::{
    Model,
    dictionary::attribute,
    entities::{
        item::Item, product::Definition, property::Property, representation::Representation,
        structure::Usage, transformation::point,
    },
};

use super::{Figure, Recomputed};

/// The mean of the point (10, 10, 10) of every child, read in the child's unit. Points are in millimetres.
pub struct Centroid<'a> {
    pub item: Item<'a>,
    pub stated: DVec3,
    pub mean: DVec3,
    /// The size of the unit that it is stated in.
    pub millimetres: f64,
}

/// The children of the assembly that a validation property is about, if this file has them.
fn children(property: Property<'_>) -> Option<Vec<Usage<'_>>> {
    (property.name().to_lowercase().replace('_', " ") == "assembly validation property")
        .then_some(())?;
    let owner = property.owner()?;
    let assembly: Definition =
        owner.cast::<Property>().map_or(Some(owner), Property::owner)?.cast()?;
    let relating = attribute!(product_definition_relationship.relating_product_definition);
    let children = Vec::from_iter(assembly.used_in::<Usage>(relating).filter(|it| it.is_direct()));
    let is_elsewhere = children.is_empty() && assembly.external_file().is_some();
    (!is_elsewhere).then_some(children)
}

/// The item that states the number of children, that number, and the true one.
pub fn count<'a>(model: &'a Model, property: Property<'a>) -> Option<(Item<'a>, f64, usize)> {
    let count = children(property)?.len();
    let mut items = property.representations().flat_map(Representation::items);
    let item = items.find(|it| it.name() == "number of children")?;
    Some((item, item.quantity(model, None)?.number()?, count))
}

pub fn centroid<'a>(model: &'a Model, property: Property<'a>) -> Option<Centroid<'a>> {
    let children = children(property)?;
    let value = property.representations().find(|it| it.name() == "notional solids centroid")?;
    let (item, stated) = value.items().find_map(|item| Some((item, point(*item)?)))?;
    let millimetres = value.millimetres(model)?;
    let centre = |usage: &Usage<'a>| {
        let placement = usage.placement(model)?;
        let own = DVec3::splat(10.0 * placement.component.millimetres);
        Some(placement.transformation?.transform_point3(own))
    };
    let mean = children.iter().map(centre).sum::<Option<DVec3>>()? / children.len() as f64;
    mean.is_finite().then_some(Centroid { item, stated: stated * millimetres, mean, millimetres })
}

pub(super) fn recompute<'a>(
    model: &'a Model,
    property: Property<'a>,
) -> impl Iterator<Item = Recomputed<'a>> {
    let of_count = count(model, property).map(|(item, stated, count)| Recomputed {
        item,
        stated: Figure::Count(stated),
        computed: Ok((Figure::Count(count as f64), 0.0)),
        reading: None,
    });
    let of_centroid = centroid(model, property).map(|it| Recomputed {
        item: it.item,
        stated: Figure::Centroid(it.stated),
        computed: Ok((Figure::Centroid(it.mean), it.mean.length().max(it.millimetres))),
        reading: None,
    });
    of_count.into_iter().chain(of_centroid)
}
