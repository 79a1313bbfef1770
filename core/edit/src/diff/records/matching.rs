//! Finds which record of a new file is which of an old one, whatever their numbers and order.
//!
//! Each open record gets a key from what it holds, what lies below it and what refers to it. Records whose
//! key is unique on both sides are paired, and then tell their neighbours apart. The keys go from the
//! strictest to the loosest, so that a changed record is found by its place. No pairing can hide a
//! difference, since every pair is compared afterwards; a poor one only lists more.

use steplens_base::{
    digest::{digest, digest_unordered},
    threads::join,
};
use steplens_model::population::Row;

use super::graph::{Detail, Edge, RecordGraph};

/// The partner of a record that has none yet.
const OPEN: Row = Row::MAX;

/// The most rounds of all the keys. Real files need fewer than ten.
const MAX_ROUNDS: usize = 48;

/// The keys that are made in all, as a multiple of the records.
const MAX_PASSES: usize = 64;

/// What a key is made of.
#[derive(Clone, Copy)]
enum Key {
    /// All that is below the record, and all that is below whatever refers to it.
    Whole(Detail),
    /// All that is below the record.
    Below(Detail),
    /// What refers to it, and the entities below it.
    Place(Detail),
    /// Its entity, and what refers to it.
    Above,
    /// All that is below it, and one of its paired referrers: the first or the last by their digests.
    Referrer(usize),
}

const KEYS: [Key; 10] = [
    Key::Whole(Detail::Exact),
    Key::Whole(Detail::Rounded),
    Key::Place(Detail::Rounded),
    Key::Below(Detail::Exact),
    Key::Below(Detail::Rounded),
    Key::Referrer(0),
    Key::Referrer(1),
    Key::Place(Detail::Entity),
    Key::Above,
    Key::Below(Detail::Entity),
];

/// For each side, the partner of each record.
pub struct Matching {
    partners: [Vec<Row>; 2],
    /// Whether the records that stay open are alike on both sides, and only too alike to be told apart.
    pub is_rest_alike: bool,
}

impl Matching {
    /// `namesakes` has, for each old record, the new one of the same instance number.
    pub fn new([old, new]: [&RecordGraph; 2], namesakes: &[Option<Row>]) -> Self {
        let sides = join(|| Side::new(old), || Side::new(new));
        let mut matcher =
            Matcher { sides: sides.into(), work_left: MAX_PASSES * (old.len() + new.len()) };
        matcher.pair_untouched(namesakes);
        for _ in 0..MAX_ROUNDS {
            if !matcher.round() {
                break;
            }
        }
        let [old, new] = matcher.keys(|side| side.refined(Detail::Exact));
        let is_rest_alike = old.iter().map(|it| it.0).eq(new.iter().map(|it| it.0));
        Self { partners: matcher.sides.map(|side| side.partners), is_rest_alike }
    }

    pub fn partner(&self, side: usize, row: Row) -> Option<Row> {
        Some(self.partners[side][row as usize]).filter(|&partner| partner != OPEN)
    }
}

struct Matcher<'g> {
    sides: [Side<'g>; 2],
    work_left: usize,
}

/// Keys with their rows, sorted.
type Keyed = Vec<(u64, Row)>;

impl Matcher<'_> {
    /// Pairs by their numbers the records that no change is near. A file that was edited keeps its
    /// numbers, and this leaves little of it for the keys.
    fn pair_untouched(&mut self, namesakes: &[Option<Row>]) {
        let [old, new] = &self.sides;
        let is_same = |&[a, b]: &[Row; 2]| {
            let renumbered = |edge: &Edge| (namesakes[edge.target as usize], edge.label);
            let wanted = new.graph.edges(b).iter().map(|edge| (Some(edge.target), edge.label));
            old.graph.digest(a, Detail::Exact) == new.graph.digest(b, Detail::Exact)
                && old.graph.edges(a).iter().map(renumbered).eq(wanted)
        };
        let pairs = (0..).zip(namesakes).filter_map(|(row, &other)| Some([row, other?]));
        let mut pairs = Vec::from_iter(pairs.filter(is_same));
        let (in_old, in_new) = join(
            || old.near_changes(pairs.iter().map(|pair| pair[0])),
            || new.near_changes(pairs.iter().map(|pair| pair[1])),
        );
        pairs.retain(|&[a, b]| !in_old[a as usize] && !in_new[b as usize]);
        self.close(&pairs);
    }

    /// Tries every key, and then breaks ties. Returns whether it has paired anything.
    fn round(&mut self) -> bool {
        let before = self.open();
        for key in KEYS {
            if self.work_left == 0 || self.sides.iter().any(|side| side.open.is_empty()) {
                return false;
            }
            let keys = self.keys(|side| side.keyed(&side.key(key)));
            let is_alike = keys[0].iter().map(|it| it.0).eq(keys[1].iter().map(|it| it.0));
            self.pair(&keys, |old, new| old == 1 && new == 1);
            // Looser keys can tell no more where the strictest finds no difference.
            if is_alike && matches!(key, Key::Whole(Detail::Exact)) {
                break;
            }
        }
        for detail in [Detail::Exact, Detail::Rounded, Detail::Entity] {
            if self.open() == before {
                let keys = self.keys(|side| side.representatives(detail));
                self.pair(&keys, |_, _| true);
            }
        }
        self.open() < before
    }

    fn open(&self) -> usize {
        self.sides.iter().map(|side| side.open.len()).sum()
    }

    fn keys(&mut self, keyed: impl Fn(&Side) -> Keyed + Sync) -> [Keyed; 2] {
        self.work_left = self.work_left.saturating_sub(self.open());
        let [old, new] = &self.sides;
        join(|| keyed(old), || keyed(new)).into()
    }

    /// Pairs the records of each key in their order, if `is_wanted` accepts how many each side has.
    fn pair(&mut self, [old, new]: &[Keyed; 2], is_wanted: impl Fn(usize, usize) -> bool) {
        let same_key = |a: &(u64, Row), b: &(u64, Row)| a.0 == b.0;
        let (mut new_groups, mut pairs) = (new.chunk_by(same_key).peekable(), Vec::new());
        for old in old.chunk_by(same_key) {
            while new_groups.next_if(|new| new[0].0 < old[0].0).is_some() {}
            if let Some(new) = new_groups.next_if(|new| new[0].0 == old[0].0)
                && is_wanted(old.len(), new.len())
            {
                pairs.extend(old.iter().zip(new).map(|(old, new)| [old.1, new.1]));
            }
        }
        self.close(&pairs);
    }

    fn close(&mut self, pairs: &[[Row; 2]]) {
        let [old, new] = &mut self.sides;
        join(|| old.close(pairs.iter().copied(), 0), || new.close(pairs.iter().copied(), 1));
    }
}

/// One file's records, as far as they are paired.
struct Side<'g> {
    graph: &'g RecordGraph,
    /// The records without a partner, each after those that it refers to.
    open: Vec<Row>,
    is_cyclic: Vec<bool>,
    partners: Vec<Row>,
    /// For an open record, its index in `open`. For a paired one, the old row of its pair.
    ids: Vec<Row>,
    referrers: Vec<PairedReferrers>,
}

/// The digests of the references to one record from paired ones.
#[derive(Clone, Copy, Default)]
struct PairedReferrers {
    sum: u64,
    /// The greatest digest, and the greatest of their complements.
    extremes: [u32; 2],
}

impl<'g> Side<'g> {
    fn new(graph: &'g RecordGraph) -> Self {
        let ((open, is_cyclic), count) = (graph.bottom_up(), graph.len());
        let (partners, referrers) = (vec![OPEN; count], vec![PairedReferrers::default(); count]);
        let mut side = Self { graph, open, is_cyclic, partners, ids: vec![0; count], referrers };
        side.close([].into_iter(), 0);
        side
    }

    /// Takes note of new `[old, new]` pairs, of which this side is at the index `own`.
    fn close(&mut self, pairs: impl Iterator<Item = [Row; 2]> + Clone, own: usize) {
        for pair in pairs.clone() {
            (self.partners[pair[own] as usize], self.ids[pair[own] as usize]) =
                (pair[1 - own], pair[0]);
        }
        self.open.retain(|&row| self.partners[row as usize] == OPEN);
        self.open.iter().zip(0..).for_each(|(&row, index)| self.ids[row as usize] = index);
        for pair in pairs.filter(|_| !self.open.is_empty()) {
            for edge in self
                .graph
                .edges(pair[own])
                .iter()
                .filter(|it| self.partners[it.target as usize] == OPEN)
            {
                let (reference, referrers) =
                    (digest((pair[0], edge.label)), &mut self.referrers[edge.target as usize]);
                let [first, last] = referrers.extremes;
                referrers.sum = digest_unordered([referrers.sum, reference]);
                referrers.extremes = [first.max(reference as u32), last.max(!reference as u32)];
            }
        }
    }

    /// For each record, whether it is not among the `same`, is above such a one, or is below any of those.
    fn near_changes(&self, same: impl Iterator<Item = Row>) -> Vec<bool> {
        let mut is_near = vec![true; self.graph.len()];
        same.for_each(|row| is_near[row as usize] = false);
        for &row in &self.open {
            is_near[row as usize] |=
                self.graph.edges(row).iter().any(|it| is_near[it.target as usize]);
        }
        for &row in self.open.iter().rev() {
            if is_near[row as usize] {
                self.graph.edges(row).iter().for_each(|it| is_near[it.target as usize] = true);
            }
        }
        is_near
    }

    /// The index in `open` of what an edge leads to, unless that is paired.
    fn open_target(&self, edge: &Edge) -> Option<usize> {
        (self.partners[edge.target as usize] == OPEN)
            .then(|| self.ids[edge.target as usize] as usize)
    }

    /// A key for each open record.
    fn key(&self, key: Key) -> Vec<u64> {
        let mixed = |a: Vec<u64>, b: Vec<u64>| a.into_iter().zip(b).map(digest).collect();
        match key {
            Key::Whole(detail) => self.with_above(&self.with_below(&self.own(detail))),
            Key::Below(detail) => self.with_below(&self.own(detail)),
            Key::Place(detail) => {
                mixed(self.with_above(&self.own(detail)), self.key(Key::Below(Detail::Entity)))
            }
            Key::Above => self.with_above(&self.own(Detail::Entity)),
            Key::Referrer(which) => {
                let referrers = self
                    .open
                    .iter()
                    .map(|&row| self.referrers[row as usize].extremes[which].into());
                mixed(referrers.collect(), self.key(Key::Below(Detail::Rounded)))
            }
        }
    }

    fn own(&self, detail: Detail) -> Vec<u64> {
        self.open.iter().map(|&row| self.graph.digest(row, detail)).collect()
    }

    /// Mixes into each label those of all that the record refers to. On a cycle it goes one step.
    fn with_below(&self, labels: &[u64]) -> Vec<u64> {
        let mut mixed = Vec::with_capacity(labels.len());
        for (&row, label) in self.open.iter().zip(labels) {
            let targets = self.graph.edges(row).iter().map(|edge| match self.open_target(edge) {
                None => digest((edge.label, self.ids[edge.target as usize])),
                Some(at) if self.is_cyclic[edge.target as usize] => {
                    digest((edge.label, labels[at]))
                }
                Some(at) => digest((edge.label, mixed[at])),
            });
            mixed.push(digest((label, digest_unordered(targets))));
        }
        mixed
    }

    /// Mixes into each label those of all that refer to the record. On a cycle it goes one step.
    fn with_above(&self, labels: &[u64]) -> Vec<u64> {
        let mut mixed =
            Vec::from_iter(self.open.iter().map(|&row| self.referrers[row as usize].sum));
        let pass_down = |mixed: &mut [u64], row: Row, label: u64, is_cyclic: bool| {
            for edge in self
                .graph
                .edges(row)
                .iter()
                .filter(|it| self.is_cyclic[it.target as usize] == is_cyclic)
            {
                if let Some(at) = self.open_target(edge) {
                    mixed[at] = digest_unordered([mixed[at], digest((edge.label, label))]);
                }
            }
        };
        for (&row, &label) in
            self.open.iter().zip(labels).filter(|(row, _)| self.is_cyclic[**row as usize])
        {
            pass_down(&mut mixed, row, label, true);
        }
        for (at, &row) in self.open.iter().enumerate().rev() {
            let label = digest((labels[at], mixed[at]));
            mixed[at] = label;
            pass_down(&mut mixed, row, label, false);
        }
        mixed
    }

    fn keyed(&self, keys: &[u64]) -> Keyed {
        let mut keyed = Vec::from_iter(keys.iter().copied().zip(self.open.iter().copied()));
        keyed.sort_unstable();
        keyed
    }

    /// The strictest key twice over, which also sees what lies beside the record.
    fn refined_keys(&self, detail: Detail) -> Vec<u64> {
        self.with_above(&self.with_below(&self.key(Key::Whole(detail))))
    }

    fn refined(&self, detail: Detail) -> Keyed {
        self.keyed(&self.refined_keys(detail))
    }

    /// One record of each group of open records that are connected, with a key of the whole group.
    /// Pairing more than one by chance could cross two copies of the same thing.
    fn representatives(&self, detail: Detail) -> Keyed {
        let mut leaders = Vec::from_iter(0..self.open.len());
        let leader = |leaders: &mut [usize], mut at: usize| {
            while leaders[at] != at {
                leaders[at] = leaders[leaders[at]];
                at = leaders[at];
            }
            at
        };
        for (at, &row) in self.open.iter().enumerate() {
            for target in self.graph.edges(row).iter().filter_map(|edge| self.open_target(edge)) {
                let [first, second] = [at, target].map(|it| leader(&mut leaders, it));
                leaders[first.max(second)] = first.min(second);
            }
        }
        // For each leader: the digest of its group, and the record with the least key.
        let mut groups = vec![(0, (u64::MAX, OPEN)); self.open.len()];
        for (at, key) in self.refined_keys(detail).into_iter().enumerate() {
            let (sum, least) = &mut groups[leader(&mut leaders, at)];
            (*sum, *least) = (digest_unordered([*sum, key]), (*least).min((key, self.open[at])));
        }
        let mut keyed = Vec::from_iter(
            groups.into_iter().map(|(sum, (_, row))| (sum, row)).filter(|it| it.1 != OPEN),
        );
        keyed.sort_unstable();
        keyed
    }
}
