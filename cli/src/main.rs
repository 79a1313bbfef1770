//! The `steplens` command. It reads files and prints; what they mean is for the library to say.

mod allocator;
mod arguments;
mod batch;
mod bill;
mod catalogue;
mod check;
mod computed;
mod contents;
mod destination;
mod diff;
mod edit;
mod error;
mod export;
mod extract;
mod find;
mod folder;
mod input;
mod inputs;
mod measure;
mod output;
mod packing;
mod print;
mod progress;
mod query;
mod rules;
mod schema;
mod search;
mod shared_args;
mod show;
mod table_output;
mod tables;
mod terminal;
mod viewer;

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};
use terminal::Terminal;

steplens_base::catalog!(steplens_views);

fn main() -> ExitCode {
    let arguments =
        Arguments::parse_from(diff::with_git_paths_apart(std::env::args_os().collect()));
    let terminal = Terminal { language: arguments.language() };
    let outcome = match &arguments.command {
        Command::Query(query) => {
            allocator::return_freed_memory_at_once();
            query::run(query, terminal).map(|()| ExitCode::SUCCESS)
        }
        Command::Bom(args) => bill::run(args, terminal),
        Command::Table(args) => tables::run(args, terminal),
        Command::Show(args) => show::run(args, terminal).map(|()| ExitCode::SUCCESS),
        Command::Find(args) => find::run(args, terminal),
        Command::Extract(args) => extract::run(args, terminal).map(|()| ExitCode::SUCCESS),
        Command::Measure(args) => measure::run(args, terminal),
        Command::Export(args) => export::run(args, terminal),
        Command::Check(args) => check::run(args, terminal),
        Command::Edit(args) => edit::run(args, terminal).map(|()| ExitCode::SUCCESS),
        Command::Catalogue(args) => catalogue::run(args, terminal).map(|()| ExitCode::SUCCESS),
        Command::Diff(args) => diff::run(args, terminal),
        Command::View { args, port, no_open } => {
            viewer::view(args, *port, !no_open, arguments.lang, terminal)
                .map(|()| ExitCode::SUCCESS)
        }
        Command::Report { args, output } => {
            viewer::report(args, output, arguments.lang, terminal).map(|()| ExitCode::SUCCESS)
        }
        Command::Rules { id, json } => {
            rules::run(id.as_deref(), *json, terminal).map(|()| ExitCode::SUCCESS)
        }
    };
    outcome.unwrap_or_else(|error| error.report(terminal))
}
