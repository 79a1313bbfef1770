//! What records mean, as the report of a file shows it.

#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

mod following;
mod placements;
mod properties;
mod statements;
mod structure;
mod units;
