//! What edits change, and what findings they cause. The tests of the views and of the workspace use it too.

use std::collections::BTreeMap;

use steplens_base::Language::English;
use steplens_check::report;
use steplens_edit::{
    Edit, Field,
    changes::{Change, Changes, label},
};
use steplens_model::Model;

/// A line `subject | label: old → new` for each change.
pub fn change_lines(changes: Changes) -> Vec<String> {
    let line = |it: &Change| {
        let sides = [&it.old, &it.new].map(|side| side.as_ref().map_or("∅", |side| &side.text));
        format!("{} | {}: {}", it.subject, label(it, English), sides.join(" → "))
    };
    changes.changes.iter().map(line).collect()
}

/// How many findings each rule has.
pub fn finding_counts(model: &Model) -> BTreeMap<String, usize> {
    let mut counts = BTreeMap::new();
    for finding in report::check(model, &Default::default(), None, English).findings {
        *counts.entry(format!("{} {:?}", finding.rule, finding.severity)).or_default() += 1;
    }
    counts
}

/// The rules that have more findings in `new`.
pub fn new_findings(old: &Model, new: &Model) -> Vec<String> {
    let (old, mut new) = (finding_counts(old), finding_counts(new));
    new.retain(|rule, count| old.get(rule).is_none_or(|old| old < count));
    new.into_keys().collect()
}

pub fn remove(of: &str, name: &str) -> Edit {
    Edit::Remove { of: of.into(), name: name.into() }
}

pub fn rename(of: &str, name: &str, to: &str) -> Edit {
    Edit::Rename { of: of.into(), name: name.into(), to: to.into() }
}

pub fn set_field(of: &str, field: Field, text: &str) -> Edit {
    Edit::SetField { of: of.into(), field, text: text.into() }
}
