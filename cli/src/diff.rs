//! `steplens diff`, also as git's driver.

use std::{io::Write, path::PathBuf, process::ExitCode};

use clap::Args;
use steplens_base::say;
use steplens_edit::{build::Builder, diff};
use steplens_model::Model;

use crate::{
    arguments::{Reading, Schemas},
    failure::{Failure, Refusal},
    input::Source,
    print, schema,
    terminal::{HEADING, Inert, Terminal},
};

#[derive(Args)]
#[command(override_usage = "steplens diff [OPTIONS] <OLD> <NEW>")]
pub struct Comparing {
    /// Two STEP files: plain, gzip or zip. `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    reading: Reading,

    #[command(flatten)]
    schemas: Schemas,

    /// Print JSON, for programs
    #[arg(long)]
    json: bool,

    /// Take the arguments that git gives a diff driver, and exit with 0 as git expects
    #[arg(long, conflicts_with = "json")]
    git: bool,
}

pub fn run(comparing: &Comparing, terminal: Terminal) -> Result<ExitCode, Failure> {
    match (&comparing.files[..], comparing.git) {
        ([old, new], false) => {
            let differs = compare([old, new], comparing, terminal)?;
            Ok(ExitCode::from(u8::from(differs)))
        }
        ([path, others @ ..], true) => {
            print::text(|out: &mut dyn Write| {
                writeln!(out, "{HEADING}{}{HEADING:#}", Inert(&path.to_string_lossy()))
            })?;
            // Of a file in conflict git gives only the path. A failure would stop it at this file.
            if let [old, _, _, new, ..] = others
                && let Err(failure) = compare([old, new], comparing, terminal)
            {
                failure.report(terminal);
            }
            Ok(ExitCode::SUCCESS)
        }
        _ => Err(Refusal::of_command(say!(terminal, "needs-two-files")).into()),
    }
}

/// Whether they differ.
fn compare(
    files: [&PathBuf; 2],
    comparing: &Comparing,
    terminal: Terminal,
) -> Result<bool, Failure> {
    let schema = schema::open(&comparing.schemas, terminal)?;
    let [old, new] = files.map(|file| {
        let source = Source { file, reading: &comparing.reading, schema: schema.as_ref() };
        open(source, comparing.git, terminal)
    });
    let changes = diff(&old?, &new?, terminal.language);
    let count = changes.changes.len();
    print::text(|out| match comparing.json {
        true => print::json_to(out, &changes),
        false => {
            print::changes::list(out, &changes.changes, terminal)?;
            writeln!(out, "{}", say!(terminal, "differences", count = count))
        }
    })?;
    Ok(count > 0)
}

fn open(source: Source, is_for_git: bool, terminal: Terminal) -> Result<Model, Refusal> {
    // On every system, git calls the missing side of an added or a deleted file so.
    if is_for_git && source.file == "/dev/null" {
        let empty = Model::open(Builder::new().finish().into());
        return empty.map_err(|error| Refusal::of_command(error.cause(terminal.language)));
    }
    let model = source.open(terminal)?;
    source.report_problems(&model, terminal);
    Ok(model)
}
