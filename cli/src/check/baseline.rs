//! Reads and writes the file of accepted findings.

use std::{fs, path::Path};

use steplens_base::{Error, json::FORMAT, message, say};
use steplens_check::{Baseline, report::Check};

use super::paths::Base;
use crate::{
    destination,
    error::{CommandError, InputError},
    inputs,
    terminal::Terminal,
};

pub fn read(path: &Path) -> Result<Baseline, InputError> {
    let bytes = inputs::read(path).map_err(|error| InputError::unreadable(path, &error))?;
    parse(&bytes).map_err(|cause| InputError::new(path, cause))
}

fn parse(bytes: &[u8]) -> Result<Baseline, Error> {
    let text = steplens_p21::decode_document(bytes);
    let not_one =
        |error: serde_json::Error| message!("not-a-baseline").at_line(error.line().max(1));
    let baseline: Baseline =
        serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(not_one)?;
    if baseline.format > FORMAT { Err(message!("newer-baseline").into()) } else { Ok(baseline) }
}

/// A path after the flag is easily one that was meant to be checked, so only a baseline is replaced.
pub fn require_replaceable(path: &Path) -> Result<(), InputError> {
    match path.is_file() && fs::read(path).is_ok_and(|old| !old.is_empty() && parse(&old).is_err())
    {
        true => Err(InputError::new(path, message!("baseline-over-file"))),
        false => Ok(()),
    }
}

pub fn write(path: &Path, checks: &[Check], terminal: Terminal) -> Result<Baseline, CommandError> {
    let base = Base::beside(path);
    let baseline = Baseline::new(checks, |it| base.relative(it));
    let text = serde_json::to_string_pretty(&baseline).map_err(std::io::Error::from)? + "\n";
    destination::write_report(path, terminal, |out| out.write_all(text.as_bytes()))?;
    let count: usize = checks.iter().map(|it| it.findings.len()).sum();
    terminal.tell(&say!(
        terminal,
        "baseline-written",
        count = count,
        path = path.display().to_string()
    ));
    Ok(baseline)
}
