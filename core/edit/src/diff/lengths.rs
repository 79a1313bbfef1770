//! Finds what to show of two shapes that differ and have as many faces: a radius, say, or else a point.

use foldhash::HashSet;
use glam::DVec3;
use steplens_base::{Localize, digest::digest, say};
use steplens_model::{
    entities::transformation::point,
    population::Instance,
    wording::{Words, rounded},
};
use steplens_p21::Value;

use super::{
    geometry::{Geometry, NumberKind, Tolerance, fields, target},
    pairing::{PROJECTION_AXIS, Pairing},
};

/// A point or a size, in millimetres. A size has only an `x`.
#[derive(Clone, Copy)]
pub struct Length<'a> {
    pub record: Instance<'a>,
    /// The attribute that gives a size. A point has none.
    attribute: Option<&'static str>,
    value: DVec3,
}

impl Length<'_> {
    pub fn describe(self, words: Words) -> String {
        let value = self.value.to_array().map(|it| rounded(it, 6));
        match self.attribute {
            Some(name) => {
                say!(words, "changed-size", name = name.replace('_', " "), size = value[0])
            }
            None => say!(words, "changed-point", point = words.language.tuple(value)),
        }
    }

    fn position(&self) -> f64 {
        self.value.dot(PROJECTION_AXIS)
    }

    fn digest(&self) -> u64 {
        digest((self.attribute, self.value.to_array().map(f64::to_bits)))
    }
}

/// For each shape, the first length that the other lacks. Sizes go before points.
pub fn first_difference<'a>(
    shapes: [&Geometry<'a>; 2],
    within: Tolerance,
) -> [Option<Length<'a>>; 2] {
    let [old, new] = shapes.map(lengths);
    let mut pairing = Pairing::new(&old, &new);
    pairing.by(|it| Some(it.digest()));
    pairing.near(
        |it| digest(it.attribute),
        |it| (it.position(), within.millimetres),
        |a, b| a.value.distance(b.value) <= within.millimetres,
    );
    [pairing.old, pairing.new].map(|mut unpaired| {
        unpaired
            .sort_by_key(|it| (it.attribute.is_none(), it.attribute, (it.position() * 1e6) as i64));
        unpaired.first().map(|&&it| it)
    })
}

/// The sizes and points of a shape. Each point is there once, since writers differ in how many they share.
fn lengths<'a>(shape: &Geometry<'a>) -> Vec<Length<'a>> {
    let mut pending = Vec::from_iter(shape.items_in_millimetres());
    let (mut all, mut seen, mut points) = (Vec::new(), HashSet::default(), HashSet::default());
    while let Some((record, millimetres)) = pending.pop() {
        if !seen.insert(record) {
            continue;
        }
        let length = |attribute, value| Length { record, attribute, value: value * millimetres };
        let own = point(record).map(|at| length(None, at));
        all.extend(own.filter(|it| points.insert(it.digest())));
        for (field, value) in fields(record) {
            if let Some(size) =
                value.clone().number().filter(|_| field.numbers == NumberKind::Lengths)
            {
                all.push(length(Some(field.name), DVec3::X * size));
            }
            value.each_reference(&mut |number| {
                let found = target(record, Value::Reference(Some(number)));
                pending.extend(found.map(|it| (it, millimetres)));
            });
        }
    }
    all
}
