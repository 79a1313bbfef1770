//! The binary buffer of a GLB, with an accessor for each array in it.

use super::document::{Accessor, BufferView};
use crate::export::meshed::bounds;

// The numbers that glTF takes from OpenGL.
const UNSIGNED_SHORT: u32 = 5123;
const UNSIGNED_INT: u32 = 5125;
const FLOAT: u32 = 5126;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

/// Each method adds an array, which must not be empty, and returns the index of its accessor.
#[derive(Default)]
pub struct BufferWriter {
    pub bytes: Vec<u8>,
    pub views: Vec<BufferView>,
    pub accessors: Vec<Accessor>,
}

impl BufferWriter {
    pub fn add_positions(&mut self, positions: &[[f32; 3]]) -> usize {
        let index = self.add_vectors(positions);
        let [min, max] = bounds(positions.iter().copied()).map(|corner| Some(corner.into()));
        (self.accessors[index].min, self.accessors[index].max) = (min, max);
        index
    }

    pub fn add_vectors(&mut self, vectors: &[[f32; 3]]) -> usize {
        let start = self.bytes.len();
        self.bytes.extend(vectors.as_flattened().iter().flat_map(|number| number.to_le_bytes()));
        self.add_accessor(start, ARRAY_BUFFER, FLOAT, "VEC3", vectors.len())
    }

    pub fn add_indices(&mut self, indices: &[u32]) -> usize {
        let start = self.bytes.len();
        // The greatest value of the type is reserved for restarting a strip.
        let component = if indices.iter().all(|&index| index < u16::MAX.into()) {
            self.bytes.extend(indices.iter().flat_map(|&index| (index as u16).to_le_bytes()));
            UNSIGNED_SHORT
        } else {
            self.bytes.extend(indices.iter().flat_map(|index| index.to_le_bytes()));
            UNSIGNED_INT
        };
        self.add_accessor(start, ELEMENT_ARRAY_BUFFER, component, "SCALAR", indices.len())
    }

    /// Describes the bytes from `start` on, and pads them so that the next array is aligned.
    fn add_accessor(
        &mut self,
        start: usize,
        target: u32,
        component_type: u32,
        kind: &'static str,
        count: usize,
    ) -> usize {
        let (index, byte_length) = (self.views.len(), self.bytes.len() - start);
        self.bytes.resize(self.bytes.len().next_multiple_of(4), 0);
        self.views.push(BufferView { buffer: 0, byte_offset: start, byte_length, target });
        let (min, max) = (None, None);
        self.accessors.push(Accessor { buffer_view: index, component_type, kind, count, min, max });
        index
    }
}
