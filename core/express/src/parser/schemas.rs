//! Schemas, their interfaces and their lists of declarations.

use super::{Parsed, Parser};
use crate::{
    ast::{Declarations, Interface, Schema},
    error::{Error, SyntaxElement},
    lexer::Token,
    limits,
};

impl Parser {
    pub(super) fn all(mut self) -> Result<Vec<Schema>, Vec<Error>> {
        match self.schemas() {
            Ok(schemas) if self.errors.is_empty() => return Ok(schemas),
            Ok(_) => {}
            Err(last) => self.errors.push(last),
        }
        Err(self.errors)
    }

    fn schemas(&mut self) -> Parsed<Vec<Schema>> {
        let mut schemas = vec![self.schema()?];
        while *self.peek() != Token::End {
            self.skip_prose();
            schemas.push(self.schema()?);
        }
        Ok(schemas)
    }

    /// Skips the prose that a standard prints between schemas. It counts as one mistake.
    fn skip_prose(&mut self) {
        let next = (0..self.tokens.len() - self.at).find(|&it| self.is_ahead(it, "schema"));
        if let Some(distance @ 1..) = next.filter(|_| self.errors.len() + 1 < limits::MISTAKES) {
            let mistake = self.unexpected::<()>(SyntaxElement::Token("SCHEMA".into()));
            self.errors.extend(mistake.err());
            self.at += distance;
        }
    }

    fn schema(&mut self) -> Parsed<Schema> {
        self.expect("schema")?;
        let (line, name) = (self.line(), self.name()?);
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
        Ok(Schema { name, line, version, interfaces, declarations })
    }

    fn interface(&mut self, is_use: bool) -> Parsed<Interface> {
        self.expect("from")?;
        let (line, schema) = (self.line(), self.name()?);
        let mut items = Vec::new();
        if self.is_at("(") {
            items =
                self.parenthesized(|parser| Ok((parser.name()?, parser.after("as", Self::name)?)))?;
        }
        Ok(Interface { is_use, line, schema, items })
    }

    pub(super) fn declarations(&mut self) -> Parsed<Declarations> {
        let mut all = Declarations::default();
        loop {
            let first = self.at;
            match self.declaration(&mut all) {
                Ok(true) => {}
                Ok(false) => return Ok(all),
                Err(error) if *self.peek() == Token::End => return Err(error),
                Err(error) if self.depth > 0 || self.errors.len() + 1 == limits::MISTAKES => {
                    return Err(error);
                }
                Err(error) => {
                    self.skip_declaration(first);
                    // It may have taken the end of the schema with it, which is no second mistake.
                    if *self.peek() == Token::End {
                        return Err(error);
                    }
                    self.errors.push(error);
                }
            }
        }
    }

    /// Parses a declaration into `all`, and returns whether there was one.
    fn declaration(&mut self, all: &mut Declarations) -> Parsed<bool> {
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
        } else if self.depth == 0 && !self.is_at("end_schema") {
            return self.unexpected(SyntaxElement::Token("END_SCHEMA".into()));
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Moves on to what follows the declaration that begins at the token `first`.
    fn skip_declaration(&mut self, first: usize) {
        const ALGORITHMS: [&str; 3] = ["function", "procedure", "rule"];
        const CLOSERS: [&str; 3] = ["end_function", "end_procedure", "end_rule"];
        const OTHERS: [&str; 4] = ["constant", "type", "entity", "subtype_constraint"];
        const ENDS: [&str; 3] = ["end_constant", "end_type", "end_entity"];
        let mut open_algorithms = 0usize;
        self.at = first;
        while *self.peek() != Token::End && !self.is_at("end_schema") {
            let is_among = |words: &[&str]| words.iter().any(|word| self.is_at(word));
            // A keyword that is misused as a name has no name after it.
            let opens = (is_among(&ALGORITHMS) || is_among(&OTHERS))
                && matches!(self.ahead(1).token, Token::Word(_));
            let is_end = |word: &str| ENDS.contains(&word) || CLOSERS.contains(&word);
            let follows_end = self.at > first + 1
                && matches!(&self.tokens[self.at - 2].token, Token::Word(it) if is_end(it));
            if self.at > first && open_algorithms == 0 && (opens || follows_end) {
                return;
            }
            open_algorithms += usize::from(opens && is_among(&ALGORITHMS));
            open_algorithms = open_algorithms.saturating_sub(is_among(&CLOSERS).into());
            self.at += 1;
        }
    }
}
