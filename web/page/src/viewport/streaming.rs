//! Puts the scene on the GPU as it comes, and gets the highlight of the selection from the worker.

use steplens_shape::{Highlight, Omissions};
use steplens_web_protocol::scene::HighlightOf;
use yew::Context;

use super::{Message, Props, Viewport, gaps::Gaps, loader::Loader, questions::Questions};
use crate::views::props::ViewProps;

impl Viewport {
    /// Loads the scene from the start. That need not wait for WebGL.
    pub(super) fn start_loading(&mut self, context: &Context<Self>) {
        let Props { host, pane, .. } = context.props();
        let generation = self.generation;
        let on_event = context.link().callback(move |event| Message::Loader(generation, event));
        self.loader = Some(Loader::start(host.clone(), pane.client.clone(), on_event));
        self.set_loading(context, true);
    }

    /// Forgets the scene, and stops its mesh workers.
    pub(super) fn stop_loading(&mut self) {
        self.generation += 1;
        self.loader = None;
        self.scene = None;
        self.gaps = Gaps::default();
        self.next_picture = None;
        self.highlighted_place = None;
        self.questions = Questions::default();
    }

    pub(super) fn set_loading(&mut self, context: &Context<Self>, is_loading: bool) {
        if std::mem::replace(&mut self.is_loading, is_loading) != is_loading {
            context.props().on_loading.emit(is_loading);
        }
    }

    /// Whether the scene and its callouts have all come.
    pub(super) fn is_whole(&self) -> bool {
        self.loader.is_none() && !self.questions.are_callouts_awaited
    }

    pub(super) fn is_gpu_busy(&self) -> bool {
        self.scene.as_ref().is_some_and(|scene| scene.renderer.is_busy())
    }

    /// Puts the meshes that have come on the GPU, which must be idle.
    pub(super) fn upload(&mut self, context: &Context<Self>) {
        let (Some(loader), Some(scene)) = (&mut self.loader, &mut self.scene) else { return };
        if let Some(count) = loader.occurrences.filter(|_| self.highlighted_place.is_none()) {
            scene.occurrences.set_count(count);
            scene.rearrange();
            self.highlighted_place = Some(None);
        }
        for upload in loader.take_uploads() {
            self.has_grown = true;
            let is_truncated = !scene.add(upload);
            self.gaps.note(Omissions { is_truncated, ..Omissions::default() });
        }
        if self.loader.take_if(|loader| loader.is_done()).is_some() {
            self.is_stale = true;
            // The parts move out from the middle of the whole model.
            if scene.occurrences.is_exploded() {
                scene.rearrange();
            }
            // Selected faces whose bodies had not been read were drawn by their edges alone.
            if !scene.highlighted.is_empty() || self.is_highlight_pending {
                self.highlighted_place = Some(None);
            }
        }
        self.follow(context);
    }

    pub(super) fn follow_selection(&mut self, context: &Context<Self>) {
        let ViewProps { client, place, .. } = &context.props().pane;
        if self.is_highlight_pending
            || self.highlighted_place.as_ref().is_none_or(|last| last == place)
        {
            return;
        }
        self.highlighted_place = Some(place.clone());
        let selected = place.as_ref().map(|it| it.address);
        if let Some(scene) = self.scene.as_mut().filter(|it| it.marks.selected != selected) {
            scene.marks.selected = selected;
            self.unread_callout = Some(self.clicked_callout.take() == selected);
        }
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
        self.tools.is_camera_moved &= !(scene.occurrences.is_isolated && is_elsewhere);
        self.animation = None;
        self.is_stale = true;
        scene.set_highlight(highlight);
    }
}
