//! Compares what two revisions of one assembly hold, how much of it, and where.

use std::borrow::Cow;

use glam::{DAffine3, Vec3Swizzles};
use steplens_base::{digest::digest, say};
use steplens_model::{
    entities::{
        item::{Datum, Quantity},
        used_amount::UsedAmount,
    },
    wording::{exactly_one, joined},
};

use super::{
    Comparison,
    fact::Fact,
    geometry::Tolerance,
    pairing::{NEW, OLD, PROJECTION_AXIS, Pairing},
    revision::{ComponentUsage, Part, Revision},
};
use crate::changes::{Side, Topic};

impl<'a> Comparison<'a, '_> {
    pub fn usages(&mut self, assemblies: [&Part<'a>; 2]) {
        let [old, new] = self.revisions;
        let of_old = |used: &ComponentUsage| old.component(used).map_or(0, |part| part.content);
        let of_new =
            |used: &ComponentUsage| new.component(used).map_or(0, |part| self.old_content(part));
        let groups = Pairing::grouped(assemblies.map(|it| &it.uses[..]), of_old, of_new);
        let uncertainty = assemblies[OLD].shape.uncertainty.max(assemblies[NEW].shape.uncertainty);
        for group in groups {
            self.quantity(assemblies[NEW], &group);
            let extent = group.old.first().and_then(|it| old.component(it)).map(|it| it.extent);
            self.placements(
                assemblies[NEW],
                group,
                Tolerance::new(uncertainty, extent.unwrap_or(0.0)),
            );
        }
    }

    fn quantity(&mut self, assembly: &Part<'a>, group: &Pairing<ComponentUsage<'a>>) {
        let uses = [&group.old, &group.new];
        let [old, new] = [OLD, NEW].map(|side| Total::of(self.revisions[side], uses[side]));
        let is_same =
            old.as_ref().zip(new.as_ref()).is_some_and(|(old, new)| old.fact.is_like(&new.fact));
        if let Some(name) =
            new.as_ref().or(old.as_ref()).filter(|_| !is_same).map(|it| it.name.clone())
        {
            let sides = [old, new].map(|it| Some(it?.side));
            self.add(Topic::Quantity, (NEW, Some(*assembly.definition)), name, sides);
            for side in [OLD, NEW] {
                let selections =
                    uses[side].iter().filter_map(|it| Some(*it.usage.relationship().selection()?));
                self.explain_numbers(
                    side,
                    uses[side].iter().flat_map(|it| it.sources()).chain(selections),
                );
            }
        }
    }

    fn placements(
        &mut self,
        assembly: &Part<'a>,
        mut group: Pairing<ComponentUsage<'a>>,
        within: Tolerance,
    ) {
        let is_unmoved = |old: &ComponentUsage, new: &ComponentUsage| match (old.matrix, new.matrix)
        {
            (Some(old), Some(new)) => is_near(old, new, within),
            (old, new) => old.is_none() && new.is_none(),
        };
        // Where it puts a point as far out as turns are measured. Its origin alone is the same all round a ring.
        let probe = PROJECTION_AXIS.yzx() * within.millimetres / within.ratio;
        let position = |it: &ComponentUsage| {
            it.matrix.map_or(0.0, |it| it.transform_point3(probe).dot(PROJECTION_AXIS))
        };
        let origin =
            |it: &ComponentUsage| it.matrix.map_or(0.0, |it| it.translation.dot(PROJECTION_AXIS));
        group.by(|it| Some(digest((it.placement_digest(), it.label, it.content_digest()))));
        group.by(|it| Some(digest((it.placement_digest(), it.label))));
        group.by(|it| Some(digest((it.placement_digest(), it.content_digest()))));
        group.by(|it| Some(it.placement_digest()));
        let place = |it: &ComponentUsage| (position(it), 4.0 * within.millimetres);
        group.near(|it| digest((it.label, it.content_digest())), place, is_unmoved);
        group.near(|_| 0, place, is_unmoved);
        group.by(|it| Some(it.label));
        group.sort_by(|it| [origin(it), position(it)].map(|at| (at * 1e6) as i64));
        group.by(|_| Some(0));
        for (old, new) in group.pairs {
            self.values([&old.values, &new.values], None);
            if !is_unmoved(old, new) {
                let sides = [(OLD, old), (NEW, new)].map(|(side, used)| {
                    let words = self.revisions[side].words;
                    let text = used.matrix.map(|matrix| words.motion(matrix));
                    Some(Side::at(
                        *used.usage,
                        text.unwrap_or_else(|| say!(words, "changed-unplaced")),
                    ))
                });
                let name = self.revisions[NEW].words.usage(new.usage);
                self.add(Topic::Placement, (NEW, Some(*assembly.definition)), name, sides);
                self.explain_numbers(OLD, old.sources());
                self.explain_numbers(NEW, new.sources());
            }
        }
    }
}

fn is_near(old: DAffine3, new: DAffine3, within: Tolerance) -> bool {
    old.translation.distance(new.translation) <= within.millimetres
        && old.matrix3.abs_diff_eq(new.matrix3, within.ratio)
}

/// How much of a component some usages take together.
struct Total {
    /// The component's name.
    name: String,
    side: Side,
    fact: Fact,
}

impl Total {
    fn of<'a>(revision: &Revision<'a>, uses: &[&ComponentUsage<'a>]) -> Option<Self> {
        let (words, first) = (revision.words, uses.first()?.usage);
        let totals =
            UsedAmount::totals(uses.iter().map(|it| it.usage.relationship().amount(words.model)));
        let size = |total: &UsedAmount| total.unit.and_then(|it| it.scale).unwrap_or(1.0);
        let mut fact = Fact::default();
        let kinds = totals.iter().map(|total| {
            let mut fact = Fact::default();
            for limit in [total.least, total.most.min(f64::MAX)] {
                fact.quantity(&Quantity {
                    datum: Datum::Number(limit),
                    unit: total.unit.map(Cow::Borrowed),
                });
            }
            fact
        });
        fact.members(kinds, false);
        let text = joined(totals.iter().map(|&it| words.used_amount(it)), " + ");
        let si = exactly_one(totals.iter()).map(|it| it.least * size(it));
        let name =
            first.component().map_or_else(|| words.component(None).0, |it| words.subject(*it).1);
        Some(Self { name, side: Side { si, ..Side::at(*first, text) }, fact })
    }
}
