//! The arguments that several commands take.

use std::{
    env,
    path::{Path, PathBuf},
};

use clap::Args;
use steplens_base::{Error, Message};
use steplens_model::{Address, Model, Targets, entities::product::Definition};
use steplens_p21::Encoding;

use crate::{error::InputError, inputs};

#[derive(Args)]
pub struct ReadArgs {
    /// The encoding of raw non-ASCII text, such as windows-1251 or gbk [default: detected]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,

    /// Also read the STEP files that FILE refers to, from its folder or its archive
    #[arg(long)]
    pub follow: bool,
}

#[derive(Args)]
pub struct PartArgs {
    /// Only this part or subassembly: its designation, its name, or a number such as '#12'
    #[arg(long, value_name = "PART")]
    pub part: Option<String>,
}

impl PartArgs {
    pub fn find<'a>(&self, model: &'a Model) -> Result<Option<Definition<'a>>, Message> {
        self.part.as_deref().map(|part| Targets::new(model).part(part)).transpose()
    }
}

#[derive(Args)]
pub struct SchemaArgs {
    /// An EXPRESS schema to read and check by. Repeat it, or name a folder, for several files
    #[arg(long = "schema", value_name = "SCHEMA.exp")]
    pub schema_paths: Vec<PathBuf>,
}

#[derive(Args)]
pub struct ConfigArgs {
    /// The settings [default: steplens.toml in the current folder or the nearest above it]
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,

    /// Look for no steplens.toml
    #[arg(long, conflicts_with = "config")]
    pub no_config: bool,
}

impl ConfigArgs {
    /// The file of the settings, if there is one.
    pub fn file(&self) -> Option<PathBuf> {
        self.config.clone().or_else(|| nearest_settings_file().filter(|_| !self.no_config))
    }

    /// What `parse` makes of the settings, and the bytes of their file if there is one.
    pub fn read<T>(
        &self,
        parse: impl FnOnce(&[u8]) -> Result<T, Error>,
    ) -> Result<(T, Option<Vec<u8>>), InputError> {
        let file = self.file();
        let read = |file: &PathBuf| {
            inputs::read(file).map_err(|error| InputError::unreadable(file, &error))
        };
        let bytes = file.as_ref().map(read).transpose()?;
        let parsed = parse(bytes.as_deref().unwrap_or_default())
            .map_err(|error| InputError::new(file.unwrap_or_default().as_path(), error))?;
        Ok((parsed, bytes))
    }
}

fn nearest_settings_file() -> Option<PathBuf> {
    let folder = env::current_dir().ok()?;
    folder.ancestors().map(|folder| folder.join("steplens.toml")).find(|file| file.is_file())
}

/// Whether a path is `-`, which stands for standard input or standard output.
pub fn is_stdio(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Parses `12`, `#12`, or `part.stp#12` for a file that was followed.
pub fn address(model: &Model, text: &str) -> Option<Address> {
    let (name, number) = text.rsplit_once('#').unwrap_or(("", text));
    let mut names = (0..).map_while(|file| model.file_name(file));
    let is_named = |known: &str| known.to_lowercase() == name.to_lowercase();
    let file = if name.is_empty() { 0 } else { names.position(is_named)? };
    Some(Address { file, number: number.parse().ok()? })
}
