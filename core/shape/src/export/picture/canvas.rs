//! A band of samples with their depths, and the rasterising of triangles and lines on it.

use std::ops::{Range, RangeInclusive};

use glam::{Vec3A, Vec4};
use steplens_base::limits;

use super::light;

const BACKGROUND: [u8; 3] = [u8::MAX; 3];

/// The difference in depth, in samples, below which two faces count as lying in one plane.
const COPLANAR: f32 = 0.05;

/// The steepest slope of a face for which an edge is given room. More would show edges through walls.
const MAX_SLOPE: f32 = 5.0;

/// A vertex on the screen.
#[derive(Clone, Copy)]
pub struct Corner {
    pub at: Vec3A,
    pub normal: Vec3A,
}

#[derive(Clone, Copy)]
struct Sample {
    depth: f32,
    colour: [u8; 3],
    /// How far behind the face, in samples, a line may lie and still be seen. A line has a width, and
    /// the face that it lies on rises above one side of it.
    slack: u8,
}

/// The transparent faces before a sample. They are averaged, so their order does not matter.
#[derive(Clone, Copy)]
struct Veil {
    /// The sum of their colours times their opacities, and the sum of the opacities.
    weighted: Vec4,
    /// The share of the light that passes them all.
    passing: f32,
}

pub struct Canvas {
    width: usize,
    rows: Range<usize>,
    pub line_width: f32,
    samples: Vec<Sample>,
    /// Empty until a transparent face is drawn.
    veils: Vec<Veil>,
    /// The number of samples that may still be visited.
    budget: usize,
}

/// The depth and the normal of a triangle, as linear functions of the position on the screen.
struct Plane {
    origin: Vec3A,
    /// The normal and then the depth: at the origin, and their changes along x and y.
    value: Vec4,
    along: [Vec4; 2],
    depths: [f32; 2],
}

impl Canvas {
    pub fn new(width: usize, rows: Range<usize>, line_width: f32) -> Self {
        let empty = Sample { depth: f32::INFINITY, colour: BACKGROUND, slack: 0 };
        let samples = vec![empty; width * rows.len()];
        let budget = samples.len().saturating_mul(limits::PICTURE_LAYERS);
        Self { width, rows, line_width, samples, veils: Vec::new(), budget }
    }

    /// Whether something between these values of y may show on the band.
    pub fn meets(&self, rows: &RangeInclusive<f32>) -> bool {
        *rows.end() + self.line_width >= self.rows.start as f32
            && *rows.start() - self.line_width <= self.rows.end as f32
    }

    pub fn is_exhausted(&self) -> bool {
        self.budget == 0
    }

    pub fn draw_triangle(&mut self, corners: [Corner; 3], colour: Vec3A) {
        let Some(plane) = Plane::new(corners) else { return };
        let slack = (plane.slope().min(MAX_SLOPE) * self.line_width * 0.6 + 1.5) as u8;
        let is_flat = corners.iter().all(|corner| corner.normal == corners[0].normal);
        let shade = |normal| light::bytes(light::shade(colour, normal));
        let flat = is_flat.then(|| shade(corners[0].normal));
        self.scan(corners.map(|corner| corner.at), |canvas, index, x, y| {
            let (sample, (normal, depth)) = (&mut canvas.samples[index], plane.at(x, y));
            if depth < sample.depth - COPLANAR {
                *sample = Sample { depth, colour: flat.unwrap_or_else(|| shade(normal)), slack };
            }
        });
    }

    pub fn blend_triangle(&mut self, corners: [Corner; 3], colour: Vec3A, opacity: f32) {
        let Some(plane) = Plane::new(corners) else { return };
        self.veils.resize(self.samples.len(), Veil { weighted: Vec4::ZERO, passing: 1.0 });
        self.scan(corners.map(|corner| corner.at), |canvas, index, x, y| {
            let (normal, depth) = plane.at(x, y);
            if depth < canvas.samples[index].depth - COPLANAR {
                let veil = &mut canvas.veils[index];
                veil.weighted += light::shade(colour, normal).extend(1.0) * opacity;
                veil.passing *= 1.0 - opacity;
            }
        });
    }

    /// Draws a line as a rectangle, which overlaps the next one of its polyline a little.
    pub fn draw_line(&mut self, [from, to]: [Vec3A; 2], colour: [u8; 3]) {
        let run = (to - from).with_z(0.0);
        if self.is_exhausted() || !self.meets(&(from.y.min(to.y)..=from.y.max(to.y))) {
            return;
        }
        let along = run.normalize_or(Vec3A::X) * (self.line_width / 2.0);
        let across = Vec3A::new(-along.y, along.x, 0.0);
        let (start, end) = (from - along / 2.0, to + along / 2.0);
        let (scale, lift) = (run.length_squared().max(1e-6).recip(), self.line_width);
        let mut plot = |canvas: &mut Self, index: usize, x: f32, y: f32| {
            let share = (((x - from.x) * run.x + (y - from.y) * run.y) * scale).clamp(0.0, 1.0);
            let (sample, depth) = (&mut canvas.samples[index], from.z + share * (to.z - from.z));
            if depth <= sample.depth + f32::from(sample.slack) {
                // The line is lifted, so that a transparent face does not veil its own edges.
                *sample = Sample { depth: depth - lift, colour, slack: lift as u8 };
            }
        };
        self.scan([start - across, start + across, end + across], &mut plot);
        self.scan([start - across, end + across, end - across], &mut plot);
    }

    /// Visits the index and the centre of each sample whose centre is in a triangle.
    ///
    /// Two triangles work out a common side from the same end, so each sample goes to exactly one.
    fn scan(&mut self, mut corners: [Vec3A; 3], mut visit: impl FnMut(&mut Self, usize, f32, f32)) {
        corners.sort_unstable_by(|a, b| a.y.total_cmp(&b.y));
        let [top, middle, bottom] = corners;
        let first_from = |coordinate: f32| (coordinate - 0.5).ceil() as usize;
        for row in first_from(top.y).max(self.rows.start)..first_from(bottom.y).min(self.rows.end) {
            let y = row as f32 + 0.5;
            let crossing = |a: Vec3A, b: Vec3A| a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y));
            let long = crossing(top, bottom);
            let short = if y < middle.y { crossing(top, middle) } else { crossing(middle, bottom) };
            let columns = first_from(long.min(short))..first_from(long.max(short)).min(self.width);
            self.budget = self.budget.saturating_sub(columns.len() + 1);
            let start = (row - self.rows.start) * self.width;
            columns.for_each(|column| visit(self, start + column, column as f32 + 0.5, y));
        }
    }

    /// Averages each square of `side` by `side` samples into a pixel.
    pub fn resolve(&self, side: usize, pixels: &mut [[u8; 3]]) {
        for (row, pixels) in pixels.chunks_mut(self.width / side).enumerate() {
            for (column, pixel) in pixels.iter_mut().enumerate() {
                let (corner, mut sum) = ((row * self.width + column) * side, Vec3A::ZERO);
                for start in (0..side).map(|line| corner + line * self.width) {
                    sum += (start..start + side).map(|index| self.colour(index)).sum::<Vec3A>();
                }
                *pixel = light::bytes(sum / (side * side) as f32);
            }
        }
    }

    fn colour(&self, index: usize) -> Vec3A {
        let behind = light::vector(self.samples[index].colour);
        match self.veils.get(index) {
            Some(&Veil { weighted, passing }) if weighted.w > 0.0 => {
                (Vec3A::from_vec4(weighted) / weighted.w).lerp(behind, passing)
            }
            _ => behind,
        }
    }
}

impl Plane {
    /// `None` for a triangle that is seen edge-on.
    fn new(corners: [Corner; 3]) -> Option<Self> {
        let [a, b, c] = corners.map(|corner| corner.at);
        let [value, at_b, at_c] = corners.map(|corner| corner.normal.extend(corner.at.z));
        let (u, v, along_u, along_v) = (b - a, c - a, at_b - value, at_c - value);
        let scale = Some((u.x * v.y - u.y * v.x).recip()).filter(|scale| scale.is_finite())?;
        let along = [along_u * v.y - along_v * u.y, along_v * u.x - along_u * v.x];
        let depths = [a.z.min(b.z).min(c.z), a.z.max(b.z).max(c.z)];
        Some(Self { origin: a, value, along: along.map(|it| it * scale), depths })
    }

    /// The normal and the depth. That of a sliver is ill-conditioned, so it is kept within its corners'.
    fn at(&self, x: f32, y: f32) -> (Vec3A, f32) {
        let [along_x, along_y] = self.along;
        let value = self.value + along_x * (x - self.origin.x) + along_y * (y - self.origin.y);
        (Vec3A::from_vec4(value), value.w.max(self.depths[0]).min(self.depths[1]))
    }

    fn slope(&self) -> f32 {
        self.along[0].w.hypot(self.along[1].w)
    }
}
