//! The bars, tabs, panes and notices around the views. Each draws its properties and reports what
//! the user did.

pub(crate) mod drop_zone;
pub(crate) mod edit_bar;
mod help;
pub mod notices;
pub(crate) mod panes;
mod preferences;
pub(crate) mod progress;
pub(crate) mod search;
pub mod status_bar;
pub mod tabs;
pub(crate) mod toolbar;
pub(crate) mod welcome;
