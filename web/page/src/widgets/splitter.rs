//! The handle between two panes. It sets the second pane's share of their space.

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::host::Host;

/// The limits of that share and the step of an arrow key, in per cent.
const MIN_SHARE: i32 = 15;
const MAX_SHARE: i32 = 85;
const KEY_STEP: i32 = 4;

#[derive(Clone, Copy, PartialEq)]
pub struct Handle {
    /// The name of the preference that stores the share.
    pub name: &'static str,
    /// Whether it divides one of the two parts that the outer handle makes.
    pub is_inner: bool,
    /// Whether the panes are one above the other.
    pub is_stacked: bool,
    /// The share until the user changes it, in per cent.
    pub default_share: i32,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
    pub handle: Handle,
    pub label: String,
}

#[function_component]
pub fn Splitter(Props { host, handle, label }: &Props) -> Html {
    let Handle { name, is_inner, is_stacked, default_share } = *handle;
    let (class, variable) =
        if is_inner { ("splitter inner", "--inner") } else { ("splitter outer", "--outer") };
    let handle = use_node_ref();
    let chosen = use_state_eq(|| host.preference(name).and_then(|share| share.parse().ok()));
    let share = chosen.unwrap_or(default_share).clamp(MIN_SHARE, MAX_SHARE);
    use_effect_with((handle.clone(), share, variable), |(handle, share, variable)| {
        let panes = handle.cast::<HtmlElement>().and_then(|it| it.parent_element());
        let style = panes.map(|panes| panes.unchecked_into::<HtmlElement>().style());
        let _ = style.map(|style| style.set_property(variable, &format!("{share}%")));
    });
    let host = host.clone();
    let resize = Callback::from(move |share: i32| {
        host.set_preference(name, &share.to_string());
        chosen.set(Some(share));
    });

    let grabbed = handle.clone();
    let dragged = handle.clone();
    let on_drag = resize.clone();
    let on_key = resize.clone();
    let onpointerdown = move |event: PointerEvent| {
        let _ = grabbed.cast::<HtmlElement>().map(|it| it.set_pointer_capture(event.pointer_id()));
    };
    let onpointermove = move |event: PointerEvent| {
        let captured =
            dragged.cast::<HtmlElement>().filter(|it| it.has_pointer_capture(event.pointer_id()));
        let Some(parent) = captured.and_then(|it| it.parent_element()) else { return };
        let parent = parent.get_bounding_client_rect();
        let fraction = if is_stacked {
            (parent.bottom() - f64::from(event.client_y())) / parent.height()
        } else {
            (parent.right() - f64::from(event.client_x())) / parent.width()
        };
        on_drag.emit((fraction * 100.0).round() as i32);
    };
    let onkeydown = move |event: KeyboardEvent| {
        on_key.emit(match event.key().as_str() {
            _ if event.alt_key() => return,
            "ArrowLeft" | "ArrowUp" => share + KEY_STEP,
            "ArrowRight" | "ArrowDown" => share - KEY_STEP,
            "Home" => MAX_SHARE,
            "End" => MIN_SHARE,
            "Enter" => default_share,
            _ => return,
        });
        event.prevent_default();
    };
    html! {
        <div
            ref={handle}
            {class}
            role="separator"
            tabindex="0"
            aria-label={label.clone()}
            aria-orientation={if is_stacked { "horizontal" } else { "vertical" }}
            aria-valuenow={(100 - share).to_string()}
            ondblclick={resize.reform(move |_| default_share)}
            {onpointerdown}
            {onpointermove}
            {onkeydown}
        />
    }
}
