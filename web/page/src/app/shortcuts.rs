//! The keys that work anywhere in the viewer.

use steplens_web_protocol::editing::EditCommand;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::{App, AppEvent, editing::EditEvent, find, focus_form};
use crate::{
    looks::{Look, LookEvent},
    tab::Tab,
};

impl App {
    pub(super) fn shortcuts(&self, context: &Context<Self>) -> Callback<KeyboardEvent> {
        let root = self.root.clone();
        let link = context.link().clone();
        let host = context.props().host.clone();
        let (is_editing, is_waiting) = (self.is_editing(), self.waiting().is_some());
        Callback::from(move |event: KeyboardEvent| {
            let find = |selector: &str| find(&root, selector);
            let is_typing =
                event.target_unchecked_into::<Element>().matches("input, select") == Ok(true);
            if is_waiting && event.key() == "Escape" {
                event.prevent_default();
                return link.send_message(AppEvent::Cancel);
            }
            if is_editing && event.key() == "F2" {
                event.prevent_default();
                return focus_form(&root);
            }
            if let Some(command) = edit_shortcut(&event, is_typing).filter(|_| is_editing) {
                event.prevent_default();
                return link.send_message(EditEvent::Command(command));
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
                (_, false) if let Some(look) = look_shortcut(&event) => {
                    link.send_message(AppEvent::Look(look))
                }
                (key, false) => {
                    let index = key.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
                    let Some(tab) = index.and_then(Tab::at) else { return };
                    link.send_message(AppEvent::ShowTab(tab));
                    // The pane that has the focus may be about to go.
                    let _ = find(&format!("#tab-{}", tab.name())).map(|button| button.focus());
                }
                _ => return,
            }
            event.prevent_default();
        })
    }
}

/// Letters go by their place on the keyboard, which is the same in a Russian layout.
fn look_shortcut(event: &KeyboardEvent) -> Option<LookEvent> {
    Some(match event.code().as_str() {
        "KeyH" if event.shift_key() => LookEvent::ShowAll,
        "KeyH" => LookEvent::Toggle(None, Look::Hidden),
        "KeyT" => LookEvent::Toggle(None, Look::SeeThrough),
        "KeyI" => LookEvent::Isolate(None),
        _ => return None,
    })
}

/// A key that is not Latin goes by its position, so that these work in a Russian layout too.
/// While the user types, undo and redo are left to the input.
fn edit_shortcut(event: &KeyboardEvent, is_typing: bool) -> Option<EditCommand> {
    let key = Some(event.key()).filter(|key| key.is_ascii()).unwrap_or_else(|| event.code());
    let key = key.trim_start_matches("Key").to_ascii_lowercase();
    let has_control = (event.ctrl_key() || event.meta_key()) && !event.alt_key();
    Some(match (&*key, has_control, is_typing) {
        ("s", true, _) => EditCommand::Save,
        ("z", true, false) if !event.shift_key() => EditCommand::Undo,
        ("z" | "y", true, false) => EditCommand::Redo,
        _ => return None,
    })
}
