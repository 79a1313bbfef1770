//! The commands that the user can give the 3D view.

use glam::DVec2;
use steplens_shape::Hit;
use steplens_web_protocol::views::PlaceOf;
use yew::Context;

use super::{
    Message, Viewport,
    bounds::Bounds,
    camera::flip_y,
    palette::Palette,
    renderer::{PICK_SIDE, Picked},
};

/// The animation of a link, in milliseconds: the component rests in its own context, and then moves.
const REST_MILLISECONDS: f64 = 350.0;
const MOVE_MILLISECONDS: f64 = 1400.0;

#[derive(Clone, Copy)]
pub enum Command {
    Orbit(DVec2),
    /// Pans, and then zooms about a pixel, or else about the middle.
    PanZoom {
        by: DVec2,
        zoom: f64,
        about: Option<DVec2>,
    },
    /// Selects the face that is nearest to a pixel, within `reach` pixels, or its whole part.
    Pick {
        at: DVec2,
        reach: f64,
        wants_part: bool,
    },
    Fit,
    FitSelection,
    Isolate,
    Play,
    /// Sets how far along its link the component is, from 0 to 1.
    Scrub(f64),
}

/// The animation that carries a link's component into its assembly.
#[derive(Default)]
pub struct Animation {
    /// The time of the first frame, once that has come.
    started_at: Option<f64>,
}

impl Viewport {
    pub(super) fn handle(&mut self, context: &Context<Self>, command: Command) -> Option<()> {
        let scene = self.scene.as_mut()?;
        let camera = &mut self.camera;
        match command {
            Command::Orbit(by) => camera.orbit(by),
            Command::PanZoom { by, zoom, about } => {
                camera.pan(by);
                camera.zoom(zoom, about.unwrap_or(camera.size / 2.0));
            }
            Command::FitSelection if scene.has_selection() => camera.fit(&scene.selected_bounds()),
            Command::Fit | Command::FitSelection => {}
            Command::Isolate => scene.is_isolated ^= true,
            Command::Scrub(travel) => {
                scene.travel = travel;
                self.animation = None;
            }
            // With reduced motion, the component jumps from one end to the other.
            Command::Play if prefers_reduced_motion()? => {
                scene.travel = f64::from(scene.travel < 1.0)
            }
            Command::Play => {
                self.animation = scene.highlight.moved.as_ref().map(|_| Animation::default())
            }
            Command::Pick { at, reach, wants_part } => {
                let at = flip_y(at - camera.size / 2.0);
                let window = Bounds::window(at, DVec2::splat(PICK_SIDE.into()));
                let draw_list = scene.draw_list(camera.view(), &window, Palette::default());
                let on_reply = context.link().callback(Message::Picked);
                match scene.renderer.pick(&draw_list, at, reach) {
                    Some(Picked { occurrence, face }) => {
                        let hit = match scene.face(face) {
                            _ if scene.highlight.is_link => Hit::Link,
                            Some(face) if !wants_part => Hit::Face(face),
                            _ => Hit::Occurrence,
                        };
                        context.props().pane.client.ask(PlaceOf { occurrence, hit }, on_reply);
                    }
                    None if scene.has_selection() && !scene.is_isolated => on_reply.emit(None),
                    None => {}
                }
            }
        }
        self.is_camera_moved = match command {
            Command::Orbit(_) | Command::PanZoom { .. } => true,
            Command::FitSelection => scene.has_selection(),
            Command::Fit | Command::Isolate => false,
            Command::Scrub(_) | Command::Play | Command::Pick { .. } => self.is_camera_moved,
        };
        self.is_stale |= !matches!(command, Command::Pick { .. });
        Some(())
    }

    /// Advances the animation to the time of a frame.
    pub(super) fn animate(&mut self, time: f64) {
        let (Some(animation), Some(scene)) = (&mut self.animation, &mut self.scene) else { return };
        let elapsed = time - *animation.started_at.get_or_insert(time);
        let share = ((elapsed - REST_MILLISECONDS) / MOVE_MILLISECONDS).clamp(0.0, 1.0);
        // Smoothstep eases the move in and out.
        scene.travel = share * share * (3.0 - 2.0 * share);
        self.animation.take_if(|_| share == 1.0);
    }
}

fn prefers_reduced_motion() -> Option<bool> {
    Some(web_sys::window()?.match_media("(prefers-reduced-motion: reduce)").ok()??.matches())
}
