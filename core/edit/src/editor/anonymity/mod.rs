//! Removes from a file who made it, and where.
//!
//! The fields that are meant for people and organisations are emptied. The names that they had are then
//! looked for in every other text, along with paths and mail addresses. Comments may say anything, and all go.

mod fields;
mod mentions;

use std::ops::Range;

use foldhash::HashSet;
use steplens_base::{Error, Message, PerLanguage, message};
use steplens_model::{
    Model,
    dictionary::entity,
    population::Instance,
    wording::{meaningful, truncated},
};
use steplens_p21::{Exchange, SignatureId, Token, spelling};

use super::splice::Splice;
use crate::changes::{Change, ChangeKind, Side, Topic};
use fields::{Field, Fields};
use mentions::Names;

/// What may stand before the header's records, and after the last of all.
const OPENING: &str = "ISO-10303-21;\nHEADER;\n";
const CLOSING: &str = "\nENDSEC;\nEND-ISO-10303-21;\n";

/// What a removal is listed under.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Kind {
    Person,
    Organization,
    Address,
    Mention,
    Unreadable,
    Comment,
}

struct Removals<'a> {
    exchange: &'a Exchange,
    fields: Fields,
    names: Names,
    splices: Vec<Splice>,
    /// Each text once, with the first place that had it.
    listed: Vec<(Kind, &'static str, Side, Option<Side>)>,
    seen: HashSet<(Kind, String)>,
    comments: usize,
}

/// The splices that make a model anonymous, and the list of what they remove.
pub fn removals(model: &Model) -> Result<(Vec<Splice>, Vec<PerLanguage<Change>>), Error> {
    let exchange = model.exchange();
    let is_unread = |key| ["damaged-header", "damaged-text"].contains(&key);
    if let Some(problem) = exchange.problems.iter().find(|it| is_unread(it.message.key)) {
        let cause = message!("cannot-anonymize", cause = problem.message.clone());
        return Err(cause.at_line(exchange.line(problem.offset.unwrap_or_default())));
    }
    let header = exchange.contents.header.iter().map(|&start| (exchange.header_span(start), None));
    let records = model.population.records().map(|it| (exchange.span(it.index()), Some(it)));
    let statements = Vec::from_iter(header.chain(records));

    let fields = Fields::of(model);
    let strings =
        statements.iter().flat_map(|(span, _)| spelling::tokens(exchange.text(), span.clone()));
    let strings = strings.filter(|(token, span)| *token == Token::String && span.len() > 2);
    let names = Names::new(&fields, strings.map(|(_, span)| exchange.string_at(span)));
    let (splices, listed, seen) = Default::default();
    let mut removals = Removals { exchange, fields, names, splices, listed, seen, comments: 0 };

    let mut end = statements.first().map_or(0, |(span, _)| span.start);
    if !exchange.contents.header.is_empty() {
        removals.margin(0..end, OPENING);
    }
    for (span, record) in statements {
        removals.tokens(end..span.start.max(end), None);
        end = span.end;
        match record {
            Some(record) if record.record().signature == SignatureId::DAMAGED => {
                removals.unreadable(span, "");
            }
            _ => removals.tokens(span, record),
        }
    }
    removals.margin(end..exchange.text().len(), CLOSING);
    Ok(removals.finish())
}

impl Removals<'_> {
    /// Mail headers, licences and signatures stand around the sections.
    fn margin(&mut self, span: Range<usize>, markers: &str) {
        let text = self.exchange.verbatim(&self.exchange.text()[span.clone()]).to_uppercase();
        let bare = |text: &str| text.replace(|c: char| c.is_whitespace() || c == '\u{feff}', "");
        if !bare(markers).contains(&bare(&text)) {
            self.unreadable(span, markers);
        }
    }

    fn unreadable(&mut self, span: Range<usize>, replacement: &str) {
        let text = self.exchange.verbatim(&self.exchange.text()[span.clone()]);
        let markers =
            [OPENING, CLOSING].into_iter().flat_map(str::lines).filter(|it| !it.is_empty());
        let text = markers.rev().fold(text.into_owned(), |text, marker| text.replace(marker, " "));
        let old = self.side(Vec::from_iter(text.split_whitespace()).join(" "), span.start, None);
        self.listed.push((Kind::Unreadable, "", old, None));
        self.splices.push(Splice::new(span, replacement));
    }

    fn tokens(&mut self, within: Range<usize>, record: Option<Instance>) {
        let mut end = within.start;
        for (token, span) in spelling::tokens(self.exchange.text(), within.clone()) {
            self.comments(end..span.start);
            end = span.end;
            match token {
                Token::String if span.len() > 2 => self.string(span, record),
                Token::Resource => self.resource(span, record),
                _ => {}
            }
        }
        self.comments(end..within.end);
    }

    /// Between two tokens there is nothing but blanks and comments. The line ends stay.
    fn comments(&mut self, gap: Range<usize>) {
        let blanks = &self.exchange.text()[gap.clone()];
        if blanks.contains(&b'*') {
            self.comments += memchr::memmem::find_iter(blanks, b"*/").count();
            let line_ends =
                Vec::from_iter(blanks.iter().copied().filter(|it| b"\r\n".contains(it)));
            self.splices.push(Splice::new(gap, line_ends));
        }
    }

    fn string(&mut self, span: Range<usize>, record: Option<Instance>) {
        let old = self.exchange.string_at(span.clone());
        let (kind, label, new) = match self.fields.at(span.start) {
            Some(Field { kind, label, replacement, .. }) => (*kind, *label, replacement.clone()),
            None if record.is_some_and(is_vocabulary) => return,
            None => (Kind::Mention, "", self.names.removed_from(&old, record.is_none())),
        };
        if new != old {
            self.splices.push(Splice::new(span.clone(), spelling::string(&new)));
            self.list(kind, label, [old, new], span.start, record);
        }
    }

    fn resource(&mut self, span: Range<usize>, record: Option<Instance>) {
        let inside = span.start + 1..span.end - 1;
        let old = self.exchange.verbatim(&self.exchange.text()[inside.clone()]).into_owned();
        let new = self.names.removed_from(&old, false);
        if new != old {
            self.splices.push(Splice::new(inside, &*new));
            self.list(Kind::Mention, "", [old, new], span.start, record);
        }
    }

    fn list(
        &mut self,
        kind: Kind,
        label: &'static str,
        [old, new]: [String; 2],
        at: usize,
        record: Option<Instance>,
    ) {
        if meaningful(&old).is_some() && self.seen.insert((kind, old.clone())) {
            let new = (kind == Kind::Mention).then(|| self.side(new, at, record));
            self.listed.push((kind, label, self.side(old, at, record), new));
        }
    }

    fn side(&self, text: String, at: usize, record: Option<Instance>) -> Side {
        let (instance, line) = (record.map(Instance::number), Some(self.exchange.line(at)));
        Side { text: truncated(&text), instance, line, ..Side::default() }
    }

    fn finish(mut self) -> (Vec<Splice>, Vec<PerLanguage<Change>>) {
        let change = |kind: Kind, name: String, old: Side, new: Option<Side>, language| {
            let (old, product, subject) = (Some(old), String::new(), kind.heading().text(language));
            Change {
                topic: Topic::Personal,
                kind: ChangeKind::between(&old, &new),
                product,
                subject,
                name,
                old,
                new,
            }
        };
        self.listed.sort_by_key(|(kind, ..)| *kind);
        let listed = self.listed.iter().map(|(kind, label, old, new)| {
            PerLanguage::from_fn(|language| {
                let line = || message!("changed-line", line = old.line.unwrap_or(1)).text(language);
                let name = if label.is_empty() { line() } else { (*label).to_owned() };
                change(*kind, name, old.clone(), new.clone(), language)
            })
        });
        let comments = (self.comments > 0).then(|| {
            PerLanguage::from_fn(|language| {
                let old = Side { text: self.comments.to_string(), ..Side::default() };
                change(Kind::Comment, message!("all-comments").text(language), old, None, language)
            })
        });
        (self.splices, listed.chain(comments).collect())
    }
}

impl Kind {
    fn heading(self) -> Message {
        match self {
            Self::Person => message!("removed-people"),
            Self::Organization => message!("removed-organizations"),
            Self::Address => message!("removed-addresses"),
            Self::Mention => message!("removed-mentions"),
            Self::Unreadable => message!("removed-unreadable"),
            Self::Comment => message!("removed-comments"),
        }
    }
}

/// Whether its texts are words that readers go by, such as the role `creator`, which may also be somebody's login.
fn is_vocabulary(record: Instance) -> bool {
    let kinds = [
        entity!(application_context),
        entity!(application_context_element),
        entity!(application_protocol_definition),
        entity!(named_unit),
        entity!(pre_defined_item),
    ];
    kinds.into_iter().any(|kind| record.is_a(kind))
        || ["_role", "_status", "_level"]
            .iter()
            .any(|ending| record.layout().name.ends_with(ending))
}
