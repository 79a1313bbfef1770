//! `steplens rules`: the list, or one rule with its examples.

use std::io::{self, Write};

use anstyle::Style;
use serde::Serialize;
use steplens_base::say;
use steplens_check::report::{Example, Rule};
use steplens_model::wording::joined;

use crate::{
    error::{CommandError, InputError},
    print,
    terminal::{ERROR, HEADING, MUTED, PASSING, Terminal},
};

#[derive(Serialize)]
struct RuleWithExample<'a> {
    format: u32,
    #[serde(flatten)]
    rule: &'a Rule,
    example: Option<Example>,
}

pub fn run(id: Option<&str>, json: bool, terminal: Terminal) -> Result<(), CommandError> {
    let rules = steplens_check::report::rules(terminal.language);
    let rule = id.map(|id| rules.find(id)).transpose();
    let rule = rule.map_err(InputError::of_command)?;
    let explained = rule.map(|rule| RuleWithExample {
        format: rules.format,
        rule,
        example: steplens_check::report::rule_example(&rule.id),
    });
    Ok(match (explained, json) {
        (None, true) => print::json(&rules),
        (Some(explained), true) => print::json(&explained),
        (None, false) => print::text(|out| list(out, &rules.rules, terminal)),
        (Some(explained), false) => print::text(|out| explain(out, &explained, terminal)),
    }?)
}

fn heading(rule: &Rule, terminal: Terminal) -> String {
    let standard = rule.standard.then(|| terminal.severity(rule.severity));
    let on_import =
        rule.on_import.map(|it| say!(terminal, "on-import", severity = terminal.severity(it)));
    let severity = joined(standard.into_iter().chain(on_import), ", ");
    format!("{HEADING}{}{HEADING:#}  {MUTED}{severity} · {}{MUTED:#}", rule.id, rule.source)
}

fn list(out: &mut dyn Write, rules: &[Rule], terminal: Terminal) -> io::Result<()> {
    rules
        .iter()
        .try_for_each(|rule| writeln!(out, "{}\n    {}", heading(rule, terminal), rule.meaning))
}

fn explain(out: &mut dyn Write, explained: &RuleWithExample, terminal: Terminal) -> io::Result<()> {
    let RuleWithExample { rule, example, .. } = explained;
    let fix = say!(terminal, "label-mend");
    writeln!(
        out,
        "{}\n\n{}\n\n{HEADING}{fix}:{HEADING:#} {}",
        heading(rule, terminal),
        rule.meaning,
        rule.mend
    )?;
    if let Some(other) = &rule.checked_as {
        writeln!(out, "\n{}", say!(terminal, "checked-as", rule = &**other))?;
    }
    let Some(example) = example else { return Ok(()) };
    for (side, style, name) in [
        ('-', ERROR, say!(terminal, "failing-example")),
        ('+', PASSING, say!(terminal, "passing-example")),
    ] {
        writeln!(out, "\n{HEADING}{name}{HEADING:#}")?;
        for line in &example.difference {
            let Some(record) = line.strip_prefix([' ', side]) else { continue };
            let (mark, style) =
                if line.starts_with(side) { ('>', style) } else { (' ', Style::new()) };
            writeln!(out, "  {style}{mark} {record}{style:#}")?;
        }
    }
    Ok(())
}
