//! The Table and the Bill tabs: a bar of options over a grid of which the worker has the rows.

mod bill;
mod export;
mod grid;
mod menu;
mod parts;

use serde::{Deserialize, Serialize};
use steplens::{
    Address,
    outline::Action,
    table::{Choice, Head, Kind, Page, Query},
};
use yew::prelude::*;

use crate::{components::PaneProps, locale::Locale, protocol::Question, worker::Session};
pub use export::{Export, ExportQuestion};
use grid::Grid;

impl Question for Query {
    type Reply = Page;

    fn answer(self, session: &mut Session) -> Page {
        session.tables[self.kind as usize].ask(session.model, self)
    }
}

/// Asks for the part in a row, which need not be in sight.
#[derive(Serialize, Deserialize)]
pub struct RowQuestion(Kind, usize);

impl Question for RowQuestion {
    type Reply = Option<Address>;

    fn answer(self, session: &mut Session) -> Self::Reply {
        session.tables[self.0 as usize].part_in(self.1)
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub kind: Kind,
    pub pane: PaneProps,
    /// Hears the key of the active cell's column.
    #[prop_or_default]
    pub on_column: Callback<String>,
}

pub enum Message {
    Reply(Box<Page>),
    Change(Change, String),
    /// The grid has scrolled, or changed size.
    Move,
    /// A click on a cell. The headings have no row.
    Point(Option<usize>, usize),
    Key(KeyboardEvent),
    Leave,
}

pub struct TablePane {
    page: Page,
    /// The worker's until the user changes it.
    choice: Option<Choice>,
    grid: Grid,
    asked: Option<Query>,
    /// One question is out at a time, so fast scrolling or typing asks only about where it has got to.
    is_waiting: bool,
}

impl Component for TablePane {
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
                self.grid.follow(&self.page, &page);
                self.choice.get_or_insert_with(|| page.head.choice.clone());
                (self.page, self.is_waiting) = (*page, false);
            }
            Message::Change(change, value) => {
                change(self.choice.get_or_insert_default(), &self.page.head, value);
            }
            Message::Move => {
                self.ask(context);
                return false;
            }
            Message::Point(row, column) => {
                self.grid.point(row, column);
                self.activate(context.props(), row);
            }
            Message::Key(event) => {
                let Some(row) = self.grid.press(&event, &self.page) else { return true };
                self.activate(context.props(), row);
            }
            Message::Leave => self.grid.picked = None,
        }
        true
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        self.asked.take_if(|_| context.props().pane.asker != old.pane.asker);
        true
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let active = self.page.head.columns.get(self.grid.column);
        active.into_iter().for_each(|heading| context.props().on_column.emit(heading.key.clone()));
        self.grid.size_columns(context.props().kind, &self.page);
        self.ask(context);
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (Props { kind, pane, .. }, head) = (context.props(), &self.page.head);
        let Some(choice) = &self.choice else { return Html::default() };
        let (locale, send) = (Locale(pane.voice.language), context.link().callback(|it| it));
        let form = Form { kind: *kind, locale, choice, head, send };
        let (options, status) = match kind {
            Kind::Parts => (parts::options(&form), parts::status(&form)),
            Kind::Bill => (bill::options(&form), head.notes.join(" ")),
        };
        html! {
            <>
                <div class="table-options">
                    { options }
                    if !head.columns.is_empty() {
                        <Export asker={pane.asker.clone()} language={locale.0} table={Some(*kind)} />
                    }
                </div>
                { self.grid.view(&form, &self.page) }
                <p class="table-notes" role="status">{ status }</p>
            </>
        }
    }
}

impl TablePane {
    fn ask(&mut self, context: &Context<Self>) {
        let Props { kind, pane, .. } = context.props();
        let query = Query {
            kind: *kind,
            voice: pane.voice,
            choice: self.choice.clone(),
            window: self.grid.lay_out(&self.page, context.link()).unwrap_or_default(),
            selected: pane.place.as_ref().map(|place| place.address),
            picked: self.grid.picked,
        };
        if !self.is_waiting && self.asked.as_ref() != Some(&query) {
            (self.asked, self.is_waiting) = (Some(query.clone()), true);
            pane.asker.ask(query, context.link().callback(|page| Message::Reply(Box::new(page))));
        }
    }

    /// Selects the part in a row, or sorts by the active heading.
    fn activate(&mut self, Props { kind, pane, .. }: &Props, row: Option<usize>) {
        if let Some(row) = row {
            let on_action = pane.on_action.clone();
            let go = move |part: Option<Address>| {
                part.into_iter().for_each(|part| on_action.emit(Action::Go(part.into())));
            };
            pane.asker.ask(RowQuestion(*kind, row), go.into());
        } else if let Some(choice) = self.choice.as_mut().filter(|it| it.is_sortable(*kind))
            && let Some(heading) = self.page.head.columns.get(self.grid.column)
        {
            choice.arrangement.cycle_sort(&heading.key);
        }
    }
}

/// What the options and the grid are drawn from.
struct Form<'a> {
    kind: Kind,
    locale: Locale,
    choice: &'a Choice,
    head: &'a Head,
    send: Callback<Message>,
}

/// Changes the choice, given the value of the control that was used.
type Change = fn(&mut Choice, &Head, String);

impl Form<'_> {
    /// Plain functions share one listener's code, which closures would each repeat in the wasm.
    fn on<E: AsRef<Event> + 'static>(&self, change: Change) -> Callback<E> {
        self.send.reform(move |event: E| {
            let control = event.as_ref().target().into();
            let value = js_sys::Reflect::get(&control, &"value".into());
            Message::Change(change, value.ok().and_then(|it| it.as_string()).unwrap_or_default())
        })
    }

    fn checkbox(&self, label: Html, checked: bool, value: &str, change: Change) -> Html {
        html! { <label><input type="checkbox" {checked} value={value.to_owned()} oninput={self.on(change)} />{ label }</label> }
    }
}
