//! One number of a dimension or a tolerance.

use std::borrow::Cow;

use crate::{
    dictionary::{Attribute, attribute},
    entities::{
        Model,
        item::{Item, Quantity},
        representation::Context,
    },
    population::{Instance, View},
};

/// The most decimal places that are taken to be meant.
const MAX_DECIMALS: usize = 15;

#[derive(Clone)]
pub struct Magnitude<'a> {
    /// The name of its item, which mostly repeats its role.
    pub name: Cow<'a, str>,
    pub quantity: Quantity<'a>,
    /// The decimal places that the drawing shows.
    pub decimals: Option<usize>,
    /// Its qualifiers, except the one that gave the decimal places.
    pub qualifiers: Vec<Instance<'a>>,
}

impl<'a> Magnitude<'a> {
    pub(super) fn of(
        model: &'a Model,
        item: Item<'a>,
        context: Option<Context<'a>>,
    ) -> Option<Self> {
        let (formats, qualifiers): (Vec<_>, _) =
            item.qualifiers().partition(|&it| decimals(it).is_some());
        let decimals = formats.first().copied().and_then(decimals);
        Some(Self {
            name: item.name(),
            quantity: item.quantity(model, context)?,
            decimals,
            qualifiers,
        })
    }

    /// The measure that an attribute of `record` refers to.
    pub(super) fn at(model: &'a Model, record: Instance<'a>, attribute: Attribute) -> Option<Self> {
        Self::of(model, Item::wrap(record.follow(attribute)?), None)
    }

    /// Removes the type_qualifier of this name, and returns whether there was one.
    pub(super) fn take_qualifier(&mut self, name: &str) -> bool {
        let is_named = |it: &mut Instance| {
            it.text(attribute!(type_qualifier.name)).trim().eq_ignore_ascii_case(name)
        };
        self.qualifiers.extract_if(.., is_named).count() > 0
    }
}

/// The digits after the point in a format of ISO 6093, such as `NR2 1.3`.
fn decimals(qualifier: Instance) -> Option<usize> {
    let format = qualifier.string(attribute!(value_format_type_qualifier.format_type))?;
    let (_, digits) = format.trim().strip_prefix("NR2")?.rsplit_once('.')?;
    digits.parse().ok().filter(|&it| it <= MAX_DECIMALS)
}
