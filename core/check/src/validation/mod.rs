//! Validation properties: figures that a writer states so that a reader can test its import (CAx-IF
//! recommended practices). Each is computed anew from the records, and the two are compared.

pub mod attributes;
pub mod children;
mod counts;
mod figure;
mod geometry;

use steplens_base::{Message, message};
use steplens_model::{
    Model,
    computed::Shapes,
    entities::{item::Item, property::Property},
    population::Row,
    wording::{items, truncated},
};

use counts::Counter;
pub use figure::{Figure, significant};

/// The validation properties of a model.
#[derive(Debug, Default)]
pub struct Validations {
    /// Those of a kind that is recomputed, in the order of the file.
    pub all: Vec<Validation>,
    /// For each file, the number of values of other kinds, such as the length of a callout's strokes.
    pub others: Vec<usize>,
}

/// One stated figure, beside the computed one.
#[derive(Debug)]
pub struct Validation {
    pub property: Row,
    /// The item that states it. Of two corners, it is the first.
    pub item: Row,
    /// The part, the usage, the aspect or the view that it is about.
    pub subject: Row,
    /// The name of a count, as the file has it.
    count_name: String,
    pub stated: Figure,
    /// The computed figure, or why there is none.
    pub computed: Result<Figure, Message>,
    /// A share of the computed figure, or for a point or a box of the shape's diagonal.
    pub deviation: Option<f64>,
    pub agrees: Option<bool>,
    /// The mistake of units that accounts for a disagreement, or the writer's own reading under which it agrees.
    pub remark: Option<Message>,
}

/// What a kind of property has found for one of its items.
struct Recomputed<'a> {
    item: Item<'a>,
    stated: Figure,
    /// The computed figure, and the length that a distance from it is a share of.
    computed: Result<(Figure, f64), Message>,
    /// How the figure was read, if not as the practice has it.
    reading: Option<Message>,
}

impl Validations {
    /// `tolerance` is the share by which a figure may deviate. A count must be exact.
    pub fn new(model: &Model, shapes: &Shapes, tolerance: f64) -> Self {
        let mut found = Self { all: Vec::new(), others: vec![0; model.files().len()] };
        let mut counter = Counter::new(model);
        for property in model.all::<Property>().filter(|it| it.is_for_validation()) {
            let Some(owner) = property.owner() else { continue };
            let shape = owner.cast::<Property>().filter(|it| it.is_shape());
            let subject = shape.and_then(Property::owner).unwrap_or(owner);
            let (mut recomputed, unstated) =
                geometry::recompute(model, shapes, property, subject, tolerance);
            recomputed.extend(counter.recompute(property, subject));
            recomputed.extend(children::recompute(model, property));

            let known =
                unstated + recomputed.iter().map(|it| it.stated.item_count()).sum::<usize>();
            found.others[property.address().file] += items(property).count().saturating_sub(known);
            let compared = |it| Validation::new(property.row(), subject.row(), it, tolerance);
            found.all.extend(recomputed.into_iter().map(compared));
        }
        found
    }
}

impl Validation {
    fn new(property: Row, subject: Row, recomputed: Recomputed, tolerance: f64) -> Self {
        let Recomputed { item, stated, computed, reading } = recomputed;
        let is_count = matches!(stated, Figure::Count(_));
        let known = computed.as_ref().ok().copied();
        let deviation = known.map(|(computed, length)| stated.deviation(computed, length));
        let agrees = deviation.map(|it| it.abs() <= if is_count { 0.0 } else { tolerance });
        let disputed = known.filter(|_| agrees == Some(false));
        Self {
            property,
            item: item.row(),
            subject,
            count_name: if is_count { truncated(item.name().trim()) } else { String::new() },
            stated,
            computed: computed.map(|(figure, _)| figure),
            deviation,
            agrees,
            remark: disputed.and_then(|(it, length)| stated.wrong_unit(it, length)).or(reading),
        }
    }

    /// What the figure is of, such as "volume".
    pub fn name(&self) -> Message {
        message!("validation-name", kind = self.stated.kind(), name = &*self.count_name)
    }

    /// The stated figure, the computed one and the deviation, in words.
    pub fn message(&self) -> Message {
        let stated = self.stated.argument();
        let (computed, deviation) = match &self.computed {
            Ok(computed) => (computed.argument(), self.deviation_in_words(*computed)),
            Err(cause) => {
                return message!("not-recomputed", stated = stated, cause = cause.clone());
            }
        };
        let figures =
            message!("recomputed", stated = stated, computed = computed, deviation = deviation);
        self.remark.clone().into_iter().fold(figures, |figures, cause| {
            message!("recomputed-with-remark", figures = figures, cause = cause)
        })
    }

    fn deviation_in_words(&self, computed: Figure) -> Message {
        let percent = significant(100.0 * self.deviation.unwrap_or_default(), 2);
        match (self.stated, computed) {
            (Figure::Count(stated), Figure::Count(computed)) => {
                message!("deviation-count", difference = stated - computed)
            }
            (Figure::Centroid(_) | Figure::Bounds(_), _) => {
                message!("deviation-of-size", percent = percent)
            }
            _ => message!("deviation-share", percent = percent),
        }
    }
}
