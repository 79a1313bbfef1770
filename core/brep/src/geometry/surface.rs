//! Parametric surfaces, with the parameters and the normals of ISO 10303-42. Angles are in radians.

use std::f64::consts::{FRAC_PI_2, TAU};

use glam::{DAffine3, DVec2, DVec3};
use serde::{Deserialize, Serialize};

use super::{
    curve::Curve,
    moved_frame,
    offset::offset_point,
    spline::{KnotSpacing, Knots, SplineSurface},
    steps, stops_within, subdivided,
};

/// Frames have unit axes.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Surface {
    Plane(DAffine3),
    /// A cylinder, a cone, a sphere or a torus about the frame's z. u is the angle about it.
    Round {
        frame: DAffine3,
        meridian: Meridian,
    },
    Spline(SplineSurface),
    /// A curve turned about a unit `axis`. u is the angle, and v the curve's parameter.
    Revolution {
        curve: Curve,
        origin: DVec3,
        axis: DVec3,
        /// A parameter within the piece that the file trims the curve to. A circle about its diameter
        /// covers the surface twice, and this tells which half is meant.
        within: Option<f64>,
    },
    /// A curve moved along `step`. u is the curve's parameter.
    Extrusion {
        curve: Curve,
        step: DVec3,
    },
    /// A surface moved along its normal.
    Offset {
        basis: Box<Surface>,
        distance: f64,
    },
}

/// The section of a round surface through its axis.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub enum Meridian {
    /// v is the height, and the radius grows by `slope` with it.
    Line { radius: f64, slope: f64 },
    /// v is the angle on a circle whose centre is `major` from the axis: 0 for a sphere. A negative one
    /// gives the inner lobe of a torus that meets its axis, with the normal outwards.
    Circle { major: f64, minor: f64 },
}

/// A point of a surface, and the derivatives there.
#[derive(Debug, Clone, Copy)]
pub struct SurfacePoint {
    pub point: DVec3,
    pub du: DVec3,
    pub dv: DVec3,
}

impl Surface {
    /// `basis` moved along its normal. An elementary surface stays one.
    pub fn offset(basis: Self, distance: f64) -> Self {
        match basis {
            Self::Plane(mut frame) => {
                frame.translation += frame.matrix3.x_axis.cross(frame.matrix3.y_axis) * distance;
                Self::Plane(frame)
            }
            Self::Round { mut frame, mut meridian } => {
                let outwards = distance * frame.matrix3.determinant().signum();
                match &mut meridian {
                    Meridian::Circle { minor, .. } => *minor += outwards,
                    Meridian::Line { radius, slope } => {
                        let radial = outwards / slope.hypot(1.0);
                        *radius += radial;
                        frame.translation -= frame.matrix3.z_axis * radial * *slope;
                    }
                }
                Self::Round { frame, meridian }
            }
            Self::Offset { basis, distance: inner } => {
                Self::Offset { basis, distance: inner + distance }
            }
            _ => Self::Offset { basis: Box::new(basis), distance },
        }
    }

    /// Dupin's cyclide, which is exactly a rational spline with a circle's control points both ways. Its
    /// parameters are not the standard's angles.
    pub fn cyclide(frame: DAffine3, major: f64, minor: f64, skewness: f64) -> Option<Self> {
        let root = Some(major * major - skewness * skewness).filter(|&it| it > 0.0)?.sqrt();
        let circle = [
            (1., 0.),
            (1., 1.),
            (0., 1.),
            (-1., 1.),
            (-1., 0.),
            (-1., -1.),
            (0., -1.),
            (1., -1.),
            (1., 0.),
        ]
        .map(|(cos, sin): (f64, f64)| (cos, sin, cos.hypot(sin).recip()));
        let net = circle.iter().flat_map(|&(cos_u, sin_u, weight_u)| {
            circle.map(|(cos_v, sin_v, weight_v)| {
                let weight = major + skewness * cos_u * cos_v;
                let point = DVec3::new(
                    minor * (skewness + major * cos_u * cos_v) + root * root * cos_u,
                    root * sin_u * (major + minor * cos_v),
                    root * sin_v * (minor - skewness * cos_u),
                );
                (frame.transform_point3(point / weight), weight * weight_u * weight_v)
            })
        });
        let knots = Knots::new(2, circle.len(), &[], KnotSpacing::Bezier)?;
        SplineSurface::new([knots.clone(), knots], &Vec::from_iter(net)).map(Self::Spline)
    }

    pub fn at(&self, uv: DVec2) -> SurfacePoint {
        match self {
            Self::Plane(frame) => SurfacePoint {
                point: frame.transform_point3(uv.extend(0.0)),
                du: frame.matrix3.x_axis,
                dv: frame.matrix3.y_axis,
            },
            Self::Round { frame, meridian } => {
                let (turn, [at, slope]) = (DVec2::from_angle(uv.x), meridian.at(uv.y));
                let [radial, around] = [turn, turn.perp()].map(|it| frame.matrix3 * it.extend(0.0));
                SurfacePoint {
                    point: frame.translation + radial * at.x + frame.matrix3.z_axis * at.y,
                    du: around * at.x,
                    dv: radial * slope.x + frame.matrix3.z_axis * slope.y,
                }
            }
            Self::Spline(spline) => spline.at(uv),
            Self::Revolution { curve, origin, axis, .. } => {
                let ((point, tangent), (sin, cos)) = (curve.with_tangent(uv.y), uv.x.sin_cos());
                let [arm, dv] = [point - origin, tangent].map(|vector| {
                    let along = axis * axis.dot(vector);
                    along + (vector - along) * cos + axis.cross(vector) * sin
                });
                SurfacePoint { point: origin + arm, du: axis.cross(arm), dv }
            }
            Self::Extrusion { curve, step } => {
                let (point, du) = curve.with_tangent(uv.x);
                SurfacePoint { point: point + step * uv.y, du, dv: *step }
            }
            Self::Offset { basis, distance } => {
                offset_point(basis, *distance, [0, 1].map(|axis| basis.borders(axis)), uv)
            }
        }
    }

    /// The ends of a parameter's range; `None` if it has none, or repeats beyond them.
    fn borders(&self, axis: usize) -> Option<[f64; 2]> {
        let repeats =
            self.is_angular(axis) || self.curve_along(axis).and_then(Curve::period).is_some();
        self.domain(axis).filter(|_| !repeats)
    }

    /// The range of u (`axis` 0) or of v (1); `None` if it is unbounded.
    pub fn domain(&self, axis: usize) -> Option<[f64; 2]> {
        match (self, axis) {
            (Self::Round { .. } | Self::Revolution { .. }, 0) => Some([0.0, TAU]),
            _ if self.is_sphere() => Some([-FRAC_PI_2, FRAC_PI_2]),
            (Self::Round { meridian: Meridian::Circle { .. }, .. }, _) => Some([0.0, TAU]),
            (Self::Spline(spline), _) => Some(spline.knots[axis].domain()),
            (Self::Offset { basis, .. }, _) => basis.domain(axis),
            _ => self.curve_along(axis)?.domain(),
        }
    }

    /// Whether a parameter is an angle, which a file gives in its own unit.
    pub fn is_angular(&self, axis: usize) -> bool {
        match (self, axis) {
            (Self::Round { .. } | Self::Revolution { .. }, 0) => true,
            (Self::Round { meridian, .. }, _) => matches!(meridian, Meridian::Circle { .. }),
            (Self::Offset { basis, .. }, _) => basis.is_angular(axis),
            _ => self.curve_along(axis).is_some_and(Curve::is_ellipse),
        }
    }

    /// Whether the lines along which a parameter varies are straight, and run at a constant speed.
    pub(crate) fn is_straight(&self, axis: usize) -> bool {
        match (self, axis) {
            (Self::Plane(_), _) | (Self::Extrusion { .. }, 1) => true,
            (Self::Round { meridian: Meridian::Line { .. }, .. }, 1) => true,
            _ => matches!(self.curve_along(axis), Some(Curve::Line { .. })),
        }
    }

    /// Whether the lines along which a parameter varies are straight, at whatever speed.
    pub(crate) fn is_ruled(&self, axis: usize) -> bool {
        matches!(self, Self::Spline(spline) if spline.knots[axis].pole_count() == 2)
            || self.is_straight(axis)
    }

    pub(crate) fn is_sphere(&self) -> bool {
        matches!(self, Self::Round { meridian: Meridian::Circle { major: 0.0, .. }, .. })
    }

    /// The swept curve, if its parameter is this one.
    pub(crate) fn curve_along(&self, axis: usize) -> Option<&Curve> {
        match (self, axis) {
            (Self::Revolution { curve, .. }, 1) | (Self::Extrusion { curve, .. }, 0) => Some(curve),
            _ => None,
        }
    }

    /// The surface under any offset.
    pub(crate) fn basis(&self) -> &Self {
        if let Self::Offset { basis, .. } = self { basis } else { self }
    }

    /// The ends of an ascending range, and the parameters within it where the surface may not be smooth.
    pub(crate) fn spans(&self, axis: usize, period: Option<f64>, range: [f64; 2]) -> Vec<f64> {
        match self.basis() {
            Self::Spline(spline) => stops_within(spline.knots[axis].breakpoints(), period, range),
            basis => {
                basis.curve_along(axis).map_or_else(|| range.to_vec(), |curve| curve.spans(range))
            }
        }
    }

    /// Parameters across an ascending range, between which the surface is smooth and bends only one way.
    pub(crate) fn stops(&self, axis: usize, period: Option<f64>, range: [f64; 2]) -> Vec<f64> {
        match self.basis() {
            Self::Spline(spline) => {
                subdivided(self.spans(axis, period, range), spline.knots[axis].pieces())
            }
            basis if let Some(curve) = basis.curve_along(axis) => curve.stops(range),
            basis if basis.is_straight(axis) => range.to_vec(),
            _ => {
                let quarters = ((range[1] - range[0]) / FRAC_PI_2).ceil().min(1e4);
                steps(range, (quarters as usize).max(1)).collect()
            }
        }
    }

    /// Moves the surface by a similarity, which may mirror and scale. Returns the factors by which the
    /// parameters of its points change.
    pub fn transform(&mut self, by: DAffine3) -> DVec2 {
        let mut stretch = DVec2::ONE;
        match self {
            Self::Plane(frame) => {
                let (moved, scale) = moved_frame(*frame, by);
                (*frame, stretch) = (moved, DVec2::splat(scale));
            }
            Self::Round { frame, meridian } => {
                let (moved, scale) = moved_frame(*frame, by);
                *frame = moved;
                match meridian {
                    Meridian::Line { radius, .. } => {
                        (*radius, stretch.y) = (*radius * scale, scale)
                    }
                    Meridian::Circle { major, minor } => {
                        (*major, *minor) = (*major * scale, *minor * scale)
                    }
                }
            }
            Self::Spline(spline) => spline.transform(by),
            Self::Revolution { curve, origin, axis, .. } => {
                curve.transform(by);
                *origin = by.transform_point3(*origin);
                *axis = by.transform_vector3(*axis) / by.matrix3.determinant().cbrt();
            }
            Self::Extrusion { curve, step } => {
                curve.transform(by);
                *step = by.transform_vector3(*step);
            }
            Self::Offset { basis, distance } => {
                stretch = basis.transform(by);
                *distance *= by.matrix3.determinant().cbrt();
            }
        }
        stretch
    }

    /// The number of control points, or 1 for a surface that has none. Work grows with it.
    pub fn pole_count(&self) -> usize {
        match self {
            Self::Plane(_) | Self::Round { .. } => 1,
            Self::Spline(spline) => spline.pole_count(),
            Self::Revolution { curve, .. } | Self::Extrusion { curve, .. } => curve.pole_count(),
            Self::Offset { basis, .. } => basis.pole_count(),
        }
    }
}

impl Meridian {
    /// The radius and the height, and their derivatives.
    pub(crate) fn at(self, v: f64) -> [DVec2; 2] {
        match self {
            Self::Line { radius, slope } => {
                [DVec2::new(radius + slope * v, v), DVec2::new(slope, 1.0)]
            }
            Self::Circle { major, minor } => {
                let arm = DVec2::from_angle(v) * minor;
                [DVec2::new(major + arm.x, arm.y), arm.perp()]
            }
        }
    }

    /// The parameter that is nearest to a radius and a height.
    pub(crate) fn nearest(self, to: DVec2) -> f64 {
        match self {
            Self::Line { radius, slope } => {
                (to.y + slope * (to.x - radius)) / (1.0 + slope * slope)
            }
            Self::Circle { major, .. } => to.y.atan2(to.x - major),
        }
    }
}

impl SurfacePoint {
    /// The unit normal; `None` where a derivative vanishes or the two are parallel.
    pub fn normal(&self) -> Option<DVec3> {
        let (normal, speeds) =
            (self.du.cross(self.dv), [self.du, self.dv].map(DVec3::length_squared));
        let squared = normal.length_squared();
        (squared > 1e-22 * speeds[0].max(speeds[1]).powi(2)).then(|| normal / squared.sqrt())
    }
}
