//! The frame around everything: the toolbar, the notices, and the keys that work anywhere.

use steplens::{outline::Action, say};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::{App, Deed, Event};
use crate::{
    components::{Alert, DropZone, Picker, Progress, SearchBox, Tab, Toolbar, Welcome},
    document::Document,
    locale::Locale,
    samples::Sample,
};

/// Looks within one viewer, which may be in a shadow root.
pub fn find(root: &NodeRef, selector: &str) -> Option<HtmlElement> {
    Some(root.cast::<Element>()?.query_selector(selector).ok()??.unchecked_into())
}

impl App {
    pub(super) fn frame(&self, context: &Context<Self>) -> Html {
        let (link, host, language) = (context.link(), &context.props().host, self.look.language);
        let (locale, on_open) = (Locale(language), link.callback(Event::Open));
        let waiting = match (&self.opening, &self.expected) {
            (Some(opening), _) => Some((opening.name(), Some(opening.progress))),
            (None, name) => name.clone().map(|name| (name, None)),
        };
        let start = || {
            let host = host.clone();
            html! {
                if host.is_site() {
                    <Welcome
                        {language}
                        requested={self.requested.clone()}
                        on_open={on_open.clone()}
                        on_sample={move |sample: Sample| host.open_sample(sample.file_name)}
                    />
                } else if waiting.is_none() {
                    <p class="empty"><Picker class={classes!()} label={say!(locale, "choose-file")} on_pick={on_open.clone()} /></p>
                }
            }
        };
        // An element that shows its author's model is not the place to drop another.
        let takes_drops = host.is_page() || self.shown.is_none();
        html! {
            <div ref={&self.root} class="app" lang={language.code()} data-theme={self.look.theme.name()} tabindex="-1" onkeydown={self.shortcuts(context)}>
                <DropZone {language} on_drop={takes_drops.then(|| on_open.clone())}>
                    if host.is_page() || self.shown.is_some() {
                        { self.toolbar(context) }
                    }
                    if let Some((name, failure)) = &self.failure {
                        <Alert
                            {language}
                            file_name={name.clone()}
                            cause={failure.words(language).to_owned()}
                            on_dismiss={link.callback(|()| Event::DismissFailure)}
                        />
                    }
                    if let Some(button) = self.schema_button(context).filter(|_| self.shown.is_none()) {
                        <p class="notice alert" role="status">{ say!(locale, "schema-waits") }{ button }</p>
                    }
                    { self.workspace(context).unwrap_or_else(start) }
                    if let Some((file_name, fraction)) = waiting.clone() {
                        <Progress {language} {file_name} {fraction} on_cancel={fraction.map(|_| link.callback(|()| Event::Cancel))} />
                    }
                </DropZone>
            </div>
        }
    }

    fn toolbar(&self, context: &Context<Self>) -> Html {
        let (link, host, language) = (context.link(), &context.props().host, self.look.language);
        html! {
            <Toolbar
                host={host.clone()}
                {language}
                theme={self.look.theme}
                file_name={self.shown.as_ref().map(Document::name)}
                history={self.history}
                on_home={link.callback(|()| Event::Home)}
                on_about={link.callback(|()| Event::Act(Action::ShowFile))}
            >
                if let Some(shown) = &self.shown {
                    <SearchBox
                        {language}
                        text={shown.search.clone()}
                        has_results={shown.is_searching()}
                        on_search={link.callback(Event::Search)}
                        on_action={link.callback(Event::Act)}
                    />
                    if host.is_page() {
                        <Picker class={classes!("open")} label={say!(Locale(language), "open")} on_pick={link.callback(Event::Open)} />
                    }
                    { self.workshop_buttons(context, shown) }
                }
            </Toolbar>
        }
    }

    fn shortcuts(&self, context: &Context<Self>) -> Callback<KeyboardEvent> {
        let (root, link, host) =
            (self.root.clone(), context.link().clone(), context.props().host.clone());
        let is_editing = self.is_editing();
        Callback::from(move |event: KeyboardEvent| {
            let find = |selector: &str| find(&root, selector);
            let is_typing =
                event.target_unchecked_into::<Element>().matches("input, select") == Ok(true);
            if let Some(deed) = Deed::of_key(&event, is_typing).filter(|_| is_editing) {
                event.prevent_default();
                return link.send_message(Event::Workshop(deed));
            }
            if is_typing || event.default_prevented() || event.ctrl_key() || event.meta_key() {
                return;
            }
            match (event.key().as_str(), event.alt_key()) {
                ("ArrowLeft", true) => host.go(-1),
                ("ArrowRight", true) => host.go(1),
                ("?", false) => find(".help-button").iter().for_each(HtmlElement::click),
                // A Russian layout has a full stop on the key of the slash.
                (key, false) if key == "/" || event.code() == "Slash" => {
                    let Some(search) = find(".search input") else { return };
                    let _ = search.focus();
                    search.unchecked_ref::<HtmlInputElement>().select();
                }
                (key, false) => {
                    let index = key.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
                    let Some(tab) = index.and_then(Tab::at) else { return };
                    link.send_message(Event::Show(tab));
                    // The pane that has the focus may be about to go.
                    let _ = find(&format!("#tab-{}", tab.name())).map(|button| button.focus());
                }
                _ => return,
            }
            event.prevent_default();
        })
    }
}
