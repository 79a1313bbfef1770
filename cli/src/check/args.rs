//! The arguments of `check`.

use std::{num::NonZeroUsize, path::PathBuf};

use clap::{Args, ValueEnum};

use crate::{
    computed::DensityArgs,
    output::Output,
    shared_args::{ReadArgs, SchemaArgs},
};

#[derive(Args)]
pub struct CheckArgs {
    /// STEP files, and folders to search for them. `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    pub paths: Vec<PathBuf>,

    /// Which question to answer [default: standard]
    #[arg(long, value_enum)]
    pub profile: Option<Profile>,
    #[command(flatten)]
    pub reading: ReadArgs,

    /// What to print [default: text, or by the extension of --output]
    #[arg(long, value_enum, default_value_if("json", "true", "json"))]
    pub format: Option<Format>,

    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,

    #[command(flatten)]
    pub output: Output,

    #[command(flatten)]
    pub schemas: SchemaArgs,

    /// In text, show notes too, every finding of a group, and every validation property
    #[arg(long)]
    pub all: bool,

    /// How many threads to use, and so how many files to check at once [default: one for each processor]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,

    /// Report only the findings that this file, from --write-baseline, does not have
    #[arg(long, value_name = "FILE")]
    pub baseline: Option<PathBuf>,
    /// Accept all present findings, and write them to this file
    #[arg(long, value_name = "FILE", conflicts_with = "baseline")]
    pub write_baseline: Option<PathBuf>,
    /// Do not check the files or the folder of this path, which may have * in it. May be repeated
    #[arg(long, value_name = "PATH")]
    pub exclude: Vec<String>,
    #[command(flatten)]
    pub rules: RuleArgs,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Profile {
    /// Does the file keep the standards?
    Standard,
    /// Will it import without loss? The files that it refers to are read too
    Import,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// For people
    #[value(alias = "txt")]
    Text,
    /// One object
    Json,
    /// JSON Lines: one such object for each file
    Jsonl,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// JUnit XML, for test reports
    #[value(alias = "xml")]
    Junit,
    /// A row for each finding
    Csv,
    /// The same as an Excel workbook
    Xlsx,
}

#[derive(Args)]
#[command(next_help_heading = "Rules (an id may have * in it; separate several with commas)")]
pub struct RuleArgs {
    /// Check only these
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    pub select: Vec<String>,

    /// Do not check these
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    pub ignore: Vec<String>,

    /// Report these as errors
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    pub error: Vec<String>,

    /// Report these as warnings
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    pub warning: Vec<String>,

    /// Report these as notes
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    pub note: Vec<String>,

    #[command(flatten)]
    pub weighing: DensityArgs,
}
