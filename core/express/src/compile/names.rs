//! Compiles names: variables, attributes, enumeration items and calls.

use super::{
    Compiler,
    bindings::SELF,
    expressions::Typed,
    scopes::{Definition, Item},
};
use crate::{
    ast::{Expression, Qualifier, Type},
    builtin::Builtin,
    error::{ErrorKind, SyntaxElement},
    ids::{EntityId, Role, RoutineId},
    ir::{Domain, Expr, Selector, Step},
    print::text_of,
    schema::{Member, Underlying},
};

impl Compiler<'_> {
    /// The entity that the values of `domain` are of, or their members at any depth.
    pub(super) fn hint(&self, domain: &Domain) -> Option<EntityId> {
        let members =
            std::iter::successors(Some(domain), |it| Some(&self.schema.aggregate(it)?.member));
        match self.schema.unaliased(members.last()?) {
            Domain::Entity(id) => Some(*id),
            _ => None,
        }
    }

    pub(super) fn reference(&mut self, name: &str) -> Option<Typed> {
        if let Some((variable, domain)) = self.bindings.find(name) {
            return Some((Expr::Variable(variable), self.hint(domain)));
        }
        if let Some(entity) = self.bindings.frame().entity
            && let Some(member) = self.schema.member(entity, name)
        {
            let (step, hint) = self.within(entity, member);
            return Some((Expr::Qualified(self.reference(SELF)?.0.into(), vec![step]), hint));
        }
        let item = self.schema.symbol(name).and_then(|it| Some((it, *self.enumerations.get(&it)?)));
        Some(match (self.find(name), item) {
            (Some(Item::Constant(id, number)), _) => {
                (Expr::Cached(number, Expr::Call(id, Vec::new()).into()), self.result_hint(id))
            }
            (Some(Item::Entity(id)), _) if self.bindings.has_extent(id) => {
                (Expr::Extent(id), Some(id))
            }
            (_, Some((item, of))) => (Expr::Item(item, of), None),
            (Some(Item::Entity(id)), _) if self.bindings.is_in_rule() => {
                (Expr::Extent(id), Some(id))
            }
            (Some(Item::Routine(_)), _) => return self.call(name, &[]),
            (None, _) if name == "pi" => (Expr::Real(std::f64::consts::PI), None),
            (None, _) if name == "const_e" => (Expr::Real(std::f64::consts::E), None),
            _ => return self.reject_name(name, SyntaxElement::Value),
        })
    }

    fn within(&self, entity: EntityId, member: &Member) -> (Step, Option<EntityId>) {
        let role = Role { entity, attribute: member.attribute };
        (Step::Attribute(Selector::Within(role)), self.hint(&member.domain))
    }

    pub(super) fn qualified(
        &mut self,
        base: &Expression,
        qualifiers: &[Qualifier],
    ) -> Option<Typed> {
        if let (Expression::Name(name), [Qualifier::Attribute(item)]) = (base, qualifiers)
            && let Some(item) = self.enumeration_item(name, item)
        {
            return Some((item, None));
        }
        let (base, hint) = self.typed(base);
        let (steps, hint) = self.steps(qualifiers, hint)?;
        Some((Expr::Qualified(base.into(), steps), hint))
    }

    /// `enumeration.item`, unless a variable or an attribute hides the type.
    fn enumeration_item(&self, name: &str, item: &str) -> Option<Expr> {
        let Item::Type(id) = self.find(name)? else { return None };
        let Underlying::Enumeration(items) = self.schema.resolve_alias(id) else { return None };
        let item = self.schema.symbol(item).filter(|it| items.contains(it))?;
        self.bindings.find(name).is_none().then_some(Expr::Item(item, id))
    }

    pub(super) fn steps(
        &mut self,
        mut qualifiers: &[Qualifier],
        mut hint: Option<EntityId>,
    ) -> Option<(Vec<Step>, Option<EntityId>)> {
        let mut steps = Vec::new();
        while let [first, rest @ ..] = qualifiers {
            let step;
            qualifiers = rest;
            (step, hint) = match (first, rest) {
                (Qualifier::Group(group), [Qualifier::Attribute(name), after @ ..]) => {
                    let entity = self.entity(group)?;
                    match self.schema.member(entity, name) {
                        Some(member) => {
                            qualifiers = after;
                            self.within(entity, member)
                        }
                        // Published schemas reach the attributes of a subtype this way too.
                        None => (Step::Group(entity), None),
                    }
                }
                (Qualifier::Group(group), _) => {
                    self.entity(group).map(|it| (Step::Group(it), Some(it)))?
                }
                (Qualifier::Attribute(name), _) => self.attribute_step(name, hint)?,
                (Qualifier::Index(index, None), _) => (Step::Index(self.expression(index)), hint),
                (Qualifier::Index(first, Some(last)), _) => {
                    let [first, last] = [first, last].map(|it| self.expression(it).into());
                    (Step::Slice { first, last }, None)
                }
            };
            steps.push(step);
        }
        Some((steps, hint))
    }

    fn attribute_step(
        &mut self,
        name: &str,
        hint: Option<EntityId>,
    ) -> Option<(Step, Option<EntityId>)> {
        if let Some(member) = hint.and_then(|entity| self.schema.member(entity, name)) {
            let selector = Selector::Expected(member.attribute, member.name);
            return Some((Step::Attribute(selector), self.hint(&member.domain)));
        }
        let symbol =
            self.schema.symbol(name).or_else(|| self.reject_name(name, SyntaxElement::Value))?;
        if let Some(entity) = hint.filter(|&it| !self.families.may_have(it, symbol)) {
            return self.attribute(entity, name).and(None);
        }
        Some((Step::Attribute(Selector::ByName(symbol)), None))
    }

    pub(super) fn call(&mut self, name: &str, arguments: &[Expression]) -> Option<Typed> {
        if let Some((builtin, arity)) = Builtin::named(name) {
            self.require_arguments(name, arity, arguments)?;
            return Some(self.builtin(builtin, arguments));
        }
        match self.find(name) {
            Some(Item::Entity(id)) => {
                let arity = self.schema[id].members.iter().filter(|it| it.is_written()).count();
                self.require_arguments(name, arity, arguments)?;
                Some((Expr::Construct(id, self.expressions(arguments)), Some(id)))
            }
            Some(Item::Routine(id)) => match self.routines[id.index()].0 {
                Definition::Function(it) if it.result.is_some() => {
                    self.require_arguments(name, it.parameters.len(), arguments)?;
                    self.bindings.frame().is_costly = true;
                    Some((Expr::Call(id, self.expressions(arguments)), self.result_hint(id)))
                }
                _ => self.reject_name(name, SyntaxElement::Function),
            },
            _ => self.reject_name(name, SyntaxElement::Function),
        }
    }

    fn builtin(&mut self, builtin: Builtin, arguments: &[Expression]) -> Typed {
        self.bindings.frame().is_costly |= builtin == Builtin::UsedIn;
        if let (Builtin::UsedIn, [target, role]) = (builtin, arguments)
            && let Some(role) = text_of(role).and_then(|text| self.schema.role(&text))
        {
            return (Expr::UsedIn(self.expression(target).into(), role), Some(role.entity));
        }
        (Expr::Builtin(builtin, self.expressions(arguments)), None)
    }

    pub(super) fn require_arguments(
        &mut self,
        name: &str,
        expected: usize,
        arguments: &[Expression],
    ) -> Option<()> {
        let found = arguments.len();
        if found != expected {
            self.report(name, ErrorKind::Arguments { name: name.to_owned(), expected, found });
        }
        (found == expected).then_some(())
    }

    /// The entity that a routine returns. It is read from the AST, as the routine may not be compiled yet.
    fn result_hint(&mut self, id: RoutineId) -> Option<EntityId> {
        let (definition, scope) = self.routines[id.index()];
        let mut result = match definition {
            Definition::Function(function) => function.result.as_ref()?,
            Definition::Constant(constant) => &constant.domain,
            Definition::Rule(_) | Definition::Derivation(..) | Definition::Bound(..) => {
                return None;
            }
        };
        while let Type::Aggregate(aggregate) = result {
            result = &aggregate.element;
        }
        let Type::Named(name) = result else { return None };
        match self.find_in(scope, name)? {
            Item::Entity(entity) => Some(entity),
            _ => None,
        }
    }
}
