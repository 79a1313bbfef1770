//! One file's text, with the table of its records.

use std::{borrow::Cow, ops::Range, sync::OnceLock};

use bytes::Bytes;
use steplens_base::{Error, limits, message};

use crate::{
    container::{self, Container},
    contents::Contents,
    detect::EncodingGuess,
    encoding::{self, Charset, Encoding},
    foreign,
    lexer::{Lexer, Token},
    lines::{LineIndex, unwrapped},
    problem::{Problems, Severity},
    records::Record,
    scanner, skip, spelling, string, syntax,
    value::{Parts, Value, Values},
};

/// One exchange structure: its text, kept as it came, and where its records are.
pub struct Exchange {
    text: Bytes,
    pub charset: Charset,
    lines: OnceLock<LineIndex>,
    pub container: Option<Container>,
    pub contents: Contents,
    pub problems: Problems,
}

impl Exchange {
    /// Unpacks and scans a file. `progress` is called with the fraction that has been scanned.
    pub fn read(
        bytes: Bytes,
        encoding: Option<Encoding>,
        progress: &mut dyn FnMut(f32),
    ) -> Result<Self, Error> {
        let mut problems = Problems::default();
        let (bytes, container) = container::unpack(bytes, &mut problems)?;
        let (text, charset) = encoding::normalize(bytes, encoding);
        Self::scan(text, charset, container, problems, progress)
    }

    /// The same file with another text. Its charset is not guessed again.
    pub fn with_text(&self, text: Bytes, charset: Charset) -> Result<Self, Error> {
        Self::scan(text, Some(charset), self.container, Problems::default(), &mut |_| {})
    }

    fn scan(
        text: Bytes,
        charset: Option<Charset>,
        container: Option<Container>,
        mut problems: Problems,
        progress: &mut dyn FnMut(f32),
    ) -> Result<Self, Error> {
        // UTF-16 may grow on its way to UTF-8.
        if text.len() > limits::TEXT_BYTES {
            return Err(limits::too_large());
        }
        let start =
            scanner::find_start(&text).ok_or_else(|| foreign::identify(&text).at_line(1))?;
        let contents = scanner::scan(&text, start, &mut problems, progress)?;
        let charset = charset.unwrap_or_else(|| {
            Charset::Detected(EncodingGuess::skipping_ascii(&contents.ascii, &text))
        });
        Ok(Self { text, charset, lines: OnceLock::new(), container, contents, problems })
    }

    #[inline]
    pub fn text(&self) -> &[u8] {
        &self.text
    }

    pub fn encoding(&self) -> Encoding {
        self.charset.encoding()
    }

    /// The line, counted from 1, that holds the byte at `offset`.
    pub fn line(&self, offset: usize) -> usize {
        self.lines.get_or_init(|| LineIndex::new(&self.text)).number(&self.text, offset)
    }

    /// The text that `value` stands for, if it is a string.
    pub fn string<'a>(&self, value: Value<'a>) -> Option<Cow<'a, str>> {
        match value.untyped() {
            Value::String(raw) => Some(string::decode(raw, &self.charset)),
            _ => None,
        }
    }

    /// The text of the string token at `span`.
    pub fn string_at(&self, span: Range<usize>) -> String {
        string::decode(&self.text[span.start + 1..span.end - 1], &self.charset).into_owned()
    }

    /// The tokens of a range in canonical form: no blanks, upper case, and strings escaped.
    pub fn canonical_text(&self, within: Range<usize>) -> String {
        let mut out = String::new();
        for (token, span) in spelling::tokens(&self.text, within) {
            let bytes = unwrapped(&self.text[span.clone()]).map(char::from);
            match token {
                Token::String => out += &spelling::string(&self.string_at(span)),
                Token::Resource => out.extend(bytes),
                _ => out.extend(bytes.map(|c| c.to_ascii_uppercase())),
            }
        }
        out
    }

    /// Whether the string that has `raw` between its apostrophes breaks the rules of escapes.
    pub fn has_bad_escape(&self, raw: &[u8]) -> bool {
        string::has_bad_escape(raw, &self.charset)
    }

    /// Whether the file came as UTF-16, or with a byte order mark.
    pub fn is_marked_unicode(&self) -> bool {
        matches!(self.charset, Charset::Transcoded(_)) || self.text.starts_with(b"\xef\xbb\xbf")
    }

    /// Source bytes as an editor would show them, with the escapes left in.
    pub fn verbatim<'a>(&self, source: &'a [u8]) -> Cow<'a, str> {
        self.charset.decode(source)
    }

    /// The partial entities of a well-formed record. A simple instance has one.
    pub fn parts(&self, record: Record) -> Parts<'_> {
        Parts::at(&self.text, self.body(record).position())
    }

    /// The values of the partial entity at `index`.
    #[inline]
    pub fn part(&self, record: Record, index: usize) -> Values<'_> {
        Values::inside(&self.text, self.part_start(record, index))
    }

    /// The offset of the first value of the partial entity at `index`.
    #[inline]
    pub fn part_start(&self, record: Record, index: usize) -> usize {
        let text = self.text();
        let mut at = skip::past_opening(text, record.start());
        if self.contents.signatures[record.signature.index()].is_complex {
            at = skip::past_opening(text, at);
            for _ in 0..index {
                at = skip::past_opening(text, skip::past_closing(text, at));
            }
        }
        at
    }

    /// A lexer at what follows the `#12=` of a record.
    #[inline]
    pub fn body(&self, record: Record) -> Lexer<'_> {
        syntax::body(&self.text, record.start())
    }

    /// The parameters of the header record called `name`, wherever in the header it stands.
    pub fn header(&self, name: &str) -> Option<(usize, Values<'_>)> {
        self.contents.header.iter().find_map(|&start| {
            let (keyword, values) = Parts::at(&self.text, start).next()?;
            keyword.is(name).then_some((start, values))
        })
    }

    /// The offset of FILE_SCHEMA, and the schemas that it names.
    pub fn schema_names(&self) -> Option<(usize, Vec<Cow<'_, str>>)> {
        let (offset, values) = self.header("file_schema")?;
        Some((offset, values.flat_map(Value::members).filter_map(|it| self.string(it)).collect()))
    }

    /// The URI that an entry of the REFERENCE section gives, without its angle brackets.
    pub fn resource(&self, entry: Record) -> Option<String> {
        let mut lexer = self.body(entry);
        (lexer.next_token() == Token::Resource).then(|| self.uri(lexer.slice()))
    }

    /// Each name of the ANCHOR section that stands for an instance, with that instance's number.
    pub fn anchored_instances(&self) -> impl Iterator<Item = (String, u64)> {
        self.contents.anchors.iter().filter_map(|anchor| {
            let mut lexer = Lexer::new(&self.text, anchor.value.start);
            (lexer.next_token() == Token::Instance).then_some(())?;
            Some((self.uri(&self.text[anchor.name.clone()]), lexer.instance_number()?))
        })
    }

    fn uri(&self, token: &[u8]) -> String {
        self.verbatim(token).replace(['<', '>', '\r', '\n'], "")
    }

    /// The bytes of the record at `index`. A damaged one runs up to the next record.
    pub fn span(&self, index: usize) -> Range<usize> {
        let start = self.contents.records.at(index).start();
        let limit = self.contents.records.get(index + 1).map_or(self.text.len(), Record::start);
        let source = self.text[..limit].trim_ascii_end();
        let mut lexer = Lexer::new(source, start);
        let is_last = |token| matches!(token, Token::Semicolon | Token::End);
        while !is_last(lexer.next_token()) {}
        start..lexer.position()
    }

    /// The bytes of the header record at `start`, without its `;`.
    pub fn header_span(&self, start: usize) -> Range<usize> {
        self.content(Lexer::new(&self.text, start))
    }

    /// The range between a record's `=` and `;`. For a header record, all but its `;`.
    pub fn content(&self, mut body: Lexer) -> Range<usize> {
        body.skip_blanks();
        let start = body.position();
        start..skip::past_closing(&self.text, skip::past_opening(&self.text, start))
    }

    /// Fails with the first error if the file is damaged and no record could be read.
    pub fn require_content(&self) -> Result<(), Error> {
        let first_error = self.problems.iter().find(|problem| problem.severity == Severity::Error);
        match first_error {
            Some(problem)
                if !self.contents.records.signatures().iter().any(|id| id.is_instance()) =>
            {
                let line = self.line(problem.offset.unwrap_or(self.text.len()));
                Err(message!("nothing-readable", cause = problem.message.clone()).at_line(line))
            }
            _ => Ok(()),
        }
    }
}
