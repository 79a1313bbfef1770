//! Solids from their records to their meshes and their figures.

#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

mod assemblies;
mod closed_forms;
mod faults;
mod gauges;
mod invariance;
mod poles;
mod sheets;
mod sketch;
mod support;
