//! Why a command could not do its work.

use std::{io, path::Path, process::ExitCode};

use steplens_base::say;

use crate::terminal::Terminal;

/// The status for unreadable input. Wrong usage gets the same from clap.
pub const UNREADABLE: u8 = 2;

pub enum Failure {
    Input(Refusal),
    Output(io::Error),
}

/// What is wrong with something that the user gave.
#[derive(Clone)]
pub struct Refusal {
    pub name: String,
    pub line: Option<usize>,
    pub cause: String,
}

impl Refusal {
    pub fn new(name: String, error: &steplens_base::Error, terminal: Terminal) -> Self {
        Self { name, line: error.line(), cause: error.cause(terminal.language) }
    }

    /// Of the command as a whole, and not of one file.
    pub fn of_command(cause: String) -> Self {
        Self { name: "steplens".into(), line: None, cause }
    }

    pub fn of_file(path: &Path, error: &io::Error, terminal: Terminal) -> Self {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => say!(terminal, "no-such-file"),
            io::ErrorKind::FileTooLarge => {
                steplens_base::limits::too_large().cause(terminal.language)
            }
            io::ErrorKind::OutOfMemory => {
                steplens_base::limits::out_of_memory().cause(terminal.language)
            }
            _ if path.is_dir() && path.read_dir().is_ok() => say!(terminal, "is-a-folder"),
            _ => say!(terminal, "cannot-read", cause = error.to_string()),
        };
        Self { name: path.display().to_string(), line: None, cause }
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Self::Input(refusal)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// The reader of the pipe has what it wanted, as with `| head`.
pub fn is_enough(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}

impl Failure {
    pub fn report(self, terminal: Terminal) -> ExitCode {
        match self {
            Self::Output(error) if is_enough(&error) => return ExitCode::SUCCESS,
            Self::Output(error) => {
                let cause = say!(terminal, "cannot-write", cause = error.to_string());
                terminal.error("steplens", None, &cause);
            }
            Self::Input(Refusal { name, line, cause }) => terminal.error(&name, line, &cause),
        }
        ExitCode::from(UNREADABLE)
    }
}
