//! The values of a record, decoded on demand. The scanner has already checked the syntax.

use std::ops::Range;

use crate::{
    lexer::{Lexer, Token},
    lines::unwrapped,
    skip,
};

#[derive(Debug, Clone)]
pub enum Value<'a> {
    /// `$`
    Unset,
    /// `*`
    Derived,
    Number(Number<'a>),
    /// The bytes between the apostrophes, which `Exchange::string` decodes.
    String(&'a [u8]),
    Enumeration(Word<'a>),
    /// An instance number. `None` if it is too large to name any record.
    Reference(Option<u64>),
    List(Values<'a>),
    /// `LENGTH_MEASURE(2.)`: a value of a select, with its type.
    Typed(Word<'a>, Values<'a>),
    /// A binary, a resource or an external name, as written.
    Other(Word<'a>),
}

impl<'a> Value<'a> {
    /// The value without the type that a select wraps it in. Some writers leave that type out.
    pub fn untyped(mut self) -> Self {
        while let Self::Typed(_, mut inner) = self {
            self = inner.next().unwrap_or(Self::Unset);
        }
        self
    }

    /// Whether it is this item of an enumeration.
    pub fn is_item(&self, name: &str) -> bool {
        matches!(self, Self::Enumeration(word) if word.is(name))
    }

    pub fn number(self) -> Option<f64> {
        match self.untyped() {
            Self::Number(number) => number.value(),
            _ => None,
        }
    }

    /// The members of a list. Any other value counts as a list of one, as some writers mean it.
    pub fn members(self) -> impl Iterator<Item = Self> + use<'a> {
        let (single, list) = match self.untyped() {
            Self::List(values) => (None, Some(values)),
            Self::Unset | Self::Derived => (None, None),
            other => (Some(other), None),
        };
        single.into_iter().chain(list.into_iter().flatten())
    }

    /// Calls `found` with every instance number in the value, at any depth.
    pub fn each_reference(self, found: &mut impl FnMut(u64)) {
        match self {
            Self::Reference(Some(number)) => found(number),
            Self::List(values) | Self::Typed(_, values) => {
                values.for_each(|value| value.each_reference(found))
            }
            _ => {}
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Number<'a>(pub &'a [u8]);

impl Number<'_> {
    pub fn as_written(self) -> String {
        Word(self.0).as_written()
    }

    /// The digits of a whole number that is too long for a double, such as a serial number.
    pub fn long_digits(self) -> Option<String> {
        const EXACT_DIGITS: usize = 15;
        let written = (self.0.get(..=EXACT_DIGITS)?.iter().all(|&it| it != b'.'))
            .then(|| self.as_written())?;
        let (whole, decimals) = written.split_once('.').unwrap_or((&written, ""));
        let exact: i128 = whole.parse().ok().filter(|_| decimals.bytes().all(|it| it == b'0'))?;
        (exact.unsigned_abs() > 1 << f64::MANTISSA_DIGITS).then(|| exact.to_string())
    }

    /// The number, or `None` beyond the range of a double.
    pub fn value(self) -> Option<f64> {
        let joined = |_| fast_float2::parse(unwrapped(self.0).collect::<Vec<u8>>());
        fast_float2::parse(self.0).or_else(joined).ok().filter(|value: &f64| value.is_finite())
    }
}

/// A keyword or an enumeration item, in whichever letter case the file has it.
#[derive(Debug, Clone, Copy)]
pub struct Word<'a>(pub &'a [u8]);

impl Word<'_> {
    /// Whether it is `name`, which must be in lower case.
    pub fn is(self, name: &str) -> bool {
        self.0.len() >= name.len()
            && unwrapped(self.0).map(|byte| byte.to_ascii_lowercase()).eq(name.bytes())
    }

    pub fn as_written(self) -> String {
        unwrapped(self.0).map(char::from).collect()
    }
}

/// The members of one pair of brackets.
#[derive(Debug, Clone)]
pub struct Values<'a> {
    text: &'a [u8],
    at: u32,
    /// Whether `at` is inside the last member. A list is skipped only if something after it is wanted.
    is_within_member: bool,
}

impl<'a> Values<'a> {
    /// The values from `offset` on, which is just past the opening bracket.
    #[inline]
    pub(super) fn inside(text: &'a [u8], offset: usize) -> Self {
        Self { text, at: offset as u32, is_within_member: false }
    }

    /// The values in the brackets that come next at `offset`.
    pub fn at(text: &'a [u8], offset: usize) -> Self {
        let mut lexer = Lexer::new(text, offset);
        lexer.eat(b'(');
        Self::inside(text, lexer.position())
    }

    /// The span of the member at `position`.
    pub fn span_of(mut self, position: usize) -> Option<Range<usize>> {
        self.skip_members(position);
        let start = self.member().position();
        self.next()?;
        Some(start..self.end_of_member())
    }

    #[inline]
    fn end_of_member(&mut self) -> usize {
        if std::mem::take(&mut self.is_within_member) {
            self.at = skip::past_closing(self.text, self.at as usize) as u32;
        }
        self.at as usize
    }

    /// A lexer at the next member.
    #[inline(always)]
    fn member(&mut self) -> Lexer<'a> {
        let mut lexer = Lexer::new(self.text, self.end_of_member());
        lexer.eat(b',');
        lexer.skip_blanks();
        lexer
    }

    #[inline]
    fn skip_members(&mut self, members: usize) {
        if members > 0 {
            self.at = skip::past_commas(self.text, self.member().position(), members) as u32;
        }
    }
}

impl<'a> Iterator for Values<'a> {
    type Item = Value<'a>;

    fn next(&mut self) -> Option<Value<'a>> {
        let mut lexer = self.member();
        let token = lexer.next_token();
        let bytes = lexer.slice();
        let inside = || &bytes[1..bytes.len() - 1];
        let value = match token {
            Token::Unset => Value::Unset,
            Token::Derived => Value::Derived,
            Token::Number(_) => Value::Number(Number(bytes)),
            Token::String => Value::String(inside()),
            Token::Enumeration => Value::Enumeration(Word(inside())),
            Token::Instance => Value::Reference(lexer.instance_number()),
            Token::Binary | Token::External | Token::Resource => Value::Other(Word(bytes)),
            Token::Open => Value::List(Self::inside(self.text, lexer.position())),
            Token::Keyword if lexer.eat(b'(') => {
                Value::Typed(Word(bytes), Self::inside(self.text, lexer.position()))
            }
            _ => return None,
        };
        self.at = lexer.position() as u32;
        self.is_within_member = matches!(token, Token::Open | Token::Keyword);
        Some(value)
    }

    #[inline]
    fn nth(&mut self, position: usize) -> Option<Value<'a>> {
        self.skip_members(position);
        self.next()
    }
}

/// The name and the values of each partial entity of a record.
pub struct Parts<'a>(Values<'a>);

impl<'a> Parts<'a> {
    /// The parts from `offset`, which is at the entity's name or at a complex instance's bracket.
    pub(super) fn at(text: &'a [u8], offset: usize) -> Self {
        Self(Values::at(text, offset))
    }
}

impl<'a> Iterator for Parts<'a> {
    type Item = (Word<'a>, Values<'a>);

    fn next(&mut self) -> Option<Self::Item> {
        match self.0.next()? {
            Value::Typed(name, values) => Some((name, values)),
            _ => None,
        }
    }
}
