//! The commands and their flags.

use std::{env, num::NonZeroUsize, path::PathBuf};

use clap::{Args, Parser, Subcommand, ValueEnum};
use steplens_base::Language;
use steplens_p21::Encoding;
use steplens_report::BillOptions;

use crate::{
    diff::Comparing,
    edit::Editing,
    output::Output,
    tables::{Export, Layout},
};

#[derive(Parser)]
#[command(name = "steplens", version, about)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,

    /// The language of the output: en or ru [default: from the locale]
    #[arg(long, global = true, value_name = "LANGUAGE", value_parser = language)]
    pub lang: Option<Language>,
}

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Query(Query),
    /// Say where files break the standards, and how to mend them
    Check(Batch),
    /// Change properties, ids and names, and leave the rest of the file byte for byte
    Edit(Editing),
    /// Say how two files differ in meaning, whatever their instance numbers
    Diff(Comparing),
    /// Open a file in the viewer, which is served on loopback
    View {
        #[command(flatten)]
        showing: Showing,
        /// The port to listen on [default: any that is free]
        #[arg(long, default_value_t = 0, hide_default_value = true)]
        port: u16,
        /// Only print the address, and start no browser
        #[arg(long)]
        no_open: bool,
    },
    /// Write one page with the viewer and the whole file in it, to send to a colleague
    Report {
        #[command(flatten)]
        showing: Showing,
        /// The page to write. `-` is standard output
        #[arg(long, short, value_name = "OUT.html")]
        output: PathBuf,
    },
    /// List the rules that `check` knows, or explain one with examples
    Rules {
        /// A rule's id, such as product_definition_shape.UR1
        id: Option<String>,
        /// Print JSON, for programs
        #[arg(long)]
        json: bool,
    },
}

/// A question about one model.
#[derive(Subcommand)]
pub enum Query {
    /// Show a file's products, properties, management data, contexts and shape links
    Inspect {
        #[command(flatten)]
        input: Input,
    },
    /// Give the bill of materials, with quantities and mass
    Bom {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        bill: Bill,
        #[command(flatten)]
        export: Export,
    },
    /// Give a table of parts against their properties, with the gaps marked
    Table {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        layout: Layout,
        #[command(flatten)]
        export: Export,
    },
    /// Say which representations an item is in, and its uncertainty there
    Item {
        #[command(flatten)]
        input: Input,
        /// A representation item's number, such as 12. With --follow, also part.stp#12
        item: String,
    },
    /// Say whether two items are related and comparable, through what, and how far apart
    Relate {
        #[command(flatten)]
        input: Input,
        /// A representation item's number, such as 12. With --follow, also part.stp#12
        #[arg(value_name = "A")]
        first: String,
        /// Another
        #[arg(value_name = "B")]
        second: String,
    },
}

#[derive(Args)]
pub struct Bill {
    /// One row for each leaf part, with its quantity in the whole
    #[arg(long)]
    flat: bool,

    /// Add a column for the property of this name. May be repeated
    #[arg(long = "column", value_name = "NAME")]
    columns: Vec<String>,

    /// Keep what is in effect on this day: 2024-03-05 or 05.03.2024
    #[arg(long)]
    date: Option<String>,

    /// Keep what is in effect for this serial number
    #[arg(long)]
    serial: Option<String>,

    /// Keep what is in effect for this lot
    #[arg(long)]
    lot: Option<String>,
}

impl Bill {
    pub fn options(&self, si: bool) -> BillOptions {
        let mut options = BillOptions::default();
        (options.flat, options.si, options.columns) = (self.flat, si, self.columns.clone());
        (options.date, options.serial, options.lot) =
            (self.date.clone(), self.serial.clone(), self.lot.clone());
        options
    }
}

#[derive(Args)]
pub struct Input {
    /// A STEP file: plain, gzip or zip. `-` is standard input
    pub file: PathBuf,

    #[command(flatten)]
    pub reading: Reading,

    #[command(flatten)]
    pub schemas: Schemas,

    /// Show values converted to SI, and not as written
    #[arg(long)]
    pub si: bool,

    /// Print JSON, for programs
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Showing {
    /// A STEP file: plain, gzip or zip. `-` is standard input
    pub file: PathBuf,

    #[command(flatten)]
    pub reading: Reading,

    #[command(flatten)]
    pub schemas: Schemas,

    #[command(flatten)]
    pub config: Config,
}

#[derive(Args)]
pub struct Reading {
    /// The encoding of raw non-ASCII text, such as windows-1251 or gbk [default: detected]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,

    /// Also read the STEP files that FILE refers to, from its folder or its archive
    #[arg(long)]
    pub follow: bool,
}

#[derive(Args)]
pub struct Schemas {
    /// An EXPRESS schema to read and check by. Repeat it, or name a folder, for several files
    #[arg(long = "schema", value_name = "SCHEMA.exp")]
    pub schema_paths: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Batch {
    /// STEP files, and folders to search for them. `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    pub paths: Vec<PathBuf>,

    #[command(flatten)]
    pub reading: Reading,

    /// What to print [default: text, or by the extension of --output]
    #[arg(long, value_enum, default_value_if("json", "true", "json"))]
    pub format: Option<Format>,

    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,

    #[command(flatten)]
    pub output: Output,

    #[command(flatten)]
    pub schemas: Schemas,

    /// In text, show notes too, and every finding of a group
    #[arg(long)]
    pub all: bool,

    /// How many threads to use, and so how many files to check at once [default: one for each processor]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,

    #[command(flatten)]
    pub choices: Choices,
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
pub struct Choices {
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
    pub config: Config,
}

#[derive(Args)]
pub struct Config {
    /// The settings [default: steplens.toml in the current folder or the nearest above it]
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,

    /// Look for no steplens.toml
    #[arg(long, conflicts_with = "config")]
    pub no_config: bool,
}

impl Arguments {
    pub fn language(&self) -> Language {
        let locale = || {
            ["LC_ALL", "LC_MESSAGES", "LANG"]
                .into_iter()
                .filter_map(|name| env::var(name).ok())
                .find(|value| !value.is_empty())
        };
        self.lang
            .or_else(|| Language::from_tag(&locale().or_else(sys_locale::get_locale)?))
            .unwrap_or_default()
    }
}

fn language(tag: &str) -> Result<Language, &'static str> {
    Language::from_tag(tag).ok_or("steplens speaks en and ru")
}
