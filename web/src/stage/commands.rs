//! What the user can tell the pane to do.

use glam::DVec2;
use yew::Context;

use super::{Event, PlaceOf, Stage, camera::flip, palette::Palette};

/// Milliseconds for which a link's component rests in its own context, and then travels.
const REST: f64 = 350.0;
const JOURNEY: f64 = 1400.0;

#[derive(Clone, Copy)]
pub enum Command {
    Orbit(DVec2),
    /// Pans, and then zooms about a pixel, or else about the middle.
    Shift {
        by: DVec2,
        zoom: f64,
        about: Option<DVec2>,
    },
    Pick {
        at: DVec2,
        reach: f64,
    },
    Fit,
    FitSelection,
    Isolate,
    Play,
    /// How far along its link the component is, from 0 to 1.
    Scrub(f64),
}

impl Stage {
    pub(super) fn obey(&mut self, context: &Context<Self>, command: Command) -> Option<()> {
        let (picture, camera) = (self.picture.as_mut()?, &mut self.camera);
        match command {
            Command::Orbit(by) => camera.orbit(by),
            Command::Shift { by, zoom, about } => {
                camera.pan(by);
                camera.zoom(zoom, about.unwrap_or(camera.size / 2.0));
            }
            Command::FitSelection if picture.has_selection() => {
                camera.fit(&picture.selected_bounds())
            }
            Command::Fit | Command::FitSelection => {}
            Command::Isolate => picture.is_isolated ^= true,
            Command::Scrub(travel) => (picture.travel, self.playing) = (travel, None),
            // For those who ask for less motion, it jumps from one end to the other.
            Command::Play if prefers_stillness()? => {
                picture.travel = f64::from(picture.travel < 1.0)
            }
            Command::Play => self.playing = picture.highlight.moved.as_ref().map(|_| None),
            Command::Pick { at, reach } => {
                let shot = picture.shot(camera.view(), &Palette::default());
                let on_reply = context.link().callback(Event::Picked);
                match picture.renderer.pick(&shot, flip(at - camera.size / 2.0), reach) {
                    Some(occurrence) => {
                        let as_link = picture.highlight.is_link;
                        context.props().asker.ask(PlaceOf { occurrence, as_link }, on_reply);
                    }
                    None if picture.has_selection() && !picture.is_isolated => on_reply.emit(None),
                    None => {}
                }
            }
        }
        self.is_steered = match command {
            Command::Orbit(_) | Command::Shift { .. } => true,
            Command::FitSelection => picture.has_selection(),
            Command::Fit | Command::Isolate => false,
            Command::Scrub(_) | Command::Play | Command::Pick { .. } => self.is_steered,
        };
        Some(())
    }

    pub(super) fn play(&mut self, time: f64) {
        let (Some(began), Some(picture)) = (&mut self.playing, &mut self.picture) else { return };
        let share = ((time - *began.get_or_insert(time) - REST) / JOURNEY).clamp(0.0, 1.0);
        picture.travel = share * share * (3.0 - 2.0 * share);
        self.playing.take_if(|_| share == 1.0);
    }
}

fn prefers_stillness() -> Option<bool> {
    Some(web_sys::window()?.match_media("(prefers-reduced-motion: reduce)").ok()??.matches())
}
