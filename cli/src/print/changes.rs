//! What differs between two files, or what an edit did.

use std::{
    collections::HashMap,
    io::{self, Write},
};

use steplens_base::say;
use steplens_edit::changes::{Change, ChangeKind, Side, heading, label};

use crate::terminal::{Escaped, HEADING, MUTED, PASSING, REMOVED, Terminal, WARNING};

/// Prints the changes under a heading for each subject, and for each rule whose findings were fixed.
pub fn list(out: &mut dyn Write, changes: &[Change], terminal: Terminal) -> io::Result<()> {
    let mut ordered = Vec::from_iter(changes);
    let mut firsts = HashMap::new();
    // Each heading comes once, where its first change does.
    ordered.sort_by_cached_key(|change| {
        let count = firsts.len();
        *firsts.entry(heading(change)).or_insert(count)
    });
    for group in ordered.chunk_by(|a, b| heading(a) == heading(b)) {
        match heading(group[0]) {
            "" => writeln!(out, "{HEADING}{}{HEADING:#}", say!(terminal, "whole-file"))?,
            text => writeln!(out, "{HEADING}{}{HEADING:#}", Escaped(text))?,
        }
        group.iter().try_for_each(|change| line(out, change, terminal))?;
    }
    Ok(())
}

fn line(out: &mut dyn Write, change: &Change, terminal: Terminal) -> io::Result<()> {
    let (sign, style) = match change.kind {
        ChangeKind::Added => ('+', PASSING),
        ChangeKind::Removed => ('-', REMOVED),
        _ => ('~', WARNING),
    };
    write!(out, "  {style}{sign}{style:#} {}:", Escaped(&label(change, terminal.language)))?;
    let mut arrow = "";
    for (side, style) in [(&change.old, REMOVED), (&change.new, PASSING)] {
        if let Some(Side { text, .. }) = side {
            let text = if text.is_empty() { "''" } else { text };
            write!(out, "{arrow} {style}{}{style:#}", Escaped(text))?;
            arrow = " →";
        }
    }
    if let Some(value_type) = change.new.as_ref().and_then(|side| side.value_type) {
        write!(out, "  {MUTED}({}){MUTED:#}", value_type.label().text(terminal))?;
    }
    match change.new.as_ref().or(change.old.as_ref()).and_then(|side| side.instance) {
        Some(number) => writeln!(out, "  {MUTED}#{number}{MUTED:#}"),
        None => writeln!(out),
    }
}
