//! Bounding boxes.

use glam::{DAffine3, DVec3};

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

impl Bounds {
    pub fn is_empty(&self) -> bool {
        self.min.x > self.max.x
    }

    pub fn add(&mut self, point: DVec3) {
        self.join(&Self { min: point, max: point });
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
