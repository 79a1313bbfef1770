//! A virtualised ARIA tree. Only the rows of `page` are in the DOM.

use std::{ops::Range, rc::Rc};

use steplens_base::{Language, say};
use steplens_views::outline::{Action, Badge, Page, Row, RowPart, View};
use yew::prelude::*;

use crate::{
    locale::Locale,
    looks::{Look, LookEvent, Looks},
    tab::Tab,
    widgets::{
        first_click::on_first_click,
        icon::{CHEVRON, ISOLATE, WARNING, glyph, icon, severity_class},
        resize_watcher::ResizeWatcher,
        tree_keys::key_action,
        virtual_list::VirtualList,
    },
};

/// The height of a row, in pixels; `www/styles/tree.css` has the same.
const ROW_HEIGHT: f64 = 28.0;

/// A value of more characters is set smaller, as it may need two lines.
const SHORT_VALUE: usize = 24;

/// Deeper rows are not indented further; `aria-level` still has their depth.
const MAX_INDENT: u32 = 24;

const EYE: &str =
    "M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM8 6a2 2 0 100 4 2 2 0 000-4z";
const CLOSED_EYE: &str = "M1.5 6.5S4 10.5 8 10.5s6.5-4 6.5-4M4 9l-1.2 2M8 10.5V13m4-4l1.2 2";
const GLASS: &str = "M2 2h8.5v8.5H2zm3.5 3.5H14V14H5.5z";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub page: Rc<Page>,
    pub on_action: Callback<Action>,
    /// What is hidden of the 3D model, if there is one.
    #[prop_or_default]
    pub looks: Option<Rc<Looks>>,
    #[prop_or_default]
    pub on_look: Callback<LookEvent>,
    /// Called with the rows that are needed.
    pub on_scroll: Callback<Range<usize>>,
}

pub struct Tree {
    list: Rc<VirtualList>,
    /// Whether a new page has moved the cursor, which must then be scrolled into view.
    must_show_cursor: bool,
    resize_watcher: Option<ResizeWatcher>,
}

impl Component for Tree {
    /// The tree has scrolled or changed size.
    type Message = ();
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self {
            list: Rc::new(VirtualList::new(ROW_HEIGHT)),
            must_show_cursor: true,
            resize_watcher: None,
        }
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let new = context.props();
        let is_new_page = !Rc::ptr_eq(&new.page, &old.page);
        // With no cursor to follow, a new view or a new search starts at the top.
        let is_fresh = new.page.view != old.page.view
            || new.page.view == View::Search && new.page.follows_cursor;
        if is_new_page && is_fresh && new.page.cursor.is_none() {
            self.list.scroll_to_top();
        }
        self.must_show_cursor |= is_new_page && new.page.follows_cursor;
        is_new_page || new.language != old.language || new.looks != old.looks
    }

    fn update(&mut self, context: &Context<Self>, (): ()) -> bool {
        self.lay_out(context.props());
        false
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        if is_first {
            self.resize_watcher =
                ResizeWatcher::watch(&self.list.scroller, context.link().callback(|()| ()));
        }
        self.lay_out(context.props());
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { language, page, on_action, .. } = context.props();
        let locale = Locale(*language);
        let list = self.list.clone();
        let on_key = on_action.clone();
        let onkeydown = move |event: KeyboardEvent| {
            if let Some(action) = key_action(&event, list.screenful()) {
                event.prevent_default();
                on_key.emit(action);
            }
        };
        let drawn = page.start..page.start + page.rows.len();
        html! {
            <>
            if page.total == 0 {
                <p class="empty" role="status">{ empty_message(page.view, locale) }</p>
            }
            <div
                ref={&self.list.scroller}
                hidden={page.total == 0}
                class="tree"
                role="tree"
                tabindex="0"
                aria-label={Tab::Tree(page.view).title(locale)}
                aria-activedescendant={page.cursor.filter(|cursor| drawn.contains(cursor)).map(row_id)}
                onscroll={context.link().callback(|_| ())}
                {onkeydown}
            >
                <div ref={&self.list.spacer} class="tree-spacer" role="none">
                    <div ref={&self.list.rows} role="none">
                        { for drawn.zip(&page.rows).map(|(index, it)| row(context.props(), index, it)) }
                    </div>
                </div>
            </div>
            </>
        }
    }
}

impl Tree {
    fn lay_out(&mut self, Props { page, on_scroll, .. }: &Props) {
        let show = page.cursor.filter(|_| std::mem::take(&mut self.must_show_cursor));
        if let Some(window) = self.list.lay_out(page.total, page.start, show) {
            on_scroll.emit(window);
        }
    }
}

fn row_id(index: usize) -> String {
    format!("row-{index}")
}

fn row(
    Props { language, page, on_action, looks, on_look, .. }: &Props,
    index: usize,
    row: &Row,
) -> Html {
    let (locale, is_selected) = (Locale(*language), page.cursor == Some(index));
    let part = row.part.as_ref().zip(looks.as_deref());
    let caption = &row.caption;
    let toggle = on_action.reform(move |event: MouseEvent| {
        event.stop_propagation();
        Action::Toggle(index)
    });
    let warning = caption.warnings.join("\n");
    let select = on_action.clone();
    html! {
        <div
            key={index}
            id={row_id(index)}
            class={classes!("row", part.is_some_and(|(part, looks)| looks.of(&part.chain) == Look::Hidden).then_some("is-hidden"))}
            role="treeitem"
            aria-level={(row.depth + 1).to_string()}
            aria-posinset={row.position.to_string()}
            aria-setsize={row.siblings.to_string()}
            aria-expanded={row.is_open.map(|is_open| is_open.to_string())}
            aria-selected={is_selected.to_string()}
            onclick={on_first_click(move || select.emit(Action::Select(index)))}
            ondblclick={toggle.clone()}
        >
            <span class="row-name" title={format!("{} {}", caption.label, caption.note).trim_end().to_owned()}>
                { for (0..row.depth.min(MAX_INDENT)).map(|_| html! { <span class="guide" /> }) }
                if row.is_open.is_some() {
                    <span class="twisty" onclick={toggle} ondblclick={|event: MouseEvent| event.stop_propagation()}>{ glyph("", CHEVRON) }</span>
                } else {
                    <span class="twisty" />
                }
                { icon(caption.icon) }
                <span class="row-label">{ &caption.label }</span>
                if !caption.count.is_empty() {
                    { " " }<span class="count">{ &caption.count }</span>
                }
                if !warning.is_empty() {
                    <span class="row-warning" role="img" aria-label={warning.clone()} title={warning}>{ glyph("", WARNING) }</span>
                }
                if let Some(Badge { severity, count }) = row.badge {
                    <span class={classes!("badge", severity_class(severity))} role="img" aria-label={say!(locale, "badge", count = count)} title={say!(locale, "badge", count = count)}>{ count }</span>
                }
                { " " }<span class="row-note">{ &caption.note }</span>
            </span>
            if !caption.value.is_empty() {
                { " " }<span class={classes!("row-value", (caption.value.chars().nth(SHORT_VALUE).is_some()).then_some("is-long"))} title={caption.value.clone()}>
                    { for caption.value.split_inclusive(" · ").map(|fact| html! { <span>{ fact }</span> }) }
                </span>
            }
            { " " }<span class="row-number">{ caption.number.map(|number| format!("#{number}")) }</span>
            { part.map(|(part, looks)| switches(part, looks, is_selected, locale, on_look)) }
        </div>
    }
}

/// The switches of a part's row. They are for the pointer: the keyboard has a letter for each.
fn switches(
    part: &RowPart,
    looks: &Looks,
    is_selected: bool,
    locale: Locale,
    on_look: &Callback<LookEvent>,
) -> Html {
    let (look, toggle) =
        (looks.of(&part.chain), |look| LookEvent::Toggle(Some(part.clone()), look));
    let switches = [
        (
            ISOLATE,
            "isolate-part",
            looks.is_isolated && is_selected,
            LookEvent::Isolate(Some(part.place.clone())),
        ),
        (GLASS, "see-through-part", look == Look::SeeThrough, toggle(Look::SeeThrough)),
        (
            if look == Look::Hidden { CLOSED_EYE } else { EYE },
            "hide-part",
            look == Look::Hidden,
            toggle(Look::Hidden),
        ),
    ];
    let switch = |(path, key, is_on, event): (_, _, bool, LookEvent)| {
        let onclick = on_look.reform(move |click: MouseEvent| {
            click.stop_propagation();
            event.clone()
        });
        html! { <span class={is_on.then_some("is-on")} title={locale.text(key)} {onclick}>{ glyph("", path) }</span> }
    };
    html! { <span class="row-switches" aria-hidden="true" ondblclick={|event: MouseEvent| event.stop_propagation()}>{ for switches.map(switch) }</span> }
}

fn empty_message(view: View, locale: Locale) -> String {
    match view {
        View::Properties => say!(locale, "no-products"),
        View::Contexts => say!(locale, "no-contexts"),
        View::Links => say!(locale, "no-links"),
        View::Search => say!(locale, "nothing-found"),
        // The bar above the tree says why.
        View::Findings => String::new(),
    }
}
