//! Findings as the detail pane explains them.

use foldhash::HashSet;
use serde::{Deserialize, Serialize};
use steplens_base::order::Order;
use steplens_check::{Description, report::Excerpt};
use steplens_model::{Address, population::Instance};
use steplens_p21::Severity;

use super::{Entry, Review};
use crate::outline::{caption::Captions, node::Node};

/// A detail explains the first finding of this many groups. The tree of findings has the rest.
const MAX_CARDS: usize = 8;

/// A finding, or a rule that has none.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Card {
    pub rule: String,
    pub meaning: String,
    pub clause: String,
    pub breach: Option<CardFinding>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct CardFinding {
    pub severity: Severity,
    pub message: String,
    pub fix: String,
    pub note: Option<String>,
    pub record: Option<Address>,
    pub product: Option<(String, Address)>,
    pub excerpt: Option<Excerpt>,
}

impl<'a> Review<'a> {
    /// The cards of the selected row, or else of the selected record.
    pub fn cards(
        &self,
        node: Option<Node<'a>>,
        record: Option<Instance>,
        words: Captions,
    ) -> Vec<Card> {
        let findings = &self.findings;
        let mut found: Vec<usize> = match (node, record) {
            (Some(Node::Review(Entry::Passed(index), _)), _) => {
                return vec![rule_card(&findings.rules[index], words)];
            }
            (Some(Node::Review(Entry::Unchecked(index), _)), _) => {
                return vec![rule_card(&findings.unchecked[index], words)];
            }
            (Some(Node::Review(entry, _)), _) => Vec::from_iter(self.first(entry)),
            (Some(node), _) => self.findings_of(node),
            (None, record) => {
                record.into_iter().flat_map(|it| self.findings_on(it.row())).collect()
            }
        };
        found
            .order_by_key(|&index| (findings.all[index].group, findings.all[index].is_consequence));
        let mut groups = HashSet::default();
        let firsts = found.into_iter().filter(|&index| groups.insert(findings.all[index].group));
        firsts.take(MAX_CARDS).map(|index| self.card(index, words)).collect()
    }

    fn card(&self, index: usize, words: Captions) -> Card {
        let (model, finding) = (self.model, &self.findings.all[index]);
        let rule = &self.findings.rules[finding.rule];
        let breach = CardFinding {
            severity: finding.severity,
            message: self.findings.message(finding, words.language),
            fix: self.findings.fix(finding, words.language),
            note: finding.note(words.language),
            record: finding.instance(model).map(Instance::address),
            product: finding
                .product(model)
                .map(|product| (words.name(*product), product.address())),
            excerpt: finding.excerpt(model),
        };
        let mut card = rule_card(rule, words);
        // The fix for a schema's rule quotes the rule's text, which is too long to show twice.
        if breach.fix.ends_with(&card.meaning) {
            card.meaning.clear();
        }
        Card { breach: Some(breach), ..card }
    }
}

fn rule_card(rule: &Description, words: Captions) -> Card {
    let (meaning, clause) = (rule.meaning(words.language), rule.clause(words.language));
    Card { rule: rule.id.clone(), meaning, clause, breach: None }
}
