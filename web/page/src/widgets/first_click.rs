//! Selects by the first click of a double click. That may resize the edit bar, and the second then
//! lands on another row.

use yew::prelude::*;

pub fn on_first_click(select: impl Fn() + 'static) -> Callback<MouseEvent> {
    Callback::from(move |event: MouseEvent| {
        if event.detail() < 2 {
            select();
        }
    })
}
