//! Gets the scene and the highlight of the selection from the worker.

use steplens_shape::{Batch, Bookmark, Highlight};
use steplens_web_protocol::views::{HighlightOf, NextBatch};
use yew::Context;

use super::{Message, Viewport, gpu_scene::GpuScene, renderer::Renderer};
use crate::views::props::ViewProps;

impl Viewport {
    /// Loads the scene from the start, for a new WebGL context or for none.
    pub(super) fn restart(
        &mut self,
        context: &Context<Self>,
        renderer: Option<Renderer>,
        is_context_lost: bool,
    ) {
        self.scene = renderer.map(GpuScene::new);
        self.next_overlay = None;
        self.is_loading = false;
        self.is_context_lost = is_context_lost;
        self.highlighted_place = None;
        self.generation += 1;
        self.waiting_batch = None;
        self.batch_count = 0;
        self.request_batch(context, self.scene.as_ref().map(|_| Bookmark::default()));
    }

    /// Only one batch is pending at a time, so another view's question waits for one at most.
    fn request_batch(&mut self, context: &Context<Self>, from: Option<Bookmark>) {
        self.is_loading = from.is_some();
        if let Some(from) = from {
            let generation = self.generation;
            let on_reply = context.link().callback(move |batch| Message::Batch(generation, batch));
            context.props().client.ask(NextBatch(from), on_reply);
        }
    }

    pub(super) fn is_gpu_busy(&self) -> bool {
        self.scene.as_ref().is_some_and(|scene| scene.renderer.is_busy())
    }

    pub(super) fn add_batch(&mut self, context: &Context<Self>, batch: Batch) {
        self.request_batch(context, batch.next);
        // Drawing the scene each time that it has doubled costs no more than drawing it twice.
        self.batch_count += 1;
        self.is_stale |= self.batch_count.is_power_of_two() || !self.is_loading;
        self.omissions = batch.omissions;
        if let Some(scene) = &mut self.scene {
            scene.add(&batch);
        }
        if batch.occurrences.is_some() {
            self.highlighted_place.get_or_insert(None);
        }
        self.follow_selection(context);
    }

    pub(super) fn follow_selection(&mut self, context: &Context<Self>) {
        let ViewProps { client, place, .. } = context.props();
        if self.is_highlight_pending
            || self.highlighted_place.as_ref().is_none_or(|last| last == place)
        {
            return;
        }
        self.highlighted_place = Some(place.clone());
        self.is_highlight_pending = place.is_some();
        match place {
            Some(place) => {
                client.ask(HighlightOf(place.clone()), context.link().callback(Message::Highlight))
            }
            None => self.show_highlight(Highlight::default()),
        }
    }

    pub(super) fn show_highlight(&mut self, highlight: Highlight) {
        let Some(scene) = &mut self.scene else { return };
        let is_elsewhere = highlight.occurrences != scene.highlight.occurrences;
        self.is_camera_moved &= !(scene.is_isolated && is_elsewhere);
        self.animation = None;
        self.is_stale = true;
        scene.set_highlight(highlight);
    }
}
