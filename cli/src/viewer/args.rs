//! The arguments that `view` and `report` share.

use std::path::PathBuf;

use clap::Args;

use crate::shared_args::{ConfigArgs, ReadArgs, SchemaArgs};

#[derive(Args)]
pub struct ViewerArgs {
    /// A STEP file: plain, gzip or zip. `-` is standard input
    pub file: PathBuf,

    #[command(flatten)]
    pub reading: ReadArgs,

    #[command(flatten)]
    pub schemas: SchemaArgs,

    #[command(flatten)]
    pub config: ConfigArgs,
}
