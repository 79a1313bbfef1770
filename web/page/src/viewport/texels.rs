//! Lays a piece of the scene out as `scene.vert` reads it.

use glam::DAffine3;
use steplens_brep::Colour;
use steplens_shape::Piece;

/// The bit above red, green and blue, which says that there is a colour.
const HAS_COLOUR: u32 = 1 << 24;
/// The position of a point's kind of segment, in the bits above that.
const SEGMENT_SHIFT: u32 = 25;

fn paint(colour: Colour) -> u32 {
    colour.map_or(0, |[red, green, blue]| u32::from_le_bytes([red, green, blue, 0]) | HAS_COLOUR)
}

fn vertex([x, y, z]: [f32; 3], paint: u32) -> [u32; 4] {
    [x.to_bits(), y.to_bits(), z.to_bits(), paint]
}

fn row_major(transformation: &DAffine3) -> [[f32; 4]; 3] {
    let columns = transformation.to_cols_array();
    [0, 1, 2].map(|row| [0, 3, 6, 9].map(|column| columns[column + row] as f32))
}

/// `worlds` has the placement of each copy.
pub fn pack(Piece { mesh, copies }: &Piece, worlds: &[DAffine3]) -> Vec<[u32; 4]> {
    let first_point = 1 + 4 * copies.len() as u32;
    let mut texels = vec![[first_point, first_point + mesh.points.len() as u32, 0, 0]];
    for (copy, world) in copies.iter().zip(worlds) {
        for row in row_major(world) {
            texels.push(row.map(f32::to_bits));
        }
        texels.push([copy.occurrence, paint(copy.colour), copy.overrides_colour.into(), 0]);
    }
    for point in &mesh.points {
        texels.push(vertex(
            point.at,
            paint(point.colour) | ((point.segment as u32) << SEGMENT_SHIFT),
        ));
    }
    for corner in &mesh.vertices {
        texels.push(vertex(corner.at, paint(corner.colour)));
        texels.push(vertex(corner.normal, 0));
    }
    texels
}
