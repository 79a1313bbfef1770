//! The form of a point, an edge or a face, and what follows from two forms alone: an angle, and the
//! distance between centres, axes or planes.

use std::f64::consts::FRAC_PI_2;

use glam::{DAffine3, DVec3};

use crate::geometry::{
    curve::{Conic, Curve},
    surface::{Meridian, Surface},
};

/// The sine below which two directions count as parallel. Writers round their directions to some digits.
const PARALLEL: f64 = 1e-6;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    Point,
    Line,
    Circle {
        radius: f64,
    },
    Ellipse {
        radii: [f64; 2],
    },
    Curve,
    Plane,
    Cylinder {
        radius: f64,
    },
    /// The angle at its apex, in radians.
    Cone {
        angle: f64,
    },
    Sphere {
        radius: f64,
    },
    Torus {
        major: f64,
        minor: f64,
    },
    Surface,
    /// A face that the file gives as triangles.
    Triangles,
}

/// A kind, with its centre or another point of it, and its axis or its normal.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Form {
    pub kind: Kind,
    pub origin: DVec3,
    pub axis: DVec3,
}

/// What a drawing would dimension a form by.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reference {
    Centre,
    Axis,
    Plane,
}

impl Form {
    pub(super) fn free(kind: Kind) -> Self {
        Self { kind, origin: DVec3::ZERO, axis: DVec3::Z }
    }

    fn in_frame(kind: Kind, frame: &DAffine3) -> Self {
        Self { kind, origin: frame.translation, axis: frame.matrix3.z_axis.normalize_or(DVec3::Z) }
    }

    pub(super) fn of_line(origin: DVec3, step: DVec3) -> Self {
        let along = step.try_normalize();
        Self {
            kind: along.map_or(Kind::Point, |_| Kind::Line),
            origin,
            axis: along.unwrap_or(DVec3::Z),
        }
    }

    pub(super) fn of_curve(curve: &Curve) -> Self {
        match *curve {
            Curve::Line { origin, step } => Self::of_line(origin, step),
            Curve::Conic { kind: Conic::Ellipse, ref frame, axes } if axes.x == axes.y => {
                Self::in_frame(Kind::Circle { radius: axes.x.abs() }, frame)
            }
            Curve::Conic { kind: Conic::Ellipse, ref frame, axes } => {
                Self::in_frame(Kind::Ellipse { radii: axes.abs().into() }, frame)
            }
            _ => Self::free(Kind::Curve),
        }
    }

    pub(super) fn of_surface(surface: &Surface) -> Self {
        let (frame, meridian) = match surface {
            Surface::Plane(frame) => return Self::in_frame(Kind::Plane, frame),
            Surface::Round { frame, meridian } => (frame, *meridian),
            _ => return Self::free(Kind::Surface),
        };
        let kind = match meridian {
            Meridian::Line { radius, slope: 0.0 } => Kind::Cylinder { radius: radius.abs() },
            Meridian::Line { slope, .. } => Kind::Cone { angle: 2.0 * slope.abs().atan() },
            Meridian::Circle { major: 0.0, minor } => Kind::Sphere { radius: minor.abs() },
            Meridian::Circle { major, minor } => {
                Kind::Torus { major: major.abs(), minor: minor.abs() }
            }
        };
        Self::in_frame(kind, frame)
    }

    /// The form moved by a similarity.
    pub fn transformed(self, by: &DAffine3) -> Self {
        let scale = by.matrix3.x_axis.length();
        let kind = match self.kind {
            Kind::Circle { radius } => Kind::Circle { radius: radius * scale },
            Kind::Ellipse { radii } => Kind::Ellipse { radii: radii.map(|it| it * scale) },
            Kind::Cylinder { radius } => Kind::Cylinder { radius: radius * scale },
            Kind::Sphere { radius } => Kind::Sphere { radius: radius * scale },
            Kind::Torus { major, minor } => {
                Kind::Torus { major: major * scale, minor: minor * scale }
            }
            other => other,
        };
        let axis = by.transform_vector3(self.axis).normalize_or(DVec3::Z);
        Self { kind, origin: by.transform_point3(self.origin), axis }
    }

    pub fn reference(self) -> Option<Reference> {
        Some(match self.kind {
            Kind::Point | Kind::Circle { .. } | Kind::Ellipse { .. } => Reference::Centre,
            Kind::Sphere { .. } | Kind::Torus { .. } => Reference::Centre,
            Kind::Line | Kind::Cylinder { .. } | Kind::Cone { .. } => Reference::Axis,
            Kind::Plane => Reference::Plane,
            Kind::Curve | Kind::Surface | Kind::Triangles => return None,
        })
    }

    /// Whether it runs along its axis, and not across it as a plane or a circle does.
    fn is_along_axis(self) -> Option<bool> {
        let has_axis = !matches!(self.kind, Kind::Point | Kind::Sphere { .. });
        self.reference().filter(|_| has_axis).map(|it| it == Reference::Axis)
    }

    /// The angle between the lines, axes or planes of two forms, from 0 to a right angle.
    pub fn angle_to(self, other: Self) -> Option<f64> {
        let between_axes =
            self.axis.cross(other.axis).length().atan2(self.axis.dot(other.axis).abs());
        Some(if self.is_along_axis()? == other.is_along_axis()? {
            between_axes
        } else {
            FRAC_PI_2 - between_axes
        })
    }

    /// The distance between the centres, axes or planes of two forms. A plane has one only to what is
    /// parallel to it.
    pub fn offset_to(self, other: Self) -> Option<f64> {
        let (across, normal) = (other.origin - self.origin, self.axis.cross(other.axis));
        let is_parallel = || self.angle_to(other).is_none_or(|angle| angle < PARALLEL);
        match (self.reference()?, other.reference()?) {
            (first, second) if first > second => other.offset_to(self),
            (_, Reference::Centre) => Some(across.length()),
            (Reference::Axis, Reference::Axis) if !is_parallel() => {
                Some(across.dot(normal.normalize()).abs())
            }
            (_, Reference::Axis) => Some(across.cross(other.axis).length()),
            (first, Reference::Plane) => {
                (first == Reference::Centre || is_parallel()).then(|| across.dot(other.axis).abs())
            }
        }
    }
}
