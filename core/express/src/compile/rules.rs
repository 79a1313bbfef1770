//! Compiles the rules that a schema writes out: WHERE, UNIQUE and RULE.

use std::ops::Range;

use super::{Compiler, bindings::SELF, expressions::argument_of, families::Families, scopes::Item};
use crate::{
    ast::{self, BinaryOperator, Expression, Qualifier, UnaryOperator},
    ids::{EntityId, RoutineId, RuleId, TypeId},
    ir::{Domain, Expr, Statement},
    lexer, print,
    schema::{Constraint, Rule, Test, Underlying},
};

/// Characters of a rule's text that are kept.
const TEXT_LENGTH: usize = 2_000;

impl<'a> Compiler<'a> {
    pub(super) fn compile_all(&mut self) {
        self.families = Families::new(&self.schema);
        if self.takes_shortcuts {
            self.find_shortcuts();
        }
        for id in self.entity_ids() {
            self.entity_rules(id);
        }
        for id in (0..self.types.len() as u32).map(TypeId) {
            self.type_rules(id);
        }
        self.mark_constrained_types();
        for scope in 0..self.schema.names.len() {
            self.scopes[scope].routines.clone().into_iter().for_each(|id| self.compile_routine(id));
        }
        (0..self.scopes.len()).for_each(|scope| self.total_over_rules(scope));
    }

    pub(super) fn add_rule(
        &mut self,
        id: String,
        constraint: Constraint,
        text: &str,
        test: Test,
    ) -> RuleId {
        let (source_index, line) = (self.scopes[self.scope].source, self.line);
        let text = print::brief(text, TEXT_LENGTH);
        self.schema.rules.push(Rule { id, constraint, text, source_index, line, test });
        RuleId(self.schema.rules.len() as u32 - 1)
    }

    /// Compiles a test of one value, which is SELF, and an instance of `entity` if there is one.
    pub(super) fn test(
        &mut self,
        entity: Option<EntityId>,
        build: impl FnOnce(&mut Self) -> Expr,
    ) -> Test {
        self.open_rule(entity);
        let condition = build(self);
        Test::PerValue(condition, self.bindings.close().slots)
    }

    fn open_rule(&mut self, entity: Option<EntityId>) {
        self.bindings.open();
        self.bindings.bind(SELF, entity.map_or(Domain::Any, Domain::Entity));
        let frame = self.bindings.frame();
        (frame.entity, frame.is_witnessed) = (entity, true);
    }

    fn entity_rules(&mut self, id: EntityId) {
        let (declared, name) = (self.enter_entity(id), self.schema[id].info.name.clone());
        let mut rules = self.where_rules(&name, &declared.where_rules, Some(id));
        rules.extend(self.implied_rules(id));
        self.schema[id].info.rules = rules;

        for (position, rule) in declared.unique_rules.iter().enumerate() {
            self.line = rule.line;
            self.open_rule(Some(id));
            let keys = rule.attributes.iter().map(|it| self.expression(&attribute(it))).collect();
            self.bindings.close();
            let text = format!("UNIQUE {}", print::joined(&rule.attributes));
            let rule_id = label(&name, rule.label.as_deref(), "UNIQUE", position);
            self.add_rule(rule_id, Constraint::Unique, &text, Test::Unique(id, keys));
        }
    }

    fn type_rules(&mut self, id: TypeId) {
        let (declared, scope) = self.types[id.index()];
        self.enter(scope, declared.line);
        let name = self.schema[id].info.name.clone();
        let size = match &declared.underlying {
            ast::Underlying::Concrete(of) => {
                self.size_rule(format!("{name}.SIZE"), None, &Expression::SelfValue, of)
            }
            _ => None,
        };
        let mut rules = self.where_rules(&name, &declared.where_rules, None);
        rules.extend(size);
        self.schema[id].info.rules = rules;
    }

    fn where_rules(
        &mut self,
        owner: &str,
        rules: &[ast::DomainRule],
        entity: Option<EntityId>,
    ) -> Vec<RuleId> {
        let constraint = if entity.is_some() { Constraint::Entity } else { Constraint::Type };
        let compile = |(position, rule): (usize, &ast::DomainRule)| {
            self.line = rule.line;
            let test = self.test(entity, |it| it.expression(&rule.condition));
            let id = label(owner, rule.label.as_deref(), "WHERE", position);
            self.add_rule(id, constraint, &self.quote(&rule.span), test)
        };
        rules.iter().enumerate().map(compile).collect()
    }

    /// Sets `is_constrained` on the types that have rules, and on the types that are built from them.
    fn mark_constrained_types(&mut self) {
        let mut users = Vec::from_iter(self.schema.types.iter().map(|it| it.info.selects.clone()));
        let mut pending = Vec::new();
        for (id, defined) in (0..).map(TypeId).zip(&self.schema.types) {
            if let Underlying::Alias(domain) = &defined.underlying
                && let Domain::Defined(part) = domain.innermost()
            {
                users[part.index()].push(id);
            }
            pending.extend((!defined.info.rules.is_empty()).then_some(id));
        }
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut self.schema[id].is_constrained, true) {
                pending.extend(&users[id.index()]);
            }
        }
    }

    /// Compiles a global rule, and returns the statements that come before its conditions.
    pub(super) fn global_rule(
        &mut self,
        rule: &'a ast::GlobalRule,
        id: RoutineId,
    ) -> Vec<Statement> {
        let extents = rule.entities.iter().filter_map(|name| self.entity(name)).collect();
        self.bindings.frame().extents = Some(extents);
        let body = self.algorithm(&rule.body);
        let has_state = !body.is_empty() || self.bindings.frame().slots > 0;
        for (position, condition) in rule.where_rules.iter().enumerate() {
            self.line = condition.line;
            let violators = violators(&condition.condition);
            let each = violators.filter(|_| !has_state).and_then(|it| self.per_instance_test(it));
            let (entity, test) = match (each, violators) {
                (Some((entity, test)), _) => (Some(entity), test),
                (None, Some(violators)) => {
                    (None, Test::GlobalEmpty(id, self.expression(violators)))
                }
                (None, None) => (None, Test::Global(id, self.witnessing(&condition.condition))),
            };
            let rule_id = label(&rule.name, condition.label.as_deref(), "WHERE", position);
            let added =
                self.add_rule(rule_id, Constraint::Global, &self.quote(&condition.span), test);
            entity.into_iter().for_each(|entity| self.schema[entity].info.rules.push(added));
        }
        body
    }

    fn witnessing(&mut self, condition: &Expression) -> Expr {
        self.bindings.frame().is_witnessed = true;
        let compiled = self.expression(condition);
        self.bindings.frame().is_witnessed = false;
        compiled
    }

    /// Turns "no instance meets this condition" into a test of each instance, which runs in batches.
    fn per_instance_test(&mut self, violators: &Expression) -> Option<(EntityId, Test)> {
        let Expression::Query { variable, source, condition } = violators else { return None };
        let Expression::Name(name) = &**source else { return None };
        let Item::Entity(entity) = self.find(name)? else { return None };
        self.bindings.bind(variable, Domain::Entity(entity));
        let condition = Expr::Unary(UnaryOperator::Not, self.witnessing(condition).into());
        self.bindings.release();
        Some((entity, Test::PerValue(condition, self.bindings.frame().slots)))
    }

    /// A span of the source without its remarks, which could not stand on one line.
    fn quote(&self, span: &Range<usize>) -> String {
        let text = &self.text()[span.clone()];
        if !text.contains("--") && !text.contains("(*") {
            return text.to_owned();
        }
        let (mut quoted, mut end) = (String::new(), 0);
        for token in lexer::tokens(text) {
            quoted.push_str(if token.span.start > end { " " } else { "" });
            end = token.span.end;
            quoted.push_str(&text[token.span]);
        }
        quoted
    }
}

/// A rule's id. Labels such as WR1 are in capitals, as in the standards; unlabelled rules are numbered.
fn label(owner: &str, label: Option<&str>, clause: &str, position: usize) -> String {
    match label {
        Some(label) if label.trim_end_matches(|c: char| c.is_ascii_digit()).len() <= 2 => {
            format!("{owner}.{}", label.to_ascii_uppercase())
        }
        Some(label) => format!("{owner}.{label}"),
        None => format!("{owner}.{clause}{}", position + 1),
    }
}

/// The expression that reads an attribute of SELF.
pub fn attribute(name: &ast::AttributeName) -> Expression {
    let Some(supertype) = name.supertype.clone() else {
        return Expression::Name(name.name.clone());
    };
    let qualifiers = vec![Qualifier::Group(supertype), Qualifier::Attribute(name.name.clone())];
    Expression::Qualified { base: Expression::SelfValue.into(), qualifiers }
}

/// The aggregate in `SIZEOF(aggregate) = 0`.
fn violators(condition: &Expression) -> Option<&Expression> {
    let Expression::Chain { first, rest } = condition else { return None };
    match (&**first, &rest[..]) {
        (size, [(BinaryOperator::Equal, Expression::Integer(0))])
        | (Expression::Integer(0), [(BinaryOperator::Equal, size)]) => argument_of("sizeof", size),
        _ => None,
    }
}
