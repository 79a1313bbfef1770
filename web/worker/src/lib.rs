//! The viewer's workers. Each holds one model and answers the page's requests about it. They know
//! nothing of Yew or the DOM.
//!
//! There are two, in separate wasm modules so that the first download stays small. [`ReadWorker`]
//! only reads. [`EditWorker`], the full worker, also edits, compares and evaluates EXPRESS schemas.
//! [`serve`] passes a message of the page to either.
//!
//! A mesh worker is a further instance of the first module, in which only [`run_kernel`] runs. So shading
//! needs no file of its own, and every worker shares the code that the browser has optimised.

mod answers;
mod changes;
mod edit_worker;
mod editing;
mod export;
mod files;
mod importing;
mod loading;
mod measuring;
mod mesh_worker;
mod port;
mod read_worker;
mod scene_tools;
mod session;
mod warm_up;

pub use edit_worker::EditWorker;
pub use mesh_worker::run_kernel;
pub use port::serve;
pub use read_worker::ReadWorker;
pub use warm_up::warm_up;
