//! Questions about a resolved schema, which both the compiler and the evaluator ask.

use std::borrow::Cow;

use foldhash::HashSet;

use super::{
    AggregateDomain, Collection, Domain, EntityId, Heading, Member, Named, Origin, RuleId, Schema,
    Simple, Symbol, TypeId, Underlying,
};
use crate::code::Role;

pub const BUILT_IN_TYPES: [(&str, Named); 11] = [
    ("BINARY", Named::Simple(Simple::Binary)),
    ("BOOLEAN", Named::Simple(Simple::Boolean)),
    ("INTEGER", Named::Simple(Simple::Integer)),
    ("LOGICAL", Named::Simple(Simple::Logical)),
    ("NUMBER", Named::Simple(Simple::Number)),
    ("REAL", Named::Simple(Simple::Real)),
    ("STRING", Named::Simple(Simple::String)),
    ("ARRAY", Named::Aggregate(Collection::Array)),
    ("BAG", Named::Aggregate(Collection::Bag)),
    ("LIST", Named::Aggregate(Collection::List)),
    ("SET", Named::Aggregate(Collection::Set)),
];

impl Named {
    /// Its keyword, if it is a type of the language.
    pub fn keyword(self) -> Option<&'static str> {
        BUILT_IN_TYPES.iter().find(|(_, it)| *it == self).map(|(keyword, _)| *keyword)
    }

    pub fn built_in() -> impl Iterator<Item = (&'static str, Self)> {
        BUILT_IN_TYPES.into_iter()
    }
}

impl Domain {
    /// Itself, or the type of its members at the bottom.
    pub fn innermost(&self) -> &Self {
        match self {
            Self::Aggregate(aggregate) => aggregate.member.innermost(),
            other => other,
        }
    }
}

impl Member {
    /// Whether a record has a place for it because of this very declaration.
    pub fn is_written(&self) -> bool {
        !self.is_redeclared && matches!(self.origin, Origin::Explicit { .. })
    }
}

impl Schema {
    pub(crate) fn intern(&mut self, name: &str) -> Symbol {
        if let Some(&symbol) = self.symbols.get(name) {
            return symbol;
        }
        let symbol = Symbol(self.spellings.len() as u32);
        self.spellings.push(name.to_owned());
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
        let (title, name) = text.rsplit_once('.')?;
        let Named::Entity(entity) = *self.by_title.get(&title.to_ascii_uppercase())? else {
            return None;
        };
        Some(Role { entity, attribute: self.member(entity, &lower_case(name))?.attribute })
    }

    pub(crate) fn item(&self, name: &str) -> Option<Symbol> {
        self.symbols.get(&*lower_case(name)).copied()
    }

    pub(crate) fn defined_type(&self, name: &str) -> Option<TypeId> {
        match self.by_name.get(&*lower_case(name))? {
            Named::Type(id) => Some(*id),
            _ => None,
        }
    }

    /// The type at the end of a chain of renamings.
    pub(crate) fn root(&self, mut id: TypeId) -> &Underlying {
        while let Underlying::Alias(Domain::Defined(next)) = self[id].underlying {
            id = next;
        }
        &self[id].underlying
    }

    /// `domain` without the defined types around it, unless it is a select or an enumeration.
    pub(crate) fn bare<'a>(&'a self, domain: &'a Domain) -> &'a Domain {
        match domain {
            Domain::Defined(id) => match self.root(*id) {
                Underlying::Alias(bare) => bare,
                _ => domain,
            },
            _ => domain,
        }
    }

    pub(crate) fn aggregate<'a>(&'a self, domain: &'a Domain) -> Option<&'a AggregateDomain> {
        match self.bare(domain) {
            Domain::Aggregate(aggregate) => Some(aggregate),
            _ => None,
        }
    }

    /// Those of the types that `domain` is made of, short of a select, each with how many aggregates down it is.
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
                if let Domain::Defined(id) = domain { &self[*id].heading.rules[..] } else { &[] };
            rules.iter().map(move |&rule| (rule, depth))
        })
    }

    /// Whether its values are of other types, and say which.
    pub(crate) fn is_select(&self, id: TypeId) -> bool {
        matches!(self.root(id), Underlying::Select(_) | Underlying::Alias(Domain::Entity(_)))
    }

    /// The defined type that a value declared as `domain` is of, unless the value tells.
    pub(crate) fn tag(&self, domain: &Domain) -> Option<TypeId> {
        match *domain {
            Domain::Defined(id) if !self.is_select(id) => Some(id),
            _ => None,
        }
    }

    /// The selects that admit any of `members`, directly or through others.
    pub(crate) fn selects_of<'a>(&self, members: impl Iterator<Item = &'a Heading>) -> Vec<TypeId> {
        let mut pending = Vec::from_iter(members.flat_map(|it| &it.selects).copied());
        let (mut seen, mut all) = (HashSet::default(), Vec::new());
        while let Some(select) = pending.pop() {
            if seen.insert(select) {
                all.push(select);
                pending.extend(&self[select].heading.selects);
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
            all.extend(self.selects_of(all.iter().map(|&it| &self[it].heading)));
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
