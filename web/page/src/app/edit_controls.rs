//! The markup of editing and comparing: the toolbar's buttons, the edit bar, and the two lists.

use steplens_base::say;
use steplens_web_protocol::editing::{Comparison, EditCommand};
use yew::prelude::*;

use super::{App, AppEvent, editing::EditEvent, focus_view};
use crate::{
    document::Document,
    edit_session::EditIntent,
    layout::edit_bar::{BarEvent, EditBar},
    locale::Locale,
    tab::Tab,
    views::{changes::change_list, import_preview::import_summary},
    widgets::{file_picker::FilePicker, icon::glyph},
};

const PENCIL: &str = "M2.5 13.5l.8-3.3 7.7-7.7 2.5 2.5-7.7 7.7zm7-9.5L12 6.5";
const COMPARE: &str = "M2 3h5v10H2zm7 0h5v10H9z";

impl App {
    pub(super) fn edit_buttons(&self, context: &Context<Self>, shown: &Document) -> Html {
        let link = context.link();
        let locale = Locale(self.appearance.language);
        let label = say!(locale, "edit");
        let hint =
            if shown.is_single_file() { label.clone() } else { say!(locale, "edit-one-file") };
        let on_compare = link.callback(|files| EditEvent::Intent(EditIntent::Compare(files)));
        html! {
            if self.appearance.is_editable {
                <button
                    class="button open"
                    title={hint}
                    disabled={!shown.is_single_file()}
                    aria-pressed={self.is_editing().to_string()}
                    onclick={link.callback(|_| EditEvent::Intent(EditIntent::ToggleEditing))}
                >
                    { glyph("", PENCIL) }<span>{ label }</span>
                </button>
                <FilePicker class={classes!("open")} icon={COMPARE} label={say!(locale, "compare")} on_pick={on_compare} />
            }
        }
    }

    pub(super) fn edit_bar(&self, context: &Context<Self>, shown: &Document) -> Option<Html> {
        let edits = shown.edits.as_ref().filter(|_| self.is_editing())?;
        let (root, place) = (self.root.clone(), shown.form_place());
        let link = context.link().clone();
        let on_event = Callback::from(move |event| {
            let leaves_bar = matches!(event, BarEvent::Apply | BarEvent::Cancel);
            link.send_message(EditEvent::Bar(event));
            // The next key may come before that message is handled, and is meant for the view.
            if leaves_bar {
                focus_view(&root);
            }
        });
        let view = &edits.status.view;
        Some(html! {
            <EditBar
                language={self.appearance.language}
                status={edits.status.clone()}
                is_form_awaited={!shown.is_settled() || (view.selected, &view.column) != (place.0, &place.1)}
                {place}
                typed={edits.typed.clone()}
                notices={edits.notices.clone()}
                error={edits.error.clone()}
                {on_event}
            />
        })
    }

    /// The Changes or the Comparison tab.
    pub(super) fn changes_panel(
        &self,
        context: &Context<Self>,
        shown: &Document,
        tab: Tab,
    ) -> Option<Html> {
        let link = context.link();
        let locale = Locale(self.appearance.language);
        let status = &shown.edits.as_ref()?.status;
        let on_action = link.callback(AppEvent::Act);
        let on_more = link.callback(|_| EditEvent::ShowMore);
        if tab == Tab::Changes {
            let before = say!(locale, "before");
            let after = say!(locale, "after");
            let changes = status.import.as_ref().map_or(&status.changes, |import| &import.changes);
            let on_command = link.callback(EditEvent::Command);
            return Some(html! {
                <>
                    { status.import.as_ref().map(|it| import_summary(it, locale, &on_command)) }
                    { change_list(changes, &before, &after, locale, &on_action, on_more) }
                </>
            });
        }
        let Comparison { old_name, new_name, differences } = status.comparison.as_ref()?;
        let button = |command: EditCommand, key: &'static str| {
            let onclick = link.callback(move |_| EditEvent::Command(command.clone()));
            html! { <button class="button" {onclick}>{ locale.text(key) }</button> }
        };
        Some(html! {
            <>
                <div class="table-options">
                    { button(EditCommand::SwapSides, "swap") }
                    { button(EditCommand::StopComparing, "stop-comparing") }
                </div>
                { change_list(differences, old_name, new_name, locale, &on_action, on_more) }
            </>
        })
    }
}
