//! Draws rows as a tree of text.

use std::io::{self, Write};

use anstyle::Style;
use steplens_views::outline::{Icon, Row};

use crate::terminal::{Escaped, HEADING, MUTED, VALUE, WARNING};

/// Deeper rows are not indented further, or the output would grow with the square of the depth.
pub const MAX_INDENT: usize = 40;

#[derive(Default)]
pub struct TreePrinter {
    /// For each level above the row, whether it has more rows to come.
    continues: Vec<bool>,
}

impl TreePrinter {
    pub fn print(&mut self, out: &mut dyn Write, row: &Row) -> io::Result<()> {
        let caption = &row.caption;
        let has_next = row.position < row.siblings;
        self.continues.truncate(row.depth as usize);
        let branch = match (row.depth, has_next) {
            (0, _) => "",
            (_, true) => "├─ ",
            (_, false) => "└─ ",
        };
        let label = if matches!(caption.icon, Icon::Assembly | Icon::Part) {
            HEADING
        } else {
            Style::new()
        };
        write!(
            out,
            "{MUTED}{}{branch}{MUTED:#}{label}{}{label:#}",
            self.guides(),
            Escaped(&caption.label)
        )?;
        match caption.count.as_str() {
            "" => {}
            times if times.starts_with('×') => write!(out, " {times}")?,
            size => write!(out, " ({size})")?,
        }
        if !caption.value.is_empty() {
            write!(out, ": {VALUE}{}{VALUE:#}", Escaped(&caption.value))?;
        }
        if !caption.note.is_empty() {
            write!(out, "  {MUTED}{}{MUTED:#}", Escaped(&caption.note))?;
        }
        if let Some(number) = caption.number {
            write!(out, "  {MUTED}#{number}{MUTED:#}")?;
        }
        writeln!(out)?;

        self.continues.push(has_next);
        let below = if row.is_open == Some(true) { "│  " } else { "" };
        caption.warnings.iter().try_for_each(|warning| {
            writeln!(
                out,
                "{MUTED}{}{below}{MUTED:#}{WARNING}⚠ {}{WARNING:#}",
                self.guides(),
                Escaped(warning)
            )
        })
    }

    fn guides(&self) -> String {
        self.continues
            .iter()
            .skip(1)
            .take(MAX_INDENT)
            .map(|&continues| if continues { "│  " } else { "   " })
            .collect()
    }
}
