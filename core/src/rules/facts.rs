//! What the rules share: the model, the survey's results, and answers that several of them need.

use std::cell::{Cell, OnceCell, RefCell};

use foldhash::{HashMap, HashSet};

use super::{Breach, graph::Graph, survey};
use crate::{
    Model, limits,
    model::{
        link::{Link, Placement},
        representation::Representation,
        structure::Usage,
    },
    population::{Instance, Row},
    schema::{Entity, Layout, attribute, entity},
};

pub struct Facts<'a> {
    pub model: &'a Model,
    pub references: Graph,
    referrers: OnceCell<Graph>,
    surveyed: RefCell<HashMap<String, Vec<Breach>>>,
    placements: OnceCell<Vec<Placement<'a>>>,
    steps_left: Cell<usize>,
    /// A search ran out of steps since this was last cleared.
    pub gave_up: Cell<bool>,
}

/// Whether an item that such an instance refers to is in the same representations as it.
pub fn carries_items(layout: &Layout) -> bool {
    layout.is_a(entity!(representation_item)) || layout.is_a(entity!(founded_item))
}

impl<'a> Facts<'a> {
    pub fn gather(model: &'a Model) -> Self {
        let (references, surveyed) = survey::survey(model);
        Self {
            model,
            references,
            referrers: OnceCell::new(),
            surveyed: RefCell::new(surveyed),
            placements: OnceCell::new(),
            steps_left: Cell::new(limits::FOUNDING_STEPS),
            gave_up: Cell::new(false),
        }
    }

    /// Hands over the survey's breaches of one rule.
    pub fn surveyed(&self, id: &str) -> Vec<Breach> {
        self.surveyed.borrow_mut().remove(id).unwrap_or_default()
    }

    pub fn all_named(&self, entity: &str) -> impl Iterator<Item = Instance<'a>> + use<'a> {
        self.model.all_of(Entity::named(entity))
    }

    pub fn referrers(&self) -> &Graph {
        self.referrers.get_or_init(|| self.references.reversed())
    }

    /// Every link, and every mapped item that places a component.
    pub fn placements(&self) -> &[Placement<'a>] {
        self.placements.get_or_init(|| {
            let model = self.model;
            let is_of_usage =
                |link: &Link| link.usage().and_then(Instance::cast::<Usage>).is_some();
            let others = model.all::<Link>().filter(|link| !is_of_usage(link));
            (model.all::<Usage>().flat_map(|usage| usage.placements(model)))
                .chain(others.map(|link| link.placement(model)))
                .collect()
        })
    }

    /// The standard's using_representations. `None` is UNKNOWN: an unknown entity is on the way.
    pub fn users(&self, item: Instance<'a>) -> Option<Vec<Representation<'a>>> {
        self.users_through(item, carries_items)
    }

    pub fn users_through(
        &self,
        item: Instance<'a>,
        carries: fn(&Layout) -> bool,
    ) -> Option<Vec<Representation<'a>>> {
        let (mut users, mut pending) = (Vec::new(), vec![item]);
        let mut seen: HashSet<Row> = HashSet::from_iter([item.row()]);
        while let Some(item) = pending.pop() {
            let referrers = self.referrers().from(item.row());
            self.spend(1 + referrers.len())?;
            users.extend(item.used_in::<Representation>(attribute!(representation.items)));
            for referrer in referrers.iter().map(|&row| self.model.at(row)) {
                referrer.layout().is_whole.then_some(())?;
                if carries(referrer.layout()) && seen.insert(referrer.row()) {
                    pending.push(referrer);
                }
            }
        }
        Some(users)
    }

    /// Whether it is certain that `representation` does not use `item`, directly or through others.
    pub fn lacks(&self, representation: Representation<'a>, item: Instance<'a>) -> bool {
        !representation.lists(item)
            && item.is_a(entity!(representation_item))
            && self.users(item).is_some_and(|users| !users.contains(&representation))
    }

    fn spend(&self, steps: usize) -> Option<()> {
        let left = self.steps_left.get().checked_sub(steps);
        self.steps_left.set(left.unwrap_or(0));
        self.gave_up.set(self.gave_up.get() || left.is_none());
        left.map(drop)
    }
}
