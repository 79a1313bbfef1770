//! `steplens edit`: all the edits are made and written, or nothing is.

mod args;
mod spreadsheet;

use std::{
    io::{BufWriter, Write},
    path::Path,
};

use steplens_base::{Message, message, say};
use steplens_edit::{Edit, Editor};

use crate::{
    atomic,
    error::{CommandError, InputError},
    input::Source,
    print,
    shared_args::is_stdio,
    terminal::Terminal,
};
pub use args::EditArgs;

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
    let mut editor = source.open_to_edit()?;
    source.report_problems(editor.model(), terminal);

    if args.fix {
        editor.fix().map_err(|error| source.error(error))?;
    }
    apply(&mut editor, args, terminal)?;
    if let Some(warning) = editor.warning() {
        terminal.warning(&source.name(terminal), None, &warning.text(terminal));
    }

    let (changes, output) = (editor.changes(terminal.language), args.output());
    if let Some(output) = output {
        let is_plain = has_plain_name(output) && !has_plain_name(&args.file);
        let bytes = if is_plain { editor.save_unpacked() } else { editor.save() };
        // A file that is still mapped cannot be replaced on Windows.
        drop(editor);
        atomic::write_output(output, &bytes.map_err(|error| source.error(error))?)?;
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
    let from_tables = args.from.iter().flat_map(|path| spreadsheet::requests(path, editor.model()));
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
        let message = match row {
            Some(row) => message!("in-row", row = row, cause = cause),
            None => cause,
        };
        terminal.error(&origin, None, &message.text(terminal));
        outcome = Err(InputError::of_command(message!("nothing-written")).into());
    }
    outcome
}

/// Whether the extension is that of an uncompressed STEP file.
fn has_plain_name(path: &Path) -> bool {
    path.extension()
        .is_some_and(|own| ["stp", "step", "p21"].iter().any(|it| own.eq_ignore_ascii_case(it)))
}
