//! Resolves data types and TYPE declarations (clauses 8 and 9.1).

use std::sync::Arc;

use super::{
    Compiler,
    scopes::{Definition, Item},
};
use crate::{
    ast::{self, AggregateKind, Expression, Type, UnaryOperator},
    error::{ErrorKind, SyntaxElement},
    ids::{Collection, EntityId, Simple, TypeId},
    ir::{AggregateDomain, Domain, Expr},
    limits,
    schema::Underlying,
};

impl<'a> Compiler<'a> {
    pub(super) fn resolve_types(&mut self) {
        let ids = (0..self.types.len() as u32).map(TypeId);
        let bases = Vec::from_iter(ids.clone().map(|id| self.resolve_type(id)));
        for id in ids.clone() {
            let next = |it: &TypeId| bases[it.index()].or_else(|| self.defined_through(*it));
            if std::iter::successors(Some(id), next).nth(limits::ANCESTORS).is_some() {
                let (declared, scope) = self.types[id.index()];
                self.enter(scope, declared.line);
                self.report(&declared.name, ErrorKind::Circular(declared.name.clone()));
            }
        }
        if self.errors.is_empty() {
            self.merge_extensions(&bases);
            ids.for_each(|id| self.link_select_members(id));
        }
    }

    fn defined_through(&self, id: TypeId) -> Option<TypeId> {
        let Underlying::Alias(domain) = &self.schema[id].underlying else { return None };
        match domain.innermost() {
            Domain::Defined(next) => Some(*next),
            _ => None,
        }
    }

    /// Resolves one TYPE declaration, and returns the type that it is BASED_ON.
    fn resolve_type(&mut self, id: TypeId) -> Option<TypeId> {
        let (declared, scope) = self.types[id.index()];
        self.enter(scope, declared.line);
        let (underlying, based_on) = match &declared.underlying {
            ast::Underlying::Concrete(domain) => (Underlying::Alias(self.domain(domain)), &None),
            ast::Underlying::Select(choices) => {
                let members = choices.members.iter().map(|name| self.named_domain(name));
                (Underlying::Select(members.collect()), &choices.based_on)
            }
            ast::Underlying::Enumeration(choices) => {
                let items = Vec::from_iter(choices.members.iter().map(|it| self.schema.intern(it)));
                items.iter().for_each(|&item| _ = self.enumerations.entry(item).or_insert(id));
                (Underlying::Enumeration(items), &choices.based_on)
            }
        };
        self.schema[id].underlying = underlying;

        let name = based_on.as_ref()?;
        let is_alike = |base: TypeId| {
            let kind = |it: &ast::DefinedType| std::mem::discriminant(&it.underlying);
            kind(self.types[base.index()].0) == kind(declared)
        };
        match self.find(name) {
            Some(Item::Type(base)) if is_alike(base) => Some(base),
            _ => self.reject_name(name, SyntaxElement::Type),
        }
    }

    /// Gives each select and enumeration the members of its bases and of its extensions.
    fn merge_extensions(&mut self, bases: &[Option<TypeId>]) {
        let own = Vec::from_iter(self.schema.types.iter().map(|it| it.underlying.clone()));
        let mut total = 0;
        for (index, &base) in bases.iter().enumerate() {
            for base in std::iter::successors(base, |it| bases[it.index()]).map(TypeId::index) {
                for (to, from) in [(index, base), (base, index)] {
                    total += self.schema.types[to].underlying.extend(&own[from]);
                }
                if total > limits::CHOICES {
                    return self.report("", ErrorKind::TooLarge);
                }
            }
        }
        self.schema.types.iter_mut().for_each(|it| it.underlying.drop_repeats());
    }

    /// Records a select in each of its members.
    fn link_select_members(&mut self, id: TypeId) {
        let members = match &self.schema[id].underlying {
            Underlying::Select(members) => members.clone(),
            Underlying::Alias(renamed) if self.schema.is_select(id) => vec![renamed.clone()],
            _ => return,
        };
        for member in members {
            match member {
                Domain::Entity(member) => self.schema[member].info.selects.push(id),
                Domain::Defined(member) => self.schema[member].info.selects.push(id),
                _ => {}
            }
        }
    }

    pub(super) fn domain(&mut self, of: &'a Type) -> Domain {
        self.domain_in(None, of)
    }

    /// Resolves a type whose bounds may name the attributes of `owner`.
    pub(super) fn domain_in(&mut self, owner: Option<EntityId>, of: &'a Type) -> Domain {
        Domain::Simple(match of {
            Type::Named(name) => return self.named_domain(name),
            Type::Generic { .. } => return Domain::Any,
            Type::Aggregate(it) => {
                return Domain::Aggregate(Arc::new(self.aggregate_domain(owner, it)));
            }
            Type::Boolean => Simple::Boolean,
            Type::Logical => Simple::Logical,
            Type::Integer => Simple::Integer,
            Type::Number => Simple::Number,
            Type::Real { .. } => Simple::Real,
            Type::String(_) => Simple::String,
            Type::Binary(_) => Simple::Binary,
        })
    }

    /// Outside code, a computed bound becomes a routine, as the names in it may not be resolved yet.
    fn aggregate_domain(
        &mut self,
        owner: Option<EntityId>,
        aggregate: &'a ast::Aggregate,
    ) -> AggregateDomain {
        let mut bound = |bound: &'a Expression| match literal_bound(bound) {
            Some(literal) => literal,
            None if self.bindings.is_open() => self.expression(bound),
            None => {
                Expr::Call(self.add_formula(Definition::Bound(owner, bound, self.line)), Vec::new())
            }
        };
        let bounds = aggregate.bounds.as_ref().map(|(low, high)| (bound(low), bound(high)));
        let (low, high) = bounds.unwrap_or((Expr::Integer(0), Expr::Indeterminate));
        AggregateDomain {
            collection: match aggregate.kind {
                AggregateKind::Array => Collection::Array,
                AggregateKind::Bag => Collection::Bag,
                AggregateKind::List => Collection::List,
                AggregateKind::Set => Collection::Set,
                AggregateKind::Any { .. } => Collection::Unspecified,
            },
            low,
            high,
            has_optional_members: aggregate.optional_elements,
            is_unique: aggregate.unique,
            member: self.domain_in(owner, &aggregate.element),
        }
    }

    fn named_domain(&mut self, name: &str) -> Domain {
        match self.find(name) {
            Some(Item::Entity(id)) => Domain::Entity(id),
            Some(Item::Type(id)) => Domain::Defined(id),
            _ => self.reject_name(name, SyntaxElement::Type).unwrap_or_default(),
        }
    }

    pub(super) fn entity(&mut self, name: &str) -> Option<EntityId> {
        match self.find(name) {
            Some(Item::Entity(id)) => Some(id),
            _ => self.reject_name(name, SyntaxElement::Entity),
        }
    }

    /// Reports that `name` is undeclared, or is not the `expected` kind of thing.
    pub(super) fn reject_name<T>(&mut self, name: &str, expected: SyntaxElement) -> Option<T> {
        let kind = match self.find(name) {
            Some(_) => ErrorKind::Misused { name: name.to_owned(), expected },
            None => ErrorKind::Undeclared(name.to_owned()),
        };
        self.report(name, kind);
        None
    }
}

pub fn literal_bound(bound: &Expression) -> Option<Expr> {
    match bound {
        Expression::Indeterminate => Some(Expr::Indeterminate),
        Expression::Integer(value) => Some(Expr::Integer(*value)),
        Expression::Unary(UnaryOperator::Minus, operand) => match **operand {
            Expression::Integer(value) => Some(Expr::Integer(-value)),
            _ => None,
        },
        _ => None,
    }
}

impl Underlying {
    /// Appends the members of `other`, and returns how many they are.
    fn extend(&mut self, other: &Self) -> usize {
        match (self, other) {
            (Self::Select(own), Self::Select(more)) => {
                own.extend_from_slice(more);
                more.len()
            }
            (Self::Enumeration(own), Self::Enumeration(more)) => {
                own.extend_from_slice(more);
                more.len()
            }
            _ => 0,
        }
    }

    fn drop_repeats(&mut self) {
        let mut seen = foldhash::HashSet::default();
        match self {
            Self::Enumeration(items) => items.retain(|item| seen.insert((false, item.0))),
            Self::Select(members) => members.retain(|member| match member {
                Domain::Entity(id) => seen.insert((false, id.0)),
                Domain::Defined(id) => seen.insert((true, id.0)),
                _ => false,
            }),
            Self::Alias(_) => {}
        }
    }
}
