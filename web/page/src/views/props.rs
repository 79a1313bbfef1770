//! The properties of a view that asks the worker for its own data.

use steplens_model::Place;
use steplens_views::{DisplayOptions, outline::Action};
use yew::prelude::*;

use crate::connection::ModelClient;

/// The app makes such a view anew for each file, and gives it a new `client` after each edit.
#[derive(Clone, Properties, PartialEq)]
pub struct ViewProps {
    pub client: ModelClient,
    pub display: DisplayOptions,
    /// The selection.
    pub place: Option<Place>,
    pub on_action: Callback<Action>,
}
