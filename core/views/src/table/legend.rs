//! Sorts parts into a few classes by one column, to colour them by.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};
use serde::{Deserialize, Serialize};
use steplens_base::{Language, order::Order, say};
use steplens_model::Address;

use super::{Cell, Table};

/// More colours than these cannot be told apart.
const MAX_CLASSES: usize = 10;

/// The ranges that numbers with more values than that are cut into.
const RANGES: usize = 6;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Legend {
    /// The label of each class, and the number of its parts.
    pub classes: Vec<(String, usize)>,
    /// Whether the classes are ascending ranges of a number.
    pub is_scale: bool,
    /// The number of parts that have no value.
    pub gaps: usize,
}

impl Table {
    /// The legend of a column for some of the parts, and the class of each part that has a value.
    pub fn legend(
        &self,
        key: &str,
        parts: &HashSet<Address>,
        language: Language,
    ) -> (Legend, HashMap<Address, u8>) {
        let cells = self.column(key).into_iter().flat_map(|column| &column.cells);
        let cells = cells.filter_map(|(row, cell)| {
            Some((self.rows[*row].address.filter(|it| parts.contains(it))?, cell))
        });
        let mut cells = Vec::from_iter(cells.map(|(part, cell)| (cell.sort_key(), part, cell)));
        cells.order_by(|a, b| a.0.compare(&b.0).then_with(|| a.2.text.cmp(&b.2.text)));
        let cells = Vec::from_iter(cells.into_iter().map(|(_, part, cell)| (part, cell)));
        let mut groups = Vec::from_iter(cells.chunk_by(|a, b| a.1.text == b.1.text));
        let is_scale = cells.iter().all(|(_, cell)| cell.number.is_some()) && groups.len() > 1;
        let class = |groups: &[&[(Address, &Cell)]], label| {
            (label, Vec::from_iter(groups.iter().flat_map(|it| it.iter().map(|it| it.0))))
        };
        let text = |group: &[(Address, &Cell)]| group[0].1.text.clone();
        let classes: Vec<(String, Vec<Address>)> = if groups.len() <= MAX_CLASSES {
            groups.iter().map(|group| class(&[group], text(group))).collect()
        } else if is_scale {
            let range = |groups: &[&[(Address, &Cell)]]| match groups {
                [first, .., last] => class(groups, format!("{} … {}", text(first), text(last))),
                _ => class(groups, text(groups[0])),
            };
            groups.chunks(groups.len().div_ceil(RANGES)).map(range).collect()
        } else {
            groups.order_by_key(|group| Reverse(group.len()));
            let (own, rest) = groups.split_at(MAX_CLASSES - 1);
            let rest = class(rest, say!(language, "other-values", count = rest.len()));
            own.iter().map(|group| class(&[group], text(group))).chain([rest]).collect()
        };
        let members = classes
            .iter()
            .zip(0..)
            .flat_map(|((_, parts), class)| parts.iter().map(move |&part| (part, class)));
        let class_of = HashMap::from_iter(members);
        let classes = classes.into_iter().map(|(label, parts)| (label, parts.len())).collect();
        (Legend { classes, is_scale, gaps: parts.len() - class_of.len() }, class_of)
    }
}
