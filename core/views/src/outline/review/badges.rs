//! Badges, which count the findings on a row of the model's trees.

use serde::{Deserialize, Serialize};
use steplens_base::order::Order;
use steplens_model::{
    entities::{link::Link, representation::Representation},
    population::Instance,
};
use steplens_p21::Severity;

use super::Review;
use crate::outline::node::Node;

/// How many items of a representation count towards its badge. Geometry counts
/// towards its part's.
const MAX_BADGE_ITEMS: usize = 32;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Badge {
    /// The severity of the worst finding.
    pub severity: Severity,
    pub count: usize,
}

impl<'a> Review<'a> {
    /// The findings on a row's record, and on the records that the row shows as its own. A part has all
    /// the findings that belong to it.
    pub(super) fn findings_of(&self, node: Node<'a>) -> Vec<usize> {
        let mut records = Vec::from_iter(node.subject());
        match node {
            Node::Folder(_) | Node::Fact(..) | Node::Review(..) => return Vec::new(),
            Node::Component(usage) => records.extend(usage.component().map(|it| *it)),
            Node::Property(property) | Node::PropertyByOwner(property) | Node::Shape(property) => {
                records
                    .extend(property.representations().take(MAX_BADGE_ITEMS).flat_map(with_items))
            }
            Node::Representation(representation) => records.extend(with_items(representation)),
            Node::Link(link) => records.extend(link_records(link)),
            Node::Occurrence(usage) => records.extend(Link::all_of(*usage).flat_map(link_records)),
            Node::Context(context) => records.extend(context.units(self.model).map(|(it, _)| it)),
            Node::Statement(statement) => records.push(statement.object),
            _ => {}
        }
        let mut found: Vec<usize> =
            records.iter().flat_map(|it| self.findings_on(it.row())).collect();
        found.order();
        found.dedup();
        found
    }

    pub fn badge(&self, node: Node<'a>) -> Option<Badge> {
        let found = if self.by_row.is_empty() { Vec::new() } else { self.findings_of(node) };
        let severity = found.iter().map(|&index| self.findings.all[index].severity).min()?;
        Some(Badge { severity, count: found.len() })
    }
}

fn with_items(representation: Representation<'_>) -> impl Iterator<Item = Instance<'_>> {
    representation.items().take(MAX_BADGE_ITEMS).map(|item| *item).chain([*representation])
}

fn link_records(link: Link<'_>) -> impl Iterator<Item = Instance<'_>> {
    let relationship = link.relationship();
    let operator = relationship.and_then(|it| it.resolve(it.operator()?));
    [Some(*link), relationship.map(|it| *it), operator].into_iter().flatten()
}
