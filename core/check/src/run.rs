//! Runs the rules.

use steplens_base::{
    message,
    threads::{in_batches, join},
};
use steplens_model::{Model, dictionary::Protocol, population::File};

use crate::{
    breach::Breach,
    context::{RuleContext, SharedContext},
    evaluation::SchemaEvaluation,
    findings::Findings,
    owners::Owners,
    rule::Rule,
    rules::catalogue,
    settings::Settings,
};

/// With fewer records, threads cost more than they save.
const WORTH_THREADS: usize = 20_000;

/// Checks what `settings` selects. `schema` adds the rules of the schema that the model was read by.
pub fn run(model: &Model, settings: &Settings, schema: Option<&SchemaEvaluation>) -> Findings {
    let shared = SharedContext::gather(model);
    let is_partial = model.files().iter().any(File::has_lost_records);
    let editions: Vec<_> = model.files().iter().map(edition).collect();
    // The breaches, and whether those are all; `None` if the rule cannot judge the file.
    let run_rule = |rule: &&Rule| {
        (!(rule.goes_by_absence && is_partial)).then(|| {
            let cx = RuleContext::new(&shared);
            let mut breaches = rule.check.run(rule, &cx);
            for of_file in breaches.chunk_by_mut(|a, b| a.file == b.file) {
                excuse_by_edition(model, editions[of_file[0].file], rule, of_file);
            }
            (breaches, !cx.gave_up())
        })
    };
    let rules = Vec::from_iter(catalogue().filter(|rule| settings.selects(rule.id)));
    let batch = if model.population.record_count() < WORTH_THREADS { usize::MAX } else { 1 };
    let run_all = || in_batches(&rules, batch, |rules| rules.iter().map(run_rule).collect());
    let (owners, outcomes) = if batch == 1 && shared.has_surveyed_breaches() {
        join(|| Some(Owners::new(model)), run_all)
    } else {
        (None, run_all())
    };

    let mut findings = Findings::default();
    for (rule, outcome) in rules.into_iter().zip(outcomes) {
        if !matches!(outcome, Some((_, true))) {
            findings.unchecked.push(rule.describe());
        }
        if let Some((breaches, _)) = outcome {
            findings.add(rule.describe(), breaches, settings);
        }
    }
    for requirement in settings.requirements() {
        findings.add(requirement.describe(), requirement.run(model), settings);
    }
    if let Some(schema) = schema {
        schema.add_findings(model, settings, &mut findings);
    }

    findings.all.sort_by_cached_key(|finding| (finding.breach.file, finding.offset(model)));
    if findings.all.iter().any(|finding| finding.breach.row.is_some()) {
        let owners = owners.unwrap_or_else(|| Owners::new(model));
        for finding in &mut findings.all {
            finding.owner = finding.breach.row.and_then(|row| owners.of(row));
        }
    }
    findings.group(model);
    findings
}

/// The file's protocol, and whether the file names the very schema that the dictionary has of it.
fn edition(file: &File) -> Option<(Protocol, bool)> {
    if let Some(given) = file.protocol.filter(|it| it.is_given()) {
        return Some((given, true));
    }
    let (protocol, (_, names)) = file.protocol.zip(file.exchange.schema_names())?;
    let own = names.iter().find(|name| Protocol::identify(name).is_some())?;
    Some((protocol, protocol.is_named_by(own)))
}

fn excuse_by_edition(
    model: &Model,
    edition: Option<(Protocol, bool)>,
    rule: &Rule,
    breaches: &mut [Breach],
) {
    let Some((protocol, is_exact)) = edition else { return };
    let is_foreign = rule.is_formal && !protocol.has_rule(rule.id);
    // An entity that no protocol has brings the rules of its own standard with it.
    let is_borrowed = |row| !model.at(row).layout().is_in(protocol);
    for breach in breaches {
        if is_foreign && !breach.row.is_some_and(is_borrowed) {
            breach.excuse = Some(message!("rule-not-in-edition", schema = protocol.edition()));
        } else if rule.goes_by_declaration && breach.excuse.is_none() && !is_exact {
            breach.excuse = Some(message!("another-edition", schema = protocol.edition()));
        }
    }
}
