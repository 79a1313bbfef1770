//! Bounding boxes.

use glam::{DAffine3, DVec2, DVec3};
use steplens_web_protocol::geometry::Extent;

/// An axis-aligned box. The default is empty.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub min: DVec3,
    pub max: DVec3,
}

impl Default for Bounds {
    fn default() -> Self {
        Self { min: DVec3::MAX, max: DVec3::MIN }
    }
}

impl From<Extent> for Bounds {
    fn from(extent: Extent) -> Self {
        let [min, max] = extent.map(|corner| corner.map(f64::from).into());
        Some(Self { min, max }).filter(|it| !it.is_empty()).unwrap_or_default()
    }
}

impl FromIterator<Self> for Bounds {
    fn from_iter<I: IntoIterator<Item = Self>>(boxes: I) -> Self {
        let mut whole = Self::default();
        boxes.into_iter().for_each(|it| whole.join(&it));
        whole
    }
}

impl Bounds {
    pub fn point(at: DVec3) -> Self {
        Self { min: at, max: at }
    }

    /// All that is seen through a rectangle of the view, at any depth.
    pub fn window(middle: DVec2, size: DVec2) -> Self {
        let [min, max] = [middle - size / 2.0, middle + size / 2.0];
        Self { min: min.extend(f64::MIN), max: max.extend(f64::MAX) }
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.min.cmple(other.max).all() && other.min.cmple(self.max).all()
    }

    pub fn is_empty(&self) -> bool {
        self.min.x > self.max.x
    }

    pub fn middle(&self) -> DVec3 {
        self.min.midpoint(self.max)
    }

    pub fn shifted(self, by: DVec3) -> Self {
        if self.is_empty() { self } else { Self { min: self.min + by, max: self.max + by } }
    }

    /// The least and the greatest coordinate along a unit vector.
    pub fn span(&self, along: DVec3) -> [f64; 2] {
        let (middle, half) =
            (self.middle().dot(along), (self.max - self.min).dot(along.abs()) / 2.0);
        [middle - half, middle + half]
    }

    pub fn add(&mut self, point: DVec3) {
        self.join(&Self::point(point));
    }

    pub fn join(&mut self, other: &Self) {
        self.min = self.min.min(other.min);
        self.max = self.max.max(other.max);
    }

    /// The box around this one once it is transformed.
    pub fn transformed(&self, transformation: &DAffine3) -> Self {
        let mut result = Self::default();
        if self.is_empty() {
            return result;
        }
        for x in [self.min.x, self.max.x] {
            for y in [self.min.y, self.max.y] {
                for z in [self.min.z, self.max.z] {
                    result.add(transformation.transform_point3(DVec3::new(x, y, z)));
                }
            }
        }
        result
    }
}
