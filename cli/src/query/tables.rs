//! The arguments of `table`, `bom` and `pmi` that arrange a table and choose its format.

use clap::{Args, ValueEnum};
use steplens_base::{Message, message, say};
use steplens_views::table::{Arrangement, Gathering, Sort, Table, View};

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

    /// Add an empty column for a property that no part has yet, to fill in. May be repeated
    #[arg(long = "new-column", value_name = "NAME")]
    new_columns: Vec<String>,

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
    /// A column that neither a part nor the catalogue has is an error, as a misspelt name would
    /// otherwise hide every gap.
    pub fn view(
        &self,
        mut table: Table,
        from: Gathering,
        source: Source,
        terminal: Terminal,
    ) -> Result<View, InputError> {
        table.add_required_columns(from);
        let added = Vec::from_iter(self.new_columns.iter().map(|name| table.add_column(name)));
        let keys_of = |name: &String| {
            let keys = Some(table.columns_for(from, name)).filter(|keys| !keys.is_empty());
            keys.ok_or_else(|| source.error(unknown_column(&table, name)))
        };
        let chosen: Vec<_> = self.columns.iter().map(keys_of).collect::<Result<_, _>>()?;
        // A mass that no part states sorts by the computed one.
        let is_filled =
            |name: &str| table.find(name).is_some_and(|it| table.columns[it].filled() > 0);
        let sort_key = |name: &String| {
            let computed =
                Some(format!("computed:{}", name.to_lowercase())).filter(|it| is_filled(it));
            match table.find(name) {
                Some(_) => {
                    Ok(computed.filter(|_| !is_filled(name)).unwrap_or_else(|| name.clone()))
                }
                None => Err(source.error(unknown_column(&table, name))),
            }
        };
        let sorted = self.sort.as_ref().map(sort_key).transpose()?;
        let arrangement = Arrangement {
            columns: (!chosen.is_empty()).then(|| [chosen.concat(), added].concat()),
            sort: sorted.map(|column| Sort { column, is_descending: self.descending }),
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

fn unknown_column(table: &Table, name: &str) -> Message {
    let known = table.columns.iter().map(|it| it.key.as_str()).take(NAMED_COLUMNS);
    let known = Vec::from_iter(known.chain(table.columns.get(NAMED_COLUMNS).map(|_| "…")));
    message!("unknown-column", name = name, known = known.join("; "))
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
        terminal: Terminal,
    ) -> Result<(), CommandError> {
        match self.output.format(self.format)?.unwrap_or(TableFormat::Text) {
            TableFormat::Text => {
                let view = view()?;
                self.output.text(terminal, |out| print::table(out, &view))
            }
            TableFormat::Json => json(&self.output),
            TableFormat::Csv => self.output.csv(&view()?, terminal),
            TableFormat::Xlsx => self.output.xlsx(&view()?, terminal),
        }
    }
}
