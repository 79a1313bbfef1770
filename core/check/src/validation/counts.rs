//! Validation properties that count attributes, annotations and views.
//!
//! Writers read the practices differently. So a count may have several readings, and agrees if it is any of them.

use foldhash::{HashMap, HashSet};
use steplens_base::message;
use steplens_model::{
    Model,
    dictionary::{Entity, attribute, entity},
    entities::{
        annotation::Annotation,
        presentation::{Callout, DraughtingModel},
        product::Definition,
        property::Property,
    },
    population::Instance,
    wording::items,
};

use super::{
    Figure, Recomputed,
    attributes::{self, Attribute},
};

pub struct Counter<'a> {
    model: &'a Model,
    /// Each part's annotations and aspects, and its attributes.
    parts: HashMap<Definition<'a>, (HashSet<Instance<'a>>, Vec<Attribute>)>,
}

impl<'a> Counter<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self { model, parts: HashMap::default() }
    }

    pub fn recompute(
        &mut self,
        property: Property<'a>,
        subject: Instance<'a>,
    ) -> Vec<Recomputed<'a>> {
        let recomputed = items(property).filter_map(|(item, context)| {
            let readings = self.readings(&item.name().trim().to_lowercase(), subject)?;
            let stated = item.quantity(self.model, context)?.number()?;
            let agreeing = readings.iter().find(|&&it| it as f64 == stated);
            let computed = agreeing.or(readings.first()).map(|&it| (Figure::Count(it as f64), 0.0));
            let computed = computed.ok_or(message!("views-of-several-parts"));
            Some(Recomputed { item, stated: Figure::Count(stated), computed, reading: None })
        });
        recomputed.collect()
    }

    /// The readings of a count of a known kind, the usual one first. There are none if it cannot be told.
    fn readings(&mut self, name: &str, subject: Instance<'a>) -> Option<Vec<usize>> {
        let model = self.model;
        let Some(part) = subject.cast::<Definition>() else {
            let of_view = subject.follow(attribute!(characterized_item_within_representation.rep));
            let view = subject.cast().or(of_view).filter(|_| name == "number of annotations")?;
            return Some(callout_counts(&[view]));
        };
        let (records, attributes) = self
            .parts
            .entry(part)
            .or_insert_with(|| (annotations(part), attributes::of_part(model, part)));
        if attributes::is_known(name) {
            let counted = || attributes.iter().filter(|it| it.counts.contains(&name));
            let (count, whole) =
                (counted().count(), attributes.iter().filter(|it| it.is_whole_real).count());
            return Some(match name {
                "integer user attributes" => vec![count, count + whole],
                "real user attributes" => vec![count, count - whole],
                _ => vec![count],
            });
        }
        let count = |kind: Entity| records.iter().filter(|it| it.is_a(kind)).count();
        let datums = || [count(entity!(datum_feature)), count(entity!(datum))];
        let composites = || {
            let relating =
                attribute!(geometric_tolerance_relationship.relating_geometric_tolerance);
            let ties = records.iter().flat_map(|it| it.used_in::<Instance>(relating));
            let name = attribute!(geometric_tolerance_relationship.name);
            ties.filter(|it| it.text(name).to_lowercase().starts_with("composite")).count()
        };
        let [locations, sizes, tolerances, targets] = [
            entity!(dimensional_location),
            entity!(dimensional_size),
            entity!(geometric_tolerance),
            entity!(datum_target),
        ]
        .map(count);
        Some(match name.strip_prefix("number of ")? {
            "dimensional locations" => vec![locations],
            "dimensional sizes" => vec![sizes],
            "geometric tolerances" => vec![tolerances],
            "composite tolerances" => vec![composites()],
            "datum targets" => vec![targets],
            "datum features" | "datums" => datums().into(),
            "semantic pmi elements" => {
                let sums = datums().map(|datums| locations + sizes + tolerances + targets + datums);
                let drawn =
                    models_of(model, part).map(|it| callout_counts(&it)).unwrap_or_default();
                [&sums[..], &[sums[0] + composites()], &drawn].concat()
            }
            "annotations" => {
                models_of(model, part).map(|it| callout_counts(&it)).unwrap_or_default()
            }
            "views" => Vec::from_iter(models_of(model, part).map(|models| {
                models.into_iter().flat_map(DraughtingModel::cameras).collect::<HashSet<_>>().len()
            })),
            _ => return None,
        })
    }
}

fn annotations(part: Definition<'_>) -> HashSet<Instance<'_>> {
    let of_shape =
        |shape| Annotation::of_shape(shape).map(|it| *it).chain(shape.aspects().map(|it| *it));
    Property::shapes_of(*part).flat_map(of_shape).collect()
}

/// The draughting models of a part. They are known to be its own only if its file has no other part.
fn models_of<'a>(model: &'a Model, part: Definition<'a>) -> Option<Vec<DraughtingModel<'a>>> {
    let is_beside = |it: Instance| it.address().file == part.address().file;
    let models = Vec::from_iter(model.all::<DraughtingModel>().filter(|it| is_beside(**it)));
    let is_other = |it: Definition| it != part && is_beside(*it) && it.shapes().next().is_some();
    (models.is_empty() || !model.all().any(is_other)).then_some(models)
}

/// The number of callouts that are drawn, that with those which only keep a place, and that of their names.
fn callout_counts(models: &[DraughtingModel]) -> Vec<usize> {
    let callouts: HashSet<Callout> = models.iter().flat_map(|it| it.callouts()).collect();
    let names =
        HashSet::from_iter(callouts.iter().map(|it| it.text(attribute!(representation_item.name))));
    vec![callouts.iter().filter(|it| it.is_drawn()).count(), callouts.len(), names.len()]
}
