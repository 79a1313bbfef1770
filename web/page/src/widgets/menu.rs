//! A button that opens a panel of controls below it.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node};
use yew::prelude::*;

use crate::widgets::icon::glyph;

/// A drop-down menu. Escape closes it, and so does focus that goes elsewhere.
pub fn menu(icon: &'static str, label: String, content: Html) -> Html {
    let onkeydown = |event: KeyboardEvent| {
        if event.key() == "Escape" && close_menu(&event).is_some() {
            event.stop_propagation();
        }
    };
    let onfocusout = |event: FocusEvent| {
        let next = event.related_target().map(JsCast::unchecked_into::<Node>);
        if let Some(menu) = open_menu(&event).filter(|menu| !menu.contains(next.as_ref())) {
            let _ = menu.remove_attribute("open");
        }
    };
    html! {
        <details class="menu" {onkeydown} {onfocusout}>
            <summary class="button" title={label.clone()}>{ glyph("", icon) }<span>{ label }</span></summary>
            // The panel takes the focus from a click on a label, and in Safari on a button too.
            <div class="menu-panel" tabindex="-1">{ content }</div>
        </details>
    }
}

/// Closes the menu that an event came from, and gives the focus back to its button.
pub fn close_menu(event: &Event) -> Option<()> {
    let menu = open_menu(event)?;
    menu.first_element_child()?.unchecked_into::<HtmlElement>().focus().ok()?;
    menu.remove_attribute("open").ok()
}

fn open_menu(event: &Event) -> Option<Element> {
    event.target()?.unchecked_into::<Element>().closest(".menu[open]").ok()?
}
