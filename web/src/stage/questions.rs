//! What the 3D pane asks the worker.

use serde::{Deserialize, Serialize};
use steplens::{
    outline::Place,
    scene::{Batch, Bookmark, Highlight},
};

use crate::{protocol::Question, worker::Session};

#[derive(Serialize, Deserialize)]
pub struct NextBatch(pub Bookmark);

#[derive(Serialize, Deserialize)]
pub struct HighlightOf(pub Place);

#[derive(Serialize, Deserialize)]
pub struct PlaceOf {
    pub occurrence: u32,
    pub as_link: bool,
}

impl Question for NextBatch {
    type Reply = Option<Batch>;

    fn answer(self, session: &mut Session) -> Self::Reply {
        session.scene.batch(self.0)
    }
}

impl Question for HighlightOf {
    type Reply = Highlight;

    fn answer(self, session: &mut Session) -> Highlight {
        session.scene.highlight(&self.0)
    }
}

impl Question for PlaceOf {
    type Reply = Option<Place>;

    fn answer(self, session: &mut Session) -> Self::Reply {
        session.scene.place_of(self.occurrence, self.as_link)
    }
}
