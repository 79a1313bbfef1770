//! What a model's bodies, parts and assemblies measure.

mod assembly;
mod likeness;
mod reach;
mod totals;

use std::sync::atomic::{AtomicUsize, Ordering};

use assembly::Assembly;
use foldhash::HashMap;
use serde::{Deserialize, Serialize};
use steplens_base::{order::Order, threads};
use steplens_brep::{Cause, Doubt, Measure, Repair};
use steplens_model::{Model, population::Address};

use crate::body::BodySource;

/// The share of a body's length under which the distance of an edge from its surface is not kept.
const NEGLIGIBLE_GAP: f64 = 1e-4;

/// The figures of a whole model, in millimetres. They hold no reference to it, and name records by
/// address, so they outlive an edit of its properties.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Measurements {
    /// Each solid and sheet once, by address.
    pub bodies: Vec<BodyFigures>,
    /// Each part and assembly that has a shape, by address.
    pub parts: Vec<PartFigures>,
}

/// A body's figures, in its representation's coordinates. One that cannot be trusted is `None`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct BodyFigures {
    pub item: Address,
    /// The part whose shape it is in.
    pub definition: Option<Address>,
    /// Whether it is a manifold_solid_brep or a tessellated_solid, and not a surface model.
    pub is_solid: bool,
    pub is_tessellated: bool,
    pub volume: Option<f64>,
    pub area: Option<f64>,
    pub centroid: Option<[f64; 3]>,
    pub bounds: Option<[f64; 6]>,
    /// The sides of a tight box, turned if that is clearly smaller, longest first.
    pub size: Option<[f64; 3]>,
    pub faces: u32,
    pub failed_faces: Vec<(Address, Cause)>,
    /// Why there is no volume.
    pub doubt: Option<Doubt>,
    pub repairs: Vec<Repair>,
    /// The face that an edge is farthest from, and that distance, if it is more than noise.
    pub gap: Option<(Address, f64)>,
    pub has_unpaired_edges: bool,
}

/// A part's or an assembly's figures, in its own coordinates. One that cannot be trusted is `None`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PartFigures {
    pub definition: Address,
    /// The volume of its own solids and of all its components.
    pub volume: Option<f64>,
    /// The volume of its own solids alone. It is 0 for an assembly that has none.
    pub own_volume: Option<f64>,
    pub area: Option<f64>,
    pub centroid: Option<[f64; 3]>,
    pub bounds: Option<[f64; 6]>,
    /// The sides of a tight box, turned if that is clearly smaller, longest first.
    pub size: Option<[f64; 3]>,
    /// What is missing from these figures, or was assumed for them.
    pub caveats: Vec<Caveat>,
    /// A number that parts of the same shape share, wherever and in whichever unit each is drawn. It is
    /// `None` if no other part has this shape. Mirror images do not share it.
    pub shape_group: Option<u32>,
}

/// Why a part lacks a figure, or what a figure leaves out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Caveat {
    /// A solid has no volume that can be trusted, so the part has none.
    UnmeasuredSolid,
    /// It has only surfaces, and one of them has a face that failed.
    FailedSurface,
    /// A solid is of a kind that is not read, such as CSG, so the part has no figures.
    UnreadSolid,
    /// Its shape lists a record that is missing or damaged, so it has no figures.
    LostItem,
    /// A part has no solids, but surfaces that enclose nothing. They count in the size, and add no volume.
    OpenSurfaces,
    /// A part has surfaces beside its solids. They are mostly construction geometry, and count in no figure.
    IgnoredSurfaces,
    /// A part has triangles beside its exact solids. They mostly show the same shape, and count in no figure.
    IgnoredTriangles,
    /// Faults of a solid were put right before it was measured.
    Repaired,
    /// Some figures are those of the file's own triangles.
    Tessellated,
    /// A component has no shape in the files that were read, and adds nothing.
    ShapelessComponent,
    /// A component is not placed, so there is no centroid and no size.
    UnplacedComponent,
    /// The file gives no unit of length, and millimetres are assumed.
    AssumedUnit,
    /// A limit was reached, so the part has no figures.
    Truncated,
}

/// How far a long job has come, in bodies.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Progress {
    pub done: usize,
    pub total: usize,
}

impl Measurements {
    /// Measures every body on the pool of threads. `progress` is called from any of them.
    pub fn of(model: &Model, progress: impl Fn(Progress) + Sync) -> Self {
        let assembly = Assembly::new(model);
        let mut jobs = Vec::from_iter(assembly.sources().map(|source| (source, None)));
        let (done, total) = (AtomicUsize::new(0), jobs.len());
        threads::for_each(jobs.iter_mut(), |(source, measure)| {
            *measure = Some(source.read(model).body.measure());
            progress(Progress { done: done.fetch_add(1, Ordering::Relaxed) + 1, total });
        });
        Self::new(model, &assembly, Vec::from_iter(jobs.into_iter().map(|(_, measure)| measure)))
    }

    /// The bodies that have to be measured, each once.
    pub fn sources(model: &Model) -> Vec<BodySource<'_>> {
        Assembly::new(model).sources().collect()
    }

    /// Adds up bodies that were measured elsewhere, as a browser's mesh workers do. A body that is
    /// missing counts as unmeasured.
    pub fn from_bodies(model: &Model, bodies: Vec<MeasuredBody>) -> Self {
        let assembly = Assembly::new(model);
        let mut measured = HashMap::from_iter(bodies.into_iter().map(|it| (it.item, it.measure)));
        let measures =
            assembly.sources().map(|source| measured.remove(&source.item.address())).collect();
        Self::new(model, &assembly, measures)
    }

    /// `measures` has an entry for each of the assembly's sources.
    fn new<'a>(model: &'a Model, assembly: &Assembly<'a>, measures: Vec<Option<Measure>>) -> Self {
        let measured = assembly.bodies.iter().zip(&measures).filter_map(|(body, measure)| {
            Some(BodyFigures::new(model, body.source, body.definition, measure.as_ref()?))
        });
        let (mut bodies, mut parts) = (Vec::from_iter(measured), assembly.parts(&measures));
        bodies.order_by_key(|body| key(body.item));
        parts.order_by_key(|part| key(part.definition));
        Self { bodies, parts }
    }

    pub fn part(&self, definition: Address) -> Option<&PartFigures> {
        self.parts
            .get(self.parts.binary_search_by_key(&key(definition), |it| key(it.definition)).ok()?)
    }

    pub fn body(&self, item: Address) -> Option<&BodyFigures> {
        self.bodies.get(self.bodies.binary_search_by_key(&key(item), |it| key(it.item)).ok()?)
    }
}

fn key(address: Address) -> (usize, u64) {
    (address.file, address.number)
}

impl BodyFigures {
    fn new<'a>(
        model: &'a Model,
        source: BodySource<'a>,
        definition: Option<Address>,
        measure: &Measure,
    ) -> Self {
        let has_gap =
            measure.size.is_some_and(|[length, ..]| measure.gap > NEGLIGIBLE_GAP * length);
        // Failures and gaps are rare, so the body is read again for the records of its faces.
        let is_sound = measure.failures.is_empty() && !has_gap;
        let faces = if is_sound { Vec::new() } else { source.read(model).faces };
        let far_face = faces.get(measure.gap_face as usize).filter(|_| has_gap);
        let failed = measure
            .failures
            .iter()
            .filter_map(|it| Some((faces.get(it.face as usize)?.face.address(), it.cause)));
        Self {
            item: source.item.address(),
            definition,
            is_solid: source.is_solid(),
            is_tessellated: measure.is_tessellated,
            volume: measure.volume,
            area: measure.area,
            centroid: measure.centroid,
            bounds: measure.bounds,
            size: measure.size,
            faces: measure.faces,
            failed_faces: failed.collect(),
            doubt: measure.doubt,
            repairs: measure.repairs.clone(),
            gap: far_face.map(|it| (it.face.address(), measure.gap)),
            has_unpaired_edges: measure.has_unpaired_edges,
        }
    }
}

/// The kernel's result for one of [`Measurements::sources`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct MeasuredBody {
    pub item: Address,
    pub measure: Measure,
}
