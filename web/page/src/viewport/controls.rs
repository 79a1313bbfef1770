//! The markup of the 3D view: the canvas, its buttons, and its notes.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{Message, Viewport, commands::Command};
use crate::{locale::Locale, widgets::icon::glyph};

const FIT: &str = "M2 6V2h4m4 0h4v4m0 4v4h-4m-4 0H2v-4";
const TARGET: &str = "M8 4a4 4 0 100 8 4 4 0 000-8zm0-2.5V5m0 6v3.5M1.5 8H5m6 0h3.5";
const EYE: &str =
    "M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM8 6a2 2 0 100 4 2 2 0 000-4z";
const PLAY: &str = "M5 3l8 5-8 5z";

impl Viewport {
    pub(super) fn markup(&self, context: &Context<Self>) -> Html {
        let link = context.link();
        let locale = Locale(context.props().pane.display.language);
        let scene = self.scene.as_ref().filter(|scene| !scene.is_empty());
        let button = |path, key, command, is_enabled: bool, is_pressed: Option<bool>| {
            let onclick = link.callback(move |_| Message::Command(command));
            html! {
                <button
                    class="button quiet"
                    title={locale.text(key)}
                    aria-label={locale.text(key)}
                    aria-pressed={is_pressed.map(|it| it.to_string())}
                    disabled={!is_enabled}
                    {onclick}
                >{ glyph("", path) }</button>
            }
        };
        let oninput = link.callback(|event: InputEvent| {
            let share = event.target_unchecked_into::<HtmlInputElement>().value_as_number() / 100.0;
            Message::Command(Command::Scrub(share))
        });
        let (mut layers, mut tools) = (Vec::new(), Vec::new());
        if let Some(scene) = scene {
            let has_selection = scene.has_selection();
            layers.push(self.overlay.clone().unwrap_or_default());
            tools = vec![
                button(FIT, "viewport-fit", Command::Fit, true, None),
                button(
                    TARGET,
                    "viewport-fit-selection",
                    Command::FitSelection,
                    has_selection,
                    None,
                ),
                button(
                    EYE,
                    "viewport-isolate",
                    Command::Isolate,
                    has_selection,
                    Some(scene.is_isolated),
                ),
            ];
            layers.extend(scene.highlight.moved.is_some().then(|| html! {
                <div class="viewport-bar viewport-link">
                    { button(PLAY, "viewport-play", Command::Play, true, None) }
                    <input type="range" aria-label={locale.text("viewport-travel")} value={((scene.travel * 100.0) as u32).to_string()} {oninput} />
                </div>
            }));
        }
        let remarks = self.gaps.remarks().filter(|_| !self.is_loading);
        let status = self.status_key().into_iter().chain(remarks).map(|key| locale.text(key));
        html! {
            <div class="viewport" aria-busy={self.is_loading.to_string()}>
                <canvas
                    ref={self.canvas.clone()}
                    role="application"
                    aria-label={locale.text("viewport-label")}
                    tabindex={scene.map(|_| "0")}
                />
                // Yew would make a new canvas if the number of its siblings changed.
                <div>{ layers }</div>
                <div class="viewport-bar viewport-tools">{ tools }{ context.props().children.clone() }</div>
                <div class={if scene.is_some() { "viewport-notes" } else { "viewport-message" }}>
                    <p role="status">{ Vec::from_iter(status).join(" ") }</p>
                    if let Some(loader) = &self.loader {
                        <progress aria-label={locale.text("viewport-loading")} max="100" value={loader.progress().to_string()} />
                    }
                    { self.gaps.list(locale.0, &context.props().pane.on_action) }
                </div>
            </div>
        }
    }

    /// The key of the message about the pane as a whole, if there is one.
    fn status_key(&self) -> Option<&'static str> {
        Some(match &self.scene {
            _ if self.is_loading => "viewport-loading",
            None if self.is_context_lost => "viewport-lost",
            None => "viewport-no-webgl",
            Some(scene) if scene.is_empty() => "viewport-empty",
            Some(_) => return None,
        })
    }
}
