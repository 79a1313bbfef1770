//! How bright a face is, and which colour an edge has on it. Colours are sRGB, from 0 to 255.

use glam::Vec3A;

/// Unit vectors towards the main light, above and left of the eye, and towards a weaker one on the right.
/// They give the three sides of a box three tones.
const KEY: Vec3A = Vec3A::new(-0.45, -0.50, -0.74);
const FILL: Vec3A = Vec3A::new(0.64, 0.10, -0.762);

/// The normal that mirrors the main light into the eye.
const HALFWAY: Vec3A = Vec3A::new(-0.241, -0.268, -0.933);

const AMBIENT: f32 = 0.45;
const KEY_STRENGTH: f32 = 0.58;
const FILL_STRENGTH: f32 = 0.17;
const GLOSS: f32 = 24.0;

/// The darkest colour of a surface. A black one would show no form.
const DARKEST: f32 = 36.0;

/// The colour of a surface with this normal.
pub fn shade(colour: Vec3A, normal: Vec3A) -> Vec3A {
    let normal = normal.normalize_or(Vec3A::NEG_Z);
    let facing = |light: Vec3A| normal.dot(light).max(0.0);
    let diffuse = AMBIENT + KEY_STRENGTH * facing(KEY) + FILL_STRENGTH * facing(FILL);
    colour * diffuse + GLOSS * facing(HALFWAY).powi(24)
}

pub fn surface_colour(colour: [u8; 3]) -> Vec3A {
    DARKEST + vector(colour) * (1.0 - DARKEST / 255.0)
}

/// An edge is darker than its face, unless that is nearly black.
pub fn edge_colour(face: [u8; 3]) -> [u8; 3] {
    if face.iter().all(|&channel| channel < 72) {
        [118; 3]
    } else {
        face.map(|channel| channel / 4)
    }
}

/// A curve keeps its hue, and is darkened until it shows on white.
pub fn curve_colour(colour: [u8; 3]) -> [u8; 3] {
    const BRIGHTEST: f32 = 130.0;
    let luma = vector(colour).dot(Vec3A::new(0.2126, 0.7152, 0.0722));
    bytes(vector(colour) * (BRIGHTEST / luma).min(1.0))
}

pub fn vector(colour: [u8; 3]) -> Vec3A {
    colour.map(f32::from).into()
}

pub fn bytes(colour: Vec3A) -> [u8; 3] {
    (colour + 0.5).to_array().map(|channel| channel as u8)
}
