//! From the FILE argument to a model.

use std::{
    fs,
    io::{self, Read},
};

use steplens::{Model, Reader, report::Severity, say};

use crate::{Failure, arguments::Input, terminal::Terminal};

impl Input {
    fn is_standard(&self) -> bool {
        self.file.as_os_str() == "-"
    }

    pub fn name(&self, terminal: Terminal) -> String {
        if self.is_standard() {
            say!(terminal, "standard-input")
        } else {
            self.file.display().to_string()
        }
    }

    pub fn open(&self, terminal: Terminal) -> Result<Model, Failure> {
        let bytes = self.bytes().map_err(|error| {
            let cause = match error.kind() {
                io::ErrorKind::NotFound => say!(terminal, "no-such-file"),
                _ if self.file.is_dir() => say!(terminal, "is-a-folder"),
                _ => say!(terminal, "cannot-read", cause = error.to_string()),
            };
            Failure::Input { name: self.name(terminal), line: None, cause }
        })?;
        let reader = self.encoding.into_iter().fold(Reader::new(), Reader::encoding);
        reader.read(bytes).map_err(|error| self.failure(&error, terminal))
    }

    pub fn failure(&self, error: &steplens::Error, terminal: Terminal) -> Failure {
        Failure::Input {
            name: self.name(terminal),
            line: error.line(),
            cause: error.cause(terminal.language),
        }
    }

    pub fn report_problems(&self, model: &Model, terminal: Terminal) {
        for problem in model.problems(terminal.language) {
            let report = if problem.severity == Severity::Warning {
                Terminal::warning
            } else {
                Terminal::error
            };
            report(terminal, &self.name(terminal), problem.line, &problem.message);
        }
    }

    fn bytes(&self) -> io::Result<Vec<u8>> {
        if !self.is_standard() {
            return fs::read(&self.file);
        }
        let mut bytes = Vec::new();
        io::stdin().lock().read_to_end(&mut bytes).map(|_| bytes)
    }
}
