//! The markup of the 3D view: the canvas, the panels over it, and its notes.

use steplens_base::say;
use yew::prelude::*;

use super::{
    Message, Viewport, bars::Bars, commands::Command, gpu_scene::GpuScene, legend::legend_panel,
    tools::Callouts,
};
use crate::{locale::Locale, looks::LookEvent, views::detail::section};

impl Viewport {
    pub(super) fn markup(&self, context: &Context<Self>) -> Html {
        let props = context.props();
        let (locale, on_command) =
            (Locale(props.pane.display.language), context.link().callback(Message::Command));
        let scene = self.scene.as_ref().filter(|scene| !scene.is_empty());
        let remarks = self.gaps.remarks().filter(|_| !self.is_loading);
        let status = self.status_key().into_iter().chain(remarks).map(|key| locale.text(key));
        let status = Vec::from_iter(
            status.chain(scene.into_iter().flat_map(|scene| self.tool_remarks(scene, locale))),
        );
        let is_measuring = self.tools.clicks.is_some();
        let onkeydown = context.link().batch_callback(move |event: KeyboardEvent| {
            (is_measuring && event.key() == "Escape").then(|| {
                event.prevent_default();
                Message::Command(Command::ToggleMeasuring)
            })
        });
        html! {
            <div class={classes!("viewport", is_measuring.then_some("is-measuring"))} aria-busy={self.is_loading.to_string()} {onkeydown}>
                <canvas
                    ref={self.canvas.clone()}
                    role="application"
                    aria-label={locale.text("viewport-label")}
                    tabindex={scene.map(|_| "0")}
                />
                // Yew would make a new canvas if the number of its siblings changed.
                <div>{ scene.and(self.overlay.as_ref()).map(|it| it.svg.clone()) }</div>
                <div class="viewport-bar viewport-tools">
                    <>{ scene.map(|scene| self.toolbar(context, scene, locale, &on_command)).unwrap_or_default() }</>
                    { props.children.clone() }
                </div>
                <div class="viewport-panels">
                    { scene.filter(|_| is_measuring).map(|scene| self.measuring_panel(context, scene, locale)) }
                    { scene.and(self.colouring.as_ref()).map(|it| legend_panel(it, locale, &on_command)) }
                </div>
                <div class={if scene.is_some() { "viewport-foot" } else { "viewport-message" }}>
                    <div class="viewport-notes">
                        <p role="status">{ status.join(" ") }</p>
                        if let Some(loader) = &self.loader {
                            <progress aria-label={locale.text("viewport-loading")} max="100" value={loader.progress().to_string()} />
                        }
                        { self.gaps.list(locale.0, &props.pane.on_action) }
                        if !props.looks.rules.is_empty() {
                            <button class="button" onclick={props.on_look.reform(|_| LookEvent::ShowAll)}>{ say!(locale, "show-all") }</button>
                        }
                    </div>
                    <div class="viewport-bars">{ scene.map(|scene| Bars { scene, tools: &self.tools, locale, on_command: &on_command }.view()) }</div>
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

    /// What the tools leave out of the picture, or add to it.
    fn tool_remarks(&self, scene: &GpuScene, locale: Locale) -> impl Iterator<Item = String> {
        let hidden = if scene.occurrences.looks.is_empty() || scene.occurrences.is_isolated {
            0
        } else {
            scene.occurrences.hidden_count()
        };
        let uncapped = self
            .tools
            .section
            .map_or(0, |it| scene.uncapped_count(it.plane(&scene.occurrences.whole())));
        let crowded = self.overlay.as_ref().map_or(0, |it| it.crowded_out);
        let planes = match self.tools.callouts {
            Callouts::OfView(index) => {
                scene.marks.views.get(index).map_or(0, |it| it.clipping_planes.len())
            }
            _ => 0,
        };
        let remarks = [
            (hidden > 0).then(|| say!(locale, "hidden-parts", count = hidden)),
            (uncapped > 0).then(|| say!(locale, "uncapped-bodies", count = uncapped)),
            (crowded > 0).then(|| say!(locale, "crowded-labels", count = crowded)),
            (planes > 1).then(|| say!(locale, "first-clipping-plane", count = planes)),
            (!scene.free_shape.is_empty()).then(|| say!(locale, "free-shape")),
        ];
        remarks.into_iter().flatten()
    }

    fn measuring_panel(&self, context: &Context<Self>, scene: &GpuScene, locale: Locale) -> Html {
        let (clicks, sections) =
            (self.tools.clicks.as_ref().map_or(0, Vec::len), &self.measurement.sections);
        let hint = match clicks {
            _ if self.is_click_unmeasurable || self.measurement.is_unreadable => {
                "measure-unmeasurable"
            }
            0 => "measure-first",
            1 => "measure-second",
            _ if scene.occurrences.is_exploded() => "measure-assembled",
            _ => "measure-again",
        };
        html! {
            <section class="viewport-panel viewport-measure" tabindex="0" aria-live="polite" aria-label={say!(locale, "measurement")}>
                <>{ for sections.iter().map(|it| section(it, &context.props().pane.on_action)) }</>
                <p class="muted">{ locale.text(hint) }</p>
            </section>
        }
    }
}
