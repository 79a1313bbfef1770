//! `steplens table`: parts against their properties.

mod layout;

use std::process::ExitCode;

use clap::Args;
use steplens_base::{Error, batch::Batch, say};
use steplens_check::{Catalogue, Settings};
use steplens_model::{Model, computed::Computed};
use steplens_views::{
    DisplayOptions,
    table::{Gathering, Table},
};

use crate::{
    batch::{self, BatchArgs, Question},
    computed::{ComputeArgs, Computing},
    error::{CommandError, InputError, Origin},
    input::Source,
    table_output::PartsOutput,
    terminal::Terminal,
};
use layout::{LayoutArgs, Prepared};

#[derive(Args)]
pub struct TableArgs {
    #[command(flatten)]
    input: BatchArgs,
    #[command(flatten)]
    layout: LayoutArgs,
    #[command(flatten)]
    computing: ComputeArgs,
    #[command(flatten)]
    output: PartsOutput,
}

pub fn run(args: &TableArgs, terminal: Terminal) -> Result<ExitCode, CommandError> {
    args.output.table.format()?;
    let (catalogue, _) = args.computing.weighing.config.read(Settings::catalogue_in)?;
    let question = Parts { args, computing: args.computing.read()?, catalogue, terminal };
    batch::run(&args.input, &question, terminal)
}

struct Parts<'a> {
    args: &'a TableArgs,
    computing: Computing,
    catalogue: Catalogue,
    terminal: Terminal,
}

impl Question for Parts<'_> {
    type Answer = Prepared;

    fn of_one(&self, model: &Model, source: Source) -> Result<(), CommandError> {
        let computed = self.computing.with_progress(model, self.terminal);
        let (table, from) = self.table(model, &computed).map_err(|it| source.error(it))?;
        self.print(self.args.layout.prepare(table, from), Origin::Named(source.name(self.terminal)))
    }

    fn of_each(&self, model: &Model) -> Result<Prepared, Error> {
        let (mut table, from) = self.table(model, &self.computing.of(model))?;
        table.unify_columns(from);
        Ok(self.args.layout.prepare(table, from))
    }

    fn print_all(&self, answers: Batch<Prepared>) -> Result<(), CommandError> {
        // A name may ask for other columns in each file.
        let mut keys: Vec<Vec<String>> = Vec::new();
        let tables = answers.filter_map(|prepared| {
            keys.resize(prepared.keys.len(), Vec::new());
            for (all, mut own) in keys.iter_mut().zip(prepared.keys) {
                own.retain(|key| !all.contains(key));
                all.append(&mut own);
            }
            Some(prepared.table)
        });
        self.print(
            Prepared { table: Table::merged(tables, self.terminal.language), keys },
            Origin::Command,
        )
    }
}

impl Parts<'_> {
    fn table<'m>(
        &'m self,
        model: &'m Model,
        computed: &Computed,
    ) -> Result<(Table, Gathering<'m>), Error> {
        let display =
            DisplayOptions { language: self.terminal.language, is_in_si: self.args.output.si };
        Ok((
            Table::of_parts(model, computed, display)?,
            Gathering { model, catalogue: &self.catalogue, display },
        ))
    }

    fn print(&self, prepared: Prepared, origin: Origin) -> Result<(), CommandError> {
        let (TableArgs { layout, output, .. }, terminal) = (self.args, self.terminal);
        let view = layout.view(prepared).map_err(|cause| InputError::new(origin.clone(), cause))?;
        let left_out = view.table.columns.len() - view.shown().count();
        if !layout.names_columns() && !output.long && left_out > 0 {
            let warning = say!(terminal, "columns-left-out", count = left_out);
            terminal.warning(&origin.name(terminal), None, &warning);
        }
        output.write_view(view, !layout.names_columns(), terminal)
    }
}
