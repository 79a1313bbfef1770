//! The `steplens` command. It reads files and prints; what they mean is for the library to say.

mod arguments;
mod commands;
mod folder;
mod input;
mod print;
mod terminal;

use std::{io, process::ExitCode};

use clap::Parser;
use steplens::say;

use arguments::Arguments;
use terminal::Terminal;

/// The status for unreadable input. Wrong usage gets the same from clap.
const UNREADABLE: u8 = 2;

enum Failure {
    Input { name: String, line: Option<usize>, cause: String },
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let terminal = Terminal { language: arguments.language() };
    match commands::run(&arguments.command, terminal) {
        Ok(()) => return ExitCode::SUCCESS,
        // The reader of the pipe has what it wanted, as with `| head`.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => terminal.error(
            "steplens",
            None,
            &say!(terminal, "cannot-write", cause = error.to_string()),
        ),
        Err(Failure::Input { name, line, cause }) => terminal.error(&name, line, &cause),
    }
    ExitCode::from(UNREADABLE)
}
