//! The SVG over the 3D picture, which zooming does not scale: the world's axes, and labelled frames.

use glam::{DMat3, DVec2};
use steplens_shape::{Frame, Role};
use yew::prelude::*;

use super::{
    camera::{Camera, flip_y},
    gpu_scene::GpuScene,
};
use crate::locale::Locale;

/// These sizes are all in pixels.
const FRAME_AXIS_LENGTH: f64 = 40.0;
const GIZMO_AXIS_LENGTH: f64 = 22.0;
const LABEL_HEIGHT: f64 = 17.0;
/// Half the width of a bold Cyrillic letter, in the widest of the system fonts.
const HALF_LETTER: f64 = 4.3;
/// The space that the play bar takes at the bottom.
const PLAY_BAR_HEIGHT: f64 = 52.0;

pub fn overlay(scene: &GpuScene, camera: &Camera, locale: Locale) -> Html {
    let gizmo = DVec2::new(GIZMO_AXIS_LENGTH + 18.0, GIZMO_AXIS_LENGTH + 20.0);
    let mut marks = vec![axes("viewport-gizmo", gizmo, camera.rotation(), GIZMO_AXIS_LENGTH)];
    let mut labels = Vec::new();
    let mut previous_origin: Option<DVec2> = None;
    let mut previous_y: Option<f64> = None;
    for frame in &scene.highlight.frames {
        let mut world = scene.local(&frame.world);
        let origin = camera.project(world.translation);
        if let Some(start) = previous_origin.filter(|_| frame.role == Role::Assembly) {
            marks.push(html! { <path class="viewport-path" d={segment(start, origin)} /> });
        }
        marks.push(axes(
            class(frame),
            origin,
            camera.rotation() * world.matrix3,
            FRAME_AXIS_LENGTH,
        ));
        if frame.role == Role::Assembly && scene.travel < 1.0 {
            world = scene.displacement(scene.travel) * world;
            let at = camera.project(world.translation);
            marks.push(axes("is-own", at, camera.rotation() * world.matrix3, FRAME_AXIS_LENGTH));
        }
        // The label goes below its frame, clear of the play bar and of the previous label.
        let lowest = if origin.y < camera.size.y {
            camera.size.y - PLAY_BAR_HEIGHT - LABEL_HEIGHT
        } else {
            f64::MAX
        };
        let wanted = lowest.min(origin.y + FRAME_AXIS_LENGTH + 14.0);
        let y = (previous_y.filter(|previous_y| (previous_y - wanted).abs() < LABEL_HEIGHT))
            .map_or(wanted, |previous_y| previous_y + LABEL_HEIGHT.copysign(wanted - previous_y));
        labels.push(label(frame, DVec2::new(origin.x, y), camera.size, locale));
        previous_origin = Some(origin);
        previous_y = Some(y);
    }
    marks.extend(labels);
    html! { <svg class="viewport-overlay" aria-hidden="true">{ marks }</svg> }
}

fn class(frame: &Frame) -> &'static str {
    if frame.role == Role::Assembly { "is-placed" } else { "is-own" }
}

/// An SVG coordinate, to a tenth of a pixel.
fn pixels(value: f64) -> String {
    // The cast also turns NaN and the infinities, which SVG rejects, into numbers.
    (f64::from((value * 10.0) as i32) / 10.0).to_string()
}

fn segment(from: DVec2, to: DVec2) -> String {
    format!("M{} {}L{} {}", pixels(from.x), pixels(from.y), pixels(to.x), pixels(to.y))
}

fn text(class: &'static str, at: DVec2, caption: String) -> Html {
    html! { <text {class} x={pixels(at.x)} y={pixels(at.y)}>{ caption }</text> }
}

fn axes(class: &'static str, origin: DVec2, rotation: DMat3, length: f64) -> Html {
    let mut marks = Vec::new();
    for (index, (class, name)) in
        [("is-x", "X"), ("is-y", "Y"), ("is-z", "Z")].into_iter().enumerate()
    {
        let along = flip_y(rotation.col(index).normalize_or_zero().truncate());
        let tip = origin + along * length;
        marks.push(html! { <path {class} d={segment(origin, tip)} /> });
        marks.push(text(class, tip + along.normalize_or(DVec2::NEG_Y) * 8.0, name.to_owned()));
    }
    marks.push(html! { <path class="viewport-origin" d={segment(origin, origin)} /> });
    html! { <g {class}>{ marks }</g> }
}

/// The label of a frame. Near a side of the pane, it is shifted inwards.
fn label(frame: &Frame, at: DVec2, size: DVec2, locale: Locale) -> Html {
    let mut caption = locale.text(match frame.role {
        Role::Component => "viewport-frame-component",
        Role::Assembly => "viewport-frame-assembly",
        Role::Item => "viewport-frame-item",
        Role::Origin => "viewport-frame-origin",
    });
    caption.extend(frame.number.map(|number| format!(" #{number}")));
    let half = (HALF_LETTER * caption.chars().count() as f64).min(size.x / 2.0);
    let x = if (0.0..size.x).contains(&at.x) { at.x.max(half).min(size.x - half) } else { at.x };
    html! { <g class={class(frame)}>{ text("viewport-label", DVec2::new(x, at.y), caption) }</g> }
}
