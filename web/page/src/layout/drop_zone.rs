//! Takes files that are dropped anywhere on the viewer.

use steplens_base::{Language, say};
use steplens_web_protocol::files::InputFile;
use yew::prelude::*;

use crate::{files, locale::Locale};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    /// Without this callback, drops are left to the surrounding page.
    pub on_drop: Option<Callback<Vec<InputFile>>>,
    pub children: Html,
}

#[function_component]
pub fn DropZone(Props { language, on_drop, children }: &Props) -> Html {
    let is_over = use_state_eq(|| false);
    let [entered, left, dropped] = [(); 3].map(|()| is_over.setter());
    // The markup is the same either way, or the views in it would lose their state at a change.
    let (takes_drops, on_drop) = (on_drop.is_some(), on_drop.clone().unwrap_or_default());
    // Entering must be accepted too: a quick drop lands on the backdrop before any `dragover` does.
    let accept = Callback::from(move |event: DragEvent| {
        if event.data_transfer().as_ref().is_some_and(has_files) {
            event.prevent_default();
            entered.set(true);
        }
    });
    let accept = takes_drops.then_some(accept);
    let ondrop = move |event: DragEvent| {
        event.prevent_default();
        dropped.set(false);
        if let Some(data) = event.data_transfer().filter(has_files) {
            let found = files::dropped(&data);
            let on_drop = on_drop.clone();
            yew::platform::spawn_local(async move { on_drop.emit(found.await) });
        }
    };
    html! {
        <div class="drop-zone" ondragenter={accept.clone()} ondragover={accept} ondrop={takes_drops.then(|| Callback::from(ondrop))}>
            { children.clone() }
            if *is_over {
                <div class="backdrop drop-target" ondragleave={move |_| left.set(false)}><p>{ say!(Locale(*language), "drop-now") }</p></div>
            }
        </div>
    }
}

fn has_files(data: &web_sys::DataTransfer) -> bool {
    data.types().includes(&"Files".into(), 0)
}
