//! The viewer. The page draws what it is given and knows nothing of STEP; the model lives in a
//! [`worker`], which answers with the rows in sight.

mod app;
pub mod components;
mod connection;
mod document;
mod files;
mod locale;
mod protocol;
mod samples;
mod settings;
pub mod worker;

pub use app::App;
