//! The findings that a team has accepted, so that only new ones fail its checks.

use std::collections::BTreeMap;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};
use steplens_base::json::FORMAT;

use crate::report::Check;

/// What `--write-baseline` stores. All is sorted, so that it changes little under version control.
#[derive(Debug, Serialize, Deserialize)]
pub struct Baseline {
    pub format: u32,
    /// By their paths from the baseline's folder.
    files: BTreeMap<String, AcceptedFile>,
}

#[derive(Debug, Default, Serialize, Deserialize)]
struct AcceptedFile {
    /// The fingerprint of its products.
    products: String,
    /// For each rule, how many findings have each fingerprint.
    findings: BTreeMap<String, BTreeMap<String, usize>>,
}

impl Baseline {
    /// Accepts all that `checks` have found. `key` gives the name under which a path is stored.
    pub fn new(checks: &[Check], key: impl Fn(&str) -> String) -> Self {
        let mut files = BTreeMap::new();
        for check in checks {
            for (file, findings) in check.by_file().filter(|(_, findings)| !findings.is_empty()) {
                let mut accepted =
                    AcceptedFile { products: file.products.clone(), ..AcceptedFile::default() };
                for finding in findings {
                    let of_rule = accepted.findings.entry(finding.rule.clone()).or_default();
                    *of_rule.entry(finding.fingerprint.clone()).or_default() += 1;
                }
                files.insert(key(&file.path), accepted);
            }
        }
        Self { format: FORMAT, files }
    }

    /// Takes the accepted findings out of `checks`. Returns how many that it has for those files were not found.
    ///
    /// A file whose path is unknown may be a copy, or have been renamed, and so is known by its products.
    pub fn subtract_from(&self, checks: &mut [Check], key: impl Fn(&str) -> String) -> usize {
        let with_products = self.files.values().filter(|it| !it.products.is_empty());
        let mut by_products = HashMap::<&str, Vec<_>>::default();
        with_products.for_each(|it| by_products.entry(&it.products).or_default().push(it));
        let mut unmatched = 0;
        for check in checks {
            let mut left = Vec::from_iter(check.by_file().map(|(file, findings)| {
                let matching = |accepted: &&AcceptedFile| {
                    let has = |rule, print| {
                        accepted.findings.get(rule).is_some_and(|it| it.contains_key(print))
                    };
                    findings.iter().filter(|it| has(&it.rule, &it.fingerprint)).count()
                };
                let namesake =
                    || by_products.get(&*file.products)?.iter().copied().max_by_key(matching);
                let accepted = self.files.get(&key(&file.path)).or_else(namesake);
                let accepted = accepted.filter(|_| file.unreadable.is_none());
                accepted.map(|it| it.findings.clone()).unwrap_or_default()
            }));
            let taken = check.take_out(|file, finding| {
                let count = left[file]
                    .get_mut(&finding.rule)
                    .and_then(|it| it.get_mut(&finding.fingerprint));
                count.filter(|count| **count > 0).map(|count| *count -= 1).is_some()
            });
            check.files.iter_mut().zip(taken).for_each(|(file, taken)| file.accepted += taken);
            unmatched +=
                left.iter().flat_map(BTreeMap::values).flat_map(BTreeMap::values).sum::<usize>();
        }
        unmatched
    }
}
