//! Fixes the departures from the standard that have one right answer. No fix changes what the file says.

use std::ops::Range;

use foldhash::HashSet;
use steplens_base::{PerLanguage, say};
use steplens_check::{Finding, Settings, run_with};
use steplens_model::{Model, computed::Computed, population::Instance, wording::truncated};
use steplens_p21::{
    Charset, Exchange, Lexer, Notation, Number, Token, is_line_break,
    spelling::{real, require_writable, string, tokens},
};

use super::{patch::content, splice::Splice};
use crate::changes::{Change, ChangeKind, Side, Topic};

const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// Returns the splices that fix a finding, and any others of its rule in the same record.
type Fix = fn(&Site) -> Vec<Splice>;

const FIXES: [(&str, Fix); 8] = [
    ("syntax.raw_text", |site| {
        site.strings(|_, raw| {
            raw.iter().any(|&it| !matches!(it, b' '..=b'~') && !is_line_break(it))
        })
    }),
    ("syntax.escape", |site| site.strings(|_, raw| site.exchange.has_bad_escape(raw))),
    ("syntax.lone_apostrophe", |site| site.strings(|span, _| span.contains(&site.fault.start))),
    ("syntax.lower_case", upper_case),
    ("syntax.number_form", numbers),
    ("syntax.part_order", ordered_parts),
    ("structure.derived", asterisk),
    ("si_unit.dimensions", asterisk),
];

/// Rules that detect decimal commas, which make `0,5` look like two whole numbers.
const DECIMAL_COMMA_RULES: [&str; 2] = ["structure.aggregate_size", "structure.attribute_count"];

/// A finding in its record.
struct Site<'a> {
    exchange: &'a Exchange,
    finding: &'a Finding,
    /// The instance, unless it is a header record.
    instance: Option<Instance<'a>>,
    record: Range<usize>,
    fault: Range<usize>,
}

/// One pass, which fixes one thing in each record.
pub struct FixPass {
    pub splices: Vec<Splice>,
    pub changes: Vec<PerLanguage<Change>>,
    pub charset: Charset,
}

impl FixPass {
    pub fn new(model: &Model) -> Self {
        let mut settings = Settings::default();
        settings.keeps_repeats = true;
        let _ = settings.select(&[&FIXES.map(|(id, _)| id)[..], &DECIMAL_COMMA_RULES].concat());
        let (findings, exchange) =
            (run_with(model, Computed::none(), &settings, None), model.exchange());
        let has_commas = findings.all.iter().any(|finding| finding.is_case("comma"));
        let mut pass = Self { splices: Vec::new(), changes: Vec::new(), charset: exchange.charset };
        let mut fixed = HashSet::default();
        for finding in &findings.all {
            let id = &*findings.rules[finding.rule].id;
            let is_unsafe = has_commas && id == "syntax.number_form";
            let fix = FIXES.iter().find(|(own, _)| *own == id && !is_unsafe);
            if finding.is_case("mark") {
                pass.remove_byte_order_mark(exchange, id);
            } else if let Some((site, (_, fix))) = Site::of(model, finding).zip(fix)
                && !fixed.contains(&site.record.start)
            {
                let splices = fix(&site);
                let Some(first) = splices.first() else { continue };
                fixed.insert(site.record.start);
                pass.changes.push(site.change(id, first));
                pass.splices.extend(splices);
            }
        }
        pass
    }

    /// The text that is kept of a UTF-16 file is UTF-8 already, and has no mark.
    fn remove_byte_order_mark(&mut self, exchange: &Exchange, id: &str) {
        let has_mark = exchange.text().starts_with(BYTE_ORDER_MARK);
        self.splices.push(Splice::new(0..if has_mark { BYTE_ORDER_MARK.len() } else { 0 }, []));
        if let Charset::Transcoded(_) = self.charset {
            self.charset = Charset::UTF_8;
        }
        self.changes.push(PerLanguage::from_fn(|language| {
            let text = say!(language, "marked-unicode", encoding = exchange.encoding().to_string());
            change(id, Side { text, line: Some(1), ..Side::default() }, None)
        }));
    }
}

fn change(id: &str, old: Side, new: Option<Side>) -> Change {
    let (old, name) = (Some(old), id.to_owned());
    let (product, subject, kind) = (String::new(), String::new(), ChangeKind::between(&old, &new));
    Change { topic: Topic::Mend, kind, product, subject, name, old, new }
}

impl<'a> Site<'a> {
    fn of(model: &'a Model, finding: &'a Finding) -> Option<Self> {
        let (exchange, instance) = (model.exchange(), finding.instance(model));
        let record = match instance {
            Some(it) if it.record().is_instance() => content(it),
            Some(_) => return None,
            None => {
                let at = finding.span()?.start;
                let start = exchange.contents.header.iter().rfind(|&&start| start <= at)?;
                exchange.header_span(*start)
            }
        };
        let fault = finding.span().unwrap_or(record.clone());
        Some(Self { exchange, finding, instance, record, fault })
    }

    /// The change to report. The first splice in a record stands for them all.
    fn change(&self, id: &str, Splice { range, bytes }: &Splice) -> PerLanguage<Change> {
        let side = |bytes: &[u8]| Side {
            text: truncated(&self.exchange.verbatim(bytes).replace(['\r', '\n'], "")),
            instance: self.instance.map(Instance::number),
            line: Some(self.exchange.line(range.start)),
            ..Side::default()
        };
        let change = change(id, side(&self.exchange.text()[range.clone()]), Some(side(bytes)));
        PerLanguage::from_fn(|_| change.clone())
    }

    fn tokens(
        &self,
        within: &Range<usize>,
    ) -> impl Iterator<Item = (Token, Range<usize>, &'a [u8])> {
        let text = self.exchange.text();
        tokens(text, within.clone()).map(|(token, span)| (token, span.clone(), &text[span]))
    }

    /// Respells the wrong strings. One is left if its encoding lacks some of its bytes, which would be lost,
    /// or if its escapes would make it too long.
    fn strings(&self, is_wrong: impl Fn(&Range<usize>, &[u8]) -> bool) -> Vec<Splice> {
        let wrong = self.tokens(&self.record).filter(|(token, span, bytes)| {
            *token == Token::String && is_wrong(span, &bytes[1..bytes.len() - 1])
        });
        let texts = wrong.map(|(_, span, _)| (span.clone(), self.exchange.string_at(span)));
        let whole = texts.filter(|(_, text)| {
            !text.contains(char::REPLACEMENT_CHARACTER) && require_writable(text).is_ok()
        });
        whole.map(|(span, text)| Splice::new(span, string(&text))).collect()
    }
}

fn upper_case(site: &Site) -> Vec<Splice> {
    let lower = site.tokens(&site.record).filter(|(token, _, bytes)| {
        matches!(token, Token::Keyword | Token::Enumeration)
            && bytes.iter().any(u8::is_ascii_lowercase)
    });
    lower.map(|(_, span, bytes)| Splice::new(span, bytes.to_ascii_uppercase())).collect()
}

/// Respells every number of the attribute at fault, since they are all of one type.
fn numbers(site: &Site) -> Vec<Splice> {
    let attributes = site.instance.into_iter().flat_map(|instance| {
        instance.layout().slots().iter().filter_map(move |slot| instance.span_of(slot.attribute))
    });
    let mut attributes = attributes.filter(|span| span.contains(&site.fault.start));
    let wants_integer = site.finding.is_case("integer");
    let respell = |(token, span, bytes): (Token, Range<usize>, &[u8])| {
        let (Token::Number(notation), value) = (token, Number(bytes).value()?) else { return None };
        let spelled = match (notation, wants_integer) {
            (Notation::Integer, true) | (Notation::Real, false) => return None,
            (_, true) => (value.fract() == 0.0).then(|| format!("{:.0}", value + 0.0))?,
            (Notation::Integer, false) => Number(bytes).as_written() + ".",
            (Notation::NonStandard, false) => real(value),
        };
        Some(Splice::new(span, spelled))
    };
    site.tokens(&attributes.next().unwrap_or(site.fault.clone())).filter_map(respell).collect()
}

/// Sorts the partial entities, and leaves what stands between them. An exact repeat is removed.
fn ordered_parts(site: &Site) -> Vec<Splice> {
    let (text, mut parts) = (site.exchange.text(), Vec::new());
    let mut lexer = Lexer::new(text, site.record.start + 1);
    while lexer.next_token() == Token::Keyword {
        let name = site.exchange.canonical_text(lexer.start()..lexer.position());
        let span = site.exchange.content(Lexer::new(text, lexer.start()));
        lexer.seek(span.end);
        parts.push((name, span));
    }
    let mut ordered = parts.clone();
    ordered.sort_by(|a, b| a.0.cmp(&b.0));
    if let Some([(_, first), (_, second)]) = ordered.array_windows().find(|[a, b]| a.0 == b.0) {
        let is_duplicate = site.exchange.canonical_text(first.clone())
            == site.exchange.canonical_text(second.clone());
        return Vec::from_iter(is_duplicate.then(|| Splice::new(second.clone(), [])));
    }
    let moved = parts.into_iter().zip(ordered).filter(|(place, part)| place != part);
    moved.map(|((_, place), (_, part))| Splice::new(place, &text[part])).collect()
}

/// Writes `*` for `$` where a subtype computes the attribute.
///
/// A stated value might say something else, and so stays.
fn asterisk(site: &Site) -> Vec<Splice> {
    let is_unset =
        site.finding.is_case("derived") && site.exchange.text()[site.fault.clone()] == *b"$";
    Vec::from_iter(is_unset.then(|| Splice::new(site.fault.clone(), "*")))
}
