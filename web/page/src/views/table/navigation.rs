//! Moves the active cell within the DOM event, and tells the app at once.
//!
//! A busy page handles its components' messages late. By way of the table's own, a move would reach
//! the app after the text that was typed next, and that would land in the cell before.

use std::{cell::RefCell, rc::Rc};

use steplens_views::{outline::Action, table::Page};
use yew::prelude::*;

use super::{Message, TableEvent, grid::Grid};

pub struct Navigation {
    pub grid: Rc<RefCell<Grid>>,
    /// The page that is on the screen.
    pub page: Rc<Page>,
    pub on_action: Callback<Action>,
    pub on_event: Callback<TableEvent>,
    pub send: Callback<Message>,
}

impl Navigation {
    /// A heading has no row.
    pub fn click(&self, row: Option<usize>, column: usize) {
        self.grid.borrow_mut().set_active_cell(row, column);
        self.report(Some(row));
    }

    pub fn press(&self, event: &KeyboardEvent) {
        let activated = self.grid.borrow_mut().handle_key(event, &self.page);
        self.report(activated);
    }

    /// `activated` is the row to select, or `Some(None)` to sort by the active heading.
    fn report(&self, activated: Option<Option<usize>>) {
        let Some(heading) = self.page.head.columns.get(self.grid.borrow().column) else { return };
        self.on_event.emit(TableEvent::Column(heading.key.clone()));
        match activated {
            Some(Some(row)) => self.select(row),
            Some(None) => self.send.emit(Message::Sort(heading.key.clone())),
            None => {}
        }
        self.send.emit(Message::Moved);
    }

    fn select(&self, row: usize) {
        let drawn = row.checked_sub(self.page.start).and_then(|index| self.page.rows.get(index));
        match drawn.map(|drawn| drawn.part) {
            Some(Some(part)) => self.on_action.emit(Action::Go(part.into())),
            Some(None) => {}
            None => self.on_event.emit(TableEvent::UndrawnRow(row)),
        }
    }
}
