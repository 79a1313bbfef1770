//! Findings as a compiler gives them: the source, with the fault underlined.

use std::{
    collections::BTreeMap,
    io::{self, Write},
};

use annotate_snippets::{AnnotationKind, Level, Origin, Renderer, Snippet};
use anstyle::Style;
use steplens_base::{message, say};
use steplens_check::report::{CheckedFile, Finding, Owner, Validation};
use steplens_model::wording::joined;
use steplens_p21::Severity;

use crate::terminal::{ERROR, Escaped, HEADING, Terminal};

/// The findings of one cause.
#[derive(Default)]
pub struct Group<'a> {
    /// The findings that follow from no other. There is at least one.
    pub causes: Vec<&'a Finding>,
    consequences: Vec<&'a Finding>,
}

impl<'a> Group<'a> {
    pub fn first(&self) -> &'a Finding {
        self.causes[0]
    }

    pub fn severity(&self) -> Severity {
        let consequences = self.consequences.iter().map(|finding| finding.severity);
        consequences.fold(self.first().severity, Severity::min)
    }
}

/// The groups of one file's findings, the most severe first.
pub fn groups(findings: &[Finding]) -> Vec<Group<'_>> {
    let mut groups: BTreeMap<usize, Group> = BTreeMap::new();
    for finding in findings {
        let group = groups.entry(finding.group).or_default();
        if finding.consequence { &mut group.consequences } else { &mut group.causes }.push(finding);
    }
    groups.into_values().collect()
}

/// The message with its record and its product, for a format that has one line for it all.
pub fn headline(finding: &Finding) -> String {
    let record = finding.instance.map(|number| format!("#{number}: ")).unwrap_or_default();
    let product = finding.product.as_ref().map(|it| format!(" ({})", product_name(it)));
    format!("{record}{}{}", finding.message, product.unwrap_or_default())
}

fn product_name(Owner { id, name, .. }: &Owner) -> String {
    if id == name { id.clone() } else { format!("{id} {name}").trim().to_owned() }
}

pub fn totals(file: &CheckedFile, terminal: Terminal) -> String {
    let checked = match &file.schema {
        Some(schema) => say!(terminal, "checked-against", count = file.checked, schema = &**schema),
        None => say!(terminal, "checked", count = file.checked),
    };
    format!("{}; {checked}", Counts::of([file]).text(terminal))
}

/// The number of findings of each severity.
#[derive(Clone, Copy, Default)]
pub struct Counts {
    errors: usize,
    warnings: usize,
    pub notes: usize,
}

impl Counts {
    pub fn of<'a>(files: impl IntoIterator<Item = &'a CheckedFile>) -> Self {
        files.into_iter().fold(Self::default(), |sum, file| Self {
            errors: sum.errors + file.errors,
            warnings: sum.warnings + file.warnings,
            notes: sum.notes + file.notes,
        })
    }

    pub fn text(self, terminal: Terminal) -> String {
        let Self { errors, warnings, notes } = self;
        if errors + warnings + notes == 0 {
            return say!(terminal, "no-findings");
        }
        say!(terminal, "counts", errors = errors, warnings = warnings, notes = notes)
    }
}

/// Prints one file's findings and totals. `all` is the flag `--all`.
pub fn file_report(
    out: &mut dyn Write,
    file: &CheckedFile,
    findings: &[Finding],
    all: bool,
    terminal: Terminal,
) -> io::Result<()> {
    let path = Escaped(&file.path);
    if let Some(cause) = &file.unreadable {
        return writeln!(
            out,
            "{path}: {ERROR}{}{ERROR:#}: {}",
            say!(terminal, "error"),
            Escaped(cause)
        );
    }
    for group in groups(findings) {
        if all {
            for finding in group.causes.iter().chain(&group.consequences) {
                writeln!(
                    out,
                    "{}\n",
                    rendered(
                        finding,
                        repeats(finding, usize::MAX, terminal).into_iter().collect(),
                        terminal
                    )
                )?;
            }
        } else if group.severity() != Severity::Note {
            writeln!(
                out,
                "{}\n",
                rendered(group.first(), group_summary(&group, terminal), terminal)
            )?;
        }
    }
    writeln!(out, "{HEADING}{path}{HEADING:#}: {}", totals(file, terminal))?;
    for (count, message) in [
        (file.accepted, message!("accepted-findings")),
        (file.ignored, message!("ignored-findings")),
    ] {
        if count > 0 {
            writeln!(out, "  {}", message.with("count", count).text(terminal))?;
        }
    }
    file.validation.iter().try_for_each(|it| validation(out, it, all, terminal))?;
    unchecked(out, file, all, terminal)
}

/// A few figures are listed even without `all`.
fn validation(
    out: &mut dyn Write,
    validation: &Validation,
    all: bool,
    terminal: Terminal,
) -> io::Result<()> {
    const LISTED: usize = 6;
    let Validation { figures, others, .. } = validation;
    if figures.len() + others == 0 {
        return Ok(());
    }
    let count = |agrees| figures.iter().filter(|it| it.agrees == agrees).count();
    let (agree, differ, unknown) = (count(Some(true)), count(Some(false)), count(None) + others);
    writeln!(
        out,
        "  {}",
        say!(terminal, "validations", agree = agree, differ = differ, unknown = unknown)
    )?;
    if !all && figures.len() > LISTED {
        return writeln!(out, "    {}", say!(terminal, "validations-with-all"));
    }
    figures.iter().try_for_each(|it| {
        let style = if it.agrees == Some(false) { ERROR } else { Style::new() };
        let line = format!("#{} {}, {}: {}", it.instance, it.subject, it.name, it.message);
        writeln!(out, "    {style}{}{style:#}", Escaped(&line))
    })
}

/// The remark that names the further records of a finding, up to `limit`.
fn repeats(finding: &Finding, limit: usize, terminal: Terminal) -> Option<(String, String)> {
    let numbers = finding.repeats.iter().take(limit).map(|number| format!("#{number}"));
    let numbers =
        joined(numbers.chain((finding.repeats.len() > limit).then(|| "…".to_owned())), ", ");
    (!numbers.is_empty()).then(|| (say!(terminal, "label-repeats"), numbers))
}

fn unchecked(
    out: &mut dyn Write,
    file: &CheckedFile,
    all: bool,
    terminal: Terminal,
) -> io::Result<()> {
    /// How many of a schema's halted rules are named without `--all`.
    const NAMED: usize = 5;
    let halted = file.evaluations.as_ref().map_or(&[][..], |it| &it.halted);
    let others =
        Vec::from_iter(file.unchecked.iter().filter(|id| halted.iter().all(|it| it.rule != **id)));
    if !others.is_empty() {
        writeln!(out, "  {}", say!(terminal, "unchecked", count = others.len()))?;
        others.iter().filter(|_| all).try_for_each(|id| writeln!(out, "    {id}"))?;
    }
    let Some(evaluations) = &file.evaluations else { return Ok(()) };
    let total = evaluations.completed + halted.iter().map(|it| it.count).sum::<u64>();
    writeln!(
        out,
        "  {}",
        say!(terminal, "evaluations", completed = evaluations.completed, total = total)
    )?;
    for it in halted.iter().take(if all { usize::MAX } else { NAMED }) {
        let first = it.instance.map(|number| format!(" (#{number})")).unwrap_or_default();
        let line = say!(
            terminal,
            "halted",
            rule = &*it.rule,
            count = it.count,
            first = first,
            reason = &*it.reason
        );
        writeln!(out, "    {}", Escaped(&line))?;
    }
    if !all && halted.len() > NAMED {
        writeln!(out, "    {}", say!(terminal, "more-with-all", count = halted.len() - NAMED))?;
    }
    Ok(())
}

/// The remarks, each a label and a text, that sum up a group's findings after the first.
fn group_summary(group: &Group, terminal: Terminal) -> Vec<(String, String)> {
    const NAMED: usize = 6;
    let mut lines = Vec::from_iter(repeats(group.first(), NAMED, terminal));
    if let alike @ [_, ..] = &group.causes[1..] {
        let place = |it: &&Finding| match (it.instance, it.line) {
            (Some(number), _) => format!("#{number}"),
            (None, line) => say!(terminal, "line", line = line.unwrap_or(1)),
        };
        let mut places: Vec<String> = alike.iter().take(NAMED).map(place).collect();
        places.extend((alike.len() > NAMED).then(|| "…".to_owned()));
        let text = say!(terminal, "alike", count = alike.len(), places = places.join(", "));
        lines.push((say!(terminal, "label-also"), text));
    }
    let mut by_rule: BTreeMap<&str, usize> = BTreeMap::new();
    group.consequences.iter().for_each(|it| *by_rule.entry(&it.rule).or_default() += 1);
    let following = by_rule.into_iter().map(|(rule, count)| format!("{rule} × {count}"));
    lines.extend(following.map(|text| (say!(terminal, "label-follows"), text)));
    lines
}

fn rendered(finding: &Finding, more: Vec<(String, String)>, terminal: Terminal) -> String {
    let escaped = |text: &str| Escaped(text).to_string();
    let level = match finding.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        _ => Level::NOTE,
    };
    let title = level
        .with_name(terminal.severity(finding.severity))
        .primary_title(escaped(&finding.message));
    let (title, path) = (title.id(escaped(&finding.rule)), escaped(&finding.path));
    let report = match &finding.excerpt {
        Some(excerpt) => {
            let [before, marked, after] =
                [&excerpt.before, &excerpt.marked, &excerpt.after].map(|text| {
                    text.replace('\t', " ").split('\n').map(escaped).collect::<Vec<_>>().join("\n")
                });
            let span = before.len()..before.len() + marked.len();
            let first_line = excerpt.line.saturating_sub(before.matches('\n').count());
            let source = Snippet::source([before, marked, after].concat()).fold(false);
            let mark = AnnotationKind::Primary.span(span).label(finding.attribute.as_deref());
            title.element(source.line_start(first_line).path(path).annotation(mark))
        }
        None => title.element(Origin::path(path)),
    };
    let product =
        finding.product.as_ref().map(|it| (say!(terminal, "label-product"), product_name(it)));
    let note = finding.note.clone().map(|note| (say!(terminal, "note"), note));
    let remarks = (product.into_iter())
        .chain([(say!(terminal, "label-clause"), finding.clause.clone())])
        .chain(note)
        .chain([(say!(terminal, "label-mend"), finding.mend.clone())])
        .chain(more)
        .map(|(label, text)| Level::NOTE.with_name(label).message(escaped(&text)));
    Renderer::styled().render(&[report.elements(remarks)])
}
