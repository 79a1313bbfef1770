//! Tests of the library through its public face. One binary, so that it is linked once.

#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

mod bad_input;
mod bills;
mod building;
mod cases;
mod corpus;
mod diagrams;
mod diffing;
mod editing;
mod editing_corpus;
mod editing_random;
mod entities;
mod explorer;
mod exports;
mod findings;
mod following;
mod importing;
mod invariance;
mod json_schema;
mod limits;
mod locales;
mod mending;
mod mutations;
mod navigation;
mod placements;
mod properties;
mod reading;
mod relations;
mod rules;
mod scene;
mod scene_corpus;
mod scene_curves;
mod scene_selection;
mod schemas;
mod schemas_corpus;
mod statements;
mod structure;
mod support;
mod tables;
mod units;
