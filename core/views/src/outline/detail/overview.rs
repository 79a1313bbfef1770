//! The first details of a file: what it is a model of, and whether anything in it is broken.

use std::cmp::Reverse;

use foldhash::HashMap;
use steplens_base::{message, order::Order, say};
use steplens_model::{
    entities::{annotation::Annotation, item::Item, product::Definition, property::Property},
    facts::{MASS, SIZE, VOLUME},
    wording::{Words, joined},
};
use steplens_p21::Severity;

use super::{DetailBuilder, Fact, figures::is_solid};
use crate::outline::{
    children::sorted_roots,
    summary::{has_geometry, writer},
};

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
        if parts.len() <= MAX_SURVEYED_PARTS {
            facts.push(Fact::text(say!(words, "material"), materials(*words, &parts)));
        }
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
        facts.push(Fact::text(say!(words, "import"), self.import_verdict()));
        self.facts(String::new(), facts);
    }

    /// It claims only what was looked at.
    fn import_verdict(&self) -> String {
        let (words, model) = (self.words, self.words.model);
        let problems = model.files().iter().flat_map(|file| file.exchange.problems.iter());
        let losses = problems
            .filter(|it| it.severity == Severity::Error && it.message.key != "missing-file");
        let bodies = words.computed.shapes().into_iter().flat_map(|shapes| &shapes.bodies);
        let broken = bodies.filter(|&(&item, body)| {
            let is_solid =
                model.instance(item).and_then(|it| it.cast::<Item>()).is_some_and(is_solid);
            !body.failed_faces.is_empty() || is_solid && body.volume.value.is_none()
        });
        let faults = [
            words.counted(message!("import-losses"), losses.count()),
            words.counted(message!("import-missing-parts"), model.parts_elsewhere().count()),
            words.counted(message!("import-broken-bodies"), broken.count()),
            words.counted(message!("import-unowned-bodies"), model.unowned_bodies().count()),
        ];
        match (joined(faults, "; "), words.computed.shapes()) {
            (faults, _) if !faults.is_empty() => say!(words, "import-may-fail", faults = faults),
            _ if !has_geometry(model) => say!(words, "import-no-geometry"),
            (_, Some(_)) => say!(words, "imports-cleanly"),
            (_, None) => say!(words, "import-unknown"),
        }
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
