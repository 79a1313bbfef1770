//! Tells parts of the same shape, by numbers that no rigid motion changes.

use glam::{DAffine3, DMat3, DVec3};
use steplens_base::order::Order;
use steplens_brep::{FaceFigures, Measure};

/// The difference under which two of those numbers count as equal. Each is about 1.
const TOLERANCE: f64 = 2e-6;

/// The most other shapes of the same area that one is compared with.
const MAX_RIVALS: usize = 1_000;

/// The sizes of a shape, and sums over how its faces lie about their centre.
pub struct Likeness {
    faces: usize,
    area: f64,
    numbers: [f64; 10],
}

impl Likeness {
    /// The likeness of some placed bodies; `None` if they have no area.
    pub fn of<'m>(bodies: impl Iterator<Item = (&'m Measure, DAffine3)>) -> Option<Self> {
        let (mut faces, mut volume) = (Vec::new(), 0.0);
        for (measure, frame) in bodies {
            let scale = frame.matrix3.x_axis.length();
            volume += measure.volume.unwrap_or(0.0) * scale.powi(3);
            faces.extend(measure.face_figures.iter().map(|face| FaceFigures {
                area: face.area * scale * scale,
                centroid: frame.transform_point3(face.centroid),
                normal: frame.transform_vector3(face.normal) / scale,
            }));
        }
        let area =
            Some(faces.iter().map(|face| face.area).sum::<f64>()).filter(|&area| area > 0.0)?;
        let centre = faces.iter().map(|face| face.centroid * face.area).sum::<DVec3>() / area;
        // The root gives a small hole more weight than its area would, and a sliver's noise little.
        let total: f64 = faces.iter().map(|face| face.area.sqrt()).sum();
        let spread =
            faces.iter().map(|face| face.area.sqrt() * face.centroid.distance_squared(centre));
        let radius = (spread.sum::<f64>() / total).sqrt().max(0.1 * area.sqrt());
        let terms = faces
            .iter()
            .map(|face| (face.area.sqrt() / total, (face.centroid - centre) / radius, face.normal));

        let sum = |term: &dyn Fn(DVec3, DVec3) -> f64| {
            terms.clone().map(|(weight, arm, normal)| weight * term(arm, normal)).sum::<f64>()
        };
        let mean = |term: &dyn Fn(DVec3) -> DVec3| {
            terms.clone().map(|(weight, arm, _)| weight * term(arm)).sum::<DVec3>()
        };
        let inertia = DMat3::from_cols(
            mean(&|arm| arm * arm.x),
            mean(&|arm| arm * arm.y),
            mean(&|arm| arm * arm.z),
        );
        let (first, third) = (mean(&|arm| arm), mean(&|arm| arm * arm.length_squared()));
        let numbers = [
            volume / area.powf(1.5),
            total / (area * faces.len() as f64).sqrt(),
            radius / area.sqrt(),
            sum(&|arm, _| arm.length_squared().powi(2)),
            sum(&|arm, _| arm.dot(inertia * arm)),
            sum(&|arm, normal| arm.dot(normal).powi(2)),
            first.length() + third.length(),
            // These change sign in a mirror.
            sum(&|arm, normal| arm.cross(normal).dot(inertia * arm)),
            sum(&|arm, normal| arm.cross(normal).dot(first + third) * arm.length_squared()),
            first.cross(third).dot(inertia * third) * 100.0,
        ];
        Some(Self { faces: faces.len(), area, numbers })
    }

    fn has_area_of(&self, other: &Self) -> bool {
        self.faces == other.faces && (self.area / other.area - 1.0).abs() < TOLERANCE
    }
}

/// For each shape, a number that it shares with those like it, counted in their order; `None` if there are none.
pub fn groups(shapes: &[Option<Likeness>]) -> Vec<Option<u32>> {
    let mut order = Vec::from_iter(
        shapes.iter().enumerate().filter_map(|(index, it)| Some((index, it.as_ref()?))),
    );
    order.order_by(|(_, a), (_, b)| a.faces.cmp(&b.faces).then(a.area.total_cmp(&b.area)));
    let mut leaders: Vec<(usize, &Likeness)> = Vec::new();
    let mut leader_of = vec![None; shapes.len()];
    for (index, shape) in order {
        let mut rivals =
            leaders.iter().rev().take(MAX_RIVALS).take_while(|(_, it)| it.has_area_of(shape));
        match rivals.find(|(_, it)| {
            it.numbers.iter().zip(shape.numbers).all(|(a, b)| (a - b).abs() < TOLERANCE)
        }) {
            Some(&(leader, _)) => {
                (leader_of[index], leader_of[leader]) = (Some(leader), Some(leader))
            }
            None => leaders.push((index, shape)),
        }
    }
    let (mut numbers, mut count) = (vec![None; shapes.len()], 0);
    let number = |leader: Option<usize>| {
        Some(*numbers[leader?].get_or_insert_with(|| {
            count += 1;
            count
        }))
    };
    leader_of.into_iter().map(number).collect()
}
