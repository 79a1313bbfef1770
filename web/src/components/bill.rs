//! The bill of materials, with its filters.

use serde::{Deserialize, Serialize};
use steplens::{
    Language,
    outline::{self, Action, Column, Table, TableRow},
    report::BillOptions,
    say,
};
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use super::{
    PaneProps,
    icon::{CLOSE, glyph},
};
use crate::{connection::use_reply, locale::Locale, protocol::Question, worker::Session};

/// A longer bill is cut, as the page draws every row of it. The command prints them all.
const BILL_ROWS: usize = 2_000;

/// Deeper rows are not indented further.
const MAX_INDENT: usize = 24;

/// The worker's answer to one set of options.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct BillAnswer {
    /// The table, or why there is none.
    pub table: Result<Table, String>,
    /// How many rows were left off its end.
    pub left_out: usize,
    pub property_names: Vec<String>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct BillQuestion(BillOptions, Language);

impl Question for BillQuestion {
    type Reply = BillAnswer;

    fn answer(self, session: &mut Session) -> BillAnswer {
        let (model, Self(options, language)) = (session.model, self);
        let mut table =
            Table::of_bill(model, &options, language).map_err(|error| error.message(language));
        let left_out = table
            .as_mut()
            .map_or(0, |table| table.rows.drain(table.rows.len().min(BILL_ROWS)..).count());
        let property_names =
            outline::property_names(model, language).into_iter().take(BILL_ROWS).collect();
        BillAnswer { table, left_out, property_names }
    }
}

struct Form {
    options: BillOptions,
    on_options: Callback<BillOptions>,
}

impl Form {
    fn on_change<E: 'static>(&self, change: impl Fn(&mut BillOptions, E) + 'static) -> Callback<E> {
        let options = self.options.clone();
        self.on_options.reform(move |event| {
            let mut changed = options.clone();
            change(&mut changed, event);
            changed
        })
    }

    fn filter(
        &self,
        label: String,
        kind: &'static str,
        field: fn(&mut BillOptions) -> &mut Option<String>,
    ) -> Html {
        let oninput = self.on_change(move |options, event: InputEvent| {
            *field(options) = Some(event.target_unchecked_into::<HtmlInputElement>().value())
        });
        let value = field(&mut self.options.clone()).take().unwrap_or_default();
        html! { <label>{ label }<input type={kind} {value} {oninput} /></label> }
    }
}

#[function_component]
pub fn Bill(PaneProps { asker, voice, on_action, .. }: &PaneProps) -> Html {
    let chosen = use_state(BillOptions::default);
    let mut options = (*chosen).clone();
    options.si = voice.is_in_si;
    let answer = use_reply(asker, BillQuestion(options.clone(), voice.language));
    let props = Form { options, on_options: Callback::from(move |options| chosen.set(options)) };
    let (locale, options) = (Locale(voice.language), &props.options);
    let names = answer
        .iter()
        .flat_map(|answer| &answer.property_names)
        .filter(|name| !options.columns.contains(name));
    let add_column = props.on_change(|options, event: Event| {
        let choice: HtmlSelectElement = event.target_unchecked_into();
        options.columns.push(choice.value());
        choice.set_selected_index(0);
    });
    let chip = |(index, name): (usize, &String)| {
        let onclick = props.on_change(move |options, _| _ = options.columns.remove(index));
        html! { <button class="button" {onclick} title={say!(locale, "remove-column")}>{ name }{ glyph("", CLOSE) }</button> }
    };
    let body = answer.as_ref().map(|answer| match &answer.table {
        Ok(table) => table_view(table, answer.left_out, locale, on_action),
        Err(cause) => html! { <p class="empty" role="status">{ cause }</p> },
    });
    html! {
        <>
            <div class="bill-options">
                <label><input type="checkbox" checked={options.flat} onchange={props.on_change(|options, _| options.flat ^= true)} />{ say!(locale, "flat") }</label>
                { props.filter(say!(locale, "on-date"), "date", |options| &mut options.date) }
                { props.filter(say!(locale, "serial-number"), "text", |options| &mut options.serial) }
                { props.filter(say!(locale, "lot"), "text", |options| &mut options.lot) }
                <select aria-label={say!(locale, "add-column")} onchange={add_column}>
                    <option selected=true disabled=true>{ say!(locale, "add-column") }</option>
                    { for names.map(|name| html! { <option value={name.clone()} selected=false>{ name }</option> }) }
                </select>
                { for options.columns.iter().enumerate().map(chip) }
            </div>
            { body }
        </>
    }
}

fn table_view(
    table: &Table,
    left_out: usize,
    locale: Locale,
    on_action: &Callback<Action>,
) -> Html {
    let class = |column: &Column| column.is_numeric.then_some("numeric");
    let row = |TableRow { level, address, cells }: &TableRow| {
        let address = *address;
        html! {
            <tr>
                <th scope="row">
                    <button onclick={on_action.reform(move |_| Action::Follow(address))}>
                        { for (0..MAX_INDENT.min(*level)).map(|_| html! { <span class="guide" /> }) }{ &cells[0] }
                    </button>
                </th>
                { for cells.iter().zip(&table.columns).skip(1).map(|(cell, column)| html! { <td class={class(column)}>{ cell }</td> }) }
            </tr>
        }
    };
    let more = (left_out > 0).then(|| say!(locale, "rows-left-out", count = left_out));
    html! {
        <>
            <div class="bill" tabindex="0">
                <table>
                    <thead><tr>{ for table.columns.iter().map(|it| html! { <th scope="col" class={class(it)}>{ &it.heading }</th> }) }</tr></thead>
                    <tbody>{ for table.rows.iter().map(row) }</tbody>
                </table>
            </div>
            <p class="bill-notes" role="status">{ table.notes.iter().cloned().chain(more).collect::<Vec<_>>().join(" ") }</p>
        </>
    }
}
