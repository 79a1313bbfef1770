//! The 3D pane. It pulls the scene from the worker batch by batch, and draws only when something changes.

mod camera;
mod commands;
mod controls;
mod gestures;
mod overlay;
mod palette;
mod picture;
mod questions;
mod renderer;
mod sheet;
mod texels;

use gloo::events::{EventListener, EventListenerOptions};
use steplens::{
    outline::{Action, Place},
    scene::{Batch, Bookmark, Gaps, Highlight},
};
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use crate::{
    components::{PaneProps, scrolling::Resizes},
    locale::Locale,
};
use camera::Camera;
use commands::Command;
use gestures::Pointers;
use palette::Palette;
use picture::Picture;
pub(crate) use questions::{HighlightOf, NextBatch, PlaceOf};
use renderer::Renderer;
use sheet::Sheet;

#[derive(Default)]
pub struct Stage {
    canvas: NodeRef,
    sheet: Option<Sheet>,
    /// What goes over the picture in the pane.
    overlay: Html,
    /// The same for a picture that is on the sheet and not yet in the pane.
    next_overlay: Option<Html>,
    /// `None` without WebGL, or while the browser has taken it away.
    picture: Option<Picture>,
    is_lost: bool,
    camera: Camera,
    /// Until the user moves the camera, it keeps everything in sight.
    is_steered: bool,
    pointers: Pointers,
    gaps: Gaps,
    is_loading: bool,
    /// Counts the pictures, so that a reply for an earlier one is not taken for this one's.
    generation: u32,
    /// The selection that was last asked about; `None` until the scene can answer.
    asked: Option<Option<Place>>,
    is_asking: bool,
    /// While a link plays: when it began, once its first frame has told the time.
    playing: Option<Option<f64>>,
    is_frame_due: bool,
    /// The next frame must draw.
    is_stale: bool,
    /// One that came while the card was busy.
    held: Option<Batch>,
    batches: u32,
    listeners: Vec<EventListener>,
    resizes: Option<Resizes>,
}

pub enum Event {
    Batch(u32, Option<Batch>),
    Highlight(Highlight),
    Picked(Option<Place>),
    Command(Command),
    Pointer(PointerEvent),
    ContextLost,
    ContextReady,
    Changed,
    Frame(f64),
}

impl Component for Stage {
    type Message = Event;
    type Properties = PaneProps;

    fn create(context: &Context<Self>) -> Self {
        let sheet = Sheet::new(&context.link().callback(|event: Event| event));
        Self { sheet, is_loading: true, ..Self::default() }
    }

    fn changed(&mut self, context: &Context<Self>, _: &PaneProps) -> bool {
        context.link().send_message(Event::Changed);
        false
    }

    fn update(&mut self, context: &Context<Self>, event: Event) -> bool {
        let Some(canvas) = self.canvas.cast::<HtmlCanvasElement>() else { return false };
        match event {
            Event::Frame(time) => {
                self.is_frame_due = false;
                if self.is_card_busy() {
                    self.ask_for_frame(context);
                    return false;
                }
                if let (Some(sheet), Some(overlay)) = (&self.sheet, self.next_overlay.take()) {
                    sheet.copy_to(&canvas);
                    self.overlay = overlay;
                }
                if let Some(batch) = self.held.take() {
                    self.take(context, batch);
                }
                self.play(time);
                if std::mem::replace(&mut self.is_stale, self.playing.is_some()) {
                    self.draw(&canvas, Locale(context.props().voice.language));
                    self.ask_for_frame(context);
                }
                return true;
            }
            Event::Pointer(event) => {
                let Some(command) = self.pointers.follow(&event, &canvas) else { return false };
                self.obey(context, command);
            }
            Event::Command(command) => _ = self.obey(context, command),
            Event::Batch(generation, batch) if generation == self.generation => {
                match batch.unwrap_or_default() {
                    batch if self.is_card_busy() => self.held = Some(batch),
                    batch => self.take(context, batch),
                }
                self.ask_for_frame(context);
                return false;
            }
            Event::Highlight(highlight) => {
                self.is_asking = false;
                self.show(highlight);
            }
            Event::Picked(place) => {
                context.props().on_action.emit(place.map_or(Action::ShowFile, Action::Go))
            }
            Event::ContextLost => {
                sheet::wipe(&canvas);
                self.start(context, None, true);
            }
            Event::ContextReady => {
                let renderer = self.sheet.as_ref().and_then(|sheet| {
                    // A later resize would wait until the card has set the context up.
                    sheet.match_screen(&canvas);
                    Renderer::new(&sheet.canvas)
                });
                self.start(context, renderer, false);
            }
            Event::Batch(..) | Event::Changed => {}
        }
        self.is_stale = true;
        self.follow_selection(context);
        self.ask_for_frame(context);
        false
    }

    fn view(&self, context: &Context<Self>) -> Html {
        self.markup(context)
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        let Some(canvas) = self.canvas.cast::<HtmlCanvasElement>().filter(|_| is_first) else {
            return;
        };
        for name in gestures::CANVAS_EVENTS {
            let (link, target) = (context.link().clone(), canvas.clone());
            let listen = move |event: &web_sys::Event| {
                if let Some(event) = gestures::translate(name, event, &target) {
                    link.send_message(event);
                }
            };
            let options = EventListenerOptions::enable_prevent_default();
            self.listeners.push(EventListener::new_with_options(&canvas, name, options, listen));
        }
        self.resizes = Resizes::watch(&self.canvas, context.link().callback(|()| Event::Changed));
        // The page waits for the card to make a context, and the tree must not.
        after_paint(context.link().callback(|()| Event::ContextReady));
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.listeners.clear();
        self.sheet = None;
        self.picture.take().and_then(|picture| picture.renderer.release());
    }
}

impl Stage {
    fn start(&mut self, context: &Context<Self>, renderer: Option<Renderer>, is_lost: bool) {
        (self.picture, self.next_overlay) = (renderer.map(Picture::new), None);
        (self.is_loading, self.is_lost, self.asked) = (false, is_lost, None);
        (self.generation, self.held, self.batches) = (self.generation + 1, None, 0);
        self.pull(context, self.picture.as_ref().map(|_| Bookmark::default()));
    }

    /// One batch is out at a time, so any other pane's question waits for one at most.
    fn pull(&mut self, context: &Context<Self>, from: Option<Bookmark>) {
        self.is_loading = from.is_some();
        if let Some(from) = from {
            let generation = self.generation;
            let on_reply = context.link().callback(move |batch| Event::Batch(generation, batch));
            context.props().asker.ask(NextBatch(from), on_reply);
        }
    }

    fn is_card_busy(&self) -> bool {
        self.picture.as_ref().is_some_and(|picture| picture.renderer.is_busy())
    }

    fn take(&mut self, context: &Context<Self>, batch: Batch) {
        self.pull(context, batch.next);
        // Drawing the scene each time that it has doubled costs no more than drawing it twice.
        self.batches += 1;
        self.is_stale |= self.batches.is_power_of_two() || !self.is_loading;
        self.gaps = batch.gaps;
        if let Some(picture) = &mut self.picture {
            picture.add(&batch);
        }
        if batch.occurrences.is_some() {
            self.asked.get_or_insert(None);
        }
        self.follow_selection(context);
    }

    fn follow_selection(&mut self, context: &Context<Self>) {
        let PaneProps { asker, place, .. } = context.props();
        if self.is_asking || self.asked.as_ref().is_none_or(|asked| asked == place) {
            return;
        }
        (self.asked, self.is_asking) = (Some(place.clone()), place.is_some());
        match place {
            Some(place) => {
                asker.ask(HighlightOf(place.clone()), context.link().callback(Event::Highlight))
            }
            None => self.show(Highlight::default()),
        }
    }

    fn show(&mut self, highlight: Highlight) {
        let Some(picture) = &mut self.picture else { return };
        let is_elsewhere = highlight.occurrences != picture.highlight.occurrences;
        self.is_steered &= !(picture.is_isolated && is_elsewhere);
        (self.playing, self.is_stale) = (None, true);
        picture.set_highlight(highlight);
    }

    fn ask_for_frame(&mut self, context: &Context<Self>) {
        if let Some(window) = web_sys::window().filter(|_| !self.is_frame_due) {
            let link = context.link().clone();
            let on_frame = Closure::once_into_js(move |time| link.send_message(Event::Frame(time)));
            self.is_frame_due = window.request_animation_frame(on_frame.unchecked_ref()).is_ok();
        }
    }

    fn draw(&mut self, canvas: &HtmlCanvasElement, locale: Locale) -> Option<()> {
        let (picture, camera) = (self.picture.as_mut()?, &mut self.camera);
        camera.size = self.sheet.as_ref()?.match_screen(canvas)?;
        if !self.is_steered {
            camera.fit(&picture.shown_bounds());
        }
        picture.renderer.show(&picture.shot(camera.view(), &Palette::of(canvas)?), camera.size);
        picture.renderer.mark_end();
        self.next_overlay = Some(overlay::overlay(picture, camera, locale));
        Some(())
    }
}

fn after_paint(then: Callback<()>) -> Option<i32> {
    let window = web_sys::window()?;
    let on_timeout = Closure::once_into_js(move || then.emit(()));
    let on_frame = Closure::once_into_js(move || {
        web_sys::window()?.set_timeout_with_callback(on_timeout.unchecked_ref()).ok()
    });
    window.request_animation_frame(on_frame.unchecked_ref()).ok()
}
