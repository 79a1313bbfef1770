//! When a usage or a replacement holds: by date, serial number or lot (ISO 10303-41, effectivity_schema).

use std::cmp::Ordering;

use steplens_base::{Error, message};
use time::{Date, Month};

use super::{
    Model,
    calendar::{day_of_bound, later},
};
use crate::{
    dictionary::{attribute, entity},
    population::Instance,
};

/// The product that is asked about. What is left unset restricts nothing.
#[derive(Debug, Clone, Default)]
pub struct Circumstances {
    pub date: Option<Date>,
    pub serial: Option<String>,
    pub lot: Option<String>,
}

/// `2024-03-05`, or the Russian `05.03.2024`.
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

impl Circumstances {
    /// Whether the effectivities of `object` admit it; `None` if none of them speaks to the question.
    ///
    /// Of one kind, any one is enough. Each kind that is asked about must agree.
    pub fn admit<'a>(&self, model: &'a Model, object: Instance<'a>) -> Option<bool> {
        let mut by_kind = [None; 3];
        for statement in
            model.statements(object).filter(|statement| statement.topic.name == "effectivity")
        {
            let verdicts = statement
                .subject()
                .map(|effectivity| self.meet(model, effectivity))
                .unwrap_or_default();
            if statement.tie.is_a(entity!(applied_ineffectivity_assignment)) {
                by_kind
                    .iter_mut()
                    .zip(verdicts)
                    .filter(|(_, holds)| *holds == Some(true))
                    .for_each(|(kind, _)| *kind = Some(Verdict::Excluded));
            } else {
                let verdicts = verdicts.map(|holds| {
                    holds.map(|holds| if holds { Verdict::Included } else { Verdict::Outside })
                });
                by_kind
                    .iter_mut()
                    .zip(verdicts)
                    .for_each(|(kind, verdict)| *kind = verdict.max(*kind));
            }
        }
        by_kind
            .into_iter()
            .flatten()
            .map(|verdict| verdict == Verdict::Included)
            .reduce(|all, one| all && one)
    }

    /// For the date, the serial number and the lot: whether it is within `effectivity`, if both speak of it.
    fn meet<'a>(&self, model: &'a Model, effectivity: Instance<'a>) -> [Option<bool>; 3] {
        let on_date = |date: Date| {
            let [start, end] = days(model, effectivity)?;
            Some(start.is_none_or(|start| start <= date) && end.is_none_or(|end| date <= end))
        };
        let for_serial = |serial: &String| {
            let start =
                effectivity.string(attribute!(serial_numbered_effectivity.effectivity_start_id))?;
            let end = effectivity.text(attribute!(serial_numbered_effectivity.effectivity_end_id));
            Some(
                serial_order(&start, serial).is_le()
                    && (end.trim().is_empty() || serial_order(serial, &end).is_le()),
            )
        };
        let in_lot = |lot: &String| {
            Some(
                effectivity.string(attribute!(lot_effectivity.effectivity_lot_id))?.trim()
                    == lot.trim(),
            )
        };
        [
            self.date.and_then(on_date),
            self.serial.as_ref().and_then(for_serial),
            self.lot.as_ref().and_then(in_lot),
        ]
    }
}

/// A later one overrules an earlier.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Outside,
    Included,
    Excluded,
}

/// The first and the last day, if the effectivity is one of time and has any bound that can be dated.
fn days<'a>(model: &'a Model, effectivity: Instance<'a>) -> Option<[Option<Date>; 2]> {
    let bound = |holder: Instance<'a>, attribute| day_of_bound(model, holder.follow(attribute)?);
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
            let across = |from: Option<Date>| {
                later(model, from?, period.follow(attribute!(time_interval_with_bounds.duration))?)
            };
            [start.or_else(|| across(end)), end.or_else(|| across(start))]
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
