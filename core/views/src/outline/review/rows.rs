//! The tree of findings: rules, their groups, and in each group its causes and what follows from them.

use foldhash::HashSet;
use steplens_base::say;
use steplens_check::{Finding, Group};
use steplens_model::population::Instance;
use steplens_p21::Severity;

use super::Review;
use crate::outline::{Caption, Icon, View, caption::Captions, node::Node};

/// A row, by its index in the lists of [`Findings`](steplens_check::Findings).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Entry {
    Rule(usize),
    Group(usize),
    Consequences(usize),
    Finding(usize),
    /// The folder of the rules that gave no finding.
    AllPassed,
    Passed(usize),
    AllUnchecked,
    Unchecked(usize),
}

impl<'a> Review<'a> {
    fn groups_of(&self, rule: usize) -> impl Iterator<Item = (usize, &Group)> {
        let groups = self.findings.groups.iter().enumerate();
        groups.filter(move |&(index, group)| group.rule == rule && self.is_shown(index))
    }

    fn passed(&self) -> impl Iterator<Item = usize> {
        let broken: HashSet<usize> = self.findings.all.iter().map(|finding| finding.rule).collect();
        self.findings.checked().filter(move |rule| !broken.contains(rule))
    }

    /// The finding that a row stands for: its own, or the first below it.
    pub(super) fn first(&self, entry: Entry) -> Option<usize> {
        match entry {
            Entry::Rule(rule) => self.groups_of(rule).next().map(|(_, group)| group.causes[0]),
            Entry::Group(group) | Entry::Consequences(group) => {
                Some(self.findings.groups[group].causes[0])
            }
            Entry::Finding(index) => Some(index),
            _ => None,
        }
    }

    fn node(&self, entry: Entry) -> Node<'a> {
        let finding = self.first(entry).map(|index| &self.findings.all[index]);
        Node::Review(entry, finding.and_then(|finding| finding.instance(self.model)))
    }

    /// A rule with one group has that group's rows directly below it.
    pub fn children(&self, node: Node<'a>) -> Vec<Node<'a>> {
        let findings = &self.findings;
        let entries: Vec<Entry> = match node {
            Node::Top(View::Findings) => {
                let mut seen = HashSet::default();
                let shown =
                    findings.groups.iter().enumerate().filter(|&(index, _)| self.is_shown(index));
                let rules = shown.map(|(_, group)| group.rule).filter(|&rule| seen.insert(rule));
                let unchecked = findings.unchecked.first().map(|_| Entry::AllUnchecked);
                let passed = self.passed().next().map(|_| Entry::AllPassed);
                rules.map(Entry::Rule).chain(unchecked).chain(passed).collect()
            }
            Node::Review(Entry::Rule(rule), _) => {
                match Vec::from_iter(self.groups_of(rule).map(|(index, _)| Entry::Group(index)))[..]
                {
                    [only] => return self.children(self.node(only)),
                    ref several => several.to_vec(),
                }
            }
            Node::Review(Entry::Group(index), _) => {
                let group = &findings.groups[index];
                let consequences = group.consequences.first().map(|_| Entry::Consequences(index));
                group.causes.iter().copied().map(Entry::Finding).chain(consequences).collect()
            }
            Node::Review(Entry::Consequences(index), _) => {
                findings.groups[index].consequences.iter().copied().map(Entry::Finding).collect()
            }
            Node::Review(Entry::AllPassed, _) => self.passed().map(Entry::Passed).collect(),
            Node::Review(Entry::AllUnchecked, _) => {
                (0..findings.unchecked.len()).map(Entry::Unchecked).collect()
            }
            _ => Vec::new(),
        };
        entries.into_iter().map(|entry| self.node(entry)).collect()
    }

    /// The route to the `preferred` finding on a record, or else to its first.
    pub fn route(&self, target: Instance, preferred: Option<usize>) -> Option<Vec<Node<'a>>> {
        let is_own = |&index: &usize| self.findings.all[index].instance(self.model) == Some(target);
        let index = preferred.into_iter().chain(self.findings_on(target.row())).find(is_own)?;
        let Finding { group, is_consequence, .. } = self.findings.all[index];
        let route = [Entry::Rule(self.findings.groups[group].rule), Entry::Group(group)];
        let route = route.into_iter().chain(is_consequence.then_some(Entry::Consequences(group)));
        Some(route.chain([Entry::Finding(index)]).map(|entry| self.node(entry)).collect())
    }

    pub fn caption(&self, entry: Entry, words: Captions) -> Caption {
        let (findings, language) = (&self.findings, words.language);
        let line = |icon, label: String, count: usize, note: String| Caption {
            icon,
            label,
            count: if count > 0 { count.to_string() } else { String::new() },
            note,
            ..Caption::default()
        };
        let folder = |label, count| line(Icon::Folder, label, count, String::new());
        match entry {
            Entry::Rule(index) => {
                let groups = || self.groups_of(index).map(|(_, group)| group);
                let severity = groups().map(|group| group.severity).min().unwrap_or(Severity::Note);
                let (rule, count) =
                    (&findings.rules[index], groups().map(|it| it.causes.len()).sum());
                line(Icon::Finding(severity), rule.id.clone(), count, rule.meaning(language))
            }
            Entry::Group(index) => {
                let group = &findings.groups[index];
                let first = &findings.all[group.causes[0]];
                let entity = first.instance(self.model).map(|it| it.layout().name.clone());
                let label =
                    entity.filter(|it| !it.is_empty()).unwrap_or_else(|| say!(words, "about-file"));
                let file = &self.model.files()[first.file()].name;
                let file = if self.model.files().len() > 1 { file.as_str() } else { "" };
                let note = format!("{} {file}", first.attribute()).trim().to_owned();
                line(Icon::Finding(group.severity), label, group.causes.len(), note)
            }
            Entry::Finding(index) => {
                let finding = &findings.all[index];
                let product = finding.product(self.model).map(|product| words.name(*product));
                let message = findings.message(finding, language);
                Caption {
                    number: finding.instance(self.model).map(Instance::number),
                    ..line(Icon::Finding(finding.severity), message, 0, product.unwrap_or_default())
                }
            }
            Entry::Consequences(index) => {
                folder(say!(words, "consequences"), findings.groups[index].consequences.len())
            }
            Entry::AllPassed => folder(say!(words, "rules-held"), self.passed().count()),
            Entry::AllUnchecked => folder(say!(words, "rules-unchecked"), findings.unchecked.len()),
            Entry::Passed(index) => {
                let rule = &findings.rules[index];
                line(Icon::Passed, rule.id.clone(), 0, rule.meaning(language))
            }
            Entry::Unchecked(index) => {
                let rule = &findings.unchecked[index];
                line(Icon::Record, rule.id.clone(), 0, rule.meaning(language))
            }
        }
    }
}

impl Entry {
    pub fn is_leaf(self) -> bool {
        matches!(self, Self::Finding(_) | Self::Passed(_) | Self::Unchecked(_))
    }
}
