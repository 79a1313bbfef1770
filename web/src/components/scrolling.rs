//! The arithmetic of a virtual list: which rows are in sight, and where to draw them.

use std::ops::Range;

/// In pixels; `www/styles/tree.css` has the same.
pub const ROW_HEIGHT: f64 = 28.0;

/// Browsers cap an element's height. Past this, a pixel of the scrollbar stands for more than one of the list.
const MAX_HEIGHT: f64 = 8_000_000.0;

/// Rows drawn beyond each edge, so that a short scroll needs no answer from the worker.
const OVERSCAN: usize = 16;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Viewport {
    pub rows: usize,
    pub height: f64,
    pub scroll_top: f64,
}

impl Viewport {
    pub fn scroll_height(self) -> f64 {
        (self.rows as f64 * ROW_HEIGHT).min(MAX_HEIGHT)
    }

    fn stretch(self) -> f64 {
        let (full, shown) = (self.rows as f64 * ROW_HEIGHT, self.scroll_height());
        if full > shown { (full - self.height) / (shown - self.height) } else { 1.0 }
    }

    /// How far down the whole list the top edge is.
    fn list_top(self) -> f64 {
        self.scroll_top * self.stretch()
    }

    pub fn rows_in_sight(self) -> usize {
        (self.height / ROW_HEIGHT).ceil() as usize
    }

    /// It moves in steps, so that most scroll events change nothing.
    pub fn window(self) -> Range<usize> {
        let step = OVERSCAN / 2;
        let start =
            ((self.list_top() / ROW_HEIGHT) as usize / step * step).saturating_sub(OVERSCAN);
        start..start + self.rows_in_sight() + 2 * OVERSCAN + step
    }

    /// Where the row is within the scrolled element.
    pub fn offset_of(self, row: usize) -> f64 {
        row as f64 * ROW_HEIGHT - self.list_top() + self.scroll_top
    }

    /// The scroll position that shows `row`: by the least movement if it is near, or else in the middle.
    pub fn scroll_to_show(self, row: usize) -> Option<f64> {
        let top = row as f64 * ROW_HEIGHT;
        let nearest = self.list_top().min(top).max(top + ROW_HEIGHT - self.height);
        let distance = (nearest - self.list_top()).abs();
        let wanted = if distance > self.height { top - self.height / 2.0 } else { nearest };
        (distance > 0.5).then(|| wanted / self.stretch())
    }
}
