//! The operators of aggregates (clause 12.6), and membership (12.2.3).

use std::rc::Rc;

use super::{
    Datum, Equality, Evaluated, Evaluator, Halt, Value,
    value::{Aggregate, Members},
};
use crate::{ast::BinaryOperator, ids::Collection, limits};

impl Evaluator<'_> {
    /// Like [`Rc::make_mut`], but spends steps on the copy if the aggregate is shared.
    pub(super) fn make_mut<'v>(
        &mut self,
        aggregate: &'v mut Rc<Aggregate>,
    ) -> Evaluated<&'v mut Aggregate> {
        if Rc::strong_count(aggregate) > 1 {
            self.spend(aggregate.members.len())?;
        }
        Ok(Rc::make_mut(aggregate))
    }

    pub(super) fn set_operation(
        &mut self,
        operator: BinaryOperator,
        left: Value,
        right: &Value,
    ) -> Evaluated {
        if left.is_indeterminate() || right.is_indeterminate() {
            return Ok(Value::INDETERMINATE);
        }
        match (operator, left.aggregate(), right.aggregate()) {
            (BinaryOperator::Add, ..) => self.union(left, right),
            (BinaryOperator::Subtract, Some(left), _) => {
                let (_, rest) = self.partition(&left.members, operands(left, right))?;
                Ok(left.with(rest).into())
            }
            (BinaryOperator::Multiply, Some(left), Some(right)) => self.intersection(left, right),
            _ => Err(Halt::Operands),
        }
    }

    fn union(&mut self, left: Value, right: &Value) -> Evaluated {
        let mut sum = match (left.datum, right.aggregate()) {
            (Datum::Aggregate(sum), _) => sum,
            (member, Some(right)) => {
                Rc::new(right.with(Members::new(vec![Value { datum: member, ..left }])?))
            }
            _ => return Err(Halt::Operands),
        };
        let (additions, made) = (operands(&sum, right), self.make_mut(&mut sum)?);
        // An initializer, `[…]`, takes the type of the other operand.
        if let Some(other) = right.aggregate().filter(|it| it.collection != Collection::Array)
            && made.collection == Collection::Unspecified
        {
            let written = std::mem::replace(made, other.with(Members::default()));
            written.members.iter().try_for_each(|it| self.add_member(made, it.clone()))?;
        }
        additions.iter().try_for_each(|it| self.add_member(made, it.clone()))?;
        Ok(Datum::Aggregate(sum).into())
    }

    pub(super) fn add_member(&mut self, to: &mut Aggregate, member: Value) -> Evaluated<()> {
        self.spend(if to.members.len() < limits::VALUE_SIZE { 1 } else { usize::MAX })?;
        if to.collection == Collection::Set && self.contains(&to.members, &member)? {
            return Ok(());
        }
        to.members.push(member)
    }

    fn intersection(&mut self, left: &Aggregate, right: &Aggregate) -> Evaluated {
        if ![left, right].iter().any(|it| it.collection == Collection::Set) {
            let (common, _) = self.partition(&left.members, &right.members)?;
            return Ok(Aggregate::new(Collection::Bag, common).into());
        }
        let (few, many) =
            if left.members.len() <= right.members.len() { (left, right) } else { (right, left) };
        let mut common = Aggregate::new(Collection::Set, Members::default());
        for member in few.members.iter() {
            if self.contains(&many.members, member)? {
                self.add_member(&mut common, member.clone())?;
            }
        }
        Ok(common.into())
    }

    /// Splits `all` into the members that match one of `others`, each used once, and the rest.
    fn partition(&mut self, all: &[Value], others: &[Value]) -> Evaluated<(Members, Members)> {
        self.spend(all.len() + others.len())?;
        let mut instances = foldhash::HashMap::default();
        others
            .iter()
            .filter_map(Value::instance)
            .for_each(|id| *instances.entry(id).or_insert(0u32) += 1);
        let mut values = Vec::from_iter(others.iter().filter(|it| it.instance().is_none()));
        let (mut matched, mut rest) = (Members::default(), Members::default());
        for member in all {
            let is_matched = match member.instance() {
                Some(id) => instances
                    .get_mut(&id)
                    .filter(|left| **left > 0)
                    .map(|left| *left -= 1)
                    .is_some(),
                None => self.take_equal(&mut values, member, Equality::Instance)?,
            };
            if is_matched { &mut matched } else { &mut rest }.push(member.clone())?;
        }
        Ok((matched, rest))
    }

    /// Removes from `candidates` one that equals `value`, if there is one.
    pub(super) fn take_equal(
        &mut self,
        candidates: &mut Vec<&Value>,
        value: &Value,
        equality: Equality,
    ) -> Evaluated<bool> {
        for position in 0..candidates.len() {
            self.spend(1)?;
            if self.equal(candidates[position], value, equality)? == Some(true) {
                candidates.swap_remove(position);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether `whole` has each member of `part` at least as often.
    pub(super) fn is_subset(&mut self, part: &Aggregate, whole: &Aggregate) -> Evaluated<bool> {
        Ok(self.partition(&part.members, &whole.members)?.1.is_empty())
    }

    pub(super) fn contains(&mut self, members: &Members, value: &Value) -> Evaluated<bool> {
        match value.instance() {
            Some(id) => self.spend(members.search_cost()).map(|()| members.has_instance(id)),
            None => Ok(self.search(members, value, Equality::Instance)? == Some(true)),
        }
    }

    /// `value IN aggregate`, and VALUE_IN.
    pub(super) fn is_member(
        &mut self,
        value: &Value,
        aggregate: &Value,
        equality: Equality,
    ) -> Evaluated<Option<bool>> {
        if value.is_indeterminate() || aggregate.is_indeterminate() {
            return Ok(None);
        }
        let aggregate = aggregate.aggregate().ok_or(Halt::Operands)?;
        match value.instance().filter(|_| equality == Equality::Instance) {
            Some(_) if self.contains(&aggregate.members, value)? => Ok(Some(true)),
            Some(_) => Ok((!aggregate.members.has_gaps()).then_some(false)),
            None => self.search(&aggregate.members, value, equality),
        }
    }

    pub(super) fn search(
        &mut self,
        members: &[Value],
        value: &Value,
        equality: Equality,
    ) -> Evaluated<Option<bool>> {
        let mut found = Some(false);
        for member in members {
            self.spend(1)?;
            match self.equal(member, value, equality)? {
                Some(true) => return Ok(Some(true)),
                other => found = found.and(other),
            }
        }
        Ok(found)
    }
}

/// The members that `+` adds or `-` removes. A list is one member of a more deeply nested list.
fn operands<'v>(left: &Aggregate, right: &'v Value) -> &'v [Value] {
    let depth = |members: &[Value]| {
        let firsts = std::iter::successors(members.first(), |it| it.aggregate()?.members.first());
        firsts.count()
    };
    match right.aggregate() {
        Some(right)
            if right.members.is_empty() || depth(&right.members) >= depth(&left.members) =>
        {
            &right.members
        }
        _ => std::slice::from_ref(right),
    }
}
