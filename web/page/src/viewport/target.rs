//! A framebuffer to draw in, in place of the canvas.

use std::cell::Cell;

use web_sys::{WebGl2RenderingContext as Gl, WebGlFramebuffer, WebGlRenderbuffer};

pub struct Target {
    framebuffer: WebGlFramebuffer,
    /// Each buffer with its attachment and its format.
    buffers: Vec<(WebGlRenderbuffer, u32, u32)>,
    /// The samples for each pixel, or 0 for no antialiasing.
    samples: i32,
    /// The size that the buffers have. They take no memory before the first picture.
    size: Cell<[i32; 2]>,
}

impl Target {
    /// A target with a buffer for depth and stencil, and a picture at each of the attachments `pictures`.
    pub fn new(gl: &Gl, pictures: &[u32], samples: i32) -> Option<Self> {
        let pictures = pictures.iter().map(|&attachment| (attachment, Gl::RGBA8));
        let buffers = pictures
            .chain([(Gl::DEPTH_STENCIL_ATTACHMENT, Gl::DEPTH24_STENCIL8)])
            .map(|(attachment, format)| Some((gl.create_renderbuffer()?, attachment, format)))
            .collect::<Option<_>>()?;
        Some(Self {
            framebuffer: gl.create_framebuffer()?,
            buffers,
            samples,
            size: Cell::default(),
        })
    }

    /// Makes this the framebuffer that is drawn in and read from, at a size in device pixels.
    pub fn bind(&self, gl: &Gl, size @ [width, height]: [i32; 2]) {
        gl.bind_framebuffer(Gl::FRAMEBUFFER, Some(&self.framebuffer));
        if self.size.replace(size) == size {
            return;
        }
        for (buffer, attachment, format) in &self.buffers {
            let (kind, buffer) = (Gl::RENDERBUFFER, Some(buffer));
            gl.bind_renderbuffer(kind, buffer);
            gl.renderbuffer_storage_multisample(kind, self.samples, *format, width, height);
            gl.framebuffer_renderbuffer(Gl::FRAMEBUFFER, *attachment, kind, buffer);
        }
    }

    /// Averages the samples into the pixels of the canvas. The target must be bound.
    pub fn copy_to_canvas(&self, gl: &Gl) {
        let [width, height] = self.size.get();
        gl.bind_framebuffer(Gl::DRAW_FRAMEBUFFER, None);
        let (bits, filter) = (Gl::COLOR_BUFFER_BIT, Gl::NEAREST);
        gl.blit_framebuffer(0, 0, width, height, 0, 0, width, height, bits, filter);
    }
}
