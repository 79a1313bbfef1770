//! The `steplens` command, run as a process.

#![allow(clippy::unwrap_used)]

mod check;
mod process;
mod queries;
mod tables;
