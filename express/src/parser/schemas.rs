//! Schemas, their interfaces and their lists of declarations.

use super::{Parsed, Parser};
use crate::{
    ast::{Declarations, Interface, Schema},
    lexer::Token,
};

impl Parser {
    pub fn schemas(&mut self) -> Parsed<Vec<Schema>> {
        let mut schemas = vec![self.schema()?];
        while *self.peek() != Token::End {
            schemas.push(self.schema()?);
        }
        Ok(schemas)
    }

    fn schema(&mut self) -> Parsed<Schema> {
        self.expect("schema")?;
        let name = self.name()?;
        let version = match self.peek() {
            Token::String(version) => Some(version.clone()),
            _ => None,
        };
        self.at += usize::from(version.is_some());
        self.expect(";")?;

        let mut interfaces = Vec::new();
        while let Some(is_use) = self.eat_any(&[("use", true), ("reference", false)]) {
            interfaces.push(self.before(";", |parser| parser.interface(is_use))?);
        }
        let declarations = self.declarations()?;
        self.close("end_schema")?;
        Ok(Schema { name, version, interfaces, declarations })
    }

    fn interface(&mut self, is_use: bool) -> Parsed<Interface> {
        self.expect("from")?;
        let schema = self.name()?;
        let mut items = Vec::new();
        if self.is_at("(") {
            items =
                self.parenthesized(|parser| Ok((parser.name()?, parser.after("as", Self::name)?)))?;
        }
        Ok(Interface { is_use, schema, items })
    }

    pub(super) fn declarations(&mut self) -> Parsed<Declarations> {
        let mut all = Declarations::default();
        loop {
            if self.eat("constant") {
                all.constants.extend(self.variables("end_constant")?);
            } else if self.eat("type") {
                all.types.push(self.defined_type()?);
            } else if self.eat("entity") {
                all.entities.push(self.entity()?);
            } else if self.eat("subtype_constraint") {
                all.subtype_constraints.push(self.subtype_constraint()?);
            } else if self.eat("function") {
                all.functions.push(self.nested(Self::function)?);
            } else if self.eat("procedure") {
                all.functions.push(self.nested(Self::procedure)?);
            } else if self.eat("rule") {
                all.rules.push(self.nested(Self::global_rule)?);
            } else {
                return Ok(all);
            }
        }
    }
}
