//! Pairs the things of an old file with those of a new one, by ever weaker criteria.

use std::{
    collections::{BTreeSet, VecDeque},
    mem,
};

use foldhash::HashMap;
use glam::DVec3;

/// The index of the old side in any `[old, new]`.
pub const OLD: usize = 0;
/// The index of the new side.
pub const NEW: usize = 1;

/// The most candidates that one thing is tried against. Only things that lie on one another have so many.
const MAX_CANDIDATES: usize = 64;

/// A direction, just under one long, along which few points line up.
pub const PROJECTION_AXIS: DVec3 = DVec3::new(0.4803, 0.6004, 0.6393);

pub struct Pairing<'t, T> {
    pub pairs: Vec<(&'t T, &'t T)>,
    /// The things of each side that have no partner yet.
    pub old: Vec<&'t T>,
    pub new: Vec<&'t T>,
}

impl<'t, T> Pairing<'t, T> {
    pub fn new(old: impl IntoIterator<Item = &'t T>, new: impl IntoIterator<Item = &'t T>) -> Self {
        Self { pairs: Vec::new(), old: Vec::from_iter(old), new: Vec::from_iter(new) }
    }

    /// A pairing for each key, in the order in which the keys come.
    pub fn grouped(
        [old, new]: [&'t [T]; 2],
        old_key: impl Fn(&T) -> u64,
        new_key: impl Fn(&T) -> u64,
    ) -> Vec<Self> {
        let (mut groups, mut places) = (Vec::new(), HashMap::default());
        let old = old.iter().map(|it| (OLD, old_key(it), it));
        let new = new.iter().map(|it| (NEW, new_key(it), it));
        for (side, key, thing) in old.chain(new) {
            let place = *places.entry(key).or_insert(groups.len());
            if place == groups.len() {
                groups.push(Self::new([], []));
            }
            let Self { old, new, .. } = &mut groups[place];
            [old, new][side].push(thing);
        }
        groups
    }

    /// Pairs the things that have the same key, in their order.
    pub fn by(&mut self, key: impl Fn(&T) -> Option<u64>) {
        let mut waiting: HashMap<u64, VecDeque<usize>> = HashMap::default();
        for (index, key) in self.new.iter().enumerate().filter_map(|(at, it)| Some((at, key(it)?)))
        {
            waiting.entry(key).or_default().push_back(index);
        }
        self.join(|old, _| waiting.get_mut(&key(old)?)?.pop_front());
    }

    /// Pairs the things that are alike. Those have the same `key`, and `position` gives a place for each and
    /// how far from it the other may be.
    pub fn near(
        &mut self,
        key: impl Fn(&T) -> u64,
        position: impl Fn(&T) -> (f64, f64),
        is_alike: impl Fn(&T, &T) -> bool,
    ) {
        let mut sorted = Vec::from_iter(
            self.new.iter().zip(0..).map(|(it, index)| (key(it), position(it).0, index)),
        );
        sorted.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let mut free = BTreeSet::from_iter(0..sorted.len());
        self.join(|old, new| {
            let (key, (at, reach)) = (key(old), position(old));
            let first = sorted.partition_point(|it| (it.0, it.1) < (key, at - reach));
            let within = free
                .range(first..)
                .copied()
                .take_while(|&it| (sorted[it].0, sorted[it].1) <= (key, at + reach));
            let found = within.take(MAX_CANDIDATES).find(|&it| is_alike(old, new[sorted[it].2]))?;
            free.remove(&found);
            Some(sorted[found].2)
        });
    }

    /// Sorts the things that have no partner, so that what is paired by chance does not depend on the file.
    pub fn sort_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.old.sort_by_cached_key(|it| key(it));
        self.new.sort_by_cached_key(|it| key(it));
    }

    /// Pairs each old thing with its `partner`, which returns an index of `new`, and never the same twice.
    fn join(&mut self, mut partner: impl FnMut(&T, &[&'t T]) -> Option<usize>) {
        let mut is_taken = vec![false; self.new.len()];
        for old in mem::take(&mut self.old) {
            match partner(old, &self.new) {
                Some(index) => {
                    is_taken[index] = true;
                    self.pairs.push((old, self.new[index]));
                }
                None => self.old.push(old),
            }
        }
        let mut is_taken = is_taken.into_iter();
        self.new.retain(|_| is_taken.next() == Some(false));
    }
}
