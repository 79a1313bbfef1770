//! Checks the open model, with the user's settings if there are any, and weighs it by the user's densities.

use steplens_base::say;
use steplens_check::Profile;
use steplens_web_protocol::{
    error::WorkerError,
    files::InputFile,
    views::{AssumeDensity, Check, ContinueCheck},
};
use yew::prelude::*;

use super::{App, AppEvent};
use crate::{
    failure::Failure,
    layout::progress::Stage,
    locale::Locale,
    settings::{SettingsFile, UserSettings},
    widgets::icon::{CLOSE, WARNING, glyph},
};

/// Reads a settings file and then applies it.
pub fn pick(context: &Context<App>, file: InputFile) {
    context.link().send_future(async move {
        match SettingsFile::read(&file).await {
            Some(settings) => AppEvent::AddSettings(settings),
            None => AppEvent::Fail(file.path, Failure::Worker(WorkerError::UnreadableFile)),
        }
    });
}

impl App {
    pub(super) fn change_settings(
        &mut self,
        context: &Context<Self>,
        change: impl FnOnce(&mut UserSettings),
    ) {
        self.failure
            .take_if(|(name, _)| self.settings.candidates.iter().any(|it| it.name == *name));
        change(&mut self.settings);
        self.check(context);
    }

    pub(super) fn choose_profile(&mut self, context: &Context<Self>, profile: Option<Profile>) {
        self.profile = profile;
        self.check(context);
    }

    pub(super) fn type_density(&mut self, context: &Context<Self>, text: String) {
        if self.density.type_in(text)
            && let Some(shown) = &mut self.shown
        {
            shown.connection.client().ask(AssumeDensity(self.density.value), Callback::noop());
            // The worker answers in order, so the views get their rows with the new density.
            shown.show_computed_facts();
            self.continue_check(context);
        }
    }

    pub(super) fn check(&self, context: &Context<Self>) {
        let Some(shown) = &self.shown else { return };
        let (client, candidates) = (shown.connection.client(), self.settings.candidates.clone());
        let settings = candidates.iter().map(|file| file.bytes.clone()).collect();
        client.ask(AssumeDensity(self.density.value), Callback::noop());
        client.ask(
            Check { settings, profile: self.profile },
            context
                .link()
                .callback(move |errors| AppEvent::CheckStarted(candidates.clone(), errors)),
        );
        self.continue_check(context);
    }

    /// Only one slice is asked for at a time, so that the user's questions go in between.
    pub(super) fn continue_check(&self, context: &Context<Self>) {
        if let Some(shown) = &self.shown {
            shown
                .connection
                .client()
                .ask(ContinueCheck, context.link().callback(AppEvent::Checked));
        }
    }

    /// Reports settings that were refused, unless a schema is on its way that may know their rules.
    pub(super) fn settle_settings(
        &mut self,
        candidates: &[SettingsFile],
        errors: Vec<WorkerError>,
    ) {
        let is_current = candidates == self.settings.candidates
            && self.opening.is_none()
            && !matches!(self.awaited, Some((_, Stage::Program | Stage::Reading(_))));
        let Some(latest) = candidates.first().filter(|_| is_current) else { return };
        self.failure.take_if(|(name, _)| errors.is_empty() && *name == latest.name);
        if let Some(error) = self.settings.settle(errors) {
            self.failure = Some((latest.name.clone(), Failure::Worker(error)));
        }
    }

    /// The names of the settings, each as a button that drops them.
    pub(super) fn settings_buttons(&self, context: &Context<Self>) -> Option<Html> {
        let locale = Locale(self.appearance.language);
        let button = |file: &SettingsFile, is_only_refused| {
            let title = if is_only_refused {
                say!(locale, "remove-refused-settings")
            } else {
                say!(locale, "remove-settings")
            };
            let onclick =
                context.link().callback(move |_| AppEvent::RemoveSettings { is_only_refused });
            html! {
                <button class="button settings" {title} {onclick}>
                    if is_only_refused { { glyph("is-warning", WARNING) }{ say!(locale, "refused-settings", name = &*file.name) } } else { { &file.name } }
                    { glyph("", CLOSE) }
                </button>
            }
        };
        let files = [(self.settings.in_use(), false), (self.settings.refused(), true)];
        (!self.settings.candidates.is_empty()).then(|| {
            files
                .into_iter()
                .filter_map(|(file, is_refused)| Some(button(file?, is_refused)))
                .collect()
        })
    }
}
