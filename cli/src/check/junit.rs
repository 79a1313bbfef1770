//! The report as JUnit XML: a suite for each file, and a test for each group of findings.

use std::{collections::HashMap, io};

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};
use steplens_check::report::{Check, CheckedFile};
use steplens_model::wording::joined;
use steplens_p21::Severity;

use crate::{
    print::{
        findings::{Group, groups, headline, totals},
        summary::Run,
    },
    terminal::{Escaped, Terminal},
};

/// XML has no way to hold two characters that a STEP string may have, so they are spelled out.
pub fn xml(run: &Run, terminal: Terminal) -> io::Result<String> {
    let xml = report(run, terminal).to_string().map_err(io::Error::other)?;
    let spell_out = |xml: String, it: char| xml.replace(it, &it.escape_unicode().to_string());
    Ok(['\u{fffe}', '\u{ffff}'].into_iter().fold(xml, spell_out))
}

fn report(run: &Run, terminal: Terminal) -> Report {
    let mut report = Report::new("steplens");
    for (file, findings) in run.checks.iter().flat_map(Check::by_file) {
        let groups = groups(findings);
        let found = groups.iter().filter(|it| it.severity() != Severity::Note).map(of_group);
        report
            .add_test_suite(suite(&file.path, [of_file(file, terminal)].into_iter().chain(found)));
    }
    for (path, cause) in &run.skipped {
        let mut status = TestCaseStatus::skipped();
        status.set_message(cause.as_str());
        report.add_test_suite(suite(path, [TestCase::new("read", status)].into_iter()));
    }
    report
}

/// Services keep only one test of a name, some within a class and some in the whole report.
fn suite(path: &str, cases: impl Iterator<Item = TestCase>) -> TestSuite {
    let (mut suite, mut counts) = (TestSuite::new(path), HashMap::<_, usize>::new());
    for mut case in cases {
        let name = format!("{path}: {}", case.name.as_str());
        let count = *counts.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
        case.name = if count == 1 { name } else { format!("{name} ({count})") }.into();
        case.set_classname(path);
        suite.add_test_case(case);
    }
    suite
}

/// A test that passes if the file could be checked, so that a clean file is a test too.
fn of_file(file: &CheckedFile, terminal: Terminal) -> TestCase {
    let Some(cause) = &file.unreadable else {
        let mut case = TestCase::new("read", TestCaseStatus::success());
        case.set_system_out(joined(
            [totals(file, terminal)]
                .into_iter()
                .chain(file.verdict.iter().map(|it| it.message.clone())),
            "\n",
        ));
        return case;
    };
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
    status.set_message(cause.as_str());
    TestCase::new("read", status)
}

/// Only errors fail, as with the exit status.
fn of_group(group: &Group) -> TestCase {
    let first = group.first();
    let lines = group.causes.iter().map(|finding| {
        let line = finding.line.map(|line| format!(":{line}")).unwrap_or_default();
        format!("{}{line}: {}\n", finding.path, Escaped(&headline(finding)))
    });
    let text = format!("{}{} ({})", lines.collect::<String>(), first.mend, first.clause);
    let name =
        first.instance.map_or_else(|| first.rule.clone(), |it| format!("{} #{it}", first.rule));
    if group.severity() != Severity::Error {
        let mut case = TestCase::new(name, TestCaseStatus::success());
        case.set_system_out(text);
        return case;
    }
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
    status.set_type(first.rule.as_str()).set_message(first.message.as_str()).set_description(text);
    TestCase::new(name, status)
}
