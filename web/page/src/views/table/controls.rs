//! The controls of a table's options, and the edits that they make to them.

use std::rc::Rc;

use js_sys::Reflect;
use steplens_views::table::{Head, Heading, Kind, TableOptions};
use yew::prelude::*;

use super::{Message, navigation::Navigation};
use crate::{locale::Locale, widgets::first_click::on_first_click};

/// A change to the options of a table.
#[derive(Clone)]
pub enum ChoiceEdit {
    SetFilter(String),
    ToggleOnlyGaps,
    /// Shows or hides the column with this key.
    ToggleColumn(String),
    ShowAllColumns,
    HideAllColumns,
    ToggleFlatBill,
    SetDate(String),
    SetSerial(String),
    SetLot(String),
    /// Adds a column to the bill, for the property with this name.
    AddBillColumn(String),
    RemoveBillColumn(String),
}

impl ChoiceEdit {
    pub fn apply(self, choice: &mut TableOptions, head: &Head) {
        match self {
            Self::SetFilter(text) => choice.arrangement.filter = text,
            Self::ToggleOnlyGaps => choice.arrangement.only_gaps ^= true,
            Self::ToggleColumn(toggled) => {
                let shown = shown_keys(choice, head);
                // The columns keep the order in which they are offered.
                let mut columns = keys(&head.available_columns);
                columns.retain(|key| shown.contains(key) != (*key == toggled));
                choice.arrangement.columns = Some(columns);
            }
            Self::ShowAllColumns => {
                choice.arrangement.columns = Some(keys(&head.available_columns))
            }
            Self::HideAllColumns => choice.arrangement.columns = Some(Vec::new()),
            Self::ToggleFlatBill => choice.bill.flat ^= true,
            Self::SetDate(date) => choice.bill.date = Some(date),
            Self::SetSerial(serial) => choice.bill.serial = Some(serial),
            Self::SetLot(lot) => choice.bill.lot = Some(lot),
            Self::AddBillColumn(name) => choice.bill.columns.push(name),
            Self::RemoveBillColumn(name) => choice.bill.columns.retain(|column| *column != name),
        }
    }
}

/// The keys of the shown columns, without the part's name, which is always shown.
pub fn shown_keys(choice: &TableOptions, head: &Head) -> Vec<String> {
    let default = || keys(head.columns.get(1..).unwrap_or_default());
    choice.arrangement.columns.clone().unwrap_or_else(default)
}

fn keys(headings: &[Heading]) -> Vec<String> {
    headings.iter().map(|heading| heading.key.clone()).collect()
}

/// What the options and the grid are drawn from.
pub struct Controls<'a> {
    pub kind: Kind,
    pub locale: Locale,
    pub choice: &'a TableOptions,
    pub head: &'a Head,
    pub send: Callback<Message>,
    pub navigation: Rc<Navigation>,
}

impl Controls<'_> {
    /// A listener that makes `edit`.
    pub fn on<E: 'static>(&self, edit: ChoiceEdit) -> Callback<E> {
        self.send.reform(move |_| Message::Edit(edit.clone()))
    }

    /// A listener that makes a cell the active one. A heading has no row.
    pub fn on_cell(&self, row: Option<usize>, column: usize) -> Callback<MouseEvent> {
        let navigation = Rc::clone(&self.navigation);
        match row {
            Some(_) => on_first_click(move || navigation.click(row, column)),
            None => Callback::from(move |_| navigation.click(row, column)),
        }
    }

    /// A listener that makes an edit from the value of an `input` or a `select`.
    pub fn on_value(&self, edit: fn(String) -> ChoiceEdit) -> Callback<InputEvent> {
        self.send.reform(move |event: InputEvent| {
            let value = Reflect::get(&event.target().into(), &"value".into());
            Message::Edit(edit(value.ok().and_then(|value| value.as_string()).unwrap_or_default()))
        })
    }

    pub fn checkbox(&self, label: Html, checked: bool, edit: ChoiceEdit) -> Html {
        html! { <label><input type="checkbox" {checked} oninput={self.on(edit)} />{ label }</label> }
    }
}
