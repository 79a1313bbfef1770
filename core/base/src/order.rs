//! Stable sorting that a browser downloads once.
//!
//! The standard sort is compiled anew for each call, at about 1 KB of download each. In wasm these methods
//! share one sort of indices. Elsewhere they are the standard ones.

use std::cmp::Ordering;

pub trait Order<T> {
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// Like [`order_by_key`](Self::order_by_key), for a key that is costly to make.
    fn order_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    fn order_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        if cfg!(target_arch = "wasm32") {
            let sources = sorted_indices(self.len(), &mut |a, b| compare(&self[a], &self[b]));
            permute(sources, &mut |a, b| self.swap(a, b));
        } else {
            self.sort_by(compare);
        }
    }

    fn order_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if cfg!(target_arch = "wasm32") {
            let keys = Vec::from_iter(self.iter().map(key));
            let sources = sorted_indices(keys.len(), &mut |a, b| keys[a].cmp(&keys[b]));
            permute(sources, &mut |a, b| self.swap(a, b));
        } else {
            self.sort_by_cached_key(key);
        }
    }
}

#[inline(never)]
fn sorted_indices(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices = Vec::from_iter(0..count);
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

/// Brings the element at `sources[i]` to `i`, one cycle at a time.
#[inline(never)]
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut at = start;
        loop {
            let source = std::mem::replace(&mut sources[at], at);
            if source == start {
                break;
            }
            swap(at, source);
            at = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shared_sort_is_the_stable_one() {
        for count in 0..70 {
            let mut pairs = Vec::from_iter((0..count).map(|at| (at * at * 7 % 11, at)));
            let mut wanted = pairs.clone();
            wanted.sort_by_key(|pair| pair.0);
            let sources = sorted_indices(count, &mut |a, b| pairs[a].0.cmp(&pairs[b].0));
            permute(sources, &mut |a, b| pairs.swap(a, b));
            assert_eq!(pairs, wanted);
        }
    }
}
