//! Draws with WebGL2. Vertices and copies are read from textures, so a line of any width costs one point.

use glam::DVec2;
use js_sys::{Function, Reflect, Uint32Array};
use wasm_bindgen::JsCast;
use web_sys::{
    HtmlCanvasElement, WebGl2RenderingContext as Gl, WebGlContextAttributes, WebGlFramebuffer,
    WebGlSync, WebGlTexture,
};

use super::{
    draw_list::{DrawList, GpuPiece},
    uniforms::Uniforms,
};

const SHADERS: [(u32, &str); 2] = [
    (Gl::VERTEX_SHADER, concat!(include_str!("common.glsl"), include_str!("scene.vert"))),
    (Gl::FRAGMENT_SHADER, concat!(include_str!("common.glsl"), include_str!("scene.frag"))),
];

/// Every GPU in use takes a texture this wide and as tall, which holds more than a scene may have.
const TEXTURE_WIDTH: usize = 4096;

/// The side of the square that is drawn around a click, in pixels.
const PICK_SIDE: i32 = 37;

pub struct Renderer {
    gl: Gl,
    uniforms: Uniforms,
    pick_target: WebGlFramebuffer,
    states: Option<WebGlTexture>,
    /// A fence after the last picture in the GPU's queue.
    fence: Option<WebGlSync>,
}

impl Renderer {
    /// Gives `None` without WebGL2.
    pub fn new(canvas: &HtmlCanvasElement) -> Option<Self> {
        let options = WebGlContextAttributes::new();
        // A picture is read some frames after it was asked for.
        options.set_preserve_drawing_buffer(true);
        let gl: Gl =
            canvas.get_context_with_context_options("webgl2", &options).ok()??.unchecked_into();
        let program = gl.create_program()?;
        for (kind, source) in SHADERS {
            let shader = gl.create_shader(kind)?;
            gl.shader_source(&shader, source);
            gl.compile_shader(&shader);
            gl.attach_shader(&program, &shader);
        }
        gl.link_program(&program);
        let uniforms = Uniforms::locate(&gl, &program)?;
        gl.use_program(Some(&program));
        gl.uniform1i(gl.get_uniform_location(&program, "states").as_ref(), 1);
        gl.enable(Gl::DEPTH_TEST);

        let pick_target = gl.create_framebuffer()?;
        gl.bind_framebuffer(Gl::FRAMEBUFFER, Some(&pick_target));
        for (attachment, format) in
            [(Gl::COLOR_ATTACHMENT0, Gl::RGBA8), (Gl::DEPTH_ATTACHMENT, Gl::DEPTH_COMPONENT24)]
        {
            let buffer = gl.create_renderbuffer();
            gl.bind_renderbuffer(Gl::RENDERBUFFER, buffer.as_ref());
            gl.renderbuffer_storage(Gl::RENDERBUFFER, format, PICK_SIDE, PICK_SIDE);
            gl.framebuffer_renderbuffer(
                Gl::FRAMEBUFFER,
                attachment,
                Gl::RENDERBUFFER,
                buffer.as_ref(),
            );
        }
        Some(Self { gl, uniforms, pick_target, states: None, fence: None })
    }

    /// Gives the context up. A browser keeps only so many, and would be slow to collect this one.
    pub fn release(self) -> Option<()> {
        let extension = self.gl.get_extension("WEBGL_lose_context").ok()??;
        let lose: Function = Reflect::get(&extension, &"loseContext".into()).ok()?.unchecked_into();
        lose.call0(&extension).ok().map(drop)
    }

    /// Makes a texture with `channels` numbers in each texel: 1 or 4.
    fn texture(&self, numbers: &[u32], channels: usize) -> Option<WebGlTexture> {
        let gl = &self.gl;
        let count = (numbers.len() / channels).max(1);
        let width = count.min(TEXTURE_WIDTH);
        let height = count.div_ceil(TEXTURE_WIDTH);
        let data = Uint32Array::new_with_length((width * height * channels) as u32);
        data.subarray(0, numbers.len() as u32).copy_from(numbers);
        let (internal_format, format) = if channels == 1 {
            (Gl::R32UI, Gl::RED_INTEGER)
        } else {
            (Gl::RGBA32UI, Gl::RGBA_INTEGER)
        };
        let texture = gl.create_texture()?;
        gl.bind_texture(Gl::TEXTURE_2D, Some(&texture));
        for filter in [Gl::TEXTURE_MIN_FILTER, Gl::TEXTURE_MAG_FILTER] {
            gl.tex_parameteri(Gl::TEXTURE_2D, filter, Gl::NEAREST as i32);
        }
        gl.tex_image_2d_with_i32_and_i32_and_i32_and_format_and_type_and_opt_array_buffer_view(
            Gl::TEXTURE_2D,
            0,
            internal_format as i32,
            width as i32,
            height as i32,
            0,
            format,
            Gl::UNSIGNED_INT,
            Some(&data),
        )
        .ok()?;
        Some(texture)
    }

    pub fn upload(
        &self,
        texels: &[[u32; 4]],
        triangles: &[u32],
        copies: usize,
        points: usize,
    ) -> Option<GpuPiece> {
        let indices = if triangles.is_empty() { None } else { self.gl.create_buffer() };
        if indices.is_some() {
            let target = Gl::ELEMENT_ARRAY_BUFFER;
            let data = Uint32Array::from(triangles);
            self.gl.bind_buffer(target, indices.as_ref());
            self.gl.buffer_data_with_array_buffer_view(target, &data, Gl::STATIC_DRAW);
        }
        Some(GpuPiece {
            texture: self.texture(texels.as_flattened(), 4)?,
            indices,
            copy_count: copies as i32,
            point_count: points as i32,
            index_count: triangles.len() as i32,
        })
    }

    pub fn delete(&self, piece: &GpuPiece) {
        self.gl.delete_texture(Some(&piece.texture));
        self.gl.delete_buffer(piece.indices.as_ref());
    }

    /// Uploads the state of each occurrence.
    pub fn set_states(&mut self, states: &[u32]) {
        self.gl.delete_texture(self.states.as_ref());
        self.gl.active_texture(Gl::TEXTURE1);
        self.states = self.texture(states, 1);
        self.gl.active_texture(Gl::TEXTURE0);
    }

    /// Marks the end of the picture that [`show`](Self::show) has queued, for [`is_busy`](Self::is_busy).
    pub fn mark_end(&mut self) {
        self.gl.delete_sync(self.fence.as_ref());
        self.fence = self.gl.fence_sync(Gl::SYNC_GPU_COMMANDS_COMPLETE, 0);
        self.gl.flush();
    }

    /// Whether the GPU is still drawing. A resize or an upload would then make the page wait for it.
    pub fn is_busy(&self) -> bool {
        let is_pending =
            |fence| self.gl.client_wait_sync_with_u32(fence, 0, 0) == Gl::TIMEOUT_EXPIRED;
        self.fence.as_ref().is_some_and(is_pending)
    }

    /// Draws a picture on the canvas, whose `size` is in CSS pixels.
    pub fn show(&self, draw_list: &DrawList, size: DVec2) {
        self.gl.bind_framebuffer(Gl::FRAMEBUFFER, None);
        self.gl.viewport(0, 0, self.gl.drawing_buffer_width(), self.gl.drawing_buffer_height());
        self.draw(draw_list, size, None);
    }

    /// The occurrence that is nearest to `at`, within `reach`. `at` is in the pixels of the view.
    pub fn pick(&self, draw_list: &DrawList, at: DVec2, reach: f64) -> Option<u32> {
        self.gl.bind_framebuffer(Gl::FRAMEBUFFER, Some(&self.pick_target));
        self.gl.viewport(0, 0, PICK_SIDE, PICK_SIDE);
        self.draw(draw_list, DVec2::splat(PICK_SIDE.into()), Some(at));
        let mut pixels = vec![0; (4 * PICK_SIDE * PICK_SIDE) as usize];
        self.gl
            .read_pixels_with_opt_u8_array(
                0,
                0,
                PICK_SIDE,
                PICK_SIDE,
                Gl::RGBA,
                Gl::UNSIGNED_BYTE,
                Some(&mut pixels),
            )
            .ok()?;
        let mut nearest = ((reach * reach) as i32, None);
        for (index, &[red, green, blue, _]) in (0..).zip(pixels.as_chunks().0) {
            let [x, y] = [index % PICK_SIDE, index / PICK_SIDE].map(|it| it - PICK_SIDE / 2);
            let occurrence = u32::from_le_bytes([red, green, blue, 0]).checked_sub(1);
            if occurrence.is_some() && x * x + y * y < nearest.0 {
                nearest = (x * x + y * y, occurrence);
            }
        }
        nearest.1
    }

    /// With `picked`, it draws the area around that point with occurrence numbers for colours.
    fn draw(&self, draw_list: &DrawList, size: DVec2, picked: Option<DVec2>) {
        let gl = &self.gl;
        gl.clear(Gl::COLOR_BUFFER_BIT | Gl::DEPTH_BUFFER_BIT);
        self.uniforms.set_for_frame(gl, draw_list, size, picked);
        for pass in &draw_list.passes {
            if pass.is_on_top {
                gl.clear(Gl::DEPTH_BUFFER_BIT);
            }
            self.uniforms.set_for_pass(gl, pass);
            for is_shaded in [true, false] {
                self.uniforms.set_shaded(gl, is_shaded);
                pass.pieces.iter().for_each(|piece| self.draw_piece(piece, is_shaded));
            }
        }
    }

    /// Draws a piece's triangles if `is_shaded`, or else its lines.
    fn draw_piece(&self, piece: &GpuPiece, is_shaded: bool) {
        let gl = &self.gl;
        let GpuPiece { copy_count: copies, point_count: points, index_count: indices, .. } = *piece;
        if is_shaded && indices > 0 {
            gl.bind_texture(Gl::TEXTURE_2D, Some(&piece.texture));
            gl.bind_buffer(Gl::ELEMENT_ARRAY_BUFFER, piece.indices.as_ref());
            gl.draw_elements_instanced_with_i32(
                Gl::TRIANGLES,
                indices,
                Gl::UNSIGNED_INT,
                0,
                copies,
            );
        } else if !is_shaded && points > 1 {
            gl.bind_texture(Gl::TEXTURE_2D, Some(&piece.texture));
            gl.draw_arrays_instanced(Gl::TRIANGLES, 0, 6 * (points - 1), copies);
        }
    }
}
