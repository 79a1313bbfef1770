//! The faults that the kernel finds in solids and sheets.

use foldhash::HashSet;
use steplens_base::{Message, message, order::Order};
use steplens_model::{
    computed::{BodyShape, Flaw},
    dictionary::entity,
    entities::representation::Representation,
    population::{Instance, View},
};
use steplens_shape::HeldBodies;

use super::topology::{has_turned_face, line_gaps};
use crate::{breach::Breach, context::RuleContext, validation::significant};

/// The share of a body's length that an edge may be from its surface. Importers widen their tolerances for less.
const MAX_GAP: f64 = 2e-3;
/// The distance in millimetres that is no gap even in the smallest body.
const NO_GAP: f64 = 0.01;
/// The distance in millimetres that is a gap even in the largest body.
const SURE_GAP: f64 = 0.5;

/// One flaw that the kernel has found.
struct Found<'a, 's> {
    flaw: Flaw,
    /// The face, or else the body.
    record: Instance<'a>,
    body: &'s BodyShape,
}

/// The breaches for the flaws that `breach` takes, each a consequence of any error within its record.
fn of_flaws(cx: &RuleContext, breach: impl Fn(&Found) -> Option<Breach>) -> Vec<Breach> {
    let bodies = cx.shapes.iter().flat_map(|shapes| shapes.bodies.values());
    let found = bodies.flat_map(|body| {
        let found = move |&(at, flaw)| Some(Found { flaw, record: cx.model.instance(at)?, body });
        body.flaws.iter().filter_map(found)
    });
    let mut breaches =
        Vec::from_iter(found.filter_map(|it| Some(breach(&it)?.caused_within(it.record))));
    breaches.order_by_key(|breach| breach.row);
    // A shell stands for each face that it has lost.
    breaches.dedup_by_key(|breach| breach.row);
    breaches
}

fn with_case(found: &Found, case: &str) -> Breach {
    Breach::of(found.record).with("case", case)
}

pub fn open_solids(cx: &RuleContext) -> Vec<Breach> {
    of_flaws(cx, |it| match it.flaw {
        Flaw::Open => Some(with_case(it, "open")),
        Flaw::Unsewn => Some(with_case(it, "unsewn")),
        _ => None,
    })
}

pub fn inside_out(cx: &RuleContext) -> Vec<Breach> {
    let mut breaches = of_flaws(cx, |it| match it.flaw {
        Flaw::InsideOut => Some(with_case(it, "whole")),
        Flaw::TurnedFaces => Some(with_case(it, "faces")),
        _ => None,
    });
    // The kernel passes over faces that are too thin to matter to a volume.
    let known = HashSet::from_iter(breaches.iter().map(|it| it.row));
    let others =
        cx.model.all_of(entity!(manifold_solid_brep)).filter(|it| !known.contains(&Some(it.row())));
    let turned = others.filter(|&it| has_turned_face(it));
    breaches.extend(turned.map(|it| Breach::of(it).with("case", "faces").caused_within(it)));
    breaches
}

pub fn angle_units(cx: &RuleContext) -> Vec<Breach> {
    of_flaws(cx, |it| (it.flaw == Flaw::AngleUnit).then(|| Breach::of(it.record)))
}

pub fn broken_faces(cx: &RuleContext) -> Vec<Breach> {
    of_flaws(cx, |it| {
        matches!(it.flaw, Flaw::Unreadable | Flaw::OpenLoop | Flaw::Tangled).then_some(())?;
        Some(Breach::of(it.record).with("problem", cause(it)?))
    })
}

fn cause(found: &Found) -> Option<Message> {
    let failed = found.body.failed_faces.iter().find(|(face, _)| *face == found.record.address());
    failed.map(|(_, cause)| cause.clone())
}

fn is_gap(distance: f64, length: f64) -> bool {
    distance > (MAX_GAP * length).clamp(NO_GAP, SURE_GAP)
}

pub fn stray_edges(cx: &RuleContext) -> Vec<Breach> {
    let of_shell = |shell: Instance| {
        let size = |body: Instance| cx.shapes.as_ref()?.bodies.get(&body.address())?.size;
        let [length, ..] = shell.referrers().find_map(size)?;
        let strays =
            line_gaps(shell).into_iter().filter(|&(_, share)| is_gap(share * length, length));
        Some(Vec::from_iter(
            strays.map(|(it, _)| Breach::of(it).with("case", "line").caused_within(it)),
        ))
    };
    let of_lines = cx.model.all_of(entity!(connected_face_set)).filter_map(of_shell).flatten();
    let of_faces = of_flaws(cx, |it| match (it.flaw, it.body.size) {
        (Flaw::Gap(None), _) => Some(with_case(it, "far")),
        (Flaw::Gap(Some(gap)), Some([length, ..])) if is_gap(gap, length) => {
            let [gap, length] = [gap, length].map(|it| significant(it, 3));
            Some(with_case(it, "measured").with("gap", gap).with("length", length))
        }
        _ => None,
    });
    of_faces.into_iter().chain(of_lines).collect()
}

pub fn unchecked(cx: &RuleContext) -> Vec<Breach> {
    let mut breaches = of_flaws(cx, |it| {
        (it.flaw == Flaw::TooComplex).then_some(())?;
        Some(Breach::of(it.record).with("problem", cause(it)?))
    });
    let shapes = cx.model.all_of(entity!(shape_representation)).map(Representation::wrap);
    // The flat outlines of AP210 count as solids of two dimensions.
    let solid = shapes.filter(|it| it.context().and_then(|it| it.dimension()) != Some(2));
    let unread = solid.flat_map(|shape| HeldBodies::of(cx.model, shape).unread);
    breaches.extend(unread.map(|it| Breach::of(it).with("problem", message!("unread-kind"))));
    breaches
}
