//! Reads the FILE argument into a model.

use std::{collections::HashSet, path::Path};

use steplens_base::Error;
use steplens_check::Schema;
use steplens_edit::Editor;
use steplens_model::{Model, Reader, composed};

use crate::{
    contents::Contents,
    error::{InputError, Origin, why_unreadable},
    folder::Folder,
    inputs,
    shared_args::{ReadArgs, is_stdio},
    terminal::Terminal,
};

/// A file, and how to read it.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub file: &'a Path,
    pub reading: &'a ReadArgs,
    pub schema: Option<&'a Schema>,
}

impl Source<'_> {
    fn is_stdin(&self) -> bool {
        is_stdio(self.file)
    }

    fn origin(&self) -> Origin {
        if self.is_stdin() { Origin::Stdin } else { self.file.into() }
    }

    pub fn name(&self, terminal: Terminal) -> String {
        self.origin().name(terminal)
    }

    /// `error` as an error about this file.
    pub fn error(&self, error: impl Into<Error>) -> InputError {
        InputError::new(self.origin(), error)
    }

    /// The path to print for a file of the model: this file, or one that it refers to.
    pub fn name_of(&self, file: &str, terminal: Terminal) -> String {
        if file.is_empty() || self.file.file_name() == Some(file.as_ref()) {
            self.name(terminal)
        } else {
            self.file.with_file_name(file).display().to_string()
        }
    }

    pub fn open(&self) -> Result<Model, InputError> {
        self.open_with(|_, _| {})
    }

    /// `on_read` is called for each file that is read, with its path within the folder and its bytes.
    pub fn open_with(&self, on_read: impl FnMut(&str, &[u8])) -> Result<Model, InputError> {
        self.read(self.contents()?, on_read)
    }

    /// The model of this file's `bytes`, and the path of each of its files. One in an archive has that for its folder.
    pub fn read_with_paths(
        &self,
        bytes: Contents,
        terminal: Terminal,
    ) -> Result<(Model, Vec<String>), InputError> {
        let mut on_disk = HashSet::from([String::new()]);
        let model = self.read(bytes, |path, _| _ = on_disk.insert(path.to_owned()))?;
        let paths = model.files().iter().map(|file| match on_disk.contains(&file.name) {
            true => self.name_of(&file.name, terminal),
            false => self.name_of_member(&file.name, terminal),
        });
        let paths = paths.collect();
        Ok((model, paths))
    }

    pub fn name_of_member(&self, member: &str, terminal: Terminal) -> String {
        format!("{}/{member}", self.name(terminal))
    }

    pub fn read(
        &self,
        bytes: Contents,
        mut on_read: impl FnMut(&str, &[u8]),
    ) -> Result<Model, InputError> {
        let name = self.file.file_name().unwrap_or_default().to_string_lossy();
        on_read(&name, bytes.as_ref());
        let model = if self.reading.follow {
            let mut folder = Folder::of(self.file).filter(|_| !self.is_stdin());
            self.reader().read_following(&name, bytes, composed, |path| {
                inputs::read(&folder.as_mut()?.find(path)?)
                    .ok()
                    .inspect(|bytes| on_read(path, bytes))
            })
        } else {
            self.reader().read(bytes)
        };
        model.map_err(|error| self.error(error))
    }

    pub fn open_to_edit(&self) -> Result<Editor, InputError> {
        let editor = Editor::read(self.reader(), self.contents()?);
        editor.map_err(|error| self.error(error))
    }

    pub fn contents(&self) -> Result<Contents, InputError> {
        let bytes = if self.is_stdin() { Contents::of_stdin() } else { Contents::of(self.file) };
        bytes.map_err(|error| self.error(why_unreadable(self.file, &error)))
    }

    pub fn reader(&self) -> Reader<'static> {
        Reader {
            encoding: self.reading.encoding,
            protocol: self.schema.map(Schema::protocol),
            progress: None,
        }
    }

    pub fn report_problems(&self, model: &Model, terminal: Terminal) {
        for problem in steplens_report::problems(model, terminal.language) {
            let name = self.name_of(model.file_name(problem.file).unwrap_or_default(), terminal);
            terminal.problem(&name, &problem);
        }
    }
}
