//! Holds the values of attributes against the rules of their defined types.

use super::{Violation, inspector::Inspector};
use crate::{
    Id,
    eval::{Kind, Value},
    schema::{Domain, Named, TypeId, Underlying},
};

impl Inspector<'_> {
    pub fn attributes(&mut self, id: Id, kind: &Kind) {
        let schema = self.store.schema;
        for (place, field) in kind.fields.iter().enumerate().filter(|(_, it)| !it.is_derived) {
            let mut found = Vec::new();
            for domain in &field.domains {
                // A value that cannot be read is wrong already, by the dictionary.
                if self.is_constrained(domain)
                    && let Ok(value) = self.machine.field(id, place)
                {
                    self.hold(id, &value, domain, &mut Vec::new(), &mut found);
                }
            }
            let (owner, name) = schema[field.attribute];
            let attribute = || Some([schema[owner].heading.name.clone(), schema[name].clone()]);
            self.outcome
                .violations
                .extend(found.into_iter().map(|it| Violation { attribute: attribute(), ..it }));
        }
    }

    fn is_constrained(&self, domain: &Domain) -> bool {
        matches!(domain.innermost(), Domain::Defined(id) if self.store.schema[*id].is_constrained)
    }

    /// Adds to `found` one violation of each rule that `value` breaks.
    ///
    /// `tried` has the types that this very value has been held against, since selects may form a ring.
    fn hold(
        &mut self,
        id: Id,
        value: &Value,
        domain: &Domain,
        tried: &mut Vec<TypeId>,
        found: &mut Vec<Violation>,
    ) {
        match (domain, value.aggregate()) {
            _ if value.is_indeterminate() || !self.is_constrained(domain) => {}
            (Domain::Aggregate(declared), Some(aggregate)) => {
                for member in aggregate.members.iter() {
                    self.hold(id, member, &declared.member, &mut Vec::new(), found);
                }
            }
            (&Domain::Defined(of), _)
                if tried.len() < crate::limits::ANCESTORS && !tried.contains(&of) =>
            {
                tried.push(of);
                let defined = &self.store.schema[of];
                for &rule in &defined.heading.rules {
                    if self.is_broken(rule, id, value.clone())
                        && found.iter().all(|it| it.rule != rule.index())
                    {
                        found.push(self.violation(rule, Some(id)));
                    }
                }
                match &defined.underlying {
                    Underlying::Alias(underlying) => self.hold(id, value, underlying, tried, found),
                    Underlying::Select(members) => {
                        self.hold_in_select(id, value, members, tried, found)
                    }
                    Underlying::Enumeration(_) => {}
                }
            }
            _ => {}
        }
    }

    /// It is enough that the value is sound as one of the members.
    fn hold_in_select(
        &mut self,
        id: Id,
        value: &Value,
        members: &[Domain],
        tried: &mut Vec<TypeId>,
        found: &mut Vec<Violation>,
    ) {
        if let Some(own) = value.tag {
            return self.hold(id, value, &Domain::Defined(own), tried, found);
        }
        let admits = |member: &&Domain| match **member {
            Domain::Entity(entity) => self.machine.is_a(value, Named::Entity(entity)) == Ok(true),
            Domain::Defined(select) => self.machine.is_a(value, Named::Type(select)) == Ok(true),
            _ => false,
        };
        let candidates = Vec::from_iter(members.iter().filter(admits));
        if !candidates.iter().all(|it| self.is_constrained(it)) {
            return;
        }
        let mut first = Vec::new();
        for member in candidates {
            let mut own = Vec::new();
            self.hold(id, value, member, tried, &mut own);
            if own.is_empty() {
                return;
            }
            first = if first.is_empty() { own } else { first };
        }
        first.retain(|new| found.iter().all(|it| it.rule != new.rule));
        found.extend(first);
    }
}
