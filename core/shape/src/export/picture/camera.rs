//! The isometric view, fitted to the bodies.
//!
//! The screen's x runs to the right, y downwards and z away from the eye, all in samples.

use std::ops::RangeInclusive;

use glam::{Affine3A, DAffine3, DMat3, DVec2, DVec3, Mat3A, Vec3A};
use steplens_base::threads;

use crate::export::model::Placed;

/// The share of the picture's shorter side that stays empty along each border.
const MARGIN: f64 = 0.04;

/// A body as the camera sees it.
pub struct Seen<'a> {
    pub placed: Placed<'a>,
    to_screen: Affine3A,
    /// The turn or mirror of its normals.
    axes: Mat3A,
    /// The least and the greatest y that it reaches.
    pub rows: RangeInclusive<f32>,
}

/// The bodies that have something to draw, seen so that they fill a screen of `size`.
pub fn fit(placed: Vec<Placed>, size: [usize; 2]) -> Vec<Seen> {
    let view = DAffine3::from_mat3(isometric());
    let boxes = threads::in_batches(&placed, 16, |placed| {
        placed.iter().map(|it| bounds(it, view * it.world)).collect()
    });
    let Some([low, high]) = boxes.iter().flatten().copied().reduce(union) else {
        return Vec::new();
    };
    let screen = DVec2::from(size.map(|side| side as f64));
    let room = screen - 2.0 * MARGIN * screen.min_element();
    let scale = (room / (high - low).truncate()).min_element();
    let to_screen = DAffine3::from_translation((screen / 2.0).extend(0.0))
        * DAffine3::from_scale(DVec3::splat(if scale.is_finite() { scale } else { 1.0 }))
        * DAffine3::from_translation(-low.midpoint(high));

    let seen = placed.into_iter().zip(boxes).filter_map(|(placed, bounds)| {
        let [top, bottom] = bounds?.map(|corner| to_screen.transform_point3(corner).y as f32);
        let axes = view.matrix3 * placed.world.matrix3;
        Some(Seen {
            to_screen: (to_screen * view * placed.world).as_affine3a(),
            axes: (axes / axes.x_axis.length()).as_mat3().into(),
            rows: top..=bottom,
            placed,
        })
    });
    seen.collect()
}

impl Seen<'_> {
    pub fn point(&self, position: [f32; 3]) -> Vec3A {
        self.to_screen.transform_point3a(position.into())
    }

    pub fn normal(&self, normal: [f32; 3]) -> Vec3A {
        self.axes * Vec3A::from(normal)
    }
}

/// The turn from the world to the screen, for an eye at (1, −1, 1) with Z up.
fn isometric() -> DMat3 {
    let (right, away) = (DVec3::new(1.0, 1.0, 0.0), DVec3::new(-1.0, 1.0, -1.0));
    let [right, away] = [right, away].map(DVec3::normalize);
    DMat3::from_cols(right, away.cross(right), away).transpose()
}

fn bounds(placed: &Placed, to_view: DAffine3) -> Option<[DVec3; 2]> {
    let mesh = &placed.body.mesh;
    let points = mesh.positions.iter().chain(&mesh.edge_points);
    points.map(|at| [to_view.transform_point3(at.map(f64::from).into()); 2]).reduce(union)
}

fn union([low, high]: [DVec3; 2], other: [DVec3; 2]) -> [DVec3; 2] {
    [low.min(other[0]), high.max(other[1])]
}
