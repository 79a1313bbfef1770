//! The components, mounted in a real DOM and fed by a real explorer.

use std::{cell::RefCell, rc::Rc};

use steplens_base::Language::{English, Russian};
use steplens_model::Model;
use steplens_views::outline::{Action, Answer, Explorer, Query, View};
use steplens_web_page::{
    layout::{notices::Problems, status_bar::StatusBar, tabs::Tabs},
    tab::Tab,
    views::{detail::DetailPane, tree::Tree},
};
use wasm_bindgen::JsCast;
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::{Element, Event, HtmlElement, HtmlSelectElement, KeyboardEvent, KeyboardEventInit};
use yew::prelude::*;

use crate::{FAULTY, HATCH};

fn answer(bytes: &[u8], actions: &[Action]) -> Answer {
    let model = Model::open(bytes.to_vec()).unwrap();
    let mut explorer = Explorer::new(&model);
    let mut ask = |action| {
        explorer.query(Query {
            display: English.into(),
            view: View::Properties,
            window: 0..40,
            action,
        })
    };
    actions.iter().for_each(|action| _ = ask(action.clone()));
    ask(Action::Refresh)
}

/// A callback, and the values that it has been called with.
fn recorder<T: 'static>() -> (Callback<T>, Rc<RefCell<Vec<T>>>) {
    let received = Rc::new(RefCell::new(Vec::new()));
    let log = Rc::clone(&received);
    (Callback::from(move |value| log.borrow_mut().push(value)), received)
}

#[derive(Properties, PartialEq)]
struct RootProps {
    children: Html,
}

#[function_component]
fn Root(props: &RootProps) -> Html {
    props.children.clone()
}

struct Mounted(Element);

async fn mount(children: Html) -> Mounted {
    let document = web_sys::window().unwrap().document().unwrap();
    let root = document.create_element("div").unwrap();
    document.body().unwrap().append_child(&root).unwrap();
    yew::Renderer::<Root>::with_root_and_props(root.clone(), RootProps { children }).render();
    yew::scheduler::flush().await;
    Mounted(root)
}

impl Mounted {
    fn find(&self, selector: &str) -> HtmlElement {
        self.0
            .query_selector(selector)
            .unwrap()
            .unwrap_or_else(|| panic!("no {selector}"))
            .unchecked_into()
    }

    fn text(&self, selector: &str) -> String {
        self.find(selector).text_content().unwrap()
    }

    fn count(&self, selector: &str) -> u32 {
        self.0.query_selector_all(selector).unwrap().length()
    }

    fn press(&self, selector: &str, key: &str) {
        let init = KeyboardEventInit::new();
        init.set_key(key);
        init.set_bubbles(true);
        self.find(selector)
            .dispatch_event(
                &KeyboardEvent::new_with_keyboard_event_init_dict("keydown", &init).unwrap(),
            )
            .unwrap();
    }
}

impl Drop for Mounted {
    fn drop(&mut self) {
        self.0.remove();
    }
}

#[wasm_bindgen_test]
async fn the_tree_has_aria_rows_and_reports_clicks_and_keys() {
    let (on_action, received) = recorder();
    let page = Rc::new(answer(HATCH, &[Action::Select(2)]).page);
    let tree = mount(
        html! { <Tree language={English} {page} {on_action} on_scroll={Callback::noop()} /> },
    )
    .await;

    let mass = tree.find("[role=treeitem][aria-selected=true]");
    assert!(mass.text_content().unwrap().contains("Масса  1.729 kg"), "{:?}", mass.text_content());
    let attributes = ["aria-level", "aria-posinset", "aria-setsize", "aria-expanded"]
        .map(|name| mass.get_attribute(name));
    assert_eq!(attributes, [Some("3".into()), Some("1".into()), Some("3".into()), None]);
    assert_eq!(tree.find("[role=tree]").get_attribute("aria-activedescendant"), Some(mass.id()));

    tree.find("#row-6").click();
    tree.find("#row-6 .twisty").click();
    ["ArrowLeft", "x", "End"].iter().for_each(|key| tree.press("[role=tree]", key));
    assert_eq!(
        *received.borrow(),
        [Action::Select(6), Action::Toggle(6), Action::Collapse, Action::Step(i32::MAX)]
    );
}

#[wasm_bindgen_test]
async fn the_tree_draws_only_its_page_and_is_as_tall_as_the_whole() {
    let products: String = (1..=5000).map(|n| format!("#{n}=PRODUCT('P{n}','','',());")).collect();
    let page = Rc::new(answer(format!("ISO-10303-21;DATA;{products}").as_bytes(), &[]).page);
    let tree = mount(html! { <Tree language={English} {page} on_action={Callback::noop()} on_scroll={Callback::noop()} /> }).await;
    assert_eq!(
        (tree.count("[role=treeitem]"), tree.find(".tree-spacer").offset_height()),
        (40, 5000 * 28)
    );
}

#[wasm_bindgen_test]
async fn every_number_in_the_source_is_a_link() {
    let (on_action, received) = recorder();
    let detail = Rc::new(answer(FAULTY, &[Action::Follow(46.into())]).detail.unwrap());
    let pane = mount(html! { <DetailPane language={English} {detail} {on_action} /> }).await;

    assert_eq!(pane.text("h2"), "Caster, in Cart");
    assert_eq!(pane.text(".source pre"), "#46=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#45,#43);");
    assert!(pane.text(".callout").starts_with("rep_1 is the assembly"));
    assert_eq!(
        (pane.count(".source a"), pane.count(".diagram-wire.odd"), pane.count(".matrix td")),
        (3, 2, 12)
    );
    pane.find(".source a[href='#43']").click();
    assert_eq!(*received.borrow(), [Action::Follow(43.into())]);
}

#[wasm_bindgen_test]
async fn markup_in_a_file_stays_text() {
    let markup = "<img src=x onerror=alert(1)>";
    let file = format!("ISO-10303-21;DATA;#1=PRODUCT('','{markup}','',());");
    let Answer { page, detail, .. } = answer(file.as_bytes(), &[Action::Select(0)]);
    let both = mount(html! {
        <>
            <Tree language={English} page={Rc::new(page)} on_action={Callback::noop()} on_scroll={Callback::noop()} />
            <DetailPane language={English} detail={Rc::new(detail.unwrap())} on_action={Callback::noop()} />
        </>
    })
    .await;
    assert_eq!(
        (both.text(".row-label"), both.text("h2"), both.count("img")),
        (markup.to_owned(), markup.to_owned(), 0)
    );
}

#[wasm_bindgen_test]
async fn tabs_speak_russian_and_follow_the_arrow_keys() {
    let (on_show, received) = recorder();
    let summary = Rc::new(answer(HATCH, &[]).summary.unwrap());
    let tabs = mount(
        html! { <Tabs language={Russian} tab={Tab::Tree(View::Links)} {summary} {on_show} /> },
    )
    .await;
    assert_eq!(tabs.text("[aria-selected=true]"), "Связи форм 12");
    tabs.press("[aria-selected=true]", "ArrowRight");
    assert_eq!(*received.borrow(), [Tab::Map]);
}

#[wasm_bindgen_test]
async fn a_problem_has_its_line_and_leads_to_its_record() {
    let (on_action, received) = recorder();
    let summary = Rc::new(answer(FAULTY, &[]).summary.unwrap());
    let notice = mount(html! { <Problems language={English} {summary} {on_action} /> }).await;
    assert!(notice.text("li").starts_with("line 65 record #61 is damaged"));
    notice.find("li a").click();
    assert_eq!(*received.borrow(), [Action::Follow(61.into())]);
}

#[wasm_bindgen_test]
async fn the_status_bar_shows_the_encoding_and_offers_others() {
    let (on_encoding, received) = recorder();
    let summary = Rc::new(answer(HATCH, &[]).summary.unwrap());
    let bar = mount(html! { <StatusBar language={English} {summary} bytes=1.5e6 is_in_si=false on_si={Callback::noop()} chosen_encoding={None::<String>} {on_encoding} /> }).await;
    assert_eq!(
        (bar.text("label:last-child option:checked"), bar.text("li:last-child")),
        ("utf-8 (detected)".into(), "1.5 MB".into())
    );
    bar.find("label:last-child select").unchecked_into::<HtmlSelectElement>().set_value("gbk");
    bar.find("label:last-child select").dispatch_event(&Event::new("change").unwrap()).unwrap();
    assert_eq!(*received.borrow(), [Some("gbk".to_owned())]);
}
