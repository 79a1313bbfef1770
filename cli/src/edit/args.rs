//! The arguments of `edit`, and the edits that its flags ask for.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use steplens_base::message;
use steplens_edit::{Edit, Field};
use steplens_model::{Model, Targets};
use steplens_p21::Encoding;

use super::Request;
use crate::shared_args::{ConfigArgs, ReadArgs};

#[derive(Args)]
#[command(
    group(ArgGroup::new("destination").required(true).multiple(true)),
    after_help = "PART is a product's id, ID/USAGE, ID/ASPECT, or an instance such as #12.\n\
                  Edits are made in the order of the flags above, and PART is always as FILE has it."
)]
pub struct EditArgs {
    /// A STEP file: plain, gzip or zip. `-` is standard input
    pub file: PathBuf,

    /// Fix what has one right answer, such as raw text and the order of a complex instance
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

    /// Remove people, organisations, local paths and comments, and list them
    #[arg(long)]
    pub anonymize: bool,
    /// The file to write, which may be FILE. Its extension, such as .stp, .gz or .zip, picks the packing.
    /// `-` is standard output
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

    #[command(flatten)]
    pub config: ConfigArgs,
}

/// Makes an edit from the two halves of a flag's value: the part, and the text after it.
type ParseEdit = fn(String, &str) -> Option<Edit>;

impl EditArgs {
    pub fn reading(&self) -> ReadArgs {
        ReadArgs { encoding: self.encoding, follow: false }
    }

    pub fn output(&self) -> Option<&Path> {
        self.output.as_deref().or(self.in_place.then_some(&self.file)).filter(|_| !self.dry_run)
    }

    pub(super) fn requests(&self, model: &Model) -> Vec<Request> {
        let flags: [(&str, &[String], &str, ParseEdit); 6] = [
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
        let (targets, mut requests) = (Targets::new(model), Vec::new());
        for (flag, values, form, parse) in flags {
            requests.extend(values.iter().map(|value| {
                let separator = if form.contains(':') { ':' } else { '=' };
                let edit =
                    targets.split(value, separator).and_then(|(of, rest)| parse(of.into(), rest));
                let edit = edit.ok_or_else(|| message!("expected-form", form = form));
                Request { origin: format!("--{flag} '{value}'"), row: None, edit }
            }));
        }
        requests
    }
}
