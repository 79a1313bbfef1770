//! Representation items, and the values that the non-geometric ones carry.

use std::borrow::Cow;

use foldhash::HashSet;
use steplens_base::Language;
use steplens_p21::{Value, Word};

use super::{
    Model,
    content::{Record, is_set_type},
    is_placeholder,
    representation::{Context, Representation},
    unit::Unit,
};
use crate::{
    dictionary::{Attribute, Layout, attribute, entity},
    population::{Instance, View, view},
};

/// The attributes that hold the value of each kind of item other than a measure.
const VALUE_ATTRIBUTES: [Attribute; 7] = [
    attribute!(descriptive_representation_item.description),
    attribute!(value_representation_item.value_component),
    attribute!(literal_number.the_value),
    attribute!(boolean_literal.the_value),
    attribute!(logical_literal.lit_value),
    attribute!(string_literal.the_value),
    attribute!(binary_representation_item.binary_value),
];

/// The names of the two members of a value_range.
pub const LIMITS: [&str; 2] = ["lower limit", "upper limit"];

const ELEMENTS: Attribute = attribute!(compound_representation_item.item_element);

#[derive(Debug, Clone, PartialEq)]
pub enum Datum<'a> {
    Number(f64),
    Text(Cow<'a, str>),
    /// A boolean or a logical, where `None` is UNKNOWN.
    Logical(Option<bool>),
}

impl<'a> Datum<'a> {
    pub(super) fn read(instance: Instance<'a>, value: Value<'a>) -> Option<Self> {
        Some(match value.untyped() {
            Value::Number(number) => Self::Number(number.value()?),
            Value::Enumeration(word) if word.is("t") || word.is("f") => {
                Self::Logical(Some(word.is("t")))
            }
            Value::Enumeration(word) if word.is("u") => Self::Logical(None),
            Value::Enumeration(word) | Value::Other(word) => Self::Text(word.as_written().into()),
            other => Self::Text(instance.file().exchange.string(other)?),
        })
    }
}

/// A value as the file has it, with its unit.
#[derive(Debug, Clone)]
pub struct Quantity<'a> {
    pub datum: Datum<'a>,
    pub unit: Option<Cow<'a, Unit>>,
}

impl Quantity<'_> {
    pub fn number(&self) -> Option<f64> {
        match self.datum {
            Datum::Number(number) => Some(number),
            _ => None,
        }
    }

    /// The value in coherent SI units.
    pub fn si(&self) -> Option<f64> {
        self.unit.as_ref()?.to_si(self.number()?)
    }

    /// The value in SI as a difference, such as an uncertainty, to which no zero offset applies.
    pub fn difference_in_si(&self) -> Option<f64> {
        self.unit.as_ref()?.span_to_si(self.number()?)
    }

    /// The international symbol of its unit, which reports give in every language.
    pub fn symbol(&self) -> Option<String> {
        Some(self.unit.as_ref()?.symbol(Language::English).to_owned())
    }
}

view!(Measure = measure_with_unit);

impl<'a> Measure<'a> {
    pub fn unit_instance(self) -> Option<Instance<'a>> {
        self.follow(attribute!(measure_with_unit.unit_component))
    }

    pub fn quantity(self, model: &'a Model) -> Option<Quantity<'a>> {
        let datum = Datum::read(*self, self.get(attribute!(measure_with_unit.value_component))?)?;
        Some(Quantity {
            datum,
            unit: self.unit_instance().and_then(|unit| model.unit(unit)).map(Cow::Borrowed),
        })
    }
}

view!(Item = representation_item);

impl<'a> Item<'a> {
    pub fn name(self) -> Cow<'a, str> {
        self.text(attribute!(representation_item.name))
    }

    /// Whether it draws or places a shape, and so is no value of a property.
    pub fn is_geometric(self) -> bool {
        Self::is_geometric_layout(self.layout())
    }

    fn is_geometric_layout(layout: &Layout) -> bool {
        let kinds = [
            entity!(geometric_representation_item),
            entity!(topological_representation_item),
            entity!(mapped_item),
            entity!(styled_item),
        ];
        kinds.into_iter().any(|kind| layout.is_a(kind))
    }

    /// Whether it is a solid or a sheet, which CAD systems let their users name.
    pub fn is_body(self) -> bool {
        Self::is_body_layout(self.layout())
    }

    /// The name of a body. Some writers give each its own instance number, which is none.
    pub fn body_name(self) -> Option<String> {
        let name = self.is_body().then(|| self.name())?;
        let is_number = name.strip_prefix('#').is_some_and(|digits| digits.parse::<u64>().is_ok());
        (!is_number && !is_placeholder(&name)).then(|| name.trim().to_owned())
    }

    pub fn is_body_layout(layout: &Layout) -> bool {
        let kinds = [
            entity!(solid_model),
            entity!(tessellated_solid),
            entity!(shell_based_surface_model),
            entity!(tessellated_shell),
        ];
        kinds.into_iter().any(|kind| layout.is_a(kind))
    }

    /// The representations that list it.
    pub fn representations(self) -> impl Iterator<Item = Representation<'a>> {
        self.used_in(attribute!(representation.items))
    }

    /// The members of a compound item.
    pub fn elements(self) -> impl Iterator<Item = Self> {
        self.follow_all(ELEMENTS).map(Self::wrap)
    }

    /// The lower and the upper limit of a value_range, of which it has at least one and nothing else.
    pub fn limits(self) -> Option<[Option<Self>; 2]> {
        let limit = |name: &str| self.elements().find(|member| member.name().trim() == name);
        let limits = LIMITS.map(limit);
        let count = limits.iter().flatten().count();
        (count > 0 && self.elements().nth(count).is_none()).then_some(limits)
    }

    /// Whether it is named as one limit of a range.
    pub fn is_limit(self) -> bool {
        LIMITS.contains(&self.name().trim())
    }

    /// Both limits of a value_range.
    pub fn range(self) -> Option<[Self; 2]> {
        let [lower, upper] = self.limits()?;
        Some([lower?, upper?])
    }

    /// The object that a representation_proxy_item stands for (ISO/TS 10303-1399).
    pub fn stands_for(self) -> Option<Instance<'a>> {
        self.follow(attribute!(representation_proxy_item.item))
    }

    /// The attribute that holds its value, if it has one.
    pub fn value_attribute(self) -> Option<Attribute> {
        if self.is_named_by_grade() {
            return Some(attribute!(representation_item.name));
        }
        let mut all =
            [attribute!(measure_with_unit.value_component)].into_iter().chain(VALUE_ATTRIBUTES);
        all.find(|&attribute| self.get(attribute).is_some())
    }

    /// The item's value. A value_representation_item has no unit of its own, and takes one from
    /// `context`.
    pub fn quantity(self, model: &'a Model, context: Option<Context<'a>>) -> Option<Quantity<'a>> {
        if let Some(measure) = self.cast::<Measure>() {
            return measure.quantity(model);
        }
        let value = match self.value_attribute() {
            Some(attribute) => self.get(attribute)?,
            // Open CASCADE writes a material as a descriptive item with one string, not two.
            None if self.is_a(entity!(descriptive_representation_item)) => {
                self.get(attribute!(representation_item.name))?
            }
            None => return Some(Quantity { datum: self.derived_datum()?, unit: None }),
        };
        let unit = match (&value, context) {
            (Value::Typed(measure, _), Some(context)) => context_unit(model, context, *measure),
            _ => None,
        };
        let digits = match value.clone().untyped() {
            Value::Number(number) if unit.is_none() => number.long_digits(),
            _ => None,
        };
        let datum =
            digits.map(|it| Datum::Text(it.into())).or_else(|| Datum::read(*self, value))?;
        Some(Quantity { datum, unit })
    }

    /// The numerator and the denominator of a rational_representation_item.
    pub fn fraction(self) -> Option<[f64; 2]> {
        self.is_a(entity!(slash_expression)).then_some(())?;
        let operands = self.follow_all::<Instance>(attribute!(binary_generic_expression.operands));
        let numbers = operands.map(|it| it.real(attribute!(literal_number.the_value)));
        numbers.collect::<Option<Vec<_>>>()?.try_into().ok()
    }

    pub fn is_date(self) -> bool {
        self.is_a(entity!(date)) || self.is_a(entity!(date_and_time))
    }

    /// The value of a fraction, or of an item whose only attribute is a number, such as an analysis
    /// material's density.
    fn derived_datum(self) -> Option<Datum<'a>> {
        let only_number = || match self.layout().slots() {
            [_name, only] if !self.is_geometric() && !self.is_date() => self.real(only.attribute),
            _ => None,
        };
        let quotient = self.fraction().map(|[numerator, denominator]| numerator / denominator);
        quotient.or_else(only_number).filter(|it| it.is_finite()).map(Datum::Number)
    }

    /// The attributes that no wording of its value, members or qualifiers gives. It is all of them if the
    /// item has no value that can be read.
    pub fn rest(self, model: &'a Model) -> Record<'a> {
        let mut worded = vec![
            attribute!(representation_item.name),
            attribute!(qualified_representation_item.qualifiers),
        ];
        if self.quantity(model, None).is_some() {
            worded.extend(VALUE_ATTRIBUTES.into_iter().chain([
                attribute!(measure_with_unit.value_component),
                attribute!(measure_with_unit.unit_component),
            ]));
        }
        let has_members = self.elements().count() == self.members(ELEMENTS).count();
        let shown = [
            (has_members, ELEMENTS),
            (self.stands_for().is_some(), attribute!(representation_proxy_item.item)),
            (self.fraction().is_some(), attribute!(binary_generic_expression.operands)),
        ];
        worded.extend(shown.into_iter().filter_map(|(is_shown, it)| is_shown.then_some(it)));
        let of_date = self
            .layout()
            .slots()
            .iter()
            .filter(|it| self.is_date() && it.name.ends_with("_component"));
        worded.extend(of_date.map(|slot| slot.attribute));
        Record::without(model, *self, &worded)
    }

    /// Whether the order of a compound item's members means anything.
    pub fn is_list(self) -> bool {
        !matches!(self.get(ELEMENTS), Some(value) if is_set_type(&value))
    }
}

/// The unit that `context` assigns to a type of measure, such as `POSITIVE_LENGTH_MEASURE`.
fn context_unit<'a>(
    model: &'a Model,
    context: Context<'a>,
    measure: Word,
) -> Option<Cow<'a, Unit>> {
    let name = measure.as_written().to_ascii_lowercase();
    let kind = name
        .trim_start_matches("positive_")
        .trim_start_matches("non_negative_")
        .strip_suffix("_measure")?;
    let assigned =
        context.units(model).find(|(unit, _)| unit.layout().is_named(&format!("{kind}_unit")));
    let length_to =
        |power| Some(Cow::Owned(Unit::product(&[(context.length_unit(model)?.1, power)])));
    match (assigned, kind) {
        (Some((_, unit)), _) => Some(Cow::Borrowed(unit)),
        (None, "area") => length_to(2.0),
        (None, "volume") => length_to(3.0),
        _ => None,
    }
}

/// A non-geometric item, found in a representation directly or `within` a compound item.
#[derive(Clone, Copy)]
pub struct ValueItem<'a> {
    pub item: Item<'a>,
    pub within: Option<Item<'a>>,
}

impl Model {
    /// The representations that hold anything but geometry.
    pub fn value_holders(&self) -> impl Iterator<Item = Representation<'_>> {
        let rows = self.value_holders.get_or_init(|| {
            // Most representations are the images of edges on their surfaces.
            let may_hold = |it: &Layout| {
                Representation::accepts(it) && !it.is_a(entity!(definitional_representation))
            };
            let all = self.population.select(may_hold).map(Representation::wrap);
            all.filter(|it| it.has_values()).map(|it| it.row()).collect()
        });
        rows.iter().map(|&row| Representation::wrap(self.at(row)))
    }

    /// The non-geometric items that nothing uses, or only a record of an unknown entity that is no item.
    pub fn unowned_values(&self) -> impl Iterator<Item = Item<'_>> {
        // These uses are indexed anyway, which spares most files an index of all references.
        let usual = [
            attribute!(representation.items),
            ELEMENTS,
            attribute!(geometric_tolerance.magnitude),
            attribute!(tolerance_value.lower_bound),
            attribute!(tolerance_value.upper_bound),
        ];
        let is_in = |record: Instance, list| record.used_in::<Instance>(list).next().is_some();
        let shows_it = move |user: Instance| user.layout().is_known || is_in(user, usual[0]);
        let values =
            self.population.select(|it| Item::accepts(it) && !Item::is_geometric_layout(it));
        values
            .filter(move |&item| !usual.iter().any(|&it| is_in(item, it)))
            .filter(move |&item| !item.referrers().any(shows_it))
            .map(Item::wrap)
    }
}

impl<'a> Representation<'a> {
    /// Whether it holds anything but geometry.
    pub fn has_values(self) -> bool {
        self.items().any(|item| !item.is_geometric())
    }

    /// Each non-geometric item once, a compound item before its members.
    pub fn values(self) -> Vec<ValueItem<'a>> {
        let mut pending: Vec<ValueItem> = (self.items().filter(|item| !item.is_geometric()))
            .map(|item| ValueItem { item, within: None })
            .collect();
        pending.reverse();
        let (mut values, mut seen) = (Vec::new(), HashSet::default());
        while let Some(next) = pending.pop() {
            if seen.insert(next.item) {
                let first_member = pending.len();
                let members = next.item.elements().filter(|item| !item.is_geometric());
                pending.extend(members.map(|item| ValueItem { item, within: Some(next.item) }));
                pending[first_member..].reverse();
                values.push(next);
            }
        }
        values
    }
}
