//! The card that says what the user waits for, and offers to cancel it.

use steplens_base::{Language, say};
use web_sys::{FocusOptions, HtmlElement};
use yew::prelude::*;

use crate::{locale::Locale, timers::after};

/// Most files open sooner than this, and must not take the focus from where it is.
const FOCUS_MILLISECONDS: i32 = 400;

#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Download,
    /// The full worker is being downloaded.
    Program,
    /// How much is done, from 0 to 1.
    Reading(f32),
    /// The rules of a schema are being evaluated.
    Rules(f32),
    /// The model's own worker reads another file, to compare or to import.
    Comparison,
    /// A new worker takes over the edits. There is nothing to go back to.
    Recovery,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub file_name: String,
    pub stage: Stage,
    /// Whether Cancel takes the focus from anywhere in the page, and not only from within the viewer.
    pub takes_focus: bool,
    pub on_cancel: Callback<()>,
}

#[function_component]
pub fn Progress(
    &Props { language, ref file_name, stage, takes_focus, ref on_cancel }: &Props,
) -> Html {
    let (locale, name, cancel) = (Locale(language), file_name.as_str(), use_node_ref());
    use_effect_with(cancel.clone(), move |cancel| {
        let cancel = cancel.clone();
        after(FOCUS_MILLISECONDS, Callback::from(move |()| _ = focus(&cancel, takes_focus)));
    });
    let (label, fraction) = match stage {
        Stage::Download => (say!(locale, "downloading", name = name), None),
        Stage::Program => (say!(locale, "downloading-program"), None),
        Stage::Reading(done) => (say!(locale, "reading", name = name), Some(done)),
        Stage::Rules(done) => (say!(locale, "evaluating-rules", name = name), Some(done)),
        Stage::Comparison => (say!(locale, "comparing", name = name), None),
        Stage::Recovery => (say!(locale, "recovering", name = name), None),
    };
    html! {
        <div class="backdrop waiting">
            <div class="card" role="status">
                <p>{ &label }</p>
                <progress aria-label={label} value={fraction.map(|done| ((done * 100.0) as u32).to_string())} max="100" />
                if stage != Stage::Recovery {
                    <button ref={cancel} class="button" title="Esc" onclick={on_cancel.reform(drop)}>{ say!(locale, "cancel") }</button>
                }
            </div>
        </div>
    }
}

fn focus(button: &NodeRef, takes_focus: bool) -> Option<()> {
    let button = button.cast::<HtmlElement>()?;
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    (takes_focus || button.closest(".app:focus-within").ok()?.is_some())
        .then(|| _ = button.focus_with_options(&options))
}
