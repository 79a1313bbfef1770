//! A program for each release, which uses all that was public in it. See `README.md` beside this file.

#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]
// A later release may deprecate what an earlier program uses.
#![allow(deprecated)]

#[path = "v0_1/rust/mod.rs"]
mod v0_1;
