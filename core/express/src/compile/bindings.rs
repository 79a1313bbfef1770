//! The variables that are in scope for the code being compiled.

use foldhash::HashMap;

use crate::{
    ids::EntityId,
    ir::{Domain, Slot, Variable},
};

#[derive(Default)]
pub struct Bindings {
    /// The bindings of each name. The last shadows the others.
    by_name: HashMap<String, Vec<Binding>>,
    /// A frame for each open routine, the innermost last.
    frames: Vec<Frame>,
}

#[derive(Clone)]
pub struct Binding {
    level: usize,
    slot: Slot,
    pub domain: Domain,
}

/// The state of one routine while it is compiled.
#[derive(Default)]
pub struct Frame {
    /// The name in each slot that is in use.
    names: Vec<String>,
    pub slots: Slot,
    /// The entity of SELF, whose attributes go by their bare names.
    pub entity: Option<EntityId>,
    /// The entities that a global rule is for.
    pub extents: Option<Vec<EntityId>>,
    /// Whether it has a loop, a call or a USEDIN, and so is worth memoising.
    pub is_costly: bool,
    /// Whether the parts of the current expression are recorded as witnesses for a finding.
    pub is_witnessed: bool,
    /// The variables that statements have assigned to.
    pub assigned: Vec<Variable>,
}

/// The name under which SELF is bound. It is a keyword, so no variable can have it.
pub const SELF: &str = "self";

impl Bindings {
    pub fn is_open(&self) -> bool {
        !self.frames.is_empty()
    }

    pub fn open(&mut self) {
        self.frames.push(Frame::default());
    }

    pub fn close(&mut self) -> Frame {
        while self.frames.last().is_some_and(|frame| !frame.names.is_empty()) {
            self.release();
        }
        self.frames.pop().unwrap_or_default()
    }

    pub fn level(&self) -> usize {
        self.frames.len().saturating_sub(1)
    }

    pub fn frame(&mut self) -> &mut Frame {
        let level = self.level();
        &mut self.frames[level]
    }

    pub fn is_in_rule(&self) -> bool {
        self.frames.iter().any(|frame| frame.extents.is_some())
    }

    pub fn has_extent(&self, entity: EntityId) -> bool {
        self.frames.iter().flat_map(|frame| &frame.extents).any(|all| all.contains(&entity))
    }

    pub fn bind(&mut self, name: &str, domain: Domain) -> Slot {
        let (level, frame) = (self.level(), self.frame());
        let slot = frame.names.len() as Slot;
        frame.names.push(name.to_owned());
        frame.slots = frame.slots.max(slot + 1);
        self.by_name.entry(name.to_owned()).or_default().push(Binding { level, slot, domain });
        slot
    }

    /// Gives a type to the innermost variable of this name.
    pub fn declare(&mut self, name: &str, domain: Domain) {
        if let Some(binding) = self.by_name.get_mut(name).and_then(|all| all.last_mut()) {
            binding.domain = domain;
        }
    }

    /// Ends the scope of the variable that was bound last.
    pub fn release(&mut self) {
        let name = self.frame().names.pop().unwrap_or_default();
        self.by_name.get_mut(&name).and_then(Vec::pop);
    }

    pub fn find(&self, name: &str) -> Option<(Variable, &Domain)> {
        let Binding { level, slot, domain } = self.by_name.get(name)?.last()?;
        let is_own = *level == self.level();
        Some((if is_own { Variable::Own(*slot) } else { Variable::Outer(*level, *slot) }, domain))
    }
}
