//! A mesh and its copies on the GPU, laid out as `copy.glsl` and the vertex shaders read them.

use std::{mem::offset_of, ops::Range};

use bytemuck::{Pod, Zeroable};
use glam::DAffine3;
use js_sys::{Uint8Array, Uint32Array};
use steplens_shape::Paint;
use steplens_web_protocol::geometry::{Geometry, Vertex};
use web_sys::{WebGl2RenderingContext as Gl, WebGlBuffer, WebGlTexture, WebGlVertexArrayObject};

/// Every GPU in use takes a texture this wide and as tall.
const TEXTURE_WIDTH: usize = 4096;

/// The red of a paint that has no colour.
const NO_COLOUR: u32 = 256;

pub struct GpuPiece {
    attributes: WebGlVertexArrayObject,
    buffers: Vec<WebGlBuffer>,
    texels: WebGlTexture,
    copy_count: i32,
    /// Whether its lines are all edges of faces.
    pub is_body: bool,
    /// Whether its triangles enclose a volume, so that a cut through it can be capped.
    pub is_closed: bool,
    /// Whether no back of a triangle can be seen, in any copy.
    pub hides_backs: bool,
    pub triangles: Range<u32>,
    pub points: Range<u32>,
}

/// One copy of a piece.
pub struct PieceCopy {
    pub occurrence: u32,
    /// The transformation from the geometry's coordinates to the scene's.
    pub world: DAffine3,
    pub palette: u32,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Instance {
    rows: [[f32; 4]; 3],
    occurrence: u32,
    first_paint: u32,
    first_face: u32,
    edge_length: f32,
}

impl GpuPiece {
    /// A pick reports slot 0 as `first_face`. Gives `None` if the piece is too large for the GPU.
    pub fn new(
        gl: &Gl,
        geometry: &Geometry,
        palettes: &[Vec<Paint>],
        copies: &[PieceCopy],
        first_face: u32,
    ) -> Option<Self> {
        let paints: Vec<_> = palettes.iter().flatten().map(paint_texel).collect();
        let mut piece = Self {
            texels: texture(gl, &[&geometry.points, bytemuck::cast_slice(&paints)])?,
            attributes: gl.create_vertex_array()?,
            buffers: Vec::new(),
            copy_count: copies.len() as i32,
            is_body: !geometry.faces.is_empty(),
            is_closed: geometry.is_watertight,
            hides_backs: geometry.is_watertight
                && palettes.iter().flatten().all(|paint| paint.transparency == 0)
                && copies.iter().all(|copy| copy.world.matrix3.determinant() > 0.0),
            triangles: 0..geometry.triangle_count() as u32,
            points: 0..geometry.point_count() as u32,
        };
        let (slots, edge_length) = (palettes.first()?.len() as u32, typical_edge_length(geometry));
        let instance = |copy: &PieceCopy| Instance {
            rows: row_major(&copy.world),
            occurrence: copy.occurrence,
            first_paint: piece.points.end + copy.palette * slots,
            first_face,
            edge_length,
        };
        let instances: Vec<_> = copies.iter().map(instance).collect();

        gl.bind_vertex_array(Some(&piece.attributes));
        piece.add_buffer(gl, Gl::ARRAY_BUFFER, bytemuck::cast_slice(&instances))?;
        let stride = size_of::<Instance>() as i32;
        for row in 0..3 {
            gl.vertex_attrib_pointer_with_i32(row, 4, Gl::FLOAT, false, stride, 16 * row as i32);
        }
        let numbers = offset_of!(Instance, occurrence) as i32;
        gl.vertex_attrib_i_pointer_with_i32(3, 4, Gl::UNSIGNED_INT, stride, numbers);
        for location in 0..4 {
            gl.enable_vertex_attrib_array(location);
            gl.vertex_attrib_divisor(location, 1);
        }
        if !piece.triangles.is_empty() {
            piece.add_buffer(gl, Gl::ELEMENT_ARRAY_BUFFER, &geometry.triangles)?;
            piece.add_buffer(gl, Gl::ARRAY_BUFFER, &geometry.vertices)?;
            let [stride, normal, slot] =
                [size_of::<Vertex>(), offset_of!(Vertex, normal), offset_of!(Vertex, slot)]
                    .map(|bytes| bytes as i32);
            gl.vertex_attrib_pointer_with_i32(4, 3, Gl::FLOAT, false, stride, 0);
            gl.vertex_attrib_pointer_with_i32(5, 4, Gl::BYTE, true, stride, normal);
            gl.vertex_attrib_i_pointer_with_i32(6, 1, Gl::UNSIGNED_INT, stride, slot);
            (4..7).for_each(|location| gl.enable_vertex_attrib_array(location));
        }
        Some(piece)
    }

    fn add_buffer(&mut self, gl: &Gl, target: u32, bytes: &[u8]) -> Option<()> {
        let buffer = gl.create_buffer()?;
        gl.bind_buffer(target, Some(&buffer));
        gl.buffer_data_with_u8_array(target, bytes, Gl::STATIC_DRAW);
        self.buffers.push(buffer);
        Some(())
    }

    pub fn delete(&self, gl: &Gl) {
        gl.delete_texture(Some(&self.texels));
        gl.delete_vertex_array(Some(&self.attributes));
        self.buffers.iter().for_each(|buffer| gl.delete_buffer(Some(buffer)));
    }

    pub fn draw_triangles(&self, gl: &Gl, triangles: &Range<u32>) {
        self.bind(gl);
        gl.draw_elements_instanced_with_i32(
            Gl::TRIANGLES,
            3 * triangles.len() as i32,
            Gl::UNSIGNED_INT,
            (triangles.start as usize * size_of::<[u32; 3]>()) as i32,
            self.copy_count,
        );
    }

    /// Draws a hairline or a rectangle from each point to the next.
    pub fn draw_lines(&self, gl: &Gl, points: &Range<u32>, is_hairline: bool) {
        self.bind(gl);
        let (mode, vertices) = if is_hairline { (Gl::LINES, 2) } else { (Gl::TRIANGLES, 6) };
        let (first, count) = (points.start as i32, points.len() as i32 - 1);
        gl.draw_arrays_instanced(mode, vertices * first, vertices * count, self.copy_count);
    }

    fn bind(&self, gl: &Gl) {
        gl.bind_vertex_array(Some(&self.attributes));
        gl.bind_texture(Gl::TEXTURE_2D, Some(&self.texels));
    }
}

/// Makes a texture of the bytes of `parts`, with four numbers in each texel.
pub fn texture(gl: &Gl, parts: &[&[u8]]) -> Option<WebGlTexture> {
    let texel_bytes = size_of::<[u32; 4]>();
    let count = (parts.iter().map(|part| part.len()).sum::<usize>() / texel_bytes).max(1);
    let width = count.min(TEXTURE_WIDTH);
    let height = Some(count.div_ceil(TEXTURE_WIDTH)).filter(|&rows| rows <= TEXTURE_WIDTH)?;
    let bytes = Uint8Array::new_with_length((width * height * texel_bytes) as u32);
    let mut start = 0;
    for part in parts {
        let end = start + part.len() as u32;
        bytes.subarray(start, end).copy_from(part);
        start = end;
    }
    let texture = gl.create_texture()?;
    gl.bind_texture(Gl::TEXTURE_2D, Some(&texture));
    for filter in [Gl::TEXTURE_MIN_FILTER, Gl::TEXTURE_MAG_FILTER] {
        gl.tex_parameteri(Gl::TEXTURE_2D, filter, Gl::NEAREST as i32);
    }
    gl.tex_image_2d_with_i32_and_i32_and_i32_and_format_and_type_and_opt_array_buffer_view(
        Gl::TEXTURE_2D,
        0,
        Gl::RGBA32UI as i32,
        width as i32,
        height as i32,
        0,
        Gl::RGBA_INTEGER,
        Gl::UNSIGNED_INT,
        Some(&Uint32Array::new(&bytes.buffer())),
    )
    .ok()?;
    Some(texture)
}

fn paint_texel(paint: &Paint) -> [u32; 4] {
    let [red, green, blue] = paint.colour.map_or([NO_COLOUR, 0, 0], |rgb| rgb.map(u32::from));
    [red, green, blue, (u8::MAX - paint.transparency).into()]
}

fn row_major(transformation: &DAffine3) -> [[f32; 4]; 3] {
    let columns = transformation.to_cols_array();
    [0, 1, 2].map(|row| [0, 3, 6, 9].map(|column| columns[column + row] as f32))
}

/// How far apart the edges would be if they were spread evenly over the piece.
fn typical_edge_length(Geometry { extent: [least, greatest], edges, .. }: &Geometry) -> f32 {
    glam::Vec3::from(*least).distance((*greatest).into()) / (edges.len().max(1) as f32).sqrt()
}
