//! WebGL2. Vertices and copies are read from textures, so a line of any width costs one point.

use glam::{DAffine3, DVec2};
use js_sys::{Function, Reflect, Uint32Array};
use wasm_bindgen::JsCast;
use web_sys::{
    HtmlCanvasElement, WebGl2RenderingContext as Gl, WebGlBuffer, WebGlContextAttributes,
    WebGlFramebuffer, WebGlSync, WebGlTexture, WebGlUniformLocation,
};

use super::texels::rows;

const SHADERS: [(u32, &str); 2] = [
    (Gl::VERTEX_SHADER, concat!(include_str!("stage.glsl"), include_str!("stage.vert"))),
    (Gl::FRAGMENT_SHADER, concat!(include_str!("stage.glsl"), include_str!("stage.frag"))),
];

/// Every card in use takes a texture this wide and as tall, which holds more than a scene may have.
const TEXTURE_WIDTH: usize = 4096;

/// The side of the square that is drawn around a click, in pixels.
const PICK_SIDE: i32 = 37;

pub type Rgb = [f32; 3];

pub struct Renderer {
    gl: Gl,
    uniforms: WebGlUniformLocation,
    pick_target: WebGlFramebuffer,
    states: Option<WebGlTexture>,
    /// Stands behind the last picture in the card's queue.
    fence: Option<WebGlSync>,
}

/// A piece on the graphics card.
pub struct Upload {
    texture: WebGlTexture,
    indices: Option<WebGlBuffer>,
    /// Of copies, of points and of indices.
    counts: [i32; 3],
}

/// One picture: passes over one another.
pub struct Shot<'a> {
    pub surface: Rgb,
    pub ink: Rgb,
    /// The least and the greatest depth of anything, in the pixels of the view.
    pub depths: [f64; 2],
    pub passes: Vec<Pass<'a>>,
}

pub struct Pass<'a> {
    pub uploads: Vec<&'a Upload>,
    /// Only the occurrences in this state are drawn, or all.
    pub state: Option<u8>,
    pub view: DAffine3,
    pub look: Look,
    /// It shows through what was drawn before.
    pub is_on_top: bool,
}

#[derive(Clone, Copy)]
pub struct Look {
    /// Of lines, in CSS pixels.
    pub width: f32,
    /// How far colours go towards the background's.
    pub fade: f32,
    /// A colour, and how far they go towards it.
    pub tint: (Rgb, f32),
}

impl Renderer {
    /// `None` without WebGL2.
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
        let uniforms = gl.get_uniform_location(&program, "u")?;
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

    /// A browser keeps only so many contexts, and would take its time to collect this one.
    pub fn release(self) -> Option<()> {
        let extension = self.gl.get_extension("WEBGL_lose_context").ok()??;
        let lose: Function = Reflect::get(&extension, &"loseContext".into()).ok()?.unchecked_into();
        lose.call0(&extension).ok().map(drop)
    }

    /// Of `channels` numbers to the texel: 1 or 4.
    fn texture(&self, numbers: &[u32], channels: usize) -> Option<WebGlTexture> {
        let (gl, count) = (&self.gl, (numbers.len() / channels).max(1));
        let (width, height) = (count.min(TEXTURE_WIDTH), count.div_ceil(TEXTURE_WIDTH));
        let data = Uint32Array::new_with_length((width * height * channels) as u32);
        data.subarray(0, numbers.len() as u32).copy_from(numbers);
        let (stored, given) = if channels == 1 {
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
            stored as i32,
            width as i32,
            height as i32,
            0,
            given,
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
        [copies, points]: [usize; 2],
    ) -> Option<Upload> {
        let indices = if triangles.is_empty() { None } else { self.gl.create_buffer() };
        if indices.is_some() {
            let (target, data) = (Gl::ELEMENT_ARRAY_BUFFER, Uint32Array::from(triangles));
            self.gl.bind_buffer(target, indices.as_ref());
            self.gl.buffer_data_with_array_buffer_view(target, &data, Gl::STATIC_DRAW);
        }
        let counts = [copies, points, triangles.len()].map(|count| count as i32);
        Some(Upload { texture: self.texture(texels.as_flattened(), 4)?, indices, counts })
    }

    pub fn delete(&self, upload: &Upload) {
        self.gl.delete_texture(Some(&upload.texture));
        self.gl.delete_buffer(upload.indices.as_ref());
    }

    /// One for each occurrence.
    pub fn set_states(&mut self, states: &[u32]) {
        self.gl.delete_texture(self.states.as_ref());
        self.gl.active_texture(Gl::TEXTURE1);
        self.states = self.texture(states, 1);
        self.gl.active_texture(Gl::TEXTURE0);
    }

    /// Call it after [`show`](Self::show).
    pub fn mark_end(&mut self) {
        self.gl.delete_sync(self.fence.as_ref());
        self.fence = self.gl.fence_sync(Gl::SYNC_GPU_COMMANDS_COMPLETE, 0);
        self.gl.flush();
    }

    /// Whether the card is still drawing. A resize or an upload would then make the page wait for it.
    pub fn is_busy(&self) -> bool {
        let is_ahead =
            |fence| self.gl.client_wait_sync_with_u32(fence, 0, 0) == Gl::TIMEOUT_EXPIRED;
        self.fence.as_ref().is_some_and(is_ahead)
    }

    /// `size` is the canvas's, in CSS pixels.
    pub fn show(&self, shot: &Shot, size: DVec2) {
        self.gl.bind_framebuffer(Gl::FRAMEBUFFER, None);
        self.gl.viewport(0, 0, self.gl.drawing_buffer_width(), self.gl.drawing_buffer_height());
        self.draw(shot, size, None);
    }

    /// The occurrence that is nearest to `at`, within `reach`. `at` is in the pixels of the view.
    pub fn pick(&self, shot: &Shot, at: DVec2, reach: f64) -> Option<u32> {
        self.gl.bind_framebuffer(Gl::FRAMEBUFFER, Some(&self.pick_target));
        self.gl.viewport(0, 0, PICK_SIDE, PICK_SIDE);
        self.draw(shot, DVec2::splat(PICK_SIDE.into()), Some(at));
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

    /// With `picked` it draws numbers for colours, around that point.
    fn draw(&self, shot: &Shot, size: DVec2, picked: Option<DVec2>) {
        let (gl, offset) = (&self.gl, -picked.unwrap_or_default());
        let with = |[red, green, blue]: Rgb, more: f32| [red, green, blue, more];
        let [far, near] = shot.depths;
        gl.clear(Gl::COLOR_BUFFER_BIT | Gl::DEPTH_BUFFER_BIT);
        for Pass { uploads, state, view, look, is_on_top } in &shot.passes {
            if *is_on_top {
                gl.clear(Gl::DEPTH_BUFFER_BIT);
            }
            let [x, y, z] = rows(view);
            let mut uniforms = [
                x,
                y,
                z,
                [size.x as f32, size.y as f32, offset.x as f32, offset.y as f32],
                with(shot.surface, look.fade),
                with(shot.ink, look.width),
                with(look.tint.0, look.tint.1),
                [
                    near.midpoint(far) as f32,
                    (0.55 * (near - far) + 8.0) as f32,
                    state.map_or(-1.0, f32::from),
                    picked.is_some().into(),
                ],
                [0.0; 4],
            ];
            for is_shaded in [true, false] {
                uniforms[8][0] = is_shaded.into();
                gl.uniform4fv_with_f32_array(Some(&self.uniforms), uniforms.as_flattened());
                uploads.iter().for_each(|upload| self.draw_piece(upload, is_shaded));
            }
        }
    }

    fn draw_piece(&self, upload: &Upload, is_shaded: bool) {
        let (gl, [copies, points, indices]) = (&self.gl, upload.counts);
        if is_shaded && indices > 0 {
            gl.bind_texture(Gl::TEXTURE_2D, Some(&upload.texture));
            gl.bind_buffer(Gl::ELEMENT_ARRAY_BUFFER, upload.indices.as_ref());
            gl.draw_elements_instanced_with_i32(
                Gl::TRIANGLES,
                indices,
                Gl::UNSIGNED_INT,
                0,
                copies,
            );
        } else if !is_shaded && points > 1 {
            gl.bind_texture(Gl::TEXTURE_2D, Some(&upload.texture));
            gl.draw_arrays_instanced(Gl::TRIANGLES, 0, 6 * (points - 1), copies);
        }
    }
}
