//! The 3D view. It gets the scene from the worker batch by batch, and draws only when something changes.

mod backbuffer;
mod bounds;
mod camera;
mod commands;
mod controls;
mod draw_list;
mod frames;
mod gestures;
mod gpu_scene;
mod overlay;
mod palette;
mod renderer;
mod streaming;
mod texels;
mod uniforms;

use gloo::events::{EventListener, EventListenerOptions};
use steplens_model::Place;
use steplens_shape::{Batch, Highlight, Omissions};
use steplens_views::outline::Action;
use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use crate::{views::props::ViewProps, widgets::resize_watcher::ResizeWatcher};
use backbuffer::Backbuffer;
use camera::Camera;
use commands::{Animation, Command};
use frames::after_paint;
use gestures::Pointers;
use gpu_scene::GpuScene;
use renderer::Renderer;

#[derive(Default)]
pub struct Viewport {
    canvas: NodeRef,
    backbuffer: Option<Backbuffer>,
    /// The axes and labels over the picture that is on the screen.
    overlay: Html,
    /// The overlay for a picture that is in the backbuffer and not yet on the screen.
    next_overlay: Option<Html>,
    /// The scene on the GPU; `None` without WebGL, or while the browser has taken the context away.
    scene: Option<GpuScene>,
    is_context_lost: bool,
    camera: Camera,
    /// Whether the user has moved the camera. Until then, it keeps the whole scene in view.
    is_camera_moved: bool,
    pointers: Pointers,
    /// What the scene leaves out of the model.
    omissions: Omissions,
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
    /// A batch that waits until the GPU is idle.
    waiting_batch: Option<Batch>,
    /// How many batches have been added since the last restart.
    batch_count: u32,
    listeners: Vec<EventListener>,
    resize_watcher: Option<ResizeWatcher>,
}

pub enum Message {
    /// A batch of the scene, with the generation that asked for it.
    Batch(u32, Option<Batch>),
    Highlight(Highlight),
    Picked(Option<Place>),
    Command(Command),
    Pointer(PointerEvent),
    ContextLost,
    ContextReady,
    /// The size, the theme or the properties have changed.
    Changed,
    /// An animation frame, with its time in milliseconds.
    Frame(f64),
}

impl Component for Viewport {
    type Message = Message;
    type Properties = ViewProps;

    fn create(context: &Context<Self>) -> Self {
        let backbuffer = Backbuffer::new(&context.link().callback(|message: Message| message));
        Self { backbuffer, is_loading: true, ..Self::default() }
    }

    fn changed(&mut self, context: &Context<Self>, _: &ViewProps) -> bool {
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
            Message::Batch(generation, batch) if generation == self.generation => {
                match batch.unwrap_or_default() {
                    batch if self.is_gpu_busy() => self.waiting_batch = Some(batch),
                    batch => self.add_batch(context, batch),
                }
                self.request_frame(context);
                return false;
            }
            Message::Highlight(highlight) => {
                self.is_highlight_pending = false;
                self.show_highlight(highlight);
            }
            Message::Picked(place) => {
                context.props().on_action.emit(place.map_or(Action::ShowFile, Action::Go))
            }
            Message::ContextLost => {
                backbuffer::clear(&canvas);
                self.restart(context, None, true);
            }
            Message::ContextReady => {
                let renderer = self.backbuffer.as_ref().and_then(|backbuffer| {
                    // A later resize would wait until the GPU has set the context up.
                    backbuffer.match_screen(&canvas);
                    Renderer::new(&backbuffer.canvas)
                });
                self.restart(context, renderer, false);
            }
            Message::Batch(..) | Message::Changed => {}
        }
        self.is_stale = true;
        self.follow_selection(context);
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
        // Making a WebGL context blocks the page, so the tree is painted first.
        after_paint(context.link().callback(|()| Message::ContextReady));
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.listeners.clear();
        self.backbuffer = None;
        self.scene.take().and_then(|scene| scene.renderer.release());
    }
}
