//! Where an answer goes: to standard output, or to the file of `--output`.

use std::{
    io::{self, IsTerminal, Write},
    path::{Path, PathBuf},
};

use clap::{Args, ValueEnum};
use serde::Serialize;
use steplens_base::{Language, Message, message};
use steplens_views::table::{Dialect, Format, View};

use crate::{
    destination,
    error::{CommandError, InputError, Origin},
    print,
    shared_args::is_stdio,
    terminal::{Escaped, Terminal},
};

#[derive(Args)]
pub struct Output {
    /// Write to this file. Its extension, such as .csv or .xlsx, picks the format
    #[arg(long = "output", short = 'o', value_name = "FILE", id = "output")]
    file: Option<PathBuf>,

    /// What separates the fields of CSV [default: comma in English, semicolon in Russian]
    #[arg(long, value_enum)]
    separator: Option<Separator>,

    /// What marks decimals in CSV [default: comma with semicolons, and otherwise point]
    #[arg(long, value_enum)]
    decimal: Option<Decimal>,
    /// CSV for programs: no characters that guard texts from Excel, no byte order mark, and commas in any language
    #[arg(long)]
    raw: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Separator {
    #[value(alias = ",")]
    Comma,
    #[value(alias = ";")]
    Semicolon,
    Tab,
}

#[derive(Clone, Copy, ValueEnum)]
enum Decimal {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

impl Output {
    /// The format `named` by a flag, or else by the file's extension.
    pub fn format<F: ValueEnum>(&self, named: Option<F>) -> Result<Option<F>, InputError> {
        let (None, Some(file)) = (&named, self.file()) else { return Ok(named) };
        let extension = file.extension().unwrap_or_default().to_string_lossy();
        let unknown = |_| self.error(message!("unknown-extension"));
        F::from_str(&extension, true).map(Some).map_err(unknown)
    }

    pub fn json(&self, report: &impl Serialize, terminal: Terminal) -> Result<(), CommandError> {
        self.write(terminal, |out| print::json_to(out, report))
    }

    /// Colours are dropped unless they go to a terminal.
    pub fn text(
        &self,
        terminal: Terminal,
        print: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), CommandError> {
        match self.file() {
            Some(_) => self.write(terminal, |out| print::plain_text(out, print)),
            None => Ok(print::text(print)?),
        }
    }

    pub fn csv(&self, view: &View, terminal: Terminal) -> Result<(), CommandError> {
        let language = terminal.language;
        let bytes = self.export(view, Format::Csv(self.dialect(language)), language)?;
        if !self.is_terminal() {
            return self.write(terminal, |out| out.write_all(&bytes));
        }
        let text = String::from_utf8_lossy(&bytes);
        let mut lines = text.trim_start_matches('\u{feff}').lines();
        self.write(terminal, |out| lines.try_for_each(|line| writeln!(out, "{}", Escaped(line))))
    }

    pub fn xlsx(&self, view: &View, terminal: Terminal) -> Result<(), CommandError> {
        if self.is_terminal() {
            return Err(self.error(message!("workbook-on-terminal")).into());
        }
        let bytes = self.export(view, Format::Xlsx, terminal.language)?;
        self.write(terminal, |out| out.write_all(&bytes))
    }

    /// Writes bytes unchanged, with no handling of colours.
    pub fn write(
        &self,
        terminal: Terminal,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), CommandError> {
        destination::write_report(self.file().unwrap_or("-".as_ref()), terminal, write)
    }

    /// The file to write; `None` for standard output.
    fn file(&self) -> Option<&Path> {
        self.file.as_deref().filter(|file| !is_stdio(file))
    }

    fn is_terminal(&self) -> bool {
        self.file().is_none() && io::stdout().is_terminal()
    }

    fn dialect(&self, language: Language) -> Dialect {
        let separator = match self.separator {
            None if self.raw => ',',
            None => Dialect::from(language).separator,
            Some(Separator::Comma) => ',',
            Some(Separator::Semicolon) => ';',
            Some(Separator::Tab) => '\t',
        };
        let decimal = match (self.decimal, separator) {
            (Some(Decimal::Comma), _) | (None, ';') => ',',
            _ => '.',
        };
        Dialect { separator, decimal, is_raw: self.raw }
    }

    fn export(
        &self,
        view: &View,
        format: Format,
        language: Language,
    ) -> Result<Vec<u8>, InputError> {
        view.export(format, language).map_err(|error| self.error(Message::cause_of(error)))
    }

    fn error(&self, cause: Message) -> InputError {
        InputError::new(self.file().map_or(Origin::Command, Origin::from), cause)
    }
}
