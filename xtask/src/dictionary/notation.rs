//! Writes resolved facts as the columns of a table's line.

use steplens_express::ast::{
    AggregateKind, ExplicitAttribute, Expression, SubtypeExpression, Type,
};

use super::resolve::{EntityFacts, TypeFacts};

pub fn entity(facts: &EntityFacts) -> String {
    let attributes =
        facts.attributes.iter().map(|own| format!("{}:{}", own.name.name, attribute(own)));
    let redeclarations = facts.redeclarations.iter().map(|redeclared| {
        let (owner, name) = redeclared.original;
        format!("{owner}.{name}:{}", redeclared.narrowed.map_or_else(|| "*".to_owned(), attribute))
    });
    let abstractness = facts.is_abstract.then(|| "abstract".to_owned());
    let constraints = abstractness.into_iter().chain(facts.subtypes.iter().copied().map(subtypes));
    [facts.supertypes.join(" "), words(attributes), words(redeclarations), words(constraints)]
        .join("\t")
}

pub fn defined_type(facts: &TypeFacts) -> String {
    let (kind, members) = match facts {
        TypeFacts::Alias(underlying) => return format!("alias\t{}", domain(underlying)),
        TypeFacts::Enumeration(members) => ("enumeration", members),
        TypeFacts::Select(members) => ("select", members),
    };
    format!("{kind}\t{}", words(members.iter().map(|member| (*member).to_owned())))
}

fn words(words: impl Iterator<Item = String>) -> String {
    words.collect::<Vec<_>>().join(" ")
}

fn attribute(attribute: &ExplicitAttribute) -> String {
    format!("{}{}", if attribute.optional { "?" } else { "" }, domain(&attribute.domain))
}

fn domain(of: &Type) -> String {
    let word = match of {
        Type::Named(name) => name,
        Type::Boolean => "boolean",
        Type::Logical => "logical",
        Type::Integer => "integer",
        Type::Number => "number",
        Type::Real { .. } => "real",
        Type::String(_) => "string",
        Type::Binary(_) => "binary",
        Type::Generic { .. } => "generic",
        Type::Aggregate(aggregate) => {
            let kind = match aggregate.kind {
                AggregateKind::Array => "array",
                AggregateKind::List => "list",
                AggregateKind::Set => "set",
                AggregateKind::Bag | AggregateKind::Any { .. } => "bag",
            };
            let bounds = aggregate.bounds.as_ref();
            let bounds = bounds.map_or_else(
                || "0:?".to_owned(),
                |(low, high)| format!("{}:{}", bound(low), bound(high)),
            );
            let optional = if aggregate.optional_elements { "?" } else { "" };
            let unique = if aggregate.unique { "unique-" } else { "" };
            return format!("{kind}[{bounds}]{optional}{unique}{}", domain(&aggregate.element));
        }
    };
    word.to_owned()
}

/// A bound that depends on other attributes is as unknown to the table as an open one.
fn bound(expression: &Expression) -> String {
    match expression {
        Expression::Integer(value) => value.to_string(),
        _ => "?".to_owned(),
    }
}

fn subtypes(expression: &SubtypeExpression) -> String {
    let (operator, operands) = match expression {
        SubtypeExpression::Entity(name) => return name.clone(),
        SubtypeExpression::OneOf(operands) => ("oneof", operands),
        SubtypeExpression::And(operands) => ("and", operands),
        SubtypeExpression::AndOr(operands) => ("andor", operands),
    };
    format!("{operator}({})", operands.iter().map(subtypes).collect::<Vec<_>>().join(","))
}
