//! The user's EXPRESS schema, which outlives the files that it is applied to.

use steplens_base::say;
use steplens_web_protocol::{files::InputFile, opening::Sources};
use web_sys::Worker;
use yew::prelude::*;

use super::{App, AppEvent};
use crate::{
    failure::Failure,
    files,
    layout::progress::Stage,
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
        self.open_by_new_schemas(context, Sources { schemas, ..shown });
    }

    /// A schema is read again for each model, and its author may have saved it again by then. So it is copied first.
    pub(super) fn open_by_new_schemas(&mut self, context: &Context<Self>, sources: Sources) {
        self.wait_for(Some((sources.name(), Stage::Reading(0.0))));
        context.link().send_future(async move {
            let schemas = files::copied(&sources.schemas).await.unwrap_or(sources.schemas);
            AppEvent::Read(Sources { schemas, ..sources })
        });
    }

    /// Reports that the schemas of `sources` cannot be used. A folder may hold any `.exp`, such as an export
    /// of CATIA V4, so a model that came with them is opened without.
    pub(super) fn fail_by_schema(
        &mut self,
        context: &Context<Self>,
        sources: Sources,
        mut failure: Failure,
    ) {
        let name = failure.file().map_or_else(
            || sources.schemas.first().map(InputFile::name).unwrap_or_default(),
            str::to_owned,
        );
        let is_new_model = !sources.files.is_empty()
            && self.shown.as_ref().is_none_or(|it| it.sources.files != sources.files);
        if is_new_model && sources.schemas != self.schemas && context.props().host.is_page() {
            self.open(context, Sources { schemas: self.schemas.clone(), ..sources });
            failure = Failure::SchemaLeftOut(Box::new(failure));
        }
        context.link().send_message(AppEvent::Fail(name, failure));
    }

    /// Only the full worker can read by a schema, so these sources wait until it has been downloaded.
    pub(super) fn start_checker(&mut self, context: &Context<Self>, sources: Sources) {
        self.wait_for(Some((sources.name(), Stage::Program)));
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
        if self.awaited.take_if(|(name, _)| *name == sources.name()).is_none() {
            return;
        }
        match connection {
            Some(connection) => self.open_on(context, connection, sources, None),
            None => self.fail_by_schema(context, sources, Failure::CheckerMissing),
        }
    }

    /// The name of the schema that is in use, as a button that stops its use. A reader who could not
    /// choose it again gets no such button.
    pub(super) fn schema_button(&self, context: &Context<Self>) -> Option<Html> {
        let more = if self.schemas.len() > 1 { ", …" } else { "" };
        let name = self.schemas.first()?.name();
        let locale = Locale(self.appearance.language);
        if !self.appearance.is_editable {
            return Some(html! { <span class="settings muted">{ name }{ more }</span> });
        }
        let onclick = context.link().callback(|_| AppEvent::UseSchemas(Vec::new()));
        Some(html! {
            <button class="button settings" title={say!(locale, "remove-schema")} {onclick}>{ name }{ more }{ glyph("", CLOSE) }</button>
        })
    }
}
