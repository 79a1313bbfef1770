//! Reads curves, and the pieces of them that edges and trims pick out.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3};
use steplens_brep::{Conic, Curve, Spline, TrimmedCurve};
use steplens_model::{
    dictionary::{Attribute, attribute, entity},
    entities::transformation::direction,
    population::Instance,
};

use super::{DEGREE, GeometryReader, frame, is_true, length, point, splines, vector};

impl GeometryReader {
    /// The piece of an edge's curve between its ends. The inner `None` is a straight line.
    pub fn edge_curve(&mut self, edge: Instance, ends: [DVec3; 2]) -> Option<Option<TrimmedCurve>> {
        let edge = edge.follow(attribute!(subedge.parent_edge)).unwrap_or(edge);
        let Some(geometry) = edge.follow::<Instance>(attribute!(edge_curve.edge_geometry)) else {
            // An edge of no length needs no curve, and one that is topology alone has none.
            return (ends[0] == ends[1] || !edge.is_a(entity!(edge_curve))).then_some(None);
        };
        if geometry.is_a(entity!(line)) {
            return Some(None);
        }
        match self.basis(geometry) {
            Some((Curve::Line { .. }, _)) => Some(None),
            Some((curve, same_sense)) => {
                let is_forward = same_sense == is_true(edge, attribute!(edge_curve.same_sense));
                Some(Some(TrimmedCurve::between(curve, ends, is_forward)))
            }
            // Some writers give the edge at a pole a circle of no radius.
            None => (ends[0] == ends[1] && geometry.real(attribute!(circle.radius)) == Some(0.0))
                .then_some(None),
        }
    }

    /// All of a curve; `None` if it is unbounded or cannot be read.
    pub fn bounded_curve(&mut self, curve: Instance) -> Option<TrimmedCurve> {
        self.nested(|this| {
            if let Some(own) = curve.follow(attribute!(surface_curve.curve_3d)) {
                return this.bounded_curve(own).or_else(|| {
                    let mut others =
                        curve.follow_all(attribute!(surface_curve.associated_geometry));
                    others.find_map(|it| this.bounded_curve(it))
                });
            } else if let Some(parent) = curve.follow(attribute!(curve_replica.parent_curve)) {
                let mut piece = this.bounded_curve(parent)?;
                piece.transform(frame(curve, attribute!(curve_replica.transformation))?);
                return Some(piece);
            }
            let (basis, is_forward) = this.basis(curve)?;
            let trims = [attribute!(trimmed_curve.trim_1), attribute!(trimmed_curve.trim_2)];
            match this.trims(curve, trims, &basis) {
                Some(range) => Some(TrimmedCurve::new(basis, range, is_forward)),
                None => TrimmedCurve::whole(basis),
            }
        })
    }

    /// The curve of a composite curve's segment, in the segment's sense.
    pub fn segment(&mut self, segment: Instance) -> Option<TrimmedCurve> {
        let piece =
            self.bounded_curve(segment.follow(attribute!(composite_curve_segment.parent_curve))?)?;
        Some(if is_true(segment, attribute!(composite_curve_segment.same_sense)) {
            piece
        } else {
            piece.reversed()
        })
    }

    /// The parameters of a curve's trims. A point is trusted before a parameter, whose unit writers get wrong.
    pub(super) fn trims(
        &self,
        curve: Instance,
        trims: [Attribute; 2],
        basis: &Curve,
    ) -> Option<[f64; 2]> {
        let numbers = trims.map(|trim| curve.members(trim).find_map(|it| it.number()));
        let unit = match basis.is_ellipse() {
            true if numbers.iter().flatten().any(|it| (it * self.radians).abs() > 2.5 * TAU) => {
                DEGREE
            }
            true => self.radians,
            false => 1.0,
        };
        let [from, to] = [0, 1].map(|end| {
            let by_point =
                curve.follow_all(trims[end]).find_map(point).map(|at| basis.parameter_at(at));
            by_point.or(numbers[end].map(|it| it * unit)).filter(|it| it.abs() < super::MAX_LENGTH)
        });
        Some([from?, to?])
    }

    /// The curve under trims and surface curves, and whether it runs the same way as `curve`.
    pub(super) fn basis(&mut self, curve: Instance) -> Option<(Curve, bool)> {
        self.nested(|this| {
            if let Some(own) = curve.follow(attribute!(surface_curve.curve_3d)) {
                this.basis(own)
            } else if let Some(inner) = curve.follow(attribute!(trimmed_curve.basis_curve)) {
                let (basis, same_sense) = this.basis(inner)?;
                Some((
                    basis,
                    same_sense == is_true(curve, attribute!(trimmed_curve.sense_agreement)),
                ))
            } else if let Some(parent) = curve.follow(attribute!(curve_replica.parent_curve)) {
                let (mut basis, same_sense) = this.basis(parent)?;
                basis.transform(frame(curve, attribute!(curve_replica.transformation))?);
                Some((basis, same_sense))
            } else {
                let curve = this.derived_curve(curve).or_else(|| basic_curve(curve))?;
                this.work += curve.pole_count();
                Some((curve, true))
            }
        })
    }

    /// A curve that is made of others, or lies on a surface.
    fn derived_curve(&mut self, curve: Instance) -> Option<Curve> {
        if curve.is_a(entity!(composite_curve)) {
            let segments = curve.follow_all(attribute!(composite_curve.segments));
            let pieces = Vec::from_iter(segments.filter_map(|segment| self.segment(segment)));
            self.lost_segments +=
                curve.members(attribute!(composite_curve.segments)).count() - pieces.len();
            (!pieces.is_empty()).then_some(Curve::Composite(pieces))
        } else if let Some(surface) = curve.follow(attribute!(pcurve.basis_surface)) {
            let definition: Instance = curve.follow(attribute!(pcurve.reference_to_curve))?;
            let mut flat = self.whole_or_unbounded(
                definition.follow_all(attribute!(representation.items)).next()?,
            )?;
            let surface = self.surface(surface)?.surface;
            flat.stretch(self.parameter_units(&surface));
            Some(Curve::OnSurface { curve: Box::new(flat), surface: Box::new(surface) })
        } else {
            let kinds = [
                [attribute!(offset_curve_3d.basis_curve), attribute!(offset_curve_3d.distance)],
                [attribute!(offset_curve_2d.basis_curve), attribute!(offset_curve_2d.distance)],
            ];
            let (basis, distance) = kinds.iter().find_map(|&[basis, distance]| {
                Some((curve.follow(basis)?, length(curve, distance)?))
            })?;
            let normal =
                direction(curve, attribute!(offset_curve_3d.ref_direction)).unwrap_or(DVec3::Z);
            let curve = Box::new(self.under_offset(|this| this.whole_or_unbounded(basis))?);
            Some(Curve::Offset { curve, normal, distance })
        }
    }

    /// A curve that keeps its trims and its sense.
    fn whole_or_unbounded(&mut self, curve: Instance) -> Option<Curve> {
        if curve.is_a(entity!(trimmed_curve)) {
            Some(Curve::Composite(vec![self.bounded_curve(curve)?]))
        } else {
            Some(self.basis(curve)?.0)
        }
    }
}

fn basic_curve(curve: Instance) -> Option<Curve> {
    if curve.is_a(entity!(line)) {
        let origin = point(curve.follow(attribute!(line.pnt))?)?;
        Some(Curve::Line { origin, step: vector(curve, attribute!(line.dir))? })
    } else if curve.is_a(entity!(conic)) {
        let kinds = [
            (Conic::Ellipse, attribute!(circle.radius), attribute!(circle.radius)),
            (Conic::Ellipse, attribute!(ellipse.semi_axis_1), attribute!(ellipse.semi_axis_2)),
            (
                Conic::Hyperbola,
                attribute!(hyperbola.semi_axis),
                attribute!(hyperbola.semi_imag_axis),
            ),
            (Conic::Parabola, attribute!(parabola.focal_dist), attribute!(parabola.focal_dist)),
        ];
        let (kind, axes) = kinds.iter().find_map(|&(kind, x, y)| {
            Some((kind, DVec2::new(length(curve, x)?, length(curve, y)?)))
        })?;
        let frame = frame(curve, attribute!(conic.position))?;
        (axes.x * axes.y != 0.0).then_some(Curve::Conic { kind, frame, axes })
    } else if curve.is_a(entity!(polyline)) {
        let points = curve.members(attribute!(polyline.points)).map(|it| point(curve.resolve(it)?));
        Spline::polyline(&points.collect::<Option<Vec<_>>>()?).map(Curve::Spline)
    } else {
        splines::curve(curve).map(Curve::Spline)
    }
}
