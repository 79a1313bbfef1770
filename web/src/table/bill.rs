//! The options of the bill of materials.

use steplens::say;
use yew::prelude::*;

use super::{Change, Form};
use crate::components::icon::{CLOSE, glyph};

pub(super) fn options(form: &Form) -> Html {
    let (locale, bill) = (form.locale, &form.choice.bill);
    let field = |label: String, kind: &'static str, value: &Option<String>, change: Change| {
        let value = value.clone().unwrap_or_default();
        html! { <label>{ label }<input type={kind} {value} oninput={form.on(change)} /></label> }
    };
    let names = form.head.offers.iter().map(|it| &it.text).filter(|it| !bill.columns.contains(it));
    let add = form.on(|choice, _, name| choice.bill.columns.push(name));
    let chip = |name: &String| {
        let onclick = form.on(|choice, _, name| choice.bill.columns.retain(|it| *it != name));
        html! { <button class="button chip" value={name.clone()} {onclick} title={say!(locale, "remove-column")}>{ name }{ glyph("", CLOSE) }</button> }
    };
    html! {
        <>
            { form.checkbox(say!(locale, "flat").into(), bill.flat, "", |choice, _, _| choice.bill.flat ^= true) }
            { field(say!(locale, "on-date"), "date", &bill.date, |choice, _, it| choice.bill.date = Some(it)) }
            { field(say!(locale, "serial-number"), "text", &bill.serial, |choice, _, it| choice.bill.serial = Some(it)) }
            { field(say!(locale, "lot"), "text", &bill.lot, |choice, _, it| choice.bill.lot = Some(it)) }
            <select aria-label={say!(locale, "add-column")} oninput={add}>
                // A new key brings the prompt back after each choice.
                <option key={bill.columns.len()} selected=true disabled=true>{ say!(locale, "add-column") }</option>
                <>{ for names.map(|name| html! { <option key={name.as_str()} value={name.clone()}>{ name }</option> }) }</>
            </select>
            { for bill.columns.iter().map(chip) }
        </>
    }
}
