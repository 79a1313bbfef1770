//! What a table would change, and which of its rows are left out.

use steplens_base::say;
use steplens_web_protocol::editing::{EditCommand, ImportPreview};
use yew::prelude::*;

use crate::locale::Locale;

/// The part above the list of changes.
pub fn import_summary(
    preview: &ImportPreview,
    locale: Locale,
    on_command: &Callback<EditCommand>,
) -> Html {
    let ImportPreview { name, changes, errors, error_count, warnings } = preview;
    let summary = say!(
        locale,
        "import-summary",
        name = &**name,
        changes = changes.total,
        errors = *error_count
    );
    let accept = say!(locale, "import-apply", errors = *error_count);
    let item = |class: &'static str| move |text: &String| html! { <li {class}>{ text }</li> };
    let unlisted = (*error_count > errors.len()).then(|| "…".to_owned());
    html! {
        <section class="import-preview" aria-label={say!(locale, "import-preview")}>
            <div class="table-options">
                <p role="status">{ summary }</p>
                <button class="button accept" disabled={changes.total == 0} onclick={on_command.reform(|_| EditCommand::ApplyImport)}>{ accept }</button>
                <button class="button" onclick={on_command.reform(|_| EditCommand::CancelImport)}>{ say!(locale, "cancel") }</button>
            </div>
            if !errors.is_empty() || !warnings.is_empty() {
                <ul tabindex="0">
                    { for errors.iter().chain(&unlisted).map(item("bad-row")) }
                    { for warnings.iter().map(item("muted")) }
                </ul>
            }
        </section>
    }
}
