//! `steplens inspect`

use std::io::{self, BufWriter, Write};

use steplens::{
    Model,
    outline::{self, Summary, View},
    say,
};

use crate::{
    Failure,
    arguments::Inspect,
    terminal::{HEADING, Inert, MUTED, Terminal},
    tree::TreePrinter,
};

pub fn run(options: &Inspect, terminal: Terminal) -> Result<(), Failure> {
    let model = options.input.open(terminal)?;
    let printed = if options.json {
        let report = model
            .inspect(terminal.language)
            .map_err(|error| options.input.failure(&error, terminal))?;
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        serde_json::to_writer(&mut out, &report)
            .map_err(io::Error::from)
            .and_then(|()| writeln!(out))
            .and_then(|()| out.flush())
    } else {
        print_trees(&model, &options.input.name(terminal), terminal)
    };
    // Last, so that a long tree does not scroll them out of sight.
    options.input.report_problems(&model, terminal);
    Ok(printed?)
}

fn print_trees(model: &Model, name: &str, terminal: Terminal) -> io::Result<()> {
    let mut out = BufWriter::new(anstream::stdout().lock());
    let summary = Summary::new(model, terminal.language);
    let facts = [
        summary.schema,
        summary.system,
        summary.encoding,
        say!(terminal, "instances", count = summary.instances),
    ];
    let facts: Vec<String> = facts.into_iter().filter(|fact| !fact.is_empty()).collect();
    writeln!(out, "{HEADING}{}{HEADING:#} · {}", Inert(name), Inert(&facts.join(" · ")))?;

    for view in View::ALL {
        let heading = match view {
            View::Properties => say!(terminal, "view-properties"),
            View::Contexts => say!(terminal, "view-contexts"),
            View::Links => say!(terminal, "view-links"),
        };
        writeln!(out, "\n{HEADING}{heading}{HEADING:#}")?;
        let mut rows = outline::listing(model, view, terminal.language).peekable();
        if rows.peek().is_none() {
            writeln!(out, "{MUTED}{}{MUTED:#}", say!(terminal, "nothing"))?;
        }
        let mut printer = TreePrinter::default();
        rows.try_for_each(|row| printer.print(&mut out, &row))?;
    }
    out.flush()
}
