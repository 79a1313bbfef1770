//! Dates, times and intervals (ISO 10303-41, date_time_schema).

use std::ops::RangeInclusive;

use steplens_base::{Message, message};
use steplens_model::{
    dictionary::{Attribute, attribute},
    population::Instance,
};

use super::{attributes::AtLeastOne, ranges::InRange};
use crate::{
    breach::Breach,
    context::RuleContext,
    rule::{Check, PerInstance, Rule, Surveyed, error, formal},
    source::Source::Part,
};

const HOURS: Attribute = attribute!(coordinated_universal_time_offset.hour_offset);
const MINUTES: Attribute = attribute!(coordinated_universal_time_offset.minute_offset);
const PRIMARY: Attribute = attribute!(time_interval_with_bounds.primary_bound);
const SECONDARY: Attribute = attribute!(time_interval_with_bounds.secondary_bound);
const DURATION: Attribute = attribute!(time_interval_with_bounds.duration);

pub static RULES: &[Rule] = &[
    formal("day_in_month_number.WR1", Part(41, "10.3.4"), &InRange),
    formal("day_in_week_number.WR1", Part(41, "10.3.5"), &InRange),
    formal("day_in_year_number.WR1", Part(41, "10.3.6"), &InRange),
    formal("hour_in_day.WR1", Part(41, "10.3.8"), &InRange),
    formal("minute_in_hour.WR1", Part(41, "10.3.9"), &InRange),
    formal("month_in_year_number.WR1", Part(41, "10.3.10"), &InRange),
    formal("second_in_minute.WR1", Part(41, "10.3.11"), &InRange),
    formal("week_in_year_number.WR1", Part(41, "10.3.12"), &InRange),
    formal("year_number.WR1", Part(41, "10.3.13"), &InRange),
    formal("calendar_date.WR1", Part(41, "10.4.1"), &PerInstance("day-of-month", day_of_month)),
    formal(
        "coordinated_universal_time_offset.WR1",
        Part(41, "10.4.2"),
        &Offset("hour_offset", 0..=23),
    ),
    formal(
        "coordinated_universal_time_offset.WR2",
        Part(41, "10.4.2"),
        &Offset("minute_offset", 0..=59),
    ),
    formal(
        "coordinated_universal_time_offset.WR3",
        Part(41, "10.4.2"),
        &PerInstance("exact-offset", exact_offset),
    ),
    error("date.oneof1", Part(41, "10.4.3"), &Surveyed("oneof-of")),
    formal("local_time.WR1", Part(41, "10.4.11"), &PerInstance("seconds-alone", seconds_alone)),
    formal("ordinal_date.WR1", Part(41, "10.4.12"), &PerInstance("day-of-year", day_of_year)),
    formal(
        "time_interval_with_bounds.WR1",
        Part(41, "10.4.17"),
        &AtLeastOne(&["primary_bound", "secondary_bound"]),
    ),
    formal(
        "time_interval_with_bounds.WR2",
        Part(41, "10.4.17"),
        &PerInstance("overdetermined-interval", |_, it| {
            [PRIMARY, SECONDARY, DURATION]
                .iter()
                .all(|&part| it.has(part))
                .then(|| Breach::at(it, DURATION))
        }),
    ),
    formal(
        "time_interval_with_bounds.WR3",
        Part(41, "10.4.17"),
        &PerInstance("duration-from-start", |_, it| duration_sign(it, [PRIMARY, SECONDARY], 1.0)),
    ),
    formal(
        "time_interval_with_bounds.WR4",
        Part(41, "10.4.17"),
        &PerInstance("duration-to-end", |_, it| duration_sign(it, [SECONDARY, PRIMARY], -1.0)),
    ),
    formal(
        "week_of_year_and_day_date.WR1",
        Part(41, "10.4.19"),
        &PerInstance("week-of-leap-year", |_, it| week_and_day(it, 366.0)),
    ),
    formal(
        "week_of_year_and_day_date.WR2",
        Part(41, "10.4.19"),
        &PerInstance("week-of-common-year", |_, it| week_and_day(it, 365.0)),
    ),
];

/// An attribute of the offset from UTC, and its range.
struct Offset(&'static str, RangeInclusive<u8>);

impl Check for Offset {
    fn message(&self, _: &'static str) -> Message {
        message!("offset-range", part = self.0, high = usize::from(*self.1.end()))
    }

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach> {
        let attribute = Attribute::named(rule.subject, self.0);
        let range = f64::from(*self.1.start())..=f64::from(*self.1.end());
        let breach = |offset: Instance| {
            let value = offset.real(attribute).filter(|value| !range.contains(value))?;
            Some(Breach::at(offset, attribute).with("found", value))
        };
        rule.instances(cx).filter_map(breach).collect()
    }
}

fn days_in_year(date: Instance) -> Option<f64> {
    let year = date.real(attribute!(date.year_component))?;
    let is_leap = year % 4.0 == 0.0 && (year % 100.0 != 0.0 || year % 400.0 == 0.0);
    Some(if is_leap { 366.0 } else { 365.0 })
}

/// A breach if `day` is not within `days`. A component that is out of its own range explains it.
fn day_out_of_range(date: Instance, attribute: Attribute, day: f64, days: f64) -> Option<Breach> {
    (!(1.0..=days).contains(&day))
        .then(|| Breach::at(date, attribute).with("day", day).with("days", days).caused_by(date))
}

/// The standard's function answers FALSE for a month that does not exist.
fn day_of_month(_: &RuleContext, date: Instance) -> Option<Breach> {
    let day = attribute!(calendar_date.day_component);
    let month = date.real(attribute!(calendar_date.month_component))?;
    let days = match month as i64 {
        2 => days_in_year(date)? - 337.0,
        4 | 6 | 9 | 11 => 30.0,
        1..=12 => 31.0,
        _ => 0.0,
    };
    let case = if days == 0.0 { "month" } else { "day" };
    Some(
        day_out_of_range(date, day, date.real(day)?, days)?.with("month", month).with("case", case),
    )
}

fn day_of_year(_: &RuleContext, date: Instance) -> Option<Breach> {
    let day = attribute!(ordinal_date.day_component);
    day_out_of_range(date, day, date.real(day)?, days_in_year(date)?)
}

/// Erratum E23: weeks count from one. An eighth day is its own type's fault, not this rule's.
fn week_and_day(date: Instance, days: f64) -> Option<Breach> {
    let day = attribute!(week_of_year_and_day_date.day_component);
    let week = date.real(attribute!(week_of_year_and_day_date.week_component))?;
    days_in_year(date).filter(|&own| own == days)?;
    day_out_of_range(date, day, date.real(day)? + 7.0 * (week - 1.0), days)
}

fn exact_offset(_: &RuleContext, offset: Instance) -> Option<Breach> {
    let sense = attribute!(coordinated_universal_time_offset.sense);
    let is_shifted =
        [HOURS, MINUTES].iter().any(|&part| offset.real(part).is_some_and(|it| it != 0.0));
    (is_shifted && offset.get(sense)?.is_item("exact")).then(|| Breach::at(offset, sense))
}

fn seconds_alone(_: &RuleContext, time: Instance) -> Option<Breach> {
    let minutes = attribute!(local_time.minute_component);
    (time.has(attribute!(local_time.second_component)) && !time.has(minutes))
        .then(|| Breach::at(time, minutes))
}

/// Erratum E19: the rule is the implication in the prose.
fn duration_sign(interval: Instance, [given, absent]: [Attribute; 2], sign: f64) -> Option<Breach> {
    let duration: Instance = interval.follow(DURATION)?;
    let length = duration.real(attribute!(measure_with_unit.value_component))?;
    (interval.has(given) && !interval.has(absent) && length * sign <= 0.0)
        .then(|| Breach::at(interval, DURATION).with("found", length))
}
