//! The record behind any instance: its source, its named attributes, and who refers to it.

use steplens_base::say;
use steplens_model::{Address, population::Instance};
use steplens_p21::{Lexer, Token, Value, instance_number};

use super::{DetailBuilder, Fact, Source, Span, Style};
use crate::outline::caption::Captions;

/// The most bytes of a record's source that are shown. A mesh or a long list is cut.
const MAX_SOURCE_BYTES: usize = 16_000;

/// The most spans of an attribute's value that are shown.
const MAX_VALUE_SPANS: usize = 200;

impl<'a> DetailBuilder<'a> {
    pub(super) fn record_warnings(&self, instance: Instance) -> Vec<String> {
        let words = self.words;
        let problems = instance
            .file()
            .exchange
            .problems
            .iter()
            .filter(|problem| problem.instance == Some(instance.number()));
        let is_unknown = instance.record().is_instance() && !instance.layout().is_known;
        problems
            .map(|problem| problem.message.text(words))
            .chain(is_unknown.then(|| say!(words, "unknown-entity")))
            .collect()
    }

    pub(super) fn record(&mut self, instance: Instance<'a>) {
        let (words, exchange) = (self.words, &instance.file().exchange);
        let span = exchange.span(instance.index());
        let mut source = words.highlight(
            instance.address().file,
            &exchange.text()[span.start..span.end.min(span.start.saturating_add(MAX_SOURCE_BYTES))],
        );
        source.extend(
            (span.len() > MAX_SOURCE_BYTES)
                .then(|| Span::muted(format!(" {}", say!(words, "and-more")))),
        );
        self.detail.source = Some(Source {
            file: if words.model.files().len() > 1 {
                instance.file().name.clone()
            } else {
                String::new()
            },
            line: exchange.line(span.start),
            spans: source,
        });

        let values = instance
            .parts()
            .enumerate()
            .flat_map(|(part, values)| values.enumerate().map(move |value| (part, value)));
        let attributes = values.map(|(part, (position, value))| {
            let slot = instance
                .layout()
                .slots()
                .iter()
                .find(|slot| (slot.part, slot.position) == (part, position));
            let choices = slot
                .and_then(|slot| slot.choices())
                .map(|choices| choices.collect::<Vec<_>>().join(", "));
            let mut spans = Vec::new();
            words.value(instance, value, true, &mut spans);
            Fact {
                label: slot.map_or_else(|| (position + 1).to_string(), |slot| slot.name.to_owned()),
                hint: slot
                    .map(|slot| slot.domain())
                    .into_iter()
                    .chain(choices)
                    .collect::<Vec<_>>()
                    .join(": "),
                value: spans,
            }
        });
        self.facts(say!(words, "attributes"), attributes);

        let referrer = |other: Instance<'a>| {
            Fact::linked(words.entity(other), words.own_name(other).unwrap_or_default(), other)
        };
        self.facts(say!(words, "referenced-by"), instance.search_referrers().map(referrer));
    }
}

impl<'a> Captions<'a> {
    /// Source text, cut into coloured pieces. Every `#number` is a link.
    pub(super) fn highlight(self, file: usize, source: &[u8]) -> Vec<Span> {
        let mut spans: Vec<Span> = Vec::new();
        let mut push = |bytes: &[u8], style: Style| {
            let text = self.model.files()[file]
                .exchange
                .verbatim(bytes)
                .replace("\r\n", "\n")
                .replace('\r', "\n");
            Span::append(&mut spans, text, style);
        };
        let mut lexer = Lexer::new(source, 0);
        loop {
            let gap_start = lexer.position();
            let token = lexer.next_token();
            push(&source[gap_start..lexer.start()], Style::Plain);
            let style = match token {
                Token::End => return spans,
                // Past damage, tokens mean nothing, and a stray byte may be half of a character.
                Token::Stray if !lexer.slice().is_ascii() => {
                    push(&source[lexer.start()..], Style::Plain);
                    return spans;
                }
                _ => self.token_style(file, token, lexer.slice()),
            };
            push(lexer.slice(), style);
        }
    }

    pub(in crate::outline) fn token_style(self, file: usize, token: Token, bytes: &[u8]) -> Style {
        match token {
            Token::Instance => self.reference_style(file, instance_number(bytes)),
            Token::Keyword => Style::Keyword,
            Token::String | Token::Resource => Style::String,
            Token::Number(_) | Token::Enumeration | Token::Binary => Style::Number,
            _ => Style::Plain,
        }
    }

    fn reference_style(self, file: usize, number: Option<u64>) -> Style {
        number
            .map(|number| Address { file, number })
            .filter(|&address| self.model.instance(address).is_some())
            .map_or(Style::Dangling, Style::Link)
    }

    /// Appends a decoded value. A reference that `stands_alone`, outside any list, also names its
    /// target.
    fn value(
        self,
        holder: Instance<'a>,
        value: Value<'a>,
        stands_alone: bool,
        spans: &mut Vec<Span>,
    ) {
        let mut push = |text: String, style| spans.push(Span { text, style });
        match value {
            Value::Unset => push(say!(self, "unset"), Style::Muted),
            Value::Derived => push(say!(self, "derived"), Style::Muted),
            Value::Number(number) => push(number.as_written(), Style::Number),
            Value::Enumeration(word) | Value::Other(word) => push(word.as_written(), Style::Number),
            Value::String(_) => {
                let text: String = holder
                    .file()
                    .exchange
                    .string(value)
                    .unwrap_or_default()
                    .chars()
                    .take(MAX_SOURCE_BYTES)
                    .collect();
                push(format!("'{text}'"), Style::String);
            }
            Value::Reference(number) => {
                push(
                    number.map_or_else(|| "#?".to_owned(), |number| format!("#{number}")),
                    self.reference_style(holder.address().file, number),
                );
                if let Some(target) = holder.resolve(value).filter(|_| stands_alone) {
                    push(format!(" {}", self.name(target)), Style::Muted);
                }
            }
            Value::Typed(name, members) => {
                push(name.as_written(), Style::Keyword);
                self.value(holder, Value::List(members), false, spans);
            }
            Value::List(members) => {
                spans.push(Span::plain("("));
                for (index, member) in members.enumerate() {
                    spans.extend((index > 0).then(|| Span::plain(", ")));
                    if spans.len() > MAX_VALUE_SPANS {
                        spans.push(Span::muted("…"));
                        break;
                    }
                    self.value(holder, member, false, spans);
                }
                spans.push(Span::plain(")"));
            }
        }
    }
}
