//! Recursive descent over the grammar of ISO 10303-11, annex A. This file holds the token cursor.

mod algorithms;
mod entities;
mod expressions;
mod schemas;
mod types;

pub use expressions::{PRECEDENCE, UNARY};

use crate::{
    ast::{self, Name},
    error::{Error, ErrorKind, SyntaxElement},
    lexer::{self, Located, Token},
    limits,
};

/// Words that end or join constructs, sorted. Built-in functions such as `sizeof` parse as names.
#[rustfmt::skip]
const RESERVED: &[&str] = &[
    "abstract", "aggregate", "alias", "and", "andor", "array", "as", "bag", "based_on", "begin",
    "binary", "boolean", "by", "case", "constant", "derive", "div", "else", "end", "end_alias",
    "end_case", "end_constant", "end_entity", "end_function", "end_if", "end_local",
    "end_procedure", "end_repeat", "end_rule", "end_schema", "end_subtype_constraint", "end_type",
    "entity", "enumeration", "escape", "extensible", "false", "fixed", "for", "from", "function",
    "generic", "generic_entity", "if", "in", "integer", "inverse", "like", "list", "local",
    "logical", "mod", "not", "number", "of", "oneof", "optional", "or", "otherwise", "procedure",
    "query", "real", "reference", "renamed", "repeat", "return", "rule", "schema", "select", "self",
    "set", "skip", "string", "subtype", "subtype_constraint", "supertype", "then", "to",
    "total_over", "true", "type", "unique", "unknown", "until", "use", "var", "where", "while",
    "with", "xor",
];

/// Parses every schema in `source`. Names come back in lower case, as EXPRESS ignores case.
///
/// # Errors
/// The first mistake of each declaration that has one, in the order of the text.
pub fn parse(source: &str) -> Result<Vec<ast::Schema>, Vec<Error>> {
    Parser::new(lexer::tokens(source).collect()).all()
}

type Parsed<T> = Result<T, Error>;

struct Parser {
    tokens: Vec<Located>,
    at: usize,
    depth: usize,
    /// The errors of the declarations that were skipped.
    errors: Vec<Error>,
}

impl Parser {
    fn new(tokens: Vec<Located>) -> Self {
        Self { tokens, at: 0, depth: 0, errors: Vec::new() }
    }

    fn ahead(&self, distance: usize) -> &Located {
        &self.tokens[(self.at + distance).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> &Token {
        &self.ahead(0).token
    }

    fn line(&self) -> u32 {
        self.ahead(0).line
    }

    /// The bytes from the token at `first` through the last that was taken.
    fn span_from(&self, first: usize) -> std::ops::Range<usize> {
        let start = self.tokens[first].span.start;
        start..self.tokens[self.at.saturating_sub(1)].span.end.max(start)
    }

    /// Whether the token `distance` ahead is this keyword or symbol.
    fn is_ahead(&self, distance: usize, text: &str) -> bool {
        match &self.ahead(distance).token {
            Token::Word(word) => word == text,
            Token::Symbol(symbol) => *symbol == text,
            _ => false,
        }
    }

    fn is_at(&self, text: &str) -> bool {
        self.is_ahead(0, text)
    }

    fn is_at_name(&self) -> bool {
        matches!(self.peek(), Token::Word(word) if RESERVED.binary_search(&word.as_str()).is_err())
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.is_at(text);
        self.at += usize::from(found);
        found
    }

    /// Consumes the next token if `table` lists it, and returns its value there.
    fn eat_any<T: Clone>(&mut self, table: &[(&str, T)]) -> Option<T> {
        table.iter().find(|(text, _)| self.eat(text)).map(|(_, meaning)| meaning.clone())
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) {
            Ok(())
        } else {
            self.unexpected(SyntaxElement::Token(text.to_uppercase()))
        }
    }

    /// A closing keyword and its semicolon.
    fn close(&mut self, keyword: &str) -> Parsed<()> {
        self.expect(keyword)?;
        self.expect(";")
    }

    fn unexpected<T>(&self, expected: SyntaxElement) -> Parsed<T> {
        Err(Error::new(self.line(), self.peek().instead_of(expected)))
    }

    fn name(&mut self) -> Parsed<Name> {
        match self.peek() {
            Token::Word(word) if self.is_at_name() => {
                let name = word.clone();
                self.at += 1;
                Ok(name)
            }
            _ => self.unexpected(SyntaxElement::Name),
        }
    }

    /// The `label :` that may open a rule.
    fn label(&mut self) -> Parsed<Option<Name>> {
        if !self.is_ahead(1, ":") {
            return Ok(None);
        }
        self.before(":", Self::name).map(Some)
    }

    /// Parses `item` if `opener` comes next.
    fn after<T>(
        &mut self,
        opener: &str,
        item: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        self.eat(opener).then(|| item(self)).transpose()
    }

    /// Parses `item` and then `closer`.
    fn before<T>(&mut self, closer: &str, item: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let parsed = item(self)?;
        self.expect(closer)?;
        Ok(parsed)
    }

    fn separated<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// `(item, item, …)`
    fn parenthesized<T>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.expect("(")?;
        self.before(")", |parser| parser.separated(",", item))
    }

    /// `item; item; …` until one of `closers`, which stays unread.
    fn clause<T>(
        &mut self,
        closers: &[&str],
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !closers.iter().any(|closer| self.is_at(closer)) {
            items.push(self.before(";", &mut item)?);
        }
        Ok(items)
    }

    fn nested<T>(&mut self, item: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == limits::NESTING {
            return Err(Error::new(self.line(), ErrorKind::TooDeep));
        }
        self.depth += 1;
        let parsed = item(self);
        self.depth -= 1;
        parsed
    }
}

#[test]
fn reserved_words_are_sorted_for_binary_search() {
    assert!(RESERVED.is_sorted());
}
