//! The `steplens` command, run as a process.

#![allow(clippy::unwrap_used)]

mod check;
mod compatibility;
mod computed;
mod editing;
mod limits;
mod process;
mod queries;
mod schemas;
mod shapes;
mod tables;
mod terminal;
mod threads;
