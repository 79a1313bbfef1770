//! The second wasm module: the worker that also edits and compares.

steplens_web::export_server!(steplens_web::worker::Workshop);

fn main() {}
