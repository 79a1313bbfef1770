//! Compares two files by what they mean. Instance numbers and the order of records play no part.
//!
//! Each file becomes a [`Revision`]. Its parts are paired with the other's, and then their values,
//! shapes and usages are compared.

mod figures;
mod geometry;
mod lengths;
mod pairing;
mod revision;
mod usages;
mod values;

use foldhash::{HashMap, HashSet};
use steplens_base::{
    Language,
    digest::{digest, digest_unordered},
    threads::join,
};
use steplens_model::{
    Model,
    computed::{Computed, Densities, Physical},
    entities::{item_counts::ItemCounts, product::Definition},
    facts::SHAPE_FACTS,
    population::{Instance, Row},
    wording::{Words, exactly_one, meaningful},
};
use steplens_shape::measure_parts;

use crate::changes::{Change, ChangeKind, Changes, Side, Topic, topic_name, topic_of};
use geometry::Tolerance;
use pairing::{NEW, OLD, Pairing};
use revision::{ASSEMBLY_LEVELS, Part, Revision, Shape};
use values::ComparedValue;

/// What is different in `new`, by meaning: parts, quantities, placements, properties, units,
/// management data and geometry, with the size, volume and mass of the parts whose geometry differs.
pub fn diff(old: &Model, new: &Model, language: Language) -> Changes {
    diff_with(old, new, &Densities::default(), language)
}

/// The same with the user's densities. It measures the parts whose geometry differs, and no others.
pub fn diff_with(old: &Model, new: &Model, densities: &Densities, language: Language) -> Changes {
    compare(old, new, language, |comparison| {
        let computed = [OLD, NEW].map(|side| {
            let model = comparison.revisions[side].words.model;
            let parts = Vec::from_iter(comparison.reshaped.iter().map(|pair| pair[side]));
            Computed::new(model, measure_parts(model, &parts), densities.clone())
        });
        comparison.figures(computed.each_ref());
    })
}

/// The same for a caller that has the computed facts of both models. It measures nothing, and compares
/// figures only if both models are measured.
pub fn diff_computed(
    old: &Model,
    new: &Model,
    computed: [&Computed; 2],
    language: Language,
) -> Changes {
    compare(old, new, language, |comparison| {
        if computed.iter().all(|it| it.shapes().is_some()) {
            comparison.figures(computed);
        }
    })
}

/// `add_figures` is called if the geometry of some part differs.
fn compare(
    old: &Model,
    new: &Model,
    language: Language,
    add_figures: impl FnOnce(&mut Comparison),
) -> Changes {
    let (old, new) = join(
        || Revision::new(Words::new(old, language)),
        || Revision::new(Words::new(new, language)),
    );
    let parts = pair_parts([&old, &new]);
    let old_contents = parts.pairs.iter().map(|(old, new)| (new.definition.row(), old.content));
    let (old_contents, changes) = (old_contents.collect(), Vec::new());
    let mut comparison =
        Comparison { revisions: [&old, &new], old_contents, reshaped: Vec::new(), changes };
    comparison.parts(&parts);
    comparison.values([&old.values, &new.values]);
    comparison.shapes([&old.shape, &new.shape], None);
    if !comparison.reshaped.is_empty() {
        add_figures(&mut comparison);
    }
    comparison.finish()
}

/// Pairs the parts of two revisions, by the surest criterion first.
fn pair_parts<'r, 'a>([old, new]: [&'r Revision<'a>; 2]) -> Pairing<'r, Part<'a>> {
    let id = |part: &Part| meaningful(part.definition.product()?.id()).map(digest);
    let name = |part: &Part| meaningful(part.definition.product()?.name()).map(digest);
    let shape =
        |part: &Part| part.shape.geometry.items().next().map(|_| part.shape.geometry.digest);
    let mut parts = Pairing::new(&old.parts, &new.parts);
    parts.by(|it| Some(digest((it.content, it.used_at))));
    parts.by(|it| Some(digest((it.label, it.used_at))));
    parts.by(|it| Some(it.content));
    parts.by(|it| Some(digest((it.label, shape(it)?))));
    parts.by(|it| Some(it.label));
    parts.by(|it| Some(digest((id(it)?, it.definition.id()))));
    parts.by(id);
    parts.by(|it| Some(digest((name(it)?, it.definition.id()))));
    parts.by(name);
    parts.by(|it| letters(&it.definition.product()?.id()));
    parts.by(|it| letters(&it.definition.product()?.name()));
    parts.by(|it| Some(digest((shape(it)?, it.used_at))));
    parts.by(shape);
    // An assembly whose id and name are both new is known by its components.
    for _ in 0..ASSEMBLY_LEVELS {
        let (paired, pairs) = (parts.pairs.len(), parts.pairs.iter().zip(1u64..));
        let marks: HashMap<Instance, u64> = pairs
            .flat_map(|((a, b), mark)| [(*a.definition, mark), (*b.definition, mark)])
            .collect();
        parts.by(|it| {
            let components = it.uses.iter().filter_map(|it| marks.get(&*it.usage.component()?));
            Some(digest_unordered(HashSet::from_iter(components).iter().map(digest)))
                .filter(|&it| it != 0)
        });
        if parts.pairs.len() == paired {
            break;
        }
    }
    // Each file is about its one root, whatever that is called.
    let roots = [old, new].map(|revision| {
        let structure = revision.words.model.structure();
        exactly_one(structure.roots())
            .or_else(|| exactly_one(structure.roots().filter(|&it| structure.is_assembly(it))))
    });
    parts.by(|it| roots.contains(&Some(it.definition)).then_some(0));
    parts
}

/// A digest of a name's letters and digits, since CAD systems change its case, dashes and spaces.
fn letters(text: &str) -> Option<u64> {
    let letters = meaningful(text)?.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    (!letters.is_empty()).then(|| digest(letters))
}

struct Comparison<'a, 'r> {
    revisions: [&'r Revision<'a>; 2],
    /// For each new part that has an old one, the old part's content digest.
    old_contents: HashMap<Row, u64>,
    /// The old and the new side of each part whose geometry differs.
    reshaped: Vec<[Definition<'a>; 2]>,
    changes: Vec<Change>,
}

impl<'a> Comparison<'a, '_> {
    /// The key of a component: the content of its old part, so that two that are alike count as one.
    fn old_content(&self, new: &Part) -> u64 {
        self.old_contents.get(&new.definition.row()).copied().unwrap_or(new.content)
    }

    fn parts(&mut self, parts: &Pairing<Part<'a>>) {
        for &(old, new) in &parts.pairs {
            self.values([&old.values, &new.values]);
            if self.shapes([&old.shape, &new.shape], Some(*new.definition)) {
                self.reshaped.push([old.definition, new.definition]);
            }
            self.usages([old, new]);
        }
        let unpaired =
            parts.old.iter().map(|it| (OLD, it)).chain(parts.new.iter().map(|it| (NEW, it)));
        for (side, part) in unpaired {
            let (name, mut sides) =
                (self.revisions[side].words.part(part.definition).0, [None, None]);
            sides[side] = Some(Side::at(*part.definition, name));
            self.add(Topic::Part, (side, Some(*part.definition)), String::new(), sides);
        }
    }

    fn values(&mut self, values: [&[ComparedValue<'a>]; 2]) {
        for (kind, old, new) in values::compare(values) {
            let Some((side, value)) = new.map(|it| (NEW, it)).or(old.map(|it| (OLD, it))) else {
                continue;
            };
            let sides = [old, new].map(|value| {
                let ComparedValue { name, side, .. } = value?;
                let text = if kind == ChangeKind::Renamed { name } else { &side.text };
                Some(Side { text: text.clone(), ..side.clone() })
            });
            self.add(value.topic, (side, Some(value.owner)), value.name.clone(), sides).kind = kind;
        }
    }

    /// Compares the size, the volume and the mass of the reshaped parts.
    fn figures(&mut self, computed: [&Computed; 2]) {
        let words = self.revisions.map(|revision| revision.words);
        for parts in std::mem::take(&mut self.reshaped) {
            let physical =
                [OLD, NEW].map(|side| Physical::of(words[side].model, computed[side], parts[side]));
            for fact in SHAPE_FACTS {
                if let Some(sides) = figures::compare(fact, &physical, parts, words[NEW]) {
                    let (owner, name) = (Some(*parts[NEW]), fact.label().text(words[NEW]));
                    self.add(topic_of(fact), (NEW, owner), name, sides);
                }
            }
        }
    }

    /// Compares two shapes, and returns whether they differ.
    fn shapes(&mut self, [old, new]: [&Shape<'a>; 2], owner: Option<Instance<'a>>) -> bool {
        let within = Tolerance::new(old.uncertainty.max(new.uncertainty), old.geometry.extent);
        let fingerprints = self.revisions.map(|revision| &revision.fingerprints);
        let differs = !geometry::is_same(fingerprints, [&old.geometry, &new.geometry], within);
        if differs {
            let words = self.revisions[NEW].words;
            let shapes = [&old.geometry, &new.geometry];
            let mut sides = shapes.map(|geometry| {
                let text = words.item_counts(ItemCounts::of(geometry.items()));
                Some(Side::at(*geometry.items().next()?, text))
            });
            if let [Some(old), Some(new)] = &mut sides
                && old.text == new.text
            {
                for (side, length) in
                    [old, new].into_iter().zip(lengths::first_difference(shapes, within))
                {
                    let Some(length) = length else { continue };
                    *side = Side::at(
                        length.record,
                        format!("{}, {}", side.text, length.describe(words)),
                    );
                }
            }
            self.add(
                Topic::Geometry,
                (NEW, owner),
                topic_name(Topic::Geometry, words.language),
                sides,
            );
        }
        differs
    }

    /// Adds a change. `side` is [`OLD`] or [`NEW`], and says which revision `owner` belongs to.
    fn add(
        &mut self,
        topic: Topic,
        (side, owner): (usize, Option<Instance<'a>>),
        name: String,
        [old, new]: [Option<Side>; 2],
    ) -> &mut Change {
        let words = self.revisions[side].words;
        let (product, subject) = owner.map(|owner| words.subject(owner)).unwrap_or_default();
        let kind = ChangeKind::between(&old, &new);
        self.changes.push_mut(Change { topic, kind, product, subject, name, old, new })
    }

    /// Sorts the changes. A product's change is reported once, however many definitions it has.
    fn finish(mut self) -> Changes {
        self.changes.sort_by_cached_key(|it| {
            let texts = [&it.old, &it.new].map(|side| side.as_ref().map(|it| it.text.clone()));
            (
                it.product.is_empty(),
                it.subject.is_empty(),
                it.subject.clone(),
                it.topic,
                it.name.clone(),
                texts,
            )
        });
        let mut seen = HashSet::default();
        self.changes.retain(|it| {
            let records =
                [&it.old, &it.new].map(|it| it.as_ref().map(|it| (it.instance, &it.text)));
            seen.insert(digest((it.topic, &it.product, &it.name, records)))
        });
        self.changes.into()
    }
}
