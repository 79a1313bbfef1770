//! Dates in their four forms (ISO 10303-41, date_time_schema).

use time::{Date, Duration, Month, Weekday};

use super::{Model, item::Measure};
use crate::{
    dictionary::{Attribute, attribute, entity},
    population::Instance,
};

/// How many relative events may stand between an event and a date.
const MAX_EVENT_CHAIN: usize = 16;

/// The day of a date or of a date and time. A month or a week stands for its first day.
pub fn day(moment: Instance) -> Option<Date> {
    let date = moment.follow(attribute!(date_and_time.date_component)).unwrap_or(moment);
    let part = |attribute: Attribute| date.real(attribute).map(|value| value as i32);
    let small_part = |attribute: Attribute| u8::try_from(part(attribute)?).ok();
    let year = part(attribute!(date.year_component))?;
    if let Some(week) = small_part(attribute!(week_of_year_and_day_date.week_component)) {
        let weekday = small_part(attribute!(week_of_year_and_day_date.day_component)).unwrap_or(1);
        return Date::from_iso_week_date(year, week, Weekday::Sunday.nth_next(weekday % 7)).ok();
    }
    if let Some(ordinal) = part(attribute!(ordinal_date.day_component)) {
        return Date::from_ordinal_date(year, ordinal.try_into().ok()?).ok();
    }
    let month = small_part(attribute!(calendar_date.month_component))
        .or_else(|| small_part(attribute!(year_month.month_component)));
    let day = small_part(attribute!(calendar_date.day_component)).unwrap_or(1);
    Date::from_calendar_date(year, Month::try_from(month.unwrap_or(1)).ok()?, day).ok()
}

/// `date` moved by a time_measure_with_unit.
pub fn add_duration<'a>(model: &'a Model, date: Date, by: Measure<'a>) -> Option<Date> {
    date.checked_add(Duration::checked_seconds_f64(by.quantity(model)?.si()?)?)
}

/// The day of a bound of an interval, which may be an event: one with a date assigned, or relative to such a one.
pub fn day_of_bound<'a>(model: &'a Model, bound: Instance<'a>) -> Option<Date> {
    let assigned = |event: Instance<'a>| {
        let dates = model.statements(event).filter(|statement| statement.topic.name == "date");
        dates.filter_map(|statement| day(statement.subject()?)).next()
    };
    let mut offsets = Vec::new();
    let mut event = bound;
    while event.is_a(entity!(relative_event_occurrence))
        && assigned(event).is_none()
        && offsets.len() < MAX_EVENT_CHAIN
    {
        offsets.push(event.follow(attribute!(relative_event_occurrence.offset))?);
        event = event.follow(attribute!(relative_event_occurrence.base_event))?;
    }
    offsets.into_iter().try_fold(day(event).or_else(|| assigned(event))?, |date, offset| {
        add_duration(model, date, offset)
    })
}

/// A day as `2024-03-05`.
pub fn iso_date(day: Date) -> String {
    format!("{:04}-{:02}-{:02}", day.year(), day.month() as u8, day.day())
}
