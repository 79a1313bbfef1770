//! From the FILE argument to a model.

use std::{fs, path::Path};

use steplens_base::say;
use steplens_check::Schema;
use steplens_edit::Editor;
use steplens_model::{Model, Reader};
use steplens_p21::Severity;

use crate::{
    arguments::Reading, contents::Contents, failure::Refusal, folder::Folder, terminal::Terminal,
};

/// A file, and how to read it.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub file: &'a Path,
    pub reading: &'a Reading,
    pub schema: Option<&'a Schema>,
}

impl Source<'_> {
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

    /// What to call a file of the model, which is this one or one that was followed from it.
    pub fn name_of(&self, file: &str, terminal: Terminal) -> String {
        if file.is_empty() || self.file.file_name() == Some(file.as_ref()) {
            self.name(terminal)
        } else {
            self.file.with_file_name(file).display().to_string()
        }
    }

    pub fn open(&self, terminal: Terminal) -> Result<Model, Refusal> {
        self.open_keeping(terminal, |_, _| {})
    }

    /// `keep` is shown each file that is read, with its path within the folder.
    pub fn open_keeping(
        &self,
        terminal: Terminal,
        mut keep: impl FnMut(&str, &[u8]),
    ) -> Result<Model, Refusal> {
        let (bytes, reader) = (self.contents(terminal)?, self.reader());
        let name = self.file.file_name().unwrap_or_default().to_string_lossy();
        keep(&name, bytes.as_ref());
        let model = if self.reading.follow {
            let folder = Folder::of(self.file).filter(|_| !self.is_standard());
            reader.read_following(&name, bytes, |path| {
                fs::read(folder.as_ref()?.find(path)?).ok().inspect(|bytes| keep(path, bytes))
            })
        } else {
            reader.read(bytes)
        };
        model.map_err(|error| Refusal::new(self.name(terminal), &error, terminal))
    }

    pub fn open_to_edit(&self, terminal: Terminal) -> Result<Editor, Refusal> {
        let editor = Editor::read(self.reader(), self.contents(terminal)?);
        editor.map_err(|error| Refusal::new(self.name(terminal), &error, terminal))
    }

    fn contents(&self, terminal: Terminal) -> Result<Contents, Refusal> {
        let bytes = if self.is_standard() { Contents::of_input() } else { Contents::of(self.file) };
        bytes.map_err(|error| Refusal {
            name: self.name(terminal),
            ..Refusal::of_file(self.file, &error, terminal)
        })
    }

    fn reader(&self) -> Reader<'static> {
        Reader {
            encoding: self.reading.encoding,
            protocol: self.schema.map(Schema::protocol),
            progress: None,
        }
    }

    pub fn report_problems(&self, model: &Model, terminal: Terminal) {
        for problem in steplens_report::problems(model, terminal.language) {
            let report = if problem.severity == Severity::Warning {
                Terminal::warning
            } else {
                Terminal::error
            };
            let name = self.name_of(model.file_name(problem.file).unwrap_or_default(), terminal);
            report(terminal, &name, problem.line, &problem.message);
        }
    }
}
