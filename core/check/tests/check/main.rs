//! Rules, settings and the user's schemas. Slow sweeps belong in the workspace's `tests/native`.

#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

mod catalogue;
mod findings;
mod rules;
mod schemas;
