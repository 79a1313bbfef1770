//! Components draw their properties and report what the user did.

pub(crate) mod detail;
mod findings;
mod help;
pub(crate) mod icon;
mod notices;
mod opening;
mod panes;
pub(crate) mod scrolling;
mod search;
mod splitter;
mod status_bar;
mod tabs;
mod toolbar;
mod tree;
mod welcome;

use steplens::outline::{Action, Place, Voice};
use yew::prelude::*;

use crate::connection::Asker;
pub use detail::DetailPane;
pub use findings::FindingsBar;
pub(crate) use help::Help;
pub use notices::{Alert, Problems};
pub(crate) use opening::{DropZone, Picker, Progress};
pub(crate) use panes::Panes;
pub(crate) use search::SearchBox;
pub use status_bar::StatusBar;
pub use tabs::{Tab, Tabs};
pub use toolbar::Theme;
pub(crate) use toolbar::Toolbar;
pub use tree::Tree;
pub(crate) use tree::key_action;
pub(crate) use welcome::Welcome;

/// What is given to a pane that asks the worker by itself. It is made anew for each model.
#[derive(Clone, Properties, PartialEq)]
pub struct PaneProps {
    pub asker: Asker,
    pub voice: Voice,
    /// The selection.
    pub place: Option<Place>,
    pub on_action: Callback<Action>,
}
