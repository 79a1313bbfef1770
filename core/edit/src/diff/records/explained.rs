//! The records that the differences by meaning account for, so that they are not listed twice.

use std::{collections::hash_map::Entry, rc::Rc};

use foldhash::{HashMap, HashSet};
use steplens_model::{
    Model,
    dictionary::entity,
    entities::statement::is_primary_object,
    population::{Instance, Row},
};

use super::graph::RecordGraph;

/// What one difference says of one side's records.
#[derive(Clone)]
pub enum Account {
    /// The whole thing was added or removed.
    Whole,
    /// Its numbers and references have changed, and those of its strings that are in this text.
    Changed(Rc<str>),
}

pub struct Explained<'a, 'g> {
    model: &'a Model,
    graph: &'g RecordGraph,
    accounts: HashMap<Row, Vec<Account>>,
}

impl<'a, 'g> Explained<'a, 'g> {
    pub fn new(model: &'a Model, graph: &'g RecordGraph) -> Self {
        Self { model, graph, accounts: HashMap::default() }
    }

    /// Accounts for `sources`, and for the records that they are made of.
    pub fn add(&mut self, sources: impl IntoIterator<Item = Instance<'a>>, account: &Account) {
        let mut pending = Vec::new();
        for source in sources {
            self.accounts.entry(source.row()).or_default().push(account.clone());
            // A representation's items are facts of their own.
            pending.extend((!source.is_a(entity!(representation))).then_some(source.row()));
        }
        while let Some(row) = pending.pop() {
            for edge in self.graph.edges(row) {
                if let Entry::Vacant(entry) = self.accounts.entry(edge.target)
                    && is_detail(self.model.at(edge.target))
                {
                    entry.insert(vec![account.clone()]);
                    pending.push(edge.target);
                }
            }
        }
    }

    /// Accounts for the records without a partner that came or went with an explained one: those that refer
    /// to it, and those that these refer to.
    pub fn spread(&mut self, unpaired: &[Row]) {
        let is_unpaired = HashSet::from_iter(unpaired.iter().copied());
        let mut referrers: HashMap<Row, Vec<Row>> = HashMap::default();
        for &row in unpaired.iter().filter(|&&row| !self.contains(row)) {
            let targets =
                self.graph.edges(row).iter().filter(|it| is_unpaired.contains(&it.target));
            targets.for_each(|edge| referrers.entry(edge.target).or_default().push(row));
        }
        let mut reached =
            Vec::from_iter(unpaired.iter().copied().filter(|&row| self.contains(row)));
        self.reach(&mut reached, |row| referrers.remove(&row).unwrap_or_default());
        let graph = self.graph;
        self.reach(&mut reached, |row| {
            graph
                .edges(row)
                .iter()
                .map(|edge| edge.target)
                .filter(|it| is_unpaired.contains(it))
                .collect()
        });
    }

    fn reach(&mut self, reached: &mut Vec<Row>, mut neighbours: impl FnMut(Row) -> Vec<Row>) {
        let mut next = 0;
        while let Some(&row) = reached.get(next) {
            for neighbour in neighbours(row) {
                if let Entry::Vacant(entry) = self.accounts.entry(neighbour) {
                    entry.insert(vec![Account::Whole]);
                    reached.push(neighbour);
                }
            }
            next += 1;
        }
    }

    pub fn contains(&self, row: Row) -> bool {
        self.accounts.contains_key(&row)
    }

    /// Whether a difference accounts for an attribute of the record, which holds `text` if it is a string.
    pub fn covers(&self, row: Row, text: Option<&str>) -> bool {
        self.accounts.get(&row).into_iter().flatten().any(|account| match (account, text) {
            (Account::Changed(said), Some(text)) => said.contains(text.trim()),
            _ => true,
        })
    }
}

/// Whether a record is only a detail of whatever refers to it. Parts, units and contexts are shared.
fn is_detail(record: Instance) -> bool {
    let details =
        [entity!(representation_item), entity!(datum_system), entity!(general_datum_reference)];
    let shared = [
        entity!(named_unit),
        entity!(derived_unit),
        entity!(application_context_element),
        entity!(geometric_tolerance),
        entity!(dimensional_size),
        entity!(shape_aspect_relationship),
    ];
    let is_any = |kinds: &[_]| kinds.iter().any(|&kind| record.is_a(kind));
    is_any(&details) || !is_primary_object(record) && !is_any(&shared)
}
