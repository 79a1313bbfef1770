//! From the FILE argument to a model.

use std::{
    fs::{self, File},
    io::{self, Read, Seek, SeekFrom},
    path::Path,
    thread,
};

use steplens::{Model, Reader, report::Severity, say};

use crate::{Failure, arguments::Input, folder::Folder, terminal::Terminal};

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
        let model = if self.follow {
            let folder = Folder::of(&self.file).filter(|_| !self.is_standard());
            let name = self.file.file_name().unwrap_or_default().to_string_lossy();
            reader
                .read_following(&name, bytes, |path| read_file(&folder.as_ref()?.find(path)?).ok())
        } else {
            reader.read(bytes)
        };
        model.map_err(|error| self.failure(&error, terminal))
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
            let other = model
                .file_name(problem.file)
                .filter(|&name| self.file.file_name() != Some(name.as_ref()));
            let name = other.map_or_else(
                || self.name(terminal),
                |name| self.file.with_file_name(name).display().to_string(),
            );
            report(terminal, &name, problem.line, &problem.message);
        }
    }

    fn bytes(&self) -> io::Result<Vec<u8>> {
        if !self.is_standard() {
            return read_file(&self.file);
        }
        let mut bytes = Vec::new();
        io::stdin().lock().read_to_end(&mut bytes).map(|_| bytes)
    }
}

/// Reading a large file is mostly page faults, which threads take side by side.
fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    const WORTH_THREADS: std::ops::Range<u64> = 8 << 20..1 << 31;
    let length = fs::metadata(path)?.len();
    if !WORTH_THREADS.contains(&length) {
        return fs::read(path);
    }
    let mut bytes = vec![0; length as usize];
    let share = bytes.len().div_ceil(thread::available_parallelism().map_or(1, usize::from));
    let read = |(index, piece): (usize, &mut [u8])| {
        let mut file = File::open(path)?;
        file.seek(SeekFrom::Start((index * share) as u64))?;
        file.read_exact(piece)
    };
    thread::scope(|scope| {
        let readers: Vec<_> = bytes
            .chunks_mut(share)
            .enumerate()
            .map(|piece| scope.spawn(move || read(piece)))
            .collect();
        readers.into_iter().try_for_each(|reader| {
            reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    })?;
    Ok(bytes)
}
