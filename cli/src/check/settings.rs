//! The settings of a check: `steplens.toml`, overridden by the flags.

use std::{env, fs, path::PathBuf};

use steplens_base::{Error, Message};
use steplens_check::{Schema, Settings};

use super::args::RuleArgs;
use crate::{error::InputError, shared_args::ConfigArgs};

pub(super) fn read(args: &RuleArgs, schema: Option<&Schema>) -> Result<Settings, InputError> {
    let (mut settings, _) = read_file(&args.config, schema)?;
    apply(args, &mut settings).map_err(|error| InputError::of_command(Message::cause_of(error)))?;
    Ok(settings)
}

/// The settings, and the bytes of their file if there is one.
pub fn read_file(
    config: &ConfigArgs,
    schema: Option<&Schema>,
) -> Result<(Settings, Option<Vec<u8>>), InputError> {
    let file =
        config.config.clone().or_else(|| nearest_settings_file().filter(|_| !config.no_config));
    let read =
        |file: &PathBuf| fs::read(file).map_err(|error| InputError::unreadable(file, &error));
    let bytes = file.as_ref().map(read).transpose()?;
    let settings = Settings::for_schema(bytes.as_deref().unwrap_or_default(), schema)
        .map_err(|error| InputError::new(file.unwrap_or_default().as_path(), error))?;
    Ok((settings, bytes))
}

fn nearest_settings_file() -> Option<PathBuf> {
    let folder = env::current_dir().ok()?;
    folder.ancestors().map(|folder| folder.join("steplens.toml")).find(|file| file.is_file())
}

fn apply(args: &RuleArgs, settings: &mut Settings) -> Result<(), Error> {
    if !args.select.is_empty() {
        settings.select(&args.select)?;
    }
    args.ignore.iter().try_for_each(|pattern| settings.ignore(pattern))?;
    settings.set_severities(&args.note, &args.warning, &args.error)
}
