//! Questions about a resolved schema, which both the compiler and the evaluator ask.

use std::borrow::Cow;

use foldhash::HashSet;

use super::{AttributeKind, Member, Schema, TypeInfo, Underlying};
use crate::{
    ids::{EntityId, Role, RuleId, Symbol, TypeId, TypeRef},
    ir::{AggregateDomain, Domain},
};

impl Member {
    /// Whether a record has a place for it because of this very declaration.
    pub fn is_written(&self) -> bool {
        !self.is_redeclared && matches!(self.kind, AttributeKind::Explicit { .. })
    }
}

impl Schema {
    pub(crate) fn intern(&mut self, name: &str) -> Symbol {
        if let Some(&symbol) = self.symbols.get(name) {
            return symbol;
        }
        let symbol = Symbol(self.symbol_names.len() as u32);
        self.symbol_names.push(name.to_owned());
        self.symbols.insert(name.to_owned(), symbol);
        symbol
    }

    /// The attribute of this name that an entity has, as its nearest declaration gives it.
    pub(crate) fn member(&self, entity: EntityId, name: &str) -> Option<&Member> {
        let name = *self.symbols.get(name)?;
        let mut members = self[entity].lineage.iter().rev().flat_map(|&it| &self[it].members);
        members.find(|member| member.name == name)
    }

    /// The role that USEDIN names as `SCHEMA.ENTITY.ATTRIBUTE`.
    pub(crate) fn role(&self, text: &str) -> Option<Role> {
        let (qualified_name, name) = text.rsplit_once('.')?;
        let TypeRef::Entity(entity) =
            *self.by_qualified_name.get(&qualified_name.to_ascii_uppercase())?
        else {
            return None;
        };
        Some(Role { entity, attribute: self.member(entity, &lower_case(name))?.attribute })
    }

    pub(crate) fn symbol(&self, name: &str) -> Option<Symbol> {
        self.symbols.get(&*lower_case(name)).copied()
    }

    pub(crate) fn defined_type(&self, name: &str) -> Option<TypeId> {
        match self.by_name.get(&*lower_case(name))? {
            TypeRef::Type(id) => Some(*id),
            _ => None,
        }
    }

    /// The type at the end of a chain of renamings.
    pub(crate) fn resolve_alias(&self, mut id: TypeId) -> &Underlying {
        while let Underlying::Alias(Domain::Defined(next)) = self[id].underlying {
            id = next;
        }
        &self[id].underlying
    }

    /// `domain` without the defined types around it, unless it is a select or an enumeration.
    pub(crate) fn unaliased<'a>(&'a self, domain: &'a Domain) -> &'a Domain {
        match domain {
            Domain::Defined(id) => match self.resolve_alias(*id) {
                Underlying::Alias(unaliased) => unaliased,
                _ => domain,
            },
            _ => domain,
        }
    }

    pub(crate) fn aggregate<'a>(&'a self, domain: &'a Domain) -> Option<&'a AggregateDomain> {
        match self.unaliased(domain) {
            Domain::Aggregate(aggregate) => Some(aggregate),
            _ => None,
        }
    }

    /// The rules of the types that `domain` is built from, up to a select, each with its aggregate depth.
    pub(crate) fn rules_of<'a>(
        &'a self,
        domain: &'a Domain,
    ) -> impl Iterator<Item = (RuleId, usize)> {
        let inner = |&(domain, depth): &(&'a Domain, usize)| match domain {
            Domain::Aggregate(aggregate) => Some((&aggregate.member, depth + 1)),
            Domain::Defined(id) => match &self[*id].underlying {
                Underlying::Alias(underlying) => Some((underlying, depth)),
                _ => None,
            },
            _ => None,
        };
        std::iter::successors(Some((domain, 0)), inner).flat_map(|(domain, depth)| {
            let rules =
                if let Domain::Defined(id) = domain { &self[*id].info.rules[..] } else { &[] };
            rules.iter().map(move |&rule| (rule, depth))
        })
    }

    /// Whether the type's values are of other types, and carry their own type tag.
    pub(crate) fn is_select(&self, id: TypeId) -> bool {
        matches!(
            self.resolve_alias(id),
            Underlying::Select(_) | Underlying::Alias(Domain::Entity(_))
        )
    }

    /// The type tag of a value declared as `domain`. `None` if the value carries its own.
    pub(crate) fn tag(&self, domain: &Domain) -> Option<TypeId> {
        match *domain {
            Domain::Defined(id) if !self.is_select(id) => Some(id),
            _ => None,
        }
    }

    /// The selects that admit any of `members`, directly or through others.
    pub(crate) fn selects_of<'a>(
        &self,
        members: impl Iterator<Item = &'a TypeInfo>,
    ) -> Vec<TypeId> {
        let mut pending = Vec::from_iter(members.flat_map(|it| &it.selects).copied());
        let (mut seen, mut all) = (HashSet::default(), Vec::new());
        while let Some(select) = pending.pop() {
            if seen.insert(select) {
                all.push(select);
                pending.extend(&self[select].info.selects);
            }
        }
        all
    }

    pub(crate) fn generalisations(&self, id: TypeId) -> &[TypeId] {
        self[id].generalisations.get_or_init(|| {
            let renamed = |&id: &TypeId| match self[id].underlying {
                Underlying::Alias(Domain::Defined(next)) => Some(next),
                _ => None,
            };
            let mut all = Vec::from_iter(std::iter::successors(Some(id), renamed));
            all.extend(self.selects_of(all.iter().map(|&it| &self[it].info)));
            all.sort_unstable();
            all
        })
    }
}

fn lower_case(name: &str) -> Cow<'_, str> {
    match name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        true => name.to_ascii_lowercase().into(),
        false => name.into(),
    }
}
