//! The map of contexts. It asks for the rows on the screen, and keeps in step with the selection.

mod drawing;

use std::ops::Range;

use steplens_base::say;
use steplens_model::Address;
use steplens_views::outline::{Action, MapPage, MapQuery};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::props::ViewProps;
use crate::{
    locale::Locale,
    tab::Tab,
    widgets::{resize_watcher::ResizeWatcher, tree_keys::key_action, virtual_list::VirtualList},
};
use drawing::{legend, node_id, row};

/// The height of a row, in pixels; `www/styles/map.css` has the same.
const ROW_HEIGHT: f64 = 40.0;

/// The left and the right margin of the rows together, in pixels.
const MARGINS: i32 = 16;

/// The rows to ask for before there is anything to measure.
const FIRST_WINDOW: Range<usize> = 0..48;

pub enum Message {
    Act(Action),
    Answered(MapPage),
    /// The map has scrolled or changed size.
    Moved,
}

pub struct ContextMap {
    page: Option<MapPage>,
    window: Range<usize>,
    /// Selections made here that have yet to come back from the app. Following them when they do
    /// would undo later key presses.
    pending_selections: Vec<Address>,
    list: VirtualList,
    resize_watcher: Option<ResizeWatcher>,
}

impl Component for ContextMap {
    type Message = Message;
    type Properties = ViewProps;

    fn create(context: &Context<Self>) -> Self {
        let list = VirtualList::new(ROW_HEIGHT);
        let map = Self {
            page: None,
            window: FIRST_WINDOW,
            pending_selections: Vec::new(),
            list,
            resize_watcher: None,
        };
        map.follow_selection(context);
        map
    }

    fn changed(&mut self, context: &Context<Self>, old: &ViewProps) -> bool {
        let new = context.props();
        if selected(new) != selected(old) {
            match self.pending_selections.iter().position(|&pending| Some(pending) == selected(new))
            {
                Some(index) => drop(self.pending_selections.drain(..=index)),
                None => self.follow_selection(context),
            }
        }
        if new.display != old.display {
            self.ask(context, Action::Refresh);
        }
        false
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Act(action) => self.ask(context, action),
            Message::Moved => _ = self.lay_out(context),
            Message::Answered(page) => {
                if let Some(address) = page.chosen {
                    self.pending_selections
                        .extend(page.chosen.filter(|_| page.chosen != selected(context.props())));
                    context.props().on_action.emit(Action::Go(address.into()));
                }
                self.page = Some(page);
                return true;
            }
        }
        false
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        if self.resize_watcher.is_none() && self.list.scroller.get().is_some() {
            self.resize_watcher = ResizeWatcher::watch(
                &self.list.scroller,
                context.link().callback(|()| Message::Moved),
            );
        }
        self.lay_out(context);
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Some(page) = &self.page else { return Html::default() };
        let locale = Locale(context.props().display.language);
        let link = context.link();
        if page.summary.is_empty() {
            return html! { <p class="empty">{ say!(locale, "no-contexts") }</p> };
        }
        let on_action = link.callback(Message::Act);
        let on_key = on_action.clone();
        let screenful = self.list.screenful().max(1);
        let onkeydown = move |event: KeyboardEvent| {
            if let Some(action) = key_action(&event, screenful) {
                event.prevent_default();
                on_key.emit(action);
            }
        };
        let mut drawn = page.rows.iter().flat_map(|row| &row.nodes);
        let cursor = page.cursor.filter(|&cursor| drawn.any(|node| node.id == cursor));
        html! {
            <>
                { legend(page) }
                <div
                    ref={&self.list.scroller}
                    hidden={page.total == 0}
                    class="map"
                    role="tree"
                    tabindex="0"
                    aria-label={Tab::Map.title(locale)}
                    aria-activedescendant={cursor.map(node_id)}
                    onscroll={link.callback(|_| Message::Moved)}
                    {onkeydown}
                >
                    <div ref={&self.list.spacer} class="map-spacer" role="none">
                        <div ref={&self.list.rows} role="none">
                            { for (page.start..).zip(&page.rows).map(|(index, it)| row(index, it, cursor, &on_action)) }
                        </div>
                    </div>
                </div>
            </>
        }
    }
}

fn selected(props: &ViewProps) -> Option<Address> {
    props.place.as_ref().map(|place| place.address)
}

impl ContextMap {
    fn ask(&self, context: &Context<Self>, action: Action) {
        let ViewProps { client, display, .. } = context.props();
        let query = MapQuery { language: display.language, window: self.window.clone(), action };
        client.ask(query, context.link().callback(Message::Answered));
    }

    fn follow_selection(&self, context: &Context<Self>) {
        self.ask(context, selected(context.props()).map_or(Action::ShowFile, Action::Follow));
    }

    fn lay_out(&mut self, context: &Context<Self>) -> Option<()> {
        let page = self.page.as_mut()?;
        let spacer = self.list.spacer.cast::<HtmlElement>()?;
        spacer.style().set_property("--columns", &page.columns.to_string()).ok()?;
        let moved_to = page.moved_to.take();
        let window = self.list.lay_out(page.total, page.start, moved_to)?;
        if window != self.window {
            self.window = window;
            self.ask(context, Action::Scroll);
        }
        moved_to.and_then(|_| show_cursor_sideways(&self.list.scroller.cast()?))
    }
}

/// `scrollIntoView` would also scroll the page that the viewer is embedded in.
fn show_cursor_sideways(scroller: &HtmlElement) -> Option<()> {
    let node: HtmlElement = scroller.query_selector(".map-node.is-cursor").ok()??.unchecked_into();
    let least = node.offset_left() + node.offset_width() + MARGINS - scroller.client_width();
    scroller.set_scroll_left(scroller.scroll_left().min(node.offset_left()).max(least));
    Some(())
}
