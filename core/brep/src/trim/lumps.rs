//! Finds the lumps of a body that are inside out. A lump is a set of faces that edges join.
//!
//! Writers put cavities into the outer shell, and separate lumps among the voids. So the file is believed
//! only about a lump that may be inside another.

use petgraph::unionfind::UnionFind;
use steplens_base::order::Order;

use super::{TrimmedBody, orientation::Orientation};
use crate::geometry::Bounds;

/// The most lumps that one is compared with, to find one around it.
const MAX_CONTAINERS: usize = 100;

/// The number of steps each way in which a face is probed for its box.
const PROBE_STEPS: usize = 14;

#[derive(Clone, Default)]
struct Lump {
    volume: f64,
    bounds: Bounds,
    /// Whether the file calls it a cavity.
    is_void: bool,
    is_inside_out: bool,
}

impl TrimmedBody<'_> {
    /// Whether each face has to be turned for its normal to point out of the material. `volumes` has what
    /// each adds to the body's volume.
    pub fn inside_out(&self, volumes: &[f64], orientation: &Orientation) -> Vec<bool> {
        let has_lumps = orientation.is_closed && self.regions().count() == volumes.len();
        let mut joined = UnionFind::new(volumes.len());
        if has_lumps {
            self.edges.in_use().for_each(|(_, [first, last], _)| _ = joined.union(first, last));
        } else {
            // Without edges that pair off, the shells are all there is to go by.
            for faces in self.body.shells.iter().map(|shell| &shell.faces) {
                faces.clone().for_each(|face| _ = joined.union(faces.start, face));
            }
        }
        let labels = joined.into_labeling();
        let (mut lumps, mut index_of) = (Vec::new(), vec![None; volumes.len()]);
        let mut lump_of = Vec::with_capacity(volumes.len());
        for shell in &self.body.shells {
            for face in shell.faces.clone().map(|face| face as usize) {
                let index = *index_of[labels[face] as usize].get_or_insert_with(|| {
                    lumps.push(Lump { is_void: shell.is_void, ..Lump::default() });
                    lumps.len() - 1
                });
                lumps[index].volume += volumes[face];
                lump_of.push(index);
            }
        }
        if has_lumps && lumps.iter().any(|lump| lump.is_void || lump.volume < 0.0) {
            for (face, region) in self.regions() {
                let lump = &mut lumps[lump_of[face]];
                lump.bounds = lump.bounds.around(region.bounds(PROBE_STEPS));
            }
            orient_by_nesting(&mut lumps);
        } else {
            lumps
                .iter_mut()
                .for_each(|lump| lump.is_inside_out = (lump.volume < 0.0) != lump.is_void);
        }
        lump_of.into_iter().map(|lump| lumps[lump].is_inside_out).collect()
    }
}

fn orient_by_nesting(lumps: &mut [Lump]) {
    let mut order = Vec::from_iter(0..lumps.len());
    order.order_by(|&a, &b| lumps[b].volume.abs().total_cmp(&lumps[a].volume.abs()));
    for (rank, &index) in order.iter().enumerate() {
        let (lump, larger) = (&lumps[index], order[..rank].iter().take(MAX_CONTAINERS));
        let around = larger.map(|&it| &lumps[it]).find(|it| it.bounds.roughly_holds(lump.bounds));
        lumps[index].is_inside_out = match around {
            None => lump.volume < 0.0,
            Some(around) if lump.is_void != around.is_void => lump.volume > 0.0,
            Some(around) => around.is_inside_out,
        };
    }
}
