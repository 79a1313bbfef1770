//! The `steplens` command, run as a process.

#![allow(clippy::unwrap_used)]

mod catalogue;
mod check;
mod compatibility;
mod computed;
mod editing;
mod limits;
mod outputs;
mod process;
mod queries;
mod schemas;
mod shapes;
mod tables;
mod terminal;
mod threads;
