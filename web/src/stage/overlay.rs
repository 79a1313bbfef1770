//! What keeps its size over the picture: the world's axes, and frames with their labels.

use glam::{DMat3, DVec2};
use steplens::scene::{Frame, Role};
use yew::prelude::*;

use super::{
    camera::{Camera, flip},
    picture::Picture,
};
use crate::locale::Locale;

/// In pixels.
const FRAME_AXIS: f64 = 40.0;
const GIZMO_AXIS: f64 = 22.0;
const LABEL_LINE: f64 = 17.0;
/// Half a bold Cyrillic letter, in the widest of the system fonts.
const HALF_LETTER: f64 = 4.3;
/// What the play bar takes at the bottom.
const BAR: f64 = 52.0;

pub fn overlay(picture: &Picture, camera: &Camera, locale: Locale) -> Html {
    let gizmo = DVec2::new(GIZMO_AXIS + 18.0, GIZMO_AXIS + 20.0);
    let mut marks = vec![axes("stage-gizmo", gizmo, camera.turn(), GIZMO_AXIS)];
    let mut labels = Vec::new();
    let (mut earlier, mut taken): (Option<DVec2>, Option<f64>) = (None, None);
    for frame in &picture.highlight.frames {
        let mut world = picture.local(&frame.world);
        let home = camera.project(world.translation);
        if let Some(start) = earlier.filter(|_| frame.role == Role::Assembly) {
            marks.push(html! { <path class="stage-way" d={segment(start, home)} /> });
        }
        marks.push(axes(class(frame), home, camera.turn() * world.matrix3, FRAME_AXIS));
        if frame.role == Role::Assembly && picture.travel < 1.0 {
            world = picture.displacement(picture.travel) * world;
            let at = camera.project(world.translation);
            marks.push(axes("is-own", at, camera.turn() * world.matrix3, FRAME_AXIS));
        }
        // Below its frame, and clear of the play bar and of the label before it.
        let lowest =
            if home.y < camera.size.y { camera.size.y - BAR - LABEL_LINE } else { f64::MAX };
        let wanted = lowest.min(home.y + FRAME_AXIS + 14.0);
        let y = (taken.filter(|taken| (taken - wanted).abs() < LABEL_LINE))
            .map_or(wanted, |taken| taken + LABEL_LINE.copysign(wanted - taken));
        labels.push(label(frame, DVec2::new(home.x, y), camera.size, locale));
        (earlier, taken) = (Some(home), Some(y));
    }
    marks.extend(labels);
    html! { <svg class="stage-overlay" aria-hidden="true">{ marks }</svg> }
}

fn class(frame: &Frame) -> &'static str {
    if frame.role == Role::Assembly { "is-placed" } else { "is-own" }
}

/// To a tenth of a pixel.
fn pixels(value: f64) -> String {
    format!("{}e-1", (value * 10.0) as i32)
}

fn segment(from: DVec2, to: DVec2) -> String {
    format!("M{} {}L{} {}", pixels(from.x), pixels(from.y), pixels(to.x), pixels(to.y))
}

fn text(class: &'static str, at: DVec2, words: String) -> Html {
    html! { <text {class} x={pixels(at.x)} y={pixels(at.y)}>{ words }</text> }
}

fn axes(class: &'static str, origin: DVec2, turn: DMat3, length: f64) -> Html {
    let mut marks = Vec::new();
    for (index, (class, name)) in
        [("is-x", "X"), ("is-y", "Y"), ("is-z", "Z")].into_iter().enumerate()
    {
        let along = flip(turn.col(index).normalize_or_zero().truncate());
        let tip = origin + along * length;
        marks.push(html! { <path {class} d={segment(origin, tip)} /> });
        marks.push(text(class, tip + along.normalize_or(DVec2::NEG_Y) * 8.0, name.to_owned()));
    }
    marks.push(html! { <path class="stage-origin" d={segment(origin, origin)} /> });
    html! { <g {class}>{ marks }</g> }
}

/// Near a side of the pane it turns inwards.
fn label(frame: &Frame, at: DVec2, size: DVec2, locale: Locale) -> Html {
    let mut words = locale.word(match frame.role {
        Role::Component => "stage-frame-component",
        Role::Assembly => "stage-frame-assembly",
        Role::Item => "stage-frame-item",
        Role::Origin => "stage-frame-origin",
    });
    words.extend(frame.number.map(|number| format!(" #{number}")));
    let half = (HALF_LETTER * words.chars().count() as f64).min(size.x / 2.0);
    let x = if (0.0..size.x).contains(&at.x) { at.x.max(half).min(size.x - half) } else { at.x };
    html! { <g class={class(frame)}>{ text("stage-label", DVec2::new(x, at.y), words) }</g> }
}
