//! Compiles routines and their statements (clauses 9.5 and 13).

use super::{
    Compiler,
    bindings::SELF,
    scopes::{Definition, Item},
};
use crate::{
    ast::{self, BinaryOperator, Expression},
    error::SyntaxElement,
    ids::{EntityId, RoutineId},
    ir::{Counter, Domain, Expr, Place, Repeat, Routine, Statement, Variable},
};

impl<'a> Compiler<'a> {
    pub(super) fn compile_routine(&mut self, id: RoutineId) {
        let (definition, scope) = self.routines[id.index()];
        let outside = (self.scope, self.line);
        self.bindings.open();
        let mut routine = Routine { level: self.bindings.level(), ..Routine::default() };
        match definition {
            Definition::Function(function) => {
                self.enter(scope, function.line);
                self.function(function, &mut routine);
            }
            Definition::Rule(rule) => {
                self.enter(scope, rule.line);
                routine.body = self.global_rule(rule, id);
            }
            Definition::Constant(constant) => {
                self.enter(scope, constant.line);
                self.formula(&constant.domain, constant.value.as_ref(), &mut routine);
            }
            Definition::Derivation(entity, derived) => {
                self.enter(scope, derived.name.line);
                self.bind_self(Some(entity), &mut routine);
                self.formula(&derived.domain, Some(&derived.value), &mut routine);
            }
            Definition::Bound(entity, bound, line) => {
                self.enter(scope, line);
                self.bind_self(entity, &mut routine);
                routine.body.push(Statement::Return(self.expression(bound)));
            }
        }
        let frame = self.bindings.close();
        // A nested routine may read outer variables, so its arguments do not determine its result.
        routine.is_memoised =
            frame.is_costly && routine.level == 0 && routine.by_reference.is_empty();
        routine.shortcut = self.schema[id].shortcut.take();
        self.schema[id] = Routine { slots: frame.slots, ..routine };
        (self.scope, self.line) = outside;
    }

    fn bind_self(&mut self, entity: Option<EntityId>, routine: &mut Routine) {
        self.bindings.bind(SELF, entity.map_or(Domain::Any, Domain::Entity));
        self.bindings.frame().entity = entity;
        routine.parameters.push(Domain::Any);
    }

    fn formula(
        &mut self,
        domain: &'a ast::Type,
        value: Option<&Expression>,
        routine: &mut Routine,
    ) {
        routine.result = self.domain(domain);
        routine.body.extend(value.map(|value| Statement::Return(self.expression(value))));
    }

    fn function(&mut self, function: &'a ast::Function, routine: &mut Routine) {
        routine.name = Some(function.name.clone());
        // The bounds of one parameter may name other parameters.
        function.parameters.iter().for_each(|it| _ = self.bindings.bind(&it.name, Domain::Any));
        for (place, parameter) in function.parameters.iter().enumerate() {
            let domain = self.domain(&parameter.domain);
            self.bindings.declare(&parameter.name, domain.clone());
            routine.parameters.push(domain);
            routine.by_reference.extend(parameter.by_reference.then_some(place));
        }
        routine.result = function.result.as_ref().map(|it| self.domain(it)).unwrap_or_default();
        routine.body = self.algorithm(&function.body);
    }

    pub(super) fn algorithm(&mut self, algorithm: &'a ast::Algorithm) -> Vec<Statement> {
        let variables = || algorithm.declarations.constants.iter().chain(&algorithm.locals);
        variables().for_each(|it| _ = self.bindings.bind(&it.name, Domain::Any));
        let mut body = Vec::new();
        for variable in variables() {
            let domain = self.domain(&variable.domain);
            self.bindings.declare(&variable.name, domain);
            let target = Expression::Name(variable.name.clone());
            body.extend(variable.value.as_ref().and_then(|value| self.assignment(&target, value)));
        }
        for inner in self.scopes[self.scope].routines.clone() {
            self.compile_routine(inner);
        }
        body.extend(self.statements(&algorithm.statements));
        body
    }

    fn statements(&mut self, statements: &[ast::Statement]) -> Vec<Statement> {
        let mut compiled = Vec::new();
        for statement in statements {
            match statement {
                ast::Statement::Null => {}
                ast::Statement::Block(inner) => compiled.extend(self.statements(inner)),
                other => compiled.push(self.statement(other).unwrap_or(Statement::Invalid)),
            }
        }
        compiled
    }

    /// Compiles one statement. `None` after an error is reported.
    fn statement(&mut self, statement: &ast::Statement) -> Option<Statement> {
        let one = std::slice::from_ref;
        Some(match statement {
            ast::Statement::Null | ast::Statement::Block(_) => return None,
            ast::Statement::Escape => Statement::Escape,
            ast::Statement::Skip => Statement::Skip,
            ast::Statement::Return(value) => Statement::Return(
                value.as_ref().map_or(Expr::Indeterminate, |it| self.expression(it)),
            ),
            ast::Statement::Assign { target, value } => self.assignment(target, value)?,
            ast::Statement::Call { procedure, arguments } => {
                self.procedure(procedure, arguments)?
            }
            ast::Statement::Alias { name, target, body } => self.alias(name, target, body)?,
            ast::Statement::If { condition, then, otherwise } => Statement::If(
                self.expression(condition),
                self.statements(then),
                self.statements(otherwise),
            ),
            ast::Statement::Case { selector, arms, otherwise } => Statement::Case(
                self.expression(selector),
                arms.iter()
                    .map(|(labels, it)| (self.expressions(labels), self.statements(one(it))))
                    .collect(),
                otherwise.as_deref().map(|it| self.statements(one(it))).unwrap_or_default(),
            ),
            ast::Statement::Repeat(repeat) => Statement::Repeat(self.repeat(repeat).into()),
        })
    }

    fn assignment(&mut self, target: &Expression, value: &Expression) -> Option<Statement> {
        let place = self.place(target)?;
        Some(match value {
            Expression::Chain { first, rest }
                if place.path.is_empty()
                    && **first == *target
                    && rest.iter().all(|(operator, _)| *operator == BinaryOperator::Add) =>
            {
                Statement::Extend(place, rest.iter().map(|(_, it)| self.expression(it)).collect())
            }
            _ => Statement::Assign(place, self.expression(value)),
        })
    }

    fn place(&mut self, target: &Expression) -> Option<Place> {
        let (base, qualifiers) = match target {
            Expression::Qualified { base, qualifiers } => (&**base, &qualifiers[..]),
            other => (other, &[][..]),
        };
        let name = base.to_string();
        let Some((variable, domain)) = self.bindings.find(&name) else {
            return self.reject_name(&name, SyntaxElement::Variable);
        };
        let (hint, domain) = (self.hint(domain), domain.clone());
        self.bindings.frame().assigned.push(variable);
        Some(Place { variable, domain, path: self.steps(qualifiers, hint)?.0 })
    }

    fn procedure(&mut self, name: &str, arguments: &[Expression]) -> Option<Statement> {
        match (name, arguments, self.find(name)) {
            ("insert", [target, member, position], None) => {
                let [list, member, after] =
                    [target, member, position].map(|it| self.expression(it).into());
                Some(Statement::Insert { place: self.place(target)?, list, member, after })
            }
            ("remove", [target, position], None) => {
                let [list, position] = [target, position].map(|it| self.expression(it).into());
                Some(Statement::Remove { place: self.place(target)?, list, position })
            }
            (_, _, Some(Item::Routine(id))) => {
                let Definition::Function(function) = self.routines[id.index()].0 else {
                    return None;
                };
                self.require_arguments(name, function.parameters.len(), arguments)?;
                self.bindings.frame().is_costly = true;
                let var_arguments =
                    function.parameters.iter().zip(arguments).filter(|it| it.0.by_reference);
                let places = var_arguments.map(|(_, it)| self.place(it)).collect::<Option<_>>()?;
                Some(Statement::Call(id, self.expressions(arguments), places))
            }
            _ => self.reject_name(name, SyntaxElement::Function),
        }
    }

    fn alias(
        &mut self,
        name: &str,
        target: &Expression,
        body: &[ast::Statement],
    ) -> Option<Statement> {
        let (value, hint) = self.typed(target);
        let slot = self.bindings.bind(name, hint.map_or(Domain::Any, Domain::Entity));
        let earlier = self.bindings.frame().assigned.len();
        let body = self.statements(body);
        let is_changed = self.bindings.frame().assigned[earlier..].contains(&Variable::Own(slot));
        self.bindings.release();
        let place = if is_changed { Some(self.place(target)?) } else { None };
        Some(Statement::Alias(slot, value, place, body))
    }

    fn repeat(&mut self, repeat: &ast::Repeat) -> Repeat {
        self.bindings.frame().is_costly = true;
        let counter = repeat.counter.as_ref().map(|it| {
            let step = it.step.as_ref().unwrap_or(&Expression::Integer(1));
            let [first, last, step] = [&it.from, &it.to, step].map(|bound| self.expression(bound));
            Counter { slot: self.bindings.bind(&it.name, Domain::Any), first, last, step }
        });
        let [while_true, until_true] = [&repeat.while_true, &repeat.until_true]
            .map(|it| it.as_ref().map(|it| self.expression(it)));
        let body = self.statements(&repeat.body);
        if counter.is_some() {
            self.bindings.release();
        }
        Repeat { counter, while_true, until_true, body }
    }
}
