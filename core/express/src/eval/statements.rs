//! Runs statements (clause 13) and the built-in procedures (clause 16).

use std::rc::Rc;

use super::{Datum, Equality, Evaluated, Evaluator, Halt, Value, layout::Access, value::Members};
use crate::{
    ast::BinaryOperator,
    ids::RoutineId,
    ir::{Counter, Expr, Place, Repeat, Selector, Slot, Statement, Step, Variable},
};

pub enum Flow {
    Next,
    Skip,
    Escape,
    Return(Value),
}

/// A step of the path to what is assigned, with its index evaluated.
#[derive(Clone, Copy)]
enum PathStep {
    Index(i64),
    Attribute(Selector),
}

impl<'a> Evaluator<'a> {
    pub(super) fn block(&mut self, statements: &'a [Statement]) -> Evaluated<Flow> {
        for statement in statements {
            match self.nested(|it| it.statement(statement))? {
                Flow::Next => {}
                flow => return Ok(flow),
            }
        }
        Ok(Flow::Next)
    }

    fn statement(&mut self, statement: &'a Statement) -> Evaluated<Flow> {
        match statement {
            Statement::Invalid => return Err(Halt::InvalidSchema),
            Statement::Escape => return Ok(Flow::Escape),
            Statement::Skip => return Ok(Flow::Skip),
            Statement::Return(value) => return self.eval(value).map(Flow::Return),
            Statement::If(condition, then, otherwise) => {
                let holds = self.holds(condition)?;
                return self.block(if holds { then } else { otherwise });
            }
            Statement::Case(selector, arms, otherwise) => {
                let arm = self.arm(selector, arms)?;
                return self.block(arm.unwrap_or(otherwise));
            }
            Statement::Repeat(repeat) => return self.repeat(repeat),
            Statement::Alias(slot, value, place, body) => {
                return self.alias(*slot, value, place.as_ref(), body);
            }
            Statement::Assign(place, value) => {
                self.eval(value).and_then(|it| self.assign(place, it))
            }
            Statement::Extend(place, additions) => self.extend(place, additions),
            Statement::Call(routine, arguments, places) => {
                self.procedure(*routine, arguments, places)
            }
            Statement::Insert { place, list, member, after } => {
                self.insert(place, list, member, after)
            }
            Statement::Remove { place, list, position } => self.remove(place, list, position),
        }
        .map(|()| Flow::Next)
    }

    fn arm(
        &mut self,
        selector: &'a Expr,
        arms: &'a [(Vec<Expr>, Vec<Statement>)],
    ) -> Evaluated<Option<&'a [Statement]>> {
        let selector = self.eval(selector)?;
        for (labels, body) in arms {
            for label in labels {
                let label = self.eval(label)?;
                self.spend(1)?;
                if self.equal(&selector, &label, Equality::Value)? == Some(true) {
                    return Ok(Some(body));
                }
            }
        }
        Ok(None)
    }

    fn repeat(&mut self, repeat: &'a Repeat) -> Evaluated<Flow> {
        let mut counter = None;
        if let Some(Counter { slot, first, last, step }) = &repeat.counter {
            let (first, last, step) = (self.eval(first)?, self.eval(last)?, self.eval(step)?);
            let beyond = match step.real() {
                _ if [&first, &last, &step].into_iter().any(Value::is_indeterminate) => {
                    return Ok(Flow::Next);
                }
                Some(0.0) | None => return Err(Halt::Operands),
                Some(0.0..) => BinaryOperator::Greater,
                Some(_) => BinaryOperator::Less,
            };
            counter = Some((Variable::Own(*slot), first, last, step, beyond));
        }
        loop {
            self.spend(1)?;
            if let Some((variable, next, last, step, beyond)) = &mut counter {
                if self.ordered(*beyond, next, last)? != Some(false) {
                    return Ok(Flow::Next);
                }
                let after = super::numbers::arithmetic(BinaryOperator::Add, next, step)?;
                *self.variable(*variable)? = std::mem::replace(next, after);
            }
            if !repeat.while_true.as_ref().map_or(Ok(true), |it| self.holds(it))? {
                return Ok(Flow::Next);
            }
            match self.block(&repeat.body)? {
                Flow::Escape => return Ok(Flow::Next),
                flow @ Flow::Return(_) => return Ok(flow),
                Flow::Next | Flow::Skip => {}
            }
            if repeat.until_true.as_ref().map_or(Ok(false), |it| self.holds(it))? {
                return Ok(Flow::Next);
            }
        }
    }

    pub(super) fn holds(&mut self, condition: &'a Expr) -> Evaluated<bool> {
        Ok(self.truth(condition)? == Some(true))
    }

    fn alias(
        &mut self,
        slot: Slot,
        value: &'a Expr,
        place: Option<&'a Place>,
        body: &'a [Statement],
    ) -> Evaluated<Flow> {
        *self.variable(Variable::Own(slot))? = self.eval(value)?;
        let flow = self.block(body)?;
        let last = std::mem::take(self.variable(Variable::Own(slot))?);
        place.map_or(Ok(()), |place| self.assign(place, last)).map(|()| flow)
    }

    fn procedure(
        &mut self,
        id: RoutineId,
        arguments: &'a [Expr],
        places: &'a [Place],
    ) -> Evaluated<()> {
        let (routine, base) = (&self.schema[id], self.push_all(arguments)?);
        self.run(id, base)?;
        let mut frame = self.stack.split_off(base);
        let mut results = places.iter().zip(&routine.by_reference);
        results.try_for_each(|(place, &slot)| self.assign(place, std::mem::take(&mut frame[slot])))
    }

    fn insert(
        &mut self,
        place: &'a Place,
        list: &'a Expr,
        member: &'a Expr,
        after: &'a Expr,
    ) -> Evaluated<()> {
        let member = self.eval(member)?;
        self.splice(place, list, after, |all, after| {
            let (head, tail) = all.split_at_checked(after)?;
            Some([head, &[member], tail].concat())
        })
    }

    fn remove(&mut self, place: &'a Place, list: &'a Expr, position: &'a Expr) -> Evaluated<()> {
        self.splice(place, list, position, |all, position| {
            Some([all.get(..position.checked_sub(1)?)?, all.get(position..)?].concat())
        })
    }

    fn splice(
        &mut self,
        place: &'a Place,
        list: &'a Expr,
        position: &'a Expr,
        change: impl FnOnce(&[Value], usize) -> Option<Vec<Value>>,
    ) -> Evaluated<()> {
        let (list, position) = (self.eval(list)?, self.eval(position)?.integer()?);
        let position = position.and_then(|it| usize::try_from(it).ok());
        let (all, position) = list.aggregate().zip(position).ok_or(Halt::Operands)?;
        self.spend(all.members.len())?;
        let changed = Members::new(change(&all.members, position).ok_or(Halt::Operands)?)?;
        self.assign(place, Value { tag: list.tag, ..all.with(changed).into() })
    }

    fn extend(&mut self, place: &'a Place, additions: &'a [Expr]) -> Evaluated<()> {
        let base = self.push_all(additions)?;
        let mut sum = std::mem::take(self.variable(place.variable)?);
        for addition in base..self.stack.len() {
            let addition = std::mem::take(&mut self.stack[addition]);
            sum = self.binary(BinaryOperator::Add, sum, addition)?;
        }
        self.stack.truncate(base);
        self.assign(place, sum)
    }

    fn assign(&mut self, place: &'a Place, mut value: Value) -> Evaluated<()> {
        if place.path.is_empty() {
            self.conform(&mut value, &place.domain)?;
        } else {
            let path = self.resolve_path(&place.path)?;
            let mut whole = std::mem::take(self.variable(place.variable)?);
            // Published schemas fill aggregates that they have given no first value.
            if let Some(declared) =
                self.schema.aggregate(&place.domain).filter(|_| whole.is_indeterminate())
            {
                whole = self.converted(&[], declared)?.into();
            }
            value = self.with_assigned(whole, &path, value)?;
        }
        *self.variable(place.variable)? = value;
        Ok(())
    }

    fn resolve_path(&mut self, path: &'a [Step]) -> Evaluated<Vec<PathStep>> {
        let mut resolved = Vec::new();
        for step in path {
            match step {
                Step::Attribute(selector) => resolved.push(PathStep::Attribute(*selector)),
                Step::Index(index) => resolved
                    .push(PathStep::Index(self.eval(index)?.integer()?.ok_or(Halt::Operands)?)),
                Step::Group(_) => {}
                Step::Slice { .. } => return Err(Halt::Operands),
            }
        }
        Ok(resolved)
    }

    /// `whole`, with `value` at the end of `path`.
    fn with_assigned(&mut self, whole: Value, path: &[PathStep], value: Value) -> Evaluated {
        let Some((step, rest)) = path.split_first() else { return Ok(value) };
        let tag = whole.tag;
        let datum = match (*step, whole.datum) {
            (PathStep::Index(index), Datum::Aggregate(mut aggregate)) => {
                let place = aggregate.position_of(index).ok_or(Halt::Operands)?;
                let members = &mut self.make_mut(&mut aggregate)?.members;
                let missing = place.saturating_add(1).saturating_sub(members.len());
                self.reserve(missing)?;
                (0..missing).try_for_each(|_| members.push(Value::INDETERMINATE))?;
                self.change_member(members, place, rest, value)?;
                Datum::Aggregate(aggregate)
            }
            (PathStep::Attribute(selector), datum) => {
                let mut constructed = self.make_constructed(datum.into())?;
                let Some(Access::Field(place)) = constructed.layout.select(selector)? else {
                    return Err(Halt::Operands);
                };
                self.change_member(&mut Rc::make_mut(&mut constructed).values, place, rest, value)?;
                Datum::Constructed(constructed)
            }
            (PathStep::Index(_), _) => return Err(Halt::Operands),
        };
        Ok(Value::new(datum, tag))
    }

    fn change_member(
        &mut self,
        members: &mut Members,
        place: usize,
        path: &[PathStep],
        value: Value,
    ) -> Evaluated<()> {
        members.update(place, |member| self.nested(|it| it.with_assigned(member, path, value)))
    }
}
