//! The operators of aggregates (clause 12.6), and membership (12.2.3).

use std::rc::Rc;

use super::{
    Datum, Evaluated, Halt, Machine, Sameness, Value,
    value::{Aggregate, Members},
};
use crate::{ast::BinaryOperator, limits, schema::Collection};

impl Machine<'_> {
    /// Pays for the copy, if others hold the aggregate too.
    pub(super) fn owned<'v>(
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
        let (additions, made) = (operands(&sum, right), self.owned(&mut sum)?);
        // What is written as `[…]` takes the type of the other operand.
        if let Some(other) = right.aggregate().filter(|it| it.collection != Collection::Array)
            && made.collection == Collection::Open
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

    /// The members of `all` that one of `others` stands for, each for one only, and then the rest.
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
                None => self.take_equal(&mut values, member, Sameness::Instance)?,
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
        sameness: Sameness,
    ) -> Evaluated<bool> {
        for place in 0..candidates.len() {
            self.spend(1)?;
            if self.equal(candidates[place], value, sameness)? == Some(true) {
                candidates.swap_remove(place);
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
            None => Ok(self.search(members, value, Sameness::Instance)? == Some(true)),
        }
    }

    /// `value IN aggregate`, and VALUE_IN.
    pub(super) fn is_member(
        &mut self,
        value: &Value,
        aggregate: &Value,
        sameness: Sameness,
    ) -> Evaluated<Option<bool>> {
        if value.is_indeterminate() || aggregate.is_indeterminate() {
            return Ok(None);
        }
        let aggregate = aggregate.aggregate().ok_or(Halt::Operands)?;
        match value.instance().filter(|_| sameness == Sameness::Instance) {
            Some(_) if self.contains(&aggregate.members, value)? => Ok(Some(true)),
            Some(_) => Ok((!aggregate.members.has_gaps()).then_some(false)),
            None => self.search(&aggregate.members, value, sameness),
        }
    }

    pub(super) fn search(
        &mut self,
        members: &[Value],
        value: &Value,
        sameness: Sameness,
    ) -> Evaluated<Option<bool>> {
        let mut found = Some(false);
        for member in members {
            self.spend(1)?;
            match self.equal(member, value, sameness)? {
                Some(true) => return Ok(Some(true)),
                other => found = found.and(other),
            }
        }
        Ok(found)
    }
}

/// What `+` adds or `-` takes away. A list is one member of a list of lists, unless it is as deep.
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
