//! Parametric curves.

mod nearest;
mod trimmed;

use std::f64::consts::{FRAC_PI_2, TAU};

use glam::{DAffine3, DVec2, DVec3};
use serde::{Deserialize, Serialize};
pub use trimmed::TrimmedCurve;

use super::{moved_frame, spline::Spline, steps, stops_within, subdivided, surface::Surface};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Curve {
    Line {
        origin: DVec3,
        step: DVec3,
    },
    /// `frame` has unit axes.
    Conic {
        kind: Conic,
        frame: DAffine3,
        axes: DVec2,
    },
    Spline(Spline),
    /// One or more curves end to end, each over one unit of the parameter.
    Composite(Vec<TrimmedCurve>),
    /// A curve whose x and y are the parameters of a surface.
    OnSurface {
        curve: Box<Curve>,
        surface: Box<Surface>,
    },
    /// A curve moved by `distance` along the cross product of `normal` and its tangent.
    Offset {
        curve: Box<Curve>,
        normal: DVec3,
        distance: f64,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Conic {
    Ellipse,
    Hyperbola,
    Parabola,
}

impl Curve {
    /// Whether it is a circle or an ellipse, whose parameter is an angle in radians.
    pub fn is_ellipse(&self) -> bool {
        match self {
            Self::Conic { kind, .. } => *kind == Conic::Ellipse,
            Self::OnSurface { curve, .. } | Self::Offset { curve, .. } => curve.is_ellipse(),
            _ => false,
        }
    }

    /// The range of the parameter; `None` for an unbounded curve.
    pub fn domain(&self) -> Option<[f64; 2]> {
        match self {
            Self::Line { .. } | Self::Conic { .. } => self.is_ellipse().then_some([0.0, TAU]),
            Self::Spline(spline) => Some(spline.knots.domain()),
            Self::Composite(pieces) => Some([0.0, pieces.len() as f64]),
            Self::OnSurface { curve, .. } | Self::Offset { curve, .. } => curve.domain(),
        }
    }

    /// The length of the domain, if the curve is closed and repeats beyond it.
    pub(crate) fn period(&self) -> Option<f64> {
        let is_closed = match self {
            Self::Line { .. } | Self::Conic { .. } => self.is_ellipse(),
            Self::Spline(spline) => spline.is_closed,
            Self::Composite(pieces) => {
                let (first, last) = (pieces.first()?, pieces.last()?);
                first.at(0.0).distance(last.at(1.0)) < 1e-3 * first.at(0.0).distance(first.at(0.5))
            }
            Self::OnSurface { curve, .. } | Self::Offset { curve, .. } => return curve.period(),
        };
        self.domain().filter(|_| is_closed).map(|[first, last]| last - first)
    }

    pub fn at(&self, parameter: f64) -> DVec3 {
        match self {
            Self::Offset { curve, normal, distance } => {
                let (point, tangent) = curve.with_tangent(parameter);
                point + normal.cross(tangent).normalize_or_zero() * distance
            }
            _ => self.with_tangent(parameter).0,
        }
    }

    /// The point and the derivative.
    pub(crate) fn with_tangent(&self, parameter: f64) -> (DVec3, DVec3) {
        match self {
            Self::Line { origin, step } => (origin + step * parameter, *step),
            Self::Conic { kind, frame, axes } => {
                let [point, tangent] =
                    kind.unit(parameter).map(|it| frame.matrix3 * (it * axes).extend(0.0));
                (frame.translation + point, tangent)
            }
            Self::Spline(spline) => spline.at(parameter),
            Self::Composite(pieces) => {
                let count = pieces.len() as f64;
                let is_beyond = !(0.0..=count).contains(&parameter) && self.period().is_some();
                let parameter = if is_beyond { parameter.rem_euclid(count) } else { parameter };
                let index = (parameter as usize).min(pieces.len() - 1);
                pieces[index].with_tangent(parameter - index as f64)
            }
            Self::OnSurface { curve, surface } => {
                let (uv, slope) = curve.with_tangent(parameter);
                let on = surface.at(uv.truncate());
                (on.point, on.du * slope.x + on.dv * slope.y)
            }
            Self::Offset { .. } => {
                let step = 1e-6 * self.domain().map_or(1.0, |[first, last]| last - first);
                let chord = self.at(parameter + step) - self.at(parameter - step);
                (self.at(parameter), chord / (2.0 * step))
            }
        }
    }

    /// The ends of an ascending range, and the parameters within it where the curve may not be smooth.
    pub(crate) fn spans(&self, range: [f64; 2]) -> Vec<f64> {
        match self {
            Self::Line { .. } | Self::Conic { .. } => range.to_vec(),
            Self::Spline(spline) => stops_within(spline.knots.breakpoints(), self.period(), range),
            Self::Composite(pieces) => {
                let joints = pieces.iter().enumerate().flat_map(|(index, piece)| {
                    piece.stops().into_iter().map(move |fraction| index as f64 + fraction)
                });
                stops_within(&Vec::from_iter(joints), self.period(), range)
            }
            Self::OnSurface { curve, .. } | Self::Offset { curve, .. } => curve.spans(range),
        }
    }

    /// Parameters across an ascending range, between which the curve bends only one way, and not far.
    pub(crate) fn stops(&self, range: [f64; 2]) -> Vec<f64> {
        match self {
            Self::Line { .. } | Self::Composite(_) => self.spans(range),
            Self::Conic { .. } => {
                let quarters = ((range[1] - range[0]) / FRAC_PI_2).ceil().clamp(1.0, 1e3);
                steps(range, (quarters as usize).max(1)).collect()
            }
            Self::Spline(spline) => subdivided(self.spans(range), spline.knots.pieces()),
            Self::Offset { curve, .. } => curve.stops(range),
            Self::OnSurface { curve, surface } => {
                let stops = curve.stops(range);
                let pieces = (surface.pole_count().isqrt().max(8) / (stops.len() - 1)).max(2);
                subdivided(stops, pieces)
            }
        }
    }

    /// The domain, or for an unbounded curve a range that holds all of it within `reach` of `centre`.
    pub(crate) fn window(&self, centre: DVec3, reach: f64) -> [f64; 2] {
        let half = match self {
            _ if let Some(domain) = self.domain() => return domain,
            Self::Line { step, .. } => {
                let (middle, half) = (self.parameter_at(centre), reach / step.length());
                return [middle - half, middle + half];
            }
            Self::Conic { kind, frame, axes } => {
                let far = (frame.translation.distance(centre) + reach) / axes.y.abs();
                if *kind == Conic::Parabola { far.sqrt() } else { far.asinh() }
            }
            Self::Offset { curve, distance, .. } => {
                return curve.window(centre, reach + distance.abs());
            }
            _ => {
                TAU.max(reach + self.at(0.0).distance(centre))
                    / self.with_tangent(0.0).1.length().min(1.0)
            }
        };
        [-half, half]
    }

    /// Moves the curve by a similarity, which may mirror and scale. Its parameters stay.
    pub fn transform(&mut self, by: DAffine3) {
        match self {
            Self::Line { origin, step } => {
                (*origin, *step) = (by.transform_point3(*origin), by.transform_vector3(*step));
            }
            Self::Conic { frame, axes, .. } => {
                let (moved, scale) = moved_frame(*frame, by);
                (*frame, *axes) = (moved, *axes * scale);
            }
            Self::Spline(spline) => spline.transform(by),
            Self::Composite(pieces) => {
                pieces.iter_mut().for_each(|piece| piece.curve.transform(by))
            }
            Self::OnSurface { curve, surface } => {
                let stretch = surface.transform(by);
                curve.stretch(stretch);
            }
            Self::Offset { curve, normal, distance } => {
                curve.transform(by);
                *normal = by.transform_vector3(*normal);
                *distance *= by.matrix3.determinant().cbrt();
            }
        }
    }

    /// Scales x and y of a curve in a surface's parameters, where the two may have different units.
    pub fn stretch(&mut self, factors: DVec2) {
        let by = DAffine3::from_scale(factors.extend(1.0));
        match self {
            Self::Conic { frame, .. } => *frame = by * *frame,
            Self::Composite(pieces) => pieces.iter_mut().for_each(|it| it.curve.stretch(factors)),
            _ => self.transform(by),
        }
    }

    /// The number of control points, or 1 for a curve that has none. Work grows with it.
    pub fn pole_count(&self) -> usize {
        match self {
            Self::Line { .. } | Self::Conic { .. } => 1,
            Self::Spline(spline) => spline.pole_count(),
            Self::Composite(pieces) => pieces.iter().map(|piece| piece.curve.pole_count()).sum(),
            Self::OnSurface { curve, surface } => curve.pole_count() + surface.pole_count(),
            Self::Offset { curve, .. } => curve.pole_count(),
        }
    }
}

impl Conic {
    /// The point and the derivative of the conic whose axes are 1.
    fn unit(self, parameter: f64) -> [DVec2; 2] {
        match self {
            Self::Ellipse => {
                let point = DVec2::from_angle(parameter);
                [point, point.perp()]
            }
            Self::Hyperbola => {
                let (cosh, sinh) = (parameter.cosh(), parameter.sinh());
                [DVec2::new(cosh, sinh), DVec2::new(sinh, cosh)]
            }
            Self::Parabola => [
                DVec2::new(parameter * parameter, 2.0 * parameter),
                DVec2::new(2.0 * parameter, 2.0),
            ],
        }
    }
}
