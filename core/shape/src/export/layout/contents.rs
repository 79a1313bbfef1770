//! The bodies that nodes hold. Each is meshed once, and painted once for each way in which it is styled.

use foldhash::{HashMap, HashSet};
use glam::DAffine3;
use steplens_base::{limits, message};
use steplens_model::{
    Model,
    dictionary::attribute,
    entities::representation::Representation,
    population::{Instance, Row},
    wording::Words,
};

use crate::{
    body::{BodySource, HeldBodies, HeldBody},
    export::omission::{OmissionLog, short_name},
    geometry::{millimetres, stated_millimetres},
};

/// The range of a placement's scale, and its greatest shift in millimetres. Single precision holds
/// what lies within them.
const SCALES: std::ops::Range<f64> = 1e-9..1e9;
const MAX_SHIFT: f64 = 1e15;

#[derive(Default)]
pub struct Contents<'a> {
    /// What is to be meshed.
    pub sources: Vec<Source<'a>>,
    pub styled: Vec<Styled<'a>>,
    /// The lists of bodies. Occurrences of one part in the same colours share one.
    pub(super) lists: Vec<Vec<BodyCopy>>,
    /// Indices into `sources` by a record and its unit, since an item may be listed in two units.
    source_of: HashMap<(Row, u64), usize>,
    /// Indices into `styled` by a source, an occurrence, and the holders that have a style.
    styled_of: HashMap<(usize, Option<u32>, Vec<Row>), usize>,
}

#[derive(Clone, Copy)]
pub enum Source<'a> {
    Body(BodySource<'a>),
    /// The curves of a shape that has no faces.
    Curves(Representation<'a>),
}

/// A source, with all that decides its colours.
pub struct Styled<'a> {
    /// An index into the sources.
    pub source: usize,
    /// `None` for curves.
    pub held: Option<HeldBody<'a>>,
    /// An occurrence that has these colours; `None` outside the assembly.
    pub occurrence: Option<u32>,
}

/// A body within its node.
#[derive(Clone, Copy)]
pub struct BodyCopy {
    /// An index into the styled sources.
    pub styled: usize,
    pub frame: DAffine3,
}

impl<'a> Source<'a> {
    pub fn record(self) -> Instance<'a> {
        match self {
            Self::Body(body) => body.item,
            Self::Curves(shape) => *shape,
        }
    }

    /// The part that has it, or else its representation.
    pub fn owner(self, model: &'a Model) -> Instance<'a> {
        let shape = self.representation();
        model.shape_owner(shape).map_or(*shape, |part| *part)
    }

    fn representation(self) -> Representation<'a> {
        let (Self::Body(BodySource { representation, .. }) | Self::Curves(representation)) = self;
        representation
    }
}

impl<'a> Contents<'a> {
    /// The bodies of `shapes`, which together are the shape of `occurrence`.
    pub(super) fn bodies(
        &mut self,
        words: Words<'a>,
        shapes: &[Representation<'a>],
        occurrence: u32,
        log: &mut OmissionLog,
    ) -> Vec<BodyCopy> {
        let (model, mut all) = (words.model, Vec::new());
        for &shape in shapes {
            let HeldBodies { bodies, unread, is_truncated } = HeldBodies::of(model, shape);
            for item in unread {
                log.add_for(item, message!("unread-item", entity = words.entity(item)));
            }
            if is_truncated {
                log.add_for(*shape, message!("too-many-replicas", limit = limits::SHAPE_REPLICAS));
            }
            if !bodies.is_empty() {
                check_unit(model, shape, log);
            }
            all.extend(bodies);
        }
        let has_exact = all.iter().any(|it| it.source.is_solid() && !it.source.is_tessellated());
        let (mut copies, mut seen) = (Vec::new(), HashSet::default());
        for held in all {
            let item = held.source.item;
            if !is_usable(held.frame) {
                let replica = held.holders.last().copied().unwrap_or(item);
                log.add_for(replica, message!("degenerate-placement"));
            } else if has_exact && held.source.is_tessellated() {
                // Triangles beside an exact solid are a copy of it, as they are for its measures.
                report_unused(words, held.source, log);
            } else if seen.insert((item.row(), held.frame.to_cols_array().map(f64::to_bits))) {
                // Two shapes of one part may list the same solid, which is still one solid.
                copies.push(self.body(model, held, Some(occurrence)));
            }
        }
        copies
    }

    pub(super) fn body(
        &mut self,
        model: &'a Model,
        held: HeldBody<'a>,
        occurrence: Option<u32>,
    ) -> BodyCopy {
        self.copy(model, Source::Body(held.source), Some(held), occurrence)
    }

    pub(super) fn curves(
        &mut self,
        model: &'a Model,
        shape: Representation<'a>,
        occurrence: u32,
    ) -> BodyCopy {
        self.copy(model, Source::Curves(shape), None, Some(occurrence))
    }

    pub(super) fn add_list(&mut self, copies: Vec<BodyCopy>) -> usize {
        self.lists.push(copies);
        self.lists.len() - 1
    }

    fn copy(
        &mut self,
        model: &'a Model,
        source: Source<'a>,
        held: Option<HeldBody<'a>>,
        occurrence: Option<u32>,
    ) -> BodyCopy {
        let shape = source.representation();
        let key = (source.record().row(), millimetres(model, shape).to_bits());
        let source = *self.source_of.entry(key).or_insert_with(|| {
            self.sources.push(source);
            self.sources.len() - 1
        });
        let has_style =
            |it: &Instance| it.used_in::<Instance>(attribute!(styled_item.item)).next().is_some();
        let holders = held.iter().flat_map(|held| held.holders.iter().copied()).chain([*shape]);
        let key = (source, occurrence, holders.filter(has_style).map(Instance::row).collect());
        let frame = held.as_ref().map_or(DAffine3::IDENTITY, |held| held.frame);
        let styled = *self.styled_of.entry(key).or_insert_with(|| {
            self.styled.push(Styled { source, held, occurrence });
            self.styled.len() - 1
        });
        BodyCopy { styled, frame }
    }
}

pub(super) fn is_usable(placement: DAffine3) -> bool {
    SCALES.contains(&placement.matrix3.determinant().abs().cbrt())
        && placement.translation.length() < MAX_SHIFT
}

pub(super) fn check_unit<'a>(model: &'a Model, shape: Representation<'a>, log: &mut OmissionLog) {
    if stated_millimetres(model, shape).is_none() {
        log.add_for(*shape, message!("shape-without-unit"));
    }
}

pub(super) fn report_unused<'a>(words: Words<'a>, body: BodySource<'a>, log: &mut OmissionLog) {
    let name = short_name(words, Source::Body(body).owner(words.model));
    log.add_for(body.item, message!("unused-body", name = name));
}
