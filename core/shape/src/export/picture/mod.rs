//! A shaded isometric view, drawn without a GPU.
//!
//! Each pixel is the mean of a square of samples. The picture is drawn in bands, which threads share and
//! which bound the memory.

mod camera;
mod canvas;
mod light;
mod painter;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use png::{BitDepth, ColorType, Compression, Encoder, EncodingError, SrgbRenderingIntent};
use steplens_base::{Message, limits, message, order::Order, threads};

use super::{Export, model::MeshedModel, omission::OmissionLog};
use canvas::Canvas;

/// The samples along each side of a pixel.
const SUPERSAMPLING: usize = 3;

/// The samples of one band. Each band transforms the bodies that it meets, so it must not be too low.
const BAND_SAMPLES: usize = 1 << 20;

pub fn require_size(size: [u32; 2]) -> Result<(), Message> {
    let sides = limits::PICTURE_SIDES;
    match size.iter().all(|side| sides.contains(&(*side as usize))) {
        true => Ok(()),
        false => Err(message!("picture-size", least = *sides.start(), most = *sides.end())),
    }
}

pub fn write(model: &MeshedModel, log: OmissionLog, size: [u32; 2]) -> Result<Export, Message> {
    model.require_few_copies()?;
    let [width, height] = size.map(|side| side as usize);
    let mut placed = Vec::from_iter(model.placed());
    // Of two faces in one plane the first is seen, and the smaller body is likely a label on the larger.
    placed.order_by(|a, b| a.body.diagonal.total_cmp(&b.body.diagonal));
    let bodies = camera::fit(placed, [width, height].map(|side| side * SUPERSAMPLING));

    let rows = (BAND_SAMPLES / (width * SUPERSAMPLING.pow(2))).max(1);
    let line_width = SUPERSAMPLING as f32 * (width.min(height) as f32 / 700.0).clamp(0.7, 4.0);
    let (mut pixels, is_too_dense) = (vec![[0; 3]; width * height], AtomicBool::new(false));
    threads::for_each(pixels.chunks_mut(rows * width).enumerate(), |(index, pixels)| {
        if is_too_dense.load(Relaxed) {
            return;
        }
        let top = index * rows * SUPERSAMPLING;
        let band = top..top + pixels.len() / width * SUPERSAMPLING;
        let mut canvas = Canvas::new(width * SUPERSAMPLING, band, line_width);
        painter::draw(&mut canvas, &bodies);
        is_too_dense.fetch_or(canvas.is_exhausted(), Relaxed);
        canvas.resolve(SUPERSAMPLING, pixels);
    });
    if is_too_dense.into_inner() {
        return Err(message!("picture-too-dense", limit = limits::PICTURE_LAYERS));
    }
    let bytes = encode(&pixels, size).map_err(|_| Message::cause_of(limits::out_of_memory()))?;
    Ok(Export { bytes, omissions: log.finish(bodies.is_empty()) })
}

fn encode(pixels: &[[u8; 3]], [width, height]: [u32; 2]) -> Result<Vec<u8>, EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = Encoder::new(&mut bytes, width, height);
    encoder.set_color(ColorType::Rgb);
    encoder.set_depth(BitDepth::Eight);
    encoder.set_compression(Compression::Balanced);
    encoder.set_source_srgb(SrgbRenderingIntent::Perceptual);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixels.as_flattened())?;
    writer.finish()?;
    Ok(bytes)
}
