//! Evaluates the rules of the user's schema, and makes findings of the outcome.

mod records;

use foldhash::{HashMap, HashSet};
use steplens_base::{Message, message, threads};
use steplens_express::{
    AttributeName, CheckHost, Constraint, Halt, HaltSite, Id, Outcome, Population, Rule, Violation,
};
use steplens_model::{
    Model,
    dictionary::{Attribute, Protocol},
    population::{Instance, Row},
    wording::truncated,
};
use steplens_p21::Severity;

use crate::{
    breach::Breach,
    description::Description,
    excerpt::token_at,
    findings::{Coverage, Findings, Halted},
    schema::{NAME_RULE, Schema},
    settings::Settings,
};
use records::Records;

/// The schemas of AP242 have one rule for these two built-in ones (erratum E11).
const MERGED: [&str; 2] =
    ["item_identified_representation_usage.wr2", "item_identified_representation_usage.wr1"];

/// Gives the EXPRESS engine its selection of rules, its threads and a progress callback.
struct Host<'a> {
    settings: &'a Settings,
    progress: &'a dyn Fn(f32),
}

impl CheckHost for Host<'_> {
    fn wants(&self, rule: &Rule) -> bool {
        self.settings.selects(&rule.id)
    }

    fn run_parallel(&self, count: usize, job: &(dyn Fn(usize) + Sync)) {
        threads::for_each(0..count, job);
    }

    fn progress(&self, fraction: f32) {
        (self.progress)(fraction);
    }
}

/// The results of a schema's rules on one model. It takes far longer than a check that uses it.
pub struct SchemaEvaluation {
    schema: Schema,
    /// An outcome for each file of the model.
    outcomes: Vec<Outcome>,
}

impl SchemaEvaluation {
    /// Evaluates the rules that `settings` selects. It serves any check that selects no others.
    pub fn new(
        schema: &Schema,
        model: &Model,
        settings: &Settings,
        progress: &dyn Fn(f32),
    ) -> Self {
        let files = model.files();
        let outcomes = files.iter().enumerate().map(|(index, file)| {
            let progress = &|done| progress((index as f32 + done) / files.len() as f32);
            schema.compiled.check(&Records::new(model, file), &Host { settings, progress })
        });
        Self { schema: schema.clone(), outcomes: outcomes.collect() }
    }

    pub fn schema(&self) -> &Schema {
        &self.schema
    }

    /// Adds what the schema's rules find to what the built-in ones have.
    pub(crate) fn add_findings(&self, model: &Model, settings: &Settings, findings: &mut Findings) {
        let mut breaches = vec![Vec::new(); self.schema.compiled.rules().len()];
        let mut halts = vec![None; breaches.len()];
        for (index, (file, outcome)) in model.files().iter().zip(&self.outcomes).enumerate() {
            let records = Records::new(model, file);
            for violation in &outcome.violations {
                breaches[violation.rule].push(breach(index, &records, violation));
            }
            findings.coverage.push(self.coverage(&records, outcome, settings, &mut halts));
        }

        findings.schema_warnings = self.schema.warnings().iter().map(Message::from).collect();
        let mut built_in = BuiltInFindings::new(model, findings, self.schema.compiled.rules());
        let rules = self.schema.compiled.rules().iter().zip(breaches).zip(halts);
        for ((rule, mut breaches), halt) in
            rules.filter(|((rule, _), _)| settings.selects(&rule.id))
        {
            let is_known =
                built_in.reconcile(rule, &mut breaches, halt.is_none(), settings, findings);
            if !is_known || !breaches.is_empty() {
                findings.add(self.describe(rule, message!("express-rule")), breaches, settings);
            }
            if let Some(reason) =
                halt.filter(|_| findings.unchecked.iter().all(|it| it.id != rule.id))
            {
                findings
                    .unchecked
                    .push(self.describe(rule, message!("express-halted", reason = reason)));
            }
        }
        if settings.selects(NAME_RULE) {
            let message = message!("express-name", schema = self.schema.name());
            let rule = Description::new(NAME_RULE.into(), None, Severity::Warning, message);
            findings.add(rule, self.schema_name_breaches(model), settings);
        }
    }

    fn describe(&self, rule: &Rule, mut message: Message) -> Description {
        let kind = match rule.constraint {
            Constraint::Entity | Constraint::Type => "where",
            Constraint::Unique => "unique",
            Constraint::Inverse => "inverse",
            Constraint::Global => "global",
            Constraint::Size => "size",
            Constraint::Subtypes => "subtypes",
        };
        let file = self.schema.file_names.get(rule.source_index).map_or("", String::as_str);
        let details = [
            ("kind", kind),
            ("text", &rule.text),
            ("file", file),
            ("line", &rule.line.to_string()),
        ];
        message.arguments.extend(details.map(|(name, text)| (name, text.into())));
        Description::new(rule.id.clone(), None, Severity::Error, message)
    }

    /// Also notes in `halts` why each rule first halted.
    fn coverage(
        &self,
        records: &Records,
        outcome: &Outcome,
        settings: &Settings,
        halts: &mut [Option<Message>],
    ) -> Coverage {
        let mut coverage = Coverage::default();
        let tallies = self.schema.compiled.rules().iter().zip(&outcome.tallies).zip(halts);
        for ((rule, tally), first) in tallies.filter(|((rule, _), _)| settings.selects(&rule.id)) {
            coverage.completed += tally.completed;
            let Some(stop) = &tally.first_halt else { continue };
            let reason = reason(records, stop);
            first.get_or_insert_with(|| reason.clone());
            let instance = stop.subject.map(|id| records.instance(id).number());
            coverage.halted.push(Halted {
                rule: rule.id.clone(),
                count: tally.halted,
                instance,
                reason,
            });
        }
        coverage
    }

    fn schema_name_breaches(&self, model: &Model) -> Vec<Breach> {
        let is_own = |identifier: &str| {
            let name = Protocol::name_in(identifier);
            self.schema.compiled.names().iter().any(|own| own.eq_ignore_ascii_case(name))
        };
        let breaches = model.files().iter().enumerate().filter_map(|(index, file)| {
            let (offset, names) = file.exchange.schema_names()?;
            let first = names.first().filter(|_| !names.iter().any(|name| is_own(name)))?;
            Some(
                Breach::in_file(index, Some(token_at(&file.exchange, offset)))
                    .with("found", truncated(first)),
            )
        });
        breaches.collect()
    }
}

/// What the built-in rules have found, under their ids in lower case.
struct BuiltInFindings {
    ids: HashSet<String>,
    findings: HashMap<String, Vec<usize>>,
}

impl BuiltInFindings {
    fn new(model: &Model, findings: &Findings, own: &[Rule]) -> Self {
        let is_merged = !own.iter().any(|rule| rule.id.eq_ignore_ascii_case(MERGED[0]));
        let ids =
            Vec::from_iter(findings.rules.iter().map(|rule| match rule.id.to_ascii_lowercase() {
                id if id == MERGED[0] && is_merged => MERGED[1].to_owned(),
                id => id,
            }));
        let mut by_id: HashMap<String, Vec<usize>> = HashMap::default();
        // The engine has nothing to say of an instance of an entity that no dictionary has.
        let is_read = |it: Instance| it.layout().is_fully_known;
        for (index, finding) in
            findings.all.iter().enumerate().filter(|(_, it)| it.instance(model).is_none_or(is_read))
        {
            by_id.entry(ids[finding.rule].clone()).or_default().push(index);
        }
        Self { ids: ids.into_iter().collect(), findings: by_id }
    }

    /// Drops the `breaches` that a built-in rule has found too, and says whether there is such a rule.
    ///
    /// If the schema's rule was evaluated in full, what only the built-in one has found becomes a warning.
    fn reconcile(
        &mut self,
        rule: &Rule,
        breaches: &mut Vec<Breach>,
        is_complete: bool,
        settings: &Settings,
        findings: &mut Findings,
    ) -> bool {
        let id = rule.id.to_ascii_lowercase();
        let own: HashSet<Option<Row>> = breaches.iter().map(|breach| breach.row).collect();
        let mut found = HashSet::default();
        for index in self.findings.remove(&id).unwrap_or_default() {
            let row = findings.all[index].breach.row;
            found.insert(row);
            if is_complete && !own.contains(&row) && !own.contains(&None) {
                findings.downgrade(index, message!("holds-in-schema"), settings);
            }
        }
        breaches.retain(|it| !found.contains(&it.row) && (it.row.is_some() || found.is_empty()));
        self.ids.contains(&id)
    }
}

fn breach(file: usize, records: &Records, violation: &Violation) -> Breach {
    let breach = match (violation.instance.map(|id| records.instance(id)), &violation.attribute) {
        (Some(instance), Some(AttributeName { entity, name })) => {
            Breach::at(instance, Attribute::named(entity, name))
        }
        (Some(instance), None) => Breach::of(instance),
        (None, _) => Breach::in_file(file, None),
    };
    let witnesses =
        violation.witnesses.iter().map(|it| format!("{} = {}", it.expression, it.value));
    let case = match (violation.duplicate_of, violation.witnesses.is_empty()) {
        (Some(_), _) => "twin",
        (None, true) => "bare",
        (None, false) => "values",
    };
    let twin = violation.duplicate_of.map(|id| records.label(id)).unwrap_or_default();
    breach
        .with("case", case)
        .with("values", Vec::from_iter(witnesses).join("; "))
        .with("twin", twin)
}

/// Why an evaluation halted. Where the schema is at fault, it names the function.
fn reason(records: &Records, stop: &HaltSite) -> Message {
    let (case, other): (_, Option<Id>) = match stop.halt {
        Halt::Steps => ("steps", None),
        Halt::Depth => ("depth", None),
        Halt::Foreign(id) => ("foreign", Some(id)),
        Halt::Unreadable(id) => ("unreadable", Some(id)),
        Halt::Incomplete => ("incomplete", None),
        Halt::InvalidSchema => ("flawed", None),
        Halt::Operands => ("operands", None),
        Halt::Arithmetic => ("arithmetic", None),
        Halt::Ambiguous => ("ambiguous", None),
    };
    let other = other.map(|id| records.label(id)).unwrap_or_default();
    let reason = message!("express-reason", case = case, other = other);
    match (&stop.routine, stop.halt) {
        (None, _) | (_, Halt::Foreign(_) | Halt::Unreadable(_) | Halt::Incomplete) => reason,
        (Some(name), _) => message!("express-in-routine", reason = reason, name = truncated(name)),
    }
}
