//! The scene on the GPU: the pieces that have come, and the selection among them.

use std::collections::HashSet;

use glam::{DAffine3, DQuat, DVec3};
use steplens_base::limits;
use steplens_brep::ColumnMatrix;
use steplens_model::Address;
use steplens_shape::Highlight;

use super::{
    bounds::Bounds,
    draw_list::State,
    renderer::Renderer,
    scene_piece::{FaceRanges, ScenePiece, Upload},
};

pub struct GpuScene {
    pub renderer: Renderer,
    /// The selection, without its pieces and faces, which have fields of their own.
    pub highlight: Highlight,
    /// Whether only the selection is drawn.
    pub is_isolated: bool,
    /// How far along its link the component is, from 0 to 1.
    pub travel: f64,
    pub pieces: Vec<ScenePiece>,
    /// The edges, points and callouts that are selected within the occurrences.
    pub highlighted: Vec<ScenePiece>,
    /// The selected faces, by the indices of the pieces that have them.
    pub highlighted_faces: Vec<(usize, FaceRanges)>,
    /// The same faces by address, to find them in pieces that are still to come.
    selected_faces: HashSet<Address>,
    highlighted_bounds: Bounds,
    /// The first point that came. Coordinates are relative to it, to make the most of single precision.
    origin: Option<DVec3>,
    /// For each occurrence: the bounds of its own geometry, and its state.
    extents: Vec<Bounds>,
    states: Vec<State>,
    /// For each [`State`], the bounds of the occurrences in it.
    pub bounds: [Bounds; 3],
    /// Vertices so far, counted once for each copy.
    pub drawn_vertices: usize,
}

impl GpuScene {
    pub fn new(renderer: Renderer) -> Self {
        Self {
            renderer,
            highlight: Highlight::default(),
            is_isolated: false,
            travel: 1.0,
            pieces: Vec::new(),
            highlighted: Vec::new(),
            highlighted_faces: Vec::new(),
            selected_faces: HashSet::new(),
            highlighted_bounds: Bounds::default(),
            origin: None,
            extents: Vec::new(),
            states: Vec::new(),
            bounds: Default::default(),
            drawn_vertices: 0,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty() && self.highlighted.is_empty() && self.highlight.frames.is_empty()
    }

    pub fn has_selection(&self) -> bool {
        !self.highlight.occurrences.is_empty()
    }

    pub fn has_copy_in(&self, piece: &ScenePiece, state: State) -> bool {
        piece.copies.iter().any(|copy| self.states[copy.occurrence as usize] == state)
    }

    /// This comes before any piece.
    pub fn set_occurrence_count(&mut self, count: u32) {
        self.extents = vec![Bounds::default(); count as usize];
        self.set_highlight(Highlight::default());
    }

    /// Returns `false` if a limit leaves out some copies of the mesh, or all.
    pub fn add(&mut self, mut upload: Upload) -> bool {
        let size = upload.geometry.vertex_count() + upload.geometry.point_count();
        let Some(room) = (limits::DRAWN_VERTICES - self.drawn_vertices).checked_div(size) else {
            return true;
        };
        let is_whole = upload.copies.len() <= room;
        upload.copies.truncate(room);
        let Some(piece) = self.upload(upload) else { return false };
        self.drawn_vertices += size * piece.copies.len();
        for copy in &piece.copies {
            let (index, extent) =
                (copy.occurrence as usize, piece.own_bounds.transformed(&copy.world));
            self.extents[index].join(&extent);
            self.bounds[self.states[index] as usize].join(&extent);
        }
        self.pieces.push(piece);
        self.highlight_faces_of(self.pieces.len() - 1);
        is_whole
    }

    fn upload(&mut self, mut upload: Upload) -> Option<ScenePiece> {
        let origin = *self.origin.get_or_insert(upload.copies.first()?.world.translation);
        upload.copies.iter_mut().for_each(|copy| copy.world.translation -= origin);
        let first_number = self.pieces.last().map_or(0, |last| last.numbers.end);
        ScenePiece::new(&self.renderer.gl, upload, first_number)
    }

    /// The face that a pick's number means; `None` for what is no face of a body.
    pub fn face(&self, number: u32) -> Option<Address> {
        self.pieces.get(self.pieces.partition_point(|it| it.numbers.end <= number))?.face(number)
    }

    /// A placement in the world, made relative to the scene's origin.
    pub fn local(&self, world: &ColumnMatrix) -> DAffine3 {
        let mut local = DAffine3::from_cols_array(world);
        local.translation -= self.origin.unwrap_or_default();
        local
    }

    pub fn set_highlight(&mut self, mut highlight: Highlight) {
        self.highlighted.drain(..).for_each(|piece| piece.on_gpu.delete(&self.renderer.gl));
        self.highlighted_faces.clear();
        self.highlighted_bounds = Bounds::default();
        self.bounds = Default::default();
        self.travel = 1.0;
        for piece in std::mem::take(&mut highlight.pieces) {
            let Some(piece) = self.upload(Upload::of_piece(&piece)) else { continue };
            self.highlighted_bounds.join(&piece.bounds);
            self.highlighted.push(piece);
        }
        self.states = vec![State::Unselected; self.extents.len()];
        let selected = highlight.occurrences.iter().map(|range| (range, State::Selected));
        for (range, state) in selected.chain(highlight.moved.iter().map(|it| (it, State::Moved))) {
            let states = self.states.get_mut(range.start as usize..range.end as usize);
            states.unwrap_or_default().fill(state);
        }
        for (extent, &state) in self.extents.iter().zip(&self.states) {
            self.bounds[state as usize].join(extent);
        }
        self.renderer.set_states(&self.states);
        self.selected_faces = highlight.faces.drain(..).collect();
        (0..self.pieces.len()).for_each(|index| self.highlight_faces_of(index));
        self.highlight = highlight;
    }

    fn highlight_faces_of(&mut self, index: usize) {
        let piece = &self.pieces[index];
        if !self.selected_faces.is_empty()
            && self.has_copy_in(piece, State::Selected)
            && let Some(faces) = piece.ranges_of(&self.selected_faces)
        {
            for copy in &piece.copies {
                if self.states[copy.occurrence as usize] == State::Selected {
                    self.highlighted_bounds.join(&faces.own_bounds.transformed(&copy.world));
                }
            }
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

    /// The bounds of the selection, with both ends of its link.
    pub fn selected_bounds(&self) -> Bounds {
        let mut bounds = self.highlighted_bounds;
        if bounds.is_empty() {
            bounds = self.bounds[State::Moved as usize].transformed(&self.displacement(0.0));
            self.bounds[State::Selected as usize..]
                .iter()
                .for_each(|selected| bounds.join(selected));
        }
        for frame in &self.highlight.frames {
            bounds.add(self.local(&frame.world).translation);
        }
        bounds
    }

    pub fn shown_bounds(&self) -> Bounds {
        let mut bounds = self.selected_bounds();
        let first = if self.is_isolated && self.has_selection() {
            State::Selected
        } else {
            State::Unselected
        };
        self.bounds[first as usize..].iter().for_each(|shown| bounds.join(shown));
        bounds
    }
}
