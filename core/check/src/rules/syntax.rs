//! Departures from ISO 10303-21, most of which the reader has tolerated.

use steplens_base::Message;
use steplens_model::{
    population::{Address, File},
    wording::truncated,
};
use steplens_p21::{Exchange, Lexer, Problem, Token, Value, Word, is_time_stamp};

use crate::{
    CATALOG,
    breach::Breach,
    context::RuleContext,
    excerpt::token_at,
    rule::{Check, Rule, Surveyed, error, note, warning},
    source::Source::{Part, Practice},
};

const HEADER: [&str; 3] = ["FILE_DESCRIPTION", "FILE_NAME", "FILE_SCHEMA"];

pub static RULES: &[Rule] = &[
    error(
        "syntax.damaged_archive",
        Practice,
        &ReaderProblems("damaged-archive", &["damaged-archive", "archive-cut-short"]),
    )
    .breaks_import(),
    error(
        "syntax.unread_files",
        Practice,
        &ReaderProblems("unread-files", &["archive-has-more", "entries-not-read"]),
    )
    .breaks_import(),
    error(
        "syntax.truncated",
        Part(21, "5.5"),
        &ReaderProblems("truncated", &["truncated", "truncated-record"]),
    )
    .breaks_import(),
    error(
        "syntax.damaged_record",
        Part(21, "5.5"),
        &ReaderProblems("damaged-record", &["damaged-record", "damaged-header", "damaged-text"]),
    )
    .breaks_import(),
    warning(
        "syntax.missing_marker",
        Part(21, "5.5"),
        &ReaderProblems("missing-marker", &["missing-marker"]),
    )
    .may_break_import(),
    warning(
        "syntax.text_outside",
        Part(21, "5.5"),
        &ReaderProblems("text-outside", &["text-before-start", "text-after-end"]),
    ),
    warning("syntax.lower_case", Part(21, "6.3"), &Surveyed("lower-case")).may_break_import(),
    warning("syntax.number_form", Part(21, "6.4.2"), &Surveyed("number-form")),
    error(
        "syntax.number_overflow",
        Practice,
        &ReaderProblems("number-overflow", &["number-overflow"]),
    )
    .breaks_import(),
    warning(
        "syntax.lone_apostrophe",
        Part(21, "6.4.3"),
        &ReaderProblems("lone-apostrophe", &["lone-apostrophe"]),
    )
    .breaks_import(),
    warning("syntax.escape", Part(21, "6.4.3"), &Surveyed("escape")).may_break_import(),
    warning("syntax.raw_text", Part(21, "6.4.3"), &RawText).may_break_import(),
    warning("syntax.part_order", Part(21, "12.2.5.3"), &Surveyed("part-order")),
    warning("syntax.header_records", Part(21, "8.1"), &PerFile("header-records", header_records)),
    warning("syntax.header_value", Part(21, "8.2"), &Surveyed("header-value")),
    note("syntax.implementation_level", Part(21, "8.2.2"), &PerFile("implementation-level", level)),
    note("syntax.time_stamp", Part(21, "8.2.3"), &PerFile("time-stamp", time_stamp)),
    warning("syntax.schema_name", Part(21, "8.2.4"), &PerFile("schema-name", schema_name)),
];

/// A check that the reader has made: the key of its message, and the keys of the problems that break it.
pub struct ReaderProblems(pub &'static str, pub &'static [&'static str]);

impl Check for ReaderProblems {
    fn message(&self, _: &'static str) -> Message {
        CATALOG.message(self.0)
    }

    fn run(&self, _: &Rule, cx: &RuleContext) -> Vec<Breach> {
        reader_problems(cx, self.1)
    }
}

/// The problems of reading that have one of these keys.
pub fn reader_problems(cx: &RuleContext, keys: &[&str]) -> Vec<Breach> {
    let mut breaches = Vec::new();
    for (index, file) in cx.model.files().iter().enumerate() {
        let breach = |problem: &Problem| {
            let span = problem.offset.map(|offset| token_at(&file.exchange, offset));

            // A repeated number names the first record that has it, which is not the one at fault.
            let number = problem.instance.filter(|_| problem.message.key != "duplicate-number");
            let instance =
                number.and_then(|number| cx.model.instance(Address { file: index, number }));
            Breach { row: instance.map(|it| it.row()), ..Breach::in_file(index, span) }
                .with("problem", problem.message.clone())
        };
        let problems = file.exchange.problems.iter();
        breaches.extend(problems.filter(|it| keys.contains(&it.message.key)).map(breach));
    }
    breaches
}

/// A check of each file: the key of its message, and the test, which need not set the breach's file.
struct PerFile(&'static str, fn(&File) -> Option<Breach>);

impl Check for PerFile {
    fn message(&self, _: &'static str) -> Message {
        CATALOG.message(self.0)
    }

    fn run(&self, _: &Rule, cx: &RuleContext) -> Vec<Breach> {
        let files = cx.model.files().iter().enumerate();
        files.filter_map(|(index, file)| Some(Breach { file: index, ..self.1(file)? })).collect()
    }
}

/// The survey finds raw text in strings, and the reader a byte order mark.
struct RawText;

impl Check for RawText {
    fn message(&self, _: &'static str) -> Message {
        CATALOG.message("raw-text")
    }

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach> {
        let files = cx.model.files().iter().enumerate();
        let marked = files.filter(|(_, file)| file.exchange.is_marked_unicode());
        let marks =
            marked.map(|(index, _)| Breach::in_file(index, Some(0..0)).with("case", "mark"));
        marks.chain(cx.surveyed(rule.id)).collect()
    }

    fn is_about_values(&self) -> bool {
        true
    }
}

fn header_records(file: &File) -> Option<Breach> {
    let exchange = &file.exchange;
    let starts = &exchange.contents.header;
    let is_in_place = |&(place, name): &(usize, &str)| {
        starts.get(place).is_some_and(|&start| {
            let mut lexer = Lexer::new(exchange.text(), start);
            lexer.next_token() == Token::Keyword && Word(lexer.slice()).is(&name.to_lowercase())
        })
    };
    let (place, name) = HEADER.into_iter().enumerate().find(|record| !is_in_place(record))?;
    let near = starts.get(place).or(starts.last()).map(|&start| token_at(exchange, start));
    let case =
        if exchange.header(&name.to_lowercase()).is_some() { "misplaced" } else { "missing" };
    Some(Breach::in_file(0, near).with("name", name).with("case", case))
}

/// A breach at a string of the header, unless `is_right` accepts it.
fn header_string(
    exchange: &Exchange,
    (record, position): (&str, usize),
    is_right: impl Fn(&str) -> bool,
) -> Option<Breach> {
    let values = || Some(exchange.header(record)?.1);
    let text = match values()?.nth(position)? {
        list @ Value::List(_) => exchange.string(list.members().next()?)?,
        value => exchange.string(value)?,
    };
    let span = values()?.span_of(position);
    (!is_right(&text)).then(|| Breach::in_file(0, span).with("found", truncated(&text)))
}

fn level(file: &File) -> Option<Breach> {
    const LEVELS: [&str; 8] = ["1", "2;1", "2;2", "3;1", "3;2", "4;1", "4;2", "4;3"];
    header_string(&file.exchange, ("file_description", 1), |level| LEVELS.contains(&level))
}

fn time_stamp(file: &File) -> Option<Breach> {
    header_string(&file.exchange, ("file_name", 1), is_time_stamp)
}

fn schema_name(file: &File) -> Option<Breach> {
    header_string(&file.exchange, ("file_schema", 0), |_| file.protocol.is_some())
}
