//! Draws callouts as strokes in a plane: text, frames, leaders and dimension lines.

use std::f64::consts::TAU;

use glam::DVec2;

/// Letters are on a grid of 4 by 6, each point as two digits. A space lifts the pen.
const LETTERS: [(char, &str); 18] = [
    ('0', "103041453616050110"),
    ('1', "142620"),
    ('2', "05163645440040"),
    ('3', "051636454433 23334241301001"),
    ('4', "30360242"),
    ('5', "4606033342413000"),
    ('6', "361605011030414233 3303"),
    ('7', "064610"),
    ('8', "130405163645443313020110304142 4233"),
    ('.', "1011212010"),
    ('±', "0444 2622 0040"),
    ('X', "0046 0640"),
    ('A', "002640 1232"),
    ('B', "00063645443303 3342413000"),
    ('⌀', "0046"),
    ('⏥', "0131451501"),
    ('⟂', "0040 2026"),
    ('⌖', "0343 2125"),
];

/// The size of the grid's square, the room for a letter, and the height of a frame, in millimetres.
const GRID: f64 = 0.45;
const PITCH: f64 = 6.0 * GRID;
pub const FRAME_HEIGHT: f64 = 5.0;

const ARROW: f64 = 2.2;

#[derive(Default)]
pub struct Strokes(pub Vec<Vec<DVec2>>);

impl Strokes {
    pub fn line(mut self, points: &[[f64; 2]]) -> Self {
        self.0.push(points.iter().copied().map(DVec2::from).collect());
        self
    }

    /// `at` is the lower left corner of the first letter.
    pub fn text(mut self, at: [f64; 2], text: &str) -> Self {
        for (letter, index) in text.chars().zip(0..) {
            let corner = DVec2::from(at) + DVec2::X * PITCH * f64::from(index);
            let point = |digits: &[u8]| {
                corner + GRID * DVec2::new((digits[0] - b'0').into(), (digits[1] - b'0').into())
            };
            let strokes = LETTERS.iter().filter(|it| it.0 == letter).flat_map(|it| it.1.split(' '));
            self.0.extend(strokes.map(|stroke| stroke.as_bytes().chunks(2).map(point).collect()));
            if let Some((_, radius)) =
                [('⌀', 2.1), ('⌖', 1.3)].into_iter().find(|it| it.0 == letter)
            {
                let around = (0..=12).map(|step| DVec2::from_angle(TAU * f64::from(step) / 12.0));
                self.0.push(around.map(|it| point(b"23") + it * radius * GRID).collect());
            }
        }
        self
    }

    /// A row of boxes, each with its text. `at` is the lower left corner.
    pub fn frame(mut self, [mut left, bottom]: [f64; 2], compartments: &[&str]) -> Self {
        for text in compartments {
            let (right, top) =
                (left + PITCH * (text.chars().count() as f64 + 1.0), bottom + FRAME_HEIGHT);
            self = self.line(&[
                [left, bottom],
                [right, bottom],
                [right, top],
                [left, top],
                [left, bottom],
            ]);
            self = self
                .text([left + PITCH / 2.0 + GRID, bottom + FRAME_HEIGHT / 2.0 - 3.0 * GRID], text);
            left = right;
        }
        self
    }

    /// A line with an arrowhead at `tip`.
    pub fn arrow(mut self, tail: [f64; 2], tip: [f64; 2]) -> Self {
        let (back, tip) =
            ((DVec2::from(tail) - DVec2::from(tip)).normalize() * ARROW, DVec2::from(tip));
        self.0.extend([
            vec![tail.into(), tip],
            vec![tip + back + back.perp() / 5.0, tip, tip + back - back.perp() / 5.0],
        ]);
        self
    }

    /// The dimension line between two points, each moved aside by its offset, with its extension lines.
    pub fn dimension(self, ends: [[f64; 2]; 2], offsets: [[f64; 2]; 2]) -> Self {
        let [from, to] =
            [0, 1].map(|end| (DVec2::from(ends[end]) + DVec2::from(offsets[end])).to_array());
        self.line(&[ends[0], from]).line(&[ends[1], to]).arrow(from, to).arrow(to, from)
    }
}
