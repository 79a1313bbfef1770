//! The arguments that several commands take.

use std::path::{Path, PathBuf};

use clap::Args;
use steplens_p21::Encoding;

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

/// Whether a path is `-`, which stands for standard input or standard output.
pub fn is_stdio(path: &Path) -> bool {
    path.as_os_str() == "-"
}
