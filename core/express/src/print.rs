//! Writes an expression back as EXPRESS, so that a finding can name the part of a rule that it quotes.

use std::fmt::{self, Display, Formatter};

use crate::{
    ast::{AttributeName, BinaryOperator, Expression, Qualifier},
    builtin::Builtin,
    parser::{PRECEDENCE, UNARY},
};

/// A string as a literal.
pub struct Quoted<'a>(pub &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "'{}'", self.0.replace('\'', "''"))
    }
}

/// An operand, in brackets if it has operators of its own.
struct Operand<'a>(&'a Expression);

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            chain @ Expression::Chain { .. } if text_of(chain).is_none() => write!(f, "({chain})"),
            other => other.fmt(f),
        }
    }
}

impl Display for BinaryOperator {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut all = PRECEDENCE.iter().copied().flatten();
        all.find(|(_, it)| it == self).map_or(Ok(()), |(text, _)| f.write_str(&text.to_uppercase()))
    }
}

impl Display for Expression {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Indeterminate => f.write_str("?"),
            Self::SelfValue => f.write_str("SELF"),
            Self::Logical(value) => f.write_str(logical(*value)),
            Self::Integer(value) => value.fmt(f),
            Self::Real(value) => write!(f, "{value:?}"),
            Self::String(text) => Quoted(text).fmt(f),
            Self::Binary(bits) => f.write_str(&binary(bits)),
            Self::Name(name) => name.fmt(f),
            Self::Call { callee, arguments } => {
                let is_builtin = Builtin::named(callee).is_some();
                let callee = if is_builtin { &callee.to_uppercase() } else { callee };
                write!(f, "{callee}({})", joined(arguments))
            }
            Self::Qualified { base, qualifiers } => {
                Operand(base).fmt(f)?;
                qualifiers.iter().try_for_each(|qualifier| qualifier.fmt(f))
            }
            Self::Unary(operator, operand) => {
                let text = UNARY.iter().find(|(_, it)| it == operator).map_or("", |it| it.0);
                write!(f, "{}{}", text.replace("not", "NOT "), Operand(operand))
            }
            Self::Chain { .. } if let Some(text) = text_of(self) => Quoted(&text).fmt(f),
            Self::Chain { first, rest } => {
                Operand(first).fmt(f)?;
                rest.iter().try_for_each(|(operator, it)| write!(f, " {operator} {}", Operand(it)))
            }
            Self::Aggregate(members) => {
                let member = |(value, times): &(Self, Option<Self>)| match times {
                    Some(times) => format!("{value} : {times}"),
                    None => value.to_string(),
                };
                write!(f, "[{}]", joined(members.iter().map(member)))
            }
            Self::Interval(it) => {
                let [low, high] =
                    [it.includes_low, it.includes_high].map(|it| if it { "<=" } else { "<" });
                write!(f, "{{{} {low} {} {high} {}}}", it.low, it.item, it.high)
            }
            Self::Query { variable, source, condition } => {
                write!(f, "QUERY({variable} <* {source} | {condition})")
            }
        }
    }
}

impl Display for Qualifier {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Attribute(name) => write!(f, ".{name}"),
            Self::Group(name) => write!(f, "\\{name}"),
            Self::Index(index, None) => write!(f, "[{index}]"),
            Self::Index(first, Some(last)) => write!(f, "[{first}:{last}]"),
        }
    }
}

impl Display for AttributeName {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.supertype.iter().try_for_each(|supertype| write!(f, "SELF\\{supertype}."))?;
        self.name.fmt(f)
    }
}

pub fn logical(value: Option<bool>) -> &'static str {
    value.map_or("UNKNOWN", |it| if it { "TRUE" } else { "FALSE" })
}

pub fn binary(bits: &[bool]) -> String {
    ['%'].into_iter().chain(bits.iter().map(|&bit| if bit { '1' } else { '0' })).collect()
}

pub fn joined(items: impl IntoIterator<Item: Display>) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(", ")
}

/// `text` on one line, and cut to `most` characters.
pub fn brief(text: &str, most: usize) -> String {
    cut(&Vec::from_iter(text.split_whitespace()).join(" "), most)
}

pub fn cut(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// The value of a string literal, or of a sum of them.
pub fn text_of(expression: &Expression) -> Option<String> {
    match expression {
        Expression::String(text) => Some(text.clone()),
        Expression::Chain { first, rest } => {
            rest.iter().try_fold(text_of(first)?, |text, (operator, it)| {
                (*operator == BinaryOperator::Add).then_some(text + &text_of(it)?)
            })
        }
        _ => None,
    }
}
