//! One slice of a scene.

use serde::{Deserialize, Serialize};
use steplens_brep::Body;
use steplens_model::Address;

use crate::{occurrences::Omissions, piece::Piece, placed_body::PlacedBody};

/// `B` is the form that bodies travel in.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Batch<B = Body> {
    /// Wireframes, points and other geometry that needs no kernel.
    pub pieces: Vec<Piece>,
    pub bodies: Vec<PlacedBody<B>>,
    /// Solids of a kind that is not read, such as CSG.
    pub unread_solids: Vec<Address>,
    /// Curves that cannot be read, and edges that are drawn as their chords for that reason.
    pub failed_curves: Vec<Address>,
    /// The total number of occurrences. It is `None` until that is known, while a highlight would be
    /// incomplete.
    pub occurrences: Option<u32>,
    /// The number of faces in the model, to show progress by. Some of them may never be drawn.
    pub model_faces: usize,
    pub omissions: Omissions,
    /// The bookmark for the next batch; `None` after the last.
    pub next: Option<Bookmark>,
}

/// A reader's position in the scene. The default is the beginning.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bookmark(pub(crate) u32);

impl Batch {
    /// The same batch with its bodies in another form.
    pub fn map_bodies<B>(self, convert: impl Fn(&Body) -> B) -> Batch<B> {
        let convert = |PlacedBody { body, tolerance, layout }| PlacedBody {
            body: convert(&body),
            tolerance,
            layout,
        };
        Batch {
            bodies: self.bodies.into_iter().map(convert).collect(),
            pieces: self.pieces,
            unread_solids: self.unread_solids,
            failed_curves: self.failed_curves,
            occurrences: self.occurrences,
            model_faces: self.model_faces,
            omissions: self.omissions,
            next: self.next,
        }
    }
}
