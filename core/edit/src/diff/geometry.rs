//! Tells whether two shapes are described by the same curves, surfaces and topology.
//!
//! Equal digests settle most cases. Otherwise both descriptions are walked in step, with lengths in
//! millimetres and within the uncertainty, and the members of each set in an order of their own.

use foldhash::HashSet;
use steplens_base::digest::{digest, digest_unordered};
use steplens_model::{
    Model,
    dictionary::{Slot, attribute, entity},
    entities::{item::Item, representation::Representation},
    population::{Instance, Row},
};
use steplens_p21::Value;

/// The tolerance in millimetres for a context that states no uncertainty.
const MIN_TOLERANCE: f64 = 1e-6;

/// The least extent of a shape, in millimetres. A rotation counts by how far it moves a point at the extent.
const MIN_EXTENT: f64 = 100.0;

/// The sizes of a context's units.
#[derive(Clone, Copy)]
struct Scale {
    millimetres: f64,
    radians: f64,
}

/// How far two things may differ and be the same.
#[derive(Clone, Copy)]
pub struct Tolerance {
    pub millimetres: f64,
    /// The tolerance of a direction or an angle.
    pub ratio: f64,
}

impl Tolerance {
    pub fn new(uncertainty: f64, extent: f64) -> Self {
        let millimetres = uncertainty.max(MIN_TOLERANCE);
        Self { millimetres, ratio: millimetres / extent.max(MIN_EXTENT) }
    }
}

/// The greatest uncertainty that the representations or their contexts state, in millimetres.
pub fn uncertainty<'a>(model: &'a Model, shapes: &[Representation<'a>]) -> f64 {
    let of_contexts = shapes.iter().filter_map(|it| it.context()).flat_map(|it| it.uncertainties());
    let all = shapes.iter().flat_map(|it| it.uncertainties()).chain(of_contexts);
    let lengths = (all.filter_map(|it| it.measure().quantity(model)))
        .filter(|it| it.unit.as_ref().is_some_and(|unit| unit.is_length()));
    lengths.filter_map(|it| it.difference_in_si()).fold(0.0, f64::max) * 1e3
}

/// A summary of a record and of all that it refers to.
#[derive(Clone, Copy, Default)]
struct Fingerprint {
    digest: u64,
    /// Weighted sums of its lengths and of the rest. Noise barely moves them, so they order the members of a set.
    lengths: f64,
    rest: f64,
    /// Its greatest length.
    extent: f32,
}

impl Fingerprint {
    fn of(digest: u64) -> Self {
        Self { digest, rest: weight(digest), ..Self::default() }
    }

    /// `place` tells the members of a list apart. The members of a set all have the same place.
    fn add(&mut self, place: u64, member: Self) {
        self.digest = digest_unordered([self.digest, digest((place, member.digest))]);
        self.lengths += weight(place) * member.lengths;
        self.rest += weight(place) * member.rest;
        self.extent = self.extent.max(member.extent);
    }

    fn rank(self, millimetres: f64) -> f64 {
        self.lengths * millimetres + self.rest
    }
}

/// A pseudo-random weight between a half and one.
fn weight(seed: u64) -> f64 {
    0.5 + (digest(seed) >> 12) as f64 / (1u64 << 53) as f64
}

/// What the numbers of an attribute measure.
#[derive(Clone, Copy, PartialEq)]
pub enum NumberKind {
    Lengths,
    Angles,
    /// A line's parameter is in any unit that its writer likes.
    Magnitudes,
    Plain,
}

/// One attribute of a record.
#[derive(Clone, Copy)]
pub struct Field {
    key: u64,
    pub name: &'static str,
    pub numbers: NumberKind,
    is_unordered: bool,
}

/// The attributes of a record that bear on a shape. Names and unset values do not.
pub fn fields(instance: Instance<'_>) -> impl Iterator<Item = (Field, Value<'_>)> {
    instance.parts().enumerate().flat_map(move |(part, values)| {
        let is_blank =
            |value: &Value| matches!(value, Value::String(_) | Value::Unset | Value::Derived);
        values.enumerate().filter(move |(_, value)| !is_blank(value)).map(
            move |(position, value)| {
                let slot = instance.layout().slot_at(part, position);
                let numbers = match slot {
                    Some(it) if it.attribute == attribute!(vector.magnitude) => {
                        NumberKind::Magnitudes
                    }
                    Some(it) if it.is_measured_as("length_measure") => NumberKind::Lengths,
                    Some(it) if it.is_measured_as("plane_angle_measure") => NumberKind::Angles,
                    _ => NumberKind::Plain,
                };
                let key = slot.map_or_else(|| digest((part, position)), |it| digest(it.attribute));
                (
                    Field {
                        key,
                        name: slot.map_or("", |it| it.name),
                        numbers,
                        is_unordered: slot.is_some_and(Slot::is_unordered),
                    },
                    value,
                )
            },
        )
    })
}

/// What a reference leads to. A curve's images on its surfaces only repeat it, and a context is no geometry.
pub fn target<'a>(record: Instance<'a>, value: Value<'a>) -> Option<Instance<'a>> {
    let found: Instance = record.resolve(value)?;
    let found = found.follow(attribute!(surface_curve.curve_3d)).unwrap_or(found);
    (!found.is_a(entity!(representation_context))).then_some(found)
}

fn kind(instance: Instance) -> u64 {
    let layout = instance.layout();
    if layout.is_known {
        digest_unordered(layout.entities().iter().map(digest))
    } else {
        digest(&layout.name)
    }
}

/// The fingerprints of one model's records, by row.
pub struct Fingerprints(Vec<Option<Fingerprint>>);

/// The items that make one shape.
#[derive(Default)]
pub struct Geometry<'a> {
    items: Vec<(Item<'a>, Scale)>,
    pub digest: u64,
    /// The greatest length in it, in millimetres.
    pub extent: f64,
}

impl<'a> Geometry<'a> {
    pub fn items(&self) -> impl Iterator<Item = Item<'a>> {
        self.items.iter().map(|&(item, _)| item)
    }

    /// The items, each with the size of its length unit.
    pub fn items_in_millimetres(&self) -> impl Iterator<Item = (Instance<'a>, f64)> {
        self.items.iter().map(|&(item, scale)| (*item, scale.millimetres))
    }
}

impl Fingerprints {
    pub fn new(model: &Model) -> Self {
        Self(vec![None; model.population.record_count()])
    }

    pub fn geometry<'a>(
        &mut self,
        model: &'a Model,
        shapes: &[Representation<'a>],
        is_own: impl Fn(Item<'a>) -> bool,
    ) -> Geometry<'a> {
        let (mut geometry, mut seen) = (Geometry::default(), HashSet::default());
        for shape in shapes {
            let mut units = shape.context().into_iter().flat_map(|it| it.units(model));
            let radians = units.find_map(|(_, unit)| unit.radians()).unwrap_or(1.0);
            let scale = Scale { millimetres: shape.millimetres(model).unwrap_or(1.0), radians };
            for item in shape.items().filter(|&item| is_own(item) && seen.insert(item)) {
                let fingerprint = self.compute(*item);
                let sizes = [scale.millimetres, scale.radians].map(f64::to_bits);
                geometry.digest =
                    digest_unordered([geometry.digest, digest((fingerprint.digest, sizes))]);
                geometry.extent =
                    geometry.extent.max(f64::from(fingerprint.extent) * scale.millimetres);
                geometry.items.push((item, scale));
            }
        }
        geometry
    }

    /// Computes a fingerprint without recursion. A record on a cycle meets its own provisional one.
    fn compute(&mut self, root: Instance) -> Fingerprint {
        let mut pending = vec![(root, false)];
        while let Some((instance, is_second_visit)) = pending.pop() {
            let row = instance.row() as usize;
            if self.0[row].is_some() && !is_second_visit {
                continue;
            }
            let (mut fingerprint, mut missing) = (Fingerprint::of(kind(instance)), Vec::new());
            self.0[row] = Some(fingerprint);
            for (field, value) in fields(instance) {
                fingerprint.add(field.key, self.of_value(instance, field, value, &mut missing));
            }
            if missing.is_empty() {
                self.0[row] = Some(fingerprint);
            } else {
                pending.push((instance, true));
                pending.extend(missing.into_iter().map(|it| (it, false)));
            }
        }
        self.of(root)
    }

    /// A number that noise barely moves, if the record is part of some shape.
    pub fn rank(&self, row: Row, millimetres: f64) -> Option<f64> {
        Some(self.0[row as usize]?.rank(millimetres))
    }

    fn of(&self, instance: Instance) -> Fingerprint {
        self.0[instance.row() as usize].unwrap_or_default()
    }

    fn of_value<'a>(
        &self,
        record: Instance<'a>,
        field: Field,
        value: Value<'a>,
        missing: &mut Vec<Instance<'a>>,
    ) -> Fingerprint {
        match value.untyped() {
            Value::Number(number) => {
                let number = number.value().unwrap_or_default() + 0.0;
                let fingerprint =
                    Fingerprint { digest: number.to_bits(), ..Fingerprint::default() };
                match field.numbers {
                    NumberKind::Lengths => {
                        Fingerprint { lengths: number, extent: number.abs() as f32, ..fingerprint }
                    }
                    NumberKind::Plain => Fingerprint { rest: number, ..fingerprint },
                    NumberKind::Angles | NumberKind::Magnitudes => fingerprint,
                }
            }
            Value::Enumeration(word) => {
                Fingerprint::of(digest(word.as_written().to_ascii_uppercase()))
            }
            Value::List(members) => {
                let mut fingerprint = Fingerprint::default();
                // Each list has weights of its own. With the same, a transposed matrix would rank the same.
                let inner = Field { key: digest(field.key), ..field };
                for (index, member) in (0..).zip(members) {
                    let member = self.of_value(record, inner, member, missing);
                    let place = digest((field.key, if field.is_unordered { 0 } else { index }));
                    fingerprint.add(place, member);
                }
                fingerprint
            }
            other => target(record, other).map_or_else(Fingerprint::default, |found| {
                missing.extend(self.0[found.row() as usize].is_none().then_some(found));
                self.of(found)
            }),
        }
    }
}

pub fn is_same(
    fingerprints: [&Fingerprints; 2],
    shapes: [&Geometry; 2],
    tolerance: Tolerance,
) -> bool {
    let [old, new] = [0, 1].map(|side| {
        let rank =
            |&(item, scale): &(Item, Scale)| fingerprints[side].of(*item).rank(scale.millimetres);
        sorted_by_rank(shapes[side].items.iter().copied(), rank)
    });
    let mut seen = HashSet::default();
    let mut is_alike = |((old, old_scale), (new, new_scale)): ((Item, Scale), (Item, Scale))| {
        let (scales, pending) = ([old_scale, new_scale], vec![[*old, *new]]);
        Walk { fingerprints, scales, tolerance, pending }.finds_no_difference(&mut seen)
    };
    shapes[0].digest == shapes[1].digest
        || old.len() == new.len() && old.into_iter().zip(new).all(&mut is_alike)
}

/// `rank` is computed once for each member.
fn sorted_by_rank<T>(members: impl Iterator<Item = T>, rank: impl Fn(&T) -> f64) -> Vec<T> {
    let mut ranked = Vec::from_iter(members.map(|member| (rank(&member), member)));
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    ranked.into_iter().map(|(_, member)| member).collect()
}

/// Goes through two descriptions in step.
struct Walk<'a, 'p> {
    fingerprints: [&'p Fingerprints; 2],
    scales: [Scale; 2],
    tolerance: Tolerance,
    pending: Vec<[Instance<'a>; 2]>,
}

impl<'a> Walk<'a, '_> {
    fn finds_no_difference(mut self, seen: &mut HashSet<[u32; 2]>) -> bool {
        while let Some(pair) = self.pending.pop() {
            if !seen.insert(pair.map(Instance::row)) {
                continue;
            }
            let [old, new] = pair.map(|instance| {
                let mut fields = Vec::from_iter(fields(instance));
                fields.sort_by_key(|(field, _)| field.key);
                fields
            });
            let is_same = kind(pair[0]) == kind(pair[1])
                && old.len() == new.len()
                && old.into_iter().zip(new).all(|(a, b)| self.has_same(pair, a.0, [a.1, b.1]));
            if !is_same {
                return false;
            }
        }
        true
    }

    fn has_same(
        &mut self,
        records: [Instance<'a>; 2],
        field: Field,
        values: [Value<'a>; 2],
    ) -> bool {
        match values.map(Value::untyped) {
            [Value::Number(a), Value::Number(b)] => {
                self.is_near(field.numbers, [a, b].map(|it| it.value().unwrap_or_default()))
            }
            [Value::Enumeration(a), Value::Enumeration(b)] => {
                a.is(&b.as_written().to_ascii_lowercase())
            }
            [Value::List(a), Value::List(b)] => {
                let [a, b] =
                    [(0, a), (1, b)].map(|(side, it)| self.members(side, records[side], field, it));
                a.len() == b.len()
                    && a.into_iter().zip(b).all(|it| self.has_same(records, field, it.into()))
            }
            [a, b] => match (target(records[0], a.clone()), target(records[1], b.clone())) {
                (Some(a), Some(b)) => {
                    self.pending.push([a, b]);
                    true
                }
                (None, None) => ![a, b].iter().any(|it| {
                    matches!(it, Value::Number(_) | Value::Enumeration(_) | Value::List(_))
                }),
                _ => false,
            },
        }
    }

    fn members(
        &self,
        side: usize,
        record: Instance<'a>,
        field: Field,
        list: impl Iterator<Item = Value<'a>>,
    ) -> Vec<Value<'a>> {
        if !field.is_unordered {
            return list.collect();
        }
        let fingerprint = |it: &Value<'a>| {
            self.fingerprints[side].of_value(record, field, it.clone(), &mut Vec::new())
        };
        sorted_by_rank(list, |it| fingerprint(it).rank(self.scales[side].millimetres))
    }

    fn is_near(&self, numbers: NumberKind, [a, b]: [f64; 2]) -> bool {
        let ([old, new], Tolerance { millimetres, ratio }) = (self.scales, self.tolerance);
        let as_lengths = (a * old.millimetres - b * new.millimetres).abs() <= millimetres;
        let as_written = (a - b).abs() <= ratio * a.abs().max(1.0);
        match numbers {
            NumberKind::Lengths => as_lengths,
            NumberKind::Angles => (a * old.radians - b * new.radians).abs() <= ratio,
            NumberKind::Magnitudes => as_lengths || as_written,
            NumberKind::Plain => as_written,
        }
    }
}
