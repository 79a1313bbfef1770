//! A model as the formats get it: laid out, meshed and painted.

use glam::{DAffine3, DVec3, Vec3};
use steplens_base::{Message, limits, message, threads};
use steplens_model::{Model, wording::Words};

use super::{
    Options,
    layout::{BodyCopy, Layout, Node},
    meshed::Meshed,
    meshing,
    omission::OmissionLog,
};
use crate::{occurrences::OccurrenceTree, style::Paint};

/// How many bodies are worth handing to another thread to paint.
const PAINTED_BATCH: usize = 16;

pub struct MeshedModel<'a> {
    pub words: Words<'a>,
    pub layout: Layout<'a>,
    /// One for each of the layout's sources.
    pub meshes: Vec<Meshed>,
    /// For each of the layout's styled sources, the paint of each face.
    pub paints: Vec<Vec<Paint>>,
}

/// One copy of a body in the world.
pub struct Placed<'a> {
    pub body: &'a Meshed,
    /// The transformation of the mesh's positions.
    pub world: DAffine3,
    pub paints: &'a [Paint],
}

impl<'a> MeshedModel<'a> {
    /// `pixels` is the shorter side of the picture that it is for.
    pub fn new(
        model: &'a Model,
        options: &Options<'a>,
        pixels: Option<u32>,
    ) -> Result<(Self, OmissionLog), Message> {
        let (words, mut log) =
            (Words::new(model, options.language), OmissionLog::new(options.language));
        let (mut tree, mut budget) = (OccurrenceTree::new(model), usize::MAX);
        tree.advance(&mut budget);
        let layout = Layout::new(words, &tree, options.part, &mut log)?;

        let jobs = meshing::run(model, &layout.contents.sources, options, pixels)?;
        jobs.iter().for_each(|job| job.report(words, &mut log));
        let styled = &layout.contents.styled;
        let sizes = styled.iter().map(|it| jobs[it.source].meshed.size());
        meshing::require_within_limit(sizes.fold(0, usize::saturating_add))?;
        let paints = threads::in_batches(styled, PAINTED_BATCH, |styled| {
            styled.iter().map(|it| jobs[it.source].paints(&tree, it)).collect()
        });
        let meshes = jobs.into_iter().map(|job| job.meshed).collect();
        Ok((Self { words, layout, meshes, paints }, log))
    }

    /// Every copy of every body.
    pub fn placed(&self) -> impl Iterator<Item = Placed<'_>> {
        let place = |node: &Node, copy: &BodyCopy| {
            let body = &self.meshes[self.layout.contents.styled[copy.styled].source];
            let world = node.world * copy.frame * DAffine3::from_translation(body.origin());
            Placed { body, world, paints: &self.paints[copy.styled] }
        };
        let nodes = self.layout.nodes.iter();
        nodes.flat_map(move |node| self.layout.bodies(node).iter().map(move |it| place(node, it)))
    }

    /// The limit of a format that has no way to reuse a mesh.
    pub fn require_few_copies(&self) -> Result<(), Message> {
        let total = self.placed().map(|it| it.body.size()).fold(0, usize::saturating_add);
        match total > limits::EXPORTED_TRIANGLES {
            true => Err(message!("too-many-placed-triangles", limit = limits::EXPORTED_TRIANGLES)),
            false => Ok(()),
        }
    }
}

impl Placed<'_> {
    /// Whether the placement is a mirror, which reverses the winding of triangles.
    pub fn is_mirrored(&self) -> bool {
        self.world.matrix3.determinant() < 0.0
    }

    pub fn to_world(&self, position: [f32; 3]) -> DVec3 {
        self.world.transform_point3(Vec3::from(position).as_dvec3())
    }
}
