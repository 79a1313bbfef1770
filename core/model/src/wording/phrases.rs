//! The entities that have a customary wording: people, dates, approvals, effectivities.

use steplens_base::{Language, order::Order, say};
use time::Date;

use super::{
    Words,
    describer::{Describer, with_details},
    joined, meaningful,
};
use crate::{
    dictionary::{Attribute, Entity, attribute, entity},
    entities::{calendar, item::Measure},
    population::Instance,
};

type Phrase = for<'a> fn(&mut Describer<'a>, Instance<'a>) -> String;

const PHRASES: [(Entity, Phrase); 12] = [
    (entity!(approval), |describer, it| describer.approval(it)),
    (entity!(person), |describer, it| describer.person(it)),
    (entity!(person_and_organization), |describer, it| {
        let person =
            describer.describe_attribute(it, attribute!(person_and_organization.the_person));
        with_details(
            person,
            vec![
                describer
                    .describe_attribute(it, attribute!(person_and_organization.the_organization)),
            ],
        )
    }),
    (entity!(organization), |describer, it| {
        describer.attribute_texts(it, &[]).into_iter().next().unwrap_or_default()
    }),
    (entity!(date), |describer, it| describer.date(it)),
    (entity!(local_time), |describer, it| describer.time(it)),
    (entity!(date_and_time), |describer, it| joined(describer.attribute_texts(it, &[]), " ")),
    (entity!(effectivity), |describer, it| describer.effectivity(it)),
    (entity!(time_interval_with_bounds), |describer, it| describer.interval(it)),
    (entity!(generic_attribute), |describer, it| describer.attribute_texts(it, &[]).join(" = ")),
    (entity!(language), |describer, it| describer.attribute_texts(it, &[]).join("-")),
    (entity!(measure_with_unit), |describer, it| {
        let quantity =
            it.cast().and_then(|measure: Measure| measure.quantity(describer.words.model));
        quantity.map(|quantity| describer.words.quantity(&quantity)).unwrap_or_default()
    }),
];

const DATED: [Attribute; 2] = [
    attribute!(dated_effectivity.effectivity_start_date),
    attribute!(dated_effectivity.effectivity_end_date),
];
const SERIAL: [Attribute; 2] = [
    attribute!(serial_numbered_effectivity.effectivity_start_id),
    attribute!(serial_numbered_effectivity.effectivity_end_id),
];
const LOT: [Attribute; 2] = [
    attribute!(lot_effectivity.effectivity_lot_id),
    attribute!(lot_effectivity.effectivity_lot_size),
];
const BOUNDS: [Attribute; 2] = [
    attribute!(time_interval_with_bounds.primary_bound),
    attribute!(time_interval_with_bounds.secondary_bound),
];

impl Words<'_> {
    /// A day as the language writes it.
    pub fn day(self, day: Date) -> String {
        match self.language {
            Language::Russian => {
                format!("{:02}.{:02}.{:04}", day.day(), day.month() as u8, day.year())
            }
            _ => calendar::iso_date(day),
        }
    }
}

impl<'a> Describer<'a> {
    /// The customary wording of `instance`, if its entity has one.
    pub fn phrase(&mut self, instance: Instance<'a>) -> Option<String> {
        PHRASES
            .into_iter()
            .find(|(kind, _)| instance.is_a(*kind))
            .map(|(_, phrase)| phrase(self, instance))
    }

    fn approval(&mut self, approval: Instance<'a>) -> String {
        let words = self.words;
        let status = words.term(&self.describe_attribute(approval, attribute!(approval.status)));
        let mut gather = |to_approval: Attribute, subject: Attribute| {
            let records: Vec<Instance> = approval.used_in(to_approval).collect();
            let texts = records.into_iter().map(|record| {
                self.sources.push(record);
                let role =
                    self.describe_attribute(record, attribute!(approval_person_organization.role));
                // "Approver" is what "by" says already.
                let role = Some(role)
                    .filter(|role| !role.is_empty() && !role.eq_ignore_ascii_case("approver"));
                let text = self.describe_attribute(record, subject);
                role.filter(|_| !text.is_empty())
                    .map_or(text.clone(), |role| format!("{text}, {}", words.term(&role)))
            });
            // The order of the records means nothing.
            let mut texts = Vec::from_iter(texts);
            texts.order();
            joined(texts, "; ")
        };
        let dates = gather(
            attribute!(approval_date_time.dated_approval),
            attribute!(approval_date_time.date_time),
        );
        let people = gather(
            attribute!(approval_person_organization.authorized_approval),
            attribute!(approval_person_organization.person_organization),
        );
        let what = joined([status, dates], " ");
        let text = if people.is_empty() {
            what
        } else {
            say!(words, "approved-by", what = what, people = people)
        };
        joined(
            [text, meaningful(approval.text(attribute!(approval.level))).unwrap_or_default()],
            " — ",
        )
    }

    fn person(&mut self, person: Instance<'a>) -> String {
        let names = [
            attribute!(person.prefix_titles),
            attribute!(person.first_name),
            attribute!(person.middle_names),
            attribute!(person.last_name),
            attribute!(person.suffix_titles),
        ];
        let name =
            joined(names.map(|name| self.describe_attribute(person, name).replace("; ", " ")), " ");
        if name.is_empty() { self.describe_attribute(person, attribute!(person.id)) } else { name }
    }

    /// A date that is no day of the calendar is shown with the numbers that it has.
    fn date(&mut self, date: Instance<'a>) -> String {
        let is_russian = self.words.language == Language::Russian;
        let number = |attribute| date.real(attribute).map(|number| number as i64);
        let week = number(attribute!(week_of_year_and_day_date.week_component));
        let has_day = !date.is_a(entity!(year_month))
            && (week.is_none()
                || number(attribute!(week_of_year_and_day_date.day_component)).is_some());
        let year = number(attribute!(date.year_component)).unwrap_or_default();
        match (calendar::day(date).filter(|_| date.layout().slots().len() > 1), week) {
            (Some(day), _) if has_day => self.words.day(day),
            (Some(_), Some(week)) => format!("{year}-W{week:02}"),
            (Some(day), None) if is_russian => format!("{:02}.{year}", day.month() as u8),
            (Some(day), None) => format!("{year}-{:02}", day.month() as u8),
            (None, _) if date.layout().slots().len() == 1 => year.to_string(),
            (None, _) => {
                let numbers =
                    date.layout().slots().iter().filter_map(|slot| number(slot.attribute));
                say!(
                    self.words,
                    "no-such-date",
                    numbers = joined(numbers.map(|number| number.to_string()), ", ")
                )
            }
        }
    }

    /// A time of day, such as "14:30 UTC+03:00".
    fn time(&mut self, time: Instance<'a>) -> String {
        let part =
            |instance: Instance, attribute| instance.real(attribute).unwrap_or_default() as i64;
        let (hour, minute) = (
            part(time, attribute!(local_time.hour_component)),
            part(time, attribute!(local_time.minute_component)),
        );
        let second =
            Some(part(time, attribute!(local_time.second_component))).filter(|&second| second != 0);
        let zone = time.follow::<Instance>(attribute!(local_time.zone)).map(|zone| {
            self.sources.push(zone);
            let hours = part(zone, attribute!(coordinated_universal_time_offset.hour_offset));
            let minutes = part(zone, attribute!(coordinated_universal_time_offset.minute_offset));
            let is_behind = zone
                .get(attribute!(coordinated_universal_time_offset.sense))
                .is_some_and(|sense| sense.is_item("behind"));
            if (hours, minutes) == (0, 0) {
                " UTC".to_owned()
            } else {
                format!(" UTC{}{hours:02}:{minutes:02}", if is_behind { "−" } else { "+" })
            }
        });
        format!(
            "{hour:02}:{minute:02}{}{}",
            second.map(|second| format!(":{second:02}")).unwrap_or_default(),
            zone.unwrap_or_default()
        )
    }

    /// A range as "from A to B", of which either end may be open.
    fn range(&mut self, instance: Instance<'a>, bounds: [Attribute; 2]) -> String {
        let [from, to] = bounds.map(|bound| self.describe_attribute(instance, bound));
        match (from.is_empty(), to.is_empty()) {
            (true, true) => String::new(),
            (false, true) => say!(self.words, "from", from = from),
            (true, false) => say!(self.words, "until", to = to),
            (false, false) => say!(self.words, "from-to", from = from, to = to),
        }
    }

    fn interval(&mut self, interval: Instance<'a>) -> String {
        with_details(self.range(interval, BOUNDS), self.attribute_texts(interval, &BOUNDS))
    }

    fn effectivity(&mut self, effectivity: Instance<'a>) -> String {
        let words = self.words;
        let serials = Some(self.range(effectivity, SERIAL)).filter(|range| !range.is_empty());
        let [lot, size] = LOT.map(|attribute| self.describe_attribute(effectivity, attribute));
        let period = attribute!(time_interval_based_effectivity.effectivity_period);
        let conditions = [
            self.range(effectivity, DATED),
            self.describe_attribute(effectivity, period),
            serials.map(|range| say!(words, "serial-numbers", range = range)).unwrap_or_default(),
            if lot.is_empty() {
                lot
            } else {
                with_details(say!(words, "lot", lot = lot), vec![size])
            },
        ];
        let described = [
            &DATED[..],
            &SERIAL,
            &LOT,
            &[period, attribute!(product_definition_effectivity.usage)],
        ]
        .concat();
        with_details(joined(conditions, ", "), self.attribute_texts(effectivity, &described))
    }
}
