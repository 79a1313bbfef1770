//! The values that are compared, and how those of two files are paired.

use steplens_base::digest::digest;
use steplens_model::population::Instance;

use super::{
    fact::Fact,
    landmarks::Landmarks,
    pairing::{NEW, OLD, Pairing},
};
use crate::changes::{ChangeKind, Side, Topic};

/// One thing that a file says of a part, a usage or itself: a name, a property, a unit and so on.
pub struct ComparedValue<'a> {
    pub topic: Topic,
    /// `None` for the file as a whole.
    pub owner: Option<Instance<'a>>,
    /// Which thing within the part, the usage or the file it is about, such as an aspect.
    pub place: String,
    pub name: String,
    pub side: Side,
    pub fact: Fact,
    /// The faces, solids and other geometry that it is attached to.
    pub anchors: Vec<Instance<'a>>,
    /// The records that say it.
    pub sources: Vec<Instance<'a>>,
    /// Whether it comes and goes with another value, as a description does, so that only a change counts.
    pub is_incidental: bool,
}

impl ComparedValue<'_> {
    pub fn digest(&self) -> u64 {
        digest((self.identity(), self.fact.digest()))
    }

    fn identity(&self) -> u64 {
        digest((self.topic, &self.place, &self.name, self.is_incidental))
    }
}

/// A value with a digest of its anchors, which is the same for the same geometry in both files.
struct Anchored<'f, 'a> {
    value: &'f ComparedValue<'a>,
    anchors: u64,
}

pub struct Difference<'f, 'a> {
    pub kind: ChangeKind,
    pub values: [Option<&'f ComparedValue<'a>>; 2],
    /// Whether it is attached to other geometry.
    pub has_moved: bool,
}

pub fn compare<'f, 'a>(
    values: [&'f [ComparedValue<'a>]; 2],
    landmarks: &Landmarks,
) -> Vec<Difference<'f, 'a>> {
    let [old, new] = [OLD, NEW].map(|side| {
        let anchored = |value: &'f ComparedValue<'a>| Anchored {
            value,
            anchors: landmarks.digest(side, &value.anchors),
        };
        Vec::from_iter(values[side].iter().map(anchored))
    });
    let difference = |kind, sides: [Option<&Anchored<'f, 'a>>; 2]| Difference {
        kind,
        values: sides.map(|side| Some(side?.value)),
        has_moved: matches!(sides, [Some(old), Some(new)] if old.anchors != new.anchors),
    };
    let (mut differences, mut unpaired) = (Vec::new(), Pairing::new([], []));
    let identity = |it: &Anchored| it.value.identity();
    for mut group in Pairing::grouped([&old, &new], identity, identity) {
        pair_alike(&mut group, |it| it.anchors);
        group.pairs.clear();
        group.sort_by(|it| it.value.side.text.clone());
        if group.old.iter().any(|it| it.value.is_incidental) {
            group.by(|it| Some(it.anchors));
        } else {
            // A value that has moved, then one that has changed in its place, then whatever is left.
            pair_alike(&mut group, |_| 0);
            group.by(|it| Some(it.anchors));
            group.by(|_| Some(0));
        }
        differences.extend(
            group
                .pairs
                .iter()
                .map(|&(old, new)| difference(ChangeKind::Changed, [Some(old), Some(new)])),
        );
        unpaired.old.extend(group.old.into_iter().filter(|it| !it.value.is_incidental));
        unpaired.new.extend(group.new.into_iter().filter(|it| !it.value.is_incidental));
    }
    unpaired.by(|Anchored { value, anchors }| {
        let has_value = value.topic == Topic::Property && !value.side.text.is_empty();
        has_value.then(|| digest((&value.place, value.fact.digest(), anchors)))
    });
    differences.extend(
        unpaired
            .pairs
            .iter()
            .map(|&(old, new)| difference(ChangeKind::Renamed, [Some(old), Some(new)])),
    );
    differences
        .extend(unpaired.old.iter().map(|&old| difference(ChangeKind::Removed, [Some(old), None])));
    differences
        .extend(unpaired.new.iter().map(|&new| difference(ChangeKind::Added, [None, Some(new)])));
    differences
}

/// Pairs the values that have the same fact and the same `key`.
fn pair_alike(group: &mut Pairing<Anchored>, key: impl Fn(&Anchored) -> u64) {
    group.by(|it| Some(digest((it.value.fact.digest(), key(it)))));
    group.near(
        |it| digest((it.value.fact.form(), key(it))),
        |it| it.value.fact.position(),
        |old, new| old.value.fact.is_like(&new.value.fact),
    );
}
