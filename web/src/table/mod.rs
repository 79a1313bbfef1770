//! Parts against properties.

use yew::prelude::*;

use crate::components::PaneProps;

#[function_component]
pub fn PartsTable(_: &PaneProps) -> Html {
    Html::default()
}
