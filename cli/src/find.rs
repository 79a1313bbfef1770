//! `steplens find`: records by their entity or by words, over many files.

use std::{
    process::ExitCode,
    sync::atomic::{AtomicBool, Ordering},
};

use clap::{ArgGroup, Args};
use steplens_base::{Error, batch::Batch};
use steplens_model::Model;
use steplens_report::declaration;
use steplens_views::{
    find::{Found, Search},
    table::{Arrangement, Table, View},
};

use crate::{
    batch::{self, BatchArgs, Question},
    error::CommandError,
    input::Source,
    table_output::TableOutput,
    terminal::Terminal,
};

#[derive(Args)]
#[command(group(ArgGroup::new("sought").required(true).multiple(true)))]
pub struct FindArgs {
    #[command(flatten)]
    input: BatchArgs,
    /// Records of this entity or a subtype. `*` stands for any text. May be repeated
    #[arg(long = "type", value_name = "ENTITY", value_delimiter = ',', group = "sought")]
    entities: Vec<String>,
    /// Records whose names, texts or values have all these words, in any letter case
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true, group = "sought")]
    text: Option<String>,
    /// Count by entity, and list no record. Alone, it counts all records
    #[arg(long, group = "sought")]
    count: bool,
    /// Print JSON, for programs
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    output: TableOutput,
}

/// As with grep, the status is 1 if nothing is found.
pub fn run(args: &FindArgs, terminal: Terminal) -> Result<ExitCode, CommandError> {
    args.output.format()?;
    let question = Finding { args, has_found: AtomicBool::new(false), terminal };
    let status = batch::run(&args.input, &question, terminal)?;
    Ok(if status == ExitCode::SUCCESS && !question.has_found.into_inner() {
        ExitCode::FAILURE
    } else {
        status
    })
}

struct Finding<'a> {
    args: &'a FindArgs,
    has_found: AtomicBool,
    terminal: Terminal,
}

impl Question for Finding<'_> {
    type Answer = Found;

    fn of_one(&self, model: &Model, source: Source) -> Result<(), CommandError> {
        let files =
            model.files().iter().map(|file| source.name_of(&file.name, self.terminal)).collect();
        let answers = vec![(0, self.of_each(model).map_err(|error| source.error(error))?)];
        self.print_all(Batch { files, answers, ..Batch::default() })
    }

    fn of_each(&self, model: &Model) -> Result<Found, Error> {
        let FindArgs { entities, text, count, .. } = self.args;
        let search =
            Search { entities, words: text.as_deref().unwrap_or_default(), counts: *count };
        Ok(search.run(model, self.terminal.language))
    }

    fn print_all(&self, answers: Batch<Found>) -> Result<(), CommandError> {
        let (found, terminal) = (Found::from(answers), self.terminal);
        self.has_found.store(found.total > 0, Ordering::Relaxed);
        // A file may have entities of its own, so a name is only suspect if it finds nothing.
        let suspects = self.args.entities.iter().filter(|it| found.total == 0 && !it.contains('*'));
        for unknown in suspects.filter_map(|name| declaration(name, None).err()) {
            terminal.warning("steplens", None, &unknown.cause(terminal.language));
        }
        let view =
            || Ok(View::new(Table::of_found(&found, terminal.language), &Arrangement::default()));
        self.args.output.write(view, || Ok(&found), terminal)
    }
}
