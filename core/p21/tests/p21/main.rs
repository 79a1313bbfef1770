//! Reading ISO 10303-21 text, as the report of a file shows it.

#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

mod bad_input;
mod limits;
mod reading;
