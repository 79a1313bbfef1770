//! A virtualised ARIA grid. Only the rows of the page are in the DOM.

use std::ops::Range;

use steplens_base::say;
use steplens_views::table::{Heading, Kind, Page, PageRow, width};
use web_sys::HtmlElement;
use yew::{html::Scope, prelude::*};

use super::{Message, TableView, controls::Controls, parts::fill_count};
use crate::widgets::{
    icon::{CHEVRON, glyph},
    resize_watcher::ResizeWatcher,
    virtual_list::VirtualList,
};

/// The height of a row and of the headings, in pixels; `www/styles/table.css` has the same.
const ROW_HEIGHT: f64 = 28.0;

/// In pixels: the width of a digit, a cell's padding, and the limits of a column's width.
const DIGIT_WIDTH: usize = 8;
const PADDING: usize = 22;
const SQUEEZED_WIDTH: usize = 170;
const MAX_WIDTH: usize = 340;

/// More columns than this would not fit however they were squeezed.
const MAX_SQUEEZED_COLUMNS: usize = 6;

/// Deeper rows are not indented further.
const MAX_INDENT: usize = 12;

pub struct Grid {
    list: VirtualList,
    resize_watcher: Option<ResizeWatcher>,
    active: NodeRef,
    /// The column of the active cell, which is among the headings or else in the selected row.
    pub column: usize,
    is_on_headings: bool,
    /// The row that the user has moved to. The selection follows once the worker has answered.
    pub picked: Option<usize>,
    must_show_row: Option<usize>,
    must_show_column: bool,
}

impl Grid {
    pub fn new() -> Self {
        Self {
            list: VirtualList::new(ROW_HEIGHT),
            resize_watcher: None,
            active: NodeRef::default(),
            column: 0,
            is_on_headings: false,
            picked: None,
            must_show_row: None,
            must_show_column: false,
        }
    }

    /// Scrolls to a new selection, or to the top after a new order or filter. The active cell stays
    /// in the column with the key `active`, wherever that now is.
    pub fn show_new_page(&mut self, old: &Page, new: &Page, active: Option<&String>) {
        let [before, after] = [old, new].map(|page| &page.head.choice.arrangement);
        let is_first = old.head.columns.is_empty();
        if !is_first && (&before.sort, old.head.total) != (&after.sort, new.head.total) {
            self.must_show_row = Some(0);
            self.picked = None;
        } else if new.cursor != old.cursor {
            self.must_show_row = new.cursor;
        }
        let moved = new.head.columns.iter().position(|column| Some(&column.key) == active);
        self.column = moved.unwrap_or(self.column.min(new.head.columns.len().saturating_sub(1)));
        self.must_show_column |= is_first;
    }

    pub fn set_active_cell(&mut self, row: Option<usize>, column: usize) {
        self.picked = row;
        self.column = column;
        self.is_on_headings = row.is_none();
    }

    /// Moves the active cell. Gives the row to select, or `Some(None)` to sort by the heading.
    pub fn handle_key(&mut self, event: &KeyboardEvent, page: &Page) -> Option<Option<usize>> {
        let last_column = page.head.columns.len().checked_sub(1)?;
        let from = self.row(page);
        let screenful = self.list.screenful().max(2) as usize - 1;
        let down =
            |rows| Some(from.map_or(0, |row| row + rows).min(page.head.total.checked_sub(1)?));
        let (row, column) = match event.key().as_str() {
            "ArrowLeft" => (from, self.column.saturating_sub(1)),
            "ArrowRight" => (from, last_column.min(self.column + 1)),
            "ArrowUp" => (from.and_then(|row| row.checked_sub(1)), self.column),
            "ArrowDown" => (down(1), self.column),
            "PageUp" => (from.map(|row| row.saturating_sub(screenful)), self.column),
            "PageDown" => (down(screenful), self.column),
            "Home" => ((page.head.total > 0).then_some(0), self.column),
            "End" => (page.head.total.checked_sub(1), self.column),
            _ => return Some(from),
        };
        self.must_show_column = column != self.column;
        self.set_active_cell(row, column);
        (row.is_some() && row != from).then_some(row)
    }

    fn row(&self, page: &Page) -> Option<usize> {
        self.picked.or(page.cursor).filter(|_| !self.is_on_headings)
    }

    /// Positions the drawn rows, and gives the rows that are needed.
    pub fn lay_out(&mut self, page: &Page, link: &Scope<TableView>) -> Option<Range<usize>> {
        let scroller: HtmlElement = self.list.scroller.cast()?;
        if self.resize_watcher.is_none() {
            self.resize_watcher =
                ResizeWatcher::watch(&self.list.scroller, link.callback(|()| Message::Scrolled));
        }
        if std::mem::take(&mut self.must_show_column) {
            self.show_column(&scroller);
        }
        let total = page.head.total;
        let show = self.must_show_row.take();
        // The headings push every row down by one.
        self.list.lay_out(total, page.start, show.map(|row| row + 1));
        self.list.lay_out(total, page.start, show)
    }

    /// `scrollIntoView` would move the page around an embedded viewer too.
    fn show_column(&self, scroller: &HtmlElement) -> Option<()> {
        let cell: HtmlElement = self.active.cast()?;
        let frozen = cell.parent_element()?.first_element_child()?.client_width();
        let right = cell.offset_left() + cell.offset_width() - scroller.client_width();
        let left = if self.column == 0 { 0 } else { cell.offset_left() - frozen };
        scroller.set_scroll_left(scroller.scroll_left().max(right).min(left));
        Some(())
    }

    /// Sets the columns' widths. Text may be squeezed so that all columns fit, but numbers may not.
    pub fn size_columns(&self, kind: Kind, page: &Page) -> Option<()> {
        // Space for the sort arrow, and for the count of parts that have the column.
        let extra = 2 + if kind == Kind::Parts {
            2 * width(&page.head.unfiltered.to_string()) + 3
        } else {
            0
        };
        let track = |(index, it): (usize, &Heading)| {
            let heading = width(&it.text) + extra;
            // The names are bold.
            let cells = if index == 0 { it.width * 9 / 8 } else { it.width };
            let [heading, wanted] =
                [heading, heading.max(cells)].map(|it| MAX_WIDTH.min(it * DIGIT_WIDTH + PADDING));
            let is_rigid = it.is_numeric || page.head.columns.len() > MAX_SQUEEZED_COLUMNS;
            let min_width = if is_rigid { wanted } else { wanted.min(SQUEEZED_WIDTH.max(heading)) };
            // The first column is frozen, and must leave space for the others.
            let share = if index == 0 { 45 } else { 100 };
            format!("minmax(min({min_width}px,{share}cqw),min({wanted}px,{share}cqw)) ")
        };
        let tracks: String = page.head.columns.iter().enumerate().map(track).collect();
        self.list.scroller.cast::<HtmlElement>()?.style().set_property("--tracks", &tracks).ok()
    }

    pub(super) fn view(&self, controls: &Controls, page: &Page) -> Html {
        let head = controls.head;
        let locale = controls.locale;
        let drawn = page.start..page.start + page.rows.len();
        let active = page.cursor.filter(|_| !self.is_on_headings);
        let navigation = controls.navigation.clone();
        let onkeydown = move |event: KeyboardEvent| {
            let key = event.key();
            let is_known = key.starts_with("Arrow")
                || ["PageUp", "PageDown", "Home", "End", "Enter", " "].contains(&key.as_str());
            if is_known && !event.alt_key() && !event.meta_key() {
                event.prevent_default();
                navigation.press(&event);
            }
        };
        let is_drawn = !head.columns.is_empty() && active.is_none_or(|row| drawn.contains(&row));
        let name = match controls.kind {
            Kind::Parts => "view-table",
            Kind::Bill => "view-bill",
            Kind::Inspection => "view-inspection",
        };
        let heading = |(column, it)| self.heading(controls, column, it, active.is_none());
        let line = |(index, it)| self.line(controls, index, it, page.cursor == Some(index));
        html! {
            <div
                ref={&self.list.scroller}
                class="grid"
                role="grid"
                tabindex="0"
                hidden={head.columns.is_empty()}
                aria-label={locale.text(name)}
                aria-rowcount={(head.total + 1).to_string()}
                aria-activedescendant={is_drawn.then(|| cell_id(active, self.column))}
                onscroll={controls.send.reform(|_| Message::Scrolled)}
                {onkeydown}
            >
                <div class="grid-row grid-head" role="row" aria-rowindex="1">
                    { for head.columns.iter().enumerate().map(heading) }
                </div>
                <div ref={&self.list.spacer} class="grid-spacer" role="none">
                    <div ref={&self.list.rows} role="none">{ for drawn.zip(&page.rows).map(line) }</div>
                </div>
            </div>
        }
    }

    fn heading(
        &self,
        controls: &Controls,
        column: usize,
        heading: &Heading,
        is_active: bool,
    ) -> Html {
        let is_active = is_active && column == self.column;
        let sort =
            controls.head.choice.arrangement.sort.as_ref().filter(|it| it.column == heading.key);
        let order =
            sort.map_or("none", |it| if it.is_descending { "descending" } else { "ascending" });
        html! {
            <div
                key={column}
                ref={if column == self.column { self.active.clone() } else { NodeRef::default() }}
                id={is_active.then(|| cell_id(None, column))}
                class={heading.is_numeric.then_some("numeric")}
                role="columnheader"
                title={heading.text.clone()}
                aria-sort={controls.choice.is_sortable(controls.kind).then_some(order)}
                onclick={controls.on_cell(None, column)}
            >
                <span>{ &heading.text }</span>
                if controls.kind == Kind::Parts { { " " }{ fill_count(heading, controls.head) } }
                { glyph("sort-arrow", CHEVRON) }
            </div>
        }
    }

    fn line(&self, controls: &Controls, index: usize, line: &PageRow, is_selected: bool) -> Html {
        let no_value = (controls.kind == Kind::Parts).then(|| say!(controls.locale, "gap"));
        let cell = |(column, (text, heading)): (usize, (&String, &Heading))| {
            let is_active = is_selected && !self.is_on_headings && column == self.column;
            let gap = no_value.clone().filter(|_| text.is_empty() && !heading.is_computed);
            let guides = if column == 0 { line.level.min(MAX_INDENT) } else { 0 };
            html! {
                <div
                    // Computed columns come later, and must not hand a cell that is being clicked to another column.
                    key={column}
                    id={is_active.then(|| cell_id(Some(index), column))}
                    class={classes!(heading.is_numeric.then_some("numeric"), gap.is_some().then_some("gap"))}
                    role={if column == 0 { "rowheader" } else { "gridcell" }}
                    title={gap.as_ref().unwrap_or(text).clone()}
                    onclick={controls.on_cell(Some(index), column)}
                >
                    { for (0..guides).map(|_| html! { <span class="guide" /> }) }<span>{ text }</span>
                </div>
            }
        };
        html! {
            <div key={index} class="grid-row" role="row" aria-rowindex={(index + 2).to_string()} aria-selected={is_selected.to_string()}>
                { for line.cells.iter().zip(&controls.head.columns).enumerate().map(cell) }
            </div>
        }
    }
}

/// The id of the active cell. It differs from cell to cell, so that a screen reader notices a move.
fn cell_id(row: Option<usize>, column: usize) -> String {
    format!("cell-{}-{column}", row.map_or(0, |row| row + 1))
}
