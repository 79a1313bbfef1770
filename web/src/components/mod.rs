//! Components draw their properties and report what the user did. None talks to the worker.

mod bill;
mod detail;
mod findings;
mod icon;
mod notices;
mod opening;
mod scrolling;
mod status_bar;
mod tabs;
mod toolbar;
mod tree;
mod welcome;

pub use bill::{Bill, BillAnswer};
pub use detail::DetailPane;
pub use findings::FindingsBar;
pub use notices::{Alert, Problems};
pub use opening::{DropZone, Progress};
pub use status_bar::StatusBar;
pub use tabs::{Tab, Tabs};
pub use toolbar::Toolbar;
pub use tree::Tree;
pub use welcome::Welcome;
