//! Data types and TYPE declarations (clauses 8 and 9.1).

use super::{Parsed, Parser};
use crate::{
    ast::{Aggregate, AggregateKind, Choices, DefinedType, Expression, Type, Underlying, Width},
    error::SyntaxElement,
};

impl Parser {
    pub(super) fn defined_type(&mut self) -> Parsed<DefinedType> {
        let line = self.line();
        let name = self.before("=", Self::name)?;
        let underlying = self.before(";", Self::underlying)?;
        let where_rules = self.where_rules("end_type")?;
        Ok(DefinedType { name, line, underlying, where_rules })
    }

    fn underlying(&mut self) -> Parsed<Underlying> {
        let extensible = self.eat("extensible");
        let entities_only = extensible && self.eat("generic_entity");
        let is_select = match self.eat_any(&[("select", true), ("enumeration", false)]) {
            Some(is_select) => is_select,
            None if extensible => return self.unexpected(SyntaxElement::Token("SELECT".into())),
            None => return self.data_type().map(Underlying::Concrete),
        };
        let based_on = self.after("based_on", Self::name)?;
        let has_members = match based_on {
            Some(_) => self.eat("with"),
            None if is_select => self.is_at("("),
            None => self.eat("of"),
        };
        let members = if has_members { self.parenthesized(Self::name)? } else { Vec::new() };
        let choices = Choices { extensible, entities_only, based_on, members };
        Ok(if is_select { Underlying::Select(choices) } else { Underlying::Enumeration(choices) })
    }

    pub(super) fn data_type(&mut self) -> Parsed<Type> {
        const PLAIN: [(&str, Type); 4] = [
            ("boolean", Type::Boolean),
            ("logical", Type::Logical),
            ("integer", Type::Integer),
            ("number", Type::Number),
        ];
        const AGGREGATES: [(&str, AggregateKind); 4] = [
            ("array", AggregateKind::Array),
            ("bag", AggregateKind::Bag),
            ("list", AggregateKind::List),
            ("set", AggregateKind::Set),
        ];
        if let Some(plain) = self.eat_any(&PLAIN) {
            Ok(plain)
        } else if let Some(kind) = self.eat_any(&AGGREGATES) {
            self.aggregate(kind)
        } else if self.eat("aggregate") {
            let label = self.after(":", Self::name)?;
            self.aggregate(AggregateKind::Any { label })
        } else if let Some(entities_only) =
            self.eat_any(&[("generic", false), ("generic_entity", true)])
        {
            Ok(Type::Generic { entities_only, label: self.after(":", Self::name)? })
        } else if self.eat("real") {
            Ok(Type::Real { precision: self.size()? })
        } else if self.eat("string") {
            self.width().map(Type::String)
        } else if self.eat("binary") {
            self.width().map(Type::Binary)
        } else if self.is_at_name() {
            self.name().map(Type::Named)
        } else {
            self.unexpected(SyntaxElement::Type)
        }
    }

    fn aggregate(&mut self, kind: AggregateKind) -> Parsed<Type> {
        let bounds = self.after("[", |parser| {
            Ok((parser.before(":", Self::expression)?, parser.before("]", Self::expression)?))
        })?;
        self.expect("of")?;
        let (optional_elements, unique) = (self.eat("optional"), self.eat("unique"));
        let element = self.nested(Self::data_type)?;
        Ok(Type::Aggregate(Box::new(Aggregate {
            kind,
            bounds,
            optional_elements,
            unique,
            element,
        })))
    }

    fn size(&mut self) -> Parsed<Option<Box<Expression>>> {
        self.after("(", |parser| parser.before(")", Self::expression).map(Box::new))
    }

    fn width(&mut self) -> Parsed<Option<Width>> {
        Ok(self.size()?.map(|length| Width { length, fixed: self.eat("fixed") }))
    }
}
