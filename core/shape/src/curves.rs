//! Reads edges and curves (ISO 10303-42) as polylines, in the units of their own context.

use glam::{DVec2, DVec3};
use steplens_base::limits;
use steplens_brep::{Conic, Curve, Spline};
use steplens_model::{
    dictionary::{Attribute, attribute, entity},
    entities::transformation::{direction, frame, point},
    population::Instance,
};

use crate::spline;

/// Reads one edge or curve, which may be made of others, within limits on depth and work.
pub struct CurveReader {
    /// The size of the context's angle unit, in radians.
    radians: f64,
    depth: usize,
    /// Curves read and points made so far.
    pub work: usize,
}

impl CurveReader {
    pub fn new(radians: f64) -> Self {
        Self { radians, depth: 0, work: 0 }
    }

    /// The polyline of an edge, from its start to its end. Where its curve cannot be read, the chord
    /// stands in.
    pub fn edge(&mut self, edge: Instance) -> Option<Vec<DVec3>> {
        let ends = [attribute!(edge.edge_start), attribute!(edge.edge_end)].map(|end| {
            point(edge.follow::<Instance>(end)?.follow(attribute!(vertex_point.vertex_geometry))?)
        });
        let parent = edge.follow(attribute!(subedge.parent_edge)).unwrap_or(edge);
        let geometry: Option<Instance> = parent.follow(attribute!(edge_curve.edge_geometry));
        let [Some(start), Some(end)] = ends else { return self.whole_curve(geometry?) };
        let basis = geometry.filter(|it| !it.is_a(entity!(line))).and_then(|it| self.basis(it));
        let Some((curve, same_sense)) = basis else { return Some(vec![start, end]) };

        let is_forward = same_sense == is_true(parent, attribute!(edge_curve.same_sense));
        let mut range = [start, end].map(|vertex| curve.parameter_at(vertex));
        // A curve that closes only within the file's tolerance still goes all the way round.
        if let Curve::Spline(spline) = &curve
            && start == end
            && !spline.is_closed()
        {
            range = spline.domain();
        }
        Some(self.discretize(&curve, range, is_forward))
    }

    /// The polyline of a whole curve; `None` if it is unbounded or cannot be read.
    pub fn whole_curve(&mut self, curve: Instance) -> Option<Vec<DVec3>> {
        self.work += 1;
        if self.depth == limits::CURVE_NESTING || self.work > limits::CURVE_WORK {
            return None;
        }
        self.depth += 1;
        let points = self.read_curve(curve);
        self.depth -= 1;
        points
    }

    fn read_curve(&mut self, curve: Instance) -> Option<Vec<DVec3>> {
        if curve.is_a(entity!(composite_curve)) {
            let mut points = Vec::new();
            for segment in curve.follow_all(attribute!(composite_curve.segments)) {
                points.extend(self.segment(segment).unwrap_or_default());
            }
            Some(points)
        } else if let Some(parent) = curve.follow(attribute!(curve_replica.parent_curve)) {
            let operator = frame(curve.follow(attribute!(curve_replica.transformation))?, 1.0)?;
            Some(
                self.whole_curve(parent)?
                    .into_iter()
                    .map(|at| operator.transform_point3(at))
                    .collect(),
            )
        } else if let Some(own) = curve.follow(attribute!(surface_curve.curve_3d)) {
            self.whole_curve(own)
        } else if curve.is_a(entity!(trimmed_curve)) {
            let (basis, is_forward) = self.basis(curve)?;
            let [from, to] = [attribute!(trimmed_curve.trim_1), attribute!(trimmed_curve.trim_2)]
                .map(|trim| self.trim(curve, trim, &basis));
            let range = from.zip(to).map(Into::into).or(basis.domain())?;
            Some(self.discretize(&basis, range, is_forward))
        } else {
            let curve = basic_curve(curve)?;
            Some(self.discretize(&curve, curve.domain()?, true))
        }
    }

    fn segment(&mut self, segment: Instance) -> Option<Vec<DVec3>> {
        let mut points =
            self.whole_curve(segment.follow(attribute!(composite_curve_segment.parent_curve))?)?;
        if !is_true(segment, attribute!(composite_curve_segment.same_sense)) {
            points.reverse();
        }
        Some(points)
    }

    pub fn discretize(&mut self, curve: &Curve, range: [f64; 2], is_forward: bool) -> Vec<DVec3> {
        let mut points = Vec::new();
        curve.discretize(range, is_forward, &mut points);
        self.work += points.len();
        if let Curve::Spline(spline) = curve {
            self.work += 4 * (points.len() + spline.breakpoints().len());
        }
        points
    }

    /// The parameter of a trim. A point is trusted before a parameter, whose unit writers get wrong.
    fn trim(&self, curve: Instance, trim: Attribute, basis: &Curve) -> Option<f64> {
        let by_point = curve.follow_all(trim).find_map(point).map(|at| basis.parameter_at(at));
        let unit = if basis.is_ellipse() { self.radians } else { 1.0 };
        by_point.or_else(|| Some(curve.members(trim).find_map(|it| it.number())? * unit))
    }

    /// The basis curve under trims and surface curves, and whether it runs the same way as `curve`.
    fn basis(&mut self, mut curve: Instance) -> Option<(Curve, bool)> {
        let mut same_sense = true;
        for _ in 0..limits::CURVE_NESTING {
            same_sense ^= !is_true(curve, attribute!(trimmed_curve.sense_agreement));
            let inner = curve.follow(attribute!(surface_curve.curve_3d));
            match inner.or_else(|| curve.follow(attribute!(trimmed_curve.basis_curve))) {
                Some(inner) => curve = inner,
                None => {
                    let as_polyline =
                        || Spline::polyline(&self.whole_curve(curve)?).map(Curve::Spline);
                    return Some((basic_curve(curve).or_else(as_polyline)?, same_sense));
                }
            }
        }
        None
    }
}

/// The value of a boolean attribute. A missing one counts as true.
fn is_true(instance: Instance, flag: Attribute) -> bool {
    !instance.get(flag).is_some_and(|value| value.is_item("f"))
}

pub fn points(instance: Instance, list: Attribute) -> Vec<DVec3> {
    instance.follow_all(list).filter_map(point).collect()
}

fn basic_curve(curve: Instance) -> Option<Curve> {
    if let Some(vector) = curve.follow::<Instance>(attribute!(line.dir)) {
        let step = direction(vector, attribute!(vector.orientation))?
            * vector.real(attribute!(vector.magnitude)).filter(|&it| it != 0.0).unwrap_or(1.0);
        Some(Curve::Line { origin: point(curve.follow(attribute!(line.pnt))?)?, step })
    } else if let Some(position) = curve.follow(attribute!(conic.position)) {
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
        let (kind, axes) = kinds
            .iter()
            .find_map(|&(kind, x, y)| Some((kind, DVec2::new(curve.real(x)?, curve.real(y)?))))?;
        let frame = frame(position, 1.0)?;
        (axes.x * axes.y != 0.0).then_some(Curve::Conic { kind, frame, axes })
    } else if curve.is_a(entity!(polyline)) {
        Spline::polyline(&points(curve, attribute!(polyline.points))).map(Curve::Spline)
    } else {
        spline::of_curve(curve).map(Curve::Spline)
    }
}
