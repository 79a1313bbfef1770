//! The Table and the Bill tabs: a bar of options over a grid, whose rows come from the worker.

mod bill;
mod controls;
pub mod density;
mod grid;
mod parts;

use steplens_model::Address;
use steplens_views::{
    outline::Action,
    table::{Kind, Page, Query, TableOptions},
};
use steplens_web_protocol::views::{ExportSubject, PartInRow};
use yew::prelude::*;

use super::{export::ExportMenu, props::ViewProps};
use crate::locale::Locale;
use controls::{ChoiceEdit, Controls};
use grid::Grid;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub kind: Kind,
    pub pane: ViewProps,
    /// Called with the key of the active cell's column.
    #[prop_or_default]
    pub on_column: Callback<String>,
    /// Further options, which belong to the whole viewer.
    #[prop_or_default]
    pub children: Html,
}

pub enum Message {
    Reply(Box<Page>),
    Edit(ChoiceEdit),
    /// The grid has scrolled, or changed size.
    Scrolled,
    /// A click on a cell, by its row and column. A heading has no row.
    Click(Option<usize>, usize),
    Key(KeyboardEvent),
    Blurred,
}

pub struct TableView {
    page: Page,
    /// The table's options: the worker's own until the user changes them.
    choice: Option<TableOptions>,
    grid: Grid,
    asked: Option<Query>,
    /// Only one query is pending at a time, so fast scrolling or typing skips the positions in between.
    is_waiting: bool,
}

impl Component for TableView {
    type Message = Message;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self {
            page: Page::default(),
            choice: None,
            grid: Grid::new(),
            asked: None,
            is_waiting: false,
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Reply(page) => {
                self.grid.show_new_page(&self.page, &page);
                self.choice.get_or_insert_with(|| page.head.choice.clone());
                self.page = *page;
                self.is_waiting = false;
            }
            Message::Edit(edit) => edit.apply(self.choice.get_or_insert_default(), &self.page.head),
            Message::Scrolled => {
                self.ask(context);
                return false;
            }
            Message::Click(row, column) => {
                self.grid.set_active_cell(row, column);
                self.activate(context.props(), row);
            }
            Message::Key(event) => {
                let Some(row) = self.grid.handle_key(&event, &self.page) else { return true };
                self.activate(context.props(), row);
            }
            Message::Blurred => self.grid.picked = None,
        }
        true
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        self.asked.take_if(|_| context.props().pane.client != old.pane.client);
        true
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        if let Some(heading) = self.page.head.columns.get(self.grid.column) {
            context.props().on_column.emit(heading.key.clone());
        }
        self.grid.size_columns(context.props().kind, &self.page);
        self.ask(context);
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { kind, pane, children, .. } = context.props();
        let head = &self.page.head;
        let Some(choice) = &self.choice else { return Html::default() };
        let locale = Locale(pane.display.language);
        let send = context.link().callback(|it| it);
        let controls = Controls { kind: *kind, locale, choice, head, send };
        let (options, status) = match kind {
            Kind::Parts => (parts::options(&controls), parts::status(&controls)),
            Kind::Bill => (bill::options(&controls), head.notes.join(" ")),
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
                { self.grid.view(&controls, &self.page) }
                <p class="table-notes" role="status">{ status }</p>
            </>
        }
    }
}

impl TableView {
    fn ask(&mut self, context: &Context<Self>) {
        let Props { kind, pane, .. } = context.props();
        let query = Query {
            kind: *kind,
            display: pane.display,
            choice: self.choice.clone(),
            window: self.grid.lay_out(&self.page, context.link()).unwrap_or_default(),
            selected: pane.place.as_ref().map(|place| place.address),
            picked: self.grid.picked,
        };
        if !self.is_waiting && self.asked.as_ref() != Some(&query) {
            self.asked = Some(query.clone());
            self.is_waiting = true;
            pane.client.ask(query, context.link().callback(|page| Message::Reply(Box::new(page))));
        }
    }

    /// Selects the part in a row, or sorts by the active heading.
    fn activate(&mut self, Props { kind, pane, .. }: &Props, row: Option<usize>) {
        if let Some(row) = row {
            let on_action = pane.on_action.clone();
            let go = move |part: Option<Address>| {
                if let Some(part) = part {
                    on_action.emit(Action::Go(part.into()));
                }
            };
            pane.client.ask(PartInRow { table: *kind, row }, go.into());
        } else if let Some(choice) = self.choice.as_mut().filter(|it| it.is_sortable(*kind))
            && let Some(heading) = self.page.head.columns.get(self.grid.column)
        {
            choice.arrangement.cycle_sort(&heading.key);
        }
    }
}
