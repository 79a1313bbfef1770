//! Lays out the view, the details and the 3D pane in the space that there is.

use steplens_base::{Language, say};
use steplens_views::outline::Icon;
use web_sys::Element;
use yew::prelude::*;

use crate::{
    appearance::Bare,
    host::Host,
    locale::Locale,
    widgets::{
        icon::{SIDE_PANE, glyph, icon},
        resize_watcher::ResizeWatcher,
        splitter::{Handle, Splitter},
    },
};

/// The width, in pixels, from which the panes take two columns. One column has space for only one side pane.
const TWO_COLUMNS: i32 = 700;

/// The width from which the panes have stored sizes of their own.
const WIDE: i32 = 1200;

/// What the current view most needs beside it.
#[derive(Clone, Copy, PartialEq)]
pub enum Focus {
    Model,
    Details,
    /// Width for itself, and then the details.
    WideView,
    /// All the room that there is.
    Table,
}

#[derive(Clone, Copy, PartialEq)]
enum Width {
    Narrow,
    Medium,
    Wide,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
    pub language: Language,
    /// The host's choice of side panes.
    pub requested: Option<String>,
    pub has_geometry: bool,
    pub bare: Option<Bare>,
    pub focus: Focus,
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
                ..TWO_COLUMNS => Width::Narrow,
                TWO_COLUMNS..WIDE => Width::Medium,
                _ => Width::Wide,
            }));
        });
        measure.emit(());
        let resize_watcher = ResizeWatcher::watch(area, measure);
        move || drop(resize_watcher)
    });
    let width = measured.unwrap_or(Width::Narrow);
    let is_narrow = width == Width::Narrow;

    // An element's host forgets this choice when its `panes` attribute changes.
    let redraw = use_force_update();
    let [has_details, has_viewport] =
        match (props.bare, host.preference("panes").or(props.requested.clone())) {
            (Some(bare), _) => [false, bare == Bare::Model],
            (_, Some(names)) => {
                ["details", "3d"].map(|name| names.to_ascii_lowercase().contains(name))
            }
            _ if !is_narrow => [true, props.has_geometry],
            _ => [
                props.focus != Focus::Table,
                props.has_geometry && props.focus == Focus::Model && host.is_page(),
            ],
        };
    let has_details = has_details && !(is_narrow && has_viewport);
    // A 3D pane that only makes way for another view is hidden, and need not mesh the model again.
    let is_viewport_kept = use_mut_ref(|| false);
    let is_viewport_kept = {
        let mut is_kept = is_viewport_kept.borrow_mut();
        *is_kept = measured.is_some() && (has_viewport || *is_kept && is_narrow);
        *is_kept
    };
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
        let redraw = redraw.clone();
        Callback::from(move |_: MouseEvent| {
            host.set_preference("panes", &names);
            redraw.force_update();
        })
    };
    let toggle = |is_shown: bool, picture: Html, title: String, onclick| {
        html! { <button class="button quiet" aria-pressed={is_shown.to_string()} title={title.clone()} {onclick}>{ picture }<span>{ title }</span></button> }
    };
    let (arrangement, outer, inner) = arrange(props.focus, width, has_details, has_viewport);
    let splitter = |handle: Option<Handle>| {
        let handle = handle.filter(|_| measured.is_some() && props.bare.is_none())?;
        Some(
            html! { <Splitter key={handle.name} host={host.clone()} {handle} label={say!(locale, "resize")} /> },
        )
    };
    html! {
        <div ref={area} class="pane-area" role={host.is_page().then_some("main")}>
            if props.bare.is_none() {
                <div class="tab-row">
                    { props.tabs.clone() }
                    { toggle(has_details, glyph("", SIDE_PANE), say!(locale, "details"), choose(!has_details, has_viewport && !is_narrow)) }
                    { toggle(has_viewport, icon(Icon::Part), "3D".to_owned(), choose(has_details || is_narrow, !has_viewport)) }
                </div>
            }
            <div class={classes!("panes", if props.bare.is_some() { "bare" } else { arrangement })}>
                if props.bare != Some(Bare::Model) { { props.view.clone() } }
                <>{ splitter(outer) }</>
                if measured.is_some() && has_details { { props.details.clone() } }
                <>{ splitter(inner) }</>
                if is_viewport_kept { <div class="viewport-pane" hidden={!has_viewport}>{ props.viewport.clone() }</div> }
            </div>
        </div>
    }
}

/// The class of an arrangement in `panes.css`, and its outer and inner handles. Each remembers its own
/// size, and users have these names in their stored preferences.
fn arrange(
    focus: Focus,
    width: Width,
    has_details: bool,
    has_viewport: bool,
) -> (&'static str, Option<Handle>, Option<Handle>) {
    let outer = |name, default_share| {
        Some(Handle { name, is_inner: false, is_stacked: width == Width::Narrow, default_share })
    };
    let inner = |name, default_share| {
        Some(Handle { name, is_inner: true, is_stacked: true, default_share })
    };
    let is_view_wide = matches!(focus, Focus::WideView | Focus::Table);
    match (has_details, has_viewport) {
        (false, false) => ("alone", None, None),
        _ if width == Width::Narrow => {
            ("stacked", outer("lower-pane", if has_viewport { 62 } else { 45 }), None)
        }
        (true, true) if is_view_wide => {
            ("both-beside", outer("narrow-side-pane", 30), inner("stage-height", 42))
        }
        (true, true) if width == Width::Wide => {
            ("model-beside", outer("side-panes", 60), inner("stage-width", 48))
        }
        (true, true) => ("model-beside", outer("side-pane", 55), inner("stage-height", 45)),
        _ if is_view_wide => ("one-beside", outer("narrow-side-pane", 30), None),
        _ => ("one-beside", outer("side-pane", if has_viewport { 60 } else { 46 }), None),
    }
}
