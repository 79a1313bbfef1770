//! The arguments of `table` and `bom` that arrange a table and choose its format.

use clap::{Args, ValueEnum};
use steplens_base::{Language, message, say};
use steplens_views::table::{Arrangement, Sort, Table, View};

use crate::{
    error::{CommandError, InputError},
    input::Source,
    output::Output,
    print,
    terminal::Terminal,
};

/// How many columns the message about an unknown one names.
const NAMED_COLUMNS: usize = 40;

#[derive(Args)]
pub struct LayoutArgs {
    /// Show this column after the name. May be repeated [default: all, the most filled first]
    #[arg(long = "column", value_name = "NAME")]
    columns: Vec<String>,

    /// Sort by this column: measures by their size in SI, and gaps last
    #[arg(long, value_name = "NAME")]
    sort: Option<String>,

    /// Sort from the largest down
    #[arg(long, requires = "sort")]
    descending: bool,

    /// Keep the parts whose shown cells have all these words, in any letter case
    #[arg(long, value_name = "WORDS")]
    filter: Option<String>,

    /// Keep the parts that lack a value in a shown column
    #[arg(long)]
    gaps: bool,
}

impl LayoutArgs {
    /// A column that no part has is an error, as a misspelt name would otherwise hide every gap.
    pub fn view(
        &self,
        table: Table,
        source: Source,
        terminal: Terminal,
    ) -> Result<View, InputError> {
        if let Some(name) =
            self.columns.iter().chain(&self.sort).find(|it| table.find(it).is_none())
        {
            let known = table.columns.iter().map(|it| it.key.as_str()).take(NAMED_COLUMNS);
            let known = Vec::from_iter(known.chain(table.columns.get(NAMED_COLUMNS).map(|_| "…")));
            let cause = message!("unknown-column", name = &**name, known = known.join("; "));
            return Err(source.error(cause));
        }
        let arrangement = Arrangement {
            columns: Some(self.columns.clone()).filter(|columns| !columns.is_empty()),
            sort: self.sort.clone().map(|column| Sort { column, is_descending: self.descending }),
            filter: self.filter.clone().unwrap_or_default(),
            only_gaps: self.gaps,
        };
        let view = View::new(table, &arrangement);
        let left_out = view.table.columns.len() - view.shown().count();
        if self.columns.is_empty() && left_out > 0 {
            let warning = say!(terminal, "columns-left-out", count = left_out);
            terminal.warning(&source.name(terminal), None, &warning);
        }
        Ok(view)
    }
}

#[derive(Args)]
pub struct ExportArgs {
    /// What to print [default: text, or by the extension of --output]
    #[arg(long, value_enum, default_value_if("json", "true", "json"), conflicts_with = "json")]
    format: Option<TableFormat>,

    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, ValueEnum)]
enum TableFormat {
    /// For people
    #[value(alias = "txt")]
    Text,
    /// The same as --json
    Json,
    /// For Excel in the language of the output, and for programs
    Csv,
    /// An Excel workbook
    Xlsx,
}

impl ExportArgs {
    /// Writes the table, or the command's own report if JSON is asked for.
    pub fn write(
        &self,
        view: impl FnOnce() -> Result<View, InputError>,
        json: impl FnOnce(&Output) -> Result<(), CommandError>,
        language: Language,
    ) -> Result<(), CommandError> {
        match self.output.format(self.format)?.unwrap_or(TableFormat::Text) {
            TableFormat::Text => {
                let view = view()?;
                self.output.text(|out| print::table(out, &view))
            }
            TableFormat::Json => json(&self.output),
            TableFormat::Csv => self.output.csv(&view()?, language),
            TableFormat::Xlsx => self.output.xlsx(&view()?, language),
        }
    }
}
