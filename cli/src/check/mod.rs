//! `steplens check`: many files at once, and one report.

mod args;
mod junit;
mod sarif;
pub mod settings;

use std::{
    mem::{self, ManuallyDrop},
    process::ExitCode,
};

use indicatif::{ProgressBar, ProgressFinish};
use steplens_base::{Language, threads};
use steplens_check::{
    Schema, Settings,
    report::{self, Check},
};
use steplens_views::table::{Arrangement, Table, View};

use crate::{
    error::{self, CommandError, InputError},
    input::Source,
    print, schema, search,
    terminal::Terminal,
};
pub use args::CheckArgs;
use args::Format;

pub fn run(args: &CheckArgs, terminal: Terminal) -> Result<ExitCode, CommandError> {
    let schema = schema::open(&args.schemas, terminal)?;
    let settings = settings::read(&args.rules, schema.as_ref())?;
    let format = args.output.format(args.format)?.unwrap_or(Format::Text);
    let checks = check_all(args, schema.as_ref(), &settings, terminal);
    let files = || checks.iter().flat_map(|check| &check.files);
    let status = if files().any(|file| file.unreadable.is_some()) {
        error::ERROR_STATUS
    } else {
        files().any(|file| file.errors > 0).into()
    };
    match write_report(args, format, checks, terminal) {
        Err(CommandError::Output(error)) if error::is_broken_pipe(&error) => Ok(status.into()),
        outcome => outcome.map(|()| status.into()),
    }
}

/// Checks the files in parallel. The results are in the order of the arguments.
fn check_all(
    args: &CheckArgs,
    schema: Option<&Schema>,
    settings: &Settings,
    terminal: Terminal,
) -> Vec<Check> {
    let files = search::find(&args.paths);
    // The bar is drawn only on a terminal.
    let progress = ProgressBar::new(files.len() as u64).with_finish(ProgressFinish::AndClear);
    let is_only_file = files.len() == 1;
    let check = |file: search::Found| {
        let check = file.and_then(|file| {
            let source = Source { file: &file, reading: &args.reading, schema };
            let model = source.open()?;
            let check = report::check(&model, settings, schema, terminal.language);
            let check = with_paths(check, &source, terminal);
            if is_only_file {
                // The process is about to end, which frees a large model faster than dropping it would.
                mem::forget(model);
            }
            Ok(check)
        });
        progress.inc(1);
        check.unwrap_or_else(|InputError { origin, error }| {
            Check::unreadable(&origin.name(terminal), error.message(terminal.language))
        })
    };
    threads::use_threads(args.jobs);
    threads::in_batches(&files, 1, |files| files.iter().cloned().map(check).collect())
}

/// Replaces the names that the model has for its files by the paths that the user knows.
fn with_paths(mut check: Check, source: &Source, terminal: Terminal) -> Check {
    let of_files = check.files.iter_mut().map(|file| &mut file.path);
    for path in of_files.chain(check.findings.iter_mut().map(|finding| &mut finding.path)) {
        *path = source.name_of(path, terminal);
    }
    check
}

fn write_report(
    args: &CheckArgs,
    format: Format,
    checks: Vec<Check>,
    terminal: Terminal,
) -> Result<(), CommandError> {
    let (output, language) = (&args.output, terminal.language);
    match format {
        Format::Text => {
            output.text(terminal, |out| print::findings::report(out, &checks, args.all, terminal))
        }
        Format::Json => output.json(&*ManuallyDrop::new(Check::from_iter(checks)), terminal),
        Format::Jsonl => output.write(terminal, |out| {
            checks.iter().try_for_each(|check| print::json_to(&mut *out, check))
        }),
        Format::Sarif => output.json(&sarif::log(&Check::from_iter(checks), language), terminal),
        Format::Junit => {
            let xml = junit::xml(&checks, terminal)?;
            output.text(terminal, |out| out.write_all(xml.as_bytes()))
        }
        Format::Csv => output.csv(&table(checks, language), terminal),
        Format::Xlsx => output.xlsx(&table(checks, language), terminal),
    }
}

fn table(checks: Vec<Check>, language: Language) -> View {
    let Check { findings, files, .. } = Check::from_iter(checks);
    View::new(Table::of_findings(&findings, &files, language), &Arrangement::default())
}
