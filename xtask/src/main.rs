//! `cargo xtask`: writes the files that are generated and committed.

mod dictionary;
mod generated;
mod reference;
mod samples;

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, ensure};
use clap::{Parser, Subcommand};

use crate::generated::Generated;

#[derive(Parser)]
#[command(about)]
struct Arguments {
    #[command(subcommand)]
    task: Task,
    /// Write nothing, and fail if a committed file is out of date
    #[arg(long, global = true)]
    check: bool,
}

#[derive(Subcommand)]
enum Task {
    /// Generate the dictionary from a folder of EXPRESS schemas and short_names.tsv
    Dictionary { schemas: PathBuf },
    /// Generate the samples that have solids
    Samples,
    /// Generate the rule reference, and the failing and the passing file of each rule
    Rules,
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let files = match &arguments.task {
        Task::Dictionary { schemas } => dictionary::generate(schemas)?,
        Task::Samples => samples::generate(),
        Task::Rules => reference::generate(),
    };
    for Generated { path, content } in files {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(path);
        if fs::read_to_string(&path).is_ok_and(|committed| committed == content) {
            continue;
        }
        ensure!(
            !arguments.check,
            "{} is out of date: run this task without --check",
            path.display()
        );
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        fs::write(&path, content).with_context(|| format!("cannot write {}", path.display()))?;
        println!("wrote {}", path.display());
    }
    Ok(())
}
