//! An orthographic camera that orbits about the Z axis.

use std::f64::consts::FRAC_PI_2;

use glam::{DAffine3, DMat3, DVec2, DVec3};

use super::bounds::Bounds;

const RADIANS_PER_PIXEL: f64 = 0.008;

/// The pixels that a fit leaves free across and down, for the buttons and the labels.
const MARGINS: DVec2 = DVec2::new(48.0, 96.0);

/// The limits of the zoom, relative to a fit. Further in, the errors of single precision show.
const MIN_ZOOM: f64 = 0.001;
const MAX_ZOOM: f64 = 20_000.0;

#[derive(Clone, Copy, PartialEq)]
pub struct Camera {
    /// The size of the pane, in CSS pixels.
    pub size: DVec2,
    target: DVec3,
    azimuth: f64,
    elevation: f64,
    /// Pixels per millimetre: now, and at the last fit.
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
    /// The rotation from world axes to view axes, which point right, up, and towards the eye.
    pub fn rotation(&self) -> DMat3 {
        DMat3::from_rotation_x(self.elevation - FRAC_PI_2) * DMat3::from_rotation_z(-self.azimuth)
    }

    /// The transformation from the world to view axes, in pixels from the middle of the pane.
    pub fn view(&self) -> DAffine3 {
        let axes = self.rotation() * self.scale;
        DAffine3::from_mat3_translation(axes, -(axes * self.target))
    }

    /// Where a point is drawn, in pixels from the top left corner.
    pub fn project(&self, point: DVec3) -> DVec2 {
        self.size / 2.0 + flip_y(self.view().transform_point3(point).truncate())
    }

    pub fn orbit(&mut self, pixels: DVec2) {
        self.azimuth -= pixels.x * RADIANS_PER_PIXEL;
        self.elevation += pixels.y * RADIANS_PER_PIXEL;
        self.elevation = self.elevation.clamp(-FRAC_PI_2, FRAC_PI_2);
    }

    pub fn pan(&mut self, pixels: DVec2) {
        self.target -= self.rotation().transpose() * flip_y(pixels).extend(0.0) / self.scale;
    }

    /// Zooms so that the point at the pixel `about` stays there.
    pub fn zoom(&mut self, factor: f64, about: DVec2) {
        let min_scale = MIN_ZOOM * self.fitted_scale;
        let max_scale = MAX_ZOOM * self.fitted_scale;
        self.pan(self.size / 2.0 - about);
        self.scale = (self.scale * factor).max(min_scale).min(max_scale);
        self.pan(about - self.size / 2.0);
    }

    /// Makes the bounds fill the pane. A single point is centred, and the scale stays.
    pub fn fit(&mut self, bounds: &Bounds) {
        if bounds.is_empty() {
            return;
        }
        let in_view = bounds.transformed(&DAffine3::from_mat3(self.rotation()));
        let available = (self.size - MARGINS).max(self.size / 2.0);
        let scale = (available / (in_view.max - in_view.min).truncate()).min_element();
        if scale > 0.0 && scale < 1e9 {
            self.scale = scale;
            self.fitted_scale = scale;
        }
        self.target = bounds.min.midpoint(bounds.max);
    }
}

/// Converts between the page's pixels, whose Y points down, and the view's, whose Y points up.
pub fn flip_y(pixels: DVec2) -> DVec2 {
    DVec2::new(pixels.x, -pixels.y)
}
