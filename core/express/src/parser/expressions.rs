//! Expressions (clause 12).

use super::{Parsed, Parser};
use crate::{
    ast::{BinaryOperator, Expression, Interval, Qualifier, UnaryOperator},
    error::SyntaxElement,
    lexer::Token,
};

/// Binary operators, from the loosest binding to the tightest.
pub const PRECEDENCE: [&[(&str, BinaryOperator)]; 4] = {
    use BinaryOperator::*;
    [
        &[
            ("=", Equal),
            ("<>", NotEqual),
            ("<", Less),
            ("<=", LessOrEqual),
            (">", Greater),
            (">=", GreaterOrEqual),
            (":=:", SameInstance),
            (":<>:", OtherInstance),
            ("in", In),
            ("like", Like),
        ],
        &[("+", Add), ("-", Subtract), ("or", Or), ("xor", Xor)],
        &[
            ("*", Multiply),
            ("/", Divide),
            ("div", IntegerDivide),
            ("mod", Modulo),
            ("and", And),
            ("||", Combine),
        ],
        &[("**", Power)],
    ]
};

pub const UNARY: [(&str, UnaryOperator); 3] =
    [("+", UnaryOperator::Plus), ("-", UnaryOperator::Minus), ("not", UnaryOperator::Not)];

impl Parser {
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        self.chain(0)
    }

    /// An expression with no comparison at its top.
    fn simple_expression(&mut self) -> Parsed<Expression> {
        self.chain(1)
    }

    fn chain(&mut self, level: usize) -> Parsed<Expression> {
        let Some(operators) = PRECEDENCE.get(level) else { return self.nested(Self::factor) };
        let first = self.chain(level + 1)?;
        let mut rest = Vec::new();
        while let Some(operator) = self.eat_any(operators) {
            rest.push((operator, self.chain(level + 1)?));
        }
        Ok(if rest.is_empty() { first } else { Expression::Chain { first: Box::new(first), rest } })
    }

    fn factor(&mut self) -> Parsed<Expression> {
        if let Some(operator) = self.eat_any(&UNARY) {
            Ok(Expression::Unary(operator, Box::new(self.nested(Self::factor)?)))
        } else if self.eat("[") {
            self.aggregate_initializer()
        } else if self.eat("{") {
            self.interval()
        } else if self.eat("query") {
            self.query()
        } else {
            self.primary()
        }
    }

    pub(super) fn primary(&mut self) -> Parsed<Expression> {
        let base = self.atom()?;
        let mut qualifiers = Vec::new();
        while let Some(qualifier) = self.qualifier()? {
            qualifiers.push(qualifier);
        }
        Ok(if qualifiers.is_empty() {
            base
        } else {
            Expression::Qualified { base: Box::new(base), qualifiers }
        })
    }

    fn atom(&mut self) -> Parsed<Expression> {
        if let Some(literal) = self.literal() {
            self.at += 1;
            return Ok(literal);
        }
        if self.eat("(") {
            return self.before(")", Self::expression);
        }
        if !self.is_at_name() {
            return self.unexpected(SyntaxElement::Expression);
        }
        let name = self.name()?;
        Ok(match self.after("(", Self::arguments)? {
            Some(arguments) => Expression::Call { callee: name, arguments },
            None => Expression::Name(name),
        })
    }

    fn literal(&self) -> Option<Expression> {
        Some(match self.peek() {
            Token::Integer(value) => Expression::Integer(*value),
            Token::Real(value) => Expression::Real(*value),
            Token::String(text) => Expression::String(text.clone()),
            Token::Binary(bits) => Expression::Binary(bits.clone()),
            Token::Symbol("?") => Expression::Indeterminate,
            Token::Word(word) => match word.as_str() {
                "true" => Expression::Logical(Some(true)),
                "false" => Expression::Logical(Some(false)),
                "unknown" => Expression::Logical(None),
                "self" => Expression::SelfValue,
                _ => return None,
            },
            _ => return None,
        })
    }

    fn qualifier(&mut self) -> Parsed<Option<Qualifier>> {
        Ok(Some(if self.eat(".") {
            Qualifier::Attribute(self.name()?)
        } else if self.eat("\\") {
            Qualifier::Group(self.name()?)
        } else if self.eat("[") {
            let (first, last) = self.before("]", Self::one_or_pair)?;
            Qualifier::Index(first, last)
        } else {
            return Ok(None);
        }))
    }

    /// `a` or `a : b`
    fn one_or_pair(&mut self) -> Parsed<(Expression, Option<Expression>)> {
        Ok((self.expression()?, self.after(":", Self::expression)?))
    }

    /// What follows the `(` of a call.
    pub(super) fn arguments(&mut self) -> Parsed<Vec<Expression>> {
        self.list_through(")", Self::expression)
    }

    fn aggregate_initializer(&mut self) -> Parsed<Expression> {
        self.list_through("]", Self::one_or_pair).map(Expression::Aggregate)
    }

    fn list_through<T>(
        &mut self,
        closer: &str,
        item: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        if self.eat(closer) {
            return Ok(Vec::new());
        }
        self.before(closer, |parser| parser.separated(",", item))
    }

    fn interval(&mut self) -> Parsed<Expression> {
        Ok(Expression::Interval(Box::new(Interval {
            low: self.simple_expression()?,
            includes_low: self.interval_operator()?,
            item: self.simple_expression()?,
            includes_high: self.interval_operator()?,
            high: self.before("}", Self::simple_expression)?,
        })))
    }

    fn interval_operator(&mut self) -> Parsed<bool> {
        let inclusive = self.eat_any(&[("<", false), ("<=", true)]);
        inclusive.map_or_else(|| self.unexpected(SyntaxElement::Token("<".into())), Ok)
    }

    fn query(&mut self) -> Parsed<Expression> {
        self.expect("(")?;
        Ok(Expression::Query {
            variable: self.before("<*", Self::name)?,
            source: Box::new(self.before("|", Self::simple_expression)?),
            condition: Box::new(self.before(")", Self::expression)?),
        })
    }
}
