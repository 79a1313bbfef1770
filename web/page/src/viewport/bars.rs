//! The bars at the bottom of the 3D view, one for each tool that is in use.

use glam::DVec3;
use steplens_base::{Localize, say};
use steplens_model::wording::rounded;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use super::{
    commands::Command,
    gpu_scene::GpuScene,
    section::Section,
    toolbar::{giving, icon_button},
    tools::{Callouts, Tools},
};
use crate::locale::Locale;

const PLAY: &str = "M5 3l8 5-8 5z";
const FLIP: &str = "M2.5 5.5h11l-3-3m3 8h-11l3 3";

pub struct Bars<'a> {
    pub scene: &'a GpuScene,
    pub tools: &'a Tools,
    pub locale: Locale,
    pub on_command: &'a Callback<Command>,
}

impl Bars<'_> {
    pub fn view(&self) -> Html {
        let Self { scene, tools, locale, on_command } = *self;
        let link = scene.highlight.moved.as_ref().map(|_| {
            let play = icon_button(
                PLAY,
                say!(locale, "viewport-play"),
                None,
                Some(giving(on_command, Command::Play)),
            );
            vec![play, self.slider("viewport-travel", scene.travel, Command::Scrub)]
        });
        let explosion = tools.explosion.filter(|_| !scene.highlight.is_link).map(|share| {
            vec![
                html! { <span>{ say!(locale, "explosion") }</span> },
                self.slider("explosion", share, Command::Explode),
            ]
        });
        let callouts =
            (!scene.marks.all.is_empty() || !scene.marks.views.is_empty()).then(|| self.callouts());
        let bars = [
            ("callouts", callouts),
            ("section", tools.section.map(|it| self.section(it))),
            ("explosion", explosion),
            ("link", link),
        ];
        bars.into_iter()
            .filter_map(|(key, bar)| Some(html! { <div {key} class="viewport-bar">{ bar? }</div> }))
            .collect()
    }

    /// A slider for a share from 0 to 1.
    fn slider(
        &self,
        key: &'static str,
        share: f64,
        command: impl Fn(f64) -> Command + 'static,
    ) -> Html {
        let oninput = self.on_command.reform(move |event: InputEvent| {
            command(event.target_unchecked_into::<HtmlInputElement>().value_as_number() / 100.0)
        });
        html! { <input type="range" step="0.5" aria-label={self.locale.text(key)} value={(100.0 * share).to_string()} {oninput} /> }
    }

    fn section(&self, section: Section) -> Vec<Html> {
        let Self { scene, tools, locale, on_command } = *self;
        let axis = |(axis, name): (DVec3, &'static str)| {
            let onclick = giving(on_command, Command::Cut(Section::across(axis, &tools.camera)));
            let (label, is_pressed) =
                (say!(locale, "section-across", axis = name), section.axis.abs_diff_eq(axis, 1e-6));
            html! { <button class="button quiet" title={label.clone()} aria-label={label} aria-pressed={is_pressed.to_string()} {onclick}>{ name }</button> }
        };
        let flip = giving(
            on_command,
            Command::Cut(Section { is_flipped: !section.is_flipped, ..section }),
        );
        let level = section.level(&scene.occurrences.whole())
            + scene.origin.unwrap_or_default().dot(section.axis);
        let mut controls = Vec::from_iter(DVec3::AXES.into_iter().zip(["X", "Y", "Z"]).map(axis));
        controls.push(icon_button(FLIP, say!(locale, "section-flip"), None, Some(flip)));
        controls.push(self.slider("section-position", section.share, move |share| {
            Command::Cut(Section { share, ..section })
        }));
        // In an exploded view the coordinate would be that of no part.
        let is_true = level.is_finite() && !scene.occurrences.is_exploded();
        controls.push(html! { <output>{ is_true.then(|| say!(locale, "section-level", level = locale.language().number(rounded(level, 2)))) }</output> });
        controls
    }

    fn callouts(&self) -> Vec<Html> {
        let Self { scene, tools, locale, on_command } = *self;
        let general = [
            (Callouts::All, say!(locale, "all-callouts")),
            (Callouts::None, say!(locale, "no-callouts")),
        ];
        let views = scene
            .marks
            .views
            .iter()
            .enumerate()
            .map(|(index, it)| (Callouts::OfView(index), it.name.clone()));
        let (choices, names): (Vec<_>, Vec<_>) = general.into_iter().chain(views).unzip();
        let options = Vec::from_iter(choices.iter().zip(names).map(|(choice, name)| html! { <option selected={*choice == tools.callouts}>{ name }</option> }));
        let onchange = on_command.reform(move |event: Event| {
            let index = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
            Command::Show(choices.get(index as usize).copied().unwrap_or_default())
        });
        vec![
            html! { <span>{ "PMI" }</span> },
            html! { <select aria-label={say!(locale, "saved-views")} {onchange}>{ options }</select> },
        ]
    }
}
