//! The file as a whole: its header, its sections, and the problems of reading it.

use serde::{Deserialize, Serialize};
use steplens_base::{Language, json::is_first_file, order::Order, say};
use steplens_model::{Model, population::File};
use steplens_p21::{Binding, Severity, Value, Values};

/// One of the files that were read.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct SourceFile {
    /// Its path within the folder or the archive. It is empty for a file that was read alone.
    pub name: String,
    /// The encoding of its raw non-ASCII text.
    pub encoding: String,
    /// The number of its DATA records that could be read.
    pub instances: usize,
}

impl SourceFile {
    pub(crate) fn new(file: &File) -> Self {
        Self {
            name: file.name.clone(),
            encoding: file.exchange.encoding().to_string(),
            instances: file.instance_count(),
        }
    }
}

/// The HEADER section. A record that is missing or damaged leaves its fields empty.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Header {
    /// The names in FILE_SCHEMA, in upper case and without their object identifiers.
    pub schemas: Vec<String>,
    /// The application protocol that they mean, such as `AP242`, if it is a known one.
    pub protocol: Option<String>,
    /// FILE_DESCRIPTION's description.
    pub description: Vec<String>,
    /// The edition and conformance class of ISO 10303-21, as written.
    pub implementation_level: String,
    /// The name that the writer gave the file.
    pub name: String,
    /// When it was written, as written.
    pub time_stamp: String,
    /// Who wrote it.
    pub author: Vec<String>,
    /// Where the author works.
    pub organization: Vec<String>,
    /// The program that wrote the text.
    pub preprocessor_version: String,
    /// The system that the data came from.
    pub originating_system: String,
    /// Who allowed it to be sent.
    pub authorization: String,
}

/// The sections after the header.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Sections {
    /// The name of each DATA section.
    pub data: Vec<String>,
    /// The ANCHOR section: `<name>` and what it stands for.
    pub anchors: Vec<Entry>,
    /// The REFERENCE section: `#number` and the `<resource>` that defines it. None is ever fetched.
    pub references: Vec<Entry>,
    /// The number of SIGNATURE sections. They are not verified.
    pub signatures: usize,
}

/// `name = value;` in an ANCHOR or a REFERENCE section.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Entry {
    /// The left side, as written.
    pub name: String,
    /// The right side, as written.
    pub value: String,
}

/// Something that went wrong in reading, and did not stop it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Problem {
    /// Whether anything was lost.
    pub severity: Severity,
    /// A stable name for the cause, such as `damaged-record`.
    pub code: String,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// The line, counted from 1. A problem of the archive has none.
    pub line: Option<usize>,
    /// The record concerned.
    pub instance: Option<u64>,
    /// The cause in words.
    pub message: String,
}

/// The HEADER section.
pub fn header(model: &Model) -> Header {
    let list = |record: &str, position: usize| -> Vec<String> {
        let value =
            model.exchange().header(record).and_then(|(_, mut values)| values.nth(position));
        let strings = value
            .into_iter()
            .flat_map(Value::members)
            .filter_map(|member| model.exchange().string(member));
        strings.map(String::from).collect()
    };
    let text = |record: &str, position: usize| list(record, position).join(" ");
    let bare_name = |identifier: &String| {
        identifier.split('{').next().unwrap_or_default().trim().to_uppercase()
    };
    Header {
        schemas: list("file_schema", 0)
            .iter()
            .map(bare_name)
            .filter(|name| !name.is_empty())
            .collect(),
        protocol: model.protocol().map(|protocol| protocol.label().to_owned()),
        description: list("file_description", 0),
        implementation_level: text("file_description", 1),
        name: text("file_name", 0),
        time_stamp: text("file_name", 1),
        author: list("file_name", 2),
        organization: list("file_name", 3),
        preprocessor_version: text("file_name", 4),
        originating_system: text("file_name", 5),
        authorization: text("file_name", 6),
    }
}

/// What could not be read, or was read against the standard, in the order of the file.
pub fn problems(model: &Model, language: Language) -> Vec<Problem> {
    (0..model.files().len()).flat_map(|file| problems_in(model, file, language)).collect()
}

fn problems_in(model: &Model, file: usize, language: Language) -> Vec<Problem> {
    let exchange = &model.files()[file].exchange;
    let listed = exchange.problems.iter().map(|problem| Problem {
        severity: problem.severity,
        code: problem.message.key.to_owned(),
        file,
        line: problem.offset.map(|offset| exchange.line(offset)),
        instance: problem.instance,
        message: problem.message.text(language),
    });
    let mut problems: Vec<Problem> = listed.collect();
    problems.order_by_key(|problem| problem.line);
    let count = exchange.problems.unlisted();
    problems.extend((count > 0).then(|| Problem {
        severity: Severity::Error,
        code: "more-problems".to_owned(),
        file,
        line: None,
        instance: None,
        message: say!(language, "more-problems", count = count),
    }));
    problems
}

/// The sections of the first file, after its header.
pub fn sections(model: &Model) -> Sections {
    let exchange = model.exchange();
    let source = |span: &std::ops::Range<usize>| {
        exchange.verbatim(&exchange.text()[span.clone()]).trim().replace(['\r', '\n'], "")
    };
    let entry =
        |binding: &Binding| Entry { name: source(&binding.name), value: source(&binding.value) };
    let name = |parameters: Option<usize>| {
        exchange.string(Values::at(exchange.text(), parameters?).next()?)
    };
    Sections {
        data: exchange
            .contents
            .data_sections
            .iter()
            .map(|&section| name(section).unwrap_or_default().into())
            .collect(),
        anchors: exchange.contents.anchors.iter().map(entry).collect(),
        references: exchange.contents.references.iter().map(entry).collect(),
        signatures: exchange.contents.signature_sections,
    }
}
