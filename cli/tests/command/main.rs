//! The `steplens` command, run as a process.

#![allow(clippy::unwrap_used)]

mod asking;
mod batches;
mod catalogue;
mod check;
mod compatibility;
mod computed;
mod editing;
mod limits;
mod outputs;
mod passing_on;
mod process;
mod queries;
mod receiving;
mod schemas;
mod shapes;
mod tables;
mod terminal;
mod threads;
