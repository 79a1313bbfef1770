//! A virtual list: which rows are on the screen, and where to draw them.

use std::ops::Range;

use web_sys::{Element, HtmlElement};
use yew::NodeRef;

/// Browsers cap an element's height. Past this, a pixel of the scrollbar stands for more than one of the list.
const MAX_HEIGHT: f64 = 8_000_000.0;

/// Rows drawn beyond each edge, so that a short scroll needs no answer from the worker.
const OVERSCAN: usize = 16;

/// How many rows of many elements each a slow machine lays out without a stutter.
const NEW_ROWS_AT_ONCE: usize = 16;

/// A scrolling element that holds a spacer as tall as the whole list, which holds the drawn rows.
pub struct VirtualList {
    pub scroller: NodeRef,
    pub spacer: NodeRef,
    pub rows: NodeRef,
    row_height: f64,
}

impl VirtualList {
    pub fn new(row_height: f64) -> Self {
        let [scroller, spacer, rows] = std::array::from_fn(|_| NodeRef::default());
        Self { scroller, spacer, rows, row_height }
    }

    /// Puts the drawn rows, which begin at `start`, in their place, and gives the rows that are needed.
    ///
    /// Sizes go through the CSSOM, as a strict Content-Security-Policy forbids `style` attributes.
    pub fn lay_out(&self, total: usize, start: usize, show: Option<usize>) -> Option<Range<usize>> {
        let [scroller, spacer, rows] =
            [&self.scroller, &self.spacer, &self.rows].map(NodeRef::cast::<HtmlElement>);
        let height = self.measure(total)?.scroll_height();
        spacer?.style().set_property("height", &format!("{height}px")).ok()?;
        if let Some(top) = show.and_then(|row| self.measure(total)?.scroll_to_show(row)) {
            scroller?.set_scroll_top(top.ceil() as i32);
        }
        let metrics = self.measure(total)?;
        let offset = format!("translateY({}px)", metrics.offset_of(start));
        rows?.style().set_property("transform", &offset).ok()?;
        Some(metrics.window())
    }

    /// A step from the `drawn` rows towards those that are needed, for a list that is slow to draw.
    pub fn step_from(&self, drawn: Range<usize>, total: usize) -> Option<Range<usize>> {
        Some(self.measure(total)?.step_from(drawn))
    }

    pub fn scroll_to_top(&self) {
        if let Some(scroller) = self.scroller.cast::<Element>() {
            scroller.set_scroll_top(0);
        }
    }

    /// How many rows a page key moves by.
    pub fn screenful(&self) -> i32 {
        self.measure(0).map_or(0, |metrics| metrics.visible_rows() as i32 - 1)
    }

    fn measure(&self, rows: usize) -> Option<Metrics> {
        let scroller = self.scroller.cast::<Element>()?;
        let height = scroller.client_height().into();
        let scroll_top = scroller.scroll_top().into();
        Some(Metrics { rows, row_height: self.row_height, height, scroll_top })
    }
}

/// The size and the scroll position of a list, in pixels.
#[derive(Clone, Copy)]
struct Metrics {
    rows: usize,
    row_height: f64,
    height: f64,
    scroll_top: f64,
}

impl Metrics {
    fn scroll_height(self) -> f64 {
        (self.rows as f64 * self.row_height).min(MAX_HEIGHT)
    }

    /// How many pixels of the list one pixel of scrolling stands for.
    fn scroll_ratio(self) -> f64 {
        let full = self.rows as f64 * self.row_height;
        let shown = self.scroll_height();
        if full > shown { (full - self.height) / (shown - self.height) } else { 1.0 }
    }

    /// How far down the whole list the top edge is.
    fn list_top(self) -> f64 {
        self.scroll_top * self.scroll_ratio()
    }

    fn visible_rows(self) -> usize {
        (self.height / self.row_height).ceil() as usize
    }

    /// The rows to draw. The range moves in steps, so that most scroll events change nothing.
    fn window(self) -> Range<usize> {
        let step = OVERSCAN / 2;
        let start =
            ((self.list_top() / self.row_height) as usize / step * step).saturating_sub(OVERSCAN);
        start..start + self.visible_rows() + 2 * OVERSCAN + step
    }

    /// After a jump, the rows spread from the middle of the pane.
    fn step_from(self, drawn: Range<usize>) -> Range<usize> {
        let window = self.window();
        let [first, last] = [window.start, window.end].map(|row| row.min(self.rows));
        let middle = (((self.list_top() + self.height / 2.0) / self.row_height) as usize).min(last);
        let kept = Some(drawn.start.max(first)..drawn.end.min(last)).filter(|it| !it.is_empty());
        let Range { start, end } = kept.unwrap_or(middle..middle);
        let above = start - first;
        let below = last - end;
        let above = above.min(NEW_ROWS_AT_ONCE - below.min(NEW_ROWS_AT_ONCE / 2));
        start - above..end + below.min(NEW_ROWS_AT_ONCE - above)
    }

    /// Where the row is within the scrolled element.
    fn offset_of(self, row: usize) -> f64 {
        row as f64 * self.row_height - self.list_top() + self.scroll_top
    }

    /// The scroll position that shows `row`: by the least movement if it is near, or else in the middle.
    fn scroll_to_show(self, row: usize) -> Option<f64> {
        let top = row as f64 * self.row_height;
        let nearest = self.list_top().min(top).max(top + self.row_height - self.height);
        let distance = (nearest - self.list_top()).abs();
        let wanted = if distance > self.height { top - self.height / 2.0 } else { nearest };
        (distance > 0.5).then(|| wanted / self.scroll_ratio())
    }
}
