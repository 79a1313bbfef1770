//! Reads surfaces.

use std::f64::consts::{FRAC_PI_2, TAU};

use glam::{DAffine3, DVec2, DVec3};
use steplens_brep::{Meridian, Surface};
use steplens_model::{
    dictionary::{attribute, entity},
    entities::transformation::direction,
    population::Instance,
};

use super::{DEGREE, GeometryReader, frame, is_true, length, point, splines, vector};

pub struct SensedSurface {
    pub surface: Surface,
    /// Whether its normal is that of the record which it was read from. A trim may reverse a parameter.
    pub same_sense: bool,
}

impl GeometryReader {
    /// The surface without its trims.
    pub fn surface(&mut self, record: Instance) -> Option<SensedSurface> {
        self.nested(|this| {
            let plain = |surface: Surface| SensedSurface { surface, same_sense: true };
            if record.is_a(entity!(elementary_surface)) {
                this.elementary(record).map(plain)
            } else if record.is_a(entity!(b_spline_surface)) {
                let surface = Surface::Spline(splines::surface(record)?);
                this.work += surface.pole_count();
                Some(plain(surface))
            } else if let Some(curve) = record.follow(attribute!(swept_surface.swept_curve)) {
                this.swept(record, curve)
            } else {
                this.derived_surface(record)
            }
        })
    }

    fn elementary(&self, record: Instance) -> Option<Surface> {
        let frame = frame(record, attribute!(elementary_surface.position))?;
        let positive = |attribute| length(record, attribute).filter(|&it| it > 0.0);
        let meridian = if record.is_a(entity!(plane)) {
            return Some(Surface::Plane(frame));
        } else if record.is_a(entity!(cylindrical_surface)) {
            Meridian::Line { radius: positive(attribute!(cylindrical_surface.radius))?, slope: 0.0 }
        } else if record.is_a(entity!(conical_surface)) {
            let angle = record.real(attribute!(conical_surface.semi_angle))? * self.radians;
            cone(record, if self.is_in_degrees(record) { angle * DEGREE } else { angle })?
        } else if record.is_a(entity!(spherical_surface)) {
            Meridian::Circle { major: 0.0, minor: positive(attribute!(spherical_surface.radius))? }
        } else if record.is_a(entity!(toroidal_surface)) {
            let major = length(record, attribute!(toroidal_surface.major_radius))?;
            let is_outer = is_true(record, attribute!(degenerate_toroidal_surface.select_outer));
            let minor = positive(attribute!(toroidal_surface.minor_radius))?;
            let major = if major.abs() < 1e-9 * minor {
                0.0
            } else if is_outer {
                major
            } else {
                -major.abs()
            };
            Meridian::Circle { major, minor }
        } else {
            let major = positive(attribute!(dupin_cyclide_surface.generalised_major_radius))?;
            let minor = positive(attribute!(dupin_cyclide_surface.generalised_minor_radius))?;
            return Surface::cyclide(
                frame,
                major,
                minor,
                length(record, attribute!(dupin_cyclide_surface.skewness))?,
            );
        };
        Some(Surface::Round { frame, meridian })
    }

    /// Whether the angle of a cone is in degrees, where the unit is the radian. No cone opens by more than a right angle.
    pub fn is_in_degrees(&self, cone: Instance) -> bool {
        let angle = cone.real(attribute!(conical_surface.semi_angle));
        self.radians == 1.0 && angle.is_some_and(|it| it.abs() > FRAC_PI_2)
    }

    /// The cone with its angle in the other unit, if only that passes through the points of its face.
    pub fn cone_in_other_unit(
        &self,
        record: Instance,
        read: &Surface,
        points: &[DVec3],
    ) -> Option<Surface> {
        let (&Surface::Round { frame, meridian }, Some(angle)) =
            (read, record.real(attribute!(conical_surface.semi_angle)))
        else {
            return None;
        };
        let miss = |meridian: Meridian| {
            points.iter().map(|&it| distance_from_cone(frame, meridian, it)).fold(0.0, f64::max)
        };
        let extent = points.iter().map(|it| it.distance(points[0])).fold(0.0, f64::max);
        let stated = Some(miss(meridian)).filter(|&miss| miss > 1e-4 * extent)?;
        let mut others =
            [angle, angle * DEGREE].into_iter().filter_map(|angle| cone(record, angle));
        others
            .find(|&other| miss(other) < 0.02 * stated)
            .map(|meridian| Surface::Round { frame, meridian })
    }

    fn swept(&mut self, record: Instance, profile: Instance) -> Option<SensedSurface> {
        let (curve, same_sense) = self.basis(profile)?;
        let surface = match record
            .follow::<Instance>(attribute!(surface_of_revolution.axis_position))
        {
            Some(axis) => {
                let trims = [attribute!(trimmed_curve.trim_1), attribute!(trimmed_curve.trim_2)];
                let within = self
                    .trims(profile, trims, &curve)
                    .map(|range| curve.parameter_between(range, same_sense));
                let origin = point(axis.follow(attribute!(placement.location))?)?;
                let axis = direction(axis, attribute!(axis1_placement.axis)).unwrap_or(DVec3::Z);
                Surface::Revolution { curve, origin, axis, within }
            }
            None => Surface::Extrusion {
                curve,
                step: vector(record, attribute!(surface_of_linear_extrusion.extrusion_axis))?,
            },
        };
        Some(SensedSurface { surface, same_sense })
    }

    /// A surface that is another one trimmed, moved or offset.
    fn derived_surface(&mut self, record: Instance) -> Option<SensedSurface> {
        let bases = [
            attribute!(rectangular_trimmed_surface.basis_surface),
            attribute!(curve_bounded_surface.basis_surface),
            attribute!(offset_surface.basis_surface),
            attribute!(surface_replica.parent_surface),
        ];
        let (basis, is_offset) =
            (bases.iter().find_map(|&it| record.follow(it))?, record.is_a(entity!(offset_surface)));
        let SensedSurface { mut surface, same_sense } = if is_offset {
            self.under_offset(|this| this.surface(basis))
        } else {
            self.surface(basis)
        }?;
        if is_offset {
            let distance = length(record, attribute!(offset_surface.distance))?;
            surface = Surface::offset(surface, if same_sense { distance } else { -distance });
        } else if record.is_a(entity!(surface_replica)) {
            surface.transform(frame(record, attribute!(surface_replica.transformation))?);
        }
        let senses = [
            attribute!(rectangular_trimmed_surface.usense),
            attribute!(rectangular_trimmed_surface.vsense),
        ];
        let is_mirrored = is_true(record, senses[0]) != is_true(record, senses[1]);
        Some(SensedSurface { surface, same_sense: same_sense != is_mirrored })
    }

    /// The ranges of u and v that a bounded surface covers; `None` if it has no such rectangle.
    pub fn window(&self, mut record: Instance, surface: &Surface) -> Option<[[f64; 2]; 2]> {
        let wrappers = [
            attribute!(curve_bounded_surface.basis_surface),
            attribute!(offset_surface.basis_surface),
            attribute!(surface_replica.parent_surface),
        ];
        for _ in 0..steplens_base::limits::CURVE_NESTING {
            record = wrappers.iter().find_map(|&it| record.follow(it)).unwrap_or(record);
        }
        let trims = [
            [
                attribute!(rectangular_trimmed_surface.u1),
                attribute!(rectangular_trimmed_surface.u2),
                attribute!(rectangular_trimmed_surface.usense),
            ],
            [
                attribute!(rectangular_trimmed_surface.v1),
                attribute!(rectangular_trimmed_surface.v2),
                attribute!(rectangular_trimmed_surface.vsense),
            ],
        ];
        let units = self.parameter_units(surface);
        let range = |axis: usize| {
            let [first, second, sense] = trims[axis];
            let (Some(first), Some(second)) = (length(record, first), length(record, second))
            else {
                return surface.domain(axis);
            };
            let ends = if is_true(record, sense) { [first, second] } else { [second, first] };
            let [from, to] = ends.map(|end| end * units[axis]);
            // A trim of a round surface may pass over its seam.
            Some(if to <= from && surface.is_angular(axis) {
                [from, to + TAU]
            } else {
                [from.min(to), from.max(to)]
            })
        };
        Some([range(0)?, range(1)?])
    }

    /// The factors from the file's parameters of a surface to the kernel's.
    pub(super) fn parameter_units(&self, surface: &Surface) -> DVec2 {
        DVec2::from([0, 1].map(|axis| if surface.is_angular(axis) { self.radians } else { 1.0 }))
    }
}

fn cone(record: Instance, angle: f64) -> Option<Meridian> {
    let radius = length(record, attribute!(conical_surface.radius))?;
    Some(Meridian::Line { radius, slope: Some(angle.tan()).filter(|it| it.abs() < 1e12)? })
}

fn distance_from_cone(frame: DAffine3, meridian: Meridian, point: DVec3) -> f64 {
    let Meridian::Line { radius, slope } = meridian else { return 0.0 };
    let at = frame.matrix3.transpose() * (point - frame.translation);
    (at.truncate().length() - (radius + slope * at.z).abs()).abs() / slope.hypot(1.0)
}
