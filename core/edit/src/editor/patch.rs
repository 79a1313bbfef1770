//! Collects changes to the records of one model, and turns them into splices of its text.

use std::ops::Range;

use foldhash::HashSet;
use steplens_model::{
    Model,
    dictionary::{Attribute, Layout, Protocol, entity},
    entities::property::GeneralProperty,
    population::{File, Instance},
};
use steplens_p21::{Exchange, Lexer, Token, instance_number, spelling};

use super::{
    removal::Removal,
    splice::{Splice, line_end_before, past_comments, with_its_line},
};
use crate::write::{Id, Writer};

/// Edition 1 of AP203 has no entity for a property's value. Edition 2 extends it with them.
pub const EXTENSION: &str =
    "AP203_CONFIGURATION_CONTROLLED_3D_DESIGN_OF_MECHANICAL_PARTS_AND_ASSEMBLIES_MIM_LF";

/// Numbers go on from the highest, unless that leaves fewer than this many.
const SPARE_NUMBERS: u64 = 1 << 32;

/// New values of attributes, as they are spelled.
pub type Values = Vec<(Attribute, String)>;

pub struct Patch<'a> {
    model: &'a Model,
    pub writer: Writer,
    pub removal: Removal<'a>,
    replaced: Vec<(Instance<'a>, Range<usize>, String)>,
    has_rewritten: bool,
}

/// The result of a patch.
pub struct Outcome<'a> {
    pub splices: Vec<Splice>,
    /// How many instances the new text must have.
    pub instances: usize,
    pub extends_schema: bool,
    pub removal: Removal<'a>,
}

impl<'a> Patch<'a> {
    pub fn new(model: &'a Model) -> Self {
        let (writer, removal) = (writer(model), Removal::new(model));
        Self { model, writer, removal, replaced: Vec::new(), has_rewritten: false }
    }

    /// Replaces the values of attributes. The rest of the record stays as it is.
    pub fn set(&mut self, instance: Instance<'a>, values: Values) {
        let spans = values.into_iter().filter_map(|(it, new)| Some((instance.span_of(it)?, new)));
        self.replaced.extend(spans.map(|(span, new)| (instance, span, new)));
    }

    /// Replaces the whole record, which keeps only its number.
    pub fn rewrite(&mut self, instance: Instance<'a>, record: String) {
        self.replaced.push((instance, content(instance), record));
        self.has_rewritten = true;
    }

    pub fn copy(&mut self, instance: Instance, values: Values) -> Id {
        self.writer.add(copy_of(instance, values))
    }

    pub fn finish(mut self) -> Outcome<'a> {
        let (file, text) = (&self.model.files()[0], self.model.exchange().text());
        for (instance, span, new) in &self.replaced {
            self.removal.release(*instance, references(text, span.clone()));
            self.removal.keep(references(new.as_bytes(), 0..new.len()));
        }
        for (_, record) in &self.writer.records {
            self.removal.keep(references(record.as_bytes(), 0..record.len()));
        }
        self.removal.sweep();
        for (user, lists) in self.removal.shortened_lists() {
            self.set(user, lists);
        }

        let (added, removal) = (self.writer.records, self.removal);
        let replaced = self.replaced.into_iter().filter(|&(it, ..)| !removal.has(it));
        let mut splices = Vec::from_iter(replaced.map(|(_, span, new)| Splice::new(span, new)));
        splices.extend(removal.all().map(|it| Splice::new(with_its_line(text, extent(it)), [])));
        let declaration = extension(file).filter(|_| self.has_rewritten || !added.is_empty());
        let extends_schema = declaration.is_some();
        splices.extend(declaration.into_iter().chain(appended(self.model, &added)));
        let instances = file.instance_count() + added.len() - removal.all().len();
        Outcome { splices, instances, extends_schema, removal }
    }
}

/// The record with other values, spelled anew.
pub fn copy_of(instance: Instance, values: Values) -> String {
    let (exchange, content) = (&instance.file().exchange, content(instance));
    let spans = values.into_iter().filter_map(|(it, new)| Some((instance.span_of(it)?, new)));
    let mut spans = Vec::from_iter(spans);
    spans.sort_by_key(|(span, _)| span.start);
    let (mut record, mut copied) = (String::new(), content.start);
    for (span, new) in spans {
        record += &(exchange.canonical_text(copied..span.start) + &new);
        copied = span.end;
    }
    record + &exchange.canonical_text(copied..content.end)
}

fn references(text: &[u8], within: Range<usize>) -> impl Iterator<Item = u64> {
    let names = spelling::tokens(text, within).filter(|(token, _)| *token == Token::Instance);
    names.filter_map(|(_, span)| instance_number(&text[span]))
}

/// Every `#number` in a span, even where the syntax around it is damaged.
pub fn mentions(text: &[u8], within: Range<usize>) -> impl Iterator<Item = u64> {
    memchr::memchr_iter(b'#', &text[within.clone()]).filter_map(move |at| {
        let mut lexer = Lexer::new(text, within.start + at);
        (lexer.next_token() == Token::Instance).then(|| lexer.instance_number())?
    })
}

/// The span of a record between its `=` and its `;`.
pub fn content(instance: Instance) -> Range<usize> {
    let exchange = &instance.file().exchange;
    exchange.content(exchange.body(instance.record()))
}

/// The span of a record from its `#` to its `;`, if it has one.
fn extent(instance: Instance) -> Range<usize> {
    let end = content(instance).end;
    let mut lexer = Lexer::new(instance.file().exchange.text(), end);
    instance.record().start()..if lexer.eat(b';') { lexer.position() } else { end }
}

/// New records follow the last sound one, each on a line of its own.
fn appended(model: &Model, records: &[(Id, String)]) -> Option<Splice> {
    let (signatures, text) = (model.files()[0].records().signatures(), model.exchange().text());
    let last =
        signatures.iter().rposition(|it| it.is_instance()).filter(|_| !records.is_empty())?;
    let at = past_comments(text, extent(model.at(last as u32)).end);
    let line_end = String::from_utf8_lossy(line_end_before(text, at));
    let lines = records.iter().map(|(id, record)| format!("{line_end}{id}={record};"));
    Some(Splice::new(at..at, String::from_iter(lines)))
}

/// Names [`EXTENSION`] in a file that needs it.
fn extension(file: &File) -> Option<Splice> {
    let is_needed = file.protocol == Some(Protocol::Ap203Edition1)
        && !file.extensions().contains(&Protocol::Ap203Edition2);
    let names = file.exchange.header("file_schema").filter(|_| is_needed)?.1.span_of(0)?;
    let mut tokens = spelling::tokens(file.exchange.text(), names);
    let (_, last) = tokens.by_ref().filter(|(token, _)| *token == Token::String).last()?;
    Some(Splice::new(last.end..last.end, format!(",'{EXTENSION}'")))
}

/// A writer that knows the file's units and general properties, and so writes none of them again.
fn writer(model: &Model) -> Writer {
    let protocol = match model.protocol() {
        Some(Protocol::Ap203Edition1) => Protocol::Ap203Edition2,
        other => other.unwrap_or(Protocol::Ap214),
    };
    let (last, taken) = free_numbers(model.exchange());
    let mut writer = Writer::after(protocol, last, taken);
    for instance in model.population.select(is_shareable) {
        writer.shared.entry(copy_of(instance, Vec::new())).or_insert(instance.into());
    }
    for general in model.all::<GeneralProperty>() {
        writer.general_properties.entry(general.name().into()).or_insert((*general).into());
    }
    writer
}

fn is_shareable(layout: &Layout) -> bool {
    let kinds = [
        entity!(named_unit),
        entity!(derived_unit),
        entity!(derived_unit_element),
        entity!(dimensional_exponents),
        entity!(measure_with_unit),
        entity!(global_unit_assigned_context),
    ];
    kinds.into_iter().any(|kind| layout.is_a(kind)) && !layout.is_a(entity!(representation_item))
}

/// The number to count on from, and the taken ones above it.
///
/// A dangling reference takes its number too, so that no new record answers to it. So does a value
/// instance of edition 3, as `@12` and `#12` must not both be in a file.
fn free_numbers(exchange: &Exchange) -> (u64, HashSet<u64>) {
    let (records, text) = (&exchange.contents.records, exchange.text());
    let highest = (0..records.len()).map(|index| records.number(index)).max().unwrap_or(0);
    let last = if highest < u64::MAX - SPARE_NUMBERS { highest } else { 0 };
    let of_values = memchr::memchr_iter(b'@', text).filter_map(|at| {
        let digits = text[at + 1..].iter().take_while(|it| it.is_ascii_digit()).count();
        str::from_utf8(&text[at + 1..at + 1 + digits]).ok()?.parse().ok()
    });
    (last, mentions(text, 0..text.len()).chain(of_values).filter(|&number| number > last).collect())
}
