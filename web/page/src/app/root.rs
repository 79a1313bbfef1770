//! The viewer's outermost element, with the toolbar, the notices and the start page.

use steplens_base::say;
use steplens_views::{outline::Action, sheet::is_sheet_name};
use steplens_web_protocol::files::InputFile;
use yew::prelude::*;

use super::{App, AppEvent};
use crate::{
    document::Document,
    layout::{
        drop_zone::DropZone, notices::Alert, progress::Progress, search::SearchBox,
        toolbar::Toolbar, welcome::Welcome,
    },
    locale::Locale,
    samples::Sample,
    widgets::file_picker::FilePicker,
};

const FOLDERS: &str = "M1.5 5.5h3L6 7h6v6.5H1.5zM4 3.5v-1h3L8.5 4h6v7H14";

impl App {
    pub(super) fn root_element(&self, context: &Context<Self>) -> Html {
        let link = context.link();
        let host = &context.props().host;
        let language = self.appearance.language;
        let locale = Locale(language);
        let on_open = link.callback(AppEvent::Open);
        let waiting = self.waiting();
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
                    <p class="empty pickers">
                        if host.has_model() {
                            <button class="button" onclick={move |_| host.reopen()}>{ say!(locale, "open-again") }</button>
                        }
                        <FilePicker class={classes!()} label={say!(locale, "choose-file")} on_pick={on_open.clone()} />
                    </p>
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
                    if host.is_page() || self.shown.is_some() && self.appearance.bare.is_none() {
                        { self.toolbar(context) }
                    }
                    if let Some((name, failure)) = &self.failure {
                        <Alert
                            {language}
                            headline={failure.headline(name, locale)}
                            cause={failure.text(language)}
                            on_dismiss={link.callback(|()| AppEvent::DismissFailure)}
                        />
                    }
                    if let Some(button) = self.schema_button(context).filter(|_| self.shown.is_none()) {
                        <p class="notice alert" role="status">{ say!(locale, "schema-waits") }{ button }</p>
                    }
                    if let Some(buttons) = self.settings_buttons(context).filter(|_| self.shown.is_none()) {
                        <p class="notice alert" role="status">{ say!(locale, "settings-wait") }{ buttons }</p>
                    }
                    { self.workspace(context).unwrap_or_else(start_page) }
                    if let Some((file_name, stage)) = waiting.clone() {
                        <Progress {language} {file_name} {stage} takes_focus={host.is_page()} on_cancel={link.callback(|()| AppEvent::Cancel)} />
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
                        <FilePicker class={classes!("open-folder")} icon={FOLDERS} label={say!(Locale(language), "open-folder")} is_for_folder=true on_pick={link.callback(AppEvent::Open)} />
                    }
                    { self.edit_buttons(context, shown) }
                }
            </Toolbar>
        }
    }
}
