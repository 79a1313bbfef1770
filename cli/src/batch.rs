//! Reads files, folders and archives in parallel, and asks each model the same question.

use std::{
    mem::ManuallyDrop,
    num::NonZeroUsize,
    path::PathBuf,
    process::ExitCode,
    sync::atomic::{AtomicUsize, Ordering},
};

use clap::Args;
use steplens_base::{Error, batch::Batch, message, say, threads};
use steplens_check::Schema;
use steplens_model::Model;
use steplens_p21::{Members, archive_members, is_step_name};
use steplens_report::Problem;
use steplens_shape::Progress;

use crate::{
    contents::Contents,
    error::{CommandError, ERROR_STATUS, InputError, Origin},
    input::Source,
    progress, schema, search,
    shared_args::{ReadArgs, SchemaArgs},
    terminal::Terminal,
};

/// The problems of one file that a batch prints. `check` has them all.
const LISTED_PROBLEMS: usize = 3;

#[derive(Args)]
pub struct BatchArgs {
    /// STEP files, folders to search for them, and zip archives of them. `-` is standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    reading: ReadArgs,
    #[command(flatten)]
    schemas: SchemaArgs,
    /// How many threads to use, and so how many files to read at once [default: one for each processor]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

/// What a command does with one model, and with several.
pub trait Question: Sync {
    /// What is kept of each of several models.
    type Answer: Send;

    /// Answers for the only model, and prints that.
    fn of_one(&self, model: &Model, source: Source) -> Result<(), CommandError>;

    fn of_each(&self, model: &Model) -> Result<Self::Answer, Error>;

    fn print_all(&self, answers: Batch<Self::Answer>) -> Result<(), CommandError>;
}

/// One model's answer with the paths of its files and its problems, or the reason why it has none.
type Outcome<T> = Result<(T, Vec<String>, Vec<Problem>), InputError>;

/// A lone file has one model, unless it is an archive of several. Then, as for all else, the answers are merged.
/// A file that gives none does not stop the others, and makes the status 2.
pub fn run(
    args: &BatchArgs,
    question: &impl Question,
    terminal: Terminal,
) -> Result<ExitCode, CommandError> {
    threads::use_threads(args.jobs);
    let schema = schema::open(&args.schemas, terminal)?;
    let reader = BatchReader { args, schema: schema.as_ref(), question, terminal };
    let outcomes = match &args.paths[..] {
        [file] if !file.is_dir() => {
            let source = Source { file, reading: &args.reading, schema: schema.as_ref() };
            let bytes = source.contents()?;
            let Some(members) = reader.members(&bytes) else {
                // The process is about to end, which frees a large model faster than dropping it would.
                let model = ManuallyDrop::new(source.read(bytes, |_, _| {})?);
                let printed = question.of_one(&model, source);
                // The problems come last, so that a long answer does not scroll them out of sight.
                source.report_problems(&model, terminal);
                return printed.map(|()| ExitCode::SUCCESS);
            };
            reader.archive(source, members)
        }
        paths => reader.all(paths),
    };
    let answers = gather(outcomes, terminal);
    let status = if answers.unreadable.is_empty() { 0 } else { ERROR_STATUS };
    question.print_all(answers).map(|()| status.into())
}

struct BatchReader<'a, Q> {
    args: &'a BatchArgs,
    schema: Option<&'a Schema>,
    question: &'a Q,
    terminal: Terminal,
}

impl<Q: Question> BatchReader<'_, Q> {
    fn all(&self, paths: &[PathBuf]) -> Vec<Outcome<Q::Answer>> {
        let is_wanted = |name: &str| is_step_name(name) || name.to_lowercase().ends_with(".zip");
        let files = search::find_named(paths, is_wanted, self.terminal).files;
        self.each(files, |found| {
            let file = found?;
            let source = Source { file: &file, reading: &self.args.reading, schema: self.schema };
            let bytes = source.contents()?;
            if let Some(members) = self.members(&bytes) {
                return Ok(self.archive(source, members));
            }
            match source.read_with_paths(bytes, self.terminal) {
                // A folder may have archives of anything.
                Err(it)
                    if it.error.code() == "archive-without-step"
                        && !paths.iter().any(|it| **it == *file) =>
                {
                    Ok(Vec::new())
                }
                read => read.map(|(model, paths)| vec![self.answer(&model, paths)]),
            }
        })
    }

    /// With `--follow`, an archive is one assembly.
    fn members(&self, bytes: &Contents) -> Option<Members> {
        (!self.args.reading.follow).then(|| archive_members(bytes.as_ref())).flatten()
    }

    fn archive(
        &self,
        source: Source,
        Members { files, losses }: Members,
    ) -> Vec<Outcome<Q::Answer>> {
        let mut outcomes = Vec::from_iter(files.into_iter().map(|member| (Some(member), None)));
        threads::for_each(outcomes.iter_mut(), |(member, outcome)| {
            *outcome = member.take().map(|(name, bytes)| {
                let path = source.name_of_member(&name, self.terminal);
                let model = source.reader().read(bytes);
                self.answer(
                    &model.map_err(|it| InputError::new(Origin::Named(path.clone()), it))?,
                    vec![path],
                )
            });
        });
        let losses = losses
            .into_iter()
            .reduce(|first, next| message!("two-causes", first = first, next = next));
        let loss = losses.map(|cause| Err(source.error(cause)));
        outcomes.into_iter().filter_map(|(_, outcome)| outcome).chain(loss).collect()
    }

    fn answer(&self, model: &Model, paths: Vec<String>) -> Outcome<Q::Answer> {
        let failed = |error| InputError::new(Origin::Named(paths[0].clone()), error);
        let answer = self.question.of_each(model).map_err(failed)?;
        Ok((answer, paths, steplens_report::problems(model, self.terminal.language)))
    }

    /// No more files are open at a time than there are threads.
    fn each(
        &self,
        files: Vec<search::Found>,
        read: impl Fn(search::Found) -> Result<Vec<Outcome<Q::Answer>>, InputError> + Sync,
    ) -> Vec<Outcome<Q::Answer>> {
        let (done, total) = (AtomicUsize::new(0), files.len());
        progress::show(say!(self.terminal, "reading-files"), |progress| {
            let outcomes = |file: &search::Found| {
                let outcomes = read(file.clone()).unwrap_or_else(|error| vec![Err(error)]);
                progress(Progress { done: done.fetch_add(1, Ordering::Relaxed) + 1, total });
                outcomes
            };
            threads::in_batches(&files, 1, |files| files.iter().flat_map(outcomes).collect())
        })
    }
}

/// Prints the errors and the problems, in the order of the files.
fn gather<T>(outcomes: Vec<Outcome<T>>, terminal: Terminal) -> Batch<T> {
    let mut batch = Batch::default();
    for outcome in outcomes {
        match outcome {
            Ok((answer, paths, problems)) => {
                problems
                    .iter()
                    .take(LISTED_PROBLEMS)
                    .for_each(|it| terminal.problem(&paths[it.file], it));
                if let count @ 1.. = problems.len().saturating_sub(LISTED_PROBLEMS) {
                    terminal.warning(
                        &paths[0],
                        None,
                        &say!(terminal, "more-problems", count = count),
                    );
                }
                batch.answers.push((batch.files.len(), answer));
                batch.files.extend(paths);
            }
            Err(InputError { origin, error }) => {
                let path = origin.name(terminal);
                terminal.error(&path, error.line(), &error.cause(terminal.language));
                batch.unreadable.insert(path, error.message(terminal.language));
            }
        }
    }
    batch
}
