//! PMI in the scene: the callouts on the GPU, the saved views, and the turn that makes a callout legible.

use glam::{DMat3, DVec2, DVec3};
use steplens_model::Address;
use steplens_shape::{Label, Mark, Pmi, SavedView};

use super::{
    bounds::Bounds,
    camera::Camera,
    draw_list::State,
    gpu_scene::GpuScene,
    scene_piece::{ScenePiece, Upload},
    section::Section,
    tools::{Callouts, Tools},
};

/// The first of the numbers that a pick gives for callouts. Those of the model's faces are below it.
pub const FIRST_NUMBER: u32 = 1 << 30;

/// The least cosine, between an axis of a callout and that of the view, at which it is read with ease.
const LEGIBLE: f64 = 0.75;

/// The share of the votes by which callouts must agree on the side that they are read from.
const MAJORITY: f64 = 0.6;

/// The pixels of orbit away from a callout's normal. Its faces are often edge on to that.
const TILT: DVec2 = DVec2::new(-36.0, 28.0);

/// How much closer than the whole scene a callout and its faces are shown, at most.
const MAX_CLOSENESS: f64 = 2.5;

#[derive(Default)]
pub struct Marks {
    pub all: Vec<SceneMark>,
    pub views: Vec<SavedView>,
    /// The selected record, whose marks are lit.
    pub selected: Option<Address>,
}

pub struct SceneMark {
    pub records: Vec<Address>,
    pub piece: Option<ScenePiece>,
    pub labels: Vec<Label>,
    plane: Option<DMat3>,
}

impl Marks {
    pub fn is_lit(&self, mark: &SceneMark) -> bool {
        self.selected.is_some_and(|it| mark.records.contains(&it))
    }

    fn listed(&self, callouts: Callouts) -> Vec<&SceneMark> {
        match callouts {
            Callouts::All => self.all.iter().collect(),
            Callouts::None => Vec::new(),
            Callouts::OfView(index) => self
                .views
                .get(index)
                .iter()
                .flat_map(|it| &it.marks)
                .map(|&it| &self.all[it])
                .collect(),
        }
    }

    /// The marks to draw, the lit ones first.
    pub fn shown(&self, callouts: Callouts) -> Vec<&SceneMark> {
        let others = self.listed(callouts).into_iter().filter(|it| !self.is_lit(it));
        self.all.iter().filter(|it| self.is_lit(it)).chain(others).collect()
    }

    /// The record that a pick's number means, if it is that of a callout.
    pub fn record(&self, number: u32) -> Option<Address> {
        let is_hit =
            |mark: &&SceneMark| mark.piece.as_ref().is_some_and(|it| it.numbers.contains(&number));
        self.all.iter().find(is_hit)?.records.first().copied()
    }
}

impl GpuScene {
    pub fn set_marks(&mut self, Pmi { marks, views, .. }: Pmi) {
        let old = self.marks.all.drain(..).filter_map(|mark| mark.piece);
        old.for_each(|piece| piece.on_gpu.delete(&self.renderer.gl));
        let mut number = FIRST_NUMBER;
        for Mark { records, piece, labels, plane } in marks {
            let piece = piece.and_then(|it| self.upload(Upload::of_piece(&it), number));
            number = piece.as_ref().map_or(number, |it| it.numbers.end);
            self.marks.all.push(SceneMark { records, piece, labels, plane });
        }
        self.marks.views = views;
    }

    pub fn mark_bounds(&self, mark: &SceneMark) -> Bounds {
        let strokes = mark.piece.iter().map(|it| self.bounds_in(it, &it.own_bounds, State::SHOWN));
        let labels =
            mark.labels.iter().filter(|it| self.occurrences.is_in(it.occurrence, State::SHOWN));
        strokes.chain(labels.map(|it| Bounds::point(it.at + self.shift(it.occurrence)))).collect()
    }

    /// The directions of a saved view: up, and towards the eye.
    fn axes_of(&self, view: &SavedView) -> [DVec3; 2] {
        let eye = self.local(&view.eye);
        let [up, along] = [eye.matrix3.y_axis, eye.matrix3.z_axis].map(DVec3::normalize_or_zero);
        // Writers differ on which way the eye's Z points. The planes of the callouts say, if they agree.
        let planes = view.marks.iter().filter_map(|&it| self.marks.all[it].plane);
        let votes = planes.map(|plane| plane.z_axis.normalize_or_zero().dot(along));
        let (vote, turnout) = (votes.clone().sum::<f64>(), votes.map(f64::abs).sum::<f64>());
        let side = if vote.abs() > 0.3 + MAJORITY * turnout {
            vote
        } else {
            (eye.translation - self.occurrences.whole().middle()).dot(along)
        };
        [up, along * side.signum()]
    }

    /// The directions in which a callout is read. Some writers turn its plane over, which a saved view tells.
    fn reading_axes(&self, mark: &SceneMark) -> Option<[DVec3; 2]> {
        let is_listed = |view: &&SavedView| {
            view.marks.iter().any(|&it| std::ptr::eq(&self.marks.all[it], mark))
        };
        let of_view = self.marks.views.iter().find(is_listed).map(|view| self.axes_of(view));
        let Some(own) = mark.plane.map(|it| [it.y_axis, it.z_axis].map(DVec3::normalize_or_zero))
        else {
            return of_view;
        };
        Some([0, 1].map(|axis| {
            if of_view.is_some_and(|it| it[axis].dot(own[axis]) < -0.2) {
                -own[axis]
            } else {
                own[axis]
            }
        }))
    }

    /// Looks at a lone part as its first saved view with callouts does. From elsewhere, most are mirrored.
    pub fn face_callouts(&self, camera: &mut Camera) -> Option<()> {
        let view = self
            .marks
            .views
            .iter()
            .find(|it| !it.marks.is_empty())
            .filter(|_| !self.occurrences.can_explode())?;
        let [up, towards] = self.axes_of(view);
        camera.turn_to(up, towards)
    }

    /// Takes the direction and the section of a saved view. Its window is left out: writers' windows cut
    /// callouts off, or lose the model in a corner.
    pub fn enter_view(&self, index: usize, tools: &mut Tools) -> Option<()> {
        let view = self.marks.views.get(index)?;
        let [up, towards] = self.axes_of(view);
        tools.camera.turn_to(up, towards)?;
        (tools.camera.is_perspective, tools.is_camera_moved) = (view.is_perspective, false);
        tools.section = view
            .clipping_planes
            .first()
            .and_then(|it| Section::of_frame(&self.local(it), &self.occurrences.whole()));
        Some(())
    }

    /// Turns and zooms to the selected callout and its faces. One that the user is already reading, in a
    /// saved view or where it was clicked, stays where it is.
    pub fn turn_to_selected_mark(&self, tools: &mut Tools, is_clicked: bool) -> Option<()> {
        let lit = self.marks.shown(Callouts::None);
        let plane = lit.iter().find_map(|it| self.reading_axes(it));
        let (camera, mark) = (&mut tools.camera, *lit.first()?);
        let is_legible = plane.is_none_or(|[up, towards]| {
            up.dot(camera.rotation.row(1)).min(towards.dot(camera.rotation.row(2))) > LEGIBLE
        });
        let is_in_view = tools.callouts != Callouts::All
            && self.marks.listed(tools.callouts).iter().any(|it| std::ptr::eq(*it, mark));
        if is_legible && (is_clicked || is_in_view && !tools.is_camera_moved) {
            return None;
        }
        if let Some([up, towards]) = plane.filter(|_| !is_legible) {
            camera.turn_to(up, towards)?;
            camera.orbit(TILT);
        }
        camera.fit(&self.shown_boxes(tools.callouts));
        let closest = MAX_CLOSENESS * camera.scale;
        camera.fit(&Vec::from_iter(
            lit.iter().map(|it| self.mark_bounds(it)).chain([self.selected_bounds()]),
        ));
        camera.zoom((closest / camera.scale).min(0.9), camera.size / 2.0);
        tools.is_camera_moved = true;
        Some(())
    }
}
