//! Which schemas have each of the formal rules that steplens checks.

use std::collections::{BTreeMap, HashSet};

use steplens_express::Schema;

/// The schemas of AP242 have one rule for these two (erratum E11).
const MERGED: (&str, &str) =
    ("item_identified_representation_usage.wr2", "item_identified_representation_usage.wr1");

/// For each rule's id, the letters of the schemas that have it.
pub struct RuleTable(BTreeMap<String, String>);

impl RuleTable {
    pub fn new() -> Self {
        let formal = steplens_check::report::rules(Default::default())
            .rules
            .into_iter()
            .filter(|rule| rule.formal);
        Self(formal.map(|rule| (rule.id, String::new())).collect())
    }

    pub fn add(&mut self, schema: &Schema, letter: char) {
        let ids: HashSet<String> =
            schema.rules().iter().map(|it| it.id.to_ascii_lowercase()).collect();
        for (id, letters) in &mut self.0 {
            let id = id.to_ascii_lowercase();
            letters.extend(
                ids.contains(if id == MERGED.0 { MERGED.1 } else { &id }).then_some(letter),
            );
        }
    }

    pub fn render(&self) -> String {
        let present = self.0.iter().filter(|(_, letters)| !letters.is_empty());
        present.map(|(id, letters)| format!("{id}\t{letters}\n")).collect()
    }
}
