//! The handle between two panes. It sets the share of the pane that follows it.

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::host::Host;

/// In per cent, as are the others.
const SMALLEST: i32 = 15;
const LARGEST: i32 = 85;
const KEY_STEP: i32 = 4;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
    /// The share is remembered by this name.
    pub name: &'static str,
    pub label: String,
    /// The panes are one above the other.
    pub is_stacked: bool,
    pub usual: i32,
}

#[function_component]
pub fn Splitter(Props { host, name, label, is_stacked, usual }: &Props) -> Html {
    let (name, is_stacked, usual) = (*name, *is_stacked, *usual);
    let handle = use_node_ref();
    let chosen = use_state_eq(|| host.recall(name).and_then(|share| share.parse().ok()));
    let share = chosen.unwrap_or(usual).clamp(SMALLEST, LARGEST);
    use_effect_with((handle.clone(), share), |(handle, share)| {
        let pane = handle.cast::<HtmlElement>().and_then(|it| it.next_element_sibling());
        let style = pane.map(|pane| pane.unchecked_into::<HtmlElement>().style());
        let _ = style.map(|style| style.set_property("flex", &format!("0 0 {share}%")));
    });
    let host = host.clone();
    let resize = Callback::from(move |share: i32| {
        host.remember(name, &share.to_string());
        chosen.set(Some(share));
    });

    let (grabbed, dragged, on_drag, on_key) =
        (handle.clone(), handle.clone(), resize.clone(), resize.clone());
    let onpointerdown = move |event: PointerEvent| {
        let _ = grabbed.cast::<HtmlElement>().map(|it| it.set_pointer_capture(event.pointer_id()));
    };
    let onpointermove = move |event: PointerEvent| {
        let held =
            dragged.cast::<HtmlElement>().filter(|it| it.has_pointer_capture(event.pointer_id()));
        let Some(room) = held.and_then(|it| it.parent_element()) else { return };
        let room = room.get_bounding_client_rect();
        let fraction = if is_stacked {
            (room.bottom() - f64::from(event.client_y())) / room.height()
        } else {
            (room.right() - f64::from(event.client_x())) / room.width()
        };
        on_drag.emit((fraction * 100.0).round() as i32);
    };
    let onkeydown = move |event: KeyboardEvent| {
        on_key.emit(match event.key().as_str() {
            _ if event.alt_key() => return,
            "ArrowLeft" | "ArrowUp" => share + KEY_STEP,
            "ArrowRight" | "ArrowDown" => share - KEY_STEP,
            "Home" => LARGEST,
            "End" => SMALLEST,
            "Enter" => usual,
            _ => return,
        });
        event.prevent_default();
    };
    html! {
        <div
            ref={handle}
            class="splitter"
            role="separator"
            tabindex="0"
            aria-label={label.clone()}
            aria-orientation={if is_stacked { "horizontal" } else { "vertical" }}
            aria-valuenow={(100 - share).to_string()}
            ondblclick={resize.reform(move |_| usual)}
            {onpointerdown}
            {onpointermove}
            {onkeydown}
        />
    }
}
