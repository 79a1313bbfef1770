//! The options of the bill of materials.

use steplens_base::say;
use yew::prelude::*;

use super::controls::{ChoiceEdit, Controls};
use crate::widgets::icon::{CLOSE, glyph};

pub(super) fn options(controls: &Controls) -> Html {
    let locale = controls.locale;
    let bill = &controls.choice.bill;
    let field = |label: String,
                 kind: &'static str,
                 value: &Option<String>,
                 edit: fn(String) -> ChoiceEdit| {
        let value = value.clone().unwrap_or_default();
        html! { <label>{ label }<input type={kind} {value} oninput={controls.on_value(edit)} /></label> }
    };
    let names = controls
        .head
        .available_columns
        .iter()
        .map(|it| &it.text)
        .filter(|it| !bill.columns.contains(it));
    let add = controls.on_value(ChoiceEdit::AddBillColumn);
    let chip = |name: &String| {
        let onclick = controls.on(ChoiceEdit::RemoveBillColumn(name.clone()));
        html! { <button class="button chip" {onclick} title={say!(locale, "remove-column")}>{ name }{ glyph("", CLOSE) }</button> }
    };
    html! {
        <>
            { controls.checkbox(say!(locale, "flat").into(), bill.flat, ChoiceEdit::ToggleFlatBill) }
            { field(say!(locale, "on-date"), "date", &bill.date, ChoiceEdit::SetDate) }
            { field(say!(locale, "serial-number"), "text", &bill.serial, ChoiceEdit::SetSerial) }
            { field(say!(locale, "lot"), "text", &bill.lot, ChoiceEdit::SetLot) }
            <select aria-label={say!(locale, "add-column")} oninput={add}>
                // A new key brings the prompt back after each choice.
                <option key={bill.columns.len()} selected=true disabled=true>{ say!(locale, "add-column") }</option>
                <>{ for names.map(|name| html! { <option key={name.as_str()} value={name.clone()}>{ name }</option> }) }</>
            </select>
            { for bill.columns.iter().map(chip) }
        </>
    }
}
