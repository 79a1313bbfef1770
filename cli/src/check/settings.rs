//! The settings of a check: those of `steplens.toml`, with the flags over them.

use std::{env, fs, path::PathBuf};

use steplens_check::{Schema, Settings};

use crate::{
    arguments::{Choices, Config},
    failure::Refusal,
    terminal::Terminal,
};

pub fn read(
    choices: &Choices,
    schema: Option<&Schema>,
    terminal: Terminal,
) -> Result<Settings, Refusal> {
    let (mut settings, _) = read_file(&choices.config, schema, terminal)?;
    apply(choices, &mut settings)
        .map_err(|error| Refusal::of_command(error.cause(terminal.language)))?;
    Ok(settings)
}

/// The settings, and the bytes of their file if there is one.
pub fn read_file(
    config: &Config,
    schema: Option<&Schema>,
    terminal: Terminal,
) -> Result<(Settings, Option<Vec<u8>>), Refusal> {
    let file = config.config.clone().or_else(|| nearest().filter(|_| !config.no_config));
    let read =
        |file: &PathBuf| fs::read(file).map_err(|error| Refusal::of_file(file, &error, terminal));
    let bytes = file.as_ref().map(read).transpose()?;
    let settings =
        Settings::for_schema(bytes.as_deref().unwrap_or_default(), schema).map_err(|error| {
            Refusal::new(file.unwrap_or_default().display().to_string(), &error, terminal)
        })?;
    Ok((settings, bytes))
}

fn nearest() -> Option<PathBuf> {
    let folder = env::current_dir().ok()?;
    folder.ancestors().map(|folder| folder.join("steplens.toml")).find(|file| file.is_file())
}

fn apply(choices: &Choices, settings: &mut Settings) -> Result<(), steplens_base::Error> {
    if !choices.select.is_empty() {
        settings.select(&choices.select)?;
    }
    choices.ignore.iter().try_for_each(|pattern| settings.ignore(pattern))?;
    settings.set_severities(&choices.note, &choices.warning, &choices.error)
}
