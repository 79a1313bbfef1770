//! `steplens check`: many files at once, and one report.

mod files;
mod junit;
mod sarif;
pub mod settings;

use std::{io, mem, mem::ManuallyDrop, process::ExitCode};

use indicatif::{ProgressBar, ProgressFinish};
use steplens_base::{say, threads};
use steplens_check::{Schema, Settings, report, report::Check};
use steplens_views::table::{Arrangement, Table, View};

use crate::{
    arguments::{Batch, Format},
    failure,
    failure::{Failure, Refusal},
    input::Source,
    print, schema,
    terminal::Terminal,
};

pub fn run(batch: &Batch, terminal: Terminal) -> Result<ExitCode, Failure> {
    let schema = schema::open(&batch.schemas, terminal)?;
    let settings = settings::read(&batch.choices, schema.as_ref(), terminal)?;
    let format = batch.output.format(batch.format, terminal)?.unwrap_or(Format::Text);
    let checks = check_all(batch, schema.as_ref(), &settings, terminal);
    let files = || checks.iter().flat_map(|check| &check.files);
    let status = if files().any(|file| file.unreadable.is_some()) {
        failure::UNREADABLE
    } else {
        files().any(|file| file.errors > 0).into()
    };
    match write_report(batch, format, checks, terminal) {
        Err(Failure::Output(error)) if failure::is_enough(&error) => Ok(status.into()),
        outcome => outcome.map(|()| status.into()),
    }
}

/// In the order of the arguments, whichever ends first.
fn check_all(
    batch: &Batch,
    schema: Option<&Schema>,
    settings: &Settings,
    terminal: Terminal,
) -> Vec<Check> {
    let files = files::find(&batch.paths, terminal);
    // It draws itself only on a terminal.
    let progress = ProgressBar::new(files.len() as u64).with_finish(ProgressFinish::AndClear);
    let is_alone = files.len() == 1;
    let check = |file: files::Found| {
        let check = file.and_then(|file| {
            let source = Source { file: &file, reading: &batch.reading, schema };
            let model = source.open(terminal)?;
            let check = report::check(&model, settings, schema, terminal.language);
            let check = with_names(check, &source, terminal);
            if is_alone {
                // The process is about to end, which frees a large model faster than dropping it would.
                mem::forget(model);
            }
            Ok(check)
        });
        progress.inc(1);
        check.unwrap_or_else(|Refusal { name, line, cause }| {
            let at_line = |line: usize| say!(terminal, "at-line", line = line, cause = &*cause);
            Check::unreadable(&name, line.map(at_line).unwrap_or(cause))
        })
    };
    threads::use_threads(batch.jobs);
    threads::in_batches(&files, 1, |files| files.iter().cloned().map(check).collect())
}

fn with_names(mut check: Check, source: &Source, terminal: Terminal) -> Check {
    let of_files = check.files.iter_mut().map(|file| &mut file.path);
    for path in of_files.chain(check.findings.iter_mut().map(|finding| &mut finding.path)) {
        *path = source.name_of(path, terminal);
    }
    check
}

fn write_report(
    batch: &Batch,
    format: Format,
    checks: Vec<Check>,
    terminal: Terminal,
) -> Result<(), Failure> {
    let output = &batch.output;
    match format {
        Format::Text => {
            output.text(|out| print::findings::batch(out, &checks, batch.all, terminal))
        }
        Format::Json => output.json(&*ManuallyDrop::new(Check::from_iter(checks))),
        Format::Jsonl => {
            output.write(|out| checks.iter().try_for_each(|check| print::json_to(&mut *out, check)))
        }
        Format::Sarif => output.json(&sarif::log(&Check::from_iter(checks), terminal.language)),
        Format::Junit => {
            let xml = junit::report(&checks, terminal).to_string().map_err(io::Error::other)?;
            output.text(|out| out.write_all(xml.as_bytes()))
        }
        Format::Csv => output.csv(&table(checks, terminal), terminal),
        Format::Xlsx => output.xlsx(&table(checks, terminal), terminal),
    }
}

fn table(checks: Vec<Check>, terminal: Terminal) -> View {
    let Check { findings, files, .. } = Check::from_iter(checks);
    View::new(Table::of_findings(&findings, &files, terminal.language), &Arrangement::default())
}
