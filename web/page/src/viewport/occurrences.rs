//! How each occurrence is drawn: selected, hidden or seen through, in what colour, and moved how far out.

use std::ops::Range;

use glam::DVec3;
use steplens_shape::Highlight;

use super::{bounds::Bounds, draw_list::State, gpu_piece::PieceCopy};
use crate::looks::Look;

/// How far a full explosion moves a part, in its own distances from the middle of the model.
const MAX_SPREAD: f64 = 2.5;

/// The bit of a texel's last number that says it has a colour. `copy.glsl` has the same.
const HAS_COLOUR: u32 = 8;

#[derive(Default)]
pub struct Occurrences {
    /// Of two ranges that overlap, the later holds.
    pub looks: Vec<(Range<u32>, Look)>,
    /// The colour that replaces the file's, for each occurrence; empty for none.
    pub colours: Vec<[u8; 3]>,
    /// How far the parts are moved apart, from 0 to 1.
    pub explosion: f64,
    /// Whether only the selection is drawn.
    pub is_isolated: bool,
    /// For each occurrence: the bounds of its own geometry where the file puts it, its state, and its
    /// shift. The shifts are empty unless the model is exploded.
    extents: Vec<Bounds>,
    states: Vec<State>,
    shifts: Vec<DVec3>,
    /// For each [`State`], the bounds of the occurrences in it.
    bounds: [Bounds; State::COUNT],
}

impl Occurrences {
    pub fn set_count(&mut self, count: u32) {
        self.extents = vec![Bounds::default(); count as usize];
    }

    pub fn is_in(&self, occurrence: u32, states: &[State]) -> bool {
        self.states.get(occurrence as usize).is_some_and(|state| states.contains(state))
    }

    pub fn is_exploded(&self) -> bool {
        !self.shifts.is_empty()
    }

    /// Whether there are several parts to move apart.
    pub fn can_explode(&self) -> bool {
        self.extents.iter().filter(|it| !it.is_empty()).nth(1).is_some()
    }

    /// The number of occurrences with geometry that are hidden.
    pub fn hidden_count(&self) -> usize {
        self.extents
            .iter()
            .zip(&self.states)
            .filter(|(extent, state)| **state == State::Hidden && !extent.is_empty())
            .count()
    }

    pub fn shift(&self, occurrence: u32) -> DVec3 {
        self.shifts.get(occurrence as usize).copied().unwrap_or_default()
    }

    /// Where a box in the coordinates of a copy is drawn.
    pub fn placed(&self, own: &Bounds, copy: &PieceCopy) -> Bounds {
        own.transformed(&copy.world).shifted(self.shift(copy.occurrence))
    }

    pub fn bounds_of(&self, states: &[State]) -> Bounds {
        states.iter().map(|&state| self.bounds[state as usize]).collect()
    }

    /// The bounds of the model, whatever is hidden of it.
    pub fn whole(&self) -> Bounds {
        self.bounds.iter().copied().collect()
    }

    /// Takes in a copy of a piece, whose box is `own`.
    pub fn add(&mut self, own: &Bounds, copy: &PieceCopy) {
        let (index, placed) = (copy.occurrence as usize, self.placed(own, copy));
        self.extents[index].join(&own.transformed(&copy.world));
        self.bounds[self.states[index] as usize].join(&placed);
    }

    /// Works out the states and the shifts, and gives them as the texels that `copy.glsl` reads.
    pub fn arrange(&mut self, highlight: &Highlight) -> Vec<[u32; 4]> {
        self.assign_states(highlight);
        // A link is about where its component truly is.
        let spread = if highlight.is_link { 0.0 } else { MAX_SPREAD * self.explosion };
        let middle = Bounds::from_iter(self.extents.iter().copied()).middle();
        let shift = |extent: &Bounds| {
            if extent.is_empty() { DVec3::ZERO } else { spread * (extent.middle() - middle) }
        };
        self.shifts = self.extents.iter().filter(|_| spread > 0.0).map(shift).collect();
        self.bounds = Default::default();
        let indices = 0..self.extents.len();
        let texel = |index: usize| {
            let (shift, state) = (self.shift(index as u32), self.states[index]);
            self.bounds[state as usize].join(&self.extents[index].shifted(shift));
            let colour = self.colours.get(index).map_or(0, |&[red, green, blue]| {
                u32::from_le_bytes([0, red, green, blue]) | HAS_COLOUR
            });
            let [x, y, z] = shift.as_vec3().to_array().map(f32::to_bits);
            [x, y, z, colour | state as u32]
        };
        indices.map(texel).collect()
    }

    fn assign_states(&mut self, highlight: &Highlight) {
        let mut looks = vec![Look::Solid; self.extents.len()];
        self.looks.iter().for_each(|(range, look)| fill(&mut looks, range, *look));
        let mut states = vec![State::Unselected; self.extents.len()];
        highlight.occurrences.iter().for_each(|range| fill(&mut states, range, State::Selected));
        highlight.moved.iter().for_each(|range| fill(&mut states, range, State::Moved));
        let is_isolated = self.is_isolated && !highlight.occurrences.is_empty();
        let joined = |(state, look)| match (state, look) {
            (State::Unselected, _) if is_isolated => State::Hidden,
            (_, Look::Hidden) => State::Hidden,
            (State::Unselected, Look::SeeThrough) => State::SeeThrough,
            (State::Selected, Look::SeeThrough) => State::SelectedSeeThrough,
            _ => state,
        };
        self.states = states.into_iter().zip(looks).map(joined).collect();
    }
}

fn fill<T: Copy>(all: &mut [T], range: &Range<u32>, value: T) {
    all.get_mut(range.start as usize..range.end as usize).unwrap_or_default().fill(value);
}
