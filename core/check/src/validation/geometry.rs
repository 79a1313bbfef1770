//! Geometric validation properties: the volume, area, centroid and bounds of a solid, a part, an assembly
//! or an occurrence.

use glam::{DAffine3, DVec3};
use steplens_base::{Message, message};
use steplens_model::{
    Model,
    computed::Shapes,
    dictionary::attribute,
    entities::{
        bodies::Bodies,
        item::Item,
        product::Definition,
        property::{Property, ShapeAspect},
        representation::Representation,
        si,
        structure::Usage,
        transformation::point,
    },
    population::Instance,
    wording::exactly_one,
};

use super::{Figure, Recomputed};

/// The places of a part in which a disputed figure is looked for.
const MAX_PLACES: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Volume,
    Area,
    Centroid,
    Corner,
}

/// The names of items, in lower case and with spaces for underscores.
const NAMES: [(&str, Kind); 11] = [
    ("volume measure", Kind::Volume),
    ("volume", Kind::Volume),
    ("surface area measure", Kind::Area),
    ("wetted area measure", Kind::Area),
    ("tessellated surface area", Kind::Area),
    ("surface area", Kind::Area),
    ("area", Kind::Area),
    ("centre point", Kind::Centroid),
    ("center point", Kind::Centroid),
    ("centroid", Kind::Centroid),
    ("bounding box corner point", Kind::Corner),
];

/// What a subject measures, in the coordinates that its properties are stated in.
#[derive(Clone, Copy)]
struct Measured {
    volume: Option<f64>,
    area: Option<f64>,
    centroid: Option<DVec3>,
    bounds: Option<[DVec3; 2]>,
    diagonal: Option<f64>,
}

/// The figures of a property, and the number of its items that are zeros, which state nothing.
pub fn recompute<'a>(
    model: &'a Model,
    shapes: &Shapes,
    property: Property<'a>,
    subject: Instance<'a>,
    tolerance: f64,
) -> (Vec<Recomputed<'a>>, usize) {
    let name = property.name().trim_start().to_lowercase();
    if !name.starts_with("geometric") && !name.starts_with("tessellated") {
        return (Vec::new(), 0);
    }
    let mut stated = Vec::from_iter(property.representations().flat_map(|it| stated(model, it)));
    let is_zero = |figure: &Figure| figure.numbers().iter().all(|&it| it == 0.0);
    let zeros =
        stated.extract_if(.., |(_, it)| is_zero(it) && !is_true_origin(model, property, it));
    let zeros = zeros.map(|(_, figure)| figure.item_count()).sum();
    if stated.is_empty() {
        return (Vec::new(), zeros);
    }
    let measured = Measured::of(model, shapes, subject);
    let recomputed = stated.into_iter().map(|(item, stated)| {
        let computed =
            measured.clone().and_then(|it| it.like(stated).ok_or(message!("not-measured")));
        let agrees =
            |&(figure, length): &(Figure, f64)| stated.deviation(figure, length).abs() <= tolerance;
        let disputed = measured.as_ref().ok().filter(|_| !computed.as_ref().is_ok_and(agrees));
        let mut others =
            disputed.into_iter().flat_map(|&it| other_readings(model, shapes, subject, it));
        match others.find_map(|(it, reading)| Some((it.like(stated).filter(agrees)?, reading))) {
            Some((computed, reading)) => {
                Recomputed { item, stated, computed: Ok(computed), reading: Some(reading) }
            }
            None => Recomputed { item, stated, computed, reading: None },
        }
    });
    (recomputed.collect(), zeros)
}

/// What some writers mean instead. Creo names the last solid of a part for all of them, and I-DEAS and
/// Euclid give a component's centroid where an assembly above has it.
fn other_readings<'a>(
    model: &'a Model,
    shapes: &Shapes,
    subject: Instance<'a>,
    measured: Measured,
) -> Vec<(Measured, Message)> {
    let shape = subject.cast().and_then(ShapeAspect::shape);
    let part = shape.and_then(Property::owner).unwrap_or(subject);
    let part = part.cast::<Definition>().or_else(|| part.cast::<Usage>()?.assembly());

    let is_validated = |it: &ShapeAspect| Property::all_of(**it).any(Property::is_for_validation);
    let is_only_aspect = shape.is_some_and(|it| it.aspects().filter(is_validated).nth(1).is_none());
    let whole = part.filter(|_| is_only_aspect).and_then(|it| Measured::of_part(shapes, it).ok());

    let mut found = Vec::from_iter(part.map(|part| (part, measured)));
    let related = attribute!(product_definition_relationship.related_product_definition);
    for index in 0..MAX_PLACES {
        let Some(&(part, measured)) = found.get(index) else { break };
        let above = part.used_in::<Usage>(related).filter_map(|usage| {
            Some((usage.assembly()?, measured.placed(usage.placement(model)?.transformation?)))
        });
        found.extend(above.take(MAX_PLACES.saturating_sub(found.len())));
    }
    let above = found.into_iter().skip(1).map(|(_, it)| (it, message!("read-in-assembly")));
    whole.map(|it| (it, message!("read-for-whole-part"))).into_iter().chain(above).collect()
}

/// Whether a centroid of zeros is meant: its owner states some other figure that is not zero.
fn is_true_origin<'a>(model: &'a Model, property: Property<'a>, figure: &Figure) -> bool {
    let siblings = property.owner().into_iter().flat_map(Property::all_of);
    let holders = siblings.filter(|it| it.is_for_validation()).flat_map(Property::representations);
    let mut numbers = holders.flat_map(|it| stated(model, it)).flat_map(|(_, it)| it.numbers());
    matches!(figure, Figure::Centroid(_)) && numbers.any(|number| number != 0.0)
}

fn stated<'a>(model: &'a Model, holder: Representation<'a>) -> Vec<(Item<'a>, Figure)> {
    let kind_of = |item: Item| {
        // Some early writers name only the representation.
        let name = Some(item.name()).filter(|it| !it.trim().is_empty()).unwrap_or(holder.name());
        let name = name.trim().to_lowercase().replace('_', " ");
        NAMES.into_iter().find(|(known, _)| *known == name).map(|(_, kind)| kind)
    };
    let at = |item: Item| Some(point(*item)? * holder.millimetres(model)?);
    let mut corners = holder.items().filter(|&it| kind_of(it) == Some(Kind::Corner));
    let bounds = corners.next().zip(corners.next()).and_then(|(first, second)| {
        let (a, b) = at(first).zip(at(second))?;
        Some((first, Figure::Bounds([a.min(b), a.max(b)])))
    });
    let figure = |item: Item<'a>| match kind_of(item)? {
        Kind::Volume => Some((item, Figure::Volume(in_millimetres(model, item, holder, 3)?))),
        Kind::Area => Some((item, Figure::Area(in_millimetres(model, item, holder, 2)?))),
        Kind::Centroid => Some((item, Figure::Centroid(at(item)?))),
        Kind::Corner => None,
    };
    holder.items().filter_map(figure).chain(bounds).collect()
}

/// An area or a volume. Pro/ENGINEER once gave both a unit of length, and meant its `power`.
fn in_millimetres<'a>(
    model: &'a Model,
    item: Item<'a>,
    holder: Representation<'a>,
    power: i32,
) -> Option<f64> {
    let quantity = item.quantity(model, holder.context())?;
    let size = match quantity.unit.as_deref() {
        Some(unit) if unit.dimensions == Some(si::LENGTH) => (unit.scale? * 1e3).powi(power),
        Some(unit) => unit.scale? * 1e3_f64.powi(power),
        None => holder.millimetres(model)?.powi(power),
    };
    Some(quantity.number()? * size).filter(|it| it.is_finite())
}

impl Measured {
    fn new(
        volume: Option<f64>,
        area: Option<f64>,
        centroid: Option<[f64; 3]>,
        bounds: Option<[f64; 6]>,
    ) -> Self {
        let bounds = bounds.map(|it| [DVec3::from_slice(&it), DVec3::from_slice(&it[3..])]);
        let diagonal = bounds.map(|[low, high]| low.distance(high));
        Self { volume, area, centroid: centroid.map(DVec3::from), bounds, diagonal }
    }

    fn of<'a>(model: &'a Model, shapes: &Shapes, subject: Instance<'a>) -> Result<Self, Message> {
        if let Some(part) = subject.cast() {
            return Self::of_part(shapes, part);
        } else if let Some(usage) = subject.cast::<Usage>().filter(|it| it.is_direct()) {
            let placed =
                usage.component().zip(usage.placement(model).and_then(|it| it.transformation));
            let (part, frame) = placed.ok_or(message!("not-measured"))?;
            return Ok(Self::of_part(shapes, part)?.placed(frame));
        }
        let body = |item: Instance| shapes.bodies.get(&item.address());
        let item = subject.follow(attribute!(characterized_item_within_representation.item));
        let aspect = subject.cast::<ShapeAspect>();
        let mut items = Vec::from_iter(aspect.into_iter().flat_map(ShapeAspect::items).chain(item));
        if items.is_empty() {
            // An aspect that names no geometry can still mean only one solid.
            let shape = aspect.and_then(ShapeAspect::shape).map(Bodies::of_shape);
            let bodies = shape.iter().flat_map(Bodies::items).filter(|it| it.is_body());
            items.extend(exactly_one(bodies).map(|it| *it));
        }
        let bodies = items.into_iter().filter_map(body);
        let measured = bodies.map(|it| Self::new(it.volume.value, it.area, it.centroid, it.bounds));
        measured.reduce(Self::plus).ok_or(message!("about-no-body"))
    }

    fn of_part(shapes: &Shapes, part: Definition) -> Result<Self, Message> {
        match shapes.parts.get(&part.original().address()) {
            Some(it) if !it.is_partial => {
                Ok(Self::new(it.volume.value, it.area, it.centroid, it.bounds))
            }
            None if part.external_file().is_none() => Err(message!("not-measured")),
            _ => Err(message!("partly-missing")),
        }
    }

    /// A box does not stay one when it is turned.
    fn placed(self, frame: DAffine3) -> Self {
        let keeps_axes =
            frame.matrix3.abs().to_cols_array().iter().all(|it| it.min(1.0 - it).abs() < 1e-9);
        let bounds = self.bounds.filter(|_| keeps_axes).map(|corners| {
            let [a, b] = corners.map(|it| frame.transform_point3(it));
            [a.min(b), a.max(b)]
        });
        Self { centroid: self.centroid.map(|it| frame.transform_point3(it)), bounds, ..self }
    }

    fn plus(self, other: Self) -> Self {
        let sum = |own: Option<f64>, other: Option<f64>| Some(own? + other?);
        let moment = |it: Self| Some(it.centroid? * it.volume?);
        let volume = sum(self.volume, other.volume);
        let bounds = self.bounds.zip(other.bounds).map(|(a, b)| [a[0].min(b[0]), a[1].max(b[1])]);
        Self {
            volume,
            area: sum(self.area, other.area),
            centroid: moment(self)
                .zip(moment(other))
                .zip(volume)
                .map(|((a, b), volume)| (a + b) / volume),
            bounds,
            diagonal: bounds.map(|[low, high]| low.distance(high)),
        }
    }

    /// Its figure of the same kind as `stated`, and its diagonal.
    fn like(self, stated: Figure) -> Option<(Figure, f64)> {
        Some(match stated {
            Figure::Volume(_) => (Figure::Volume(self.volume?), 0.0),
            Figure::Area(_) => (Figure::Area(self.area?), 0.0),
            Figure::Centroid(_) => (Figure::Centroid(self.centroid?), self.diagonal?),
            Figure::Bounds(_) => (Figure::Bounds(self.bounds?), self.diagonal?),
            Figure::Count(_) => return None,
        })
    }
}
