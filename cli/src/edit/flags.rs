//! The flags of `edit`, and the edits that they spell.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use steplens_base::say;
use steplens_edit::{Edit, Field, Targets};
use steplens_model::Model;
use steplens_p21::Encoding;

use super::{Asked, Origin};
use crate::{arguments::Reading, terminal::Terminal};

#[derive(Args)]
#[command(
    group(ArgGroup::new("destination").required(true).multiple(true)),
    after_help = "PART is a product's id, ID/USAGE, ID/ASPECT, or an instance such as #12.\n\
                  Edits are made in the order of the flags above, and PART is always as FILE has it."
)]
pub struct Editing {
    /// A STEP file: plain, gzip or zip. `-` is standard input
    pub file: PathBuf,

    /// Mend what has one right answer, such as raw text and the order of a complex instance
    #[arg(long)]
    pub fix: bool,

    /// Take values from a CSV or XLSX table, such as `steplens table` writes
    #[arg(long, value_name = "TABLE")]
    pub from: Vec<PathBuf>,

    /// Remove a property
    #[arg(long, value_name = "PART:NAME", allow_hyphen_values = true)]
    remove: Vec<String>,

    /// Rename a property
    #[arg(long, value_name = "PART:NAME=NEW", allow_hyphen_values = true)]
    rename: Vec<String>,

    /// Add a property, and fail if there is one of that name
    #[arg(long, value_name = "PART:NAME=VALUE", allow_hyphen_values = true)]
    add: Vec<String>,

    /// Change or add a property, as in 'BK-1:mass=2.5 kg'
    #[arg(long, value_name = "PART:NAME=VALUE", allow_hyphen_values = true)]
    set: Vec<String>,

    /// Change a product's id
    #[arg(long, value_name = "PART=ID", allow_hyphen_values = true)]
    set_id: Vec<String>,

    /// Change a product's name
    #[arg(long, value_name = "PART=NAME", allow_hyphen_values = true)]
    set_name: Vec<String>,

    /// The file to write, which may be FILE. `-` is standard output
    #[arg(long, short, value_name = "OUT", group = "destination")]
    output: Option<PathBuf>,

    /// The same as -o FILE
    #[arg(long, short, group = "destination", conflicts_with = "output")]
    in_place: bool,

    /// Show the changes, and write nothing
    #[arg(long, short = 'n', group = "destination")]
    dry_run: bool,

    /// Print the changes as JSON, for programs
    #[arg(long)]
    pub json: bool,

    /// The encoding of FILE's raw non-ASCII text, such as windows-1251 or gbk [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
}

/// Makes an edit of the part and of what follows it.
type Reader = fn(String, &str) -> Option<Edit>;

impl Editing {
    pub fn reading(&self) -> Reading {
        Reading { encoding: self.encoding, follow: false }
    }

    pub fn output(&self) -> Option<&Path> {
        self.output.as_deref().or(self.in_place.then_some(&self.file)).filter(|_| !self.dry_run)
    }

    pub(super) fn edits(&self, model: &Model, terminal: Terminal) -> Vec<Asked> {
        let flags: [(&str, &[String], &str, Reader); 6] = [
            ("remove", &self.remove, "PART:NAME", |of, name| {
                Some(Edit::Remove { of, name: name.into() })
            }),
            ("rename", &self.rename, "PART:NAME=NEW", |of, rest| {
                rest.split_once('=').map(|(name, to)| Edit::Rename {
                    of,
                    name: name.into(),
                    to: to.into(),
                })
            }),
            ("add", &self.add, "PART:NAME=VALUE", |of, rest| {
                rest.split_once('=').map(|(name, it)| Edit::Add {
                    of,
                    name: name.into(),
                    value: it.into(),
                })
            }),
            ("set", &self.set, "PART:NAME=VALUE", |of, rest| {
                rest.split_once('=').map(|(name, value)| Edit::set(&of, name, value))
            }),
            ("set-id", &self.set_id, "PART=ID", |of, text| {
                Some(Edit::SetField { of, field: Field::Id, text: text.into() })
            }),
            ("set-name", &self.set_name, "PART=NAME", |of, text| {
                Some(Edit::SetField { of, field: Field::Name, text: text.into() })
            }),
        ];
        let (targets, mut all) = (Targets::new(model), Vec::new());
        for (flag, values, form, read) in flags {
            all.extend(values.iter().map(|value| {
                let origin = Origin { name: format!("--{flag} '{value}'"), row: None };
                let separator = if form.contains(':') { ':' } else { '=' };
                let edit =
                    targets.split(value, separator).and_then(|(of, rest)| read(of.into(), rest));
                (origin, edit.ok_or_else(|| say!(terminal, "expected-form", form = form)))
            }));
        }
        all
    }
}
