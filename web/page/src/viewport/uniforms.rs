//! The uniforms of the shaders. `common.glsl` says what each is for.

use glam::DVec2;
use web_sys::{WebGl2RenderingContext as Gl, WebGlProgram, WebGlUniformLocation};

use super::draw_list::{DrawList, Pass};

pub struct Uniforms {
    size: WebGlUniformLocation,
    offset: WebGlUniformLocation,
    depth: WebGlUniformLocation,
    surface: WebGlUniformLocation,
    ink: WebGlUniformLocation,
    is_picking: WebGlUniformLocation,
    view: WebGlUniformLocation,
    state: WebGlUniformLocation,
    width: WebGlUniformLocation,
    fade: WebGlUniformLocation,
    tint: WebGlUniformLocation,
    is_shaded: WebGlUniformLocation,
}

impl Uniforms {
    /// Gives `None` if the program did not link.
    pub fn locate(gl: &Gl, program: &WebGlProgram) -> Option<Self> {
        let locate = |name| gl.get_uniform_location(program, name);
        Some(Self {
            size: locate("u_size")?,
            offset: locate("u_offset")?,
            depth: locate("u_depth")?,
            surface: locate("u_surface")?,
            ink: locate("u_ink")?,
            is_picking: locate("u_is_picking")?,
            view: locate("u_view")?,
            state: locate("u_state")?,
            width: locate("u_width")?,
            fade: locate("u_fade")?,
            tint: locate("u_tint")?,
            is_shaded: locate("u_is_shaded")?,
        })
    }

    pub fn set_for_frame(&self, gl: &Gl, draw_list: &DrawList, size: DVec2, picked: Option<DVec2>) {
        let offset = -picked.unwrap_or_default();
        let middle = draw_list.near.midpoint(draw_list.far);
        // A little more than half, so that nothing at either end is clipped.
        let half_depth = 0.55 * (draw_list.near - draw_list.far) + 8.0;
        gl.uniform2f(Some(&self.size), size.x as f32, size.y as f32);
        gl.uniform2f(Some(&self.offset), offset.x as f32, offset.y as f32);
        gl.uniform2f(Some(&self.depth), middle as f32, half_depth as f32);
        gl.uniform3fv_with_f32_array(Some(&self.surface), &draw_list.surface);
        gl.uniform3fv_with_f32_array(Some(&self.ink), &draw_list.ink);
        gl.uniform1i(Some(&self.is_picking), picked.is_some().into());
    }

    pub fn set_for_pass(&self, gl: &Gl, Pass { view, state, style, .. }: &Pass) {
        let column_major = view.to_cols_array().map(|value| value as f32);
        let tint = style.tint.map_or([0.0; 4], |[red, green, blue]| [red, green, blue, 1.0]);
        gl.uniform_matrix4x3fv_with_f32_array(Some(&self.view), false, &column_major);
        gl.uniform1i(Some(&self.state), state.map_or(-1, i32::from));
        gl.uniform1f(Some(&self.width), style.width);
        gl.uniform1f(Some(&self.fade), style.fade);
        gl.uniform4fv_with_f32_array(Some(&self.tint), &tint);
    }

    pub fn set_shaded(&self, gl: &Gl, is_shaded: bool) {
        gl.uniform1i(Some(&self.is_shaded), is_shaded.into());
    }
}
