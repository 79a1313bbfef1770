//! A piece of the scene: what is on the GPU, and what the page keeps of it to select and to frame by.

use std::{collections::HashSet, ops::Range};

use glam::DAffine3;
use steplens_base::order::Order;
use steplens_brep::{Colour, MeshedEdge};
use steplens_model::Address;
use steplens_shape::{BodyCopy, BodyLayout, MeshCopy, Paint, Piece};
use steplens_web_protocol::geometry::{Face, Geometry};
use web_sys::WebGl2RenderingContext as Gl;

use super::{
    bounds::Bounds,
    gpu_piece::{GpuPiece, PieceCopy},
};

/// A mesh that is ready for the GPU, with its copies.
pub struct Upload {
    pub geometry: Geometry,
    /// The face of the file for each slot. It is empty unless the mesh is a body's.
    pub faces: Vec<Address>,
    pub palettes: Vec<Vec<Paint>>,
    pub copies: Vec<PieceCopy>,
}

impl Upload {
    pub fn of_body(
        BodyLayout { faces, palettes, copies, .. }: BodyLayout,
        geometry: Geometry,
    ) -> Self {
        let shift = DAffine3::from_translation(geometry.origin.into());
        let copy = |&BodyCopy { occurrence, ref world, palette }| PieceCopy {
            occurrence,
            world: DAffine3::from_cols_array(world) * shift,
            palette,
        };
        Self { geometry, faces, palettes, copies: copies.iter().map(copy).collect() }
    }

    pub fn of_piece(Piece { mesh, copies }: &Piece) -> Self {
        let (geometry, colours) = Geometry::of_mesh(mesh);
        let style = |copy: &MeshCopy| (copy.colour, copy.overrides_colour);
        let mut styles: Vec<_> = copies.iter().map(style).collect();
        styles.order();
        styles.dedup();
        let palette = |&(colour, overrides): &(Colour, bool)| {
            let paint = |own: &Colour| Paint {
                colour: own.filter(|_| !overrides).or(colour),
                transparency: 0,
            };
            colours.iter().map(paint).collect()
        };
        let copy = |copy: &MeshCopy| PieceCopy {
            occurrence: copy.occurrence,
            world: DAffine3::from_cols_array(&copy.world),
            palette: styles.partition_point(|&it| it < style(copy)) as u32,
        };
        let palettes = styles.iter().map(palette).collect();
        Self { geometry, faces: Vec::new(), palettes, copies: copies.iter().map(copy).collect() }
    }
}

pub struct ScenePiece {
    pub on_gpu: GpuPiece,
    pub copies: Vec<PieceCopy>,
    /// The box around one copy in its own coordinates, and the box around them all.
    pub own_bounds: Bounds,
    pub bounds: Bounds,
    pub has_opaque_faces: bool,
    pub has_transparent_faces: bool,
    /// The numbers that a pick gives for its slots.
    pub numbers: Range<u32>,
    addresses: Vec<Address>,
    faces: Vec<Face>,
    edges: Vec<MeshedEdge>,
}

/// Some faces of a piece.
#[derive(Default)]
pub struct FaceRanges {
    pub triangles: Vec<Range<u32>>,
    /// The points of their edges.
    pub points: Vec<Range<u32>>,
    pub own_bounds: Bounds,
}

impl ScenePiece {
    pub fn new(gl: &Gl, upload: Upload, first_number: u32) -> Option<Self> {
        let Upload { geometry, faces: addresses, palettes, copies } = upload;
        let own_bounds = Bounds::from(geometry.extent);
        let mut bounds = Bounds::default();
        copies.iter().for_each(|copy| bounds.join(&own_bounds.transformed(&copy.world)));
        let mut paints = palettes.iter().flatten();
        Some(Self {
            on_gpu: GpuPiece::new(gl, &geometry, &palettes, &copies, first_number)?,
            copies,
            own_bounds,
            bounds,
            has_opaque_faces: paints.clone().any(|paint| paint.transparency == 0),
            has_transparent_faces: paints.any(|paint| paint.transparency > 0),
            numbers: first_number..first_number + palettes.first()?.len() as u32,
            addresses,
            faces: geometry.faces,
            edges: geometry.edges,
        })
    }

    /// The face that a pick's number means, if it is one of this piece.
    pub fn face(&self, number: u32) -> Option<Address> {
        self.addresses.get(number.checked_sub(self.numbers.start)? as usize).copied()
    }

    /// The ranges of those of `wanted` that the piece has; `None` if it has none of them.
    pub fn ranges_of(&self, wanted: &HashSet<Address>) -> Option<FaceRanges> {
        let is_wanted: Vec<bool> = self.addresses.iter().map(|it| wanted.contains(it)).collect();
        let mut ranges = is_wanted.contains(&true).then(FaceRanges::default)?;
        for (face, _) in self.faces.iter().zip(&is_wanted).filter(|(_, is_wanted)| **is_wanted) {
            append(&mut ranges.triangles, &face.triangles);
            ranges.own_bounds.join(&face.extent.into());
        }
        for edge in self.edges.iter().filter(|it| it.faces.iter().any(|&it| is_wanted[it as usize]))
        {
            append(&mut ranges.points, &edge.points);
        }
        Some(ranges)
    }
}

/// Neighbouring ranges are joined, to be drawn in one call.
fn append(ranges: &mut Vec<Range<u32>>, next: &Range<u32>) {
    match ranges.last_mut() {
        Some(last) if last.end == next.start => last.end = next.end,
        _ => ranges.push(next.clone()),
    }
}
