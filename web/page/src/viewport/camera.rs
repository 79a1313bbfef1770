//! A camera that orbits about an upright axis.

use std::f64::consts::FRAC_PI_2;

use glam::{DAffine3, DMat3, DVec2, DVec3};

use super::bounds::Bounds;

const RADIANS_PER_PIXEL: f64 = 0.008;

/// The pixels that a fit leaves free across and down, for the buttons and the labels.
const MARGINS: DVec2 = DVec2::new(48.0, 96.0);

/// The limits of the zoom, relative to a fit. Further in, the errors of single precision show.
const MIN_ZOOM: f64 = 0.001;
const MAX_ZOOM: f64 = 20_000.0;

/// The distance of the eye from the target in perspective, in lengths of the pane's longer side.
const EYE_DISTANCE: f64 = 1.5;

/// The rotation that stands Y upright.
const Y_UP: DMat3 = DMat3::from_cols(DVec3::X, DVec3::Z, DVec3::NEG_Y);

/// Where the eye is, in degrees: round to the right from the front, and above the horizon.
#[derive(Clone, Copy, PartialEq)]
pub struct Bearing(pub f64, pub f64);

/// The bearing of the first picture, which shows three faces of a box and hides no edge behind another.
pub const FIRST_BEARING: Bearing = Bearing(34.3775, 28.6479);

/// Each standard view with its name in the `camera` attribute, and the key of its title.
pub const STANDARD_VIEWS: [(&str, &str, Bearing); 7] = [
    ("iso", "view-iso", Bearing(45.0, 35.2644)),
    ("front", "view-front", Bearing(0.0, 0.0)),
    ("back", "view-back", Bearing(180.0, 0.0)),
    ("left", "view-left", Bearing(-90.0, 0.0)),
    ("right", "view-right", Bearing(90.0, 0.0)),
    ("top", "view-top", Bearing(0.0, 90.0)),
    ("bottom", "view-bottom", Bearing(0.0, -90.0)),
];

#[derive(Clone, Copy, PartialEq)]
pub struct Camera {
    /// The size of the pane, in CSS pixels.
    pub size: DVec2,
    pub is_perspective: bool,
    /// Whether bearings take Y for up, and not Z.
    pub is_y_up: bool,
    /// The rotation from world axes to view axes, which point right, up, and towards the eye.
    pub rotation: DMat3,
    /// Pixels per millimetre at the target: now, and at the last fit.
    pub scale: f64,
    fitted_scale: f64,
    target: DVec3,
    /// The axis of the world that it orbits about.
    upright: DVec3,
}

impl Default for Camera {
    fn default() -> Self {
        let mut camera = Self {
            size: DVec2::ONE,
            is_perspective: false,
            is_y_up: false,
            rotation: DMat3::IDENTITY,
            scale: 1.0,
            fitted_scale: 1.0,
            target: DVec3::ZERO,
            upright: DVec3::Z,
        };
        camera.look_from(FIRST_BEARING);
        camera
    }
}

impl Camera {
    /// The camera that an attribute such as `top` or `30 20 perspective y-up` describes.
    pub fn parse(text: &str) -> Option<Self> {
        let (mut camera, mut bearing, mut angles) = (Self::default(), FIRST_BEARING, Vec::new());
        for word in text.to_ascii_lowercase().split([' ', ',']).filter(|it| !it.is_empty()) {
            match (word, STANDARD_VIEWS.iter().find(|it| it.0 == word)) {
                ("perspective", _) => camera.is_perspective = true,
                ("y-up", _) => camera.is_y_up = true,
                (_, Some(standard)) => bearing = standard.2,
                _ => angles.push(word.parse().ok().filter(|it: &f64| it.is_finite())?),
            }
        }
        camera.look_from(match angles[..] {
            [] => bearing,
            [round, above] if above.abs() <= 90.0 => Bearing(round, above),
            _ => return None,
        });
        Some(camera)
    }

    fn standing(&self) -> DMat3 {
        if self.is_y_up { Y_UP } else { DMat3::IDENTITY }
    }

    pub fn look_from(&mut self, Bearing(round, above): Bearing) {
        let turn = DMat3::from_rotation_x(above.to_radians() - FRAC_PI_2)
            * DMat3::from_rotation_z(-round.to_radians());
        (self.rotation, self.upright) = (turn * self.standing(), self.standing().row(2));
    }

    /// The bearing of an eye that lies along an axis of the world.
    pub fn bearing_of(&self, axis: DVec3) -> Bearing {
        let DVec3 { x, y, z } = self.standing() * axis;
        Bearing(if z == 0.0 { x.atan2(-y).to_degrees() } else { 0.0 }, 90.0 * z)
    }

    /// Turns so that `up` is up, and `towards` points at the eye.
    pub fn turn_to(&mut self, up: DVec3, towards: DVec3) -> Option<()> {
        let (towards, right) = (towards.try_normalize()?, up.cross(towards).try_normalize()?);
        self.rotation = DMat3::from_cols(right, towards.cross(right), towards).transpose();
        self.upright = nearest_axis(up);
        Some(())
    }

    /// The transformation from the world to view axes, in pixels from the middle of the pane.
    pub fn view(&self) -> DAffine3 {
        let axes = self.rotation * self.scale;
        DAffine3::from_mat3_translation(axes, -(axes * self.target))
    }

    /// One over the distance of the eye, in the pixels of the view; 0 without perspective.
    pub fn convergence(&self) -> f64 {
        f64::from(self.is_perspective) / (EYE_DISTANCE * self.size.max_element())
    }

    /// Where a point is drawn, in pixels from the top left corner. One behind the eye is far outside.
    pub fn project(&self, point: DVec3) -> DVec2 {
        let in_view = self.view().transform_point3(point);
        self.size / 2.0
            + flip_y(in_view.truncate()) / (1.0 - self.convergence() * in_view.z).max(1e-4)
    }

    /// A point and the direction of the line of sight through `at`, which is in the pixels of the view.
    pub fn ray(&self, at: DVec2) -> (DVec3, DVec3) {
        let direction = self.rotation.transpose() * (at * self.convergence()).extend(-1.0);
        (self.view().inverse().transform_point3(at.extend(0.0)), direction.normalize())
    }

    pub fn orbit(&mut self, pixels: DVec2) {
        let (by, upright) = (pixels * RADIANS_PER_PIXEL, self.rotation * self.upright);
        let above = upright.z.atan2(upright.y);
        let tilt = (above + by.y).clamp(-FRAC_PI_2, FRAC_PI_2) - above;
        self.rotation = DMat3::from_rotation_x(tilt)
            * self.rotation
            * DMat3::from_axis_angle(self.upright, by.x);
    }

    pub fn pan(&mut self, pixels: DVec2) {
        self.target -= self.rotation.transpose() * flip_y(pixels).extend(0.0) / self.scale;
    }

    /// Zooms so that the point at the pixel `about` stays there.
    pub fn zoom(&mut self, factor: f64, about: DVec2) {
        let min_scale = MIN_ZOOM * self.fitted_scale;
        let max_scale = MAX_ZOOM * self.fitted_scale;
        self.pan(self.size / 2.0 - about);
        self.scale = (self.scale * factor).max(min_scale).min(max_scale);
        self.pan(about - self.size / 2.0);
    }

    /// Makes the boxes fill the pane. A single point is centred, and the scale stays.
    pub fn fit(&mut self, boxes: &[Bounds]) {
        let rotation = DAffine3::from_mat3(self.rotation);
        let in_view = Bounds::from_iter(boxes.iter().map(|it| it.transformed(&rotation)));
        if in_view.is_empty() {
            return;
        }
        let (size, available) =
            (in_view.max - in_view.min, (self.size - MARGINS).max(self.size / 2.0));
        let scale =
            1.0 / ((size.truncate() / available).max_element() + self.convergence() * size.z / 2.0);
        if scale > 0.0 && scale < 1e9 {
            self.scale = scale;
            self.fitted_scale = scale;
        }
        self.target = self.rotation.transpose() * in_view.middle();
    }
}

/// The one of the six directions of the axes that is nearest to a vector.
pub fn nearest_axis(vector: DVec3) -> DVec3 {
    let index = vector.abs().max_position();
    DVec3::AXES[index] * vector[index].signum()
}

/// Converts between the page's pixels, whose Y points down, and the view's, whose Y points up.
pub fn flip_y(pixels: DVec2) -> DVec2 {
    DVec2::new(pixels.x, -pixels.y)
}
