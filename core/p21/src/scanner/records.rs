//! The numbered records of a DATA section.

use steplens_base::{limits, message};

use super::{ScanError, Scanner, recovery};
use crate::{
    lexer::Token,
    signature::{SignatureId, Signatures},
    syntax::{self, Expected, SyntaxError},
};

impl Scanner<'_, '_> {
    pub(super) fn instance(&mut self, start: usize) -> Result<(), ScanError> {
        let number = self.number()?;
        syntax::expect(&mut self.lexer, "=")?;
        self.entity(number, start)
    }

    pub(super) fn number(&mut self) -> Result<u64, SyntaxError> {
        self.current = self.lexer.instance_number();
        self.current.ok_or(SyntaxError::NumberTooLarge)
    }

    pub(super) fn entity(&mut self, number: u64, start: usize) -> Result<(), ScanError> {
        let spelling = match self.lexer.next_token() {
            Token::Keyword => {
                let name = self.lexer.slice();
                syntax::parameters(&mut self.lexer)?;
                name
            }
            Token::Open => {
                self.complex_parts()?;
                &self.spelling
            }
            Token::Stray if self.lexer.slice() == b"&" && self.lexer.eat_word("SCOPE") => {
                self.scopes.push(number);
                return Ok(());
            }
            found => return Err(Expected::EntityName.but_found(found).into()),
        };
        let signature = self
            .signatures
            .intern(spelling, self.contents.records.len())
            .ok_or(ScanError::TooManySignatures)?;
        if !self.lexer.eat_adjacent(b';') {
            self.late_semicolon()?;
        }
        if let Some(at) = self.lexer.lone_apostrophe.take() {
            self.problems.warning(at, self.current, message!("lone-apostrophe"));
        }
        if let Some(at) = self.lexer.overflow.take().filter(|&at| at > start) {
            self.problems.error(at, self.current, message!("number-overflow"));
        }
        self.add(number, start, signature);
        Ok(())
    }

    pub(super) fn add(&mut self, number: u64, start: usize, signature: SignatureId) {
        self.contents.records.push(number, start, signature);
    }

    fn complex_parts(&mut self) -> Result<(), SyntaxError> {
        self.spelling.clear();
        for index in 0..=limits::COMPLEX_PARTS {
            match self.lexer.next_token() {
                Token::Keyword => {
                    self.spelling.push(Signatures::PART_MARK);
                    self.spelling.extend_from_slice(self.lexer.slice());
                    syntax::parameters(&mut self.lexer)?;
                }
                Token::Close if index > 0 => return Ok(()),
                found => return Err(Expected::EntityName.but_found(found)),
            }
        }
        Err(SyntaxError::TooManyParts)
    }

    /// Accepts blanks before the semicolon. A record that lacks only its semicolon is kept.
    fn late_semicolon(&mut self) -> Result<(), SyntaxError> {
        let end = self.lexer.position();
        if self.lexer.eat(b';') {
            return Ok(());
        }
        if !recovery::opens_statement(&self.text[self.lexer.position()..]) {
            return syntax::expect(&mut self.lexer, ";");
        }
        self.problems.warning(end - 1, self.current, message!("missing-marker", marker = ";"));
        Ok(())
    }
}
