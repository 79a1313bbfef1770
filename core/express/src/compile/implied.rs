//! Makes rules of what declarations imply: sizes of inverses, widths, computed bounds, AND and TOTAL_OVER.
//!
//! Literal non-negative bounds, ONEOF and ABSTRACT need no rule: steplens checks them by its dictionary.

use super::{Compiler, rules::attribute, scopes::ScopeId, types::literal_bound};
use crate::{
    ast::{self, AggregateKind, BinaryOperator, Expression, Type, UnaryOperator},
    builtin::Builtin,
    ids::{EntityId, RuleId, TypeRef},
    ir::{Expr, Variable},
    print,
    schema::{AttributeKind, Constraint, Subtypes},
};

impl Compiler<'_> {
    pub(super) fn implied_rules(&mut self, id: EntityId) -> Vec<RuleId> {
        let (declared, name) = (self.enter_entity(id), self.schema[id].info.name.clone());
        let mut rules = Vec::from_iter(self.and_rule(id));
        for it in &declared.explicit {
            self.line = it.name.line;
            let rule_id = format!("{name}.{}", it.name.name);
            rules.extend(self.size_rule(rule_id, Some(id), &attribute(&it.name), &it.domain));
        }
        for it in &declared.inverse {
            self.line = it.name.line;
            rules.extend(self.inverse_rule(id, it));
        }
        rules
    }

    pub(super) fn size_rule(
        &mut self,
        id: String,
        entity: Option<EntityId>,
        subject: &Expression,
        domain: &Type,
    ) -> Option<RuleId> {
        let condition = size_condition(subject, domain)?;
        let test = self.test(entity, |it| it.expression(&condition));
        Some(self.add_rule(id, Constraint::Size, &condition.to_string(), test))
    }

    fn inverse_rule(&mut self, id: EntityId, inverse: &ast::InverseAttribute) -> Option<RuleId> {
        let name = inverse.name.renamed.as_ref().unwrap_or(&inverse.name.name);
        let AttributeKind::Inverse(role) = self.schema.member(id, name)?.kind else { return None };
        let (users, subject) =
            (&self.schema[role.entity].info.name, Expression::Name(name.clone()));
        let (size, test) = match &inverse.domain {
            Type::Aggregate(aggregate) => {
                let (low, high) = aggregate.bounds.as_ref()?;
                let condition = within(&call("sizeof", &subject), low, high)?;
                let kind = if aggregate.kind == AggregateKind::Bag { "BAG" } else { "SET" };
                let size = format!("{kind} [{low}:{high}] OF {users}");
                (size, self.test(Some(id), |it| it.expression(&condition)))
            }
            _ => {
                let size = users.clone();
                let users = self.witnessed(&subject, Expr::UsedIn(own_instance().into(), role));
                let count = Expr::Builtin(Builtin::SizeOf, vec![users]).into();
                let condition = Expr::Chain(count, vec![(BinaryOperator::Equal, Expr::Integer(1))]);
                (size, self.test(Some(id), |_| condition))
            }
        };
        let text = format!("INVERSE {name} : {size} FOR {}", inverse.for_attribute);
        let rule_id = format!("{}.{name}", self.schema[id].info.name);
        Some(self.add_rule(rule_id, Constraint::Inverse, &text, test))
    }

    /// The rule that an instance is of every operand of an AND, or of none.
    fn and_rule(&mut self, id: EntityId) -> Option<RuleId> {
        let (mut conditions, mut texts) = (Vec::new(), Vec::new());
        for expression in &self.schema[id].subtypes {
            let mut all = entities(expression);
            all.sort_unstable();
            // An entity that also appears outside the AND may be present for that reason.
            let is_only_here =
                |it: &EntityId| all.get(all.partition_point(|other| other < it) + 1) != Some(it);
            for operands in conjunctions(expression) {
                let operands = Vec::from_iter(operands.iter().map(entities));
                let bound = Vec::from_iter(operands.concat().into_iter().filter(is_only_here));
                let absent = Expr::Unary(UnaryOperator::Not, is_any(&bound).into());
                let complete = fold(BinaryOperator::And, operands.iter().map(|it| is_any(it)));
                conditions.push(fold(BinaryOperator::Or, [absent, complete].into_iter()));
                let operands = operands.iter().map(|it| format!("({})", self.names_of(it)));
                texts.push(Vec::from_iter(operands).join(" AND "));
            }
        }
        if conditions.is_empty() {
            return None;
        }
        let test = self.test(Some(id), |_| fold(BinaryOperator::And, conditions.into_iter()));
        let rule_id = format!("{}.AND", self.schema[id].info.name);
        Some(self.add_rule(rule_id, Constraint::Subtypes, &texts.join("; "), test))
    }

    pub(super) fn total_over_rules(&mut self, scope: ScopeId) {
        let constraints = &self.scopes[scope].declarations.subtype_constraints;
        for constraint in constraints.iter().filter(|it| !it.total_over.is_empty()) {
            self.enter(scope, constraint.line);
            let Some(id) = self.entity(&constraint.entity) else { continue };
            let subtypes =
                Vec::from_iter(constraint.total_over.iter().filter_map(|it| self.entity(it)));
            let test = self.test(Some(id), |_| is_any(&subtypes));
            let text = format!("TOTAL_OVER ({})", self.names_of(&subtypes));
            let rule_id = format!("{}.TOTAL_OVER", constraint.name);
            let rule = self.add_rule(rule_id, Constraint::Subtypes, &text, test);
            self.schema[id].info.rules.push(rule);
        }
    }

    fn names_of(&self, entities: &[EntityId]) -> String {
        print::joined(entities.iter().map(|&it| &self.schema[it].info.name))
    }
}

fn size_condition(subject: &Expression, domain: &Type) -> Option<Expression> {
    let width = |function, width: &ast::Width| {
        let operator =
            if width.fixed { BinaryOperator::Equal } else { BinaryOperator::LessOrEqual };
        binary(call(function, subject), operator, (*width.length).clone())
    };
    let aggregate = match domain {
        Type::String(it) => return Some(width("length", it.as_ref()?)),
        Type::Binary(it) => return Some(width("blength", it.as_ref()?)),
        Type::Aggregate(aggregate) => aggregate,
        _ => return None,
    };
    let is_listed =
        |bound| matches!(literal_bound(bound), Some(Expr::Integer(0..) | Expr::Indeterminate));
    let bounds =
        aggregate.bounds.as_ref().filter(|(low, high)| !is_listed(low) || !is_listed(high));
    let own = bounds.and_then(|(low, high)| {
        let size = call("sizeof", subject);
        if aggregate.kind != AggregateKind::Array {
            return within(&size, low, high);
        }
        let last = binary(
            binary(size, BinaryOperator::Add, low.clone()),
            BinaryOperator::Subtract,
            Expression::Integer(1),
        );
        Some(binary(last, BinaryOperator::Equal, high.clone()))
    });
    let variable = "each_member".to_owned();
    let of_members =
        size_condition(&Expression::Name(variable.clone()), &aggregate.element).map(|it| {
            let condition = Expression::Unary(UnaryOperator::Not, it.into()).into();
            // A query of an array would keep its size, so the members go into a plain aggregate.
            let source =
                binary(Expression::Aggregate(Vec::new()), BinaryOperator::Add, subject.clone())
                    .into();
            let wrong = Expression::Query { variable, source, condition };
            binary(call("sizeof", &wrong), BinaryOperator::Equal, Expression::Integer(0))
        });
    own.into_iter().chain(of_members).reduce(|own, rest| binary(own, BinaryOperator::And, rest))
}

/// The condition that `size` is within its bounds. `None` if any size would do.
fn within(size: &Expression, low: &Expression, high: &Expression) -> Option<Expression> {
    let limits = [
        (low, Expression::Integer(0), BinaryOperator::GreaterOrEqual),
        (high, Expression::Indeterminate, BinaryOperator::LessOrEqual),
    ];
    let real = limits.into_iter().filter(|(bound, open, _)| *bound != open);
    let conditions = real.map(|(bound, _, operator)| binary(size.clone(), operator, bound.clone()));
    conditions.reduce(|low, high| binary(low, BinaryOperator::And, high))
}

fn call(function: &str, argument: &Expression) -> Expression {
    Expression::Call { callee: function.to_owned(), arguments: vec![argument.clone()] }
}

fn binary(left: Expression, operator: BinaryOperator, right: Expression) -> Expression {
    Expression::Chain { first: left.into(), rest: vec![(operator, right)] }
}

fn own_instance() -> Expr {
    Expr::Variable(Variable::Own(0))
}

fn is_any(entities: &[EntityId]) -> Expr {
    let is_a = |&id| Expr::IsA(own_instance().into(), Some(TypeRef::Entity(id)));
    fold(BinaryOperator::Or, entities.iter().map(is_a))
}

/// Joins operands with AND or with OR.
fn fold(operator: BinaryOperator, operands: impl Iterator<Item = Expr>) -> Expr {
    let neutral = Expr::Logical(Some(operator == BinaryOperator::And));
    Expr::Chain(neutral.into(), operands.map(|it| (operator, it)).collect())
}

fn operands(expression: &Subtypes) -> &[Subtypes] {
    match expression {
        Subtypes::Entity(_) => &[],
        Subtypes::OneOf(all) | Subtypes::And(all) | Subtypes::AndOr(all) => all,
    }
}

fn entities(expression: &Subtypes) -> Vec<EntityId> {
    match expression {
        Subtypes::Entity(id) => vec![*id],
        other => operands(other).iter().flat_map(entities).collect(),
    }
}

/// The operands of each AND, at any depth.
fn conjunctions(expression: &Subtypes) -> Vec<&[Subtypes]> {
    let own = matches!(expression, Subtypes::And(_)).then(|| operands(expression));
    own.into_iter().chain(operands(expression).iter().flat_map(conjunctions)).collect()
}
