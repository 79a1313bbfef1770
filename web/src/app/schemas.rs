//! The user's EXPRESS schema, which outlives the files that it is applied to.

use steplens::say;
use web_sys::Worker;
use yew::prelude::*;

use super::{App, Event};
use crate::{
    components::icon::{CLOSE, glyph},
    files::{Given, Sources},
    locale::Locale,
    protocol::Failure,
};

/// Takes the schemas out of what was dropped.
pub fn take_from(files: &mut Vec<Given>) -> Vec<Given> {
    files.extract_if(.., |given| given.path.to_ascii_lowercase().ends_with(".exp")).collect()
}

impl App {
    /// Reads the open file again by these schemas, or by the built-in dictionary if there are none.
    pub(super) fn use_schemas(&mut self, context: &Context<Self>, schemas: Vec<Given>) {
        let shown = self.shown.as_ref().map(|shown| shown.sources.clone()).unwrap_or_default();
        if shown.files.is_empty() && schemas.is_empty() {
            return self.schemas.clear();
        }
        self.open(context, Sources { schemas, ..shown });
    }

    pub(super) fn download_checker(&mut self, context: &Context<Self>, sources: Sources) {
        (self.expected, self.opening) = (Some(sources.name()), None);
        let starting = context.props().host.download_worker(&sources);
        context.link().send_future(async move { Event::CheckerStarted(starting.await, sources) });
    }

    pub(super) fn open_in_checker(
        &mut self,
        context: &Context<Self>,
        worker: Option<Worker>,
        sources: Sources,
    ) {
        let line = worker.map(|worker| self.adopt(context, worker));
        // The user may have opened something else in the meantime.
        let Some(name) = self.expected.take_if(|expected| *expected == sources.name()) else {
            return;
        };
        match line {
            Some(line) => self.open_on(context, line, sources, None),
            None => context.link().send_message(Event::Fail(name, Failure::of("checker-missing"))),
        }
    }

    /// The name of the schema that is in use, as a button that stops its use.
    pub(super) fn schema_button(&self, context: &Context<Self>) -> Option<Html> {
        let more = if self.schemas.len() > 1 { ", …" } else { "" };
        let (name, locale) = (self.schemas.first()?.name(), Locale(self.look.language));
        let onclick = context.link().callback(|_| Event::UseSchemas(Vec::new()));
        Some(html! {
            <button class="button settings" title={say!(locale, "remove-schema")} {onclick}>{ name }{ more }{ glyph("", CLOSE) }</button>
        })
    }
}
