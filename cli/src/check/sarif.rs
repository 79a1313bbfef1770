//! The report as SARIF 2.1.0, which code scanning services read.

use std::{collections::HashMap, path::Path};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use steplens_base::say;
use steplens_check::report::{Check, Finding, Rule};

use crate::{print::findings::headline, terminal::Terminal};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// GitHub refuses a run with more results.
const MAX_RESULTS: usize = 25_000;

/// A consequence is left out, or one fault could raise thousands of alerts.
pub fn log(check: &Check, terminal: Terminal) -> Value {
    let catalogue = steplens_check::report::rules(terminal.language);
    let (findings, left_out) = most_telling(check);
    let (mut rules, mut rule_indexes, mut counts) = (Vec::new(), HashMap::new(), HashMap::new());
    let result = |finding: &Finding| {
        let rule_index = *rule_indexes.entry(finding.rule.clone()).or_insert_with(|| {
            rules.push(rule(finding, catalogue.find(&finding.rule).ok()));
            rules.len() - 1
        });
        // Like records have one fingerprint, and each alert needs its own.
        let key = (finding.path.clone(), finding.fingerprint.clone());
        let count: &usize = counts.entry(key).and_modify(|count| *count += 1).or_insert(1);
        let fingerprint = format!("{}:{count}", finding.fingerprint);
        json!({
            "ruleId": finding.rule,
            "ruleIndex": rule_index,
            "level": finding.severity,
            "message": { "text": escaped(&headline(finding)) },
            "locations": [location(finding)],
            // GitHub reads only the first of these names.
            "partialFingerprints": { "primaryLocationLineHash": fingerprint, "steplens/v1": fingerprint },
        })
    };
    let results: Vec<Value> = findings.into_iter().map(result).collect();

    let about = |level, path: &str, text: &str| {
        json!({
            "level": level,
            "message": { "text": escaped(text) },
            "locations": [{ "physicalLocation": { "artifactLocation": { "uri": uri(path) } } }],
        })
    };
    let failures =
        check.files.iter().filter_map(|it| Some(about("error", &it.path, it.unreadable.as_ref()?)));
    let mut notifications: Vec<Value> = failures.collect();
    let is_successful = notifications.is_empty();
    notifications.extend(check.skipped.iter().map(|(path, cause)| about("note", path, cause)));
    if left_out > 0 {
        let text = say!(terminal, "sarif-left-out", count = left_out, limit = MAX_RESULTS);
        terminal.warning("steplens", None, &text);
        notifications.push(json!({ "level": "warning", "message": { "text": text } }));
    }
    json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "steplens", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "invocations": [{ "executionSuccessful": is_successful, "toolExecutionNotifications": notifications }],
            "columnKind": "unicodeCodePoints",
            "results": results,
        }],
    })
}

/// The findings that fit, in their order, and the number of the rest. The gravest are kept, and the
/// first of every group before the second of any.
fn most_telling(check: &Check) -> (Vec<&Finding>, usize) {
    let mut counts = HashMap::new();
    let causes = check.findings.iter().filter(|finding| !finding.consequence).enumerate();
    let mut ranked = Vec::from_iter(causes.map(|(index, finding)| {
        let place: usize =
            *counts.entry((&finding.path, finding.group)).and_modify(|it| *it += 1).or_default();
        ((finding.severity, place), index, finding)
    }));
    ranked.sort_by_key(|&(rank, ..)| rank);
    let left_out = ranked.drain(MAX_RESULTS.min(ranked.len())..).count();
    ranked.sort_by_key(|&(_, index, _)| index);
    (ranked.into_iter().map(|(.., finding)| finding).collect(), left_out)
}

/// A team's rule and a schema's are `known` only by their findings.
fn rule(finding: &Finding, known: Option<&Rule>) -> Value {
    let meaning = known.map_or(&finding.clause, |rule| &rule.meaning);
    let mend = known.filter(|_| finding.habit.is_some()).map_or(&finding.mend, |rule| &rule.mend);
    json!({
        "id": finding.rule,
        "shortDescription": { "text": meaning },
        "fullDescription": { "text": format!("{meaning} {mend} ({})", finding.clause) },
        "help": { "text": format!("{mend} ({})", finding.clause) },
        "defaultConfiguration": { "level": known.map_or(finding.severity, |rule| rule.severity) },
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
