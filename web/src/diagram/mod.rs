//! The map of contexts.

use yew::prelude::*;

use crate::components::PaneProps;

#[function_component]
pub fn ContextMap(_: &PaneProps) -> Html {
    Html::default()
}
