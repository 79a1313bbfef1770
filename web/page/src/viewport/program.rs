//! The two shader programs, and their uniforms. `common.glsl` says what each is for.

use glam::{DVec2, DVec4};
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

/// How near to the eye anything is drawn in perspective, as a share of the way from the target.
const NEAREST: f64 = 0.95;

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
    convergence: Uniform,
    section: Uniform,
    is_flat: Uniform,
    is_cap: Uniform,
    view: Uniform,
    states: Uniform,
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
    /// Gives `None` if the program does not link. One that can cut is slower, whether it cuts or not.
    pub fn new(gl: &Gl, sources: [&str; 2], can_cut: bool) -> Option<Self> {
        let program = gl.create_program()?;
        for (kind, source) in [Gl::VERTEX_SHADER, Gl::FRAGMENT_SHADER].into_iter().zip(sources) {
            let shader = gl.create_shader(kind)?;
            gl.shader_source(
                &shader,
                &format!("#version 300 es\n#define CAN_CUT {}\n{source}", u8::from(can_cut)),
            );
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
            states: locate("u_states"),
            convergence: locate("u_convergence"),
            section: locate("u_section"),
            is_flat: locate("u_is_flat"),
            is_cap: locate("u_is_cap"),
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
        let DrawList { near, far, convergence, .. } = *draw_list;
        // The depth that `project` gives. What is nearly at the eye, or behind it, is clipped.
        let [near, far] =
            [near, far].map(|z| z.min(NEAREST / convergence)).map(|z| z / (1.0 - convergence * z));
        let middle = near.midpoint(far);
        // A little more than half, so that nothing at either end is clipped.
        let half_depth = 0.55 * (near - far) + 8.0;
        gl.use_program(Some(&self.program));
        gl.uniform2f(self.size.as_ref(), size.x as f32, size.y as f32);
        gl.uniform2f(self.offset.as_ref(), offset.x as f32, offset.y as f32);
        gl.uniform2f(self.depth.as_ref(), middle as f32, half_depth as f32);
        gl.uniform3fv_with_f32_array(self.surface.as_ref(), &draw_list.palette.surface);
        gl.uniform3fv_with_f32_array(self.ink.as_ref(), &draw_list.palette.ink);
        gl.uniform3fv_with_f32_array(self.alarm.as_ref(), &draw_list.palette.alarm);
        gl.uniform1i(self.is_picking.as_ref(), picked.is_some().into());
        gl.uniform1f(self.convergence.as_ref(), convergence as f32);
    }

    pub fn set_hairline(&self, gl: &Gl, is_hairline: bool) {
        gl.uniform1i(self.is_hairline.as_ref(), is_hairline.into());
    }

    pub fn set_cap(&self, gl: &Gl, is_cap: bool) {
        gl.uniform1i(self.is_cap.as_ref(), is_cap.into());
    }

    pub fn set_for_pass(
        &self,
        gl: &Gl,
        Pass { view, states, style, layer, .. }: &Pass,
        section: Option<DVec4>,
    ) {
        let column_major = view.to_cols_array().map(|value| value as f32);
        let (least_alpha, greatest_alpha) = match layer {
            Layer::Opaque => (1.0, 1.0),
            Layer::Transparent => (0.0, 0.999),
            Layer::Cap | Layer::Coat | Layer::Film | Layer::Veil | Layer::Lines => (0.0, 1.0),
        };
        let ([red, green, blue], share) = style.tint.unwrap_or_default();
        gl.use_program(Some(&self.program));
        gl.uniform_matrix4x3fv_with_f32_array(self.view.as_ref(), false, &column_major);
        gl.uniform1i(self.states.as_ref(), states.iter().map(|&state| 1 << state as i32).sum());
        let section = section.filter(|_| !style.is_callout).unwrap_or(DVec4::W);
        gl.uniform4fv_with_f32_array(self.section.as_ref(), &section.as_vec4().to_array());
        gl.uniform1i(self.is_flat.as_ref(), style.is_callout.into());
        gl.uniform2f(self.alphas.as_ref(), least_alpha, greatest_alpha);
        gl.uniform1f(self.width.as_ref(), style.width);
        gl.uniform1f(self.fade.as_ref(), style.fade);
        gl.uniform4f(self.tint.as_ref(), red, green, blue, share);
        gl.uniform1f(self.opacity.as_ref(), layer.opacity().unwrap_or(0.0));
    }
}
