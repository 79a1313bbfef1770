//! `steplens measure`: the size, volume, area and centroid of each solid, part and assembly.

mod text;

use std::{mem::ManuallyDrop, path::PathBuf};

use clap::Args;
use steplens_shape::report;

use crate::{
    computed::{self, DensityArgs},
    error::CommandError,
    input::Source,
    print, schema,
    shared_args::{PartArgs, ReadArgs, SchemaArgs},
    terminal::Terminal,
};

#[derive(Args)]
pub struct MeasureArgs {
    /// A STEP file: plain, gzip or zip. `-` is standard input
    file: PathBuf,

    #[command(flatten)]
    part: PartArgs,

    #[command(flatten)]
    weighing: DensityArgs,

    #[command(flatten)]
    reading: ReadArgs,

    #[command(flatten)]
    schemas: SchemaArgs,

    /// Print JSON, for programs
    #[arg(long)]
    json: bool,
}

pub fn run(args: &MeasureArgs, terminal: Terminal) -> Result<(), CommandError> {
    let densities = args.weighing.densities()?;
    let schema = schema::open(&args.schemas, terminal)?;
    let source = Source { file: &args.file, reading: &args.reading, schema: schema.as_ref() };
    // The process is about to end, which frees a large model faster than dropping it would.
    let model = &*ManuallyDrop::new(source.open()?);
    let part = args.part.find(model).map_err(|cause| source.error(cause))?;
    let measurements = computed::measure(model, terminal);
    let measures = report::measures(model, &measurements, &densities, part, terminal.language);
    let printed = match args.json {
        true => print::json(&measures),
        false => print::text(|out| text::print(out, &measures, part.is_some(), terminal)),
    };
    // The problems come last, so that a long answer does not scroll them out of sight.
    source.report_problems(model, terminal);
    Ok(printed?)
}
