//! Relationships that must not lead back to where they began.

use foldhash::HashMap;
use petgraph::{algo::kosaraju_scc, graphmap::DiGraphMap};
use steplens_base::{Message, message};
use steplens_model::{
    dictionary::Attribute,
    population::{Instance, Row},
    wording::numbers,
};

use crate::{
    breach::Breach,
    context::RuleContext,
    rule::{Check, Rule},
};

/// A check for cycles: the entity that declares the two ends of the relationship, and their names.
pub struct Acyclic(pub &'static str, pub &'static str, pub &'static str);

impl Check for Acyclic {
    fn message(&self, _: &'static str) -> Message {
        message!("acyclic", from = self.1, to = self.2)
    }

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach> {
        let [from, to] = [self.1, self.2].map(|name| Attribute::named(self.0, name));
        let edges = rule.instances(cx).filter_map(|relationship| {
            Some(Edge {
                relationship,
                from: relationship.follow(from)?,
                to: relationship.follow(to)?,
            })
        });
        on_cycles(edges.collect(), to)
    }
}

#[derive(Clone, Copy)]
pub struct Edge<'a> {
    /// The instance that makes the step, and that the breach is reported on.
    pub relationship: Instance<'a>,
    pub from: Instance<'a>,
    pub to: Instance<'a>,
}

/// A breach at `attribute` for each edge that is part of a cycle, naming the others of its strongly connected component.
pub fn on_cycles(edges: Vec<Edge>, attribute: Attribute) -> Vec<Breach> {
    let graph: DiGraphMap<Row, (), foldhash::fast::RandomState> =
        edges.iter().map(|edge| (edge.from.row(), edge.to.row())).collect();
    let component_of: HashMap<Row, usize> = (kosaraju_scc(&graph).into_iter().enumerate())
        .flat_map(|(component, rows)| rows.into_iter().map(move |row| (row, component)))
        .collect();
    let mut components: HashMap<usize, Vec<Instance>> = HashMap::default();
    for edge in edges {
        let component = component_of[&edge.from.row()];
        if component == component_of[&edge.to.row()] {
            components.entry(component).or_default().push(edge.relationship);
        }
    }
    let mut breaches = Vec::new();
    for mut relationships in components.into_values() {
        relationships.dedup();
        let cycle = numbers(relationships.iter().copied());
        breaches.extend(
            relationships
                .iter()
                .map(|&relationship| Breach::at(relationship, attribute).with("cycle", &*cycle)),
        );
    }
    breaches
}
