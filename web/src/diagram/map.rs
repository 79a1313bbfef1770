//! The map of contexts: asks for the rows in sight, and keeps in step with the selection.

use std::ops::Range;

use steplens::{
    Address,
    outline::{Action, Map, MapPage, MapQuery},
    say,
};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::drawing::{legend, node_id, row};
use crate::{
    components::{
        PaneProps, Tab, key_action,
        scrolling::{Resizes, VirtualList},
    },
    locale::Locale,
    protocol::Question,
    worker::Session,
};

/// In pixels; `www/styles/map.css` has the same.
const ROW_HEIGHT: f64 = 40.0;

/// In pixels, on both sides of the rows together.
const MARGINS: i32 = 16;

/// The rows to ask for before there is anything to measure.
const FIRST_WINDOW: Range<usize> = 0..48;

impl Question for MapQuery {
    type Reply = MapPage;

    fn answer(self, session: &mut Session) -> MapPage {
        session.map.get_or_insert_with(|| Map::new(session.model)).ask(self)
    }
}

pub enum Event {
    Act(Action),
    Answered(MapPage),
    /// The viewport has moved or changed size.
    Moved,
}

pub struct ContextMap {
    page: Option<MapPage>,
    window: Range<usize>,
    /// What was selected here and has yet to come back as the selection. Following it would undo later keys.
    echoes: Vec<Address>,
    list: VirtualList,
    resizes: Option<Resizes>,
}

impl Component for ContextMap {
    type Message = Event;
    type Properties = PaneProps;

    fn create(context: &Context<Self>) -> Self {
        let list = VirtualList::new(ROW_HEIGHT);
        let map =
            Self { page: None, window: FIRST_WINDOW, echoes: Vec::new(), list, resizes: None };
        map.follow(context);
        map
    }

    fn changed(&mut self, context: &Context<Self>, old: &PaneProps) -> bool {
        let new = context.props();
        if selected(new) != selected(old) {
            match self.echoes.iter().position(|&echo| Some(echo) == selected(new)) {
                Some(index) => drop(self.echoes.drain(..=index)),
                None => self.follow(context),
            }
        }
        if new.voice != old.voice {
            self.ask(context, Action::Refresh);
        }
        false
    }

    fn update(&mut self, context: &Context<Self>, event: Event) -> bool {
        match event {
            Event::Act(action) => self.ask(context, action),
            Event::Moved => _ = self.lay_out(context),
            Event::Answered(page) => {
                if let Some(address) = page.chosen {
                    self.echoes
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
        if self.resizes.is_none() && self.list.scroller.get().is_some() {
            self.resizes =
                Resizes::watch(&self.list.scroller, context.link().callback(|()| Event::Moved));
        }
        self.lay_out(context);
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Some(page) = &self.page else { return Html::default() };
        let (locale, link) = (Locale(context.props().voice.language), context.link());
        if page.summary.is_empty() {
            return html! { <p class="empty">{ say!(locale, "no-contexts") }</p> };
        }
        let on_action = link.callback(Event::Act);
        let (on_key, screenful) = (on_action.clone(), self.list.screenful().max(1));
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
                    onscroll={link.callback(|_| Event::Moved)}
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

fn selected(props: &PaneProps) -> Option<Address> {
    props.place.as_ref().map(|place| place.address)
}

impl ContextMap {
    fn ask(&self, context: &Context<Self>, action: Action) {
        let PaneProps { asker, voice, .. } = context.props();
        let query = MapQuery { language: voice.language, window: self.window.clone(), action };
        asker.ask(query, context.link().callback(Event::Answered));
    }

    fn follow(&self, context: &Context<Self>) {
        self.ask(context, selected(context.props()).map_or(Action::ShowFile, Action::Follow));
    }

    fn lay_out(&mut self, context: &Context<Self>) -> Option<()> {
        let (page, spacer) = (self.page.as_mut()?, self.list.spacer.cast::<HtmlElement>()?);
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
