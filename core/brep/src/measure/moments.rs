//! The integrals that volume, area and centroid come from, and their sums.

use std::ops::{Add, AddAssign, Mul};

use glam::DVec3;

use crate::facets::Facets;

/// The integrals over a surface that the figures come from. r is the point, from a chosen origin, and n the
/// unit normal.
#[derive(Debug, Clone, Copy, Default)]
pub struct Moments {
    pub area: f64,
    /// The integral of n, which is zero over a closed surface.
    pub normal: DVec3,
    /// The integrals of x·nx, y·ny and z·nz. Over a closed surface each is the volume.
    pub volumes: DVec3,
    /// The integral of r (r·n) / 4, which over a closed surface is the volume times its centroid.
    pub of_volume: DVec3,
    /// The integral of r.
    pub of_area: DVec3,
}

impl Moments {
    /// The moments of an element whose area and direction are those of `normal`.
    pub fn element(point: DVec3, normal: DVec3) -> Self {
        let area = normal.length();
        let of_volume = point * (point.dot(normal) / 4.0);
        Self { area, normal, volumes: point * normal, of_volume, of_area: point * area }
    }

    pub fn of_facets(facets: &Facets, origin: DVec3) -> Self {
        let triangles = facets.triangles.iter().map(|it| facets.corners(it).map(|at| at - origin));
        let elements =
            triangles.map(|[a, b, c]| Self::element((a + b + c) / 3.0, (b - a).cross(c - a) / 2.0));
        elements.fold(Self::default(), Add::add)
    }

    /// The moments with the normal reversed.
    pub fn turned(self) -> Self {
        Self { normal: -self.normal, volumes: -self.volumes, of_volume: -self.of_volume, ..self }
    }

    pub fn volume(&self) -> f64 {
        self.volumes.element_sum() / 3.0
    }
}

impl Add for Moments {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            area: self.area + other.area,
            normal: self.normal + other.normal,
            volumes: self.volumes + other.volumes,
            of_volume: self.of_volume + other.of_volume,
            of_area: self.of_area + other.of_area,
        }
    }
}

impl AddAssign for Moments {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Mul<f64> for Moments {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self {
            area: self.area * factor,
            normal: self.normal * factor,
            volumes: self.volumes * factor,
            of_volume: self.of_volume * factor,
            of_area: self.of_area * factor,
        }
    }
}
