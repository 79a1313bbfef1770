//! The buttons at the top of the 3D view.

use steplens_base::say;
use yew::prelude::*;

use super::{Viewport, camera::STANDARD_VIEWS, commands::Command, gpu_scene::GpuScene};
use crate::{
    locale::Locale,
    looks::LookEvent,
    widgets::{
        icon::{ISOLATE, glyph},
        menu::{close_menu, menu},
    },
};

const CUBE: &str = "M2.5 5.5h8v8h-8zm0 0l3-3h8v8l-3 3m0-8l3-3";
const FIT: &str = "M2 6V2h4m4 0h4v4m0 4v4h-4m-4 0H2v-4";
const TARGET: &str = "M8 4a4 4 0 100 8 4 4 0 000-8zm0-2.5V5m0 6v3.5M1.5 8H5m6 0h3.5";
const SECTION: &str = "M2.5 2.5h11v11h-11zm0 5.5L8 2.5m-5.5 11l11-11M8 13.5L13.5 8";
const EXPLOSION: &str = "M6 6h4v4H6zM2 2l2.2 2.2M14 2l-2.2 2.2M2 14l2.2-2.2M14 14l-2.2-2.2M2 4.5V2h2.5m7 0H14v2.5m0 7V14h-2.5m-7 0H2v-2.5";
const DROP: &str = "M8 1.8C5.5 5 3.5 7.3 3.5 9.8a4.5 4.5 0 009 0C12.5 7.3 10.5 5 8 1.8z";
const RULER: &str = "M1.5 11L11 1.5 14.5 5 5 14.5zM4 8.5L5.5 10m1-4L8 7.5m1-4L10.5 5";
const PHOTO: &str = "M2 4.5h3l1-2h4l1 2h3v9H2zm6 2a2.3 2.3 0 100 4.6 2.3 2.3 0 000-4.6z";

/// A button with an icon and no text. One that is neither pressed nor released is no switch.
pub fn icon_button(
    path: &'static str,
    label: String,
    is_pressed: Option<bool>,
    onclick: Option<Callback<MouseEvent>>,
) -> Html {
    html! {
        <button class="button quiet" title={label.clone()} aria-label={label} aria-pressed={is_pressed.map(|it| it.to_string())} disabled={onclick.is_none()} {onclick}>
            { glyph("", path) }
        </button>
    }
}

/// A listener that gives a command.
pub fn giving(on_command: &Callback<Command>, command: Command) -> Callback<MouseEvent> {
    on_command.reform(move |_| command.clone())
}

impl Viewport {
    pub(super) fn toolbar(
        &self,
        context: &Context<Self>,
        scene: &GpuScene,
        locale: Locale,
        on_command: &Callback<Command>,
    ) -> Vec<Html> {
        let (props, tools) = (context.props(), &self.tools);
        let button = |path, key, is_pressed, command: Option<Command>| {
            icon_button(
                path,
                locale.text(key),
                is_pressed,
                command.map(|it| giving(on_command, it)),
            )
        };
        let can_isolate = scene.has_selection() || props.looks.is_isolated;
        let on_isolate = can_isolate.then(|| props.on_look.reform(|_| LookEvent::Isolate(None)));
        vec![
            self.views_menu(locale, on_command),
            button(FIT, "viewport-fit", None, Some(Command::Fit)),
            button(
                TARGET,
                "viewport-fit-selection",
                None,
                scene.has_selection().then_some(Command::FitSelection),
            ),
            icon_button(
                ISOLATE,
                say!(locale, "viewport-isolate"),
                Some(props.looks.is_isolated),
                on_isolate,
            ),
            button(
                SECTION,
                "viewport-section",
                Some(tools.section.is_some()),
                Some(Command::ToggleSection),
            ),
            button(
                EXPLOSION,
                "viewport-explode",
                Some(tools.explosion.is_some()),
                scene.occurrences.can_explode().then_some(Command::ToggleExplosion),
            ),
            button(
                DROP,
                "viewport-colours",
                Some(tools.colour_key.is_some()),
                Some(Command::ToggleColours),
            ),
            button(
                RULER,
                "viewport-measure",
                Some(tools.clicks.is_some()),
                Some(Command::ToggleMeasuring),
            ),
            button(PHOTO, "viewport-picture", None, Some(Command::SavePicture)),
        ]
    }

    fn views_menu(&self, locale: Locale, on_command: &Callback<Command>) -> Html {
        let view = |(_, key, bearing)| {
            let onclick = on_command.reform(move |event: MouseEvent| {
                close_menu(&event);
                Command::LookFrom(bearing)
            });
            html! { <button class="menu-item" {onclick}>{ locale.text(key) }</button> }
        };
        let camera = &self.tools.camera;
        let switches = [
            ("viewport-perspective", camera.is_perspective, Command::TogglePerspective),
            ("viewport-y-up", camera.is_y_up, Command::ToggleYUp),
        ];
        let switch = |(key, checked, command)| html! { <label><input type="checkbox" {checked} onclick={giving(on_command, command)} />{ locale.text(key) }</label> };
        menu(
            CUBE,
            say!(locale, "viewport-views"),
            STANDARD_VIEWS.map(view).into_iter().chain(switches.map(switch)).collect(),
        )
    }
}
