//! The viewer's outermost element, with the toolbar, the notices and the start page.

use steplens_base::say;
use steplens_views::{outline::Action, sheet::is_sheet_name};
use steplens_web_protocol::files::InputFile;
use yew::prelude::*;

use super::{App, AppEvent};
use crate::{
    document::Document,
    edit_session::EditSession,
    layout::{
        drop_zone::DropZone, notices::Alert, progress::Progress, search::SearchBox,
        toolbar::Toolbar, welcome::Welcome,
    },
    locale::Locale,
    samples::Sample,
    widgets::file_picker::FilePicker,
};

impl App {
    pub(super) fn root_element(&self, context: &Context<Self>) -> Html {
        let link = context.link();
        let host = &context.props().host;
        let language = self.appearance.language;
        let locale = Locale(language);
        let on_open = link.callback(AppEvent::Open);
        let waiting = match (&self.opening, &self.awaited_file) {
            (Some(opening), _) => Some((opening.name(), Some(opening.progress))),
            (None, name) => name.clone().map(|name| (name, None)),
        };
        // The model that is shown has no worker any more, so there is nothing to go back to.
        let is_recovering =
            self.opening.iter().flat_map(|it| &it.edits).any(EditSession::is_recovering);
        let start_page = || {
            let host = host.clone();
            html! {
                if host.is_site() {
                    <Welcome
                        {language}
                        linked_file={self.linked_file.clone()}
                        on_open={on_open.clone()}
                        on_sample={move |sample: Sample| host.open_sample(sample.file_name)}
                    />
                } else if waiting.is_none() {
                    <p class="empty"><FilePicker class={classes!()} label={say!(locale, "choose-file")} on_pick={on_open.clone()} /></p>
                }
            }
        };
        // An element that shows its author's model is not the place to drop another, but takes a table.
        let takes_models = host.is_page() || self.shown.is_none();
        let on_drop = link.batch_callback(move |files: Vec<InputFile>| {
            let is_taken = takes_models || files.iter().all(|file| is_sheet_name(&file.path));
            is_taken.then_some(AppEvent::Open(files))
        });
        html! {
            <div ref={&self.root} class="app" lang={language.code()} data-theme={self.appearance.theme.name()} tabindex="-1" onkeydown={self.shortcuts(context)}>
                <DropZone {language} on_drop={(takes_models || self.is_editing()).then_some(on_drop)}>
                    if host.is_page() || self.shown.is_some() {
                        { self.toolbar(context) }
                    }
                    if let Some((name, failure)) = &self.failure {
                        <Alert
                            {language}
                            file_name={name.clone()}
                            cause={failure.text(language)}
                            on_dismiss={link.callback(|()| AppEvent::DismissFailure)}
                        />
                    }
                    if let Some(button) = self.schema_button(context).filter(|_| self.shown.is_none()) {
                        <p class="notice alert" role="status">{ say!(locale, "schema-waits") }{ button }</p>
                    }
                    { self.workspace(context).unwrap_or_else(start_page) }
                    if let Some((file_name, fraction)) = waiting.clone() {
                        <Progress {language} {file_name} {fraction} on_cancel={fraction.filter(|_| !is_recovering).map(|_| link.callback(|()| AppEvent::CancelOpening))} />
                    }
                </DropZone>
            </div>
        }
    }

    fn toolbar(&self, context: &Context<Self>) -> Html {
        let link = context.link();
        let host = &context.props().host;
        let language = self.appearance.language;
        html! {
            <Toolbar
                host={host.clone()}
                {language}
                theme={self.appearance.theme}
                file_name={self.shown.as_ref().map(Document::name)}
                history={self.history}
                on_home={link.callback(|()| AppEvent::Home)}
                on_about={link.callback(|()| AppEvent::Act(Action::ShowFile))}
            >
                if let Some(shown) = &self.shown {
                    <SearchBox
                        {language}
                        text={shown.search.clone()}
                        has_results={shown.is_searching()}
                        on_search={link.callback(AppEvent::Search)}
                        on_action={link.callback(AppEvent::Act)}
                    />
                    if host.is_page() {
                        <FilePicker class={classes!("open")} label={say!(Locale(language), "open")} on_pick={link.callback(AppEvent::Open)} />
                    }
                    { self.edit_buttons(context, shown) }
                }
            </Toolbar>
        }
    }
}
