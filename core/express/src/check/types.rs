//! Checks the values of attributes against the rules of their defined types.

use super::{AttributeName, Violation, runner::RuleRunner};
use crate::{
    eval::{Datum, DerivedRule, Layout, Value},
    ids::{TypeId, TypeRef},
    ir::Domain,
    limits,
    population::Id,
    schema::{Attribute, Test, Underlying},
};

/// The select members that one value has been checked against, each with its violations.
/// The violations are `None` while the check is in progress, since selects may form a cycle.
type Tried = Vec<(TypeId, Option<Vec<Violation>>)>;

impl RuleRunner<'_> {
    pub fn attributes(&mut self, id: Id, layout: &Layout) {
        let schema = self.store.schema;
        for (position, field) in layout.fields.iter().enumerate().filter(|(_, it)| !it.is_derived) {
            let mut found = Vec::new();
            for domain in &field.domains {
                // A value that cannot be read is wrong already, by the dictionary.
                if self.is_constrained(domain)
                    && let Ok(value) = self.evaluator.decoded(id, position)
                {
                    self.check_value(id, &value, domain, &mut Tried::new(), &mut found);
                }
            }
            let Attribute { owner, name } = schema[field.attribute];
            let attribute = || {
                Some(AttributeName {
                    entity: schema[owner].info.name.clone(),
                    name: schema[name].clone(),
                })
            };
            self.outcome
                .violations
                .extend(found.into_iter().map(|it| Violation { attribute: attribute(), ..it }));
        }
        layout.derived_rules.iter().for_each(|rule| self.derived(id, rule));
    }

    /// Checks a derived attribute. Computing its value counts against the rule's steps.
    fn derived(&mut self, id: Id, &DerivedRule { attribute, rule, depth }: &DerivedRule) {
        let schema = self.store.schema;
        let Test::PerValue(condition, slots) = &schema[rule].test else { return };
        let is_broken = self.evaluate(rule, Some(id), |evaluator| {
            let mut pending =
                vec![(evaluator.attribute_by_id(&Datum::Instance(id).into(), attribute)?, 0)];
            while let Some((value, level)) = pending.pop() {
                if let Some(aggregate) = value.aggregate().filter(|_| level < depth) {
                    evaluator.spend(aggregate.members.len())?;
                    pending
                        .extend(aggregate.members.iter().rev().map(|it| (it.clone(), level + 1)));
                } else if !value.is_indeterminate() && evaluator.breaks(value, condition, *slots)? {
                    return Ok(true);
                }
            }
            Ok(false)
        });
        if is_broken == Some(true) {
            let mut violation = self.violation(rule, Some(id));
            // The record does not show the value, so the finding must say whose it is.
            let name = &schema[schema[attribute].name];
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
    fn check_value(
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
                    let check_value =
                        |it| self.check_value(id, it, &declared.member, &mut Tried::new(), found);
                    return aggregate.members.iter().for_each(check_value);
                }
                _ => return,
            };
            for &rule in &defined.info.rules {
                if self.is_broken(rule, id, value.clone()) {
                    add(found, self.violation(rule, Some(id)));
                }
            }
            domain = match &defined.underlying {
                Underlying::Alias(underlying) => underlying,
                Underlying::Select(members) => {
                    let violations = self.check_select(id, value, members, tried);
                    return violations.into_iter().for_each(|it| add(found, it));
                }
                Underlying::Enumeration(_) => return,
            };
        }
    }

    /// Checks a value against a select. One valid member is enough; otherwise the first is reported.
    fn check_select(
        &mut self,
        id: Id,
        value: &Value,
        members: &[Domain],
        tried: &mut Tried,
    ) -> Vec<Violation> {
        let mut candidates = Vec::from_iter(value.tag);
        for member in members.iter().filter(|_| value.tag.is_none()) {
            let is_a = |named| self.evaluator.is_a(value, named) == Ok(true);
            match *member {
                Domain::Entity(entity) if is_a(TypeRef::Entity(entity)) => return Vec::new(),
                Domain::Defined(select) if is_a(TypeRef::Type(select)) => candidates.push(select),
                _ => {}
            }
        }
        let mut first = None;
        for candidate in candidates {
            let position = tried.iter().position(|(it, _)| *it == candidate).unwrap_or(tried.len());
            if position == tried.len() && position < limits::ANCESTORS {
                tried.push((candidate, None));
                let mut own = Vec::new();
                self.check_value(id, value, &Domain::Defined(candidate), tried, &mut own);
                tried[position].1 = Some(own);
            }
            match tried.get(position) {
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
