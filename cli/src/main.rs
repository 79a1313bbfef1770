//! The `steplens` command. It reads files and prints; what they mean is for the library to say.

mod allocator;
mod arguments;
mod check;
mod contents;
mod diff;
mod edit;
mod failure;
mod folder;
mod input;
mod output;
mod print;
mod query;
mod schema;
mod tables;
mod terminal;
mod viewer;

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};
use terminal::Terminal;

steplens_base::catalog!();

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let terminal = Terminal { language: arguments.language() };
    let outcome = match &arguments.command {
        Command::Query(query) => {
            allocator::return_freed_memory_at_once();
            query::run(query, terminal).map(|()| ExitCode::SUCCESS)
        }
        Command::Check(batch) => check::run(batch, terminal),
        Command::Edit(editing) => edit::run(editing, terminal).map(|()| ExitCode::SUCCESS),
        Command::Diff(comparing) => diff::run(comparing, terminal),
        Command::View { showing, port, no_open } => {
            viewer::view(showing, *port, !no_open, arguments.lang, terminal)
                .map(|()| ExitCode::SUCCESS)
        }
        Command::Report { showing, output } => {
            viewer::report(showing, output, arguments.lang, terminal).map(|()| ExitCode::SUCCESS)
        }
        Command::Rules { id, json } => {
            print::rules::run(id.as_deref(), *json, terminal).map(|()| ExitCode::SUCCESS)
        }
    };
    outcome.unwrap_or_else(|failure| failure.report(terminal))
}
