//! Prints trees, tables, details and reports as text or JSON.

pub mod changes;
pub mod findings;
mod json;

pub mod summary;
mod tree;

use std::io::{self, BufWriter, Write};

use anstream::{AutoStream, ColorChoice, adapter::StripBytes};
use anstyle::Style;
use steplens_base::say;
use steplens_model::{Model, computed::Computed};
use steplens_views::{
    outline::{Content, Detail, Row, Span, Summary, View},
    table::{self, Column},
};
use unicode_width::UnicodeWidthStr;

use crate::terminal::{Escaped, HEADING, MUTED, Terminal};
pub use json::{json, json_to};
pub use tree::MAX_INDENT;
use tree::TreePrinter;

/// Colours are dropped unless they go to a terminal.
pub fn text(print: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    if AutoStream::choice(&io::stdout()) == ColorChoice::Never {
        return plain_text(&mut io::stdout().lock(), print);
    }
    let mut out = BufWriter::new(anstream::stdout().lock());
    print(&mut out).and_then(|()| out.flush())
}

/// Prints to `out` without colours.
pub fn plain_text(
    out: &mut dyn Write,
    print: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    // The stripper writes each stretch between two colours by itself, so it needs a buffer on both sides.
    let mut out = BufWriter::new(Stripped(StripBytes::new(), BufWriter::new(out)));
    print(&mut out).and_then(|()| out.flush())
}

/// Drops colours. Anstream's own stream takes no borrowed writer.
struct Stripped<W>(StripBytes, W);

impl<W: Write> Write for Stripped<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.strip_next(bytes).try_for_each(|text| self.1.write_all(text)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.1.flush()
    }
}

/// The first line of `inspect`.
pub fn heading(
    out: &mut dyn Write,
    model: &Model,
    name: &str,
    terminal: Terminal,
) -> io::Result<()> {
    let summary = Summary::new(model, Computed::none(), terminal.language);
    let files = if summary.files.is_empty() {
        String::new()
    } else {
        say!(terminal, "files", count = summary.files.len())
    };
    let facts = [
        summary.schema,
        summary.system,
        summary.encoding,
        files,
        say!(terminal, "instances", count = summary.instances),
    ];
    let facts: Vec<String> = facts.into_iter().filter(|fact| !fact.is_empty()).collect();
    writeln!(out, "{HEADING}{}{HEADING:#} · {}", Escaped(name), Escaped(&facts.join(" · ")))
}

pub fn tree(
    out: &mut dyn Write,
    view: View,
    rows: impl Iterator<Item = Row>,
    terminal: Terminal,
) -> io::Result<()> {
    let heading = match view {
        View::Properties => say!(terminal, "view-properties"),
        View::Contexts => say!(terminal, "view-contexts"),
        _ => say!(terminal, "view-links"),
    };
    writeln!(out, "\n{HEADING}{heading}{HEADING:#}")?;
    let mut rows = rows.peekable();
    if rows.peek().is_none() {
        writeln!(out, "{MUTED}{}{MUTED:#}", say!(terminal, "nothing"))?;
    }
    let mut printer = TreePrinter::default();
    rows.try_for_each(|row| printer.print(out, &row))
}

/// Where gaps matter, a dash marks each, and the last line says how many rows have a value in each
/// column.
pub fn table(out: &mut dyn Write, view: &table::View) -> io::Result<()> {
    let (table, columns) = (&view.table, Vec::from_iter(view.shown()));
    let line = |text: &dyn Fn(&Column) -> String| {
        Vec::from_iter(columns.iter().map(|column| Escaped(&text(column)).to_string()))
    };
    let name = table.leading_columns().min(columns.len()).saturating_sub(1);
    let gap = |column: &Column| if table.has_gaps && !column.is_computed { "—" } else { "" };
    let rows = view.rows.iter().map(|&row| {
        let mut cells =
            line(&|column| column.cell(row).map_or(gap(column), |cell| &cell.text).to_owned());
        cells[name].insert_str(0, &"  ".repeat(table.rows[row].level.min(MAX_INDENT)));
        cells
    });
    let filled = line(&|column| format!("{}/{}", column.filled(), table.rows.len()));
    let all = [line(&|column| column.heading.clone())].into_iter().chain(rows);
    let is_numeric = Vec::from_iter(columns.iter().map(|column| column.is_numeric()));
    let lines =
        aligned(all.chain(table.has_gaps.then_some(filled)).collect(), |column| is_numeric[column]);

    let (body, footer) = lines[1..].split_at(view.rows.len());
    writeln!(out, "{HEADING}{}{HEADING:#}", lines[0])?;
    for (line, &row) in body.iter().zip(&view.rows) {
        let style = if table.rows[row].is_heading { HEADING } else { Style::new() };
        writeln!(out, "{style}{line}{style:#}")?;
    }
    footer.iter().try_for_each(|line| writeln!(out, "{MUTED}{line}{MUTED:#}"))?;
    if !table.notes.is_empty() {
        writeln!(out)?;
    }
    table.notes.iter().try_for_each(|note| writeln!(out, "{}", Escaped(note)))
}

pub fn detail(out: &mut dyn Write, detail: &Detail) -> io::Result<()> {
    let text = |spans: &[Span]| {
        spans.iter().map(|span| Escaped(&span.text).to_string()).collect::<String>()
    };
    let mut gap = "";
    for section in &detail.sections {
        let Content::Facts(facts) = &section.content else { continue };
        writeln!(out, "{gap}{HEADING}{}{HEADING:#}", Escaped(&section.heading))?;
        let rows =
            facts.iter().map(|fact| vec![Escaped(&fact.label).to_string(), text(&fact.value)]);
        aligned(rows.collect(), |_| false).iter().try_for_each(|line| writeln!(out, "  {line}"))?;
        gap = "\n";
    }
    Ok(())
}

/// Pads the cells so that the columns line up. A very wide cell pushes only its own line.
pub fn aligned(rows: Vec<Vec<String>>, is_right_aligned: impl Fn(usize) -> bool) -> Vec<String> {
    const MAX_WIDTH: usize = 100;
    let columns = 0..rows.first().map_or(0, Vec::len);
    let widths: Vec<usize> = columns
        .map(|column| rows.iter().map(|row| row[column].width().min(MAX_WIDTH)).max().unwrap_or(0))
        .collect();
    let line = |row: Vec<String>| {
        let cells = row.iter().enumerate().map(|(column, cell)| {
            let padding = " ".repeat(widths[column].saturating_sub(cell.width()));
            if is_right_aligned(column) { padding + cell } else { cell.clone() + &padding }
        });
        cells.collect::<Vec<_>>().join("  ").trim_end().to_owned()
    };
    rows.into_iter().map(line).collect()
}
