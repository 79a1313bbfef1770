//! Hands measurements down to the model, whose facts are made of them.

use std::sync::Arc;

use foldhash::HashSet;
use steplens_base::threads::in_batches;
use steplens_brep::{Cause, Doubt, Repair};
use steplens_model::{
    Address, Model,
    computed::{BodyShape, Flaw, Measured, Measuring, PartShape, Shapes},
    entities::{
        bodies::Bodies, link::MappedItem, product::Definition, representation::Representation,
        structure::Usage,
    },
};

use crate::{
    body::BodySource,
    measure::{BodyFigures, Caveat, MeasuredBody, Measurements, PartFigures},
    report::lengths,
    wording::Reason,
};

/// Measures every shape of a model. It is for callers that show no progress.
pub fn measure_all(model: &Model) -> Measuring {
    Measuring::from(&Measurements::of(model, |_| {}))
}

/// Measures the bodies of some parts and of their components. All others count as unmeasured.
pub fn measure_parts<'a>(model: &'a Model, parts: &[Definition<'a>]) -> Measuring {
    let wanted = representations_below(model, parts);
    measure_some(model, |source| wanted.contains(&source.representation))
}

/// Measures one item, if it is a body.
pub fn measure_item(model: &Model, item: Address) -> Measuring {
    match model.instance(item).is_some_and(BodySource::accepts) {
        true => measure_some(model, |source| source.item.address() == item),
        false => Measuring::Off,
    }
}

fn measure_some<'a>(model: &'a Model, is_wanted: impl Fn(&BodySource<'a>) -> bool) -> Measuring {
    let mut sources = Measurements::sources(model);
    sources.retain(is_wanted);
    let measure = |source: &BodySource<'a>| MeasuredBody {
        item: source.item.address(),
        measure: source.read(model).body.measure(),
    };
    let bodies = in_batches(&sources, 1, |sources| sources.iter().map(measure).collect());
    Measuring::from(&Measurements::from_bodies(model, bodies))
}

/// The representations of the parts and of their components, and those that they map.
fn representations_below<'a>(
    model: &'a Model,
    parts: &[Definition<'a>],
) -> HashSet<Representation<'a>> {
    let (mut parts, mut visited, mut pending) = (parts.to_vec(), HashSet::default(), Vec::new());
    while let Some(part) = parts.pop() {
        if visited.insert(part) {
            parts.extend(model.structure().usages(part).filter_map(Usage::component));
            pending.extend(Bodies::of_part(part).into_representations());
        }
    }
    let mut found = HashSet::default();
    while let Some(representation) = pending.pop() {
        if found.insert(representation) {
            let mapped =
                representation.items().filter_map(|it| it.cast().and_then(MappedItem::mapped));
            pending
                .extend(mapped.flat_map(|it| Bodies::of_representation(it).into_representations()));
        }
    }
    found
}

impl From<&Measurements> for Measuring {
    fn from(Measurements { bodies, parts }: &Measurements) -> Self {
        let solids = bodies.iter().filter(|body| body.is_solid);
        let with_solids = HashSet::from_iter(solids.filter_map(|body| body.definition));
        let part =
            |it: &PartFigures| (it.definition, part(it, with_solids.contains(&it.definition)));
        Self::Done(Arc::new(Shapes {
            parts: parts.iter().map(part).collect(),
            bodies: bodies.iter().map(|it| (it.item, body(it))).collect(),
        }))
    }
}

fn part(figures: &PartFigures, has_solids: bool) -> PartShape {
    let caveats = |bears_on_figure: &dyn Fn(Caveat) -> bool| {
        let related = figures.caveats.iter().copied().filter(|&it| bears_on_figure(it));
        Vec::from_iter(related.map(Reason::message))
    };
    let of_size = caveats(&|caveat| match caveat {
        Caveat::UnmeasuredSolid | Caveat::FailedSurface => figures.size.is_none(),
        Caveat::OpenSurfaces | Caveat::IgnoredTriangles | Caveat::Repaired => false,
        _ => true,
    });
    let of_volume =
        caveats(&|it| !matches!(it, Caveat::UnplacedComponent | Caveat::IgnoredSurfaces));
    let why_unmeasured = caveats(&|it| {
        matches!(it, Caveat::UnmeasuredSolid | Caveat::UnreadSolid | Caveat::LostItem)
    });
    // Surfaces of its own also leave a part without `own_volume`, and they weigh nothing.
    let own_solids = match figures.own_volume {
        Some(volume) => (volume > 0.0)
            .then(|| Measured { value: Some(without_noise(volume)), caveats: Vec::new() }),
        None => (has_solids || !why_unmeasured.is_empty())
            .then_some(Measured { value: None, caveats: why_unmeasured }),
    };
    PartShape {
        size: Measured { value: lengths(figures.size, figures.size), caveats: of_size },
        volume: Measured { value: figures.volume.map(without_noise), caveats: of_volume },
        area: figures.area,
        centroid: figures.centroid,
        bounds: figures.bounds,
        own_solids: own_solids.map(|volume| Box::new(PartShape { volume, ..PartShape::default() })),
        is_partial: figures.caveats.contains(&Caveat::ShapelessComponent),
        group: figures.shape_group,
    }
}

/// Rounds to ten digits. Those beyond differ between platforms, and reports must not.
fn without_noise(volume: f64) -> f64 {
    format!("{volume:.9e}").parse().unwrap_or(volume)
}

fn body(figures: &BodyFigures) -> BodyShape {
    let tessellated = figures.is_tessellated.then(|| Caveat::Tessellated.message());
    let repairs = figures.repairs.iter().map(|repair| repair.message());
    let caveats = figures.doubt.map(Reason::message).into_iter().chain(tessellated).chain(repairs);
    let failed = figures.failed_faces.iter().map(|&(face, cause)| (face, cause.message()));
    BodyShape {
        size: figures.size,
        volume: Measured { value: figures.volume, caveats: caveats.collect() },
        area: figures.area,
        centroid: figures.centroid,
        bounds: figures.bounds,
        failed_faces: failed.collect(),
        flaws: flaws(figures),
    }
}

fn flaws(figures: &BodyFigures) -> Vec<(Address, Flaw)> {
    let of_face = |&(face, cause): &(Address, Cause)| {
        let flaw = match cause {
            Cause::Missing | Cause::Surface | Cause::Edge => Flaw::Unreadable,
            Cause::OpenLoop => Flaw::OpenLoop,
            Cause::NoRegion | Cause::CrossingLoops => Flaw::Tangled,
            Cause::StrayEdge => Flaw::Gap(None),
            Cause::TooComplex => Flaw::TooComplex,
        };
        (face, flaw)
    };
    let (is_solid, has) = (figures.is_solid, |repair| figures.repairs.contains(&repair));
    let is_open = matches!(figures.doubt, Some(Doubt::Open | Doubt::Inconsistent));
    let is_unsewn = has(Repair::SewnEdges) || figures.has_unpaired_edges && !figures.is_tessellated;
    let of_body = [
        (is_solid && is_open, Flaw::Open),
        (is_solid && !is_open && is_unsewn, Flaw::Unsewn),
        // The two lobes of a surface that crosses its axis face opposite ways by their nature.
        (has(Repair::InsideOut) && !has(Repair::BothLobes), Flaw::InsideOut),
        (is_solid && has(Repair::TurnedFaces) && !has(Repair::InsideOut), Flaw::TurnedFaces),
        (has(Repair::AngleUnit), Flaw::AngleUnit),
    ];
    let of_body = of_body.into_iter().filter(|it| it.0).map(|(_, flaw)| (figures.item, flaw));
    let gap = figures.gap.map(|(face, distance)| (face, Flaw::Gap(Some(distance))));
    figures.failed_faces.iter().map(of_face).chain(gap).chain(of_body).collect()
}
