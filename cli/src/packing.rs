//! The archive that an output's name asks for.

use std::path::Path;

use steplens_base::message;
use steplens_p21::Container;

use crate::error::InputError;

const OTHER_ARCHIVES: [&str; 7] = ["tar", "tgz", "7z", "rar", "xz", "bz2", "zst"];

/// `own` is the input's archive. It stays unless the output has another extension that means one, or none.
pub fn container_for(
    output: &Path,
    input: &Path,
    own: Option<Container>,
) -> Result<Option<Container>, InputError> {
    let wanted = extension(output);
    if wanted == extension(input) {
        return Ok(own);
    }
    let inner = extension(&output.with_extension(""));
    match &*wanted {
        "stp" | "step" | "p21" => Ok(None),
        "gz" if inner == "tar" => Err(unwritable(output, &inner)),
        "gz" => Ok(Some(Container::Gzip)),
        "zip" => Ok(Some(Container::Zip)),
        // Readers take either archive under this name.
        "stpz" => Ok(own.or(Some(Container::Zip))),
        other if OTHER_ARCHIVES.contains(&other) => Err(unwritable(output, other)),
        _ => Ok(own),
    }
}

/// The name of the STEP file within a new archive.
pub fn entry_name(output: &Path) -> String {
    let stem = output.file_stem().unwrap_or_default().to_string_lossy();
    if steplens_p21::is_step_name(&stem) { stem.into_owned() } else { format!("{stem}.stp") }
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn unwritable(output: &Path, extension: &str) -> InputError {
    InputError::new(output, message!("unwritable-archive", extension = extension))
}
