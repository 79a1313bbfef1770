//! The commands and their flags.

use std::{env, path::PathBuf};

use clap::{Args, Parser, Subcommand};
use steplens::{Encoding, Language};

#[derive(Parser)]
#[command(name = "steplens", version, about)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,

    /// The language of the output: en or ru [default: from the locale]
    #[arg(long, global = true, value_name = "LANGUAGE", value_parser = language)]
    lang: Option<Language>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Show a file's products, properties, contexts and shape links
    Inspect(Inspect),
}

#[derive(Args)]
pub struct Inspect {
    #[command(flatten)]
    pub input: Input,

    /// Print JSON, for programs
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Input {
    /// A STEP file: plain, gzip or zip. `-` is standard input
    pub file: PathBuf,

    /// The encoding of raw non-ASCII text, such as windows-1251 or gbk [default: detected]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,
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
