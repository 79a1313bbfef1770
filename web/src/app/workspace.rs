//! What is drawn around an open model.

use steplens::{
    outline::{Summary, View},
    say,
    table::Kind,
};
use yew::prelude::*;

use super::{App, Deed, Event};
use crate::{
    components::{
        DetailPane, FindingsBar, PaneProps, Panes, Picker, Problems, StatusBar, Tab, Tabs, Tree,
    },
    diagram::ContextMap,
    document::Document,
    locale::Locale,
    source::SourceView,
    stage::Stage,
    table::TablePane,
};

impl App {
    pub(super) fn workspace(&self, context: &Context<Self>) -> Option<Html> {
        let (link, language) = (context.link(), self.look.language);
        let shown = self.shown.as_ref()?;
        let summary = shown.summary.clone()?;
        let on_action = link.callback(Event::Act);
        let pane = PaneProps {
            asker: shown.connection.asker(),
            voice: self.voice(),
            place: shown.place.clone(),
            on_action: on_action.clone(),
        };
        let view = html! {
            <div id="view" class="view" role="tabpanel" ondblclick={link.callback(|_| Event::Workshop(Deed::Focus))} aria-labelledby={format!("tab-{}", shown.tab.name())}>
                { self.tab_panel(context, shown, &summary, pane.clone()) }
            </div>
        };
        let tabs = html! {
            <Tabs {language} tab={shown.tab} is_covered={shown.is_searching()} summary={summary.clone()} counts={shown.counts()} on_show={link.callback(Event::Show)} />
        };
        Some(html! {
            <div class="workspace" key={shown.id}>
                <Problems {language} summary={summary.clone()} on_action={on_action.clone()} />
                { self.edit_bar(context, shown) }
                <Panes
                    host={context.props().host.clone()}
                    {language}
                    asked={self.look.panes.clone()}
                    has_geometry={summary.has_geometry}
                    is_wide={!matches!(shown.tab, Tab::Tree(_))}
                    {tabs}
                    {view}
                    details={html! { <DetailPane {language} detail={shown.detail.clone()} cards_lead={shown.tab == Tab::Tree(View::Findings)} {on_action} /> }}
                    stage={html! { <Stage ..pane /> }}
                />
                if context.props().host.is_page() {
                    <StatusBar
                        {language}
                        {summary}
                        bytes={shown.sources.files.iter().map(|given| given.file.size()).sum::<f64>()}
                        is_in_si={self.is_in_si}
                        on_si={link.callback(Event::SetInSi)}
                        chosen_encoding={shown.sources.encoding.clone()}
                        on_encoding={link.callback(|encoding| Event::Reopen { encoding })}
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
        pane: PaneProps,
    ) -> Html {
        let (link, language) = (context.link(), self.look.language);
        match if shown.is_searching() { Tab::Tree(View::Search) } else { shown.tab } {
            Tab::Map => html! { <ContextMap key={pane.asker.revision} ..pane.clone() /> },
            Tab::Table => {
                html! { <TablePane key="parts" kind={Kind::Parts} {pane} on_column={link.callback(|key| Event::Workshop(Deed::Column(key)))} /> }
            }
            Tab::Bill => html! { <TablePane key="bill" kind={Kind::Bill} {pane} /> },
            tab @ (Tab::Changes | Tab::Comparison) => {
                self.change_list(context, shown, tab).unwrap_or_default()
            }
            Tab::Source => html! { <SourceView ..pane /> },
            Tab::Tree(view) => html! {
                <>
                    if view == View::Findings {
                        <FindingsBar
                            asker={pane.asker}
                            {language}
                            verdict={summary.verdict.clone()}
                            settings={self.settings.as_ref().map(|settings| settings.name.clone())}
                            on_settings={link.callback(Event::PickSettings)}
                            on_action={pane.on_action.clone()}
                        >
                            if let Some(button) = self.schema_button(context) {
                                { button }
                            } else if self.look.is_editable {
                                <Picker class={classes!("quiet", "settings")} label={say!(Locale(language), "use-schema")} on_pick={link.callback(Event::UseSchemas)} />
                            }
                        </FindingsBar>
                    }
                    <Tree {language} page={shown.page.clone()} on_action={pane.on_action} on_scroll={link.callback(Event::Scroll)} />
                </>
            },
        }
    }
}
