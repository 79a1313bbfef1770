//! Where an answer goes: to standard output, or to the file of `--output`.

use std::{
    fs::File,
    io,
    io::{BufWriter, IsTerminal, Write},
    path::PathBuf,
};

use anstream::StripStream;
use clap::{Args, ValueEnum};
use serde::Serialize;
use steplens_base::say;
use steplens_views::table::{Dialect, Format, View};

use crate::{
    failure::{Failure, Refusal},
    print,
    terminal::{Inert, Terminal},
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
    /// The format that a flag `named`, or else the one that the file's extension names.
    pub fn format<F: ValueEnum>(
        &self,
        named: Option<F>,
        terminal: Terminal,
    ) -> Result<Option<F>, Refusal> {
        let (None, Some(file)) = (&named, self.file()) else { return Ok(named) };
        let extension = file.extension().unwrap_or_default().to_string_lossy();
        let unknown = |_| self.refusal(say!(terminal, "unknown-extension"));
        F::from_str(&extension, true).map(Some).map_err(unknown)
    }

    pub fn json(&self, report: &impl Serialize) -> Result<(), Failure> {
        self.write(|out| print::json_to(out, report))
    }

    /// Colours are dropped unless they go to a terminal.
    pub fn text(
        &self,
        print: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let Some(file) = self.create()? else { return Ok(print::text(print)?) };
        let mut out = BufWriter::new(StripStream::new(file));
        Ok(print(&mut out).and_then(|()| out.flush())?)
    }

    pub fn csv(&self, view: &View, terminal: Terminal) -> Result<(), Failure> {
        let bytes = self.export(view, Format::Csv(self.dialect(terminal)), terminal)?;
        if !self.is_terminal() {
            return self.write(|out| out.write_all(&bytes));
        }
        let text = String::from_utf8_lossy(&bytes);
        let mut lines = text.trim_start_matches('\u{feff}').lines();
        self.write(|out| lines.try_for_each(|line| writeln!(out, "{}", Inert(line))))
    }

    pub fn xlsx(&self, view: &View, terminal: Terminal) -> Result<(), Failure> {
        if self.is_terminal() {
            return Err(self.refusal(say!(terminal, "workbook-on-terminal")).into());
        }
        let bytes = self.export(view, Format::Xlsx, terminal)?;
        self.write(|out| out.write_all(&bytes))
    }

    /// The bytes go out as they are.
    pub fn write(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let mut out: Box<dyn Write> = match self.create()? {
            Some(file) => Box::new(file),
            None => Box::new(io::stdout().lock()),
        };
        Ok(write(&mut out).and_then(|()| out.flush())?)
    }

    /// `-` is standard output.
    fn file(&self) -> Option<&PathBuf> {
        self.file.as_ref().filter(|file| file.as_os_str() != "-")
    }

    fn create(&self) -> io::Result<Option<File>> {
        let create = |path: &PathBuf| {
            let named = |error| io::Error::other(format!("{}: {error}", path.display()));
            File::create(path).map_err(named)
        };
        self.file().map(create).transpose()
    }

    fn is_terminal(&self) -> bool {
        self.file().is_none() && io::stdout().is_terminal()
    }

    fn dialect(&self, terminal: Terminal) -> Dialect {
        let separator = match self.separator {
            None => Dialect::from(terminal.language).separator,
            Some(Separator::Comma) => ',',
            Some(Separator::Semicolon) => ';',
            Some(Separator::Tab) => '\t',
        };
        let decimal = match (self.decimal, separator) {
            (Some(Decimal::Comma), _) | (None, ';') => ',',
            _ => '.',
        };
        Dialect { separator, decimal }
    }

    fn export(&self, view: &View, format: Format, terminal: Terminal) -> Result<Vec<u8>, Refusal> {
        let refusal = |error: steplens_base::Error| self.refusal(error.cause(terminal.language));
        view.export(format, terminal.language).map_err(refusal)
    }

    fn refusal(&self, cause: String) -> Refusal {
        let name = self.file().map_or_else(|| "steplens".into(), |it| it.display().to_string());
        Refusal { name, line: None, cause }
    }
}
