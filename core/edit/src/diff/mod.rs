//! Compares two files by what they mean. Instance numbers and the order of records play no part.
//!
//! Each file becomes a [`Revision`]. Its parts are paired with the other's, and then their values,
//! shapes and usages are compared. Last, the records are compared, for whatever that has not explained.

mod annotations;
mod appearance;
mod collector;
mod fact;
mod figures;
mod geometry;
mod landmarks;
mod lengths;
mod pairing;
mod parts;
mod records;
mod revision;
mod usages;
mod values;

use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use steplens_base::{
    Language,
    digest::{digest, digest_unordered},
    say,
    threads::join,
};
use steplens_model::{
    Model,
    computed::{Computed, Densities, Physical},
    entities::{item_counts::ItemCounts, product::Definition},
    facts::SHAPE_FACTS,
    population::{Instance, Row},
    wording::{Words, listed},
};
use steplens_shape::measure_parts;

use crate::changes::{Change, ChangeKind, Changes, Side, Topic, topic_name, topic_of};
use collector::loose_value;
use geometry::{Geometry, Tolerance};
use landmarks::Landmarks;
use pairing::{NEW, OLD, Pairing};
use parts::pair_parts;
use records::{Account, Detail, Explained, Records};
use revision::{Part, Revision, Shape};
use values::{ComparedValue, Difference};

#[derive(Clone, Copy)]
pub struct DiffOptions {
    pub language: Language,
    /// How many of the other differences between the records are listed. All are counted.
    pub listed_others: usize,
}

impl From<Language> for DiffOptions {
    fn from(language: Language) -> Self {
        Self { language, listed_others: 0 }
    }
}

/// What is different in `new`, by meaning: parts, quantities, placements, properties, PMI, colours, units,
/// management data and geometry, with the size, volume and mass of the parts whose geometry differs.
pub fn diff(old: &Model, new: &Model, options: impl Into<DiffOptions>) -> Changes {
    diff_with(old, new, &Densities::default(), options.into())
}

/// The same with the user's densities. It measures the parts whose geometry differs, and no others.
pub fn diff_with(old: &Model, new: &Model, densities: &Densities, options: DiffOptions) -> Changes {
    compare(old, new, options, |comparison| {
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
    options: DiffOptions,
) -> Changes {
    compare(old, new, options, |comparison| {
        if computed.iter().all(|it| it.shapes().is_some()) {
            comparison.figures(computed);
        }
    })
}

/// `add_figures` is called if the geometry of some part differs.
fn compare(
    old: &Model,
    new: &Model,
    options: DiffOptions,
    add_figures: impl FnOnce(&mut Comparison),
) -> Changes {
    let revision = |model| Revision::new(Words::new(model, options.language));
    let (old, new) = join(|| revision(old), || revision(new));
    let revisions = [&old, &new];
    let records = Records::new(revisions.map(|it| it.words.model), revisions.map(|it| &it.records));
    let parts = pair_parts(revisions, &records);
    let mut comparison = Comparison {
        revisions,
        old_contents: parts
            .pairs
            .iter()
            .map(|(old, new)| (new.definition.row(), old.content))
            .collect(),
        reshaped: Vec::new(),
        changes: Vec::new(),
        explained: revisions.map(|it| Explained::new(it.words.model, &it.records)),
        landmarks: HashMap::default(),
    };
    comparison.parts(&parts);
    comparison.values([&old.values, &new.values], Some([&old.shape.geometry, &new.shape.geometry]));
    comparison.shapes(
        [&old.shape, &new.shape],
        None,
        topic_name(Topic::Geometry, options.language),
    );
    comparison.loose_values(&records);
    if !comparison.reshaped.is_empty() {
        add_figures(&mut comparison);
    }
    comparison.finish(&records, options.listed_others)
}

struct Comparison<'a, 'r> {
    revisions: [&'r Revision<'a>; 2],
    /// For each new part that has an old one, the old part's content digest.
    old_contents: HashMap<Row, u64>,
    /// The old and the new side of each part whose geometry differs.
    reshaped: Vec<[Definition<'a>; 2]>,
    changes: Vec<Change>,
    explained: [Explained<'a, 'r>; 2],
    /// The landmarks of each pair of shapes, which many parts may share.
    landmarks: HashMap<u64, Rc<Landmarks>>,
}

impl<'a, 'r> Comparison<'a, 'r> {
    /// The key of a component: the content of its old part, so that two that are alike count as one.
    fn old_content(&self, new: &Part) -> u64 {
        self.old_contents.get(&new.definition.row()).copied().unwrap_or(new.content)
    }

    fn parts(&mut self, parts: &Pairing<Part<'a>>) {
        let language = self.revisions[NEW].words.language;
        for &(old, new) in &parts.pairs {
            let owner = Some(*new.definition);
            self.values(
                [&old.values, &new.values],
                Some([&old.shape.geometry, &new.shape.geometry]),
            );
            if self.shapes([&old.shape, &new.shape], owner, topic_name(Topic::Geometry, language)) {
                self.reshaped.push([old.definition, new.definition]);
            } else {
                // Auxiliary geometry mostly follows the shape, so it is news only where that is the same.
                self.shapes(
                    [&old.auxiliary, &new.auxiliary],
                    owner,
                    say!(language, "changed-auxiliary"),
                );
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
            self.explained[side].add(part.sources(), &Account::Whole);
        }
    }

    /// Compares the values of one owner. `shapes` is the geometry that they may be attached to.
    fn values(&mut self, values: [&[ComparedValue<'a>]; 2], shapes: Option<[&Geometry<'a>; 2]>) {
        let landmarks = shapes.map(|shapes| self.landmarks(values, shapes)).unwrap_or_default();
        for difference in values::compare(values, &landmarks) {
            let (Difference { kind, values: [old, new], .. }, sides) =
                (&difference, self.sides(&difference));
            let Some((side, value)) = new.map(|it| (NEW, it)).or(old.map(|it| (OLD, it))) else {
                continue;
            };
            self.add(value.topic, (side, value.owner), value.name.clone(), sides).kind = *kind;
            for (explained, value) in self.explained.iter_mut().zip([old, new]) {
                let Some(ComparedValue { name, side, fact, sources, .. }) = value else { continue };
                let account = match kind {
                    ChangeKind::Added | ChangeKind::Removed => Account::Whole,
                    _ => Account::Changed(
                        format!("{name} {} {}", side.text, fact.texts.join(" ")).into(),
                    ),
                };
                explained.add(sources.iter().copied(), &account);
            }
        }
    }

    fn landmarks(
        &mut self,
        values: [&[ComparedValue<'a>]; 2],
        shapes: [&Geometry<'a>; 2],
    ) -> Rc<Landmarks> {
        let revisions = self.revisions;
        let entities = HashSet::from_iter([OLD, NEW].into_iter().flat_map(|side| {
            let anchors = values[side].iter().flat_map(|value| &value.anchors);
            anchors.map(move |anchor| revisions[side].records.digest(anchor.row(), Detail::Entity))
        }));
        if entities.is_empty() {
            return Rc::default();
        }
        let items = shapes.map(|shape| Vec::from_iter(shape.items().map(|item| item.row())));
        let key = digest((items, digest_unordered(entities.iter().copied())));
        Rc::clone(
            self.landmarks
                .entry(key)
                .or_insert_with(|| Landmarks::new(revisions, shapes, &entities).into()),
        )
    }

    /// The two sides of a difference. Where they read the same, each also says what sets it apart.
    fn sides(
        &self,
        Difference { kind, values, has_moved }: &Difference<'_, 'a>,
    ) -> [Option<Side>; 2] {
        let mut sides = values.map(|value| {
            let ComparedValue { name, side, .. } = value?;
            let text = if *kind == ChangeKind::Renamed { name } else { &side.text };
            Some(Side { text: text.clone(), ..side.clone() })
        });
        if let ([Some(old), Some(new)], [Some(old_side), Some(new_side)]) = (values, &mut sides) {
            let places = [old, new]
                .map(|value| listed(value.anchors.iter().map(|it| format!("#{}", it.number()))));
            let words = self.revisions[NEW].words;
            let is_told_apart = old_side.text != new_side.text;
            let details = match old.fact.first_difference(&new.fact) {
                _ if *has_moved && !(is_told_apart && new.topic == Topic::Colour) => {
                    Some(places.map(|it| say!(words, "changed-on", items = it)))
                }
                details => details.filter(|_| !is_told_apart),
            };
            for (side, detail) in
                [old_side, new_side].into_iter().zip(details.into_iter().flatten())
            {
                side.text = format!("{} ({detail})", side.text);
            }
        }
        sides
    }

    /// Compares the measures, items and colours whose records differ, and that nothing has explained.
    fn loose_values(&mut self, records: &Records<'a, '_>) {
        let [old, new] = [OLD, NEW].map(|side| {
            let unexplained =
                records.differing(side).filter(|it| !self.explained[side].contains(it.row()));
            Vec::from_iter(
                unexplained.filter_map(|record| loose_value(self.revisions[side].words, record)),
            )
        });
        self.values([&old, &new], None);
    }

    /// Accounts for the numbers and references of some records, and for none of their strings.
    fn explain_numbers(&mut self, side: usize, sources: impl IntoIterator<Item = Instance<'a>>) {
        self.explained[side].add(sources, &Account::Changed("".into()));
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
    fn shapes(
        &mut self,
        [old, new]: [&Shape<'a>; 2],
        owner: Option<Instance<'a>>,
        name: String,
    ) -> bool {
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
            self.add(Topic::Geometry, (NEW, owner), name, sides);
            for side in [OLD, NEW] {
                self.explain_numbers(side, shapes[side].items().map(|item| *item));
            }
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

    /// Sorts the changes. A product's change is reported once, however many definitions it has. The
    /// other differences between the records follow.
    fn finish(mut self, records: &Records<'a, 'r>, listed_others: usize) -> Changes {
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
        let mut others = records.others(&mut self.explained);
        let listed = Vec::from_iter(others.by_ref().take(listed_others));
        let other = listed.len() + others.count();
        let subject = say!(self.revisions[NEW].words, "other-differences", count = other);
        self.changes.extend(listed.into_iter().map(|difference| {
            let ([old, new], name) = (difference.sides(), difference.name());
            let kind = ChangeKind::between(&old, &new);
            Change {
                topic: Topic::Record,
                kind,
                product: String::new(),
                subject: subject.clone(),
                name,
                old,
                new,
            }
        }));
        Changes { other, ..self.changes.into() }
    }
}
