//! Makes one finding of a fact that shows in many records.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use steplens_model::{Model, wording::listed};

use super::{Finding, Findings};

/// A file that uses more than its schema has does so once, in however many entities.
const FOREIGN_TYPES: &str = "1345.only_imported_types";

/// The rules that a writer breaks by its way of writing an entity, and so in every record of it or in none.
const OF_AN_ENTITY: [&str; 4] = [
    "item_identified_representation_usage.UR1",
    "item_identified_representation_usage.UR2",
    "structure.unknown_entity",
    "year_number.WR1",
];

impl Findings {
    /// If a finding is about its whole file, the entity and the attribute that tell its fact from others of its rule.
    pub(crate) fn fact_of<'a>(&self, model: &'a Model, finding: &Finding) -> Option<[&'a str; 2]> {
        let (rule, entity) = (&self.rules[finding.rule], &*finding.instance(model)?.layout().name);
        match &*rule.id {
            FOREIGN_TYPES | "syntax.part_order" => Some(["", ""]),
            id if OF_AN_ENTITY.contains(&id) => Some([entity, ""]),
            _ if finding.habit.is_none() || !rule.is_about_values => None,
            id if id.starts_with("syntax.") => Some(["", ""]),
            _ => Some([entity, finding.attribute()]),
        }
    }

    /// The first finding of each such fact takes the records of the others.
    pub(crate) fn fold_repeats(&mut self, model: &Model) {
        let (mut kept, mut firsts) = (Vec::<Finding>::new(), HashMap::<_, usize>::default());
        for finding in std::mem::take(&mut self.all) {
            let fact = self.fact_of(model, &finding);
            let key = fact.map(|fact| (finding.file(), finding.rule, finding.severity, fact));
            match key.map(|key| firsts.entry(key)) {
                Some(Entry::Occupied(first)) => {
                    let first = &mut kept[*first.get()];
                    let last = first.repeats.last().copied().or(first.breach.row);
                    first.repeats.extend(finding.breach.row.filter(|&row| Some(row) != last));
                    continue;
                }
                Some(Entry::Vacant(first)) => _ = first.insert(kept.len()),
                None => {}
            }
            kept.push(finding);
        }
        let foreign = kept.iter_mut().filter(|it| self.rules[it.rule].id == FOREIGN_TYPES);
        foreign.for_each(|finding| name_entities(model, finding));
        self.all = kept;
    }
}

fn name_entities(model: &Model, finding: &mut Finding) {
    let mut names = Vec::new();
    for &row in finding.breach.row.iter().chain(&finding.repeats) {
        let name = &model.at(row).layout().name;
        if !names.contains(&name) {
            names.push(name);
        }
    }
    if names.len() > 1 {
        let arguments = &mut finding.breach.arguments;
        arguments.retain(|(name, _)| *name != "case");
        arguments.extend([
            ("case", "several".into()),
            ("names", listed(names.into_iter().cloned()).into()),
        ]);
    }
}
