//! What a value is, apart from its wording, its unit and its instance numbers.

use std::cmp::Ordering;

use glam::{DAffine3, DVec3};
use steplens_base::digest::digest;
use steplens_model::{
    dictionary::{attribute, entity},
    entities::{
        calendar,
        content::{Content, Record},
        is_placeholder,
        item::{Datum, Item, Quantity},
        representation::Context,
        transformation::{frame, point},
    },
    population::Instance,
    wording::Words,
};

/// Reals are the same within this share of their size. Files give conversion factors to about nine digits.
const PRECISION: f64 = 1e-8;

/// The most members of compound items that one fact takes in, since they may contain themselves.
const MAX_MEMBERS: usize = 4_096;
const MAX_DEPTH: usize = 16;

#[derive(Clone, Default)]
pub struct Fact {
    /// The texts and the names, which must be equal.
    pub texts: Vec<String>,
    numbers: Vec<Number>,
}

#[derive(Clone, Copy)]
struct Number {
    /// The value in SI.
    value: f64,
    /// The size that its precision is a share of.
    size: f64,
    /// If it is written as a whole number: that number, and the size of its unit.
    whole: Option<[f64; 2]>,
}

impl Number {
    fn is_like(&self, other: &Self) -> bool {
        match (self.whole, other.whole) {
            // A part number or a count has no noise.
            (Some([a, unit]), Some([b, other_unit])) if unit == other_unit => a == b,
            _ => (self.value - other.value).abs() <= PRECISION * self.size.max(other.size),
        }
    }
}

impl Fact {
    pub fn of_text(text: impl Into<String>) -> Self {
        Self { texts: vec![text.into()], numbers: Vec::new() }
    }

    pub fn of_number(value: Option<f64>) -> Self {
        let mut fact = Self::default();
        value.into_iter().for_each(|value| fact.real(value, value.abs()));
        fact
    }

    pub fn text(&mut self, text: impl Into<String>) {
        self.texts.push(text.into());
    }

    pub fn real(&mut self, value: f64, size: f64) {
        self.numbers.push(Number { value: value + 0.0, size, whole: None });
    }

    /// A point in metres. Noise in a coordinate counts against the greatest one.
    pub fn point(&mut self, point: DVec3) {
        point.to_array().into_iter().for_each(|it| self.real(it, point.abs().max_element()));
    }

    /// A transformation in millimetres.
    pub fn motion(&mut self, matrix: DAffine3) {
        matrix.matrix3.to_cols_array().into_iter().for_each(|cell| self.real(cell, 1.0));
        let size = matrix.translation.abs().max_element().max(1.0);
        matrix.translation.to_array().into_iter().for_each(|it| self.real(it, size));
    }

    pub fn quantity(&mut self, quantity: &Quantity) {
        match (&quantity.datum, quantity.unit.as_ref().zip(quantity.si())) {
            (&Datum::Number(number), in_si) => {
                self.text(
                    in_si
                        .map(|(unit, _)| unit.kind())
                        .or_else(|| quantity.symbol())
                        .unwrap_or_default(),
                );
                let (value, unit) =
                    in_si.map_or((number, 1.0), |(unit, si)| (si, unit.to_si(1.0).unwrap_or(si)));
                let whole = (number.fract() == 0.0 && number.abs() <= 2f64.powi(53))
                    .then_some([number, unit]);
                self.numbers.push(Number { value: value + 0.0, size: value.abs(), whole });
            }
            (Datum::Text(text), _) => self.text(format!("'{text}'")),
            (Datum::Logical(truth), _) => self.text(format!("{truth:?}")),
        }
    }

    pub fn append(&mut self, other: Self) {
        self.texts.extend(other.texts);
        self.numbers.extend(other.numbers);
    }

    /// Adds the members of a list or, in an order of their own, those of a set.
    pub fn members(&mut self, members: impl IntoIterator<Item = Self>, is_ordered: bool) {
        let mut members = Vec::from_iter(members);
        if !is_ordered {
            members.sort_by(Self::order);
        }
        self.text(format!("[{}]", members.len()));
        members.into_iter().for_each(|member| self.append(member));
    }

    fn order(&self, other: &Self) -> Ordering {
        let numbers =
            self.numbers.iter().zip(&other.numbers).map(|(a, b)| a.value.total_cmp(&b.value));
        self.texts.cmp(&other.texts).then_with(|| numbers.fold(Ordering::Equal, Ordering::then))
    }

    /// A digest of all but its numbers.
    pub fn form(&self) -> u64 {
        digest((&self.texts, self.numbers.len()))
    }

    pub fn digest(&self) -> u64 {
        let numbers = self
            .numbers
            .iter()
            .map(|it| (it.value.to_bits(), it.whole.map(|whole| whole[0].to_bits())));
        digest((self.form(), Vec::from_iter(numbers)))
    }

    /// A number by which facts that are alike lie close together, and how close.
    pub fn position(&self) -> (f64, f64) {
        let sum = |of: fn(&Number) -> f64| self.numbers.iter().map(of).sum::<f64>();
        (sum(|it| it.value), 2.0 * PRECISION * sum(|it| it.size))
    }

    pub fn is_like(&self, other: &Self) -> bool {
        (&self.texts, self.numbers.len()) == (&other.texts, other.numbers.len())
            && self.numbers.iter().zip(&other.numbers).all(|(a, b)| a.is_like(b))
    }

    /// The first text or number in which two facts differ, as each has it.
    pub fn first_difference(&self, other: &Self) -> Option<[String; 2]> {
        let texts = self.texts.iter().zip(&other.texts).find(|(a, b)| a != b);
        let numbers = || self.numbers.iter().zip(&other.numbers).find(|(a, b)| !a.is_like(b));
        (texts.map(|(a, b)| [a.clone(), b.clone()]))
            .or_else(|| numbers().map(|(a, b)| [a.value, b.value].map(|it| it.to_string())))
    }
}

/// Reads facts from a model. Its words name the objects that facts refer to.
#[derive(Clone, Copy)]
pub struct FactReader<'a>(pub Words<'a>);

impl<'a> FactReader<'a> {
    pub fn item(self, item: Item<'a>, context: Option<Context<'a>>) -> Fact {
        self.nested_item(item, context, MAX_DEPTH, &mut MAX_MEMBERS.clone())
    }

    fn nested_item(
        self,
        item: Item<'a>,
        context: Option<Context<'a>>,
        depth: usize,
        room: &mut usize,
    ) -> Fact {
        let (model, mut fact) = (self.0.model, Fact::default());
        if item.is_geometric() {
            let metres = context.and_then(|it| it.length_unit(model)?.1.scale).unwrap_or(1.0);
            match (point(*item), frame(*item, metres * 1e3)) {
                (Some(point), _) => fact.point(point * metres),
                (_, Some(matrix)) => fact.motion(matrix),
                _ if item.is_a(entity!(direction)) => fact = self.record(&item.rest(model)),
                // Other geometry is compared with the part's.
                _ => fact.text(&item.layout().name),
            }
            return fact;
        }
        match item.quantity(model, context) {
            Some(quantity) => fact.quantity(&quantity),
            None if item.is_date() => {
                fact = self.record(&Record::without(
                    model,
                    *item,
                    &[attribute!(representation_item.name)],
                ))
            }
            None if item.elements().next().is_some() => {}
            None => fact.text(
                item.stands_for().map_or_else(|| item.layout().name.clone(), |it| self.0.name(it)),
            ),
        }
        fact.texts.extend(item.grade_description().map(String::from));
        fact.append(self.attributes(&item.rest(model)));
        fact.members(item.qualifiers().map(|it| self.record(&Record::of(model, it))), false);

        let members = Vec::from_iter(item.elements().take(if depth == 0 { 0 } else { *room }));
        *room -= members.len();
        let named = members.into_iter().map(|member| {
            let mut fact = Fact::of_text(member.name());
            fact.append(self.nested_item(member, context, depth - 1, room));
            fact
        });
        fact.members(named, item.is_list());
        fact
    }

    /// A record of any entity. A day is the same in each of its forms.
    pub fn record(self, record: &Record<'a>) -> Fact {
        let has_day = record.instance.is_a(entity!(calendar_date))
            || record.instance.is_a(entity!(ordinal_date));
        if let Some(day) = calendar::day(record.instance).filter(|_| has_day) {
            return Fact::of_text(calendar::iso_date(day));
        }
        let mut entities = Vec::from_iter(record.instance.layout().name.split(" + "));
        entities.sort_unstable();
        let mut fact = Fact::of_text(entities.join(" "));
        fact.append(self.attributes(record));
        fact
    }

    /// The attributes of a record. One that holds a placeholder counts as unset.
    pub fn attributes(self, record: &Record<'a>) -> Fact {
        let is_blank = |it: &Content| matches!(it, Content::Quantity(Quantity { datum: Datum::Text(text), .. }) if is_placeholder(text));
        let mut attributes =
            Vec::from_iter(record.attributes.iter().filter(|(_, it)| !is_blank(it)));
        attributes.sort_by_key(|(name, _)| *name);
        let mut fact = Fact::default();
        for (name, content) in attributes {
            fact.text(*name);
            fact.append(self.content(content));
        }
        fact
    }

    pub fn content(self, content: &Content<'a>) -> Fact {
        let mut fact = Fact::default();
        match content {
            Content::Quantity(quantity) => fact.quantity(quantity),
            Content::Term(term) => fact.text(term),
            Content::Unit(unit) => {
                fact.text(unit.kind());
                fact.append(Fact::of_number(unit.scale));
            }
            Content::List { members, is_ordered } => {
                fact.members(members.iter().map(|it| self.content(it)), *is_ordered)
            }
            Content::Record(record) => return self.record(record),
            Content::Object(object) => return self.object(*object),
            // The number of a lost record means nothing.
            Content::Unreadable(text) => fact.text(text.split('#').next().unwrap_or_default()),
            Content::Cut => fact.text("…"),
        }
        fact
    }

    /// A part, an aspect or the like is known by its name.
    pub fn object(self, object: Instance<'a>) -> Fact {
        Fact::of_text(self.0.name(object))
    }
}
