//! The 3D pane.

use yew::prelude::*;

use crate::components::PaneProps;

#[function_component]
pub fn Stage(_: &PaneProps) -> Html {
    Html::default()
}
