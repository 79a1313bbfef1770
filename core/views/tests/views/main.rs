//! Trees, diagrams and tables. Slow sweeps belong in the workspace's `tests/native`.

#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

mod computed;
mod diagrams;
mod drafting;
mod editing;
mod explorer;
mod exports;
mod finding_by_name;
mod findings;
mod first_sight;
mod importing;
mod importing_random;
mod importing_workbooks;
mod measuring;
mod navigation;
mod parts;
mod support;
mod tables;
mod trees;

#[expect(dead_code, reason = "its own crate uses the rest")]
#[path = "../../../edit/tests/edit/support.rs"]
mod edits;
