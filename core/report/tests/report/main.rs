//! The reports: that they are complete, and the answers to their questions.

#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

mod annotations;
mod bills;
mod cases;
mod entities;
mod inspection_list;
mod relations;
mod usages;
mod values;
