//! The scene on the GPU: the pieces that have come, the selection among them, and how each is drawn.

use glam::{DAffine3, DQuat, DVec3};
use steplens_brep::ColumnMatrix as ColumnMajorMatrix;
use steplens_shape::{Batch, Highlight, Piece};

use super::{
    bounds::Bounds,
    draw_list::{DrawList, GpuPiece, Pass, Style},
    palette::Palette,
    renderer::Renderer,
    texels,
};

const PLAIN: Style = Style { width: 1.3, fade: 0.0, tint: None };

/// An occurrence's part in the selection.
#[derive(Clone, Copy)]
enum State {
    Unselected,
    Selected,
    /// Selected, and carried by the selected link.
    Moved,
}

/// A piece on the GPU, and the occurrences that are drawn with it.
struct PlacedPiece {
    on_gpu: GpuPiece,
    occurrences: Vec<u32>,
}

pub struct GpuScene {
    pub renderer: Renderer,
    /// The selection, without its highlighted pieces, which are on the GPU.
    pub highlight: Highlight,
    /// Whether only the selection is drawn.
    pub is_isolated: bool,
    /// How far along its link the component is, from 0 to 1.
    pub travel: f64,
    pieces: Vec<PlacedPiece>,
    /// The faces, edges and points that are selected within the occurrences.
    highlighted: Vec<GpuPiece>,
    highlighted_bounds: Bounds,
    /// The first point that came. Coordinates are relative to it, to make the most of single precision.
    origin: Option<DVec3>,
    /// For each occurrence: the bounds of its own geometry, and its [`State`].
    extents: Vec<Bounds>,
    states: Vec<u32>,
    /// For each [`State`], the bounds of the occurrences in it.
    bounds: [Bounds; 3],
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
            highlighted_bounds: Bounds::default(),
            origin: None,
            extents: Vec::new(),
            states: Vec::new(),
            bounds: Default::default(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty() && self.highlighted.is_empty() && self.highlight.frames.is_empty()
    }

    pub fn has_selection(&self) -> bool {
        !self.highlight.occurrences.is_empty()
    }

    pub fn add(&mut self, batch: &Batch) {
        if let Some(count) = batch.occurrences.filter(|_| self.extents.is_empty()) {
            self.extents = vec![Bounds::default(); count as usize];
            self.set_highlight(Highlight::default());
        }
        for piece in &batch.pieces {
            let Some((on_gpu, extents)) = self.upload(piece) else { continue };
            let occurrences: Vec<u32> = piece.copies.iter().map(|copy| copy.occurrence).collect();
            for (&occurrence, extent) in occurrences.iter().zip(&extents) {
                self.extents[occurrence as usize].join(extent);
                self.bounds[self.states[occurrence as usize] as usize].join(extent);
            }
            self.pieces.push(PlacedPiece { on_gpu, occurrences });
        }
    }

    /// Puts a piece on the GPU, and gives the bounds of each of its copies too.
    fn upload(&mut self, piece: &Piece) -> Option<(GpuPiece, Vec<Bounds>)> {
        let Piece { mesh, copies } = piece;
        self.origin.get_or_insert(DAffine3::from_cols_array(&copies.first()?.world).translation);
        let mut mesh_bounds = Bounds::default();
        let points = mesh.points.iter().map(|point| point.at);
        for at in points.chain(mesh.vertices.iter().map(|corner| corner.at)) {
            mesh_bounds.add(at.map(f64::from).into());
        }
        let worlds: Vec<DAffine3> = copies.iter().map(|copy| self.local(&copy.world)).collect();
        let texels = texels::pack(piece, &worlds);
        let on_gpu =
            self.renderer.upload(&texels, &mesh.triangles, copies.len(), mesh.points.len())?;
        Some((on_gpu, worlds.iter().map(|world| mesh_bounds.transformed(world)).collect()))
    }

    /// A placement in the world, made relative to the scene's origin.
    pub fn local(&self, world: &ColumnMajorMatrix) -> DAffine3 {
        let mut local = DAffine3::from_cols_array(world);
        local.translation -= self.origin.unwrap_or_default();
        local
    }

    pub fn set_highlight(&mut self, mut highlight: Highlight) {
        self.highlighted.drain(..).for_each(|piece| self.renderer.delete(&piece));
        self.highlighted_bounds = Bounds::default();
        self.bounds = Default::default();
        self.travel = 1.0;
        for piece in std::mem::take(&mut highlight.pieces) {
            let Some((on_gpu, extents)) = self.upload(&piece) else { continue };
            extents.iter().for_each(|extent| self.highlighted_bounds.join(extent));
            self.highlighted.push(on_gpu);
        }
        self.states = vec![State::Unselected as u32; self.extents.len()];
        let selected = highlight.occurrences.iter().map(|range| (range, State::Selected));
        for (range, state) in selected.chain(highlight.moved.iter().map(|it| (it, State::Moved))) {
            let states = self.states.get_mut(range.start as usize..range.end as usize);
            states.unwrap_or_default().fill(state as u32);
        }
        for (extent, &state) in self.extents.iter().zip(&self.states) {
            self.bounds[state as usize].join(extent);
        }
        self.renderer.set_states(&self.states);
        self.highlight = highlight;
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

    pub fn draw_list(&self, view: DAffine3, palette: &Palette) -> DrawList<'_> {
        let pass = |state: State, view, style, is_on_top| {
            let is_in = |placed: &&PlacedPiece| {
                placed.occurrences.iter().any(|&it| self.states[it as usize] == state as u32)
            };
            let pieces = self.pieces.iter().filter(is_in).map(|placed| &placed.on_gpu).collect();
            Pass { pieces, state: Some(state as u8), view, style, is_on_top }
        };
        let mut passes = Vec::new();
        if !(self.is_isolated && self.has_selection()) {
            let style = if self.has_selection() {
                Style { width: 1.0, fade: 0.62, ..PLAIN }
            } else {
                PLAIN
            };
            passes.push(pass(State::Unselected, view, style, false));
        }
        // A selection with nothing around it needs no emphasis, and keeps the file's colours.
        let is_alone = passes.first().is_none_or(|rest| rest.pieces.is_empty());
        let style = match self.highlighted.is_empty() {
            false => Style { fade: 0.25, ..PLAIN },
            true if is_alone => PLAIN,
            true => Style { width: 1.8, fade: 0.0, tint: Some(palette.accent) },
        };
        let ghost = Style { width: 1.0, fade: 0.25, tint: Some(palette.highlight) };
        let [start, now] = [0.0, self.travel].map(|travel| self.displacement(travel));
        passes.push(pass(State::Moved, view * start, ghost, false));
        passes.push(pass(State::Selected, view, style, true));
        passes.push(pass(State::Moved, view * now, style, false));
        let style = Style { width: 2.2, fade: 0.0, tint: Some(palette.highlight) };
        passes.push(Pass {
            pieces: self.highlighted.iter().collect(),
            state: None,
            view,
            style,
            is_on_top: true,
        });

        let mut bounds = self.shown_bounds();
        bounds.join(&self.bounds[State::Moved as usize].transformed(&now));
        let in_view = bounds.transformed(&view);
        DrawList {
            surface: palette.surface,
            ink: palette.ink,
            far: in_view.min.z,
            near: in_view.max.z,
            passes,
        }
    }
}
