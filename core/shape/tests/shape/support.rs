//! Turns a scene into polylines in the world.

use glam::{DAffine3, DVec3};
use steplens_brep::{Chord, Colour, MeshBuilder, Segment, Tolerance};
use steplens_model::{Address, Place};
use steplens_shape::{BodyCopy, Bookmark, MeshCopy, Omissions, Piece, PlacedBody, Scene};
use steplens_test_support::*;

/// Every batch of a scene, put together.
#[derive(Default)]
pub struct Drawing {
    /// The pieces, and one more with the edges of each body.
    pub pieces: Vec<Piece>,
    pub bodies: Vec<PlacedBody>,
    pub unread_solids: Vec<Address>,
    pub failed_curves: Vec<Address>,
    pub omissions: Omissions,
    pub batches: usize,
}

pub struct Stroke {
    pub occurrence: u32,
    pub colour: Colour,
    pub segment: Segment,
    pub points: Vec<DVec3>,
}

pub fn all_batches(scene: &mut Scene) -> Drawing {
    let (mut drawing, mut next) = (Drawing::default(), Some(Bookmark::default()));
    while let Some(from) = next {
        let batch = scene.batch(from).unwrap();
        drawing.pieces.extend(batch.bodies.iter().map(edges).chain(batch.pieces));
        drawing.bodies.extend(batch.bodies);
        drawing.unread_solids.extend(batch.unread_solids);
        drawing.failed_curves.extend(batch.failed_curves);
        (drawing.omissions, next) = (batch.omissions, batch.next);
        drawing.batches += 1;
    }
    drawing
}

/// Fine enough for tests to compare points with those of the exact shape.
const FINE: Tolerance = Tolerance { chord: Chord::Millimetres(5e-4), angle: 0.1 };

fn edges(PlacedBody { body, layout, .. }: &PlacedBody) -> Piece {
    let mesh = body.mesh(FINE);
    let mut builder = MeshBuilder { origin: Some(DVec3::ZERO), ..MeshBuilder::default() };
    for edge in &mesh.edges {
        let points =
            edge.points.clone().map(|it| mesh.edge_points[it as usize].map(f64::from).into());
        builder.add_polyline(&Vec::from_iter(points), Segment::Outline);
    }
    let shift = DAffine3::from_translation(mesh.origin.into());
    let copy = |&BodyCopy { occurrence, world, .. }| {
        let world = (DAffine3::from_cols_array(&world) * shift).to_cols_array();
        MeshCopy { occurrence, world, colour: None, overrides_colour: false }
    };
    Piece { mesh: builder.mesh, copies: layout.copies.iter().map(copy).collect() }
}

pub fn draw(data: &str) -> Drawing {
    all_batches(&mut Scene::new(&open(data)))
}

pub fn to_world(world: &[f64; 12], at: [f32; 3]) -> DVec3 {
    DAffine3::from_cols_array(world).transform_point3(at.map(f64::from).into())
}

/// The polylines of every copy, in the world.
pub fn strokes(pieces: &[Piece]) -> Vec<Stroke> {
    let mut strokes = Vec::new();
    for Piece { mesh, copies } in pieces {
        for copy in copies {
            let runs = mesh.points.chunk_by(|_, next| next.segment != Segment::None);
            strokes.extend(runs.filter(|run| run.len() > 1).map(|run| Stroke {
                occurrence: copy.occurrence,
                colour: run[0].colour.filter(|_| !copy.overrides_colour).or(copy.colour),
                segment: run[1].segment,
                points: run.iter().map(|point| to_world(&copy.world, point.at)).collect(),
            }));
        }
    }
    strokes
}

pub fn bounds(strokes: &[Stroke]) -> [DVec3; 2] {
    let points = strokes.iter().flat_map(|stroke| &stroke.points);
    points.fold([DVec3::MAX, DVec3::MIN], |[low, high], &at| [low.min(at), high.max(at)])
}

#[track_caller]
pub fn assert_near(got: impl AsRef<[DVec3]>, wanted: &[[f64; 3]]) {
    let got = got.as_ref();
    let is_near = |(got, &wanted): (&DVec3, &[f64; 3])| got.abs_diff_eq(wanted.into(), 1e-3);
    assert!(got.len() == wanted.len() && got.iter().zip(wanted).all(is_near), "{got:?}");
}

/// The polyline #20 from the origin to (1, 2, 3), and the frame #22 at (100, 0, 0), turned 90° about Z.
pub const STICK: &str = "#20=POLYLINE('',(#10,#21)); #21=CARTESIAN_POINT('',(1.,2.,3.));
    #22=AXIS2_PLACEMENT_3D('',#23,#7,#6); #23=CARTESIAN_POINT('',(100.,0.,0.));
    #24=ITEM_DEFINED_TRANSFORMATION('','',#11,#22);";

pub fn place(number: u64, path: &[u64]) -> Place {
    Place { address: number.into(), path: path.iter().map(|&step| step.into()).collect() }
}
