//! The labels of annotations that the file does not draw, placed so that none covers another.

use std::f64::consts::TAU;

use glam::DVec2;
use steplens_model::Address;
use yew::prelude::*;

use super::{
    draw_list::State,
    gpu_scene::GpuScene,
    overlay::{pixels, segment, text},
    tools::Tools,
};

/// These sizes are all in pixels.
const HEIGHT: f64 = 19.0;
const LETTER_WIDTH: f64 = 7.0;
/// The scripts of East Asia start here.
const FIRST_WIDE_LETTER: char = '\u{2E80}';
const CROSS: f64 = 5.0;
/// The first distance of a label from its point, and the step to each further one.
const RING_STEP: f64 = 28.0;
/// What the buttons take at the top and at the bottom.
const BARS: f64 = 46.0;

const RINGS: usize = 9;
const DIRECTIONS: usize = 16;

/// The share of the pane that labels may cover. More would hide the model.
const MAX_COVER: f64 = 0.1;

/// More points than these would slow the page.
const MAX_POINTS: usize = 300;

const MAX_LETTERS: usize = 60;

/// The labels, and the number of those that found no room.
pub fn labels(scene: &GpuScene, tools: &Tools, on_pick: &Callback<Address>) -> (Vec<Html>, usize) {
    let (size, marks) = (tools.camera.size, &scene.marks);
    // The boxes are drawn last, over every leader.
    let (mut drawn, mut boxes, mut placed, mut crowded_out) =
        (Vec::new(), Vec::new(), Vec::<Placed>::new(), 0);
    let shown = marks.shown(tools.callouts);
    let has_lit = shown.first().is_some_and(|it| marks.is_lit(it));
    for (mark, label) in
        shown.into_iter().flat_map(|mark| mark.labels.iter().map(move |label| (mark, label)))
    {
        let at = tools.camera.project(label.at + scene.shift(label.occurrence));
        if !scene.occurrences.is_in(label.occurrence, State::SHOWN)
            || at.clamp(DVec2::ZERO, size) != at
        {
            continue;
        }
        let is_lit = marks.is_lit(mark);
        let state = if is_lit { Some("is-lit") } else { has_lit.then_some("is-faded") };
        let onclick = mark.records.first().map(|&record| on_pick.reform(move |_| record));
        let group = |shape: Html| html! { <g class={classes!("viewport-callout", state)} onclick={onclick.clone()}>{ shape }</g> };
        if drawn.len() >= MAX_POINTS {
            crowded_out += 1;
        } else if label.text.is_empty() {
            drawn.push(group(cross(at)));
        } else if let Some(twin) = placed.iter().find(|it| it.text == label.text && !it.is_lit) {
            // Equal labels share one box, as they would on a drawing.
            drawn.push(group(twin.leader(at)));
        } else if let Some(new) = Placed::new(&label.text, is_lit, at, size, &placed) {
            drawn.push(group(new.leader(at)));
            boxes.push(group(new.boxed()));
            placed.push(new);
        } else {
            crowded_out += 1;
        }
    }
    drawn.extend(boxes);
    (drawn, crowded_out)
}

/// The box of a label.
struct Placed<'a> {
    text: &'a str,
    is_lit: bool,
    middle: DVec2,
    extent: DVec2,
}

impl<'a> Placed<'a> {
    /// Takes the nearest free place. Outwards from the middle of the pane is tried first, as the model is there.
    fn new(text: &'a str, is_lit: bool, at: DVec2, pane: DVec2, others: &[Self]) -> Option<Self> {
        let cover: f64 = others.iter().map(|it| it.extent.element_product()).sum();
        let widths =
            text.chars().take(MAX_LETTERS).map(|it| if it < FIRST_WIDE_LETTER { 1.0 } else { 2.0 });
        let extent = DVec2::new(10.0 + LETTER_WIDTH * widths.sum::<f64>(), HEIGHT);
        let outwards = (at - pane / 2.0).normalize_or(DVec2::NEG_Y);
        let count = if cover < MAX_COVER * pane.element_product() { RINGS * DIRECTIONS } else { 0 };
        let mut places = (0..count).map(|index| {
            let (ring, step) = (index / DIRECTIONS + 1, index % DIRECTIONS);
            let turn = step.div_ceil(2) as f64 * if step % 2 == 0 { TAU } else { -TAU }
                / DIRECTIONS as f64;
            at + DVec2::from_angle(turn).rotate(outwards) * (extent / 2.0 + RING_STEP * ring as f64)
        });
        let free = (pane - extent) / 2.0 - DVec2::new(2.0, BARS);
        let is_clear = |middle: DVec2, other: &Self| {
            (middle - other.middle).abs().cmpgt((extent + other.extent) / 2.0 + 2.0).any()
        };
        let middle = places.find(|&it| {
            (it - pane / 2.0).abs().cmple(free).all()
                && others.iter().all(|other| is_clear(it, other))
        })?;
        Some(Self { text, is_lit, middle, extent })
    }

    fn leader(&self, at: DVec2) -> Html {
        let end = at.clamp(self.middle - self.extent / 2.0, self.middle + self.extent / 2.0);
        html! { <><path d={segment(at, end)} /><circle cx={pixels(at.x)} cy={pixels(at.y)} r="2" /></> }
    }

    fn boxed(&self) -> Html {
        let corner = self.middle - self.extent / 2.0;
        let mut caption: String = self.text.chars().take(MAX_LETTERS).collect();
        caption.extend((caption.len() < self.text.len()).then_some('…'));
        html! {
            <>
                <rect x={pixels(corner.x)} y={pixels(corner.y)} width={pixels(self.extent.x)} height={pixels(self.extent.y)} />
                { text("", self.middle, caption) }
            </>
        }
    }
}

fn cross(at: DVec2) -> Html {
    let strokes =
        [DVec2::ONE, DVec2::new(1.0, -1.0)].map(|it| segment(at - it * CROSS, at + it * CROSS));
    html! { <path class="viewport-cross" d={strokes.concat()} /> }
}
