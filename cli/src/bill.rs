//! `steplens bom`: the bill of materials, also as an ESKD specification.

use std::process::ExitCode;

use clap::Args;
use steplens_base::{Error, batch::Batch, message};
use steplens_model::{Model, computed::Computed};
use steplens_report::{Bill, BillOptions, merged_bill};
use steplens_views::table::Table;

use crate::{
    batch::{self, BatchArgs, Question},
    computed::{ComputeArgs, Computing},
    error::{CommandError, InputError},
    input::Source,
    shared_args::PartArgs,
    table_output::{Answer, PartsOutput, TableFormat},
    terminal::Terminal,
};

#[derive(Args)]
pub struct BillArgs {
    #[command(flatten)]
    input: BatchArgs,
    #[command(flatten)]
    part: PartArgs,
    /// One row for each leaf part, with its quantity in the whole
    #[arg(long, conflicts_with = "eskd")]
    flat: bool,

    /// Add a column for the property of this name. May be repeated
    #[arg(long = "column", value_name = "NAME", conflicts_with = "eskd")]
    columns: Vec<String>,

    /// Keep what is in effect on this day: 2024-03-05 or 05.03.2024
    #[arg(long)]
    date: Option<String>,

    /// Keep what is in effect for this serial number
    #[arg(long)]
    serial: Option<String>,

    /// Keep what is in effect for this lot
    #[arg(long)]
    lot: Option<String>,
    /// A specification to GOST R 2.106: the direct components by sections, with their positions
    #[arg(long, conflicts_with = "long")]
    eskd: bool,
    /// Add a picture of each part. Only a workbook can hold them
    #[arg(long, conflicts_with = "long")]
    pictures: bool,
    #[command(flatten)]
    computing: ComputeArgs,
    #[command(flatten)]
    output: PartsOutput,
}

pub fn run(args: &BillArgs, terminal: Terminal) -> Result<ExitCode, CommandError> {
    if args.output.table.format()? != TableFormat::Xlsx && args.pictures {
        return Err(InputError::of_command(message!("pictures-need-workbook")).into());
    }
    let mut options = BillOptions::default();
    (options.flat, options.si, options.columns) = (args.flat, args.output.si, args.columns.clone());
    (options.date, options.serial, options.lot) =
        (args.date.clone(), args.serial.clone(), args.lot.clone());
    options.part.clone_from(&args.part.part);
    let mut computing = args.computing.read()?;
    // A specification has no masses.
    computing.measures &= !args.eskd;
    let wants_report = args.output.wants_report()? && !args.eskd;
    batch::run(&args.input, &Bills { args, options, computing, wants_report, terminal }, terminal)
}

struct Bills<'a> {
    args: &'a BillArgs,
    options: BillOptions,
    computing: Computing,
    wants_report: bool,
    terminal: Terminal,
}

impl Question for Bills<'_> {
    type Answer = Answer<Bill>;

    fn of_one(&self, model: &Model, source: Source) -> Result<(), CommandError> {
        let answer = self.answer(model, &self.computing.with_progress(model, self.terminal));
        self.args.output.write(answer.map_err(|error| source.error(error))?, self.terminal)
    }

    fn of_each(&self, model: &Model) -> Result<Answer<Bill>, Error> {
        self.answer(model, &self.computing.of(model))
    }

    fn print_all(&self, answers: Batch<Answer<Bill>>) -> Result<(), CommandError> {
        let merged =
            Answer::merged(answers, self.wants_report, merged_bill, self.terminal.language);
        self.args.output.write(merged, self.terminal)
    }
}

impl Bills<'_> {
    fn answer(&self, model: &Model, computed: &Computed) -> Result<Answer<Bill>, Error> {
        let (options, language) = (&self.options, self.terminal.language);
        if self.wants_report {
            return steplens_report::bill(model, computed, options, language).map(Answer::Report);
        }
        let mut table = match self.args.eskd {
            true => Table::of_specification(model, options, language)?,
            false => Table::of_bill(model, computed, options, language)?,
        };
        if self.args.pictures {
            table.add_pictures(model, language);
        }
        Ok(Answer::Table(table))
    }
}
