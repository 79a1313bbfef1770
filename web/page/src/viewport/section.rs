//! The plane that cuts the model open.

use glam::{DAffine3, DVec3, DVec4};

use super::{
    bounds::Bounds,
    camera::{Camera, nearest_axis},
};

/// The share of the model by which the plane is moved inwards, so that it lies in none of the faces.
const NUDGE: f64 = 2e-4;

#[derive(Clone, Copy, PartialEq)]
pub struct Section {
    /// The unit vector that the plane slides along.
    pub axis: DVec3,
    /// How far through the model it is, from 0 to 1.
    pub share: f64,
    /// Whether the side that is kept is the one that `axis` points away from.
    pub is_flipped: bool,
}

impl Section {
    /// The section through the middle, across an axis, that opens the model towards the eye.
    pub fn across(axis: DVec3, camera: &Camera) -> Self {
        Self { axis, share: 0.5, is_flipped: camera.rotation.row(2).dot(axis) > 0.0 }
    }

    /// The section that faces the eye most squarely.
    pub fn facing(camera: &Camera) -> Self {
        Self::across(nearest_axis(camera.rotation.row(2)).abs(), camera)
    }

    /// The section in the XY plane of a frame, whose Z points at what is kept.
    pub fn of_frame(frame: &DAffine3, model: &Bounds) -> Option<Self> {
        let kept = frame.matrix3.z_axis.try_normalize()?;
        let is_flipped = nearest_axis(kept).element_sum() < 0.0;
        let axis = if is_flipped { -kept } else { kept };
        let [least, greatest] = model.span(axis);
        let share = (frame.translation.dot(axis) - least) / (greatest - least);
        share.is_finite().then_some(Self { axis, share, is_flipped })
    }

    /// The plane's coordinate along its axis.
    pub fn level(&self, model: &Bounds) -> f64 {
        let [least, greatest] = model.span(self.axis);
        least + self.share * (greatest - least)
    }

    /// The equation of the plane, which is positive for what is kept.
    pub fn plane(&self, model: &Bounds) -> DVec4 {
        let sign = if self.is_flipped { -1.0 } else { 1.0 };
        sign * self.axis.extend(-Self { share: self.share + sign * NUDGE, ..*self }.level(model))
    }
}

/// The equation of a plane in the pixels of the view.
pub fn in_view(plane: DVec4, camera: &Camera) -> DVec4 {
    let normal = camera.rotation * plane.truncate();
    normal.extend(-normal.dot(camera.view().transform_point3(-plane.w * plane.truncate())))
}
