//! One sort for every list that is not worth its own.
//!
//! The standard sorts are compiled anew for each type and key, at a kilobyte or two of the viewer's download each.

use std::cmp::Ordering;

/// The indexes below `count` in the order of `compare`, ties as they were.
pub fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indexes: Vec<usize> = (0..count).collect();
    indexes.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    indexes
}

/// Stable sorts.
pub trait Order<T> {
    fn order(&mut self)
    where
        T: Ord;

    /// `key` is called once for each element.
    fn order_by<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Order<T> for [T] {
    fn order(&mut self)
    where
        T: Ord,
    {
        let sources = order(self.len(), &|a, b| self[a].cmp(&self[b]));
        permute(sources, &mut |a, b| self.swap(a, b));
    }

    fn order_by<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        let sources = order(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
        permute(sources, &mut |a, b| self.swap(a, b));
    }
}

/// Brings to each place the element from `sources[place]`, a cycle at a time.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[test]
fn it_agrees_with_the_standard_stable_sort() {
    for count in 0..60 {
        let mut ours: Vec<(usize, usize)> = (0..count).map(|n| (n * n * 7 % 11, n)).collect();
        let mut standard = ours.clone();
        ours.order_by(|pair| pair.0);
        standard.sort_by_key(|pair| pair.0);
        assert_eq!(ours, standard);
        ours.reverse();
        ours.order();
        assert_eq!(ours, standard);
    }
}
