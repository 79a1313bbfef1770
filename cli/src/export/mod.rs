//! `steplens export`: a model's shapes as GLB, STL or PNG.

mod args;

use std::{
    collections::HashMap,
    io::{self, IsTerminal},
    mem::ManuallyDrop,
    process::ExitCode,
};

use steplens_base::{message, say};
use steplens_model::{Address, Model};
use steplens_shape::export::{self, Omission, Options};

use crate::{
    destination,
    error::{CommandError, InputError},
    input::Source,
    inputs, progress, schema,
    shared_args::is_stdio,
    terminal::Terminal,
};
pub use args::ExportArgs;
use args::Format;

/// The omissions of one kind and cause that are printed. The rest are counted.
const LISTED_OMISSIONS: usize = 5;

pub fn run(args: &ExportArgs, terminal: Terminal) -> Result<ExitCode, CommandError> {
    require_safe_output(args)?;
    let (format, tolerance, size) = (args.format()?, args.tolerance()?, args.size()?);
    let schema = schema::open(&args.schemas, terminal)?;
    let source = Source { file: &args.file, reading: &args.reading, schema: schema.as_ref() };
    // The process is about to end, which frees a large model faster than dropping it would.
    let model = &*ManuallyDrop::new(source.open()?);
    source.report_problems(model, terminal);
    let part = args.part.find(model).map_err(|cause| source.error(cause))?;

    let exported = progress::show(say!(terminal, "meshing"), |progress| {
        let options =
            Options { part, tolerance, language: terminal.language, progress: Some(progress) };
        match format {
            Format::Glb => export::glb(model, &options),
            Format::Stl => export::stl(model, &options),
            Format::Png => export::png(model, &options, size),
        }
    });
    let exported = exported.map_err(|error| source.error(error))?;
    report(&exported.omissions, model, source, terminal);
    // A GLB without meshes still has the assembly and its properties.
    if !exported.is_empty() || format == Format::Glb {
        destination::write_report(&args.output, terminal, |out| out.write_all(&exported.bytes))?;
    }
    if exported.is_empty() {
        let outcome = match format {
            Format::Glb => say!(terminal, "glb-without-shape"),
            Format::Stl | Format::Png => say!(terminal, "no-shape-to-write"),
        };
        terminal.error(&source.name(terminal), None, &outcome);
    }
    Ok(u8::from(exported.is_empty()).into())
}

fn require_safe_output(args: &ExportArgs) -> Result<(), InputError> {
    let output = &*args.output;
    // Meshing may take long, so what can be refused at once is.
    destination::require_safe_for_report(output)?;
    if inputs::is_same_file(output, &args.file) {
        return Err(InputError::new(output, message!("export-over-step")));
    }
    if is_stdio(output) && io::stdout().is_terminal() {
        return Err(InputError::of_command(message!("export-on-terminal")));
    }
    Ok(())
}

fn report(omissions: &[Omission], model: &Model, source: Source, terminal: Terminal) {
    let kind = |omission: &'_ Omission| (omission.code.clone(), omission.cause.clone());
    let (mut totals, mut listed) = (HashMap::<_, usize>::new(), HashMap::<_, usize>::new());
    omissions.iter().for_each(|omission| *totals.entry(kind(omission)).or_default() += 1);
    for omission in omissions.iter().filter(|it| !it.is_of_everything()) {
        let count = listed.entry(kind(omission)).or_default();
        *count += 1;
        if *count > LISTED_OMISSIONS {
            continue;
        }
        let Omission { file, instance, message, .. } = omission;
        let name = source.name_of(model.file_name(*file).unwrap_or_default(), terminal);
        let record = instance.and_then(|number| model.instance(Address { file: *file, number }));
        let line = record.map(|it| it.file().exchange.line(it.record().start()));
        terminal.warning(&name, line, message);
        let more = totals[&kind(omission)] - *count;
        if *count == LISTED_OMISSIONS && more > 0 {
            let text = say!(terminal, "more-omissions", count = more);
            terminal.warning(&source.name(terminal), None, &text);
        }
    }
}
