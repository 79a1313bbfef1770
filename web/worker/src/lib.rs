//! The viewer's workers. Each holds one model and answers the page's requests about it. They know
//! nothing of Yew or the DOM.
//!
//! There are two, in separate wasm modules so that the first download stays small. [`ReadWorker`]
//! only reads. [`EditWorker`], the full worker, also edits, compares and evaluates EXPRESS schemas.
//! [`serve`] passes a message of the page to either.

mod answers;
mod changes;
mod edit_worker;
mod editing;
mod export;
mod files;
mod loading;
mod port;
mod read_worker;
mod session;
mod warm_up;

pub use edit_worker::EditWorker;
pub use port::serve;
pub use read_worker::ReadWorker;
pub use warm_up::warm_up;
