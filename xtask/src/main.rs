//! `cargo xtask`: writes the files that are generated and committed.

mod dictionary;
mod samples;

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, ensure};
use clap::{Parser, Subcommand};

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
    /// Generate the sample assembly
    Samples,
}

/// The name and the content of a generated file.
type Generated = (&'static str, String);

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let (folder, files) = match &arguments.task {
        Task::Dictionary { schemas } => ("core/src/schema/table", dictionary::generate(schemas)?),
        Task::Samples => ("www/samples", samples::generate()),
    };
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(folder);
    for (name, content) in files {
        let path = folder.join(name);
        if fs::read_to_string(&path).is_ok_and(|committed| committed == content) {
            continue;
        }
        ensure!(
            !arguments.check,
            "{} is out of date: run this task without --check",
            path.display()
        );
        fs::write(&path, content).with_context(|| format!("cannot write {}", path.display()))?;
        println!("wrote {}", path.display());
    }
    Ok(())
}
