//! Compares what two revisions of one assembly hold, how much of it, and where.

use glam::DAffine3;
use steplens_base::{Localize, digest::digest, say};
use steplens_model::entities::unit::Unit;

use super::{
    Comparison,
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
        let [old, new] = [(OLD, &group.old), (NEW, &group.new)]
            .map(|(side, uses)| total(self.revisions[side], uses));
        let is_same = old.as_ref().zip(new.as_ref()).is_some_and(|((_, old), (_, new))| {
            old.si.zip(new.si).is_some_and(|(a, b)| (a - b).abs() <= 1e-9 * a.abs())
        });
        if let Some((name, _)) = new.clone().or(old.clone()).filter(|_| !is_same) {
            let sides = [old, new].map(|it| Some(it?.1));
            self.add(Topic::Quantity, (NEW, Some(*assembly.definition)), name, sides);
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
        let position =
            |it: &ComponentUsage| it.matrix.map_or(0.0, |it| it.translation.dot(PROJECTION_AXIS));
        group.by(|it| Some(digest((it.placement_digest(), it.label, it.content_digest()))));
        group.by(|it| Some(digest((it.placement_digest(), it.label))));
        group.by(|it| Some(digest((it.placement_digest(), it.content_digest()))));
        group.by(|it| Some(it.placement_digest()));
        group.near(position, within.millimetres, is_unmoved);
        group.by(|it| Some(it.label));
        group.in_order(|it| (position(it) * 1e6) as i64);
        for (old, new) in group.pairs {
            self.values([&old.values, &new.values]);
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
            }
        }
    }
}

fn is_near(old: DAffine3, new: DAffine3, within: Tolerance) -> bool {
    old.translation.distance(new.translation) <= within.millimetres
        && old.matrix3.abs_diff_eq(new.matrix3, within.ratio)
}

/// The component's name, and how much of it the usages take together.
fn total<'a>(revision: &Revision<'a>, uses: &[&ComponentUsage<'a>]) -> Option<(String, Side)> {
    let (words, first) = (revision.words, uses.first()?.usage);
    let amounts = uses.iter().map(|it| it.usage.relationship().amount(words.model));
    let size = |unit: Option<&Unit>| unit.and_then(|it| it.scale).unwrap_or(1.0);
    let si: f64 = amounts.map(|(amount, unit)| amount * size(unit)).sum();
    let (_, unit) = first.relationship().amount(words.model);
    let text = words.with_unit(words.language.number(si / size(unit)), unit);
    let name = first.component().map_or_else(|| words.component(None).0, |it| words.subject(*it).1);
    Some((name, Side { si: Some(si), ..Side::at(*first, text) }))
}
