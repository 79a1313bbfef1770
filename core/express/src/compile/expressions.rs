//! Compiles expressions (clause 12).

use super::{Compiler, bindings::SELF};
use crate::{
    ast::{self, BinaryOperator, Expression, Qualifier},
    ids::EntityId,
    ir::{Domain, Expr, Interval, Query},
    print::{self, text_of},
};

/// A compiled expression, with the entity that its value or that value's members should be of.
pub type Typed = (Expr, Option<EntityId>);

/// Characters of a part of a rule that a finding quotes beside its value.
const WITNESS_LENGTH: usize = 90;

impl Compiler<'_> {
    pub(super) fn expression(&mut self, expression: &Expression) -> Expr {
        self.typed(expression).0
    }

    pub(super) fn expressions(&mut self, all: &[Expression]) -> Vec<Expr> {
        all.iter().map(|it| self.expression(it)).collect()
    }

    pub(super) fn typed(&mut self, expression: &Expression) -> Typed {
        if !self.bindings.frame().is_witnessed || !self.is_informative(expression) {
            return self.unwitnessed(expression).unwrap_or_default();
        }
        // The arguments of a call tell why it gave what it did.
        self.bindings.frame().is_witnessed = matches!(expression, Expression::Call { .. });
        let (compiled, hint) = self.unwitnessed(expression).unwrap_or_default();
        self.bindings.frame().is_witnessed = true;
        match compiled {
            Expr::Item(..)
            | Expr::Real(_)
            | Expr::Cached(..)
            | Expr::Extent(_)
            | Expr::Construct(..) => (compiled, hint),
            _ => (self.witnessed(expression, compiled), hint),
        }
    }

    /// Whether an expression's value says more about the data than the values of its parts do.
    fn is_informative(&mut self, expression: &Expression) -> bool {
        match expression {
            Expression::Name(_) | Expression::Qualified { .. } | Expression::Query { .. } => true,
            Expression::SelfValue => self.bindings.frame().entity.is_none(),
            Expression::Call { callee, .. } => !["exists", "sizeof", "typeof"].contains(&&**callee),
            _ => false,
        }
    }

    pub(super) fn witnessed(&self, expression: &Expression, compiled: Expr) -> Expr {
        let prefix = self.schema.names[self.scopes[self.scope].schema].to_ascii_uppercase() + ".";
        let text = expression.to_string().replace(&prefix, "");
        Expr::Witnessed(print::brief(&text, WITNESS_LENGTH), compiled.into())
    }

    /// Compiles an expression without making it a witness. `None` after an error is reported.
    fn unwitnessed(&mut self, expression: &Expression) -> Option<Typed> {
        let compiled = match expression {
            Expression::Name(name) => return self.reference(name),
            Expression::SelfValue => return self.reference(SELF),
            Expression::Call { callee, arguments } => return self.call(callee, arguments),
            Expression::Qualified { base, qualifiers } => return self.qualified(base, qualifiers),
            Expression::Query { variable, source, condition } => {
                return Some(self.query(variable, source, condition));
            }
            Expression::Indeterminate => Expr::Indeterminate,
            Expression::Logical(value) => Expr::Logical(*value),
            Expression::Integer(value) => Expr::Integer(*value),
            Expression::Real(value) => Expr::Real(*value),
            Expression::String(text) => self.string(text.clone()),
            Expression::Binary(bits) => Expr::Binary(bits.clone()),
            Expression::Unary(operator, it) => Expr::Unary(*operator, self.expression(it).into()),
            Expression::Chain { first, rest } => match text_of(expression) {
                Some(text) => self.string(text),
                None => self.chain(first, rest),
            },
            Expression::Aggregate(members) => self.initializer(members),
            Expression::Interval(interval) => self.interval(interval),
        };
        Some((compiled, None))
    }

    fn string(&mut self, text: String) -> Expr {
        let number = self.strings.get(&text).copied().unwrap_or_else(|| self.next_cached());
        self.strings.insert(text.clone(), number);
        Expr::Cached(number, Expr::String(text).into())
    }

    fn chain(&mut self, first: &Expression, rest: &[(BinaryOperator, Expression)]) -> Expr {
        if let [(operator, second)] = rest
            && let Some(test) = self.type_test(first, *operator, second)
        {
            return test;
        }
        let takes_parts = match rest {
            [(BinaryOperator::Equal | BinaryOperator::NotEqual, second)] => {
                ends_in_group(first) && ends_in_group(second)
            }
            _ => rest.iter().all(|(operator, _)| *operator == BinaryOperator::Combine),
        };
        let compile = if takes_parts { Self::partial } else { Self::expression };
        let first = compile(self, first).into();
        Expr::Chain(
            first,
            rest.iter().map(|(operator, it)| (*operator, compile(self, it))).collect(),
        )
    }

    /// Compiles `value\entity` as a partial value. Elsewhere, published schemas mean the whole instance.
    fn partial(&mut self, operand: &Expression) -> Expr {
        match self.typed(operand) {
            (whole, Some(entity)) if ends_in_group(operand) => Expr::Partial(whole.into(), entity),
            (compiled, _) => compiled,
        }
    }

    /// Compiles the two common tests on TYPEOF, so that they build no set of names.
    fn type_test(
        &mut self,
        left: &Expression,
        operator: BinaryOperator,
        right: &Expression,
    ) -> Option<Expr> {
        match (left, operator, right) {
            (name, BinaryOperator::In, types) => {
                let (subject, name) = (subject_of_typeof(types)?, type_name(name)?);
                let named = self.schema.by_qualified_name.get(&name).copied();
                Some(Expr::IsA(self.expression(subject).into(), named))
            }
            (Expression::Aggregate(names), BinaryOperator::Multiply, types)
            | (types, BinaryOperator::Multiply, Expression::Aggregate(names)) => {
                let subject = subject_of_typeof(types)?;
                let texts =
                    names.iter().map(|(name, times)| type_name(name).filter(|_| times.is_none()));
                let mut texts: Vec<String> = texts.collect::<Option<_>>()?;
                texts.sort_unstable();
                texts.dedup();
                let known = |text: String| {
                    Some((*self.schema.by_qualified_name.get(&text)?, self.string(text)))
                };
                let names = texts.into_iter().filter_map(known).collect();
                Some(Expr::TypesAmong(self.expression(subject).into(), names))
            }
            _ => None,
        }
    }

    fn initializer(&mut self, members: &[(Expression, Option<Expression>)]) -> Expr {
        let members = members.iter().map(|(member, times)| {
            (self.expression(member), times.as_ref().map(|it| self.expression(it)))
        });
        let members = Vec::from_iter(members);
        let is_fixed = |(member, times): &(Expr, Option<Expr>)| {
            let is_literal = matches!(
                member,
                Expr::Cached(..) | Expr::Item(..) | Expr::Integer(_) | Expr::Real(_)
            );
            is_literal && times.is_none()
        };
        match members.iter().all(is_fixed) {
            true => Expr::Cached(self.next_cached(), Expr::Aggregate(members).into()),
            false => Expr::Aggregate(members),
        }
    }

    fn interval(&mut self, interval: &ast::Interval) -> Expr {
        let [low, item, high] =
            [&interval.low, &interval.item, &interval.high].map(|it| self.expression(it));
        let operator =
            |includes| if includes { BinaryOperator::LessOrEqual } else { BinaryOperator::Less };
        let [low_operator, high_operator] =
            [interval.includes_low, interval.includes_high].map(operator);
        Expr::Interval(Interval { low, low_operator, item, high_operator, high }.into())
    }

    fn query(&mut self, variable: &str, source: &Expression, condition: &Expression) -> Typed {
        let (source, hint) = self.typed(source);
        let variable = self.bindings.bind(variable, hint.map_or(Domain::Any, Domain::Entity));
        let condition = self.expression(condition);
        self.bindings.release();
        self.bindings.frame().is_costly = true;
        let mut query = Query { variable, source, condition, join: None };
        query.join = self.join(&query);
        (Expr::Query(query.into()), hint)
    }
}

fn ends_in_group(expression: &Expression) -> bool {
    let Expression::Qualified { qualifiers, .. } = expression else { return false };
    matches!(qualifiers.last(), Some(Qualifier::Group(_)))
}

/// A type's name in capitals, as TYPEOF gives it. Some schemas write it in another case.
fn type_name(expression: &Expression) -> Option<String> {
    text_of(expression).map(|text| text.to_ascii_uppercase())
}

fn subject_of_typeof(expression: &Expression) -> Option<&Expression> {
    argument_of("typeof", expression)
}

/// The argument, if `expression` calls this function with exactly one.
pub fn argument_of<'e>(function: &str, expression: &'e Expression) -> Option<&'e Expression> {
    match expression {
        Expression::Call { callee, arguments } if callee == function && arguments.len() == 1 => {
            arguments.first()
        }
        _ => None,
    }
}
