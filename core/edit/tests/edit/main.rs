//! Building, editing, fixing and comparing files.

#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

mod building;
mod diffing;
mod diffing_facts;
mod diffing_figures;
mod editing;
mod editing_random;
mod fixing;
mod parts;
mod saving;
mod support;
mod typing;
