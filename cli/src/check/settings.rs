//! The settings of a check: those of `steplens.toml`, with the flags over them.

use std::{env, fs, path::PathBuf};

use steplens::Settings;

use crate::{
    arguments::{Choices, Config},
    failure::Refusal,
    terminal::Terminal,
};

pub fn read(choices: &Choices, terminal: Terminal) -> Result<Settings, Refusal> {
    let mut settings =
        read_file(&choices.config, terminal)?.map(|(settings, _)| settings).unwrap_or_default();
    apply(choices, &mut settings)
        .map_err(|error| Refusal::of_command(error.cause(terminal.language)))?;
    Ok(settings)
}

/// The settings of the file, if there is one, and its bytes.
pub fn read_file(
    config: &Config,
    terminal: Terminal,
) -> Result<Option<(Settings, Vec<u8>)>, Refusal> {
    let file = config.config.clone().or_else(|| nearest().filter(|_| !config.no_config));
    let Some(file) = file else { return Ok(None) };
    let bytes = fs::read(&file).map_err(|error| Refusal::of_file(&file, &error, terminal))?;
    let settings = Settings::from_bytes(&bytes)
        .map_err(|error| Refusal::new(file.display().to_string(), &error, terminal))?;
    Ok(Some((settings, bytes)))
}

fn nearest() -> Option<PathBuf> {
    let folder = env::current_dir().ok()?;
    folder.ancestors().map(|folder| folder.join("steplens.toml")).find(|file| file.is_file())
}

fn apply(choices: &Choices, settings: &mut Settings) -> Result<(), steplens::Error> {
    if !choices.select.is_empty() {
        settings.select(&choices.select)?;
    }
    choices.ignore.iter().try_for_each(|pattern| settings.ignore(pattern))?;
    settings.grade(&choices.note, &choices.warning, &choices.error)
}
