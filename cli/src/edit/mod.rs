//! `steplens edit`: all the edits are made and written, or nothing is.

mod args;
mod lock;

use std::{
    io::{BufWriter, Write},
    path::Path,
};

use steplens_base::{Error, Message, message, say};
use steplens_check::Settings;
use steplens_edit::{Edit, Editor};
use steplens_views::table::import::Import;

use crate::{
    destination,
    error::{CommandError, InputError, why_unreadable},
    input::Source,
    inputs, packing, print,
    shared_args::is_stdio,
    terminal::Terminal,
};
pub use args::EditArgs;
use lock::Lock;

/// One edit that the user asked for.
struct Request {
    /// The flag with its value, or the path of a table.
    origin: String,
    /// The row of that table, counted from 1.
    row: Option<usize>,
    /// The edit, or the reason why it cannot be made.
    edit: Result<Edit, Message>,
}

pub fn run(args: &EditArgs, terminal: Terminal) -> Result<(), CommandError> {
    let reading = args.reading();
    let source = Source { file: &args.file, reading: &reading, schema: None };
    let (catalogue, _) = args.config.read(Settings::catalogue_in)?;
    let output = args.output();
    let is_in_place = |output: &&Path| {
        !is_stdio(output) && output.is_file() && inputs::is_same_file(output, &args.file)
    };
    let lock = output.filter(is_in_place).map(Lock::acquire).transpose()?;
    let mut editor = source.open_to_edit()?;
    (editor.catalogue, editor.mark) = (catalogue, terminal.language.into());
    source.report_problems(editor.model(), terminal);

    if args.fix {
        editor.fix().map_err(|error| source.error(error))?;
    }
    apply(&mut editor, args, terminal)?;
    if args.anonymize {
        editor.anonymize().map_err(|error| source.error(error))?;
    }
    for warning in editor.warnings_since(0).chain(&editor.warning()) {
        terminal.warning(&source.name(terminal), None, &warning.text(terminal));
    }

    let changes = editor.changes(terminal.language);
    if let Some(output) = output {
        write(editor, source, output, lock, terminal)?;
    }
    let report = |out: &mut dyn Write| match args.json {
        true => print::json_to(out, &changes),
        false => {
            print::changes::list(out, &changes.changes, terminal)?;
            let count = changes.changes.len();
            match output {
                Some(_) => writeln!(out, "{}", say!(terminal, "changes-made", count = count)),
                None => writeln!(out, "{}", say!(terminal, "changes-not-made", count = count)),
            }
        }
    };
    if output.is_some_and(is_stdio) {
        let mut out = BufWriter::new(anstream::stderr().lock());
        return Ok(report(&mut out).and_then(|()| out.flush())?);
    }
    Ok(print::text(report)?)
}

/// Makes the edits, or reports every error in the order in which the edits were asked for.
fn apply(editor: &mut Editor, args: &EditArgs, terminal: Terminal) -> Result<(), CommandError> {
    let from_tables = args.from.iter().flat_map(|path| table_requests(path, editor, terminal));
    let mut requests: Vec<Request> = from_tables.chain(args.requests(editor.model())).collect();
    let valid =
        requests.iter().enumerate().filter_map(|(at, it)| Some((at, it.edit.clone().ok()?)));
    let (request_indexes, edits): (Vec<usize>, Vec<Edit>) = valid.unzip();
    for (index, error) in editor.apply_all(&edits).err().unwrap_or_default() {
        let edit = Err(Message::cause_of(error));
        match index {
            Some(index) => requests[request_indexes[index]].edit = edit,
            None => {
                requests.push(Request { origin: args.file.display().to_string(), row: None, edit })
            }
        }
    }
    let mut outcome = Ok(());
    for Request { origin, row, edit } in requests {
        let Err(cause) = edit else { continue };
        let message = row.into_iter().fold(cause, |cause, row| Import::worded(cause.at_line(row)));
        terminal.error(&origin, None, &message.text(terminal));
        outcome = Err(InputError::of_command(message!("nothing-written")).into());
    }
    outcome
}

/// The edits and the errors of a table, in the order of its rows. Its warnings are printed.
fn table_requests(path: &Path, editor: &Editor, terminal: Terminal) -> Vec<Request> {
    let origin = path.display().to_string();
    let request = |row, edit| Request { origin: origin.clone(), row, edit };
    let Import { edits, errors, warnings } = match inputs::read(path) {
        Ok(bytes) => Import::read(editor, &bytes),
        Err(error) => return vec![request(None, Err(why_unreadable(path, &error)))],
    };
    for warning in warnings {
        terminal.warning(&origin, None, &warning.text(terminal));
    }
    let of_error = |error: Error| request(error.line(), Err(Message::cause_of(error)));
    let of_edits = edits.into_iter().map(|(row, edit)| request(Some(row), Ok(edit)));
    let mut requests = Vec::from_iter(of_edits.chain(errors.into_iter().map(of_error)));
    requests.sort_by_key(|request| request.row);
    requests
}

/// There is a `lock` if the output is the edited file itself, which is the one input that it may be.
fn write(
    editor: Editor,
    source: Source,
    output: &Path,
    lock: Option<Lock>,
    terminal: Terminal,
) -> Result<(), CommandError> {
    let container =
        packing::container_for(output, source.file, editor.model().exchange().container)?;
    let saved = editor.save_in(container, &packing::entry_name(output));
    let (bytes, left_out) = saved.map_err(|error| source.error(error))?;
    // A file that is still mapped cannot be replaced on Windows.
    drop(editor);
    lock.as_ref().map_or_else(|| destination::require_no_input(output), Lock::require_unchanged)?;
    destination::replace(output, terminal, |out| out.write_all(&bytes))?;
    if let Some(warning) = left_out {
        terminal.warning(&output.display().to_string(), None, &warning.text(terminal));
    }
    Ok(())
}
