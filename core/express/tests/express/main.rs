//! Tests of the language by itself. Those that need instances are in `steplens-check`.

#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

mod evaluating;
mod loading;
mod parsing;
