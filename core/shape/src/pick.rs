//! Finds the face, the edge or the corner that a click means, for measuring.

use glam::{DAffine3, DVec3};
use serde::{Deserialize, Serialize};
use steplens_base::order::Order;
use steplens_model::{
    Address, Model,
    dictionary::attribute,
    entities::{item::Item, relation::Separation, representation::Representation},
    population::{Instance, View},
};

use crate::{
    body::{BodySource, HeldBodies, unoriented},
    curves::CurveReader,
    gauge::Gauge,
    geometry::{millimetres, radians},
    occurrences::OccurrenceTree,
    piece::{Piece, shaded},
    selection::representation_of,
    walker::{BATCH_WORK, ShapeWalker},
};

/// A click on a face of one occurrence.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Click {
    pub occurrence: u32,
    pub face: Address,
    /// A point of the line of sight and its unit direction, in the world.
    pub origin: DVec3,
    pub direction: DVec3,
    /// The distance from that line within which an edge is meant, and not the face.
    pub reach: f64,
}

/// What a click means, where it is, and how to draw it.
pub struct Pick<'a> {
    pub gauge: Gauge<'a>,
    /// The transformation from its coordinates, in millimetres, to the world's.
    pub world: DAffine3,
    pub piece: Option<Piece>,
}

impl Click {
    fn distance_to(self, point: DVec3) -> f64 {
        (point - self.origin).cross(self.direction).length()
    }

    fn distance_to_polyline(self, points: &[DVec3]) -> f64 {
        let to_chord = |ends: &[DVec3]| {
            let [start, along] = [ends[0] - self.origin, ends[1] - ends[0]]
                .map(|it| it.reject_from_normalized(self.direction));
            let share = -start.dot(along) / along.length_squared();
            (start + along * if share > 0.0 { share.min(1.0) } else { 0.0 }).length()
        };
        points.windows(2).map(to_chord).fold(f64::INFINITY, f64::min)
    }
}

impl<'a> Pick<'a> {
    pub(crate) fn new(model: &'a Model, tree: &OccurrenceTree<'a>, click: Click) -> Option<Self> {
        let face = Item::wrap(model.instance(click.face)?);
        let (shape, occurrence) =
            (representation_of(model, face)?, tree.occurrences.get(click.occurrence as usize)?);
        let mut reader = CurveReader::new(radians(model, shape));
        let edges = Vec::from_iter(
            edges_of(*face).into_iter().filter_map(|edge| Some((edge, reader.edge(edge)?))),
        );
        let in_frame = |frame: DAffine3| {
            let to_world = occurrence.world
                * frame
                * DAffine3::from_scale(DVec3::splat(millimetres(model, shape)));
            let placed = edges.iter().map(|(edge, points)| {
                let points = Vec::from_iter(points.iter().map(|&it| to_world.transform_point3(it)));
                (click.distance_to_polyline(&points), *edge, points)
            });
            (frame, placed.min_by(|a, b| a.0.total_cmp(&b.0)))
        };
        let miss =
            |(_, nearest): &(_, Option<(f64, _, _)>)| nearest.as_ref().map_or(0.0, |it| it.0);
        let (frame, nearest) = replicas(model, shape, face)
            .into_iter()
            .map(in_frame)
            .min_by(|a, b| miss(a).total_cmp(&miss(b)))?;
        let item = nearest.filter(|it| it.0 <= click.reach).map_or(*face, |(_, edge, points)| {
            // The ends of a straight edge are corners. That of a circle is nothing to aim at.
            let mut ends =
                points.iter().zip([attribute!(edge.edge_start), attribute!(edge.edge_end)]);
            let corner =
                ends.find(|(at, _)| points.len() == 2 && click.distance_to(**at) <= click.reach);
            corner.and_then(|(_, end)| edge.follow(end)).unwrap_or(edge)
        });
        let builder = match item == *face {
            true => shaded(&[(
                BodySource { item, representation: shape }.read(model).body,
                DAffine3::IDENTITY,
            )]),
            false => {
                ShapeWalker::of_items(model, shape, &[item]).advance(&mut { BATCH_WORK }, |_| false)
            }
        };
        Some(Self {
            gauge: Gauge::new(model, Item::wrap(item), shape)?,
            world: occurrence.world * frame,
            piece: Piece::within(builder, &frame, tree, &[click.occurrence]),
        })
    }
}

/// The separation of two picks, with its points in the world.
pub fn separation([first, second]: [&Pick; 2]) -> Separation {
    let mut separation =
        Gauge::separation([&first.gauge, &second.gauge], &(second.world.inverse() * first.world));
    let scale = second.world.matrix3.x_axis.length();
    separation.points =
        separation.points.map(|ends| ends.map(|it| second.world.transform_point3(it)));
    separation.offset = separation.offset.map(|(references, offset)| (references, offset * scale));
    separation
}

/// The frame of each copy that a shape has of the body of a face.
fn replicas<'a>(model: &'a Model, shape: Representation<'a>, face: Item<'a>) -> Vec<DAffine3> {
    let above = Vec::from_iter(face.foundings().into_iter().flat_map(|founding| founding.through));
    let held = HeldBodies::of(model, shape)
        .bodies
        .into_iter()
        .filter(|it| above.contains(&it.source.item));
    Some(Vec::from_iter(held.map(|it| it.frame)))
        .filter(|it| !it.is_empty())
        .unwrap_or(vec![DAffine3::IDENTITY])
}

/// The edges of a face, but for its seams, which it uses twice and which are not drawn.
fn edges_of(face: Instance<'_>) -> Vec<Instance<'_>> {
    let bounds = unoriented(face).0.follow_all::<Instance>(attribute!(face.bounds));
    let loops = bounds.filter_map(|it| it.follow::<Instance>(attribute!(face_bound.bound)));
    let mut uses = Vec::from_iter(
        loops.flat_map(|it| it.follow_all(attribute!(path.edge_list))).map(|it| unoriented(it).0),
    );
    uses.order_by_key(|edge| edge.row());
    uses.chunk_by(|a, b| a == b).filter(|same| same.len() == 1).map(|same| same[0]).collect()
}
