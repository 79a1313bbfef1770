//! What a click in the picture means: a selection, or something to measure.

use glam::{DVec2, DVec3};
use steplens_shape::{Click, Hit};
use steplens_web_protocol::scene::PlaceOf;
use yew::Context;

use super::{
    Message, Viewport,
    bounds::Bounds,
    camera::flip_y,
    gpu_scene::GpuScene,
    marks::FIRST_NUMBER,
    palette::Palette,
    renderer::{PICK_SIDE, Picked},
    tools::Tools,
};

/// The bit of a pick's number that tells a cap. `copy.glsl` has the same.
const CAP: u32 = 1 << 31;

/// The share of a click's reach within which an edge or a callout goes before the face under the pointer.
const LINE_REACH: f64 = 0.6;

#[derive(Clone, Copy)]
pub struct Tap {
    /// In pixels from the top left corner.
    pub at: DVec2,
    /// The pixels by which it may miss.
    pub reach: f64,
    /// Whether it selects a whole part, and not one face.
    pub wants_part: bool,
}

impl Viewport {
    pub(super) fn pick(
        &mut self,
        context: &Context<Self>,
        Tap { at, reach, wants_part }: Tap,
    ) -> Option<()> {
        let (scene, camera, props) = (self.scene.as_ref()?, &self.tools.camera, context.props());
        let at = flip_y(at - camera.size / 2.0);
        let on_reply = context.link().callback(Message::Picked);
        let Some(Picked { occurrence, face: number, .. }) = scene.nearest(&self.tools, at, reach)
        else {
            let deselects = self.tools.clicks.is_none()
                && props.pane.place.is_some()
                && !props.looks.is_isolated;
            return deselects.then(|| on_reply.emit(None));
        };
        let (face, (origin, direction)) =
            (scene.piece(number).and_then(|it| it.face(number)), camera.ray(at));
        if let Some(clicks) = &mut self.tools.clicks {
            self.is_click_unmeasurable = face.is_none();
            let origin = origin - scene.shift(occurrence);
            let click = Click {
                occurrence,
                face: face?,
                origin,
                direction,
                reach: LINE_REACH * reach / camera.scale,
            };
            clicks.drain(..if clicks.len() > 1 { clicks.len() } else { 0 });
            clicks.push(click);
        } else if let Some(record) = scene.marks.record(number) {
            context.link().send_message(Message::PickedCallout(record));
        } else {
            let hit = match face {
                _ if props.picks_links || scene.highlight.is_link => Hit::Link,
                Some(face) if !wants_part => Hit::Face(face),
                _ => Hit::Occurrence,
            };
            let occurrence =
                scene.capped(&self.tools, number, origin, direction).unwrap_or(occurrence);
            props.pane.client.ask(PlaceOf { occurrence, hit }, on_reply);
        }
        Some(())
    }
}

impl GpuScene {
    fn nearest(&self, tools: &Tools, at: DVec2, reach: f64) -> Option<Picked> {
        let draw_list = self.draw_list(
            tools,
            Bounds::window(at, DVec2::splat(PICK_SIDE.into())),
            Palette::default(),
        );
        let miss = |hit: &Picked| {
            hit.distance
                - if (FIRST_NUMBER..CAP).contains(&hit.face) { LINE_REACH * reach } else { 0.0 }
        };
        let hits =
            self.renderer.pick(&draw_list, at)?.into_iter().filter(|hit| hit.distance < reach);
        hits.min_by(|a, b| miss(a).total_cmp(&miss(b)))
    }

    /// The copy whose cap a line of sight meets. The pixel itself may be of any copy behind it.
    fn capped(&self, tools: &Tools, number: u32, origin: DVec3, direction: DVec3) -> Option<u32> {
        let (piece, plane) = (
            self.piece(number.checked_sub(CAP)?)?,
            tools.section?.plane(&self.occurrences.whole()),
        );
        let point = Bounds::point(
            origin - direction * plane.dot(origin.extend(1.0)) / plane.truncate().dot(direction),
        );
        Some(
            piece
                .copies
                .iter()
                .find(|copy| self.occurrences.placed(&piece.own_bounds, copy).meets(&point))?
                .occurrence,
        )
    }
}
