//! The scene on the GPU: the pieces that have come, and the selection among them.

use std::collections::HashSet;

use glam::{DAffine3, DQuat, DVec3};
use steplens_base::limits;
use steplens_brep::ColumnMatrix;
use steplens_model::Address;
use steplens_shape::{Highlight, Piece};

use super::{
    bounds::Bounds,
    draw_list::State,
    marks::Marks,
    occurrences::Occurrences,
    renderer::Renderer,
    scene_piece::{FaceRanges, ScenePiece, Upload},
    tools::Callouts,
};

/// How far from the model a callout may be and still count in a fit, in the model's diagonals.
const MAX_CALLOUT_REACH: f64 = 0.75;

pub struct GpuScene {
    pub renderer: Renderer,
    pub occurrences: Occurrences,
    /// The selection, without its pieces and faces, which have fields of their own.
    pub highlight: Highlight,
    /// How far along its link the component is, from 0 to 1.
    pub travel: f64,
    pub pieces: Vec<ScenePiece>,
    /// The edges and points that are selected within the occurrences.
    pub highlighted: Vec<ScenePiece>,
    /// The selected faces, by the indices of the pieces that have them.
    pub highlighted_faces: Vec<(usize, FaceRanges)>,
    /// The same faces by address, to find them in pieces that are still to come.
    selected_faces: HashSet<Address>,
    /// The free shape of the selected link's component, if the assembly has it in another.
    pub free_shape: Vec<ScenePiece>,
    /// The faces, edges and corners that are being measured.
    pub measured: Vec<ScenePiece>,
    pub marks: Marks,
    /// The first point that came. Coordinates are relative to it, to make the most of single precision.
    pub origin: Option<DVec3>,
    /// Vertices so far, counted once for each copy.
    pub drawn_vertices: usize,
}

impl GpuScene {
    pub fn new(renderer: Renderer, origin: Option<DVec3>) -> Self {
        Self {
            renderer,
            occurrences: Occurrences::default(),
            highlight: Highlight::default(),
            travel: 1.0,
            pieces: Vec::new(),
            highlighted: Vec::new(),
            highlighted_faces: Vec::new(),
            selected_faces: HashSet::new(),
            free_shape: Vec::new(),
            measured: Vec::new(),
            marks: Marks::default(),
            origin,
            drawn_vertices: 0,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
            && self.highlighted.is_empty()
            && self.highlight.frames.is_empty()
            && self.marks.all.is_empty()
    }

    pub fn has_selection(&self) -> bool {
        !self.highlight.occurrences.is_empty()
    }

    pub fn has_copy_in(&self, piece: &ScenePiece, states: &[State]) -> bool {
        piece.copies.iter().any(|copy| self.occurrences.is_in(copy.occurrence, states))
    }

    /// Gives the GPU what has been set in [`occurrences`](Self::occurrences).
    pub fn rearrange(&mut self) {
        self.renderer.set_states(&self.occurrences.arrange(&self.highlight));
        self.highlighted_faces.clear();
        (0..self.pieces.len()).for_each(|index| self.highlight_faces_of(index));
    }

    /// Returns `false` if a limit leaves out some copies of the mesh, or all.
    pub fn add(&mut self, mut upload: Upload) -> bool {
        let size = upload.geometry.vertex_count() + upload.geometry.point_count();
        let Some(room) = (limits::DRAWN_VERTICES - self.drawn_vertices).checked_div(size) else {
            return true;
        };
        let is_whole = upload.copies.len() <= room;
        upload.copies.truncate(room);
        let first_number = self.pieces.last().map_or(0, |last| last.numbers.end);
        let Some(piece) = self.upload(upload, first_number) else { return false };
        self.drawn_vertices += size * piece.copies.len();
        piece.copies.iter().for_each(|copy| self.occurrences.add(&piece.own_bounds, copy));
        self.pieces.push(piece);
        self.highlight_faces_of(self.pieces.len() - 1);
        is_whole
    }

    pub fn upload(&mut self, mut upload: Upload, first_number: u32) -> Option<ScenePiece> {
        let origin = *self.origin.get_or_insert(upload.copies.first()?.world.translation);
        upload.copies.iter_mut().for_each(|copy| copy.world.translation -= origin);
        ScenePiece::new(&self.renderer.gl, upload, first_number)
    }

    /// Puts other pieces in a list of those that no pick finds.
    pub fn replace(&mut self, list: fn(&mut Self) -> &mut Vec<ScenePiece>, pieces: &[Piece]) {
        let new = pieces.iter().filter_map(|it| self.upload(Upload::of_piece(it), 0)).collect();
        std::mem::replace(list(self), new)
            .iter()
            .for_each(|old| old.on_gpu.delete(&self.renderer.gl));
    }

    /// The piece that a pick's number is of.
    pub fn piece(&self, number: u32) -> Option<&ScenePiece> {
        self.pieces.get(self.pieces.partition_point(|it| it.numbers.end <= number))
    }

    /// A placement in the world, made relative to the scene's origin.
    pub fn local(&self, world: &ColumnMatrix) -> DAffine3 {
        let mut local = DAffine3::from_cols_array(world);
        local.translation -= self.origin.unwrap_or_default();
        local
    }

    /// What takes a point of the world that is on an occurrence to where it is drawn.
    pub fn shift(&self, occurrence: u32) -> DVec3 {
        self.occurrences.shift(occurrence) - self.origin.unwrap_or_default()
    }

    pub fn set_highlight(&mut self, mut highlight: Highlight) {
        self.travel = 1.0;
        self.replace(|scene| &mut scene.highlighted, &std::mem::take(&mut highlight.pieces));
        self.replace(|scene| &mut scene.free_shape, highlight.free_shape.take().as_slice());
        self.selected_faces = highlight.faces.drain(..).collect();
        self.highlight = highlight;
        self.rearrange();
    }

    fn highlight_faces_of(&mut self, index: usize) {
        let piece = &self.pieces[index];
        if !self.selected_faces.is_empty()
            && self.has_copy_in(piece, State::LIT)
            && let Some(faces) = piece.ranges_of(&self.selected_faces)
        {
            self.highlighted_faces.push((index, faces));
        }
    }

    /// The transformation that takes the link's component from its place in the assembly back to
    /// `travel` of the way there.
    pub fn displacement(&self, travel: f64) -> DAffine3 {
        let (Some(_), [start, end]) = (&self.highlight.moved, &self.highlight.frames[..]) else {
            return DAffine3::IDENTITY;
        };
        let [start, end] = [start, end].map(|frame| self.local(&frame.world));
        let (scale, rotation, _) = (start * end.inverse()).to_scale_rotation_translation();
        let mut displacement = DAffine3::from_scale_rotation_translation(
            scale.lerp(DVec3::ONE, travel),
            rotation.lerp(DQuat::IDENTITY, travel),
            start.translation.lerp(end.translation, travel),
        );
        displacement.translation -= displacement.matrix3 * end.translation;
        if displacement.is_finite() { displacement } else { DAffine3::IDENTITY }
    }

    /// The box around the copies of a piece that are in `states`, or around a part of each.
    pub fn bounds_in(&self, piece: &ScenePiece, own: &Bounds, states: &[State]) -> Bounds {
        let copies =
            piece.copies.iter().filter(|copy| self.occurrences.is_in(copy.occurrence, states));
        copies.map(|copy| self.occurrences.placed(own, copy)).collect()
    }

    /// The bounds of the selection, with both ends of its link.
    pub fn selected_bounds(&self) -> Bounds {
        let faces = self.highlighted_faces.iter().map(|(index, faces)| {
            self.bounds_in(&self.pieces[*index], &faces.own_bounds, State::LIT)
        });
        let wires =
            self.highlighted.iter().map(|it| self.bounds_in(it, &it.own_bounds, State::SHOWN));
        let mut bounds = Bounds::from_iter(faces.chain(wires));
        if bounds.is_empty() {
            let moved = self.occurrences.bounds_of(&[State::Moved]);
            let ghost = self
                .free_shape
                .first()
                .map_or(moved.transformed(&self.displacement(0.0)), |it| it.bounds);
            bounds = Bounds::from_iter([moved, ghost, self.occurrences.bounds_of(State::LIT)]);
        }
        for frame in &self.highlight.frames {
            bounds.add(self.local(&frame.world).translation);
        }
        bounds
    }

    /// Boxes around what a fit shows. Each callout has its own, so that no corners are left empty.
    pub fn shown_boxes(&self, callouts: Callouts) -> Vec<Bounds> {
        let model =
            Bounds::from_iter([self.selected_bounds(), self.occurrences.bounds_of(State::SHOWN)]);
        let marks = self.marks.shown(callouts).into_iter().map(|mark| self.mark_bounds(mark));
        // Among all callouts, a block of notes far off would leave the model a speck.
        let reach = MAX_CALLOUT_REACH * model.min.distance(model.max);
        let is_near =
            |it: &Bounds| (it.max - model.max).max(model.min - it.min).max_element() < reach;
        marks
            .filter(|it| callouts != Callouts::All || model.is_empty() || is_near(it))
            .chain([model])
            .collect()
    }
}
