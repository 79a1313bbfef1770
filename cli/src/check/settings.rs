//! The settings of a check: `steplens.toml`, overridden by the flags.

use steplens_base::{Error, Message};
use steplens_check::{Profile, Schema, Settings};

use super::args::{self, CheckArgs, RuleArgs};
use crate::{error::InputError, shared_args::ConfigArgs};

pub(super) fn read(
    CheckArgs { rules: args, profile, .. }: &CheckArgs,
    schema: Option<&Schema>,
) -> Result<Settings, InputError> {
    let (mut settings, _) = read_file(&args.weighing.config, schema)?;
    settings.profile = match profile {
        Some(args::Profile::Standard) => Profile::Standard,
        Some(args::Profile::Import) => Profile::Import,
        None => settings.profile,
    };
    settings.densities.set_default(args.weighing.default_density()?);
    apply(args, &mut settings).map_err(|error| InputError::of_command(Message::cause_of(error)))?;
    Ok(settings)
}

/// The settings, and the bytes of their file if there is one.
pub fn read_file(
    config: &ConfigArgs,
    schema: Option<&Schema>,
) -> Result<(Settings, Option<Vec<u8>>), InputError> {
    config.read(|bytes| Settings::for_schema(bytes, schema))
}

fn apply(args: &RuleArgs, settings: &mut Settings) -> Result<(), Error> {
    if !args.select.is_empty() {
        settings.select(&args.select)?;
    }
    args.ignore.iter().try_for_each(|pattern| settings.ignore(pattern))?;
    settings.set_severities(&args.note, &args.warning, &args.error)
}
