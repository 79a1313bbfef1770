//! Runs the rules.

use steplens_base::{
    message,
    order::Order,
    threads::{in_batches, join},
};
use steplens_model::{
    Model,
    computed::{Computed, Measuring},
    dictionary::Protocol,
    population::File,
};
use steplens_shape::measure_all;

use crate::{
    breach::Breach,
    context::{RuleContext, SharedContext},
    evaluation::SchemaEvaluation,
    findings::Findings,
    owners::Owners,
    rule::Rule,
    rules::{catalogue, is_built_in},
    settings::Settings,
    survey::survey,
};

/// With fewer records, threads cost more than they save.
const MIN_RECORDS_FOR_THREADS: usize = 20_000;

/// What one rule has found.
struct Outcome {
    breaches: Vec<Breach>,
    /// False if the rule met a limit, and so may have missed some.
    is_complete: bool,
}

/// The schema that a file is checked against.
#[derive(Clone, Copy)]
struct Edition {
    protocol: Protocol,
    /// Whether the file names this very schema, and not a draft or another edition of it.
    is_exact: bool,
}

/// Checks what `settings` selects. `schema` adds the rules of the schema that the model was read by.
///
/// It measures the shapes only if a requirement needs their figures.
pub fn run(model: &Model, settings: &Settings, schema: Option<&SchemaEvaluation>) -> Findings {
    if !settings.needs_computed_facts() {
        return run_with(model, Computed::none(), settings, schema);
    }
    let measuring = if settings.needs_shapes() { measure_all(model) } else { Measuring::Off };
    run_with(model, &Computed::new(model, measuring, settings.densities.clone()), settings, schema)
}

/// The same for a caller that has the computed facts. While shapes are being measured, the
/// requirements that need them are left unchecked.
pub fn run_with(
    model: &Model,
    computed: &Computed,
    settings: &Settings,
    schema: Option<&SchemaEvaluation>,
) -> Findings {
    let shared = SharedContext::new(model, survey(model, is_built_in));
    let is_partial = model.files().iter().any(File::has_lost_records);
    let editions: Vec<_> = model.files().iter().map(edition).collect();
    // `None` for a rule that cannot be checked on this model.
    let run_rule = |rule: &&Rule| {
        (!(rule.needs_whole_file && is_partial)).then(|| {
            let cx = RuleContext::new(&shared);
            let mut breaches = rule.check.run(rule, &cx);
            for of_file in breaches.chunk_by_mut(|a, b| a.file == b.file) {
                downgrade_by_edition(model, editions[of_file[0].file], rule, of_file);
            }
            Outcome { breaches, is_complete: !cx.ran_out_of_steps() }
        })
    };
    let rules = Vec::from_iter(catalogue().filter(|rule| settings.selects(rule.id)));
    let batch =
        if model.population.record_count() < MIN_RECORDS_FOR_THREADS { usize::MAX } else { 1 };
    let run_all = || in_batches(&rules, batch, |rules| rules.iter().map(run_rule).collect());
    let (owners, outcomes) = if batch == 1 && shared.has_surveyed_breaches() {
        join(|| Some(Owners::new(model)), run_all)
    } else {
        (None, run_all())
    };

    let mut findings = Findings::default();
    for (rule, outcome) in rules.into_iter().zip(outcomes) {
        if outcome.as_ref().is_none_or(|it| !it.is_complete) {
            findings.unchecked.push(rule.describe());
        }
        if let Some(Outcome { breaches, .. }) = outcome {
            findings.add(rule.describe(), breaches, settings);
        }
    }
    for requirement in settings.requirements() {
        if requirement.needs_shapes() && computed.is_measuring() {
            findings.unchecked.push(requirement.describe());
        } else {
            findings.add(requirement.describe(), requirement.run(model, computed), settings);
        }
    }
    for (rule, breaches) in settings.hold_to_catalogue(model) {
        findings.add(rule, breaches, settings);
    }
    if let Some(schema) = schema {
        schema.add_findings(model, settings, &mut findings);
    }

    findings.all.order_by_cached_key(|finding| (finding.breach.file, finding.offset(model)));
    if findings.all.iter().any(|finding| finding.breach.row.is_some()) {
        let owners = owners.unwrap_or_else(|| Owners::new(model));
        for finding in &mut findings.all {
            finding.owner = finding.breach.row.and_then(|row| owners.of(row));
        }
    }
    findings.group(model);
    findings
}

fn edition(file: &File) -> Option<Edition> {
    if let Some(given) = file.protocol.filter(|it| it.is_user_schema()) {
        return Some(Edition { protocol: given, is_exact: true });
    }
    let (protocol, (_, names)) = file.protocol.zip(file.exchange.schema_names())?;
    let own = names.iter().find(|name| Protocol::identify(name).is_some())?;
    Some(Edition { protocol, is_exact: protocol.is_named_by(own) })
}

/// Makes warnings of the breaches that the file's own edition may allow.
fn downgrade_by_edition(
    model: &Model,
    edition: Option<Edition>,
    rule: &Rule,
    breaches: &mut [Breach],
) {
    let Some(Edition { protocol, is_exact }) = edition else { return };
    let is_foreign = rule.is_formal && !protocol.has_rule(rule.id);
    // An entity that no protocol has brings the rules of its own standard with it.
    let is_borrowed = |row| !model.at(row).layout().is_in(protocol);
    for breach in breaches {
        if is_foreign && !breach.row.is_some_and(is_borrowed) {
            breach.downgrade = Some(message!("rule-not-in-edition", schema = protocol.edition()));
        } else if rule.depends_on_edition && breach.downgrade.is_none() && !is_exact {
            breach.downgrade = Some(message!("another-edition", schema = protocol.edition()));
        }
    }
}
