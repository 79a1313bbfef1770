//! Why a command could not do its work. An error is put into words only when it is printed.

use std::{io, path::Path, process::ExitCode};

use steplens_base::{Error, Message, limits, message, say};

use crate::terminal::Terminal;

/// The exit status of a command that could not do its work. clap gives the same for wrong usage.
pub const ERROR_STATUS: u8 = 2;

pub enum CommandError {
    Input(InputError),
    Output(io::Error),
}

/// An error in a file or an argument that the user gave.
#[derive(Clone)]
pub struct InputError {
    pub origin: Origin,
    pub error: Error,
}

/// What an error is about. Its name opens the line that reports the error.
#[derive(Clone)]
pub enum Origin {
    Command,
    Stdin,
    /// A path, or a flag with its value.
    Named(String),
}

impl Origin {
    pub fn name(&self, terminal: Terminal) -> String {
        match self {
            Self::Command => "steplens".to_owned(),
            Self::Stdin => say!(terminal, "standard-input"),
            Self::Named(name) => name.clone(),
        }
    }
}

impl From<&Path> for Origin {
    fn from(path: &Path) -> Self {
        Self::Named(path.display().to_string())
    }
}

impl InputError {
    pub fn new(origin: impl Into<Origin>, error: impl Into<Error>) -> Self {
        Self { origin: origin.into(), error: error.into() }
    }

    /// An error of the command as a whole, and not of one file.
    pub fn of_command(error: impl Into<Error>) -> Self {
        Self::new(Origin::Command, error)
    }

    pub fn unreadable(path: &Path, error: &io::Error) -> Self {
        Self::new(path, why_unreadable(path, error))
    }
}

/// The common causes have messages of their own, since the system's are in one language.
pub fn why_unreadable(path: &Path, error: &io::Error) -> Message {
    match error.kind() {
        io::ErrorKind::NotFound => message!("no-such-file"),
        io::ErrorKind::FileTooLarge => Message::cause_of(limits::too_large()),
        io::ErrorKind::OutOfMemory => Message::cause_of(limits::out_of_memory()),
        _ if path.is_dir() && path.read_dir().is_ok() => message!("is-a-folder"),
        _ => message!("cannot-read", cause = error.to_string()),
    }
}

impl From<InputError> for CommandError {
    fn from(error: InputError) -> Self {
        Self::Input(error)
    }
}

impl From<io::Error> for CommandError {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// A broken pipe is not reported: its reader has all that it wanted, as with `| head`.
pub fn is_broken_pipe(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}

impl CommandError {
    /// Prints the error, and returns the exit status.
    pub fn report(self, terminal: Terminal) -> ExitCode {
        let InputError { origin, error } = match self {
            Self::Input(error) => error,
            Self::Output(error) if is_broken_pipe(&error) => return ExitCode::SUCCESS,
            Self::Output(error) => {
                InputError::of_command(message!("cannot-write", cause = error.to_string()))
            }
        };
        terminal.error(&origin.name(terminal), error.line(), &error.cause(terminal.language));
        ExitCode::from(ERROR_STATUS)
    }
}
