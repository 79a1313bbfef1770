//! Lays out the view, the details and the 3D pane in whatever room there is.

use steplens::{Language, outline::Icon, say};
use web_sys::Element;
use yew::prelude::*;

use super::{
    icon::{SIDE_PANE, glyph, icon},
    scrolling::Resizes,
    splitter::Splitter,
};
use crate::{host::Host, locale::Locale};

/// Below this many pixels there is one column, and room for one side pane.
const TWO_COLUMNS: i32 = 700;
const THREE_COLUMNS: i32 = 1200;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
    pub language: Language,
    /// The host's choice of side panes.
    pub asked: Option<String>,
    pub has_geometry: bool,
    /// The view needs width more than the side panes do.
    pub is_wide: bool,
    pub tabs: Html,
    pub view: Html,
    pub details: Html,
    pub stage: Html,
}

#[function_component]
pub fn Panes(props: &Props) -> Html {
    let (locale, host, room) = (Locale(props.language), &props.host, use_node_ref());
    let measured = use_state_eq(|| None);
    let on_measure = measured.setter();
    use_effect_with(room.clone(), move |room| {
        let watched = room.clone();
        let measure = Callback::from(move |()| {
            let width = watched.cast::<Element>().map_or(0, |it| it.client_width());
            on_measure
                .set(Some(1 + u8::from(width >= TWO_COLUMNS) + u8::from(width >= THREE_COLUMNS)));
        });
        measure.emit(());
        let resizes = Resizes::watch(room, measure);
        move || drop(resizes)
    });
    let columns = measured.unwrap_or(1).min(if props.is_wide { 2 } else { 3 });

    let chosen = use_state_eq(|| host.recall("panes"));
    let [has_details, has_stage] = match chosen.as_ref().or(props.asked.as_ref()) {
        Some(names) => ["details", "3d"].map(|name| names.to_ascii_lowercase().contains(name)),
        None => [true, props.has_geometry && columns > 1],
    };
    let has_details = has_details && (columns > 1 || !has_stage);
    let choose = |has_details: bool, has_stage: bool| {
        let names = [if has_details { "details" } else { "" }, if has_stage { "3d" } else { "" }];
        let (names, host, chosen) = (names.join(" "), host.clone(), chosen.setter());
        Callback::from(move |_: MouseEvent| {
            host.remember("panes", &names);
            chosen.set(Some(names.clone()));
        })
    };
    let toggle = |is_shown: bool, picture: Html, title: String, onclick| {
        html! { <button class="button quiet" aria-pressed={is_shown.to_string()} title={title.clone()} {onclick}>{ picture }<span>{ title }</span></button> }
    };
    // Each arrangement remembers its own sizes.
    let splitter = |name: &'static str, is_stacked: bool, usual: i32| {
        html! { <Splitter key={name} host={host.clone()} {name} label={say!(locale, "resize")} {is_stacked} {usual} /> }
    };
    let has_both = has_details && has_stage;
    let outer = match columns {
        1 => splitter("lower-pane", true, 45),
        3 if has_both => splitter("side-panes", false, 60),
        _ if props.is_wide => splitter("narrow-side-pane", false, 30),
        _ => splitter("side-pane", false, 42),
    };
    let inner = match columns {
        3 => splitter("stage-width", false, 48),
        _ => splitter("stage-height", true, 42),
    };
    html! {
        <div ref={room} class="room" role={host.is_page().then_some("main")}>
            <div class="tab-row">
                { props.tabs.clone() }
                { toggle(has_details, glyph("", SIDE_PANE), say!(locale, "details"), choose(!has_details, has_stage && columns > 1)) }
                { toggle(has_stage, icon(Icon::Part), "3D".to_owned(), choose(has_details || columns == 1, !has_stage)) }
            </div>
            <div class={classes!("panes", (columns == 1).then_some("stacked"))}>
                { props.view.clone() }
                if measured.is_some() && (has_details || has_stage) {
                    { outer }
                    <div class={classes!("side", (columns < 3).then_some("stacked"))}>
                        if has_details { { props.details.clone() } }
                        if has_both { { inner } }
                        if has_stage { <div class="stage-pane">{ props.stage.clone() }</div> }
                    </div>
                }
            </div>
        </div>
    }
}
