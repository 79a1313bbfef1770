//! The 3D scene.

#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

mod corpus;
mod curves;
mod export;
mod measures;
mod pmi;
mod scene;
mod selection;
mod shading;
mod support;
