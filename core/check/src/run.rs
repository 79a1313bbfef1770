//! Runs the rules.

use std::sync::Arc;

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
    profile::Profile,
    rule::Rule,
    rules::is_built_in,
    settings::Settings,
    survey::Surveyor,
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
/// It measures the shapes only if the profile or a requirement needs their figures.
pub fn run(model: &Model, settings: &Settings, schema: Option<&SchemaEvaluation>) -> Findings {
    if !settings.needs_computed_facts() {
        return run_with(model, Computed::none(), settings, schema);
    }
    let measuring = if settings.needs_shapes() { measure_all(model) } else { Measuring::Off };
    run_with(model, &Computed::new(model, measuring, settings.densities.clone()), settings, schema)
}

/// The same for a caller that has the computed facts. While shapes are being measured, the
/// rules that need them are left unchecked.
pub fn run_with(
    model: &Model,
    computed: &Computed,
    settings: &Settings,
    schema: Option<&SchemaEvaluation>,
) -> Findings {
    let runner = Runner::new(model, Surveyor::new(is_built_in), computed, settings);
    let batch =
        if model.population.record_count() < MIN_RECORDS_FOR_THREADS { usize::MAX } else { 1 };
    let run_all = || {
        in_batches(&runner.rules, batch, |rules| rules.iter().map(|it| runner.run(it)).collect())
    };
    let (owners, outcomes) = if batch == 1 && runner.shared.has_surveyed_breaches() {
        join(|| Some(Owners::new(model)), run_all)
    } else {
        (None, run_all())
    };
    runner.findings(outcomes, owners, computed, settings, schema)
}

/// A check in short steps, for a caller that has other questions to answer meanwhile.
pub struct SlicedRun<'a> {
    model: &'a Model,
    stage: Stage<'a>,
}

enum Stage<'a> {
    Surveying(Box<Surveyor>),
    /// It has the outcome of each rule so far.
    Running(Runner<'a>, Vec<Option<Outcome>>),
    Done,
}

impl<'a> SlicedRun<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self { model, stage: Stage::Surveying(Surveyor::new(is_built_in).into()) }
    }

    /// Surveys one batch of records, or runs one rule. The last step gives what [`run_with`] does.
    /// Every step must have the same facts and settings.
    pub fn step(
        &mut self,
        computed: &Computed,
        settings: &Settings,
        schema: Option<&SchemaEvaluation>,
    ) -> Option<Findings> {
        self.stage = match std::mem::replace(&mut self.stage, Stage::Done) {
            Stage::Surveying(mut surveyor) => match surveyor.advance(self.model, 1) {
                true => Stage::Surveying(surveyor),
                false => Stage::Running(
                    Runner::new(self.model, *surveyor, computed, settings),
                    Vec::new(),
                ),
            },
            Stage::Running(runner, mut outcomes) => {
                let Some(rule) = runner.rules.get(outcomes.len()) else {
                    return Some(runner.findings(outcomes, None, computed, settings, schema));
                };
                outcomes.push(runner.run(rule));
                Stage::Running(runner, outcomes)
            }
            Stage::Done => Stage::Done,
        };
        None
    }
}

/// The selected rules, and what they need once the records have been surveyed.
struct Runner<'a> {
    shared: Arc<SharedContext<'a>>,
    rules: Vec<&'static Rule>,
    editions: Vec<Option<Edition>>,
    is_partial: bool,
}

impl<'a> Runner<'a> {
    fn new(model: &'a Model, surveyor: Surveyor, computed: &Computed, settings: &Settings) -> Self {
        Self {
            shared: SharedContext::new(
                model,
                surveyor.finish(model),
                computed,
                settings.tolerance(),
            ),
            rules: settings.rules().collect(),
            editions: model.files().iter().map(edition).collect(),
            is_partial: model.files().iter().any(File::has_lost_records),
        }
    }

    /// Gives `None` for a rule that cannot be checked on this model.
    fn run(&self, rule: &Rule) -> Option<Outcome> {
        let lacks_shapes = rule.needs_shapes && self.shared.shapes.is_none();
        (!(rule.needs_whole_file && self.is_partial || lacks_shapes)).then(|| {
            let cx = RuleContext::new(&self.shared);
            let mut breaches = rule.check.run(rule, &cx);
            for of_file in breaches.chunk_by_mut(|a, b| a.file == b.file) {
                downgrade_by_edition(
                    self.shared.model,
                    self.editions[of_file[0].file],
                    rule,
                    of_file,
                );
            }
            Outcome { breaches, is_complete: !cx.ran_out_of_steps() }
        })
    }

    /// Joins the rules' outcomes with those of the settings and of the schema.
    fn findings(
        &self,
        outcomes: Vec<Option<Outcome>>,
        owners: Option<Owners>,
        computed: &Computed,
        settings: &Settings,
        schema: Option<&SchemaEvaluation>,
    ) -> Findings {
        let model = self.shared.model;
        let mut findings = Findings::new(settings, self.shared.recomputed());
        for (rule, outcome) in self.rules.iter().zip(outcomes) {
            if outcome.as_ref().is_none_or(|it| !it.is_complete) {
                findings.unchecked.push(rule.describe(settings.profile));
            }
            if let Some(Outcome { breaches, .. }) = outcome {
                findings.add(rule.describe(settings.profile), breaches, settings);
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
        if let Some(schema) = schema.filter(|_| settings.profile == Profile::Standard) {
            schema.add_findings(model, settings, &mut findings);
        }

        findings.all.order_by_cached_key(|finding| (finding.breach.file, finding.offset(model)));
        findings.mark_habits(model);
        if !settings.keeps_repeats {
            findings.fold_repeats(model);
        }
        if findings.all.iter().any(|finding| finding.breach.row.is_some()) {
            let owners = owners.unwrap_or_else(|| Owners::new(model));
            for finding in &mut findings.all {
                finding.owner = finding.breach.row.and_then(|row| owners.of(row));
            }
        }
        findings.group(model);
        findings
    }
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
