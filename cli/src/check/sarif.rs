//! The report as SARIF 2.1.0, which code scanning services read.

use std::{collections::HashMap, path::Path};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use steplens_base::Language;
use steplens_check::report::{Check, Finding};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// A consequence is left out, or one fault could raise thousands of alerts.
pub fn log(check: &Check, language: Language) -> Value {
    let catalogue = steplens_check::report::rules(language);
    let (mut rules, mut rule_indexes) = (Vec::new(), HashMap::new());
    let mut result = |finding: &Finding| {
        let rule_index = *rule_indexes.entry(finding.rule.clone()).or_insert_with(|| {
            let known = catalogue.find(&finding.rule).ok();
            rules.push(json!({
                "id": finding.rule,
                "shortDescription": { "text": known.map_or(&finding.clause, |rule| &rule.meaning) },
                "help": { "text": format!("{} ({})", finding.mend, finding.clause) },
                "defaultConfiguration": { "level": known.map_or(finding.severity, |rule| rule.severity) },
            }));
            rules.len() - 1
        });
        json!({
            "ruleId": finding.rule,
            "ruleIndex": rule_index,
            "level": finding.severity,
            "message": { "text": escaped(&crate::print::findings::headline(finding)) },
            "locations": [location(finding)],
        })
    };
    let results: Vec<Value> =
        check.findings.iter().filter(|finding| !finding.consequence).map(&mut result).collect();
    let failures = check.files.iter().filter_map(|file| {
        Some(json!({
            "level": "error",
            "message": { "text": escaped(file.unreadable.as_ref()?) },
            "locations": [{ "physicalLocation": { "artifactLocation": { "uri": uri(&file.path) } } }],
        }))
    });
    let failures: Vec<Value> = failures.collect();
    json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "steplens", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "invocations": [{ "executionSuccessful": failures.is_empty(), "toolExecutionNotifications": failures }],
            "columnKind": "unicodeCodePoints",
            "results": results,
        }],
    })
}

fn location(finding: &Finding) -> Value {
    let mut place = json!({ "artifactLocation": { "uri": uri(&finding.path) } });
    if let Some(excerpt) = &finding.excerpt {
        place["region"] = json!({ "startLine": excerpt.line });
        if let Some(column) = excerpt.column {
            let marked = excerpt.marked.lines().next().unwrap_or_default();
            place["region"]["startColumn"] = column.into();
            place["region"]["endColumn"] = (column + marked.chars().count()).into();
        }
    }
    json!({ "physicalLocation": place })
}

/// In a SARIF message, brackets would make a link of text from the file, and braces a placeholder.
fn escaped(text: &str) -> String {
    text.replace('[', r"\[").replace(']', r"\]").replace('{', "{{").replace('}', "}}")
}

fn uri(path: &str) -> String {
    const RESERVED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');
    let slashed = path.replace(std::path::MAIN_SEPARATOR, "/");
    let encoded = utf8_percent_encode(slashed.trim_start_matches("./"), RESERVED).to_string();
    if Path::new(path).is_absolute() {
        format!("file:///{}", encoded.trim_start_matches('/').replacen("%3A/", ":/", 1))
    } else {
        encoded
    }
}
