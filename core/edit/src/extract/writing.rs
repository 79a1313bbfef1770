//! Writes the selected records under the header of their part's file.

use std::{iter::successors, ops::Range};

use foldhash::{HashMap, HashSet};
use steplens_base::limits;
use steplens_model::{
    dictionary::attribute,
    population::{Instance, Row},
};
use steplens_p21::{Exchange, SignatureId, Token, Value, instance_number, spelling};

use super::{joining::Joining, selection::Selection};
use crate::editor::content;

struct Writer<'a, 's> {
    selection: &'s Selection<'a>,
    joining: &'s Joining<'a>,
    /// The numbers of the records from further files.
    numbers: HashMap<Row, u64>,
}

pub fn file<'a>(
    part: Instance<'a>,
    name: &str,
    selection: &Selection<'a>,
    joining: &Joining<'a>,
) -> Vec<u8> {
    let (own, others): (Vec<Instance>, Vec<_>) =
        selection.records().partition(|it| it.address().file == part.address().file);
    let kept = HashSet::from_iter(own.iter().map(|it| it.number()));
    let free =
        (1..).filter(|&number| part.resolve::<Instance>(Value::Reference(Some(number))).is_none());
    let writer = Writer {
        selection,
        joining,
        numbers: others.iter().map(|it| it.row()).zip(free).collect(),
    };

    let exchange = &part.file().exchange;
    let mut out = header(exchange, name);
    let anchors = exchange.anchored_instances().filter(|(_, number)| kept.contains(number));
    section(&mut out, "ANCHOR", anchors.map(|(name, number)| format!("<{name}>=#{number}")));
    let records = || own.iter().chain(&others).copied();
    let external = records().filter(|it| it.record().signature == SignatureId::EXTERNAL);
    let references = external
        .filter_map(|it| Some((writer.number(it), it.file().exchange.resource(it.record())?)));
    section(&mut out, "REFERENCE", references.map(|(number, uri)| format!("#{number}=<{uri}>")));
    let sound = records().filter(|it| it.record().is_instance());
    section(
        &mut out,
        "DATA",
        sound.map(|it| format!("#{}={}", writer.number(it), writer.record(it))),
    );
    (out + "END-ISO-10303-21;\n").into_bytes()
}

fn header(exchange: &Exchange, name: &str) -> String {
    let mut out = String::from("ISO-10303-21;\nHEADER;\n");
    let file_name = exchange.header("file_name").and_then(|(_, values)| values.span_of(0));
    for span in exchange.contents.header.iter().map(|&start| exchange.header_span(start)) {
        out += &match file_name.clone().filter(|it| span.contains(&it.start)) {
            Some(old) => {
                let [before, after] = [span.start..old.start, old.end..span.end]
                    .map(|it| exchange.canonical_text(it));
                [before, spelling::string(name), after].concat()
            }
            None => exchange.canonical_text(span),
        };
        out += ";\n";
    }
    out + "ENDSEC;\n"
}

fn section(out: &mut String, name: &str, statements: impl Iterator<Item = String>) {
    let mut statements = statements.peekable();
    if statements.peek().is_some() {
        out.extend([name, ";\n"]);
        statements.for_each(|statement| out.extend([&statement, ";\n"]));
        out.push_str("ENDSEC;\n");
    }
}

impl<'a> Writer<'a, '_> {
    fn number(&self, record: Instance<'a>) -> u64 {
        let originals = successors(Some(record), |&it| self.joining.original(it));
        let record = originals.take(limits::REFERENCE_CHAIN).last().unwrap_or(record);
        self.numbers.get(&record.row()).copied().unwrap_or(record.number())
    }

    /// Raw text is escaped, since fewer strings might make readers guess another encoding.
    fn record(&self, record: Instance<'a>) -> String {
        let (items, frames) = (attribute!(representation.items), self.joining.frames(record));
        let extended = (!frames.is_empty())
            .then(|| (items, record.follow_all(items).chain(frames.iter().copied()).collect()));
        let list = extended.or_else(|| self.selection.shortened(record));
        let (whole, text) = (content(record), record.file().exchange.text());
        match list.and_then(|(attribute, members)| Some((record.span_of(attribute)?, members))) {
            Some((span, members)) => {
                let members =
                    spelling::list(members.into_iter().map(|it| format!("#{}", self.number(it))));
                [
                    self.spelled(record, whole.start..span.start),
                    members,
                    self.spelled(record, span.end..whole.end),
                ]
                .concat()
            }
            None if self.numbers.is_empty() && text[whole.clone()].is_ascii() => {
                String::from_utf8_lossy(&text[whole]).into_owned()
            }
            None => self.spelled(record, whole),
        }
    }

    /// A span of a record, with the new numbers of what it refers to.
    fn spelled(&self, record: Instance<'a>, within: Range<usize>) -> String {
        let exchange = &record.file().exchange;
        let token = |(token, span): (Token, Range<usize>)| {
            let number =
                (token == Token::Instance).then(|| instance_number(&exchange.text()[span.clone()]));
            match number.and_then(|it| record.resolve(Value::Reference(it))) {
                Some(target) => format!("#{}", self.number(target)),
                None => exchange.canonical_text(span),
            }
        };
        spelling::tokens(exchange.text(), within).map(token).collect()
    }
}
