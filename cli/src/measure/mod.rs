//! `steplens measure`: the size, volume, area and centroid of each solid, part and assembly.

mod text;

use std::process::ExitCode;

use clap::Args;
use steplens_base::{Error, batch::Batch};
use steplens_model::{Model, computed::Densities, wording::Words};
use steplens_shape::{
    Measurements,
    report::{self, Measures},
};
use steplens_views::table::Table;

use crate::{
    batch::{self, BatchArgs, Question},
    computed::{self, DensityArgs},
    error::CommandError,
    input::Source,
    shared_args::PartArgs,
    table_output::{Answer, PartsOutput, TableFormat},
    terminal::Terminal,
};

#[derive(Args)]
pub struct MeasureArgs {
    #[command(flatten)]
    input: BatchArgs,
    #[command(flatten)]
    part: PartArgs,
    #[command(flatten)]
    weighing: DensityArgs,
    #[command(flatten)]
    output: PartsOutput,
}

pub fn run(args: &MeasureArgs, terminal: Terminal) -> Result<ExitCode, CommandError> {
    let (densities, wants_report) = (args.weighing.densities()?, args.output.wants_report()?);
    batch::run(&args.input, &Figures { args, densities, wants_report, terminal }, terminal)
}

struct Figures<'a> {
    args: &'a MeasureArgs,
    densities: Densities,
    wants_report: bool,
    terminal: Terminal,
}

impl Question for Figures<'_> {
    type Answer = Answer<Measures>;

    fn of_one(&self, model: &Model, source: Source) -> Result<(), CommandError> {
        let (output, terminal) = (&self.args.output, self.terminal);
        let measures = self.measures(model, || computed::measure(model, terminal));
        let measures = measures.map_err(|error| source.error(error))?;
        if output.table.format()? != TableFormat::Text || output.long || output.si {
            return output.write(self.answer(model, measures), terminal);
        }
        let lists_all = self.args.part.part.is_some();
        output.table.output.text(terminal, |out| text::print(out, &measures, lists_all, terminal))
    }

    fn of_each(&self, model: &Model) -> Result<Self::Answer, Error> {
        Ok(self.answer(model, self.measures(model, || Measurements::of(model, |_| {}))?))
    }

    fn print_all(&self, answers: Batch<Self::Answer>) -> Result<(), CommandError> {
        let merged =
            Answer::merged(answers, self.wants_report, report::merged, self.terminal.language);
        self.args.output.write(merged, self.terminal)
    }
}

impl Figures<'_> {
    fn measures(
        &self,
        model: &Model,
        measure: impl FnOnce() -> Measurements,
    ) -> Result<Measures, Error> {
        let part = self.args.part.find(model)?;
        Ok(report::measures(model, &measure(), &self.densities, part, self.terminal.language))
    }

    fn answer(&self, model: &Model, measures: Measures) -> Answer<Measures> {
        let words =
            Words { is_in_si: self.args.output.si, ..Words::new(model, self.terminal.language) };
        if self.wants_report {
            Answer::Report(measures)
        } else {
            Answer::Table(Table::of_measures(words, &measures))
        }
    }
}
