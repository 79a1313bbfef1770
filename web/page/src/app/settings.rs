//! Checks the open model, with the user's settings if there are any, and weighs it by the user's densities.

use steplens_views::outline::Action;
use steplens_web_protocol::{
    error::WorkerError,
    files::InputFile,
    views::{AssumeDensity, Check},
};
use yew::prelude::*;

use super::{App, AppEvent};
use crate::{failure::Failure, settings::SettingsFile};

/// Reads a settings file and then applies it. `None` goes back to the default settings.
pub fn pick(context: &Context<App>, file: Option<InputFile>) {
    let Some(file) = file else { return context.link().send_message(AppEvent::SetSettings(None)) };
    context.link().send_future(async move {
        match SettingsFile::read(&file).await {
            Some(settings) => AppEvent::SetSettings(Some(settings)),
            None => AppEvent::Fail(file.path, Failure::Worker(WorkerError::UnreadableFile)),
        }
    });
}

impl App {
    pub(super) fn set_settings(&mut self, context: &Context<Self>, settings: Option<SettingsFile>) {
        self.settings = settings;
        self.failure = None;
        context.link().send_message(AppEvent::Check);
    }

    pub(super) fn type_density(&mut self, text: String) {
        if self.density.type_in(text)
            && let Some(shown) = &mut self.shown
        {
            shown.connection.client().ask(AssumeDensity(self.density.value), Callback::noop());
            // The worker answers in order, so the views get their rows with the new density.
            shown.show_computed_facts();
        }
    }

    pub(super) fn check(&self, context: &Context<Self>) {
        let Some(shown) = &self.shown else { return };
        let settings = self.settings.as_ref().map(|file| file.bytes.clone()).unwrap_or_default();
        let on_reply = context.link().callback(AppEvent::Checked);
        let client = shown.connection.client();
        client.ask(AssumeDensity(self.density.value), Callback::noop());
        client.ask(Check { settings }, on_reply);
    }

    /// Shows the findings. Settings that proved invalid are reported and dropped.
    pub(super) fn finish_check(&mut self, result: Result<(), WorkerError>) {
        let Some(shown) = &mut self.shown else { return };
        // The settings may have brought other densities, so the tables must ask again too.
        shown.connection.mark_changed();
        shown.ask(Action::Refresh);
        if let Err(error) = result
            && let Some(file) = self.settings.take()
        {
            self.failure = Some((file.name, Failure::Worker(error)));
        }
    }
}
