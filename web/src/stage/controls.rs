//! The pane's markup: the canvas, its buttons, and what it has to say.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{Event, Stage, commands::Command};
use crate::{components::icon::glyph, locale::Locale};

const FIT: &str = "M2 6V2h4m4 0h4v4m0 4v4h-4m-4 0H2v-4";
const TARGET: &str = "M8 4a4 4 0 100 8 4 4 0 000-8zm0-2.5V5m0 6v3.5M1.5 8H5m6 0h3.5";
const EYE: &str =
    "M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM8 6a2 2 0 100 4 2 2 0 000-4z";
const PLAY: &str = "M5 3l8 5-8 5z";

impl Stage {
    pub(super) fn markup(&self, context: &Context<Self>) -> Html {
        let (link, locale) = (context.link(), Locale(context.props().voice.language));
        let picture = self.picture.as_ref().filter(|picture| !picture.is_empty());
        let button = |path, key, command, is_enabled: bool, is_pressed: Option<bool>| {
            let onclick = link.callback(move |_| Event::Command(command));
            html! {
                <button
                    class="button quiet"
                    title={locale.word(key)}
                    aria-label={locale.word(key)}
                    aria-pressed={is_pressed.map(|it| it.to_string())}
                    disabled={!is_enabled}
                    {onclick}
                >{ glyph("", path) }</button>
            }
        };
        let oninput = link.callback(|event: InputEvent| {
            let share = event.target_unchecked_into::<HtmlInputElement>().value_as_number() / 100.0;
            Event::Command(Command::Scrub(share))
        });
        let mut layers = Vec::new();
        if let Some(picture) = picture {
            let has_selection = picture.has_selection();
            layers.push(self.overlay.clone());
            let tools = vec![
                button(FIT, "stage-fit", Command::Fit, true, None),
                button(TARGET, "stage-fit-selection", Command::FitSelection, has_selection, None),
                button(
                    EYE,
                    "stage-isolate",
                    Command::Isolate,
                    has_selection,
                    Some(picture.is_isolated),
                ),
            ];
            layers.push(html! { <div class="stage-bar stage-tools">{ tools }</div> });
            layers.extend(picture.highlight.moved.is_some().then(|| html! {
                <div class="stage-bar stage-link">
                    { button(PLAY, "stage-play", Command::Play, true, None) }
                    <input type="range" aria-label={locale.word("stage-travel")} value={((picture.travel * 100.0) as u32).to_string()} {oninput} />
                </div>
            }));
        }
        html! {
            <div class="stage" aria-busy={self.is_loading.to_string()}>
                <canvas
                    ref={self.canvas.clone()}
                    role="application"
                    aria-label={locale.word("stage-label")}
                    tabindex={picture.map(|_| "0")}
                />
                <p class={if picture.is_some() { "stage-note" } else { "stage-message" }} role="status">
                    { self.remark().map(|key| locale.word(key)).unwrap_or_default() }
                </p>
                // Yew would make a new canvas if the number of its siblings changed.
                <div>{ layers }</div>
            </div>
        }
    }

    fn remark(&self) -> Option<&'static str> {
        Some(match &self.picture {
            _ if self.is_loading => "stage-loading",
            None if self.is_lost => "stage-lost",
            None => "stage-no-webgl",
            Some(_) if self.gaps.is_cut => "stage-cut",
            Some(picture) if picture.is_empty() => "stage-empty",
            Some(_) if self.gaps.has_unplaced => "stage-unplaced",
            Some(_) => return None,
        })
    }
}
