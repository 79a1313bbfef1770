//! Tells whether the backs of a mesh's triangles are out of sight from everywhere.

use glam::Vec3;

use crate::body_mesh::BodyMesh;

impl BodyMesh {
    /// Whether the triangles enclose a volume, and all face out of it.
    pub fn is_watertight(&self) -> bool {
        // Adding zero makes -0 and 0 one.
        let bits = |coordinate: f32| u64::from((coordinate + 0.0).to_bits());
        let key = |at: &[f32; 3]| at.iter().fold(0, |key, &it| mix(key ^ bits(it)));
        let keys = Vec::from_iter(self.positions.iter().map(key));
        // Each side must be run as often in one direction as in the other, and then their hashes cancel.
        let hash = |from: u32, to: u32| mix(keys[from as usize].rotate_left(1) ^ keys[to as usize]);
        let (mut balance, mut volume) = (0u64, 0.0);
        for &[a, b, c] in &self.triangles {
            for (from, to) in [(a, b), (b, c), (c, a)] {
                balance = balance.wrapping_add(hash(from, to)).wrapping_sub(hash(to, from));
            }
            let [a, b, c] = [a, b, c].map(|it| Vec3::from(self.positions[it as usize]).as_dvec3());
            volume += a.dot(b.cross(c));
        }
        balance == 0 && volume > 0.0
    }
}

/// The finalizer of SplitMix64.
fn mix(bits: u64) -> u64 {
    let bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

#[test]
fn a_tetrahedron_is_watertight_unless_a_face_is_missing_or_reversed() {
    let is_watertight = |triangles: &[[u32; 3]]| {
        let positions = vec![[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
        BodyMesh { positions, triangles: triangles.to_vec(), ..BodyMesh::default() }.is_watertight()
    };
    let whole = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
    assert!(is_watertight(&whole));
    assert!(!is_watertight(&whole[1..]));
    assert!(!is_watertight(&[[0, 1, 2], whole[1], whole[2], whole[3]]));
    assert!(!is_watertight(&whole.map(|[a, b, c]| [a, c, b])));
}
