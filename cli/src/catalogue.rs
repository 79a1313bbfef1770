//! `steplens catalogue`: drafts the types of property that a team's files have.

use std::path::{Path, PathBuf};

use clap::Args;
use steplens_base::{Message, message};
use steplens_views::{draft::Draft, sheet::is_sheet_name, table::import::Import};

use crate::{
    destination,
    error::{CommandError, InputError},
    input::Source,
    inputs, search,
    shared_args::{ReadArgs, is_stdio},
    terminal::Terminal,
};

#[derive(Args)]
pub struct CatalogueArgs {
    /// STEP files, folders of them, or CSV and XLSX tables: of parts, or of properties with their types
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    reading: ReadArgs,

    /// Write to this file, which must be new
    #[arg(long, short, value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
}

pub fn run(args: &CatalogueArgs, terminal: Terminal) -> Result<(), CommandError> {
    // It would most likely be a steplens.toml, with other settings in it.
    if !is_stdio(&args.output) && args.output.is_file() {
        return Err(InputError::new(&*args.output, message!("draft-over-file")).into());
    }
    let mut draft = Draft::default();
    for file in search::find(&args.paths, terminal).files {
        let file = file?;
        if is_sheet_name(&file.to_string_lossy()) {
            for warning in add_sheet(&mut draft, &file)? {
                terminal.warning(&file.display().to_string(), None, &warning.text(terminal));
            }
        } else {
            let source = Source { file: &file, reading: &args.reading, schema: None };
            let model = source.open()?;
            source.report_problems(&model, terminal);
            draft.add_model(&model);
        }
    }
    let text = draft.text(terminal.language);
    destination::write_report(&args.output, terminal, |out| out.write_all(text.as_bytes()))
}

fn add_sheet(draft: &mut Draft, file: &Path) -> Result<Vec<Message>, InputError> {
    let bytes = inputs::read(file).map_err(|error| InputError::unreadable(file, &error))?;
    draft.add_sheet(&bytes).map_err(|error| InputError::new(file, Import::worded(error)))
}
