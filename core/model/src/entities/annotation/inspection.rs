//! The characteristics of a part that an inspector measures, in the order of an inspection list.

use foldhash::{HashMap, HashSet};
use steplens_base::order::Order;

use super::{Annotation, Characteristic, Dimension, Extent, Magnitude, ParameterValue, Tolerance};
use crate::{
    dictionary::entity,
    entities::{
        Model,
        item::Quantity,
        product::Definition,
        unit::{Unit, round_off},
    },
    population::{Instance, Row},
};

/// One line of an inspection list.
pub struct InspectionLine<'a> {
    pub annotation: Annotation<'a>,
    pub part: Option<Definition<'a>>,
    /// The index of the parameter, for one of the sizes of a hole.
    pub parameter: Option<usize>,
    pub limits: Limits,
    /// The index of the line of the dimension that a frame stands with.
    pub dimension: Option<usize>,
    /// The number of features to measure it on. A frame has that of its dimension, unless it has its own.
    pub count: usize,
}

/// What a measured value is held to, in one unit.
#[derive(Debug, Clone, Default)]
pub struct Limits {
    pub nominal: Option<f64>,
    pub lower: Option<f64>,
    pub upper: Option<f64>,
    pub unit: Option<Unit>,
}

impl Limits {
    pub fn of_dimension(dimension: &Dimension) -> Self {
        let Dimension { nominal, deviations, limits, .. } = dimension;
        let Some(first) = [nominal].into_iter().chain(limits).flatten().next() else {
            return Self::default();
        };
        let number =
            |value: &Option<Magnitude>| in_unit_of(&value.as_ref()?.quantity, &first.quantity);
        let deviated = |end: usize| Some(round_off(number(nominal)? + number(&deviations[end])?));
        let [lower, upper] = match [0, 1].map(|end| number(&limits[end]).or_else(|| deviated(end)))
        {
            [Some(first), Some(second)] => [Some(first.min(second)), Some(first.max(second))],
            lone => lone,
        };
        Self {
            nominal: number(nominal),
            lower,
            upper,
            unit: first.quantity.unit.as_deref().cloned(),
        }
    }

    /// A deviation of form or position is at least zero, and at most the width of the zone.
    fn of_tolerance(tolerance: &Tolerance) -> Self {
        let Some(Magnitude { quantity, .. }) = &tolerance.magnitude else { return Self::default() };
        let upper = quantity.number();
        Self {
            nominal: None,
            lower: upper.and(Some(0.0)),
            upper,
            unit: quantity.unit.as_deref().cloned(),
        }
    }

    /// The nominal value and the two limits, each multiplied by `factor`.
    pub fn scaled(&self, factor: f64) -> [Option<f64>; 3] {
        [self.nominal, self.lower, self.upper].map(|it| Some(round_off(it? * factor)))
    }
}

fn in_unit_of(value: &Quantity, like: &Quantity) -> Option<f64> {
    let scale = like.unit.as_ref().and_then(|unit| unit.scale).filter(|_| value.unit != like.unit);
    let converted = value.difference_in_si().zip(scale).map(|(si, scale)| round_off(si / scale));
    converted.or(value.number())
}

impl Model {
    /// Part by part: sizes, distances and angles, each followed by its frames; then the other frames,
    /// the textures and the holes. Datums are not measured, and have no line.
    pub fn inspection_lines(&self) -> Vec<InspectionLine<'_>> {
        let mut annotations = Vec::from_iter(self.all::<Annotation>().filter_map(|annotation| {
            let part = annotation.shape().and_then(|shape| shape.owner()?.cast::<Definition>());
            Some((part, rank(annotation)?, annotation))
        }));
        annotations.order_by_key(|&(part, rank, it)| (part.map(|it| it.row()), rank, it.number()));
        let mut lines: Vec<InspectionLine> = Vec::new();
        for of_part in annotations.chunk_by(|a, b| a.0 == b.0) {
            let own = Vec::from_iter(of_part.iter().map(|&(.., annotation)| annotation));
            let mut leader = 0;
            for (annotation, follows_dimension) in arranged(self, &own) {
                leader = if follows_dimension { leader } else { lines.len() };
                let inherited = lines.get(leader).map_or(1, |it| it.count);
                let count = annotation.extent().count.map_or(inherited, |it| it.features);
                let line = |(parameter, limits)| InspectionLine {
                    annotation,
                    part: of_part[0].0,
                    parameter,
                    limits,
                    dimension: follows_dimension.then_some(leader),
                    count,
                };
                lines.extend(limits(annotation.characteristic(self)).into_iter().map(line));
            }
        }
        lines
    }
}

/// The place of its kind in the list; `None` for what is not measured.
fn rank(annotation: Annotation) -> Option<usize> {
    let kinds = [
        entity!(dimensional_size),
        entity!(dimensional_location),
        entity!(geometric_tolerance),
        entity!(surface_texture_representation),
    ];
    let is_datum = annotation.is_a(entity!(datum)) || annotation.is_a(entity!(datum_target));
    let known = kinds.iter().position(|&kind| annotation.is_a(kind));
    known.or((!is_datum).then_some(kinds.len()))
}

/// The limits of each line of one annotation. A hole has a line for each of its sizes.
fn limits(characteristic: Characteristic) -> Vec<(Option<usize>, Limits)> {
    let whole = match characteristic {
        Characteristic::Dimension(dimension) => Limits::of_dimension(&dimension),
        Characteristic::Tolerance(tolerance) => Limits::of_tolerance(&tolerance),
        Characteristic::Feature { parameters, .. } => {
            let sizes = parameters.iter().enumerate().filter_map(|(index, it)| match &it.value {
                ParameterValue::Size(size) => Some((Some(index), Limits::of_dimension(size))),
                _ => None,
            });
            match Vec::from_iter(sizes) {
                none if none.is_empty() => Limits::default(),
                sizes => return sizes,
            }
        }
        _ => Limits::default(),
    };
    vec![(None, whole)]
}

/// The annotations of one part, each frame moved up to its dimension, and whether it has been.
fn arranged<'a>(model: &'a Model, annotations: &[Annotation<'a>]) -> Vec<(Annotation<'a>, bool)> {
    let geometry = |Extent { items, .. }: Extent| {
        let mut rows = Vec::from_iter(items.into_iter().map(Instance::row));
        rows.order();
        Some(rows).filter(|rows| !rows.is_empty())
    };
    let index_of =
        HashMap::from_iter(annotations.iter().enumerate().map(|(index, it)| (it.row(), index)));
    let mut size_on: HashMap<Vec<Row>, usize> = HashMap::default();
    let mut size_of_aspect: HashMap<Row, usize> = HashMap::default();
    for (index, size) in
        annotations.iter().enumerate().filter(|(_, it)| it.is_a(entity!(dimensional_size)))
    {
        geometry(size.extent())
            .into_iter()
            .for_each(|rows| _ = size_on.entry(rows).or_insert(index));
        size.targets()
            .into_iter()
            .for_each(|it| _ = size_of_aspect.entry(it.row()).or_insert(index));
    }
    let dimension_of = |frame: Annotation<'a>| {
        let target = frame.targets().first()?.row();
        let named = index_of.get(&target).filter(|&&it| rank(annotations[it]) < rank(frame));
        named
            .or(size_of_aspect.get(&target))
            .or_else(|| size_on.get(&geometry(frame.extent())?))
            .copied()
    };
    // The lower segments of a composite frame go where its top one does.
    let place = |(index, &annotation): (usize, &Annotation<'a>)| {
        let mut seen = HashSet::default();
        let segments = std::iter::successors(Some(annotation), |it| it.segment_above(model));
        let (depth, top) = segments
            .take_while(|&it| seen.insert(it))
            .enumerate()
            .last()
            .unwrap_or((0, annotation));
        let own = index_of.get(&top.row()).copied().unwrap_or(index);
        let dimension = top.is_a(entity!(geometric_tolerance)).then(|| dimension_of(top)).flatten();
        ((dimension.unwrap_or(own), own, depth), annotation, dimension.is_some())
    };
    let mut placed = Vec::from_iter(annotations.iter().enumerate().map(place));
    placed.order_by_key(|&(place, ..)| place);
    placed.into_iter().map(|(_, annotation, follows)| (annotation, follows)).collect()
}
