//! The 3D view. It shows the scene as its bodies are meshed, and draws only when something changes.

mod backbuffer;
mod bounds;
mod camera;
mod commands;
mod controls;
mod draw_list;
mod frames;
mod gaps;
mod gestures;
mod gpu_piece;
mod gpu_scene;
mod loader;
mod overlay;
mod pacing;
mod palette;
mod passes;
mod program;
mod renderer;
mod scene_piece;
mod streaming;
mod target;
mod warm_up;

use std::{cell::Cell, rc::Rc};

use gloo::events::{EventListener, EventListenerOptions};
use steplens_model::Place;
use steplens_shape::Highlight;
use steplens_views::outline::Action;
use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use crate::{
    host::Host, timers::after_paint, views::props::ViewProps,
    widgets::resize_watcher::ResizeWatcher,
};
use backbuffer::Backbuffer;
use camera::Camera;
use commands::{Animation, Command};
use frames::{Picture, Surroundings};
use gaps::Gaps;
use gestures::Pointers;
use gpu_scene::GpuScene;
use loader::{Loader, LoaderEvent};
use pacing::Pacing;
use renderer::{Quality, Renderer};
pub use warm_up::prepare_renderer;

/// The camera that the user has moved, for the next view of the same model.
#[derive(Clone, Default, PartialEq)]
pub struct KeptCamera(Rc<Cell<Option<Camera>>>);

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
    pub camera: KeptCamera,
    pub pane: ViewProps,
    /// Further controls, beside the view's own.
    pub children: Html,
    /// Called when the view starts to load its scene, and when that is on the screen or given up.
    pub on_loading: Callback<bool>,
}

#[derive(Default)]
pub struct Viewport {
    canvas: NodeRef,
    backbuffer: Option<Backbuffer>,
    /// The axes and labels over the picture that is on the screen, once there is one.
    overlay: Option<Html>,
    next_picture: Option<Picture>,
    /// The scene on the GPU; `None` without WebGL, or while the browser has taken the context away.
    scene: Option<GpuScene>,
    is_context_lost: bool,
    camera: Camera,
    /// Whether the user has moved the camera. Until then, it keeps the whole scene in view.
    is_camera_moved: bool,
    pointers: Pointers,
    /// The reading of the scene, until all of it is on the GPU.
    loader: Option<Loader>,
    gaps: Gaps,
    /// Whether the picture on the screen still lacks some of the scene.
    is_loading: bool,
    /// Counts the restarts, so that a batch for an earlier WebGL context is ignored.
    generation: u32,
    /// The selection whose highlight was last asked for; `None` until the scene has its occurrences.
    highlighted_place: Option<Option<Place>>,
    is_highlight_pending: bool,
    /// The animation of the selected link, while it plays.
    animation: Option<Animation>,
    is_frame_requested: bool,
    /// Whether the next frame must draw the scene again.
    is_stale: bool,
    /// Whether pieces have come since the last picture.
    has_grown: bool,
    /// The surroundings at the last frame.
    surroundings: Option<Surroundings>,
    pacing: Pacing,
    listeners: Vec<EventListener>,
    resize_watcher: Option<ResizeWatcher>,
}

pub enum Message {
    /// An event of the loader of this generation.
    Loader(u32, LoaderEvent),
    Highlight(Highlight),
    Picked(Option<Place>),
    Command(Command),
    Pointer(PointerEvent),
    ContextLost,
    ContextReady,
    /// The size, the theme or the properties may have changed.
    Changed,
    /// An animation frame, with its time in milliseconds.
    Frame(f64),
}

impl Component for Viewport {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let renderer = warm_up::take_prepared();
        let canvas = renderer.as_ref().map_or_else(backbuffer::new_canvas, Renderer::canvas);
        let on_event = context.link().callback(|message: Message| message);
        let backbuffer = canvas.map(|canvas| Backbuffer::new(canvas, &on_event));
        let mut viewport =
            Self { backbuffer, scene: renderer.map(GpuScene::new), ..Self::default() };
        if let Some(camera) = context.props().camera.0.get() {
            (viewport.camera, viewport.is_camera_moved) = (camera, true);
        }
        viewport.start_loading(context);
        viewport
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        context.link().send_message(Message::Changed);
        false
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Some(canvas) = self.canvas.cast::<HtmlCanvasElement>() else { return false };
        match message {
            Message::Frame(time) => return self.on_frame(context, &canvas, time),
            Message::Pointer(event) => {
                let Some(command) = self.pointers.follow(&event, &canvas) else { return false };
                self.handle(context, command);
            }
            Message::Command(command) => _ = self.handle(context, command),
            Message::Loader(generation, event) if generation == self.generation => {
                if let Some(loader) = &mut self.loader {
                    loader.handle(event, &mut self.gaps);
                }
            }
            Message::Highlight(highlight) => {
                self.is_highlight_pending = false;
                self.show_highlight(highlight);
            }
            Message::Picked(place) => {
                context.props().pane.on_action.emit(place.map_or(Action::ShowFile, Action::Go))
            }
            Message::ContextLost => {
                backbuffer::clear(&canvas);
                self.is_context_lost = true;
                self.stop_loading();
                self.set_loading(context, false);
            }
            Message::ContextReady => {
                let renderer = self.backbuffer.as_ref().and_then(|backbuffer| {
                    // A later resize would wait until the GPU has set the context up.
                    backbuffer.match_screen(&canvas)?;
                    warm_up::warm_renderer(&backbuffer.canvas, &[Quality::Smooth])
                });
                if renderer.is_none() {
                    self.stop_loading();
                    self.set_loading(context, false);
                } else if self.loader.is_none() {
                    self.start_loading(context);
                }
                (self.is_context_lost, self.is_stale) = (false, true);
                self.scene = renderer.map(GpuScene::new);
            }
            Message::Loader(..) | Message::Changed => {}
        }
        self.follow_selection(context);
        context.props().camera.0.set(self.is_camera_moved.then_some(self.camera));
        self.request_frame(context);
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
            let link = context.link().clone();
            let target = canvas.clone();
            let listen = move |event: &web_sys::Event| {
                if let Some(message) = gestures::translate(name, event, &target) {
                    link.send_message(message);
                }
            };
            let options = EventListenerOptions::enable_prevent_default();
            self.listeners.push(EventListener::new_with_options(&canvas, name, options, listen));
        }
        self.resize_watcher =
            ResizeWatcher::watch(&self.canvas, context.link().callback(|()| Message::Changed));
        if self.scene.is_none() {
            // Making a WebGL context blocks the page, so the tree is painted first.
            after_paint(context.link().callback(|()| Message::ContextReady));
        }
    }

    fn destroy(&mut self, context: &Context<Self>) {
        self.set_loading(context, false);
        self.listeners.clear();
        self.backbuffer = None;
        self.scene.take().and_then(|scene| scene.renderer.release());
    }
}
