//! A parallel projection that turns about the Z axis, as on a drawing board.

use std::f64::consts::FRAC_PI_2;

use glam::{DAffine3, DMat3, DVec2, DVec3};

const RADIANS_PER_PIXEL: f64 = 0.008;

/// The pixels that a fit leaves free across and down, for the buttons and the labels.
const MARGINS: DVec2 = DVec2::new(48.0, 96.0);

/// How far it may zoom out from a fit, and in. Further in, single precision shows.
const ZOOM: [f64; 2] = [0.001, 20_000.0];

/// A box along the axes. The default is empty.
#[derive(Clone, Copy)]
pub struct Bounds([DVec3; 2]);

impl Default for Bounds {
    fn default() -> Self {
        Self([DVec3::MAX, DVec3::MIN])
    }
}

impl Bounds {
    pub fn is_empty(&self) -> bool {
        self.0[0].x > self.0[1].x
    }

    pub fn add(&mut self, point: DVec3) {
        self.0 = [self.0[0].min(point), self.0[1].max(point)];
    }

    pub fn join(&mut self, other: &Self) {
        self.0 = [self.0[0].min(other.0[0]), self.0[1].max(other.0[1])];
    }

    /// The box around this one once it is transformed.
    pub fn after(&self, transformation: &DAffine3) -> Self {
        let mut after = Self::default();
        for corner in (0..8).filter(|_| !self.is_empty()) {
            let side = |axis: usize| self.0[corner >> axis & 1][axis];
            after.add(transformation.transform_point3(DVec3::new(side(0), side(1), side(2))));
        }
        after
    }

    /// The least and the greatest Z.
    pub fn depths(&self) -> [f64; 2] {
        self.0.map(|corner| corner.z)
    }
}

pub struct Camera {
    /// Of the pane, in CSS pixels.
    pub size: DVec2,
    target: DVec3,
    azimuth: f64,
    elevation: f64,
    /// Pixels to the millimetre: now, and at the last fit.
    scale: f64,
    fitted_scale: f64,
}

impl Default for Camera {
    fn default() -> Self {
        Self {
            size: DVec2::ONE,
            target: DVec3::ZERO,
            azimuth: 0.6,
            elevation: 0.5,
            scale: 1.0,
            fitted_scale: 1.0,
        }
    }
}

impl Camera {
    /// To the right, up, and towards the eye.
    pub fn turn(&self) -> DMat3 {
        DMat3::from_rotation_x(self.elevation - FRAC_PI_2) * DMat3::from_rotation_z(-self.azimuth)
    }

    /// From the world to pixels from the middle of the pane, along the axes of [`turn`](Self::turn).
    pub fn view(&self) -> DAffine3 {
        let axes = self.turn() * self.scale;
        DAffine3::from_mat3_translation(axes, -(axes * self.target))
    }

    /// In pixels from the top left corner.
    pub fn project(&self, point: DVec3) -> DVec2 {
        self.size / 2.0 + flip(self.view().transform_point3(point).truncate())
    }

    pub fn orbit(&mut self, pixels: DVec2) {
        self.azimuth -= pixels.x * RADIANS_PER_PIXEL;
        self.elevation += pixels.y * RADIANS_PER_PIXEL;
        self.elevation = self.elevation.clamp(-FRAC_PI_2, FRAC_PI_2);
    }

    pub fn pan(&mut self, pixels: DVec2) {
        self.target -= self.turn().transpose() * flip(pixels).extend(0.0) / self.scale;
    }

    /// What is at the pixel `about` stays there.
    pub fn zoom(&mut self, factor: f64, about: DVec2) {
        let [least, most] = ZOOM.map(|limit| limit * self.fitted_scale);
        self.pan(self.size / 2.0 - about);
        self.scale = (self.scale * factor).max(least).min(most);
        self.pan(about - self.size / 2.0);
    }

    /// A single point is centred, and the scale stays.
    pub fn fit(&mut self, bounds: &Bounds) {
        if bounds.is_empty() {
            return;
        }
        let seen = bounds.after(&DAffine3::from_mat3(self.turn()));
        let room = (self.size - MARGINS).max(self.size / 2.0);
        let scale = (room / (seen.0[1] - seen.0[0]).truncate()).min_element();
        if scale > 0.0 && scale < 1e9 {
            (self.scale, self.fitted_scale) = (scale, scale);
        }
        self.target = bounds.0[0].midpoint(bounds.0[1]);
    }
}

/// A page counts its pixels downwards.
pub fn flip(pixels: DVec2) -> DVec2 {
    DVec2::new(pixels.x, -pixels.y)
}
