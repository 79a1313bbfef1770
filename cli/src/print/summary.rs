//! The text of a whole run of `check`: each file, the sums by rule, and the verdict.

use std::{
    cmp::Reverse,
    collections::BTreeMap,
    io::{self, Write},
};

use steplens_base::say;
use steplens_check::report::{Check, CheckedFile, Outcome, Verdict};
use steplens_model::wording::listed;
use steplens_p21::Severity;

use super::{
    aligned,
    findings::{Counts, file_report},
};
use crate::terminal::{Escaped, HEADING, Terminal};

pub struct Run {
    pub checks: Vec<Check>,
    /// Why some paths were passed over.
    pub skipped: BTreeMap<String, String>,
    /// The number of the baseline's findings that were not found again.
    pub mended: usize,
}

/// `all` is the flag `--all`.
pub fn report(out: &mut dyn Write, run: &Run, all: bool, terminal: Terminal) -> io::Result<()> {
    for (file, findings) in run.checks.iter().flat_map(Check::by_file) {
        file_report(out, file, findings, all, terminal)?;
    }
    let files = Vec::from_iter(run.checks.iter().flat_map(|check| &check.files));
    let counts = Counts::of(files.iter().copied());
    if files.len() > 1 {
        by_rule(out, &run.checks, all, terminal)?;
        let total = say!(terminal, "files", count = files.len());
        let unreadable = files.iter().filter(|file| file.unreadable.is_some()).count();
        let failed =
            (unreadable > 0).then(|| say!(terminal, "unreadable-files", count = unreadable));
        let facts: Vec<String> = failed.into_iter().chain([counts.text(terminal)]).collect();
        writeln!(out, "\n{HEADING}{total}: {}{HEADING:#}", facts.join("; "))?;
    }
    if !run.skipped.is_empty() {
        let (count, paths) = (run.skipped.len(), listed(run.skipped.keys().cloned()));
        writeln!(
            out,
            "{}",
            Escaped(&say!(terminal, "skipped-paths", count = count, paths = paths))
        )?;
    }
    if run.mended > 0 {
        writeln!(out, "{}", say!(terminal, "mended-findings", count = run.mended))?;
    }
    if counts.notes > 0 && !all {
        writeln!(out, "{}", say!(terminal, "notes-are-folded"))?;
    }
    verdicts(out, &files, terminal)
}

/// How many findings of each rule and severity there are, and in how many files: the gravest and commonest first.
fn by_rule(out: &mut dyn Write, checks: &[Check], all: bool, terminal: Terminal) -> io::Result<()> {
    #[derive(Default)]
    struct Sum<'a> {
        findings: usize,
        habits: usize,
        files: usize,
        last_path: Option<&'a str>,
    }
    let mut sums = BTreeMap::<_, Sum>::new();
    let findings = checks.iter().flat_map(|check| &check.findings);
    for finding in findings.filter(|it| all || it.severity != Severity::Note) {
        let sum = sums.entry((finding.severity, &finding.rule)).or_default();
        sum.findings += 1;
        sum.habits += usize::from(finding.habit.is_some());
        sum.files += usize::from(sum.last_path.replace(&finding.path) != Some(&finding.path));
    }
    let mut sums = Vec::from_iter(sums);
    sums.sort_by_key(|&((severity, _), Sum { files, findings, .. })| {
        (severity, Reverse((files, findings)))
    });
    let headings = [
        say!(terminal, "finding-rule"),
        say!(terminal, "finding-severity"),
        say!(terminal, "heading-files"),
        say!(terminal, "heading-findings"),
        say!(terminal, "heading-habits"),
    ];
    let rows = sums.iter().map(|&((severity, rule), Sum { files, findings, habits, .. })| {
        let habits = if habits > 0 { habits.to_string() } else { String::new() };
        vec![
            Escaped(rule).to_string(),
            terminal.severity(severity),
            files.to_string(),
            findings.to_string(),
            habits,
        ]
    });
    match &aligned([headings.into()].into_iter().chain(rows).collect(), |column| column > 1)[..] {
        [heading, lines @ ..] if !lines.is_empty() => {
            writeln!(out, "\n{HEADING}{heading}{HEADING:#}\n{}", lines.join("\n"))
        }
        _ => Ok(()),
    }
}

/// The sentence of each model that will not import intact, and for several models one of them all.
fn verdicts(out: &mut dyn Write, files: &[&CheckedFile], terminal: Terminal) -> io::Result<()> {
    let judged =
        Vec::from_iter(files.iter().filter_map(|file| Some((file, file.verdict.as_ref()?))));
    let lossy =
        Vec::from_iter(judged.iter().filter(|(_, verdict)| verdict.outcome == Outcome::Lossy));
    let line = |out: &mut dyn Write, (file, verdict): &(&&CheckedFile, &Verdict)| {
        writeln!(out, "{HEADING}{}: {}{HEADING:#}", Escaped(&file.path), Escaped(&verdict.message))
    };
    let unreadable = files.iter().filter(|it| it.unreadable.is_some()).count();
    match &judged[..] {
        [] => Ok(()),
        [only] if unreadable == 0 => writeln!(out).and_then(|()| line(out, only)),
        _ => {
            writeln!(out)?;
            lossy.iter().try_for_each(|it| line(out, it))?;
            let unsure = judged.iter().filter(|(_, it)| it.outcome == Outcome::Incomplete).count();
            let (count, all) = (lossy.len() + unreadable, judged.len() + unreadable);
            writeln!(
                out,
                "{HEADING}{}{HEADING:#}",
                say!(terminal, "verdict-of-batch", count = count, all = all, unsure = unsure)
            )
        }
    }
}
