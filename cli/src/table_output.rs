//! The arguments that choose the format of a table.

use clap::{Args, ValueEnum};
use serde::Serialize;
use steplens_base::{Language, batch::Batch};
use steplens_views::table::{Arrangement, Table, View};

use crate::{
    error::{CommandError, InputError},
    output::Output,
    print,
    terminal::Terminal,
};

#[derive(Args)]
pub struct TableOutput {
    /// What to print [default: text, or by the extension of --output]
    #[arg(long, value_enum, default_value_if("json", "true", "json"), conflicts_with = "json")]
    format: Option<TableFormat>,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum TableFormat {
    /// For people
    #[value(alias = "txt")]
    Text,
    /// The same as --json
    Json,
    /// For Excel in the language of the output, and with --raw for programs
    Csv,
    /// An Excel workbook
    Xlsx,
}

/// The arguments of the commands whose tables have a row for each part.
#[derive(Args)]
pub struct PartsOutput {
    /// Show values converted to SI, and not as written
    #[arg(long)]
    pub si: bool,
    /// Print JSON, for programs
    #[arg(long)]
    json: bool,
    /// One value to a row, with its property, its number and its unit in columns of their own
    #[arg(long)]
    pub long: bool,
    #[command(flatten)]
    pub table: TableOutput,
}

impl TableOutput {
    pub fn format(&self) -> Result<TableFormat, InputError> {
        Ok(self.output.format(self.format)?.unwrap_or(TableFormat::Text))
    }

    /// Writes the table, or the command's own report if JSON is asked for.
    pub fn write<R: Serialize>(
        &self,
        view: impl FnOnce() -> Result<View, InputError>,
        report: impl FnOnce() -> Result<R, InputError>,
        terminal: Terminal,
    ) -> Result<(), CommandError> {
        match self.format()? {
            TableFormat::Text => {
                let view = view()?;
                self.output.text(terminal, |out| print::table(out, &view))
            }
            TableFormat::Json => self.output.json(&report()?, terminal),
            TableFormat::Csv => self.output.csv(&view()?, terminal),
            TableFormat::Xlsx => self.output.xlsx(&view()?, terminal),
        }
    }
}

impl PartsOutput {
    /// Whether the command's own report is wanted. The long form has none but that of a table.
    pub fn wants_report(&self) -> Result<bool, InputError> {
        Ok(self.table.format()? == TableFormat::Json && !self.long)
    }

    pub fn write(
        &self,
        answer: Answer<impl Serialize>,
        terminal: Terminal,
    ) -> Result<(), CommandError> {
        match answer {
            Answer::Report(report) => self.table.output.json(&report, terminal),
            Answer::Table(table) => {
                self.write_view(View::new(table, &Arrangement::default()), true, terminal)
            }
        }
    }

    pub fn write_view(
        &self,
        view: View,
        has_all_columns: bool,
        terminal: Terminal,
    ) -> Result<(), CommandError> {
        let view = if self.long { view.long(has_all_columns, terminal.language) } else { view };
        match self.table.format()? {
            TableFormat::Json => self.table.output.json(&view.report(), terminal),
            _ => self.table.write(|| Ok(view), || Ok(()), terminal),
        }
    }
}

/// An answer in the form that is to be printed.
pub enum Answer<R> {
    Report(R),
    Table(Table),
}

impl<R> Answer<R> {
    /// One answer of several, which are all reports or all tables.
    pub fn merged(
        answers: Batch<Self>,
        is_report: bool,
        merge: fn(Batch<R>) -> R,
        language: Language,
    ) -> Self {
        if is_report {
            return Self::Report(merge(
                answers.filter_map(|it| if let Self::Report(it) = it { Some(it) } else { None }),
            ));
        }
        let tables =
            answers.filter_map(|it| if let Self::Table(it) = it { Some(it) } else { None });
        Self::Table(Table::merged(tables, language))
    }
}
