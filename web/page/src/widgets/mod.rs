//! Small parts that the views and the layout share.

pub mod file_picker;
pub mod first_click;
pub mod icon;
pub mod links;
pub mod menu;
pub mod resize_watcher;
pub mod splitter;
pub mod tree_keys;
pub mod virtual_list;
