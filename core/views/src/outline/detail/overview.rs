//! The first details of a file: what it is a model of, and whether anything in it is broken.

use std::cmp::Reverse;

use foldhash::HashMap;
use steplens_base::{message, order::Order, say};
use steplens_check::Validation;
use steplens_model::{
    entities::{annotation::Annotation, product::Definition, property::Property},
    facts::{MASS, SIZE, VOLUME},
    population::Instance,
    wording::{Words, joined},
};

use super::{DetailBuilder, Fact};
use crate::outline::{children::sorted_roots, review::ImportCheck, summary::writer};

/// With more parts, their materials are left to the table: reading them all would delay the first tree.
const MAX_SURVEYED_PARTS: usize = 1_000;

const NAMED_MATERIALS: usize = 3;

impl<'a> DetailBuilder<'a> {
    pub(super) fn overview(&mut self) {
        let (words, model) = (self.words, self.words.model);
        let has_shape = |part: &Definition| Property::shapes_of(**part).next().is_some();
        let (structure, mut facts) = (model.structure(), Vec::new());
        let roots = sorted_roots(model);
        if let Some(&root) = roots.first() {
            let (name, designation) = words.part(root);
            let others = roots[1..].iter().filter(|it| has_shape(it)).count();
            let others = if others > 0 {
                say!(words, "first-of-roots", count = others)
            } else {
                String::new()
            };
            facts.push(Fact::linked(
                say!(words, "product"),
                joined([name, designation, others], " · "),
                *root,
            ));
            facts.extend(self.figures(root, &[&SIZE, &VOLUME, &MASS]));
        }
        let (assemblies, parts): (Vec<_>, Vec<_>) =
            structure.parts().partition(|&it| structure.is_assembly(it));
        let parts = Vec::from_iter(parts.into_iter().filter(has_shape));
        let materials = match parts.len() {
            ..=MAX_SURVEYED_PARTS => materials(*words, &parts),
            _ => say!(words, "materials-in-table"),
        };
        facts.push(Fact::text(say!(words, "material"), materials));
        if !assemblies.is_empty() {
            let counts = [
                say!(words, "part-kinds", count = parts.len()),
                say!(words, "assembly-kinds", count = assemblies.len()),
            ];
            facts.push(Fact::text(say!(words, "made-of"), counts.join(", ")));
        }
        let annotations = model.all::<Annotation>().len();
        facts.extend(
            (annotations > 0)
                .then(|| Fact::text(say!(words, "annotations"), annotations.to_string())),
        );
        facts.push(Fact::text(
            say!(words, "written-by"),
            writer(model).unwrap_or_else(|| say!(words, "not-stated")),
        ));
        let verdict = self.import.map(|it| it.verdict[words.language].clone());
        facts.push(Fact::text(
            say!(words, "import"),
            verdict.unwrap_or_else(|| say!(words, "import-unknown")),
        ));
        self.facts(String::new(), facts);
    }

    /// The recomputed figures that a record states, or that are about it.
    pub(super) fn validations(&mut self, record: Instance) {
        let (words, row) = (self.words, record.row());
        let all = self.import.into_iter().flat_map(ImportCheck::validations);
        let own = all.filter(|it| [it.property, it.item, it.subject].contains(&row));
        let fact = |it: &Validation| {
            Fact::linked(it.name().text(words), it.message().text(words), words.model.at(it.item))
        };
        self.facts(say!(words, "validation-properties"), own.map(fact));
    }
}

/// The commonest materials of the parts, and how many parts have none.
fn materials<'a>(words: Words<'a>, parts: &[Definition<'a>]) -> String {
    let mut counts: HashMap<String, usize> = HashMap::default();
    for material in parts.iter().filter_map(|part| part.physical_properties(words.model).material) {
        *counts.entry(material).or_default() += 1;
    }
    let lacking = parts.len() - counts.values().sum::<usize>();
    let mut commonest = Vec::from_iter(counts);
    commonest.order_by_cached_key(|(name, count)| (Reverse(*count), name.clone()));
    let others = commonest.split_off(commonest.len().min(NAMED_MATERIALS)).len();
    let rest = match commonest.is_empty() {
        true if parts.is_empty() => vec![],
        true => vec![say!(words, "not-stated")],
        false => vec![
            words.counted(message!("other-materials"), others),
            words.counted(message!("parts-without-material"), lacking),
        ],
    };
    joined(commonest.into_iter().map(|(name, _)| name).chain(rest), "; ")
}
