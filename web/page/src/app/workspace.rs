//! The markup of an open model: its tabs, its panes and the status bar.

use steplens_base::say;
use steplens_views::{
    outline::{Summary, View},
    table::Kind,
};
use yew::prelude::*;

use super::{App, AppEvent, editing::EditEvent, focus_form};
use crate::{
    document::Document,
    layout::{
        edit_bar::BarEvent,
        notices::Problems,
        panes::{Focus, Panes},
        status_bar::StatusBar,
        tabs::Tabs,
    },
    locale::Locale,
    tab::Tab,
    viewport::Viewport,
    views::{
        detail::DetailPane,
        findings_bar::FindingsBar,
        map::ContextMap,
        props::ViewProps,
        shape_export::ShapeExport,
        source::SourceView,
        table::{TableView, density::DensityField},
        tree::Tree,
    },
    widgets::file_picker::FilePicker,
};

impl App {
    pub(super) fn workspace(&self, context: &Context<Self>) -> Option<Html> {
        let link = context.link();
        let language = self.appearance.language;
        let shown = self.shown.as_ref()?;
        let summary = shown.summary.clone()?;
        let on_action = link.callback(AppEvent::Act);
        let pane = ViewProps {
            client: shown.connection.client(),
            display: self.display_options(),
            place: shown.place.clone(),
            on_action: on_action.clone(),
        };
        let root = self.root.clone();
        // The keys may move the selection once the view has the focus, so what is typed is applied first.
        let onfocusin =
            self.is_editing().then(|| link.callback(|_| EditEvent::Bar(BarEvent::Apply)));
        let view = html! {
            <div id="view" class="view" role={self.appearance.bare.is_none().then_some("tabpanel")} ondblclick={move |_| focus_form(&root)} {onfocusin} aria-labelledby={self.appearance.bare.is_none().then(|| format!("tab-{}", shown.tab.name()))}>
                { self.tab_panel(context, shown, &summary, pane.clone()) }
            </div>
        };
        let tabs = html! {
            <Tabs {language} tab={shown.tab} is_covered={shown.is_searching()} summary={summary.clone()} counts={shown.counts()} on_show={link.callback(AppEvent::ShowTab)} />
        };
        let (host, id) = (&context.props().host, shown.id());
        let on_loading = link.callback(move |is_loading| AppEvent::Shading(id, is_loading));
        // A page need serve the full worker only if it offers editing or has a schema.
        let has_full_worker = self.appearance.is_editable || !shown.sources.schemas.is_empty();
        let viewport = html! {
            <Viewport
                host={host.clone()}
                name={shown.name()}
                tools={shown.tools.clone()}
                pane={pane.clone()}
                has_pmi={summary.has_pmi}
                picks_links={shown.tab == Tab::Tree(View::Links)}
                looks={shown.looks.clone()}
                on_look={link.callback(AppEvent::Look)}
                camera={self.appearance.camera.clone()}
                saved_view={self.appearance.saved_view.clone()}
                on_failure={link.callback(|(name, failure)| AppEvent::Fail(name, failure))}
                {on_loading}
            >
                if summary.has_geometry && has_full_worker {
                    <ShapeExport host={host.clone()} client={pane.client} sources={shown.sources.clone()} part={shown.detail.part.as_ref().map(|it| it.address)} {language} />
                }
            </Viewport>
        };
        let focus = match shown.tab {
            Tab::Table | Tab::Bill | Tab::Changes | Tab::Comparison => Focus::Table,
            Tab::Map | Tab::Source => Focus::WideView,
            Tab::Tree(View::Findings) => Focus::Details,
            _ => Focus::Model,
        };
        Some(html! {
            <div class="workspace" key={shown.id()}>
                { self.measurers(context, shown) }
                <Problems {language} summary={summary.clone()} on_action={on_action.clone()} />
                { self.edit_bar(context, shown) }
                <Panes
                    host={context.props().host.clone()}
                    {language}
                    requested={self.appearance.panes.clone()}
                    has_geometry={summary.has_geometry}
                    bare={self.appearance.bare}
                    {focus}
                    {tabs}
                    {view}
                    details={html! { <DetailPane {language} detail={shown.detail.clone()} findings_first={shown.tab == Tab::Tree(View::Findings)} {on_action} /> }}
                    {viewport}
                    on_no_viewport={link.callback(move |()| AppEvent::Shading(id, false))}
                />
                if context.props().host.is_page() {
                    <StatusBar
                        {language}
                        {summary}
                        bytes={shown.sources.files.iter().map(|file| file.handle.size()).sum::<f64>()}
                        is_in_si={self.is_in_si}
                        on_si={link.callback(AppEvent::SetInSi)}
                        chosen_encoding={shown.sources.encoding.clone()}
                        on_encoding={link.callback(|encoding| AppEvent::Reopen { encoding })}
                    />
                }
            </div>
        })
    }

    fn tab_panel(
        &self,
        context: &Context<Self>,
        shown: &Document,
        summary: &Summary,
        pane: ViewProps,
    ) -> Html {
        let link = context.link();
        let language = self.appearance.language;
        let is_settled = shown.is_settled();
        let has_model = summary.has_geometry && self.appearance.bare.is_none();
        let density = || html! { <DensityField {language} density={self.density.clone()} on_input={link.callback(AppEvent::TypeDensity)} /> };
        let table = |kind: Kind, options: Html| {
            let on_event = link.callback(move |it| AppEvent::Table(kind, it));
            html! { <TableView key={shown.tab.name()} {kind} pane={pane.clone()} {is_settled} state={shown.table(kind).clone()} {on_event}>{ options }</TableView> }
        };
        match if shown.is_searching() { Tab::Tree(View::Search) } else { shown.tab } {
            Tab::Map => html! { <ContextMap key={pane.client.edits} ..pane.clone() /> },
            Tab::Table => table(Kind::Parts, density()),
            Tab::Bill => table(Kind::Bill, density()),
            Tab::Inspection => table(Kind::Inspection, Html::default()),
            tab @ (Tab::Changes | Tab::Comparison) => {
                self.changes_panel(context, shown, tab).unwrap_or_default()
            }
            Tab::Source => html! { <SourceView ..pane /> },
            Tab::Tree(view) => html! {
                <>
                    if view == View::Findings {
                        <FindingsBar
                            client={pane.client}
                            {language}
                            check_summary={summary.check_summary.clone()}
                            settings={self.settings_buttons(context)}
                            on_settings={link.callback(AppEvent::PickSettings)}
                            on_profile={link.callback(AppEvent::ChooseProfile)}
                            on_action={pane.on_action.clone()}
                        >
                            if let Some(button) = self.schema_button(context) {
                                { button }
                            } else if self.appearance.is_editable {
                                <FilePicker class={classes!("quiet", "settings")} label={say!(Locale(language), "use-schema")} on_pick={link.callback(AppEvent::UseSchemas)} />
                            }
                        </FindingsBar>
                    }
                    <Tree {language} page={shown.page.clone()} looks={has_model.then(|| shown.looks.clone())} on_look={link.callback(AppEvent::Look)} on_action={pane.on_action} on_scroll={link.callback(AppEvent::Scroll)} />
                </>
            },
        }
    }
}
