//! A file taken apart into records, without the reader's help.

use std::{collections::HashMap, fmt};

#[derive(Debug, Clone)]
pub struct Document {
    /// The text that comes before the first record.
    pub head: String,
    pub records: Vec<Record>,
}

#[derive(Debug, Clone)]
pub struct Record {
    pub number: u64,
    /// The tokens between `=` and `;`, without comments and spaces.
    pub body: Vec<Piece>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Piece {
    Reference(u64),
    /// One of `(`, `)` and `,`.
    Mark(char),
    /// A name, a number, a string or the like.
    Word(String),
}

impl Document {
    pub fn new(bytes: &[u8]) -> Self {
        let text = String::from_utf8_lossy(bytes);
        let (mut rest, mut head, mut records) = (&*text, None, Vec::new());
        while !rest.is_empty() {
            let start = text.len() - rest.len();
            if let Some(record) = Record::from_pieces(statement(&mut rest)) {
                head.get_or_insert(&text[..start]);
                records.push(record);
            }
        }
        Self { head: head.unwrap_or(&text).to_owned(), records }
    }

    /// The same records with other numbers, and in another order.
    pub fn shuffled(mut self) -> Self {
        let mut random = fastrand::Rng::with_seed(10303);
        random.shuffle(&mut self.records);
        let new: HashMap<u64, u64> =
            self.records.iter().map(|it| it.number).zip(90_000_000..).collect();
        for record in &mut self.records {
            record.number = new[&record.number];
            record.references().into_iter().for_each(|it| *it = *new.get(it).unwrap_or(it));
        }
        random.shuffle(&mut self.records);
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.to_string().into_bytes()
    }
}

impl Record {
    fn from_pieces(mut pieces: Vec<Piece>) -> Option<Self> {
        let [Piece::Reference(number), Piece::Mark('='), ..] = pieces[..] else { return None };
        Some(Self { number, body: pieces.split_off(2) })
    }

    /// Its entity, or the first of them.
    pub fn name(&self) -> &str {
        let name = self.body.iter().find_map(|piece| match piece {
            Piece::Word(word) => Some(word.as_str()),
            _ => None,
        });
        name.unwrap_or_default()
    }

    pub fn references(&mut self) -> Vec<&mut u64> {
        let references = self.body.iter_mut().filter_map(|piece| match piece {
            Piece::Reference(number) => Some(number),
            _ => None,
        });
        references.collect()
    }
}

/// Takes the pieces up to the next `;` off `rest`.
fn statement(rest: &mut &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    while let Some(first) = rest.chars().next() {
        let token;
        (token, *rest) = rest.split_at(token_length(rest, first));
        match (first, token.strip_prefix('#').and_then(|digits| digits.parse().ok())) {
            (';', _) => break,
            (_, Some(number)) => pieces.push(Piece::Reference(number)),
            ('(' | ')' | ',' | '=', _) => pieces.push(Piece::Mark(first)),
            _ if first.is_ascii_whitespace() || token.starts_with("/*") => {}
            _ => pieces.push(Piece::Word(token.replace(['\r', '\n'], ""))),
        }
    }
    pieces
}

fn token_length(text: &str, first: char) -> usize {
    let ends_word = |c: char| c.is_ascii_whitespace() || "();,='/".contains(c);
    let length = match first {
        '/' if text.starts_with("/*") => text[2..].find("*/").map(|end| end + 4),
        '\'' => {
            let quotes = text.match_indices('\'').map(|(at, _)| at + 1);
            quotes.skip(1).step_by(2).find(|&end| !text[end..].starts_with('\''))
        }
        _ if ends_word(first) => Some(1),
        _ => text.find(ends_word),
    };
    length.unwrap_or(text.len())
}

impl fmt::Display for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.head)?;
        for Record { number, body } in &self.records {
            write!(f, "#{number}=")?;
            body.iter().try_for_each(|piece| match piece {
                Piece::Reference(number) => write!(f, "#{number}"),
                Piece::Mark(mark) => write!(f, "{mark}"),
                Piece::Word(word) => f.write_str(word),
            })?;
            writeln!(f, ";")?;
        }
        writeln!(f, "ENDSEC;\nEND-ISO-10303-21;")
    }
}
