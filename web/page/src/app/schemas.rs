//! The user's EXPRESS schema, which outlives the files that it is applied to.

use steplens_base::say;
use steplens_web_protocol::{files::InputFile, opening::Sources};
use web_sys::Worker;
use yew::prelude::*;

use super::{App, AppEvent};
use crate::{
    failure::Failure,
    locale::Locale,
    widgets::icon::{CLOSE, glyph},
};

/// Takes the schemas out of what was dropped.
pub fn take_schemas(files: &mut Vec<InputFile>) -> Vec<InputFile> {
    files.extract_if(.., |file| file.path.to_ascii_lowercase().ends_with(".exp")).collect()
}

impl App {
    /// Reads the open file again by these schemas, or by the built-in dictionary if there are none.
    pub(super) fn use_schemas(&mut self, context: &Context<Self>, schemas: Vec<InputFile>) {
        let shown = self.shown.as_ref().map(|shown| shown.sources.clone()).unwrap_or_default();
        if shown.files.is_empty() && schemas.is_empty() {
            return self.schemas.clear();
        }
        self.open(context, Sources { schemas, ..shown });
    }

    /// Only the full worker can read by a schema, so these sources wait until it has been downloaded.
    pub(super) fn start_checker(&mut self, context: &Context<Self>, sources: Sources) {
        self.wait_for(Some(sources.name()));
        let starting = context.props().host.start_full_worker(&sources);
        context
            .link()
            .send_future(async move { AppEvent::CheckerStarted(starting.await, sources) });
    }

    pub(super) fn open_in_checker(
        &mut self,
        context: &Context<Self>,
        worker: Option<Worker>,
        sources: Sources,
    ) {
        let connection = worker.map(|worker| self.connect(context, worker));
        // The user may have opened something else in the meantime.
        let Some(name) = self.awaited_file.take_if(|awaited| *awaited == sources.name()) else {
            return;
        };
        match connection {
            Some(connection) => self.open_on(context, connection, sources, None),
            None => context.link().send_message(AppEvent::Fail(name, Failure::CheckerMissing)),
        }
    }

    /// The name of the schema that is in use, as a button that stops its use.
    pub(super) fn schema_button(&self, context: &Context<Self>) -> Option<Html> {
        let more = if self.schemas.len() > 1 { ", …" } else { "" };
        let name = self.schemas.first()?.name();
        let locale = Locale(self.appearance.language);
        let onclick = context.link().callback(|_| AppEvent::UseSchemas(Vec::new()));
        Some(html! {
            <button class="button settings" title={say!(locale, "remove-schema")} {onclick}>{ name }{ more }{ glyph("", CLOSE) }</button>
        })
    }
}
