//! Tests of the library through its public face. One binary, so that it is linked once.

#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

mod bad_input;
mod cases;
mod corpus;
mod explorer;
mod locales;
mod placements;
mod properties;
mod reading;
mod structure;
mod support;
mod units;
