//! What went wrong: a file that did not open, and the problems of one that did.

use std::rc::Rc;

use steplens_base::{Language, say};
use steplens_model::Address;
use steplens_p21::Severity;
use steplens_views::outline::{Action, Notice, Summary};
use yew::prelude::*;

use crate::{
    locale::Locale,
    widgets::{
        icon::{CHEVRON, CLOSE, WARNING, glyph},
        links::number_link,
    },
};

/// Up to this many problems are spelled out at once.
const FEW_PROBLEMS: usize = 3;

#[derive(Properties, PartialEq)]
pub struct AlertProps {
    pub language: Language,
    pub headline: String,
    pub cause: String,
    pub on_dismiss: Callback<()>,
}

#[function_component]
pub fn Alert(AlertProps { language, headline, cause, on_dismiss }: &AlertProps) -> Html {
    let locale = Locale(*language);
    html! {
        <div class="notice error alert" role="alert">
            { glyph("", WARNING) }
            <p class="mistakes" tabindex={cause.contains('\n').then_some("0")}><strong>{ headline }</strong>{ " " }{ cause }</p>
            <button class="button quiet" aria-label={say!(locale, "dismiss")} onclick={on_dismiss.reform(drop)}>{ glyph("", CLOSE) }</button>
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct ProblemsProps {
    pub language: Language,
    pub summary: Rc<Summary>,
    pub on_action: Callback<Action>,
}

#[function_component]
pub fn Problems(ProblemsProps { language, summary, on_action }: &ProblemsProps) -> Html {
    let locale = Locale(*language);
    let problems = &summary.problems;
    if problems.is_empty() {
        let hint = say!(locale, "parts-elsewhere", count = summary.parts_elsewhere);
        return html! { if summary.parts_elsewhere > 0 { <p class="notice warning alert" role="status">{ glyph("", WARNING) }{ hint }</p> } };
    }
    let missing = problems.iter().filter(|it| it.is_missing_file).count();
    let has_losses =
        problems.iter().any(|it| it.severity == Severity::Error && !it.is_missing_file);
    let headlines = [
        (missing > 0).then(|| say!(locale, "missing-files", count = missing)),
        has_losses.then(|| say!(locale, "partly-read")),
        (missing == 0 && !has_losses).then(|| say!(locale, "leniently-read")),
    ];
    let headline = Vec::from_iter(headlines.into_iter().flatten()).join(" ");
    let class = if missing > 0 || has_losses { "error" } else { "warning" };
    let item = |problem: &Notice| {
        html! {
            <li>
                <span class="line">{ summary.files.get(problem.file).map(|name| format!("{name} ")) }{ problem.line.map(|line| say!(locale, "line", line = line)) }</span>
                { " " }<span>{ &problem.message }{ " " }{ problem.instance.map(|number| number_link(Address { file: problem.file, number }, on_action)) }</span>
            </li>
        }
    };
    html! {
        <details class={classes!("notice", "problems", class)} open={problems.len() <= FEW_PROBLEMS}>
            <summary>
                { glyph("", WARNING) }<strong>{ headline }</strong>{ " " }
                if missing < problems.len() { <span class="count">{ problems.len() }</span> }
                { glyph("fold", CHEVRON) }
            </summary>
            <ul>{ for problems.iter().map(item) }</ul>
        </details>
    }
}
