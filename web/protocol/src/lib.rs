//! Every message between the viewer's page and its workers. It knows nothing of Yew, and nothing of
//! how a worker finds its answers.
//!
//! One worker holds one model. The page first sends [`opening::Open`], and then any number of
//! questions from [`views`], [`scene`] and [`editing`]. The worker replies to each in order, and may report
//! its progress in between. A mesh worker holds no model, and is sent only the jobs of [`kernel`].
//!
//! Start at [`requests`], which pairs each question with the type of its reply.

pub mod editing;
pub mod error;
pub mod files;
pub mod geometry;
pub mod kernel;
pub mod message;
pub mod opening;
pub mod requests;
pub mod scene;
pub mod views;
pub mod wire;
