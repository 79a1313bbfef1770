//! The viewer's page. It draws what a worker sends and reports what the user does. It never touches
//! a model, and knows nothing of how a worker finds its answers.
//!
//! Start at [`app::App`]. From the top down, each of these modules uses only later ones:
//!
//! - [`app`]: the state of one viewer, and the events that change it.
//! - [`layout`]: the bars, tabs, panes and notices around the views.
//! - `viewport` and [`views`]: the 3D view, and the trees, tables and details.
//! - `widgets`: small parts that any of those may use.
//! - `measurer` and `mesh_pool`: the mesh workers, which mesh and measure bodies.
//! - `document`, `edit_session` and `connection`: an open model, and the channel to its worker.
//! - [`host`]: the JavaScript around the viewer.

pub mod app;
pub mod appearance;
mod connection;
mod density;
mod document;
mod download;
mod edit_session;
pub mod failure;
mod files;
pub mod host;
pub mod layout;
mod locale;
pub mod looks;
mod measurer;
mod mesh_pool;
mod samples;
mod settings;
pub mod tab;
mod timers;
mod typed_text;
mod viewport;
pub mod views;
mod widgets;

steplens_base::catalog!();
