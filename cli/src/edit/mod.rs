//! `steplens edit`: all the edits are made and written, or nothing is.

mod atomic;
mod flags;
mod sheet;

use std::{
    io,
    io::{BufWriter, Write},
    path::Path,
};

use steplens_base::say;
use steplens_edit::{Edit, Editor};

use crate::{
    failure::{Failure, Refusal},
    input::Source,
    print,
    terminal::Terminal,
};
pub use flags::Editing;

/// Where the user asked for something, and the edit or else why there is none.
type Asked = (Origin, Result<Edit, String>);

/// A flag, or a table with its row.
struct Origin {
    name: String,
    row: Option<usize>,
}

pub fn run(editing: &Editing, terminal: Terminal) -> Result<(), Failure> {
    let reading = editing.reading();
    let source = Source { file: &editing.file, reading: &reading, schema: None };
    let mut editor = source.open_to_edit(terminal)?;
    source.report_problems(editor.model(), terminal);
    let refusal = |error| Refusal::new(source.name(terminal), &error, terminal);
    if editing.fix {
        editor.fix().map_err(refusal)?;
    }
    apply(&mut editor, editing, terminal)?;
    if let Some(warning) = editor.warning() {
        terminal.warning(&source.name(terminal), None, &warning.text(terminal));
    }

    let (changes, output) = (editor.changes(terminal.language), editing.output());
    if let Some(output) = output {
        let is_plain = has_plain_name(output) && !has_plain_name(&editing.file);
        let bytes = if is_plain { editor.save_unpacked() } else { editor.save() };
        // A file that is still mapped cannot be replaced on Windows.
        drop(editor);
        write(output, &bytes.map_err(refusal)?)?;
    }
    let report = |out: &mut dyn Write| match editing.json {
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
    if output.is_some_and(is_standard) {
        let mut out = BufWriter::new(anstream::stderr().lock());
        return Ok(report(&mut out).and_then(|()| out.flush())?);
    }
    Ok(print::text(report)?)
}

/// It tells of every error, in the order in which the edits were asked for.
fn apply(editor: &mut Editor, editing: &Editing, terminal: Terminal) -> Result<(), Failure> {
    let tables = editing.from.iter().flat_map(|path| sheet::edits(path, editor.model(), terminal));
    let mut asked: Vec<Asked> = tables.chain(editing.edits(editor.model(), terminal)).collect();
    let sound =
        asked.iter().enumerate().filter_map(|(at, (_, edit))| Some((at, edit.clone().ok()?)));
    let (places, edits): (Vec<usize>, Vec<Edit>) = sound.unzip();
    for (index, error) in editor.apply_all(&edits).err().unwrap_or_default() {
        let cause = Err(error.cause(terminal.language));
        match index {
            Some(index) => asked[places[index]].1 = cause,
            None => {
                asked.push((Origin { name: editing.file.display().to_string(), row: None }, cause))
            }
        }
    }
    let mut outcome = Ok(());
    for (Origin { name, row }, edit) in asked {
        let Err(cause) = edit else { continue };
        let in_row = row.map(|row| say!(terminal, "in-row", row = row, cause = &*cause));
        terminal.error(&name, None, &in_row.unwrap_or(cause));
        outcome = Err(Refusal::of_command(say!(terminal, "nothing-written")).into());
    }
    outcome
}

fn write(output: &Path, bytes: &[u8]) -> io::Result<()> {
    if is_standard(output) {
        return io::stdout().write_all(bytes).and_then(|()| io::stdout().flush());
    }
    let named = |error| io::Error::other(format!("{}: {error}", output.display()));
    atomic::write(output, bytes).map_err(named)
}

fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Whether its name says that it is no archive.
fn has_plain_name(path: &Path) -> bool {
    path.extension()
        .is_some_and(|own| ["stp", "step", "p21"].iter().any(|it| own.eq_ignore_ascii_case(it)))
}
