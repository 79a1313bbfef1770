//! The viewer. On the page it draws what it is given and knows nothing of STEP. In a worker it holds
//! the model and answers with the rows in sight. `bin` has the wasm modules that are made of it.

pub mod app;
pub mod components;
mod connection;
mod diagram;
mod document;
mod download;
pub mod files;
pub mod host;
mod locale;
pub mod protocol;
mod samples;
mod settings;
mod source;
mod stage;
mod table;
pub mod worker;
mod workshop;
