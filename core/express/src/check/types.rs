//! Holds the values of attributes against the rules of their defined types.

use super::{Violation, inspector::Inspector};
use crate::{
    Id,
    eval::{Datum, DerivedRule, Kind, Value},
    limits,
    schema::{Domain, Named, Test, TypeId, Underlying},
};

/// The members of selects that one value has been held against, with what it broke.
/// That is `None` while it is being found out, since selects may form a ring.
type Tried = Vec<(TypeId, Option<Vec<Violation>>)>;

impl Inspector<'_> {
    pub fn attributes(&mut self, id: Id, kind: &Kind) {
        let schema = self.store.schema;
        for (place, field) in kind.fields.iter().enumerate().filter(|(_, it)| !it.is_derived) {
            let mut found = Vec::new();
            for domain in &field.domains {
                // A value that cannot be read is wrong already, by the dictionary.
                if self.is_constrained(domain)
                    && let Ok(value) = self.machine.decoded(id, place)
                {
                    self.hold(id, &value, domain, &mut Tried::new(), &mut found);
                }
            }
            let (owner, name) = schema[field.attribute];
            let attribute = || Some([schema[owner].heading.name.clone(), schema[name].clone()]);
            self.outcome
                .violations
                .extend(found.into_iter().map(|it| Violation { attribute: attribute(), ..it }));
        }
        kind.derived_rules.iter().for_each(|rule| self.derived(id, rule));
    }

    /// Working the value out is a part of the rule, and takes its steps.
    fn derived(&mut self, id: Id, &DerivedRule { attribute, rule, depth }: &DerivedRule) {
        let schema = self.store.schema;
        let Test::Each(condition, slots) = &schema[rule].test else { return };
        let is_broken = self.evaluate(rule, Some(id), |machine| {
            let mut pending =
                vec![(machine.attribute_by_id(&Datum::Instance(id).into(), attribute)?, 0)];
            while let Some((value, level)) = pending.pop() {
                if let Some(aggregate) = value.aggregate().filter(|_| level < depth) {
                    machine.spend(aggregate.members.len())?;
                    pending
                        .extend(aggregate.members.iter().rev().map(|it| (it.clone(), level + 1)));
                } else if !value.is_indeterminate() && machine.breaks(value, condition, *slots)? {
                    return Ok(true);
                }
            }
            Ok(false)
        });
        if is_broken == Some(true) {
            let mut violation = self.violation(rule, Some(id));
            // The record does not show the value, so the finding must say whose it is.
            let name = &schema[schema[attribute].1];
            for witness in &mut violation.witnesses {
                witness.expression = witness.expression.replace("SELF", name);
            }
            self.outcome.violations.push(violation);
        }
    }

    fn is_constrained(&self, domain: &Domain) -> bool {
        matches!(domain.innermost(), Domain::Defined(id) if self.store.schema[*id].is_constrained)
    }

    /// Adds to `found` one violation of each rule that `value` breaks.
    fn hold(
        &mut self,
        id: Id,
        value: &Value,
        domain: &Domain,
        tried: &mut Tried,
        found: &mut Vec<Violation>,
    ) {
        let (mut domain, schema) = (domain, self.store.schema);
        while !value.is_indeterminate() && self.is_constrained(domain) {
            let defined = match (domain, value.aggregate()) {
                (Domain::Defined(of), _) => &schema[*of],
                (Domain::Aggregate(declared), Some(aggregate)) => {
                    let hold = |it| self.hold(id, it, &declared.member, &mut Tried::new(), found);
                    return aggregate.members.iter().for_each(hold);
                }
                _ => return,
            };
            for &rule in &defined.heading.rules {
                if self.is_broken(rule, id, value.clone()) {
                    add(found, self.violation(rule, Some(id)));
                }
            }
            domain = match &defined.underlying {
                Underlying::Alias(underlying) => underlying,
                Underlying::Select(members) => {
                    let violations = self.as_member(id, value, members, tried);
                    return violations.into_iter().for_each(|it| add(found, it));
                }
                Underlying::Enumeration(_) => return,
            };
        }
    }

    /// It is enough that the value is sound as one member of a select. If it is not, the first is blamed.
    fn as_member(
        &mut self,
        id: Id,
        value: &Value,
        members: &[Domain],
        tried: &mut Tried,
    ) -> Vec<Violation> {
        let mut candidates = Vec::from_iter(value.tag);
        for member in members.iter().filter(|_| value.tag.is_none()) {
            let is_a = |named| self.machine.is_a(value, named) == Ok(true);
            match *member {
                Domain::Entity(entity) if is_a(Named::Entity(entity)) => return Vec::new(),
                Domain::Defined(select) if is_a(Named::Type(select)) => candidates.push(select),
                _ => {}
            }
        }
        let mut first = None;
        for candidate in candidates {
            let place = tried.iter().position(|(it, _)| *it == candidate).unwrap_or(tried.len());
            if place == tried.len() && place < limits::ANCESTORS {
                tried.push((candidate, None));
                let mut own = Vec::new();
                self.hold(id, value, &Domain::Defined(candidate), tried, &mut own);
                tried[place].1 = Some(own);
            }
            match tried.get(place) {
                Some((_, Some(own))) if own.is_empty() => return Vec::new(),
                Some((_, Some(own))) => _ = first.get_or_insert_with(|| own.clone()),
                _ => {}
            }
        }
        first.unwrap_or_default()
    }
}

fn add(found: &mut Vec<Violation>, new: Violation) {
    if found.iter().all(|it| it.rule != new.rule) {
        found.push(new);
    }
}
