//! When a usage or a replacement holds: by date, serial number or lot (ISO 10303-41, effectivity_schema).

use std::cmp::Ordering;

use steplens_base::{Error, message};
use time::{Date, Month};

use super::{
    Model,
    calendar::{add_duration, day_of_bound},
    statement::Statement,
};
use crate::{
    dictionary::{attribute, entity},
    population::Instance,
};

/// The date, serial number and lot of the product in question. An unset field restricts nothing.
#[derive(Debug, Clone, Default)]
pub struct EffectivityFilter {
    pub date: Option<Date>,
    pub serial: Option<String>,
    pub lot: Option<String>,
}

/// Parses `2024-03-05`, or the Russian `05.03.2024`.
pub fn parse_date(text: &str) -> Result<Date, Error> {
    let parse = || {
        let mut parts: Vec<&str> = text.trim().split(['-', '.']).collect();
        if text.contains('.') {
            parts.reverse();
        }
        let [year, month, day] = parts[..] else { return None };
        let year = year.parse().ok().filter(|_| year.len() == 4)?;
        Date::from_calendar_date(
            year,
            Month::try_from(month.parse::<u8>().ok()?).ok()?,
            day.parse().ok()?,
        )
        .ok()
    };
    parse().ok_or_else(|| message!("not-a-date", text = text).into())
}

/// The statements that say when `object` is in effect, or is not.
pub fn effectivities<'a>(
    model: &'a Model,
    object: Instance<'a>,
) -> impl Iterator<Item = Statement<'a>> {
    model.statements(object).filter(|it| it.topic.name == "effectivity")
}

impl EffectivityFilter {
    pub fn is_set(&self) -> bool {
        self.date.is_some() || self.serial.is_some() || self.lot.is_some()
    }

    /// Whether the effectivities of `object` admit it; `None` if none of them bears on the filter.
    ///
    /// For one criterion, any one effectivity is enough. Every criterion that applies must agree.
    pub fn admits<'a>(&self, model: &'a Model, object: Instance<'a>) -> Option<bool> {
        let verdict = |criterion: Criterion| {
            let verdicts = effectivities(model, object).filter_map(|statement| {
                let is_within = self.is_within(model, statement.subject()?, criterion)?;
                if statement.record.is_a(entity!(applied_ineffectivity_assignment)) {
                    is_within.then_some(Verdict::Excluded)
                } else {
                    Some(if is_within { Verdict::Included } else { Verdict::Outside })
                }
            });
            verdicts.max()
        };
        [Criterion::Date, Criterion::Serial, Criterion::Lot]
            .into_iter()
            .filter_map(verdict)
            .map(|verdict| verdict == Verdict::Included)
            .reduce(|all, one| all && one)
    }

    /// Whether the filter's value is within `effectivity`; `None` unless both have the criterion.
    fn is_within<'a>(
        &self,
        model: &'a Model,
        effectivity: Instance<'a>,
        criterion: Criterion,
    ) -> Option<bool> {
        match criterion {
            Criterion::Date => {
                let date = self.date?;
                let [start, end] = date_range(model, effectivity)?;
                Some(start.is_none_or(|start| start <= date) && end.is_none_or(|end| date <= end))
            }
            Criterion::Serial => {
                let serial = self.serial.as_ref()?;
                let start = effectivity
                    .string(attribute!(serial_numbered_effectivity.effectivity_start_id))?;
                let end =
                    effectivity.text(attribute!(serial_numbered_effectivity.effectivity_end_id));
                Some(
                    serial_order(&start, serial).is_le()
                        && (end.trim().is_empty() || serial_order(serial, &end).is_le()),
                )
            }
            Criterion::Lot => {
                let lot = self.lot.as_ref()?;
                let own = effectivity.string(attribute!(lot_effectivity.effectivity_lot_id))?;
                Some(own.trim() == lot.trim())
            }
        }
    }
}

#[derive(Clone, Copy)]
enum Criterion {
    Date,
    Serial,
    Lot,
}

/// What one effectivity says of an object. A later variant overrules an earlier one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Outside,
    Included,
    Excluded,
}

/// The first and the last day, if the effectivity is one of time and has any bound that can be dated.
fn date_range<'a>(model: &'a Model, effectivity: Instance<'a>) -> Option<[Option<Date>; 2]> {
    let bound =
        |instance: Instance<'a>, attribute| day_of_bound(model, instance.follow(attribute)?);
    let bounds = match effectivity
        .follow::<Instance>(attribute!(time_interval_based_effectivity.effectivity_period))
    {
        None => [
            attribute!(dated_effectivity.effectivity_start_date),
            attribute!(dated_effectivity.effectivity_end_date),
        ]
        .map(|it| bound(effectivity, it)),
        Some(period) => {
            let [start, end] = [
                attribute!(time_interval_with_bounds.primary_bound),
                attribute!(time_interval_with_bounds.secondary_bound),
            ]
            .map(|it| bound(period, it));
            // A duration runs forwards from the start, and is negative from the end.
            let other_end = |from: Option<Date>| {
                add_duration(
                    model,
                    from?,
                    period.follow(attribute!(time_interval_with_bounds.duration))?,
                )
            };
            [start.or_else(|| other_end(end)), end.or_else(|| other_end(start))]
        }
    };
    (bounds != [None, None]).then_some(bounds)
}

/// Runs of digits compare as numbers, so that `A-9` comes before `A-10` and `007` is `7`.
fn serial_order(a: &str, b: &str) -> Ordering {
    fn runs(text: &str) -> impl Iterator<Item = (usize, &[u8])> {
        text.trim().as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(
            |run| {
                let significant = &run[run.iter().take_while(|&&byte| byte == b'0').count()..];
                (if run[0].is_ascii_digit() { significant.len() } else { usize::MAX }, significant)
            },
        )
    }
    runs(a).cmp(runs(b))
}
