//! The 3D view. It shows the scene as its bodies are meshed, and draws only when something changes.

mod backbuffer;
mod bars;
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
mod labels;
mod legend;
mod loader;
mod marks;
mod occurrences;
mod overlay;
mod pacing;
mod palette;
mod passes;
mod picking;
mod program;
mod questions;
mod renderer;
mod scene_piece;
mod section;
mod streaming;
mod target;
mod toolbar;
mod tools;
mod warm_up;

use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use steplens_model::{Address, Place};
use steplens_shape::Highlight;
use steplens_views::outline::Action;
use steplens_web_protocol::scene::{Colouring, Measurement};
use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use crate::{
    failure::Failure,
    host::Host,
    looks::{LookEvent, Looks},
    timers::after_paint,
    views::props::ViewProps,
    widgets::resize_watcher::ResizeWatcher,
};
use backbuffer::Backbuffer;
use commands::{Animation, Command};
use frames::{Picture, Surroundings};
use gaps::Gaps;
use gestures::Pointers;
use gpu_scene::GpuScene;
use loader::{Loader, LoaderEvent};
use overlay::Overlay;
use pacing::Pacing;
use questions::{Questions, Reply};
use renderer::{Quality, Renderer};
pub use tools::KeptTools;
use tools::Tools;
pub use warm_up::prepare_renderer;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
    /// The name of the model's file.
    pub name: String,
    pub tools: KeptTools,
    pub pane: ViewProps,
    pub has_pmi: bool,
    /// Whether a click selects the link that places a part.
    pub picks_links: bool,
    pub looks: Rc<Looks>,
    pub on_look: Callback<LookEvent>,
    /// The element's attributes of these names, and whom to tell of one that means nothing.
    pub camera: String,
    pub saved_view: String,
    pub on_failure: Callback<(String, Failure)>,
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
    overlay: Option<Overlay>,
    next_picture: Option<Picture>,
    /// The scene on the GPU; `None` without WebGL, or while the browser has taken the context away.
    scene: Option<GpuScene>,
    is_context_lost: bool,
    tools: Tools,
    questions: Questions,
    colouring: Option<Colouring>,
    measurement: Measurement,
    /// Whether the last click of a measurement was on no face of a body.
    is_click_unmeasurable: bool,
    /// The callout that was last clicked.
    clicked_callout: Option<Address>,
    /// Set while the view has yet to turn to a new selection's callout, with whether that was clicked.
    unread_callout: Option<bool>,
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
    Reply(Box<Reply>),
    Picked(Option<Place>),
    PickedCallout(Address),
    Command(Command),
    Pointer(PointerEvent),
    ContextLost,
    ContextReady,
    /// The size, the theme or the properties may have changed.
    Changed,
    /// An animation frame, with its time in milliseconds.
    Frame(f64),
}

impl Viewport {
    fn keep_tools(&self, context: &Context<Self>) {
        context.props().tools.0.replace(self.tools.clone());
    }
}

impl Component for Viewport {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let renderer = warm_up::take_prepared();
        let canvas = renderer.as_ref().map_or_else(backbuffer::new_canvas, Renderer::canvas);
        let on_event = context.link().callback(|message: Message| message);
        let backbuffer = canvas.map(|canvas| Backbuffer::new(canvas, &on_event));
        let tools = context.props().tools.0.borrow().clone();
        let scene = renderer.map(|renderer| GpuScene::new(renderer, tools.origin));
        let mut viewport = Self { backbuffer, scene, tools, ..Self::default() };
        viewport.start_loading(context);
        viewport
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        context.link().send_message(Message::Changed);
        false
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Some(canvas) = self.canvas.cast::<HtmlCanvasElement>() else { return false };
        // A control shows its new state at once, though the picture may take a while.
        let is_command =
            matches!(message, Message::Command(ref it) if !matches!(it, Command::PanZoom { .. }));
        match message {
            Message::Frame(time) => {
                let is_changed = self.on_frame(context, &canvas, time);
                self.keep_tools(context);
                return is_changed;
            }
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
            Message::PickedCallout(record) => {
                self.clicked_callout = Some(record);
                context.props().pane.on_action.emit(Action::Go(record.into()));
            }
            Message::Reply(reply) => self.receive(*reply),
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
                self.scene = renderer.map(|renderer| GpuScene::new(renderer, self.tools.origin));
            }
            Message::Loader(..) | Message::Changed => {}
        }
        self.follow(context);
        self.keep_tools(context);
        self.request_frame(context);
        is_command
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
