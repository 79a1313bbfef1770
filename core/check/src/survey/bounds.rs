//! The defined types of ISO 10303-41 whose one rule is a range.

use steplens_base::{Message, message};
use steplens_model::dictionary::{Domains, Kind};

#[derive(Debug, PartialEq)]
pub struct Bound {
    pub type_name: &'static str,
    range: Range,
}

#[derive(Debug, PartialEq)]
enum Range {
    Between(f64, f64),
    Above(f64),
    AtLeast(f64),
}

#[rustfmt::skip]
static BOUNDS: [Bound; 13] = [
    Bound { type_name: "day_in_month_number",          range: Range::Between(1., 31.) },
    Bound { type_name: "day_in_week_number",           range: Range::Between(1., 7.) },
    Bound { type_name: "day_in_year_number",           range: Range::Between(1., 366.) },
    Bound { type_name: "hour_in_day",                  range: Range::Between(0., 23.) },
    Bound { type_name: "minute_in_hour",               range: Range::Between(0., 59.) },
    Bound { type_name: "month_in_year_number",         range: Range::Between(1., 12.) },
    // The printed EXPRESS leaves out the leap second, which its prose allows.
    Bound { type_name: "second_in_minute",             range: Range::Between(0., 60.) },
    Bound { type_name: "week_in_year_number",          range: Range::Between(1., 53.) },
    Bound { type_name: "year_number",                  range: Range::Above(1581.) },
    Bound { type_name: "non_negative_length_measure",  range: Range::AtLeast(0.) },
    Bound { type_name: "positive_length_measure",      range: Range::Above(0.) },
    Bound { type_name: "positive_plane_angle_measure", range: Range::Above(0.) },
    Bound { type_name: "positive_ratio_measure",       range: Range::Above(0.) },
];

impl Bound {
    pub fn of(type_name: &str) -> Option<&'static Self> {
        BOUNDS.iter().find(|bound| bound.type_name == type_name)
    }

    /// For each domain, the bounds of its type and of the types that it is defined by.
    pub fn by_domain(domains: &Domains) -> Vec<Vec<&'static Self>> {
        let of = |kind: &Kind| match kind {
            Kind::Simple(_, types) => types.iter().filter_map(|name| Self::of(name)).collect(),
            _ => Vec::new(),
        };
        domains.iter().map(|domain| of(&domain.kind)).collect()
    }

    pub fn admits(&self, value: f64) -> bool {
        match self.range {
            Range::Between(low, high) => (low..=high).contains(&value),
            Range::Above(low) => value > low,
            Range::AtLeast(low) => value >= low,
        }
    }

    pub fn message(&self) -> Message {
        match self.range {
            Range::Between(low, high) => message!("range-between", low = low, high = high),
            Range::Above(low) => message!("range-above", low = low),
            Range::AtLeast(low) => message!("range-at-least", low = low),
        }
    }
}
