//! Reads and meshes each source of a layout once, on the pool of threads.

use std::{
    cmp::Reverse,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use steplens_base::{Message, limits, message, order::Order, threads};
use steplens_brep::{Chord, FailedFace, Tolerance};
use steplens_model::{
    Model,
    population::Instance,
    wording::{Words, rounded},
};

use super::{
    Options,
    curves::Wireframe,
    layout::{Source, Styled},
    meshed::Meshed,
    omission::{OmissionLog, short_name},
};
use crate::{
    body::{FaceSource, ReadBody},
    measure::Progress,
    occurrences::OccurrenceTree,
    style::Paint,
    wording::Reason,
};

/// The greatest turn within one step when the user gives the chord, in radians. It is wider than the
/// default, so that a coarse tolerance gives a coarse mesh.
const ANGLE_WITH_CHORD: f64 = 0.5;

/// The greatest distance between a mesh and its surface in a picture.
const CHORD_IN_PIXELS: f64 = 0.15;

/// A mesh that only tells a body's size.
const ROUGH: Tolerance = Tolerance { chord: Chord::Relative(0.05), angle: 1.0 };

/// The work on one source, and its result.
pub struct Job<'a> {
    source: Source<'a>,
    /// The kernel's input, until it is meshed.
    read: Option<ReadBody<'a>>,
    cost: usize,
    pub meshed: Meshed,
    faces: Vec<FaceSource<'a>>,
    wireframe: Wireframe,
}

/// A finished job for each of `sources`. `pixels` is the shorter side of the picture that they are for.
pub fn run<'a>(
    model: &'a Model,
    sources: &[Source<'a>],
    options: &Options,
    pixels: Option<u32>,
) -> Result<Vec<Job<'a>>, Message> {
    let mut jobs = Vec::from_iter(sources.iter().copied().map(Job::new));
    threads::for_each(jobs.iter_mut(), |job| job.read(model));
    let tolerance = match (options.tolerance, pixels) {
        (Some(chord), _) => given_tolerance(&jobs, chord)?,
        (None, Some(pixels)) => picture_tolerance(&jobs, pixels),
        (None, None) => Tolerance::default(),
    };
    mesh_all(model, &mut jobs, tolerance, options)?;
    Ok(jobs)
}

/// Refuses a chord that is finer than the coordinates of the largest body can be written.
fn given_tolerance(jobs: &[Job], chord: f64) -> Result<Tolerance, Message> {
    if chord <= 0.0 || !chord.is_finite() {
        return Err(message!("tolerance-not-positive"));
    }
    match largest(jobs) {
        Some((record, diagonal)) if chord < diagonal * limits::FINEST_TOLERANCE => Err(message!(
            "tolerance-too-fine",
            number = record.number(),
            size = rounded(diagonal, 1),
            finest = 10f64.powf((diagonal * limits::FINEST_TOLERANCE).log10().ceil())
        )),
        _ => Ok(Tolerance { chord: Chord::Millimetres(chord), angle: ANGLE_WITH_CHORD }),
    }
}

/// A tolerance that shows no facets, even if the largest body fills the picture.
fn picture_tolerance(jobs: &[Job], pixels: u32) -> Tolerance {
    let chord = |(_, diagonal)| Chord::Millimetres(diagonal * CHORD_IN_PIXELS / f64::from(pixels));
    let default = Tolerance::default();
    Tolerance { chord: largest(jobs).map_or(default.chord, chord), ..default }
}

/// The record of the largest body, and its diagonal in millimetres.
fn largest<'a>(jobs: &[Job<'a>]) -> Option<(Instance<'a>, f64)> {
    let diagonal = |job: &Job<'a>| {
        let rough = job.read.as_ref()?.body.mesh(ROUGH);
        Some((job.source.record(), Meshed::new(rough, false).diagonal))
    };
    let all = threads::in_batches(jobs, 1, |jobs| jobs.iter().filter_map(diagonal).collect());
    all.into_iter().max_by(|a, b| a.1.total_cmp(&b.1))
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
    queue.order_by_key(|job| Reverse(job.cost));
    report(0);
    threads::for_each(queue.into_iter(), |job| {
        if !is_over_limit() {
            job.mesh(model, tolerance);
            triangles.fetch_add(job.meshed.size(), Relaxed);
            report(done.fetch_add(1, Relaxed) + 1);
        }
    });
    require_within_limit(triangles.into_inner())
}

pub fn require_within_limit(triangles: usize) -> Result<(), Message> {
    match triangles > limits::EXPORTED_TRIANGLES {
        true => Err(message!("too-many-triangles", limit = limits::EXPORTED_TRIANGLES)),
        false => Ok(()),
    }
}

impl<'a> Job<'a> {
    fn new(source: Source<'a>) -> Self {
        let (meshed, faces, wireframe) = Default::default();
        Self { source, read: None, cost: 0, meshed, faces, wireframe }
    }

    fn read(&mut self, model: &'a Model) {
        if let Source::Body(source) = self.source {
            self.cost = self.read.insert(source.read(model)).body.cost();
        }
    }

    fn mesh(&mut self, model: &'a Model, tolerance: Tolerance) {
        if let Some(ReadBody { body, faces }) = self.read.take() {
            (self.meshed, self.faces) = (Meshed::new(body.mesh(tolerance), body.is_solid), faces);
        } else if let Source::Curves(shape) = self.source {
            let (wireframe, mesh) = Wireframe::of(model, shape);
            (self.meshed, self.wireframe) = (Meshed::new(mesh, false), wireframe);
        }
    }

    /// The paint of each face of the mesh.
    pub fn paints(&self, tree: &OccurrenceTree<'a>, styled: &Styled<'a>) -> Vec<Paint> {
        match (&styled.held, styled.occurrence.map(|index| &tree.occurrences[index as usize])) {
            (Some(held), Some(occurrence)) => tree.paints(occurrence, held, &self.faces),
            (Some(held), None) => held.paints(&self.faces),
            (None, occurrence) => {
                occurrence.map(|it| self.wireframe.paints(it)).unwrap_or_default()
            }
        }
    }

    pub fn report(&self, words: Words<'a>, log: &mut OmissionLog) {
        let (mesh, record) = (&self.meshed.mesh, self.source.record());
        let name = || short_name(words, self.source.owner(words.model));
        if mesh.faces.is_empty() {
            log.add_for(record, message!("empty-body", name = name()));
        }
        for &FailedFace { face, cause } in &mesh.failures {
            let message = message!("failed-face", name = name(), cause = cause.message());
            log.add_with_cause(self.faces[face as usize].face, message, Some(cause.code()));
        }
        // A failed face is an opening that has been named already.
        let is_open = self.meshed.is_solid && !self.meshed.is_closed;
        if is_open && mesh.failures.is_empty() && !mesh.faces.is_empty() {
            log.add_for(record, message!("open-solid", name = name()));
        }
        for repair in &mesh.repairs {
            let message = message!("repaired-body", name = name(), repair = repair.message());
            log.add_with_cause(record, message, Some(repair.code()));
        }
        if let count @ 1.. = mesh.coarse_faces as usize {
            log.add_for(record, message!("coarse-faces", name = name(), count = count));
        }
        for curve in self.wireframe.failed_curves.iter().filter_map(|&it| words.model.instance(it))
        {
            log.add_for(curve, message!("failed-curve", name = name()));
        }
        if self.wireframe.is_truncated {
            log.add_for(record, message!("too-many-curves", name = name()));
        }
    }
}
