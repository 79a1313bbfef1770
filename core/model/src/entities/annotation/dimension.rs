//! Sizes and distances, with their limits.

use std::borrow::Cow;

use super::{Annotation, Limits, Magnitude, Parameter, RELATED, RELATING};
use crate::{
    dictionary::{attribute, entity},
    entities::{
        Model,
        content::Record,
        is_placeholder,
        item::Item,
        representation::{Context, Representation},
    },
    population::Instance,
};

#[derive(Default)]
pub struct Dimension<'a> {
    /// The kind of dimension, such as `diameter` or `linear distance`.
    pub name: Cow<'a, str>,
    pub nominal: Option<Magnitude<'a>>,
    /// The lower and the upper deviation from the nominal value.
    pub deviations: [Option<Magnitude<'a>>; 2],
    /// The least and the greatest value. A lone one is a MIN or a MAX.
    pub limits: [Option<Magnitude<'a>>; 2],
    pub fit: Option<Fit<'a>>,
    /// `theoretical`, `auxiliary`, `directed` and other notes.
    pub notes: Vec<Cow<'a, str>>,
    /// The items of its representation that are none of the above.
    pub parameters: Vec<Parameter<'a>>,
    /// The attributes and the records that are none of the above.
    pub rest: Vec<Record<'a>>,
}

/// A tolerance class of ISO 286.
pub struct Fit<'a> {
    /// The letter and the grade, such as `H7`.
    pub class: String,
    /// Whether it is for a `hole` or a `shaft`.
    pub zone: Cow<'a, str>,
    pub source: Cow<'a, str>,
}

impl<'a> Annotation<'a> {
    pub(super) fn dimension(self, model: &'a Model) -> Option<Dimension<'a>> {
        let name = match self.is_a(entity!(dimensional_size)) {
            true => attribute!(dimensional_size.name),
            false => self
                .is_a(entity!(dimensional_location))
                .then_some(attribute!(shape_aspect_relationship.name))?,
        };
        let mut dimension = Dimension { name: self.text(name), ..Dimension::default() };
        for representation in self.dimension_representations() {
            for value in representation.values() {
                dimension.add_item(model, value.item, representation.context());
            }
        }
        for tolerance in
            self.used_in::<Instance>(attribute!(plus_minus_tolerance.toleranced_dimension))
        {
            if let Some(range) = tolerance.follow(attribute!(plus_minus_tolerance.range)) {
                dimension.add_range(model, range);
            }
        }
        let selections = [
            attribute!(angular_size.angle_selection),
            attribute!(angular_location.angle_selection),
        ];
        let is_large =
            selections.into_iter().filter_map(|it| self.get(it)).any(|it| it.is_item("large"));
        let notes = [
            (is_large, "large angle"),
            (self.is_a(entity!(directed_dimensional_location)), "directed"),
        ];
        dimension
            .notes
            .extend(notes.into_iter().filter_map(|(holds, note)| holds.then_some(note.into())));

        let of_aspect = self.layout().slots().iter().filter(|it| it.entity == "shape_aspect");
        let typed = [
            name,
            attribute!(dimensional_size.applies_to),
            RELATING,
            RELATED,
            attribute!(shape_aspect_relationship.description),
        ];
        let typed = Vec::from_iter(
            typed.into_iter().chain(selections).chain(of_aspect.map(|it| it.attribute)),
        );
        dimension.rest.extend(Record::without(model, *self, &typed).unless_empty());
        Some(dimension)
    }

    /// The representations that hold the values of a dimension.
    pub fn dimension_representations(self) -> impl Iterator<Item = Representation<'a>> {
        let associations = self
            .used_in::<Instance>(attribute!(dimensional_characteristic_representation.dimension));
        associations.filter_map(|it| {
            it.follow(attribute!(dimensional_characteristic_representation.representation))
        })
    }
}

impl<'a> Dimension<'a> {
    /// A dimension with a nominal value, and the tolerance_value or the limits_and_fits of that.
    pub(super) fn with_range(
        model: &'a Model,
        nominal: Magnitude<'a>,
        range: Option<Instance<'a>>,
    ) -> Self {
        let mut dimension = Self { nominal: Some(nominal), ..Self::default() };
        range.into_iter().for_each(|range| dimension.add_range(model, range));
        dimension
    }

    fn add_item(&mut self, model: &'a Model, item: Item<'a>, context: Option<Context<'a>>) {
        let name = item.name().trim().to_lowercase();
        // The members of a compound item follow it.
        if item.elements().next().is_some() {
            return;
        }
        if item.is_a(entity!(descriptive_representation_item))
            && (name == "dimensional note" || is_placeholder(&name))
        {
            return self
                .notes
                .push(item.text(attribute!(descriptive_representation_item.description)));
        }
        let number =
            Magnitude::of(model, item, context).filter(|it| it.quantity.number().is_some());
        let placed = number.and_then(|mut value| {
            let [is_least, is_greatest] = ["minimum", "maximum"].map(|it| value.take_qualifier(it));
            let field = match name.as_str() {
                "lower limit" => &mut self.limits[0],
                "upper limit" => &mut self.limits[1],
                _ if is_least => &mut self.limits[0],
                _ if is_greatest => &mut self.limits[1],
                _ => &mut self.nominal,
            };
            field.is_none().then(|| *field = Some(value))
        });
        self.parameters.extend(placed.is_none().then(|| Parameter::of_item(item, context)));
    }

    fn add_range(&mut self, model: &'a Model, range: Instance<'a>) {
        let bounds =
            [attribute!(tolerance_value.lower_bound), attribute!(tolerance_value.upper_bound)];
        let mut deviations = bounds
            .map(|it| Magnitude::at(model, range, it).filter(|it| it.quantity.number().is_some()));
        let is_read =
            bounds.iter().zip(&deviations).all(|(&it, value)| value.is_some() || !range.has(it));
        if range.is_a(entity!(limits_and_fits)) && self.fit.is_none() {
            let class =
                [attribute!(limits_and_fits.form_variance), attribute!(limits_and_fits.grade)];
            self.fit = Some(Fit {
                class: class.map(|it| range.text(it)).concat(),
                zone: range.text(attribute!(limits_and_fits.zone_variance)),
                source: range.text(attribute!(limits_and_fits.source)),
            });
        } else if range.is_a(entity!(tolerance_value))
            && is_read
            && self.deviations.iter().all(Option::is_none)
        {
            // Some writers give the lower deviation first, and some second.
            let size = |it: &Magnitude| it.quantity.difference_in_si().or(it.quantity.number());
            if matches!(&deviations, [Some(first), Some(second)] if size(first) > size(second)) {
                deviations.reverse();
            }
            self.deviations = deviations;
        } else {
            self.rest.push(Record::of(model, range));
        }
    }

    /// The least and the greatest size that it allows, in metres or radians.
    pub fn bounds(&self) -> [Option<f64>; 2] {
        let Limits { lower, upper, unit, .. } = Limits::of_dimension(self);
        [lower, upper].map(|limit| unit.as_ref()?.to_si(limit?))
    }
}
