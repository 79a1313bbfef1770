//! Turns pointers, the wheel and keys into commands.

use glam::DVec2;
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use super::{Message, commands::Command, picking::Tap};

/// Pixels that a pointer may travel and still click.
const CLICK_TRAVEL: f64 = 5.0;

/// Pixels by which a click may miss a line: with a mouse, and with a finger.
const MOUSE_REACH: f64 = 8.0;
const TOUCH_REACH: f64 = 18.0;

const KEY_PIXELS: f64 = 24.0;
const KEY_ZOOM: f64 = 1.25;

/// The events to listen for. A change of theme causes a `transitionend`: see `viewport.css`.
pub const CANVAS_EVENTS: [&str; 9] = [
    "pointerdown",
    "pointermove",
    "pointerup",
    "pointercancel",
    "wheel",
    "keydown",
    "dblclick",
    "contextmenu",
    "transitionend",
];

/// The meaning of a canvas event. The browser's own response is prevented if it would be in the way.
pub fn translate(name: &str, event: &web_sys::Event, canvas: &Element) -> Option<Message> {
    let meaning = match name {
        "wheel" => Message::Command(wheel(event.unchecked_ref(), canvas)?),
        "keydown" => Message::Command(key(event.unchecked_ref())?),
        "dblclick" => Message::Command(Command::FitSelection),
        "contextmenu" | "transitionend" => Message::Changed,
        _ => return Some(Message::Pointer(event.clone().unchecked_into())),
    };
    event.prevent_default();
    event.stop_propagation();
    Some(meaning)
}

/// The pointers that are down.
#[derive(Default)]
pub struct Pointers {
    down: Vec<(i32, DVec2)>,
    /// How far the pointers have moved since they went down, in pixels.
    travel: f64,
}

impl Pointers {
    pub fn follow(&mut self, event: &PointerEvent, canvas: &Element) -> Option<Command> {
        let id = event.pointer_id();
        let at = position(event, canvas);
        let index = self.down.iter().position(|&(known, _)| known == id);
        match event.type_().as_str() {
            "pointerdown" => {
                self.down.retain(|&(known, _)| known != id);
                self.travel = if self.down.is_empty() { 0.0 } else { f64::INFINITY };
                self.down.push((id, at));
                _ = canvas.set_pointer_capture(id);
                None
            }
            "pointermove" => self.drag(index?, at, event),
            ending => {
                self.down.remove(index?);
                let reach = if event.pointer_type() == "touch" { TOUCH_REACH } else { MOUSE_REACH };
                (ending == "pointerup" && self.travel < CLICK_TRAVEL && event.button() == 0)
                    .then_some(Command::Pick(Tap { at, reach, wants_part: event.shift_key() }))
            }
        }
    }

    fn drag(&mut self, index: usize, at: DVec2, event: &PointerEvent) -> Option<Command> {
        let from = std::mem::replace(&mut self.down[index].1, at);
        let by = at - from;
        self.travel += by.length();
        if self.travel < CLICK_TRAVEL {
            return None;
        }
        Some(match self.down.get(usize::from(index == 0)).filter(|_| self.down.len() > 1) {
            Some(&(_, other)) => {
                let zoom = at.distance(other).max(1.0) / from.distance(other).max(1.0);
                Command::PanZoom { by: by / 2.0, zoom, about: Some(at.midpoint(other)) }
            }
            None if event.buttons() == 1 && !event.shift_key() => Command::Orbit(by),
            None => Command::PanZoom { by, zoom: 1.0, about: None },
        })
    }
}

fn position(event: &MouseEvent, canvas: &Element) -> DVec2 {
    let corner = canvas.get_bounding_client_rect();
    DVec2::new(f64::from(event.client_x()) - corner.x(), f64::from(event.client_y()) - corner.y())
}

/// In a page that scrolls, the wheel scrolls the page until the canvas has been clicked.
fn wheel(event: &WheelEvent, canvas: &Element) -> Option<Command> {
    let page = canvas.owner_document()?.document_element()?;
    let is_pinch = event.ctrl_key();
    if page.scroll_height() > page.client_height() && !is_pinch && !canvas.matches(":focus").ok()? {
        return None;
    }
    let is_in_pixels = event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL;
    let step = event.delta_y() * if is_in_pixels && !is_pinch { 0.002 } else { 0.02 };
    let zoom = (-step.clamp(-0.4, 0.4)).exp();
    Some(Command::PanZoom { by: DVec2::ZERO, zoom, about: Some(position(event, canvas)) })
}

fn key(event: &KeyboardEvent) -> Option<Command> {
    if event.ctrl_key() || event.alt_key() || event.meta_key() {
        return None;
    }
    let zoom = |zoom| Command::PanZoom { by: DVec2::ZERO, zoom, about: None };
    let arrow = |towards: DVec2| match towards * KEY_PIXELS {
        by if event.shift_key() => Command::PanZoom { by, zoom: 1.0, about: None },
        by => Command::Orbit(by),
    };
    // Letters go by their place on the keyboard, which is the same in a Russian layout.
    Some(match (event.key().as_str(), event.code().as_str()) {
        ("ArrowLeft", _) => arrow(DVec2::NEG_X),
        ("ArrowRight", _) => arrow(DVec2::X),
        ("ArrowUp", _) => arrow(DVec2::NEG_Y),
        ("ArrowDown", _) => arrow(DVec2::Y),
        ("+" | "=", _) => zoom(KEY_ZOOM),
        ("-", _) => zoom(KEY_ZOOM.recip()),
        (" ", _) => Command::Play,
        ("Home", _) | (_, "KeyF") => Command::Fit,
        (_, "KeyZ") => Command::FitSelection,
        (_, "KeyP") => Command::TogglePerspective,
        (_, "KeyS") => Command::ToggleSection,
        (_, "KeyE") => Command::ToggleExplosion,
        (_, "KeyC") => Command::ToggleColours,
        (_, "KeyM") => Command::ToggleMeasuring,
        _ => return None,
    })
}
