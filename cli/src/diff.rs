//! `steplens diff`, also as git's driver.

use std::{ffi::OsString, io::Write, path::PathBuf, process::ExitCode};

use clap::Args;
use steplens_base::{Message, message, say};
use steplens_edit::{DiffOptions, build::Builder, diff_computed, diff_with};
use steplens_model::{Model, computed::Computed};

use crate::{
    computed::ComputeArgs,
    error::{CommandError, InputError},
    input::Source,
    print, schema,
    shared_args::{ReadArgs, SchemaArgs},
    terminal::{Escaped, HEADING, Terminal},
};

#[derive(Args)]
#[command(override_usage = "steplens diff [OPTIONS] <OLD> <NEW>")]
pub struct DiffArgs {
    /// Two STEP files: plain, gzip or zip. `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    reading: ReadArgs,

    #[command(flatten)]
    schemas: SchemaArgs,

    #[command(flatten)]
    computing: ComputeArgs,

    /// Also list every other difference between the records, and exit with 1 if there is one
    #[arg(long)]
    all: bool,

    /// Print JSON, for programs
    #[arg(long)]
    json: bool,

    /// Take the arguments that git gives a diff driver, and exit with 0 as git expects
    #[arg(long, conflicts_with = "json")]
    git: bool,
}

/// Git adds its arguments with no `--` before them, and a file's name may start with `-`. It adds seven,
/// nine for a renamed file, and for a file in conflict only the path.
pub fn with_git_paths_apart(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let is_mode = |at: usize| {
        arguments[at] == "."
            || arguments[at].to_str().is_some_and(|it| it.len() == 6 && it.parse::<u32>().is_ok())
    };
    let Some(flag) = arguments.iter().position(|it| it == "--git") else { return arguments };
    let start_of = |count: usize| arguments.len().checked_sub(count).filter(|&start| start > flag);
    let whole = [7, 9]
        .into_iter()
        .filter_map(start_of)
        .find(|start| is_mode(start + 3) && is_mode(start + 6));
    let lone = start_of(1)
        .filter(|&start| steplens_p21::is_step_name(&arguments[start].to_string_lossy()));
    if let Some(start) = whole.or(lone).filter(|&start| !arguments[..start].contains(&"--".into()))
    {
        arguments.insert(start, "--".into());
    }
    arguments
}

pub fn run(args: &DiffArgs, terminal: Terminal) -> Result<ExitCode, CommandError> {
    match (&args.files[..], args.git) {
        ([old, new], false) => {
            let differs = compare([old, new], args, terminal)?;
            Ok(ExitCode::from(u8::from(differs)))
        }
        ([path, others @ ..], true) => {
            print::text(|out: &mut dyn Write| {
                let renamed =
                    others.get(6).map(|new| format!(" → {}", new.display())).unwrap_or_default();
                writeln!(
                    out,
                    "{HEADING}{}{HEADING:#}",
                    Escaped(&format!("{}{renamed}", path.display()))
                )
            })?;
            // For a file in conflict git gives only the path. An error status would make git skip
            // the other files.
            if let [old, _, _, new, ..] = others
                && let Err(error) = compare([old, new], args, terminal)
            {
                error.report(terminal);
            }
            Ok(ExitCode::SUCCESS)
        }
        _ => Err(InputError::of_command(message!("needs-two-files")).into()),
    }
}

/// Prints the differences, and returns whether there are any.
fn compare(
    files: [&PathBuf; 2],
    args: &DiffArgs,
    terminal: Terminal,
) -> Result<bool, CommandError> {
    let schema = schema::open(&args.schemas, terminal)?;
    let [old, new] = files.map(|file| {
        let source = Source { file, reading: &args.reading, schema: schema.as_ref() };
        open(source, args.git, terminal)
    });
    let (old, new, language) = (old?, new?, terminal.language);
    let densities = args.computing.weighing.densities()?;
    let options = DiffOptions { language, listed_others: if args.all { usize::MAX } else { 0 } };
    let changes = match args.computing.no_measure {
        true => diff_computed(&old, &new, [Computed::none(); 2], options),
        false => diff_with(&old, &new, &densities, options),
    };
    let count = changes.changes.len();
    print::text(|out| match args.json {
        true => print::json_to(out, &changes),
        false => {
            print::changes::list(out, &changes.changes, terminal)?;
            writeln!(out, "{}", say!(terminal, "differences", count = count))?;
            match changes.other {
                count @ 1.. if !args.all => {
                    writeln!(out, "{}", say!(terminal, "unlisted-differences", count = count))
                }
                _ => Ok(()),
            }
        }
    })?;
    Ok(count > 0)
}

fn open(source: Source, is_for_git: bool, terminal: Terminal) -> Result<Model, InputError> {
    // On every system, git gives this path for the missing side of an added or a deleted file.
    if is_for_git && source.file == "/dev/null" {
        let empty = Model::open(Builder::new().finish().into());
        return empty.map_err(|error| InputError::of_command(Message::cause_of(error)));
    }
    let model = source.open()?;
    source.report_problems(&model, terminal);
    Ok(model)
}
