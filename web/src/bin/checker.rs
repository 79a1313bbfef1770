//! The third wasm module: the worker that also evaluates an EXPRESS schema.

steplens_web::export_server!(steplens_web::worker::Checker);

fn main() {}
