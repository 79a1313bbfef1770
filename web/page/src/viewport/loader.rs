//! Gets the scene from the model's worker batch by batch, and has mesh workers mesh its bodies.

use steplens_shape::{Batch, BodyLayout, Bookmark, PlacedBody};
use steplens_web_protocol::{
    geometry::Geometry,
    kernel::{EncodedBody, MeshBody},
    scene::NextBatch,
};
use yew::Callback;

use super::{
    gaps::{Gap, Gaps},
    scene_piece::Upload,
};
use crate::{
    connection::ModelClient,
    host::Host,
    mesh_pool::{MeshPool, PoolEvent},
};

/// The bytes of meshes that may wait for a busy GPU before no more bodies are read.
const MAX_WAITING_BYTES: usize = 32 << 20;

pub enum LoaderEvent {
    Batch(Option<Batch<EncodedBody>>),
    Pool(PoolEvent<Geometry>),
}

/// One reading of the scene. Dropping it stops its mesh workers.
pub struct Loader {
    client: ModelClient,
    on_event: Callback<LoaderEvent>,
    pool: MeshPool<MeshBody, BodyLayout>,
    /// The bookmark of the next batch; `None` after the last.
    next: Option<Bookmark>,
    /// Only one batch is pending at a time, so another view's question waits for one at most.
    is_asking: bool,
    /// The number of occurrences, once that is known.
    pub occurrences: Option<u32>,
    /// The meshes that wait for the GPU.
    uploads: Vec<Upload>,
    waiting_bytes: usize,
    model_faces: usize,
    meshed_faces: usize,
}

impl Loader {
    pub fn start(host: Host, client: ModelClient, on_event: Callback<LoaderEvent>) -> Self {
        let mut loader = Self {
            client,
            pool: MeshPool::new(host, on_event.reform(LoaderEvent::Pool)),
            on_event,
            next: Some(Bookmark::default()),
            is_asking: false,
            occurrences: None,
            uploads: Vec::new(),
            waiting_bytes: 0,
            model_faces: 0,
            meshed_faces: 0,
        };
        loader.ask_for_more();
        loader.pool.prepare();
        loader
    }

    pub fn handle(&mut self, event: LoaderEvent, gaps: &mut Gaps) {
        match event {
            LoaderEvent::Batch(Some(batch)) => self.add_batch(batch, gaps),
            LoaderEvent::Batch(None) => self.next = None,
            LoaderEvent::Pool(event) => self.pool.handle(event),
        }
        for (layout, geometry) in self.pool.take_finished() {
            self.meshed_faces += layout.faces.len();
            let Some(geometry) = geometry else {
                gaps.add(Gap::UnmeshedBody, [layout.item]);
                continue;
            };
            for failed in &geometry.failures {
                gaps.add(Gap::Face(failed.cause), layout.faces.get(failed.face as usize).copied());
            }
            self.add_upload(Upload::of_body(layout, geometry));
        }
        self.ask_for_more();
    }

    fn add_batch(&mut self, batch: Batch<EncodedBody>, gaps: &mut Gaps) {
        (self.next, self.is_asking) = (batch.next, false);
        (self.occurrences, self.model_faces) = (batch.occurrences, batch.model_faces);
        gaps.note(batch.omissions);
        gaps.add(Gap::UnreadSolid, batch.unread_solids);
        gaps.add(Gap::Curve, batch.failed_curves);
        for PlacedBody { body, tolerance, layout } in batch.bodies {
            self.pool.submit(body, |body| MeshBody(body, tolerance), layout);
        }
        batch.pieces.iter().for_each(|piece| self.add_upload(Upload::of_piece(piece)));
    }

    fn add_upload(&mut self, upload: Upload) {
        self.waiting_bytes += upload.geometry.byte_count();
        self.uploads.push(upload);
    }

    fn ask_for_more(&mut self) {
        let has_room = self.pool.has_room() && self.waiting_bytes < MAX_WAITING_BYTES;
        if let Some(from) = self.next.filter(|_| has_room && !self.is_asking) {
            self.is_asking = true;
            self.client.ask(NextBatch(from), self.on_event.reform(LoaderEvent::Batch));
        }
    }

    pub fn take_uploads(&mut self) -> Vec<Upload> {
        self.waiting_bytes = 0;
        self.ask_for_more();
        std::mem::take(&mut self.uploads)
    }

    /// Whether everything has been meshed. Some of it may still wait for the GPU.
    pub fn is_done(&self) -> bool {
        self.next.is_none() && self.pool.is_idle()
    }

    /// The share of the faces that are meshed, in per cent.
    pub fn progress(&self) -> usize {
        (100 * self.meshed_faces / self.model_faces.max(1)).min(99)
    }
}
