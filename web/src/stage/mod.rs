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
mod texels;

use glam::DVec2;
use gloo::events::{EventListener, EventListenerOptions};
use steplens::{
    outline::{Action, Place},
    scene::{Batch, Bookmark, Gaps, Highlight},
};
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use crate::components::{PaneProps, scrolling::Resizes};
use camera::Camera;
use commands::Command;
use gestures::Pointers;
use palette::Palette;
use picture::Picture;
pub(crate) use questions::{HighlightOf, NextBatch, PlaceOf};
use renderer::Renderer;

#[derive(Default)]
pub struct Stage {
    canvas: NodeRef,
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

    fn create(_: &Context<Self>) -> Self {
        Self { is_loading: true, ..Self::default() }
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
                self.play(time);
                self.draw(&canvas);
                if self.playing.is_some() {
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
                self.take(context, batch)
            }
            Event::Highlight(highlight) => {
                self.is_asking = false;
                self.show(highlight);
            }
            Event::Picked(place) => {
                context.props().on_action.emit(place.map_or(Action::ShowFile, Action::Go))
            }
            Event::ContextLost => self.start(context, None, true),
            Event::ContextReady => self.start(context, Renderer::new(&canvas), false),
            Event::Batch(..) | Event::Changed => {}
        }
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
        context.link().send_message(Event::ContextReady);
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.listeners.clear();
        self.picture.take().and_then(|picture| picture.renderer.release());
    }
}

impl Stage {
    fn start(&mut self, context: &Context<Self>, renderer: Option<Renderer>, is_lost: bool) {
        self.picture = renderer.map(Picture::new);
        (self.is_loading, self.is_lost, self.asked) = (false, is_lost, None);
        self.generation += 1;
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

    fn take(&mut self, context: &Context<Self>, batch: Option<Batch>) {
        let batch = batch.unwrap_or_default();
        self.pull(context, batch.next);
        self.gaps = batch.gaps;
        if let Some(picture) = &mut self.picture {
            picture.add(&batch);
        }
        if batch.occurrences.is_some() {
            self.asked.get_or_insert(None);
        }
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
        self.playing = None;
        picture.set_highlight(highlight);
    }

    fn ask_for_frame(&mut self, context: &Context<Self>) {
        if let Some(window) = web_sys::window().filter(|_| !self.is_frame_due) {
            let link = context.link().clone();
            let on_frame = Closure::once_into_js(move |time| link.send_message(Event::Frame(time)));
            self.is_frame_due = window.request_animation_frame(on_frame.unchecked_ref()).is_ok();
        }
    }

    fn draw(&mut self, canvas: &HtmlCanvasElement) -> Option<()> {
        let (picture, camera) = (self.picture.as_ref()?, &mut self.camera);
        camera.size =
            DVec2::new(canvas.client_width().into(), canvas.client_height().into()).max(DVec2::ONE);
        let pixels = (camera.size * web_sys::window()?.device_pixel_ratio()).round();
        if [canvas.width(), canvas.height()] != [pixels.x as u32, pixels.y as u32] {
            canvas.set_width(pixels.x as u32);
            canvas.set_height(pixels.y as u32);
        }
        if !self.is_steered {
            camera.fit(&picture.shown_bounds());
        }
        picture.renderer.show(&picture.shot(camera.view(), &Palette::of(canvas)?), camera.size);
        Some(())
    }
}
