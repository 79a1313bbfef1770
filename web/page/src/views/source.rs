//! The Source view: the text of the file, a screenful at a time.

use steplens_base::say;
use steplens_views::outline::{Action, SourceRow, Style};
use steplens_web_protocol::views::SourceQuery;
use web_sys::{HtmlElement, HtmlSelectElement};
use yew::prelude::*;

use super::{props::ViewProps, use_reply::use_reply};
use crate::{
    locale::Locale,
    widgets::{links::span, resize_watcher::ResizeWatcher, virtual_list::VirtualList},
};

/// The height of a row, in pixels; `www/styles/source.css` has the same.
const ROW_HEIGHT: f64 = 20.0;

#[function_component]
pub fn SourceView(ViewProps { client, display, place, on_action }: &ViewProps) -> Html {
    let locale = Locale(display.language);
    let selected = place.as_ref().map(|place| place.address);
    let list = use_memo((), |()| VirtualList::new(ROW_HEIGHT));
    let window = use_state_eq(|| 0..0);
    let has_names = use_state_eq(|| true);
    // A file that the user picks holds until the selection moves.
    let picked = use_state_eq(|| None);
    let file = picked.filter(|&(_, selected_then)| selected_then == selected).map(|(file, _)| file);
    let file = file.or(selected.map(|address| address.file)).unwrap_or(0);
    let screenful = list.screenful().max(1) as usize;
    let question =
        SourceQuery { file, window: (*window).clone(), screenful, selected, display: *display };
    let page = use_reply(client, question).unwrap_or_default();

    let lay_out = {
        let list = list.clone();
        let page = page.clone();
        let window = window.setter();
        Callback::from(move |show| {
            list.lay_out(page.total, page.start, show);
            let drawn = page.start..page.start + page.rows.len();
            if let Some(next) = list.step_from(drawn, page.total) {
                window.set(next);
            }
        })
    };
    let first_selected = Some(page.selected.start).filter(|_| !page.selected.is_empty());
    let on_select = lay_out.clone();
    let on_render = lay_out.clone();
    use_effect_with((page.file, first_selected), move |&(_, row)| on_select.emit(row));
    use_effect(move || on_render.emit(None));
    let redraw = use_force_update();
    use_effect_with(list.scroller.clone(), |scroller| {
        let resize_watcher =
            ResizeWatcher::watch(scroller, Callback::from(move |()| redraw.force_update()));
        move || drop(resize_watcher)
    });

    let neighbours = page.neighbours;
    let on_key = on_action.clone();
    let onkeydown = move |event: KeyboardEvent| {
        let record = match event.key().as_str() {
            _ if event.alt_key() => return,
            "Home" => neighbours.first,
            "PageUp" => neighbours.page_up,
            "PageDown" => neighbours.page_down,
            "ArrowUp" => neighbours.previous,
            "ArrowDown" => neighbours.next,
            "End" => neighbours.last,
            _ => return,
        };
        event.prevent_default();
        if let Some(record) = record {
            on_key.emit(Action::Go(record.into()));
        }
    };
    let on_file = move |event: Event| {
        let index = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
        picked.set(Some((index as usize, selected)));
    };
    let option = |(index, name): (usize, &String)| html! { <option selected={index == page.file}>{ name }</option> };
    let rows = (page.start..)
        .zip(&page.rows)
        .map(|(index, it)| row(index, it, page.selected.contains(&index), *has_names, on_action));
    let on_names = {
        let has_names = has_names.clone();
        move |_| has_names.set(!*has_names)
    };
    html! {
        <>
            <div class="source-options">
                if !page.files.is_empty() {
                    <select aria-label={say!(locale, "file")} onchange={on_file}>{ for page.files.iter().enumerate().map(option) }</select>
                }
                <label><input type="checkbox" checked={*has_names} onchange={on_names} />{ say!(locale, "attribute-names") }</label>
            </div>
            <div ref={&list.scroller} class="source-text" role="group" tabindex="0" aria-label={say!(locale, "view-source")} onscroll={lay_out.reform(|_| None)} {onkeydown}>
                <div ref={&list.spacer} class="source-spacer"><div ref={&list.rows}>{ for rows }</div></div>
            </div>
        </>
    }
}

fn row(
    index: usize,
    row: &SourceRow,
    is_selected: bool,
    has_names: bool,
    on_action: &Callback<Action>,
) -> Html {
    let record = row.record;
    let on_click = on_action.clone();
    let onclick = move |event: MouseEvent| {
        let is_link = event.target_unchecked_into::<HtmlElement>().tag_name() == "A";
        if let Some(record) = record.filter(|_| !is_link) {
            on_click.emit(Action::Go(record.into()));
        }
    };
    let spans = row.spans.iter().filter(|it| has_names || it.style != Style::Hint);
    html! {
        <div key={index} class="source-row" aria-current={is_selected.then_some("true")} {onclick}>
            <span class="line-number" data-line={row.line.map(|line| line.to_string())} />
            // These links are no tab stops: the details pane has the selected record's links for the keyboard.
            { for spans.map(|it| span(it, false, on_action)) }
        </div>
    }
}
