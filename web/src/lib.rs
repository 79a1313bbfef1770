//! The viewer. One wasm module serves twice: on the page it draws what it is given and knows
//! nothing of STEP, and in a worker it holds the model and answers with the rows in sight.

mod app;
pub mod components;
mod connection;
mod diagram;
mod document;
mod files;
mod host;
mod locale;
mod protocol;
mod samples;
mod settings;
mod source;
mod stage;
mod table;
mod viewer;
mod worker;
