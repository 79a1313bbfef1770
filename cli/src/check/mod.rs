//! `steplens check`: many files at once, and one report.

mod args;
mod baseline;
mod junit;
mod paths;
mod sarif;
pub mod settings;

use std::{
    cmp::Reverse,
    collections::{BTreeMap, HashMap, HashSet},
    mem::{self, ManuallyDrop},
    path::Path,
    process::ExitCode,
};

use indicatif::{ProgressBar, ProgressFinish};
use steplens_base::{Language, say, threads};
use steplens_check::{
    IgnoredPaths, Profile, Schema, Settings,
    report::{self, Check},
};
use steplens_views::table::{Arrangement, Table, View};

use crate::{
    error::{self, CommandError, InputError},
    input::Source,
    print::{self, summary::Run},
    schema,
    search::{self, Found, Search},
    shared_args::ReadArgs,
    terminal::Terminal,
};
pub use args::CheckArgs;
use args::Format;
use paths::Base;

pub fn run(args: &CheckArgs, terminal: Terminal) -> Result<ExitCode, CommandError> {
    let schema = schema::open(&args.schemas, terminal)?;
    let settings = settings::read(args, schema.as_ref())?;
    let format = args.output.format(args.format)?.unwrap_or(Format::Text);
    let mut accepted = args.baseline.as_deref().map(baseline::read).transpose()?;
    args.write_baseline.as_deref().map(baseline::require_replaceable).transpose()?;

    let (excluded, here) = (IgnoredPaths::new(&args.exclude, None), Base::working_folder());
    let base =
        args.rules.weighing.config.file().map_or_else(Base::working_folder, |it| Base::beside(&it));
    let is_ignored = |path: &Path, rule: Option<&str>| {
        excluded.covers(&here.relative(path), rule) || settings.ignores(&base.relative(path), rule)
    };
    let Search { mut files, mut skipped } = search::find(&args.paths, terminal);
    let left_out =
        files.extract_if(.., |it| it.as_ref().is_ok_and(|path| is_ignored(path, None))).flatten();
    skipped.extend(
        left_out.map(|path| (path.display().to_string(), say!(terminal, "skipped-excluded"))),
    );

    let mut checks = without_repeats(check_all(&files, args, schema.as_ref(), &settings, terminal));
    for check in
        checks.iter_mut().filter(|_| settings.has_ignored_paths() || !args.exclude.is_empty())
    {
        let taken = check.take_out(|_, it| is_ignored(it.path.as_ref(), Some(&it.rule)));
        check.files.iter_mut().zip(taken).for_each(|(file, taken)| file.ignored = taken);
    }
    if let Some(path) = &args.write_baseline {
        accepted = Some(baseline::write(path, &checks, terminal)?);
    }
    let stored =
        accepted.zip(args.baseline.as_deref().or(args.write_baseline.as_deref()).map(Base::beside));
    let mended = stored
        .map_or(0, |(accepted, base)| accepted.subtract_from(&mut checks, |it| base.relative(it)));

    let files = || checks.iter().flat_map(|check| &check.files);
    let status = if files().any(|file| file.unreadable.is_some()) {
        error::ERROR_STATUS
    } else {
        files().any(|file| file.errors > 0).into()
    };
    match write_report(args, format, Run { checks, skipped, mended }, terminal) {
        Err(CommandError::Output(error)) if error::is_broken_pipe(&error) => Ok(status.into()),
        outcome => outcome.map(|()| status.into()),
    }
}

/// Checks the files in parallel. The results are in the order of the arguments.
fn check_all(
    files: &[Found],
    args: &CheckArgs,
    schema: Option<&Schema>,
    settings: &Settings,
    terminal: Terminal,
) -> Vec<Check> {
    // The bar is drawn only on a terminal.
    let progress = ProgressBar::new(files.len() as u64).with_finish(ProgressFinish::AndClear);
    // An importer would read the files that an assembly refers to.
    let reading = ReadArgs {
        follow: args.reading.follow || settings.profile == Profile::Import,
        ..args.reading
    };
    let check = |file: Found| {
        let check = file.and_then(|file| {
            let source = Source { file: &file, reading: &reading, schema };
            let (model, paths) = source.read_with_paths(source.contents()?, terminal)?;
            let check =
                with_paths(report::check(&model, settings, schema, terminal.language), paths);
            if files.len() == 1 {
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
    threads::in_batches(files, 1, |files| files.iter().cloned().map(check).collect())
}

/// Replaces the names that the model has for its files by the paths that the user knows.
fn with_paths(mut check: Check, paths: Vec<String>) -> Check {
    let renamed = |(file, path): (&mut report::CheckedFile, String)| {
        (mem::replace(&mut file.path, path.clone()), path)
    };
    let paths: HashMap<String, String> = check.files.iter_mut().zip(paths).map(renamed).collect();
    check.findings.iter_mut().for_each(|finding| finding.path = paths[&finding.path].clone());
    check
}

/// A file that was followed from an assembly is reported there, and neither alone nor with the next assembly.
fn without_repeats(mut checks: Vec<Check>) -> Vec<Check> {
    let mut largest_first = Vec::from_iter(checks.iter_mut());
    largest_first.sort_by_key(|check| Reverse(check.files.len()));
    let mut seen = HashSet::new();
    for check in largest_first {
        let is_repeat =
            Vec::from_iter(check.files.iter().map(|file| !seen.insert(file.path.clone())));
        if is_repeat.contains(&true) {
            check.take_out(|file, _| is_repeat[file]);
            let mut is_repeat = is_repeat.into_iter();
            check.files.retain(|_| is_repeat.next() == Some(false));
        }
    }
    checks.retain(|check| !check.files.is_empty());
    checks
}

fn write_report(
    args: &CheckArgs,
    format: Format,
    run: Run,
    terminal: Terminal,
) -> Result<(), CommandError> {
    let (output, language) = (&args.output, terminal.language);
    match format {
        Format::Text => {
            output.text(terminal, |out| print::summary::report(out, &run, args.all, terminal))
        }
        Format::Json => output.json(&*ManuallyDrop::new(merged(run.checks, run.skipped)), terminal),
        Format::Jsonl => output.write(terminal, |out| {
            run.checks.iter().try_for_each(|check| print::json_to(&mut *out, check))
        }),
        Format::Sarif => {
            output.json(&sarif::log(&merged(run.checks, run.skipped), terminal), terminal)
        }
        Format::Junit => {
            let xml = junit::xml(&run, terminal)?;
            output.text(terminal, |out| out.write_all(xml.as_bytes()))
        }
        Format::Csv => output.csv(&table(run.checks, language), terminal),
        Format::Xlsx => output.xlsx(&table(run.checks, language), terminal),
    }
}

fn merged(checks: Vec<Check>, skipped: BTreeMap<String, String>) -> Check {
    let mut check = Check::from_iter(checks);
    check.skipped = skipped;
    check
}

fn table(checks: Vec<Check>, language: Language) -> View {
    let Check { findings, files, .. } = Check::from_iter(checks);
    View::new(Table::of_findings(&findings, &files, language), &Arrangement::default())
}
