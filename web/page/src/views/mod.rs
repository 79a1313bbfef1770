//! The views of a model: what the tabs show, and the details of the selection.

pub(crate) mod changes;
pub mod detail;
mod export;
mod finding_card;
pub(crate) mod findings_bar;
pub(crate) mod import_preview;
mod link_diagram;
pub(crate) mod map;
pub(crate) mod props;
pub(crate) mod shape_export;
pub(crate) mod source;
pub(crate) mod table;
pub mod tree;
mod use_reply;
