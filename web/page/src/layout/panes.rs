//! Lays out the view, the details and the 3D pane in the space that there is.

use steplens_base::{Language, say};
use steplens_views::outline::Icon;
use web_sys::Element;
use yew::prelude::*;

use crate::{
    host::Host,
    locale::Locale,
    widgets::{
        icon::{SIDE_PANE, glyph, icon},
        resize_watcher::ResizeWatcher,
        splitter::Splitter,
    },
};

/// The widths, in pixels, from which the panes take two and three columns. One column has space
/// for only one side pane.
const TWO_COLUMNS: i32 = 700;
const THREE_COLUMNS: i32 = 1200;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
    pub language: Language,
    /// The host's choice of side panes.
    pub requested: Option<String>,
    pub has_geometry: bool,
    /// Whether the view needs width more than the side panes do.
    pub is_wide: bool,
    pub tabs: Html,
    pub view: Html,
    pub details: Html,
    pub viewport: Html,
    /// Called when the layout turns out to have no 3D pane.
    pub on_no_viewport: Callback<()>,
}

#[function_component]
pub fn Panes(props: &Props) -> Html {
    let locale = Locale(props.language);
    let host = &props.host;
    let area = use_node_ref();
    let measured = use_state_eq(|| None);
    let on_measure = measured.setter();
    use_effect_with(area.clone(), move |area| {
        let watched = area.clone();
        let measure = Callback::from(move |()| {
            let width = watched.cast::<Element>().map_or(0, |it| it.client_width());
            on_measure.set(Some(match width {
                ..TWO_COLUMNS => 1,
                TWO_COLUMNS..THREE_COLUMNS => 2,
                _ => 3,
            }));
        });
        measure.emit(());
        let resize_watcher = ResizeWatcher::watch(area, measure);
        move || drop(resize_watcher)
    });
    let columns = measured.unwrap_or(1).min(if props.is_wide { 2 } else { 3 });

    let chosen = use_state_eq(|| host.preference("panes"));
    let [has_details, has_viewport] = match chosen.as_ref().or(props.requested.as_ref()) {
        Some(names) => ["details", "3d"].map(|name| names.to_ascii_lowercase().contains(name)),
        None => [true, props.has_geometry && columns > 1],
    };
    let has_details = has_details && (columns > 1 || !has_viewport);
    let on_no_viewport = props.on_no_viewport.clone();
    use_effect_with(measured.is_some() && !has_viewport, move |&has_none| {
        if has_none {
            on_no_viewport.emit(());
        }
    });
    let choose = |has_details: bool, has_viewport: bool| {
        let names =
            [if has_details { "details" } else { "" }, if has_viewport { "3d" } else { "" }];
        let names = names.join(" ");
        let host = host.clone();
        let chosen = chosen.setter();
        Callback::from(move |_: MouseEvent| {
            host.set_preference("panes", &names);
            chosen.set(Some(names.clone()));
        })
    };
    let toggle = |is_shown: bool, picture: Html, title: String, onclick| {
        html! { <button class="button quiet" aria-pressed={is_shown.to_string()} title={title.clone()} {onclick}>{ picture }<span>{ title }</span></button> }
    };
    // Each arrangement remembers its own sizes.
    let splitter = |name: &'static str, is_stacked: bool, default_share: i32| {
        html! { <Splitter key={name} host={host.clone()} {name} label={say!(locale, "resize")} {is_stacked} {default_share} /> }
    };
    let has_both = has_details && has_viewport;
    let outer = match columns {
        1 => splitter("lower-pane", true, 45),
        3 if has_both => splitter("side-panes", false, 60),
        _ if props.is_wide => splitter("narrow-side-pane", false, 30),
        _ => splitter("side-pane", false, 42),
    };
    // Users have these names in their stored preferences.
    let inner = match columns {
        3 => splitter("stage-width", false, 48),
        _ => splitter("stage-height", true, 42),
    };
    html! {
        <div ref={area} class="pane-area" role={host.is_page().then_some("main")}>
            <div class="tab-row">
                { props.tabs.clone() }
                { toggle(has_details, glyph("", SIDE_PANE), say!(locale, "details"), choose(!has_details, has_viewport && columns > 1)) }
                { toggle(has_viewport, icon(Icon::Part), "3D".to_owned(), choose(has_details || columns == 1, !has_viewport)) }
            </div>
            <div class={classes!("panes", (columns == 1).then_some("stacked"))}>
                { props.view.clone() }
                if measured.is_some() && (has_details || has_viewport) {
                    { outer }
                    <div class={classes!("side", (columns < 3).then_some("stacked"))}>
                        if has_details { { props.details.clone() } }
                        if has_both { { inner } }
                        if has_viewport { <div class="viewport-pane">{ props.viewport.clone() }</div> }
                    </div>
                }
            </div>
        </div>
    }
}
