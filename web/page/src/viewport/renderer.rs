//! Draws with WebGL 2.

use std::cell::OnceCell;

use glam::{DVec2, DVec4};
use js_sys::{Array, Function, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{
    HtmlCanvasElement, WebGl2RenderingContext as Gl, WebGlContextAttributes, WebGlSync,
    WebGlTexture,
};

use super::{
    draw_list::{DrawList, Layer, Pass},
    gpu_piece::texture,
    program::{FACES, LINES, Program, STATES_UNIT, Window},
    target::Target,
};

/// The side of the square that is drawn around a click, in pixels.
pub const PICK_SIDE: i32 = 37;

/// The two pictures of a pick: of the numbers of occurrences, and of faces.
const PICK_PICTURES: [u32; 2] = [Gl::COLOR_ATTACHMENT0, Gl::COLOR_ATTACHMENT1];

/// The width, in device pixels, below which an edge is drawn as the GPU's own line.
const MAX_HAIRLINE: f32 = 1.7;

/// The samples for each pixel of a smooth picture. Every WebGL 2 has so many.
const SAMPLES: i32 = 4;

/// Whether a picture is antialiased. Without a graphics card that takes half of its time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quality {
    Draft,
    Smooth,
}

pub struct Renderer {
    pub gl: Gl,
    programs: Programs,
    /// The programs for a section, once there has been one.
    cutting_programs: OnceCell<Option<Programs>>,
    pick_target: Target,
    smooth_target: Target,
    states: Option<WebGlTexture>,
    /// A fence after the last picture in the GPU's queue.
    fence: Option<WebGlSync>,
}

struct Programs {
    faces: Program,
    lines: Program,
}

impl Programs {
    fn new(gl: &Gl, can_cut: bool) -> Option<Self> {
        Some(Self {
            faces: Program::new(gl, FACES, can_cut)?,
            lines: Program::new(gl, LINES, can_cut)?,
        })
    }
}

/// What is drawn at a pixel.
pub struct Picked {
    /// The distance from the pixel that was asked about.
    pub distance: f64,
    pub occurrence: u32,
    /// The piece's `first_face`, plus the slot.
    pub face: u32,
}

impl Renderer {
    /// Gives `None` without WebGL2.
    pub fn new(canvas: &HtmlCanvasElement) -> Option<Self> {
        let options = WebGlContextAttributes::new();
        // A picture is read some frames after it was asked for.
        options.set_preserve_drawing_buffer(true);
        options.set_antialias(false);
        options.set_stencil(true);
        let gl: Gl =
            canvas.get_context_with_context_options("webgl2", &options).ok()??.unchecked_into();
        let programs = Programs::new(&gl, false)?;
        gl.enable(Gl::DEPTH_TEST);
        gl.depth_func(Gl::LEQUAL);
        gl.enable(Gl::POLYGON_OFFSET_FILL);
        gl.blend_func(Gl::ONE, Gl::ONE_MINUS_SRC_ALPHA);

        let pick_target = Target::new(&gl, &PICK_PICTURES, 0)?;
        pick_target.bind(&gl, [PICK_SIDE; 2]);
        gl.draw_buffers(&PICK_PICTURES.into_iter().map(JsValue::from).collect::<Array>());
        let smooth_target = Target::new(&gl, &[Gl::COLOR_ATTACHMENT0], SAMPLES)?;
        Some(Self {
            gl,
            programs,
            cutting_programs: OnceCell::new(),
            pick_target,
            smooth_target,
            states: None,
            fence: None,
        })
    }

    pub fn canvas(&self) -> Option<HtmlCanvasElement> {
        Some(self.gl.canvas()?.unchecked_into())
    }

    /// Gives the context up. A browser keeps only so many, and would be slow to collect this one.
    pub fn release(self) -> Option<()> {
        let extension = self.gl.get_extension("WEBGL_lose_context").ok()??;
        let lose: Function = Reflect::get(&extension, &"loseContext".into()).ok()?.unchecked_into();
        lose.call0(&extension).ok().map(drop)
    }

    /// Uploads the texel of each occurrence.
    pub fn set_states(&mut self, texels: &[[u32; 4]]) {
        self.gl.delete_texture(self.states.as_ref());
        self.gl.active_texture(Gl::TEXTURE0 + STATES_UNIT);
        self.states = texture(&self.gl, &[bytemuck::cast_slice(texels)]);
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
    pub fn show(&self, draw_list: &DrawList, size: DVec2, quality: Quality) {
        let (width, height) = (self.gl.drawing_buffer_width(), self.gl.drawing_buffer_height());
        match quality {
            Quality::Draft => self.gl.bind_framebuffer(Gl::FRAMEBUFFER, None),
            Quality::Smooth => self.smooth_target.bind(&self.gl, [width, height]),
        }
        self.gl.viewport(0, 0, width, height);
        self.draw(draw_list, Window { size, picked: None }, width as f32 / size.x as f32);
        if quality == Quality::Smooth {
            self.smooth_target.copy_to_canvas(&self.gl);
        }
    }

    /// What is drawn at each pixel around `at`, which is in the pixels of the view.
    pub fn pick(&self, draw_list: &DrawList, at: DVec2) -> Option<Vec<Picked>> {
        self.pick_target.bind(&self.gl, [PICK_SIDE; 2]);
        self.gl.viewport(0, 0, PICK_SIDE, PICK_SIDE);
        self.draw(
            draw_list,
            Window { size: DVec2::splat(PICK_SIDE.into()), picked: Some(at) },
            1.0,
        );
        let [occurrences, faces] = PICK_PICTURES.map(|picture| self.read_numbers(picture));
        let hits =
            (0..).zip(occurrences?.into_iter().zip(faces?)).filter_map(|(index, numbers)| {
                let [x, y] = [index % PICK_SIDE, index / PICK_SIDE].map(|it| it - PICK_SIDE / 2);
                let distance = f64::from(x * x + y * y).sqrt();
                // Zero is the background.
                Some(Picked { distance, occurrence: numbers.0.checked_sub(1)?, face: numbers.1 })
            });
        Some(hits.collect())
    }

    fn read_numbers(&self, picture: u32) -> Option<Vec<u32>> {
        let mut numbers = vec![0; (PICK_SIDE * PICK_SIDE) as usize];
        self.gl.read_buffer(picture);
        self.gl
            .read_pixels_with_opt_u8_array(
                0,
                0,
                PICK_SIDE,
                PICK_SIDE,
                Gl::RGBA,
                Gl::UNSIGNED_BYTE,
                Some(bytemuck::cast_slice_mut(&mut numbers)),
            )
            .ok()?;
        Some(numbers)
    }

    /// `density` is the number of device pixels in a CSS pixel.
    fn draw(&self, draw_list: &DrawList, window: Window, density: f32) {
        let gl = &self.gl;
        let cutting = draw_list
            .section
            .and_then(|_| self.cutting_programs.get_or_init(|| Programs::new(gl, true)).as_ref());
        let programs = cutting.unwrap_or(&self.programs);
        programs.faces.set_for_picture(gl, draw_list, window);
        programs.lines.set_for_picture(gl, draw_list, window);
        gl.clear(Gl::COLOR_BUFFER_BIT);
        for sheet in &draw_list.sheets {
            gl.depth_mask(true);
            gl.clear(Gl::DEPTH_BUFFER_BIT | Gl::STENCIL_BUFFER_BIT);
            for pass in sheet.iter().filter(|it| it.style.is_pickable || window.picked.is_none()) {
                let is_blended = pass.layer > Layer::Lines && window.picked.is_none();
                gl.depth_mask(!is_blended);
                self.switch(Gl::BLEND, is_blended);
                self.draw_pass(programs, pass, draw_list.section, density);
            }
        }
    }

    /// Without a graphics card, hairlines and culling together make a picture several times as fast.
    fn draw_pass(
        &self,
        Programs { faces, lines }: &Programs,
        pass: &Pass,
        section: Option<DVec4>,
        density: f32,
    ) {
        let gl = &self.gl;
        if pass.layer == Layer::Lines {
            gl.polygon_offset(0.0, 0.0);
            self.switch(Gl::CULL_FACE, false);
            lines.set_for_pass(gl, pass, section);
            for (piece, points) in &pass.ranges {
                let is_hairline = piece.is_body && pass.style.width * density < MAX_HAIRLINE;
                lines.set_hairline(gl, is_hairline);
                piece.draw_lines(gl, points, is_hairline);
            }
        } else {
            // A face is pushed back by as much as it rises under half of a line, so no edge sinks into it.
            gl.polygon_offset(0.5 + 0.75 * density, 2.0);
            faces.set_for_pass(gl, pass, section);
            if pass.layer == Layer::Cap {
                return self.draw_caps(faces, pass);
            }
            let may_cull = pass.layer == Layer::Opaque && pass.view.matrix3.determinant() > 0.0;
            for (piece, triangles) in &pass.ranges {
                self.switch(Gl::CULL_FACE, may_cull && piece.hides_backs);
                piece.draw_triangles(gl, triangles);
            }
        }
    }

    /// A line of sight starts inside a solid if it crosses what is kept of it an odd number of times. The
    /// stencil counts that, and the same triangles are then drawn there, pressed into the plane.
    fn draw_caps(&self, faces: &Program, pass: &Pass) {
        let gl = &self.gl;
        gl.disable(Gl::CULL_FACE);
        gl.enable(Gl::STENCIL_TEST);
        for (piece, triangles) in &pass.ranges {
            for (is_cap, test, change) in
                [(false, Gl::ALWAYS, Gl::INVERT), (true, Gl::NOTEQUAL, Gl::ZERO)]
            {
                gl.color_mask(is_cap, is_cap, is_cap, is_cap);
                gl.depth_mask(is_cap);
                gl.stencil_func(test, 0, 1);
                gl.stencil_op(Gl::KEEP, change, change);
                faces.set_cap(gl, is_cap);
                piece.draw_triangles(gl, triangles);
            }
        }
        faces.set_cap(gl, false);
        gl.disable(Gl::STENCIL_TEST);
    }

    fn switch(&self, capability: u32, is_on: bool) {
        if is_on { self.gl.enable(capability) } else { self.gl.disable(capability) }
    }
}
