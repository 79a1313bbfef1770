//! Tests that span the layers. One binary, so that it is linked once.

#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

mod conformance;
mod damage;
mod editing_corpus;
mod facade;
mod import_profile;
mod invariance;
mod item_values;
mod json_schema;
mod layers;
mod locales;
mod mutations;
mod passing_on;
mod reachability;
mod references;
mod schemas_corpus;

#[expect(dead_code, reason = "its own crate uses the rest")]
#[path = "../../core/edit/tests/edit/support.rs"]
mod edits;

#[expect(dead_code, reason = "its own crate uses the rest")]
#[path = "../../core/views/tests/views/support.rs"]
mod views;
