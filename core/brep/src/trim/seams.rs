//! Seams: edges that one face has on both sides.

use steplens_base::order::Order;

use crate::body::EdgeUse;

/// The pairs of positions, counted through all the loops, at which an edge is used in both directions.
pub fn seams(loops: &[Vec<EdgeUse>]) -> Vec<[usize; 2]> {
    let mut uses = Vec::from_iter(loops.iter().flatten().enumerate());
    uses.order_by_key(|(position, it)| (it.edge, *position));
    let pairs = uses.chunk_by(|a, b| a.1.edge == b.1.edge).filter_map(|alike| match alike {
        [(first, a), (second, b)] if a.is_forward != b.is_forward => Some([*first, *second]),
        _ => None,
    });
    pairs.collect()
}

/// The loops that remain without the seams. Those of a cylinder become its two rims.
pub fn without_seams(loops: &[Vec<EdgeUse>], seams: &[[usize; 2]]) -> Vec<Vec<EdgeUse>> {
    let uses = loops.concat();
    let mut next = Vec::with_capacity(uses.len());
    for count in loops.iter().map(Vec::len) {
        let first = next.len();
        next.extend((0..count).map(|index| first + (index + 1) % count));
    }
    let mut twin = vec![None; uses.len()];
    for &[a, b] in seams {
        (twin[a], twin[b]) = (Some(b), Some(a));
    }

    let mut is_taken = vec![false; uses.len()];
    let mut remaining = Vec::new();
    for start in (0..uses.len()).filter(|&it| twin[it].is_none()) {
        let (mut chain, mut position) = (Vec::new(), start);
        while !std::mem::replace(&mut is_taken[position], true) {
            // Where a loop would set out along a seam, it goes on from where that seam's twin ends.
            if twin[position].is_none() {
                chain.push(uses[position]);
            }
            position = next[twin[position].unwrap_or(position)];
        }
        remaining.extend((!chain.is_empty()).then_some(chain));
    }
    remaining
}
