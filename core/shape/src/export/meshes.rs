//! Meshes each body of a layout once, on the pool of threads.

use std::{
    cmp::Reverse,
    ops::Range,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use glam::{DAffine3, DVec3, Vec3};
use steplens_base::{Message, limits, message, threads};
use steplens_brep::{BodyMesh, Chord, MeshedEdge, Tolerance};
use steplens_model::{
    Model,
    wording::{Words, rounded},
};

use super::{
    Options, curves,
    layout::{BodyCopy, Layout, Node, Source, Tint},
    omission::{Omission, short_name},
};
use crate::{
    body::{FaceSource, ReadBody},
    measure::Progress,
    style::Paint,
    wording::Reason,
};

/// The colour of faces, and of curves, to which the file gives none.
pub const FACE_COLOUR: [u8; 3] = [186, 194, 204];
pub const CURVE_COLOUR: [u8; 3] = [40, 46, 56];

/// The greatest turn within one step when the user gives the chord, in radians. It is wider than the
/// default, so that a coarse tolerance gives a coarse mesh.
const ANGLE_WITH_CHORD: f64 = 0.5;

/// A mesh that only tells a body's size.
const ROUGH: Tolerance = Tolerance { chord: Chord::Relative(0.05), angle: 1.0 };

/// A layout with the triangles of its bodies.
pub struct MeshedModel<'a> {
    pub words: Words<'a>,
    pub layout: Layout<'a>,
    /// One for each of the layout's `sources`.
    pub meshes: Vec<Meshed>,
    /// For each of the layout's `styles`, the paint of each face.
    pub paints: Vec<Vec<Paint>>,
    pub omissions: Vec<Omission>,
}

#[derive(Default)]
pub struct Meshed {
    pub mesh: BodyMesh,
    /// Whether it is a solid with all its faces, so that their backs cannot be seen.
    pub is_closed: bool,
    /// The diagonal of its box, in millimetres.
    pub diagonal: f64,
}

/// One copy of a body in the world.
pub struct Placed<'a> {
    pub body: &'a Meshed,
    /// The transformation of the mesh's positions.
    pub world: DAffine3,
    paints: &'a [Paint],
    tint: Tint,
}

/// The work on one source.
struct Job<'a> {
    source: Source<'a>,
    read: Option<ReadBody<'a>>,
    cost: usize,
    meshed: Meshed,
    faces: Vec<FaceSource<'a>>,
    curve_paints: Vec<Paint>,
}

impl<'a> MeshedModel<'a> {
    pub fn new(model: &'a Model, options: &Options<'a>) -> Result<Self, Message> {
        let words = Words::new(model, options.language);
        let tolerance = tolerance(options.tolerance)?;
        let (layout, mut omissions) = Layout::new(words, options.part)?;

        let mut jobs = Vec::from_iter(layout.sources.iter().copied().map(Job::new));
        threads::for_each(jobs.iter_mut(), |job| job.read(model));
        if let Some(chord) = options.tolerance {
            require_attainable(&mut jobs, chord)?;
        }
        mesh_all(model, &mut jobs, tolerance, options)?;

        omissions.extend(jobs.iter().flat_map(|job| job.failures(words)));
        let paints = threads::in_batches(&layout.styles, 16, |styles| {
            let paints = styles.iter().map(|style| match &style.held {
                Some(held) => held.paints(&jobs[style.source].faces),
                None => jobs[style.source].curve_paints.clone(),
            });
            paints.collect()
        });
        let meshes = jobs.into_iter().map(|job| job.meshed).collect();
        Ok(Self { words, layout, meshes, paints, omissions })
    }

    /// Every copy of every body.
    pub fn placed(&self) -> impl Iterator<Item = Placed<'_>> {
        let place = |node: &Node, copy: &BodyCopy| {
            let body = &self.meshes[self.layout.styles[copy.style].source];
            let world = node.world * copy.frame * DAffine3::from_translation(body.origin());
            Placed { body, world, paints: &self.paints[copy.style], tint: node.tint }
        };
        let nodes = self.layout.nodes.iter();
        nodes.flat_map(move |node| self.layout.bodies(node).iter().map(move |it| place(node, it)))
    }

    /// The sum of `count` over all copies, for a format that has no way to reuse a mesh.
    pub fn count_placed(&self, count: impl Fn(&BodyMesh) -> usize) -> Result<usize, Message> {
        let total = self.placed().map(|it| count(&it.body.mesh)).fold(0, usize::saturating_add);
        match total > limits::EXPORTED_TRIANGLES {
            true => Err(message!("too-many-placed-triangles", limit = limits::EXPORTED_TRIANGLES)),
            false => Ok(total),
        }
    }
}

impl Meshed {
    fn new(mesh: BodyMesh, is_solid: bool) -> Self {
        let [low, high] = bounds(mesh.positions.iter().chain(&mesh.edge_points).copied());
        let diagonal = (high - low).max(Vec3::ZERO).as_dvec3().length();
        Self { is_closed: is_solid && mesh.failures.is_empty(), diagonal, mesh }
    }

    pub fn origin(&self) -> DVec3 {
        self.mesh.origin.into()
    }

    /// Whether an edge stands for a curve, or for a face that has no triangles.
    pub fn is_bare(&self, edge: &MeshedEdge) -> bool {
        edge.faces.iter().any(|&face| self.mesh.faces[face as usize].triangles.is_empty())
    }
}

impl Placed<'_> {
    pub fn paint(&self, face: usize) -> Paint {
        self.tint.apply(self.paints[face])
    }

    /// Whether the placement is a mirror, which reverses the winding of triangles.
    pub fn is_mirrored(&self) -> bool {
        self.world.matrix3.determinant() < 0.0
    }

    pub fn to_world(&self, position: [f32; 3]) -> DVec3 {
        self.world.transform_point3(Vec3::from(position).as_dvec3())
    }
}

/// The least and the greatest corner of a box around `points`.
pub fn bounds(points: impl Iterator<Item = [f32; 3]>) -> [Vec3; 2] {
    let points = points.map(Vec3::from);
    points.fold([Vec3::INFINITY, Vec3::NEG_INFINITY], |[low, high], at| [low.min(at), high.max(at)])
}

/// The items of a range of a [`BodyMesh`].
pub fn slice<'a, T>(items: &'a [T], range: &Range<u32>) -> &'a [T] {
    &items[range.start as usize..range.end as usize]
}

fn tolerance(chord: Option<f64>) -> Result<Tolerance, Message> {
    match chord {
        None => Ok(Tolerance::default()),
        Some(chord) if chord > 0.0 && chord.is_finite() => {
            Ok(Tolerance { chord: Chord::Millimetres(chord), angle: ANGLE_WITH_CHORD })
        }
        Some(_) => Err(message!("tolerance-not-positive")),
    }
}

/// Refuses a tolerance that is finer than the coordinates of the largest body can be written.
fn require_attainable(jobs: &mut [Job], chord: f64) -> Result<(), Message> {
    threads::for_each(jobs.iter_mut(), |job| {
        let rough = job.read.as_ref().map(|read| read.body.mesh(ROUGH));
        job.meshed.diagonal = Meshed::new(rough.unwrap_or_default(), false).diagonal;
    });
    let largest = jobs.iter().max_by(|a, b| a.meshed.diagonal.total_cmp(&b.meshed.diagonal));
    let Some(largest) = largest else { return Ok(()) };
    let finest = largest.meshed.diagonal * limits::FINEST_TOLERANCE;
    if chord >= finest {
        return Ok(());
    }
    let power_of_ten = 10f64.powf(finest.log10().ceil());
    Err(message!(
        "tolerance-too-fine",
        number = largest.source.record().number(),
        size = rounded(largest.meshed.diagonal, 1),
        finest = power_of_ten
    ))
}

/// The costliest bodies go first, so that no thread is left with one at the end.
fn mesh_all<'a>(
    model: &'a Model,
    jobs: &mut [Job<'a>],
    tolerance: Tolerance,
    options: &Options,
) -> Result<(), Message> {
    let (total, done, triangles) = (jobs.len(), AtomicUsize::new(0), AtomicUsize::new(0));
    let is_over_limit = || triangles.load(Relaxed) > limits::EXPORTED_TRIANGLES;
    let report = |done| options.progress.map_or((), |report| report(Progress { done, total }));
    let mut queue = Vec::from_iter(jobs);
    queue.sort_by_key(|job| Reverse(job.cost));
    report(0);
    threads::for_each(queue.into_iter(), |job| {
        if !is_over_limit() {
            job.mesh(model, tolerance);
            let mesh = &job.meshed.mesh;
            triangles.fetch_add(mesh.triangles.len().max(mesh.edge_points.len()), Relaxed);
            report(done.fetch_add(1, Relaxed) + 1);
        }
    });
    match is_over_limit() {
        true => Err(message!("too-many-triangles", limit = limits::EXPORTED_TRIANGLES)),
        false => Ok(()),
    }
}

impl<'a> Job<'a> {
    fn new(source: Source<'a>) -> Self {
        let (faces, curve_paints) = Default::default();
        Self { source, read: None, cost: 0, meshed: Meshed::default(), faces, curve_paints }
    }

    fn read(&mut self, model: &'a Model) {
        if let Source::Body(source) = self.source {
            self.cost = self.read.insert(source.read(model)).body.cost();
        }
    }

    /// Replaces the body by its mesh.
    fn mesh(&mut self, model: &'a Model, tolerance: Tolerance) {
        if let Some(ReadBody { body, faces }) = self.read.take() {
            (self.meshed, self.faces) = (Meshed::new(body.mesh(tolerance), body.is_solid), faces);
        } else if let Source::Curves(shape) = self.source {
            let (mesh, paints) = curves::mesh(model, shape);
            (self.meshed, self.curve_paints) = (Meshed::new(mesh, false), paints);
        }
    }

    fn failures(&self, words: Words<'a>) -> Vec<Omission> {
        let (mesh, record) = (&self.meshed.mesh, self.source.record());
        let name = || short_name(words, self.source.owner(words));
        if mesh.faces.is_empty() {
            return vec![Omission::of(words, record, message!("empty-body", name = name()))];
        }
        let failures = mesh.failures.iter().map(|failure| {
            let message = message!("failed-face", name = name(), cause = failure.cause.message());
            let omission = Omission::of(words, self.faces[failure.face as usize].face, message);
            Omission { cause: Some(failure.cause.code().to_owned()), ..omission }
        });
        failures.collect()
    }
}
