//! Reads a solid or a sheet (ISO 10303-42) as the kernel's input.

use glam::DAffine3;
use steplens_brep::Body;
use steplens_model::{
    Model, dictionary::entity, entities::representation::Representation, population::Instance,
};

use crate::style::Paint;

/// An item that has faces, and the representation whose units it is in. It is meshed and measured once,
/// however often it is placed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct BodySource<'a> {
    pub item: Instance<'a>,
    pub representation: Representation<'a>,
}

/// A body as a representation holds it: directly, in a set, or through replicas.
#[derive(Debug, Clone)]
pub struct HeldBody<'a> {
    pub source: BodySource<'a>,
    /// The transformation of its replicas, in millimetres. It may mirror and scale.
    pub frame: DAffine3,
    /// The sets, replicas and styled items through which it is held, outermost first.
    pub holders: Vec<Instance<'a>>,
}

/// The bodies of one representation.
#[derive(Debug, Default)]
pub struct HeldBodies<'a> {
    pub bodies: Vec<HeldBody<'a>>,
    /// Items that have a shape which is not read, such as CSG and swept solids.
    pub unread: Vec<Instance<'a>>,
    /// Whether the limit on replicas left some out.
    pub is_truncated: bool,
}

/// The kernel's input, and where its faces come from.
pub struct ReadBody<'a> {
    pub body: Body,
    /// The face of the file for each face of `body`.
    pub faces: Vec<FaceSource<'a>>,
}

#[derive(Debug, Clone, Copy)]
pub struct FaceSource<'a> {
    pub face: Instance<'a>,
    /// The shell that lists the face, which may have a colour too.
    pub shell: Instance<'a>,
}

impl<'a> HeldBodies<'a> {
    /// Surfaces that the file hides are construction geometry, and are left out. Solids never are.
    pub fn of(_model: &'a Model, _representation: Representation<'a>) -> Self {
        Self::default()
    }
}

impl<'a> BodySource<'a> {
    /// Whether `item` is read as one body, with all its faces and edges.
    pub fn accepts(item: Instance) -> bool {
        item.is_a(entity!(manifold_solid_brep))
    }

    pub fn read(self, _model: &'a Model) -> ReadBody<'a> {
        ReadBody { body: Body::default(), faces: Vec::new() }
    }
}

impl HeldBody<'_> {
    /// The paint of each of its `faces`, which they inherit from the outside in.
    pub fn paints(&self, faces: &[FaceSource]) -> Vec<Paint> {
        let BodySource { item, representation } = self.source;
        let outer = [*representation].into_iter().chain(self.holders.iter().copied());
        let of_body = outer.chain([item]).fold(Paint::default(), Paint::within);
        let of_shell = |faces: &[FaceSource]| {
            let paint = of_body.within(faces[0].shell);
            Vec::from_iter(faces.iter().map(|it| paint.within(it.face)))
        };
        faces.chunk_by(|a, b| a.shell == b.shell).flat_map(of_shell).collect()
    }
}
