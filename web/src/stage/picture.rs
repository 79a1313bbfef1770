//! What is in the pane: the pieces that have come, the selection among them, and how each is drawn.

use glam::{DAffine3, DQuat, DVec3};
use steplens::scene::{Batch, Highlight, Matrix, Piece};

use super::{
    camera::Bounds,
    palette::Palette,
    renderer::{Look, Pass, Renderer, Shot, Upload},
    texels,
};

const PLAIN: Look = Look { width: 1.3, fade: 0.0, tint: ([0.0; 3], 0.0) };

/// What the selection makes of an occurrence.
#[derive(Clone, Copy)]
enum State {
    Passed,
    Selected,
    /// Selected, and carried by the selected link.
    Moved,
}

struct Held {
    upload: Upload,
    occurrences: Vec<u32>,
}

pub struct Picture {
    pub renderer: Renderer,
    /// Without its lit pieces, which are on the graphics card.
    pub highlight: Highlight,
    /// Nothing but the selection is drawn.
    pub is_isolated: bool,
    /// How far along its link the component is, from 0 to 1.
    pub travel: f64,
    pieces: Vec<Held>,
    lit: Vec<Upload>,
    lit_bounds: Bounds,
    /// The first point that came. All is measured from it, for single precision's sake.
    origin: Option<DVec3>,
    /// For each occurrence: what it draws itself, and its [`State`].
    extents: Vec<Bounds>,
    states: Vec<u32>,
    /// For each [`State`], what is in it.
    bounds: [Bounds; 3],
}

impl Picture {
    pub fn new(renderer: Renderer) -> Self {
        Self {
            renderer,
            highlight: Highlight::default(),
            is_isolated: false,
            travel: 1.0,
            pieces: Vec::new(),
            lit: Vec::new(),
            lit_bounds: Bounds::default(),
            origin: None,
            extents: Vec::new(),
            states: Vec::new(),
            bounds: Default::default(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty() && self.lit.is_empty() && self.highlight.frames.is_empty()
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
            let Some((upload, extents)) = self.upload(piece) else { continue };
            let occurrences: Vec<u32> = piece.copies.iter().map(|copy| copy.occurrence).collect();
            for (&occurrence, extent) in occurrences.iter().zip(&extents) {
                self.extents[occurrence as usize].join(extent);
                self.bounds[self.states[occurrence as usize] as usize].join(extent);
            }
            self.pieces.push(Held { upload, occurrences });
        }
    }

    /// Gives the bounds of each copy too.
    fn upload(&mut self, piece: &Piece) -> Option<(Upload, Vec<Bounds>)> {
        let Piece { mesh, copies } = piece;
        self.origin.get_or_insert(DAffine3::from_cols_array(&copies.first()?.world).translation);
        let mut own = Bounds::default();
        let points = mesh.points.iter().map(|point| point.at);
        for at in points.chain(mesh.corners.iter().map(|corner| corner.at)) {
            own.add(at.map(f64::from).into());
        }
        let worlds: Vec<DAffine3> = copies.iter().map(|copy| self.local(&copy.world)).collect();
        let texels = texels::pack(piece, &worlds);
        let upload =
            self.renderer.upload(&texels, &mesh.triangles, [copies.len(), mesh.points.len()])?;
        Some((upload, worlds.iter().map(|world| own.after(world)).collect()))
    }

    /// A placement in the world, measured as everything in the picture is.
    pub fn local(&self, world: &Matrix) -> DAffine3 {
        let mut local = DAffine3::from_cols_array(world);
        local.translation -= self.origin.unwrap_or_default();
        local
    }

    pub fn set_highlight(&mut self, mut highlight: Highlight) {
        self.lit.drain(..).for_each(|upload| self.renderer.delete(&upload));
        (self.lit_bounds, self.bounds, self.travel) = (Bounds::default(), Default::default(), 1.0);
        for piece in std::mem::take(&mut highlight.lit) {
            let Some((upload, extents)) = self.upload(&piece) else { continue };
            extents.iter().for_each(|extent| self.lit_bounds.join(extent));
            self.lit.push(upload);
        }
        self.states = vec![State::Passed as u32; self.extents.len()];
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

    /// What takes the link's component from its place in the assembly back to `travel` of the way there.
    pub fn displacement(&self, travel: f64) -> DAffine3 {
        let (Some(_), [start, end]) = (&self.highlight.moved, &self.highlight.frames[..]) else {
            return DAffine3::IDENTITY;
        };
        let [start, end] = [start, end].map(|frame| self.local(&frame.world));
        let (scale, turn, _) = (start * end.inverse()).to_scale_rotation_translation();
        let mut displacement = DAffine3::from_scale_rotation_translation(
            scale.lerp(DVec3::ONE, travel),
            turn.lerp(DQuat::IDENTITY, travel),
            start.translation.lerp(end.translation, travel),
        );
        displacement.translation -= displacement.matrix3 * end.translation;
        if displacement.is_finite() { displacement } else { DAffine3::IDENTITY }
    }

    /// Of the selection alone, with both ends of its link.
    pub fn selected_bounds(&self) -> Bounds {
        let mut bounds = self.lit_bounds;
        if bounds.is_empty() {
            bounds = self.bounds[State::Moved as usize].after(&self.displacement(0.0));
            self.bounds[1..].iter().for_each(|selected| bounds.join(selected));
        }
        for frame in &self.highlight.frames {
            bounds.add(self.local(&frame.world).translation);
        }
        bounds
    }

    pub fn shown_bounds(&self) -> Bounds {
        let mut bounds = self.selected_bounds();
        let hidden = usize::from(self.is_isolated && self.has_selection());
        self.bounds[hidden..].iter().for_each(|shown| bounds.join(shown));
        bounds
    }

    pub fn shot(&self, view: DAffine3, palette: &Palette) -> Shot<'_> {
        let pass = |state: State, view, look, is_on_top| {
            let is_in = |held: &&Held| {
                held.occurrences.iter().any(|&it| self.states[it as usize] == state as u32)
            };
            let uploads = self.pieces.iter().filter(is_in).map(|held| &held.upload).collect();
            Pass { uploads, state: Some(state as u8), view, look, is_on_top }
        };
        let mut passes = Vec::new();
        if !(self.is_isolated && self.has_selection()) {
            let look =
                if self.has_selection() { Look { width: 1.0, fade: 0.62, ..PLAIN } } else { PLAIN };
            passes.push(pass(State::Passed, view, look, false));
        }
        // What has nothing beside it needs no emphasis, and keeps the file's colours.
        let is_alone = passes.first().is_none_or(|rest| rest.uploads.is_empty());
        let look = match self.lit.is_empty() {
            false => Look { fade: 0.25, ..PLAIN },
            true if is_alone => PLAIN,
            true => Look { width: 1.8, fade: 0.0, tint: (palette.accent, 1.0) },
        };
        let ghost = Look { width: 1.0, fade: 0.25, tint: (palette.lit, 1.0) };
        let [start, now] = [0.0, self.travel].map(|travel| self.displacement(travel));
        passes.push(pass(State::Moved, view * start, ghost, false));
        passes.push(pass(State::Selected, view, look, true));
        passes.push(pass(State::Moved, view * now, look, false));
        let look = Look { width: 2.2, fade: 0.0, tint: (palette.lit, 1.0) };
        passes.push(Pass {
            uploads: self.lit.iter().collect(),
            state: None,
            view,
            look,
            is_on_top: true,
        });

        let mut bounds = self.shown_bounds();
        bounds.join(&self.bounds[State::Moved as usize].after(&now));
        Shot {
            surface: palette.surface,
            ink: palette.ink,
            depths: bounds.after(&view).depths(),
            passes,
        }
    }
}
