//! Resolves the names in one long-form schema, leaving the facts that the tables keep.

use std::collections::{BTreeSet, HashMap};

use anyhow::{Result, bail, ensure};
use steplens_express::ast::{
    AttributeName, Choices, Declarations, DefinedType, Entity, ExplicitAttribute,
    SubtypeExpression, Type, Underlying,
};

pub struct EntityFacts<'a> {
    pub supertypes: &'a [String],
    pub attributes: Vec<&'a ExplicitAttribute>,
    pub redeclarations: Vec<Redeclaration<'a>>,
    pub is_abstract: bool,
    pub subtypes: Vec<&'a SubtypeExpression>,
}

pub struct Redeclaration<'a> {
    /// The entity that first declared the attribute, and the name that it gave.
    pub original: (&'a str, &'a str),
    /// `None` when the attribute becomes derived.
    pub narrowed: Option<&'a ExplicitAttribute>,
}

pub enum TypeFacts<'a> {
    Alias(&'a Type),
    Enumeration(BTreeSet<&'a str>),
    Select(BTreeSet<&'a str>),
}

pub struct Scope<'a> {
    declarations: &'a Declarations,
    entities: HashMap<&'a str, &'a Entity>,
    types: HashMap<&'a str, &'a DefinedType>,
}

impl<'a> Scope<'a> {
    pub fn new(declarations: &'a Declarations) -> Result<Self> {
        let entities: HashMap<_, _> =
            declarations.entities.iter().map(|e| (e.name.as_str(), e)).collect();
        let types: HashMap<_, _> =
            declarations.types.iter().map(|t| (t.name.as_str(), t)).collect();
        let declared = declarations.entities.len() + declarations.types.len();
        ensure!(entities.len() + types.len() == declared, "a name is declared twice");
        Ok(Self { declarations, entities, types })
    }

    pub fn entity(&self, entity: &'a Entity) -> Result<EntityFacts<'a>> {
        let domains = entity.explicit.iter().filter_map(|attribute| named(&attribute.domain));
        self.require(
            entity.line,
            &entity.name,
            entity.supertypes.iter().map(String::as_str).chain(domains),
        )?;

        let narrowed = entity.explicit.iter().map(|attribute| (&attribute.name, Some(attribute)));
        let derived = entity.derived.iter().map(|attribute| (&attribute.name, None));
        let redeclarations = (narrowed.chain(derived))
            .filter_map(|(name, narrowed)| {
                Some(Redeclaration { original: self.original(name)?, narrowed })
            })
            .collect();
        let constraints =
            self.declarations.subtype_constraints.iter().filter(|c| c.entity == entity.name);
        Ok(EntityFacts {
            supertypes: &entity.supertypes,
            attributes: entity.explicit.iter().filter(|a| a.name.supertype.is_none()).collect(),
            redeclarations,
            is_abstract: entity.is_abstract || constraints.clone().any(|c| c.is_abstract),
            subtypes: entity.subtypes.iter().chain(constraints.flat_map(|c| &c.subtypes)).collect(),
        })
    }

    /// The explicit attribute behind `SELF\supertype.name`, through any renaming on the way.
    fn original(&self, redeclared: &'a AttributeName) -> Option<(&'a str, &'a str)> {
        let mut pending = vec![(redeclared.supertype.as_deref()?, redeclared.name.as_str())];
        let mut seen = BTreeSet::new();
        while let Some((owner, wanted)) = pending.pop() {
            let Some(entity) = self.entities.get(owner).filter(|_| seen.insert((owner, wanted)))
            else {
                continue;
            };
            let mut names = entity.explicit.iter().map(|attribute| &attribute.name);
            match names.find(|name| name.renamed.as_ref().unwrap_or(&name.name) == wanted) {
                Some(AttributeName { supertype: None, .. }) => return Some((owner, wanted)),
                Some(AttributeName { supertype: Some(above), name, .. }) => {
                    pending.push((above, name))
                }
                None => pending
                    .extend(entity.supertypes.iter().rev().map(|above| (above.as_str(), wanted))),
            }
        }
        None
    }

    pub fn defined_type(&self, defined: &'a DefinedType) -> Result<TypeFacts<'a>> {
        Ok(match &defined.underlying {
            Underlying::Concrete(domain) => {
                self.require(defined.line, &defined.name, named(domain))?;
                TypeFacts::Alias(domain)
            }
            Underlying::Enumeration(_) => TypeFacts::Enumeration(self.members(&defined.name)),
            Underlying::Select(_) => {
                let members = self.members(&defined.name);
                self.require(defined.line, &defined.name, members.iter().copied())?;
                TypeFacts::Select(members)
            }
        })
    }

    /// A type admits its own members, those of its bases, and those of its extensions.
    fn members(&self, name: &'a str) -> BTreeSet<&'a str> {
        let extensions =
            self.types.keys().filter(|other| self.lineage(other).any(|(base, _)| base == name));
        let related = extensions.flat_map(|extension| self.lineage(extension));
        related.flat_map(|(_, choices)| &choices.members).map(String::as_str).collect()
    }

    /// A select or enumeration, then the type it is based on, and so on.
    fn lineage(&self, name: &'a str) -> impl Iterator<Item = (&'a str, &'a Choices)> {
        let choices = |name: &'a str| match &self.types.get(name)?.underlying {
            Underlying::Enumeration(choices) | Underlying::Select(choices) => Some((name, choices)),
            Underlying::Concrete(_) => None,
        };
        std::iter::successors(choices(name), move |(_, last)| choices(last.based_on.as_ref()?))
            .take(self.types.len())
    }

    fn require(
        &self,
        line: u32,
        user: &str,
        names: impl IntoIterator<Item = &'a str>,
    ) -> Result<()> {
        match names
            .into_iter()
            .find(|name| !self.entities.contains_key(name) && !self.types.contains_key(name))
        {
            Some(name) => bail!("line {line}: {user} names `{name}`, which is not declared"),
            None => Ok(()),
        }
    }
}

/// The declared type at the bottom of `domain`, if it is not a built-in one.
fn named(domain: &Type) -> Option<&str> {
    match domain {
        Type::Named(name) => Some(name),
        Type::Aggregate(aggregate) => named(&aggregate.element),
        _ => None,
    }
}
