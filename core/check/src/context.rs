//! What the rules share: the model, the survey's results, and answers that several of them need.

use std::{
    cell::Cell,
    ops::Deref,
    sync::{Arc, Mutex, OnceLock, PoisonError},
};

use foldhash::{HashMap, HashSet};
use steplens_base::limits;
use steplens_model::{
    Model,
    computed::{Computed, Measuring, Shapes},
    dictionary::{Entity, Layout, attribute, entity},
    entities::{
        link::{Link, Placement},
        representation::Representation,
        structure::Usage,
    },
    population::{Instance, References, Row},
};

use crate::{breach::Breach, survey::Survey, validation::Validations};

/// The context of one rule: the shared one, and its own budget of search steps.
pub struct RuleContext<'a> {
    shared: Arc<SharedContext<'a>>,
    /// The search steps that are left. It is `None` once a search has run out.
    steps_left: Cell<Option<usize>>,
}

/// The part of the context that all rules, on all threads, have in common.
pub struct SharedContext<'a> {
    pub model: &'a Model,
    pub references: &'a References,
    /// What the shapes measure, if that is known.
    pub shapes: Option<Arc<Shapes>>,
    /// The share by which a validation property may deviate.
    tolerance: f64,
    validations: OnceLock<Arc<Validations>>,
    surveyed: Mutex<HashMap<String, Vec<Breach>>>,
    placements: OnceLock<Vec<Placement<'a>>>,
}

impl<'a> Deref for RuleContext<'a> {
    type Target = SharedContext<'a>;

    fn deref(&self) -> &SharedContext<'a> {
        &self.shared
    }
}

/// Whether the items that an instance of this layout refers to are in its representations too.
pub fn carries_items(layout: &Layout) -> bool {
    layout.is_a(entity!(representation_item)) || layout.is_a(entity!(founded_item))
}

impl<'a> SharedContext<'a> {
    pub fn new(model: &'a Model, survey: Survey, computed: &Computed, tolerance: f64) -> Arc<Self> {
        Arc::new(Self {
            model,
            shapes: match computed.measuring() {
                Measuring::Done(shapes) => Some(Arc::clone(shapes)),
                _ => None,
            },
            tolerance,
            validations: OnceLock::new(),
            references: model.population.store_references(survey.references),
            surveyed: Mutex::new(survey.breaches),
            placements: OnceLock::new(),
        })
    }

    /// Hands over the survey's breaches of one rule.
    pub fn surveyed(&self, id: &str) -> Vec<Breach> {
        self.surveyed.lock().unwrap_or_else(PoisonError::into_inner).remove(id).unwrap_or_default()
    }

    /// The validation properties, recomputed.
    pub fn validations(&self, shapes: &Shapes) -> &Validations {
        self.validations.get_or_init(|| Validations::new(self.model, shapes, self.tolerance).into())
    }

    /// The same, if a rule has asked for them.
    pub fn recomputed(&self) -> Option<Arc<Validations>> {
        self.validations.get().cloned()
    }

    pub fn has_surveyed_breaches(&self) -> bool {
        !self.surveyed.lock().unwrap_or_else(PoisonError::into_inner).is_empty()
    }

    pub fn all_named(&self, entity: &str) -> impl Iterator<Item = Instance<'a>> + use<'a> {
        self.model.all_of(Entity::named(entity))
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
}

impl<'a> RuleContext<'a> {
    /// Each rule has steps of its own, so that no result depends on which ran first.
    pub fn new(shared: &Arc<SharedContext<'a>>) -> Self {
        Self { shared: Arc::clone(shared), steps_left: Cell::new(Some(limits::FOUNDING_STEPS)) }
    }

    pub fn ran_out_of_steps(&self) -> bool {
        self.steps_left.get().is_none()
    }

    /// The standard's using_representations. `None` is UNKNOWN: an unknown entity is on the way.
    pub fn using_representations(&self, item: Instance<'a>) -> Option<Vec<Representation<'a>>> {
        self.using_representations_through(item, carries_items)
    }

    pub fn using_representations_through(
        &self,
        item: Instance<'a>,
        carries: fn(&Layout) -> bool,
    ) -> Option<Vec<Representation<'a>>> {
        let (mut users, mut pending) = (Vec::new(), vec![item]);
        let mut seen: HashSet<Row> = HashSet::from_iter([item.row()]);
        while let Some(item) = pending.pop() {
            let referrers = self.references.backward().neighbours(item.row());
            self.spend(1 + referrers.len())?;
            users.extend(item.used_in::<Representation>(attribute!(representation.items)));
            for referrer in referrers.iter().map(|&row| self.model.at(row)) {
                referrer.layout().is_fully_known.then_some(())?;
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
            && self
                .using_representations(item)
                .is_some_and(|users| !users.contains(&representation))
    }

    fn spend(&self, steps: usize) -> Option<()> {
        self.steps_left.update(|left| left?.checked_sub(steps));
        self.steps_left.get().map(drop)
    }
}
