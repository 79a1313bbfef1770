//! The commands that the user can give the 3D view.

use glam::DVec2;
use web_sys::Element;
use yew::Context;

use super::{
    Viewport,
    camera::{Bearing, FIRST_BEARING},
    picking::Tap,
    section::Section,
    tools::Callouts,
};

/// How far the parts are apart when the user turns the explosion on.
const FIRST_EXPLOSION: f64 = 0.5;

/// The animation of a link, in milliseconds: the component rests in its own context, and then moves.
const REST_MILLISECONDS: f64 = 350.0;
const MOVE_MILLISECONDS: f64 = 1400.0;

#[derive(Clone)]
pub enum Command {
    Orbit(DVec2),
    /// Pans, and then zooms about a pixel, or else about the middle.
    PanZoom {
        by: DVec2,
        zoom: f64,
        about: Option<DVec2>,
    },
    Pick(Tap),
    Fit,
    FitSelection,
    LookFrom(Bearing),
    TogglePerspective,
    ToggleYUp,
    ToggleSection,
    Cut(Section),
    ToggleExplosion,
    Explode(f64),
    ToggleColours,
    ColourBy(String),
    ToggleMeasuring,
    Show(Callouts),
    SavePicture,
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
        let (scene, tools) = (self.scene.as_mut()?, &mut self.tools);
        let camera = &mut tools.camera;
        tools.is_camera_moved = match command {
            Command::Orbit(_) | Command::PanZoom { .. } => true,
            Command::FitSelection => scene.has_selection(),
            Command::Fit | Command::LookFrom(_) | Command::ToggleYUp | Command::ToggleExplosion => {
                false
            }
            _ => tools.is_camera_moved,
        };
        match command {
            Command::Pick(tap) => return self.pick(context, tap),
            Command::SavePicture => {
                let pane = self.canvas.cast::<Element>()?.parent_element()?;
                context.props().host.save_picture(&pane, &context.props().name);
            }
            Command::Orbit(by) => camera.orbit(by),
            Command::PanZoom { by, zoom, about } => {
                camera.pan(by);
                camera.zoom(zoom, about.unwrap_or(camera.size / 2.0));
            }
            Command::FitSelection if scene.has_selection() => {
                camera.fit(&[scene.selected_bounds()])
            }
            Command::Fit | Command::FitSelection => {}
            Command::LookFrom(bearing) => camera.look_from(bearing),
            Command::TogglePerspective => camera.is_perspective ^= true,
            Command::ToggleYUp => {
                camera.is_y_up ^= true;
                camera.look_from(FIRST_BEARING);
            }
            Command::ToggleSection => toggle(&mut tools.section, Section::facing(camera)),
            Command::Cut(section) => tools.section = Some(section),
            Command::ToggleExplosion if !scene.occurrences.can_explode() => {}
            Command::ToggleExplosion => toggle(&mut tools.explosion, FIRST_EXPLOSION),
            Command::Explode(share) => tools.explosion = Some(share),
            Command::ToggleColours => toggle(&mut tools.colour_key, String::new()),
            Command::ColourBy(key) => tools.colour_key = Some(key),
            Command::ToggleMeasuring => {
                toggle(&mut tools.clicks, Vec::new());
                self.is_click_unmeasurable = false;
            }
            Command::Show(callouts) => self.show_callouts(callouts)?,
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
        }
        self.is_stale = true;
        Some(())
    }

    pub(super) fn show_callouts(&mut self, callouts: Callouts) -> Option<()> {
        let scene = self.scene.as_ref()?;
        // The section of a saved view goes with it.
        if let Callouts::OfView(left) = std::mem::replace(&mut self.tools.callouts, callouts) {
            self.tools.section.take_if(|_| {
                scene.marks.views.get(left).is_some_and(|it| !it.clipping_planes.is_empty())
            });
        }
        if let Callouts::OfView(index) = callouts {
            scene.enter_view(index, &mut self.tools);
        }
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

fn toggle<T>(tool: &mut Option<T>, first: T) {
    *tool = tool.is_none().then_some(first);
}

fn prefers_reduced_motion() -> Option<bool> {
    Some(web_sys::window()?.match_media("(prefers-reduced-motion: reduce)").ok()??.matches())
}
