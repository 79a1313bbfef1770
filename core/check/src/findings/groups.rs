//! Groups findings by cause: the same fault in similar records, and all that follows from it.

use foldhash::{HashMap, HashSet};
use steplens_base::order::Order;
use steplens_model::{Model, population::Row};
use steplens_p21::Severity;

use super::Finding;
use crate::{breach::Cause, description::Description};

/// How many findings may stand between a consequence and its cause. It also ends a cycle of causes.
const MAX_CAUSE_CHAIN: usize = 16;

/// How many records below a finding are searched for its cause. Without one it stands alone.
const MAX_SEARCHED_RECORDS: usize = 20_000;

/// Rules whose breaches put a record's values out of step, and so explain its other findings.
const MISALIGNING_RULES: [&str; 2] = ["structure.attribute_count", "structure.missing_supertype"];

#[derive(Debug)]
pub struct Group {
    /// The rule of its causes.
    pub rule: usize,
    /// The highest severity among its findings.
    pub severity: Severity,
    /// The indexes of the findings that nothing else explains, in the order of the text. There is at least one.
    pub causes: Vec<usize>,
    pub consequences: Vec<usize>,
}

/// Makes the groups, and sets each finding's `group` and `is_consequence`.
pub fn by_cause(model: &Model, rules: &[Description], findings: &mut [Finding]) -> Vec<Group> {
    let roots = roots(model, rules, findings);
    let mut groups: Vec<Group> = Vec::new();
    let mut by_key = HashMap::default();
    for (index, &root) in roots.iter().enumerate() {
        let cause = &findings[root];
        // How a token is spelled has nothing to do with the entity that it is in.
        let place = (!rules[cause.rule].id.starts_with("syntax.")).then(|| {
            (cause.instance(model).map(|it| it.layout().name.as_str()), cause.attribute())
        });
        let key = (cause.file(), cause.rule, cause.severity, place);
        let place = *by_key.entry(key).or_insert_with(|| {
            let (rule, severity) = (cause.rule, cause.severity);
            groups.push(Group { rule, severity, causes: Vec::new(), consequences: Vec::new() });
            groups.len() - 1
        });
        let group = &mut groups[place];
        group.severity = group.severity.min(findings[index].severity);
        if root == index { &mut group.causes } else { &mut group.consequences }.push(index);
    }
    groups.order_by_key(|group| (group.severity, group.causes[0]));
    for (place, group) in groups.iter().enumerate() {
        group.causes.iter().for_each(|&index| findings[index].group = place);
        for &index in &group.consequences {
            (findings[index].group, findings[index].is_consequence) = (place, true);
        }
    }
    groups
}

/// For each finding, the index of its root cause.
fn roots(model: &Model, rules: &[Description], findings: &[Finding]) -> Vec<usize> {
    let mut on_record: HashMap<Row, usize> = HashMap::default();
    let mut misaligned: HashMap<Row, usize> = HashMap::default();
    let mut first_of_rule: HashMap<(usize, &str), usize> = HashMap::default();
    // The finding that stands for a record is the most severe of those that name no cause themselves.
    let rank = |index: usize| (findings[index].breach.cause.is_some(), findings[index].severity);
    for (index, finding) in findings.iter().enumerate() {
        let id = rules[finding.rule].id.as_str();
        first_of_rule.entry((finding.file(), id)).or_insert(index);
        let Some(row) = finding.breach.row else { continue };
        if MISALIGNING_RULES.contains(&id) {
            misaligned.entry(row).or_insert(index);
        }
        if finding.severity != Severity::Note && !id.starts_with("syntax.") {
            let best = on_record.entry(row).or_insert(index);
            *best = std::cmp::min_by_key(*best, index, |&index| rank(index));
        }
    }
    let within = errors_within(model, findings);
    let cause_of = |&index: &usize| {
        let breach = &findings[index].breach;
        let stated = match breach.cause {
            Some(Cause::Record(row)) => on_record.get(&row),
            Some(Cause::Rule(id)) => first_of_rule.get(&(breach.file, id)),
            Some(Cause::Within(_)) => within.get(&index),
            None => None,
        };
        let cause = breach.row.and_then(|row| misaligned.get(&row)).or(stated);
        cause.copied().filter(|&cause| cause != index)
    };
    let root = |index| {
        let last = std::iter::successors(Some(index), cause_of).take(MAX_CAUSE_CHAIN).last();
        last.filter(|last| cause_of(last).is_none()).unwrap_or(index)
    };
    (0..findings.len()).map(root).collect()
}

/// For each finding that an error within its record would explain, the nearest such error.
fn errors_within(model: &Model, findings: &[Finding]) -> HashMap<usize, usize> {
    let start = |finding: &Finding| match finding.breach.cause {
        Some(Cause::Within(row)) => Some(row),
        _ => None,
    };
    let starts =
        Vec::from_iter(findings.iter().enumerate().filter_map(|(at, it)| Some((at, start(it)?))));
    let errors = findings.iter().enumerate().filter(|(_, it)| it.severity == Severity::Error);
    // Of several on one record, the first is kept.
    let errors = errors.rev().filter_map(|(index, it)| Some((it.breach.row?, index)));
    let errors: HashMap<Row, usize> = errors.take_while(|_| !starts.is_empty()).collect();
    let nearest = |(own, start): (usize, Row)| {
        let references = model.population.references().forward();
        let (mut reached, mut seen, mut next) = (vec![start], HashSet::from_iter([start]), 0);
        while let Some(&row) = reached.get(next).filter(|_| next < MAX_SEARCHED_RECORDS) {
            if let Some(&cause) = errors.get(&row).filter(|&&it| it != own) {
                return Some((own, cause));
            }
            reached.extend(references.neighbours(row).iter().filter(|&&it| seen.insert(it)));
            next += 1;
        }
        None
    };
    starts.into_iter().filter_map(nearest).collect()
}
