//! Evaluates expressions (clause 12).

use super::{
    Datum, Equality, Evaluated, Evaluator, Halt, Value,
    attributes::instances,
    numbers,
    value::{Aggregate, Members},
};
use crate::{
    ast::{BinaryOperator, UnaryOperator},
    ids::{Collection, TypeRef},
    ir::{Expr, Interval, Join, Query, Step, Variable},
};

/// The most values that one finding shows.
const MAX_WITNESSES: usize = 6;

impl<'a> Evaluator<'a> {
    #[inline]
    pub fn eval(&mut self, expression: &'a Expr) -> Evaluated {
        match expression {
            Expr::Variable(variable) => self.variable(*variable).cloned(),
            Expr::Integer(value) => Ok((*value).into()),
            _ => self.nested(|it| it.compound(expression)),
        }
    }

    pub fn truth(&mut self, expression: &'a Expr) -> Evaluated<Option<bool>> {
        self.eval(expression)?.logical()
    }

    #[inline]
    pub(super) fn variable(&mut self, variable: Variable) -> Evaluated<&mut Value> {
        let position = match variable {
            Variable::Own(slot) => self.base + slot as usize,
            Variable::Outer(level, slot) => self.bases[level] + slot as usize,
        };
        self.stack.get_mut(position).ok_or(Halt::InvalidSchema)
    }

    fn compound(&mut self, expression: &'a Expr) -> Evaluated {
        match expression {
            Expr::Variable(_) | Expr::Integer(_) => self.eval(expression),
            Expr::Invalid => Err(Halt::InvalidSchema),
            Expr::Indeterminate => Ok(Value::INDETERMINATE),
            Expr::Logical(value) => Ok((*value).into()),
            Expr::Real(value) => Ok(Datum::Real(*value).into()),
            Expr::String(text) => Ok(text.clone().into()),
            Expr::Binary(bits) => self.spend(bits.len()).map(|()| bits.clone().into()),
            Expr::Item(item, of) => Ok(Value::new(Datum::Item(*item), Some(*of))),
            Expr::Cached(number, inner) => self.cached(*number, inner),
            Expr::Extent(entity) => Ok(self.extent(*entity)),
            Expr::Qualified(base, steps) => self.qualified(base, steps),
            Expr::Unary(operator, operand) => self.unary(*operator, operand),
            Expr::Chain(first, rest) => self.chain(first, rest),
            Expr::Aggregate(members) => self.initializer(members),
            Expr::Interval(interval) => self.interval(interval),
            Expr::Query(query) => self.query(query),
            Expr::Call(routine, arguments) => self.call(*routine, arguments),
            Expr::Construct(entity, arguments) => {
                let base = self.push_all(arguments)?;
                let values = self.stack.split_off(base);
                self.construct(*entity, values)
            }
            Expr::Partial(whole, entity) => {
                self.eval(whole).and_then(|whole| self.partial(&whole, *entity))
            }
            Expr::Builtin(builtin, arguments) => self.builtin(*builtin, arguments),
            Expr::IsA(subject, named) => self.type_test(subject, *named),
            Expr::TypesAmong(subject, names) => self.types_among(subject, names),
            Expr::UsedIn(target, role) => {
                let target = self.eval(target)?;
                Ok(instances(Collection::Bag, self.users(&target, *role)?))
            }
            Expr::Witnessed(text, inner) => self.witness(text, inner),
        }
    }

    fn cached(&mut self, number: usize, inner: &'a Expr) -> Evaluated {
        if let Some(value) = &self.cached[number] {
            return Ok(value.clone());
        }
        let value = self.eval(inner)?;
        Ok(self.cached[number].insert(value).clone())
    }

    fn witness(&mut self, text: &'a str, inner: &'a Expr) -> Evaluated {
        let value = self.eval(inner)?;
        if self.witnesses.len() == MAX_WITNESSES {
            self.witnesses.remove(0);
        }
        self.witnesses.push((text, value.clone()));
        Ok(value)
    }

    fn qualified(&mut self, base: &'a Expr, steps: &'a [Step]) -> Evaluated {
        let mut value = self.eval(base)?;
        self.spend(steps.len())?;
        for step in steps {
            value = match step {
                Step::Attribute(selector) => self.attribute(&value, *selector)?,
                Step::Group(entity) => match self.layout_of(&value)? {
                    Some(layout) if layout.has(*entity) => continue,
                    _ => Value::INDETERMINATE,
                },
                Step::Index(index) => {
                    let index = self.eval(index)?.integer()?;
                    match value.aggregate() {
                        Some(all) => index
                            .and_then(|it| all.members.get(all.position_of(it)?))
                            .cloned()
                            .unwrap_or_default(),
                        None => self.slice(&value, index, index)?,
                    }
                }
                Step::Slice { first, last } => {
                    let (first, last) = (self.eval(first)?, self.eval(last)?);
                    self.slice(&value, first.integer()?, last.integer()?)?
                }
            };
        }
        Ok(value)
    }

    fn unary(&mut self, operator: UnaryOperator, operand: &'a Expr) -> Evaluated {
        let (operand, zero) = (self.eval(operand)?, 0i64.into());
        match operator {
            UnaryOperator::Not => Ok(operand.logical()?.map(|it| !it).into()),
            UnaryOperator::Plus => numbers::arithmetic(BinaryOperator::Add, &zero, &operand),
            UnaryOperator::Minus => numbers::arithmetic(BinaryOperator::Subtract, &zero, &operand),
        }
    }

    /// Applies operators from left to right. AND and OR short-circuit.
    fn chain(&mut self, first: &'a Expr, rest: &'a [(BinaryOperator, Expr)]) -> Evaluated {
        let mut value = self.eval(first)?;
        self.spend(rest.len())?;
        for (operator, operand) in rest {
            value = match operator {
                BinaryOperator::And | BinaryOperator::Or => {
                    let (left, decisive) =
                        (value.logical()?, Some(*operator == BinaryOperator::Or));
                    let right = if left == decisive { left } else { self.truth(operand)? };
                    if right == decisive { right } else { left.and(right) }.into()
                }
                _ => {
                    let right = self.eval(operand)?;
                    self.binary(*operator, value, right)?
                }
            };
        }
        Ok(value)
    }

    pub(super) fn binary(
        &mut self,
        operator: BinaryOperator,
        left: Value,
        right: Value,
    ) -> Evaluated {
        use BinaryOperator::*;
        let has_aggregate = left.aggregate().or(right.aggregate()).is_some();
        let not = |truth: Option<bool>| truth.map(|it| !it);
        let truth = match operator {
            Add | Subtract | Multiply if has_aggregate => {
                return self.set_operation(operator, left, &right);
            }
            Add if left.real().is_none() => return self.concatenation(&left, &right),
            Add | Subtract | Multiply | Divide | IntegerDivide | Modulo | Power => {
                return numbers::arithmetic(operator, &left, &right);
            }
            Combine => return self.combine(left, right),
            And | Or => return Err(Halt::Operands),
            Xor => left.logical()?.zip(right.logical()?).map(|(left, right)| left != right),
            Equal => self.equal(&left, &right, Equality::Value)?,
            NotEqual => not(self.equal(&left, &right, Equality::Value)?),
            SameInstance => self.equal(&left, &right, Equality::Instance)?,
            OtherInstance => not(self.equal(&left, &right, Equality::Instance)?),
            Less | LessOrEqual | Greater | GreaterOrEqual => {
                self.ordered(operator, &left, &right)?
            }
            In => self.is_member(&left, &right, Equality::Instance)?,
            Like => self.like(&left, &right)?,
        };
        Ok(truth.into())
    }

    fn initializer(&mut self, members: &'a [(Expr, Option<Expr>)]) -> Evaluated {
        let mut all = Vec::with_capacity(members.len());
        for (member, times) in members {
            let member = self.eval(member)?;
            let times = times.as_ref().map_or(Ok(Some(1)), |it| self.eval(it)?.integer())?;
            let times = times.and_then(|it| usize::try_from(it).ok()).ok_or(Halt::Operands)?;
            self.reserve(times)?;
            all.extend(std::iter::repeat_n(member, times));
        }
        Ok(Aggregate::new(Collection::Unspecified, Members::new(all)?).into())
    }

    fn interval(&mut self, interval: &'a Interval) -> Evaluated {
        let Interval { low, low_operator, item, high_operator, high } = interval;
        let (low, item, high) = (self.eval(low)?, self.eval(item)?, self.eval(high)?);
        let above = self.ordered(*low_operator, &low, &item)?;
        let below = self.ordered(*high_operator, &item, &high)?;
        Ok(above.zip(below).map(|(above, below)| above && below).into())
    }

    fn query(&mut self, query: &'a Query) -> Evaluated {
        let source = match self.joined(query.join.as_ref())? {
            Some(candidates) => candidates,
            None => self.eval(&query.source)?,
        };
        let Some(source) = source.aggregate() else {
            return if source.is_indeterminate() { Ok(source) } else { Err(Halt::Operands) };
        };
        let (mut chosen, is_array) = (Members::default(), source.collection == Collection::Array);
        for member in source.members.iter() {
            self.spend(1)?;
            *self.variable(Variable::Own(query.variable))? = member.clone();
            if !member.is_indeterminate() && self.holds(&query.condition)? {
                chosen.push(member.clone())?;
            } else if is_array {
                chosen.push(Value::INDETERMINATE)?;
            }
        }
        Ok(source.with(chosen).into())
    }

    /// The candidates that a join gives, or `None` if the whole extent must be searched.
    fn joined(&mut self, join: Option<&'a Join>) -> Evaluated<Option<Value>> {
        let Some(join @ (Join::Users(outer, _) | Join::Contexts { item: outer, .. })) = join else {
            return Ok(None);
        };
        // The operand would not be evaluated for an empty extent, so its failure must not halt the rule.
        let Some(outer) =
            self.attempt(|it| it.eval(outer)).ok().filter(|it| it.instance().is_some())
        else {
            return Ok(None);
        };
        let candidates = match *join {
            Join::Users(_, role) => self.users(&outer, role)?,
            Join::Contexts { function, entity, context, .. } => {
                self.contexts(function, &outer, entity, context)?
            }
        };
        Ok(Some(instances(Collection::Set, candidates)))
    }

    fn type_test(&mut self, subject: &'a Expr, named: Option<TypeRef>) -> Evaluated {
        let subject = self.eval(subject)?;
        Ok(named.map_or(Ok(false), |named| self.is_a(&subject, named))?.into())
    }

    fn types_among(&mut self, subject: &'a Expr, names: &'a [(TypeRef, Expr)]) -> Evaluated {
        let (subject, mut found) = (self.eval(subject)?, Members::default());
        self.spend(names.len())?;
        for (named, name) in names {
            if self.is_a(&subject, *named)? {
                found.push(self.eval(name)?)?;
            }
        }
        Ok(Aggregate::new(Collection::Set, found).into())
    }
}
