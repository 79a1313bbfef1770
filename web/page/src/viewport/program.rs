//! The two shader programs, and their uniforms. `common.glsl` says what each is for.

use glam::DVec2;
use web_sys::{WebGl2RenderingContext as Gl, WebGlProgram, WebGlUniformLocation};

use super::draw_list::{DrawList, Layer, Pass};

macro_rules! sources {
    ($vertex:literal, $fragment:literal) => {
        [
            concat!(
                include_str!("shaders/common.glsl"),
                include_str!("shaders/copy.glsl"),
                include_str!($vertex)
            ),
            concat!(
                include_str!("shaders/common.glsl"),
                include_str!("shaders/output.glsl"),
                include_str!($fragment)
            ),
        ]
    };
}

pub const FACES: [&str; 2] = sources!("shaders/faces.vert", "shaders/faces.frag");
pub const LINES: [&str; 2] = sources!("shaders/lines.vert", "shaders/lines.frag");

/// The texture unit of the occurrences' states. That of a piece's texels is the first.
pub const STATES_UNIT: u32 = 1;

/// A uniform that a program does not use has no location, and setting it does nothing.
type Uniform = Option<WebGlUniformLocation>;

pub struct Program {
    program: WebGlProgram,
    size: Uniform,
    offset: Uniform,
    depth: Uniform,
    surface: Uniform,
    ink: Uniform,
    alarm: Uniform,
    is_picking: Uniform,
    view: Uniform,
    state: Uniform,
    alphas: Uniform,
    width: Uniform,
    is_hairline: Uniform,
    fade: Uniform,
    tint: Uniform,
    opacity: Uniform,
}

/// The part of the view that a picture shows, in CSS pixels.
#[derive(Clone, Copy)]
pub struct Window {
    pub size: DVec2,
    /// The point in the middle, if the picture is drawn to find what is there.
    pub picked: Option<DVec2>,
}

impl Program {
    /// Gives `None` if the program does not link.
    pub fn new(gl: &Gl, sources: [&str; 2]) -> Option<Self> {
        let program = gl.create_program()?;
        for (kind, source) in [Gl::VERTEX_SHADER, Gl::FRAGMENT_SHADER].into_iter().zip(sources) {
            let shader = gl.create_shader(kind)?;
            gl.shader_source(&shader, source);
            gl.compile_shader(&shader);
            gl.attach_shader(&program, &shader);
        }
        gl.link_program(&program);
        let locate = |name| gl.get_uniform_location(&program, name);
        let states = locate("states")?;
        gl.use_program(Some(&program));
        gl.uniform1i(Some(&states), STATES_UNIT as i32);
        Some(Self {
            size: locate("u_size"),
            offset: locate("u_offset"),
            depth: locate("u_depth"),
            surface: locate("u_surface"),
            ink: locate("u_ink"),
            alarm: locate("u_alarm"),
            is_picking: locate("u_is_picking"),
            view: locate("u_view"),
            state: locate("u_state"),
            alphas: locate("u_alphas"),
            width: locate("u_width"),
            is_hairline: locate("u_is_hairline"),
            fade: locate("u_fade"),
            tint: locate("u_tint"),
            opacity: locate("u_opacity"),
            program,
        })
    }

    pub fn set_for_picture(&self, gl: &Gl, draw_list: &DrawList, Window { size, picked }: Window) {
        let offset = -picked.unwrap_or_default();
        let middle = draw_list.near.midpoint(draw_list.far);
        // A little more than half, so that nothing at either end is clipped.
        let half_depth = 0.55 * (draw_list.near - draw_list.far) + 8.0;
        gl.use_program(Some(&self.program));
        gl.uniform2f(self.size.as_ref(), size.x as f32, size.y as f32);
        gl.uniform2f(self.offset.as_ref(), offset.x as f32, offset.y as f32);
        gl.uniform2f(self.depth.as_ref(), middle as f32, half_depth as f32);
        gl.uniform3fv_with_f32_array(self.surface.as_ref(), &draw_list.palette.surface);
        gl.uniform3fv_with_f32_array(self.ink.as_ref(), &draw_list.palette.ink);
        gl.uniform3fv_with_f32_array(self.alarm.as_ref(), &draw_list.palette.alarm);
        gl.uniform1i(self.is_picking.as_ref(), picked.is_some().into());
    }

    pub fn set_hairline(&self, gl: &Gl, is_hairline: bool) {
        gl.uniform1i(self.is_hairline.as_ref(), is_hairline.into());
    }

    pub fn set_for_pass(&self, gl: &Gl, Pass { view, state, style, layer, .. }: &Pass) {
        let column_major = view.to_cols_array().map(|value| value as f32);
        let (least_alpha, greatest_alpha) = match layer {
            Layer::Opaque => (1.0, 1.0),
            Layer::Transparent => (0.0, 0.999),
            Layer::Coat | Layer::Veil | Layer::Lines => (0.0, 1.0),
        };
        let ([red, green, blue], share) = style.tint.unwrap_or_default();
        gl.use_program(Some(&self.program));
        gl.uniform_matrix4x3fv_with_f32_array(self.view.as_ref(), false, &column_major);
        gl.uniform1i(self.state.as_ref(), state.map_or(-1, |state| state as i32));
        gl.uniform2f(self.alphas.as_ref(), least_alpha, greatest_alpha);
        gl.uniform1f(self.width.as_ref(), style.width);
        gl.uniform1f(self.fade.as_ref(), style.fade);
        gl.uniform4f(self.tint.as_ref(), red, green, blue, share);
        gl.uniform1f(self.opacity.as_ref(), layer.opacity().unwrap_or(0.0));
    }
}
