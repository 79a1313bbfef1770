//! The SVG over the 3D picture, which zooming does not scale: the axis widget, labelled frames, the labels
//! of annotations, and the line of a measurement.

use glam::{DMat3, DVec2, DVec3};
use steplens_base::order::Order;
use steplens_shape::{Frame, Role};
use steplens_views::outline::Content;
use steplens_web_protocol::scene::Measurement;
use yew::{html::Scope, prelude::*};

use super::{
    Message, Viewport,
    camera::{Camera, flip_y},
    commands::Command,
    gpu_scene::GpuScene,
    labels::labels,
    tools::Tools,
};
use crate::locale::Locale;

/// These sizes are all in pixels.
const FRAME_AXIS_LENGTH: f64 = 40.0;
const WIDGET_AXIS_LENGTH: f64 = 28.0;
const LABEL_HEIGHT: f64 = 17.0;
/// Half the width of a bold Cyrillic letter, in the widest of the system fonts.
const HALF_LETTER: f64 = 4.3;
/// The space that the play bar takes at the bottom.
const PLAY_BAR_HEIGHT: f64 = 52.0;

/// In a narrower pane the buttons reach the left corner, and the axis widget goes below them.
const MIN_WIDTH_BESIDE_BUTTONS: f64 = 520.0;

const AXES: [(&str, &str); 3] = [("is-x", "X"), ("is-y", "Y"), ("is-z", "Z")];

pub struct Overlay {
    pub svg: Html,
    /// The number of labels that found no room.
    pub crowded_out: usize,
}

impl Overlay {
    pub fn new(
        scene: &GpuScene,
        tools: &Tools,
        measurement: &Measurement,
        locale: Locale,
        link: &Scope<Viewport>,
    ) -> Self {
        let (labels, crowded_out) = labels(scene, tools, &link.callback(Message::PickedCallout));
        let svg = html! {
            <svg class="viewport-overlay" aria-hidden="true">
                <g>{ labels }</g>
                <g>{ frames(scene, &tools.camera, locale) }</g>
                <g class="is-own">{ measured_line(scene, tools, measurement) }</g>
                <g class="viewport-axes">{ axis_widget(&tools.camera, &link.callback(Message::Command)) }</g>
            </svg>
        };
        Self { svg, crowded_out }
    }
}

/// The six ends of the world's axes, the farthest first. A click on one looks from there.
fn axis_widget(camera: &Camera, on_command: &Callback<Command>) -> Vec<Html> {
    let middle =
        DVec2::new(46.0, if camera.size.x < MIN_WIDTH_BESIDE_BUTTONS { 88.0 } else { 46.0 });
    let mut ends = Vec::from_iter(
        (0..6).map(|end| (DVec3::AXES[end % 3] * if end < 3 { 1.0 } else { -1.0 }, end)),
    );
    ends.order_by(|a, b| (camera.rotation * a.0).z.total_cmp(&(camera.rotation * b.0).z));
    let end = |(axis, end): (DVec3, usize)| {
        let (in_view, (class, name)) = (camera.rotation * axis, AXES[end % 3]);
        let tip = middle + flip_y(in_view.truncate()) * WIDGET_AXIS_LENGTH;
        // The end that faces the eye hides the opposite one, and so leads there.
        let bearing = camera.bearing_of(if in_view.z > 0.999 { -axis } else { axis });
        html! {
            <g class={classes!(class, (end >= 3).then_some("is-negative"))} onclick={on_command.reform(move |_| Command::LookFrom(bearing))}>
                if end < 3 { <path d={segment(middle, tip)} /> }
                <circle cx={pixels(tip.x)} cy={pixels(tip.y)} r={if end < 3 { "9" } else { "6" }} />
                if end < 3 { { text("", tip, name.to_owned()) } }
            </g>
        }
    };
    ends.into_iter().map(end).collect()
}

fn measured_line(scene: &GpuScene, tools: &Tools, measurement: &Measurement) -> Option<Html> {
    let (ends, [first, second]) = (measurement.ends?, tools.clicks.as_deref()?) else {
        return None;
    };
    let [from, to] = [(ends[0], first), (ends[1], second)]
        .map(|(at, click)| tools.camera.project(DVec3::from(at) + scene.shift(click.occurrence)));
    let Content::Facts(facts) = &measurement.sections.first()?.content else { return None };
    let distance = facts.first()?.value.first()?.text.clone();
    Some(html! {
        <>
            <path d={segment(from, to)} />
            { for [from, to].map(|end| html! { <path class="viewport-origin" d={segment(end, end)} /> }) }
            { text("viewport-label", from.midpoint(to) - DVec2::Y * LABEL_HEIGHT, distance) }
        </>
    })
}

fn frames(scene: &GpuScene, camera: &Camera, locale: Locale) -> Vec<Html> {
    let shift = scene
        .highlight
        .occurrences
        .first()
        .map_or(DVec3::ZERO, |it| scene.occurrences.shift(it.start));
    let mut marks = Vec::new();
    let mut labels = Vec::new();
    let mut previous_origin: Option<DVec2> = None;
    let mut previous_y: Option<f64> = None;
    for frame in &scene.highlight.frames {
        let mut world = scene.local(&frame.world);
        let origin = camera.project(world.translation + shift);
        if let Some(start) = previous_origin.filter(|_| frame.role == Role::Assembly) {
            marks.push(html! { <path class="viewport-path" d={segment(start, origin)} /> });
        }
        marks.push(axes(class(frame), origin, camera.rotation * world.matrix3));
        if frame.role == Role::Assembly && scene.travel < 1.0 {
            world = scene.displacement(scene.travel) * world;
            let at = camera.project(world.translation);
            marks.push(axes("is-own", at, camera.rotation * world.matrix3));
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
    marks
}

fn class(frame: &Frame) -> &'static str {
    if frame.role == Role::Assembly { "is-placed" } else { "is-own" }
}

/// An SVG coordinate, to a tenth of a pixel.
pub fn pixels(value: f64) -> String {
    // The cast also turns NaN and the infinities, which SVG rejects, into numbers.
    (f64::from((value * 10.0) as i32) / 10.0).to_string()
}

pub fn segment(from: DVec2, to: DVec2) -> String {
    format!("M{} {}L{} {}", pixels(from.x), pixels(from.y), pixels(to.x), pixels(to.y))
}

pub fn text(class: &'static str, at: DVec2, caption: String) -> Html {
    html! { <text {class} x={pixels(at.x)} y={pixels(at.y)}>{ caption }</text> }
}

fn axes(class: &'static str, origin: DVec2, rotation: DMat3) -> Html {
    let mut marks = Vec::new();
    for (index, (class, name)) in AXES.into_iter().enumerate() {
        let along = flip_y(rotation.col(index).normalize_or_zero().truncate());
        let tip = origin + along * FRAME_AXIS_LENGTH;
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
