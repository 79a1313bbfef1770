//! Antialiasing that a picture may go without. Without a graphics card it takes half of the time.

use std::cell::Cell;

use web_sys::{WebGl2RenderingContext as Gl, WebGlFramebuffer, WebGlRenderbuffer};

/// Every WebGL 2 has so many samples for a pixel.
const SAMPLES: i32 = 4;

const ATTACHMENTS: [(u32, u32); 2] =
    [(Gl::COLOR_ATTACHMENT0, Gl::RGBA8), (Gl::DEPTH_ATTACHMENT, Gl::DEPTH_COMPONENT24)];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quality {
    Draft,
    Smooth,
}

/// A framebuffer with several samples for each pixel of the canvas.
pub struct SmoothTarget {
    framebuffer: WebGlFramebuffer,
    buffers: [WebGlRenderbuffer; 2],
    /// The size that the buffers have. They take no memory before the first smooth picture.
    size: Cell<[i32; 2]>,
}

impl SmoothTarget {
    pub fn new(gl: &Gl) -> Option<Self> {
        let buffers = [gl.create_renderbuffer()?, gl.create_renderbuffer()?];
        Some(Self { framebuffer: gl.create_framebuffer()?, buffers, size: Cell::default() })
    }

    /// Has what follows drawn here.
    pub fn bind(&self, gl: &Gl, size @ [width, height]: [i32; 2]) {
        gl.bind_framebuffer(Gl::FRAMEBUFFER, Some(&self.framebuffer));
        if self.size.replace(size) == size {
            return;
        }
        for (buffer, (attachment, format)) in self.buffers.iter().zip(ATTACHMENTS) {
            gl.bind_renderbuffer(Gl::RENDERBUFFER, Some(buffer));
            gl.renderbuffer_storage_multisample(Gl::RENDERBUFFER, SAMPLES, format, width, height);
            gl.framebuffer_renderbuffer(
                Gl::FRAMEBUFFER,
                attachment,
                Gl::RENDERBUFFER,
                Some(buffer),
            );
        }
    }

    /// Averages the samples into the pixels of the canvas.
    pub fn resolve(&self, gl: &Gl) {
        let [width, height] = self.size.get();
        gl.bind_framebuffer(Gl::DRAW_FRAMEBUFFER, None);
        let (bits, filter) = (Gl::COLOR_BUFFER_BIT, Gl::NEAREST);
        gl.blit_framebuffer(0, 0, width, height, 0, 0, width, height, bits, filter);
    }
}
