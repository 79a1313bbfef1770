//! What the picture lacks, and the note that says so.

use std::collections::HashSet;

use steplens_base::{Language, say};
use steplens_brep::Cause;
use steplens_model::Address;
use steplens_shape::{Omissions, Reason};
use steplens_views::outline::Action;
use yew::prelude::*;

use crate::{
    locale::Locale,
    widgets::{
        icon::{WARNING, glyph},
        links::number_link,
    },
};

/// The most records that are named for one cause. The rest are counted.
const MAX_NAMED: usize = 50;

/// The way in which a record is missing from the picture.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Gap {
    Face(Cause),
    /// A body whose mesh worker crashed, or could not be started.
    UnmeshedBody,
    UnreadSolid,
    Curve,
    /// An annotation with no callout, and no geometry to put a label on.
    Annotation,
}

#[derive(Default)]
pub struct Gaps {
    /// In the order of the gaps.
    records: Vec<(Gap, Vec<Address>)>,
    /// A record that several shapes list comes several times.
    known: HashSet<(Gap, Address)>,
    omissions: Omissions,
}

impl Gaps {
    pub fn add(&mut self, gap: Gap, records: impl IntoIterator<Item = Address>) {
        for record in records.into_iter().filter(|&record| self.known.insert((gap, record))) {
            match self.records.binary_search_by_key(&gap, |it| it.0) {
                Ok(index) => self.records[index].1.push(record),
                Err(index) => self.records.insert(index, (gap, vec![record])),
            }
        }
    }

    pub fn note(&mut self, Omissions { is_truncated, has_unplaced, is_coarse }: Omissions) {
        self.omissions.is_truncated |= is_truncated;
        self.omissions.has_unplaced |= has_unplaced;
        self.omissions.is_coarse |= is_coarse;
    }

    /// A sentence for each omission that concerns no record in particular.
    pub fn remarks(&self) -> impl Iterator<Item = &'static str> {
        let Omissions { is_truncated, has_unplaced, is_coarse } = self.omissions;
        let remarks = [
            (is_truncated, "viewport-cut"),
            (has_unplaced, "viewport-unplaced"),
            (is_coarse, "viewport-coarse"),
        ];
        remarks.into_iter().filter_map(|(holds, key)| holds.then_some(key))
    }

    /// The counts, which open into the records by their causes.
    pub fn list(&self, language: Language, on_action: &Callback<Action>) -> Option<Html> {
        let locale = Locale(language);
        let groups = &self.records;
        let kinds = groups.chunk_by(|a, b| matches!((a.0, b.0), (Gap::Face(_), Gap::Face(_))));
        let counts = kinds.map(|kind| {
            let count: usize = kind.iter().map(|(_, records)| records.len()).sum();
            match kind[0].0 {
                Gap::Face(_) => say!(locale, "viewport-failed-faces", count = count),
                Gap::UnmeshedBody => say!(locale, "viewport-unmeshed-bodies", count = count),
                Gap::UnreadSolid => say!(locale, "viewport-unread-solids", count = count),
                Gap::Curve => say!(locale, "viewport-failed-curves", count = count),
                Gap::Annotation => say!(locale, "viewport-undrawn-annotations", count = count),
            }
        });
        let entry = |(gap, records): &(Gap, Vec<Address>)| {
            let cause = match gap {
                Gap::Face(cause) => {
                    say!(locale, "viewport-face-cause", cause = cause.message().text(locale))
                }
                Gap::UnmeshedBody => say!(locale, "viewport-unmeshed-cause"),
                Gap::UnreadSolid => say!(locale, "viewport-unread-cause"),
                Gap::Curve => say!(locale, "viewport-curve-cause"),
                Gap::Annotation => say!(locale, "viewport-annotation-cause"),
            };
            let named = records.iter().take(MAX_NAMED);
            html! {
                <li>
                    { cause }
                    { for named.map(|&record| html! { <>{ " " }{ number_link(record, on_action) }</> }) }
                    if records.len() > MAX_NAMED {
                        { " " }{ say!(locale, "viewport-more", count = records.len() - MAX_NAMED) }
                    }
                </li>
            }
        };
        (!groups.is_empty()).then(|| html! {
            <details class="viewport-gaps">
                <summary>{ glyph("is-warning", WARNING) }{ Vec::from_iter(counts).join(" ") }</summary>
                <ul>{ for groups.iter().map(entry) }</ul>
            </details>
        })
    }
}
