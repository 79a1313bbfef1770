//! Writes a model's shapes as GLB, as binary STL, or as a shaded picture.
//!
//! `layout` places the bodies, `meshing` meshes each of them once, and a module for each format writes
//! the result.

mod curves;
mod glb;
mod layout;
mod meshed;
mod meshing;
mod model;
mod omission;
mod picture;
mod stl;

use steplens_base::{Error, Language};
use steplens_model::{Model, entities::product::Definition};

use crate::measure::Progress;
use model::MeshedModel;
pub use omission::Omission;

/// What to export, and how finely.
#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    /// The part or subassembly to export, in its own coordinates. By default it is the whole model.
    pub part: Option<Definition<'a>>,
    /// The greatest distance between a mesh and its surface, in millimetres. By default it follows each
    /// body's size.
    pub tolerance: Option<f64>,
    /// The language of the omissions, and of the properties in a GLB.
    pub language: Language,
    /// A callback for each body that is meshed. It is called from any thread.
    pub progress: Option<&'a (dyn Fn(Progress) + Sync)>,
}

/// An exported file, and what it lacks.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Export {
    /// The file. It is valid even if it has nothing in it.
    pub bytes: Vec<u8>,
    /// What was left out or assumed.
    pub omissions: Vec<Omission>,
}

impl Export {
    /// Whether the model has nothing that this format can show. An omission says so too.
    pub fn is_empty(&self) -> bool {
        self.omissions.iter().any(Omission::is_of_everything)
    }
}

/// The assembly as binary glTF 2.0, in metres and with Y up.
pub fn glb<'a>(model: &'a Model, options: &Options<'a>) -> Result<Export, Error> {
    let (meshed, log) = MeshedModel::new(model, options, None)?;
    Ok(glb::write(&meshed, log)?)
}

/// Every placed triangle as binary STL, in millimetres.
pub fn stl<'a>(model: &'a Model, options: &Options<'a>) -> Result<Export, Error> {
    let (meshed, log) = MeshedModel::new(model, options, None)?;
    Ok(stl::write(&meshed, log)?)
}

/// A shaded isometric view as PNG. `size` is its width and height in pixels.
pub fn png<'a>(model: &'a Model, options: &Options<'a>, size: [u32; 2]) -> Result<Export, Error> {
    picture::require_size(size)?;
    let (meshed, log) = MeshedModel::new(model, options, size.into_iter().min())?;
    Ok(picture::write(&meshed, log, size)?)
}
