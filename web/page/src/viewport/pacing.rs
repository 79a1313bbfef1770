//! Decides when a picture that nobody asked for is worth its time, and which are drafts. Without a graphics
//! card, drawing takes its time from meshing. All times are in milliseconds.

use super::renderer::Quality;

/// A scene that is whole within this time gets no picture of a part of it.
const FIRST_REST: f64 = 500.0;

/// Before each further picture of a growing scene the GPU rests, so many times as long as the last one
/// took, and at least so long.
const REST_RATIO: f64 = 3.0;
const MIN_REST: f64 = 250.0;

/// The vertices of a scene beyond which a change is shown in a draft first.
const MAX_SMOOTH_VERTICES: usize = 50_000;

/// The time of a smooth picture within which no scene needs a draft.
const MAX_SMOOTH_TIME: f64 = 50.0;

/// The least time for which nothing changes before a draft is drawn again, smoothly.
const MIN_STILLNESS: f64 = 100.0;

#[derive(Default)]
pub struct Pacing {
    /// The time from which the next pieces of the scene may be shown.
    growth_from: Option<f64>,
    /// The time from which the picture on the screen may be smoothed, if it is a draft.
    smoothing_from: Option<f64>,
    is_smooth_fast: bool,
}

impl Pacing {
    /// Starts the first rest, unless that has been done.
    pub fn start(&mut self, now: f64) {
        self.growth_from.get_or_insert(now + FIRST_REST);
    }

    /// Notes that a picture which was begun at `begun` has come on the screen.
    pub fn note_shown(&mut self, quality: Quality, begun: f64, now: f64) {
        let taken = now - begun;
        self.growth_from = Some(now + (REST_RATIO * taken).max(MIN_REST));
        self.smoothing_from = (quality == Quality::Draft).then(|| now + taken.max(MIN_STILLNESS));
        if quality == Quality::Smooth {
            self.is_smooth_fast = taken <= MAX_SMOOTH_TIME;
        }
    }

    /// The quality in which a change is shown.
    pub fn quality(&self, vertices: usize) -> Quality {
        let is_slow = vertices > MAX_SMOOTH_VERTICES && !self.is_smooth_fast;
        if is_slow { Quality::Draft } else { Quality::Smooth }
    }

    pub fn may_show_growth(&self, now: f64) -> bool {
        self.growth_from.is_some_and(|from| now >= from)
    }

    pub fn has_draft(&self) -> bool {
        self.smoothing_from.is_some()
    }

    /// Whether the draft is to be smoothed now. It gives `true` once for each draft.
    pub fn take_smoothing(&mut self, now: f64) -> bool {
        self.smoothing_from.take_if(|from| now >= *from).is_some()
    }
}
