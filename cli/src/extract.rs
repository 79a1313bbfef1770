//! `steplens extract`: one part or subassembly as a file of its own.

use std::{mem::ManuallyDrop, path::PathBuf};

use clap::Args;
use steplens_base::say;
use steplens_model::Targets;

use crate::{
    destination,
    error::CommandError,
    input::Source,
    packing, print,
    shared_args::{ReadArgs, is_stdio},
    terminal::Terminal,
};

#[derive(Args)]
pub struct ExtractArgs {
    /// A STEP file: plain, gzip or zip. `-` is standard input
    file: PathBuf,
    /// The part or subassembly: its designation, its name, or a number such as '#12'
    part: String,
    /// The file to write. Its extension, such as .stp, .gz or .zip, picks the packing. `-` is standard output
    #[arg(long, short, value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    reading: ReadArgs,
}

pub fn run(args: &ExtractArgs, terminal: Terminal) -> Result<(), CommandError> {
    let (source, output) =
        (Source { file: &args.file, reading: &args.reading, schema: None }, &*args.output);
    let container = packing::container_for(output, "".as_ref(), None)?;
    // The process is about to end, which frees a large model faster than dropping it would.
    let model = &*ManuallyDrop::new(source.open()?);
    destination::require_no_input(output)?;
    let part = Targets::new(model).part(&args.part).map_err(|cause| source.error(cause))?;
    let extract =
        steplens_edit::extract(model, part, terminal.language).map_err(|it| source.error(it))?;
    let packed =
        container.map(|it| it.pack(&packing::entry_name(output), &extract.bytes)).transpose();
    let bytes = packed.map_err(|error| source.error(error))?.unwrap_or(extract.bytes);
    destination::replace(output, terminal, |out| out.write_all(&bytes))?;

    extract
        .warnings
        .iter()
        .for_each(|it| terminal.warning(&output.display().to_string(), None, it));
    let (count, all) = (extract.instances, model.instance_count());
    let summary = say!(terminal, "extracted", count = extract.parts, records = count, all = all);
    Ok(if is_stdio(output) { Ok(()) } else { print::text(|out| writeln!(out, "{summary}")) }?)
}
