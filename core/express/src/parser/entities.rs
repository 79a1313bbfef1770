//! ENTITY and SUBTYPE_CONSTRAINT declarations (clauses 9.2 and 9.7).

use super::{Parsed, Parser};
use crate::ast::{
    AttributeName, DerivedAttribute, DomainRule, Entity, ExplicitAttribute, InverseAttribute,
    SubtypeConstraint, SubtypeExpression, UniqueRule,
};

/// The clauses of an entity's body, in their order. Each ends where any of these begins.
const CLAUSES: [&str; 5] = ["derive", "inverse", "unique", "where", "end_entity"];

impl Parser {
    pub(super) fn entity(&mut self) -> Parsed<Entity> {
        let mut entity = Entity { line: self.line(), name: self.name()?, ..Entity::default() };
        entity.is_abstract = self.eat("abstract");
        if self.eat("supertype") && self.eat("of") {
            self.expect("(")?;
            entity.subtypes = Some(self.before(")", Self::subtype_expression)?);
        }
        if self.eat("subtype") {
            self.expect("of")?;
            entity.supertypes = self.parenthesized(Self::name)?;
        }
        self.expect(";")?;

        entity.explicit = self.clause(&CLAUSES, Self::explicit_attributes)?.concat();
        if self.eat("derive") {
            entity.derived = self.clause(&CLAUSES, Self::derived_attribute)?;
        }
        if self.eat("inverse") {
            entity.inverse = self.clause(&CLAUSES, Self::inverse_attribute)?;
        }
        if self.eat("unique") {
            entity.unique_rules = self.clause(&CLAUSES, Self::unique_rule)?;
        }
        entity.where_rules = self.where_rules("end_entity")?;
        Ok(entity)
    }

    fn attribute_name(&mut self) -> Parsed<AttributeName> {
        let line = self.line();
        let supertype = self.after("self", |parser| {
            parser.expect("\\")?;
            parser.before(".", Self::name)
        })?;
        Ok(AttributeName {
            line,
            supertype,
            name: self.name()?,
            renamed: self.after("renamed", Self::name)?,
        })
    }

    fn explicit_attributes(&mut self) -> Parsed<Vec<ExplicitAttribute>> {
        let names = self.separated(",", Self::attribute_name)?;
        self.expect(":")?;
        let (optional, domain) = (self.eat("optional"), self.data_type()?);
        let declare = |name| ExplicitAttribute { name, optional, domain: domain.clone() };
        Ok(names.into_iter().map(declare).collect())
    }

    fn derived_attribute(&mut self) -> Parsed<DerivedAttribute> {
        Ok(DerivedAttribute {
            name: self.before(":", Self::attribute_name)?,
            domain: self.before(":=", Self::data_type)?,
            value: self.expression()?,
        })
    }

    fn inverse_attribute(&mut self) -> Parsed<InverseAttribute> {
        let name = self.before(":", Self::attribute_name)?;
        let domain = self.before("for", Self::data_type)?;
        let for_entity = self.is_ahead(1, ".").then(|| self.before(".", Self::name)).transpose()?;
        Ok(InverseAttribute { name, domain, for_entity, for_attribute: self.name()? })
    }

    fn unique_rule(&mut self) -> Parsed<UniqueRule> {
        Ok(UniqueRule {
            line: self.line(),
            label: self.label()?,
            attributes: self.separated(",", Self::attribute_name)?,
        })
    }

    /// The WHERE clause, if there is one, and the `closer` that ends the declaration.
    pub(super) fn where_rules(&mut self, closer: &str) -> Parsed<Vec<DomainRule>> {
        let rules = self.after("where", |parser| parser.clause(&[closer], Self::domain_rule))?;
        self.close(closer)?;
        Ok(rules.unwrap_or_default())
    }

    fn domain_rule(&mut self) -> Parsed<DomainRule> {
        let (line, label) = (self.line(), self.label()?);
        let (first, condition) = (self.at, self.expression()?);
        Ok(DomainRule { label, line, condition, span: self.span_from(first) })
    }

    pub(super) fn subtype_constraint(&mut self) -> Parsed<SubtypeConstraint> {
        let (line, name) = (self.line(), self.before("for", Self::name)?);
        let entity = self.before(";", Self::name)?;
        let is_abstract = self.after("abstract", |parser| parser.close("supertype"))?.is_some();
        let total_over = self.after("total_over", |parser| {
            parser.before(";", |parser| parser.parenthesized(Self::name))
        })?;
        let has_expression = !self.is_at("end_subtype_constraint");
        let subtypes =
            has_expression.then(|| self.before(";", Self::subtype_expression)).transpose()?;
        self.close("end_subtype_constraint")?;
        let total_over = total_over.unwrap_or_default();
        Ok(SubtypeConstraint { name, line, entity, is_abstract, total_over, subtypes })
    }

    fn subtype_expression(&mut self) -> Parsed<SubtypeExpression> {
        self.nested(|parser| {
            parser.joined("andor", SubtypeExpression::AndOr, |parser| {
                parser.joined("and", SubtypeExpression::And, Self::subtype_term)
            })
        })
    }

    fn joined(
        &mut self,
        operator: &str,
        join: fn(Vec<SubtypeExpression>) -> SubtypeExpression,
        operand: fn(&mut Self) -> Parsed<SubtypeExpression>,
    ) -> Parsed<SubtypeExpression> {
        let mut operands = self.separated(operator, operand)?;
        Ok(if operands.len() == 1 { operands.remove(0) } else { join(operands) })
    }

    fn subtype_term(&mut self) -> Parsed<SubtypeExpression> {
        if self.eat("oneof") {
            self.parenthesized(Self::subtype_expression).map(SubtypeExpression::OneOf)
        } else if self.eat("(") {
            self.before(")", Self::subtype_expression)
        } else {
            self.name().map(SubtypeExpression::Entity)
        }
    }
}
