//! Writes entities and types as the lines of steplens's dictionary, which `docs/dictionary.md` describes.

use super::{Attribute, AttributeKind, Entity, Member, Schema, Subtypes, TypeInfo, Underlying};
use crate::{
    ids::{Collection, TypeRef},
    ir::{Domain, Expr},
};

/// One entity or one type.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DictionaryRow<'a> {
    pub name: &'a str,
    /// The name of the schema that declares it.
    pub schema: &'a str,
    /// The remaining columns, with tabs between them.
    pub columns: String,
}

impl Schema {
    pub fn entity_rows(&self) -> impl Iterator<Item = DictionaryRow<'_>> {
        self.entities.iter().map(|entity| self.row(&entity.info, self.entity_columns(entity)))
    }

    pub fn type_rows(&self) -> impl Iterator<Item = DictionaryRow<'_>> {
        self.types.iter().map(|it| self.row(&it.info, self.type_columns(&it.underlying)))
    }

    fn row<'a>(&'a self, info: &'a TypeInfo, columns: String) -> DictionaryRow<'a> {
        let columns = columns.trim_end().to_owned();
        DictionaryRow { name: &info.name, schema: &self.names[info.schema], columns }
    }

    fn entity_columns(&self, entity: &Entity) -> String {
        let supertypes = entity.supertypes.iter().map(|&it| self[it].info.name.clone());
        let written = entity.members.iter().filter(|member| member.is_written());
        let attributes = written.map(|it| format!("{}:{}", self[it.name], self.requirement(it)));
        let redeclared = entity.members.iter().filter(|member| member.is_redeclared);
        let redeclarations = redeclared.filter_map(|member| {
            let Attribute { owner, name } = self[member.attribute];
            let mut originals = self[owner].members.iter();
            originals.find(|it| it.attribute == member.attribute && it.is_written())?;
            let owner = &self[owner].info.name;
            Some(format!("{owner}.{}:{}", self[name], self.requirement(member)))
        });
        let abstractness = entity.is_abstract.then(|| "abstract".to_owned());
        let subtypes = entity.subtypes.iter().map(|it| self.subtypes(it));
        let constraints = abstractness.into_iter().chain(subtypes);
        [words(supertypes), words(attributes), words(redeclarations), words(constraints)].join("\t")
    }

    fn type_columns(&self, underlying: &Underlying) -> String {
        let (kind, mut members): (_, Vec<String>) = match underlying {
            Underlying::Alias(domain) => ("alias", vec![self.notation(domain)]),
            Underlying::Enumeration(items) => {
                ("enumeration", items.iter().map(|&item| self[item].clone()).collect())
            }
            Underlying::Select(members) => {
                ("select", members.iter().map(|member| self.notation(member)).collect())
            }
        };
        members.sort_unstable();
        format!("{kind}\t{}", members.join(" "))
    }

    fn requirement(&self, member: &Member) -> String {
        match member.kind {
            AttributeKind::Explicit { is_optional: true } => {
                format!("?{}", self.notation(&member.domain))
            }
            AttributeKind::Explicit { .. } => self.notation(&member.domain),
            AttributeKind::Derived(_) | AttributeKind::Inverse(_) => "*".to_owned(),
        }
    }

    fn notation(&self, domain: &Domain) -> String {
        let keyword = |named: TypeRef| named.keyword().unwrap_or("generic").to_ascii_lowercase();
        match domain {
            Domain::Any => "generic".to_owned(),
            Domain::Simple(simple) => keyword(TypeRef::Simple(*simple)),
            Domain::Entity(id) => self[*id].info.name.clone(),
            Domain::Defined(id) => self[*id].info.name.clone(),
            Domain::Aggregate(it) => {
                let kind = keyword(TypeRef::Aggregate(match it.collection {
                    Collection::Unspecified => Collection::Bag,
                    other => other,
                }));
                let optional = if it.has_optional_members { "?" } else { "" };
                let unique = if it.is_unique { "unique-" } else { "" };
                let (low, high, member) =
                    (bound(&it.low), bound(&it.high), self.notation(&it.member));
                format!("{kind}[{low}:{high}]{optional}{unique}{member}")
            }
        }
    }

    fn subtypes(&self, expression: &Subtypes) -> String {
        let (operator, operands) = match expression {
            Subtypes::Entity(id) => return self[*id].info.name.clone(),
            Subtypes::OneOf(operands) => ("oneof", operands),
            Subtypes::And(operands) => ("and", operands),
            Subtypes::AndOr(operands) => ("andor", operands),
        };
        let operands = Vec::from_iter(operands.iter().map(|it| self.subtypes(it)));
        format!("{operator}({})", operands.join(","))
    }
}

fn words(words: impl Iterator<Item = String>) -> String {
    Vec::from_iter(words).join(" ")
}

/// A bound as the dictionary writes it. A computed bound is `?`, like an open one.
fn bound(expression: &Expr) -> String {
    match expression {
        Expr::Integer(value @ 0..) => value.to_string(),
        _ => "?".to_owned(),
    }
}
