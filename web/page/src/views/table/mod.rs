//! The tabs that are tables: a bar of options over a grid, whose rows come from the worker.

mod bill;
mod controls;
pub mod density;
mod grid;
mod navigation;
mod parts;

use std::{cell::RefCell, rc::Rc};

use steplens_views::table::{Kind, Page, Query, TableOptions};
use steplens_web_protocol::views::ExportSubject;
use yew::prelude::*;

use super::{export::ExportMenu, props::ViewProps};
use crate::locale::Locale;
use controls::{ChoiceEdit, Controls};
use grid::Grid;
use navigation::Navigation;

/// What the user has chosen in a table.
#[derive(Clone, Default, PartialEq)]
pub struct TableState {
    pub options: Option<TableOptions>,
    /// The key of the active cell's column.
    pub column: Option<String>,
}

pub enum TableEvent {
    Options(TableOptions),
    /// The active cell is in the column with this key.
    Column(String),
    /// The active cell is in this row, which the page has not been sent yet.
    UndrawnRow(usize),
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub kind: Kind,
    pub pane: ViewProps,
    /// Whether the pane's selection is the one that the user last asked for.
    pub is_settled: bool,
    /// The state to begin with.
    pub state: TableState,
    pub on_event: Callback<TableEvent>,
    /// Further options, which belong to the whole viewer.
    #[prop_or_default]
    pub children: Html,
}

pub enum Message {
    Reply(Box<Page>),
    Edit(ChoiceEdit),
    /// The grid has scrolled, or changed size.
    Scrolled,
    /// The active cell has moved.
    Moved,
    /// The user asks to sort by the column with this key.
    Sort(String),
}

pub struct TableView {
    page: Rc<Page>,
    /// The table's options: the worker's own until the user changes them.
    choice: Option<TableOptions>,
    grid: Rc<RefCell<Grid>>,
    asked: Option<Query>,
    /// Only one query is pending at a time, so fast scrolling or typing skips the positions in between.
    is_waiting: bool,
}

impl Component for TableView {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        Self {
            page: Rc::default(),
            choice: context.props().state.options.clone(),
            grid: Rc::new(RefCell::new(Grid::new())),
            asked: None,
            is_waiting: false,
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Props { kind, on_event, .. } = context.props();
        match message {
            Message::Reply(page) => self.show(context.props(), *page),
            Message::Edit(edit) => {
                let choice = self.choice.get_or_insert_default();
                edit.apply(choice, &self.page.head);
                on_event.emit(TableEvent::Options(choice.clone()));
            }
            Message::Sort(key) => {
                if let Some(choice) = self.choice.as_mut().filter(|it| it.is_sortable(*kind)) {
                    choice.arrangement.cycle_sort(&key);
                    on_event.emit(TableEvent::Options(choice.clone()));
                }
            }
            Message::Scrolled => {
                self.ask(context);
                return false;
            }
            Message::Moved => {}
        }
        true
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        self.asked.take_if(|_| context.props().pane.client != old.pane.client);
        true
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        self.grid.borrow().size_columns(context.props().kind, &self.page);
        self.ask(context);
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { kind, pane, children, on_event, .. } = context.props();
        let head = &self.page.head;
        let Some(choice) = &self.choice else { return Html::default() };
        let locale = Locale(pane.display.language);
        let send = context.link().callback(|it| it);
        let navigation = Rc::new(Navigation {
            grid: Rc::clone(&self.grid),
            page: Rc::clone(&self.page),
            on_action: pane.on_action.clone(),
            on_event: on_event.clone(),
            send: send.clone(),
        });
        let controls = Controls { kind: *kind, locale, choice, head, send, navigation };
        let (options, status) = match kind {
            Kind::Parts => (parts::options(&controls), parts::status(&controls)),
            Kind::Bill => (bill::options(&controls), head.notes.join(" ")),
            Kind::Inspection => {
                (parts::filter(&controls, "filter-characteristics"), head.notes.join(" "))
            }
        };
        html! {
            <>
                <div class="table-options">
                    { options }
                    { children.clone() }
                    if !head.columns.is_empty() {
                        <ExportMenu client={pane.client.clone()} language={locale.0} subject={ExportSubject::Table(*kind)} />
                    }
                </div>
                { self.grid.borrow().view(&controls, &self.page) }
                <p class="table-notes" role="status">{ status }</p>
            </>
        }
    }
}

impl TableView {
    fn ask(&mut self, context: &Context<Self>) {
        let Props { kind, pane, .. } = context.props();
        let mut grid = self.grid.borrow_mut();
        let query = Query {
            kind: *kind,
            display: pane.display,
            choice: self.choice.clone(),
            window: grid.lay_out(&self.page, context.link()).unwrap_or_default(),
            selected: pane.place.as_ref().map(|place| place.address),
            picked: grid.picked,
        };
        if !self.is_waiting && self.asked.as_ref() != Some(&query) {
            self.asked = Some(query.clone());
            self.is_waiting = true;
            pane.client.ask(query, context.link().callback(|page| Message::Reply(Box::new(page))));
        }
    }

    fn show(&mut self, Props { state, pane, is_settled, on_event, .. }: &Props, page: Page) {
        let mut grid = self.grid.borrow_mut();
        let active = self.page.head.columns.get(grid.column).map(|it| &it.key);
        grid.show_new_page(&self.page, &page, active.or(state.column.as_ref()));
        // The selection was made elsewhere, unless the worker is still catching up with the keys.
        let latest = (pane.place.as_ref().map(|place| place.address), grid.picked);
        if *is_settled && self.asked.as_ref().is_some_and(|it| (it.selected, it.picked) == latest) {
            grid.picked.take_if(|picked| Some(*picked) != page.cursor);
        }
        if let Some(heading) = page.head.columns.get(grid.column) {
            on_event.emit(TableEvent::Column(heading.key.clone()));
        }
        self.choice.get_or_insert_with(|| page.head.choice.clone());
        (self.page, self.is_waiting) = (Rc::new(page), false);
    }
}
